:- module(ti_repair_comparison,
          [ keeps_answers/6,            % +Original, +Edited, +Licence, +Probes,
                                        % -Answers, -Losses
            needs_fault/3               % +Settings, +Program, +Answers
          ]).
:- use_module(library(apply), [exclude/3, foldl/4, maplist/3]).
:- use_module(library(lists), [append/3, last/2, member/2, prefix/2]).
:- use_module(library(pairs), [pairs_values/2]).
:- use_module(library(solution_sequences), [distinct/2, limit/2]).
:- use_module('../base/budgets', [budget/2]).
:- use_module('../base/memo', [memoised/4]).
:- use_module('../machine/run', [fair_answers/7, goal_run/6]).
:- use_module(probes, [answer_probes/2]).

/** <module> Whether an edited program keeps the answers

Both programs are followed in the interpreter, on the same queries. The answers
of the original are those of Prolog's search, and in the direction that loops
also those of a fair search. This is a test, and no proof.

A *licence* lists what a kind of repair is meant to change:

  | `endless` | to cut short a query that has endlessly many derivations |
  | `more`    | to give answers that the original cannot reach           |
  | `ending`  | to search on after its answers, in another direction     |

It holds `first` or `all` if the order of answers matters (see effects.pl), and
`unordered` if the edited program leaves that order open. For one query it may
also hold `witness`; `reversed`, in another direction; and `fewer`, if that asks
for the answers of a query that has rightly lost some.
*/

%!  keeps_answers(+Original, +Edited, +Licence, +Probes, -Answers, -Losses)
%!      is semidet.
%
%   Original is original(Program, Settings, Memo). The program Edited differs
%   from it only as Licence allows, on Probes and on the queries that their
%   answers suggest. The first probe is the witness. Answers has Query-Found
%   for each probe, with what Edited finds. Losses has an example of each of
%
%     - answers(Key, Args, Lost): the query no longer has the answer Lost
%     - ending(Key, Args): the query gives its answers, but no longer ends

keeps_answers(Original, Edited, Licence0, [Witness|Probes], Answers, Losses) :-
    budget(witness_steps, Many),
    budget(probe_steps, Few),
    phrase(( compared(Original, Edited, [witness|Licence0], Many, Witness),
             foldl(compared(Original, Edited, Licence0, Few), Probes)
           ),
           Direct),
    findall(Query-Found, member(found(Query, _, Found), Direct), Answers),
    findall(Key-Args, ( member((Key-_)-Found, Answers), limit(3, member(Args, Found)) ),
            Samples),
    answer_probes(Samples, Reversed),
    (   memberchk(answers(_, _, _), Direct)
    ->  % If its neighbours answer on, the query was a generator by design.
        \+ memberchk(found(_, unfinished(answering), _), Direct),
        Licence = [reversed, fewer|Licence0]
    ;   Licence = [reversed|Licence0]
    ),
    phrase(foldl(compared(Original, Edited, Licence, Few), Reversed), Indirect),
    append(Direct, Indirect, All),
    findall(Loss,
            ( member(Loss, [answers(_, _, _), ending(_, _)]), memberchk(Loss, All) ),
            Losses).

compared(Original, Edited, Licence, Steps, Query) -->
    { Original = original(Program, Settings, Memo),
      Query = Key-Args,
      % What is cut short may have had an answer far down.
      ( memberchk(endless, Licence) -> Given = Steps ; budget(probe_steps, Given) ),
      memoised(Memo, run(Query, Given), Before,
               goal_run(Program, Settings, Key, Args, Given, Before)),
      budget(probe_slowdown, Times),
      (   Before = run(unfinished(_), _)
      ->  Allowed = Steps
      ;   Allowed is Steps * Times
      ),
      goal_run(Edited, Settings, Key, Args, Allowed, After),
      Before = run(End, Old),
      After = run(NewEnd, New),
      \+ ( memberchk(witness, Licence), NewEnd \= ended, NewEnd \= unfinished(_) ),
      in_order(Licence, End, Old, New)
    },
    kept(End, Old, NewEnd, New, Original, Licence, Query),
    [found(Query, NewEnd, New)].

