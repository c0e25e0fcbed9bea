:- module(ti_floats,
          [ ray_holds/2,                % +Ray, @Term
            ray_includes/2,             % +Ray, +Part
            ray_value/2,                % +Applied, -Ray
            ray_order/3                 % +A, +B, -Order
          ]).

/** <module> Floats that move one way

A ray is from(Low), the finite floats from Low up, or upto(High). Rounding
keeps the order of numbers, and swallows a modest step long before the sum
could overflow. So adding a modest constant takes a ray into a ray.
*/

%!  ray_holds(+Ray, @Term) is semidet.
%
%   Term is one of the floats of Ray.

ray_holds(Ray, Term) :-
    float(Term),
    abs(Term) < inf,
    (   Ray = from(Low)
    ->  Term >= Low
    ;   Ray = upto(High),
        Term =< High
    ).

%!  ray_includes(+Ray, +Part) is semidet.

ray_includes(from(Low), from(Start)) :-
    Start >= Low.
ray_includes(upto(High), upto(Start)) :-
    Start =< High.

%!  ray_value(+Applied, -Ray) is semidet.
%
%   Applied adds a number to a ray, or subtracts one, and Ray covers it.

ray_value(A + B, Ray) :-
    (   number(B)
    ->  shifted(A, B, Ray)
    ;   shifted(B, A, Ray)
    ).
ray_value(A - B, Ray) :-
    modest(B),
    Step is -B,
    shifted(A, Step, Ray).

shifted(from(Low0), Step, from(Low)) :-
    modest(Step),
    Low is Low0 + Step.
shifted(upto(High0), Step, upto(High)) :-
    modest(Step),
    High is High0 + Step.

% Such an integer is also a float, exactly.
modest(N) :-
    ( integer(N) ; float(N) ),
    abs(N) < 1.0e15,
    !.

%!  ray_order(+A, +B, -Order) is semidet.
%
%   One of A and B is a ray and the other a number, and whatever float the
%   ray stands for, they compare as Order: `<` or `>`.

ray_order(A, B, Order) :-
    (   number(B)
    ->  beyond(A, B, Order)
    ;   beyond(B, A, Reversed),
        reversed(Reversed, Order)
    ).

beyond(from(Low), N, >) :-
    modest(N),
    Low > N.
beyond(upto(High), N, <) :-
    modest(N),
    High < N.

reversed(<, >).
reversed(>, <).
