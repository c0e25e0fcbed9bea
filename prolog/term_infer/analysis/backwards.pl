:- module(ti_backwards,
          [ preconditions/5             % +Abstraction, +Component, :Assertion,
                                        % :Known, -Preconditions
          ]).
:- use_module(library(apply), [foldl/4]).
:- use_module(library(assoc), [assoc_to_list/2, get_assoc/3]).
:- use_module('../base/kernel', [pos/2, pos_forall/3, pos_strengthened/3]).
:- use_module(bounds, [bounded_fixpoint/5, spend_nodes/2]).
:- use_module('../base/budgets', [budget/2]).
:- use_module(groundness, [boolean_clauses/3, goal_success/3]).

/** <module> Backwards analysis: the paper's section 3

Preconditions start at `true` and move down in Pos until they are stable. Each
clause is read from right to left.

Any stronger condition is sound as well. So past the budget, precision `small`
keeps only the smallest modes of each demand, and `blind` also counts on nothing
from the success of a call.
*/

:- meta_predicate preconditions(+, +, 2, 2, -).

%!  preconditions(+Abstraction, +Component, :Assertion, :Known,
%!                -Preconditions) is det.
%
%   Preconditions is a list of Key-Pos for the keys of Component: the
%   weakest conditions under which every call to one of them meets
%   call(Assertion, Key, Pos), every call to another predicate meets
%   call(Known, Key, Pos), and every requires/1 goal is met. Past the budget
%   they are stronger than that.

preconditions(Abstraction, Component, Assertion, Known, Preconditions) :-
    pos(true, True),
    Task = task(Abstraction, Assertion, Known, True),
    bounded_fixpoint(Abstraction, Component, True,
                     [ precondition(exact, Task), precondition(small, Task),
                       precondition(blind, Task), never
                     ],
                     Values),
    assoc_to_list(Values, Preconditions).

:- public precondition/6, never/4.

% phi' = phi and mu and, for each clause, forall(locals, e1).
precondition(Precision, Task, Budget, Current, Key, New) :-
    Task = task(Abstraction, Assertion, _, _),
    State = state(Precision, Task, Budget, Current),
    get_assoc(Key, Current, Old),
    call(Assertion, Key, Mu),
    both(State, Old, Mu, Required),
    (   pos(false, Required)
    ->  New = Required
    ;   boolean_clauses(Abstraction, Key, Clauses),
        foldl(clause_demand(State), Clauses, Required, New)
    ).

never(_, _, _, False) :-
    pos(false, False).

clause_demand(State, clause(Head, Goals), Required0, Required) :-
    State = state(_, task(_, _, _, True), _, _),
    goals_demand(Goals, State, True, Before),
    (   Before == True
    ->  Required = Required0
    ;   pos_forall(Before, Head, Demand),
        both(State, Required0, Demand, Required)
    ).

goals_demand([], _, After, After).
goals_demand([Goal|Goals], State, After, Before) :-
    goals_demand(Goals, State, After, Between),
    goal_demand(State, Goal, Between, Before).

%   goal_demand(+State, +Goal, +After, -Before)
%
%   Before is the weakest condition under which Goal meets its precondition
%   and, if it succeeds, leaves After true: phi and (psi implies After).

goal_demand(State, or(Left, Right), After, Before) :-
    !,
    goals_demand(Left, State, After, ForLeft),
    goals_demand(Right, State, After, ForRight),
    both(State, ForLeft, ForRight, Before).
goal_demand(State, Goal, After, Before) :-
    State = state(Precision, task(Abstraction, _, _, True), _, _),
    goal_precondition(Goal, State, Pre),
    (   ( After == True ; Precision == blind, Goal \= holds(_) )
    ->  both(State, Pre, After, Before)
    ;   goal_success(Abstraction, Goal, Success),
        both(State, Pre, implies(Success, After), Before)
    ).

goal_precondition(call(Key, Args, _), state(_, task(_, _, Known, _), _, Current),
                  apply(Pos, Args)) :-
    (   get_assoc(Key, Current, Pos)
    ->  true
    ;   call(Known, Key, Pos)
    ).
goal_precondition(requires(Formula), _, Formula).
goal_precondition(holds(_), _, true).
goal_precondition(answer(_, _), _, true).
goal_precondition(collects(_, _, _), _, true).

both(state(Precision, task(_, _, _, True), Budget, _), F, G, Pos) :-
    (   F == true,
        G == True
    ->  Pos = True
    ;   Precision == exact
    ->  pos(and([F, G]), Pos),
        spend_nodes(Budget, Pos)
    ;   budget(pos_small, Nodes),
        pos_strengthened(and([F, G]), Nodes, Pos)
    ).
