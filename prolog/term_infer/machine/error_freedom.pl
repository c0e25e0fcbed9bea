:- module(ti_error_freedom,
          [ error_free/2,               % +Context, @Body
            error_free_after/3,         % +Context, @Call, @Body
            error_free_last/3,          % +Context, @Call, @Body
            never_succeeds/2            % +Context, @Call
          ]).
:- use_module(library(apply), [foldl/4, maplist/2, maplist/3, maplist/4]).
:- use_module(library(lists), [member/2]).
:- use_module(library(record), [(record)/1, op(_, _, record)]).
:- use_module('../builtins/tables',
              [comparison/1, constraint_comparison/2, constraint_term/1]).
:- use_module(context,
              [ context_dialect/2, fresh_number/2, key_goal/3, key_meaning/3,
                recall/3, remember/3, spend/2, spend_on/2
              ]).
:- use_module(effects/constraints, [typed_constraint/2]).
:- use_module(models, [exact_call/2]).
:- use_module(effects/output, [output_goal/3]).
:- use_module(purity, [body_class/3]).
:- use_module(types,
              [ argument_types/2, constrain/2, may_bind/1, term_type/2, type_join/3,
                typed_copy/2, typed_unify/2, with_constraints/1
              ]).

/** <module> Goals that cannot stop a search

A goal is *error-free* if running it, for all its answers, raises no error,
changes no state and cuts nothing outside itself. It may loop. So a search that
would go on for ever without it also does so with it.

Quiet goals are error-free. For the rest, the goal is run on types: each
predicate has, for the types of a call, those of its answers and whether it may
do *harm*, which is any of those three things. These summaries are a least
fixpoint. Conditions and cuts are taken to prune nothing, which can only add
paths.
*/

:- record round(context, number, place, changed=false).
:- record walk(round, harmed=false, decisive=false).

%!  error_free(+Context, @Body) is semidet.

error_free(Context, Body) :-
    error_free_after(Context, true, Body).

%!  error_free_after(+Context, @Call, @Body) is semidet.
%!  error_free_last(+Context, @Call, @Body) is semidet.
%
%   Body is error-free after every answer of Call. The caller must know that
%   Call itself does no harm, as the types may be too coarse to show it.
%   Only a Body that comes last in the query may leave constraints behind.

error_free_after(Context, Call, Body) :-
    error_free(Context, inner, Call, Body).

error_free_last(Context, Call, Body) :-
    error_free(Context, last, Call, Body).

error_free(Context, Place, Call, Body) :-
    (   body_class(Context, Body, quiet)
    ->  true
    ;   spend_on(Context, Call-Body),
        typed_copy(Call-Body, Typed),
        catch(with_constraints(no_harm(Context, Place, Typed)),
              ti_refute(harm), fail)
    ).

%!  never_succeeds(+Context, @Call) is semidet.
%
%   Call, which the caller knows to be error-free, has no answer.

never_succeeds(Context, Call) :-
    error_free_after(Context, Call, cut(none)).

% A round visits each summary once, and is stable if it changes none. Only
% then are the summaries that it visited final.
no_harm(Context, Place, Call-Body) :-
    fresh_number(Context, Number),
    make_round([context(Context), number(Number), place(Place)], Round),
    make_walk([round(Round)], Ignored),
    make_walk([round(Round), decisive(true)], Walk),
    forall(( walk(Call, inside, Ignored), walk(Body, outside, Walk) ), true),
    (   round_changed(Round, true)
    ->  no_harm(Context, Place, Call-Body)
    ;   remember(Context, stable(Number), true)
    ).

% Harm in the body that was asked about settles the matter at once.
harm(Walk) :-
    (   walk_decisive(Walk, true)
    ->  throw(ti_refute(harm))
    ;   nb_set_harmed_of_walk(true, Walk)
    ).

walk_context(Walk, Context) :-
    walk_round(Walk, Round),
    round_context(Round, Context).

% walk(+Body, +Cut, +Walk) succeeds for each path through Body. A path that
% does harm goes on, as the harm may be only feared; but no real path that is
% free of harm holds approx/1 or unknown/2, so what they bind does not matter.
walk(true, _, _).
walk(mark(_), _, _).
walk(unify(X, Y, _), _, _) :-
    typed_unify(X, Y).
walk(cut(_), Cut, Walk) :-
    ( Cut == inside -> true ; harm(Walk) ).
walk(and(A, B), Cut, Walk) :-
    walk(A, Cut, Walk),
    walk(B, Cut, Walk).
