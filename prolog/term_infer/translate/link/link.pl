:- module(ti_link,
          [ nodes_definitions/2,        % +Nodes, -Definitions
            node_event/2                % +Node, ?Event
          ]).
:- use_module(library(apply), [include/3, maplist/2, maplist/3]).
:- use_module(library(lists), [member/2]).
:- use_module('../../builtins/prelude', [mutator/2]).
:- use_module(guards, [guarded_definitions/3]).
:- use_module(mutation, [without_mutation/3]).

/** <module> Finishing the drafts that the search has found */

%!  nodes_definitions(+Nodes, -Definitions) is det.
%
%   Fill the holes in the Nodes of explore/3. Definitions is a list of
%   Key-Definition.

nodes_definitions(Nodes, Definitions) :-
    maplist(filled_node, Nodes, Filled),
    guarded_definitions(Nodes, Filled, Guarded),
    (   mutator(Name, _),
        memberchk((system:Name/3)-_, Guarded)
    ->  without_mutation(Nodes, Guarded, Definitions)
    ;   Definitions = Guarded
    ).

%!  node_event(+Node, ?Event) is nondet.
%
%   Event, as in translate.pl, is one of a clause of Node.

node_event(node(_, _, Notes, _), Event) :-
    member(note(_, _, _, Events), Notes),
    member(Event, Events).

filled_node(node(Key, Draft, Notes, Links), Key-Definition) :-
    maplist(fill_link, Links),
    maplist(fill_note, Notes),
    (   Key = _:specialised(_, _)/_
    ->  Draft = clauses(Properties, Clauses0),
        maplist(without_bound_names, Clauses0, Clauses),
        Definition = clauses(Properties, Clauses)
    ;   Definition = Draft
    ).

fill_link(link(call(Key, Arguments, Site), Key, Arguments, Site, _)).
fill_link(cases(Body, Body)).

fill_note(note(clause(Head, Body, _), _, Equations, Events)) :-
    maplist(solve, Equations),
    maplist(fill_fresh(Head-Body), Events).

solve(X = X).

% The hole marks the place of the goal among the variables of the clause.
fill_fresh(Clause, Event) :-
    (   Event = fresh(Hole, X, IfFresh, Otherwise)
    ->  term_variables(Clause, Variables),
        (   var(X),
            comes_first(Variables, Hole, X)
        ->  Hole = IfFresh
        ;   Hole = Otherwise
        )
    ;   true
    ).

comes_first([Variable|Variables], First, Second) :-
    (   Variable == First
    ->  true
    ;   Variable \== Second,
        comes_first(Variables, First, Second)
    ).

without_bound_names(clause(Head, Body, origin(Site, HeadSite, Names0)),
                    clause(Head, Body, origin(Site, HeadSite, Names))) :-
    include(names_variable, Names0, Names).

names_variable(_ = Variable) :-
    var(Variable).
