:- module(ti_index,
          [ matching_clause/5           % +Context, +Key, +Clauses, @Args, -Clause
          ]).
:- use_module(library(lists), [append/3, member/2, nth1/3]).
:- use_module(library(pairs), [group_pairs_by_key/2, pairs_values/2]).
:- use_module('../base/budgets', [budget/2]).
:- use_module(context, [recall/3, remember/3, spend/2]).

/** <module> Clause indexing

A long predicate gets an index on an argument when it is first called with that
argument bound. Like reading the clauses, making an index costs no steps.
*/

%!  matching_clause(+Context, +Key, +Clauses, @Args, -Clause) is nondet.
%
%   Clause is each of Clauses, those of Key, whose head unifies with Args if
%   holes and constraints are ignored. Rename it before binding it.

matching_clause(Context, Key, Clauses, Args, Clause) :-
    length(Clauses, Count),
    budget(unindexed_clauses, Few),
    (   Count =< Few
    ->  Candidates = Clauses
    ;   nth1(Position, Args, Arg),
        principal_functor(Arg, Functor),
        indexed(Context, Key-Position, Clauses)
    ->  bucket(Context, Key-Position, Functor, Candidates)
    ;   Steps is Count >> 4,
        spend(Context, Steps),
        Candidates = Clauses
    ),
    next_match(Candidates, Args, First, Rest),
    matches(Rest, First, Args, Clause).

% Looking one clause ahead leaves no choice point after the last.
matches(Clauses, First, Args, Clause) :-
    (   next_match(Clauses, Args, Next, Rest)
    ->  ( Clause = First ; matches(Rest, Next, Args, Clause) )
    ;   Clause = First
    ).

next_match([Clause|Clauses], Args, Match, Rest) :-
    Clause = clause(Head, _, _),
    (   unifiable(Args, Head, _)
    ->  Match = Clause,
        Rest = Clauses
    ;   next_match(Clauses, Args, Match, Rest)
    ).

principal_functor(Term, Functor) :-
    (   compound(Term)
    ->  compound_name_arity(Term, Name, Arity),
        Functor = Name/Arity
    ;   atomic(Term),
        Functor = Term
    ).

% An index is of use if nearly all clauses have a functor to tell them apart.
indexed(Context, Index, Clauses) :-
    (   recall(Context, index(Index), Open)
    ->  true
    ;   Index = _-Position,
        keyed(Clauses, Position, 1, Keyed, Unkeyed),
        keysort(Keyed, Sorted),
        group_pairs_by_key(Sorted, Buckets),
        length(Unkeyed, Count),
        budget(unindexed_clauses, Few),
        (   Count =< Few,
            Buckets = [_, _|_]
        ->  forall(member(Functor-Bucket, Buckets),
                   remember(Context, bucket(Index, Functor), Bucket)),
            remember(Context, bucket(Index, _), Unkeyed),
            Open = true
        ;   Open = false
        ),
        remember(Context, index(Index), Open)
    ),
    Open == true.

keyed([], _, _, [], []).
keyed([Clause|Clauses], Position, N, Keyed0, Unkeyed0) :-
    Clause = clause(Head, _, _),
    nth1(Position, Head, Arg),
    (   principal_functor(Arg, Functor)
    ->  Keyed0 = [Functor-(N-Clause)|Keyed],
        Unkeyed0 = Unkeyed
    ;   Keyed0 = Keyed,
        Unkeyed0 = [N-Clause|Unkeyed]
    ),
    Next is N + 1,
    keyed(Clauses, Position, Next, Keyed, Unkeyed).

bucket(Context, Index, Functor, Clauses) :-
    (   recall(Context, bucket(Index, Functor), Keyed)
    ->  true
    ;   Keyed = []
    ),
    recall(Context, bucket(Index, _), Unkeyed),
    append(Unkeyed, Keyed, Numbered),
    keysort(Numbered, Sorted),
    pairs_values(Sorted, Clauses),
    length(Clauses, Count),
    Steps is Count >> 3,
    spend(Context, Steps).
