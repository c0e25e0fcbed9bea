:- module(ti_relations,
          [ forms_relation/4,           % +Context, +Constraints, +Forms, -Relation
            relation_holds/4,           % +Context, +Constraints, +Relation, +Forms
            residue_split/3,            % +Relation, +Forms, -Split
            relation_widened/5,         % +Context, +Bounds, +Old, +New, -Relation
            relation_forms/8            % +Context, +Relation, +Constraints, +Known,
                                        % -Forms, -Added, +Next0, -Next
          ]).
:- use_module(library(apply), [exclude/3, foldl/4, include/3, maplist/3, maplist/4]).
:- use_module(library(lists),
              [append/3, max_list/2, member/2, nth0/3, selectchk/3]).
:- use_module('../../base/budgets', [budget/2]).
:- use_module('../../base/kernel', [poly_widen/3]).
:- use_module('../../machine/context', [spend/2]).
:- use_module('../../machine/linear_forms',
              [ form_divided/4, form_parameter/3, form_parts/3, form_stride/2,
                form_sum/3, parameter_form/4
              ]).
:- use_module(constraints,
              [ entailed/3, evident/1, expression_terms/3, form_range/5,
                forms_polyhedron/4, polyhedron_constraints/3, polyhedron_range/5,
                satisfiable/2, shadow/4
              ]).

/** <module> Relations between counters

relation(Classes, Poly) is a set of tuples of integers. Classes has the residue
class of each, as Rest-Modulus, a Modulus of 0 meaning Rest itself. Poly is a
polyhedron of the kernel that holds them together.
*/

%!  forms_relation(+Context, +Constraints, +Forms, -Relation) is det.
%
%   Relation holds of Forms, given Constraints.

forms_relation(Context, Constraints, Forms, relation(Classes, Poly)) :-
    maplist(form_class(Context, Constraints), Forms, Classes),
    forms_polyhedron(Context, Constraints, Forms, Poly).

form_class(Context, Constraints, Form, Class) :-
    (   form_range(Context, Constraints, Form, Value, High),
        Value == High
    ->  Class = Value-0
    ;   form_class(Form, Class)
    ).

form_class(Form, Constant-Modulus) :-
    form_parts(Form, Constant, _),
    form_stride(Form, Modulus).

class_join(Rest-Modulus1, Other-Modulus2, Rest-Modulus) :-
    Modulus is gcd(gcd(Modulus1, Modulus2), Rest - Other).

%!  relation_holds(+Context, +Constraints, +Relation, +Forms) is semidet.

relation_holds(Context, Constraints, relation(Classes, Poly), Forms) :-
    maplist(in_class(Context, Constraints), Classes, Forms),
    polyhedron_constraints(Poly, Forms, Needed),
    forall(member(Constraint, Needed),
           entailed(Context, Constraints, Constraint)).

in_class(Context, Constraints, Class, Form) :-
    ( form_class(Form, Own) ; form_class(Context, Constraints, Form, Own) ),
    class_join(Class, Own, Class),
    !.

%!  residue_split(+Relation, +Forms, -Split) is nondet.
%
%   Split, as in decide/2, helps to tell whether Forms, the first counters of
%   Relation, are in their residue classes.

residue_split(relation(Classes, _), Forms, rests(Parameter, Divisor)) :-
    nth0(N, Forms, Form),
    nth0(N, Classes, _-Modulus),
    budget(residue_classes, Most),
    between(2, Most, Modulus),
    form_parameter(Form, Parameter, Factor),
    integer(Parameter),
    Divisor is Modulus // gcd(Modulus, Factor),
    Divisor > 1.

%!  relation_widened(+Context, +Bounds, +Old, +New, -Relation) is det.
%
%   Relation includes Old and New. It is their standard widening, but keeps
%   a counter, or the sum or difference of two, above the greatest of some
%   thresholds that both respect: small numbers, and for one counter Bounds.

relation_widened(Context, Bounds, relation(Classes1, Old),
                 relation(Classes2, New), relation(Classes, Poly)) :-
    maplist(class_join, Classes1, Classes2, Classes),
    length(Classes, Count),
    Steps is 1 + Count * Count,
    spend(Context, Steps),
    shadow(Context, [Old, New], Count, Hull),
    budget(widened_constraints, Most),
    (   length(Hull, Size),
        Size =< Most
    ->  poly_widen(Old, Hull, Widened)
    ;   Widened = []
    ),
    findall(Constraint, kept(Context, Hull, Count, Bounds, Constraint), All,
            Widened),
    include(is_simple, All, Simple),
    shadow(Context, [Simple], Count, Poly).

