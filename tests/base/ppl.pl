:- module(ti_test_ppl,
          [ have_ppl/0,
            ppl_constraints/2,          % +Poly, -Constraints
            ppl_project/4,              % +Width, +Constraints0, +Unwanted, -Constraints
            ppl_hull/4,                 % +Width, +Constraints1, +Constraints2, -Constraints
            ppl_widen/4,                % +Width, +Constraints1, +Constraints2, -Constraints
            ppl_equivalent/3            % +Width, +Constraints1, +Constraints2
          ]).
:- use_module(library(apply), [foldl/4, maplist/3]).
:- use_module(library(lists), [member/2]).

/** <module> The operations on polyhedra, by the Parma Polyhedra Library
*/

%!  have_ppl is semidet.
%
%   PPL's interface is installed for this Prolog, and the rest of this module works.

ppl_library(File) :-
    current_prolog_flag(home, Home),
    sub_atom(Home, 0, _, _, '/usr/lib'),        % built for the system's Prolog
    member(Pattern, ['/usr/lib/*/ppl/libppl_swiprolog.so', '/usr/lib*/ppl/libppl_swiprolog.so']),
    expand_file_name(Pattern, [File|_]),
    !.

:- if(ppl_library(_)).
:- ppl_library(File), use_foreign_library(File).
% PPL makes the whole process round floats upwards, which its exact polyhedra do not need.
:- initialization(( ppl_initialize, ppl_restore_pre_PPL_rounding )).
have_ppl.
:- else.
:- dynamic
    have_ppl/0,
    ppl_new_C_Polyhedron_from_space_dimension/3,
    ppl_Polyhedron_add_constraints/2,
    ppl_Polyhedron_get_minimized_constraints/2,
    ppl_Polyhedron_unconstrain_space_dimensions/2,
    ppl_Polyhedron_poly_hull_assign/2,
    ppl_Polyhedron_H79_widening_assign/2,
    ppl_Polyhedron_equals_Polyhedron/2,
    ppl_delete_Polyhedron/1.
:- endif.

%!  ppl_constraints(+Poly, -Constraints) is det.
%
%   Constraints is Poly in PPL's syntax.

ppl_constraints(Poly, Constraints) :-
    maplist(constraint, Poly, Constraints).

constraint(eq(e(C, Monomials)), Sum = 0) :- foldl(monomial, Monomials, C, Sum).
constraint(ge(e(C, Monomials)), Sum >= 0) :- foldl(monomial, Monomials, C, Sum).

monomial(K*V, Sum, Sum+K*'$VAR'(V)) :- !.
monomial(V, Sum, Sum+'$VAR'(V)).

%!  ppl_project(+Width, +Constraints0, +Unwanted, -Constraints) is det.
%!  ppl_hull(+Width, +Constraints1, +Constraints2, -Constraints) is det.
%!  ppl_widen(+Width, +Constraints1, +Constraints2, -Constraints) is det.
%!  ppl_equivalent(+Width, +Constraints1, +Constraints2) is semidet.
%
%   From constraints to constraints. Unwanted is a list of '$VAR'(N).

ppl_project(Width, Constraints0, Unwanted, Constraints) :-
    new(Width, Constraints0, P),
    ppl_Polyhedron_unconstrain_space_dimensions(P, Unwanted),
    result(P, Constraints).

ppl_hull(Width, A, B, Constraints) :-
    new(Width, A, P),
    new(Width, B, Q),
    ppl_Polyhedron_poly_hull_assign(P, Q),
    ppl_delete_Polyhedron(Q),
    result(P, Constraints).

ppl_widen(Width, A, B, Constraints) :-
    new(Width, A, P),
    new(Width, B, Q),
    ppl_Polyhedron_poly_hull_assign(Q, P),
    ppl_Polyhedron_get_minimized_constraints(Q, _),
    ppl_Polyhedron_H79_widening_assign(Q, P),
    ppl_delete_Polyhedron(P),
    result(Q, Constraints).

ppl_equivalent(Width, A, B) :-
    new(Width, A, P),
    new(Width, B, Q),
    call_cleanup(ppl_Polyhedron_equals_Polyhedron(P, Q),
                 ( ppl_delete_Polyhedron(P), ppl_delete_Polyhedron(Q) )).

new(Width, Constraints, P) :-
    ppl_new_C_Polyhedron_from_space_dimension(Width, universe, P),
    ppl_Polyhedron_add_constraints(P, Constraints).

result(P, Constraints) :-
    ppl_Polyhedron_get_minimized_constraints(P, Constraints),
    ppl_delete_Polyhedron(P).
