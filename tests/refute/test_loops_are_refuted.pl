:- module(test_loops_are_refuted, []).
:- use_module(library(plunit)).
:- use_module('../../prolog/term_infer/refute/refutation', [refutation_loop/4]).
:- use_module(support, [really_loops/1, refuted/3, refuted_witness/2]).

% loop(Name, Mode, Text)
loop(symmetric_rule, knows(b,b),
     "knows(ann, bo). knows(X, Y) :- knows(Y, X).").
loop(left_recursion_after_the_base_case, above(b,f),
     "on(cup, desk). above(X, Y) :- on(X, Y).
      above(X, Z) :- above(X, Y), on(Y, Z).").
loop(left_recursive_grammar, sum(b,f),
     "sum --> [x]. sum --> sum, [+], [x].").
loop(reverse_backwards, back(f,b),
     "back([], []). back([X|T], R) :- back(T, S), join(S, [X], R).
      join([], L, L). join([X|T], L, [X|R]) :- join(T, L, R).").
loop(long_cycle_with_a_growing_trail, tour(b,f),
     "next(0,1). next(1,2). next(2,3). next(3,4). next(4,5). next(5,6).
      next(6,0). tour(X, T) :- tour(X, [], T).
      tour(9, T, T) :- !. tour(X, T0, T) :- next(X, Y), tour(Y, [X|T0], T).").
loop(cycle_with_a_sum_of_costs, cost(b,b,f),
     "leg(a,b,3). leg(b,a,4). cost(X, Y, C) :- leg(X, Y, C).
      cost(X, Z, C) :- leg(X, Y, A), cost(Y, Z, B), C is A + B.").
loop(factorial_with_no_guard, fac(b,f),
     "fac(0, 1). fac(N, F) :- M is N - 1, fac(M, G), F is G * N.").
loop(factorial_with_a_cut, fac(b,f),
     "fac(0, 1) :- !. fac(N, F) :- M is N - 1, fac(M, G), F is G * N.").
loop(product_in_an_accumulator, fac(b,f),
     "fac(N, F) :- fac(N, 1, F). fac(0, F, F).
      fac(N, A, F) :- B is A * N, M is N - 1, fac(M, B, F).").
loop(fibonacci_with_no_guard, fib(b,f),
     "fib(0, 0). fib(1, 1).
      fib(N, F) :- A is N-1, B is N-2, fib(A, X), fib(B, Y), F is X+Y.").
loop(stride_that_misses_its_target, go,
     "go :- up(1). up(100) :- !. up(N) :- M is N + 2, up(M).").
loop(target_that_runs_away, chase(b,b),
     "chase(N, N) :- !. chase(I, N) :- J is I+1, M is N+1, chase(J, M).").
loop(base_case_with_no_cut_far_away, go,
     "go :- tick(150). tick(0). tick(N) :- write(N), M is N-1, tick(M).").
loop(one_clause_for_each_parity, walk(b),
     "walk(N) :- N mod 2 =:= 0, !, M is N + 3, walk(M).
      walk(N) :- N > 0, M is N + 1, walk(M).").
loop(either_branch_goes_on, best(b,b),
     "best(N, B) :- V is (N * N) mod 7, ( V > B -> C = V ; C = B ),
                    M is N + 1, best(M, C).").
loop(cycle_of_numbers, hail(b),
     "hail(N) :- N > 0, ( N mod 2 =:= 0 -> M is N // 2 ; M is 3*N + 1 ),
                 hail(M).").
loop(float_that_absorbs_the_step, go,
     "go :- sink(3.0e40). sink(X) :- X > 0, Y is X - 2, sink(Y).").
loop(generator_of_numbers_under_a_test, small(f),
     "num(0). num(N) :- num(M), N is M + 1. small(N) :- num(N), N < 3.").
loop(length_before_the_test, short(f),
     "short(L) :- length(L, N), N =< 2.").
loop(between_with_no_end, root(b,f),
     "root(S, R) :- between(0, infinite, R), R * R =:= 49, S = 49.").
loop(repeat_with_output, go,
     "go :- repeat, format(\"~w~n\", [again]), fail.").
loop(generator_inside_findall, all(f),
     "all(Ls) :- findall(L, length(L, _), Ls).").
loop(generator_inside_negation, go,
     "go :- \\+ ( length(L, _), L = done ).").
loop(generator_inside_forall, go,
     "go :- forall(between(1, inf, N), ( write(N), nl )).").
loop(left_recursion_over_dynamic_facts, above(b,f),
     ":- dynamic on/2. above(X, Y) :- on(X, Y).
      above(X, Z) :- above(X, Y), on(Y, Z).").
loop(left_recursion_over_facts_that_a_directive_adds, above(b,f),
     ":- dynamic on/2. :- assertz(on(cup, desk)). above(X, Y) :- on(X, Y).
      above(X, Z) :- above(X, Y), on(Y, Z).").
loop(cycle_in_the_facts_as_loaded, reach(b,f),
     ":- dynamic arc/2. arc(a, b). arc(b, a). cut(X) :- retract(arc(X, _)).
      reach(X, X). reach(X, Z) :- arc(X, Y), reach(Y, Z).").
loop(memo_that_is_never_written, fac(b,f),
     ":- dynamic memo/2. fac(N, F) :- memo(N, F), !. fac(0, 1) :- !.
      fac(N, F) :- M is N - 1, fac(M, G), F is G * N, assertz(memo(N, F)).").
loop(output_that_feeds_the_input, twice(f,f),
     "twice([], []). twice([X|Xs], [Y|Ys]) :- Y is 2 * X, twice(Xs, Ys).").
loop(goal_from_the_caller, unless(b,f),
     "unless(N, G) :- N > 3, \\+ G.").
loop(query_with_no_short_answer_leaves_steps_for_the_loop, go(b,b,b,b,f),
     "go(A, B, C, D, R) :- nonvar(R), go(A, B, C, D, R).
      go(A, B, C, D, _) :- _ is A + B + C + D + _E + _F + _G, fail.").
loop(text_that_comes_back, trim(b),
     "trim(A) :- atom_concat(' ', B, A), !, trim(B).
      trim(A) :- atom_length(A, N), N > 0, trim(A).").
loop(open_list_in_the_library, has(f),
     "has(L) :- member(key, L).").
loop(position_in_an_open_list, at(f,f),
     "at(I, L) :- nth1(I, L, x).").
loop(closure_over_an_open_list, zeros(f),
     "zeros(L) :- maplist(zero, L). zero(0).").
loop(different_elements_of_an_open_list, without(b,f),
     "without(_, []). without(X, [Y|T]) :- dif(X, Y), without(X, T).").
loop(retry_in_a_handler, go,
     "go :- catch(try, busy, go). try :- throw(busy).").
loop(cut_that_comes_too_late, go,
     "go :- go, !. go.").
loop(loop_behind_a_type_test, show(b),
     "show(X) :- integer(X), X > 40, show(X).").
loop(loop_only_if_an_output_is_bound, pick(f),
     "pick(X) :- nonvar(X), X = [_|_], pick(X).").
loop(counter_that_is_refilled, clock(b,b),
     "clock(t(X), Y) :- clock(X, Y). clock(z, Y) :- clock(Y, t(Y)).").
loop(counter_with_doubled_layers, pour(b,b),
     "pour(n(X, X), Y) :- pour(X, n(Y, Y)). pour(e, Y) :- pour(n(Y, Y), e).").
loop(counter_in_a_residue_class, mill(b,b),
     "mill(s(s(s(X))), Y) :- mill(X, s(s(s(s(s(s(Y))))))).
      mill(s(0), Y) :- mill(s(Y), 0).").
loop(counter_under_a_cut, clock(b,b),
     "clock(0, Y) :- !, clock(Y, s(Y)). clock(s(X), Y) :- clock(X, Y).").
loop(number_that_is_refilled, clock(b,b),
     "clock(0, Y) :- !, Z is Y + 1, clock(Z, Z).
      clock(X, Y) :- X > 0, W is X - 1, clock(W, Y).").
loop(table_with_endless_calls, far(b),
     ":- table far/1. far(X) :- far(step(X)).").
loop(table_with_endless_answers, word(f),
     ":- table word/1. word([]). word([a|W]) :- word(W).").
loop(table_of_routes_round_a_cycle, route(b,f,f),
     ":- table route/3. arc(a, b). arc(b, c). arc(c, a). route(X, X, []).
      route(X, Z, [Y|R]) :- route(X, Y, R), arc(Y, Z).").
loop(table_of_distances_round_a_cycle, far(b,b,f),
     ":- table far/3. arc(a, b). arc(b, a). far(X, Y, 1) :- arc(X, Y).
      far(X, Z, N) :- arc(X, Y), far(Y, Z, M), N is M + 1.").

:- begin_tests(loops_are_refuted).

test(witness_and_slice_really_loop, [forall(loop(_, Mode, Text))]) :-
    refuted(Text, Mode, Refuted),
    really_loops(Refuted).

test(witness_takes_its_input_from_the_program, Goal =@= above(cup, _)) :-
    loop(left_recursion_after_the_base_case, Mode, Text),
    refuted(Text, Mode, Refuted),
    refuted_witness(Refuted, Goal).

test(goal_from_the_caller_is_marked, Kind == supplied) :-
    refuted("run(G) :- call(G).", run(b), refuted(_, _, _, Refutation)),
    refutation_loop(Refutation, _, _, Kind).

test(own_loop_is_preferred_to_a_goal_from_the_caller, Goal =@= run(b, a)) :-
    refuted("run(a, G) :- call(G). run(b, G) :- run(b, G).", run(b,b), Refuted),
    refuted_witness(Refuted, Goal).

test(large_table_leaves_steps_for_the_rule) :-
    findall(Line,
            ( between(1, 3000, N), format(string(Line), "link(~d, a). ", [N]) ),
            Facts),
    atomic_list_concat(Facts, Table),
    string_concat(Table, "link(X, Y) :- link(Y, X).", Text),
    refuted(Text, link(b,b), _).

:- end_tests(loops_are_refuted).
