:- module(ti_estimates,
          [ test_fact/2,                % @Test, -Fact
            rounded_facts/3,            % @Result, @Expression, -Facts
            is_finite/1                 % @Expression
          ]).
:- use_module(library(apply), [maplist/2]).
:- use_module(instantiation, [term_is/2]).

/** <module> What arithmetic says of integers, also where it goes through floats

A test of integer expressions is a fact as it stands. Where a float comes in, as in
`D > sqrt(N)`, an integer expression that is no smaller takes its place. These
estimates are generous, so they hold however a float is rounded. They rest on the
default flags, under which an overflow or an undefined result raises an error.
*/

%!  test_fact(@Test, -Fact) is semidet.
%
%   Fact follows from the truth of the comparison Test. None of its operands is
%   NaN, so it also follows from the failure of the opposite test.

test_fact(Test, Fact) :-
    Test =.. [Operator, A, B],
    (   term_is(clean, Test)
    ->  (   Operator == (=\=)
        ->  Fact = either([value(A) < value(B)], [value(A) > value(B)])
        ;   Fact =.. [Operator, value(A), value(B)]
        )
    ;   (   memberchk(Operator, [<, =<])
        ->  Low-High = A-B
        ;   memberchk(Operator, [>, >=]),
            Low-High = B-A
        ),
        below(Low, Below),
        above(High, Above, Divisor),
        Fact = (value(Divisor * Below) =< value(Above))
    ).

below(Expression, Below) :-
    (   term_is(clean, Expression)
    ->  Below = Expression
    ;   nonvar(Expression),
        ( Expression = Base ** Exponent ; Expression = Base ^ Exponent ),
        term_is(clean, Base-Exponent),
        (   Exponent == 2
        ->  Below = abs(Base) - 1
        ;   integer(Base),
            Base >= 2,
            Below = Exponent
        ),
        !
    ).

% Expression is at most Above / Divisor.
above(Expression, Above, Divisor) :-
    (   var(Expression)
    ->  (   term_is(clean, Expression)
        ->  Above-Divisor = Expression-1
        ;   term_is(real, Expression),
            Above-Divisor = (2 * abs(Expression) + 1)-1
        )
    ;   term_is(clean, Expression)
    ->  Above-Divisor = Expression-1
    ;   float(Expression)
    ->  abs(Expression) < 1.0e15,
        Above is ceiling(Expression),
        Divisor = 1
    ;   estimate(Expression, Above, Divisor),
        !
    ).

estimate(sqrt(X), Above + K, Divisor) :-
    above(X, Above, K),
    Divisor is 2 * K.
estimate(X ** Half, Above, Divisor) :-
    Half == 0.5,
    estimate(sqrt(X), Above, Divisor).
estimate(log(X), Above, Divisor) :-
    estimate(sqrt(X), Above, Divisor).
estimate(X / K, 2 * abs(X), 3) :-
    term_is(clean, X),
    number(K),
    K >= 2.
estimate(X + K, Above + Extra, Divisor) :-
    integer(K),
    between(0, 1 000 000, K),
    above(X, Above, Divisor),
    Extra is (K + 1) * Divisor.
estimate(floor(X), Above, Divisor) :-
    above(X, Above, Divisor).
estimate(truncate(X), max(Above, 0), Divisor) :-
    above(X, Above, Divisor).
estimate(Rounded, Above + Divisor, Divisor) :-
    compound(Rounded),
    compound_name_arguments(Rounded, Name, [X]),
    memberchk(Name, [ceiling, round, integer]),
    above(X, Above, Divisor).

%!  rounded_facts(@Result, @Expression, -Facts) is det.
%
%   Facts bound the integer Result of an Expression that holds floats.

rounded_facts(Result, Expression, Facts) :-
    (   test_fact(Result =< Expression, Fact)
    ->  Facts = [computes(Result, Expression), Fact]
    ;   Facts = []
    ).

%!  is_finite(@Expression) is semidet.
%
%   Expression raises an error, or gives a finite number.

is_finite(Expression) :-
    (   term_is(real, Expression)
    ->  true
    ;   float(Expression)
    ->  abs(Expression) < inf
    ;   compound(Expression),
        compound_name_arguments(Expression, Name, Args),
        memberchk(Name, [+, -, *, /, **, sqrt, log, abs, float]),
        maplist(is_finite, Args)
    ).
