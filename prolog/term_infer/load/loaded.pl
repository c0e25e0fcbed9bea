:- module(ti_loaded,
          [ module_items/3,             % +Module, +Overlay, -Items
            loaded_items/2              % +Modules, -Items
          ]).
:- use_module(library(apply), [foldl/4, foldl/5, include/3, maplist/3]).
:- use_module(library(lists), [append/2, append/3, member/2]).
:- use_module(library(pairs),
              [group_pairs_by_key/2, map_list_to_pairs/3, pairs_values/2]).
:- use_module('../builtins/system_hooks', [system_hook/2]).
:- use_module('../read/goals', [head_indicator/2]).
:- use_module('../read/text', [overlaid_text/3]).
:- use_module(compiler/optimiser, [miscompiled_rule/2]).
:- use_module(load, [load_text/4]).
:- use_module(originals, [written_clauses/5]).
:- use_module(directives/declarations, [declared/4]).
:- use_module(interfaces, [installed/1]).
:- use_module('../read/listing', [terms_listing/3]).
:- use_module('../read/reader', [dialect_flags/2]).
:- use_module(compiler/rules, [term_rule/6]).

/** <module> Modules that are already loaded

Their clauses are taken from the database, as expansion left them, and given
the same items as load.pl gives a file. A clause has its place in its own file
if that still holds it, and otherwise in a listing, which goes by the module's
name. Asking about a predicate must not autoload
it, so each question is put only to the module that implements it.
*/

%!  module_items(+Module, +Overlay, -Items) is det.
%
%   Items are those of Module and of the user's modules that it imports, as if
%   the files of Overlay had been loaded again with their new text.

module_items(Module, Overlay, Items) :-
    imported_modules([Module], [], Modules),
    modules_items(Modules, Overlay, Items0),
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
    modules_items(Modules, [], Items).

modules_items(Modules, Overlay, Items) :-
    findall(Some, ( member(Module, Modules), own_items(Module, Overlay, Some) ), Lists),
    append(Lists, Items).

own_items(Module, Overlay, [text(File, Text), module(Module, File)|Items]) :-
    format(atom(File), '~q', [module(Module)]),
    findall(Head, local(Module, Head), Heads0),
    msort(Heads0, Heads),
    findall(entry(Home, Owner, Line-Clause, _),
            ( member(Head, Heads),
              owner(Module:Head, File, Owner),
              head_clause(Module:Head, Clause, Home, Line)
            ),
            Entries),
    homes(Entries, Homes),
    foldl(home_items(Module, File, Overlay), Homes, Items, Items0),
    include(is_unplaced, Entries, Unplaced),
    maplist(arg(3), Unplaced, Lined),
    pairs_values(Lined, Clauses),
    terms_listing(Clauses, Text, Reads),
    maplist(placed(File), Unplaced, Reads),
    foldl(entry_item(Module), Entries, Items0, Items1),
    findall(declared(Module:Name/Arity, Owner, Property),
            ( member(Head, Heads),
              owner(Module:Head, File, Owner),
              functor(Head, Name, Arity),
              property(Module:Head, Property)
            ),
            Items1, Items2),
    findall(imports(Module, [Name/Arity-Name], From, true),
            import(Module, Name/Arity, From),
            Items2, Items3),
    findall(inherits(Module, Base), import_module(Module, Base), Items3).

% An entry is entry(Home, Owner, Line-Clause, Place). Home is the file of Clause,
% or `none`. Place becomes in(File, Read), or `replaced` by the overlay.
homes(Entries, Homes) :-
    map_list_to_pairs(arg(1), Entries, Pairs),
    keysort(Pairs, Sorted),
    group_pairs_by_key(Sorted, Homes).

home_items(Module, Listing, Overlay, Home-Entries) -->
    (   { Home \== none,
          maplist(arg(3), Entries, Clauses),
          written_clauses(Home, Module, Clauses, Text, Reads)
        }
    ->  (   { memberchk(Home-_, Overlay) }
        ->  reloaded(Home, Overlay, Listing),
            foldl(replaced(Module), Entries, Reads)
        ;   [text(Home, Text)],
            { maplist(placed(Home), Entries, Reads) }
        )
    ;   []
    ).

placed(File, entry(_, _, _, Place), Read) :-
    (   Read == none
    ->  true
    ;   Place = in(File, Read)
    ).

is_unplaced(entry(_, _, _, Place)) :-
    var(Place).

reloaded(File, Overlay, Owner, [text(File, Text)|Items], Rest) :-
    overlaid_text(Overlay, File, Text),
    load_text(File, Text, [overlay(Overlay)], Read),
    findall(Item, ( member(Found, Read), reloaded_item(Found, File, Owner, Item) ),
            Items, Rest).

reloaded_item(rule(Key, File, Rule), File, Owner, rule(Key, Owner, Rule)).
reloaded_item(declared(Key, File, Property), File, Owner, declared(Key, Owner, Property)).
reloaded_item(problem(Formal, File, At, Truth), File, _, problem(Formal, File, At, Truth)).
reloaded_item(opaque(Why), _, _, opaque(Why)).

% What expansion made of the old text it would make of the new.
replaced(Module, entry(_, Owner, _-Clause, replaced), Read) -->
    (   { Read == none, head_indicator(Clause, Indicator) }
    ->  [declared(Module:Indicator, Owner, opaque(expansion))]
    ;   []
    ).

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

% What the compiler or the system made is not among what a user defined.
owner(Module:Head, File, Owner) :-
    functor(Head, Name, Arity),
    (   (   sub_atom(Name, 0, _, _, $)
        ;   sub_atom(Name, 0, _, _, '__aux')
        ;   system_hook(Module:Name/Arity, _),
            \+ ( head_clause(Module:Head, _, Home, _), Home \== none )
        )
    ->  Owner = generated
    ;   Owner = File
    ).

% The clauses that libraries give to a hook are from outside the program.
head_clause(Module:Head, Clause, Home, Line) :-
    readable(Module:Head),
    (   predicate_property(Module:Head, ssu)
    ->  rule(Module:Head, Rule, Reference),
        strip_module(Rule, _, Clause)
    ;   clause(Module:Head, Body, Reference),
        (   Body == true
        ->  Clause = Head
        ;   Clause = (Head :- Body)
        )
    ),
    (   clause_property(Reference, file(File))
    ->  Home = File,
        (   clause_property(Reference, line_count(Found))
        ->  Line = Found
        ;   Line = 0
        ),
        \+ ( Module == user,
             installed(File),
             predicate_property(Module:Head, multifile)
           )
    ;   Home = none,
        Line = 0
    ).

readable(Head) :-
    \+ predicate_property(Head, foreign),
    catch(( \+ \+ clause(Head, _) -> true ; true ),
          error(permission_error(_, _, _), _),
          fail).

entry_item(Module, entry(_, Owner, _, Place)) -->
    (   { Place = in(File, term(Clause, Position, Names, _)) }
    ->  { term_rule(Clause, Position, Names, context(File, Module, false), [], Result) },
        (   { Result = Key-Written }
        ->  { miscompiled_rule(Written, Rule) -> true ; Rule = Written },
            [rule(Key, Owner, Rule)]
        ;   [opaque(syntax)]
        )
    ;   []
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
