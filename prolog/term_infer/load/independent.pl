:- module(ti_independent,
          [ independent_modules/3,      % +Files, +Settings, -Independent
            modules_items/3             % +Files, +Settings, -Items
          ]).
:- use_module(library(apply), [exclude/3, include/3]).
:- use_module(library(assoc), [get_assoc/3, list_to_assoc/2]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module(library(ordsets), [ord_memberchk/2]).
:- use_module(library(ugraphs), [vertices_edges_to_ugraph/3]).
:- use_module('../ir/graph', [reaching/3]).
:- use_module('../read/text', [find_source/3, overlaid_text/3]).
:- use_module(interfaces, [installed/1, module_text/1]).
:- use_module(libraries, [autoloadable/2, system_head/2]).
:- use_module(load, [load_text/4]).

/** <module> Modules that can be analysed as one program

Files that are analysed one by one would each read and analyse what they import.
A module is *independent* if neither it nor what it imports has any effect on
other modules. Any number of those mean together what each means alone.
*/

%!  independent_modules(+Files, +Settings, -Independent) is det.
%
%   Independent are those of Files, absolute names, that are independent modules
%   and have no syntax error.

independent_modules(Files, Settings, Independent) :-
    include(is_module_file(Settings), Files, Candidates),
    settled(Candidates, Settings, Independent).

is_module_file(Settings, File) :-
    \+ installed(File),
    find_source(File, [], File),
    (   memberchk(overlay(Overlay), Settings)
    ->  true
    ;   Overlay = []
    ),
    catch(( overlaid_text(Overlay, File, Text), module_text(Text) ), error(_, _), fail).

% The files that are dropped may have changed how the others were read.
settled(Files0, Settings, Files) :-
    (   Files0 = [_, _|_],
        catch(modules_items(Files0, Settings, Items), error(_, _), fail),
        dependent_files(Items, Dependent)
    ->  exclude(among(Dependent), Files0, Files1),
        (   Dependent == []
        ->  Files = Files0
        ;   Files1 \== Files0
        ->  settled(Files1, Settings, Files)
        ;   Files = []
        )
    ;   Files = []
    ).

among(Set, File) :-
    ord_memberchk(File, Set).

%!  modules_items(+Files, +Settings, -Items) is det.
%
%   Items come from loading each of Files, and importing nothing.

modules_items(Files, Settings, Items) :-
    with_output_to(string(Text),
                   forall(member(File, Files), format(":- use_module(~q, []).~n", [File]))),
    load_text(modules, Text, Settings, Items).

% Fails if something acts on all modules, and we cannot tell whose it is.
dependent_files(Items, Files) :-
    \+ ( member(Item, Items), acts_on_all(Item) ),
    findall(File-Module, member(module(Module, File), Items), Pairs),
    list_to_assoc(Pairs, Modules),
    findall(Module, reaches_out(Items, Modules, Module), Culprits0),
    sort(Culprits0, Culprits),
    \+ memberchk(user, Culprits),
    findall(Module, member(_-Module, Pairs), Vertices),
    findall(Importer-Module, member(imports(Importer, _, module(Module), _), Items), Edges),
    vertices_edges_to_ugraph(Vertices, Edges, Graph),
    reaching(Graph, Culprits, Reaching),
    findall(File, ( member(File-Module, Pairs), ord_memberchk(Module, Reaching) ), Found),
    sort(Found, Files).

acts_on_all(opaque(_)).
acts_on_all(reopened).
acts_on_all(generates(Module, _)) :- var(Module).
acts_on_all(top_level(Operators, Flags)) :- Operators-Flags \== []-[].

% Module has an item that another module, or another file's report, could notice.
reaches_out(Items, Modules, Module) :-
    member(Item, Items),
    (   ( Item = rule(Home:_, Owner, _) ; Item = declared(Home:_, Owner, _) )
    ->  Owner \== generated,
        \+ get_assoc(Owner, Modules, Home),
        (   get_assoc(Owner, Modules, Module)
        ->  true
        ;   Module = Home
        )
    ;   item_file(Item, File)
    ->  (   get_assoc(File, Modules, Module)
        ->  true
        ;   Module = user
        )
    ;   member(Item, [inherits(Module, _), imports(Module, _, missing(_, _), _)])
    ;   Item = exports(Module, Indicators),
        member(Indicator, Indicators),
        ( system_head(Indicator, _) ; autoloadable(Indicator, _) )
    ).
reaches_out(Items, _, Module) :-
    findall(Name, member(module(Name, _), Items), Names),
    msort(Names, Sorted),
    append(_, [Module, Module|_], Sorted).

item_file(goal(_, _, site(File, _, _)), File).
item_file(condition(_, site(File, _, _)), File).
item_file(flag(_, _, site(File, _, _)), File).
item_file(problem(_, File, _, _), File).
