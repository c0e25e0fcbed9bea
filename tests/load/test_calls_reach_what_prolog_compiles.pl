:- module(test_calls_reach_what_prolog_compiles, []).
:- use_module(library(apply), [exclude/3]).
:- use_module(library(lists), [member/2, nth1/3]).
:- use_module(library(plunit)).
:- use_module(library(term_infer/base/settings), [settings/2]).
:- use_module(library(term_infer/builtins/system_hooks), [system_hook/2]).
:- use_module(library(term_infer/ir/body), [body_goal/2]).
:- use_module(library(term_infer/ir/program),
              [program_definition/3, program_property/2, program_warnings/2]).
:- use_module(library(term_infer/load/compiler/rules), [reserved/2]).
:- use_module(library(term_infer/load/libraries), [system_head/2]).
:- use_module(library(term_infer/translate/build), [source_program/3]).
:- use_module(compiled, [compiled_by_prolog/2]).
:- use_module(files, [with_files/3]).

/** <module> Our reading of a file against consult/1: calls and clauses */

%   Differences are the facts of compiled_by_prolog/2 that our program
%   contradicts, and Unknown the probes on which it claims nothing.
compared(Files, Differences, Unknown, Program) :-
    settings([], Settings),
    with_files(Files, File,
               ( compiled_by_prolog(File, Compiled),
                 source_program(File, Settings, Program)
               )),
    memberchk(reaches(_, _), Compiled),
    program_property(Program, defined(Keys)),
    findall(N-Body,
            ( member(Probe, Keys),
              Probe = _:probe/_,
              program_definition(Program, Probe, clauses(_, Clauses)),
              member(clause([N|_], Body, _), Clauses)
            ),
            Probes),
    findall(N, ( member(N-Body, Probes), unknown(Body, Program) ), Unknown),
    findall(Fact,
            (   member(Fact, Compiled),
                \+ agrees(Fact, Probes, Program)
            ;   member(Key, Keys),
                program_definition(Program, Key, clauses([], _)),
                \+ memberchk(has(Key, _), Compiled),
                Fact = lacks(Key)
            ),
            Differences).

unknown(Body, Program) :-
    (   Body = call(Key, _, _)
    ->  program_definition(Program, Key, unknown(overridden(_)))
    ;   Body = unknown(Why, _),
        memberchk(Why, [bypassed(_), ambiguous(_)])
    ).

agrees(reaches(N, Key), Probes, Program) :-
    memberchk(N-Body, Probes),
    (   unknown(Body, Program)
    ->  true
    ;   ( Key == inlined ; Key = system:_ )
    ->  \+ ( body_goal(Body, call(Module:_, _, _)), Module \== system )
    ;   Body = call(Key, _, _)
    ).
agrees(has(Key, Count), _, Program) :-
    (   Key = _:Name/_,
        sub_atom(Name, 0, _, _, $),
        \+ program_definition(Program, Key, _)
    ->  true                            % The loader's own records.
    ;   program_definition(Program, Key, clauses([], Clauses))
    ->  length(Clauses, Count)
    ;   program_definition(Program, Key, _)
    ).

% The probe comes before the definition, or after it.
probed(N, Name/Arity, Order) :-
    functor(Head, Name, Arity),
    Head =.. [_|Arguments],
    Probe = (probe(N, Arguments) :- Head),
    (   Order == call_first
    ->  Clauses = [Probe, (Head :- fail)]
    ;   Clauses = [(Head :- fail), Probe]
    ),
    forall(member(Clause, Clauses), format("~k.~n", [Clause])).

header(user).
header(m) :-
    format(":- module(m, []).~n").

system_name(Name/Arity) :-
    current_predicate(system:Name/Arity),
    system_head(Name/Arity, _),
    \+ reserved(Name, Arity),
    \+ system_hook(_:Name/Arity, _),
    % The loader keeps records under such names, or takes the term for another.
    \+ ( sub_atom(Name, 0, _, _, $),
         functor(Head, Name, Arity),
         predicate_property(system:Head, dynamic)
       ),
    \+ memberchk(Name/Arity, ['[|]'/2, '.'/3, (:-)/1, '<meta-call>'/1]).

