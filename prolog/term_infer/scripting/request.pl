:- module(ti_request,
          [ source_conditions/5,        % +Source, +Options, +Form, -Settings,
                                        % -Conditions
            source_question/7           % +Source, +Term, +Options,
                                        % -Program, -Key, -Mode, -Settings
          ]).
:- use_module(library(lists), [member/2]).
:- use_module('../base/deadline', [settings_after/3, within_time_limit/3]).
:- use_module('../base/messages', []).
:- use_module('../translate/build', [source_program/4]).
:- use_module('../ir/program', [new_program/6, program_warnings/2]).
:- use_module('../prove/prover', [program_conditions/3]).
:- use_module('../base/settings', [settings/2]).
:- use_module('../prove/verdict', [mode_indicator/3, mode_query/4]).

/** <module> From a user's arguments to a program, with its warnings printed */

%!  source_conditions(+Source, +Options, +Form, -Settings, -Conditions) is det.
%
%   Conditions are as program_conditions/3 gives them. Form is what the user
%   gets of them: `modes` or `formulas`.

source_conditions(Source, Options, Form, Settings, Conditions) :-
    (   read_in_time(Source, Options, all, Program, Settings)
    ->  program_conditions(Program, Settings, Conditions),
        forall(concerns(Note, Form, Settings), warn_of(Note, Conditions))
    ;   settings(Options, Settings),
        Conditions = []
    ).

concerns(time_limit, _, _).
concerns(budget, _, _).
concerns(cut_short, modes, _).
concerns(cut_short, formulas, Settings) :-
    memberchk(detail(fine), Settings).

warn_of(Note, Conditions) :-
    findall(Indicator,
            (   member(condition(_:Indicator, _, _, _, Notes), Conditions),
                memberchk(Note, Notes)
            ),
            Indicators),
    (   Indicators == []
    ->  true
    ;   print_message(warning, term_infer(incomplete(Note, Indicators)))
    ).

%!  source_question(+Source, +Term, +Options, -Program, -Key, -Mode,
%!                  -Settings) is det.
%
%   Term, such as append(b,f,f), asks about Mode of Key in Program. If there
%   is no time to read Source, nothing is known of Key.

source_question(Source, Term, Options, Program, Key, Mode, Settings) :-
    mode_indicator(Term, Indicator, Mode),
    (   read_in_time(Source, Options, [Indicator], Program, Read)
    ->  mode_query(Program, Term, Key, _),
        Settings = [warn|Read]
    ;   settings(Options, Settings),
        Key = user:Indicator,
        new_program([Key], [Key-unknown(time_limit)], [], [], [], Program)
    ).

read_in_time(Source, Options, Wanted, Program, Left) :-
    settings(Options, Settings),
    get_time(Start),
    within_time_limit(Settings,
                      source_program(Source, Settings, Wanted, Program),
                      Status),
    (   Status == done
    ->  program_warnings(Program, Warnings),
        forall(member(Warning, Warnings),
               print_message(warning, term_infer(Warning))),
        settings_after(Settings, Start, Left)
    ;   print_message(warning, term_infer(unread)),
        fail
    ).
