:- module(test_doubt_stays_local, []).
:- use_module(library(plunit)).
:- use_module(library(term_infer), [term_check/3]).
:- use_module(library(term_infer/base/settings), [settings/2]).
:- use_module(library(term_infer/ir/program), [program_warnings/2]).
:- use_module(library(term_infer/translate/build), [source_program/3]).
:- use_module('../load/files', [consulted/3, with_files/3]).

/** <module> Expansion hooks, unseen asserts and foreign code cost only what they reach

In each program `p` is proved to end. Its near miss differs in one place, and
is run to show that `p` then loops.
*/

:- multifile user:message_hook/3.
user:message_hook(term_infer(_), warning, _).

% case(Name, Format, Harmless, Looping)
case(a_hook_makes_only_the_names_that_it_holds,
     "term_expansion(all(Ns), Cs) :- maplist(one, Ns, Cs). one(N, ~s). \c
      :- discontiguous p/0. p :- fail. all([a]).",
     "colour(N)", "(p :- p, N)").
case(a_hook_makes_the_names_of_its_input,
     "term_expansion(twice(C), Cs) :- two(C, Cs). two(C, [C, C]). \c
      :- discontiguous p/0. p :- fail. twice(~s).",
     "(q :- q)", "(p :- p)").
case(a_hook_that_makes_names_stays_in_its_module,
     ['main.pl'-":- use_module(m). :- multifile p/0. p :- fail.",
      'm.pl'-":- module(m, []). make(H, ~s). \c
              term_expansion(go(A), C) :- atom_concat(A, '', N), H =.. [N], make(H, C). \c
              go(p)."],
     "(H :- H)", "user:(H :- H)").
case(a_hook_that_makes_a_table,
     "term_expansion(digit(all), Cs) :- findall(~s, between(0, 9, D), Cs). \c
      digit(all). p :- digit(3).",
     "digit(D)", "(digit(D) :- digit(D))").
case(a_hook_is_unfolded,
     "rewrite(~s, []). term_expansion(T, U) :- nonvar(T), rewrite(T, U). \c
      p :- !. p :- p.",
     "(q :- _)", "(p :- !)").
case(a_hook_sees_later_clauses_of_its_helper,
     ":- discontiguous rewrite/2. rewrite(a, []). term_expansion(T, U) :- rewrite(T, U). \c
      rewrite(~s, []). p :- !. p :- p.",
     "b", "(p :- !)").
case(a_hook_that_raises_loses_the_clause,
     "term_expansion((~s :- !), _) :- atom_length(_, _), fail. p :- !. p :- p.", "q", "p").
case(a_hook_that_ends_the_file,
     "term_expansion(~s, end_of_file). :- discontiguous r/0. \c
      p :- \\+ r, p. r :- fail. stop. r.",
     "end_of_file", "stop").
case(a_goal_hook_names_its_goal,
     "l :- l. q. goal_expansion(G, l) :- G =.. [~s|_]. p :- q.", "r", "q").
case(an_arithmetic_function,
     ":- use_module(library(arithmetic)). :- arithmetic_function(f/1). \c
      f(X, Y) :- ~s. p :- _ is f(1 + 2) * 2.",
     "Y is X", "f(X, Y)").
case(a_function_on_dicts,
     ":- module(m, [p/0]). D.f() := V :- ~s. p :- _ = m{}.f().", "V = D", "V = D.f()").
case(an_unseen_assert_costs_the_queries_that_reach_it,
     ":- dynamic q/0. keep(C) :- assertz(C). go :- C =.. [:-, q, q], keep(C). p :- ~s.",
     "q", "go, q").
case(nothing_is_asserted_to_a_static_multifile_predicate,
     ":- ~s q/0. q :- fail. keep(C) :- assertz(C). p :- N = (:-), C =.. [N, q, q], keep(C), q.",
     "multifile", "dynamic").
case(an_unseen_assert_while_loading,
     ":- dynamic q/0. keep(C) :- assertz(C). go :- C =.. [:-, q, q], keep(C). ~s p :- q.",
     "", ":- go.").
case(the_dollar_is_an_operator, "q($X, X). p :- q($a, A), ( A == ~s -> p ; true ).", "b", "a").

instance(Format, Part, Files) :-
    (   is_list(Format)
    ->  Format = [First, Name-Last],
        format(string(Text), Last, [Part]),
        Files = [First, Name-Text]
    ;   format(string(Files), Format, [Part])
    ).

:- begin_tests(locality).

test(what_is_out_of_reach_is_proved, [forall(case(_Name, Format, Part, _)), Verdict == yes]) :-
    instance(Format, Part, Files),
    with_files(Files, File, term_check(File, p, Verdict)).
test(a_near_miss_is_not, [forall(case(_Name, Format, _, Part)), Outcome == loops]) :-
    instance(Format, Part, Files),
    with_files(Files, File, ( term_check(File, p, Verdict), consulted(File, p, Outcome) )),
    assertion(Verdict \== yes).

warnings(Text, Warnings) :-
    settings([], Settings),
    source_program(string(Text), Settings, Program),
    program_warnings(Program, Warnings).

test(a_foreign_predicate_is_not_called_undefined) :-
    warnings(":- use_foreign_library(foreign(mine)). p :- q.", Warnings),
    Warnings = [unknown_predicate(foreign(q/0), _, _)].
test(nor_is_the_hook_of_a_library, Verdict == yes) :-
    term_check(string(":- use_module(library(prolog_source)). \c
                       p :- prolog_canonical_source(_, _)."),
               p, Verdict).

:- end_tests(locality).