% What may come before a definition of last/2, plus/3, length/2 and helper/1.
before("").
before(":- use_module(library(lists)). :- use_module(other).").
before(":- use_module(library(lists), [last/2]). :- use_module(other, [helper/1]).").
before(":- use_module(library(lists), except([append/3])).").
before(":- use_module(library(lists), [nextto/3 as plus, reverse/2 as last]).").
before(":- reexport(library(lists), [last/2]). :- reexport(other).").
before(":- autoload(library(lists)). :- autoload(other).").
before(":- autoload(library(lists), [last/2]). :- autoload(other, [helper/1]).").
before(":- use_module(other, []). :- import(other:helper/1).").
before(":- require([last/2]).").
before(":- last([a], _), plus(1, 2, _).").
before("early :- last([a], _), plus(1, 2, _). :- early.").
before(":- maplist(last, [[a]], _), foldl(plus, [1], 0, _).").
before("goal(last([a], _)). :- forall(goal(G), G).").
before(":- if(last([a], _)). :- endif.").
before(":- initialization((last([a], _) ; plus(1, 2, _) ; true)).").
before(":- dynamic last/2, plus/3. :- \\+ last([a], _).").
before(":- redefine_system_predicate(length(_, _)).").
before(":- use_module([nowhere, library(lists)]).").

:- begin_tests(compiler).

test(every_name_of_a_built_in_as_a_definition,
     [ forall(member(Module-Order, [user-call_first, m-definition_first])),
       Differences-Unexpected == []-[]
     ]) :-
    findall(Indicator, system_name(Indicator), Indicators),
    with_output_to(string(Text),
                   ( header(Module),
                     format(":- discontiguous probe/2.~n"),
                     forall(nth1(N, Indicators, Indicator), probed(N, Indicator, Order))
                   )),
    compared(Text, Differences, Unknown, _),
    findall(Name, ( member(N, Unknown), nth1(N, Indicators, Name/_) ), Names),
    exclude(may_not_run, Names, Unexpected).

may_not_run(Name) :-
    (   memberchk(Name, [string, rational, @, consult, discontiguous])
    ->  true
    ;   sub_atom(Name, 0, _, _, $)
    ).

test(imports_and_calls_before_a_definition,
     [ forall(( before(Before), member(Module, [user, m]) )),
       Differences == []
     ]) :-
    with_output_to(string(Text),
                   ( header(Module),
                     format(":- discontiguous probe/2.~n~s~n", [Before]),
                     forall(nth1(N, [last/2, plus/3, length/2, helper/1], Indicator),
                            probed(N, Indicator, call_first))
                   )),
    compared(['main.pl'-Text, 'other.pl'-":- module(other, [helper/1]). helper(_)."],
             Differences, _, _).

test(a_plain_override_is_understood, Unknown == []) :-
    compared(":- use_module(library(lists)). :- writeln(hello). \c
              last(_, _). plus(_, _, _). probe(1, X) :- last(X, _). \c
              probe(2, X) :- plus(X, _, _).",
             [], Unknown, _).

test(the_user_is_told,
     [ forall(member(Text-Warning,
                     [ "length(_, _)."-at(_, refused(length/2, builtin)),
                       ":- use_module(library(lists), [last/2]). last(_, _)."-
                       at(_, refused(last/2, imported(lists))),
                       ":- last([a], _). last(_, _)."-at(_, doubtful(last/2, called)),
                       "string(_). p(X) :- string(X)."-
                       unknown_predicate(bypassed(string/1), _, _),
                       ":- use_module(library(apply_macros)). maplist(_, _). \c
                        p :- maplist(a, _)."-
                       unknown_predicate(bypassed(maplist/2), _, _)
                     ]))
     ]) :-
    settings([], Settings),
    source_program(string(Text), Settings, Program),
    program_warnings(Program, Warnings),
    memberchk(Warning, Warnings).

test(under_iso_a_file_keeps_its_own_definition) :-
    settings([dialect(iso)], Settings),
    source_program(string("length(_, _). p :- length(_, _)."), Settings, Program),
    program_definition(Program, user:p/0, clauses(_, [clause(_, Body, _)])),
    Body = call(user:length/2, _, _).

:- end_tests(compiler).
