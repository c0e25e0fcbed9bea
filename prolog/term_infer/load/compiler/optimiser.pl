:- module(ti_optimiser,
          [ miscompiled_rule/2,         % +Rule0, -Rule
            leading_unification/2,      % @Body, -Unification
            refusable_arithmetic/1,     % +Rule
            inlined/1,                  % ?Indicator
            expanded_by/2               % +Indicator, -Library
          ]).
:- use_module(library(lists), [member/2]).
:- use_module(library(occurs), [contains_var/2]).
:- use_module('../../read/goals', [control/3, subterm/2, variable_in/2]).
:- use_module('../../read/positions', [argument_positions/3, pair_position/4]).

/** <module> Where the compiler does not do just what a clause says */

%!  inlined(?Indicator) is nondet.
%
%   A module may define Name/Arity, but the compiler turns some calls of it
%   into instructions that do what the built-in does.

inlined(string/1).
inlined(rational/1).
inlined(($)/0).
inlined(($)/1).
inlined((@)/2).
inlined(call/_).
inlined('$call_continuation'/1).
inlined('$call_cleanup'/0).
inlined('$catch'/0).
inlined('$cut'/0).
inlined('$reset'/0).
inlined('$shift'/1).
inlined('$shift_for_copy'/1).
inlined('$yield'/0).

%!  expanded_by(+Indicator, -Library) is semidet.
%
%   Once the module Library is loaded, it may rewrite calls of Name/Arity as
%   calls of the predicate that it knows by that name. `optimise` stands for
%   that flag.

expanded_by(Name/Arity, Library) :-
    expansion(Name, Least, Library),
    Arity >= Least,
    !.

expansion(maplist, 2, apply_macros).
expansion(forall, 2, apply_macros).
expansion(ignore, 1, apply_macros).
expansion(call_dcg, 3, apply_macros).
expansion(>>, 2, yall).
expansion(/, 2, yall).
expansion(debug, 3, optimise).
expansion(debugging, 1, optimise).
expansion(assertion, 1, optimise).
expansion(Name, 2, clpfd) :-
    memberchk(Name, [#=, #\=, #<, #>, #=<, #>=, in]).

%!  leading_unification(@Body, -Unification) is nondet.
%
%   Unification is among those with which Body begins, and which the compiler
%   may move into the head.

leading_unification(Body, Unification) :-
    leading([Body], Unification).

leading([Goal|Goals], Unification) :-
    nonvar(Goal),
    (   Goal = (First, Second)
    ->  leading([First, Second|Goals], Unification)
    ;   Goal = (_ = _)
    ->  (   Unification = Goal
        ;   leading(Goals, Unification)
        )
    ;   Goal == true
    ->  leading(Goals, Unification)
    ).

%!  miscompiled_rule(+Rule0, -Rule) is semidet.
%
%   SWI-Prolog before 10.1.12 may compile Rule0 wrongly, and Rule covers what
%   it may do. Of `p(L, T) :- L = [_|T], T = [_|R]` both unifications are moved
%   into the head, and that of T is lost because T occurs in the other.

miscompiled_rule(rule(Arguments, Body0, P0, Module, Origin, Marks),
                 rule(Arguments, Body, P, Module, Origin, [inexact|Marks])) :-
    nonvar(Body0),
    Body0 = (_, _),
    \+ \+ lost(Arguments, Body0, _),
    current_prolog_flag(version, Version),
    Version < 100112,
    optional(Body0, P0, Arguments-Body0, Body, P).

lost(Arguments, Body, Variable) :-
    moved(Arguments, Body, Outer, Term),
    moved(Arguments, Body, Variable, _),
    Variable \== Outer,
    contains_var(Variable, Term).

moved(Arguments, Body, Variable, Term) :-
    leading_unification(Body, Left = Right),
    member(Variable-Term, [Left-Right, Right-Left]),
    var(Variable),
    nonvar(Term),
    variable_in(Variable, Arguments).

optional(Goal0, P0, Arguments-Body, Goal, P) :-
    (   nonvar(Goal0),
        Goal0 = (First0, Second0)
    ->  argument_positions(P0, FirstP0, SecondP0),
        optional(First0, FirstP0, Arguments-Body, First, FirstP),
        optional(Second0, SecondP0, Arguments-Body, Second, SecondP),
        Goal = (First, Second),
        pair_position(P0, FirstP, SecondP, P)
    ;   moved(Arguments, Goal0, Variable, _),
        lost(Arguments, Body, Lost),
        Lost == Variable
    ->  Goal = (Goal0 ; true),
        pair_position(P0, P0, none, P)
    ;   Goal = Goal0,
        P = P0
    ).

%!  refusable_arithmetic(+Rule) is semidet.
%
%   Where arithmetic is compiled, Rule may be refused: an expression in it has
%   a part that is no function, or a variable that is certain to be unbound.

refusable_arithmetic(rule(Arguments, Body, _, _, _, _)) :-
    expression(Body, Arguments, Before, Expression),
    (   term_variables(Expression, Variables),
        member(Variable, Variables),
        \+ contains_var(Variable, Before)
    ;   subterm(Expression, Part),
        \+ number(Part),
        \+ ( callable(Part), current_arithmetic_function(Part) )
    ),
    !.

% Expression is evaluated in Body, once the variables of Before have occurred.
expression(Body, Before0, Before, Expression) :-
    compound(Body),
    (   control(Body, Left, Right)
    ->  (   expression(Left, Before0, Before, Expression)
        ;   ( Body = (_ ; _) ; Body = '|'(_, _) )
        ->  expression(Right, Before0, Before, Expression)
        ;   expression(Right, [Left|Before0], Before, Expression)
        )
    ;   ( Body = (\+ Inner) ; Body = _:Inner )
    ->  expression(Inner, Before0, Before, Expression)
    ;   Before = Before0,
        (   Body = (_ is Right)
        ->  Expression = Right
        ;   compound_name_arguments(Body, Name, Sides),
            Sides = [_, _],
            memberchk(Name, [<, >, =<, >=, =:=, =\=]),
            member(Expression, Sides)
        )
    ).
