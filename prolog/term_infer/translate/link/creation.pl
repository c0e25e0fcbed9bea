:- module(ti_creation,
          [ guard_creation/2            % +Definitions0, -Definitions
          ]).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(assoc), [get_assoc/3]).
:- use_module(library(lists), [member/2]).
:- use_module(library(ordsets), [ord_intersection/3]).
:- use_module('../../ir/graph', [converse_graph/2, converse_reach/3, definitions_graph/2, key_set/2]).
:- use_module('../../ir/program', [body_goal/2, unknown_definition/4]).
:- use_module('../../read/goals', [head_indicator/2]).

/** <module> Predicates that a query may create

In ISO Prolog a call to an undefined predicate raises an error. But a query that
asserts a clause for a predicate that we cannot tell may have defined it.
*/

%!  guard_creation(+Definitions0, -Definitions) is det.
%
%   Both are lists of Key-Definition. In Definitions a predicate is unknown if
%   it reaches both such an assertion and a predicate that is not defined.

guard_creation(Definitions0, Definitions) :-
    findall(Key,
            ( member(Key-Definition, Definitions0), once(creates(Definition)) ),
            Creators),
    (   Creators == []
    ->  Definitions = Definitions0
    ;   findall(Key,
                ( member(Key-contract(_, _, [false]), Definitions0),
                  Key \= system:_
                ),
                Undefined),
        definitions_graph(Definitions0, Graph),
        converse_graph(Graph, Converse),
        converse_reach(Converse, Creators, Creating),
        converse_reach(Converse, Undefined, Calling),
        ord_intersection(Creating, Calling, Both),
        key_set(Both, Set),
        maplist(guarded(Set), Definitions0, Definitions)
    ).

creates(clauses(_, Clauses)) :-
    member(clause(_, Body, _), Clauses),
    body_goal(Body, call(system:Name/_, [Clause|_], _)),
    memberchk(Name, [assert, asserta, assertz]),
    \+ head_indicator(Clause, _).

guarded(Set, Key-Definition0, Key-Definition) :-
    (   get_assoc(Key, Set, _)
    ->  unknown_definition(asserted, Key, Definition0, Definition)
    ;   Definition = Definition0
    ).
