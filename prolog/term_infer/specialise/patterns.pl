:- module(ti_patterns,
          [ call_pattern/5,             % +Precision, +Heads, @Args, -Pattern, -Actuals
            key_heads/3                 % +Study, +Key, -Heads
          ]).
:- use_module(library(apply), [include/3, maplist/3]).
:- use_module(library(lists), [member/2, reverse/2]).
:- use_module(library(pairs), [pairs_keys_values/3]).
:- use_module(prover_state, [study_memo/4, study_program/2]).
:- use_module('../ir/program', [program_definition/3]).
:- use_module(symbolic/instantiation, [term_kind/2]).

/** <module> Generalising a symbolic call

A call keeps a functor only where some clause head has one, since only there
can it rule out a clause. That leaves finitely many patterns, up to the names of
the functors that the program has.
*/

%!  key_heads(+Study, +Key, -Heads) is det.
%
%   Heads are the argument lists of the clauses of Key, also as the
%   unifications at the start of each alternative leave them.

key_heads(Study, Key, Heads) :-
    study_memo(Study, heads(Key), Heads, opened_heads(Study, Key, Heads)).

opened_heads(Study, Key, Heads) :-
    study_program(Study, Program),
    program_definition(Program, Key, clauses(_, Clauses)),
    findall(Args, ( member(clause(Args, Body, _), Clauses), opening(Body) ), Heads).

opening(Body) :-
    (   (   Body = unify(X, Y, _)
        ;   Body = call(system:(==)/2, [X,Y], _)
        )
    ->  ignore(unify_with_occurs_check(X, Y))
    ;   Body = and(First, _)
    ->  opening(First)
    ;   ( Body = or(A, B) ; Body = if(A, _, B) )
    ->  ( opening(A) ; opening(B) )
    ;   true
    ).

%!  call_pattern(+Precision, +Heads, @Args, -Pattern, -Actuals) is det.
%
%   Pattern is pattern(Terms, Kinds): Terms are Args with some subterms, the
%   Actuals, replaced by variables, whose Kinds are listed in order. Heads
%   are as key_heads/3 gives them. Precision is precision(Depth, Free):
%   keep functors to that Depth, and the kind `free` if Free is `true`.

call_pattern(precision(Depth, Free), Heads, Args, pattern(Terms, Kinds),
             Actuals) :-
    shapes(Args, Heads, Depth, Terms, [], Reversed),
    reverse(Reversed, Pairs),
    pairs_keys_values(Pairs, Actuals, _),
    include(nonvar, Actuals, Hidden),
    term_variables(Hidden, Inside),
    (   member(Variable, Inside),
        term_kind(Variable, given)
    ->  Given = false
    ;   Given = true
    ),
    maplist(actual_kind(Inside, Free, Given), Actuals, Kinds).

shapes([], _, _, [], Pairs, Pairs).
shapes([Arg|Args], Rows, Depth, [Term|Terms], Pairs0, Pairs) :-
    columns(Rows, Column, Rest),
    shape(Arg, Column, Depth, Term, Pairs0, Pairs1),
    shapes(Args, Rest, Depth, Terms, Pairs1, Pairs).

columns([], [], []).
columns([[First|Row]|Rows], Column0, [Row|Rest]) :-
    (   var(First)
    ->  Column0 = Column
    ;   Column0 = [First|Column]
    ),
    columns(Rows, Column, Rest).

shape(Arg, Column, Depth, Term, Pairs0, Pairs) :-
    (   nonvar(Arg),
        Depth > 0,
        Column \== []
    ->  (   compound(Arg)
        ->  compound_name_arguments(Arg, Name, Args),
            compound_name_arity(Arg, Name, Arity),
            rows(Column, Name, Arity, Rows),
            Below is Depth - 1,
            shapes(Args, Rows, Below, Terms, Pairs0, Pairs),
            compound_name_arguments(Term, Name, Terms)
        ;   Term = Arg,
            Pairs = Pairs0
        )
    ;   var(Arg),
        member(Seen-Shared, Pairs0),
        Seen == Arg
    ->  Term = Shared,
        Pairs = Pairs0
    ;   Pairs = [Arg-Term|Pairs0]
    ).

rows([], _, _, []).
rows([Head|Heads], Name, Arity, Rows0) :-
    (   compound(Head),
        compound_name_arity(Head, Name, Arity)
    ->  compound_name_arguments(Head, _, Row),
        Rows0 = [Row|Rows]
    ;   Rows0 = Rows
    ),
    rows(Heads, Name, Arity, Rows).

% A variable that also occurs inside another actual shares with it unseen.
actual_kind(Inside, Free, Given, Actual, Kind) :-
    term_kind(Actual, Own),
    (   (   Own == free,
            (   Free == false
            ;   member(Variable, Inside),
                Variable == Actual
            )
        ;   Own == given,
            Given == false
        )
    ->  Kind = any
    ;   Kind = Own
    ).
