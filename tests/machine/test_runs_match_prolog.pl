:- module(test_runs_match_prolog, []).
:- use_module(library(apply), [maplist/2]).
:- use_module(library(lists), [member/2]).
:- use_module(library(plunit)).
:- use_module(library(random), [random_between/3, random_member/2]).
:- use_module('../../prolog/term_infer/base/settings', [settings/2]).
:- use_module('../../prolog/term_infer/machine/run', [fair_answers/7, goal_calls/6]).
:- use_module(support, [real_run/3, text_goal/5, text_run/3]).

% followed(?Name, ?Goal, ?Text): the run ends, with Prolog's answers in order.
followed(cut_and_negation, p(_, _),
         "q(1). q(2). q(3). p(X, Y) :- q(X), \\+ X = 1, !, q(Y).").
followed(soft_cut, p(_), "p(X) :- ( member(X, [1,2]) *-> true ; X = none ).").
followed(findall, p(_), "p(L) :- findall(X-Y, (between(1, 3, X), Y is X*X), L).").
followed(error_ends_the_search, p(_), "p(X) :- member(X, [1, a, 2]), X > 0.").
followed(error_is_caught, p(_),
         "p(E) :- catch(_ is 1/0, error(E, _), true).").
followed(ball_passes_a_catcher, p(_),
         "p(X) :- catch(catch(throw(b(1)), a(_), fail), b(X), true).").
followed(goal_from_data, p(_),
         "p(X) :- g(X, G), G. g(X, G) :- G = (q(X), !). q(1). q(2).").
