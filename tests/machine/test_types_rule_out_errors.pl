:- module(test_types_rule_out_errors, []).
:- use_module(library(apply), [maplist/2]).
:- use_module(library(clpfd)).
:- use_module(library(lists), [append/3, member/2]).
:- use_module(library(occurs), [sub_term/2]).
:- use_module(library(plunit)).
:- use_module(library(random), [random_between/3, random_member/2]).
:- use_module(library(solution_sequences), [limit/2]).
:- use_module('../../prolog/term_infer/ir/program', [new_program/6]).
:- use_module('../../prolog/term_infer/machine/context', [with_context/4, within/3]).
:- use_module('../../prolog/term_infer/machine/error_freedom', [error_free_last/3]).

/** <module> Conjunctions that are called error-free raise no error

They share few variables, so that open lists and constraints meet each other.
*/

random_goal([L, M, X, Y], Goal) :-
    maplist(random_one([L, L, L, M, M, X]), [A, B]),
    maplist(random_one([X, X, Y, Y, _, 1, L]), [P, Q]),
    random_member(Goal,
                  [ length(A, _), length(A, 2), length(A, P), member(P, A),
                    append(A, B, _), append(A, [P], B), append(_, A, [1, 2]),
                    A = [P|B], A = [P, Q], A = B, P = Q, P = a, P = f(Q), A = [a|_],
                    P \= a, select(P, A, B), copy_term(A, B), msort(A, _),
                    P in 0..2, A ins 0..1, P #= Q + 1, P #< Q, all_different(A),
                    sum(A, #=, P), label(A), label([P]), _ is P + 1
                  ]).

random_one(Choices, One) :-
    random_member(One, Choices).

conjunction([], true, true).
conjunction([Goal|Goals], (Goal, Real), and(call(ti_models:Name/Arity, Args, none), Body)) :-
    Goal =.. [Name|Args],
    length(Args, Arity),
    conjunction(Goals, Real, Body).

sample(Real) :-
    new_program([], [], [], [defined([])], [], Program),
    set_random(seed(11)),
    between(1, 4000, _),
    random_between(2, 4, Count),
    length(Goals, Count),
    maplist(random_goal([_, _, _, _]), Goals),
    conjunction(Goals, Real, Body),
    with_context(Program, [dialect(swi)], Context,
                 within(Context, 2000, error_free_last(Context, true, Body))).

raises(Goal) :-
    catch(( call_with_inference_limit(forall(limit(4, Goal), true), 2000, _), fail ),
          error(_, _), true).

:- begin_tests(types_rule_out_errors).

test(no_error_is_raised, Raising == []) :-
    findall(Goal, sample(Goal), Goals),
    findall(Goal, ( member(Goal, Goals), raises(Goal) ), Raising),
    findall(x, ( member(Goal, Goals), sub_term(Part, Goal), subsumes_term(_ ins _, Part) ),
            Constrained),
    length(Constrained, Count),
    assertion(Count >= 5).

:- end_tests(types_rule_out_errors).
