:- module(ti_mutation,
          [ without_mutation/3          % +Nodes, +Definitions0, -Definitions
          ]).
:- use_module(library(apply),
              [exclude/3, foldl/4, foldl/5, foldl/6, include/3, maplist/2, maplist/4]).
:- use_module(library(assoc),
              [assoc_to_list/2, get_assoc/3, list_to_assoc/2, put_assoc/4]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module(library(occurs), [occurrences_of_var/3]).
:- use_module(library(pairs), [pairs_keys_values/3]).
:- use_module(library(record), [(record)/1, op(_, _, record)]).
:- use_module('../../builtins/prelude', [any_call/2, mutator/2, prelude/3]).
:- use_module('../../builtins/tables', [plain_builtin/1]).
:- use_module('../../ir/body', [body_branches/4]).
:- use_module('../../ir/graph', [definitions_graph/2, key_set/2, reaching/3]).
:- use_module('../../read/goals', [subterm/2]).
:- use_module('../translate', [conjunction/3]).
:- use_module(sharing,
              [sharing_types/3, typing_entry/2, typing_instance/4]).

/** <module> setarg/3 and its kin

What is known of a term stops being true when the term is changed in place. So
each term that an update can reach (sharing.pl) is *forgotten*: wherever it
occurs, some unknown term stands instead. The rest of the clause stays as it is.

    count(List, N) :-                       % Box and N are forgotten, List is not
        Box = box(0),
        forall(member(_, List), bump(Box)),
        arg(1, Box, N).

A predicate that is given such a term may look at it after a change, when it is
redone or a goal of its own is woken. So the call goes to a version that forgets
that argument too, whose key is `Module:changing(Name, States)/Arity`.
*/

:- record task(definitions, typings, hidden, globals).

%!  without_mutation(+Nodes, +Definitions0, -Definitions) is det.
%
%   Definitions, a list of Key-Definition, over-approximate Definitions0, those
%   of Nodes, whatever is changed in place.

without_mutation(Nodes, Definitions0, Definitions) :-
    definitions_graph(Definitions0, Graph),
    findall(system:Name/3, mutator(Name, _), Mutators),
    reaching(Graph, Mutators, Changing),
    findall(system:Name/2, member(Name, [b_getval, nb_getval, nb_current, b_setval]),
            Stores),
    reaching(Graph, Stores, Storing),
    key_set(Storing, Globals),
    maplist(node_hidden, Nodes, Definitions0, HiddenPairs),
    list_to_assoc(HiddenPairs, Hidden),
    sharing_types(Definitions0, Hidden, Typings),
    list_to_assoc(Definitions0, Given),
    make_task([definitions(Given), typings(Typings), hidden(Hidden), globals(Globals)],
              Task),
    foldl(entry_version(Task), Changing, Agenda, []),
    prelude('$any', 1, Any),
    put_assoc(system:'$any'/1, Given, Any, Done0),
    versions(Agenda, Task, Done0, Done),
    assoc_to_list(Done, Definitions).

% What the translation of each clause took for granted: hidden(Shared, Watched),
% as sharing.pl takes it. A helper's closures are among Watched, as terms.
node_hidden(node(Key, _, Notes, Links), Key-Definition, Key-Hiddens) :-
    (   Definition = clauses(_, Clauses)
    ->  include(assumes, Links, Assuming),
        foldl(clause_hidden(Assuming), Clauses, Hiddens, Notes, _)
    ;   Hiddens = []
    ).

assumes(link(_, _, _, _, from(_, _, [_|_]))).

clause_hidden(Links, Clause, hidden(Shared, Watched), Notes0, Notes) :-
    (   Notes0 = [Note|Notes],
        Note = note(clause(Head, Body, _), _, Equations, Events),
        Clause = clause(OwnHead, OwnBody, _),
        Head-Body == OwnHead-OwnBody
    ->  foldl(event_shared, Events, Shared, []),
        foldl(equation_closure, Equations, Watched, Watched1),
        foldl(event_assumed, Events, Watched1, Watched2),
        foldl(link_assumed(Note), Links, Watched2, [])
    ;   Notes = Notes0,
        Shared = [],
        Watched = []
    ).

event_shared(Event) -->
    ( { Event = shares(Term) } -> [Term] ; [] ).

equation_closure(Closure = _) -->
    [Closure].

event_assumed(Event, Watched0, Watched) :-
    (   Event = assumed(Variables)
    ->  append(Variables, Watched, Watched0)
    ;   Watched0 = Watched
    ).

link_assumed(Note, Link, Watched0, Watched) :-
    (   Link = link(_, _, _, _, from(Own, _, Variables)),
        same_term(Own, Note)
    ->  append(Variables, Watched, Watched0)
    ;   Watched0 = Watched
    ).

entry_version(Task, Key) -->
    (   { task_definitions(Task, Given),
          get_assoc(Key, Given, clauses(_, _))
        }
    ->  { entry_states(Task, Key, States) },
        [version(Key, Key, States)]
    ;   []
    ).

entry_states(Task, Key, States) :-
    task_typings(Task, Typings),
    get_assoc(Key, Typings, Typing),
    typing_entry(Typing, States).

versions([], _, Done, Done).
versions([version(Version, Key, States)|Agenda0], Task, Done0, Done) :-
    (   Version \== Key,
        get_assoc(Version, Done0, _)
    ->  versions(Agenda0, Task, Done0, Done)
    ;   version(Task, Version, Key, States, Definition, Agenda, Agenda0),
        put_assoc(Version, Done0, Definition, Done1),
        versions(Agenda, Task, Done1, Done)
    ).

version(Task, Version, Key, States, clauses(Properties, Clauses)) -->
    { task_definitions(Task, Given),
      task_typings(Task, Typings),
      task_hidden(Task, Hidden),
      get_assoc(Key, Given, clauses(Properties0, Clauses0)),
      get_assoc(Key, Typings, Typing),
      get_assoc(Key, Hidden, Hiddens),
      typing_instance(Typing, States, Heads, Typed),
      exclude(subsumes_term(initial(_)), Properties0, Properties1),
      (   Version == Key
      ->  Properties = Properties1
      ;   exclude(subsumes_term(helper(_)), Properties1, Properties2),
          Properties = [helper(Key)|Properties2]
      ),
      pairs_keys_values(Facts, Hiddens, Typed)
    },
    foldl(forgetful_clause(Task, Properties, Heads), Clauses0, Facts, Clauses).

forgetful_clause(Task, Properties, Heads, Clause0,
                 hidden(_, Watched)-states(WatchedStates, Parts), Clause, Agenda0, Agenda) :-
    Clause0 = clause(Head0, Body0, Origin),
    phrase(( foldl(forgotten_argument(Head0), Heads, Head0, Head),
             forgotten(Body0, Task, Parts, [], Body)
           ),
           Events),
    (   (   memberchk(tabled, Properties),
            member(State, Heads),
            State \== stable
        ;   misled(Watched, WatchedStates, Events)
        )
    ->  Origin = origin(Site, _, _),
        Clause = clause(Head, unknown(mutation, Site), Origin),
        Agenda0 = Agenda
    ;   (   Head == Head0
        ->  Matching = true
        ;   any_call([], Matching)
        ),
        conjunction(Matching, Body, Whole),
        Clause = clause(Head, Whole, Origin),
        include(subsumes_term(version(_, _, _)), Events, Versions),
        append(Versions, Agenda, Agenda0)
    ).

% A goal was worked out from a term that may change.
misled(Watched, States, Events) :-
    pairs_keys_values(Pairs, Watched, States),
    member(Term-State, Pairs),
    (   var(Term)
    ->  State \== stable
    ;   subterm(Term, Part),
        compound(Part),
        member(forgot(Forgotten), Events),
        subterm(Forgotten, Other),
        Other == Part
    ),
    !.

forgotten_argument(Head, State, Argument0, Argument) -->
    (   {   State == stable
        ;   var(Argument0),
            occurrences_of_var(Argument0, Head, 1)
        }
    ->  { Argument = Argument0 }
    ;   [forgot(Argument0)]
    ).

% forgotten(+Body0, +Task, +Parts0, -Parts, -Body)// lists forgot(Term) for each
% term that is forgotten, and the versions that Body calls.
forgotten(Body0, Task, [States|Parts0], Parts, Body) -->
    (   { body_branches(Body0, Branches0, Construct, Branches) }
    ->  forgotten_branches(Branches0, Task, Parts0, Parts, Branches),
        (   { maplist(==(stable), States) }
        ->  { Body = Construct }
        ;   { ( Body0 = findall(T, _, L) -> Terms = T-L ; Body0 = catch(_, Terms, _) ),
              any_call(Terms, Any),
              Body = and(Any, Construct)
            },
            [forgot(Terms)]
        )
    ;   { Parts = Parts0 },
        (   { maplist(==(stable), States) }
        ->  { Body = Body0 }
        ;   forgotten_goal(Body0, States, Task, Body)
        )
    ).

forgotten_branches([], _, Parts, Parts, []) -->
    [].
forgotten_branches([Body0|Bodies0], Task, Parts0, Parts, [Body|Bodies]) -->
    forgotten(Body0, Task, Parts0, Parts1, Body),
    forgotten_branches(Bodies0, Task, Parts1, Parts, Bodies).

forgotten_goal(unify(X, Y, _), _, _, Any) -->
    { any_call([], Any) },
    [forgot(X-Y)].
forgotten_goal(call(Key, Arguments0, Site), [Globals0|States], Task, Body) -->
    foldl(forgotten_term, States, Arguments0, Pairs),
    { pairs_keys_values(Pairs, Arguments, Unknown),
      task_globals(Task, Storing),
      (   get_assoc(Key, Storing, _)
      ->  Globals = Globals0
      ;   Globals = stable
      )
    },
    called(Key, [Globals|States], Task, Arguments, Site, Call),
    {   ground(Unknown)
    ->  Body = Call
    ;   any_call(Unknown, Any),
        Body = and(Any, Call)
    }.

forgotten_term(State, Term0, Term-Unknown) -->
    (   { State == stable ; atomic(Term0) }
    ->  { Term = Term0, Unknown = [] }
    ;   { Term = Unknown },
        [forgot(Term0)]
    ).

called(Key, States, Task, Arguments, Site, Call) -->
    { task_definitions(Task, Given),
      get_assoc(Key, Given, Definition)
    },
    (   { Definition = clauses(_, _),
          \+ entry_states(Task, Key, States)
        }
    ->  { Key = Module:Name/Arity,
          Version = Module:changing(Name, States)/Arity,
          Call = call(Version, Arguments, Site)
        },
        [version(Version, Key, States)]
    ;   { Definition = contract(_, _, Success),
          Success \== [false],
          States = [_|Own],
          memberchk(cyclic, Own),
          \+ ends_on_cycles(Key)
        }
    ->  { Call = unknown(mutation, Site) }
    ;   { Call = call(Key, Arguments, Site) }
    ).

ends_on_cycles(system:Name/Arity) :-
    (   plain_builtin(Name/Arity)
    ->  true
    ;   prelude(Name, Arity, _)
    ).
