:- module(ti_bench_recording,
          [ recorded_operations/2       % +Programs, -Operations
          ]).
:- use_module(library(apply), [foldl/4, foldl/5, maplist/3]).
:- use_module(library(lists), [append/2, append/3, member/2, nth0/3]).
:- use_module(library(prolog_wrap), [unwrap_predicate/2, wrap_predicate/4]).
:- use_module(library(solution_sequences), [limit/2]).
:- use_module('../../prolog/term_infer', [term_infer/3]).
:- use_module('../../prolog/term_infer/base/kernel', [poly_hull/3, poly_project/3]).

/** <module> The operations of real analyses

A fixpoint runs inside the kernel, so it is recorded whole and then spelt out:
the projections and hulls are those of its last iteration, with the bounds of
the natural numbers written down.
*/

:- thread_local seen/1.

%!  recorded_operations(+Programs, -Operations) is det.
%
%   Programs is a list of File-Dialect. Operations is a list of
%   projection(Width, Poly, Kept), which keeps the variables below Kept,
%   hull(Width, Poly1, Poly2) and pos(Goal).

recorded_operations(Programs, Operations) :-
    setup_call_cleanup(forall(watched(Head), watch(Head)),
                       forall(member(File-Dialect, Programs), analyse(File, Dialect)),
                       forall(watched(Head), unwatch(Head))),
    findall(Operation, ( retract(seen(Call)), operation(Call, Operation) ), Operations).

analyse(File, Dialect) :-
    catch(setup_call_cleanup(asserta(user:thread_message_hook(_, warning, _), Silence),
                             term_infer(File, _, [threads(1), dialect(Dialect)]),
                             erase(Silence)),
          error(Formal, Context),
          print_message(warning, error(Formal, Context))).

watched(size_relations(_, _, _, _, _, _, _)).
watched(pos(_, _)).
watched(pos_exists(_, _, _)).
watched(pos_forall(_, _, _)).
watched(pos_entails(_, _)).

watch(Head) :-
    wrap_predicate(ti_kernel:Head, recording, Wrapped,
                   ti_bench_recording:noted(Head, Wrapped)).

unwatch(Head) :-
    functor(Head, Name, Arity),
    unwrap_predicate(ti_kernel:Name/Arity, recording).

:- public noted/2.

noted(Head, Wrapped) :-
    (   call(Wrapped)
    ->  assertz(seen(Head))
    ;   assertz(seen(Head)),
        fail
    ).

operation(size_relations(Domain, Arities, Clauses, _, _, Polys, Status), Operation) :-
    !,
    Status == exact,
    nth0(P, Arities, Arity),
    findall(Projection,
            ( member(clause(P, Head, Body), Clauses),
              limit(4, projection(Domain, Polys, Head, Body, Projection))
            ),
            Projections),
    (   member(Operation, Projections)
    ;   maplist(shadow, Projections, [First|Shadows]),
        foldl(hull(Arity), Shadows, Hulls, First, _),
        member(Operation, Hulls)
    ).
operation(Goal, pos(Goal)).

shadow(projection(_, Poly, Kept), Shadow) :-
    Last is Kept-1,
    findall(V, between(0, Last, V), Keep),
    poly_project(Poly, Keep, Shadow).

hull(Width, B, hull(Width, A, B), A, Hull) :-
    poly_hull(A, B, Hull).

% One path through the clause. The head's arguments come first, and the
% clause's variables that occur are numbered after them.
projection(Domain, Polys, Head, Body, projection(Width, Poly, Arity)) :-
    length(Head, Arity),
    findall(eq(e(C, [-1*head(I)|Monomials])), nth0(I, Head, e(C, Monomials)), Equations),
    phrase(path(Body, Polys), Constraints),
    append(Equations, Constraints, Named),
    findall(V, ( member(Constraint, Named), constraint_variable(Constraint, V), integer(V) ), Vs),
    sort(Vs, Locals),
    findall(head(I), nth0(I, Head, _), Arguments),
    append(Arguments, Locals, Vars),
    length(Vars, Width),
    maplist(numbered(Vars), Named, Numbered),
    findall(ge(e(0, [V])), ( Domain == natural, nth0(V, Vars, _) ), Bounds),
    append(Numbered, Bounds, Poly).

path([], _) --> [].
path([Goal|Goals], Polys) --> goal(Goal, Polys), path(Goals, Polys).

goal(eq(E), _) --> [eq(E)].
goal(ge(E), _) --> [ge(E)].
goal(step(_, _, _), _) --> [].
goal(or(A, B), Polys) --> ( path(A, Polys) ; path(B, Polys) ).
goal(rel(P, Exprs), Polys) --> { nth0(P, Polys, Poly) }, goal(in(Poly, Exprs), Polys).
goal(in(Poly, Exprs), _) --> foldl(instance(Exprs), Poly).

instance(Exprs, Constraint0) -->
    { Constraint0 =.. [Relation, e(C0, Monomials)],
      foldl(substituted(Exprs), Monomials, Lists, C0, C),
      append(Lists, Substituted),
      Constraint =.. [Relation, e(C, Substituted)]
    },
    [Constraint].

substituted(Exprs, Monomial, Scaled, C0, C) :-
    monomial(Monomial, K, V),
    nth0(V, Exprs, e(D, Monomials)),
    C is C0+K*D,
    findall(KL*W, ( member(M, Monomials), monomial(M, L, W), KL is K*L ), Scaled).

monomial(K*V, K, V) :- !.
monomial(V, 1, V).

constraint_variable(Constraint, V) :-
    arg(1, Constraint, e(_, Monomials)),
    member(Monomial, Monomials),
    monomial(Monomial, _, V).

numbered(Vars, Constraint0, Constraint) :-
    Constraint0 =.. [Relation, e(C, Monomials0)],
    findall(K*I, ( member(M, Monomials0), monomial(M, K, V), nth0(I, Vars, V) ), Monomials),
    Constraint =.. [Relation, e(C, Monomials)].
