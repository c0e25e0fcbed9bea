:- module(ti_symbolic_constraints,
          [ posted//3                   % +Comparison, ?Left, ?Right
          ]).
:- use_module(library(lists), [member/2]).
:- use_module(instantiation, [impose/2, term_is/2]).
:- use_module(path, [comparison_fact/2, learn//1]).

/** <module> Constraints of library(clpfd) that leave nothing open

On known integers a constraint is a test, and a sum with one unknown binds it.
Only success tells anything: a division by zero fails here, and does not raise.
*/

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
          comparison_fact(Test, Fact)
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
