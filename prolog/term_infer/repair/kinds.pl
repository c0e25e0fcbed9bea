:- module(ti_repair_kinds,
          [ kind_licence/2,             % ?Kind, -Licence
            kind_candidate/3,           % +Kind, +Fault, -Candidate
            supersedes/3,               % +Kind, +Losses, +Other
            follows/3                   % +Loop, +Kind, -Next
          ]).
:- use_module(library(lists), [member/2]).
:- use_module(library(solution_sequences), [distinct/2]).
:- use_module(kinds/argument,
              [constraint_candidate/2, evaluation_candidate/2, smaller_candidate/2]).
:- use_module(kinds/bound, [bound_candidate/2]).
:- use_module(kinds/guard, [guard_candidate/2, progress_candidate/2]).
:- use_module(kinds/left_recursion, [left_recursion_candidate/3, two_way_candidate/2]).
:- use_module(kinds/order, [order_candidate/2]).
:- use_module(kinds/symmetry, [symmetry_candidate/2]).
:- use_module(kinds/table, [table_candidate/2]).
:- use_module(kinds/visited, [visited_candidate/2]).

/** <module> The kinds of repair, and how they combine

A kind only suggests candidate(Edits, Change, Fallbacks). The candidates Fallbacks
are tried in its place if it terminates but loses answers. Change is one of

  | argument(Key, Old, New)         | the call passes New, not the text Old     |
  | evaluation(Key, Texts)          | those arguments are evaluated             |
  | guard(Key, Text)                | that test stops a counter                 |
  | progress(Key, Text)             | that test refuses a step that does nothing |
  | reordering(Key)                 | goals change places                       |
  | both_orders(Key, Text)          | they do if that test succeeds             |
  | bound(Key, Text)                | that goal limits a generator              |
  | constraint(Key)                 | #=/2 takes the place of is/2              |
  | left_recursion(Key, Neck, Name) | the repetition moves to Name              |
  | two_way(Key, Name, Old)         | so it does, and Old has the old rules     |
  | symmetry(Key, Name)             | the facts move to Name                    |
  | tabling(Keys, Text)             | those predicates, so written, are tabled  |
  | visited(Key, Name)              | Name searches with a list of what it has seen |

To add a kind, write its candidates in kinds/, list it here, and word its Change
in report/repairs.pl.
*/

% kind(Kind, Candidates, Licence)
kind(argument,     smaller_candidate,             [more, endless]).
kind(evaluation,   evaluation_candidate,          [more]).
kind(order,        order_candidate,               [reorders]).
kind(guard,        guard_candidate,               [endless]).
kind(bound,        bound_candidate,               []).
kind(symmetry,     symmetry_candidate,            [reorders]).
kind(grammar,      left_recursion_candidate(-->), [reorders, ending]).
kind(table,        table_candidate,               [reorders, unordered]).
kind(two_way,      two_way_candidate,             [reorders]).
kind(constraint,   constraint_candidate,          []).
kind(accumulator,  left_recursion_candidate(:-),  [reorders]).
kind(progress,     progress_candidate,            [endless]).
kind(visited,      visited_candidate,             [endless]).

%!  kind_licence(?Kind, -Licence) is nondet.
%
%   The kinds, best first. Licence is as in comparison.pl, and holds `reorders`
%   if answers may come in another order.

kind_licence(Kind, Licence) :-
    kind(Kind, _, Licence).

%!  kind_candidate(+Kind, +Fault, -Candidate) is nondet.

kind_candidate(Kind, Fault, Candidate) :-
    kind(Kind, Candidates, _),
    call(Candidates, Fault, Candidate).

%!  supersedes(+Kind, +Losses, +Other) is nondet.
%
%   After a repair of Kind with Losses, the kind Other is not worth a try.

supersedes(argument,   _,  _).
supersedes(evaluation, _,  _).
supersedes(order,      _,  Other) :-
    Other \== table.
supersedes(guard,      _,  _).
supersedes(grammar,    [], two_way).
supersedes(table,      _,  two_way).
supersedes(table,      _,  progress).

%!  follows(+Loop, +Kind, -Next) is nondet.
%
%   A change of kind Next may follow one of Kind, after which the loop has
%   `stayed` at its call, `moved` within its component, or is `elsewhere`.

follows(stayed, evaluation, guard).
follows(stayed, argument, guard).
follows(stayed, constraint, order).
follows(stayed, order, guard).
follows(stayed, order, visited).
follows(moved, order, order).
follows(moved, order, bound).
follows(moved, bound, order).
follows(moved, two_way, grammar).
follows(moved, two_way, two_way).
follows(moved, Kind, Next) :-
    local(Kind),
    distinct(Next, ( Next = Kind ; local(Next) )).
follows(elsewhere, Kind, Next) :-
    distinct(Next,
             (   follows(moved, Kind, Next)
             ;   local(Kind),
                 member(Next, [order, table, visited])
             )).

% These mend one call for good, where another order may only put a loop off.
local(Kind) :-
    member(Kind, [argument, evaluation, guard, bound, symmetry, grammar]).
