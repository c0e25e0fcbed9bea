:- module(test_builtins_match_prolog, []).
:- use_module(library(aggregate), [aggregate_all/3]).
:- use_module(library(apply), [maplist/2, maplist/3]).
:- use_module(library(lists)).
:- use_module(library(error), [is_of_type/2, must_be/2]).
:- use_module(library(plunit)).
:- use_module(library(random), [random_between/3, random_member/2]).
:- use_module(library(solution_sequences), [limit/2]).
:- use_module('../../prolog/term_infer/machine/arithmetic',
              [exact_comparison/4, exact_value/3]).
:- use_module('../../prolog/term_infer/machine/builtins', [builtin_body/3, error_body/3]).
:- use_module('../../prolog/term_infer/machine/context',
              [key_goal/3, key_meaning/3, with_context/4, within/3]).
:- use_module('../../prolog/term_infer/machine/error_freedom', [error_free/2]).
:- use_module('../../prolog/term_infer/machine/holes',
              [decide/2, exact_unify/2, form_term/2, term_form/2]).
:- use_module('../../prolog/term_infer/ir/program', [new_program/6]).

modelled([ append/3, member/2, memberchk/2, select/3, reverse/2, last/2, nth0/3,
           nth1/3, permutation/2, same_length/2, numlist/3, sum_list/2,
           length/2, between/3, succ/2, plus/3, functor/3, arg/3, (=..)/2,
           copy_term/2, compare/3, (is)/2, (<)/2, (=:=)/2, (==)/2, (\=)/2,
           (@<)/2, sort/2, msort/2, atom_codes/2, atom_length/2, is_list/1,
           ground/1, callable/1, atom_concat/3, tab/1, format/2, nth0/4, nth1/4,
           flatten/2, list_to_set/2, must_be/2, is_of_type/2, term_variables/2,
           keysort/2, sort/4, put_char/1, print/1, atom/1, number_codes/2,
           sub_atom/5, atomic_list_concat/3, divmod/4, (=@=)/2
         ]).

random_goal(Name/Arity, Goal) :-
    length(Args, Arity),
    maplist(random_argument(_-_), Args),
    Goal =.. [Name|Args].

random_argument(X-Y, Arg) :-
    Big is 1 << 70,
    Low is -Big,
    random_member(Arg, [ _, _, _, _, X, Y, 0, 1, 2, 3, -1, 1.5, inf, a, [], [a],
                         [1, 2], [b, a, b], [X, Y], [a|_], [_, _|Y], [a|b],
                         f(X, b), 1+1, "~w", '~a~n', <, Big, Low, 1.0, 1r2, "a",
                         '[]', f(), lists:[a, b], 1/0, [a-1], "~s", "~2f", "~d", "~p",
                         integer, nonneg, list, between(1, 2), list(integer)
                       ]).

with_steps(Context, Goal) :-
    new_program([], [], [], [defined([])], [], Program),
    with_context(Program, [dialect(swi), norm(auto)], Context,
                 within(Context, 2000, Goal)).

% The few constructs that models and built-ins use.
solve(true, _).
solve(and(A, B), Context) :- solve(A, Context), solve(B, Context).
solve(or(A, B), Context) :- ( solve(A, Context) ; solve(B, Context) ).
solve(if(C, T, E), Context) :-
    ( solve(C, Context) -> solve(T, Context) ; solve(E, Context) ).
solve(unify(X, Y, _), _) :- exact_unify(X, Y).
solve(call(Key, Args, _), Context) :-
    key_meaning(Context, Key, Meaning),
    (   Meaning = clauses(Clauses)
    ->  member(Clause, Clauses),
        copy_term(Clause, clause(Head, Body, _)),
        exact_unify(Head, Args)
    ;   Meaning = builtin(Indicator),
        key_goal(Indicator, Args, Goal),
        builtin_body(Context, Goal, Body)
    ),
    solve(Body, Context).

goal_call(Goal, call(ti_models:Name/Arity, Args, none)) :-
    Goal =.. [Name|Args],
    length(Args, Arity).

% Outcome is the first answers, or `endless` if they are slow to come.
first_answers(Template, Goal, Outcome) :-
    call_with_inference_limit(findall(Template, limit(5, Goal), Answers),
                              20 000, Result),
    ( Result == inference_limit_exceeded -> Outcome = endless ; Outcome = Answers ).

real_answers(Goal, Outcome) :-
    with_output_to(string(_),
                   catch(first_answers(Goal, Goal, Outcome),
                         error(Error, _),
                         Outcome = raises(Error))).

