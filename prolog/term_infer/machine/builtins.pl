:- module(ti_builtins,
          [ builtin_body/3,             % +Context, +Goal, -Body
            error_body/3                % +Context, +Goal, -Body
          ]).
:- use_module(library(apply), [foldl/5, include/3, maplist/2]).
:- use_module(library(lists), [member/2]).
:- use_module('../base/budgets', [budget/2]).
:- use_module('../builtins/tables', [comparison/1, order_test/2, type_test/1]).
:- use_module(arithmetic, [exact_comparison/4, exact_value/3]).
:- use_module(context, [context_dialect/2, fresh_number/2, spend/2, spend_on/2]).
:- use_module(conversions, [conversion_answers/3, raised_error/3]).
:- use_module(effects/constraints, [constraint_goal/3]).
:- use_module(effects/input, [input_body/3]).
:- use_module(effects/solutions, [solutions_body/2]).
:- use_module(goals, [supplied_body/4]).
:- use_module(holes,
              [ exact_identical/2, exact_unify/2, expose/1, form_term/2,
                free_variable/1, has_holes/1, has_open_holes/1, hole/2,
                list_hole/3, make_hole/2, sorted_hole/4, term_form/2, undecided/0
              ]).
:- use_module(linear_forms, [form_sum/3]).
:- use_module(effects/output, [output_goal/3]).

/** <module> What built-in predicates do, exactly

Each is given as the body that a call amounts to. A call that is not listed,
that would raise an error, or whose outcome depends on what a hole stands
for or on the addresses of variables, is undecided. error_body/3 knows some of
the errors.
*/

%!  builtin_body(+Context, +Goal, -Body) is det.
%
%   Calling the built-in Goal is running Body, which holds only `true`,
%   `fail`, unify/3, and/2, or/2, calls of models, and throw(Ball).

builtin_body(Context, Goal, Body) :-
    spend_on(Context, Goal),
    (   test(Goal, Context, Test)
    ->  ( call(Test) -> Body = true ; Body = fail )
    ;   undisputed(Context, Goal),
        function(Goal, Context, Body0)
    ->  Body = Body0
    ;   undecided
    ).

%!  error_body(+Context, +Goal, -Body) is semidet.
%
%   The built-in Goal raises an error, as Body does.

error_body(Context, Goal, throw(error(Formal, _))) :-
    \+ has_holes(Goal),
    raised_error(Context, Goal, Formal).

% test(+Goal, +Context, -Test): Goal binds nothing and succeeds if Test does.
test(true, _, true).
test(fail, _, fail).
test(false, _, fail).
test(X == Y, _, exact_identical(X, Y)).
test(X \== Y, _, \+ exact_identical(X, Y)).
test(X \= Y, _, \+ exact_unify(X, Y)).
test(ground(X), _, is_ground(X)).
test(is_list(X), _, (list_end(X, _, End), End == [])).
test(closed_list(X), _, demand((list_end(X, _, End), End == []))).
test(list_or_open(X), _, demand((list_end(X, _, End), open_or_nil(End)))).
test(machine_integer(X), _, demand((integer(X), abs(X) < 1 << 62))).
test(must_be(Type, X), Context, demand(of_type(Type, Context, X))) :-
    ground(Type),
    ( has_holes(X) -> true ; Type == integer, integer(X) ).
test(Goal, Context, (demand(undisputed(Context, Goal)), has_type(Name, X))) :-
    Goal =.. [Name, X],
    type_test(Name).
test(Goal, Context, exact_comparison(Context, Name, X, Y)) :-
    Goal =.. [Name, X, Y],
    comparison(Name).
test(Goal, _, (standard_order(Order, X, Y), memberchk(Order, Orders))) :-
    Goal =.. [Name, X, Y],
    order_test(Name, Orders).
test(Goal, Context, demand(maplist(demand_met, Demands))) :-
    output_goal(Context, Goal, Demands).

demand(Goal) :-
    (   call(Goal)
    ->  true
    ;   undecided
    ).

demand_met(Names-X) :-
    member(Name, Names),
    has_type(Name, X),
    !.

has_type(Name, X) :-
    (   memberchk(Name, [var, nonvar]),
        hole(X, Kind),
        Kind \== any
    ->  Name == nonvar
    ;   sample(X, Sample),
        Test =.. [Name, Sample],
        call(Test)
    ).

% Sample passes the same type tests as X.
sample(X, Sample) :-
    (   hole(X, float(_))
    ->  Sample = 0.0
    ;   expose(X),
        ( term_form(X, _) -> Sample = 0 ; Sample = X )
    ).

