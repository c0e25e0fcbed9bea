:- module(ti_job,
          [ input_report/3              % +Job, +Input, -Report
          ]).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(lists), [append/2, append/3, member/2]).
:- use_module('../base/deadline', [within_time_limit/3]).
:- use_module('../translate/build', [source_program/4]).
:- use_module('../ir/program', [program_property/2, program_warnings/2]).
:- use_module('../report/findings',
              [condition_findings/4, lint_findings/4, mode_finding/5]).
:- autoload('../report/html/findings', [source_findings/3]).
:- use_module('../base/settings', [settings/2]).
:- use_module('../read/text', [find_source/3]).
:- use_module(inputs, [file_query/2]).
:- use_module(messages, [diagnostic_text/4]).

/** <module> From one file to its report
*/

%!  input_report(+Job, +Input, -Report) is det.
%
%   Job is job(Flags, Options) and Input is as path_inputs/2 gives it. Report
%   is report(File, Findings, Messages), and each message is warning(Text) or
%   error(Status, Text). No error is raised: it becomes a message.

input_report(_, bad(Path, Error), report(Path, [], [Message])) :-
    !,
    error_message(Path, Error, Message).
input_report(Job, file(File), report(File, Findings, Messages)) :-
    Error = error(_, _),
    (   catch(file_findings(Job, File, Findings, Warnings), Error, true)
    ->  true
    ;   Error = error(term_infer_failed, _)
    ),
    (   var(Findings)
    ->  Findings = [],
        error_message(File, Error, Message),
        Messages = [Message]
    ;   maplist(warning_message(File), Warnings, Messages)
    ).

file_findings(job(Flags, Options), File, Findings, Warnings) :-
    get_time(Start),
    (   extra(Flags, explain)
    ->  append(Options, [detail(fine)], Completed)
    ;   Completed = Options
    ),
    settings(Completed, Given),
    Settings = [started(Start), file_name(File)|Given],
    task(Flags, File, Task),
    wanted(Task, Flags, Wanted),
    within_time_limit(Settings, source_program(File, Settings, Wanted, Program),
                      Status),
    (   Status == done
    ->  program_findings(Task, Flags, Program, Settings, Findings),
        program_warnings(Program, Found)
    ;   unread_findings(Task, Findings),
        Found = []
    ),
    time_warnings(Settings, Start, Late),
    name_warnings(File, Misnamed),
    append([Misnamed, Found, Late], Warnings).

task(Flags, File, Task) :-
    (   memberchk(mode(Mode), Flags)
    ->  Task = check(Mode)
    ;   memberchk(query(_), Flags)
    ->  file_query(File, Mode),
        Task = check(Mode)
    ;   memberchk(lint(_), Flags)
    ->  Task = lint
    ;   Task = infer
    ).

wanted(check(Mode), Flags, [Name/Arity]) :-
    \+ html(Flags),
    !,
    functor(Mode, Name, Arity).
wanted(_, _, all).

html(Flags) :-
    once(member(format(Format), Flags)),
    Format == html.

% The page shows every predicate, explained, whatever else was asked.
program_findings(Task, Flags, Program, Settings, Findings) :-
    findall(Extra, extra(Flags, Extra), Extras),
    task_findings(Task, Program, Settings, Extras, Asked),
    (   html(Flags)
    ->  (   Task == infer
        ->  Conditions = []
        ;   condition_findings(Program, Settings, Extras, Conditions)
        ),
        source_findings(Program, Settings, Sources),
        append([Asked, Conditions, Sources], Findings)
    ;   Findings = Asked
    ).

extra(Flags, Extra) :-
    member(Extra, [explain, optimal, strict]),
    Flag =.. [Extra, true],
    memberchk(Flag, Flags).
extra(Flags, Extra) :-
    html(Flags),
    member(Extra, [explain, optimal]).

task_findings(infer, Program, Settings, Extras, Findings) :-
    condition_findings(Program, Settings, Extras, Findings).
task_findings(check(Mode), Program, Settings, Extras, [Finding]) :-
    Missing = error(existence_error(term_infer_predicate, _), _),
    catch(mode_finding(Program, Settings, Extras, Mode, Finding), Missing,
          undefined(Program, Missing)).
task_findings(lint, Program, Settings, Extras, Findings) :-
    lint_findings(Program, Settings, Extras, Findings).

undefined(Program, Error) :-
    Error = error(existence_error(_, Name/Arity), _),
    (   program_property(Program, defined(Keys)),
        memberchk(_:Name/Other, Keys)
    ->  throw(error(term_infer_input(other_arity(Name/Arity, Name/Other)), _))
    ;   throw(Error)
    ).

unread_findings(check(Mode), [verdict(Mode, maybe, [origin(asked)])]) :-
    !.
unread_findings(_, []).

name_warnings(File, Warnings) :-
    (   exists_file(File),
        find_source(File, [], Source),
        \+ same_file(File, Source)
    ->  Warnings = [read_instead(Source)]
    ;   Warnings = []
    ).

time_warnings(Settings, Start, Warnings) :-
    memberchk(time_limit(Limit), Settings),
    get_time(Now),
    (   Limit \== none,
        Now-Start >= Limit
    ->  Warnings = [command_timed_out(Limit)]
    ;   Warnings = []
    ).

warning_message(File, Warning, warning(Text)) :-
    diagnostic_text(warning, File, term_infer(Warning), Text).

error_message(File, Error, error(Status, Text)) :-
    diagnostic_text(error, File, Error, Text),
    (   bad_input(Error)
    ->  Status = 2
    ;   Status = 70
    ).

bad_input(error(Formal, Context)) :-
    (   member(Place, [file(_, _, _, _), errors(_), source(_)]),
        subsumes_term(Place, Context)
    ;   users_fault(Kind),
        subsumes_term(Kind, Formal)
    ),
    !.

users_fault(term_infer_input(_)).
users_fault(existence_error(source_sink, _)).
users_fault(permission_error(_, _, _)).
users_fault(domain_error(prolog_text, _)).
users_fault(representation_error(_)).
users_fault(resource_error(_)).
users_fault(io_error(read, _)).
users_fault(syntax_error(_)).
users_fault(existence_error(term_infer_predicate, _)).
