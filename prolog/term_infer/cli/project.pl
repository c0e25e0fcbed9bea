:- module(ti_project,
          [ project_inputs/4,           % +Entry, +Found, +Excluded, -Inputs
            chosen_files/3,             % +Project, +Settings, -Chosen
            unloaded_warnings/3,        % +Project, +Prover, -Warnings
            divided_reports/4           % +Default, +Findings, +Messages, -Reports
          ]).
:- use_module(library(apply), [exclude/3, foldl/5, maplist/3, partition/4]).
:- use_module(library(assoc), [get_assoc/3, list_to_assoc/2]).
:- use_module(library(lists), [append/3, member/2, selectchk/3]).
:- use_module(library(ordsets), [ord_memberchk/2]).
:- use_module(library(pairs), [group_pairs_by_key/2]).
:- use_module('../read/text', [find_source/3]).
:- use_module('../ir/program', [program_property/2]).
:- use_module('../prove/prover', [prover_program/2, prover_settings/2]).
:- use_module('../report/excerpt', [shown_file/3]).
:- use_module('../scripting/request', [source_prover/4]).
:- use_module(inputs, [excluded/2]).

/** <module> One program for several files, and a report for each of them

With --entry the input is project(Entry, Files, Excluded). Files are those that the
other arguments choose, by their absolute names, or `all` if there are none.
*/

%!  project_inputs(+Entry, +Found, +Excluded, -Inputs) is det.
%
%   Inputs are the project of Entry, after those of the inputs Found that are bad.

project_inputs(Entry, Found, Excluded, Inputs) :-
    maplist(located, Found, Located),
    partition(atom, Located, Named, Bad),
    (   Found == []
    ->  Inputs = [project(Entry, all, Excluded)]
    ;   Named == []
    ->  Inputs = Bad
    ;   append(Bad, [project(Entry, Named, Excluded)], Inputs)
    ).

located(bad(Path, Error), bad(Path, Error)).
located(file(Path), Located) :-
    (   find_source(Path, [], File)
    ->  Located = File
    ;   Located = bad(Path, error(existence_error(source_sink, Path), _))
    ).

%!  chosen_files(+Project, +Settings, -Chosen) is det.
%
%   Chosen is for the setting report_on/1. To leave files out of `all`, the
%   project must first be read for their names.

chosen_files(project(Entry, Files, Excluded), Settings, Chosen) :-
    (   Files == all,
        Excluded \== [],
        source_prover(Entry, Settings, [], Prover),
        prover_program(Prover, Program),
        program_property(Program, files(Loaded))
    ->  exclude(shown_excluded(Settings, Excluded), Loaded, Chosen)
    ;   Chosen = Files
    ).

shown_excluded(Settings, Patterns, File) :-
    shown_file(Settings, File, Name),
    excluded(Patterns, Name).

%!  unloaded_warnings(+Project, +Prover, -Warnings) is det.
%
%   Warnings name the files that were chosen, and that the entry does not load.

unloaded_warnings(project(_, Files, _), Prover, Warnings) :-
    prover_program(Prover, Program),
    prover_settings(Prover, Settings),
    findall(not_loaded(Name),
            ( Files \== all,
              program_property(Program, files(Loaded)),
              sort(Loaded, Set),
              member(File, Files),
              \+ ord_memberchk(File, Set),
              shown_file(Settings, File, Name)
            ),
            Warnings).

%!  divided_reports(+Default, +Findings, +Messages, -Reports) is det.
%
%   Reports divide Findings, and the pairs Name-Message, among their files. That of
%   the file Default comes first, and has what belongs to no other. The rest are in
%   order of name.

divided_reports(Default, Findings, Messages, [First|Others]) :-
    findall(Owner-File,
            ( member(condition(Indicator, _, Properties), Findings),
              memberchk(module(Module), Properties),
              memberchk(place(place(File, _, _)), Properties),
              ( Owner = Module:Indicator ; Owner = Module, Module \== user )
            ),
            All),
    sort(1, @<, All, Pairs),
    list_to_assoc(Pairs, Homes),
    foldl(filed(Homes, Default), Findings, Filed, Default, _),
    append(Messages, Filed, Items),
    keysort(Items, Sorted),
    group_pairs_by_key(Sorted, Groups),
    maplist(group_report, Groups, Reports),
    (   First = report(Default, _, _),
        selectchk(First, Reports, Others)
    ->  true
    ;   First = report(Default, [], []),
        Others = Reports
    ).

group_report(File-Items, report(File, Findings, Messages)) :-
    partition(subsumes_term(warning(_)), Items, Messages, Findings).

% The verdicts that explain a condition follow it.
filed(Homes, Default, Finding, File-Finding, Previous, File) :-
    (   finding_file(Finding, Homes, Found)
    ->  File = Found
    ;   Finding = verdict(_, _, _)
    ->  File = Previous
    ;   File = Default
    ).

finding_file(source(File, _), _, File).
finding_file(verdict(_, _, Properties), _, File) :-
    memberchk(place(place(File, _, _)), Properties).
finding_file(condition(Indicator, _, Properties), Homes, File) :-
    memberchk(module(Module), Properties),
    key_home(Module:Indicator, Homes, File).
finding_file(calls(Key, _, _), Homes, File) :-
    key_home(Key, Homes, File).

% A predicate without clauses goes with the others of its module.
key_home(Module:Indicator, Homes, File) :-
    (   get_assoc(Module:Indicator, Homes, File)
    ->  true
    ;   get_assoc(Module, Homes, File)
    ).
