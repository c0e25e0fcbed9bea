:- module(test_work_is_bounded, []).
:- use_module(library(apply), [maplist/2]).
:- use_module(library(plunit)).
:- use_module('../../prolog/term_infer/repair/slice', [refutation_slice/4]).
:- use_module(support, [mode_refuted/5, text_program/4]).

% costly(Name, Outcome, Parts): Outcome is that of p(b) in the text of Parts,
% where times(N, Format) is Format for each number up to N and its successor.
costly(list_that_doubles, open,
       ["p(_) :- d([], 0).
         d(X, N) :- N < 3000, M is N + 1, d([X|X], M), X = [_|_], N > 0."]).
costly(expression_that_doubles, open,
       ["p(_) :- d(1, 0). d(X, N) :- N < 3000, M is N + 1, d(X + X, M)."]).
costly(text_that_doubles, open,
       ["p(_) :- d(a). d(A) :- atom_concat(A, A, B), d(B)."]).
costly(huge_power, open, ["p(_) :- X is 9 ** (9 ** 9), X < 0, p(a)."]).
costly(huge_list, open, ["p(_) :- length(L, 1000000000), L = [], p(a)."]).
costly(many_facts, open,
       [times(5000, "e(~d, ~d). "), "p(X) :- e(X, Y), p(Y)."]).
costly(many_disjunctions, open,
       ["p([_|T]) :- ", times(40, "(_ = ~d ; _ is ~d), "), "p(T)."]).
costly(long_clause, refuted,
       ["q(_, _). p(T) :- ", times(1000, "q(~d, ~d), "), "p(T)."]).
costly(loop_among_many_clauses, refuted,
       [times(1000, "p(f~d(X, Y)) :- p(X), p(Y), ~d > 0. "), "p(g(X)) :- p(g(X))."]).
costly(long_cycle, refuted,
       ["p(X) :- q1(X). q151(X) :- p(X). ", times(150, "q~d(X) :- q~d(X). ")]).

write_part(times(Count, Format)) :-
    !,
    forall(( between(1, Count, N), succ(N, Next) ), format(Format, [N, Next])).
write_part(Text) :-
    write(Text).

outcome(Program, Settings, Outcome) :-
    (   mode_refuted(Program, user:p/1, [b], Settings, Refutation)
    ->  refutation_slice(Program, Refutation, Settings, _),
        Outcome = refuted
    ;   Outcome = open
    ).

:- begin_tests(work_is_bounded).

test(costly_program, [forall(costly(_, Expected, Parts)), Outcome == Expected]) :-
    with_output_to(string(Text), maplist(write_part, Parts)),
    text_program(Text, [], Program, Settings),
    statistics(inferences, Before),
    outcome(Program, Settings, Outcome),
    statistics(inferences, After),
    ( Outcome == open -> Limit = 3 000 000 ; Limit = 30 000 000 ),
    assertion(After - Before < Limit).

:- end_tests(work_is_bounded).
