:- module(test_loops_through_helpers, []).
:- use_module(library(apply), [include/3]).
:- use_module(library(plunit)).
:- use_module('../../prolog/term_infer/refute/refutation',
              [refutation_set/2]).
:- use_module('../../prolog/term_infer/report/explanation/lemmas', [lemma_remarks//1]).
:- use_module(campaign, [loop_finding/2]).
:- use_module(helpers, [with_helpers/2]).
:- use_module(lemma_oracle, [lemma_fault/3]).
:- use_module(support, [really_loops/1, refuted/4, refuted_slice/2]).

% loop(Name, Mode, Text): the helpers are those of helpers.pl.
loop(both_counters_rise, f(b,b), "f(X, Y) :- more(X, Y), f(n(n(X)), n(Y)).").
loop(sum_in_an_accumulator, f(b,b),
     "f(X, Y) :- more(X, Y), pour(X, X, Z), f(Z, n(Y)).").
loop(square_that_no_pattern_describes, f(b,b),
     "f(X, Y) :- more(X, Y), mul(X, X, Z), f(Z, n(Y)).").
loop(helper_that_must_fail, f(b,b),
     "f(X, Y) :- ( more(Y, X) -> true ; same(X, X), f(n(n(X)), n(Y)) ).").
loop(one_clause_for_each_parity, f(b),
     "f(X) :- even(X), f(n(X)). f(X) :- odd(X), f(n(n(n(X)))).").
loop(sign_that_alternates, f(b),
     "f(up(X)) :- add(X, n(z), Y), f(down(Y)). f(down(X)) :- same(X, X), f(up(X)).").
loop(naive_reverse, f(b), "f(L) :- flip([a|L], R), flip(R, [a|L]), f(R).").
loop(word_of_pairs, f(b),
     "f(L) :- pairs(L), f([a, b|L]). pairs([]). pairs([a, b|T]) :- pairs(T).").
loop(search_tree_that_grows, f(b,b),
     "f(T, N) :- put(N, T, U), M is N + 1, f(U, M). put(X, nil, t(nil, X, nil)).
      put(X, t(L, Y, R), t(K, Y, R)) :- X < Y, !, put(X, L, K).
      put(X, t(L, Y, R), t(L, Y, S)) :- put(X, R, S).").
loop(integer_helper_with_a_cut, f(b),
     "f(N) :- N > 0, total(N, S), S >= N, M is N + 1, f(M).").
loop(helper_that_counts_up, f(b), "f(N) :- upto(0, N, R), M is R + 2, f(M).").
loop(queue_that_never_empties, f(b),
     "f([]). f([N|Q]) :- A is 2 * N, B is A + 1, append(Q, [A, B], R), f(R).").
loop(library_lists, f(b),
     "f(L) :- append(L, [1], M), reverse(M, R), length(R, N), N > 0,
              sum_list(R, _), f(R).").
loop(closure_over_a_list, f(b), "f(L) :- maplist(succ, L, M), f([0|M]).").
loop(last_answer_of_a_helper, f(b),
     "f(X) :- part(X, Y), same(X, Y), f(n(X)).
      part(_, z). part(n(X), n(Y)) :- part(X, Y).").
loop(list_that_holds_itself, f(b),
     "f(L) :- size(L, N), size(c(a, L), M), same(n(N), M), f(c(L, L)).
      size(e, z). size(c(_, T), n(N)) :- size(T, N).").
loop(tree_that_is_mirrored, f(b),
     "f(T) :- turn(T, U), f(t(U, t(T, leaf))).
      turn(leaf, leaf). turn(t(L, R), t(A, B)) :- turn(L, B), turn(R, A).").
loop(long_way_up_to_the_bound, go,
     "go :- f(35). f(N) :- upto(0, N, R), M is R + 1, f(M).").
loop(search_that_never_finds, go,
     "go :- between(1, inf, N), total(N, S), S < 0, !.").
loop(agenda_that_is_sorted, f(b),
     "f([N|Q]) :- M is N + 1, msort([M, M|Q], R), sort(R, S), count(S, _), f(R).").
loop(test_of_all_answers, f(b),
     "f(N) :- N > 1, forall(between(1, N, I), I > 0), M is N + 1, f(M).").

% near_miss(Name, Text): go/0 ends, but only after very many rounds.
near_miss(bound_on_the_counter,
          "go :- f(0). f(N) :- upto(0, N, _), N < 1000000, M is N + 1, f(M).").
near_miss(helper_finally_fails,
          "go :- f(0). f(N) :- avoid(1000000, N), M is N + 1, f(M).").
near_miss(helper_finally_raises,
          "go :- f(0). f(N) :- down(N), M is N + 1, f(M).
           down(0) :- !. down(N) :- _ is 1 // (1000000 - N), M is N - 1, down(M).").
near_miss(slower_counter_catches_up,
          "go :- f(1000000, 0). f(X, Y) :- upto(Y, X, _), A is X + 1, B is Y + 2, f(A, B).").
near_miss(size_of_a_product,
          "go :- f(n(z)). f(X) :- mul(X, X, Y), value(Y, N), N < 1000000, f(n(X)).").
near_miss(item_grows_too_large,
          "go :- f([], 0). f(L, N) :- low(L), M is N + 1, f([N|L], M).
           low([]). low([X|T]) :- X < 1000000, low(T).").
near_miss(cut_on_the_length,
          "go :- f([]). f(L) :- count(L, N), N > 1000000, !. f(L) :- f([a|L]).").
near_miss(cut_on_a_later_answer,
          "go :- f(1). f(N) :- between(1, N, I), I > 1000000, !.
           f(N) :- M is N + 1, f(M).").
near_miss(one_answer_fails_the_test,
          "go :- f(1). f(N) :- forall(between(1, N, I), I < 1000000), M is N + 1, f(M).").
near_miss(late_answer_reaches_a_cut,
          "go :- f(0), !. f(N) :- upto(0, N, _), ( N > 1000000 ; M is N + 1, f(M) ).").
near_miss(residue_class_is_hit,
          "go :- f(0). f(N) :- upto(0, N, R), R mod 1000003 =\\= 1000002, M is N + 2, f(M).").
near_miss(thick_layer_changes,
          "go :- f([], 0). f(L, N) :- pairs(L), M is N + 1,
              ( N < 1000000 -> f([a, b|L], M) ; f([b, a|L], M) ).
           pairs([]). pairs([a, b|T]) :- pairs(T).").
near_miss(head_matches_far_away,
          "go :- f(0). f(N) :- \\+ hits(N), M is N + 1, f(M).
           hits(1000000). hits(N) :- N > 0, M is N - 1, hits(M).").
near_miss(search_that_finds_at_last,
          "go :- between(1, inf, N), total(N, S), S > 1000000000000, !.").
near_miss(sorting_drops_duplicates,
          "go :- f([], 0). f(L, N) :- M is N + 1, K is min(N, 1000000), sort([K|L], S),
              longer(S, L), f(S, M).").
near_miss(full_stack_is_caught,
          "go :- catch(f(z), _, true). f(X) :- same(X, X), f(n(X)), same(X, X).").

lemmas_refuted(Own, Mode, Refuted) :-
    with_helpers(Own, Text),
    refuted(Text, Mode, [efforts([lemmas]), slice(false)], Refuted).

example(Refutation) :-
    lemmas_refuted("f(X, Y) :- more(X, Y), add(X, n(z), Z), f(Z, n(Y)).", f(b,b),
                   refuted(_, _, _, Refutation)).

:- begin_tests(loops_through_helpers).

test(witness_loops_and_lemmas_hold, [forall(loop(_, Mode, Text))]) :-
    lemmas_refuted(Text, Mode, Refuted),
    really_loops(Refuted).

test(slice_loops_too) :-
    with_helpers("f(X) :- same(X, X), f(n(X)), add(X, X, _).", Text),
    refuted(Text, f(b), [efforts([lemmas])], Refuted),
    really_loops(Refuted),
    refuted_slice(Refuted, Clauses),
    assertion(memberchk((f(_) :- _, _, false), Clauses)).

test(near_miss_is_not_refuted, [forall(near_miss(_, Text)), fail]) :-
    lemmas_refuted(Text, go, _).

test(many_counters_take_bounded_work, fail) :-
    lemmas_refuted("go :- f(1, 2, 3, 5, 7, 11, 13, 17, 19).
                    f(A, B, C, D, E, F, G, H, I) :- upto(0, A, _),
                        J is 3*A + I - B, K is 7*C - 2*D + E, L is F + G - H,
                        f(B, K, D, E, L, G, H, I, J).", go, _).

test(random_loop_that_ends_is_not_refuted, Faults == []) :-
    findall(Finding, ( between(1, 20, Seed), loop_finding(Seed, Finding) ), Findings),
    include(subsumes_term(fault(_, _, _)), Findings, Faults),
    assertion(memberchk(confirmed, Findings)),
    assertion(memberchk(ends, Findings)).

test(proof_term_has_the_set, Set =@= Expected) :-
    example(Refutation),
    refutation_set(Refutation, Set),
    Expected = calls(f(X, Y),
                     [layers(X, I, A^n(A), z), layers(Y, I-1, B^n(B), z), I >= 1]).

test(explanation_states_the_sum) :-
    example(Refutation),
    phrase(lemma_remarks(Refutation), Remarks),
    Remarks = [_, remark(lemmas, _, [code(Text)])],
    once(sub_string(Text, _, _, _, "gives B = n^(I+1)(z)")).

test(oracle_finds_a_false_lemma) :-
    Layer = Inside^n(Inside),
    lemma_fault([twice(z, z), (twice(n(X), n(n(Y))) :- twice(X, Y))],
                lemma(twice(In, Out), [layers(In, I, Layer, z)],
                      [answer([Out=Value], [layers(Value, I, Layer, z)])]),
                _).

:- end_tests(loops_through_helpers).
