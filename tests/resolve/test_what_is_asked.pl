:- module(test_what_is_asked, []).
:- use_module(library(assoc), [assoc_to_keys/2]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module(library(plunit)).
:- use_module(library(term_infer/base/settings), [settings/2]).
:- use_module(library(term_infer/ir/program),
              [program_definition/3, program_property/2, program_roots/2]).
:- use_module(library(term_infer/translate/build), [source_program/4]).
:- use_module('../load/files', [with_files/3]).

/** <module> Goals, overlays and projects as input to source_program/4 */

built(Source, Extra, Wanted, Program) :-
    settings([], Settings),
    append(Extra, Settings, All),
    source_program(Source, All, Wanted, Program).

question(Text, Wanted, Key-Args) :-
    built(string(Text), [], Wanted, Program),
    program_property(Program, goal(Key, Args, _, _)).

:- begin_tests(goals_as_input).

test(a_plain_call_is_asked_as_it_is, Question =@= (user:p/3)-[f(X), X, _]) :-
    question("p(_, _, _).", goal_text("p(f(A), A, _)"), Question).
test(a_full_stop_and_a_prompt_are_optional,
     [forall(member(Text, ["p(a).", "p(a) % why", "?- p(a).", "p(a)"])),
      Question == (user:p/1)-[a]]) :-
    question("p(_).", goal_text(Text), Question).
test(a_conjunction_gets_a_clause, Question =@= (user:'$query'/2)-[_, _]) :-
    question("p(_).", goal((p(_), p(_))), Question).
test(the_goal_is_not_bound, true(var(X))) :-
    question("p(_).", goal(p(X)), _-[a]).
test(the_operators_and_flags_of_the_source_apply,
     Question == (user:likes/2)-[a, [0'b]]) :-
    question(":- op(700, xfx, likes). :- set_prolog_flag(double_quotes, codes). \c
              _ likes _.",
             goal_text("a likes \"b\""), Question).
test(text_that_is_no_goal_is_refused,
     [ forall(member(Text, ["p(", "", "p(a). p(b).", "p(a) q"])),
       throws(error(syntax_error(_), goal(Text)))
     ]) :-
    question("p(_).", goal_text(Text), _).
test(an_undefined_call_is_refused,
     throws(error(existence_error(term_infer_predicate, q/1), defined([p/1])))) :-
    question("p(_).", goal((p(X), \+ q(X))), _).
test(a_variable_goal_brings_in_every_predicate, Names == [atom/1, g/1, p/0, q/0]) :-
    built(string(":- dynamic g/1. g(atom(a)). p :- g(G), G. q."), [], goal(p), Program),
    program_property(Program, calls(Calls)),
    assoc_to_keys(Calls, Names).

:- end_tests(goals_as_input).

project([ 'load.pl'-":- use_module(a). :- use_module(b).",
          'a.pl'-":- module(a, [p/0]). p :- q. q.",
          'b.pl'-":- module(b, []). q."
        ]).

:- begin_tests(projects_as_input).

test(an_overlay_is_read_in_place_of_an_imported_file, Count == 2) :-
    project(Files),
    with_files(Files, Load,
               ( absolute_file_name('a.pl', A, [relative_to(Load)]),
                 built(Load, [overlay([A-":- module(a, [p/0]). p. p."])], [p/0], Program)
               )),
    program_definition(Program, a:p/0, clauses(_, Clauses)),
    length(Clauses, Count).
test(an_overlay_may_name_a_file_that_is_not_saved, Roots == [user:p/0]) :-
    built('/nowhere/new.pl', [overlay(['/nowhere/new.pl'-"p."])], all, Program),
    program_roots(Program, Roots).
test(a_project_keeps_predicates_of_one_name,
     Roots-Visible == [a:p/0, a:q/0, b:q/0]-[a:p/0]) :-
    project(Files),
    with_files(Files, Load, built(Load, [report_on(all)], all, Program)),
    program_roots(Program, Roots),
    program_property(Program, visible(Visible)).
test(the_top_level_sees_the_exports_of_a_module, Visible == [m:p/0]) :-
    built(string(":- module(m, [p/0]). p. q."), [], all, Program),
    program_property(Program, visible(Visible)).

:- end_tests(projects_as_input).
