:- module(ti_sharing,
          [ sharing_types/3,            % +Definitions, +Hidden, -Typings
            typing_entry/2,             % +Typing, -States
            typing_instance/4           % +Typing, +States, -Heads, -Clauses
          ]).
:- use_module(library(apply), [foldl/4, foldl/5, maplist/2, maplist/3, maplist/4]).
:- use_module(library(assoc), [empty_assoc/1, get_assoc/3, list_to_assoc/2, put_assoc/4]).
:- use_module(library(lists), [member/2, same_length/2]).
:- use_module('../../builtins/contracts', [atomic_in/2]).
:- use_module('../../builtins/prelude', [mutator/2]).
:- use_module('../../builtins/tables', [comparison/1, plain_output/1, test_predicate/1]).
:- use_module('../../ir/body', [body_branches/2]).
:- use_module('../../ir/graph', [components/2, definitions_graph/2]).

/** <module> Which terms a destructive update can reach

A points-to analysis by unification, in the manner of Steensgaard, with a type
for each predicate that is copied at each call from outside its component.

The *type* of a term is type(Top, Arguments, Deeper): a *level* for its own cell,
for those of its arguments, and for all below. Two terms that may share a cell
have one level for it. A level is level(Changed, Moves). Changed is bound to
changed(How) if such a cell may be updated, How being `linked` if that may make
a cycle. Moves is bound if a variable that stands for such a term may come to
stand for another: a variable may live in the argument that is overwritten.

A predicate has a type for the global variables, and then for each argument. The
*state* of a term is `stable` if it cannot change, `cyclic` if it may become so, and
else `changing`.
*/

%!  sharing_types(+Definitions, +Hidden, -Typings) is det.
%
%   Typings maps each key of Definitions to its typing. Hidden maps a key to
%   hidden(Shared, Watched) for each of its clauses: terms whose variables may
%   share unseen by the body, and terms whose states are wanted.

sharing_types(Definitions, Hidden, Typings) :-
    definitions_graph(Definitions, Graph),
    components(Graph, Components),
    list_to_assoc(Definitions, Program),
    empty_assoc(Empty),
    foldl(component_types(Program, Hidden), Components, Empty, Typings).

component_types(Program, Hidden, component(Keys, _), Typings0, Typings) :-
    foldl(new_typing, Keys, Typings0, Typings),
    maplist(key_types(Program, Hidden, scope(Keys, Typings)), Keys).

new_typing(Key, Typings0, Typings) :-
    Key = _:_/Arity,
    length(Types, Arity),
    maplist(new_type, [Globals|Types]),
    put_assoc(Key, Typings0, typing([Globals|Types], _), Typings).

new_type(type(level(_, _), level(_, _), level(_, _))).

key_types(Program, Hidden, Scope, Key) :-
    get_assoc(Key, Program, Definition),
    Scope = scope(_, Typings),
    get_assoc(Key, Typings, typing(Types, Typed)),
    (   Definition = clauses(_, Clauses)
    ->  get_assoc(Key, Hidden, Hiddens),
        maplist(clause_types(Scope, Types), Clauses, Hiddens, Typed)
    ;   Typed = [],
        builtin_types(Key, Definition, Types)
    ).

clause_types(Scope, [Globals|Types], clause(Head, Body, _), hidden(Shared, Watched),
             typed(WatchedTypes, Parts)) :-
    term_variables(Head-Body-Shared-Watched, Variables),
    maplist(give_type, Variables),
    maplist(term_type, Head, Types),
    maplist(mingle, Shared),
    maplist(variable_types, Watched, WatchedTypes),
    phrase(body_types(Body, Scope, Globals), Parts),
    maplist(drop_type, Variables).

give_type(Variable) :-
    new_type(Type),
    put_attr(Variable, ti_sharing, Type).

drop_type(Variable) :-
    del_attr(Variable, ti_sharing).

term_type(Term, Type) :-
    (   var(Term)
    ->  get_attr(Term, ti_sharing, Type)
    ;   new_type(Type),
        (   ground(Term)
        ->  true
        ;   compound_name_arguments(Term, _, Arguments),
            maplist(argument_of(Type), Arguments)
        )
    ).

argument_of(Parent, Term) :-
    (   atomic(Term)
    ->  true
    ;   below(Parent, Type),
        term_type(Term, Type)
    ).

below(type(_, Arguments, Deeper), type(Arguments, Deeper, Deeper)).

mingle(Term) :-
    variable_types(Term, Types),
    one_level(Types).

one_level(Types) :-
    maplist(=(type(Level, Level, Level)), Types).

variable_types(Term, Types) :-
    term_variables(Term, Variables),
    maplist(term_type, Variables, Types).

