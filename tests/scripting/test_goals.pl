:- module(test_scripting_goals, []).
:- use_module(library(lists), [member/2]).
:- use_module(library(plunit)).
:- use_module('../../prolog/term_infer').
:- use_module('../../prolog/term_infer/analysis').
:- use_module('../analysis/support', [raises/3, warnings/2]).
:- use_module('../cli/command', [contains/2, project_path/2, top_level/4]).

program(string("n(0).  n(s(X)) :- n(X).
                stuck(X) :- stuck(X).
                once_then(a).  once_then(X) :- stuck(X).
                down(N) :- N > 0, M is N-1, down(M).
                knot(X) :- X = s(X), n(X).
                prompt :- read(X), ( X == quit -> true ; prompt ).
                colour(red).  colour(green).")).

explanation(Goal, Text) :-
    program(Source),
    with_output_to(string(Text), term_explain_goal(Source, Goal)).

says(stuck(a), "before it gives any answer").
says(once_then(_), "one answer, and then hangs").
says(once_then(a), "true ; % hangs").
says((n(X), colour(X)), "before it gives any answer").
says(n(_), "answers without end").
says(colour(_), "terminates.").
says(prompt, "input is at its end").
says(knot(_), "cyclic term").

% Each kind of public predicate, with what it gives.
results(Results) :-
    program(Source),
    project_path('examples/factorial.pl', File),
    term_infer(Source, Modes),
    term_conditions(Source, Conditions, [detail(fine)]),
    term_check_goal(Source, down(3), Verdict),
    with_output_to(string(Proof), term_explain(Source, n(b))),
    with_output_to(string(Slice), term_explain_goal(File, factorial(2, _))),
    term_analysis(Source, Analysis),
    findall(Head-Sizes, analysis_size_relation(Analysis, Head, Sizes), Relations),
    Results = [Modes, Conditions, Verdict, Proof, Slice, Relations].

with_flag(Flag, Value, Goal) :-
    current_prolog_flag(Flag, Before),
    setup_call_cleanup(set_prolog_flag(Flag, Value),
                       ( Goal, current_prolog_flag(Flag, Value) ),
                       set_prolog_flag(Flag, Before)).

:- begin_tests(asking_about_goals).

test(goal_is_left_unbound, Verdicts == [no, yes]) :-
    program(Source),
    Goals = [n(s(X)), (colour(X), n(X))],
    findall(Verdict,
            ( member(Goal, Goals), term_check_goal(Source, Goal, Verdict), var(X) ),
            Verdicts).

test(explanation_says_how_it_ends_or_hangs, forall(says(Goal, Words))) :-
    explanation(Goal, Text),
    assertion(contains(Text, Words)).

test(bad_goals_get_clear_errors) :-
    program(Source),
    assertion(raises(term_check_goal(Source, color(_), _),
                     existence_error(term_infer_predicate, color/1),
                     "does not define color/1, but it does colour/1")),
    assertion(raises(term_check_goal(Source, _, _), instantiation_error, "instantiated")),
    assertion(raises(term_check_goal(Source, 7, _), type_error(callable, 7), "callable")),
    assertion(raises(term_check(Source, n(s(0)), _), domain_error(term_infer_mode, _),
                     "use term_check_goal/3")).

test(error_at_the_top_level_is_one_line) :-
    project_path('.', Root),
    top_level(Root, [ "use_module(library(term_infer)).", "consult('examples/family.pl').",
                      "term_why(ancester(tom, Who))."
                    ],
              _, Err),
    assertion(Err == "ERROR: The source does not define ancester/2, but it does ancestor/2.\n").

test(why_runs_nothing) :-
    assertz(why_sample:(spin(X) :- assertz(ran), spin(X))),
    with_output_to(string(Text), term_why(why_sample:spin(1))),
    assertion(contains(Text, "spin(1)")),
    assertion(\+ contains(Text, "spin(1) terminates")),
    assertion(\+ current_predicate(why_sample:ran/0)).

test(repair_is_a_list_of_edits_that_end_the_goal, Verdict == yes) :-
    Text = "d(0).\nd(N) :- M is N-1, d(M).\n",
    once(term_repair(string(Text), d(2), [edit(string, From, To, New)])),
    sub_string(Text, 0, From, _, Before),
    sub_string(Text, To, _, 0, After),
    atomics_to_string([Before, New, After], Mended),
    term_check_goal(string(Mended), d(2), Verdict).

test(goal_that_ends_has_no_repair, fail) :-
    program(Source),
    term_repair(Source, n(0), _).

test(proof_of_yes_has_the_ranking_function,
     Proof =@= terminates([loop(n/1, ranking(term_size, n(X), X))], [])) :-
    program(Source),
    term_check(Source, n(b), yes, [proof(Proof)]).

test(proof_names_its_assumptions, Assumptions == [integers]) :-
    program(Source),
    term_check(Source, down(b), yes,
               [proof(terminates([loop(down/1, ranking(value, _, _))], Assumptions))]).

test(proof_of_no_has_the_witness) :-
    program(Source),
    term_check(Source, stuck(b), no, [proof(loops(stuck(Argument), _, _))]),
    ground(Argument).

test(proof_of_maybe_has_the_cause, Proof == unknown(recursion(n/1))) :-
    program(Source),
    term_check(Source, n(f), maybe, [strategy(paper), proof(Proof)]).

test(misspelt_option_gets_a_warning) :-
    program(Source),
    forall(member(Goal, [ term_infer(Source, _, [widenning(4), colour(red)]),
                          term_analysis(Source, _, [widenning=4])
                        ]),
           ( warnings(Goal, [Warning]),
             assertion(contains(Warning, "widenning, so it is ignored. Did you mean widening?"))
           )).

test(head_with_a_term_for_an_argument_is_refused) :-
    program(Source),
    term_analysis(Source, Analysis),
    forall(member(Head, [n([a]), n(0), n(s(_))]),
           assertion(raises(analysis_condition(Analysis, Head, _),
                            domain_error(term_infer_head, _), "must be variables"))).

test(callers_flags_change_nothing_and_are_kept,
     [ forall(member(Flag-Value,
                     [ iso-true, occurs_check-true, occurs_check-error,
                       write_attributes-write, fileerrors-false, double_quotes-codes,
                       allow_variable_name_as_functor-true, float_format-'~3f'
                     ])),
       Results =@= Expected
     ]) :-
    results(Expected),
    (   current_prolog_flag(Flag, _)
    ->  with_flag(Flag, Value, results(Results))
    ;   Results = Expected
    ).

% With rationals the halves never reach 0, and with floats they do.
test(callers_arithmetic_is_the_programs, true(Verdict \== yes)) :-
    with_flag(prefer_rationals, true,
              term_check_goal(string("h(N) :- N > 0, M is N/2, h(M)."), h(1), Verdict)).

:- end_tests(asking_about_goals).
