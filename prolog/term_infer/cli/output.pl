:- module(ti_cli_output,
          [ open_output/4,              % +Flags, +Named, +Inputs, -Output
            output_reports/3,           % +Reports, +Output0, -Output
            close_output/1,             % +Output
            print_diagnostic/1,         % +Message
            pack_version/1              % -Version
          ]).
:- use_module(library(apply), [exclude/3, foldl/4, maplist/2]).
:- use_module(library(assoc), [empty_assoc/1, get_assoc/3, put_assoc/4]).
:- use_module(library(lists), [member/2, reverse/2]).
:- autoload('../lint/finding', [summary_unfinished/2]).
:- use_module('../report/findings', [is_problem/1]).
:- use_module('../report/notation', [visible_text/2]).
:- use_module('../report/status', [condition_cause/2]).
:- use_module('../report/text',
              [colour_terminal/1, print_findings/3, print_root_causes/2]).
:- autoload('../report/diff', [print_diff/4]).
:- autoload('../report/formats/facts', [print_facts/2]).
:- autoload('../report/html/page', [print_page/2]).
:- autoload('../report/formats/json', [print_json/2]).
:- autoload('../report/lint', [summary_text/3]).
:- autoload('../report/repairs', [loss_remark//2]).
:- autoload('../report/sarif', [print_sarif/3]).
:- use_module(options, [output_format/2]).

/** <module> Reports to standard output, all else to standard error

Text and Prolog facts are written file by file. JSON, SARIF and HTML are one document,
written at the end.
*/

%!  open_output(+Flags, +Named, +Inputs, -Output) is det.
%
%   Output awaits a report for each of Inputs. Named is `true` if text must say
%   which file it is about.

open_output(Flags, Named, Inputs, output(Writer, Progress, Said, [])) :-
    (   memberchk(diff(_), Flags)
    ->  Format = diff
    ;   output_format(Flags, Format)
    ),
    empty_assoc(Said),
    writer(Format, Flags, Named, Writer),
    (   stream_property(user_error, tty(true)),
        \+ getenv('TERM', dumb)
    ->  length(Inputs, Count),
        Progress = progress(1, Count, Inputs)
    ;   Progress = none
    ),
    show_progress(Progress).

writer(text, Flags, Named, text(style(Colour, Named), first)) :-
    (   memberchk(color(When), Flags)
    ->  true
    ;   When = auto
    ),
    (   (   When == always
        ;   When == auto,
            colour_terminal(user_output)
        )
    ->  Colour = true
    ;   Colour = false
    ).
writer(diff, _, _, diff([])).
writer(prolog, _, _, prolog).
writer(json, _, _, document(print_json, [])).
writer(sarif, _, _, document(print_log, [])).
writer(html, _, _, document(print_page, [])).

%!  output_reports(+Reports, +Output0, -Output) is det.
%
%   Reports are those of the next input. A warning that an earlier one had is
%   left out.

output_reports(Reports, output(Writer0, Progress0, Said0, Tally0),
               output(Writer, Progress, Said, Tally)) :-
    findall(Item,
            ( member(report(_, Findings, _), Reports),
              member(Finding, Findings),
              tallied(Finding, Item)
            ),
            Tally, Tally0),
    next_progress(Progress0, Progress),
    foldl(output_report, Reports, Writer0-Said0, Writer-Said),
    show_progress(Progress).

% What the last lines are made from.
tallied(checked(Summary), checked(Summary)).
tallied(Finding, problem) :-
    is_problem(Finding).
tallied(Finding, cause(Cause)) :-
    condition_cause(Finding, Cause).

output_report(report(File, Findings, All), Writer0-Said0, Writer-Said) :-
    foldl(unless_said, All, Messages-Said0, []-Said),
    maplist(print_diagnostic, Messages),
    write_report(Writer0, report(File, Findings, Messages), Writer),
    flush_output.

% The first line has the place and the reason, and the rest who is affected.
unless_said(Message, Messages0-Said0, Messages-Said) :-
    (   Message = warning(Text)
    ->  split_string(Text, "\n", "", [Line|_]),
        (   get_assoc(Line, Said0, _)
        ->  Messages0 = Messages
        ;   Messages0 = [Message|Messages]
        ),
        put_assoc(Line, Said0, true, Said)
    ;   Messages0 = [Message|Messages],
        Said = Said0
    ).

write_report(text(Style, Turn0), report(File, Findings, _), text(Style, Turn)) :-
    (   Findings = [First|_],
        \+ is_problem(First),
        First \= checked(_)
    ->  (   Turn0 == later
        ->  nl
        ;   true
        ),
        Turn = later
    ;   Turn = Turn0
    ),
    print_findings(Findings, File, Style).
write_report(diff(Changed0), report(_, Findings, _), diff(Changed)) :-
    (   memberchk(diff(Program, Settings, All, Losses), Findings)
    ->  exclude(changes(Changed0), All, Edits),
        print_diff(user_output, Program, Settings, Edits),
        forall(( Edits \== [],
                 member(Loss, Losses),
                 phrase(loss_remark(Program, Loss), [remark(_, Text, _)])
               ),
               print_diagnostic(warning(Text))),
        findall(File, member(edit(File, _, _, _), Edits), Changed, Changed0)
    ;   Changed = Changed0
    ).
write_report(prolog, report(File, Findings, _), prolog) :-
    print_facts(Findings, File).
write_report(document(Printer, Reports), Report,
             document(Printer, [Report|Reports])).

% Two inputs may lead to one file, which can be patched only once.
changes(Files, edit(File, _, _, _)) :-
    memberchk(File, Files).

%!  close_output(+Output) is det.
%
%   Write what had to wait for the last report.

close_output(output(Writer, _, _, Tally)) :-
    (   Writer = document(Printer, Reversed)
    ->  reverse(Reversed, Reports),
        pack_version(Version),
        call(Printer, Version, Reports)
    ;   Writer = text(style(Colour, _), _)
    ->  findall(Cause, member(cause(Cause), Tally), Causes),
        print_root_causes(Causes, Colour)
    ;   true
    ),
    flush_output,
    findall(Summary, member(checked(Summary), Tally), Summaries),
    (   Summaries == []
    ->  true
    ;   findall(problem, member(problem, Tally), Problems),
        length(Problems, Count),
        summary_text(Summaries, Count, Text),
        format(user_error, "~w~n", [Text])
    ).

print_log(Version, Reports) :-
    findall(Result,
            ( member(report(_, Findings, _), Reports), member(sarif(Result), Findings) ),
            Results),
    (   member(report(_, Findings, Messages), Reports),
        (   memberchk(error(_, _), Messages)
        ;   memberchk(checked(Summary), Findings),
            \+ summary_unfinished(Summary, 0)
        )
    ->  print_sarif(Version, Results, false)
    ;   print_sarif(Version, Results, true)
    ).

% The line must not wrap, or a carriage return would not get back to its start.
show_progress(progress(Number, Count, [Input|_])) :-
    !,
    arg(1, Input, File),
    visible_text(File, Name),
    format(user_error, "\e[?7l[~d/~d] ~w\e[?7h", [Number, Count, Name]),
    flush_output(user_error).
show_progress(_).

next_progress(none, none).
next_progress(progress(Number, Count, [_|Inputs]),
              progress(Next, Count, Inputs)) :-
    format(user_error, "\r\e[K", []),
    Next is Number+1.

%!  print_diagnostic(+Message) is det.
%
%   Message is warning(Text) or error(Status, Text).

print_diagnostic(Message) :-
    (   Message = warning(Text)
    ->  true
    ;   Message = error(_, Text)
    ),
    split_string(Text, "\n", "", Lines),
    forall(member(Line, Lines),
           ( visible_text(Line, Visible),
             format(user_error, "~w~n", [Visible])
           )).

%!  pack_version(-Version) is det.

pack_version(Version) :-
    module_property(ti_cli_output, file(Here)),
    absolute_file_name('../../../pack.pl', File, [relative_to(Here)]),
    setup_call_cleanup(open(File, read, In),
                       read_version(In, Version),
                       close(In)).

read_version(In, Version) :-
    read_term(In, Term, []),
    (   Term = version(Version)
    ->  true
    ;   Term \== end_of_file,
        read_version(In, Version)
    ).
