:- module(ti_prover_state,
          [ new_study/3,                % +Program, +Settings, -Study
            study_program/2,            % +Study, -Program
            study_flat/2,               % +Study, -Flat
            study_components/2,         % +Study, -Components
            study_settings/2,           % +Study, -Settings
            study_setting/2,            % +Study, ?Setting
            study_abstraction/2,        % +Study, -Abstraction
            study_abstraction/3,        % +Study, +Norm, -Abstraction
            study_memo/4,               % +Study, +What, -Value, :Goal
            study_recall/3,             % +Study, +What, -Value
            study_remember/3            % +Study, +What, +Value
          ]).
:- use_module(library(apply), [maplist/3]).
:- use_module('../analysis/abstraction', [new_abstraction/4]).
:- use_module('../ir/flat', [program_flat/3]).
:- use_module('../analysis/norms', [setting_norm/2]).
:- use_module('../base/tries', [trie_put/3]).

/** <module> One program with its settings, and all that is learnt of it */

%!  new_study(+Program, +Settings, -Study) is det.

new_study(Program, Settings,
          study(Program, Flat, Components, Settings, Abstractions, Table)) :-
    program_flat(Program, Flat, Components),
    setting_norm(Settings, Own),
    (   memberchk(Own, [term_size, list_length])
    ->  Extra = []
    ;   Extra = [Own]
    ),
    maplist(norm_abstraction(Flat, Settings),
            [term_size, list_length, integers, value|Extra], Abstractions0),
    memberchk(Own-Abstraction, Abstractions0),
    Abstractions = [own-Abstraction|Abstractions0],
    trie_new(Table).

norm_abstraction(Flat, Settings, Norm, Norm-Abstraction) :-
    new_abstraction(Flat, Norm, Settings, Abstraction).

%!  study_program(+Study, -Program) is det.
%!  study_flat(+Study, -Flat) is det.
%!  study_components(+Study, -Components) is det.
%!  study_settings(+Study, -Settings) is det.
%!  study_setting(+Study, ?Setting) is semidet.
%
%   Components are those of the call graph, callees first.

study_program(study(Program, _, _, _, _, _), Program).

study_flat(study(_, Flat, _, _, _, _), Flat).

study_components(study(_, _, Components, _, _, _), Components).

study_settings(study(_, _, _, Settings, _, _), Settings).

study_setting(study(_, _, _, Settings, _, _), Setting) :-
    memberchk(Setting, Settings).

%!  study_abstraction(+Study, -Abstraction) is det.
%!  study_abstraction(+Study, +Norm, -Abstraction) is det.
%
%   The program under Norm, by default the one that gives `b` its meaning.
%   What is learnt under a norm made up for the occasion is not kept.

study_abstraction(Study, Abstraction) :-
    study_abstraction(Study, own, Abstraction).

study_abstraction(study(_, Flat, _, Settings, Abstractions, _), Norm,
                  Abstraction) :-
    (   memberchk(Norm-Kept, Abstractions)
    ->  Abstraction = Kept
    ;   new_abstraction(Flat, Norm, Settings, Abstraction)
    ).

:- meta_predicate study_memo(+, +, -, 0).

%!  study_memo(+Study, +What, -Value, :Goal) is det.
%
%   Goal gives Value, unless it has done so for What before.

study_memo(Study, What, Value, Goal) :-
    (   study_recall(Study, What, Known)
    ->  Value = Known
    ;   once(Goal),
        study_remember(Study, What, Value)
    ).

%!  study_recall(+Study, +What, -Value) is semidet.
%!  study_remember(+Study, +What, +Value) is det.
%
%   A table, by the variant of What, that backtracking leaves alone.

study_recall(study(_, _, _, _, _, Table), What, Value) :-
    trie_lookup(Table, What, Value).

study_remember(study(_, _, _, _, _, Table), What, Value) :-
    trie_put(Table, What, Value).
