:- module(ti_roots,
          [ defined_keys/4,             % +Items, +Module, +Settings, -Keys
            user_files/2,               % +Items, -Files
            wanted_keys/6,              % +Wanted, +Defined, +World, +Module, -Roots, -Others
            reached_keys/4              % +World, +Module, +Keys, -Reached
          ]).
:- use_module(library(apply), [include/3]).
:- use_module(library(assoc), [get_assoc/3, list_to_assoc/2]).
:- use_module(library(lists), [list_to_set/2, member/2]).
:- use_module(library(pairs), [pairs_values/2]).
:- use_module('../load/interfaces', [installed/1]).
:- use_module(resolve, [resolve/4]).

/** <module> Which predicates an analysis is about */

%!  defined_keys(+Items, +Module, +Settings, -Keys) is det.
%
%   Keys are the predicates that the source defines, in source order. With the
%   setting report_on(Files) they are those of Files, or of `all` the user's.
%
%   The results for one source are unqualified, so of two predicates with one
%   name and arity only one is kept: that of the source's own Module.

defined_keys(Items, Module, Settings, Keys) :-
    (   memberchk(report_on(Chosen), Settings)
    ->  (   Chosen == all
        ->  user_files(Items, Files)
        ;   Files = Chosen
        ),
        owned_keys(Items, Files, Keys)
    ;   Items = [text(File, _)|_],
        owned_keys(Items, [File], All),
        distinct_names(All, Module, Keys)
    ).

owned_keys(Items, Files, Keys) :-
    findall(File-true, member(File, Files), Pairs0),
    sort(Pairs0, Pairs),
    list_to_assoc(Pairs, Owners),
    defining(Items, Owners, none, Repeated),
    list_to_set(Repeated, Keys).

defining([], _, _, []).
defining([Item|Items], Owners, Previous, Keys0) :-
    (   defines(Item, Key, Owner),
        Key \== Previous,
        get_assoc(Owner, Owners, _)
    ->  Keys0 = [Key|Keys],
        defining(Items, Owners, Key, Keys)
    ;   defining(Items, Owners, Previous, Keys0)
    ).

defines(rule(Key, Owner, _), Key, Owner).
defines(declared(Key, Owner, Property), Key, Owner) :-
    memberchk(Property, [dynamic, opaque(expansion)]).

distinct_names(All, Module, Keys) :-
    ranked(All, Module, 0, Ranked),
    msort(Ranked, Sorted),
    sort(1, @<, Sorted, Distinct),
    pairs_values(Distinct, Kept),
    pairs_values(Kept, Placed),
    keysort(Placed, InOrder),
    pairs_values(InOrder, Keys).

ranked([], _, _, []).
ranked([Key|Keys], Module, N, [Indicator-(Rank-(N-Key))|Ranked]) :-
    Key = Home:Indicator,
    (   Home == Module
    ->  Rank = 0
    ;   Rank = 1
    ),
    Next is N + 1,
    ranked(Keys, Module, Next, Ranked).

%!  user_files(+Items, -Files) is det.
%
%   Files are the source and those that it loads or includes, but for what
%   belongs to SWI-Prolog or to a pack other than the source's.

user_files([text(Source, _)|Items], Files) :-
    findall(File,
            ( member(text(File, _), Items),
              is_absolute_file_name(File),
              \+ ( installed(File), \+ installed(Source) ),
              \+ ( in_pack(File, Pack), \+ in_pack(Source, Pack) )
            ),
            Others),
    list_to_set([Source|Others], Files).

in_pack(File, Pack) :-
    '$pack':pack(Pack, Directory),
    atom_concat(Directory, /, Prefix),
    sub_atom(File, 0, _, _, Prefix).

%!  wanted_keys(+Wanted, +Defined, +World, +Module, -Roots, -Others) is det.
%
%   Roots are those of Defined that Wanted names: `all`, or a list of
%   Name/Arity. Others has wanted(Name/Arity, Key) for the rest of the list.

wanted_keys(all, Defined, _, _, Defined, []) :-
    !.
wanted_keys(Wanted, Defined, World, Module, Roots, Others) :-
    include(is_wanted(Wanted), Defined, Roots),
    findall(wanted(Indicator, Key),
            ( member(Indicator, Wanted),
              \+ memberchk(_:Indicator, Roots),
              resolve(World, Module, Indicator, Target),
              (   Target = unknown(_)
              ->  Key = Module:Indicator
              ;   arg(1, Target, Key)
              )
            ),
            Others).

is_wanted(Wanted, _:Indicator) :-
    memberchk(Indicator, Wanted).

%!  reached_keys(+World, +Module, +Keys, -Reached) is det.
%
%   Reached are those of Keys that an unqualified call in Module reaches.

reached_keys(World, Module, Keys, Reached) :-
    include(is_reached(World, Module), Keys, Reached).

is_reached(World, Module, Key) :-
    Key = _:Indicator,
    resolve(World, Module, Indicator, Target),
    arg(1, Target, Key).