kept(ended, Old, NewEnd, New, _, Licence, Key-Args) -->
    !,
    {   memberchk(more, Licence)
    ->  true
    ;   missing(New, Old, [])
    },
    (   { missing(Old, New, []) }
    ->  []
    ;   { memberchk(fewer, Licence), New \== [] }
    ),
    (   { NewEnd == ended ; Old == [], NewEnd = raised(_), memberchk(more, Licence) }
    ->  []
    ;   { NewEnd = unfinished(_), memberchk(ending, Licence) },
        [ending(Key, Args)]
    ).
kept(unfinished(_), Old, NewEnd, New, Original, Licence, Query) -->
    !,
    (   { NewEnd = unfinished(_) }
    ->  { Old == [] -> true ; New \== [] }
    ;   {   memberchk(reversed, Licence)
        ->  All = Old
        ;   fair(Original, Query, Derivations, _),
            pairs_values(Derivations, Fair),
            append(Fair, Old, All)
        },
        (   { missing(All, New, [Lost|_]) }
        ->  { NewEnd == ended },
            lost(Lost, New, Original, Licence, Query)
        ;   []
        )
    ).
kept(_, Old, _, New, _, Licence, _) -->
    { missing(Old, New, []) ; memberchk(fewer, Licence) },
    !.

% Where answers come without end, no repair can keep them all. It must keep the
% one with the shortest derivation.
lost(Lost, New, Original, Licence, Key-Args) -->
    (   { memberchk(endless, Licence),
          fair(Original, Key-Args, Derivations, Depth),
          integer(Depth),
          Derivations = [_-Shortest, _|_],
          last(Derivations, Longest-_),
          Longest * 2 > Depth,
          missing([Shortest], New, [])
        }
    ->  [answers(Key, Args, Lost)]
    ;   { memberchk(fewer, Licence), New \== [] }
    ).

fair(original(Program, Settings, Memo), Key-Args, Derivations, Depth) :-
    budget(fair_steps, Steps),
    memoised(Memo, fair(Key-Args), Derivations-Depth,
             fair_answers(Program, Settings, Key, Args, Steps, Derivations, Depth)).

% Missing are those of Answers that are no instance of one of Others.
missing(Answers, Others, Missing) :-
    exclude(covered(Others), Answers, Found),
    Missing = Found.

covered(Answers, Answer) :-
    member(Other, Answers),
    subsumes_term(Other, Answer),
    !.

in_order(Licence, End, Old, New) :-
    (   Old == []
    ->  true
    ;   memberchk(all, Licence),
        End == ended
    ->  Old =@= New,
        ( memberchk(unordered, Licence) -> New = [_] ; true )
    ;   memberchk(first, Licence)
    ->  maplist(first_occurrences, [Old, New], [Before, After]),
        (   memberchk(unordered, Licence)
        ->  After = [_]
        ;   once(( prefix(Before, After) ; prefix(After, Before) ))
        )
    ;   true
    ).

first_occurrences(Answers, Distinct) :-
    findall(Answer,
            ( distinct(Answer, member(Answer, Answers)), numbervars(Answer, 0, _) ),
            Distinct).

%!  needs_fault(+Settings, +Program, +Answers) is semidet.
%
%   Program, from without_fault/2, lacks one of Answers. So the repair has left
%   the looping call some work, and the probes have seen it done.

needs_fault(Settings, Program, Answers) :-
    budget(probe_steps, Steps),
    member((Key-Args)-Found, Answers),
    Found \== [],
    goal_run(Program, Settings, Key, Args, Steps, run(End, First)),
    (   End = unfinished(_)
    ->  fair_answers(Program, Settings, Key, Args, Steps, Derivations, _),
        pairs_values(Derivations, Without)
    ;   End == ended,
        Without = First
    ),
    missing(Found, Without, [_|_]),
    !.
