:- module(ti_refute_constraints,
          [ satisfiable/2,              % +Context, +Constraints
            entailed/3,                 % +Context, +Constraints, +Constraint
            evident/1,                  % +Constraint
            form_range/5,               % +Context, +Constraints, +Form, -Low, -High
            forms_polyhedron/4,         % +Context, +Constraints, +Forms, -Poly
            polyhedron_constraints/3,   % +Poly, +Forms, -Constraints
            polyhedron_range/5,         % +Context, +Poly, +Monomials, -Low, -High
            shadow/4,                   % +Context, +Polys, +Count, -Poly
            expression_terms/3,         % +Expr, -Constant, -Terms
            with_assumptions/4          % +Context, +Assumed, +Constraints0, -Constraints
          ]).
:- use_module(library(apply), [foldl/4, foldl/5, maplist/3, partition/4]).
:- use_module(library(lists), [append/2, member/2, nth0/3]).
:- use_module('../../base/budgets', [budget/2]).
:- use_module('../../base/kernel', [poly_satisfiable/1, size_relations/7]).
:- use_module('../../machine/context', [spend/2]).
:- use_module('../../machine/linear_forms',
              [ form_difference/3, form_greatest/2, form_least/2,
                form_nonzero/1, form_parameter/3, form_parts/3, form_scaled/3,
                form_stride/2, form_sum/3
              ]).

/** <module> Linear constraints between parameters

A constraint is ge(Form) or eq(Form): the linear form is at least, or exactly,
zero. The interpreter sees only the forms of its holes. What else is known of
their parameters is kept beside it in a list of constraints, and decided by the
kernel. That works over the rationals, so it may miss that there is no integer
solution, which only ever leaves more cases to prove.
*/

%!  evident(+Constraint) is semidet.
%
%   Constraint holds for all values of its parameters.

evident(eq(0)).
evident(ge(Form)) :-
    form_least(Form, Least),
    Least >= 0.

absurd(eq(Form)) :-
    form_nonzero(Form).
absurd(ge(Form)) :-
    form_greatest(Form, Greatest),
    Greatest < 0.

%!  satisfiable(+Context, +Constraints) is semidet.
%
%   Fails only if no values of the parameters meet Constraints.

satisfiable(_, []) :-
    !.
satisfiable(Context, Constraints) :-
    \+ ( member(Constraint, Constraints), absurd(Constraint) ),
    system(Context, Constraints, [], Poly),
    poly_satisfiable(Poly).

%!  entailed(+Context, +Constraints, +Constraint) is semidet.

entailed(_, _, Constraint) :-
    evident(Constraint),
    !.
entailed(Context, Constraints, Constraint) :-
    Constraints \== [],
    forall(denial(Constraint, Denial),
           \+ satisfiable(Context, [Denial|Constraints])).

denial(ge(Form), ge(Denied)) :-
    form_difference(-1, Form, Denied).
denial(eq(Form), ge(Denied)) :-
    ( form_difference(-1, Form, Denied) ; form_sum(Form, -1, Denied) ).

%!  with_assumptions(+Context, +Assumed, +Constraints0, -Constraints) is det.
%
%   Adds the outcomes of comparisons that the interpreter has Assumed. That a
%   form is not zero can be said only if its sign is known.

with_assumptions(Context, Assumed, Constraints0, Constraints) :-
    partition(is_disequation, Assumed, Disequations, Others),
    foldl(assumption(Context), Others, Constraints0, Constraints1),
    foldl(assumption(Context), Disequations, Constraints1, Constraints).

is_disequation(zero(_)-false).

assumption(Context, Assumed, Constraints0, Constraints) :-
    (   assumed_constraint(Assumed, Context, Constraints0, Constraint)
    ->  Constraints = [Constraint|Constraints0]
    ;   Constraints = Constraints0
    ).

assumed_constraint(natural(Form)-true, _, _, ge(Form)).
assumed_constraint(natural(Form)-false, _, _, Denial) :-
    denial(ge(Form), Denial).
assumed_constraint(zero(Form)-true, _, _, eq(Form)).
assumed_constraint(zero(Form)-false, Context, Constraints, ge(Beyond)) :-
    member(Sign, [1, -1]),
    form_scaled(Sign, Form, Signed),
    entailed(Context, Constraints, ge(Signed)),
    form_sum(Signed, -1, Beyond).

%!  form_range(+Context, +Constraints, +Form, -Low, -High) is det.
%!  polyhedron_range(+Context, +Poly, +Monomials, -Low, -High) is det.
%
%   Low and High bound the integer values. They may be `-inf` and `inf`.

form_range(Context, Constraints, Form, Low, High) :-
    (   ( Constraints == [] ; integer(Form) )
    ->  ( form_least(Form, Low) -> true ; Low = -inf ),
        ( form_greatest(Form, High) -> true ; High = inf )
    ;   system(Context, Constraints, [Form], Poly),
        polyhedron_range(Context, Poly, [0], Low, High)
    ).

