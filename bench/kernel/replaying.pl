:- module(ti_bench_replaying,
          [ engine/2,                   % +Kind, -Engine
            operation_goal/3            % +Engine, +Operation, -Goal
          ]).
:- use_module(library(apply), [exclude/3, foldl/4, maplist/2, maplist/3, maplist/5]).
:- use_module(library(clpb), [sat/1, taut/2]).
:- use_module(library(lists), [append/2, append/3, nth0/3]).
:- use_module('../../prolog/term_infer/base/kernel', [pos_nodes/3]).
:- use_module('../../tests/base/linear', [first/2]).
:- use_module('../../tests/base/ppl', [have_ppl/0, ppl_constraints/2]).
:- use_module('../../tests/base/rationals', [clpq_comparisons/4, have_clpq/0]).

/** <module> A recorded operation as a goal for each engine
*/

%!  engine(+Kind, -Engine) is multi.
%
%   Engine is installed, and has the operations of Kind.

engine(_, kernel).
engine(Kind, ppl) :- Kind \== pos, have_ppl.
engine(Kind, clpq) :- Kind \== pos, have_clpq.
engine(pos, clpb).

%!  operation_goal(+Engine, +Operation, -Goal) is det.
%
%   Goal does Operation and nothing else: all translation is done here.

operation_goal(kernel, Operation, ti_kernel:Goal) :- kernel_goal(Operation, Goal).
operation_goal(ppl, Operation, ti_test_ppl:Goal) :- ppl_goal(Operation, Goal).
operation_goal(clpq, Operation, ti_bench_replaying:Goal) :- clpq_goal(Operation, Goal).
operation_goal(clpb, pos(Call), ti_bench_replaying:Goal) :- clpb_goal(Call, Goal).

kernel_goal(projection(_, Poly, Kept), poly_project(Poly, Keep, _)) :- first(Kept, Keep).
kernel_goal(hull(_, A, B), poly_hull(A, B, _)).
kernel_goal(pos(Goal), Goal).

ppl_goal(projection(Width, Poly, Kept), ppl_project(Width, Constraints, Unwanted, _)) :-
    ppl_constraints(Poly, Constraints),
    Last is Width-1,
    findall('$VAR'(V), between(Kept, Last, V), Unwanted).
ppl_goal(hull(Width, A, B), ppl_hull(Width, As, Bs, _)) :-
    ppl_constraints(A, As),
    ppl_constraints(B, Bs).

clpq_goal(projection(Width, Poly, Kept), shadow(Comparisons, Keep)) :-
    length(Vars, Width),
    length(Keep, Kept),
    append(Keep, _, Vars),
    clpq_comparisons(Vars, 1, Poly, Comparisons).
% The hull is the shadow of a sum of scaled copies.
clpq_goal(hull(Width, A, B), shadow(Comparisons, Vars)) :-
    length(Vars, Width),
    maplist(sum, Vars, Xs, Ys, Sums),
    clpq_comparisons(Xs, S, A, As),
    clpq_comparisons(Ys, T, B, Bs),
    append([[S >= 0, T >= 0, S+T = 1], As, Bs, Sums], Comparisons).

sum(Z, X, Y, Z = X+Y).

:- public shadow/2.

shadow(Comparisons, Keep) :-
    maplist(ti_test_rationals:{}, Comparisons),
    term_variables(Keep, Free),
    ti_test_rationals:dump(Free, _, _).

% Variables is a partial list of Index-Variable.
clpb_goal(pos(F, _), sat(Expr)) :-
    boolean(_, F, Expr).
clpb_goal(pos_entails(F, G), taut(A =< B, _)) :-
    boolean(Variables, F, A),
    boolean(Variables, G, B).
clpb_goal(pos_exists(F, Keep, _), sat(Quantified)) :-
    boolean(Variables, F, Expr),
    quantified(Variables, Keep, Expr, Quantified).
clpb_goal(pos_forall(F, Keep, _), sat(~(Quantified))) :-
    boolean(Variables, F, Expr),
    quantified(Variables, Keep, ~(Expr), Quantified).

quantified(Variables, Keep, Expr, Quantified) :-
    once(length(Variables, _)),
    exclude(kept(Keep), Variables, Others),
    foldl(exists, Others, Expr, Quantified).

kept(Keep, I-_) :- memberchk(I, Keep).

exists(_-X, Expr, X^Expr).

boolean(_, true, 1) :- !.
boolean(_, false, 0) :- !.
boolean(Vs, I, X) :- integer(I), !, memberchk(I-X, Vs).
boolean(Vs, and(Fs), *(Es)) :- !, maplist(boolean(Vs), Fs, Es).
boolean(Vs, or(Fs), +(Es)) :- !, maplist(boolean(Vs), Fs, Es).
boolean(Vs, implies(F, G), A =< B) :- !, boolean(Vs, F, A), boolean(Vs, G, B).
boolean(Vs, iff(F, G), A =:= B) :- !, boolean(Vs, F, A), boolean(Vs, G, B).
boolean(Vs, apply(Pos, Arguments), Expr) :- !, diagram(Vs, Pos, Arguments, Expr).
boolean(Vs, Pos, Expr) :- diagram(Vs, Pos, none, Expr).

diagram(Vs, Pos, Arguments, Expr) :-
    pos_nodes(Pos, Root, Nodes),
    foldl(node(Vs, Arguments), Nodes, [true-1, false-0], Made),
    memberchk(Root-Expr, Made).

node(Vs, Arguments, node(Id, I, Low, High), Made, [Id-Expr|Made]) :-
    (   Arguments \== none
    ->  nth0(I, Arguments, Conjuncts),
        boolean(Vs, and(Conjuncts), X)
    ;   boolean(Vs, I, X)
    ),
    memberchk(Low-L, Made),
    memberchk(High-H, Made),
    choice(X, H, L, Expr).

choice(X, H, L, X) :- H-L == 1-0, !.
choice(X, H, L, X*H) :- L == 0, !.
choice(X, H, L, X+L) :- H == 1, !.
choice(X, H, L, X =< H) :- L == 1, !.
choice(X, H, L, X*H + ~(X)*L).
