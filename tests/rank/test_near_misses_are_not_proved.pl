:- module(test_near_misses_are_not_proved, []).
:- use_module(library(plunit)).
:- use_module(support, [outcome/3, runs_for_ever/2]).

% loops(Name, Mode, Query, Text): one step away from what a technique proves.
loops(no_lower_bound, tick(b), tick(-1),
      "tick(0) :- !. tick(N) :- M is N - 1, tick(M).").
loops(float_from_the_program, go, go,
      "go :- tick(1.0e100). tick(N) :- N > 0, M is N - 1, tick(M).").
loops(stride_past_the_equality, go, go,
      "go :- step(0). step(11) :- !. step(I) :- J is I + 2, step(J).").
loops(fraction_that_guards_a_loop, odds(b), odds(0.5),
      "odds(P) :- P > 0, P < 1, spin. spin :- spin.").
loops(fraction_before_a_walk, fill(b,f), fill(0.5, _),
      "fill(P, L) :- P > 0, P < 1, same(P, L).
       same(_, []). same(P, [P|T]) :- same(P, T).").
loops(fraction_beside_a_counter, sim(b,b), sim(0.5, 0),
      "sim(P, N) :- P > 0, P < 1, M is N + 1, sim(P, M).").
loops(fraction_inside_a_counted_loop, run(b), run(job(0.5, 3)),
      "run(job(P, N)) :- N > 0, ( P > 0, P < 1 -> spin ; true ),
                         M is N - 1, run(job(P, M)).
       spin :- spin.").
loops(fraction_that_is_summed, total(b,b), total([0.5], 0),
      "total([P|T], A) :- P > 0, P < 1, B is A + P, total([P|T], B).").
loops(fraction_that_is_computed_with, odds(b), odds(0.5),
      "odds(P) :- Q is 1 - P, Q > 0, P > 0, spin. spin :- spin.").
loops(fraction_between_passed_bounds, go(b), go(0.5),
      "go(P) :- inside(0, P, 1).
       inside(Low, P, High) :- Low < P, P < High, inside(Low, P, High).").
loops(fraction_beside_a_length, go(b,b), go(0.5, [a]),
      "go(P, L) :- P > 0, P < 1, length(L, _), go(P, L).").
loops(fraction_after_the_integers, go(b), go(0.5),
      "go(P) :- integer(P), !. go(P) :- P > 0, P < 1, go(P).").
loops(cut_after_an_incomplete_table, t(f), t(_),
      ":- table t/1. t(a). t(b) :- once((t(_), ( true ; spin ))). spin :- spin.").
loops(negation_of_an_incomplete_table, t(f), t(_),
      ":- table t/1. t(a). t(b) :- \\+ q. q :- t(_), ( true ; spin ). spin :- spin.").
loops(half_of_a_singleton, halves(b), halves([a]),
      "halves(L) :- length(L, N), N > 0, H is N // 2, length(A, H), append(A, B, L),
                    halves(B).").
loops(constraint_on_an_unknown, fac(f), fac(_),
      ":- use_module(library(clpfd)). fac(0). fac(N) :- N #> 0, M #= N - 1, fac(M).").
loops(cut_that_needs_an_output, len(b,f), len([], _),
      "len([], N) :- N == 0, !. len(L, s(N)) :- rest(L, T), len(T, N).
       rest([], []). rest([_|T], T).").
loops(output_that_feeds_the_input, copy(f,f), copy([a|L], L),
      "copy(L, _) :- var(L), !. copy([X|T], [X|U]) :- copy(T, U).").
loops(guard_on_another_argument, find(f,f), find(a, _),
      "find(X, _) :- var(X), !. find(X, [_|T]) :- find(X, T).").
loops(cut_that_another_argument_stops, find(f,f), find(b, _),
      "find(a, [_|_]) :- !. find(X, [_|T]) :- find(X, T).").
loops(deeper_pattern_than_the_guard, pairs(f), pairs([a|_]),
      "pairs(L) :- var(L), !. pairs([_,X|T]) :- pairs([X|T]).").
loops(callee_that_extends_the_list, walk(f), walk([a|_]),
      "walk(L) :- var(L), !. walk([_|T]) :- grow(s(0), T), walk(T).
       grow(0, [_|_]). grow(s(N), T) :- grow(N, T).").
loops(list_extended_through_a_global, go(f), go([a|_]),
      "go(L) :- b_setval(rest, L), walk(L).
       walk(L) :- var(L), !. walk([_|T]) :- grow(s(0)), walk(T).
       grow(0) :- b_getval(rest, [_|T]), T = [_|_], b_setval(rest, T).
       grow(s(N)) :- grow(N).").
loops(cut_after_a_test, some(f), some(_),
      "some(L) :- ones(L), L = no, !. ones([]). ones([1|T]) :- ones(T).").
loops(endless_supply_of_new_elements, walk(b,b), walk(0, []),
      "walk(N, Seen) :- M is N + 1, \\+ memberchk(-M, Seen), walk(M, [-M|Seen]).").
loops(another_element_is_added, trip(b,b), trip(a, []),
      "road(a,a).
       trip(X, Seen) :- road(X, Y), \\+ memberchk(Y, Seen), trip(Y, [at(Y)|Seen]).").
loops(only_the_head_is_searched, trip(b,b), trip(a, []),
      "road(a,b). road(b,a). has(X, [X|_]).
       trip(X, Seen) :- road(X, Y), \\+ has(Y, Seen), trip(Y, [Y|Seen]).").
loops(value_sought_but_expression_added, walk(b,b), walk(1, []),
      "walk(N, Seen) :- M is N + 1, memberchk(M, Seen), !.
       walk(N, Seen) :- walk(N, [N+1|Seen]).").
loops(cyclic_table, inside(b,f), inside(a, _),
      "in(a,b). in(b,c). in(c,a).
       inside(X, Y) :- in(X, Y). inside(X, Z) :- in(X, Y), inside(Y, Z).").
loops(table_with_endless_answers, up(f), up(_),
      ":- table up/1. up(0). up(N) :- up(M), N is M + 1.").
loops(table_with_endless_calls, up(b), up(0),
      ":- table up/1. up(N) :- M is N + 1, up(M).").

:- begin_tests(near_misses).

test(the_query_loops, forall(loops(_, _, Query, Text))) :-
    runs_for_ever(Text, Query).

test(not_proved, [forall(loops(_, Mode, _, Text)), Outcome = unproved(_, _)]) :-
    outcome(Text, Mode, Outcome).

:- end_tests(near_misses).