% In ISO Prolog `[]` is an atom and a list cell is named '.', but not in
% SWI-Prolog, which may well run a program of that dialect.
undisputed(Context, Goal) :-
    \+ ( context_dialect(Context, iso),
         disputed(Goal, Term, Disputed),
         expose(Term),
         subsumes_term(Disputed, Term)
       ).

disputed(atom(X), X, []).
disputed(callable(X), X, []).
disputed(functor(X, _, _), X, [_|_]).
disputed(functor(_, X, _), X, '.').
disputed(X =.. _, X, [_|_]).
disputed(_ =.. List, X, '.') :-
    nonvar(List),
    List = [X|_].

of_type(list, _, X) :-
    list_end(X, _, End),
    End == [].
of_type(nonneg, Context, X) :-
    has_type(integer, X),
    exact_comparison(Context, >=, X, 0).
of_type(positive_integer, Context, X) :-
    has_type(integer, X),
    exact_comparison(Context, >, X, 0).
of_type(between(Low, High), Context, X) :-
    integer(Low),
    integer(High),
    has_type(integer, X),
    exact_comparison(Context, >=, X, Low),
    exact_comparison(Context, =<, X, High).
of_type(ground, _, X) :-
    is_ground(X).
of_type(Name, _, X) :-
    type_test(Name),
    has_type(Name, X).

is_ground(X) :-
    term_variables(X, Variables),
    \+ ( member(V, Variables), free_variable(V) ),
    demand(\+ has_open_holes(X)).

standard_order(Order, X, Y) :-
    (   X == Y
    ->  Order = (=)
    ;   demand(ground(X-Y)),
        compare(Order, X, Y)
    ).

list_end(List, Length, End) :-
    list_end(List, 0, Length, End).

list_end(List, Length0, Length, End) :-
    (   list_hole(List, _, Rest)
    ->  form_sum(Length0, Rest, Form),
        form_term(Form, Length),
        End = []
    ;   expose(List),
        nonvar(List),
        List = [_|Tail]
    ->  Length1 is Length0 + 1,
        list_end(Tail, Length1, Length, End)
    ;   expose(List),
        Length = Length0,
        End = List
    ).

open_or_nil(End) :-
    ( End == [] -> true ; free_variable(End) ).

% function(+Goal, +Context, -Body) fails where it does not know.
function(X = Y, _, unify(X, Y, none)).
function(dif(X, Y), _, Body) :-
    (   \+ exact_unify(X, Y)
    ->  Body = true
    ;   exact_identical(X, Y)
    ->  Body = fail
    ;   % As holes, the constrained variables are never bound, and so the
        % constraint never wakes.
        term_variables(X-Y, Variables),
        include(free_variable, Variables, Free),
        maplist(make_hole(any), Free),
        Body = true
    ).
function('$goal'(Closure, Extra), Context, Body) :-
    supplied_body(Context, Closure, Extra, Body).
function(throw(Ball), _, throw(Ball)) :-
    nonvar(Ball),
    Ball \== '$aborted',
    \+ subsumes_term(unwind(_), Ball).
function('$raise', _, throw(error(Formal, _))) :-
    make_hole(any, Formal).
function(term_variables(Term, List), _, unify(List, Variables, none)) :-
    \+ has_open_holes(Term),
    list_end(List, _, End),
    open_or_nil(End),
    term_variables(Term, All),
    include(free_variable, All, Variables).
function(X is Expression, Context, unify(X, Value, none)) :-
    exact_value(Context, Expression, Value).
function(succ(X, Y), Context, Body) :-
    (   free_variable(X)
    ->  of_type(nonneg, Context, Y),
        (   exact_comparison(Context, >, Y, 0)
        ->  function(X is Y - 1, Context, Body)
        ;   Body = fail
        )
    ;   of_type(nonneg, Context, X),
        ( free_variable(Y) -> true ; of_type(nonneg, Context, Y) ),
        function(Y is X + 1, Context, Body)
    ).
function(plus(X, Y, Z), Context, Body) :-
    member(Result-A-B-Value, [Z-X-Y-(X+Y), Y-Z-X-(Z-X), X-Z-Y-(Z-Y)]),
    term_form(A, _),
    term_form(B, _),
    free_or_integer(Result),
    function(Result is Value, Context, Body).
