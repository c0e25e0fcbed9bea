:- module(ti_loaded,
          [ module_items/2,             % +Module, -Items
            loaded_items/2              % +Modules, -Items
          ]).
:- use_module(library(apply), [foldl/5]).
:- use_module(library(lists), [append/2, append/3, member/2]).
:- use_module(library(pairs), [pairs_keys_values/3]).
:- use_module(directives/declarations, [declared/4]).
:- use_module(interfaces, [installed/1]).
:- use_module('../read/listing', [terms_listing/3]).
:- use_module('../read/reader', [dialect_flags/2]).
:- use_module(compiler/rules, [term_rule/6]).

/** <module> Modules that are already loaded

Their clauses are taken from the database, as expansion left them, and given
the same items as load.pl gives a file. The text of a module is a listing,
which goes by the module's name. Asking about a predicate must not autoload
it, so each question is put only to the module that implements it.
*/

%!  module_items(+Module, -Items) is det.
%
%   Items are those of Module and of the user's modules that it imports.

module_items(Module, Items) :-
    imported_modules([Module], [], Modules),
    loaded_items(Modules, Items0),
    findall(op(P, T, N),
            ( current_op(P, T, Module:N), \+ current_op(P, T, system:N) ),
            Operators),
    findall(op(P, T, N),
            ( current_op(P, T, user:N), \+ current_op(P, T, system:N) ),
            Global),
    dialect_flags(swi, Defaults),
    findall(Flag-Value,
            ( member(Flag-Default, Defaults),
              current_prolog_flag(user:Flag, Value),
              Value \== Default
            ),
            Flags),
    append(Items0, [operators(Operators), top_level(Global, Flags)], Items).

% `user` imports whatever was typed at the top level, which is read only if
% it is called.
imported_modules([], _, []).
imported_modules([Module|Agenda0], Seen, Modules0) :-
    (   memberchk(Module, Seen)
    ->  Modules0 = Modules,
        Agenda = Agenda0
    ;   Modules0 = [Module|Modules],
        findall(From, ( Module \== user, import(Module, _, module(From)) ),
                Agenda, Agenda0)
    ),
    imported_modules(Agenda, [Module|Seen], Modules).

%!  loaded_items(+Modules, -Items) is det.
%
%   Items are those of Modules alone.

loaded_items(Modules, Items) :-
    findall(Some, ( member(Module, Modules), own_items(Module, Some) ), Lists),
    append(Lists, Items).

own_items(Module, [text(File, Text), module(Module, File)|Items]) :-
    format(atom(File), '~q', [module(Module)]),
    findall(Head, local(Module, Head), Heads0),
    msort(Heads0, Heads),
    findall(Owner-Clause,
            ( member(Head, Heads),
              owner(Head, File, Owner),
              head_clause(Module:Head, Clause)
            ),
            Pairs),
    pairs_keys_values(Pairs, Owners, Clauses),
    terms_listing(Clauses, Text, Reads),
    foldl(read_item(File, Module), Owners, Reads, Items, Items1),
    findall(declared(Module:Name/Arity, Owner, Property),
            ( member(Head, Heads),
              owner(Head, File, Owner),
              functor(Head, Name, Arity),
              property(Module:Head, Property)
            ),
            Items1, Items2),
    findall(imports(Module, [Name/Arity-Name], From, true),
            import(Module, Name/Arity, From),
            Items2, Items3),
    findall(inherits(Module, Base), import_module(Module, Base), Items3).

visible(Module, Head, Home) :-
    current_predicate(Module:Name/Arity),
    functor(Head, Name, Arity),
    predicate_property(Module:Head, implementation_module(Home)).

local(Module, Head) :-
    visible(Module, Head, Module).

import(Module, Name/Arity, From) :-
    visible(Module, Head, Home),
    Home \== Module,
    functor(Head, Name, Arity),
    \+ ( current_module(Home), module_property(Home, class(system)) ),
    (   current_module(Home),
        module_property(Home, file(File)),
        installed(File)
    ->  From = library(Home, File)
    ;   current_module(Home),
        module_property(Home, class(user))
    ->  From = module(Home)
    ;   current_predicate(Home:Name/Arity)
    ->  From = missing(Home, none)
    ).

% What the compiler made up is not among the predicates that a user defined.
owner(Head, File, Owner) :-
    functor(Head, Name, _),
    (   ( sub_atom(Name, 0, _, _, $) ; sub_atom(Name, 0, _, _, '__aux') )
    ->  Owner = generated
    ;   Owner = File
    ).

head_clause(Module:Head, Clause) :-
    readable(Module:Head),
    (   predicate_property(Module:Head, ssu)
    ->  rule(Module:Head, Rule),
        strip_module(Rule, _, Clause)
    ;   clause(Module:Head, Body),
        (   Body == true
        ->  Clause = Head
        ;   Clause = (Head :- Body)
        )
    ).

readable(Head) :-
    \+ predicate_property(Head, foreign),
    catch(( \+ \+ clause(Head, _) -> true ; true ),
          error(permission_error(_, _, _), _),
          fail).

read_item(File, Module, Owner, term(Clause, Position, Names, _), [Item|Items],
          Items) :-
    term_rule(Clause, Position, Names, context(File, Module, false), [], Result),
    (   Result = Key-Rule
    ->  Item = rule(Key, Owner, Rule)
    ;   Item = opaque(syntax)
    ).

property(_, defined).
property(Head, dynamic) :-
    predicate_property(Head, dynamic).
property(Head, multifile) :-
    predicate_property(Head, multifile).
property(Head, inexact) :-
    predicate_property(Head, det).
property(Head, transparent) :-
    predicate_property(Head, transparent).
property(Module:Head, Property) :-
    predicate_property(Module:Head, meta_predicate(Spec)),
    declared(meta_predicate(Spec), Module, _, Property).
property(Module:Head, opaque(foreign(Name/Arity))) :-
    \+ readable(Module:Head),
    functor(Head, Name, Arity).
property(Head, Property) :-
    (   predicate_property(Head, tabled)
    ->  (   plain_table(Head)
        ->  Property = tabled
        ;   Property = opaque(tabling)
        )
    ;   '$wrapped_predicate'(Head, [_|_])
    ->  Property = opaque(expansion)
    ).

plain_table(Module:Head) :-
    forall(predicate_property(Module:Head, tabled(Flag)),
           memberchk(Flag, [variant, incremental, shared, opaque])),
    current_predicate(Module:'$table_mode'/3),
    \+ ( clause(Module:'$table_mode'(Head, Variant, _), true),
         Variant \== Head
       ).
