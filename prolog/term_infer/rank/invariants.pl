:- module(ti_invariants,
          [ flow_may_tell/2,            % +Residual, +Steps
            sharper_mapping/4           % +Residual, +Steps, +Mapping0, -Mapping
          ]).
:- use_module(library(apply), [exclude/3, foldl/4, foldl/5, maplist/3]).
:- use_module(library(assoc), [get_assoc/3]).
:- use_module(library(lists), [member/2, nth0/3]).
:- use_module(library(ordsets), [ord_union/3]).
:- use_module(library(pairs), [pairs_keys_values/3]).
:- use_module('../analysis/abstract', [number_variables/1]).
:- use_module('../analysis/abstraction',
              [abstraction_norm/2, abstraction_setting/2]).
:- use_module('../base/budgets', [budget/2]).
:- use_module('../analysis/checking', [call_patterns/5]).
:- use_module('../analysis/bounds', [or_too_large/2]).
:- use_module('../analysis/sizes', [abstraction_domain/2, key_numbers/3]).
:- use_module('../base/kernel',
              [poly_entails/2, poly_project/3, pos_consequences/2, size_relations/7]).
:- use_module(level_mapping,
              [ mapping_abstraction/2, mapping_positions/3, mapping_steps/5,
                mapping_width/3, mapping_with_invariants/3, mapping_with_positions/3,
                measured_step/6, rigid_by_inst/4
              ]).
:- use_module('../specialise/non_decreasing', [has_built_term/3]).
:- use_module('../specialise/residual',
              [node_insts/3, residual_entry/2, residual_spend/2, residual_steps/2]).
:- use_module('../specialise/step',
              [ step_args/2, step_from/2, step_goals/2, step_to/2, steps_nodes/2,
                steps_to/3
              ]).

/** <module> What follows from the way that a loop is reached

An *invariant* of a node is a polyhedron that holds the sizes of all its calls.
*/

%!  sharper_mapping(+Residual, +Steps, +Mapping0, -Mapping) is det.
%
%   Mapping has invariants for the nodes of Steps, and shows the arguments that
%   call patterns in Pos find rigid.

sharper_mapping(Residual, Steps, Mapping0, Mapping) :-
    steps_nodes(Steps, Ends),
    residual_steps(Residual, All),
    steps_to(All, Ends, Leading),
    length(Leading, Count),
    foldl(add_goals, Leading, 0, Goals),
    Cost is 10 * Count + 3 * Goals,
    residual_spend(Residual, Cost),
    steps_nodes(Leading, Nodes),
    mapping_abstraction(Mapping0, Abstraction),
    abstraction_norm(Abstraction, Norm),
    maplist(rigid_by_inst(Residual, Norm), Nodes, ByInst),
    residual_entry(Residual, Entry),
    (   Norm \== value,
        flow_may_tell(Residual, Steps)
    ->  Extra is 3 * Cost,
        residual_spend(Residual, Extra),
        rigid_by_flow(Abstraction, Entry, ByInst, Pairs)
    ;   Pairs = ByInst
    ),
    mapping_with_positions(Mapping0, Pairs, Wider),
    least_invariants(Wider, Entry, Nodes, Leading, Least),
    (   Norm == value,
        budget(bounded_steps, MostSteps),
        Count =< MostSteps,
        budget(bounded_arguments, Most),
        forall(member(_-Positions, Pairs), ( length(Positions, N), N =< Most ))
    ->  residual_spend(Residual, Cost),
        with_bounds(Wider, Entry, Nodes, Leading, Least, Invariants)
    ;   Invariants = Least
    ),
    with_invariants(Wider, Nodes, Invariants, Mapping).

add_goals(Step, Count0, Count) :-
    step_goals(Step, Goals),
    length(Goals, Length),
    Count is Count0 + Length.

with_invariants(Mapping0, Nodes, Polyhedra, Mapping) :-
    pairs_keys_values(Pairs, Nodes, Polyhedra),
    mapping_with_invariants(Mapping0, Pairs, Mapping).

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
    \+ ( member(Step, Leading), step_from(Step, Entry) ).

passes_built_term(Residual, Step) :-
    step_to(Step, To),
    step_args(Step, Args),
    step_goals(Step, Goals),
    node_insts(Residual, To, Insts),
    has_built_term(Insts, Args, Goals).

rigid_by_flow(Abstraction, Entry, ByInst, Pairs) :-
    (   memberchk(Entry-Given, ByInst),
        or_too_large(call_patterns(Abstraction, Entry, and(Given), Patterns, _),
                     fail)
    ->  maplist(with_pattern(Patterns), ByInst, Pairs)
    ;   Pairs = ByInst
    ).

with_pattern(Patterns, Node-Own, Node-Positions) :-
    (   memberchk(Node-Pattern, Patterns),
        pos_consequences(Pattern, Implied)
    ->  ord_union(Own, Implied, Positions)
    ;   Positions = Own
    ).

% The calls of a node are the answers of a program that runs the steps forwards.
least_invariants(Mapping, Entry, Nodes, Steps, Polyhedra) :-
    key_numbers(Nodes, Numbers, _),
    maplist(mapping_width(Mapping), Nodes, Arities),
    get_assoc(Entry, Numbers, P),
    mapping_positions(Mapping, Entry, Positions),
    findall(e(0, [Position]), member(Position, Positions), Anything),
    maplist(forward_clause(Mapping, Numbers), Steps, Clauses),
    mapping_abstraction(Mapping, Abstraction),
    abstraction_domain(Abstraction, Domain),
    abstraction_setting(Abstraction, widening(Widening)),
    budget(refinement, Budget),
    size_relations(Domain, Arities, [clause(P, Anything, [])|Clauses], Widening,
                   Budget, Polyhedra, _).

forward_clause(Mapping, Numbers, Step, clause(Q, After, [rel(P, Before)|Goals])) :-
    measured_step(Mapping, Numbers, Step, P-Before, Goals, Q-After),
    number_variables(Before-After-Goals).

% Widening loses the bound of a loop that counts up to an equality. So whatever
% holds after one step is taken to hold always, until a step shows otherwise.
with_bounds(Mapping0, Entry, Nodes, Steps, Least, Invariants) :-
    with_invariants(Mapping0, Nodes, Least, Mapping),
    mapping_steps(Mapping, Steps, Nodes, Arities, Kernel),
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
