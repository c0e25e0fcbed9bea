:- module(ti_functions,
          [ with_function_calls/3       % +Functions, +Rule0, -Rule
          ]).
:- use_module(library(apply), [foldl/5]).
:- use_module(library(lists), [append/3]).
:- use_module('../../read/goals', [control/3, extended_goal/3, goal_parts/3, is_goal/1]).
:- use_module('../../read/positions',
              [argument_position/3, argument_positions/3, extent/2, pair_position/4]).

/** <module> Arithmetic functions that a program defines

As library(arithmetic) does, turn `A is twice(X) + 1` into
`twice(X, T), A is T + 1`.
*/

%!  with_function_calls(+Functions, +Rule0, -Rule) is det.
%
%   Rule calls a predicate for each use of Functions, a list of Name/Arity, in
%   an arithmetic goal among the control constructs of Rule0.

with_function_calls(Functions, rule(Arguments, Body0, P0, Module, Origin, Marks),
                    rule(Arguments, Body, P, Module, Origin, Marks)) :-
    body(Body0, P0, Functions, Body, P).

body(Body0, P0, Functions, Body, P) :-
    (   \+ compound(Body0)
    ->  Body = Body0, P = P0
    ;   control(Body0, A0, B0)
    ->  argument_positions(P0, PA0, PB0),
        body(A0, PA0, Functions, A, PA),
        body(B0, PB0, Functions, B, PB),
        compound_name_arity(Body0, Name, _),
        Body =.. [Name, A, B],
        pair_position(P0, PA, PB, P)
    ;   Body0 = (\+ A0)
    ->  argument_position(1, P0, PA0),
        body(A0, PA0, Functions, A, _),
        Body = (\+ A),
        extent(P0, P)
    ;   phrase(goal(Body0, Functions, Goal), Calls),
        Calls \== []
    ->  conjunction(Calls, Goal, Body),
        extent(P0, P)
    ;   Body = Body0, P = P0
    ).

conjunction([], Goal, Goal).
conjunction([Call|Calls], Goal, (Call, Rest)) :-
    conjunction(Calls, Goal, Rest).

goal(Result is Expression0, Functions, Result is Expression) -->
    !,
    expression(Functions, Expression0, Expression).
goal(Goal0, Functions, Goal) -->
    { compound_name_arguments(Goal0, Name, [Left0, Right0]),
      memberchk(Name, [<, >, =<, >=, =:=, =\=])
    },
    expression(Functions, Left0, Left),
    expression(Functions, Right0, Right),
    { Goal =.. [Name, Left, Right] }.

expression(Functions, Expression0, Expression) -->
    (   { \+ is_goal(Expression0) }
    ->  { Expression = Expression0 }
    ;   { goal_parts(Expression0, Name, Arguments0),
          length(Arguments0, Arity)
        },
        (   { current_arithmetic_function(Expression0) }
        ->  foldl(expression(Functions), Arguments0, Arguments),
            { Expression =.. [Name|Arguments] }
        ;   { memberchk(Name/Arity, Functions) }
        ->  foldl(argument(Functions), Arguments0, Arguments),
            { append(Arguments, [Expression], All),
              extended_goal(Name, All, Call)
            },
            [Call]
        ;   { Expression = Expression0 }
        )
    ).

argument(Functions, Argument0, Argument) -->
    expression(Functions, Argument0, Expression),
    (   { is_goal(Expression), current_arithmetic_function(Expression) }
    ->  [Argument is Expression]
    ;   { Argument = Expression }
    ).