walk(or(A, B), Cut, Walk) :-
    walk_context(Walk, Context),
    spend(Context, 1),
    ( walk(A, Cut, Walk) ; walk(B, Cut, Walk) ).
walk(if(C, T, E), Cut, Walk) :-
    walk(or(and(scope(C), T), E), Cut, Walk).
walk(soft_if(C, T, E), Cut, Walk) :-
    walk(if(C, T, E), Cut, Walk).
walk(scope(G), _, Walk) :-
    walk(G, inside, Walk).
walk(not(G), _, Walk) :-
    forall(walk(G, inside, Walk), true),
    walk_context(Walk, Context),
    \+ never_fails(Context, G).
walk(findall(Template, G, List), _, Walk) :-
    walk_context(Walk, Context),
    ( takes_list(Context, List) -> true ; harm(Walk) ),
    findall(Type, (walk(G, inside, Walk), term_type(Template, Type)), Types),
    foldl(type_join, Types, none, Element),
    constrain(list(Element), List).
walk(catch(G, Ball, Recovery), _, Walk) :-
    (   walk(G, inside, Walk)
    ;   may_bind(Ball),
        walk(Recovery, inside, Walk)
    ).
walk(approx(Body), Cut, Walk) :-
    (   exact_call(approx(Body), Call)
    ->  walk(Call, Cut, Walk)
    ;   harm(Walk)
    ).
walk(unknown(_, _), _, Walk) :-
    harm(Walk).
walk(call(Key, Args, _), _, Walk) :-
    walk_round(Walk, Round),
    round_context(Round, Context),
    round_place(Round, Place),
    spend_on(Context, Args),
    key_meaning(Context, Key, Meaning),
    (   Meaning = clauses(Clauses)
    ->  argument_types(Args, Types),
        summary(Round, Place-Key-Types, Clauses, Answer, Harm),
        ( Harm == true -> harm(Walk) ; true ),
        Answer \== none,
        maplist(constrain, Answer, Args)
    ;   Meaning = builtin(Indicator),
        key_goal(Indicator, Args, Goal),
        typed_builtin(Goal, Context, Effect)
    ->  call(Effect)
    ;   Place == last,
        Meaning = builtin(Indicator),
        key_goal(Indicator, Args, Goal),
        typed_constraint(Goal, Effect)
    ->  call(Effect)
    ;   ( Meaning == facts -> true ; harm(Walk) ),
        may_bind(Args)
    ).

% This is what keeps forall/2 going.
never_fails(_, true).
never_fails(Context, and(A, B)) :-
    never_fails(Context, A),
    never_fails(Context, B).
never_fails(Context, scope(G)) :-
    never_fails(Context, G).
never_fails(Context, call(Key, Args, _)) :-
    key_meaning(Context, Key, builtin(Indicator)),
    key_goal(Indicator, Args, Goal),
    output_goal(Context, Goal, _).

summary(Round, Call, Clauses, Answer, Harm) :-
    round_context(Round, Context),
    round_number(Round, Number),
    (   recall(Context, summary(Call), known(Last, Answer0, Harm0))
    ->  true
    ;   Last = never, Answer0 = none, Harm0 = false
    ),
    (   ( Last == Number ; recall(Context, stable(Last), _) )
    ->  Answer = Answer0,
        Harm = Harm0
    ;   remember(Context, summary(Call), known(Number, Answer0, Harm0)),
        Call = _-Types,
        make_walk([round(Round)], Walk),
        foldl(clause_answer(Walk, Types), Clauses, Answer0, Answer),
        ( walk_harmed(Walk, true) -> Harm = true ; Harm = Harm0 ),
        (   Answer-Harm == Answer0-Harm0
        ->  true
        ;   remember(Context, summary(Call), known(Number, Answer, Harm)),
            nb_set_changed_of_round(true, Round)
        )
    ).

clause_answer(Walk, Types, clause(Args0, Body0, _), Answer0, Answer) :-
    walk_context(Walk, Context),
    spend_on(Context, Args0),
    copy_term(Args0-Body0, Args-Body),
    findall(Found,
            ( maplist(constrain, Types, Args),
              walk(Body, inside, Walk),
              argument_types(Args, Found)
            ),
            Answers),
    foldl(answer_join, Answers, Answer0, Answer).

answer_join(Types, none, Types) :-
    !.
answer_join(Types1, Types2, Types) :-
    maplist(type_join, Types1, Types2, Types).

