:- module(test_loops_cover_every_cycle, []).
:- use_module(library(apply), [maplist/2, maplist/3]).
:- use_module(library(lists), [append/3, member/2, nth0/3]).
:- use_module(library(ordsets), [ord_subtract/3, ord_union/3]).
:- use_module(library(plunit)).
:- use_module(library(random), [random_permutation/2]).
:- use_module(library(ugraphs), [transitive_closure/2, vertices_edges_to_ugraph/3]).
:- use_module('../../prolog/term_infer/base/kernel').
:- use_module(linear).
:- use_module(steps).

proves(Arities, Steps, Budget) :-
    binary_clauses(Arities, Steps, Budget, Loops, _),
    decreasing_sets(svg, Arities, Loops, 10000000, Sets, _),
    \+ memberchk([], Sets).

% Every run from a predicate back to it satisfies one of its loops.
runs_are_covered :-
    random_steps(linear, 1-3, Arities, Steps),
    binary_clauses(Arities, Steps, 10000000, Loops, exact),
    findall(From-To, transition(Arities, Steps, 0-2, From, To, _), Edges),
    vertices_edges_to_ugraph([], Edges, Graph),
    transitive_closure(Graph, Closure),
    forall(( member((P-Before)-Reached, Closure), member(P-After, Reached) ),
           ( append(Before, After, Point),
             member(loop(P, Poly, _), Loops),
             holds(Point, Poly) )),
    forall(member(loop(P, _, Tags), Loops), path(Tags, Steps, P, P)).

path([], _, P, P).
path([Tag|Tags], Steps, P, R) :-
    memberchk(step(P, Q, Tag, _), Steps),
    path(Tags, Steps, Q, R).

no_cycle_is_proved :-
    random_steps(linear, 1-6, Arities, Steps),
    (   cyclic_tags(Arities, Steps, 0-2, [])
    ->  true
    ;   \+ ( member(Budget, [0, 1, 10000000]), proves(Arities, Steps, Budget) )
    ).

% The size-change principle, naively: every idempotent graph of the closure has
% an argument that decreases in place.
size_change_terminates(Arities, Steps) :-
    maplist(size_change_graph(Arities), Steps, Graphs0),
    sort(Graphs0, Graphs),
    closure(Graphs, Graphs, Graphs, All),
    forall(( member(G, All), composition(G, G, G) ),
           ( G = g(_, _, Arcs), member(arc(I, I, 1), Arcs) )).

size_change_graph(Arities, step(P, Q, _, Poly), g(P, Q, Arcs)) :-
    nth0(P, Arities, N),
    findall(arc(X, J, Strict),
            ( member(ge(e(C, [X, -1*Y])), Poly), J is Y-N, Strict is -C ),
            All),
    sort(All, Arcs).

composition(g(P, Q, As), g(Q, R, Bs), g(P, R, Cs)) :-
    findall(arc(I, K, S),
            ( member(arc(I, J, S1), As), member(arc(J, K, S2), Bs), S is max(S1, S2) ),
            All),
    sort(All, Sorted),
    Cs = Sorted.

closure([], _, All, All) :- !.
closure(New, Graphs, All0, All) :-
    findall(C, ( member(A, New), member(B, Graphs), composition(A, B, C) ), Found0),
    sort(Found0, Found),
    ord_subtract(Found, All0, Next),
    ord_union(All0, Next, All1),
    closure(Next, Graphs, All1, All).

decides_size_change :-
    random_steps(size_change, 1-5, Arities, Steps),
    (   size_change_terminates(Arities, Steps)
    ->  proves(Arities, Steps, 10000000)
    ;   \+ proves(Arities, Steps, 10000000)
    ).

% Permutes Arity arguments at random, taking Drop off the first.
shuffle(Arity, P, Q, Drop, step(P, Q, P, Poly)) :-
    first(Arity, Sources),
    random_permutation(Sources, Targets),
    findall(eq(e(C, [X, -1*Y])),
            ( nth0(X, Targets, T), Y is Arity+T, ( X == 0 -> C is -Drop ; C = 0 ) ),
            Poly).

