:- module(ti_level_mapping,
          [ new_gauge/5,                % +Residual, +Name, +Norm, +Steps, -Gauge
            rigid_by_kind/4,            % +Residual, +Norm, +Node, -Pair
            leave_open_terms/2,         % +Residual, +Steps
            open_gauge/4,               % +Residual, +Steps, +Gauge0, -Gauge
            gauge_with_positions/3,     % +Gauge0, +Pairs, -Gauge
            gauge_with_invariants/3,    % +Gauge0, +Pairs, -Gauge
            gauge_name/2,               % +Gauge, -Name
            gauge_abstraction/2,        % +Gauge, -Abstraction
            gauge_positions/3,          % +Gauge, +Node, -Positions
            gauge_width/3,              % +Gauge, +Node, -Width
            gauge_is_blind/2,           % +Gauge, +Steps
            gauge_steps/5,              % +Gauge, +Steps, -Nodes, -Arities, -Kernel
            measured_step/6,            % +Gauge, +Numbers, +Step, -From, -Goals, -To
            at_positions/3              % +Positions, +List, -Selected
          ]).
:- use_module(library(apply), [foldl/4, maplist/3]).
:- use_module(library(assoc), [empty_assoc/1, get_assoc/3, list_to_assoc/2]).
:- use_module(library(lists), [append/3, member/2, nth0/3]).
:- use_module(library(ordsets), [ord_subtract/3, ord_union/3]).
:- use_module('../analysis/abstract', [abstract_clause/4, number_variables/1]).
:- use_module('../analysis/abstraction', [abstraction_norm/2]).
:- use_module('../base/budgets', [budget/2]).
:- use_module('../ir/flat', [flat_clauses/3]).
:- use_module('../analysis/linear_expressions', [constraint/2]).
:- use_module('../analysis/sizes',
              [abstraction_domain/2, key_numbers/3, size_goals/4]).
:- use_module('../base/kernel', [size_steps/6]).
:- use_module('../specialise/symbolic/instantiation', [kind_implies/2]).
:- use_module('../specialise/residual',
              [ residual_abstraction/3, residual_flat/2, residual_node/4,
                steps_nodes/2
              ]).
:- use_module(counts, [counted_lists/4]).

/** <module> Steps seen through one norm

A *gauge* is a norm together with the arguments of each node that are rigid for
it at every call. Only those are shown to the kernel, so a measure that it finds
cannot change once the call is made. It may also have invariants for the nodes.
*/

%!  new_gauge(+Residual, +Name, +Norm, +Steps, -Gauge) is det.
%
%   Gauge knows what the kinds of the nodes of Steps say.

new_gauge(Residual, Name, Norm, Steps, gauge(Name, Abstraction, Rigid, None)) :-
    residual_abstraction(Residual, Norm, Abstraction),
    steps_nodes(Steps, Nodes),
    maplist(rigid_by_kind(Residual, Norm), Nodes, Pairs),
    list_to_assoc(Pairs, Rigid),
    empty_assoc(None).

%!  rigid_by_kind(+Residual, +Norm, +Node, -Pair) is det.
%
%   Pair is Node-Positions.

rigid_by_kind(Residual, Norm, Node, Node-Positions) :-
    residual_node(Residual, Node, _, pattern(_, Kinds)),
    (   Norm == value
    ->  Needed = clean
    ;   Norm == list_length
    ->  Needed = list
    ;   Needed = ground
    ),
    findall(Position,
            ( nth0(Position, Kinds, Kind), kind_implies(Kind, Needed) ),
            Positions).

%!  leave_open_terms(+Residual, +Steps) is semidet.
%!  open_gauge(+Residual, +Steps, +Gauge0, -Gauge) is det.
%
%   None of Steps lets an open term grow. Gauge then shows those as well, as
%   they are at the moment of the call; its norm must ignore constants.

leave_open_terms(Residual, Steps) :-
    findall(Goals, member(step(_, _, _, Goals, _, _, _), Steps), Paths),
    residual_flat(Residual, Flat),
    untouched(Paths, Flat, []).

untouched(Paths, Flat, Seen0) :-
    foldl(relied_on, Paths, Seen0, Seen),
    ord_subtract(Seen, Seen0, New),
    (   New == []
    ->  true
    ;   findall(Goals,
                (   member(Node, New),
                    flat_clauses(Flat, Node, Clauses),
                    member(clause(_, Goals), Clauses),
                    \+ memberchk(fail, Goals)
                ),
                Answers),
        untouched(Answers, Flat, Seen)
    ).

relied_on(Goals, Seen0, Seen) :-
    memberchk(holds(untouched(Nodes)), Goals),
    sort(Nodes, Sorted),
    ord_union(Seen0, Sorted, Seen).

open_gauge(Residual, Steps, Gauge0, Gauge) :-
    steps_nodes(Steps, Nodes),
    findall(Node-Positions,
            (   member(Node, Nodes),
                residual_node(Residual, Node, _, pattern(_, Kinds)),
                findall(I, ( nth0(I, Kinds, Kind), Kind \== free ), Positions)
            ),
            Pairs),
    gauge_with_positions(Gauge0, Pairs, Gauge).