% A few points always lie on some plane, but one with large factors is chance.
is_simple(Constraint) :-
    arg(1, Constraint, Expr),
    expression_terms(Expr, _, Terms),
    budget(largest_factor, Largest),
    \+ ( Terms = [_, _, _|_],
         member(_-Factor, Terms),
         abs(Factor) > Largest
       ).

kept(_, Hull, _, _, eq(Expr)) :-
    member(eq(Expr), Hull).
kept(Context, Hull, Count, Bounds, ge(e(Constant, Monomials))) :-
    Last is Count - 1,
    between(0, Last, X),
    template(X, Last, Bounds, Monomials, Thresholds),
    polyhedron_range(Context, Hull, Monomials, Low, _),
    findall(T, ( member(T, Thresholds), T =< Low ), Respected),
    max_list(Respected, Greatest),
    Constant is -Greatest.

template(X, _, Bounds, [X], [2, 1, 0, -1|Bounds]).
template(X, _, Bounds, [-1*X], [1, 0|Negated]) :-
    findall(N, ( member(Bound, Bounds), N is -Bound ), Negated).
template(X, Last, _, [X, -1*Y], [1, 0, -1]) :-
    between(0, Last, Y),
    Y \== X.
template(X, _, _, [X, Y], [1, 0]) :-
    Before is X - 1,
    between(0, Before, Y).

%!  relation_forms(+Context, +Relation, +Constraints, +Known, -Forms, -Added,
%!                 +Next0, -Next) is semidet.
%
%   Forms begins with Known. Given Constraints and Added, it covers each tuple
%   of Relation that begins with the values of Known. New parameters are
%   numbered from Next0. Fails if there is no such tuple.

relation_forms(Context, relation(Classes, Poly), Constraints, Known, Forms,
               Added, Next0, Next) :-
    foldl(may_be_in, Known, Classes, Open),
    (   Open == []
    ->  Forms-Next = Known-Next0
    ;   forms_polyhedron(Context, Constraints, Known, Given),
        append(Given, Poly, Both),
        foldl(counter_form(Context, Poly, Both), Open, Known-Next0, Forms-Next)
    ),
    polyhedron_constraints(Poly, Forms, All),
    exclude(evident, All, Added),
    (   Added == []
    ->  true
    ;   append(Added, Constraints, Together),
        satisfiable(Context, Together)
    ).

may_be_in(Form, [Rest-Modulus|Classes], Classes) :-
    form_class(Form, Constant-Stride),
    Common is gcd(Modulus, Stride),
    ( Common =:= 0 -> Constant =:= Rest ; (Constant - Rest) mod Common =:= 0 ).

counter_form(Context, Poly, Both, Class, Forms0-Next0, Forms-Next) :-
    spend(Context, 1),
    length(Forms0, Variable),
    (   determined(Context, Poly, Variable, Forms0, Form)
    ->  Next = Next0
    ;   polyhedron_range(Context, Both, [Variable], Low, High),
        range_form(Class, Low, High, Form, Next0, Next)
    ),
    append(Forms0, [Form], Forms).

% An equation gives the counter in terms of those before it.
determined(Context, Poly, Variable, Earlier, Form) :-
    memberchk(eq(_), Poly),
    Count is Variable + 1,
    shadow(Context, [Poly], Count, Shadow),
    member(eq(Expr), Shadow),
    expression_terms(Expr, _, Terms),
    selectchk(Variable-Factor, Terms, _),
    append(Earlier, [0], Forms),
    polyhedron_constraints([eq(Expr)], Forms, [eq(Rest)]),
    Divisor is -Factor,
    form_divided(Rest, Divisor, Form, 0),
    !.

range_form(Rest-Modulus, Low, High, Form, Next0, Next) :-
    Next is Next0 + 2,
    Down is -Modulus,
    (   Modulus =:= 0
    ->  Form = Rest
    ;   Low == High
    ->  Form = Low
    ;   integer(Low)
    ->  Start is Low + (Rest - Low) mod Modulus,
        parameter_form(Start, Modulus, Next0, Form)
    ;   integer(High)
    ->  Start is High - (High - Rest) mod Modulus,
        parameter_form(Start, Down, Next0, Form)
    ;   Other is Next0 + 1,
        parameter_form(Rest, Modulus, Next0, Rising),
        parameter_form(0, Down, Other, Falling),
        form_sum(Rising, Falling, Form)
    ).
