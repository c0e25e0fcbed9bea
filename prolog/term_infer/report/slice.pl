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
              [ refutation_blame/4, refutation_chain/2, refutation_loop/4,
                refutation_query/3
              ]).
:- use_module('../repair/rules',
              [rule_layout/2, rule_neck/2, rule_site/2, site_inside/2, written_rule/3]).
:- use_module('../repair/slice', [slice_root/2]).
:- use_module(clauses, [key_clause/3, library_key/2]).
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
    ;   { slice_words(Refutation, Words) },
        [remark(slice, Words, Excerpts)]
    ),
    (   { refutation_loop(Refutation, _, _, supplied) }
    ->  [remark(endless, "What never ends is the goal that the query supplies.",
                [])]
    ;   { endless_call(Program, Settings, Refutation, Text) }
    ->  [remark(endless, Text, [])]
    ;   []
    ).

slice_words(Refutation, Words) :-
    Slice = "It loops in this failure slice too, so the fault is in the part of it \c
             that is not struck out.",
    (   slice_root(Refutation, Root),
        refutation_query(Refutation, Root, _)
    ->  Words = Slice
    ;   string_concat(Slice, " The way to these clauses is long, and not shown.", Words)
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

clause_edits(Program, sliced(_, Site, Verdict)) -->
    (   { Verdict = kept([False|Falses]),
          written_rule(Program, Site, Rule)
        }
    ->  foldl(false_edits(Rule), [False|Falses])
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

false_edits(Rule, Place) -->
    { ( rule_neck(Rule, -->) -> False = "{false}" ; False = "false" ) },
    false_edits(Place, Rule, False).

false_edits(false_before(site(File, From, _), Struck), _, False) -->
    { string_concat(False, ", ", Text) },
    [inserted(File, From, Text)],
    foldl(struck, Struck).
false_edits(false_at_end, Rule, False) -->
    { rule_site(Rule, site(File, _, To)) },
    (   { rule_layout(Rule, [goal(site(_, From, _), Shape)]),
          Shape \== plain
        }
    ->  { string_concat("), ", False, Text) },
        [inserted(File, From, "("), inserted(File, To, Text)]
    ;   { string_concat(", ", False, Text) },
        [inserted(File, To, Text)]
    ).

struck(Site) -->
    [struck(Site)].
