:- module(test_errors_stop_loops, []).
:- use_module(library(plunit)).
:- use_module('../../prolog/term_infer/base/settings', [settings/2]).
:- use_module('../../prolog/term_infer/ir/question', [goal_question/3]).
:- use_module('../../prolog/term_infer/refute/refute', [program_question_refuted/5]).
:- use_module(support, [real_run/3, text_goal/5]).

% stopped(?Name, ?Text): p ends in SWI-Prolog, though it looks like a loop.
stopped(qualified_format_arguments, "p :- format(\"~w\", m:[]), p.").
stopped(index_past_64_bits,
        "p :- q(1). q(I) :- \\+ nth0(I, [a], b), J is I*2, q(J).").
stopped(indent_past_64_bits, "p :- q(-1). q(I) :- tab(I), J is I*2, q(J).").
stopped(outer_catcher_is_bound,
        "p :- catch(catch((X = a, throw(b)), c, true), X, true), p.").
stopped(open_end_is_shared,
        "p :- member(a, L), L = [_, _|T], T = x, length(L, _).").
stopped(open_end_is_an_element,
        "p :- g(L), h(L), length(L, _), fail. g([_|T]) :- g1(T). g1([T|T]). g1(T) :- g1(T).
         h([_, x|_]).").
stopped(open_end_is_bound_by_a_helper,
        "p :- member(a, L), h(L), length(L, 2), fail. h([_, _, _|x]).").
stopped(bounds_leave_one_length,
        ":- use_module(library(clpfd)). p :- N #> 1, N #< 3, length(_, N).").
stopped(constrained_variable_meets_an_atom,
        ":- use_module(library(clpfd)).
         p :- length(L, _), q(L), L = [_, _, a|_]. q(L) :- L ins 1..3.").
stopped(constraint_comes_back_from_a_recursion,
        ":- use_module(library(clpfd)).
         p :- q(X), X = a. q(_). q(X) :- q(Y), X #> 0, Y = _.").
stopped(labeling_needs_a_finite_domain,
        ":- use_module(library(clpfd)).
         p :- length(L, N), N > 2, all_different(L), label(L).").
stopped(error_of_another_kind,
        "p :- catch(atom_length(_, _), error(type_error(_, _), _), true), p.").
stopped(context_of_an_error,
        "p :- catch(_ is 1/0, error(_, C), true), var(C), p.").

% unclaimed(?Name, ?Text): whether p ends depends on hooks or on the version.
unclaimed(portray_may_raise, "portray(_) :- throw(no). p :- print(a), p.").
unclaimed(portray_in_format, "portray(_) :- throw(no). p :- format(\"~p\", [a]), p.").
unclaimed(recovery_is_no_goal, "p :- catch(true, _, 2), p.").
unclaimed(backtrace_in_the_context,
          "p :- catch_with_backtrace(throw(error(a, _)), error(a, C), true),
                var(C), p.").

% loops(?Name, ?Text)
loops(caught_error, "p :- catch(_ is foo+1, error(_, _), true), p.").
loops(print_without_a_hook, "p :- print(a), p.").
loops(goal_from_data, "p :- g(G), call(G). g(G) :- G = (true, p).").
loops(length_of_a_partial_list, "p :- member(a, L), member(b, L), length(L, 2).").
loops(bounds_that_length_does_not_see,
      ":- use_module(library(clpfd)). p :- N #> 0, N in 0..3, length(_, N).").
loops(constraints_on_each_length,
      ":- use_module(library(clpfd)).
       p :- length(L, _), L ins 1..3, sum(L, #=, 2), label(L).").
loops(small_index, "p :- nth1(2, [a,b], b), p.").

refuted(Text) :-
    settings([], Settings),
    text_goal(Text, p, Program, Key, Args),
    goal_question(Key, Args, Question),
    program_question_refuted(Program, Question, Settings, [], _).

:- begin_tests(errors_stop_loops).

test(stopped_loop_is_not_refuted, forall(stopped(_, Text))) :-
    real_run(Text, p, run(End, _)),
    assertion(End \== unfinished),
    \+ refuted(Text).

test(doubtful_loop_is_not_refuted, forall(unclaimed(_, Text))) :-
    \+ refuted(Text).

test(near_miss_is_refuted, [forall(loops(_, Text)), End == unfinished]) :-
    assertion(refuted(Text)),
    real_run(Text, p, run(End, _)).

test(loop_at_the_end_of_input_is_refuted) :-
    refuted("p :- read(X), ( X == stop -> true ; p )."),
    \+ refuted("p :- read(X), ( X == end_of_file -> true ; p ).").

:- end_tests(errors_stop_loops).
