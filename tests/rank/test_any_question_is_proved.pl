:- module(test_any_question_is_proved, []).
:- use_module(library(plunit)).
:- use_module(support, [refined/3, runs_for_ever/2]).

text("down(0) :- !. down(N) :- M is N - 1, down(M).
      up(10) :- !. up(N) :- M is N + 1, up(M).
      tick(N) :- N > 0, M is N - 1, tick(M).
      ticks([]). ticks([N|T]) :- \\+ tick(N), ticks(T).
      each([]). each([_|T]) :- each(T).
      turn(left) :- turn(right). turn(up) :- turn(up).
      front([a|_]). front([b|T]) :- front(T).
      unbound(X) :- var(X), !. unbound(X) :- unbound(X).
      apart(X, Y) :- X = a, var(Y), !. apart(_, _) :- turn(up).
      odds(P) :- P > 0, P < 1, turn(up).
      upto(N, X) :- between(1, N, X).").

% ends(Name, Head, Instantiations)
ends(a_constant, turn(left), []).
ends(a_number, down(500), []).
ends(a_range, down(N), [N-between(0, inf)]).
ends(a_range_below_the_bound, up(N), [N-between(-inf, 10)]).
ends(an_integer_is_no_fraction, odds(P), [P-integer]).
ends(a_list_of_anything, each(L), [L-list(any)]).
ends(a_list_of_integers, ticks(L), [L-list(integer)]).
ends(a_written_list, each([X,Y]), [X-fresh, Y-any]).
ends(a_partial_list, front([b,a|T]), [T-fresh]).
ends(a_fresh_variable, unbound(X), [X-fresh]).
ends(variables_apart, apart(X, Y), [X-fresh, Y-fresh]).
ends(a_bounded_generator, upto(9, X), [X-fresh]).

% loops(Name, Head, Instantiations, Query)
loops(another_constant, turn(up), [], turn(up)).
loops(any_atom, turn(A), [A-atom], turn(up)).
loops(a_negative_number, down(-1), [], down(-1)).
loops(a_float, tick(1.0e100), [], tick(1.0e100)).
loops(a_float_in_a_list, ticks([N,1.0e100]), [N-ground], ticks([1,1.0e100])).
loops(any_integer, down(N), [N-integer], down(-1)).
loops(a_range_past_the_bound, up(N), [N-between(0, 11)], up(11)).
loops(a_fraction, odds(0.5), [], odds(0.5)).
loops(an_open_tail, front([b|T]), [T-fresh], front([b|_])).
loops(a_term_that_may_be_bound, unbound(X), [X-any], unbound(a)).
loops(a_shared_variable, apart(X, X), [X-fresh], apart(Y, Y)).
loops(an_endless_generator, upto(inf, X), [X-fresh], upto(inf, _)).

:- begin_tests(questions).

test(proved, forall(ends(_, Head, Instantiations))) :-
    text(Text),
    refined(Text, Head, Instantiations).

test(the_query_loops, forall(loops(_, _, _, Query))) :-
    text(Text),
    runs_for_ever(Text, Query).

test(not_proved, [forall(loops(_, Head, Instantiations, _)), fail]) :-
    text(Text),
    refined(Text, Head, Instantiations).

:- end_tests(questions).
