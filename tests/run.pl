:- module(ti_test_runner,
          [ run_test_file/1             % +File
          ]).
:- use_module(library(aggregate), [aggregate_all/3]).
:- use_module(library(apply), [exclude/3, foldl/4, maplist/3, maplist/4]).
:- use_module(library(filesex), [directory_member/3, relative_file_name/3]).
:- use_module(library(lists), [append/2, append/3, member/2]).
:- use_module(library(plunit), [current_test/5, current_test_unit/2, run_tests/0]).
:- use_module(library(process), [process_create/3, process_wait/2]).
:- use_module(library(thread), [concurrent_maplist/3]).

/** <module> Run the tests

    swipl tests/run.pl                       each test_*.pl below tests
    swipl tests/run.pl PATH...               these files and directories
    swipl tests/run.pl -- --except=PATH      all but these
    swipl tests/run.pl -- --quick            what `make check` runs

Each file has a process of its own, so that a crash costs only that file. A
warning while it loads and a test that leaves a choice point count as
failures. A test that is blocked, or whose condition fails, counts as skipped.
*/

:- initialization(run, main).

run :-
    arguments(Argv),
    chosen_files(Argv, Files),
    concurrent_maplist(file_outcome, Files, Outcomes),
    foldl(maplist(plus), Outcomes, [0, 0, 0], [Passed, Failed, Skipped]),
    format("~d passed, ~d failed, ~d skipped~n", [Passed, Failed, Skipped]),
    (   Failed =:= 0, Passed+Skipped > 0
    ->  true
    ;   halt(1)
    ).

% Prolog would load the test files on the command line into this process too.
:- multifile user:prolog_load_file/2.

user:prolog_load_file(user:File, _) :-
    atom(File),
    file_base_name(File, Name),
    wildcard_match('test_*.pl', Name),
    arguments(_).

% Prolog takes leading .pl files out of the flag `argv`.
arguments(Argv) :-
    current_prolog_flag(os_argv, All),
    append(_, [Script|Rest], All),
    file_base_name(Script, 'run.pl'),
    !,
    exclude(==(--), Rest, Argv).

chosen_files(['--quick'], Files) :-
    !,
    findall(File, ( quick(Name), tests_path(Name, File) ), Files).
chosen_files(Argv, Files) :-
    exclude(except_flag, Argv, Named),
    (   Named == []
    ->  tests_path('.', All),
        Paths = [All]
    ;   Paths = Named
    ),
    maplist(path_files, Paths, Lists),
    append(Lists, Found),
    exclude(excepted(Argv), Found, Files).

% These go through every layer, and need nothing but the built pack.
quick('pack/test_library.pl').
quick('cli/test_listing.pl').
quick('cli/test_verdicts.pl').

except_flag(Argument) :-
    sub_atom(Argument, 0, _, _, '--except=').

excepted(Argv, File) :-
    member(Argument, Argv),
    atom_concat('--except=', Path, Argument),
    path_files(Path, Files),
    memberchk(File, Files),
    !.

path_files(Path, Files) :-
    absolute_file_name(Path, Absolute),
    (   exists_directory(Absolute)
    ->  findall(File,
                directory_member(Absolute, File,
                                 [recursive(true), matches('test_*.pl')]),
                Found),
        sort(Found, Files)
    ;   Files = [Absolute]
    ).

tests_path(Name, Path) :-
    module_property(ti_test_runner, file(Here)),
    absolute_file_name(Name, Path, [relative_to(Here)]).

% Counts is [Passed, Failed, Skipped].
file_outcome(File, Counts) :-
    child_output(File, Status, Output),
    split_string(Output, "\n", "", Lines),
    (   Status == exit(0),
        append(_, [Line, ""], Lines),
        split_string(Line, " ", "", ["outcome"|Numbers])
    ->  maplist(number_string, Counts, Numbers)
    ;   Counts = [0, 1, 0]
    ),
    tests_path('../README.md', InRoot),
    relative_file_name(File, InRoot, Name),
    with_mutex(ti_test_runner, report(Name, Counts, Status, Output)).

report(Name, [Passed, 0, 0], _, _) :-
    !,
    format("ok    ~w (~d)~n", [Name, Passed]),
    flush_output.
report(Name, [Passed, 0, Skipped], _, _) :-
    !,
    format("ok    ~w (~d, and ~d skipped)~n", [Name, Passed, Skipped]),
    flush_output.
report(Name, [_, Failed, _], Status, Output) :-
    format("~sFAIL  ~w (~d failed, ~q)~n", [Output, Name, Failed, Status]),
    flush_output.

child_output(File, Status, Output) :-
    current_prolog_flag(executable, Prolog),
    module_property(ti_test_runner, file(Runner)),
    tests_path('../prolog', Library),
    tests_path('..', Root),
    atom_concat('library=', Library, Alias),
    format(atom(Goal), "use_module(~q), run_test_file(~q)", [Runner, File]),
    process_create(Prolog, ['-f', none, '--no-packs', '-p', Alias, '-g', Goal, '-t', 'halt(1)'],
                   [ cwd(Root), stdin(null), stdout(pipe(Out)),
                     stderr(pipe(Out)), process(Pid)
                   ]),
    call_cleanup(read_string(Out, _, Output), close(Out)),
    process_wait(Pid, Status).

%!  run_test_file(+File) is det.
%
%   Run the tests of File in this process, print `outcome Passed Failed
%   Skipped` and halt.

run_test_file(File) :-
    load_files(user:File, []),
    statistics(errors, Errors),
    statistics(warnings, Warnings),
    aggregate_all(count, skipped_test, Skipped),
    (   run_tests
    ->  Least = 0
    ;   Least = 1
    ),
    flag(ti_passed, Passed, Passed),
    flag(ti_failed, Wrong, Wrong),
    flag(ti_nondet, Nondet, Nondet),
    Failed is max(Least, Wrong) + Nondet + Errors + Warnings,
    format("~noutcome ~d ~d ~d~n", [Passed, Failed, Skipped]),
    halt(0).

% Plunit passes over a failing condition without a word.
skipped_test :-
    current_test(Unit, _, _, Module:_, Options),
    current_test_unit(Unit, UnitOptions),
    append(UnitOptions, Options, All),
    once(( member(Option, All), skips(Option, Module) )).

skips(blocked(_), _).
skips(condition(Goal), Module) :-
    \+ catch(Module:Goal, _, true).

:- multifile user:message_hook/3.

user:message_hook(plunit(Message), _, _) :-
    count(Message),
    fail.

count(nondet(_, _, _)) :-
    flag(ti_nondet, N, N+1).
count(Summary) :-
    is_dict(Summary, plunit),
    get_dict(passed, Summary, Passed),
    get_dict(failed, Summary, Failed),
    flag(ti_passed, _, Passed),
    flag(ti_failed, _, Failed).
