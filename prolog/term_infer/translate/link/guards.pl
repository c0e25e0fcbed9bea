:- module(ti_guards,
          [ guarded_definitions/3,      % +Nodes, +Definitions0, -Definitions
            unknown_if_both/5           % +Why, +Keys1, +Keys2, +Definitions0, -Definitions
          ]).
:- use_module(library(apply), [foldl/4, maplist/2, maplist/3]).
:- use_module(library(assoc), [get_assoc/3]).
:- use_module(library(lists), [member/2]).
:- use_module(library(ordsets), [ord_intersection/3, ord_memberchk/2]).
:- use_module('../../builtins/contracts', [atomic_in/2]).
:- use_module('../../builtins/prelude', [prelude/3]).
:- use_module('../../builtins/tables', [constraint_comparison/2, plain_builtin/1]).
:- use_module('../../ir/body', [body_part/2]).
:- use_module('../../ir/graph',
              [converse_graph/2, converse_reach/3, definitions_graph/2, key_set/2, reaching/3]).
:- use_module('../../ir/program', [unknown_definition/4]).

/** <module> Goals whose translation is right only if they do nothing unusual

Each kind of guard forbids something to its goal, and to all that the goal
reaches. A goal that does it is unknown.

  - `delayed`: A delayed goal is charged to the clause that delays it, which is
    right if it is woken at most once. But a copy of its variable has a copy of
    the goal. So one that itself copies terms can wake copies of itself for ever,
    with no recursion in sight.
  - `limited`: Under a depth limit any call may fail, and then a cut that seemed
    certain is not reached.
  - `unbinding`: foreach/2 unbinds variables after each call, so a goal that is
    left to run later need not be an instance of what it was.
*/

%!  guarded_definitions(+Nodes, +Definitions0, -Definitions) is det.
%
%   Fill the hole of each guard in Nodes. Definitions0 are those of Nodes.

guarded_definitions(Nodes, Definitions0, Definitions) :-
    foldl(node_guards, Nodes, Guards, []),
    (   Guards == []
    ->  Definitions = Definitions0
    ;   findall(Verdicts, verdicts(Guards, Nodes, Verdicts), [Holes]),
        maplist(arg(1), Guards, Holes),
        keys_with(delayed(_, _, _), Nodes, Delaying),
        keys_with(unbinding(_, _, _), Nodes, Unbinding),
        unknown_if_both(unbinding, Delaying, Unbinding, Definitions0, Definitions)
    ).

node_guards(node(_, _, Notes, _)) -->
    foldl(note_guards, Notes).

note_guards(note(_, _, _, Events)) -->
    foldl(event_guard, Events).

event_guard(Event) -->
    (   { functor(Event, Kind, 3), guard(Kind, _) }
    ->  [Event]
    ;   []
    ).

guard(delayed,   copied).
guard(limited,   depth_limit).
guard(unbinding, unbinding).

keys_with(Event, Nodes, Keys) :-
    findall(Key,
            ( member(node(Key, _, Notes, _), Nodes),
              once(( member(note(_, _, _, Events), Notes), memberchk(Event, Events) ))
            ),
            Keys).

% The holes are `true` while the definitions are looked at.
verdicts(Guards, Nodes, Verdicts) :-
    maplist(unguarded, Guards),
    findall(Key-Definition, member(node(Key, Definition, _, _), Nodes), Definitions),
    definitions_graph(Definitions, Graph),
    converse_graph(Graph, Converse),
    findall(Kind-Keys,
            ( guard(Kind, _),
              once(( member(Guard, Guards), functor(Guard, Kind, _) )),
              findall(Key, ( member(Node, Nodes), offends(Kind, Node, Key) ), Offenders),
              converse_reach(Converse, Offenders, Keys)
            ),
            Forbidden),
    maplist(verdict(Forbidden), Guards, Verdicts).

unguarded(Guard) :-
    arg(1, Guard, true).

verdict(Forbidden, Guard, Verdict) :-
    Guard =.. [Kind, _, Events, Site],
    memberchk(Kind-Keys, Forbidden),
    (   member(Event, Events),
        (   forbidden_event(Kind, Event)
        ;   Event = call(Hole, _, _, _, _, _),
            body_part(Hole, call(Key, _, _)),
            ord_memberchk(Key, Keys)
        )
    ->  guard(Kind, Why),
        Verdict = unknown(Why, Site)
    ;   Verdict = true
    ).

offends(Kind, node(Key, Definition, Notes, _), Key) :-
    once((   Definition = contract(Head, _, Success),
             \+ ( Kind == delayed, only_ground(Head, Success) ),
             forbidden_builtin(Kind, Key)
         ;   Kind == limited,
             Definition = clauses(Properties, _),
             memberchk(tabled, Properties)
         ;   member(note(_, _, _, Events), Notes),
             member(Event, Events),
             forbidden_event(Kind, Event)
         )).

% What succeeds only on ground terms has no variable to copy.
only_ground(Head, Success) :-
    Head =.. [_|Arguments],
    forall(member(X, Arguments),
           ( atomic_in(Success, X) ; member(Fact, Success), Fact == ground(X) )).

forbidden_event(unbinding, postponed).
forbidden_event(limited, prunes).
forbidden_event(Kind, templated(Key)) :-
    forbidden_builtin(Kind, Key).

forbidden_builtin(delayed, Key) :-
    \+ plain(Key),
    \+ copies_nothing(Key).
forbidden_builtin(limited, Key) :-
    \+ plain(Key).

plain(system:Name/Arity) :-
    (   Name == call
    ;   plain_builtin(Name/Arity)
    ;   sub_atom(Name, 0, _, _, $),
        prelude(Name, Arity, _)
    ).

copies_nothing(system:Name/_) :-
    memberchk(Name, [ once, ignore, not, forall, phrase, freeze, put_attr, length,
                      memberchk, print, print_message, flag, setarg
                    ]).
copies_nothing(Module:_) :-
    memberchk(Module, [dcg_basics, dif, error, lists, prolog_debug, when, yall]).
copies_nothing(clpfd:Name/2) :-
    ( constraint_comparison(Name, _) ; Name == in ).

%!  unknown_if_both(+Why, +Keys1, +Keys2, +Definitions0, -Definitions) is det.
%
%   In Definitions, each predicate that reaches both one of Keys1 and one of
%   Keys2 is unknown.

unknown_if_both(Why, Keys1, Keys2, Definitions0, Definitions) :-
    (   ( Keys1 == [] ; Keys2 == [] )
    ->  Definitions = Definitions0
    ;   definitions_graph(Definitions0, Graph),
        reaching(Graph, Keys1, Reaching1),
        reaching(Graph, Keys2, Reaching2),
        ord_intersection(Reaching1, Reaching2, Both),
        key_set(Both, Set),
        maplist(unknown_among(Why, Set), Definitions0, Definitions)
    ).

unknown_among(Why, Set, Key-Definition0, Key-Definition) :-
    (   get_assoc(Key, Set, _)
    ->  unknown_definition(Why, Key, Definition0, Definition)
    ;   Definition = Definition0
    ).
