:- module(ti_refusals,
          [ accepted_items/2            % +Items0, -Items
          ]).
:- use_module(library(apply), [foldl/4]).
:- use_module(library(assoc), [empty_assoc/1, get_assoc/3, put_assoc/4]).
:- use_module(library(lists), [member/2]).
:- use_module('../../base/memo', [memoised/4, with_memo/2]).
:- use_module('../../builtins/system_hooks', [system_hook/2]).
:- use_module('../directives/reach',
              [items_procedures/2, load_time_goal/3, reached_goals/3]).
:- use_module('../libraries', [autoloadable/2, system_head/2]).

/** <module> Definitions that SWI-Prolog refuses

A module cannot define a built-in of the ISO standard, nor a name that is
already bound to a predicate elsewhere: by an import list, or by having been
called, which imports it. The first item of a predicate settles its *fate*:

  - accepted
  - refused(Why)
    Its clauses and declarations are dropped, and calls reach the other one.
  - doubtful(Why)
    It may have been refused, so it is unknown.
*/

%!  accepted_items(+Items0, -Items) is det.
%
%   Items are Items0 less what is refused, with a warning/2 item for each
%   definition that is not sure to be the one that runs.

accepted_items(Items0, Items) :-
    empty_assoc(Fates),
    with_memo(Memo, items(Items0, past(Fates, [], lazy(Items0, Memo)), Items)).

% The past is past(Fates, Run, Lazy): Run has the goals that have run, the
% latest first. Fates maps a key to its fate, or to claimed(Truth, From) or
% `redefinable` while it has no definition.
items([], _, []).
items([Item|Items0], Past0, Items) :-
    item(Item, Past0, Past1, Items, Rest),
    (   load_time_goal(Item, Goal, _)
    ->  Past1 = past(Fates, Run, Lazy),
        Past = past(Fates, [Goal|Run], Lazy)
    ;   Past = Past1
    ),
    items(Items0, Past, Rest).

item(Item, Past0, Past) -->
    { defining(Item, Key, Owner, Site) },
    !,
    { Past0 = past(Fates, _, _),
      (   get_assoc(Key, Fates, Before)
      ->  true
      ;   Before = none
      )
    },
    (   { settled(Before) }
    ->  { Fate = Before, Past = Past0 }
    ;   { fate(Before, Key, Past0, Fate),
          noted(Fate, Key, Past0, Past)
        },
        consequences(Fate, Key, Owner, Site)
    ),
    (   { Fate = refused(_) }
    ->  []
    ;   [Item]
    ).
item(claimed(Module, Indicators, Truth, From), Past0, Past) -->
    !,
    { foldl(claim(claimed(Truth, From), Module), Indicators, Past0, Past) }.
item(declared(Module:Indicator, Owner, redefined), Past0, Past) -->
    !,
    { claim(redefinable, Module, Indicator, Past0, Past) },
    [declared(Module:Indicator, Owner, inexact)].
item(Item, Past, Past) -->
    [Item].

defining(rule(Key, Owner, rule(_, _, _, _, origin(_, Site, _), _)), Key, Owner, Site).
defining(declared(Key, Owner, Property), Key, Owner, none) :-
    memberchk(Property, [dynamic, multifile, defined, tabled]).

settled(accepted).
settled(refused(_)).
settled(doubtful(_)).

claim(Claim, Module, Indicator, Past0, Past) :-
    Past0 = past(Fates, _, _),
    (   get_assoc(Module:Indicator, Fates, _)
    ->  Past = Past0
    ;   noted(Claim, Module:Indicator, Past0, Past)
    ).

noted(Fate, Key, past(Fates0, Run, Lazy), past(Fates, Run, Lazy)) :-
    put_assoc(Key, Fates0, Fate, Fates).

fate(claimed(true, From), _, _, refused(imported(From))).
fate(claimed(maybe, From), _, _, doubtful(imported(From))).
fate(redefinable, _, _, accepted).
fate(none, Key, Past, Fate) :-
    Key = Module:Indicator,
    (   system_hook(Key, _)
    ->  Fate = accepted
    ;   system_head(Indicator, Head),
        (   Module == system
        ->  \+ predicate_property(system:Head, dynamic),
            \+ predicate_property(system:Head, multifile)
        ;   predicate_property(system:Head, iso)
        )
    ->  Fate = refused(builtin)
    ;   called_before(Key, Past)
    ->  Fate = doubtful(called)
    ;   Fate = accepted
    ).

called_before(Module:Indicator, past(Fates, Run, Lazy)) :-
    Run \== [],
    (   system_head(Indicator, _)
    ;   autoloadable(Indicator, _)
    ;   Module \== user,
        get_assoc(user:Indicator, Fates, _)
    ),
    !,
    Lazy = lazy(Items, Memo),
    length(Run, Count),
    memoised(Memo, Count, Called, called(Items, Run, Called)),
    memberchk(Indicator, Called).

called(Items, Run, Indicators) :-
    items_procedures(Items, Procedures),
    reached_goals(Procedures, Run, Goals),
    findall(Name/Arity, ( member(Goal, Goals), functor(Goal, Name, Arity, _) ), All),
    sort(All, Indicators).

% A hook has clauses from elsewhere, whatever the file declares.
consequences(accepted, Key, Owner, _) -->
    (   { system_hook(Key, _) }
    ->  [declared(Key, Owner, multifile)]
    ;   []
    ).
consequences(refused(Why), _:Indicator, _, Site) -->
    [warning(refused(Indicator, Why), Site)].
consequences(doubtful(Why), Key, Owner, Site) -->
    { Key = _:Indicator },
    [ warning(doubtful(Indicator, Why), Site),
      declared(Key, Owner, opaque(overridden(Indicator)))
    ].