followed(logical_update_view, p(_),
         ":- dynamic n/1. n(1). n(2).
          p(L) :- forall(n(X), (Y is X+2, assertz(n(Y)), asserta(n(X)))),
                  findall(X, n(X), L).").
followed(retract_backtracks, p(_, _),
         ":- dynamic n/1. n(1). n(2). n(3).
          p(X, L) :- retract(n(X)), retractall(n(2)), findall(Y, n(Y), L).").
followed(retract_leaves_rules, p(_),
         ":- dynamic n/1. n(X) :- X = 1. n(2). p(X) :- \\+ \\+ retract(n(_)), n(X).").
followed(all_solutions, p(_, _, _),
         "e(2, a). e(1, b).
          p(S, B, N) :- setof(X, Y^e(X, Y), S), bagof(X-Y, e(X, Y), B),
                        aggregate_all(count, e(_, _), N).").
followed(sorting_with_variables, p(_), "p(L) :- sort([b-_, a-X, a-X, c], L).").
followed(association_list, p(_),
         "p(V) :- list_to_assoc([a-1, b-2], A), put_assoc(c, A, 3, B), gen_assoc(_, B, V).").
followed(type_is_checked, p(_), "p(X) :- member(X, [1, -1, 2]), must_be(nonneg, X).").
followed(constraints, p(_, _),
         ":- use_module(library(clpfd)).
          p(X, Y) :- [X,Y] ins 0..5, X + Y #= 6, X #< Y, label([X,Y]).").
followed(dif_wakes, p(_), "p(X) :- dif(X, b), member(X, [a,b,c]).").
followed(global_variable, p(_),
         "p(N) :- nb_setval(k, 0),
                  forall(between(1, 3, _),
                         (nb_getval(k, A), B is A+1, nb_setval(k, B))),
                  nb_getval(k, N).").
followed(long_table, p(_), Text) :-
    findall(Line, ( between(1, 60, N), M is N mod 7,
                    format(string(Line), "e(n~d, ~d). e(f(~d), 0).", [M, N, N])
                  ),
            Lines),
    atomic_list_concat(["p(X) :- e(n3, X) ; e(X, 9) ; e(f(X), _). e(_, any)."|Lines],
                       "\n", Text).

% not_followed(?Name, ?Goal, ?Text, ?End)
not_followed(cyclic_term, p, "p :- X = f(X).", cyclic(_)).
not_followed(cyclic_head, p(X, X), "p(Y, f(Y)).", cyclic(_)).
not_followed(groups_of_solutions, p(_),
             "e(1, a). e(2, b). p(L) :- bagof(X, e(X, _Y), L).", unknown(_)).
not_followed(fact_of_another_module, p,
             ":- dynamic n/0. p :- m:assertz(n), n.", unknown(_)).
not_followed(input, p, "p :- read(X), X == end_of_file.", unknown(_)).
not_followed(chance, p, "p :- X is random(2), X >= 0.", unknown(_)).
not_followed(error_by_chance, p, "p :- _ is 1 // (random(1000000) // 999999).", unknown(_)).
not_followed(order_of_variables, p(_), "p(L) :- msort([f(_), f(_)], L).", unknown(_)).
not_followed(asserted_rule, p, ":- dynamic q/0. p :- assertz((q :- q)), q.",
             unknown(_)).
not_followed(variable_that_a_directive_set, p,
             ":- nb_setval(k, 1). p :- nb_getval(k, _).", unknown(_)).
not_followed(first_answer_of_a_table, p(_),
             ":- table t/1. t(1). t(2). p(X) :- t(X), !.", unknown(_)).
not_followed(error_after_a_table, p,
             ":- table t/1. t(a). t(1). p :- t(X), X > 0, p.", unknown(_)).
not_followed(negation_in_an_incomplete_table, t,
             ":- table t/0. t :- \\+ t.", unknown(_)).
not_followed(tabled_call_doubles, p(a), ":- table p/1. p(X) :- p(t(X, X)).",
             unfinished(_)).
not_followed(asserted_term_doubles, p(a),
             ":- dynamic q/1. p(X) :- assertz(q(X)), p(t(X, X)).", unfinished(_)).
not_followed(answer_doubles, p(a, _), "p(X, X). p(X, Y) :- p(t(X, X), Y).",
             unfinished(_)).
not_followed(endless_answers, n(_), "n(0). n(s(N)) :- n(N).", unfinished(answering)).
not_followed(silence_after_an_answer, p(_), "p(a). p(X) :- p(X), X = b.",
             unfinished(silent)).
not_followed(endless_propagation, p,
             ":- use_module(library(clpfd)). p :- X in 0..sup, Y in 0..1000000000,
              X #< Y, Y #< X.", unfinished(silent)).

agrees(Text, Goal) :-
    text_run(Text, Goal, run(End, Answers)),
    real_run(Text, Goal, run(RealEnd, RealAnswers)),
    subsumes_term(End, RealEnd),
    Answers =@= RealAnswers.

% Edges between few nodes, and tabled rules over them in any order.
random_tables(Text) :-
    findall(Edge, ( between(1, 5, _), random_between(1, 4, A), random_between(1, 4, B),
                    format(string(Edge), "e(~d,~d).", [A, B])
                  ),
            Edges),
    findall(Rule, ( member(P, [p, q, r]), between(1, 2, _),
                    maplist(random_callee, [F, G]),
                    random_member(Form, [ "~w(X,Y) :- ~w(X,Z), ~w(Z,Y).",
                                          "~w(X,Y) :- ~w(Y,X) ; ~w(X,Y)."
                                        ]),
                    format(string(Rule), Form, [P, F, G])
                  ),
            Rules),
    atomic_list_concat([":- table p/2, q/2, r/2."|Edges], "\n", Facts),
    atomic_list_concat([Facts|Rules], "\n", Text).

random_callee(Name) :-
    random_member(Name, [e, e, p, q, r]).

fair(Text, Goal, Answers, Depth) :-
    settings([], Settings),
    text_goal(Text, Goal, Program, Key, Args),
    fair_answers(Program, Settings, Key, Args, 3000, Found, Depth),
    findall(Answer, member(_-Answer, Found), Answers).

:- begin_tests(runs_match_prolog).

test(same_answers_and_end, forall(followed(_, Goal, Text))) :-
    agrees(Text, Goal).

test(no_end_is_claimed, forall(not_followed(_, Goal, Text, Expected))) :-
    text_run(Text, Goal, run(End, _)),
    subsumes_term(Expected, End).

test(halt_ends_the_run, End == raised(unwind(halt(3)))) :-
    text_run("p :- halt(3), p.", p, run(End, _)).

test(tables_hold_the_real_answers, Wrong == []) :-
    set_random(seed(3)),
    findall(Text,
            ( between(1, 40, _),
              random_tables(Text),
              random_member(Goal, [p(_, _), p(1, _), q(_, 2)]),
              text_run(Text, Goal, run(End, Answers)),
              real_run(Text, Goal, run(ended, Real)),
              \+ ( End = unfinished(_)
                 ; End == ended, msort(Answers, Sorted), msort(Real, Sorted)
                 )
            ),
            Wrong).

test(fair_search_passes_left_recursion, Answers == [[a], [b]]) :-
    fair("p(X) :- p(Y), e(Y, X). p(a). e(a, b).", p(_), Answers, _).

test(fair_search_knows_when_it_has_all, Answers-Depth == [[a], [b]]-ended) :-
    fair("p(X) :- q(X). p(a). q(b).", p(_), Answers, Depth).

test(fair_search_takes_no_endless_goal_for_a_failure, Answers == []) :-
    fair("p(a) :- \\+ l. p(b) :- l, !. p(c). l :- l.", p(_), Answers, _).

test(calls_are_listed_as_they_were_made, Called =@= [[_], [1, _]]) :-
    settings([], Settings),
    text_goal("p(X) :- q(1, X). q(N, N).", p(_), Program, Key, Args),
    goal_calls(Program, Settings, Key, Args, 100, Calls),
    findall(Each, member(call(_, Each, _), Calls), Called).

:- end_tests(runs_match_prolog).