% typed_builtin(+Goal, +Context, -Effect): Goal is error-free, and its answers
% are covered by Effect.
typed_builtin(fail, _, fail).
typed_builtin(false, _, fail).
typed_builtin(X = Y, _, typed_unify(X, Y)).
typed_builtin(integer(X), _, constrain(integer, X)).
typed_builtin(is_list(X), _, constrain(list(any), X)).
typed_builtin(X is Expression, Context, constrain(integer, X)) :-
    integer_expression(Context, Expression).
typed_builtin(plus(X, Y, Z), _, constrain(integer, Z)) :-
    maplist(is_integer, [X, Y]),
    free_or_integer(Z).
typed_builtin(between(Low, High, X), _, constrain(integer, X)) :-
    is_integer(Low),
    ( High == inf ; High == infinite ; is_integer(High) ),
    free_or_integer(X).
typed_builtin(length(List, N), _, (constrain(Closed, List), constrain(integer, N))) :-
    argument_types([List, N], [ListType, NType]),
    memberchk(ListType-Closed, [free-list(free), partial-list(any), list(_)-free]),
    ( NType == free ; integer(N), N >= 0 ).
typed_builtin(in(X, Domain), _, true) :-
    nonvar(Domain),
    Domain = '..'(Low, High),
    maplist(is_integer, [X, Low, High]).
typed_builtin(must_be(Type, X), _, true) :-
    (   Type == list
    ->  term_type(X, list(_))
    ;   ( Type == integer ; Type == number ),
        is_integer(X)
    ).
typed_builtin(machine_integer(X), _, true) :-
    integer(X),
    abs(X) < 1 << 62.
typed_builtin(closed_list(List), _, true) :-
    term_type(List, list(_)).
typed_builtin(list_or_open(List), _, true) :-
    free_or_list(List).
typed_builtin(Goal, Context, constrain(list(Element), Sorted)) :-
    ( Goal = sort(List, Sorted) ; Goal = msort(List, Sorted) ),
    takes_list(Context, Sorted),
    term_type(List, list(Element)),
    may_bind(List).
typed_builtin(Goal, Context, true) :-
    Goal =.. [Name, X, Y],
    comparison(Name),
    maplist(integer_expression(Context), [X, Y]).
typed_builtin(Goal, Context, Effect) :-
    Goal =.. [Name, X, Y],
    constraint_comparison(Name, Operator),
    member(One-Other, [X-Y, Y-X]),
    constraint_expression(Context, Other),
    (   constraint_expression(Context, One)
    ->  Effect = true
    ;   Operator == (=:=),
        free_or_integer(One),
        Effect = constrain(integer, One)
    ).
typed_builtin(Goal, Context, true) :-
    output_goal(Context, Goal, Demands),
    forall(member(Names-X, Demands),
           ( member(Name, Names), has_type(Name, X) )).
typed_builtin(Goal, Context, may_bind(Args)) :-
    Goal =.. [Name|Args],
    length(Args, Arity),
    body_class(Context, call(ti_models:Name/Arity, Args, none), quiet).

has_type(integer, X) :- is_integer(X).
has_type(float, X) :- float(X).
has_type(atom, X) :- atom(X).
has_type(string, X) :- string(X).

is_integer(X) :-
    \+ compound(X),
    term_type(X, integer).

% ISO Prolog objects to a result that cannot be a list.
takes_list(Context, Result) :-
    (   context_dialect(Context, swi)
    ->  true
    ;   free_or_list(Result)
    ).

free_or_list(X) :-
    argument_types([X], [Type]),
    memberchk(Type, [free, partial, list(_)]).

free_or_integer(X) :-
    \+ compound(X),
    argument_types([X], [Type]),
    memberchk(Type, [free, integer]).

integer_expression(Context, Term) :-
    spend(Context, 1),
    (   is_integer(Term)
    ->  true
    ;   constraint_term(Term)
    ->  forall(arg(_, Term, Arg), integer_expression(Context, Arg))
    ;   compound(Term),
        compound_name_arguments(Term, Name, [Dividend, Divisor]),
        memberchk(Name, [//, mod, rem, div, >>]),
        integer(Divisor),
        Divisor > 0,
        integer_expression(Context, Dividend)
    ).

constraint_expression(Context, Term) :-
    spend(Context, 1),
    (   is_integer(Term)
    ->  true
    ;   constraint_term(Term),
        forall(arg(_, Term, Arg), constraint_expression(Context, Arg))
    ).
