:- module(refute_campaign,
          [ random_finding/4,           % +Style, +Seed, +Limit, -Finding
            loop_finding/2              % +Seed, -Finding
          ]).
:- use_module(library(apply), [maplist/2, maplist/3]).
:- use_module(library(filesex), [directory_member/3]).
:- use_module(library(lists), [clumped/2, member/2]).
:- use_module(library(solution_sequences), [distinct/2, limit/2]).
:- use_module('../../prolog/term_infer/base/settings', [settings/2]).
:- use_module('../../prolog/term_infer/scripting/asking', [mode_indicator/3]).
:- use_module('../../prolog/term_infer/cli/inputs', [text_query/2]).
:- use_module('../../prolog/term_infer/translate/build', [source_program/3]).
:- use_module('../../prolog/term_infer/ir/program', [program_roots/2, program_text/3]).
:- use_module('../../prolog/term_infer/ir/question', [mode_question/3]).
:- use_module('../../prolog/term_infer/prove/prover',
              [new_prover/3, program_conditions/3, prover_proves/2]).
:- use_module(helpers, [random_loop/2]).
:- use_module(oracle, [run_outcome/4, text_clauses/3]).
:- use_module(programs, [program_style/1, random_program/4]).
:- use_module(support, [mode_refuted/5, refuted_fault/3, text_program/4]).

/** <module> Running every witness and slice of many programs

    swipl -g refute_campaign:main tests/refute/campaign.pl -- iso|swi DIR...
    swipl -g refute_campaign:main tests/refute/campaign.pl -- random|loops FROM TO

The first form tries the mode of each file's `%query:` comment and, for each
predicate, up to 16 of its most general proved modes and 16 unproved ones. It
runs the files' code. The second takes a program of each style for each seed,
or a loop that calls recursive helpers.
A run must pass 20,000 inferences, or 200,000 for such a loop.
Each fault is printed, and then the counts.
The exit status is 1 if there is a fault.
*/

:- public main/0.

main :-
    current_prolog_flag(argv, Argv),
    findall(Kind,
            ( finding(Argv, 20 000, Where, Finding),
              shown(Where, Finding, Kind)
            ),
            Kinds),
    msort(Kinds, Sorted),
    clumped(Sorted, Counts),
    format("~q~n", [Counts]),
    (   Counts == []
    ->  format(user_error, "Nothing was checked. The arguments are \c
                            iso|swi DIR... or random|loops FROM TO.~n", []),
        halt(2)
    ;   memberchk(fault-_, Counts)
    ->  halt(1)
    ;   halt(0)
    ).

finding([random, From, To], Limit, Style-Seed, Finding) :-
    !,
    atom_number(From, First),
    atom_number(To, Last),
    between(First, Last, Seed),
    program_style(Style),
    random_finding(Style, Seed, Limit, Finding).
finding([loops, From, To], _, Seed, Finding) :-
    !,
    maplist(atom_number, [From, To], [First, Last]),
    between(First, Last, Seed),
    loop_finding(Seed, Finding).
finding([Dialect|Directories], Limit, File, Finding) :-
    settings([dialect(Dialect)], Plain),
    Settings = [efforts([search, lemmas])|Plain],
    member(Directory, Directories),
    directory_member(Directory, File, [recursive(true), extensions([pl])]),
    catch(source_program(File, Settings, Program),
          error(syntax_error(_), _),
          true),
    (   var(Program)
    ->  Finding = unread
    ;   distinct(Key-Mode, file_mode(Program, Settings, Key, Mode)),
        mode_finding(Program, Settings, Key, Mode, Limit, Finding)
    ).

file_mode(Program, _, Key, Mode) :-
    once(program_text(Program, _, Text)),
    catch(text_query(Text, Term), error(term_infer_input(_), _), fail),
    mode_indicator(Term, Indicator, Mode),
    program_roots(Program, Roots),
    Key = _:Indicator,
    memberchk(Key, Roots).
% Of the proved modes, the most general ones hold all the queries.
file_mode(Program, Settings, Key, Mode) :-
    program_conditions(Program, Settings, Conditions),
    member(condition(Key, Proved, _, _, _), Conditions),
    (   limit(16, member(Mode, Proved))
    ;   Key = _:_/Arity,
        length(Mode, Arity),
        limit(16, maplist(letter, Mode)),
        \+ ( member(General, Proved), maplist(covers, General, Mode) )
    ).

covers(f, _).
covers(b, b).

letter(f).
letter(b).

shown(Where, Finding, Kind) :-
    functor(Finding, Kind, _),
    (   Kind == fault
    ->  format("~w: ~W~n", [Where, Finding, [quoted(true), max_depth(12)]]),
        flush_output
    ;   true
    ).

%!  random_finding(+Style, +Seed, +Limit, -Finding) is nondet.
%
%   Finding is about one mode of a random program: `unrefuted`, `confirmed`,
%   or fault(Key, Mode, Fault) if the mode is refuted and also proved, or a
%   run ends within Limit inferences.

random_finding(Style, Seed, Limit, Finding) :-
    random_program(Style, Seed, Text, Terms),
    text_program(Text, [], Program, Settings),
    member(Term, Terms),
    Term =.. [Name|Mode],
    length(Mode, Arity),
    mode_finding(Program, Settings, user:Name/Arity, Mode, Limit, Finding).

%!  loop_finding(+Seed, -Finding) is det.
%
%   As random_finding/4, for a random loop and a proof with lemmas. It is
%   `ends` if the loop is seen to end and is not refuted.

loop_finding(Seed, Finding) :-
    random_loop(Seed, Text),
    text_program(Text, [efforts([lemmas]), slice(false)], Program, Settings),
    Limit = 200 000,
    mode_finding(Program, Settings, user:go/0, [], Limit, Found),
    (   Found == unrefuted,
        text_clauses(Text, swi, Clauses),
        \+ run_outcome(Clauses, go, Limit, loops)
    ->  Finding = ends
    ;   Finding = Found
    ).

mode_finding(Program, Settings, Key, Mode, Limit, Finding) :-
    (   mode_refuted(Program, Key, Mode, Settings, Refutation)
    ->  Refuted = refuted(Program, Settings, Mode, Refutation),
        (   refuted_fault(Refuted, Limit, Fault)
        ->  Finding = fault(Key, Mode, Fault)
        ;   new_prover(Program, Settings, Prover),
            mode_question(Key, Mode, Question),
            prover_proves(Prover, Question)
        ->  Finding = fault(Key, Mode, proved)
        ;   Finding = confirmed
        )
    ;   Finding = unrefuted
    ).
