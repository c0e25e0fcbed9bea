:- module(ti_repairs,
          [ repair_remarks//3,          % +Program, +Settings, +Repairs
            loss_remark//2,             % +Program, +Loss
            repair_title/2              % +Repair, -Title
          ]).
:- use_module(library(apply), [foldl/4, maplist/3]).
:- use_module(library(lists), [list_to_set/2, member/2]).
:- use_module('../ir/edit', [edits_by_file/2]).
:- use_module('../ir/program', [program_property/2, program_text/3]).
:- use_module(diff, [text_hunks/4]).
:- use_module(excerpt, [shown_place/4]).
:- use_module(notation, [goal_text/2, joined/3, place_text/2]).

/** <module> Repairs in words */

%!  repair_remarks(+Program, +Settings, +Repairs)// is det.
%
%   For each of Repairs, from question_repairs/5, a remark that shows its edits
%   and one for each thing that it loses.

repair_remarks(_, _, []) -->
    [].
repair_remarks(Program, Settings, [Best|Others]) -->
    repair_remark(Program, Settings, "It terminates if you", Best),
    foldl(repair_remark(Program, Settings, "Or you can"), Others).

repair_remark(Program, Settings, Opening, repair(Edits, Changes, Losses)) -->
    { Changes = [Change|_],
      change(Change, Kind, _, Cause),
      advice(Changes, Advice),
      (   Opening == "Or you can"
      ->  format(string(Text), "~w ~w:", [Opening, Advice])
      ;   sentence(Cause, Why),
          format(string(Text), "~w ~w ~w:", [Why, Opening, Advice])
      ),
      edits_by_file(Edits, Files),
      maplist(file_block(Program, Settings), Files, Blocks)
    },
    [remark(Kind, Text, Blocks)],
    foldl(loss_remark(Program), Losses).

%!  repair_title(+Repair, -Title:string) is det.
%
%   Title says in one line what Repair does.

repair_title(repair(_, Changes, _), Title) :-
    advice(Changes, Advice),
    sub_string(Advice, 0, 1, _, Initial),
    sub_string(Advice, 1, _, 0, Rest),
    string_upper(Initial, Capital),
    string_concat(Capital, Rest, Title).

advice(Changes, Advice) :-
    findall(Text,
            ( member(Change, Changes),
              change(Change, _, Words, _),
              sentence(Words, Text)
            ),
            All),
    list_to_set(All, Texts),
    joined(", and ", Texts, Advice).

sentence(Format-Arguments, Text) :-
    format(string(Text), Format, Arguments).

% change(+Change, -Kind, -Advice, -Cause)
change(argument(_, Old, New), argument,
       "pass ~w in place of ~w"-[New, Old],
       "The recursive call gets ~w, and ~w is left unused."-[Old, New]).
change(evaluation(_, Texts), evaluation,
       "evaluate ~w before the call"-[Listed],
       "The call passes the term ~w, not its value."-[First]) :-
    Texts = [First|_],
    joined(" and ", Texts, Listed).
change(guard(_:Indicator, Text), guard,
       "add the guard ~w"-[Text],
       "Nothing stops the recursion of ~q."-[Indicator]).
change(progress(_:Indicator, Text), guard,
       "add the guard ~w"-[Text],
       "~q can call itself with the input that it was given."-[Indicator]).
change(reordering(_:Indicator), reordering,
       "put the goals of ~q in another order"-[Indicator],
       "What would stop the search comes after it."-[]).
change(both_orders(_:Indicator, Test), reordering,
       "let ~q take its goals in another order when ~w"-[Indicator, Test],
       "The order of these goals suits only the other direction."-[]).
change(bound(_, Text), bound,
       "bound the search with ~w"-[Text],
       "A test cannot stop a generator: it only rejects its answers."-[]).
change(constraint(_), constraint,
       "count with #= in place of is"-[],
       "The count is checked only after the recursion."-[]).
change(left_recursion(_:Name/Arity, Neck, Rest), left_recursion,
       "leave the repetition in ~q to ~q"-[Indicator, Rest],
       "~q is left-recursive: it calls itself before ~w."-[Indicator, Before]) :-
    (   Neck == (-->)
    ->  Written is Arity - 2,
        Indicator-Before = Name//Written-"it has read anything"
    ;   Indicator-Before = Name/Arity-"anything else"
    ).
change(two_way(Key, Rest, Given), left_recursion,
       "~w, keeping the old rules as ~q to generate from a given tree"-[Advice, Given],
       Cause) :-
    change(left_recursion(Key, -->, Rest), _, Words, Cause),
    sentence(Words, Advice).
change(symmetry(_:Indicator, Facts), symmetry,
       "call the facts ~q, and look them up both ways"-[Facts],
       "The rule that makes ~q symmetric applies to its own result."-[Indicator]).
change(tabling(_, Listed), tabling,
       "table ~w"-[Listed],
       "The search goes round in a circle, with finitely many different calls \c
        and answers."-[]).
change(visited(_:Indicator, _), visited,
       "let ~q keep a list of where it has been"-[Indicator],
       "The search goes round in a circle."-[]).

file_block(Program, Settings, File-Edits, code(Code)) :-
    Edits = [edit(_, From, _, _)|_],
    shown_place(Program, Settings, site(File, From, From), Place),
    place_text(Place, Where),
    program_text(Program, File, Text),
    text_hunks(Text, Edits, 1, Hunks),
    maplist(hunk_text, Hunks, Texts),
    joined("\n  ...\n", Texts, Lines),
    format(string(Code), "~w~n~w", [Where, Lines]).

hunk_text(hunk(_, _, Lines), Text) :-
    findall(Shown,
            ( member(Sign-Line, Lines),
              Sign-Line \== ' '-"\n",
              split_string(Line, "", "\n", [Bare]),
              (   Bare == ""
              ->  Shown = Sign
              ;   format(string(Shown), "~w ~w", [Sign, Bare])
              )
            ),
            Texts),
    joined("\n", Texts, Text).

%!  loss_remark(+Program, +Loss)// is det.
%
%   A remark on one of the losses of a repair.

loss_remark(Program, answers(Key, Args, Lost)) -->
    {   maplist(query_text(Program, Key), [Args, Lost], [Query, Answer])
    ->  format(string(Text),
               "That loses the answers that only the loop gave: ~w no longer gives ~w.",
               [Query, Answer])
    ;   Text = "That loses the answers that only the loop gave."
    },
    [remark(lost_answers, Text, [])].
loss_remark(Program, ending(Key, Args)) -->
    { (   query_text(Program, Key, Args, Query)
      ->  true
      ;   Query = "a query that used to end"
      ),
      format(string(Text),
             "That loses another direction: ~w still gives its answers, but then \c
              searches on.",
             [Query])
    },
    [remark(lost_modes, Text, [])].

% Fails for a predicate that the user cannot call.
query_text(Program, Key, Args, Text) :-
    (   program_property(Program, goal(Key, Args0, Goal0, _)),
        Key = _:'$query'/_
    ->  copy_term(Args0-Goal0, Args-Goal)
    ;   Key = _:Name/_,
        atom(Name),
        Goal =.. [Name|Args]
    ),
    goal_text(Goal, Text).
