:- module(ti_test_linear,
          [ for_seeds/2,                % +Count, :Property
            one_of/2,                   % +Choices, -Choice
            list_of/3,                  % +Length, :Generator, -List
            first/2,                    % +Count, -Integers
            random_expression/3,        % +Width, +Coefficients, -Expr
            random_constraint/3,        % +Width, +Coefficients, -Constraint
            random_poly/4,              % +Width, +Most, +Coefficients, -Poly
            tuple/3,                    % +Length, +Range, -Tuple
            value/3,                    % +Point, +Expr, -Value
            holds/2,                    % +Point, +Poly
            poly/3                      % +Vars, +Comparisons, -Poly
          ]).
:- use_module(library(apply), [foldl/4, maplist/2, maplist/3]).
:- use_module(library(lists), [member/2, nth0/3]).
:- use_module(library(random), [random_between/3, random_member/2]).

/** <module> Making and evaluating the kernel's linear terms, without the kernel
*/

:- meta_predicate
    for_seeds(+, 0),
    list_of(+, 1, -).

%!  for_seeds(+Count, :Property) is det.
%
%   Raises counterexample(Seed) if Property fails for one of Count seeds. The
%   environment variable KERNEL_TEST_FACTOR multiplies Count.

for_seeds(Count, Property) :-
    (   getenv('KERNEL_TEST_FACTOR', Text)
    ->  atom_number(Text, Factor)
    ;   Factor = 1
    ),
    Last is Count*Factor,
    forall(between(1, Last, Seed),
           (   set_random(seed(Seed)),
               call(Property)
           ->  true
           ;   throw(counterexample(Seed))
           )).

%!  one_of(+Choices, -Choice) is det.
%!  list_of(+Length, :Generator, -List) is det.
%
%   Random choices. Length is a number or a range Least-Most.

one_of(Choices, Choice) :-
    random_member(Choice, Choices).

list_of(Least-Most, Generator, List) :-
    !,
    random_between(Least, Most, Length),
    list_of(Length, Generator, List).
list_of(Length, Generator, List) :-
    length(List, Length),
    maplist(Generator, List).

%!  first(+Count, -Integers) is det.
%
%   Integers is 0, ..., Count-1.

first(Count, Integers) :-
    Last is Count-1,
    findall(I, between(0, Last, I), Integers).

%!  random_expression(+Width, +Coefficients, -Expr) is det.
%!  random_constraint(+Width, +Coefficients, -Constraint) is det.
%!  random_poly(+Width, +Most, +Coefficients, -Poly) is det.
%
%   Sparse terms on the variables below Width. Poly has at most Most constraints.

random_expression(Width, Coefficients, e(Constant, Monomials)) :-
    one_of([0, 0|Coefficients], Constant),
    Most is min(Width, 3),
    Least is min(Width, 1),
    list_of(Least-Most, random_monomial(Width, Coefficients), Monomials).

random_monomial(Width, Coefficients, K*V) :-
    V is random(Width),
    one_of(Coefficients, K).

random_constraint(Width, Coefficients, Constraint) :-
    random_expression(Width, Coefficients, Expr),
    one_of([eq(Expr), ge(Expr), ge(Expr), ge(Expr), ge(Expr)], Constraint).

random_poly(Width, Most, Coefficients, Poly) :-
    list_of(0-Most, random_constraint(Width, Coefficients), Poly).

%!  tuple(+Length, +Range, -Tuple) is nondet.
%
%   Each list of Length integers in the Range Least-Most.

tuple(Length, Least-Most, Tuple) :-
    length(Tuple, Length),
    maplist(between(Least, Most), Tuple).

%!  value(+Point, +Expr, -Value) is det.
%!  holds(+Point, +Poly) is semidet.
%
%   Evaluate at Point, the list of the variables' values.

value(Point, e(Constant, Monomials), Value) :-
    foldl(add_monomial(Point), Monomials, Constant, Value).

add_monomial(Point, Monomial, Sum0, Sum) :-
    (   Monomial = K*V
    ->  true
    ;   K = 1, V = Monomial
    ),
    nth0(V, Point, X),
    Sum is Sum0+K*X.

holds(Point, Poly) :-
    \+ ( member(Constraint, Poly), \+ constraint_holds(Constraint, Point) ).

constraint_holds(eq(Expr), Point) :- value(Point, Expr, Value), Value =:= 0.
constraint_holds(ge(Expr), Point) :- value(Point, Expr, Value), Value >= 0.

%!  poly(+Vars, +Comparisons, -Poly) is det.
%
%   Poly is a list of linear comparisons (=, >=, =<) on Vars, in the kernel's form.

poly(Vars, Comparisons, Poly) :-
    maplist(comparison(Vars), Comparisons, Poly).

comparison(Vars, Comparison, Constraint) :-
    difference(Comparison, Difference, Expr, Constraint),
    length(Vars, Width),
    first(Width, Positions),
    at_unit(Vars, Difference, none, Constant),
    findall(K*V,
            ( member(V, Positions),
              at_unit(Vars, Difference, V, Value),
              K is Value-Constant,
              K =\= 0
            ),
            Monomials),
    foldl(denominator, [Constant*_|Monomials], 1, Scale),
    maplist(scaled(Scale), [Constant*_|Monomials], [Whole*_|Wholes]),
    Expr = e(Whole, Wholes).

difference(L = R, L-R, Expr, eq(Expr)).
difference(L >= R, L-R, Expr, ge(Expr)).
difference(L =< R, R-L, Expr, ge(Expr)).

at_unit(Vars, Term, Position, Value) :-
    copy_term(Vars-Term, Units-Copy),
    foldl(unit(Position), Units, 0, _),
    Value is Copy.

unit(Position, X, I, Next) :-
    (   I == Position
    ->  X = 1
    ;   X = 0
    ),
    Next is I+1.

denominator(K*_, Scale0, Scale) :- Scale is lcm(Scale0, denominator(K)).

scaled(Scale, K*V, Whole*V) :- Whole is K*Scale.
