:- module(ti_retraction,
          [ retracting_steps/4          % +Residual, +Steps, -Left, -Reasons
          ]).
:- use_module(library(apply), [partition/4]).
:- use_module(library(lists), [member/2]).
:- use_module('../ir/body', [body_goal/2]).
:- use_module('../ir/flat', [flat_cone/3]).
:- use_module('../ir/program',
              [program_definition/3, program_property/2, program_roots/2]).
:- use_module('../specialise/context', [context_hooks/2]).
:- use_module('../specialise/prover_state', [prover_flat/2, prover_model/2]).
:- use_module('../specialise/residual',
              [residual_context/2, residual_node/4, residual_prover/2]).
:- use_module('../specialise/step',
              [step_fact/2, step_from/2, steps_nodes/2, steps_sites/2]).
:- use_module('../specialise/symbolic/side_facts', [clause_table/2]).

/** <module> Loops that empty a dynamic predicate

The measure is the number of its clauses. A retract/1 that has succeeded saw a
clause when it was called, and that clause is gone. Backtracking undoes no assert,
so every goal that the loop reaches counts, and not only those on its steps. A
goal that a caller has delayed could be anything.
*/

%!  retracting_steps(+Residual, +Steps, -Left, -Reasons) is semidet.
%
%   An infinite path along Steps ends up taking only those Left, which are
%   fewer.

retracting_steps(Residual, Steps, Left, [retracts(Key, Sites, Table)]) :-
    member(Step, Steps),
    step_fact(Step, retracted(Module:Table)),
    is_users(Residual, Module),
    residual_context(Residual, Context),
    context_hooks(Context, false),
    \+ may_add(Residual, Steps, Table),
    !,
    partition(retracts(Module:Table), Steps, Retracting, Left),
    steps_sites(Retracting, Sites),
    step_from(Step, Node),
    residual_node(Residual, Node, Key, _).

retracts(Table, Step) :-
    step_fact(Step, retracted(Table)),
    !.

% A goal that is known only by its contract may add to its own library's tables.
is_users(Residual, Module) :-
    residual_prover(Residual, Prover),
    prover_model(Prover, Program),
    (   program_property(Program, module(Module))
    ->  true
    ;   program_roots(Program, Roots),
        memberchk(Module:_, Roots)
    ).

may_add(Residual, Steps, Table) :-
    steps_nodes(Steps, Nodes),
    findall(Key, ( member(Node, Nodes), residual_node(Residual, Node, Key, _) ), Keys),
    residual_prover(Residual, Prover),
    prover_flat(Prover, Flat),
    prover_model(Prover, Program),
    flat_cone(Flat, Keys, Cone),
    member(Reached, Cone),
    program_definition(Program, Reached, clauses(_, Clauses)),
    member(clause(_, Body, _), Clauses),
    body_goal(Body, Goal),
    (   Goal = unknown(_, _)
    ;   Goal = call(Callee, Args, _),
        adds(Callee, Args, Table)
    ).

adds(system:'$assumed'/1, _, _).
adds(system:copy_predicate_clauses/2, _, _).
adds(system:Name/_, [Clause|_], Table) :-
    memberchk(Name, [assert, asserta, assertz]),
    \+ ( clause_table(Clause, Other), Other \== Table ).
