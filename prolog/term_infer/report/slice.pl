:- module(ti_report_slice,
          [ slice_remarks//4            % +Program, +Settings, +Refutation, +Slice
          ]).
:- use_module(library(apply), [foldl/4, include/3]).
:- use_module(library(assoc),
              [empty_assoc/1, get_assoc/3, list_to_assoc/2, put_assoc/4]).
:- use_module(library(lists), [member/2]).
:- use_module('../ir/body', [body_goal/2]).
:- use_module('../ir/program', [program_definition/3]).
:- use_module('../refute/refutation',
              [refutation_blame/4, refutation_chain/2, refutation_loop/4]).
:- use_module('../repair/rules', [site_inside/2]).
:- use_module(clauses,
              [branches/1, clause_neck/4, key_clause/3, library_key/2]).
:- use_module(excerpt, [excerpts/5, shown_place/4, site_text/3]).
:- use_module(notation, [place_text/2]).

/** <module> A failure slice, drawn in the user's own text

With what is struck out read as `true`, and struck clauses left out, the text
is the slice, and loads. Predicates that the slice no longer calls are not
shown.
*/

%!  slice_remarks(+Program, +Settings, +Refutation, +Slice)// is det.
%
%   The remarks that show Slice, from refutation_slice/4, and the endless call,
%   as far as they have any text.

slice_remarks(Program, Settings, Refutation, Whole) -->
    { still_called(Program, Whole, Slice),
      findall(Site, member(sliced(_, Site, _), Slice), Sites),
      foldl(clause_edits(Program), Slice, Edits, []),
      excerpts(Program, Settings, Sites, Edits, Excerpts)
    },
    (   { Excerpts == [] }
    ->  []
    ;   [ remark(slice,
                 "It loops in this failure slice too, so the fault is in the \c
                  part of it that is not struck out.",
                 Excerpts)
        ]
    ),
    (   { refutation_loop(Refutation, _, _, supplied) }
    ->  [remark(endless, "What never ends is the goal that the query supplies.",
                [])]
    ;   { endless_call(Program, Settings, Refutation, Text) }
    ->  [remark(endless, Text, [])]
    ;   []
    ).

% The innermost call of the chain that the user wrote.
endless_call(Program, Settings, Refutation, Text) :-
    refutation_chain(Refutation, Chain),
    refutation_blame(Program, Refutation, _, Site),
    site_text(Program, Site, Written),
    shown_place(Program, Settings, Site, Place),
    !,
    place_text(Place, Where),
    normalize_space(string(Goal), Written),
    (   string_length(Goal, Length),
        Length =< 60
    ->  format(string(Which), "~w, at ~w", [Goal, Where])
    ;   format(string(Which), "the one at ~w", [Where])
    ),
    (   Chain = [Key-Site|_],
        key_clause(Program, Key, _),
        \+ library_key(Program, Key),
        refutation_loop(Refutation, _, _, Kind),
        recurrence(Kind, Found)
    ->  How = Found
    ;   How = ""
    ),
    format(string(Text), "The endless call is ~w~w.", [Which, How]).

recurrence(repeats, ": the same call keeps coming back").
recurrence(grows, ": each call leads to another").
recurrence(table, ": its table is never complete").

still_called(Program, Whole, Slice) :-
    findall(Key, member(sliced(Key, _, kept(_)), Whole), Roots),
    findall(Site-Verdict, member(sliced(_, Site, Verdict), Whole), Pairs),
    list_to_assoc(Pairs, Verdicts),
    empty_assoc(Empty),
    foldl(reach(Program, Verdicts), Roots, Empty, Reached),
    include(shown(Reached), Whole, Slice).

shown(Reached, sliced(Key, _, Verdict)) :-
    (   Verdict == dropped
    ->  get_assoc(Key, Reached, _)
    ;   true
    ).

reach(Program, Verdicts, Key, Reached0, Reached) :-
    (   get_assoc(Key, Reached0, _)
    ->  Reached = Reached0
    ;   put_assoc(Key, Reached0, true, Reached1),
        findall(Callee, kept_call(Program, Verdicts, Key, Callee), Callees),
        foldl(reach(Program, Verdicts), Callees, Reached1, Reached)
    ).

kept_call(Program, Verdicts, Key, Callee) :-
    program_definition(Program, Key, clauses(Properties, Clauses)),
    (   memberchk(helper(Callee), Properties)
    ;   member(clause(_, Body, origin(ClauseSite, _, _)), Clauses),
        (   get_assoc(ClauseSite, Verdicts, Verdict)
        ->  Verdict = kept(Falses)
        ;   Falses = []
        ),
        body_goal(Body, call(Callee, _, Site)),
        \+ ( member(false_before(_, Struck), Falses),
             member(Outer, Struck),
             site_inside(Site, Outer)
           )
    ).

clause_edits(Program, sliced(Key, Site, Verdict)) -->
    (   { Verdict = kept(Falses),
          Falses \== [],
          Clause = clause(_, Body, origin(Site, _, _)),
          key_clause(Program, Key, Clause),
          clause_neck(Program, Clause, Neck, BodyStart)
        }
    ->  foldl(false_edits(written(Site, Neck, BodyStart, Body)), Falses)
    ;   { Verdict == dropped }
    ->  { with_full_stop(Program, Site, Whole) },
        [struck(Whole)]
    ;   []
    ).

with_full_stop(Program, site(File, From, To), site(File, From, End)) :-
    End is To+1,
    site_text(Program, site(File, To, End), "."),
    !.
with_full_stop(_, Site, Site).

false_edits(written(_, Neck, _, _), false_before(site(File, From, _), Struck)) -->
    !,
    { false_text(Neck, False),
      string_concat(False, ", ", Text)
    },
    [inserted(File, From, Text)],
    foldl(struck, Struck).
false_edits(written(site(File, _, To), fact, _, _), false_at_end) -->
    !,
    [inserted(File, To, " :- false")].
false_edits(written(site(File, _, To), Neck, BodyStart, Body), false_at_end) -->
    !,
    { false_text(Neck, False) },
    (   { branches(Body) }
    ->  { string_concat("), ", False, Text) },
        [inserted(File, BodyStart, " ("), inserted(File, To, Text)]
    ;   { string_concat(", ", False, Text) },
        [inserted(File, To, Text)]
    ).
false_edits(_, _) -->
    [].

struck(Site) -->
    [struck(Site)].

false_text(Neck, Text) :-
    (   Neck == (-->)
    ->  Text = "{false}"
    ;   Text = "false"
    ).
