:- module(ti_patterns,
          [ call_pattern/5,             % +Precision, +Heads, @Args, -Pattern, -Actuals
            pattern_insts/2,            % +Pattern, -Insts
            key_heads/3                 % +Prover, +Key, -Heads
          ]).
:- use_module(library(apply), [include/3, maplist/3]).
:- use_module(library(lists), [member/2, reverse/2]).
:- use_module(library(pairs), [pairs_keys_values/3]).
:- use_module(prover_state, [prover_flat/2, prover_memoised/4, prover_model/2]).
:- use_module(shapes, [answer_shape/3]).
:- use_module('../base/memo', [memo_add/2, with_memo/2]).
:- use_module('../ir/flat', [flat_component/3]).
:- use_module('../ir/program', [program_definition/3]).
:- use_module(symbolic/instantiation, [term_inst/2, variables_insts/2]).

/** <module> Generalising a symbolic call

A call keeps a functor only where some clause head has one, since only there
can it rule out a clause. That leaves finitely many patterns, up to the names of
the functors that the program has.
*/

%!  key_heads(+Prover, +Key, -Heads) is det.
%
%   Heads are the argument lists of the clauses of Key, also as the
%   unification or the call at the start of each alternative leaves them.

key_heads(Prover, Key, Heads) :-
    prover_memoised(Prover, heads(Key), Heads, opened_heads(Prover, Key, Heads)).

opened_heads(Prover, Key, Heads) :-
    prover_model(Prover, Program),
    program_definition(Program, Key, clauses(_, Clauses)),
    findall(Args,
            ( member(clause(Args, Body, _), Clauses), opening(Body, Prover) ),
            All),
    with_memo(Seen, include(memo_add(Seen), All, Heads)).

opening(Body, Prover) :-
    (   (   Body = unify(X, Y, _)
        ;   Body = call(system:(==)/2, [X,Y], _)
        )
    ->  ignore(unify_with_occurs_check(X, Y))
    ;   Body = and(First, _)
    ->  opening(First, Prover)
    ;   ( Body = or(A, B) ; Body = if(A, _, B) )
    ->  ( opening(A, Prover) ; opening(B, Prover) )
    ;   Body = call(Key, Args, _),
        common_shape(Prover, Key, Args)
    ->  true
    ;   true
    ).

common_shape(Prover, Key, Args) :-
    prover_flat(Prover, Flat),
    flat_component(Flat, Key, component(_, false)),
    answer_shape(Prover, Key, Args).

%!  pattern_insts(+Pattern, -Insts) is det.
%
%   Insts are those of the whole arguments of a call under Pattern.

pattern_insts(Pattern, Insts) :-
    copy_term(Pattern, pattern(Args, Own)),
    term_variables(Args, Params),
    variables_insts(Params, Own),
    maplist(term_inst, Args, Insts).

%!  call_pattern(+Precision, +Heads, @Args, -Pattern, -Actuals) is det.
%
%   Pattern is pattern(Terms, Insts): Terms are Args with some subterms, the
%   Actuals, replaced by variables, whose Insts are listed in order. Heads
%   are as key_heads/3 gives them. Precision is precision(Depth,
%   Constants, Free): keep functors to that Depth, constants if Constants is
%   `true`, and the instantiation `free` if Free is.

call_pattern(precision(Depth, Constants, Free), Heads, Args, pattern(Terms, Insts),
             Actuals) :-
    shapes(Args, Heads, Depth-Constants, Terms, [], Reversed),
    reverse(Reversed, Pairs),
    pairs_keys_values(Pairs, Actuals, _),
    include(nonvar, Actuals, Hidden),
    term_variables(Hidden, Inside),
    (   member(Variable, Inside),
        term_inst(Variable, given)
    ->  Given = false
    ;   Given = true
    ),
    maplist(actual_inst(Inside, Free, Given), Actuals, Insts).

shapes([], _, _, [], Pairs, Pairs).
shapes([Arg|Args], Rows, Kept, [Term|Terms], Pairs0, Pairs) :-
    columns(Rows, Column, Rest),
    shape(Arg, Column, Kept, Term, Pairs0, Pairs1),
    shapes(Args, Rest, Kept, Terms, Pairs1, Pairs).

columns([], [], []).
columns([[First|Row]|Rows], Column0, [Row|Rest]) :-
    (   var(First)
    ->  Column0 = Column
    ;   Column0 = [First|Column]
    ),
    columns(Rows, Column, Rest).

shape(Arg, Column, Depth-Constants, Term, Pairs0, Pairs) :-
    (   (   Constants == true
        ->  nonvar(Arg)
        ;   compound(Arg)
        ),
        Depth > 0,
        Column \== []
    ->  (   compound(Arg)
        ->  compound_name_arguments(Arg, Name, Args),
            compound_name_arity(Arg, Name, Arity),
            rows(Column, Name, Arity, Rows),
            Below is Depth - 1,
            shapes(Args, Rows, Below-Constants, Terms, Pairs0, Pairs),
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
actual_inst(Inside, Free, Given, Actual, Inst) :-
    term_inst(Actual, Own),
    (   (   Own == free,
            (   Free == false
            ;   member(Variable, Inside),
                Variable == Actual
            )
        ;   Own == given,
            Given == false
        )
    ->  Inst = any
    ;   Inst = Own
    ).
