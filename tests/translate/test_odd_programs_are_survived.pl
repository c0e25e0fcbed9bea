:- module(test_odd_programs_are_survived, []).
:- use_module(library(apply), [maplist/2]).
:- use_module(library(lists), [member/2]).
:- use_module(library(plunit)).
:- use_module(library(random), [maybe/1, random_between/3, random_member/2]).
:- use_module(library(term_infer/translate/build), [source_program/3]).
:- use_module(well_formed, [program_flaw/2]).

/** <module> Whatever the arguments of a construct, a program comes of it

The clauses are random, and mostly nonsense. Each goal and directive that has a
meaning of its own gets arguments of every type, and unbound ones.
*/

goal_name(Name/Arity) :-
    member(Names/Arity,
           [ [ !, $, true, fail, p, undefined, pop_operators, else, endif, pce_end_class ]/0,
             [ \+, call, once, ignore, not, time, tnot, assertion, assert, asserta, retract,
               retractall, abolish, dynamic, distinct, {}, p, q, h, $, format
             ]/1,
             [ ',', ',', ;, ->, *->, '|', :, ^, =, =.., >>, /, //, :-, -->, =>, call, forall,
               phrase, apply, format, freeze, when, maplist, member, memberchk, write_term,
               must_be, limit, foreach, call_cleanup, with_output_to, abolish, '[|]', '.', p, q,
               put, get, print_message, as, is
             ]/2,
             [ call, catch, findall, bagof, setof, aggregate_all, aggregate, phrase, format,
               setarg, nb_setarg, arg, put_attr, strip_module, append, include, predsort, >>,
               setup_call_cleanup, debug, option, call_dcg, op, '$evaluated'
             ]/3,
             [ findall, aggregate_all, findnsols, foldl, group_by, >> ]/4
           ]),
    member(Name, Names).

directive_name(Name/Arity) :-
    member(Names/Arity,
           [ [ dynamic, multifile, discontiguous, table, meta_predicate, module_transparent,
               det, persistent, record, use_module, reexport, autoload, ensure_loaded, include,
               export, import, set_module, initialization, if, elif, arithmetic_function,
               push_operators, begin_tests, end_tests, untable, expects_dialect, encoding
             ]/1,
             [ module, use_module, reexport, autoload, load_files, set_prolog_flag, dynamic,
               initialization, prolog_load_context, file_directory_name, atomic_list_concat,
               copy_predicate_clauses, pce_begin_class
             ]/2,
             [ op, add_import_module, module, atom_concat, directory_file_path ]/3
           ]),
    member(Name, Names).

term(Variables, Depth, Term) :-
    (   maybe(0.25)
    ->  random_member(Term, Variables)
    ;   ( Depth =:= 0 ; maybe(0.3) )
    ->  random_member(Term,
                      [ [], [], {}, 0, 1, -1, 700, 1.5, "", "~@", '~W', "text", p, q, m, user, system,
                        xfx, count, max, double_quotes, codes, file, now, f(), _{}, t{k: p},
                        p/1, q//0, library(lists), library(record), library(persistency),
                        except([p/1]), base(m), [p, q], `ab`, portray_goal(p)
                      ])
    ;   maybe(0.15)
    ->  random_between(1, 3, Length),
        arguments(Length, Variables, Depth, Term)
    ;   built(goal_name, Variables, Depth, Term)
    ).

built(Names, Variables, Depth, Term) :-
    findall(Indicator, call(Names, Indicator), Indicators),
    random_member(Name/Arity, Indicators),
    arguments(Arity, Variables, Depth, Arguments),
    Term =.. [Name|Arguments].

arguments(Count, Variables, Depth, Arguments) :-
    length(Arguments, Count),
    Below is Depth - 1,
    maplist(term(Variables, Below), Arguments).

random_clause(Clause) :-
    Variables = [_, _, _],
    term(Variables, 1, X),
    term(Variables, 1, Y),
    built(goal_name, Variables, 3, Goal),
    built(goal_name, Variables, 2, Other),
    built(directive_name, Variables, 3, Directive),
    random_member(Head, [p, p(X), q(X), q(X, Y), m:p(X), p(X), q(X, Y), term_expansion(X, Y),
                         goal_expansion(X, Y), file_search_path(X, Y)]),
    random_member(Clause,
                  [ (Head :- Goal), (Head :- Goal), (Head :- Other, Goal), (Head :- Goal, Other),
                    (Head --> Goal), (Head, Other --> Goal), (Head, Other => Goal), h(X), h(Goal),
                    (:- Directive), (:- Directive), (:- Goal), Goal
                  ]).

program_text(Seed, Text) :-
    set_random(seed(Seed)),
    length(Clauses, 5),
    maplist(random_clause, Clauses),
    with_output_to(string(Text),
                   forall(member(Clause, [(:- use_module(library(record))), (:- use_module(library(persistency)))|Clauses]),
                          write_term(Clause, [ quoted(true), ignore_ops(true), fullstop(true),
                                               nl(true)
                                             ]))).

outcome(Seed, Outcome) :-
    program_text(Seed, Text),
    (   catch(source_program(string(Text), [syntax_errors(warning)], Program), Ball, true)
    ->  (   nonvar(Ball)
        ->  Outcome = raised(Ball)
        ;   program_flaw(Program, Flaw)
        ->  Outcome = flaw(Flaw)
        ;   Outcome = well_formed
        )
    ;   Outcome = failed
    ).

:- begin_tests(odd_programs).

test(each_gives_a_program, [forall(between(1, 600, Seed)), Outcome == well_formed]) :-
    outcome(Seed, Outcome).

:- end_tests(odd_programs).
