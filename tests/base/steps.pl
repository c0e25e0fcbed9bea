:- module(ti_test_steps,
          [ random_steps/4,             % +Kind, +Predicates, -Arities, -Steps
            transition/6,               % +Arities, +Steps, +Range, -From, -To, -Tag
            cyclic_tags/4               % +Arities, +Steps, +Range, -Tags
          ]).
:- use_module(library(apply), [foldl/5]).
:- use_module(library(lists), [append/2, append/3, member/2, nth0/3]).
:- use_module(library(ugraphs), [transitive_closure/2, vertices_edges_to_ugraph/3]).
:- use_module(linear).

/** <module> Random graphs of steps, and their runs on a few small values
*/

%!  random_steps(+Kind, +Predicates, -Arities, -Steps) is det.
%
%   Kind is `size_change` (only x >= y and x > y, from head to call) or `linear`.
%   Predicates is a range for their number. The tags are 0, 1, ...

random_steps(Kind, Predicates, Arities, Steps) :-
    list_of(Predicates, one_of([1, 2, 2]), Arities),
    length(Arities, Count),
    first(Count, Ring),
    list_of(0-3, one_of(Ring), Extra),
    findall(P-Q, ( member(P, Ring), Q is (P+1) mod Count
                 ; member(P, Extra), one_of(Ring, Q)
                 ),
            Edges),
    foldl(random_step(Kind, Arities), Edges, Steps, 0, _).

random_step(Kind, Arities, P-Q, step(P, Q, Tag, Poly), Tag, Next) :-
    Next is Tag+1,
    nth0(P, Arities, N),
    nth0(Q, Arities, M),
    Last is N+M-1,
    findall(Constraints,
            ( between(N, Last, Y), random_update(Kind, N, Y, Constraints) ),
            Updates),
    (   Kind == linear
    ->  one_of([N, N, Last], Width),
        random_poly(Width, 2, [-1, 1, 1, 2, -2], Guards)
    ;   Guards = []
    ),
    append([Guards|Updates], Poly).

random_update(Kind, N, Y, Constraints) :-
    X is random(N),
    Z is random(N),
    Weak = ge(e(0, [X, -1*Y])),
    Strict = ge(e(-1, [Z, -1*Y])),
    (   Kind == size_change
    ->  one_of([[], [Weak], [Weak], [Strict], [Weak, Strict]], Constraints)
    ;   random_expression(N, [-1, 1, 1, 2], e(C, Monomials)),
        one_of([-2, -1, -1, 0, 0, 1], D),
        Shift = eq(e(D, [X, -1*Y])),
        one_of([[Weak], [Strict], [Shift], [Shift], [eq(e(C, [-1*Y|Monomials]))]], Constraints)
    ).

%!  transition(+Arities, +Steps, +Range, -From, -To, -Tag) is nondet.
%
%   A step leads from one state P-Values to another, with all values in Range.

transition(Arities, Steps, Range, P-Before, Q-After, Tag) :-
    member(step(P, Q, Tag, Poly), Steps),
    nth0(P, Arities, N),
    nth0(Q, Arities, M),
    tuple(N, Range, Before),
    tuple(M, Range, After),
    append(Before, After, Point),
    holds(Point, Poly).

%!  cyclic_tags(+Arities, +Steps, +Range, -Tags) is det.
%
%   Tags are those on a cycle of states: they can surely be taken for ever.

cyclic_tags(Arities, Steps, Range, Tags) :-
    findall((From-To)-Tag, transition(Arities, Steps, Range, From, To, Tag), Tagged),
    findall(Edge, member(Edge-_, Tagged), Edges),
    vertices_edges_to_ugraph([], Edges, Graph),
    transitive_closure(Graph, Closure),
    findall(Tag,
            ( member((From-To)-Tag, Tagged),
              memberchk(To-Reached, Closure),
              memberchk(From, Reached)
            ),
            Found),
    sort(Found, Tags).
