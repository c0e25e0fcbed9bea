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
loops(fraction_that_takes_the_place_of_a_constant, go(b,b), go(0.5, 1),
      "go(P, N) :- walk(1, P, N). walk(D, P, N) :- D > 0, D < 1, walk(D, P, N).
       walk(_, P, N) :- N > 0, M is N - 1, walk(P, P, M).").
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
loops(dif_of_another_element, trip(b,b), trip(a, []),
      "road(a,a). trip(X, Seen) :- road(X, Y), maplist(dif(z), Seen), trip(Y, [Y|Seen]).").
loops(states_bounded_on_one_side, hop(b,b), hop(0, []),
      "hop(X, Seen) :- Y is X + 1, Y >= 0, \\+ memberchk(Y, Seen), hop(Y, [Y|Seen]).").
loops(states_under_a_moving_bound, hop(b,b,b), hop(0, 1, []),
      "hop(X, N, Seen) :- Y is X + 1, Y >= 0, Y =< N, M is N + 1,
                          \\+ memberchk(Y, Seen), hop(Y, M, [Y|Seen]).").
loops(bounded_value_of_growing_terms, hop(b,b), hop(1, []),
      "hop(X, Seen) :- Y = X * 1, Y >= 0, Y =< 9, \\+ memberchk(Y, Seen), hop(Y, [Y|Seen]).").
loops(one_part_of_a_state_is_unbounded, hop(b,b), hop(0-0, []),
      "hop(X-Y, Seen) :- U is (X + 1) mod 3, V is Y + 1,
                         \\+ memberchk(U-V, Seen), hop(U-V, [U-V|Seen]).").
loops(empty_prefix, strip(b,b), strip('', a),
      "strip(P, A) :- atom_concat(P, R, A), strip(P, R).").
loops(empty_separator, fields(b), fields(a),
      "fields(A) :- sub_atom(A, _, _, N, ''), sub_atom(A, _, N, 0, R), fields(R).").
loops(text_that_grows_back, turn(b), turn(ab),
      "turn(A) :- sub_atom(A, 0, 1, _, C), sub_atom(A, 1, _, 0, R),
                  atom_concat(R, C, B), turn(B).").
loops(text_from_a_number, chop(b), chop(10),
      "chop(A) :- atom_chars(A, [_|_]), atom_length(A, L), M is L - 1,
                  sub_atom(A, 0, M, _, '1'), chop(10).").
loops(clause_that_is_put_back, work, work,
      ":- dynamic todo/1. todo(1). work :- retract(todo(X)), assertz(todo(X)), work.").
loops(clause_put_back_by_a_failing_branch, work, work,
      ":- dynamic todo/1. todo(1). back :- assertz(todo(1)), fail. back.
       work :- retract(todo(_)), back, work.").
loops(clause_put_back_under_a_variable_head, work(b), work(todo(1)),
      ":- dynamic todo/1. todo(1). work(F) :- retract(todo(_)), assertz(F), work(F).").
loops(retraction_that_may_fail, work, work,
      ":- dynamic todo/1. work :- ignore(retract(todo(_))), work.").
loops(retraction_that_is_rolled_back, work, work,
      ":- dynamic todo/1. todo(1). work :- snapshot(retract(todo(_))), work.").
loops(filter_with_two_answers, parts(b), parts([a,b]),
      "parts([_|T]) :- findall(X, ( member(X, T), member(_, [1,2]) ), L), parts(L).").
loops(solutions_in_a_cycle, tree(b), tree(a),
      "kid(a,b). kid(b,a). tree(X) :- findall(Y, kid(X,Y), Ys), maplist(tree, Ys).").
loops(walk_that_adds_an_element, tree(b), tree(a),
      "kid(a,b). tree(X) :- findall(Y, kid(X,Y), Ys), each([X|Ys]).
       each([]). each([Y|Ys]) :- tree(Y), each(Ys).").
loops(walk_that_starts_again_at_its_end, tree(b), tree(a),
      "kid(a,b). tree(X) :- findall(Y, kid(X,Y), Ys), each(Ys, X).
       each([], X) :- tree(X). each([_|Ys], X) :- each(Ys, X).").
loops(walk_that_changes_another_argument, tree(b), tree(f(a,a)),
      "side(f(A,_), A). side(f(_,B), B).
       tree(T) :- findall(S, side(T, S), L), each(L, a).
       each([_|L], _) :- each(L, f(a,a)). each([_|_], T) :- tree(T).").
loops(fraction_among_the_solutions, tree(b), tree(0.5),
      "tree(P) :- findall(P, ( P > 0, P < 1 ), L), maplist(tree, L).").
loops(root_of_one, roots(b), roots(1),
      "roots(N) :- N > 0, M is floor(sqrt(N)), roots(M).").
loops(power_of_one, try(b,b), try(5, 0),
      "try(N, K) :- 1 ** K =< N, J is K + 1, try(N, J).").
loops(one_prefix_is_empty, stem(b), stem(a),
      "stem(A) :- member(P, [un, '']), atom_concat(P, R, A), stem(R).").
loops(root_rounded_up, roots(b), roots(2),
      "roots(N) :- N > 1, M is ceiling(sqrt(N)), roots(M).").
loops(infinite_limit, go, go,
      "go :- Limit is inf, try(2, Limit).
       try(D, Limit) :- D =< Limit, E is D + 1, try(E, Limit).").
loops(limit_that_moves_away, try(b,b), try(4, 1),
      "try(N, D) :- D =< sqrt(N), E is D + 1, M is (E + 1) * (E + 1), try(M, E).").
loops(constraint_that_divides_by_zero, go, go,
      ":- use_module(library(clpfd)). go :- down(1 // 0).
       down(N) :- N #=< 0, !. down(N) :- down(N - 1).").
loops(one_row_is_left_open, board(b,f), board(2, _),
      "board(N, Cells) :- length(Rows, N), Rows = [_|Others],
                          maplist(same_length(Rows), Others), append(Rows, Cells).").
loops(node_that_is_its_own_child, deeper(b), deeper([n([])]),
      "kids(n(Ks), [n(Ks)]).
       deeper([T|Ts]) :- maplist(kids, [T|Ts], Kss), flatten(Kss, Ks), deeper(Ks).").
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

% debug/1 puts the clause back. The query is not run, as it prints a warning.
test(a_library_may_refill_its_table, Outcome = unproved(_, _)) :-
    outcome(":- use_module(library(debug)).
             work :- debug(t), retract(prolog_debug:debugging(t, _, _)), work.",
            work, Outcome).

:- end_tests(near_misses).
