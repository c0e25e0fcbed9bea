:- module(ti_non_decreasing,
          [ keeps_size/2,               % +Insts, +Step
            is_hopeless/2,              % +Insts, +Step
            has_built_term/3            % +Insts, @Args, @Earlier
          ]).
:- use_module(library(apply), [maplist/4]).
:- use_module(library(lists), [member/2]).
:- use_module(library(occurs), [sub_var/2]).
:- use_module(library(pairs), [pairs_keys_values/3]).
:- use_module(step, [is_self_loop/1, step_args/2, step_fact/2, step_params/2]).
:- use_module(symbolic/instantiation, [inst_implies/2]).

/** <module> Steps on which a search for a measure is wasted

Insts are those of the node that the step leaves.
*/

%!  keeps_size(+Insts, +Step) is semidet.
%
%   Step returns to its node, and loses no part of a ground argument.

keeps_size(Insts, Step) :-
    is_self_loop(Step),
    step_params(Step, Params),
    step_args(Step, Args),
    maplist(kept, Insts, Params, Args).

kept(Inst, Param, Arg) :-
    (   inst_implies(Inst, ground)
    ->  sub_var(Param, Arg)
    ;   true
    ).

%!  is_hopeless(+Insts, +Step) is semidet.
%
%   Nothing that the instantiations make rigid gets smaller along Step. Only a table, or
%   what the callers know, could still end it.

is_hopeless(Insts, Step) :-
    is_self_loop(Step),
    step_params(Step, Params),
    step_args(Step, Args),
    maplist(no_smaller, Insts, Params, Args),
    \+ step_fact(Step, no_growth(_)),
    \+ step_fact(Step, absent(_, _)),
    \+ step_fact(Step, retracted(_)).

no_smaller(Inst, Param, Arg) :-
    (   inst_implies(Inst, list),
        Param \== Arg
    ->  nonvar(Arg),
        Arg = [_|Tail],
        no_smaller(Inst, Param, Tail)
    ;   true
    ).

%!  has_built_term(+Insts, @Args, @Earlier) is semidet.
%
%   One of Args is not ground by its Insts, but is more than a parameter: a
%   clause has built it, or one of the flat goals Earlier.

has_built_term(Insts, Args, Earlier) :-
    pairs_keys_values(Pairs, Insts, Args),
    member(Inst-Arg, Pairs),
    \+ inst_implies(Inst, ground),
    (   nonvar(Arg)
    ;   member(answer(_, Terms), Earlier),
        sub_var(Arg, Terms)
    ),
    !.
