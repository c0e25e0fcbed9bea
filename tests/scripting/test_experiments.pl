:- module(test_experiments, []).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module(library(plunit)).
:- use_module('../cli/command', [contains/2, project_path/2, run/6]).

/** <module> The scripts that take a directory of programs */

script(Name, Arguments, Status, Out, Err) :-
    current_prolog_flag(executable, Prolog),
    project_path('.', Root),
    format(atom(Script), 'bench/~w.pl', [Name]),
    run(Prolog, ['-f', none, '--no-packs', Script|Arguments], [cwd(Root)],
        Status, Out, Err).

row(Out, Name, Cells) :-
    split_string(Out, "\n", "", Lines),
    member(Line, Lines),
    normalize_space(string(Normal), Line),
    split_string(Normal, " ", "", [Name|Cells]),
    !.

bad_usage([],                                "Usage").
bad_usage(['no/such/directory'],             "no/such/directory").
bad_usage([docs],                            "No .pl file").
bad_usage([examples, '--only=nothing'],      "nothing").
bad_usage([examples, '--norm=depth'],        "norm cannot be depth").
bad_usage([examples, '--inf=exact'],         "exact").
bad_usage([examples, '--colour=red'],        "colour").

:- begin_tests(table_1).

test(has_times_and_conditions, Status-Err == 0-"") :-
    script(table1, [examples, '--runs=1'], Status, Out, Err),
    assertion(row(Out, "Program", ["Joint", "Inf", "Check", "Total"|_])),
    row(Out, "append", [Joint0, Inf0, _, Total0, "append(b,f,f)"]),
    maplist(number_string, [Joint, Inf, Total], [Joint0, Inf0, Total0]),
    assertion(abs(Joint + Inf - Total) < 0.02),
    assertion(row(Out, "neighbours", [_, _, "-", _, "-"])),
    assertion(contains(Out, "append append(A,B,C) <- A+C")).

test(passes_its_options_on) :-
    Arguments = ['tests/analysis/programs', '--only=halving', '--runs=1'],
    script(table1, Arguments, 0, BySize, _),
    assertion(contains(BySize, "sorted(A,B) <- 0")),
    append(Arguments, ['--norm=list_length', '--widening=4'], Starred),
    script(table1, Starred, 0, ByLength, _),
    assertion(contains(ByLength, "sorted(A,B) <- A")).

:- end_tests(table_1).

:- begin_tests(agreement).

test(counts_every_mode, Status-Err == 0-"") :-
    script(agreement, [examples, '--only=append,turns'], Status, Out, Err),
    assertion(row(Out, "append", ["8", "6", "6", "0"])),
    assertion(row(Out, "turns", ["12", "3", "3", "0"])),
    assertion(row(Out, "sum", ["20", "9", "9", "0"])).

test(names_the_modes_that_differ, Status == 1) :-
    script(agreement, [examples, '--only=interleave', '--inf=simple', '--chk=simple'],
           Status, Out, _),
    assertion(contains(Out, "interleave: weave(b,b,f,f) checks but is not inferred")),
    script(agreement, [examples, '--only=turns', '--chk=simple'], 1, Other, _),
    assertion(contains(Other, "turns: game(b,b) is inferred but does not check")).

test(says_what_it_leaves_out) :-
    script(agreement, [examples, '--only=turns', '--arity=2'], 0, Out, _),
    assertion(row(Out, "turns", ["4", "1", "1", "0"])),
    assertion(contains(Out, "turns: move/3 is left out")).

:- end_tests(agreement).

:- begin_tests(experiments).

test(bad_usage,
     [ forall(( member(Name, [table1, agreement]), bad_usage(Arguments, Words) )),
       Status == 2
     ]) :-
    script(Name, Arguments, Status, _, Err),
    assertion(contains(Err, Words)).

:- end_tests(experiments).
