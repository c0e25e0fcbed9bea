:- module(ti_atomic_goals,
          [ in_module/3,                % +Module, +Context0, -Context
            site/3,                     % +Position, +Context, -Site
            conjunction/3,              % +First, +Second, -Body
            plain_call//6,              % +Key, +Goal, +Position, +Context, +Bindings, -Body
            raise//3,                   % +Position, +Context, -Body
            any_binding//2,             % +Term, -Body
            needs//6                    % ?Term, +Why, +Position, +Context, +Bindings, -Body
          ]).
:- use_module('../read/goals', [goal_parts/3]).
:- use_module('../read/positions', [position_site/3]).

/** <module> The simplest bodies

Contexts, and the events that the nonterminals list, are those of translate.pl.
*/

%!  in_module(+Module, +Context0, -Context) is det.
%
%   Context is Context0, with goals resolved in Module.

in_module(Module, context(World, _, File), context(World, Module, File)).

%!  site(+Position, +Context, -Site) is det.
%
%   Site is Position in the file of Context.

site(Position, context(_, _, File), Site) :-
    position_site(Position, File, Site).

%!  conjunction(+First, +Second, -Body) is det.
%
%   Body is and(First, Second), less a side that is `true`.

conjunction(First, Second, Body) :-
    (   First == true
    ->  Body = Second
    ;   Second == true
    ->  Body = First
    ;   Body = and(First, Second)
    ).

%!  plain_call(+Key, +Goal, +Position, +Context, +Bindings, -Body)// is det.
%
%   Body calls Key with the arguments of Goal.

plain_call(Key, Goal, P, context(_, Module, File), B, Hole) -->
    { goal_parts(Goal, _, Arguments),
      position_site(P, File, Site)
    },
    [call(Hole, Key, Arguments, Module, B, Site)].

%!  raise(+Position, +Context, -Body)// is det.
%
%   Body raises an error.

raise(P, C, Body) -->
    plain_call(system:'$raise'/0, '$raise', P, C, none, Body).

%!  any_binding(+Term, -Body)// is det.
%
%   Body ends, and may bind the variables of Term to anything.

any_binding(Term, Hole) -->
    { term_variables(Term, Variables) },
    [call(Hole, system:'$any'/1, [Variables], system, none, none)].

%!  needs(?Term, +Why, +Position, +Context, +Bindings, -Body)// is det.
%
%   Body is unknown, for want of knowing Term.

needs(Term, Why, P, C, B, unknown(Why, Site)) -->
    { site(P, C, Site) },
    [needs(Term, B)].
