:- module(ti_job,
          [ input_reports/3             % +Job, +Input, -Reports
          ]).
:- use_module(library(apply), [exclude/3, maplist/3]).
:- use_module(library(assoc), [list_to_assoc/2]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module(library(pairs), [pairs_keys/2]).
:- use_module('../base/budgets', [budget/2]).
:- use_module('../base/settings', [settings/2]).
:- use_module('../read/text', [find_source/3, source_file_text/3]).
:- use_module('../ir/program',
              [program_property/2, program_roots/2, program_warnings/2]).
:- use_module('../prove/prover', [in_time/2, prover_program/2]).
:- use_module('../report/excerpt', [shown_file/3]).
:- autoload('../report/html/findings', [source_findings/3]).
:- autoload('../scripting/asking', [subject_findings/4, subject_wanted/2]).
:- autoload('../scripting/linting', [lint_findings/3]).
:- use_module('../scripting/listing', [condition_findings/3]).
:- use_module('../scripting/request', [source_prover/4, was_read/1]).
:- use_module(inputs, [input_name/2, text_query/2]).
:- use_module(messages, [diagnostic_text/4, message_file/2]).
:- use_module(options, [output_format/2]).
:- autoload(project, [chosen_files/3, divided_reports/4, unloaded_warnings/3]).

/** <module> From one input to its reports */

%!  input_reports(+Job, +Input, -Reports) is det.
%
%   Job is job(Flags, Options) and Input is as in inputs.pl. A report is
%   report(File, Findings, Messages), and each message is warning(Text) or
%   error(Status, Text). A project has a report for each of its files, and any
%   other input one. No error is raised: it becomes a message.

input_reports(Job, Input, Reports) :-
    input_name(Input, Name),
    Error = error(_, _),
    (   catch(reports(Input, Name, Job, Reports), Error, true)
    ->  true
    ;   Error = error(term_infer_failed, _)
    ),
    (   var(Reports)
    ->  error_message(Name, Error, Message),
        Reports = [report(Name, [], [Message])]
    ;   true
    ).

reports(done(_, Report), _, _, [Report]) :-
    !.
reports(bad(_, Error), _, _, _) :-
    !,
    throw(Error).
reports(Input, Name, job(Flags, Options), Reports) :-
    findall(Extra, extra(Flags, Extra), Extras),
    (   memberchk(explain, Extras)
    ->  append(Options, [detail(fine)], Completed)
    ;   Completed = Options
    ),
    settings(Completed, Given),
    working_directory(Here, Here),
    get_time(Start),
    source(Input, [started(Start), file_name(Name), relative_to(Here)|Given], Source,
           Settings),
    task(Flags, Input, Task),
    task_prover(Task, Flags, Source, Settings, Prover),
    task_findings(Task, Prover, Extras, Asked),
    page_findings(Flags, Task, Source, Settings, Prover, Extras, Page),
    append(Asked, Page, Findings),
    findall(Warning, warning(Input, Task, Settings, Prover, Warning), Warnings),
    (   Task \= check(_),
        memberchk(report_on(_), Settings)
    ->  maplist(filed_message(Name, Settings), Warnings, Messages),
        divided_reports(Name, Findings, Messages, Reports)
    ;   maplist(warning_message(Name), Warnings, Messages),
        Reports = [report(Name, Findings, Messages)]
    ).

% A warning about a file that is not reported on goes with the first report.
filed_message(Default, Settings, Warning, Name-Message) :-
    memberchk(report_on(Chosen), Settings),
    (   message_file(term_infer(Warning), File),
        is_list(Chosen),
        memberchk(File, Chosen)
    ->  shown_file(Settings, File, Name)
    ;   Name = Default
    ),
    warning_message(Name, Warning, Message).

source(modules(_, Pairs), Settings, '$modules'(Files),
       [report_on(Files), file_names(Names)|Settings]) :-
    pairs_keys(Pairs, Files),
    list_to_assoc(Pairs, Names).
source(file(File), Settings, File, Settings).
source(text(Name, Text), Settings, File, [overlay([File-Text])|Settings]) :-
    absolute_file_name(Name, File).
source(Project, Settings, Entry, [report_on(Chosen), file_names(Names)|Settings]) :-
    Project = project(Entry, _, _),
    findall(File-Entry, find_source(Entry, [], File), Pairs),
    list_to_assoc(Pairs, Names),
    chosen_files(Project, Settings, Chosen).

extra(Flags, Extra) :-
    member(Extra, [explain, optimal, strict, diff]),
    Flag =.. [Extra, true],
    memberchk(Flag, Flags).
extra(Flags, sarif) :-
    output_format(Flags, sarif).
extra(Flags, Extra) :-
    output_format(Flags, html),
    member(Extra, [explain, optimal]).

task(Flags, Input, Task) :-
    (   memberchk(mode(Mode), Flags)
    ->  Task = check(mode(Mode))
    ;   memberchk(goal(Goal), Flags)
    ->  Task = check(goal_text(Goal))
    ;   memberchk(query(_), Flags)
    ->  (   Input = text(_, Text)
        ->  true
        ;   input_name(Input, File),
            source_file_text(File, _, Text)
        ),
        text_query(Text, Mode),
        Task = check(mode(Mode))
    ;   memberchk(lint(_), Flags)
    ->  (   memberchk(strict(_), Flags)
        ->  Task = lint(strict)
        ;   Task = lint(lenient)
        )
    ;   Task = infer
    ).

task_prover(Task, Flags, Source, Settings, Prover) :-
    (   Task = check(Subject),
        \+ ( Subject = mode(_), output_format(Flags, html) )
    ->  subject_wanted(Subject, Wanted)
    ;   Wanted = all
    ),
    source_prover(Source, Settings, Wanted, Prover).

task_findings(infer, Prover, Extras, Findings) :-
    condition_findings(Prover, Extras, Findings).
task_findings(check(Subject), Prover, Extras, Findings) :-
    subject_findings(Prover, Extras, Subject, Findings).
task_findings(lint(_), Prover, Extras, Findings) :-
    lint_findings(Prover, Extras, Findings).

% The page shows every predicate, explained, whatever else was asked.
page_findings(Flags, Task, Source, Settings, Asked, Extras, Findings) :-
    (   output_format(Flags, html),
        was_read(Asked)
    ->  (   Task = check(goal_text(_))
        ->  source_prover(Source, Settings, all, Prover)
        ;   Prover = Asked
        ),
        (   Task == infer
        ->  Conditions = []
        ;   condition_findings(Prover, Extras, Conditions)
        ),
        prover_program(Prover, Program),
        source_findings(Program, Settings, All),
        (   in_time(Prover, true)
        ->  Sources = All
        ;   exclude(is_long_source, All, Sources)
        ),
        append(Conditions, Sources, Findings)
    ;   Findings = []
    ).

is_long_source(source(_, Text)) :-
    string_length(Text, Length),
    budget(late_source, Most),
    Length > Most.

warning(file(File), _, _, _, read_instead(Source)) :-
    exists_file(File),
    find_source(File, [], Source),
    \+ same_file(File, Source).
warning(Input, Task, _, Prover, only_loads(Count)) :-
    ( Input = file(_) ; Input = text(_, _) ),
    Task \= check(_),
    prover_program(Prover, Program),
    program_roots(Program, []),
    program_property(Program, files([_, Loaded|More])),
    length([Loaded|More], Count).
warning(Project, _, _, Prover, Warning) :-
    Project = project(_, _, _),
    unloaded_warnings(Project, Prover, Warnings),
    member(Warning, Warnings).
warning(_, Task, _, Prover, Warning) :-
    prover_program(Prover, Program),
    program_warnings(Program, Warnings),
    member(Warning, Warnings),
    \+ ( Task == lint(lenient), costs_only_proofs(Warning) ).
warning(_, _, Settings, Prover, command_timed_out(Limit)) :-
    \+ in_time(Prover, true),
    memberchk(time_limit(Limit), Settings).

% The linter seeks loops. It need not say what stands in the way of a proof, unless
% that is a part of the program which it has not seen.
costs_only_proofs(unknown_predicate(Why, _, _)) :-
    Why \= undefined(_).

warning_message(File, Warning, warning(Text)) :-
    diagnostic_text(warning, File, term_infer(Warning), Text).

error_message(File, Error, error(Status, Text)) :-
    diagnostic_text(error, File, Error, Text),
    (   bad_input(Error)
    ->  Status = 2
    ;   Status = 70
    ).

bad_input(error(Formal, Context)) :-
    (   member(Place, [file(_, _, _, _), errors(_), source(_), goal(_)]),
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
users_fault(type_error(callable, _)).
users_fault(existence_error(term_infer_predicate, _)).
