:- module(ti_analysis_arithmetic,
          [ keeps_integers/1,           % @Term
            rounds/1,                   % @Expression
            term_value//3               % +Term, +Use, -Expr
          ]).
:- use_module(library(apply), [foldl/4, maplist/2, maplist/3]).
:- use_module(library(lists), [append/3]).
:- use_module(linear_expressions, [constraint/2, linear/2]).

/** <module> Integer expressions as linear constraints

The *value* of a ground term is what it evaluates to if a finite number is
rounded up, any other leaf is taken as 0, and an operation that would raise gives
some fixed result. That is a total function into the integers. It agrees with is/2 on the
terms that keeps_integers/1 accepts, and only there may a test that succeeded
be turned into a constraint.
*/

%!  keeps_integers(@Term) is semidet.
%
%   If the same goes for what its variables stand for, then each subterm of
%   Term either raises an error when evaluated or gives an integer, and the
%   same one each time.

keeps_integers(Term) :-
    (   var(Term)
    ->  true
    ;   Term = [Head|Tail]
    ->  keeps_integers(Head),
        keeps_integers(Tail)
    ;   number(Term)
    ->  integer(Term)
    ;   callable(Term),
        (   Term == infinite
        ;   current_arithmetic_function(Term)
        ),
        \+ integer_operation(Term)
    ->  fail
    ;   compound(Term)
    ->  compound_name_arguments(Term, _, Args),
        maplist(keeps_integers, Args)
    ;   true
    ).

integer_operation(_ ^ N) :- !, integer(N), N >= 0.
integer_operation(Term) :-
    compound(Term),
    compound_name_arity(Term, Name, Arity),
    integer_function(Name, Arity).

integer_function(+, 1).     integer_function(+, 2).
integer_function(-, 1).     integer_function(-, 2).
integer_function(*, 2).     integer_function(abs, 1).
integer_function(min, 2).   integer_function(max, 2).
integer_function(sign, 1).  integer_function(succ, 1).
integer_function(floor, 1). integer_function(ceiling, 1).
integer_function(round, 1). integer_function(truncate, 1).
integer_function(Name, Arity) :- rounding(Name, Arity).

%!  rounds(@Expression) is semidet.
%
%   Expression gives an integer or an error, whatever its arguments. Not so
%   floor/1 and its kin, which may return an infinite float.

rounds(Expression) :-
    compound(Expression),
    compound_name_arity(Expression, Name, Arity),
    (   Name/Arity == random/1
    ->  true
    ;   rounding(Name, Arity)
    ->  true
    ).

