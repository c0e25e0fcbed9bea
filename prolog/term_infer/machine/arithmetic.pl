:- module(ti_refute_arithmetic,
          [ exact_value/3,              % +Context, @Expression, -Term
            integer_value/3,            % +Context, @Expression, -Form
            exact_comparison/4,         % +Context, +Operator, @Left, @Right
            cheap_expression/2          % +Context, @Term
          ]).
:- use_module(library(apply), [maplist/2, maplist/3]).
:- use_module('../base/budgets', [budget/2]).
:- use_module(context, [context_dialect/2, fresh_number/2, spend/2]).
:- use_module(floats, [ray_order/3, ray_value/2]).
:- use_module(holes,
              [ decide/2, form_is_zero/1, form_term/2, hole/2, make_hole/2,
                undecided/0, undecided_rest/2, undecided_sign/2
              ]).
:- use_module(linear_forms,
              [ form_difference/3, form_divided/4, form_greatest/2,
                form_least/2, form_nonzero/1, form_parameter/3, form_scaled/3,
                form_sum/3, parameter_form/4
              ]).

/** <module> Arithmetic on numbers and on holes

Whatever could raise an error, or depends on a flag or on chance, is
undecided. A result that is not linear becomes a form in new parameters that
covers it: what then holds for every value of those holds for the true one.
*/

%!  exact_value(+Context, @Expression, -Term) is det.
%
%   Term is the number, or hole for one, that Expression evaluates to.

exact_value(Context, Expression, Term) :-
    value(Context, Expression, Value),
    (   number(Value)
    ->  Term = Value
    ;   is_form(Value)
    ->  form_term(Value, Term)
    ;   make_hole(float(Value), Term)
    ).

%!  integer_value(+Context, @Expression, -Form) is semidet.
%
%   Expression is known to evaluate to an integer, which Form covers.

integer_value(Context, Expression, Form) :-
    decide(value(Context, Expression, Form), Outcome),
    Outcome == true,
    is_form(Form).

% A value is a number, a form or a ray.
value(Context, Expression, Value) :-
    (   number(Expression)
    ->  Value = Expression
    ;   hole(Expression, Kind),
        memberchk(Kind, [integer(Known), expression(Known), float(Known)])
    ->  Value = Known
    ;   callable(Expression),
        functor(Expression, Name, Arity, Type),
        ( Arity > 0 ; Type == atom ),
        function(Name, Arity)
    ->  spend(Context, 1),
        Expression =.. [Name|Args],
        maplist(value(Context), Args, Values),
        Applied =.. [Name|Values],
        applied_value(Context, Applied, Values, Value)
    ;   undecided
    ).

applied_value(Context, Applied, Values, Value) :-
    (   maplist(number, Values)
    ->  number_value(Context, Applied, Value)
    ;   maplist(is_form, Values),
        form_value(Applied, Context, Value0)
    ->  Value = Value0
    ;   ray_value(Applied, Ray)
    ->  Value = Ray
    ;   undecided
    ).

is_form(linear(_, _)) :- !.
is_form(Value) :- integer(Value).

function(Name, 0) :-
    memberchk(Name, [pi, e, inf]).
function(Name, 1) :-
    memberchk(Name, [ -, +, abs, sign, succ, \, truncate, integer, float, floor,
                      ceiling, round, sqrt, sin, cos, tan, atan, exp, log, msb
                    ]).
function(Name, 2) :-
    memberchk(Name, [ +, -, *, /, //, mod, rem, div, min, max, gcd, >>, <<,
                      /\, \/, xor, **, ^
                    ]).

number_value(Context, Applied, Value) :-
    context_dialect(Context, Dialect),
    (   settled(Applied, Dialect),
        catch(Value is Applied, error(Error, Where), no_value(Error, Where)),
        budget(number_bits, Bits),
        \+ ( rational(Value, N, D), msb(abs(N) + D) > Bits )
    ->  true
    ;   undecided
    ).

no_value(Error, Where) :-
    Error \= evaluation_error(_),
    Error \= type_error(_, _),
    Error \= domain_error(_, _),
    throw(error(Error, Where)).

% The dialects differ on the type of a whole quotient or a power of integers,
% and the flag prefer_rationals decides that of other quotients. Large powers
% and shifts cost more than a step.
settled(X/Y, Dialect) :-
    !,
    (   integer(X), integer(Y)
    ->  Y =\= 0,
        (   X mod Y =:= 0
        ->  Dialect == swi
        ;   current_prolog_flag(prefer_rationals, false)
        )
    ;   true
    ).
settled(X**Y, Dialect) :-
    !,
    ( float(X) -> true ; Dialect == swi ),
    ( float(Y) -> true ; small(Y) ).
settled(_^Y, _) :- !, small(Y).
settled(_<<Y, _) :- !, small(Y).
settled(_>>Y, _) :- !, small(Y).
settled(_, _).

small(N) :-
    integer(N),
    budget(exponent, Most),
    between(0, Most, N).

form_value(+A, _, A).
form_value(-A, _, Value) :-
    form_scaled(-1, A, Value).
form_value(succ(A), _, Value) :-
    form_sum(A, 1, Value).
form_value(A+B, _, Value) :-
    form_sum(A, B, Value).
form_value(A-B, _, Value) :-
    form_difference(A, B, Value).
form_value(A*B, Context, Value) :-
    (   integer(A)
    ->  form_scaled(A, B, Value)
    ;   integer(B)
    ->  form_scaled(B, A, Value)
    ;   magnitude(A, SignA, LeastA),
        magnitude(B, SignB, LeastB)
    ->  Sign is SignA * SignB,
        Start is Sign * LeastA * LeastB,
        beyond(Context, Start, Sign, Value)
    ;   some_integer(Context, Value)
    ).
