:- module(ti_constants,
          [ constant_heights/3          % +Residual, +Steps, -Weights
          ]).
:- use_module(library(apply), [foldl/4]).
:- use_module(library(assoc),
              [assoc_to_list/2, empty_assoc/1, get_assoc/3, list_to_assoc/2,
               put_assoc/4]).
:- use_module(library(lists), [append/3, max_list/2, member/2, nth1/3]).
:- use_module(library(pairs), [group_pairs_by_key/2]).
:- use_module('../../ir/flat', [flat_clauses/3, flat_component/3]).
:- use_module('../../ir/graph', [components/2]).
:- use_module('../../specialise/residual', [residual_flat/2, residual_spend/2]).
:- use_module('../../specialise/step',
              [is_self_loop/1, step_args/2, step_goals/2, step_params/2]).

/** <module> Weights for constants

The goals of each step are looked up in the program's tables, to see which
constant follows which. A constant then weighs its height in that graph, so
recursion over an acyclic table descends. This only suggests a norm.
*/

%!  constant_heights(+Residual, +Steps, -Weights) is nondet.
%
%   Weights is a list of Constant-Height, for one way to follow an argument.

constant_heights(Residual, Steps, Weights) :-
    findall(Track-(From-To), transition(Residual, Steps, Track, From, To), All),
    sort(All, Sorted),
    group_pairs_by_key(Sorted, Tracks),
    (   Tracks = [_,_|_],
        findall(Edge, member(_-Edge, Sorted), Edges)
    ;   member(_-Edges, Tracks)
    ),
    heights(Edges, Weights),
    \+ \+ ( member(_-Height, Weights), Height > 0 ).

transition(Residual, Steps, I-J, From, To) :-
    member(Original, Steps),
    copy_term(Original, Step),
    step_params(Step, Params),
    step_goals(Step, Goals),
    step_args(Step, Args),
    looked_up(Goals, Residual, 0),
    nth1(I, Params, Param),
    constant(Param, From),
    (   is_self_loop(Step)
    ->  J = I
    ;   true
    ),
    nth1(J, Args, Arg),
    constant(Arg, To),
    From \== To.

% A walk over a list is at its first element.
constant(Term, Constant) :-
    (   nonvar(Term),
        Term = [Constant|_]
    ->  true
    ;   Constant = Term
    ),
    atomic(Constant).

% To read one table is free. Cost is that of a row of each further one.
looked_up([], _, _).
looked_up([Goal|Goals], Residual, Cost) :-
    (   ( Goal = answer(Key, Args) ; Goal = call(Key, Args, _) ),
        residual_flat(Residual, Flat),
        flat_component(Flat, Key, component(_, false))
    ->  flat_clauses(Flat, Key, Clauses),
        member(Clause, Clauses),
        residual_spend(Residual, Cost),
        copy_term(Clause, clause(Head, Body)),
        unify_with_occurs_check(Args, Head),
        append(Body, Goals, Rest),
        (   Body == []
        ->  looked_up(Rest, Residual, 1)
        ;   residual_spend(Residual, 1),
            looked_up(Rest, Residual, Cost)
        )
    ;   Goal = or(Left, Right)
    ->  member(Branch, [Left, Right]),
        residual_spend(Residual, 1),
        append(Branch, Goals, Rest),
        looked_up(Rest, Residual, Cost)
    ;   (   Goal = unify(X, Y)
        ->  unify_with_occurs_check(X, Y)
        ;   Goal \== fail
        ),
        looked_up(Goals, Residual, Cost)
    ).

heights(Edges, Weights) :-
    findall(To-[], member(_-To, Edges), Leaves0),
    sort(Leaves0, Leaves),
    sort(Edges, Sorted),
    group_pairs_by_key(Sorted, Inner),
    list_to_assoc(Leaves, Graph0),
    foldl(put_pair, Inner, Graph0, Graph),
    assoc_to_list(Graph, Pairs),
    components(Pairs, Components),
    empty_assoc(Empty),
    foldl(component_height(Graph), Components, Empty, Heights),
    assoc_to_list(Heights, Weights).

put_pair(Key-Value, Assoc0, Assoc) :-
    put_assoc(Key, Assoc0, Value, Assoc).

component_height(Graph, component(Constants, _), Heights0, Heights) :-
    findall(Above,
            (   member(Constant, Constants),
                get_assoc(Constant, Graph, Successors),
                member(Successor, Successors),
                get_assoc(Successor, Heights0, Below),
                Above is Below + 1
            ),
            Bounds),
    max_list([0|Bounds], Height),
    findall(Constant-Height, member(Constant, Constants), Pairs),
    foldl(put_pair, Pairs, Heights0, Heights).
