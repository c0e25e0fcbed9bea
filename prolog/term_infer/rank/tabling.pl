:- module(ti_rank_tabling,
          [ untabled_steps/3,           % +Residual, +Steps, -Untabled
            tables_close//3             % +Residual, +Group, +Left
          ]).
:- use_module(library(apply), [exclude/3, foldl/4, foldl/5, maplist/2, maplist/3]).
:- use_module(library(lists), [member/2, nth0/3]).
:- use_module(library(occurs), [sub_var/2]).
:- use_module(library(ordsets), [ord_memberchk/2, ord_union/3]).
:- use_module('../ir/flat', [flat_clauses/3]).
:- use_module('../analysis/sizes', [size_relation/3]).
:- use_module('../specialise/prover_state', [prover_model/2, prover_setting/2]).
:- use_module('../base/kernel', [poly_entails/2]).
:- use_module('../ir/modes', [positions/2]).
:- use_module('../ir/program', [program_definition/3]).
:- use_module(datalog, [builds_no_term/2]).
:- use_module(level_mapping,
              [ mapping_abstraction/2, mapping_positions/3, mapping_steps/5,
                mapping_with_positions/3, new_mapping/5
              ]).
:- use_module('../specialise/symbolic/instantiation', [inst_implies/2]).
:- use_module(ranking, [ranked_steps/5]).
:- use_module('../specialise/residual',
              [node_insts/3, residual_flat/2, residual_node/4, residual_prover/2]).
:- use_module('../specialise/step',
              [ new_step/8, step_args/2, step_fact/2, step_from/2, step_params/2,
                step_tag/2, step_to/2, steps_nodes/2
              ]).

/** <module> Recursion that tabling ends

A tabled predicate is run once for each variant of a call, and each answer is
passed on once. So a group of steps ends if each cycle that remains goes through
a table, and the calls and answers are finitely many. That is so if no term is
ever built. It is also so if the remaining steps make no new argument, and the
ground arguments of a call bound the depth at which its answers are derived: a
left-recursive grammar consumes input in each round.
*/

%!  untabled_steps(+Residual, +Steps, -Untabled) is semidet.
%
%   Untabled are those of Steps that call no table. Fails if that is all.

untabled_steps(Residual, Steps, Untabled) :-
    exclude(enters_table(Residual), Steps, Untabled),
    Untabled \== Steps.

%!  tables_close(+Residual, +Group, +Left)// is semidet.
%
%   The strongly connected Group of steps, of which those Left have no
%   ranking, gives rise to no endless evaluation, provided that every endless
%   path along them enters tables for ever. Emits reasons.

tables_close(Residual, Group, Left) -->
    { steps_nodes(Group, Nodes),
      residual_prover(Residual, Prover),
      maplist(node_key(Residual), Nodes, Keys),
      (   builds_no_term(Prover, Keys)
      ->  true
      ;   maplist(makes_no_argument(Residual), Left),
          \+ prover_setting(Prover, norm(list_length)),
          depth_is_bounded(Residual, Group, Nodes)
      )
    },
    foldl(table_reason(Residual), Left).

enters_table(Residual, Step) :-
    step_to(Step, To),
    node_key(Residual, To, Key),
    residual_prover(Residual, Prover),
    prover_model(Prover, Program),
    program_definition(Program, Key, clauses(Properties, _)),
    memberchk(tabled, Properties).

node_key(Residual, Node, Key) :-
    residual_node(Residual, Node, Key, _).

table_reason(Residual, Step) -->
    (   { enters_table(Residual, Step),
          step_to(Step, To),
          node_key(Residual, To, Key)
        }
    ->  [tabled(Key)]
    ;   []
    ).

% A ground argument is part of an old one or of the program. Any other is a
% fresh variable, or an old argument, or part of the only one that is open.
makes_no_argument(Residual, Step) :-
    step_from(Step, From),
    step_params(Step, Params),
    step_to(Step, To),
    step_args(Step, Args),
    sorted_terms(Residual, From, Params, GroundParams, OpenParams),
    sorted_terms(Residual, To, Args, GroundArgs, OpenArgs),
    forall(member(Arg, GroundArgs),
           ( ground(Arg) ; member(Param, GroundParams), sub_var(Arg, Param) )),
    (   OpenArgs == []
    ->  true
    ;   \+ step_fact(Step, opaque),
        maplist(var, OpenArgs),
        (   OpenParams = [Only],
            compound(Only)
        ->  compound_name_arguments(Only, _, Parts),
            maplist(var, Parts)
        ;   maplist(var, OpenParams)
        )
    ).

sorted_terms(Residual, Node, Terms, Ground, Open) :-
    node_insts(Residual, Node, Insts),
    foldl(sorted_term, Insts, Terms, Ground-Open, []-[]).

sorted_term(Inst, Term, Ground0-Open0, Ground-Open) :-
    (   inst_implies(Inst, ground)
    ->  Ground0-Open0 = [Term|Ground]-Open
    ;   Inst == free
    ->  Ground0-Open0 = Ground-Open
    ;   Ground0-Open0 = Ground-[Term|Open]
    ).

% Steps now lead from an answer to those that it is derived from. Each has
% finitely many successors in size, and no path is infinite.
depth_is_bounded(Residual, Group, Nodes) :-
    residual_flat(Residual, Flat),
    findall(Step,
            (   member(From, Nodes),
                flat_clauses(Flat, From, Clauses),
                member(clause(Params, Goals), Clauses),
                \+ memberchk(fail, Goals),
                member(answer(To, Args), Goals),
                ord_memberchk(To, Nodes),
                new_step(_, From, Params, Goals, To, Args, none, Step)
            ),
            Steps),
    foldl(tagged, Steps, 0, _),
    (   Steps == []
    ->  true
    ;   new_mapping(Residual, term_size, term_size, Group, Inputs),
        maplist(bounded_positions(Inputs), Nodes, Pairs),
        mapping_with_positions(Inputs, Pairs, Mapping),
        mapping_steps(Mapping, Steps, _, Arities, Kernel),
        maplist(bounded_step(Arities), Kernel),
        ranked_steps(Residual, Mapping, Steps, [], _)
    ).

tagged(Step, Tag, Next) :-
    step_tag(Step, Tag),
    Next is Tag + 1.

bounded_positions(Mapping, Node, Node-Positions) :-
    mapping_positions(Mapping, Node, Inputs),
    mapping_abstraction(Mapping, Abstraction),
    size_relation(Abstraction, Node, Relation),
    Node = _:_/Arity,
    positions(Arity, All),
    findall(Output,
            ( member(Output, All), bounded(Relation, Arity, Inputs, Output) ),
            Outputs),
    ord_union(Inputs, Outputs, Positions).

bounded_step(Arities, step(P, Q, _, Polyhedron)) :-
    nth0(P, Arities, Before),
    nth0(Q, Arities, After),
    Width is Before + After,
    positions(Before, Inputs),
    Last is Width - 1,
    forall(between(Before, Last, Output),
           bounded(Polyhedron, Width, Inputs, Output)).

% Any linear bound would do, so a generous one is tried.
bounded(Polyhedron, Width, Inputs, Output) :-
    positions(Width, All),
    foldl(natural, All, Polyhedron, Natural),
    findall(1000*Input, member(Input, Inputs), Monomials),
    poly_entails(Natural, [ge(e(1000000, [-1*Output|Monomials]))]).

natural(Variable, Polyhedron, [ge(e(0, [Variable]))|Polyhedron]).
