:- module(ti_linear_expressions,
          [ constraint/2,               % +Comparison, -Constraint
            linear/2,                   % +Sum, -Expr
            expr_term/3                 % +Args, +Expr, -Term
          ]).
:- use_module(library(apply), [foldl/4]).
:- use_module(library(lists), [nth0/3]).

/** <module> The kernel's linear expressions, e(Constant, Monomials) */

%!  constraint(+Comparison, -Constraint) is det.
%
%   Constraint is eq/1 or ge/1 for a Comparison of sums of integer value.

constraint(L =:= R, eq(E)) :- linear(L - R, E).
constraint(L >= R, ge(E)) :- linear(L - R, E).
constraint(L =< R, ge(E)) :- linear(R - L, E).
constraint(L > R, ge(E)) :- linear(L - R - 1, E).
constraint(L < R, ge(E)) :- linear(R - L - 1, E).

%!  linear(+Sum, -Expr) is det.
%
%   Sum is built from expressions and integers by `+`, `-` and Integer*Sum.

linear(Sum, e(Constant, Monomials)) :-
    linear(Sum, 1, 0, Constant, Monomials, []).

linear(N, K, C0, C, Ms, Ms) :-
    integer(N),
    !,
    C is C0 + K * N.
linear(e(N, Monomials), K, C0, C, Ms0, Ms) :-
    C is C0 + K * N,
    foldl(scaled(K), Monomials, Ms0, Ms).
linear(A + B, K, C0, C, Ms0, Ms) :-
    linear(A, K, C0, C1, Ms0, Ms1),
    linear(B, K, C1, C, Ms1, Ms).
linear(A - B, K, C0, C, Ms0, Ms) :-
    linear(A + (-1)*B, K, C0, C, Ms0, Ms).
linear(-A, K, C0, C, Ms0, Ms) :-
    linear((-1)*A, K, C0, C, Ms0, Ms).
linear(N * A, K0, C0, C, Ms0, Ms) :-
    K is K0 * N,
    linear(A, K, C0, C, Ms0, Ms).

scaled(K, Monomial, [Product*V|Ms], Ms) :-
    (   var(Monomial)
    ->  V = Monomial,
        Product = K
    ;   Monomial = N*V,
        Product is K * N
    ).

%!  expr_term(+Args, +Expr, -Term) is det.
%
%   Term is Expr as arithmetic, with the Ith of Args for variable I.

expr_term(Args, e(Constant, Monomials), Term) :-
    foldl(term_with(Args, 1), Monomials, none, Gains),
    (   Constant > 0
    ->  added(Gains, 1, Constant, Positive)
    ;   Positive = Gains
    ),
    foldl(term_with(Args, -1), Monomials, Positive, Variable),
    (   Constant < 0
    ->  Loss is -Constant,
        added(Variable, -1, Loss, Sum)
    ;   Sum = Variable
    ),
    (   Sum = some(Term)
    ->  true
    ;   Term = 0
    ).

term_with(Args, Sign, Monomial, Sum0, Sum) :-
    (   Monomial = K*I
    ->  Factor is K * Sign
    ;   I = Monomial,
        Factor = Sign
    ),
    nth0(I, Args, Arg),
    (   Factor =:= 1
    ->  added(Sum0, Sign, Arg, Sum)
    ;   Factor > 1
    ->  added(Sum0, Sign, Factor*Arg, Sum)
    ;   Sum = Sum0
    ).

added(none, Sign, Term, some(Sum)) :-
    (   Sign =:= 1
    ->  Sum = Term
    ;   Sum = -Term
    ).
added(some(Left), Sign, Term, some(Sum)) :-
    (   Sign =:= 1
    ->  Sum = Left + Term
    ;   Sum = Left - Term
    ).
