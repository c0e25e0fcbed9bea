:- module(ti_link,
          [ nodes_definitions/2,        % +Nodes, -Definitions
            node_event/2                % +Node, ?Event
          ]).
:- use_module(library(apply), [foldl/4, include/3, maplist/2, maplist/3]).
:- use_module(library(lists), [append/3, member/2, nth1/3]).
:- use_module('../../builtins/contracts', [fresh_output_contract/5, library_contract/4]).
:- use_module('../../builtins/prelude', [mutator/2]).
:- use_module('../../read/goals', [variable_in/2]).
:- use_module(delays, [guard_delays/2]).
:- use_module(mutation, [without_mutation/4]).

/** <module> Finishing the drafts that the search has found */

%!  nodes_definitions(+Nodes, -Definitions) is det.
%
%   Fill the holes in the Nodes of explore/3. Definitions is a list of
%   Key-Definition.

nodes_definitions(Nodes, Definitions) :-
    findall(Key, ( member(node(Key, Contract, _, _), Nodes),
                   fresh_output(Key, _, _),
                   Key = Module:Name/Arity,
                   library_contract(Module, Name, Arity, Own),
                   Own =@= Contract
                 ),
            Choices),
    foldl(fill_node(Choices), Nodes, Open, []),
    foldl(choose_contract, Open, Extra0, []),
    sort(1, @<, Extra0, Extra),
    maplist(node_definition, Nodes, Pairs0),
    append(Extra, Pairs0, Pairs),
    foldl(node_delays, Nodes, Delays, []),
    (   Delays == []
    ->  true
    ;   guard_delays(Delays, Pairs)
    ),
    (   mutator(Mutator, Count),
        memberchk((system:Mutator/Count)-_, Pairs)
    ->  findall(Key, ( member(Node, Nodes), fragile(Node, Key) ), Fragile),
        findall(Key, ( member(Node, Nodes), postpones(Node, Key) ), Postponing),
        without_mutation(Pairs, Fragile, Postponing, Definitions)
    ;   Definitions = Pairs
    ).

node_delays(node(_, _, Notes, _), Delays, Rest) :-
    foldl(note_delays, Notes, Delays, Rest).

note_delays(note(_, _, _, Events), Delays, Rest) :-
    include(is_delay, Events, Found),
    append(Found, Rest, Delays).

is_delay(delayed(_, _, _)).

%!  node_event(+Node, ?Event) is nondet.
%
%   Event, as in translate.pl, is one of a clause of Node.

node_event(node(_, _, Notes, _), Event) :-
    member(note(_, _, _, Events), Notes),
    member(Event, Events).

% The translation of Key is right only as long as terms do not change.
fragile(Node, Key) :-
    Node = node(Key, _, _, Links),
    once((   Key = _:specialised(_, _)/_
         ;   node_event(Node, assumed)
         ;   node_event(Node, postponed)
         ;   memberchk(link(_, _, _, _, from(_, _, true)), Links)
         )).

postpones(Node, Key) :-
    once(node_event(Node, postponed)),
    arg(1, Node, Key).

fresh_output(Module:Name/Arity, Position, Contract) :-
    fresh_output_contract(Module, Name, Arity, Position, Contract).

fill_node(Choices, node(_, _, Notes, Links), Open0, Open) :-
    maplist(solve_note, Notes),
    foldl(fill_link(Choices), Links, Open0, Open).

solve_note(note(_, _, Equations, _)) :-
    maplist(solve, Equations).

solve(X = X).

fill_link(Choices, link(call(Key, Arguments, Site), Callee, Arguments, Site, From),
          Open0, Open) :-
    (   memberchk(Callee, Choices),
        fresh_output(Callee, Position, Contract)
    ->  From = from(note(Clause, _, _, _), _, _),
        Open0 = [open(Key, Callee, Arguments, Position, Contract, Clause)|Open]
    ;   Key = Callee,
        Open0 = Open
    ).

% Key is still a variable, and marks the place of the call in the clause.
choose_contract(open(Key, Callee, Arguments, Position, Contract, Clause),
                Extra0, Extra) :-
    Clause = clause(Head, Body, _),
    nth1(Position, Arguments, Output),
    term_variables(Head-Body, Variables),
    (   var(Output),
        term_singletons(Arguments, Singletons),
        variable_in(Output, Singletons),
        comes_first(Variables, Key, Output)
    ->  Callee = Module:Name/Arity,
        Key = Module:fresh_output(Name)/Arity,
        Extra0 = [Key-Contract|Extra]
    ;   Key = Callee,
        Extra0 = Extra
    ).

comes_first([Variable|Variables], First, Second) :-
    (   Variable == First
    ->  true
    ;   Variable \== Second,
        comes_first(Variables, First, Second)
    ).

node_definition(node(Key, Draft, _, _), Key-Definition) :-
    (   Key = _:specialised(_, _)/_
    ->  Draft = clauses(Properties, Clauses0),
        maplist(without_bound_names, Clauses0, Clauses),
        Definition = clauses(Properties, Clauses)
    ;   Definition = Draft
    ).

without_bound_names(clause(Head, Body, origin(Site, HeadSite, Names0)),
                    clause(Head, Body, origin(Site, HeadSite, Names))) :-
    include(names_variable, Names0, Names).

names_variable(_ = Variable) :-
    var(Variable).
