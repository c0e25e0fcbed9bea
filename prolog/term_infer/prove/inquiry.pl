:- module(ti_inquiry,
          [ new_inquiry/4,              % +Program, +Settings, +Effort, -Inquiry
            inquiry_program/3,          % +Inquiry, -Program, -Settings
            inquiry_conditions/2,       % +Inquiry, -Conditions
            inquiry_verdict/4,          % +Inquiry, +Key, +Mode, -Verdict
            inquiry_outcome/4,          % +Inquiry, +Key, +Mode, -Outcome
            inquiry_proves/3,           % +Inquiry, +Key, +Mode
            in_time/2                   % +Inquiry, :Goal
          ]).
:- use_module(library(lists), [selectchk/3]).
:- use_module('../specialise/prover_state', [new_study/3]).
:- use_module('../base/deadline', [settings_after/3, within_time_limit/3]).
:- use_module(prover,
              [ mode_checked/4, program_conditions/3, study_conditions/2,
                study_mode_outcome/4
              ]).
:- autoload(blame, [mode_blame/6]).
:- autoload('../refute/refute', [program_mode_refuted/5]).
:- autoload(verdict, [study_verdict/4]).

/** <module> Many questions about one program

They share what is learnt, and one time limit. That runs from Time if the
settings hold started(Time), and else from when the inquiry is made.
*/

:- meta_predicate in_time(+, 0).

%!  new_inquiry(+Program, +Settings, +Effort, -Inquiry) is det.
%
%   Effort is `thorough`, or `survey` to prove only what inference does. A
%   thorough search that fails can cost more than inference on all of Program.

new_inquiry(Program, Settings, Effort, Inquiry) :-
    get_time(Now),
    (   memberchk(started(Start), Settings)
    ->  true
    ;   Start = Now
    ),
    selectchk(time_limit(Limit), Settings, Others),
    Untimed = [time_limit(none)|Others],
    Inquiry = inquiry(Program, Untimed, Start-Limit, Study, Effort),
    (   in_time(Inquiry, new_study(Program, Untimed, Study))
    ->  true
    ;   Study = none
    ).

%!  inquiry_program(+Inquiry, -Program, -Settings) is det.
%
%   Settings have no time limit: in_time/2 applies it.

inquiry_program(inquiry(Program, Settings, _, _, _), Program, Settings).

%!  in_time(+Inquiry, :Goal) is semidet.
%
%   Goal succeeds, once, before the time is up. Calls must not be nested.

in_time(inquiry(_, _, Start-Limit, Study, _), Goal) :-
    Study \== none,
    (   Limit == none
    ->  once(Goal)
    ;   get_time(Now),
        Left is Limit-(Now-Start),
        Left > 0,
        within_time_limit([time_limit(Left)], Goal, Status),
        Status == done
    ).

%!  inquiry_conditions(+Inquiry, -Conditions) is det.
%
%   As program_conditions/3, in the time that is left. A time limit needs a
%   study of its own, which keeps what is proved when it is stopped.

inquiry_conditions(inquiry(Program, Untimed, Start-Limit, Study, _),
                   Conditions) :-
    (   Limit == none
    ->  study_conditions(Study, Conditions)
    ;   selectchk(time_limit(_), Untimed, Others),
        settings_after([time_limit(Limit)|Others], Start, Left),
        program_conditions(Program, Left, Conditions)
    ).

%!  inquiry_verdict(+Inquiry, +Key, +Mode, -Verdict) is det.
%!  inquiry_outcome(+Inquiry, +Key, +Mode, -Outcome) is det.
%!  inquiry_proves(+Inquiry, +Key, +Mode) is semidet.
%
%   As program_verdict/5, program_mode_outcome/5 and program_mode_proved/4.
%   To be called through in_time/2.

inquiry_verdict(Inquiry, Key, Mode, Verdict) :-
    Inquiry = inquiry(Program, Settings, _, Study, Effort),
    (   Effort == thorough
    ->  study_verdict(Study, Key, Mode, Verdict)
    ;   inquiry_proves(Inquiry, Key, Mode)
    ->  Verdict = yes
    ;   memberchk(strategy(full), Settings),
        program_mode_refuted(Program, Key, Mode, Settings, Refutation)
    ->  Verdict = no(Refutation)
    ;   Verdict = maybe
    ).

inquiry_outcome(Inquiry, Key, Mode, Outcome) :-
    Inquiry = inquiry(_, _, _, Study, Effort),
    (   Effort == survey,
        \+ inquiry_proves(Inquiry, Key, Mode)
    ->  mode_blame(Study, inquiry_proves(Inquiry), Key, Mode, Chain, Cause),
        Outcome = unproved(Chain, Cause)
    ;   study_mode_outcome(Study, Key, Mode, Outcome)
    ).

inquiry_proves(inquiry(_, _, _, Study, Effort), Key, Mode) :-
    method(Effort, Method),
    mode_checked(Method, Study, Key, Mode),
    !.

method(thorough, _).
method(survey, paper).
method(survey, inferred).
