:- module(ti_residual,
          [ residual_program/4,         % +Context, +Key, +Kinds, -Residual
            residual_with_cases/3,      % +Residual0, +Definitions, -Residual
            residual_study/2,           % +Residual, -Study
            residual_effort/2,          % +Residual, ?Effort
            residual_flat/2,            % +Residual, -Flat
            residual_entry/2,           % +Residual, -Node
            residual_node/4,            % +Residual, ?Node, -Key, -Pattern
            residual_steps/2,           % +Residual, -Steps
            residual_spend/2,           % +Residual, +Steps
            residual_abstraction/3,     % +Residual, +Norm, -Abstraction
            steps_to/3,                 % +Steps, +Nodes, -Leading
            steps_nodes/2,              % +Steps, -Nodes
            steps_cycles/2              % +Steps, -Groups
          ]).
:- use_module(library(apply), [foldl/4, foldl/5, include/3, maplist/3]).
:- use_module(library(assoc), [gen_assoc/3, get_assoc/3, list_to_assoc/2]).
:- use_module(library(lists), [append/3, member/2, same_length/2]).
:- use_module(library(ordsets), [ord_memberchk/2, ord_union/3]).
:- use_module(library(pairs), [group_pairs_by_key/2, pairs_values/2]).
:- use_module('../analysis/abstraction', [extended_abstraction/3]).
:- use_module('../ir/flat', [flat_extended/4]).
:- use_module(prover_state, [study_abstraction/3, study_flat/2]).
:- use_module('../ir/graph', [components/2]).
:- use_module(context,
              [ context_effort/2, context_spend/2, context_study/2, enter_node/2,
                not_worth_trying/4, numbered_node/5, pattern_node/4
              ]).
:- use_module(evaluate, [pattern_items/4]).
:- use_module('../base/fuel', [give_up/1]).

/** <module> The cut-free program that a query gives rise to

An infinite run of the query has an infinite chain of calls, and so an infinite
path of *steps* between nodes. A step is step(Tag, From, Params, Goals, To, Args,
Site). The flat program holds a failing clause for each step, and a clause for
each answer, beside the original predicates.
*/

%!  residual_program(+Context, +Key, +Kinds, -Residual) is det.
%
%   Residual covers the calls of Key on arguments of Kinds.

residual_program(Context, Key, Kinds,
                 residual(Context, Extended, Entry, Nodes, Steps)) :-
    same_length(Kinds, Args),
    pattern_node(Context, all(Key), pattern(Args, Kinds), Entry),
    nodes(0, Context, Pairs, Definitions, 0-Steps, _-[]),
    list_to_assoc(Pairs, Nodes),
    context_study(Context, Study),
    study_flat(Study, Original),
    extended(Study, Original, Definitions, Extended).

%!  residual_with_cases(+Residual0, +Definitions, -Residual) is det.
%
%   Add predicates, as Key-Clauses, that are no nodes.

residual_with_cases(residual(Context, Flat-_, Entry, Nodes, Steps), Definitions,
                    residual(Context, Extended, Entry, Nodes, Steps)) :-
    context_study(Context, Study),
    extended(Study, Flat, Definitions, Extended).

extended(Study, Original, Definitions, Flat-Kept) :-
    flat_extended(Original, Definitions, Flat, _),
    maplist(kept_abstraction(Study, Flat), [term_size, list_length, value], Kept).

kept_abstraction(Study, Flat, Norm, Norm-Abstraction) :-
    study_abstraction(Study, Norm, Original),
    extended_abstraction(Original, Flat, Abstraction).

nodes(Number, Context, Pairs0, Definitions0, Steps0, Steps) :-
    (   numbered_node(Context, Number, Node, Use, Pattern)
    ->  enter_node(Context, Node),
        pattern_items(Context, Use, Pattern, Found),
        arg(1, Use, Key),
        distinct_variants(Found, Items),
        foldl(item_clause(Node), Items, Clauses, Steps0, Steps1),
        (   Number =:= 0,
            member(step(Params, Goals, To, Args, _), Items),
            not_worth_trying(Context, Key, Pattern,
                             step(_, Node, Params, Goals, To, Args, _))
        ->  give_up(standstill)
        ;   true
        ),
        Pairs0 = [Node-(Key-Pattern)|Pairs],
        Definitions0 = [Node-Clauses|Definitions],
        Next is Number + 1,
        nodes(Next, Context, Pairs, Definitions, Steps1, Steps)
    ;   Pairs0 = [],
        Definitions0 = [],
        Steps = Steps0
    ).

