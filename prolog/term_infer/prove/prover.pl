:- module(ti_prover,
          [ program_conditions/3,       % +Program, +Settings, -Conditions
            study_conditions/2,         % +Study, -Conditions
            program_mode_outcome/5,     % +Program, +Key, +Mode, +Settings, -Outcome
            study_mode_outcome/4,       % +Study, +Key, +Mode, -Outcome
            program_mode_proved/4,      % +Program, +Key, +Mode, +Settings
            mode_checked/4              % ?Method, +Study, +Key, +Mode
          ]).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(lists), [member/2]).
:- use_module('../analysis/checking', [mode_checks/3]).
:- use_module('../ir/flat', [flat_cone/3, key_arity/2]).
:- use_module('../specialise/prover_state',
              [ new_study/3, study_abstraction/2, study_flat/2, study_program/2,
                study_setting/2
              ]).
:- use_module('../base/deadline', [within_time_limit/3]).
:- use_module(inference, [infer/2, inferred_condition/3, mode_inferred/3]).
:- use_module('../ir/modes', [mode_positions/2]).
:- use_module('../ir/program', [program_definition/3, program_roots/2]).
:- use_module(blame, [mode_blame/6]).
:- use_module('../analysis/reasons', [merged_reasons/2, mode_reasons/4]).
:- use_module(refine, [kinds_reasons/4, mode_kinds/5]).
:- use_module(mode_search, [mode_refined/3, mode_without_assumption/3]).

/** <module> Proofs of termination: for all modes, or for one

Nothing here prints. A time limit runs from the start of each call, and does not
apply to one mode of a study.
*/

%!  program_conditions(+Program, +Settings, -Conditions) is det.
%!  study_conditions(+Study, -Conditions) is det.
%
%   Conditions has, for each root, condition(Key, Modes, Fine, Args-Formula,
%   Notes). Fine is Modes with `l` for a closed list and `i` for an integer.
%   Notes may hold `cut_short`, `budget` and `time_limit`.

program_conditions(Program, Settings, Conditions) :-
    within_time_limit(Settings, new_study(Program, Settings, Study), Status),
    (   Status == done
    ->  study_conditions(Study, Conditions)
    ;   program_roots(Program, Roots),
        maplist(unfinished, Roots, Conditions)
    ).

unfinished(Key, condition(Key, [], [], Args-0, [time_limit])) :-
    key_arity(Key, Arity),
    length(Args, Arity).

study_conditions(Study, Conditions) :-
    study_program(Study, Program),
    program_roots(Program, Roots),
    study_setting(Study, time_limit(Limit)),
    within_time_limit([time_limit(Limit)], infer(Study, Roots), _),
    maplist(inferred_condition(Study), Roots, Conditions).

%!  program_mode_proved(+Program, +Key, +Mode, +Settings) is semidet.

program_mode_proved(Program, Key, Mode, Settings) :-
    within_time_limit(Settings,
                      (   new_study(Program, Settings, Study),
                          ends(Study, Key, Mode)
                      ),
                      done).

ends(Study, Key, Mode) :-
    mode_checked(_, Study, Key, Mode),
    !.

%!  mode_checked(?Method, +Study, +Key, +Mode) is nondet.
%
%   Method proves that Mode of Key terminates. From the cheapest on, it is
%   `paper`, `refined`, or `inferred`, which proves the callees first.

mode_checked(paper, Study, Key, Mode) :-
    study_abstraction(Study, Abstraction),
    mode_positions(Mode, Positions),
    mode_checks(Abstraction, Key, Positions).
mode_checked(refined, Study, Key, Mode) :-
    study_setting(Study, strategy(full)),
    mode_refined(Study, Key, Mode).
mode_checked(inferred, Study, Key, Mode) :-
    study_setting(Study, strategy(full)),
    mode_inferred(Study, Key, Mode).

%!  program_mode_outcome(+Program, +Key, +Mode, +Settings, -Outcome) is det.
%!  study_mode_outcome(+Study, +Key, +Mode, -Outcome) is det.
%
%   Outcome is proved(Reasons, Assumptions) or unproved(Chain, Cause).

program_mode_outcome(Program, Key, Mode, Settings, Outcome) :-
    within_time_limit(Settings,
                      (   new_study(Program, Settings, Study),
                          study_mode_outcome(Study, Key, Mode, Found)
                      ),
                      Status),
    (   Status == done
    ->  Outcome = Found
    ;   Outcome = unproved([call(Key, Mode, none)], budget)
    ).

study_mode_outcome(Study, Key, Mode, Outcome) :-
    (   mode_checked(Method, Study, Key, Mode)
    ->  proof(Method, Study, Key, Mode, Found, Numbers),
        merged_reasons(Found, Reasons),
        findall(Assumption, assumption(Assumption, Study, Key, Numbers),
                Assumptions),
        Outcome = proved(Reasons, Assumptions)
    ;   mode_blame(Study, ends(Study), Key, Mode, Chain, Cause),
        Outcome = unproved(Chain, Cause)
    ).

proof(Method, Study, Key, Mode, Reasons, Numbers) :-
    (   Method == paper
    ->  study_abstraction(Study, Abstraction),
        mode_positions(Mode, Positions),
        mode_reasons(Abstraction, Key, Positions, Reasons),
        Numbers = any
    ;   (   mode_without_assumption(Study, Key, Mode)
        ->  Numbers = any
        ;   Numbers = integers
        ),
        mode_kinds(Study, Key, Mode, Numbers, Kinds),
        kinds_reasons(Study, Key, Kinds, Reasons)
    ).

assumption(integers, _, _, integers).
assumption(closed_dynamic, Study, Key, _) :-
    study_flat(Study, Flat),
    study_program(Study, Program),
    flat_cone(Flat, [Key], Cone),
    once(( member(Reached, Cone),
           program_definition(Program, Reached, clauses(Properties, _)),
           memberchk(dynamic, Properties)
         )).