form_value(abs(A), Context, Value) :-
    (   magnitude(A, Sign, _)
    ->  form_scaled(Sign, A, Value)
    ;   beyond(Context, 0, 1, Value)
    ).
form_value(max(A, B), Context, Value) :-
    form_difference(A, B, Difference),
    (   magnitude(Difference, Sign, _)
    ->  ( Sign > 0 -> Value = A ; Value = B )
    ;   some_integer(Context, Value)
    ).
form_value(min(A, B), Context, Value) :-
    form_difference(A, B, Difference),
    (   magnitude(Difference, Sign, _)
    ->  ( Sign > 0 -> Value = B ; Value = A )
    ;   some_integer(Context, Value)
    ).
form_value(A div B, Context, Value) :-
    division(Context, A, B, Value, _).
form_value(A mod B, Context, Value) :-
    division(Context, A, B, _, Value).
form_value(A // B, Context, Value) :-
    truncated_division(Context, A, B, Value, _).
form_value(A rem B, Context, Value) :-
    truncated_division(Context, A, B, _, Value).
form_value(A >> B, Context, Value) :-
    small(B),
    Divisor is 1 << B,
    division(Context, A, Divisor, Value, _).

% Sign * Form is at least Least, which is not negative.
magnitude(Form, Sign, Least) :-
    (   form_least(Form, Least),
        Least >= 0
    ->  Sign = 1
    ;   form_greatest(Form, Greatest),
        Greatest =< 0,
        Sign = -1,
        Least is -Greatest
    ).

division(Context, A, B, Quotient, Rest) :-
    form_least(B, Least),
    Least > 0,
    (   integer(B),
        form_divided(A, B, Quotient, Rest)
    ->  true
    ;   integer(B),
        B =< 3,
        A = linear(_, [Parameter-_]),
        integer(Parameter)
    ->  undecided_rest(A, B)
    ;   beyond(Context, 0, 1, Rest),
        (   magnitude(A, Sign, _)
        ->  beyond(Context, 0, Sign, Quotient)
        ;   some_integer(Context, Quotient)
        )
    ).

truncated_division(Context, A, B, Quotient, Rest) :-
    (   magnitude(A, Sign, _)
    ->  form_scaled(Sign, A, Size),
        division(Context, Size, B, Quotient0, Rest0),
        form_scaled(Sign, Quotient0, Quotient),
        form_scaled(Sign, Rest0, Rest)
    ;   \+ form_is_zero(B),
        some_integer(Context, Quotient),
        some_integer(Context, Rest)
    ).

beyond(Context, Start, Sign, Form) :-
    fresh_number(Context, N),
    parameter_form(Start, Sign, fresh(N), Form).

some_integer(Context, Form) :-
    beyond(Context, 0, 1, Up),
    beyond(Context, 0, -1, Down),
    form_sum(Up, Down, Form).

%!  cheap_expression(+Context, @Term) is semidet.
%
%   Evaluating Term, which need not be an expression, takes little time and
%   depends on Term alone.

cheap_expression(Context, Term) :-
    spend(Context, 1),
    (   \+ callable(Term)
    ->  true
    ;   functor(Term, Name, Arity, _),
        (   Name \== (:),
            current_arithmetic_function(Term)
        ->  function(Name, Arity),
            \+ memberchk(Name, [**, ^, <<, >>])
        ;   true
        ),
        forall(( compound(Term), arg(_, Term, Arg) ),
               cheap_expression(Context, Arg))
    ).

%!  exact_comparison(+Context, +Operator, @Left, @Right) is semidet.

exact_comparison(Context, Operator, Left, Right) :-
    value(Context, Left, A),
    value(Context, Right, B),
    (   number(A), number(B)
    ->  call(Operator, A, B)
    ;   is_form(A), is_form(B)
    ->  form_difference(A, B, Difference),
        question(Operator, Difference, Question, Answer),
        answer(Question, Answer, Actual),
        Actual == Answer
    ;   ray_order(A, B, Order)
    ->  ( Order == (<) -> call(Operator, 0, 1) ; call(Operator, 1, 0) )
    ;   undecided
    ).

% Opposite tests ask the same question, so that they get consistent answers.
question(=:=, Form, zero(Oriented), true) :-
    ( upward(Form) -> Oriented = Form ; form_scaled(-1, Form, Oriented) ).
question(=\=, Form, Question, false) :-
    question(=:=, Form, Question, true).
question(>=, Form, natural(Oriented), Answer) :-
    (   upward(Form)
    ->  Oriented = Form,
        Answer = true
    ;   form_difference(-1, Form, Oriented),
        Answer = false
    ).
question(>, Form, Question, Answer) :-
    form_sum(Form, -1, Less),
    question(>=, Less, Question, Answer).
question(=<, Form, Question, Answer) :-
    form_scaled(-1, Form, Negated),
    question(>=, Negated, Question, Answer).
question(<, Form, Question, Answer) :-
    form_scaled(-1, Form, Negated),
    question(>, Negated, Question, Answer).

upward(Form) :-
    (   form_parameter(Form, _, Coefficient)
    ->  Coefficient > 0
    ;   true
    ).

answer(zero(Form), Wanted, Answer) :-
    (   Form == 0
    ->  Answer = true
    ;   form_nonzero(Form)
    ->  Answer = false
    ;   undecided_sign(Form, either(zero(Form), Wanted))
    ).
answer(natural(Form), Wanted, Answer) :-
    (   form_least(Form, Least),
        Least >= 0
    ->  Answer = true
    ;   form_greatest(Form, Greatest),
        Greatest < 0
    ->  Answer = false
    ;   undecided_sign(Form, either(natural(Form), Wanted))
    ).