% Keeps the first argument in place, less Drop, and permutes the other 13.
wide_step(P, Q, Drop, step(P, Q, P, [eq(e(C, [0, -1*14]))|Poly])) :-
    C is -Drop,
    findall(I, between(1, 13, I), Sources),
    random_permutation(Sources, Targets),
    findall(ge(e(0, [X, -1*Y])), ( nth0(I, Targets, T), X is I+1, Y is 14+T ), Poly).

wide_component(Count, LastDrop, Arities, [Last|Steps]) :-
    set_random(seed(Count)),
    length(Arities, Count),
    maplist(=(14), Arities),
    first(Count, All),
    findall(Step,
            ( member(P, All),
              ( Q is (P+1) mod Count ; Q is random(Count) ),
              ( Q > P -> Drop = 0 ; Drop = 1 ),
              wide_step(P, Q, Drop, Step)
            ),
            Steps),
    Top is Count-1,
    wide_step(Top, 0, LastDrop, Last).

:- begin_tests(loops).

test(every_run_satisfies_a_loop) :-
    for_seeds(300, runs_are_covered).

test(a_graph_with_a_cycle_of_states_is_not_proved) :-
    for_seeds(200, no_cycle_is_proved).

test(closure_decides_size_change_termination) :-
    for_seeds(300, decides_size_change).

test(split_has_the_three_binary_clauses_of_the_paper) :-
    Vars = [X1,X2,X3,Y1,Y2,Y3],
    poly(Vars, [X1 = Y1+1, X2 = Y3+1, X3 = Y2], Step),
    maplist(poly(Vars),
            [ [X1 >= Y1+1, X2 >= Y3+1, X3 = Y2],
              [X1 >= Y1+1, X2 >= Y2+1, X3 >= Y3+1],
              [X1 >= Y1+1, X2 >= Y3+1, X3 >= Y2+1]
            ],
            [Once, Even, Odd]),
    binary_clauses([3], [step(0, 0, 5, Step)], 100000, Loops, exact),
    Loops = [loop(0, A, [5]), loop(0, B, [5,5]), loop(0, C, [5,5,5])],
    forall(member(P-Q, [A-Once, B-Even, C-Odd]), ( poly_entails(P, Q), poly_entails(Q, P) )).

test(ackermann_needs_both_arguments, Sets == [[[0-1]], [[1-1]]]) :-
    maplist(poly([M,N,M1,N1]),
            [[M = M1+1, N = 0, N1 = 1], [M = M1, M >= 1, N = N1+1], [M = M1+1, N >= 1]],
            [A, B, C]),
    binary_clauses([2], [step(0,0,1,A), step(0,0,2,B), step(0,0,3,C)], 100000, Loops, exact),
    decreasing_sets(svg, [2], Loops, 100000, Found, exact),
    msort(Found, Sets).

test(a_large_component_is_proved_coarsely, forall(member(Count, [30, 400]))) :-
    wide_component(Count, 1, Arities, Steps),
    proves(Arities, Steps, 2000000).

test(a_large_component_that_loops_is_not) :-
    wide_component(30, 0, Arities, Steps),
    \+ proves(Arities, Steps, 2000000).

test(permuted_arguments_keep_their_sum, forall(member(Arity, [30, 200]))) :-
    set_random(seed(1)),
    maplist(shuffle(Arity, 0, 0), [1, 1, 0], [A, B, Idle]),
    proves([Arity], [A, B], 2000000),
    \+ proves([Arity], [A, Idle], 200000).

test(no_budget_leaves_a_bare_loop, Loops == [loop(0, [], [])]) :-
    binary_clauses([1, 1], [step(0, 0, 1, [ge(e(-1, [0, -1*1]))]), step(0, 1, 2, [])],
                   0, Loops, exhausted).

:- end_tests(loops).
