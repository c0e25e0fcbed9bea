:- module(ti_tabling,
          [ table_overflows/3           % +Context, +Key, @Args
          ]).
:- use_module(library(apply), [maplist/2]).
:- use_module(library(lists), [member/2, nth1/3]).
:- use_module('../base/budgets', [budget/2]).
:- use_module('../machine/builtins', [builtin_body/3]).
:- use_module('../machine/context',
              [ key_goal/3, key_is_tabled/2, key_meaning/3, spend/2, spend_on/2,
                within/3, without_tables/3
              ]).
:- use_module('../machine/error_freedom', [error_free/2, never_succeeds/2]).
:- use_module('../machine/holes',
              [ decide/2, exact_unify/2, free_variable/1, has_holes/1,
                term_form/2
              ]).
:- use_module('../machine/linear_forms',
              [form_difference/3, form_greatest/2, form_least/2]).
:- use_module('../machine/purity', [body_class/3]).
:- use_module(guess, [periodic_set/4]).
:- use_module(sets/call_sets, [set_member/3]).
:- use_module(sets/cases, [case_sample/2, set_case/6]).

/** <module> Tables that never fill

Take a tabled call that reaches no cut, negation or conditional, and can raise
no error. Tabling then makes every call and finds every answer that some
derivation has, in whatever order, before it returns the first answer. So it
never returns if derivations have infinitely many different calls, or if one
tabled call has infinitely many different answers.

Either is shown by a set that *pumps*: from each member, some derivation
leads to another, in which one ground argument has strictly grown.

There is one exception. A ground call is complete with its first answer, and
makes no further calls. So each tabled call on the way to infinitely many must
have a variable, or no answer.
*/

%!  table_overflows(+Context, +Key, @Args) is semidet.
%
%   The call of the tabled Key with Args, made while no table is being
%   filled, never returns.

table_overflows(Context0, Key, Args) :-
    \+ has_holes(Args),
    Call = call(Key, Args, none),
    budget(table_steps, Steps),
    without_tables(Context0, Context,
                   \+ \+ ( body_class(Context, Call, definite),
                           error_free(Context, Call),
                           within(Context, Steps, pumps(Context, Key, Args))
                         )).

pumps(Context, Key, Args) :-
    budget(table_derivations, Lengths),
    member(Length, Lengths),
    member(Kind, [calls, answers(Args)]),
    seed(Kind, Context, Key, Args, Length, First),
    successor(Kind, Context, Key, First, Length, Second),
    has_grown(First, Second, Position),
    member(Style, [in_step, apart]),
    periodic_set(Context, [Second, First], Style, Set),
    set_member(Context, Set, sample([], Second, [])),
    Set = set(_, Holes, _),
    \+ memberchk(_-any, Holes),
    set_case(Context, Set, 0, [], [], Case),
    case_sample(Case, sample(_, Member, _)),
    successor(Kind, Context, Key, Member, Length, Next),
    set_member(Context, Set, sample([], Next, [])),
    has_grown(Member, Next, Position),
    !.

seed(calls, _, _, Args, _, Args).
seed(answers(_), Context, Key, Args, Length, Answer) :-
    copy_term(Args, Answer),
    derive([call(Key, Answer, none)], Length, Context, none, done).

% Next is a call that the call Member leads to, or an answer that follows if
% Member is an answer.
successor(calls, Context, Key, Member, Length, Next) :-
    renamed(Member, Args),
    searched_in_full(Context, Key, Args),
    resolvent(Context, Key, Args, Body),
    derive([Body], Length, Context, stop_at(Key), at(Next)).
successor(answers(Call), Context, Key, Member, Length, Next) :-
    copy_term(Call, Next),
    resolvent(Context, Key, Next, Body),
    derive([Body], Length, Context, answered(Key, Call, Member), done).

% Holes stay the same, so that growth can be seen.
renamed(Term, Copy) :-
    term_attvars(Term, Holes),
    copy_term_nat(Holes-Term, Places-Copy),
    Places = Holes.

derive([], _, _, _, done).
derive([Body|Goals], Length, Context, Aim, End) :-
    step(Body, Goals, Length, Context, Aim, End).

step(true, Goals, Length, Context, Aim, End) :-
    derive(Goals, Length, Context, Aim, End).
step(unify(X, Y, _), Goals, Length, Context, Aim, End) :-
    surely(exact_unify(X, Y)),
    derive(Goals, Length, Context, Aim, End).
step(and(A, B), Goals, Length, Context, Aim, End) :-
    step(A, [B|Goals], Length, Context, Aim, End).
step(or(A, B), Goals, Length, Context, Aim, End) :-
    spend(Context, 1),
    member(Branch, [A, B]),
    step(Branch, Goals, Length, Context, Aim, End).
step(scope(G), Goals, Length, Context, Aim, End) :-
    step(G, Goals, Length, Context, Aim, End).
step(call(Key, Args, _), _, _, _, stop_at(Key), at(Args)).
step(call(Key, Args, _), Goals, Length, Context, Aim, End) :-
    Aim = answered(Key, Call, Member),
    Args =@= Call,
    renamed(Member, Answer),
    step(unify(Args, Answer, none), Goals, Length, Context, Aim, End).
step(call(Key, Args, _), Goals, Length0, Context, Aim, End) :-
    (   key_meaning(Context, Key, builtin(Indicator))
    ->  key_goal(Indicator, Args, Goal),
        surely(builtin_body(Context, Goal, Body)),
        Length = Length0
    ;   Length0 > 0,
        Length is Length0 - 1,
        ( Aim = stop_at(_) -> searched_in_full(Context, Key, Args) ; true ),
        resolvent(Context, Key, Args, Body)
    ),
    step(Body, Goals, Length, Context, Aim, End).

searched_in_full(Context, Key, Args) :-
    (   \+ key_is_tabled(Context, Key)
    ->  true
    ;   term_variables(Args, Variables),
        member(Variable, Variables),
        free_variable(Variable)
    ->  true
    ;   never_succeeds(Context, call(Key, Args, none))
    ).

resolvent(Context, Key, Args, and(unify(Head, Args, none), Body)) :-
    key_meaning(Context, Key, clauses(Clauses)),
    member(clause(Head0, Body0, _), Clauses),
    spend_on(Context, Head0-Body0),
    copy_term(Head0-Body0, Head-Body).

surely(Goal) :-
    decide(Goal, Outcome),
    Outcome == true.

% A term grows by being wrapped, and a number by moving one way. One
% derivation serves all members, so all grow alike and none comes back.
has_grown(Before, After, Position) :-
    nth1(Position, Before, Old),
    nth1(Position, After, New),
    term_variables(Old-New, Variables),
    maplist(attvar, Variables),
    once(grown(Old, New)).

grown(Old, New) :-
    term_form(Old, From),
    term_form(New, To),
    form_difference(To, From, Step),
    (   form_least(Step, Least), Least > 0
    ;   form_greatest(Step, Greatest), Greatest < 0
    ).
grown(Old, New) :-
    budget(guess_depth, Depth),
    wrapped(Depth, Old, New).

wrapped(Depth, Old, New) :-
    Depth > 0,
    compound(New),
    arg(_, New, Arg),
    (   Arg == Old
    ;   Deeper is Depth - 1,
        wrapped(Deeper, Old, Arg)
    ).
