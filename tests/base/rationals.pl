:- module(ti_test_rationals,
          [ have_clpq/0,
            clpq_comparisons/4,         % +Vars, +Scale, +Poly, -Comparisons
            clpq_satisfiable/2,         % +Width, +Poly
            clpq_entails/3,             % +Width, +Poly1, +Poly2
            clpq_equivalent/3,          % +Width, +Poly1, +Poly2
            clpq_project/4,             % +Width, +Poly0, +Keep, -Poly
            clpq_hull/4                 % +Width, +Poly1, +Poly2, -Poly
          ]).
:- use_module(library(apply), [foldl/4, maplist/2, maplist/3, maplist/4]).
:- use_module(library(lists), [member/2, nth0/3]).
:- use_module(linear, [first/2, poly/3]).

/** <module> The operations on polyhedra, by library(clpq)
*/

%!  have_clpq is semidet.
%
%   The rest of this module works.

:- if(exists_source(library(clpq))).
:- use_module(library(clpq), [{}/1, dump/3, entailed/1]).
have_clpq.
:- else.
:- dynamic have_clpq/0, {}/1, dump/3, entailed/1.
:- endif.

%!  clpq_satisfiable(+Width, +Poly) is semidet.
%!  clpq_entails(+Width, +Poly1, +Poly2) is semidet.
%!  clpq_equivalent(+Width, +Poly1, +Poly2) is semidet.
%
%   Tests on polyhedra over the variables below Width.

clpq_satisfiable(Width, Poly) :-
    length(Vars, Width),
    \+ \+ post(Vars, 1, Poly).

clpq_entails(Width, Strong, Weak) :-
    length(Vars, Width),
    \+ ( post(Vars, 1, Strong),
         member(Constraint, Weak),
         comparison(Vars, 1, Constraint, Comparison),
         \+ entailed(Comparison)
       ).

clpq_equivalent(Width, A, B) :-
    clpq_entails(Width, A, B),
    clpq_entails(Width, B, A).

%!  clpq_project(+Width, +Poly0, +Keep, -Poly) is det.
%
%   Poly is the shadow of Poly0 on the variables Keep.

clpq_project(Width, Poly0, Keep, Poly) :-
    length(Vars, Width),
    shadow(post(Vars, 1, Poly0), Vars, Keep, Poly).

%!  clpq_hull(+Width, +Poly1, +Poly2, -Poly) is det.
%
%   The closed convex hull, as the shadow of a sum of scaled copies.

clpq_hull(Width, A, B, Poly) :-
    (   \+ clpq_satisfiable(Width, A)
    ->  Poly = B
    ;   \+ clpq_satisfiable(Width, B)
    ->  Poly = A
    ;   first(Width, All),
        length(Vars, Width),
        shadow(mixture(Vars, A, B), Vars, All, Poly)
    ).

mixture(Vars, A, B) :-
    maplist(sum, Vars, As, Bs),
    { S >= 0, T >= 0, S+T = 1 },
    post(As, S, A),
    post(Bs, T, B).

sum(X, A, B) :- { X = A+B }.

shadow(Goal, Vars, Keep, Poly) :-
    findall(Found, ( call(Goal), dumped(Vars, Keep, Found) ), Results),
    (   Results = [Poly]
    ->  true
    ;   Poly = [ge(e(-1, []))]
    ).

% dump/3 takes only unbound variables.
dumped(Vars, Keep, Poly) :-
    length(Vars, Width),
    length(Names, Width),
    foldl(kept(Vars, Names), Keep, []-[]-[], Free-FreeNames-Fixed),
    dump(Free, FreeNames, Comparisons),
    poly(Names, Fixed, Poly1),
    maplist(exact, Comparisons, Exact),
    poly(Names, Exact, Poly2),
    foldl(push, Poly1, Poly2, Poly).

kept(Vars, Names, I, Xs-Ns-Fixed, State) :-
    nth0(I, Vars, X),
    nth0(I, Names, Name),
    (   var(X)
    ->  State = [X|Xs]-[Name|Ns]-Fixed
    ;   State = Xs-Ns-[Name = X|Fixed]
    ).

push(X, Xs, [X|Xs]).

exact(Term, Term) :- \+ compound(Term), !.
exact(Term, Exact) :-
    Term =.. [Name0|Args0],
    (   Name0 == (/)
    ->  Name = rdiv
    ;   Name = Name0
    ),
    maplist(exact, Args0, Args),
    Exact =.. [Name|Args].

post(Vars, Scale, Poly) :-
    clpq_comparisons(Vars, Scale, Poly, Comparisons),
    maplist({}, Comparisons).

%!  clpq_comparisons(+Vars, +Scale, +Poly, -Comparisons) is det.
%
%   Comparisons is Poly on Vars, with each constant multiplied by Scale.

clpq_comparisons(Vars, Scale, Poly, Comparisons) :-
    maplist(comparison(Vars, Scale), Poly, Comparisons).

comparison(Vars, Scale, eq(Expr), Sum = 0) :- expression(Vars, Scale, Expr, Sum).
comparison(Vars, Scale, ge(Expr), Sum >= 0) :- expression(Vars, Scale, Expr, Sum).

expression(Vars, Scale, e(Constant, Monomials), Sum) :-
    foldl(monomial(Vars), Monomials, Constant*Scale, Sum).

monomial(Vars, K*V, Sum, Sum+K*X) :- !, nth0(V, Vars, X).
monomial(Vars, V, Sum, Sum+X) :- nth0(V, Vars, X).
