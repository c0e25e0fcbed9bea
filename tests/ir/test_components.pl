:- module(test_components, []).
:- use_module(library(lists), [append/3, member/2, numlist/3]).
:- use_module(library(plunit)).
:- use_module(library(random), [maybe/2, random_between/3]).
:- use_module(library(ugraphs), [transitive_closure/2]).
:- use_module(library(term_infer/ir/graph), [components/2, reaching/3]).

/** <module> The call graph's components, against its transitive closure */

graph(Seed, Graph) :-
    set_random(seed(Seed)),
    random_between(1, 12, Size),
    numlist(1, Size, Vertices),
    Odds is Size + 2,
    findall(V-Ws,
            ( member(V, Vertices), findall(W, ( member(W, Vertices), maybe(2, Odds) ), Ws) ),
            Graph).

path(Closure, V, W) :-
    member(V-Ws, Closure),
    member(W, Ws).

component(Closure, Component) :-
    member(V-_, Closure),
    (   setof(W, ( path(Closure, V, W), path(Closure, W, V) ), Members)
    ->  Component = component(Members, true)
    ;   Component = component([V], false)
    ).

:- begin_tests(components).

test(they_are_those_of_the_closure, [forall(between(1, 200, Seed)), Found == Expected]) :-
    graph(Seed, Graph),
    transitive_closure(Graph, Closure),
    setof(Component, component(Closure, Component), Expected),
    components(Graph, Components),
    msort(Components, Found).

test(callees_come_first, [forall(between(1, 200, Seed)), fail]) :-
    graph(Seed, Graph),
    components(Graph, Components),
    append(_, [component(Earlier, _)|Rest], Components),
    member(component(Later, _), Rest),
    member(V, Earlier),
    member(W, Later),
    path(Graph, V, W).

test(reaching_is_the_closure_backwards, [forall(between(1, 200, Seed)), Found == Expected]) :-
    graph(Seed, Graph),
    transitive_closure(Graph, Closure),
    setof(V, ( V = 1 ; path(Closure, V, 1) ), Expected),
    reaching(Graph, [1], Found).

:- end_tests(components).
