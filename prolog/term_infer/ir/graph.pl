:- module(ti_graph,
          [ program_components/3,       % +Program, +Keys, -Components
            key_callees/3,              % +Program, +Key, -Callees
            definitions_graph/2,        % +Definitions, -Graph
            key_set/2,                  % +Keys, -Set
            components/2,               % +Graph, -Components
            reaching/3,                 % +Graph, +Targets, -Vertices
            converse_graph/2,           % +Graph, -Converse
            converse_reach/3            % +Converse, +Targets, -Vertices
          ]).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(assoc), [get_assoc/3, list_to_assoc/2, ord_list_to_assoc/2]).
:- use_module(library(lists), [member/2]).
:- use_module(library(pairs), [group_pairs_by_key/2, pairs_keys/2, pairs_keys_values/3]).
:- use_module('../base/memo', [memo_add/2, with_memo/2]).
:- use_module(body, [fold_body/4]).
:- use_module(program, [program_definition/3]).

/** <module> The call graph and its strongly connected components */

%!  program_components(+Program, +Keys, -Components) is det.
%
%   Components are the strongly connected components that Keys reach,
%   callees first. Each is component(Members, Recursive): an ordered set of
%   keys, and `true` if they lie on a cycle or else `false`.

program_components(Program, Keys, Components) :-
    reached(Keys, key_callees(Program), Graph),
    components(Graph, Components).

%!  key_callees(+Program, +Key, -Callees) is det.
%
%   Callees is the ordered set of keys that the clauses call.

key_callees(Program, Key, Callees) :-
    (   program_definition(Program, Key, Definition)
    ->  definition_callees(Definition, Callees)
    ;   Callees = []
    ).

definition_callees(Definition, Callees) :-
    (   Definition = clauses(_, Clauses)
    ->  clauses_calls(Clauses, Calls),
        sort(Calls, Callees)
    ;   Callees = []
    ).

%!  definitions_graph(+Definitions, -Graph) is det.
%
%   Graph has Key-Callees for each Key-Definition.

definitions_graph(Definitions, Graph) :-
    maplist(definition_vertex, Definitions, Graph).

definition_vertex(Key-Definition, Key-Callees) :-
    definition_callees(Definition, Callees).

%!  key_set(+Keys, -Set) is det.
%
%   Set is an assoc with the ordered set Keys as its keys.

key_set(Keys, Set) :-
    pairs_keys_values(Pairs, Keys, Keys),
    ord_list_to_assoc(Pairs, Set).

clauses_calls([], []).
clauses_calls([clause(_, Body, _)|Clauses], Calls) :-
    fold_body(callee, Body, Calls, Rest),
    clauses_calls(Clauses, Rest).

callee(Goal) -->
    (   { Goal = call(Key, _, _) }
    ->  [Key]
    ;   []
    ).

% Graph holds Vertex-Successors for what Vertices reach.
reached(Vertices, Successors, Graph) :-
    with_memo(Seen, reached_(Vertices, [], Successors, Seen, Graph)).

reached_([], Stack, Successors, Seen, Graph) :-
    (   Stack = [Vertices|Rest]
    ->  reached_(Vertices, Rest, Successors, Seen, Graph)
    ;   Graph = []
    ).
reached_([Vertex|Vertices], Stack, Successors, Seen, Graph) :-
    (   memo_add(Seen, Vertex)
    ->  call(Successors, Vertex, Next),
        Graph = [Vertex-Next|Rest],
        reached_(Next, [Vertices|Stack], Successors, Seen, Rest)
    ;   reached_(Vertices, Stack, Successors, Seen, Graph)
    ).

%!  reaching(+Graph, +Targets, -Vertices) is det.
%
%   Vertices is the ordered set of Targets and of the vertices from which a
%   path leads to one. Graph is a list of Vertex-Successors.

reaching(Graph, Targets, Vertices) :-
    converse_graph(Graph, Converse),
    converse_reach(Converse, Targets, Vertices).

%!  converse_graph(+Graph, -Converse) is det.
%!  converse_reach(+Converse, +Targets, -Vertices) is det.
%
%   The two steps of reaching/3, for asking one graph many times.

converse_graph(Graph, Converse) :-
    findall(To-From, ( member(From-Tos, Graph), member(To, Tos) ), Edges),
    sort(Edges, Sorted),
    group_pairs_by_key(Sorted, Grouped),
    list_to_assoc(Grouped, Converse).

converse_reach(Converse, Targets, Vertices) :-
    reached(Targets, successors(Converse), Reached),
    pairs_keys(Reached, Unordered),
    sort(Unordered, Vertices).

successors(Assoc, Vertex, Successors) :-
    (   get_assoc(Vertex, Assoc, Found)
    ->  Successors = Found
    ;   Successors = []
    ).

%!  components(+Graph, -Components) is det.
%
%   As program_components/3, for a list of Vertex-Successors with distinct
%   ground vertices. A successor that is not a vertex is ignored.
%
%   This is Tarjan's algorithm. A node is node(Vertex, Successors, Index,
%   Done), whose last two arguments are bound as the search goes.

components(Graph, Components) :-
    graph_nodes(Graph, Pairs),
    list_to_assoc(Pairs, Nodes),
    visit_roots(Pairs, Nodes, 0, Components).

graph_nodes([], []).
graph_nodes([V-Successors|Graph], [V-node(V, Successors, _, _)|Pairs]) :-
    graph_nodes(Graph, Pairs).

visit_roots([], _, _, []).
visit_roots([_-Node|Pairs], Nodes, N0, Components) :-
    (   arg(3, Node, Index),
        var(Index)
    ->  visit(Node, Nodes, _, N0, N, [], _, Components, Rest)
    ;   N = N0,
        Rest = Components
    ),
    visit_roots(Pairs, Nodes, N, Rest).

visit(Node, Nodes, Low, N0, N, Stack0, Stack, Components0, Components) :-
    Node = node(Vertex, Successors, N0, _),
    N1 is N0 + 1,
    visit_successors(Successors, Nodes, N0, Low, N1, N, [Node|Stack0], Stack1,
                     Components0, Components1),
    (   Low =:= N0
    ->  pop_component(Stack1, N0, Members0, Stack),
        sort(Members0, Members),
        (   Members = [_],
            \+ memberchk(Vertex, Successors)
        ->  Recursive = false
        ;   Recursive = true
        ),
        Components1 = [component(Members, Recursive)|Components]
    ;   Stack = Stack1,
        Components = Components1
    ).

visit_successors([], _, Low, Low, N, N, Stack, Stack, Cs, Cs).
visit_successors([V|Vs], Nodes, Low0, Low, N0, N, Stack0, Stack, Cs0, Cs) :-
    (   get_assoc(V, Nodes, Node),
        Node = node(_, _, Index, Done),
        var(Done)
    ->  (   var(Index)
        ->  visit(Node, Nodes, Reached, N0, N1, Stack0, Stack1, Cs0, Cs1)
        ;   Reached = Index, N1 = N0, Stack1 = Stack0, Cs1 = Cs0
        ),
        Low1 is min(Low0, Reached)
    ;   Low1 = Low0, N1 = N0, Stack1 = Stack0, Cs1 = Cs0
    ),
    visit_successors(Vs, Nodes, Low1, Low, N1, N, Stack1, Stack, Cs1, Cs).

pop_component([node(V, _, Index, done)|Stack0], Root, [V|Vs], Stack) :-
    (   Index =:= Root
    ->  Vs = [],
        Stack = Stack0
    ;   pop_component(Stack0, Root, Vs, Stack)
    ).
