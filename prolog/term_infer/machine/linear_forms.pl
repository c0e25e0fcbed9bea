:- module(ti_linear_forms,
          [ form_parts/3,               % +Form, -Constant, -Terms
            parameter_form/4,           % +Start, +Stride, +Parameter, -Form
            form_sum/3,                 % +A, +B, -Sum
            form_difference/3,          % +A, +B, -Difference
            form_scaled/3,              % +Factor, +Form, -Scaled
            form_divided/4,             % +Form, +Divisor, -Quotient, -Rest
            form_substituted/4,         % +Form0, +Parameter, +Value, -Form
            form_least/2,               % +Form, -Least
            form_greatest/2,            % +Form, -Greatest
            form_stride/2,              % +Form, -Stride
            form_nonzero/1,             % +Form
            form_parameter/3            % +Form, -Parameter, -Coefficient
          ]).
:- use_module(library(apply), [foldl/4, maplist/2, maplist/3]).
:- use_module(library(lists), [member/2, selectchk/3]).

/** <module> Linear forms over parameters that range over the natural numbers

A form is an integer, or linear(Constant, Terms), where Terms is a non-empty
ordered list of Parameter-Coefficient and no coefficient is zero. Thus `5 + K`
is every integer from 5 on, `-1 - 2*K` every odd negative one and `K - J` any
integer. Parameters are independent, so signs can be read off.
*/

%!  form_parts(+Form, -Constant, -Terms) is det.

form_parts(linear(Constant, Terms), Constant, Terms) :- !.
form_parts(Constant, Constant, []).

parts_form(Constant, [], Constant) :- !.
parts_form(Constant, Terms, linear(Constant, Terms)).

%!  parameter_form(+Start, +Stride, +Parameter, -Form) is det.
%
%   Form is Start + Stride * Parameter.

parameter_form(Start, 0, _, Start) :- !.
parameter_form(Start, Stride, Parameter, linear(Start, [Parameter-Stride])).

%!  form_sum(+A, +B, -Sum) is det.

form_sum(A, B, Sum) :-
    form_parts(A, ConstantA, TermsA),
    form_parts(B, ConstantB, TermsB),
    Constant is ConstantA + ConstantB,
    terms_sum(TermsA, TermsB, Terms),
    parts_form(Constant, Terms, Sum).

terms_sum([], Terms, Terms) :- !.
terms_sum(Terms, [], Terms) :- !.
terms_sum([P-A|As], [Q-B|Bs], Terms) :-
    (   P @< Q
    ->  Terms = [P-A|Rest],
        terms_sum(As, [Q-B|Bs], Rest)
    ;   P @> Q
    ->  Terms = [Q-B|Rest],
        terms_sum([P-A|As], Bs, Rest)
    ;   C is A + B,
        ( C =:= 0 -> Terms = Rest ; Terms = [P-C|Rest] ),
        terms_sum(As, Bs, Rest)
    ).

%!  form_difference(+A, +B, -Difference) is det.

form_difference(A, B, Difference) :-
    form_scaled(-1, B, Negated),
    form_sum(A, Negated, Difference).

%!  form_scaled(+Factor:integer, +Form, -Scaled) is det.

form_scaled(0, _, 0) :- !.
form_scaled(Factor, Form, Scaled) :-
    form_parts(Form, Constant0, Terms0),
    Constant is Factor * Constant0,
    maplist(term_scaled(Factor), Terms0, Terms),
    parts_form(Constant, Terms, Scaled).

term_scaled(Factor, P-A, P-B) :-
    B is Factor * A.

%!  form_divided(+Form, +Divisor, -Quotient, -Rest:integer) is semidet.
%
%   Quotient and Rest are Form `div` and `mod` the non-zero Divisor. Fails
%   if the rest depends on a parameter.

form_divided(Form, Divisor, Quotient, Rest) :-
    form_parts(Form, Constant0, Terms0),
    maplist(term_divided(Divisor), Terms0, Terms),
    Constant is Constant0 div Divisor,
    Rest is Constant0 mod Divisor,
    parts_form(Constant, Terms, Quotient).

term_divided(Divisor, P-A, P-B) :-
    A mod Divisor =:= 0,
    B is A // Divisor.

%!  form_substituted(+Form0, +Parameter, +Value, -Form) is det.
%
%   Form is Form0 with the form Value in place of Parameter.

form_substituted(Form0, Parameter, Value, Form) :-
    (   Form0 = linear(Constant, Terms0),
        selectchk(Parameter-Factor, Terms0, Terms)
    ->  parts_form(Constant, Terms, Others),
        form_scaled(Factor, Value, Scaled),
        form_sum(Others, Scaled, Form)
    ;   Form = Form0
    ).

%!  form_least(+Form, -Least) is semidet.
%!  form_greatest(+Form, -Greatest) is semidet.
%
%   The extreme values of Form, if it has them.

form_least(Form, Least) :-
    form_parts(Form, Least, Terms),
    maplist(rising, Terms).

form_greatest(Form, Greatest) :-
    form_parts(Form, Greatest, Terms),
    maplist(falling, Terms).

rising(_-A) :- A > 0.
falling(_-A) :- A < 0.

%!  form_nonzero(+Form) is semidet.
%
%   Form is never zero: it keeps its sign, or steps over zero.

form_nonzero(Form) :-
    form_least(Form, Least),
    Least > 0,
    !.
form_nonzero(Form) :-
    form_greatest(Form, Greatest),
    Greatest < 0,
    !.
form_nonzero(Form) :-
    Form = linear(Constant, _),
    form_stride(Form, Stride),
    Constant mod Stride =\= 0.

%!  form_stride(+Form, -Stride) is det.
%
%   Any two values of Form differ by a multiple of Stride, which is 0 if it
%   has only one.

form_stride(Form, Stride) :-
    form_parts(Form, _, Terms),
    foldl(term_gcd, Terms, 0, Stride).

term_gcd(_-A, Gcd0, Gcd) :-
    Gcd is gcd(Gcd0, A).

%!  form_parameter(+Form, -Parameter, -Coefficient) is nondet.

form_parameter(linear(_, Terms), Parameter, Coefficient) :-
    member(Parameter-Coefficient, Terms).
