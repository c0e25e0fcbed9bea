:- module(test_measures_decrease, []).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(lists), [append/2, append/3, member/2, nth0/3, select/3]).
:- use_module(library(ordsets), [ord_subset/2]).
:- use_module(library(pairs), [pairs_keys/2]).
:- use_module(library(plunit)).
:- use_module('../../prolog/term_infer/base/kernel').
:- use_module(linear).
:- use_module(rationals).
:- use_module(steps).

random_loop(Arity, Poly) :-
    one_of([1, 2, 3, 3, 4], Arity),
    list_of(1-5, random_change(Arity), Changes),
    Width is 2*Arity,
    random_poly(Width, 1, [-1, 1, 2], Others),
    append(Others, Changes, Poly).

% A constraint on how much some arguments fall.
random_change(Arity, Constraint) :-
    random_expression(Arity, [-1, 1, 1, 1, 2], e(_, Before)),
    findall(L*Y, ( member(K*X, Before), L is -K, Y is X+Arity ), After),
    append(Before, After, Monomials),
    one_of([-2, -1, -1, 0, 1], C),
    one_of([ge(e(C, Monomials)), ge(e(C, Monomials)), eq(e(C, Monomials))], Constraint).

subsequence([], []).
subsequence([X|Xs], [X|Ys]) :- subsequence(Xs, Ys).
subsequence([_|Xs], Ys) :- subsequence(Xs, Ys).

natural_and(Arity, Poly, More) :-
    Width is 2*Arity,
    first(Width, Vars),
    findall(ge(e(0, [V])), member(V, Vars), Bounds),
    append([Bounds, Poly, More], All),
    clpq_satisfiable(Width, All).

% Two disjoint polyhedra are strictly separated. So a set has a decreasing
% measure exactly when its members cannot all keep their size.
oracle_decreasing(Arity, Poly, Set) :-
    findall(ge(e(0, [Y, -1*X])), ( member(X, Set), Y is X+Arity ), Keep),
    \+ natural_and(Arity, Poly, Keep).

oracle_falls(Arity, Poly, Measure) :-
    findall(M, ( member(X-K, Measure), Y is X+Arity, L is -K, member(M, [K*Y, L*X]) ), Ms),
    \+ natural_and(Arity, Poly, [ge(e(0, Ms))]).

same_truth(A, B) :- ( call(A) -> call(B) ; \+ call(B) ).

sets_are_those_of_every_subset :-
    random_loop(Arity, Poly),
    first(Arity, All),
    findall(Set, ( subsequence(All, Set), oracle_decreasing(Arity, Poly, Set) ), Sets),
    findall(Set,
            ( member(Set, Sets), \+ ( select(_, Set, Less), memberchk(Less, Sets) ) ),
            Minimal),
    decreasing_sets(svg, [Arity], [loop(0, Poly, [])], 10000000, [Measures], exact),
    maplist(pairs_keys, Measures, Supports),
    msort(Supports, Sorted),
    msort(Minimal, Sorted),
    decreasing_sets(simple, [Arity], [loop(0, Poly, [])], 10000000, [Simple], exact),
    forall(( member(Measure, Measures) ; member(Measure, Simple) ),
           ( \+ ( member(_-K, Measure), K =< 0 ), oracle_falls(Arity, Poly, Measure) )),
    forall(subsequence(All, Set),
           ( same_truth(decreasing(svg, Arity, Poly, Set), memberchk(Set, Sets)),
             findall(X-1, member(X, Set), Sum),
             same_truth(decreasing(simple, Arity, Poly, Set), oracle_falls(Arity, Poly, Sum)) )).

range(natural, 0-2).
range(integer, -1-1).

% Some step goes from S to S+D, then to S+2D, and so on.
drifts(Domain, Arities, Steps, Tag) :-
    range(Domain, Range),
    member(step(P, P, Tag, Poly), Steps),
    transition(Arities, [step(P, P, Tag, Poly)], Range, _-Before, _-After, _),
    findall(D, ( nth0(I, Before, X), nth0(I, After, Y), D is Y-X ), Drift),
    \+ ( Domain == natural, member(D, Drift), D < 0 ),
    maplist(homogeneous, Poly, Cone),
    append(Drift, Drift, Direction),
    holds(Direction, Cone).

