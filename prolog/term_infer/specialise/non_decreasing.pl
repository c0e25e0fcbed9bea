:- module(ti_non_decreasing,
          [ stands_still/2,             % +Kinds, +Step
            is_hopeless/2               % +Kinds, +Step
          ]).
:- use_module(library(apply), [maplist/4]).
:- use_module(library(occurs), [sub_var/2]).
:- use_module(symbolic/instantiation, [kind_implies/2]).

/** <module> Steps on which a search for a measure is wasted

Kinds are those of the node that the step leaves.
*/

%!  stands_still(+Kinds, +Step) is semidet.
%
%   Step returns to its node, and loses no part of a ground argument.

stands_still(Kinds, step(_, Node, Params, _, Node, Args, _)) :-
    maplist(kept, Kinds, Params, Args).

kept(Kind, Param, Arg) :-
    (   kind_implies(Kind, ground)
    ->  sub_var(Param, Arg)
    ;   true
    ).

%!  is_hopeless(+Kinds, +Step) is semidet.
%
%   Nothing that the kinds make rigid gets smaller along Step. Only a table, or
%   what the callers know, could still end it.

is_hopeless(Kinds, step(_, Node, Params, Goals, Node, Args, _)) :-
    maplist(no_smaller, Kinds, Params, Args),
    \+ memberchk(holds(untouched(_)), Goals),
    \+ memberchk(holds(absent(_, _)), Goals).

no_smaller(Kind, Param, Arg) :-
    (   kind_implies(Kind, list),
        Param \== Arg
    ->  nonvar(Arg),
        Arg = [_|Tail],
        no_smaller(Kind, Param, Tail)
    ;   true
    ).
