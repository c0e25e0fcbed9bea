:- module(ti_prover_state,
          [ new_prover_state/5,         % +Program, +Model, +Settings, +Deadline,
                                        % -Prover
            prover_program/2,           % +Prover, -Program
            prover_model/2,             % +Prover, -Model
            prover_flat/2,              % +Prover, -Flat
            prover_components/2,        % +Prover, -Components
            prover_settings/2,          % +Prover, -Settings
            prover_deadline/2,          % +Prover, -Deadline
            prover_abstractions/2,      % +Prover, -Pairs
            prover_memo/2,              % +Prover, -Memo
            listed_key/2,               % +Prover, +Key
            prover_setting/2,           % +Prover, ?Setting
            prover_abstraction/2,       % +Prover, -Abstraction
            prover_abstraction/3,       % +Prover, +Norm, -Abstraction
            prover_memoised/4,          % +Prover, +What, -Value, :Goal
            prover_recall/3,            % +Prover, +What, -Value
            prover_remember/3,          % +Prover, +What, +Value
            cone_facts/5                % +Prover, +Name, :Fact, +Key, -Facts
          ]).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(assoc), [get_assoc/3]).
:- use_module(library(lists), [append/3, list_to_set/2, member/2]).
:- use_module(library(ordsets), [ord_union/2]).
:- use_module(library(record), [(record)/1, op(_, _, record)]).
:- use_module('../base/memo', [memo_get/3, memo_put/3, memoised/4, new_memo/1]).
:- use_module('../ir/flat', [flat_below/3, flat_component/3, program_flat/3]).
:- use_module('../ir/graph', [key_set/2]).
:- use_module('../ir/program', [program_property/2, program_roots/2]).
:- use_module('../analysis/abstraction', [new_abstraction/4]).
:- use_module('../analysis/norms', [setting_norm/2]).

/** <module> One program with its settings, and all that is learnt of it

The first argument of each key of the memo table is the predicate that the
entry is about, and the entry depends only on what that predicate reaches. That
is what lets it outlive an edit elsewhere.
*/

:- meta_predicate
    prover_memoised(+, +, -, 0),
    cone_facts(+, +, 3, +, -).

%!  prover_program(+Prover, -Program) is det.
%!  prover_model(+Prover, -Model) is det.
%!  prover_flat(+Prover, -Flat) is det.
%!  prover_components(+Prover, -Components) is det.
%!  prover_settings(+Prover, -Settings) is det.
%!  prover_deadline(+Prover, -Deadline) is det.
%!  prover_abstractions(+Prover, -Pairs) is det.
%!  prover_memo(+Prover, -Memo) is det.
%
%   Program is the one that was read. Termination is proved of its Model, in
%   which the goals that are assumed to end do so. Flat is the model without
%   control, and Components are those of its call graph, callees first. Pairs
%   has Norm-Abstraction, first for the norm that gives `b` its meaning.

:- record prover(program, model, flat, components, settings, deadline,
                 listed, abstractions, memo).

%!  new_prover_state(+Program, +Model, +Settings, +Deadline, -Prover) is det.

new_prover_state(Program, Model, Settings, Deadline, Prover) :-
    program_flat(Model, Flat, Components),
    setting_norm(Settings, Own),
    list_to_set([Own, term_size, list_length, integers, value], Norms),
    maplist(norm_abstraction(Flat, Settings), Norms, Abstractions),
    program_roots(Program, Roots),
    (   program_property(Program, defined(Defined))
    ->  true
    ;   Defined = []
    ),
    append(Roots, Defined, Keys),
    sort(Keys, Sorted),
    key_set(Sorted, Listed),
    new_memo(Memo),
    make_prover([ program(Program), model(Model), flat(Flat),
                  components(Components), settings(Settings), deadline(Deadline),
                  listed(Listed), abstractions(Abstractions), memo(Memo)
                ],
                Prover).

norm_abstraction(Flat, Settings, Norm, Norm-Abstraction) :-
    new_abstraction(Flat, Norm, Settings, Abstraction).

%!  listed_key(+Prover, +Key) is semidet.
%
%   Key is a root, or another predicate that the source defines.

listed_key(Prover, Key) :-
    prover_listed(Prover, Listed),
    get_assoc(Key, Listed, _).

%!  prover_setting(+Prover, ?Setting) is semidet.

prover_setting(Prover, Setting) :-
    prover_settings(Prover, Settings),
    memberchk(Setting, Settings).

%!  prover_abstraction(+Prover, -Abstraction) is det.
%!  prover_abstraction(+Prover, +Norm, -Abstraction) is det.
%
%   The model under Norm, by default the one that gives `b` its meaning.
%   What is learnt under a norm made up for the occasion is not kept.

prover_abstraction(Prover, Abstraction) :-
    prover_abstractions(Prover, [_-Abstraction|_]).

prover_abstraction(Prover, Norm, Abstraction) :-
    prover_abstractions(Prover, Abstractions),
    (   memberchk(Norm-Kept, Abstractions)
    ->  Abstraction = Kept
    ;   prover_flat(Prover, Flat),
        prover_settings(Prover, Settings),
        new_abstraction(Flat, Norm, Settings, Abstraction)
    ).

%!  prover_memoised(+Prover, +What, -Value, :Goal) is semidet.
%!  prover_recall(+Prover, +What, -Value) is semidet.
%!  prover_remember(+Prover, +What, +Value) is det.
%
%   As memoised/4, memo_get/3 and memo_put/3.

prover_memoised(Prover, What, Value, Goal) :-
    prover_memo(Prover, Memo),
    memoised(Memo, What, Value, Goal).

prover_recall(Prover, What, Value) :-
    prover_memo(Prover, Memo),
    memo_get(Memo, What, Value).

prover_remember(Prover, What, Value) :-
    prover_memo(Prover, Memo),
    memo_put(Memo, What, Value).

%!  cone_facts(+Prover, +Name, :Fact, +Key, -Facts) is det.
%
%   Facts is the ordered set of each F with call(Fact, Prover, Reached, F) for
%   a predicate that Key reaches, itself included. It is kept under Name.

cone_facts(Prover, Name, Fact, Key, Facts) :-
    prover_flat(Prover, Flat),
    flat_component(Flat, Key, component(Keys, _)),
    Keys = [First|_],
    prover_memoised(Prover, cone(First, Name), Found,
                    gathered(Prover, Name, Fact, Keys, Found)),
    Facts = Found.

gathered(Prover, Name, Fact, [Key|Keys], Facts) :-
    findall(F, ( member(Own, [Key|Keys]), call(Fact, Prover, Own, F) ), Found),
    prover_flat(Prover, Flat),
    flat_below(Flat, Key, Below),
    maplist(cone_facts(Prover, Name, Fact), Below, Inherited),
    sort(Found, Sorted),
    ord_union([Sorted|Inherited], Facts).
