:- module(test_polyhedra_agree_with_oracles, []).
:- use_module(library(apply), [include/3, maplist/2, maplist/3]).
:- use_module(library(lists), [member/2, select/3, subtract/3]).
:- use_module(library(plunit)).
:- use_module(library(random), [maybe/0, random_between/3]).
:- use_module('../../prolog/term_infer/base/kernel').
:- use_module(linear).
:- use_module(ppl).
:- use_module(rationals).

coefficients(small, [-3, -2, -1, -1, 1, 1, 2, 3]).
coefficients(overflowing, [-1, 1, 2, 0x7fffffffffffffff, -0x8000000000000000,
                           4294967311, -4294967357, 0x30000000000000000007]).

two_polys(Size, Widest, Width, A, B) :-
    coefficients(Size, Ks),
    random_between(1, Widest, Width),
    Most is Width+3,
    random_poly(Width, Most, Ks, A),
    random_poly(Width, Most, Ks, Own),
    % Constraints in common exercise the factoring of hulls.
    some_of(A, Shared),
    one_of([Own, Own, Shared, [Extra|Shared]], B),
    random_constraint(Width, Ks, Extra).

some_of(List, Some) :- include(by_chance, List, Some).

by_chance(_) :- maybe.

same_truth(A, B) :- ( call(A) -> call(B) ; \+ call(B) ).

decides_as_clpq(Size) :-
    two_polys(Size, 5, Width, A, B),
    same_truth(poly_satisfiable(A), clpq_satisfiable(Width, A)),
    forall(member(C, B), same_truth(poly_entails(A, [C]), clpq_entails(Width, A, [C]))).

projects_as_clpq(Size) :-
    two_polys(Size, 5, Width, A, _),
    first(Width, All),
    some_of(All, Keep),
    poly_project(A, Keep, Shadow),
    clpq_project(Width, A, Keep, Expected),
    clpq_equivalent(Width, Shadow, Expected),
    \+ ( select(C, Shadow, Others), clpq_entails(Width, Others, [C]) ),
    (   clpq_satisfiable(Width, A)
    ->  true
    ;   Shadow == [ge(e(-1, []))]
    ).

joins_as_clpq(Size) :-
    two_polys(Size, 3, Width, A, B),
    poly_hull(A, B, Hull),
    clpq_hull(Width, A, B, Expected),
    clpq_equivalent(Width, Hull, Expected).

agrees_with_ppl(Size) :-
    two_polys(Size, 7, Width, A, B),
    first(Width, All),
    some_of(All, Keep),
    poly_project(A, Keep, Shadow),
    poly_hull(A, B, Hull),
    poly_widen(A, B, Wide),
    maplist(ppl_constraints, [A, B, Shadow, Hull], [PA, PB, PShadow, PHull]),
    findall('$VAR'(V), ( member(V, All), \+ memberchk(V, Keep) ), Unwanted),
    ppl_project(Width, PA, Unwanted, ExpectedShadow),
    ppl_equivalent(Width, PShadow, ExpectedShadow),
    ppl_hull(Width, PA, PB, ExpectedHull),
    ppl_equivalent(Width, PHull, ExpectedHull),
    poly_entails(Hull, Wide),
    % Ours may keep more than the standard widening, never less.
    ppl_widen(Width, PA, PB, Standard),
    ppl_constraints(Wide, PWide),
    ppl_hull(Width, PWide, Standard, Both),
    ppl_equivalent(Width, Both, Standard).

keeps_integer_points :-
    two_polys(small, 3, Width, A, B),
    first(Width, All),
    subtract(All, [0], Keep),
    poly_project(A, Keep, Shadow),
    poly_hull(A, B, Hull),
    poly_widen(A, B, Wide),
    forall(( tuple(Width, -2-2, Point), holds(Point, A) ),
           ( poly_satisfiable(A), maplist(holds(Point), [Shadow, Hull, Wide]) )).

:- begin_tests(polyhedra).

test(simplex_decides_as_clpq, [condition(have_clpq), forall(coefficients(Size, _))]) :-
    for_seeds(120, decides_as_clpq(Size)).

test(projection_is_clpqs_and_irredundant, [condition(have_clpq), forall(coefficients(Size, _))]) :-
    for_seeds(120, projects_as_clpq(Size)).

test(hull_is_clpqs, [condition(have_clpq), forall(coefficients(Size, _))]) :-
    for_seeds(60, joins_as_clpq(Size)).

test(projection_hull_and_widening_agree_with_ppl,
     [condition(have_ppl), forall(coefficients(Size, _))]) :-
    for_seeds(300, agrees_with_ppl(Size)).

test(no_point_is_lost) :-
    for_seeds(200, keeps_integer_points).

test(widening_keeps_a_constraint_that_was_only_implied) :-
    poly([X,Y], [X = 0, Y = 0], A),
    poly([X,Y], [X = 1, Y = 1], B),
    poly([X,Y], [X = Y, X >= 0], Expected),
    poly_widen(A, B, Wide),
    poly_entails(Wide, Expected),
    poly_entails(Expected, Wide).

:- end_tests(polyhedra).
