:- module(ti_mutation,
          [ without_mutation/4          % +Definitions0, +Fragile, +Postponing, -Definitions
          ]).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(assoc), [get_assoc/3]).
:- use_module(library(lists), [member/2]).
:- use_module(library(ordsets), [ord_intersection/3, ord_subtract/3]).
:- use_module(local_mutation, [without_cells/2]).
:- use_module('../../ir/graph',
              [ components/2, converse_graph/2, converse_reach/3,
                definition_callees/2, definitions_graph/2, key_set/2
              ]).
:- use_module('../../builtins/prelude', [any_call/2, lasting_mutator/2, mutator/2, prelude/3]).
:- use_module('../../ir/program', [inexact_properties/2, unknown_definition/4]).

/** <module> setarg/3 and its kin

What is known of a term stops being true when the term is changed in place. So
a predicate that can reach such a change forgets its terms: it passes unknown
arguments to all that it calls, and any of its tests may go either way. Other
predicates stay as they are, which is right unless they go on after a change:
through a postponed goal, or by being redone when backtracking leaves the change
in place. A call to such a one, if it could loop at all, is unknown.
*/

%!  without_mutation(+Definitions0, +Fragile, +Postponing, -Definitions) is det.
%
%   Definitions, a list of Key-Definition, over-approximate Definitions0
%   whatever is changed in place. Fragile are the keys whose goals were
%   themselves worked out from terms, and Postponing those with a goal that
%   may run after they exit.

without_mutation(Definitions0, Fragile0, Postponing, Definitions) :-
    maplist(without_cells, Definitions0, Definitions1),
    definitions_graph(Definitions1, Graph),
    converse_graph(Graph, Converse),
    findall(system:Name/Arity, mutator(Name, Arity), Mutators),
    converse_reach(Converse, Mutators, Changing),
    findall(system:Name/Arity, lasting_mutator(Name, Arity), LastingMutators),
    converse_reach(Converse, LastingMutators, Lasting),
    looping_keys(Definitions1, Graph, Converse, Looping),
    converse_reach(Converse, Postponing, Late0),
    ord_intersection(Late0, Looping, Late1),
    ord_subtract(Late1, Changing, Late),
    ord_subtract(Looping, Lasting, Redone),
    sort(Fragile0, Fragile),
    maplist(key_set, [Changing, Lasting, Fragile, Late, Redone], Sets),
    maplist(forgetful(Sets), Definitions1, Definitions2),
    Any = system:'$any'/1,
    (   memberchk(Any-_, Definitions2)
    ->  Definitions = Definitions2
    ;   prelude('$any', 1, Contract),
        Definitions = [Any-Contract|Definitions2]
    ).

% The keys that reach a recursion, or a built-in that does not always end.
looping_keys(Definitions, Graph, Converse, Keys) :-
    components(Graph, Components),
    findall(Key,
            (   member(component(Members, true), Components),
                member(Key, Members)
            ;   member(Key-contract(_, EndsIf, _), Definitions),
                EndsIf \== true
            ),
            Sources),
    converse_reach(Converse, Sources, Reaching),
    findall(Key, member(Key-contract(_, _, _), Definitions), Contracts0),
    sort(Contracts0, Contracts),
    ord_subtract(Reaching, Contracts, Keys).

forgetful([Changing, Lasting, Fragile, Late, Redone], Key-Definition0,
          Key-Definition) :-
    (   Definition0 = clauses(Properties0, Clauses0),
        get_assoc(Key, Changing, _)
    ->  (   (   get_assoc(Key, Fragile, _)
            ;   memberchk(tabled, Properties0)
            ;   definition_callees(Definition0, Callees),
                member(Callee, Callees),
                (   get_assoc(Callee, Late, _)
                ;   get_assoc(Key, Lasting, _),
                    get_assoc(Callee, Redone, _)
                )
            )
        ->  unknown_definition(mutation, Key, Definition0, Definition)
        ;   inexact_properties(Properties0, Properties),
            maplist(forgetful_clause, Clauses0, Clauses),
            Definition = clauses(Properties, Clauses)
        )
    ;   Definition = Definition0
    ).

forgetful_clause(clause(Head0, Body0, origin(Site, HeadSite, _)),
                 clause(Head, and(Any, Body), origin(Site, HeadSite, []))) :-
    maplist(fresh, Head0, Head),
    forgotten(Body0, Body),
    any_call(Head-Body, Any).

fresh(_, _).

forgotten(true, true).
forgotten(fail, fail).
forgotten(cut(_), true).
forgotten(unify(_, _, _), true).
forgotten(unknown(Why, Site), unknown(Why, Site)).
forgotten(call(Key, Arguments0, Site), call(Key, Arguments, Site)) :-
    maplist(unchangeable, Arguments0, Arguments).
forgotten(and(A0, B0), and(A, B)) :- forgotten(A0, A), forgotten(B0, B).
forgotten(or(A0, B0), or(A, B)) :- forgotten(A0, A), forgotten(B0, B).
forgotten(if(C, T, E), Body) :- forgotten(or(and(C, T), E), Body).
forgotten(soft_if(C, T, E), Body) :- forgotten(or(and(C, T), E), Body).
forgotten(not(G), Body) :- forgotten(or(and(G, fail), true), Body).
forgotten(findall(_, G, _), Body) :- forgotten(not(G), Body).
forgotten(catch(G, _, R), Body) :- forgotten(or(G, R), Body).
forgotten(scope(G), Body) :- forgotten(G, Body).
forgotten(approx(G), Body) :- forgotten(G, Body).

unchangeable(Argument0, Argument) :-
    (   atomic(Argument0)
    ->  Argument = Argument0
    ;   true
    ).
