:- module(ti_step,
          [ new_step/8,                 % ?Tag, +From, +Params, +Goals, +To, +Args,
                                        % +Site, -Step
            step_tag/2,                 % +Step, -Tag
            step_from/2,                % +Step, -Node
            step_params/2,              % +Step, -Params
            step_goals/2,               % +Step, -Goals
            step_to/2,                  % +Step, -Node
            step_args/2,                % +Step, -Args
            step_site/2,                % +Step, -Site
            set_step_fields/3,          % +Fields, +Step0, -Step
            set_goals_of_step/3,        % +Goals, +Step0, -Step
            step_clause/2,              % +Step, -Pair
            step_change/4,              % +Step, +Position, -Before, -After
            step_fact/2,                % +Step, ?Fact
            is_self_loop/1,             % +Step
            steps_to/3,                 % +Steps, +Nodes, -Leading
            steps_nodes/2,              % +Steps, -Nodes
            steps_sites/2,              % +Steps, -Sites
            steps_cycles/2              % +Steps, -Groups
          ]).
:- use_module(library(apply), [foldl/4, include/3, maplist/3]).
:- use_module(library(assoc), [get_assoc/3, list_to_assoc/2]).
:- use_module(library(lists), [append/3, member/2, nth0/3]).
:- use_module(library(ordsets), [ord_memberchk/2, ord_union/3]).
:- use_module(library(pairs), [group_pairs_by_key/2, pairs_values/2]).
:- use_module(library(record), [(record)/1, op(_, _, record)]).
:- use_module('../ir/graph', [components/2]).

/** <module> Steps: the edges of a residual program's call graph

A *step* says that a call of the node `from` with `params` may, after the flat
`goals`, call the node `to` with `args`. The call is written at `site`, and `tag`
is a number that tells the step from the others.
*/

%!  step_tag(+Step, -Tag) is det.
%!  step_from(+Step, -Node) is det.
%!  step_params(+Step, -Params) is det.
%!  step_goals(+Step, -Goals) is det.
%!  step_to(+Step, -Node) is det.
%!  step_args(+Step, -Args) is det.
%!  step_site(+Step, -Site) is det.
%!  set_step_fields(+Fields, +Step0, -Step) is det.
%!  set_goals_of_step(+Goals, +Step0, -Step) is det.

:- record step(tag, from, params, goals, to, args, site).

%!  new_step(?Tag, +From, +Params, +Goals, +To, +Args, +Site, -Step) is det.

new_step(Tag, From, Params, Goals, To, Args, Site,
         step(Tag, From, Params, Goals, To, Args, Site)).

%!  step_clause(+Step, -Pair) is det.
%
%   Pair is Node-Clause, for a flat clause that makes the call and fails.

step_clause(step(_, From, Params, Goals, To, Args, Site), From-clause(Params, Body)) :-
    append(Goals, [call(To, Args, Site), fail], Body).

%!  step_change(+Step, ?Position, -Before, -After) is nondet.
%
%   Step has Before as its parameter at Position, and After as its argument.

step_change(Step, Position, Before, After) :-
    step_params(Step, Params),
    step_args(Step, Args),
    nth0(Position, Params, Before),
    nth0(Position, Args, After).

%!  step_fact(+Step, ?Fact) is nondet.

step_fact(Step, Fact) :-
    step_goals(Step, Goals),
    member(holds(Fact), Goals).

%!  is_self_loop(+Step) is semidet.

is_self_loop(Step) :-
    step_from(Step, Node),
    step_to(Step, Node).

%!  steps_nodes(+Steps, -Nodes) is det.
%!  steps_sites(+Steps, -Sites) is det.
%
%   The ordered sets of the ends of Steps, and of their sites.

steps_nodes(Steps, Nodes) :-
    ends(Steps, All),
    sort(All, Nodes).

ends([], []).
ends([Step|Steps], [From,To|Nodes]) :-
    step_from(Step, From),
    step_to(Step, To),
    ends(Steps, Nodes).

steps_sites(Steps, Sites) :-
    maplist(step_site, Steps, All),
    sort(All, Sites).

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

step_into(Nodes, Step) :-
    step_to(Step, To),
    ord_memberchk(To, Nodes).

%!  steps_cycles(+Steps, -Groups) is det.
%
%   Groups are the Steps that lie on cycles, by strongly connected component.

steps_cycles(Steps, Groups) :-
    maplist(edge, Steps, Edges),
    sort(Edges, Sorted),
    (   Sorted == []
    ->  Groups = []
    ;   Sorted = [Node-Node]
    ->  Groups = [Steps]
    ;   group_pairs_by_key(Sorted, Graph),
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
        pairs_values(Grouped, Groups)
    ).

edge(Step, From-To) :-
    step_from(Step, From),
    step_to(Step, To).

inner_step(Home, Step) -->
    (   { edge(Step, From-To),
          get_assoc(From, Home, Component),
          get_assoc(To, Home, Component)
        }
    ->  [Component-Step]
    ;   []
    ).
