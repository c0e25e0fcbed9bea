:- module(ti_invariants,
          [ flow_may_tell/2,            % +Residual, +Steps
            sharper_gauge/4             % +Residual, +Steps, +Gauge0, -Gauge
          ]).
:- use_module(library(apply), [exclude/3, foldl/4, foldl/5, maplist/3]).
:- use_module(library(assoc), [get_assoc/3]).
:- use_module(library(lists), [member/2, nth0/3]).
:- use_module(library(occurs), [sub_var/2]).
:- use_module(library(ordsets), [ord_union/3]).
:- use_module(library(pairs), [pairs_keys_values/3]).
:- use_module('../analysis/abstract', [number_variables/1]).
:- use_module('../analysis/abstraction',
              [abstraction_norm/2, abstraction_setting/2]).
:- use_module('../base/budgets', [budget/2]).
:- use_module('../analysis/checking', [call_patterns/5]).
:- use_module('../analysis/groundness', [or_too_large/2]).
:- use_module('../analysis/sizes', [abstraction_domain/2, key_numbers/3]).
:- use_module('../base/kernel',
              [poly_entails/2, poly_project/3, pos_consequences/2, size_relations/7]).
:- use_module(level_mapping,
              [ gauge_abstraction/2, gauge_positions/3, gauge_steps/5,
                gauge_width/3, gauge_with_invariants/3, gauge_with_positions/3,
                measured_step/6, rigid_by_kind/4
              ]).
:- use_module('../specialise/symbolic/instantiation', [kind_implies/2]).
:- use_module('../specialise/residual',
              [ residual_entry/2, residual_node/4, residual_spend/2,
                residual_steps/2, steps_nodes/2, steps_to/3
              ]).

/** <module> What follows from the way that a loop is reached

An *invariant* of a node is a polyhedron that holds the sizes of all its calls.
*/

%!  sharper_gauge(+Residual, +Steps, +Gauge0, -Gauge) is det.
%
%   Gauge has invariants for the nodes of Steps, and shows the arguments that
%   call patterns in Pos find rigid.

sharper_gauge(Residual, Steps, Gauge0, Gauge) :-
    steps_nodes(Steps, Ends),
    residual_steps(Residual, All),
    steps_to(All, Ends, Leading),
    length(Leading, Count),
    Cost is 15 * Count,
    residual_spend(Residual, Cost),
    steps_nodes(Leading, Nodes),
    gauge_abstraction(Gauge0, Abstraction),
    abstraction_norm(Abstraction, Norm),
    maplist(rigid_by_kind(Residual, Norm), Nodes, ByKind),
    residual_entry(Residual, Entry),
    (   Norm \== value,
        flow_may_tell(Residual, Steps)
    ->  Extra is 3 * Cost,
        residual_spend(Residual, Extra),
        rigid_by_flow(Abstraction, Entry, ByKind, Pairs)
    ;   Pairs = ByKind
    ),
    gauge_with_positions(Gauge0, Pairs, Wider),
    least_invariants(Wider, Entry, Nodes, Leading, Least),
    (   Norm == value,
        Count =< 40,
        forall(member(_-Positions, Pairs), \+ Positions = [_,_,_,_,_,_,_|_])
    ->  residual_spend(Residual, Cost),
        with_bounds(Wider, Entry, Nodes, Leading, Least, Invariants)
    ;   Invariants = Least
    ),
    with_invariants(Wider, Nodes, Invariants, Gauge).

with_invariants(Gauge0, Nodes, Polyhedra, Gauge) :-
    pairs_keys_values(Pairs, Nodes, Polyhedra),
    gauge_with_invariants(Gauge0, Pairs, Gauge).

%!  flow_may_tell(+Residual, +Steps) is semidet.
%
%   Every way into Steps from the query has an argument that is not known to be
%   ground, and that a call or a clause has built.

flow_may_tell(Residual, Steps) :-
    steps_nodes(Steps, Nodes),
    residual_steps(Residual, All),
    residual_entry(Residual, Entry),
    exclude(passes_built_term(Residual), All, Plain),
    steps_to(Plain, Nodes, Leading),
    \+ memberchk(Entry, Nodes),
    \+ memberchk(step(_, Entry, _, _, _, _, _), Leading).

