:- module(ti_settings,
          [ settings/2,                 % +Options, -Settings
            misspelt_option/3           % +Options, -Name, -Meant
          ]).
:- use_module(library(apply), [maplist/2, maplist/3]).
:- use_module(library(error),
              [domain_error/2, instantiation_error/1, must_be/2]).
:- use_module(library(lists), [member/2]).
:- use_module(contract_form, [must_be_contract/1]).
:- use_module(spelling, [nearest_name/3]).

/** <module> Options, checked and completed */

%!  settings(+Options, -Settings) is det.
%
%   Settings has one Name(Value) for each option that we know: the first
%   in Options, or else the default. As is usual in SWI-Prolog, Name=Value
%   may stand for Name(Value), and unknown options are ignored.
%
%   @error domain_error(term_infer_option(Name, Expected), Value)

settings(Options, Settings) :-
    must_be(list, Options),
    maplist(canonical, Options, Given),
    findall(Default, default(Default), Defaults),
    maplist(setting(Given), Defaults, Settings).

%!  misspelt_option(+Options, -Name, -Meant) is nondet.
%
%   One of Options, which settings/2 accepts, has the unknown Name. It is
%   close to that of the option Meant.

misspelt_option(Options, Name, Meant) :-
    member(Option, Options),
    canonical(Option, Canonical),
    functor(Canonical, Name, _),
    findall(Known, expected(Known, _), Names),
    \+ memberchk(Name, [proof|Names]),
    nearest_name(Name, [proof|Names], Meant).

canonical(Option, Canonical) :-
    (   var(Option)
    ->  instantiation_error(Option)
    ;   Option = (Name = Value),
        atom(Name)
    ->  Canonical =.. [Name, Value]
    ;   compound(Option)
    ->  Canonical = Option
    ;   domain_error(option, Option)
    ).

setting(Given, Default, Setting) :-
    functor(Default, Name, 1),
    functor(Setting, Name, 1),
    (   memberchk(Setting, Given)
    ->  arg(1, Setting, Value),
        must_be(nonvar, Value),
        (   Setting == Default
        ->  true
        ;   expected(Name, Expected),
            (   acceptable(Expected, Value)
            ->  true
            ;   domain_error(term_infer_option(Name, Expected), Value)
            )
        )
    ;   Setting = Default
    ).

default(strategy(full)).
default(norm(auto)).
default(widening(3)).
default(inf(svg)).
default(chk(svg)).
default(dialect(swi)).
default(syntax_errors(error)).
default(time_limit(none)).
default(contracts([])).
default(threads(1)).
default(detail(modes)).
default(assume([])).
default(entry(none)).

expected(strategy,      one_of([full, paper])).
expected(norm,          norm).
expected(widening,      count).
expected(inf,           one_of([simple, svg])).
expected(chk,           one_of([simple, svg])).
expected(dialect,       one_of([swi, iso])).
expected(syntax_errors, one_of([error, warning])).
expected(time_limit,    seconds).
expected(contracts,     contracts).
expected(threads,       count).
expected(detail,        one_of([modes, fine])).
expected(assume,        some_of([closures, input, unknown])).
expected(entry,         file).

acceptable(one_of(Values), Value) :-
    memberchk(Value, Values).
acceptable(some_of(Values), List) :-
    is_list(List),
    forall(member(Value, List), ( atom(Value), memberchk(Value, Values) )).
acceptable(file, Spec) :-
    ground(Spec),
    \+ number(Spec).
acceptable(count, N) :-
    integer(N),
    between(1, 1 000 000, N).
acceptable(seconds, Seconds) :-
    number(Seconds),
    Seconds > 0.
acceptable(contracts, Contracts) :-
    is_list(Contracts),
    maplist(must_be_contract, Contracts).
acceptable(norm, Norm) :-
    (   Norm = weights(Weights)
    ->  is_list(Weights),
        maplist(must_be_weight, Weights)
    ;   memberchk(Norm, [term_size, list_length])
    ).

must_be_weight(Entry) :-
    must_be(ground, Entry),
    (   Entry = Template-Weight,
        (   compound(Template)
        ->  compound_name_arguments(Template, _, Factors)
        ;   Factors = []
        ),
        maplist(integer, [Weight|Factors])
    ->  (   maplist(=<(0), [Weight|Factors])
        ->  true
        ;   domain_error(non_negative_weights, Entry)
        )
    ;   domain_error(functor_weights, Entry)
    ).
