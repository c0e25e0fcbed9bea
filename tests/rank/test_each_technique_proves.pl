:- module(test_each_technique_proves, []).
:- use_module(library(lists), [member/2]).
:- use_module(library(plunit)).
:- use_module('../../prolog/term_infer', [term_check/4]).
:- use_module('../../prolog/term_infer/ir/modes', [mode_covers/2]).
:- use_module(support, [inferred_modes/3, outcome/3, uses/2]).

% ends(Name, Technique, Mode, Text): beyond the paper's analysis.
ends(counting_down, value, tick(b),
     "tick(N) :- N > 0, M is N - 1, tick(M).").
ends(counting_up_to_a_bound, value, range(b,b,f),
     "range(I, N, []) :- I > N.
      range(I, N, [I|T]) :- I =< N, J is I + 1, range(J, N, T).").
ends(guard_from_an_earlier_cut, value, tick(b),
     "tick(N) :- N =< 0, !. tick(N) :- M is N - 1, tick(M).").
ends(bound_known_to_the_caller, value, go(f),
     "go(_) :- tick(500). tick(0) :- !. tick(N) :- M is N - 1, tick(M).").
ends(direction_that_the_program_chooses, value, go(b),
     "go(N) :- walk(1, N). walk(_, N) :- N < 0, !.
      walk(D, N) :- D =:= 1, !, M is N - 1, walk(D, M).
      walk(D, N) :- D =\\= 1, M is N + 1, walk(D, M).").
ends(counting_up_to_an_equality, value, go(f),
     "go(_) :- step(1). step(11) :- !. step(I) :- J is I + 1, step(J).").
ends(cut_that_a_bound_output_defeats, value, range(b,b,f),
     "range(I, N, []) :- I > N, !. range(I, N, [I|T]) :- J is I + 1, range(J, N, T).").
ends(moves_from_a_written_list, value, wins(b),
     "wins(N) :- member(K, [1,2,3]), M is N - K, M >= 0, \\+ wins(M).").
ends(rounded_root, value, go(b),
     "go(N) :- S is floor(sqrt(N)), tick(S). tick(N) :- N > 0, M is N - 1, tick(M).").
ends(halves_by_length, list_length, halves(b),
     "halves(L) :- length(L, N), N > 1, H is N // 2, length(A, H), append(A, B, L),
                   ( halves(A) ; halves(B) ).").
ends(members_of_the_arguments, items, inner(f,b),
     "inner(T, T). inner(S, T) :- T =.. [_|As], member(A, As), inner(S, A).").
ends(counter_by_constraints, value, fac(b,f),
     ":- use_module(library(clpfd)). fac(0, 1).
      fac(N, F) :- N #> 0, N #= M + 1, F #= N * G, fac(M, G).").
ends(halving, value, bits(b,f),
     "bits(N, B) :- ( N < 1 -> B = 0 ; M is N >> 1, bits(M, A), B is A + 1 ).").
ends(euclid, value, euclid(b,b,f),
     "euclid(A, 0, A).
      euclid(A, B, G) :- B > 0, R is A mod B, euclid(B, R, G).").
ends(two_counters, value, grid(b,b),
     "grid(I, J) :- I > 0, J > 0, K is J - 1, grid(I, K).
      grid(I, 0) :- I > 0, H is I - 1, J is I * I, grid(H, J).").
ends(result_fed_back, value, settle(b,f),
     "settle(N, R) :- N > 40, !, R is N - 4.
      settle(N, R) :- M is N + 5, settle(M, S), settle(S, R).").
ends(list_with_unbound_elements, list_length, go(b),
     "go(N) :- length(L, N), each(L). each([]). each([_|T]) :- each(T).").
ends(merge_sort, term_size, sorted(b,f),
     "sorted([], []). sorted([X], [X]).
      sorted([X,Y|T], S) :- deal([X,Y|T], A, B), sorted(A, C), sorted(B, D),
                            append(C, D, S).
      deal([], [], []). deal([X|T], [X|A], B) :- deal(T, B, A).").
ends(rows_of_unbound_cells, type, go(b),
     "go(N) :- board(N, N, B), cells(B).
      board(0, _, e). board(s(I), N, R/B) :- row(N, R), board(I, N, B).
      row(0, e). row(s(I), _-R) :- row(I, R).
      cells(e). cells(e/B) :- cells(B). cells((_-R)/B) :- cells(R/B).").
ends(arguments_of_a_term, items, visit(b),
     "visit(T) :- T =.. [_|As], all(As).
      all([]). all([A|As]) :- visit(A), all(As).").
ends(acyclic_table, constants, inside(f,f),
     "in(a,b). in(b,c). in(c,d). in(e,c). in(f,e).
      inside(X, Y) :- in(X, Y). inside(X, Z) :- in(X, Y), inside(Y, Z).").
ends(copying_rewrite, weights, plain(b),
     "plain([]). plain([x|T]) :- plain(T).
      plain([twice(A)|T]) :- plain([A,A|T]).").
ends(clause_that_cannot_match, unrolled, go(f),
     "go(_) :- turn(left). turn(left) :- turn(right). turn(up) :- turn(up).").
ends(cut_before_the_loop, unrolled, first(b),
     "first(X) :- X = X, !. first(X) :- first(X).").
ends(unification_in_the_body, unrolled, once_more(f),
     "once_more(X) :- X = a, !. once_more(X) :- once_more(a), X = b.").
ends(answers_of_one_shape, unrolled, go(b,b),
     "go(X, N) :- mark(X, N), spin(X).
      mark(on, []). mark(X, [_|T]) :- mark(X, T). spin(off) :- spin(off).").
ends(negation_as_a_guard, term_size, drain(b),
     "drain(L) :- \\+ L = [], rest(L, T), drain(T). rest([], []). rest([_|T], T).").
ends(open_list_up_to_the_first_match, term_size, find(f,f),
     "find(X, [X|_]) :- !. find(X, [_|T]) :- find(X, T).").
ends(term_with_variables, items, look(f),
     "look(T) :- var(T), !. look(T) :- T =.. [_|As], all(As).
      all([]). all([A|As]) :- look(A), all(As).").
ends(generator_under_a_cut, term_size, some(f),
     "some(L) :- ones(L), !. ones([]). ones([1|T]) :- ones(T).").
ends(visited_list, visits, trip(b,b),
     "road(a,b). road(b,a). road(b,c). road(c,a). trip(X, Y) :- trip(X, Y, [X]).
      trip(X, X, _).
      trip(X, Z, Seen) :- road(X, Y), \\+ memberchk(Y, Seen), trip(Y, Z, [Y|Seen]).").
ends(visited_list_over_given_edges, visits, trip(b,b,b,b),
     "trip(_, X, X, _).
      trip(Es, X, Z, Seen) :- member(X-Y, Es), new(Y, Seen), trip(Es, Y, Z, [Y|Seen]).
      new(_, []). new(X, [Y|T]) :- X \\== Y, new(X, T).").
ends(visited_states, visits, solve(b,b),
     "flip(l, r). flip(r, l).
      move(s(A,B), s(C,B)) :- flip(A, C). move(s(A,B), s(A,C)) :- flip(B, C).
      has([Y|T], X) :- ( X = Y -> true ; has(T, X) ).
      solve(S, Seen) :- has(Seen, S), !, fail.
      solve(S, Seen) :- move(S, T), solve(T, [S|Seen]).").
ends(visited_by_dif, visits, trip(b,b),
     "road(a,b). road(b,a).
      trip(X, Seen) :- road(X, Y), maplist(dif(Y), Seen), trip(Y, [Y|Seen]).").
ends(visited_at_the_back, visits, trip(b,b),
     "road(a,b). road(b,a).
      trip(X, Seen) :- road(X, Y), \\+ member(Y, Seen), append(Seen, [Y], S), trip(Y, S).").
ends(visited_squares, visits, tour(b,b,b),
     "jump(N, X-Y, U-V) :- member(A-B, [1-2, 2-1, -1-2, -2-1]), U is X + A, V is Y + B,
                           U >= 1, U =< N, V >= 1, V =< N.
      tour(N, P, Seen) :- jump(N, P, Q), \\+ memberchk(Q, Seen), tour(N, Q, [Q|Seen]).").
ends(visited_amounts, visits, go(f),
     "pour(s(_,B), s(4,B)). pour(s(A,_), s(A,0)).
      pour(s(A,B), s(C,D)) :- T is min(A, 3 - B), C is A - T, D is B + T.
      go(_) :- solve(s(0,0), []).
      solve(s(2,_), _).
      solve(S, Seen) :- pour(S, T), \\+ member(T, Seen), solve(T, [T|Seen]).").
ends(suffix_of_a_string, text_length, trim(b,f),
     "trim(S, T) :- string_concat(R, \" \", S), !, trim(R, T). trim(S, S).").
ends(text_after_a_separator, text_length, fields(b),
     "fields(A) :- sub_atom(A, _, _, N, ','), sub_atom(A, _, N, 0, R), fields(R).").
ends(one_of_some_prefixes, text_length, stem(b),
     "stem(A) :- member(P, [un, re]), atom_concat(P, R, A), stem(R).").
ends(text_by_its_length, text_length, chop(b),
     "chop(A) :- atom_length(A, L), M is L - 1, sub_atom(A, 0, M, _, B), chop(B).").
ends(text_through_a_list, text_length, chop(b),
     "chop(A) :- atom_chars(A, Cs), append(Fs, [_], Cs), atom_chars(B, Fs), chop(B).").
ends(table_that_is_emptied, retracts, work,
     ":- dynamic todo/1, done/1. next(X) :- retract(todo(X)), !.
      work :- ( next(X) -> assertz(done(X)), work ; true ).").
ends(filtered_list, list_length, parts(b),
     "parts([H|T]) :- findall(X-H, ( member(X, T), X @< H ), L), parts(L).").
ends(walk_over_solutions, constants, tree(b,f),
     "kid(a,b). kid(a,c). kid(b,d).
      tree(X, t(X,Ts)) :- findall(Y, kid(X,Y), Ys), maplist(tree, Ys, Ts).").
ends(member_of_sorted_solutions, term_size, look(b),
     "side(f(A,_), A). side(f(_,B), B).
      look(T) :- findall(S, side(T, S), L), sort(L, M), forall(member(S, M), look(S)).").
ends(up_to_a_root, value, try(b,b),
     "try(N, D) :- D > sqrt(N), !. try(N, D) :- E is D + 1, try(N, E).").
ends(up_to_a_float_limit, value, go(b),
     "go(N) :- Limit is sqrt(N) + 1, try(2, Limit).
      try(D, Limit) :- D =< Limit, E is D + 1, try(E, Limit).").
ends(up_to_a_square, value, try(b,b),
     "try(N, D) :- D^2 =< N, E is D + 1, try(N, E).").
ends(up_to_a_power, value, try(b,b),
     "try(N, K) :- 2 ** K =< N, J is K + 1, try(N, J).").
ends(repeated_roots, value, roots(b),
     "roots(N) :- N > 1, M is floor(sqrt(N)), roots(M).").
ends(guard_by_a_constraint, value, down(b),
     ":- use_module(library(clpfd)).
      down(N) :- N #< 1, !. down(N) :- M #= N // 3, down(M).").
ends(list_of_lists, list_length, board(b,f),
     "board(N, Cells) :- length(Rows, N), maplist(same_length(Rows), Rows),
                         append(Rows, Cells).").
ends(flattened_children, count, deeper(b),
     "kids(n(Ks), Ks).
      deeper([T|Ts]) :- maplist(kids, [T|Ts], Kss), flatten(Kss, Ks), deeper(Ks).").
ends(tabled_closure, tabled, link(f,f),
     ":- table link/2. e(a,b). e(b,a).
      link(X, Y) :- e(X, Y). link(X, Z) :- link(X, Y), link(Y, Z).").
ends(tabled_left_recursion, tabled, sum(f,b,f),
     ":- table sum//1. sum(N) --> sum(A), [+,B], { N is A + B }. sum(N) --> [N].").

:- begin_tests(techniques).

test(checked, forall(ends(_, Technique, Mode, Text))) :-
    outcome(Text, Mode, Outcome),
    assertion(uses(Technique, Outcome)).

test(inferred, forall(ends(_, _, Mode, Text))) :-
    Mode =.. [_|Letters],
    inferred_modes(Text, Mode, Modes),
    assertion(( member(General, Modes), mode_covers(General, Letters) )).

test(beyond_the_paper, [forall(ends(_, _, Mode, Text)), Verdict == maybe]) :-
    term_check(string(Text), Mode, Verdict, [strategy(paper)]).

:- end_tests(techniques).