passes_built_term(Residual, step(_, _, _, Goals, To, Args, _)) :-
    residual_node(Residual, To, _, pattern(_, Kinds)),
    pairs_keys_values(Pairs, Kinds, Args),
    member(Kind-Arg, Pairs),
    \+ kind_implies(Kind, ground),
    (   nonvar(Arg)
    ;   member(answer(_, Earlier), Goals),
        sub_var(Arg, Earlier)
    ),
    !.

rigid_by_flow(Abstraction, Entry, ByKind, Pairs) :-
    (   memberchk(Entry-Given, ByKind),
        or_too_large(call_patterns(Abstraction, Entry, and(Given), Patterns, _),
                     fail)
    ->  maplist(with_pattern(Patterns), ByKind, Pairs)
    ;   Pairs = ByKind
    ).

with_pattern(Patterns, Node-Own, Node-Positions) :-
    (   memberchk(Node-Pattern, Patterns),
        pos_consequences(Pattern, Implied)
    ->  ord_union(Own, Implied, Positions)
    ;   Positions = Own
    ).

% The calls of a node are the answers of a program that runs the steps forwards.
least_invariants(Gauge, Entry, Nodes, Steps, Polyhedra) :-
    key_numbers(Nodes, Numbers, _),
    maplist(gauge_width(Gauge), Nodes, Arities),
    get_assoc(Entry, Numbers, P),
    gauge_positions(Gauge, Entry, Positions),
    findall(e(0, [Position]), member(Position, Positions), Anything),
    maplist(forward_clause(Gauge, Numbers), Steps, Clauses),
    gauge_abstraction(Gauge, Abstraction),
    abstraction_domain(Abstraction, Domain),
    abstraction_setting(Abstraction, widening(Widening)),
    budget(refinement, Budget),
    size_relations(Domain, Arities, [clause(P, Anything, [])|Clauses], Widening,
                   Budget, Polyhedra, _).

forward_clause(Gauge, Numbers, Step, clause(Q, After, [rel(P, Before)|Goals])) :-
    measured_step(Gauge, Numbers, Step, P-Before, Goals, Q-After),
    number_variables(Before-After-Goals).

% Widening loses the bound of a loop that counts up to an equality. So whatever
% holds after one step is taken to hold always, until a step shows otherwise.
with_bounds(Gauge0, Entry, Nodes, Steps, Least, Invariants) :-
    with_invariants(Gauge0, Nodes, Least, Gauge),
    gauge_steps(Gauge, Steps, Nodes, Arities, Kernel),
    nth0(Start, Nodes, Entry),
    findall(Q-Bound,
            (   length(Kernel, Count),
                Count =< 64,
                member(Step, Kernel),
                Step = step(_, Q, _, _),
                Q \== Start,
                bound_after(Arities, Step, Bound)
            ),
            Found),
    sort(Found, Guesses),
    surviving(Guesses, Arities, Kernel, Bounds),
    foldl(add_bounds(Bounds), Least, Invariants, 0, _).

bound_after(Arities, step(P, Q, _, Polyhedron), Bound) :-
    nth0(P, Arities, First),
    nth0(Q, Arities, Width),
    Last is First + Width - 1,
    findall(Variable, between(First, Last, Variable), After),
    poly_project(Polyhedron, After, Image),
    member(ge(Expr), Image),
    Back is -First,
    shifted(Back, ge(Expr), Bound).

surviving(Guesses, Arities, Kernel, Bounds) :-
    foldl(upheld(Arities), Kernel, Guesses, Left),
    (   Left == Guesses
    ->  Bounds = Guesses
    ;   surviving(Left, Arities, Kernel, Bounds)
    ).

upheld(Arities, step(P, Q, _, Polyhedron), Guesses, Left) :-
    findall(Bound, member(P-Bound, Guesses), Known, Polyhedron),
    nth0(P, Arities, First),
    exclude(broken(Known, Q, First), Guesses, Left).

broken(Known, Q, First, Q-Bound) :-
    shifted(First, Bound, After),
    \+ poly_entails(Known, [After]).

add_bounds(Bounds, Least, Invariant, P, Next) :-
    findall(Bound, member(P-Bound, Bounds), Invariant, Least),
    Next is P + 1.

shifted(By, ge(e(Constant, Monomials0)), ge(e(Constant, Monomials))) :-
    maplist(shifted_monomial(By), Monomials0, Monomials).

shifted_monomial(By, Monomial, K*Shifted) :-
    (   Monomial = K*Variable
    ->  true
    ;   K*Variable = 1*Monomial
    ),
    Shifted is Variable + By.