rounding(//, 2).        rounding(div, 2).
rounding(mod, 2).       rounding(rem, 2).
rounding(>>, 2).        rounding(<<, 2).
rounding(/\, 2).        rounding(\/, 2).
rounding(xor, 2).       rounding(\, 1).
rounding(gcd, 2).       rounding(msb, 1).

%!  term_value(+Term, +Use, -Expr)// is det.
%
%   Expr is the value of Term, given the kernel goals that are emitted. Use
%   is `evaluated` if Term was evaluated without an error, else `passed`.

term_value(Term, Use, Expr) -->
    (   { var(Term) }
    ->  { Expr = e(0, [Term]) }
    ;   { integer(Term) }
    ->  { Expr = e(Term, []) }
    ;   { compound(Term),
          compound_name_arguments(Term, Name, Args),
          \+ Args = [_,_,_|_],
          Name \== '[|]'
        }
    ->  values(Args, Use, Values),
        (   operation(Name, Values, Use, Result)
        ->  { Expr = Result }
        ;   { fresh(Expr) }
        )
    ;   { fresh(Expr) }
    ).

values([], _, []) --> [].
values([Term|Terms], Use, [Expr|Exprs]) -->
    term_value(Term, Use, Expr),
    values(Terms, Use, Exprs).

fresh(e(0, [_])).

operation(+, [A], _, A) --> [].
operation(-, [A], _, R) --> { linear(-A, R) }.
operation(+, [A,B], _, R) --> { linear(A + B, R) }.
operation(-, [A,B], _, R) --> { linear(A - B, R) }.
operation(succ, [A], _, R) --> { linear(A + 1, R) }.
operation(*, [A,B], _, R) -->
    (   { A = e(K, []) }
    ->  { linear(K*B, R) }
    ;   { B = e(K, []) }
    ->  { linear(K*A, R) }
    ;   { A == B }
    ->  cases(R, [[R >= A, R >= -A, R >= 3*A - 2]])
    ;   cases(R, [ [A >= 1, B >= 1, R >= A + B - 1], [A =:= 0, R =:= 0],
                   [B =:= 0, R =:= 0], [A =< -1], [B =< -1]
                 ])
    ).
operation(^, [A,e(2, [])], Use, R) -->
    operation(*, [A,A], Use, R).
operation(abs, [A], _, R) -->
    cases(R, [[A >= 0, R =:= A], [A =< -1, R =:= -A]]).
operation(min, [A,B], _, R) -->
    cases(R, [[A =< B, R =:= A], [A >= B + 1, R =:= B]]).
operation(max, [A,B], _, R) -->
    cases(R, [[A >= B, R =:= A], [A =< B - 1, R =:= B]]).
operation(mod, [A,B], Use, R) -->
    (   { B = e(K, []), K > 0 }
    ->  { fresh(Q) },
        cases(R, [[A =:= K*Q + R, R >= 0, R =< K - 1]])
    ;   division(B, Use, R,
                 [ [B >= 1, A >= B, R >= 0, R =< B - 1, R =< A - B],
                   [B >= 1, A >= 0, A =< B - 1, R =:= A],
                   [B >= 1, A =< -1, R >= 0, R =< B - 1],
                   [B =< -1, R =< 0, R >= B + 1]
                 ])
    ).
operation(rem, [A,B], Use, R) -->
    division(B, Use, R,
             [ [B >= 1, A >= 0, R >= 0, R =< B - 1, R =< A],
               [B >= 1, A =< -1, R =< 0, R >= 1 - B, R >= A],
               [B =< -1, R >= B + 1, R =< -B - 1]
             ]).
operation(//, [A,B], Use, R) -->
    (   { B = e(K, []), K > 0 }
    ->  cases(R, [ [A >= 0, K*R =< A, A =< K*R + K - 1, R >= 0],
                   [A =< -1, K*R >= A, A >= K*R - K + 1, R =< 0]
                 ])
    ;   quotient(A, B, Use, R)
    ).
operation(div, [A,B], Use, R) -->
    (   { B = e(K, []), K > 0 }
    ->  cases(R, [[K*R =< A, A =< K*R + K - 1]])
    ;   quotient(A, B, Use, R)
    ).
operation(>>, [A,e(N, [])], Use, R) -->
    { between(0, 64, N), K is 1 << N },
    operation(div, [A,e(K, [])], Use, R).
operation(<<, [A,e(N, [])], _, R) -->
    { between(0, 64, N), K is 1 << N, linear(K*A, R) }.
operation(/\, [A,B], _, R) -->
    cases(R, [[A >= 0, B >= 0, R >= 0, R =< A, R =< B], [A =< -1], [B =< -1]]).

quotient(A, B, Use, R) -->
    division(B, Use, R,
             [ [B =:= 1, R =:= A], [B >= 2, A >= 0, R >= 0, 2*R =< A],
               [B >= 2, A =< -1, R =< 0, R >= A], [B =< -1]
             ]).

division(_, evaluated, R, Cases) --> cases(R, Cases).
division(B, passed, R, Cases) --> cases(R, [[B =:= 0]|Cases]).

% One of Cases, each a list of comparisons, holds of the fresh value R.
cases(R, Cases) -->
    { fresh(R),
      maplist(maplist(constraint), Cases, [First|Others]),
      foldl(alternative, Others, First, Goals)
    },
    emit(Goals).

alternative(Right, Left, [or(Left, Right)]).

emit(Goals, List, Rest) :-
    append(Goals, Rest, List).
