:- module(ti_conditions,
          [ conditional/4,              % +Directive, +Dialect, +Stack0, -Stack
            condition_directive/1,      % @Directive
            stack_truth/2               % +Stack, -Truth
          ]).

/** <module> Conditional compilation

A condition is not run, so its truth is `true`, `false` or `maybe`. Each open
`:- if` has an entry branch(Taken, Earlier) on a stack: whether the current
branch is compiled, and whether one before it was.
*/

%!  condition_directive(@Directive) is semidet.
%
%   Directive is if/1, elif/1, `else` or `endif`.

condition_directive(Directive) :-
    nonvar(Directive),
    memberchk(Directive, [if(_), elif(_), else, endif]).

%!  conditional(+Directive, +Dialect, +Stack0, -Stack) is semidet.
%
%   Fails if Directive has no `if` to belong to.

conditional(if(Goal), Dialect, Stack, [branch(Taken, false)|Stack]) :-
    truth(Goal, Dialect, Taken).
conditional(elif(Goal), Dialect, [branch(Previous, Earlier0)|Stack],
            [branch(Taken, Earlier)|Stack]) :-
    either(Previous, Earlier0, Earlier),
    truth(Goal, Dialect, Truth),
    negation(Earlier, Free),
    both(Free, Truth, Taken).
conditional(else, Dialect, Stack0, Stack) :-
    conditional(elif(true), Dialect, Stack0, Stack).
conditional(endif, _, [_|Stack], Stack).

%!  stack_truth(+Stack, -Truth) is det.
%
%   Truth says whether the text within these branches is compiled.

stack_truth([], true).
stack_truth([branch(Taken, _)|Stack], Truth) :-
    stack_truth(Stack, Outer),
    both(Taken, Outer, Truth).

truth(Goal, Dialect, Truth) :-
    (   nonvar(Goal),
        known(Goal, Dialect, Known)
    ->  Truth = Known
    ;   Truth = maybe
    ).

known(true, _, true).
known(fail, _, false).
known(false, _, false).
% These two flags tell SWI-Prolog from other systems, and cannot be set.
known(current_prolog_flag(Flag, Value), swi, Truth) :-
    ( Flag == dialect ; Flag == bounded ),
    atom(Value),
    (   current_prolog_flag(Flag, Value)
    ->  Truth = true
    ;   Truth = false
    ).
known(\+ Goal, Dialect, Truth) :-
    truth(Goal, Dialect, Opposite),
    negation(Opposite, Truth).
known((A, B), Dialect, Truth) :-
    truth(A, Dialect, First),
    truth(B, Dialect, Second),
    both(First, Second, Truth).

negation(true, false).
negation(false, true).
negation(maybe, maybe).

both(true, Truth, Truth).
both(false, _, false).
both(maybe, Second, Truth) :-
    (   Second == false
    ->  Truth = false
    ;   Truth = maybe
    ).

either(A, B, Truth) :-
    negation(A, NotA),
    negation(B, NotB),
    both(NotA, NotB, Neither),
    negation(Neither, Truth).
