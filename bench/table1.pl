:- module(ti_bench_table1, []).
:- use_module(library(aggregate), [aggregate_all/3]).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(csv), [csv_write_stream/3]).
:- use_module(library(lists), [member/2, nth0/3, sum_list/2]).
:- use_module(library(option), [option/3]).
:- use_module('../prolog/term_infer', [term_infer/3]).
:- use_module('../prolog/term_infer/analysis',
              [ analysis_call_pattern/4, analysis_condition/3, analysis_time/3,
                term_analysis/3
              ]).
:- use_module(experiment, [common_option/4, experiment/1, program_name/2]).
:- use_module(table, [table_row/2]).

/** <module> Table 1 of Genaim and Codish, for any directory of programs

    swipl bench/table1.pl DIRECTORY [OPTION...]

It uses only the public predicates, and so is a pattern for other experiments.
A row is row(Name, [Joint, Inf, Check, Each], Mode, Conditions), in milliseconds
of CPU time. Check is for Mode, and Each for all the inferred modes in turn.
Check and Mode are `-` if none is inferred.
*/

:- initialization(experiment(table1), main).

:- public opt_type/3, opt_help/2, opt_meta/2.

opt_type(runs, runs, natural).
opt_type(conditions, conditions, boolean).
opt_type(format, format, oneof([text, csv])).
opt_type(Flag, Flag, Type) :-
    common_option(Flag, Type, _, _).

opt_meta(runs, 'N').
opt_meta(format, 'text|csv').
opt_meta(Flag, Meta) :-
    common_option(Flag, _, Meta, _).

opt_help(help(header), "Time the paper's analysis on each program of a directory.").
opt_help(help(usage), " DIRECTORY [OPTION...]").
opt_help(runs, "Give the median of this many runs; default: 5").
opt_help(conditions, "Print the conditions after the table; default: true").
opt_help(format, "With csv, print only a row for each program; default: text").
opt_help(Flag, Help) :-
    common_option(Flag, _, _, Help).

table1(Files, Options) :-
    option(format(csv), Options, text),
    !,
    row(csv, [program, joint_ms, inf_ms, check_ms, total_ms, mode]),
    maplist(program_row(Options), Files, _).
table1(Files, Options) :-
    row(text, ['Program', 'Joint', 'Inf', 'Check', 'Total', 'Mode checked']),
    maplist(program_row(Options), Files, Rows),
    summary(Rows),
    (   option(conditions(true), Options, true)
    ->  forall(member(Row, Rows), print_conditions(Row))
    ;   true
    ).

% The first analysis, which may load code and print warnings, is not timed.
program_row(Options, File, row(Name, Times, Mode, Conditions)) :-
    program_name(File, Name),
    term_analysis(File, Analysis, Options),
    findall(Head-Formula, analysis_condition(Analysis, Head, Formula), Conditions),
    quietly(term_infer(File, Modes, [strategy(paper)|Options])),
    top_mode(Analysis, Modes, Mode),
    option(runs(Runs), Options, 5),
    findall(Run, ( between(1, Runs, _), run(File, Options, Mode, Modes, Run) ), Table),
    maplist(median(Table), [0, 1, 2, 3], Times),
    Times = [Joint, Inf, Check, _],
    Total is Joint + Inf,
    option(format(Format), Options, text),
    row(Format, [Name, Joint, Inf, Check, Total, Mode]).

% The paper checks "one of the top-level modes inferred to terminate". We take
% the first of the inferred modes that reach the most predicates.
top_mode(Analysis, Modes, Top) :-
    (   aggregate_all(max(Reach, Mode),
                      (   member(Mode, Modes),
                          aggregate_all(count,
                                        analysis_call_pattern(Analysis, Mode, _, _),
                                        Reach)
                      ),
                      max(_, Found))
    ->  Top = Found
    ;   Top = (-)
    ).

run(File, Options, Mode, Modes, [Joint, Inf, Check, Each]) :-
    garbage_collect,
    quietly(term_analysis(File, Analysis, Options)),
    phases_time(Analysis, [reading, abstraction, sizes, groundness], Joint),
    phases_time(Analysis, [assertions, backwards], Inf),
    (   Mode == (-)
    ->  Check = (-)
    ;   phases_time(Analysis, [check(Mode)], Check)
    ),
    findall(check(Inferred), member(Inferred, Modes), Checks),
    phases_time(Analysis, Checks, Each).

phases_time(Analysis, Phases, Milliseconds) :-
    maplist(analysis_time(Analysis), Phases, Times),
    sum_list(Times, Seconds),
    Milliseconds is 1000 * Seconds.

median(Table, Column, Median) :-
    maplist(nth0(Column), Table, Values),
    msort(Values, Sorted),
    length(Sorted, Count),
    Middle is Count // 2,
    nth0(Middle, Sorted, Median).

:- meta_predicate quietly(0).

quietly(Goal) :-
    setup_call_cleanup(
        asserta(user:thread_message_hook(term_infer(_), warning, _), Reference),
        Goal,
        erase(Reference)).

summary(Rows) :-
    maplist(column_sum(Rows), [0, 1, 2, 3], [Joint, Inf, Check, Each]),
    Total is Joint + Inf,
    row(text, [sum, Joint, Inf, Check, Total]),
    findall(I-C, ( member(row(_, [_, I, C, _], _, _), Rows), number(C) ), Pairs),
    length(Pairs, Checked),
    aggregate_all(count, ( member(I-C, Pairs), I < C ), Cheaper),
    format("~nCPU time in ms. Inf is less than Check on ~d of the ~d programs \c
            that have a mode to check.~n", [Cheaper, Checked]),
    format("Checking every inferred mode in turn takes ~2f.~n", [Each]).

column_sum(Rows, Column, Sum) :-
    aggregate_all(sum(Time),
                  (   member(row(_, Times, _, _), Rows),
                      nth0(Column, Times, Time),
                      number(Time)
                  ),
                  Sum).

row(csv, Cells) :-
    maplist(field, Cells, Fields),
    Row =.. [row|Fields],
    csv_write_stream(current_output, [Row], []).
row(text, Cells) :-
    maplist(cell, Cells, Texts),
    table_row([-16, 8, 8, 8, 8, -1], Texts).

field(Cell, Field) :-
    (   Cell == (-)
    ->  Field = ''
    ;   cell(Cell, Field)
    ).

cell(Cell, Text) :-
    (   number(Cell)
    ->  format(string(Text), "~2f", [Cell])
    ;   format(string(Text), "~w", [Cell])
    ).

print_conditions(row(Name, _, _, Conditions)) :-
    format("~n~w~n", [Name]),
    forall(member(Head-Formula, Conditions),
           (   numbervars(Head, 0, _),
               format("    ~p <- ~p~n", [Head, Formula])
           )).
