:- module(ti_symbolic_constraints,
          [ decided/3,                  % +Comparison, @Args, -Test
            posted//3                   % +Comparison, ?Left, ?Right
          ]).
:- use_module(library(apply), [maplist/2]).
:- use_module(library(lists), [member/2]).
:- use_module('../../builtins/tables', [constraint_term/1]).
:- use_module(estimates, [test_fact/2]).
:- use_module(instantiation, [impose/2, term_is/2]).
:- use_module(path, [learn//1]).

/** <module> Constraints of library(clpfd) that leave nothing open

On known integers a constraint is a test, and a sum with one unknown binds it.
A division by zero fails here, and does not raise, so failure tells less.
*/

%!  decided(+Comparison, @Args, -Test) is semidet.
%
%   The constraint succeeds just if the arithmetic Test does.

decided(Comparison, Args, Test) :-
    maplist(is_total, Args),
    Test =.. [Comparison|Args].

is_total(Expression) :-
    (   compound(Expression)
    ->  compound_name_arguments(Expression, Name, Args),
        (   constraint_term(Expression)
        ->  true
        ;   memberchk(Name, [//, div, mod, rem, >>]),
            Args = [_,Divisor],
            integer(Divisor),
            Divisor > 0
        ),
        maplist(is_total, Args)
    ;   term_is(integer, Expression)
    ).

%!  posted(+Comparison, ?Left, ?Right)// is det.
%
%   Learn what follows from the success of the constraint.

posted(Comparison, Left, Right) -->
    {   Comparison == (=:=),
        member(Sum-Known, [Left-Right, Right-Left]),
        term_is(clean, Known),
        unknown_of(Sum, Unknown)
    ->  impose(integer, Unknown)
    ;   true
    },
    (   { term_is(clean, Left-Right) }
    ->  { Test =.. [Comparison, Left, Right],
          test_fact(Test, Fact)
        },
        learn(holds(Fact))
    ;   []
    ).

unknown_of(Sum, Unknown) :-
    (   var(Sum)
    ->  Unknown = Sum
    ;   ( Sum = A + B ; Sum = A - B ),
        member(Unknown-Known, [A-B, B-A]),
        term_is(clean, Known)
    ),
    term_is(free, Unknown).