function(between(Low, High, X), Context, Body) :-
    term_form(Low, _),
    free_or_integer(X),
    (   ( High == inf ; High == infinite )
    ->  (   free_variable(X)
        ->  Body = call(ti_models:count_from/2, [Low, X], none)
        ;   builtin_body(Context, Low =< X, Body)
        )
    ;   term_form(High, _),
        (   free_variable(X)
        ->  builtin_body(Context, Low =< High, First),
            Body = and(First, call(ti_models:count_to/3, [Low, High, X], none))
        ;   builtin_body(Context, Low =< X, Above),
            builtin_body(Context, X =< High, Below),
            Body = and(Above, Below)
        )
    ).
function(length(List, N), Context, Body) :-
    list_end(List, Known, End),
    ( free_variable(N) -> true ; of_type(nonneg, Context, N) ),
    (   End == []
    ->  Body = unify(N, Known, none)
    ;   free_variable(End),
        End \== N,
        (   free_variable(N)
        ->  Body = call(ti_models:lengthen/3, [End, Known, N], none)
        ;   integer(N),
            Missing is N - Known,
            (   Missing >= 0
            ->  affordable(Context, Missing),
                length(Rest, Missing),
                Body = unify(End, Rest, none)
            ;   Body = fail
            )
        )
    ).
function(functor(Term, Name, Arity), Context, Body) :-
    expose(Term),
    (   free_variable(Term)
    ->  integer(Arity),
        Arity >= 0,
        ( Arity =:= 0 -> atomic(Name) ; atom(Name) ),
        affordable(Context, Arity),
        functor(New, Name, Arity),
        Body = unify(Term, New, none)
    ;   ordinary(Term),
        functor(Term, Name0, Arity0),
        Body = unify(Name-Arity, Name0-Arity0, none)
    ).
function(arg(N, Term, Arg), Context, Body) :-
    expose(Term),
    compound(Term),
    ordinary(Term),
    (   integer(N)
    ->  N >= 0,
        (   arg(N, Term, Arg0)
        ->  Body = unify(Arg, Arg0, none)
        ;   Body = fail
        )
    ;   context_dialect(Context, swi),
        free_variable(N),
        Term =.. [_|Args],
        foldl(numbered, Args, Answers, 1, _),
        answer_choices(Answers, N-Arg, Body)
    ).
function(Term =.. List, _, Body) :-
    expose(Term),
    list_end(List, _, End),
    (   free_variable(Term)
    ->  is_list(List),
        List = [Name|Args],
        ( Args == [] -> atomic(Name) ; atom(Name) ),
        New =.. List,
        Body = unify(Term, New, none)
    ;   ordinary(Term),
        open_or_nil(End),
        Term =.. Parts,
        Body = unify(List, Parts, none)
    ).
function(copy_term(X, Y), _, unify(Y, Copy, none)) :-
    \+ has_open_holes(X),
    copy_term(X, Copy).
function(compare(Order, X, Y), _, unify(Order, Order0, none)) :-
    ( free_variable(Order) -> true ; atom(Order), memberchk(Order, [<, =, >]) ),
    standard_order(Order0, X, Y).
function(Goal, Context, Body) :-
    constraint_goal(Context, Goal, Decided),
    builtin_body(Context, Decided, Body).
function(Goal, Context, unify(Sorted, Hole, none)) :-
    Goal =.. [Name, List, Sorted],
    memberchk(Name, [msort, sort]),
    has_holes(List),
    free_variable(Sorted),
    fresh_number(Context, Number),
    sorted_hole(Name, List, fresh(Number), Hole).
function(Goal, Context, Body) :-
    input_body(Context, Goal, Body).
function(Goal, _, Body) :-
    solutions_body(Goal, Body).
function(Goal, Context, Body) :-
    conversion_answers(Context, Goal, Answers),
    answer_choices(Answers, Goal, Body).

free_or_integer(X) :-
    ( free_variable(X) -> true ; term_form(X, _) ).

ordinary(Term) :-
    (   compound(Term)
    ->  \+ is_dict(Term),
        \+ compound_name_arity(Term, _, 0)
    ;   atomic(Term)
    ).

affordable(Context, Cells) :-
    budget(made_cells, Most),
    Cells =< Most,
    Steps is Cells >> 4,
    spend(Context, Steps).

numbered(Arg, N-Arg, N, Next) :-
    Next is N + 1.

answer_choices([], _, fail).
answer_choices([Answer|Answers], Goal, or(unify(Goal, Answer, none), Rest)) :-
    answer_choices(Answers, Goal, Rest).
