:- module(test_questions_are_refuted, []).
:- use_module(library(assoc), [list_to_assoc/2]).
:- use_module(library(pairs), [pairs_keys/2]).
:- use_module(library(plunit)).
:- use_module('../../prolog/term_infer/ir/program', [site_place/3]).
:- use_module('../../prolog/term_infer/ir/question', [goal_question/3]).
:- use_module('../../prolog/term_infer/refute/refutation',
              [ refutation_blame/4, refutation_chain/2, refutation_hang/2,
                refutation_witness/2
              ]).
:- use_module('../../prolog/term_infer/refute/refute', [program_question_refuted/5]).
:- use_module(oracle, [run_outcome/4, text_clauses/3]).
:- use_module(support, [text_program/4]).

refuted(Text, Goal, Instantiations, Options, Program, Refutation) :-
    text_program(Text, [], Program, Settings),
    Goal =.. [Name|Args],
    length(Args, Arity),
    (   Instantiations == goal
    ->  goal_question(user:Name/Arity, Args, Question)
    ;   Question = question(user:Name/Arity, Args, Instantiations)
    ),
    program_question_refuted(Program, Question, Settings, Options, Refutation).

% typed(Text, Goal, Instantiations, Witness), or `none` for no witness.
typed(Down, down(N), [N-between(0, inf)], none) :- countdown(Down).
typed(Down, down(N), [N-between(-9, -5)], down(-9)) :- countdown(Down).
typed("p(X) :- atom(X), p(X).", p(X), [X-atom], p(a)).
typed("p(X) :- atom(X), p(X).", p(X), [X-integer], none).
typed("p(X) :- nonvar(X), p(X).", p(X), [X-fresh], none).
typed("p(X, Y) :- X == Y, p(X, Y).", p(X, Y), [X-fresh, Y-fresh], none).
typed("p([]). p([X|T]) :- X > 0, p([X|T]).", p(L), [L-list(integer)], p([1])).
typed("p(X) :- \\+ is_list(X), p(X).", p(L), [L-list(any)], none).
typed("p(a, _). p(b, X) :- p(b, X).", p(a, X), [X-ground], none).

countdown("down(0) :- !. down(N) :- M is N - 1, down(M).").

% hang(Name, Text, Goal, Hang, Answers)
hang(left_recursion_first, "up(X, Z) :- up(X, Y), on(Y, Z). up(X, Y) :- on(X, Y). on(a, b).",
     up(a, _), before_answers, 0).
hang(left_recursion_last,
     "up(X, Y) :- on(X, Y). up(X, Z) :- up(X, Y), on(Y, Z). on(a, b). on(b, c).",
     up(a, _), after_answers, 2).
hang(left_recursion_before_a_cut,
     "n(0). n(X) :- n(Y), Y < 3, X is Y + 1. go(X) :- n(X), X > 5, !.",
     go(_), before_answers, 0).
hang(left_recursion_round_a_cycle,
     "up(X, Y) :- on(X, Y). up(X, Z) :- up(X, Y), on(Y, Z). on(a, b). on(b, a).",
     up(a, _), unknown, endless).
hang(generator, "nat(z). nat(n(X)) :- nat(X).", nat(_), unknown, endless).
hang(bound_after_a_generator, "go(N) :- length(_, N), N < 3.", go(_), after_answers, 3).
hang(answers_in_a_list, "go(L) :- findall(N, between(1, inf, N), L).", go(_),
     before_answers, 0).
hang(answers_grow_too_long,
     "sorted(L, S) :- mix(L, S), rising(S).
      mix([], []). mix(L, [H|T]) :- mix(R, T), pick(H, L, R).
      pick(X, [X|T], T). pick(X, [H|T], [H|R]) :- pick(X, T, R).
      rising([_]). rising([X, Y|T]) :- X =< Y, rising([Y|T]).",
     sorted([2, 1, 3], _), after_answers, 1).
hang(trail_is_reversed_at_each_answer,
     "arc(a, b). arc(b, c). arc(b, a). way(X, X, T, R) :- reverse([X|T], R).
      way(X, Y, T, R) :- arc(X, Z), way(Z, Y, [X|T], R).",
     way(a, c, [], _), unknown, endless).

% A goal in each of these is stopped by one of the inner answers.
stopped("n(0). n(X) :- n(Y), Y < 30, X is Y + 1. go :- n(X), X > 25, !.").
stopped("l([]). l([_|T]) :- l(T). nine([_,_,_,_,_,_,_,_,_]). go :- l(L), nine(L), !.").
stopped("l([]). l([_|T]) :- l(T). go :- l(L), X = f(X, L), L = [_,_,_,_,_,_,_|_], !.").

% The goal is run until it has given more answers than any that is expected.
answers(Text, Goal, Count) :-
    text_clauses(Text, swi, Clauses),
    run_outcome(Clauses,
                ( nb_setval(answers, 0),
                  call_with_inference_limit(
                      ( Goal, nb_getval(answers, N0), N is N0 + 1,
                        nb_setval(answers, N), N > 20
                      ),
                      20 000, _),
                  nb_getval(answers, Seen),
                  throw(Seen)
                ),
                1 000 000, raises(Given)),
    ( Given > 20 -> Count = endless ; Count = Given ).

:- begin_tests(questions_are_refuted).

test(witness_is_of_the_types, [forall(typed(Text, Goal, Types, Expected)),
                               Witness == Expected]) :-
    (   refuted(Text, Goal, Types, [], _, Refutation)
    ->  refutation_witness(Refutation, Witness)
    ;   Witness = none
    ).

test(goal_is_its_own_witness_and_hangs_as_proved,
     [forall(hang(_, Text, Goal, Hang, Count)), Found =@= Goal-Hang-Count]) :-
    refuted(Text, Goal, goal, [], _, Refutation),
    refutation_witness(Refutation, Witness),
    refutation_hang(Refutation, Proved),
    answers(Text, Goal, Seen),
    Found = Witness-Proved-Seen.

test(endless_answers_are_no_silent_hang, [forall(hang(_, Text, Goal, unknown, _)), fail]) :-
    refuted(Text, Goal, goal, [hang(silent)], _, _).

test(answer_that_reaches_a_cut_stops_the_search, [forall(stopped(Text)), fail]) :-
    refuted(Text, go, goal, [], _, _).

test(blame_is_on_the_clause_of_the_user, Key-Line == (user:open/1)-2) :-
    refuted("go :- open(_).\nopen(L) :- maplist(=(a), L), fail.", go, goal, [],
            Program, Refutation),
    refutation_blame(Program, Refutation, Key, Site),
    site_place(Program, Site, place(_, Line, _)).

test(known_witness_is_not_followed_again, Keys == [user:r/1, user:r/1, user:q/1, user:p/1]) :-
    Text = "p(X) :- q(X). q(X) :- r(X). r(X) :- r(X).",
    refuted(Text, q(a), goal, [], _, Inner),
    list_to_assoc([(user:q/1)-Inner], Known),
    refuted(Text, p(a), goal, [known(Known)], _, Refutation),
    refutation_chain(Refutation, Chain),
    pairs_keys(Chain, Keys).

:- end_tests(questions_are_refuted).
