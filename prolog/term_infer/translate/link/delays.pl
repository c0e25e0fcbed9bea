:- module(ti_delays,
          [ guard_delays/2              % +Delays, +Definitions
          ]).
:- use_module(library(apply), [maplist/2, maplist/3]).
:- use_module(library(lists), [member/2]).
:- use_module(library(ordsets), [ord_memberchk/2]).
:- use_module('../../ir/graph', [definitions_graph/2, reaching/3]).
:- use_module('../../ir/program', [body_goal/2, body_part/2]).

/** <module> Delayed goals that multiply

A delayed goal is charged to the clause that delays it, which is right if it
is woken at most once. But a copy of its variable has a copy of the goal. So a
delayed goal that itself copies terms can wake copies of itself for ever, with
no recursion in sight.
*/

%!  guard_delays(+Delays, +Definitions) is det.
%
%   Fill the hole of each delayed(Hole, Body, Site) in Delays: it is unknown
%   if Body may copy an attributed variable.

guard_delays(Delays, Definitions) :-
    findall(Verdicts,
            ( maplist(unguarded, Delays),
              copying_keys(Definitions, Keys),
              maplist(guard(Keys), Delays, Verdicts)
            ),
            [Guards]),
    maplist(arg(1), Delays, Guards).

unguarded(delayed(true, _, _)).

guard(Keys, delayed(_, Body, Site), Guard) :-
    (   (   copies(Body)
        ;   body_goal(Body, call(Key, _, _)),
            ord_memberchk(Key, Keys)
        )
    ->  Guard = unknown(copied, Site)
    ;   Guard = true
    ).

copying_keys(Definitions, Keys) :-
    definitions_graph(Definitions, Graph),
    findall(Key,
            ( member(Key-Definition, Definitions),
              once(copier(Key, Definition))
            ),
            Copiers),
    reaching(Graph, Copiers, Keys).

copier(system:Indicator, _) :-
    memberchk(Indicator, [ copy_term/2, duplicate_term/2, nb_setval/2,
                           nb_setarg/3, nb_set_dict/3, recorded/2, recorded/3,
                           instance/2
                         ]).
copier(_, clauses(_, Clauses)) :-
    member(clause(_, Body, _), Clauses),
    copies(Body).

copies(Body) :-
    body_part(Body, Part),
    ( Part = findall(_, _, _) ; Part = catch(_, _, _) ).