%!  gauge_with_positions(+Gauge0, +Pairs, -Gauge) is det.
%!  gauge_with_invariants(+Gauge0, +Pairs, -Gauge) is det.
%
%   Pairs are Node-Positions, the arguments to show, or Node-Polyhedron.

gauge_with_invariants(gauge(Name, Abstraction, Rigid, _), Pairs,
                      gauge(Name, Abstraction, Rigid, Invariants)) :-
    list_to_assoc(Pairs, Invariants).

gauge_with_positions(gauge(Name, Abstraction, _, Invariants), Pairs,
                     gauge(Name, Abstraction, Rigid, Invariants)) :-
    list_to_assoc(Pairs, Rigid).

%!  gauge_name(+Gauge, -Name) is det.
%!  gauge_abstraction(+Gauge, -Abstraction) is det.
%!  gauge_positions(+Gauge, +Node, -Positions) is det.
%!  gauge_width(+Gauge, +Node, -Width) is det.

gauge_name(gauge(Name, _, _, _), Name).

gauge_abstraction(gauge(_, Abstraction, _, _), Abstraction).

gauge_positions(gauge(_, _, Rigid, _), Node, Positions) :-
    get_assoc(Node, Rigid, Positions).

gauge_width(Gauge, Node, Width) :-
    gauge_positions(Gauge, Node, Positions),
    length(Positions, Width).

%!  gauge_is_blind(+Gauge, +Steps) is semidet.
%
%   Gauge shows no argument of any of Steps.

gauge_is_blind(Gauge, Steps) :-
    \+ ( member(step(_, From, _, _, _, _, _), Steps),
         gauge_positions(Gauge, From, [_|_])
       ).

%!  gauge_steps(+Gauge, +Steps, -Nodes, -Arities, -Kernel) is det.
%
%   Kernel are Steps as the kernel has them, with the Nodes numbered in order.
%   A step that no sizes satisfy is left out.

gauge_steps(Gauge, Steps, Nodes, Arities, Kernel) :-
    steps_nodes(Steps, Nodes),
    key_numbers(Nodes, Numbers, _),
    maplist(gauge_width(Gauge), Nodes, Arities),
    maplist(step_clause(Gauge, Numbers), Steps, Clauses),
    gauge_abstraction(Gauge, Abstraction),
    abstraction_domain(Abstraction, Domain),
    budget(refinement, Budget),
    size_steps(Domain, Arities, Clauses, Budget, Kernel, _).

step_clause(Gauge, Numbers, Step, clause(P, Before, Goals)) :-
    Step = step(Tag, From, _, _, _, _, _),
    measured_step(Gauge, Numbers, Step, P-Before, Own, Q-After),
    append(Own, [step(Q, After, Tag)], Body),
    arg(4, Gauge, Invariants),
    (   get_assoc(From, Invariants, Invariant)
    ->  Goals = [in(Invariant, Before)|Body]
    ;   Goals = Body
    ),
    number_variables(Before-Goals).

%!  measured_step(+Gauge, +Numbers, +Step, -From, -Goals, -To) is det.
%
%   The kernel's Goals hold between From and To, each a node's number with the
%   expressions for the arguments shown.

measured_step(Gauge, Numbers, step(_, From, Params, Goals, To, Args, _), P-Before,
              Kernel, Q-After) :-
    gauge_abstraction(Gauge, Abstraction),
    abstraction_norm(Abstraction, Norm),
    (   Norm == list_length,
        memberchk(holds(counts(_, _)), Goals)
    ->  counted_lists(Goals, Lists, Lengths, Arithmetic)
    ;   Lists-Arithmetic = []-[]
    ),
    length(Lists, Count),
    append(Goals, [answer(counted:lists/Count, Lists), answer(To, Args)], Body),
    abstract_clause(Norm, From, clause(Params, Body), clause(Heads, Abstract)),
    once(append(Prefix, [answer(counted:_, Lengths)|Last], Abstract)),
    once(append(Values, [answer(_, Exprs)], Last)),
    append(Prefix, Values, Known),
    empty_assoc(None),
    size_goals(Known, Abstraction, None, Sizes),
    foldl(counted, Arithmetic, Kernel, Sizes),
    shown(Gauge, Numbers, From, Heads, P-Before),
    shown(Gauge, Numbers, To, Exprs, Q-After).

counted(Goal, [Kernel|Goals], Goals) :-
    (   Goal = same(A, B)
    ->  constraint(A =:= B, Kernel)
    ;   Kernel = Goal
    ).

shown(Gauge, Numbers, Node, Exprs, Number-Shown) :-
    get_assoc(Node, Numbers, Number),
    gauge_positions(Gauge, Node, Positions),
    at_positions(Positions, Exprs, Shown).

%!  at_positions(+Positions, +List, -Selected) is det.

at_positions(Positions, List, Selected) :-
    foldl(at_position(List), Positions, Selected, []).

at_position(List, Position, [Element|Rest], Rest) :-
    nth0(Position, List, Element).