compared(Goal, Verdict) :-
    goal_call(Goal, Call),
    (   with_steps(Context,
                   decide(first_answers(Goal, solve(Call, Context), Ours), true))
    ->  real_answers(Goal, Real),
        ( Ours =@= Real -> Verdict = same ; Verdict = differs(Goal, Ours, Real) )
    ;   Verdict = undecided
    ).

sample(Count, Goal) :-
    set_random(seed(6)),
    modelled(Indicators),
    member(Indicator, Indicators),
    between(1, Count, _),
    random_goal(Indicator, Goal).

random_expression(Depth, Leaves, Expression) :-
    (   ( Depth =:= 0 ; random_between(1, 4, 1) )
    ->  random_member(Expression, Leaves)
    ;   random_member(Expression,
                      [ _+_, _-_, _*_, _//_, _ mod _, _ rem _, _ div _, -(_),
                        abs(_), min(_, _), max(_, _), _>>_
                      ]),
        Expression =.. [_|Args],
        Less is Depth - 1,
        maplist(random_expression(Less, Leaves), Args)
    ).

% Symbolic holds a hole for Start + Stride * K, and Concrete its value at K.
expressions(Symbolic, Concrete, K) :-
    set_random(seed(7)),
    between(1, 4000, _),
    random_between(-4, 4, Start),
    random_member(Stride, [-6, -2, -1, 1, 2, 3, 6]),
    random_between(0, 9, K),
    random_expression(2, [X, X, X, 0, 1, 2, 3, -2], Expression),
    copy_term(X-Expression, Hole-Symbolic),
    form_term(linear(Start, [0-Stride]), Hole),
    X is Start + Stride * K,
    Concrete = Expression.

% Some values of the new parameters give Value.
covers(Form, _, Value) :-
    integer(Form),
    Form =:= Value.
covers(linear(Constant, Terms), K, Value) :-
    ( selectchk(0-Stride, Terms, Fresh) -> true ; Stride = 0, Fresh = Terms ),
    Rest is Value - Constant - Stride * K,
    (   Rest =:= 0
    ->  true
    ;   member(_-Coefficient, Fresh),
        Rest * Coefficient > 0
    ->  true
    ).

% The formal part of what Goal raises, by the interpreter and in fact.
errors(Goal, Ours, Real) :-
    with_steps(Context, error_body(Context, Goal, throw(error(Ours, _)))),
    real_answers(Goal, Real).

:- begin_tests(builtins_match_prolog).

test(same_answers_in_the_same_order, Differences == []) :-
    findall(Verdict, (sample(200, Goal), compared(Goal, Verdict)), Verdicts),
    findall(D, (member(D, Verdicts), D = differs(_, _, _)), Differences),
    aggregate_all(count, member(same, Verdicts), Same),
    assertion(Same > 2000).

test(error_free_goals_raise_nothing, Raising == []) :-
    findall(Goal-Outcome,
            ( sample(100, Goal),
              goal_call(Goal, Call),
              with_steps(Context, error_free(Context, Call)),
              real_answers(Goal, Outcome)
            ),
            Outcomes),
    findall(Goal, member(Goal-raises(_), Outcomes), Raising),
    length(Outcomes, Count),
    assertion(Count > 500).

test(errors_are_the_real_ones, Wrong == []) :-
    findall(Goal-Ours-Real, (sample(40, Goal), errors(Goal, Ours, Real)), All),
    findall(G-O-R, ( member(G-O-R, All), R \=@= raises(O) ), Wrong),
    length(All, Count),
    assertion(Count > 300).

test(value_of_a_hole_covers_the_true_value, Wrong == []) :-
    findall(Concrete-Form,
            ( expressions(Symbolic, Concrete, K),
              with_steps(Context,
                         decide(exact_value(Context, Symbolic, Term), true)),
              term_form(Term, Form),
              Value is Concrete,
              \+ covers(Form, K, Value)
            ),
            Wrong).

test(comparison_of_a_hole_holds_for_every_value, Wrong == []) :-
    findall(Operator-Concrete,
            ( expressions(Symbolic, Concrete, _),
              random_member(Operator, [<, >, =<, >=, =:=, =\=]),
              with_steps(Context,
                         decide(( exact_comparison(Context, Operator, Symbolic, 1)
                                ->  Ours = true
                                ;   Ours = false
                                ), true)),
              ( call(Operator, Concrete, 1) -> Ours == false ; Ours == true )
            ),
            Wrong).

:- end_tests(builtins_match_prolog).