distinct_variants(Terms, Distinct) :-
    setup_call_cleanup(trie_new(Seen),
                       include(trie_insert(Seen), Terms, Distinct),
                       trie_destroy(Seen)).

item_clause(From, Item, clause(Params, Body), Tag-Steps0, Next-Steps) :-
    (   Item = step(Params, Goals, To, Args, Site)
    ->  append(Goals, [call(To, Args, Site), fail], Body),
        Steps0 = [step(Tag, From, Params, Goals, To, Args, Site)|Steps],
        Next is Tag + 1
    ;   Item = answer(Params, Body),
        Next-Steps = Tag-Steps0
    ).

%!  residual_study(+Residual, -Study) is det.
%!  residual_effort(+Residual, ?Effort) is semidet.
%!  residual_flat(+Residual, -Flat) is det.
%!  residual_entry(+Residual, -Node) is det.
%!  residual_steps(+Residual, -Steps) is det.
%!  residual_spend(+Residual, +Steps) is det.

residual_study(residual(Context, _, _, _, _), Study) :-
    context_study(Context, Study).

residual_effort(residual(Context, _, _, _, _), Effort) :-
    context_effort(Context, Effort).

residual_flat(residual(_, Flat-_, _, _, _), Flat).

residual_entry(residual(_, _, Entry, _, _), Entry).

residual_steps(residual(_, _, _, _, Steps), Steps).

residual_spend(residual(Context, _, _, _, _), Steps) :-
    context_spend(Context, Steps).

%!  residual_abstraction(+Residual, +Norm, -Abstraction) is det.

residual_abstraction(residual(Context, Flat-Kept, _, _, _), Norm, Abstraction) :-
    (   memberchk(Norm-Known, Kept)
    ->  Abstraction = Known
    ;   context_study(Context, Study),
        kept_abstraction(Study, Flat, Norm, _-Abstraction)
    ).

%!  residual_node(+Residual, ?Node, -Key, -Pattern) is nondet.
%
%   Node stands for Key under Pattern. Semidet if Node is given.

residual_node(residual(_, _, _, Nodes, _), Node, Key, Pattern) :-
    (   ground(Node)
    ->  get_assoc(Node, Nodes, Key-Pattern)
    ;   gen_assoc(Node, Nodes, Key-Pattern)
    ).

%!  steps_nodes(+Steps, -Nodes) is det.
%
%   Nodes is the ordered set of the ends of Steps.

steps_nodes(Steps, Nodes) :-
    findall(Node,
            (   member(step(_, From, _, _, To, _, _), Steps),
                ( Node = From ; Node = To )
            ),
            All),
    sort(All, Nodes).

%!  steps_to(+Steps, +Nodes, -Leading) is det.
%
%   Leading are the Steps on the paths to the ordered set Nodes.

steps_to(Steps, Nodes, Leading) :-
    include(step_into(Nodes), Steps, Into),
    steps_nodes(Into, Found),
    ord_union(Nodes, Found, More),
    (   More == Nodes
    ->  Leading = Into
    ;   steps_to(Steps, More, Leading)
    ).

step_into(Nodes, step(_, _, _, _, To, _, _)) :-
    ord_memberchk(To, Nodes).

%!  steps_cycles(+Steps, -Groups) is det.
%
%   Groups are the Steps that lie on cycles, by strongly connected component.

steps_cycles(Steps, Groups) :-
    findall(From-To, member(step(_, From, _, _, To, _, _), Steps), Edges),
    sort(Edges, Sorted),
    group_pairs_by_key(Sorted, Graph),
    components(Graph, Components),
    findall(Node-First,
            (   member(component([First|Others], true), Components),
                member(Node, [First|Others])
            ),
            Homes),
    list_to_assoc(Homes, Home),
    foldl(inner_step(Home), Steps, Inner, []),
    keysort(Inner, Ordered),
    group_pairs_by_key(Ordered, Grouped),
    pairs_values(Grouped, Groups).

inner_step(Home, Step) -->
    (   { Step = step(_, From, _, _, To, _, _),
          get_assoc(From, Home, Component),
          get_assoc(To, Home, Component)
        }
    ->  [Component-Step]
    ;   []
    ).
