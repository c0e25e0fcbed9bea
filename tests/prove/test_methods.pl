:- module(test_methods, []).
:- use_module(library(plunit)).
:- use_module('../../prolog/term_infer/prove/prover',
              [prover_answer/3, prover_conditions/2]).
:- use_module(support, [goal_answer/4, text_prover/3]).

program("len([], 0). len([_|T], s(N)) :- len(T, N).
         down(N) :- N =\\= 0, M is N - 1, down(M).
         up(N) :- N > 0, M is N - 1, up(M).
         col(1) :- !.
         col(N) :- ( N mod 2 =:= 0 -> M is N // 2 ; M is 3*N + 1 ), col(M).
         same(X, X).
         ring(N) :- same(L, [a|L]), len(L, N).
         late(0, N) :- !, ring(N).
         late(I, N) :- I > 0, J is I - 1, late(J, N).").

answer(Goal, Verdict, Method) :-
    program(Text),
    goal_answer(Text, [], Goal, answer(Verdict, Proof, _)),
    (   Proof = cause(Cause)
    ->  functor(Cause, Method, _)
    ;   functor(Proof, Method, _)
    ).

% Goal, Verdict, and the method or the cause.
expected(len([a,b], _),     yes,   analysis).
expected(len([_,_], _),     yes,   exhaustion).
expected(col(27),           yes,   exhaustion).
expected(up(1000000000),    yes,   refinement).
expected(len([a|_], _),     no,    refutation).
expected(down(-1),          no,    refutation).
expected(same(X, f(X)),     maybe, cyclic_term).
expected(late(3000, s(0)),  maybe, cyclic_term).

:- begin_tests(methods).

test(each_method_has_its_goal, forall(expected(Goal, Verdict, Method))) :-
    answer(Goal, Found, By),
    assertion(Found-By == Verdict-Method).

test(a_large_float_is_no_integer) :-
    answer(up(1.0e100), Verdict, _),
    assertion(Verdict \== yes).

test(a_type_is_used, Verdict == yes) :-
    program(Text),
    text_prover(Text, [], Prover),
    prover_answer(Prover, question(user:down/1, [N], [N-between(0, inf)]),
                  answer(Verdict, _, _)).

test(the_question_is_not_bound) :-
    program(Text),
    text_prover(Text, [], Prover),
    prover_answer(Prover, question(user:len/2, [L, N], [L-any, N-fresh]), answer(no, _, _)),
    assertion(( var(L), var(N) )).

test(a_condition_that_rests_on_integers_is_marked, Marked == [up/1]) :-
    text_prover("up(N) :- N > 0, M is N - 1, up(M).
                 sum([], 0). sum([X|T], S) :- sum(T, R), S is R + X.
                 ten :- up(10).",
                [], Prover),
    prover_conditions(Prover, Conditions),
    findall(Indicator,
            ( member(condition(_:Indicator, _, _, _, Notes), Conditions),
              memberchk(integers, Notes)
            ),
            Marked).

:- end_tests(methods).