polyhedron_range(Context, Poly, Monomials, Low, High) :-
    image(Context, [Poly], [e(0, Monomials)], Shadow),
    foldl(narrowed, Shadow, (-inf)-inf, Low-High).

% The kernel gives no redundant bound.
narrowed(Constraint, Low0-High0, Low-High) :-
    Constraint =.. [Sign, Expr],
    (   expression_terms(Expr, Constant, [_-Factor])
    ->  (   ( Sign == eq ; Factor > 0 )
        ->  Low is -(Constant div Factor)
        ;   Low = Low0
        ),
        (   ( Sign == eq ; Factor < 0 )
        ->  High is -Constant div Factor
        ;   High = High0
        )
    ;   Low-High = Low0-High0
    ).

%!  forms_polyhedron(+Context, +Constraints, +Forms, -Poly) is det.
%
%   Poly holds the values that Forms can take together, as the kernel's
%   variables from 0 on.

forms_polyhedron(_, _, [], []) :-
    !.
forms_polyhedron(Context, Constraints, Forms, Poly) :-
    system(Context, Constraints, Forms, System),
    length(Forms, Count),
    shadow(Context, [System], Count, Poly).

%!  shadow(+Context, +Polys, +Count, -Poly) is det.
%
%   Poly holds the values of the first Count variables in each of Polys.

shadow(Context, Polys, Count, Poly) :-
    Last is Count - 1,
    findall(e(0, [Variable]), between(0, Last, Variable), Exprs),
    image(Context, Polys, Exprs, Poly).

% Projection can take exponential time, so it is asked for as the size relation
% of some clauses, which has a budget and past it is only weaker.
image(Context, Polys, Exprs, Poly) :-
    findall(clause(0, Exprs, Goals), member(Goals, Polys), Clauses),
    length(Exprs, Arity),
    budget(projection, projection(Budget, Penalty)),
    size_relations(integer, [Arity], Clauses, 1, Budget, [Poly], Status),
    ( Status == exact -> true ; spend(Context, Penalty) ).

% The parameters are the variables after those of Forms.
system(Context, Constraints, Forms, Poly) :-
    findall(Parameter,
            ( ( member(Form, Forms) ; member(C, Constraints), arg(1, C, Form) ),
              form_parameter(Form, Parameter, _)
            ),
            Occurrences),
    length(Occurrences, Count),
    Steps is 1 + Count >> 3,
    spend(Context, Steps),
    sort(Occurrences, Parameters),
    length(Forms, First),
    foldl(numbered, Parameters, Numbers, First, _),
    maplist(natural, Numbers, Naturals),
    foldl(definition(Numbers), Forms, Definitions, 0, _),
    maplist(tightened(Numbers), Constraints, Given),
    append([Definitions, Given, Naturals], Poly).

numbered(Parameter, Parameter-Variable, Variable, Next) :-
    Next is Variable + 1.

natural(_-Variable, ge(e(0, [Variable]))).

definition(Numbers, Form, eq(e(Constant, [-1*Variable|Monomials])), Variable,
           Next) :-
    form_parts(Form, Constant, Terms),
    maplist(monomial(Numbers, 1), Terms, Monomials),
    Next is Variable + 1.

% Between integers, 2*X >= 1 says that X >= 1.
tightened(Numbers, Constraint0, Constraint) :-
    Constraint0 =.. [Sign, Form],
    form_parts(Form, Constant0, Terms),
    (   Sign == ge,
        Terms \== []
    ->  form_stride(Form, Divisor)
    ;   Divisor = 1
    ),
    Constant is Constant0 div Divisor,
    maplist(monomial(Numbers, Divisor), Terms, Monomials),
    Constraint =.. [Sign, e(Constant, Monomials)].

monomial(Numbers, Divisor, Parameter-Factor0, Factor*Variable) :-
    memberchk(Parameter-Variable, Numbers),
    Factor is Factor0 // Divisor.

%!  polyhedron_constraints(+Poly, +Forms, -Constraints) is det.
%
%   Constraints say that the values of Forms lie in Poly.

polyhedron_constraints(Poly, Forms, Constraints) :-
    maplist(substituted(Forms), Poly, Constraints).

substituted(Forms, Constraint0, Constraint) :-
    Constraint0 =.. [Sign, Expr],
    expression_terms(Expr, Constant, Terms),
    foldl(add_term(Forms), Terms, Constant, Form),
    Constraint =.. [Sign, Form].

add_term(Forms, Variable-Factor, Sum0, Sum) :-
    nth0(Variable, Forms, Form),
    form_scaled(Factor, Form, Scaled),
    form_sum(Sum0, Scaled, Sum).

%!  expression_terms(+Expr, -Constant, -Terms) is det.
%
%   The kernel's Expr is Constant plus the Terms, each Variable-Factor.

expression_terms(e(Constant, Monomials), Constant, Terms) :-
    maplist(monomial_term, Monomials, Terms).

monomial_term(Monomial, Variable-Factor) :-
    ( Monomial = Factor*Variable -> true ; Monomial-1 = Variable-Factor ).
