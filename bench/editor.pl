:- module(ti_bench_editor, []).
:- use_module(library(apply), [foldl/5, maplist/2]).
:- use_module(library(lists), [member/2, nth1/3, numlist/3]).
:- use_module(library(main), [main/0]).
:- use_module(library(random), [random_member/2]).
:- use_module(library(readutil), [read_file_to_string/3]).
:- use_module('../prolog/term_infer/base/settings', [settings/2]).
:- use_module('../prolog/term_infer/ir/program',
              [program_definition/3, program_roots/2, program_text/3]).
:- use_module('../prolog/term_infer/lsp/analysis',
              [analysis_findings/2, analysis_prover/2, source_analysis/5]).
:- use_module('../prolog/term_infer/prove/prover', [prover_conditions/2, prover_program/2]).

/** <module> What an edit costs the language server

    swipl bench/editor.pl -- FILE [EDITS]

Each edit changes one predicate of FILE: it gives one, drawn with a fixed seed,
another clause, or takes that away again. The diagnostics are then worked
out incrementally, and from nothing. The status is 1 if the two ever differ.
*/

:- initialization(main, main).

:- public main/1.

main([Name]) :-
    !,
    main([Name, '200']).
main([Name, Edits]) :-
    atom_number(Edits, Count),
    !,
    absolute_file_name(Name, File, [access(read)]),
    analysis(File, [], none, First),
    analysis_prover(First, Prover),
    prover_program(Prover, Program),
    set_random(seed(1)),
    numlist(1, Count, Numbers),
    foldl(edit(File, Program, Count), Numbers, Shares, First, _),
    msort(Shares, Sorted),
    forall(member(Label-Percent, [median-50, '90th percentile'-90, worst-100]),
           (   Rank is max(1, Count * Percent // 100),
               nth1(Rank, Sorted, Share),
               format("~w: ~3f of a whole analysis~n", [Label, Share])
           )).
main(_) :-
    format(user_error, "Usage: swipl bench/editor.pl -- FILE [EDITS]~n", []),
    halt(2).

edit(File, Program, Count, Number, Share, Old, New) :-
    (   Number mod 2 =:= 1
    ->  edited_text(Program, File, Text)
    ;   program_text(Program, File, Text)
    ),
    timed(analysis(File, [File-Text], Old, New), Incremental),
    findall(Seconds-Results,
            (   timed(analysis(File, [File-Text], none, Anew), Seconds),
                results(Anew, Results)
            ),
            [Whole-Expected]),
    Share is Incremental / Whole,
    (   results(New, Found),
        maplist(=@=, Found, Expected)
    ->  true
    ;   format("edit ~d: the results differ~n", [Number]),
        halt(1)
    ),
    (   Number mod max(1, Count // 4) =:= 0
    ->  resident(Memory),
        format("edit ~d: ~3f s, whole ~3f s, ~w resident~n",
               [Number, Incremental, Whole, Memory])
    ;   true
    ).

edited_text(Program, File, Text) :-
    program_roots(Program, Roots),
    findall(Name/Arity-From,
            (   member(Key, Roots),
                Key = _:Name/Arity,
                program_definition(Program, Key, clauses(_, [First|_])),
                First = clause(_, _, origin(site(File, From, _), _, _))
            ),
            Places),
    random_member(Name/Arity-From, Places),
    length(Args, Arity),
    maplist(=(edited), Args),
    Head =.. [Name|Args],
    program_text(Program, File, Original),
    sub_string(Original, 0, From, _, Before),
    sub_string(Original, From, _, 0, After),
    format(string(Text), "~s~k.~n~s", [Before, Head, After]).

analysis(File, Overlay, Old, Analysis) :-
    settings([syntax_errors(warning)], Settings),
    source_analysis(File, Overlay, Settings, Old, Analysis).

results(Analysis, [Findings, Conditions]) :-
    analysis_findings(Analysis, Findings),
    analysis_prover(Analysis, Prover),
    prover_conditions(Prover, Conditions).

:- meta_predicate timed(0, -).

timed(Goal, Seconds) :-
    statistics(cputime, Start),
    once(Goal),
    statistics(cputime, End),
    Seconds is End - Start.

resident(Memory) :-
    (   catch(read_file_to_string('/proc/self/status', Status, []), error(_, _), fail),
        split_string(Status, "\n:", " \t", Words),
        nth1(N, Words, "VmRSS")
    ->  Next is N + 1,
        nth1(Next, Words, Memory)
    ;   Memory = unknown
    ).