body_types(Body, Scope, Globals) -->
    { part_types(Body, Scope, Globals, Types) },
    [Types],
    (   { body_branches(Body, Branches) }
    ->  foldl(branch_types(Scope, Globals), Branches)
    ;   []
    ).

branch_types(Scope, Globals, Body) -->
    body_types(Body, Scope, Globals).

part_types(Part, Scope, Globals, Types) :-
    (   Part = unify(X, Y, _)
    ->  maplist(term_type, [X, Y], [Type, Type]),
        Types = [[Type]]
    ;   Part = findall(Template, _, List)
    ->  maplist(term_type, [[Template|List], List], [Type, Type]),
        Types = [[Type]]
    ;   Part = catch(_, Ball, _)
    ->  variable_types(Ball, Own),
        Types = [Own]
    ;   Part = call(Key, Arguments, _)
    ->  call_types(Key, Arguments, Scope, Globals, Types)
    ;   Types = []
    ).

call_types(Key, Arguments, scope(Component, Typings), Globals, [[Globals]|Types]) :-
    (   shares_nothing(Key)
    ->  maplist(variable_types, Arguments, Types)
    ;   maplist(term_type, Arguments, Own),
        maplist(singleton, Own, Types),
        get_assoc(Key, Typings, typing(Declared, _)),
        (   memberchk(Key, Component)
        ->  Declared = [Globals|Own]
        ;   copy_term(Declared, [Globals|Own])
        )
    ).

singleton(X, [X]).

shares_nothing(system:Name/Arity) :-
    (   test_predicate(Name/Arity)
    ;   comparison(Name)
    ;   plain_output(Name/Arity)
    ;   memberchk(Name, [ is, format, print_message, functor, compound_name_arity,
                          length, '$exactly'
                        ])
    ),
    !.

builtin_types(system:Name/3, _, [_, _, Term, Value]) :-
    mutator(Name, How),
    !,
    Term = type(level(changed(Link), _), level(_, moves), _),
    (   How == linked
    ->  Link = linked,
        below(Term, Value)
    ;   true
    ).
builtin_types(system:Name/3, _, [_, _, Term, Argument]) :-
    memberchk(Name, [arg, get_dict]),
    !,
    below(Term, Argument).
builtin_types(system:nb_setval/2, _, _) :-
    !.
builtin_types(system:Name/2, _, [Globals, _, Value]) :-
    memberchk(Name, [b_setval, b_getval, nb_getval, nb_linkval, nb_current]),
    !,
    Globals = Value.
builtin_types(_, Definition, [_|Types]) :-
    (   Definition = contract(Head, _, Success)
    ->  Head =.. [_|Arguments],
        foldl(unless_atomic(Success), Arguments, Types, Structured, [])
    ;   Structured = Types
    ),
    one_level(Structured).

unless_atomic(Success, Argument, Type) -->
    (   { atomic_in(Success, Argument) }
    ->  []
    ;   [Type]
    ).

types_state(Types, State) :-
    (   types_level(Types, level(Changed, _)),
        Changed == changed(linked)
    ->  State = cyclic
    ;   types_level(Types, level(Changed, Moves)),
        ( nonvar(Changed) ; nonvar(Moves) )
    ->  State = changing
    ;   State = stable
    ).

types_level(Types, Level) :-
    member(Type, Types),
    arg(_, Type, Level).

%!  typing_entry(+Typing, -States) is det.
%
%   States are those of the global variables and the arguments in a query. If
%   a cell of one argument is updated, any other may share it.

typing_entry(typing([Globals|Types], _), [Own|States]) :-
    type_state(Globals, Own),
    (   types_level(Types, level(Changed, _)),
        nonvar(Changed)
    ->  types_state(Types, State),
        same_length(Types, States),
        maplist(=(State), States)
    ;   maplist(type_state, Types, States)
    ).

type_state(Type, State) :-
    types_state([Type], State).

%!  typing_instance(+Typing, +States, -Heads, -Clauses) is det.
%
%   In a call whose terms are in States, the arguments are in the states Heads,
%   and Clauses has states(Watched, Parts) for each clause: the states of its
%   watched terms, and for each body_part/2 those of its terms. A call has one
%   for the global variables first.

typing_instance(Typing, States, Heads, Clauses) :-
    copy_term(Typing, typing([Globals|Types], Typed)),
    maplist(impose, States, [Globals|Types]),
    maplist(type_state, Types, Heads),
    maplist(clause_states, Typed, Clauses).

clause_states(typed(WatchedTypes, PartTypes), states(Watched, Parts)) :-
    maplist(types_state, WatchedTypes, Watched),
    maplist(maplist(types_state), PartTypes, Parts).

impose(stable, _).
impose(changing, type(level(_, moves), level(_, moves), level(_, moves))).
impose(cyclic, type(Level, Level, Level)) :-
    Level = level(changed(linked), moves).
