:- module(test_sizes_cover_the_least_model, []).
:- use_module(library(apply), [maplist/2, maplist/3]).
:- use_module(library(lists), [append/3, member/2, nth0/3, numlist/3]).
:- use_module(library(plunit)).
:- use_module(library(random), [random_between/3]).
:- use_module('../../prolog/term_infer/base/kernel').
:- use_module(linear).

% The oracle runs clauses of three variables on every valuation in a small range.

range(natural, 0-2).
range(integer, -1-1).

random_clause(Arities, Kinds, clause(P, Head, Body)) :-
    random_atom(Arities, P, Head),
    list_of(0-4, random_goal(Arities, Kinds, 2), Body).

random_atom(Arities, P, Arguments) :-
    length(Arities, Count),
    P is random(Count),
    nth0(P, Arities, Arity),
    list_of(Arity, random_argument, Arguments).

random_argument(Argument) :-
    V is random(3),
    random_expression(3, [1, 1, 1, 1, 2, -1], Any),
    one_of([e(0, [V]), e(0, [V]), e(1, [V]), e(0, []), Any], Argument).

random_goal(Arities, Kinds, Depth, Goal) :-
    one_of(Kinds, Kind),
    random_goal(Kind, Arities, Kinds, Depth, Goal).

random_goal(or, Arities, Kinds, Depth, or(A, B)) :-
    Depth > 0,
    !,
    Inner is Depth-1,
    maplist(list_of(0-2, random_goal(Arities, Kinds, Inner)), [A, B]).
random_goal(rel, Arities, _, _, rel(P, Arguments)) :-
    !,
    random_atom(Arities, P, Arguments).
random_goal(step, Arities, _, _, step(P, Arguments, Tag)) :-
    !,
    random_atom(Arities, P, Arguments),
    Tag is random(1000000).
random_goal(in, _, _, _, in(Poly, Arguments)) :-
    !,
    random_poly(2, 2, [-1, 1, 2], Poly),
    list_of(2, random_argument, Arguments).
random_goal(_, _, _, _, Constraint) :-
    random_constraint(3, [-2, -1, 1, 1, 2], Constraint).

arguments(Domain, Point, Exprs, Values) :-
    maplist(value(Point), Exprs, Values),
    (   Domain == natural
    ->  maplist(=<(0), Values)
    ;   true
    ).

% Event is `success`, or a step that is reached.
run([], _, success).
run([Goal|Goals], State, Event) :-
    run_goal(Goal, State, First),
    (   First == success
    ->  run(Goals, State, Event)
    ;   Event = First
    ).

run_goal(eq(E), s(_, _, Point), success) :- holds(Point, [eq(E)]).
run_goal(ge(E), s(_, _, Point), success) :- holds(Point, [ge(E)]).
run_goal(in(Poly, Exprs), s(Domain, _, Point), success) :-
    arguments(Domain, Point, Exprs, Values),
    holds(Values, Poly).
run_goal(rel(P, Exprs), s(Domain, Model, Point), success) :-
    arguments(Domain, Point, Exprs, Values),
    memberchk(P-Values, Model).
run_goal(or(A, B), State, Event) :-
    findall(Found, ( run(A, State, Found) ; run(B, State, Found) ), All),
    sort(All, Events),
    member(Event, Events).
run_goal(step(_, _, _), _, success).
run_goal(step(Q, Exprs, Tag), s(Domain, _, Point), step(Q, Values, Tag)) :-
    arguments(Domain, Point, Exprs, Values).

event(Domain, Clauses, Model, P, Values, Event) :-
    member(clause(P, Head, Body), Clauses),
    range(Domain, Range),
    tuple(3, Range, Point),
    arguments(Domain, Point, Head, Values),
    run(Body, s(Domain, Model, Point), Event).

least_model(Domain, Clauses, Model0, Model) :-
    findall(P-Values, event(Domain, Clauses, Model0, P, Values, success), Atoms),
    sort(Atoms, Model1),
    (   Model1 == Model0
    ->  Model = Model0
    ;   least_model(Domain, Clauses, Model1, Model)
    ).

