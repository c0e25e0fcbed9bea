:- module(ti_level_mapping,
          [ new_mapping/5,              % +Residual, +Name, +Norm, +Steps, -Mapping
            rigid_by_inst/4,            % +Residual, +Norm, +Node, -Pair
            leave_open_terms/2,         % +Residual, +Steps
            open_mapping/4,             % +Residual, +Steps, +Mapping0, -Mapping
            mapping_with_positions/3,   % +Mapping0, +Pairs, -Mapping
            mapping_with_invariants/3,  % +Mapping0, +Pairs, -Mapping
            mapping_name/2,             % +Mapping, -Name
            mapping_abstraction/2,      % +Mapping, -Abstraction
            mapping_positions/3,        % +Mapping, +Node, -Positions
            mapping_width/3,            % +Mapping, +Node, -Width
            mapping_is_blind/2,         % +Mapping, +Steps
            mapping_steps/5,            % +Mapping, +Steps, -Nodes, -Arities, -Kernel
            measured_step/6,            % +Mapping, +Numbers, +Step, -From, -Goals, -To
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
:- use_module('../specialise/symbolic/instantiation', [inst_implies/2]).
:- use_module('../specialise/residual',
              [node_insts/3, residual_abstraction/3, residual_flat/2]).
:- use_module('../specialise/step',
              [ step_args/2, step_from/2, step_goals/2, step_params/2, step_tag/2,
                step_to/2, steps_nodes/2
              ]).
:- use_module(counts, [counted_lists/4]).

/** <module> Steps seen through one norm

A *level mapping* is a norm together with the arguments of each node that are
rigid for it at every call. Only those are shown to the kernel, so a measure that
it finds cannot change once the call is made. It may also have invariants for the
nodes.
*/

%!  new_mapping(+Residual, +Name, +Norm, +Steps, -Mapping) is det.
%
%   Mapping knows what the instantiations of the nodes of Steps say.

new_mapping(Residual, Name, Norm, Steps, mapping(Name, Abstraction, Rigid, None)) :-
    residual_abstraction(Residual, Norm, Abstraction),
    steps_nodes(Steps, Nodes),
    maplist(rigid_by_inst(Residual, Norm), Nodes, Pairs),
    list_to_assoc(Pairs, Rigid),
    empty_assoc(None).

%!  rigid_by_inst(+Residual, +Norm, +Node, -Pair) is det.
%
%   Pair is Node-Positions.

rigid_by_inst(Residual, Norm, Node, Node-Positions) :-
    node_insts(Residual, Node, Insts),
    (   Norm == value
    ->  Needed = real
    ;   Norm == list_length
    ->  Needed = list
    ;   Needed = ground
    ),
    findall(Position,
            ( nth0(Position, Insts, Inst), inst_implies(Inst, Needed) ),
            Positions).

%!  leave_open_terms(+Residual, +Steps) is semidet.
%!  open_mapping(+Residual, +Steps, +Mapping0, -Mapping) is det.
%
%   None of Steps lets an open term grow. Mapping then shows those as well, as
%   they are at the moment of the call; its norm must ignore constants.

leave_open_terms(Residual, Steps) :-
    maplist(step_goals, Steps, Paths),
    residual_flat(Residual, Flat),
    no_growth(Paths, Flat, []).

no_growth(Paths, Flat, Seen0) :-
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
        no_growth(Answers, Flat, Seen)
    ).

relied_on(Goals, Seen0, Seen) :-
    memberchk(holds(no_growth(Nodes)), Goals),
    sort(Nodes, Sorted),
    ord_union(Seen0, Sorted, Seen).

open_mapping(Residual, Steps, Mapping0, Mapping) :-
    steps_nodes(Steps, Nodes),
    findall(Node-Positions,
            (   member(Node, Nodes),
                node_insts(Residual, Node, Insts),
                findall(I, ( nth0(I, Insts, Inst), Inst \== free ), Positions)
            ),
            Pairs),
    mapping_with_positions(Mapping0, Pairs, Mapping).

%!  mapping_with_positions(+Mapping0, +Pairs, -Mapping) is det.
%!  mapping_with_invariants(+Mapping0, +Pairs, -Mapping) is det.
%
%   Pairs are Node-Positions, the arguments to show, or Node-Polyhedron.

mapping_with_invariants(mapping(Name, Abstraction, Rigid, _), Pairs,
                      mapping(Name, Abstraction, Rigid, Invariants)) :-
    list_to_assoc(Pairs, Invariants).

mapping_with_positions(mapping(Name, Abstraction, _, Invariants), Pairs,
                     mapping(Name, Abstraction, Rigid, Invariants)) :-
    list_to_assoc(Pairs, Rigid).

%!  mapping_name(+Mapping, -Name) is det.
%!  mapping_abstraction(+Mapping, -Abstraction) is det.
%!  mapping_positions(+Mapping, +Node, -Positions) is det.
%!  mapping_width(+Mapping, +Node, -Width) is det.

mapping_name(mapping(Name, _, _, _), Name).

mapping_abstraction(mapping(_, Abstraction, _, _), Abstraction).

mapping_positions(mapping(_, _, Rigid, _), Node, Positions) :-
    get_assoc(Node, Rigid, Positions).

mapping_width(Mapping, Node, Width) :-
    mapping_positions(Mapping, Node, Positions),
    length(Positions, Width).

%!  mapping_is_blind(+Mapping, +Steps) is semidet.
%
%   Mapping shows no argument of any of Steps.

mapping_is_blind(Mapping, Steps) :-
    \+ ( member(Step, Steps),
         step_from(Step, From),
         mapping_positions(Mapping, From, [_|_])
       ).

%!  mapping_steps(+Mapping, +Steps, -Nodes, -Arities, -Kernel) is det.
%
%   Kernel are Steps as the kernel has them, with the Nodes numbered in order.
%   A step that no sizes satisfy is left out.

mapping_steps(Mapping, Steps, Nodes, Arities, Kernel) :-
    steps_nodes(Steps, Nodes),
    key_numbers(Nodes, Numbers, _),
    maplist(mapping_width(Mapping), Nodes, Arities),
    maplist(step_clause(Mapping, Numbers), Steps, Clauses),
    mapping_abstraction(Mapping, Abstraction),
    abstraction_domain(Abstraction, Domain),
    budget(refinement, Budget),
    size_steps(Domain, Arities, Clauses, Budget, Kernel, _).

step_clause(Mapping, Numbers, Step, clause(P, Before, Goals)) :-
    step_tag(Step, Tag),
    step_from(Step, From),
    measured_step(Mapping, Numbers, Step, P-Before, Own, Q-After),
    append(Own, [step(Q, After, Tag)], Body),
    arg(4, Mapping, Invariants),
    (   get_assoc(From, Invariants, Invariant)
    ->  Goals = [in(Invariant, Before)|Body]
    ;   Goals = Body
    ),
    number_variables(Before-Goals).

%!  measured_step(+Mapping, +Numbers, +Step, -From, -Goals, -To) is det.
%
%   The kernel's Goals hold between From and To, each a node's number with the
%   expressions for the arguments shown.

measured_step(Mapping, Numbers, Step, P-Before, Kernel, Q-After) :-
    step_from(Step, From),
    step_params(Step, Params),
    step_goals(Step, Goals),
    step_to(Step, To),
    step_args(Step, Args),
    mapping_abstraction(Mapping, Abstraction),
    abstraction_norm(Abstraction, Norm),
    (   memberchk(Norm, [list_length, text_length]),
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
    shown(Mapping, Numbers, From, Heads, P-Before),
    shown(Mapping, Numbers, To, Exprs, Q-After).

counted(Goal, [Kernel|Goals], Goals) :-
    (   Goal = same(A, B)
    ->  constraint(A =:= B, Kernel)
    ;   Kernel = Goal
    ).

shown(Mapping, Numbers, Node, Exprs, Number-Shown) :-
    get_assoc(Node, Numbers, Number),
    mapping_positions(Mapping, Node, Positions),
    at_positions(Positions, Exprs, Shown).

%!  at_positions(+Positions, +List, -Selected) is det.

at_positions(Positions, List, Selected) :-
    foldl(at_position(List), Positions, Selected, []).

at_position(List, Position, [Element|Rest], Rest) :-
    nth0(Position, List, Element).
