:- module(ti_written,
          [ written_clauses/3,          % +Program, +Key, -Written
            users_definition/2,         % +Program, +Key
            whole_clause/2,             % +Program, +Site
            body_parts/3,               % +Body, +Layout, -Parts
            conjunction/2               % +Items, -Body
          ]).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(lists), [append/2, member/2]).
:- use_module(library(pairs), [group_pairs_by_key/2]).
:- use_module('../ir/body', [body_goal/2, goal_site/2]).
:- use_module('../ir/graph', [program_components/3]).
:- use_module('../ir/program',
              [program_definition/3, program_property/2, program_text/3]).
:- use_module(rules, [site_inside/2]).

/** <module> From the program's clauses to the user's

A slice is shown as an edit of the text, but checked on the program. To make the
two agree, each goal of a layout (see rules.pl) is matched with what it was
translated to.
*/

%!  written_clauses(+Program, +Key, -Written) is det.
%
%   Written has a Site-Keys for each clause of the user's that Key can reach,
%   in the order of the text. Keys are the predicates with a clause from
%   Site: the one that was written first, then its specialised copies.

written_clauses(Program, Root, Written) :-
    program_components(Program, [Root], Components),
    findall(Site-(Rank-Key),
            ( member(component(Keys, _), Components),
              member(Key, Keys),
              users_definition(Program, Key),
              program_definition(Program, Key, clauses(Properties, Clauses)),
              ( memberchk(helper(_), Properties) -> Rank = 1 ; Rank = 0 ),
              member(clause(_, _, origin(Site, _, _)), Clauses),
              whole_clause(Program, Site)
            ),
            Pairs),
    sort(Pairs, Sorted),
    findall(Site-Key, member(Site-(_-Key), Sorted), Ordered),
    group_pairs_by_key(Ordered, Written).

%!  users_definition(+Program, +Key) is semidet.
%
%   The clauses of Key are exactly the user's, or a specialised copy of them.

users_definition(Program, Key) :-
    program_definition(Program, Key, clauses(Properties, _)),
    \+ memberchk(library, Properties),
    \+ memberchk(inexact, Properties),
    (   memberchk(helper(Of), Properties)
    ->  (   program_definition(Program, Of, _)
        ->  users_definition(Program, Of)
        ;   program_property(Program, defined(Keys)),
            memberchk(Of, Keys)
        )
    ;   true
    ).

%!  whole_clause(+Program, +Site) is semidet.
%
%   Site is a clause of the text. A lambda, say, is one only in the program.

whole_clause(Program, site(File, _, To)) :-
    File \== goal,
    program_text(Program, File, Text),
    string_length(Text, Length),
    Ahead is min(Length - To, 200),
    sub_string(Text, To, Ahead, _, After),
    split_string(After, "", " \t\n", [Next]),
    (   Next == ""
    ->  true
    ;   sub_atom(Next, 0, 1, _, First),
        memberchk(First, ['.', '%', /])
    ).

%!  body_parts(+Body, +Layout, -Parts) is semidet.
%
%   Parts has a list of conjuncts of Body for each goal of Layout. A
%   conjunct with no site may go to a neighbouring goal only if it merely
%   unifies: before a `false`, that makes no difference.

body_parts(Body, Layout, Parts) :-
    conjuncts(Body, Items),
    (   maplist(translates(Layout), Layout, Items)
    ->  maplist(singleton, Items, Parts)
    ;   shared_out(Layout, Items, Parts)
    ).

singleton(Item, [Item]).

translates(Layout, goal(Site, _), Item) :-
    (   item_inside(Item, Site)
    ->  true
    ;   \+ ( member(goal(Other, _), Layout), item_inside(Item, Other) )
    ).

shared_out([], [], []).
shared_out([goal(Site, _)|Layout], Items0, [Part|Parts]) :-
    part(Items0, Site, Part, Items),
    shared_out(Layout, Items, Parts).

part([Item|Items0], Site, [Item|Part], Items) :-
    (   item_inside(Item, Site)
    ;   \+ ( body_goal(Item, Leaf), Leaf \= unify(_, _, none) )
    ),
    !,
    part(Items0, Site, Part, Items).
part(Items, _, [], Items).

item_inside(Item, Site) :-
    body_goal(Item, Leaf),
    goal_site(Leaf, Inner),
    site_inside(Inner, Site),
    !.

conjuncts(Body, Items) :-
    (   Body = and(A, B)
    ->  maplist(conjuncts, [A, B], Lists),
        append(Lists, Items)
    ;   Items = [Body]
    ).

%!  conjunction(+Items, -Body) is det.

conjunction([], true).
conjunction([Item|Items], Body) :-
    (   Items == []
    ->  Body = Item
    ;   Body = and(Item, Rest),
        conjunction(Items, Rest)
    ).