relations_hold(Domain) :-
    list_of(1-3, one_of([0, 1, 2, 3, 3]), Arities),
    list_of(2-6, random_clause(Arities, [rel, rel, rel, or, in, step, constraint]), Clauses),
    random_between(1, 4, Widening),
    least_model(Domain, Clauses, [], Model),
    forall(member(Budget, [0, 1, 10000000]),
           ( size_relations(Domain, Arities, Clauses, Widening, Budget, Polys, _),
             covers(Polys, Model) )),
    % A hard clause that adds nothing forces the cheaper domain on the others.
    Clauses = [First|_],
    hardened(First, Hard),
    size_relations(Domain, Arities, [Hard|Clauses], Widening, 1, Cheap, _),
    covers(Cheap, Model),
    maplist(with_hard_callee, Clauses, Calling),
    size_relations(Domain, Arities, Calling, Widening, 100000, Coarse, _),
    covers(Coarse, Model).

covers(Polys, Model) :-
    forall(member(P-Values, Model), ( nth0(P, Polys, Poly), holds(Values, Poly) )).

hardened(clause(P, Head, Body), clause(P, Head, Goals)) :-
    list_of(30, dense_constraint, Dense),
    append(Dense, Body, Goals).

with_hard_callee(clause(P, Head, Body), clause(P, Head, [in(Dense, Arguments)|Body])) :-
    list_of(30, dense_constraint, Dense),
    findall(e(0, [V]), between(10, 20, V), Arguments).

% Holds when the variables from 3 are 0.
dense_constraint(ge(e(9, Monomials))) :-
    findall(K*V, ( between(3, 10, V), K is random(19)-9 ), Monomials).

steps_hold(Domain) :-
    list_of(1-2, one_of([0, 1, 2, 3]), Arities),
    list_of(1-3, random_clause(Arities, [step, step, or, or, in, constraint]), Clauses),
    maplist(hardened, Clauses, Hard),
    findall(P-Values-Step,
            ( event(Domain, Clauses, [], P, Values, Step), Step \== success ),
            Events0),
    sort(Events0, Events),
    forall(member(Some-Budget, [Clauses-0, Clauses-10000000, Hard-1]),
           ( size_steps(Domain, Arities, Some, Budget, Steps, _),
             maplist(covered_by(Steps), Events) )).

covered_by(Steps, P-Before-step(Q, After, Tag)) :-
    append(Before, After, Point),
    member(step(P, Q, Tag, Poly), Steps),
    holds(Point, Poly),
    !.

% Equal on the natural numbers.
relation_is(Vars, Comparisons, Poly) :-
    poly(Vars, Comparisons, Expected),
    findall(ge(e(0, [V])), nth0(V, Vars, _), Bounds),
    append(Bounds, Poly, Found),
    append(Bounds, Expected, Wanted),
    poly_entails(Found, Expected),
    poly_entails(Wanted, Poly).

variable(V, e(0, [V])).

:- begin_tests(sizes).

test(relations_hold_on_any_budget, forall(range(Domain, _))) :-
    for_seeds(150, relations_hold(Domain)).

test(steps_hold_on_any_budget, forall(range(Domain, _))) :-
    for_seeds(100, steps_hold(Domain)).

test(split_gives_halves) :-
    size_relations(natural, [3],
                   [ clause(0, [e(0,[]), e(0,[]), e(0,[])], []),
                     clause(0, [e(1,[0]), e(1,[1]), e(0,[2])],
                            [rel(0, [e(0,[0]), e(0,[2]), e(0,[1])])])
                   ],
                   4, 100000, [Poly], exact),
    relation_is([X,Y,Z], [X = Y+Z, Z =< Y, Y =< Z+1], Poly).

test(no_base_clause_gives_the_empty_relation, Polys == [[ge(e(-1,[]))]]) :-
    size_relations(natural, [1], [clause(0, [e(1,[0])], [rel(0, [e(0,[0])])])],
                   3, 100000, Polys, exact).

test(parity_prunes_a_step, Steps == []) :-
    size_steps(integer, [1], [clause(0, [e(0,[0])], [eq(e(1,[2*0])), step(0, [e(0,[0])], 1)])],
               100000, Steps, exact).

