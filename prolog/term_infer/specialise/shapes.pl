:- module(ti_shapes,
          [ answer_shape/3              % +Prover, +Key, ?Args
          ]).
:- use_module(library(apply), [foldl/4, maplist/2, maplist/3, maplist/4]).
:- use_module(library(assoc), [assoc_to_list/2, get_assoc/3]).
:- use_module(library(lists), [member/2]).
:- use_module(library(terms), [mapargs/3]).
:- use_module('../analysis/fixpoint', [fixpoint/5]).
:- use_module('../ir/flat', [flat_clauses/3, flat_component/3]).
:- use_module(prover_state, [prover_flat/2, prover_recall/3, prover_remember/3]).

/** <module> The functors that all the answers of a predicate have in common */

%!  answer_shape(+Prover, +Key, ?Args) is semidet.
%
%   Unify Args with a term of which every answer of Key is an instance. Its
%   variables are distinct, so this builds no cyclic term.

answer_shape(Prover, Key, Args) :-
    ground_shape(Prover, Key, Shape),
    opened(Shape, Args).

ground_shape(Prover, Key, Shape) :-
    (   prover_recall(Prover, shape(Key), Known)
    ->  Shape = Known
    ;   prover_flat(Prover, Flat),
        flat_component(Flat, Key, Component),
        fixpoint(Flat, Component, none, widened(Prover), Values),
        assoc_to_list(Values, Pairs),
        forall(member(Own-Found, Pairs), prover_remember(Prover, shape(Own), Found)),
        memberchk(Key-Shape, Pairs)
    ).

% A ground shape is `none` or a list of `any`, atomic(Constant) and
% compound(Term), the arguments of Term being such again.
widened(Prover, Values, Key, Shape) :-
    prover_flat(Prover, Flat),
    flat_clauses(Flat, Key, Clauses),
    get_assoc(Key, Values, Old),
    foldl(clause_shape(Prover, Values), Clauses, Old, Shape).

clause_shape(Prover, Values, Clause, Old, New) :-
    (   Old \== none,
        maplist(==(any), Old)
    ->  New = Old
    ;   copy_term(Clause, clause(Args, Goals)),
        maplist(goal_shape(Prover, Values), Goals)
    ->  maplist(outline(3), Args, Own),
        (   Old == none
        ->  New = Own
        ;   maplist(common, Old, Own, New)
        )
    ;   New = Old
    ).

goal_shape(Prover, Values, Goal) :-
    (   ( Goal = call(Key, Args, _) ; Goal = answer(Key, Args) )
    ->  (   get_assoc(Key, Values, Ground)
        ->  true
        ;   ground_shape(Prover, Key, Ground)
        ),
        opened(Ground, Args)
    ;   Goal = unify(X, Y)
    ->  X = Y
    ;   Goal \== fail
    ).

outline(Depth, Term, Shape) :-
    (   atomic(Term)
    ->  Shape = atomic(Term)
    ;   compound(Term),
        Depth > 0
    ->  Below is Depth - 1,
        mapargs(outline(Below), Term, Inner),
        Shape = compound(Inner)
    ;   Shape = any
    ).

common(A, B, Shape) :-
    (   A == B
    ->  Shape = A
    ;   A = compound(S),
        B = compound(T),
        compound_name_arguments(S, Name, Ss),
        compound_name_arguments(T, Name, Ts),
        maplist(common, Ss, Ts, Us)
    ->  compound_name_arguments(U, Name, Us),
        Shape = compound(U)
    ;   Shape = any
    ).

opened(Shape, Args) :-
    Shape \== none,
    maplist(opened_term, Shape, Fresh),
    Args = Fresh.

opened_term(any, _).
opened_term(atomic(Constant), Constant).
opened_term(compound(Inner), Term) :-
    mapargs(opened_term, Inner, Term).
