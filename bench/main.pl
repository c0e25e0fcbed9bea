:- module(ti_bench_main, []).
:- use_module(library(apply), [maplist/2, maplist/3, partition/4]).
:- use_module(library(filesex), [directory_member/3]).
:- use_module(library(lists), [member/2]).
:- use_module(library(main), [argv_options/3, argv_usage/1]).
:- use_module(library(option), [option/2, option/3]).
:- use_module(kernel, [kernel_benchmark/1]).
:- use_module(limits, [growth_benchmark/1, hostile_benchmark/1, large_benchmark/1]).
:- use_module(programs, [programs_benchmark/2, startup_benchmark/0]).
:- use_module(scale, [scale_benchmark/1]).
:- use_module(threads, [threads_benchmark/0]).

/** <module> The command bench/run */

:- public main/0, opt_type/3, opt_help/2, opt_meta/2.

opt_type(only, only, atom).
opt_type(iso, iso, atom).
opt_type(shape, shape, atom).
opt_type(timeout, timeout, natural).

opt_meta(only, 'PART,...').
opt_meta(iso, 'DIRECTORY').
opt_meta(shape, 'NAME').
opt_meta(timeout, 'SECONDS').

opt_help(help(header), "Measure term_infer, beside cTI if the variable CTI names a checkout of it.").
opt_help(help(usage), " [OPTION...] DIRECTORY|FILE...").
opt_help(only, "Some of: programs, kernel (these two read the programs), \c
                startup, large, growth, scale, hostile, threads").
opt_help(iso, "More programs, in the dialect iso").
opt_help(shape, "The one shape that the part scale measures").
opt_help(timeout, "The CPU time of one process; default: 300").

main :-
    current_prolog_flag(argv, Argv),
    argv_options(Argv, Paths, Options),
    catch(run(Paths, Options), usage(Format, Arguments),
          ( print_message(error, format(Format, Arguments)), halt(2) )).

run([], Options) :-
    \+ option(only(_), Options),
    \+ option(iso(_), Options),
    !,
    argv_usage(debug),
    halt(2).
run(Paths, Options) :-
    groups(Paths, Options, Groups),
    option(only(Only), Options, 'programs,kernel,startup,large,growth,scale,hostile,threads'),
    atomic_list_concat(Names, ',', Only),
    maplist(part_goal(Groups, Options), Names, Goals),
    forall(member(Goal, Goals), ( call(Goal), nl )).

part_goal(Groups, Options, Name, Goal) :-
    (   Groups == [],
        memberchk(Name, [programs, kernel])
    ->  throw(usage("The part ~w needs programs", [Name]))
    ;   part(Name, Groups, Options, Goal)
    ->  true
    ;   throw(usage("No part is called ~q", [Name]))
    ).

part(programs, Groups, Options, programs_benchmark(Groups, Options)).
part(kernel, Groups, _, kernel_benchmark(Groups)).
part(startup, _, _, startup_benchmark).
part(large, _, Options, large_benchmark(Options)).
part(growth, _, Options, growth_benchmark(Options)).
part(scale, _, Options, scale_benchmark(Options)).
part(hostile, _, Options, hostile_benchmark(Options)).
part(threads, _, _, threads_benchmark).

% Each directory has its own total, and the files that were named share one.
groups(Paths, Options, Groups) :-
    partition(exists_directory, Paths, Directories, Files),
    maplist(must_exist, Files),
    findall(Group,
            (   Files \== [],
                Group = group('the named files', swi, Files)
            ;   member(Directory, Directories),
                directory_group(Directory, swi, Group)
            ;   member(iso(Directory), Options),
                directory_group(Directory, iso, Group)
            ),
            Groups).

must_exist(File) :-
    (   exists_file(File)
    ->  true
    ;   throw(usage("No such file or directory: ~w", [File]))
    ).

directory_group(Directory, Dialect, group(Directory, Dialect, Files)) :-
    findall(File,
            (   exists_directory(Directory),
                directory_member(Directory, File, [recursive(true), extensions([pl])])
            ),
            Found),
    sort(Found, Files),
    (   Files == []
    ->  throw(usage("No .pl file is in ~w", [Directory]))
    ;   true
    ).