test(the_cheaper_domain_keeps_orderings) :-
    set_random(seed(1)),
    Base = clause(0, [e(0,[]), e(0,[0]), e(0,[0])], []),
    Rule = clause(0, [e(1,[0]), e(0,[1]), e(1,[2])], [rel(0, [e(0,[0]), e(0,[1]), e(0,[2])])]),
    hardened(Base, Hard),
    size_relations(natural, [3], [Hard, Rule], 3, 1, [Poly], exhausted),
    relation_is([X,Y,Z], [Z >= X, Z >= Y], Poly).

test(a_hard_callee_does_not_cost_the_sum) :-
    set_random(seed(1)),
    Base = clause(0, [e(0,[]), e(0,[0]), e(0,[0])], []),
    Rule = clause(0, [e(1,[0]), e(0,[1]), e(1,[2])], [rel(0, [e(0,[0]), e(0,[1]), e(0,[2])])]),
    with_hard_callee(Rule, Hard),
    size_relations(natural, [3], [Base, Hard], 3, 100000, [Poly], exhausted),
    relation_is([X,Y,Z], [Z = X+Y], Poly).

test(a_hard_clause_keeps_its_descent) :-
    set_random(seed(1)),
    hardened(clause(0, [e(1,[0])], [step(0, [e(0,[0])], 1)]), Hard),
    size_steps(natural, [1], [Hard], 1, [step(0, 0, 1, Poly)], exhausted),
    relation_is([X,Y], [X >= Y+1], Poly).

test(facts_need_no_budget) :-
    findall(clause(0, [e(I,[]), e(J,[])], []), ( between(1, 20000, I), J is 2*I ), Facts),
    size_relations(natural, [2], Facts, 3, 1, [Poly], exact),
    relation_is([X,Y], [Y = 2*X, X >= 1, X =< 20000], Poly).

test(a_table_with_many_corners_gets_few_constraints) :-
    findall([I,J], ( between(1, 3000, I), J is I*I ), Points),
    findall(clause(0, [e(I,[]), e(J,[])], []), member([I,J], Points), Facts),
    size_relations(natural, [2], Facts, 3, 1000000, [Poly], _),
    length(Poly, Length),
    Length =< 30,
    forall(member(Point, Points), holds(Point, Poly)).

test(a_long_list_counts_as_one_variable) :-
    numlist(0, 99999, Vars),
    size_relations(natural, [2], [clause(0, [e(7,Vars), e(0,[0])], [ge(e(0,[0]))])],
                   3, 1000000, [Poly], exact),
    relation_is([X,Y], [X >= Y+7], Poly).

test(a_long_clause_is_exact) :-
    findall(in([ge(e(-1,[0,-1*1]))], [e(0,[I]), e(0,[J])]),
            ( between(1, 2000, J), I is J-1 ), Goals),
    size_relations(natural, [2], [clause(0, [e(0,[0]), e(0,[2000])], Goals)],
                   3, 1000000, [Poly], exact),
    relation_is([X,Y], [X >= Y+2000], Poly).

test(disjunctions_in_a_row_are_joined) :-
    findall(or([eq(e(-1,[I,-1*J]))], [eq(e(-2,[I,-1*J]))]),
            ( between(1, 40, J), I is J-1 ), Goals),
    size_relations(natural, [2], [clause(0, [e(0,[0]), e(0,[40])], Goals)],
                   3, 1000000, [Poly], exact),
    relation_is([X,Y], [X >= Y+40, X =< Y+80], Poly).

test(arity_200_is_exact) :-
    first(200, Vars),
    maplist(variable, Vars, [X,Y|Rest]),
    size_relations(natural, [200],
                   [ clause(0, [e(0,[]), e(0,[])|Rest], []),
                     clause(0, [e(1,[0]), e(1,[1])|Rest], [rel(0, [X,Y|Rest])])
                   ],
                   3, 2000000, [Poly], exact),
    relation_is([A,B], [A = B], Poly).

:- end_tests(sizes).
