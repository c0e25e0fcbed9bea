:- module(ti_decided_constraints,
          [ constraint_goal/3,          % +Context, @Constraint, -Goal
            typed_constraint/2,         % @Constraint, -Effect
            postponed_bounds/3          % +Context, @Body, -Reordered
          ]).
:- use_module(library(apply), [foldl/4, maplist/2]).
:- use_module(library(lists), [member/2]).
:- use_module('../../builtins/tables', [constraint_comparison/2, constraint_term/1]).
:- use_module('../context', [key_goal/3, key_meaning/3, spend/2]).
:- use_module('../holes', [free_variable/1, term_form/2]).
:- use_module('../types', [argument_types/2, constrain/2]).

/** <module> Constraints of library(clpfd) in a refutation

A refutation has no constraint store. It follows a constraint that is decided
when it is posted, and bounds that only wait for length/2 to count. Of others it
may know that they raise no error.
*/

%!  constraint_goal(+Context, @Constraint, -Goal) is semidet.
%
%   Constraint leaves nothing pending. It is the same as Goal, a call of is/2
%   or between/3 or a comparison.

constraint_goal(_, in(X, Domain), between(Low, High, X)) :-
    term_form(X, _),
    nonvar(Domain),
    Domain = '..'(Low, High),
    term_form(Low, _),
    term_form(High, _).
constraint_goal(Context, Constraint, Goal) :-
    Constraint =.. [Name, X, Y],
    constraint_comparison(Name, Operator),
    (   known_integer(X, Context),
        known_integer(Y, Context)
    ->  Goal =.. [Operator, X, Y]
    ;   Operator == (=:=),
        member(Open-Known, [X-Y, Y-X]),
        known_integer(Known, Context),
        solved(Open, Known, Context, Solution)
    ->  Goal = Solution
    ).

% The equations in one unknown that propagation is sure to solve.
solved(Open, Known, Context, Solution) :-
    (   free_variable(Open)
    ->  Solution = (Open is Known)
    ;   compound(Open),
        member(Open-Unknown-Other-Value,
               [ (A+B)-A-B-(Known-B), (A+B)-B-A-(Known-A),
                 (A-B)-A-B-(Known+B), (A-B)-B-A-(A-Known)
               ]),
        free_variable(Unknown),
        known_integer(Other, Context)
    ->  Solution = (Unknown is Value)
    ).

known_integer(Term, Context) :-
    spend(Context, 1),
    (   term_form(Term, _)
    ->  true
    ;   constraint_term(Term),
        forall(arg(_, Term, Arg), known_integer(Arg, Context))
    ).

%!  typed_constraint(@Constraint, -Effect) is semidet.
%
%   Constraint, whose variables have the types of types.pl, raises no error.
%   Calling Effect gives them the types that they have afterwards.

typed_constraint(Constraint, ti_decided_constraints:maplist(assume, Facts)) :-
    phrase(posted(Constraint), Facts).

assume(Type-Term) :-
    constrain(Type, Term).

posted(in(X, Domain)) -->
    variable(X),
    domain(Domain, Type),
    [Type-X].
posted(ins(Xs, Domain)) -->
    variables(Xs),
    domain(Domain, Type),
    [list(Type)-Xs].
posted(all_different(Xs)) -->
    variables(Xs).
posted(all_distinct(Xs)) -->
    variables(Xs).
posted(sum(Xs, Name, Total)) -->
    { atom(Name), constraint_comparison(Name, _) },
    variables(Xs),
    expression(Total).
posted(label(Xs)) -->
    { argument_types([Xs], [list(Type)]),
      memberchk(Type, [none, integer, finite])
    },
    [list(integer)-Xs].
posted(Constraint) -->
    { Constraint =.. [Name, X, Y],
      constraint_comparison(Name, _)
    },
    expression(X),
    expression(Y).

variable(X) -->
    { argument_types([X], [Type]),
      memberchk(Type, [free, integer, finite, constrained])
    },
    [constrained-X].

variables(Xs) -->
    (   { nonvar(Xs), Xs = [X|Others] }
    ->  variable(X),
        variables(Others)
    ;   { argument_types([Xs], [list(Type)]),
          memberchk(Type, [none, free, integer, finite, constrained])
        },
        [list(constrained)-Xs]
    ).

domain(Domain, finite) -->
    { nonvar(Domain),
      Domain = '..'(Low, High),
      argument_types([Low, High], [integer, integer])
    }.

expression(Term) -->
    (   { constraint_term(Term) }
    ->  { Term =.. [_|Args] },
        foldl(expression, Args)
    ;   variable(Term)
    ).

%!  postponed_bounds(+Context, @Body, -Reordered) is semidet.
%
%   Body bounds a variable, and then has length/2 count it up. length/2 does
%   not see the bounds, which only reject its answers one by one. So Reordered,
%   which posts them afterwards, does the same.

postponed_bounds(Context, Body, and(Length, Later)) :-
    leading_bounds(Body, Context, Bounds, Limits, Rest0),
    Bounds \== [],
    conjuncts(Rest0, Length, Rest),
    built_in(Context, Length, length(_, N)),
    free_variable(N),
    forall(member(X-_, Limits), X == N),
    % Or else posting would fail, or bind N.
    forall(( member(_-from(Low), Limits), member(_-upto(High), Limits) ),
           Low < High),
    foldl(before, Bounds, Rest, Later).

before(Goal, Body, and(Goal, Body)).

leading_bounds(Body, Context, Bounds0, Limits0, Rest) :-
    (   conjuncts(Body, First, Others),
        built_in(Context, First, Goal),
        limits(Goal, Limits0, Limits)
    ->  Bounds0 = [First|Bounds],
        leading_bounds(Others, Context, Bounds, Limits, Rest)
    ;   Bounds0 = [],
        Limits0 = [],
        Rest = Body
    ).

conjuncts(Body, First, Rest) :-
    (   Body = and(First, Rest)
    ->  true
    ;   First = Body,
        Rest = true
    ).

built_in(Context, call(Key, Args, _), Goal) :-
    Key = Module:_,
    memberchk(Module, [clpfd, system]),
    key_meaning(Context, Key, builtin(Indicator)),
    key_goal(Indicator, Args, Goal).

limits(in(X, Domain), [X-from(Low), X-upto(High)|Limits], Limits) :-
    nonvar(Domain),
    Domain = '..'(Low, High),
    integer(Low),
    integer(High).
limits(Goal, [X-Limit|Limits], Limits) :-
    Goal =.. [Name, Left, Right],
    (   integer(Right)
    ->  X = Left,
        limit(Name, Right, Limit, _)
    ;   integer(Left),
        X = Right,
        limit(Name, Left, _, Limit)
    ).

% limit(?Name, ?N, ?OfLeftSide, ?OfRightSide)
limit(#<,  N, upto(N-1), from(N+1)).
limit(#=<, N, upto(N),   from(N)).
limit(#>,  N, from(N+1), upto(N-1)).
limit(#>=, N, from(N),   upto(N)).
