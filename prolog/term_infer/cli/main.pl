:- module(ti_main,
          [ main/0
          ]).
:- use_module(library(apply), [exclude/3, maplist/3]).
:- use_module(library(lists), [append/2, append/3, max_list/2, member/2, reverse/2]).
:- use_module(library(pairs), [map_list_to_pairs/3, pairs_values/2]).
:- use_module('../base/settings', [settings/2]).
:- autoload('../lint/finding', [summary_unfinished/2]).
:- use_module('../report/findings', [is_problem/1]).
:- use_module('../report/notation', [visible_lines/2]).
:- use_module(inputs, [file_contracts/2, path_inputs/3]).
:- use_module(job, [input_reports/3]).
:- use_module(messages, [diagnostic_text/4, message_text/2]).
:- use_module(options, [command_line/4, print_help/0]).
:- use_module(output,
              [ close_output/1, open_output/4, output_reports/3, pack_version/1,
                print_diagnostic/1
              ]).
:- use_module(pool, [ordered_foldl/6]).
:- autoload('../lsp/server', [serve/2]).
:- autoload(project, [project_inputs/4]).
:- autoload(shared_work, [with_shared_work/3]).

/** <module> The program behind bin/term_infer
*/

%!  main is det.
%
%   Do what the command line says, and halt.

main :-
    behave_as_a_command,
    arguments(Argv),
    (   catch(command(Argv, Status), Error, failure_status(Error, Status))
    ->  true
    ;   failure_status(goal_failed(command), Status)
    ),
    halt(Status).

% In the flag `argv`, some versions put the name of the program first.
arguments(Argv) :-
    current_prolog_flag(os_argv, All),
    append(_, ['--'|Argv], All),
    !.

behave_as_a_command :-
    attach_packs,                       % A saved state starts without them.
    on_signal(int, _, default),
    on_signal(pipe, _, default),
    set_prolog_flag(encoding, utf8),
    set_stream(user_output, encoding(utf8)),
    set_stream(user_error, encoding(utf8)),
    set_stream(user_output, buffer(full)).

failure_status(refused(Text), 2) :-
    !,
    print_diagnostic(error(2, Text)).
% The reader has gone, and whoever started us ignores SIGPIPE.
failure_status(error(io_error(write, _), context(_, 'Broken pipe')), 141) :-
    !.
failure_status(Error, Status) :-
    message_text(Error, Words),
    visible_lines(Words, Text),
    (   Error = error(term_infer_usage(_), _)
    ->  Status = 2,
        format(user_error, "term_infer: ~w~nTry 'term_infer --help'.~n", [Text])
    ;   Status = 70,
        format(user_error, "term_infer: ~w~n", [Text])
    ).

command(Argv, Status) :-
    command_line(Argv, Flags, Options, Paths),
    (   memberchk(help(_), Flags)
    ->  print_help,
        Status = 0
    ;   memberchk(version(_), Flags)
    ->  pack_version(Version),
        format("term_infer ~w~n", [Version]),
        Status = 0
    ;   memberchk(lsp(_), Flags)
    ->  add_search_paths(Flags),
        findall(entry(Entry), member(entry(Entry), Flags), Given, Options),
        library_options(Given, Served),
        serve(Served, Status)
    ;   Paths == [],
        \+ memberchk(entry(_), Flags)
    ->  throw(error(term_infer_usage(no_files), _))
    ;   add_search_paths(Flags),
        analyse(Paths, Flags, Options, Status)
    ),
    flush_output.

% As with swipl -p, the directories come before those that the alias has.
add_search_paths(Flags) :-
    forall(( member(p(Alias=Directories), Flags),
             reverse(Directories, Reversed),
             member(Directory, Reversed)
           ),
           ( absolute_file_name(Directory, Absolute),
             asserta(user:file_search_path(Alias, Absolute))
           )).

analyse(Paths, Flags, Options0, Status) :-
    inputs(Paths, Flags, Inputs),
    (   memberchk(threads(Threads), Options0)
    ->  true
    ;   current_prolog_flag(cpu_count, Threads)
    ),
    length(Inputs, Count),
    Each is max(1, Threads // Count),
    library_options([threads(Each)|Options0], Options),
    (   (   Paths = [Path],
            ( Inputs == [file(Path)] ; Path == (-) )
        ;   Inputs = [project(_, _, _)],
            asks_for_verdict(Flags)
        )
    ->  Named = false
    ;   Named = true
    ),
    open_output(Flags, Named, Inputs, Output0),
    Job = job(Flags, Options),
    (   Count > 1
    ->  with_shared_work(Job, Inputs, Left)
    ;   Left = Inputs
    ),
    ordered_foldl(input_reports(Job), take_reports(Flags),
                  Left, Threads, Output0-0, Output-Status),
    close_output(Output).

inputs(Paths, Flags, Inputs) :-
    findall(Pattern, member(exclude(Pattern), Flags), Excluded),
    (   memberchk(entry(_), Flags),
        memberchk(-, Paths)
    ->  throw(error(term_infer_usage(entry_and_stdin), _))
    ;   maplist(path_inputs(Excluded), Paths, Lists),
        append(Lists, Found)
    ),
    (   memberchk(entry(Entry), Flags)
    ->  project_inputs(Entry, Found, Excluded, Inputs)
    ;   Inputs = Found
    ).

asks_for_verdict(Flags) :-
    member(Flag, [goal(_), mode(_), query(_)]),
    memberchk(Flag, Flags).

library_options(Given, [contracts(Contracts), assume(Assumed)|Options]) :-
    findall(Name, ( member(assume(Names), Given), member(Name, Names) ), All),
    sort(All, Assumed),
    findall(Contract,
            ( member(contracts(File), Given),
              refusing(File, file_contracts(File, Found)),
              member(Contract, Found)
            ),
            Contracts),
    exclude(subsumes_term(contracts(_)), Given, Repeated),
    map_list_to_pairs(option_name, Repeated, Pairs),
    sort(1, @<, Pairs, Unique),
    pairs_values(Unique, Options),
    refusing(term_infer, settings(Options, _)).

option_name(Option, Name) :-
    functor(Option, Name, _).

refusing(Subject, Goal) :-
    Error = error(_, _),
    catch(Goal, Error,
          ( diagnostic_text(error, Subject, Error, Text),
            throw(refused(Text))
          )).

take_reports(Flags, _, Reports, Output0-Status0, Output-Status) :-
    output_reports(Reports, Output0, Output),
    findall(Each, ( member(Report, Reports), report_status(Flags, Report, Each) ),
            Statuses),
    max_list([Status0|Statuses], Status).

report_status(_, report(_, _, Messages), Status) :-
    member(error(Status, _), Messages).
report_status(Flags, report(_, Findings, _), 1) :-
    member(Finding, Findings),
    falls_short(Finding, Flags).

falls_short(Finding, _) :-
    is_problem(Finding).
falls_short(checked(Summary), _) :-
    \+ summary_unfinished(Summary, 0).
falls_short(verdict(_, Verdict, Properties), Flags) :-
    memberchk(expect(Expected), Flags),
    \+ memberchk(origin(condition), Properties),
    Verdict \== Expected.