homogeneous(eq(e(_, Monomials)), eq(e(0, Monomials))).
homogeneous(ge(e(_, Monomials)), ge(e(0, Monomials))).

endless_steps_remain(Domain) :-
    random_steps(linear, 1-3, Arities, Steps),
    range(Domain, Range),
    cyclic_tags(Arities, Steps, Range, Cyclic),
    findall(Tag, drifts(Domain, Arities, Steps, Tag), Drifting),
    forall(member(Budget, [0, 3000, 10000000]),
           ( ranking(Domain, Arities, Steps, Budget, Rankings, Remaining),
             ord_subset(Cyclic, Remaining),
             forall(member(Tag, Drifting), memberchk(Tag, Remaining)),
             first_ranking_falls(Rankings, Arities, Steps, Range) )).

first_ranking_falls([], _, _, _).
first_ranking_falls([ranking(Functions, Tags)|_], Arities, Steps, Range) :-
    forall(( member(Tag, Tags),
             transition(Arities, Steps, Range, P-Before, Q-After, Tag)
           ),
           ( memberchk(P-F, Functions),
             memberchk(Q-G, Functions),
             value(Before, F, High),
             value(After, G, Low),
             High > Low )).

remaining(Domain, Vars, Loops, Remaining) :-
    length(Vars, Width),
    Arity is Width//2,
    findall(step(0, 0, Tag, Poly), ( nth0(Tag, Loops, Loop), poly(Vars, Loop, Poly) ), Steps),
    ranking(Domain, [Arity], Steps, 1000000, _, Remaining).

example(ackermann, natural, [M,N,P,Q], [[M = P+1], [M = P, N = Q+1]], []).
example(bounded_increase, natural, [I,N,J,M], [[N >= I+1, J = I+1, M = N]], []).
example(count_down, integer, [X,Y], [[X >= 1, Y = X-1]], []).
example(count_down_unguarded, integer, [X,Y], [[Y = X-1]], [0]).
example(count_down_from_below, integer, [X,Y], [[X =< 0, Y = X-1]], [0]).
example(doubling_away, integer, [X,Y], [[X >= 1, Y = 2*X]], [0]).
example(two_phases, integer, [X,Y,U,V], [[X >= 1, U = X+Y, V = Y-1]], []).
example(no_second_phase, integer, [X,Y,U,V], [[X >= 1, U = X-Y, V = Y-1]], [0]).
example(towards_zero, integer, [X,Y], [[X >= 1, Y = X-1], [X =< -1, Y = X+1]], []).
example(around_zero, integer, [X,Y], [[X >= 1, Y = X-2], [X =< -1, Y = X+2]], [0, 1]).
example(only_the_idle_step, natural, [X,Y], [[X = Y+1], [X = Y]], [1]).

:- begin_tests(measures).

test(extended_svg_agrees_with_trying_every_subset, condition(have_clpq)) :-
    for_seeds(80, sets_are_those_of_every_subset).

test(ranking_drops_no_step_that_can_go_on, forall(range(Domain, _))) :-
    for_seeds(200, endless_steps_remain(Domain)).

test(ranking_leaves, [forall(example(_, Domain, Vars, Loops, Expected)), Found == Expected]) :-
    remaining(Domain, Vars, Loops, Found).

test(the_guard_may_be_on_another_step, Remaining == []) :-
    maplist(poly([X,Y]), [[X >= 0, Y = X], [Y = X-1]], [Test, Decrement]),
    ranking(integer, [1, 1], [step(0, 1, 1, Test), step(1, 0, 2, Decrement)],
            1000000, _, Remaining).

test(a_sum_ranks_what_no_argument_does, Remaining == []) :-
    maplist(poly([X,Y,U,V]), [[U = X-2, V = Y+1], [U = X+1, V = Y-2]], [A, B]),
    ranking(natural, [2], [step(0, 0, 1, A), step(0, 0, 2, B)], 100000, _, Remaining).

test(only_svg_finds_weights, Simple-Svg == [[]]-[[[0-2, 1-1]]]) :-
    poly([X,Y,U,V], [2*X+Y >= 2*U+V+1], Poly),
    decreasing_sets(simple, [2], [loop(0, Poly, [])], 100000, Simple, exact),
    decreasing_sets(svg, [2], [loop(0, Poly, [])], 100000, Svg, exact).

:- end_tests(measures).
