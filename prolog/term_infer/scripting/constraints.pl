:- module(ti_constraints,
          [ polyhedron_constraints/3,   % +Polyhedron, +Args, -Constraints
            loop_constraints/3          % +Polyhedron, +Args, -Constraints
          ]).
:- use_module(library(apply), [exclude/3, maplist/3, partition/4]).
:- use_module(library(lists), [max_member/2]).
:- use_module(library(pairs), [pairs_values/2]).
:- use_module('../analysis/linear_expressions', [expr_term/3]).

/** <module> The kernel's polyhedra in library(clpq) syntax

Each side of a constraint is a sum with positive coefficients. Constraints are
ordered by their last argument, and an equation has that on its left.
*/

%!  polyhedron_constraints(+Polyhedron, +Args, -Constraints) is det.
%!  loop_constraints(+Polyhedron, +Args, -Constraints) is det.
%
%   Constraints is Polyhedron with the Ith of Args for variable I, less the
%   bounds that all sizes have. A loop is written as the paper writes it, with
%   `Y<X` for `Y+1=<X`: sizes are integers.

polyhedron_constraints(Polyhedron, Args, Constraints) :-
    constraints(weak, Polyhedron, Args, Constraints).

loop_constraints(Polyhedron, Args, Constraints) :-
    constraints(strict, Polyhedron, Args, Constraints).

constraints(Style, Polyhedron, Args, Constraints) :-
    (   memberchk(ge(e(-1, [])), Polyhedron)
    ->  Constraints = [0=1]
    ;   exclude(implicit, Polyhedron, Explicit),
        maplist(constraint(Style, Args), Explicit, Pairs),
        keysort(Pairs, Sorted),
        pairs_values(Sorted, Constraints)
    ).

implicit(ge(e(Constant, Monomials))) :-
    Constant >= 0,
    sides(Monomials, _, []).

constraint(Style, Args, Constraint, Last-Term) :-
    Constraint =.. [Relation, e(Constant, Monomials)],
    sides(Monomials, Gains, Losses),
    last_variable(Monomials, Last),
    (   Style-Relation-Constant == strict-ge-(-1)
    ->  Term = (Small < Large),
        Offset = 0
    ;   Relation == ge
    ->  Term = (Small =< Large),
        Offset = Constant
    ;   last_variable(Gains, Last)
    ->  Term = (Large = Small),
        Offset = Constant
    ;   Term = (Small = Large),
        Offset = Constant
    ),
    Gain is max(0, Offset),
    Loss is max(0, -Offset),
    expr_term(Args, e(Gain, Gains), Large),
    expr_term(Args, e(Loss, Losses), Small).

sides(Monomials, Gains, Losses) :-
    partition(gain, Monomials, Gains, Negative),
    maplist(negated, Negative, Losses).

gain(Monomial) :-
    \+ ( Monomial = K*_, K < 0 ).

negated(K*V, Opposite*V) :-
    Opposite is -K.

last_variable(Monomials, Last) :-
    maplist(variable, Monomials, Variables),
    max_member(Last, [-1|Variables]).

variable(Monomial, V) :-
    (   Monomial = _*Scaled
    ->  V = Scaled
    ;   V = Monomial
    ).
