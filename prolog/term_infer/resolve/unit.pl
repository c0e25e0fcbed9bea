:- module(ti_unit,
          [ items_unit/2,               % +Items, -Unit
            unit_predicate/3,           % +Unit, +Key, -Predicate
            unit_imports/4,             % +Unit, +Module, +Indicator, -Imports
            unit_item/2,                % +Unit, +Item
            unit_items/2,               % +Unit, -Items
            unit_rule/3,                % +Unit, -Key, -Rule
            unit_generates/2,           % +Unit, +Key
            unit_has_module/2           % +Unit, +Module
          ]).
:- use_module(library(assoc), [gen_assoc/3, get_assoc/3, ord_list_to_assoc/2]).
:- use_module(library(lists), [member/2]).
:- use_module(library(pairs), [group_pairs_by_key/2]).

/** <module> What was loaded together, arranged for look-up

A unit holds the items of load/load.pl: those of the user's files, or those
of one library module.
*/

%!  items_unit(+Items, -Unit) is det.

items_unit(Items, unit(Predicates, Imports, Modules, Others, Items)) :-
    split(Items, Parts, Rest),
    grouped(Parts, Groups),
    predicates(Groups, Pairs, Named),
    ord_list_to_assoc(Pairs, Predicates),
    findall((Module:Indicator)-import(Original, From, Truth),
            ( member(_-imports(Module, Taken, From, Truth), Rest),
              member(Indicator-Original, Taken)
            ),
            ImportPairs),
    indexed(ImportPairs, Imports),
    findall(Module,
            ( member(_-Item, Rest),
              ( Item = module(Module, _) ; Item = imports(Module, _, _, _) )
            ),
            Known, Named),
    sort(Known, Modules),
    indexed(Rest, Others).

grouped(Pairs, Groups) :-
    keysort(Pairs, Sorted),
    group_pairs_by_key(Sorted, Groups).

indexed(Pairs, Index) :-
    grouped(Pairs, Groups),
    ord_list_to_assoc(Groups, Index).

split([], [], []).
split([Item|Items], Parts0, Rest0) :-
    (   ( Item = rule(Key, _, _) ; Item = declared(Key, _, _) )
    ->  Parts0 = [Key-Item|Parts],
        split(Items, Parts, Rest0)
    ;   functor(Item, Kind, _),
        Rest0 = [Kind-Item|Rest],
        split(Items, Parts0, Rest)
    ).

% Where two files define one predicate the later replaces the earlier, unless
% it is multifile. Keeping the clauses of both covers either case.
predicates([], [], []).
predicates([Key-Parts|Groups], [Key-predicate(Properties, Rules)|Pairs],
           [Module|Modules]) :-
    Key = Module:_,
    parts(Parts, Rules, Owners, Declared),
    (   sort(Owners, [_, _|_])
    ->  sort([inexact|Declared], Properties)
    ;   sort(Declared, Properties)
    ),
    predicates(Groups, Pairs, Modules).

parts([], [], [], []).
parts([Part|Parts], Rules0, Owners0, Properties0) :-
    (   Part = rule(_, Owner, Rule)
    ->  Rules0 = [Rule|Rules],
        Owners0 = [Owner|Owners],
        parts(Parts, Rules, Owners, Properties0)
    ;   Part = declared(_, _, Property),
        Properties0 = [Property|Properties],
        parts(Parts, Rules0, Owners0, Properties)
    ).

%!  unit_predicate(+Unit, +Key, -Predicate) is semidet.
%
%   Predicate is predicate(Properties, Rules). Fails unless Unit defines Key:
%   declaring a meta-predicate, say, does not.

unit_predicate(unit(Predicates, _, _, _, _), Key, Predicate) :-
    get_assoc(Key, Predicates, Predicate),
    Predicate = predicate(Properties, Rules),
    (   Rules = [_|_]
    ->  true
    ;   member(Property, [dynamic, multifile, defined, tabled, opaque(_)]),
        memberchk(Property, Properties)
    ->  true
    ).

%!  unit_imports(+Unit, +Module, +Indicator, -Imports) is semidet.
%
%   Imports has an import(OriginalName, From, Truth) for each of the one or
%   more ways in which Module imports Indicator.

unit_imports(unit(_, All, _, _, _), Module, Indicator, Imports) :-
    get_assoc(Module:Indicator, All, Imports).

%!  unit_item(+Unit, +Item) is nondet.
%
%   Item is one of Unit's, and neither a rule nor a declaration.

unit_item(unit(_, _, _, Others, _), Item) :-
    functor(Item, Kind, _),
    get_assoc(Kind, Others, Items),
    member(Item, Items).

%!  unit_items(+Unit, -Items) is det.
%
%   Items are all of Unit's, in the order of loading.

unit_items(unit(_, _, _, _, Items), Items).

%!  unit_rule(+Unit, -Key, -Rule) is nondet.

unit_rule(unit(Predicates, _, _, _, _), Key, Rule) :-
    gen_assoc(Key, Predicates, predicate(_, Rules)),
    member(Rule, Rules).

%!  unit_generates(+Unit, +Key) is semidet.
%
%   An expansion hook may have given clauses to Key.

unit_generates(Unit, Module:Indicator) :-
    \+ \+ unit_item(Unit, generates(Module, Indicator)).

%!  unit_has_module(+Unit, +Module) is semidet.
%
%   Unit declares Module, or puts something in it.

unit_has_module(unit(_, _, Modules, _, _), Module) :-
    memberchk(Module, Modules).
