:- module(ti_bench_scale,
          [ scale_benchmark/1           % +Options
          ]).
:- use_module(library(aggregate), [aggregate_all/3]).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module(library(option), [option/3]).
:- use_module(measure, [measured/3, term_infer_command/2]).
:- use_module(scale/shapes, [with_scaled/4]).
:- use_module(table, [table_row/2]).

/** <module> How each mode of the command grows with its input */

%   case(?Shape, ?Size, ?Flags)

case(documented, 10000, ['--lint']).
case(misdocumented, 10000, ['--lint', '--time-limit=2']).
case(chain_to_loop, 1000, ['--lint']).
case(Shape, Size, [Flag]) :-
    member(Shape-Size, [chain_to_loop-100, grammar-10, lambdas-300]),
    member(Flag, ['--explain', '--format=html']).
case(shared_subterms, 24, []).
case(shared_subterms, 60, []).
case(reexports, 30, []).
case(reexports, 300, []).
case(long_number, 1000000, ['--time-limit=1']).
case(acyclic_graph, 10000, ['--mode=path(b,f)']).
case(cyclic_graph, 10000, ['--lint']).
case(loop_among_clauses, 1000, ['--lint']).
case(handlers, 1000, ['--mode=serve(b)']).
case(modules, 300, []).

%!  scale_benchmark(+Options) is det.
%
%   Print what each case takes in 4 GB of address space: the CPU time at a tenth
%   of its size and at the whole, and the time by the clock under a limit of a
%   second. The option shape(Name) chooses the cases of one shape.

scale_benchmark(Options) :-
    Widths = [-18, 7, -21, -13, 8, 7, 6, 7, 12],
    table_row(Widths, [ scale, size, flags, result, 'tenth s', 'CPU s', ratio, 'peak MB',
                        'limit 1 s: s'
                      ]),
    option(shape(Shape), Options, _),
    forall(case(Shape, Size, Flags),
           (   Tenth is Size//10,
               runs(Shape, Tenth, [Flags], Options, [Small]),
               append(Flags, ['--time-limit=1'], Hurried),
               runs(Shape, Size, [Flags, Hurried], Options, [Whole, Limited]),
               run{cpu:Before} :< Small,
               run{cpu:After, memory:Memory} :< Whole,
               run{wall:Wall} :< Limited,
               result(Flags, Whole, Result),
               atomic_list_concat(Flags, ' ', Text),
               table_row(Widths,
                         [Shape, Size, Text, Result, Before, After, After/Before, Memory, Wall])
           )).

runs(Shape, Size, Lists, Options, Runs) :-
    with_scaled(Shape, Size, Path, maplist(confined(Path, Options), Lists, Runs)).

confined(Path, Options, Flags, Run) :-
    term_infer_command([Path|Flags], Command),
    measured(Command, [address_space(4194304)|Options], Run).

result(Flags, Run, Result) :-
    run{status:Status, output:Output} :< Run,
    split_string(Output, "\n", "", Lines),
    (   Status == exit(2)
    ->  Result = refused
    ;   \+ memberchk(Status, [exit(0), exit(1)])
    ->  Result = failed
    ;   memberchk('--lint', Flags)
    ->  aggregate_all(count, ( member(Line, Lines), once(sub_string(Line, _, _, _, ": warning: ")) ),
                      Count),
        format(atom(Result), "~d warned", [Count])
    ;   member(Result, ["YES", "NO", "MAYBE"]),
        memberchk(Result, Lines)
    ->  true
    ;   Result = done
    ).
