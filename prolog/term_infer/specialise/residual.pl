:- module(ti_residual,
          [ residual_program/4,         % +Context, +Use, +Pattern, -Residual
            linked_residual/4,          % +Residual0, +Steps, +Answers, -Residual
            residual_with_cases/3,      % +Residual0, +Definitions, -Residual
            residual_context/2,         % +Residual, -Context
            residual_prover/2,          % +Residual, -Prover
            residual_flat/2,            % +Residual, -Flat
            residual_entry/2,           % +Residual, -Node
            residual_steps/2,           % +Residual, -Steps
            residual_answers/2,         % +Residual, -Answers
            residual_node/4,            % +Residual, ?Node, -Key, -Pattern
            node_insts/3,               % +Residual, +Node, -Insts
            residual_spend/2,           % +Residual, +Count
            residual_abstraction/3      % +Residual, +Norm, -Abstraction
          ]).
:- use_module(library(apply), [foldl/4, include/3, maplist/3]).
:- use_module(library(assoc),
              [assoc_to_keys/2, gen_assoc/3, get_assoc/3, list_to_assoc/2]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module(library(pairs), [group_pairs_by_key/2]).
:- use_module(library(record), [(record)/1, op(_, _, record)]).
:- use_module('../analysis/abstraction', [extended_abstraction/3]).
:- use_module('../base/memo', [memo_add/2, with_memo/2]).
:- use_module('../base/steps', [give_up/1]).
:- use_module('../ir/flat', [flat_extended/4]).
:- use_module(context,
              [ context_prover/2, context_spend/2, not_worth_trying/4,
                numbered_node/5, pattern_node/4
              ]).
:- use_module(evaluate, [pattern_items/4]).
:- use_module(non_decreasing, [has_built_term/3]).
:- use_module(prover_state, [prover_abstraction/3, prover_flat/2]).
:- use_module(step, [new_step/8, step_args/2, step_clause/2, step_goals/2, step_to/2]).

/** <module> The cut-free program that a query gives rise to

An infinite run of the query has an infinite chain of calls, and so an infinite
path of steps between nodes. Beside its steps, a node has *answers*, each as
Node-clause(Params, Goals).

Size relations need a *linked* residual program. That has a flat program, in
which the original predicates are joined by the nodes: each with its answers, and
with a failing clause for each of its steps.
*/

%!  residual_context(+Residual, -Context) is det.
%!  residual_entry(+Residual, -Node) is det.
%!  residual_steps(+Residual, -Steps) is det.
%!  residual_answers(+Residual, -Answers) is det.
%!  residual_flat(+Residual, -Flat) is det.

:- record residual(context, entry, nodes, steps, answers, flat=none,
                   abstractions=[]).

%!  residual_program(+Context, +Use, +Pattern, -Residual) is det.
%
%   Residual covers the calls for Use under Pattern. It is not yet linked.

residual_program(Context, Use, Pattern, Residual) :-
    pattern_node(Context, Use, Pattern, Entry),
    nodes(0, Context, [Entry], Pairs, items(0, Steps, Answers), items(_, [], [])),
    list_to_assoc(Pairs, Nodes),
    make_residual([ context(Context), entry(Entry), nodes(Nodes), steps(Steps),
                    answers(Answers)
                  ],
                  Residual).

% Bare are the nodes that the query reaches with no built term, so that no caller
% can help their loops.
nodes(Number, Context, Bare0, Pairs0, Items0, Items) :-
    (   numbered_node(Context, Number, Node, Use, Pattern)
    ->  pattern_items(Context, Use, Pattern, Found),
        distinct_variants(Found, Distinct),
        arg(1, Use, Key),
        foldl(item(Node), Distinct, Items0, Items1),
        (   memberchk(Node, Bare0)
        ->  Items0 = items(_, Steps, _),
            bare_steps(Steps, Context, Key-Pattern, Bare0, Bare)
        ;   Bare = Bare0
        ),
        Pairs0 = [Node-(Key-Pattern)|Pairs],
        Next is Number + 1,
        nodes(Next, Context, Bare, Pairs, Items1, Items)
    ;   Pairs0 = [],
        Items = Items0
    ).

distinct_variants(Terms, Distinct) :-
    with_memo(Seen, include(is_new(Seen), Terms, Distinct)).

is_new(Seen, Term) :-
    variant_sha1(Term, Hash),
    memo_add(Seen, Hash).

item(From, Item, items(Tag, Steps0, Answers0), items(Next, Steps, Answers)) :-
    (   Item = calls(Params, Goals, To, Args, Site)
    ->  new_step(Tag, From, Params, Goals, To, Args, Site, Step),
        Next is Tag + 1,
        Steps0-Answers0 = [Step|Steps]-Answers
    ;   Item = answer(Params, Goals),
        Next = Tag,
        Steps0-Answers0 = Steps-[From-clause(Params, Goals)|Answers]
    ).

% Steps is the open list of those that were just found.
bare_steps(Steps, Context, Key-Pattern, Bare0, Bare) :-
    (   var(Steps)
    ->  Bare = Bare0
    ;   Steps = [Step|Others],
        step_to(Step, To),
        (   not_worth_trying(Context, Key, Pattern, Step)
        ->  give_up(non_decreasing)
        ;   \+ memberchk(To, Bare0),
            To = residual(Number):_,
            numbered_node(Context, Number, _, _, pattern(_, Insts)),
            step_args(Step, Args),
            step_goals(Step, Goals),
            \+ has_built_term(Insts, Args, Goals)
        ->  Bare1 = [To|Bare0]
        ;   Bare1 = Bare0
        ),
        bare_steps(Others, Context, Key-Pattern, Bare1, Bare)
    ).

%!  linked_residual(+Residual0, +Steps, +Answers, -Residual) is det.
%
%   Residual is linked, with Steps and Answers in place of those of Residual0.

linked_residual(Residual0, Steps, Answers, Residual) :-
    residual_nodes(Residual0, Nodes),
    assoc_to_keys(Nodes, Keys),
    findall(Node-none, member(Node, Keys), Empty),
    maplist(step_clause, Steps, Failing),
    append(Failing, Answers, Clauses),
    append(Empty, Clauses, All),
    keysort(All, Sorted),
    group_pairs_by_key(Sorted, Grouped),
    maplist(definition, Grouped, Definitions),
    residual_prover(Residual0, Prover),
    prover_flat(Prover, Original),
    set_residual_fields([steps(Steps), answers(Answers), flat(Original)],
                        Residual0, Residual1),
    residual_with_cases(Residual1, Definitions, Residual).

definition(Node-[none|Clauses], Node-Clauses).

%!  residual_with_cases(+Residual0, +Definitions, -Residual) is det.
%
%   Add predicates, as Key-Clauses, to the flat program of Residual0.

residual_with_cases(Residual0, Definitions, Residual) :-
    residual_flat(Residual0, Flat0),
    flat_extended(Flat0, Definitions, Flat, _),
    residual_prover(Residual0, Prover),
    maplist(norm_abstraction(Prover, Flat), [term_size, list_length, value], Kept),
    set_residual_fields([flat(Flat), abstractions(Kept)], Residual0, Residual).

norm_abstraction(Prover, Flat, Norm, Norm-Abstraction) :-
    prover_abstraction(Prover, Norm, Original),
    extended_abstraction(Original, Flat, Abstraction).

%!  residual_abstraction(+Residual, +Norm, -Abstraction) is det.

residual_abstraction(Residual, Norm, Abstraction) :-
    residual_abstractions(Residual, Kept),
    (   memberchk(Norm-Known, Kept)
    ->  Abstraction = Known
    ;   residual_prover(Residual, Prover),
        residual_flat(Residual, Flat),
        norm_abstraction(Prover, Flat, Norm, _-Abstraction)
    ).

%!  residual_prover(+Residual, -Prover) is det.
%!  residual_spend(+Residual, +Count) is det.

residual_prover(Residual, Prover) :-
    residual_context(Residual, Context),
    context_prover(Context, Prover).

residual_spend(Residual, Count) :-
    residual_context(Residual, Context),
    context_spend(Context, Count).

%!  residual_node(+Residual, ?Node, -Key, -Pattern) is nondet.
%!  node_insts(+Residual, +Node, -Insts) is det.
%
%   Node stands for Key under Pattern, and has arguments of Insts. Semidet if
%   Node is given.

residual_node(Residual, Node, Key, Pattern) :-
    residual_nodes(Residual, Nodes),
    (   nonvar(Node)
    ->  get_assoc(Node, Nodes, Key-Pattern)
    ;   gen_assoc(Node, Nodes, Key-Pattern)
    ).

node_insts(Residual, Node, Insts) :-
    residual_node(Residual, Node, _, pattern(_, Insts)).
