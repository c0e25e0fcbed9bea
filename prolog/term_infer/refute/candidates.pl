:- module(ti_candidates,
          [ candidate/4                 % +Context, +Question, +Range, -Args
          ]).
:- use_module(library(apply), [maplist/2]).
:- use_module(library(lists), [append/3, list_to_set/2, member/2, nth1/3]).
:- use_module(library(pairs), [pairs_keys_values/3]).
:- use_module(library(solution_sequences), [call_nth/2, limit/2]).
:- use_module('../base/budgets', [budget/2]).
:- use_module('../builtins/tables',
              [comparison/1, constraint_comparison/2, negated_comparison/2]).
:- use_module('../ir/body', [body_goal/2]).
:- use_module('../ir/question', [ground_instantiation/1]).
:- use_module('../machine/builtins', [builtin_body/3]).
:- use_module('../machine/context',
              [ endless_goal/2, first_time/2, fresh_number/2, key_goal/3,
                key_meaning/3, recall/3, remember/3, spend/2, spend_on/2, within/3
              ]).
:- use_module('../machine/holes', [decide/2]).
:- use_module('../machine/index', [matching_clause/5]).
:- use_module('../read/goals', [unqualified/4]).
:- use_module(queries, [query/5]).

/** <module> Queries worth trying

The most general query is unfolded, shortest derivations first, in the hope
that every test can be met. What a derivation has made of the query when it
recurses or succeeds is an input that gets that far. Nothing here has to be
right: each candidate is then run exactly.
*/

%!  candidate(+Context, +Question, +Range, -Args) is nondet.
%
%   Args are the arguments of a query of Question. Range is as in query/5.
%   No query is given twice.

candidate(Context, Question, Range, Args) :-
    fresh_number(Context, Search),
    question_parts(Question, Call, Unfolded, Instantiations),
    unfolded(Context, Call, Instantiations, Range),
    first_time(Context, unfolded(Search, Unfolded)),
    copy_term(Unfolded, Instance),
    query(Context, Range, Instantiations, Instance, Values),
    question_parts(Question, call(_, Args, _), Values, _),
    first_time(Context, query(Search, Args)).

question_parts(Question, call(Key, Args, none), Variables, Instantiations) :-
    copy_term(Question, question(Key, Args, Pairs)),
    pairs_keys_values(Pairs, Variables, Instantiations).

% Inputs that have answers read better than invented ones, so they come first,
% and the bare query only if it needs no input.
unfolded(_, _, Instantiations, _) :-
    \+ ( member(Instantiation, Instantiations),
         ground_instantiation(Instantiation)
       ).
unfolded(Context, Call, _, Range) :-
    Goals = [Call-[]],
    (   Task = task(Context, answers, cut_off(_), Range),
        budget(answered_inputs, inputs(Count, Length, Steps)),
        between(1, Count, Nth),
        within(Context, Steps, call_nth(unfold(Goals, Length, Task), Nth))
    ;   true
    ;   duplicate_term(cut_off(true), CutOff),
        budget(derivation_lengths, Lengths),
        member(Length, Lengths),
        arg(1, CutOff, true),
        nb_setarg(1, CutOff, false),
        unfold(Goals, Length, task(Context, recursions, CutOff, Range))
    ).

% unfold(+Goals, +Length, +Task) succeeds at each point of interest. A goal
% is paired with the keys of the calls that it is inside.
unfold([], _, _).
unfold([Body-Inside|Goals], Length, Task) :-
    step(Body, Inside, Goals, Length, Task).

step(true, _, Goals, Length, Task) :-
    unfold(Goals, Length, Task).
step(cut(_), _, Goals, Length, Task) :-
    unfold(Goals, Length, Task).
step(unify(X, Y, _), _, Goals, Length, Task) :-
    unify_with_occurs_check(X, Y),
    unfold(Goals, Length, Task).
step(and(A, B), Inside, Goals, Length, Task) :-
    step(A, Inside, [B-Inside|Goals], Length, Task).
step(or(A, B), Inside, Goals, Length, Task) :-
    arg(1, Task, Context),
    spend(Context, 1),
    member(Branch, [A, B]),
    step(Branch, Inside, Goals, Length, Task).
step(if(C, T, E), Inside, Goals, Length, Task) :-
    step(or(and(C, T), and(failed(C), E)), Inside, Goals, Length, Task).
step(soft_if(C, T, E), Inside, Goals, Length, Task) :-
    step(if(C, T, E), Inside, Goals, Length, Task).
step(not(G), Inside, Goals, Length, Task) :-
    step(if(G, fail, true), Inside, Goals, Length, Task).
step(failed(C), Inside, Goals, Length, Task) :-
    (   C = call(system:Name/2, Args, Site),
        negated_comparison(Name, Opposite)
    ->  step(call(ti_models:Opposite/2, Args, Site), Inside, Goals, Length,
             Task)
    ;   unfold(Goals, Length, Task)
    ).
step(scope(G), Inside, Goals, Length, Task) :-
    step(G, Inside, Goals, Length, Task).
step(findall(_, G, _), Inside, Goals, Length, Task) :-
    step(or(and(G, fail), true), Inside, Goals, Length, Task).
step(catch(G, _, Recovery), Inside, Goals, Length, Task) :-
    step(or(G, Recovery), Inside, Goals, Length, Task).
step(call(Key, Args, _), Inside, Goals, Length, Task) :-
    arg(1, Task, Context),
    spend_on(Context, Args),
    key_meaning(Context, Key, Meaning),
    called(Meaning, Key, Args, Inside, Goals, Length, Task).

called(clauses(_), Key, _, Inside, _, _, task(_, recursions, _, _)) :-
    memberchk(Key, Inside).
called(clauses(Clauses), Key, Args, Inside, Goals, Length, Task) :-
    Task = task(Context, _, CutOff, _),
    (   Length =:= 0
    ->  nb_setarg(1, CutOff, true),
        fail
    ;   Shorter is Length - 1,
        likely_clause(Task, Key, Clauses, Args, clause(Head0, Body0, _)),
        spend_on(Context, Head0-Body0),
        copy_term(Head0-Body0, Head-Body),
        unify_with_occurs_check(Args, Head),
        step(Body, [Key|Inside], Goals, Shorter, Task)
    ).
called(facts, _, _, _, Goals, Length, Task) :-
    unfold(Goals, Length, Task).
called(tabled, _, _, _, _, _, _).
called(builtin(Indicator), _, Args, Inside, Goals, Length, Task) :-
    Task = task(Context, _, _, Range),
    key_goal(Indicator, Args, Goal),
    hopeful(Goal, Range, Goals, Context),
    decide(builtin_body(Context, Goal, Body), Outcome),
    (   Outcome == true
    ->  step(Body, Inside, Goals, Length, Task)
    ;   unfold(Goals, Length, Task)
    ).

% Of many clauses only some facts are tried, so that steps are left for the
% rules, and the rules that are likely to loop come first.
likely_clause(task(Context, Aim, _, _), Key, Clauses, Args, Clause) :-
    length(Clauses, Count),
    budget(clauses_tried, Few),
    (   Count =< Few
    ->  matching_clause(Context, Key, Clauses, Args, Clause)
    ;   Aim == recursions,
        suspects(Context, Key, Clauses, Suspects),
        member(Clause, Suspects)
    ;   duplicate_term(facts(0), Tried),
        matching_clause(Context, Key, Clauses, Args, Clause),
        (   Clause = clause(_, true, _)
        ->  Tried = facts(Facts0),
            Facts0 < Few,
            Facts is Facts0 + 1,
            nb_setarg(1, Tried, Facts)
        ;   true
        )
    ).

suspects(Context, Key, Clauses, Suspects) :-
    (   recall(Context, suspects(Key), Suspects)
    ->  true
    ;   budget(clauses_tried, Few),
        findall(Clause,
                limit(Few, ( member(Clause, Clauses), suspect(Key, Clause) )),
                Suspects),
        remember(Context, suspects(Key), Suspects)
    ).

% The clause calls its own predicate with no part of any argument in its place.
suspect(Key, clause(Head, Body, _)) :-
    body_goal(Body, call(Key, Args, _)),
    \+ ( nth1(N, Head, Whole),
         nth1(N, Args, Part),
         var(Part),
         Part \== Whole,
         term_variables(Whole, Parts),
         member(Variable, Parts),
         Variable == Part
       ),
    !.

% hopeful(+Goal, +Range, +Later, +Context) binds inputs so that Goal may
% succeed. Numbers are small, or next to those in Goal and the Later goals.
% A goal of the caller's is blamed only once the program's own loops are tried.
hopeful(Goal, Range, Later, Context) :-
    (   needs(Goal, Need)
    ->  supply(Need, Context-Later)
    ;   Range == unusual,
        Goal = '$goal'(Qualified, [])
    ->  unqualified(_, Qualified, _, Called),
        endless_goal(Context, Called)
    ;   true
    ).

needs(_ is X, numbers(X)).
needs(succ(X, Y), numbers(X)) :- var(Y).
needs(plus(X, Y, _), numbers(X+Y)).
needs(between(Low, High, _), numbers(Low+High)).
needs(integer(X), numbers(X)) :- var(X).
needs(number(X), numbers(X)) :- var(X).
needs(must_be(_, X), one_of(X, [1, 0, [], [a], a])).
needs(functor(T, Name, _), one_of(T, [f(_), a])) :- var(Name).
needs(functor(T, _, N), numbers(N)) :- var(T).
needs(T =.. List, one_of(T, [f(_), a])) :- \+ is_list(List).
needs(X == Y, equal(X, Y)).
needs(X \= Y, constants(X, Y)).
needs(dif(X, Y), constants(X, Y)).
needs(atom(X), one_of(X, [a])).
needs(atomic(X), one_of(X, [a])).
needs(nonvar(X), one_of(X, [a, [_|_], 1])).
needs(ground(X), one_of(X, [a, 1])).
needs(compound(X), one_of(X, [f(_)])).
needs(is_list(X), one_of(X, [[], [_]])).
needs(Goal, numbers(X-Y)) :-
    Goal =.. [Name, X, Y],
    (   comparison(Name)
    ;   constraint_comparison(Name, _),
        Name \== (#=)
    ).

supply(numbers(Expression), Context-Later) :-
    term_variables(Expression, Variables),
    (   Variables == []
    ->  true
    ;   budget(nearby_numbers, Most),
        findall(N,
                limit(Most, ( near(Expression, 3, N) ; near_later(Later, N) )),
                Near),
        append([1, 0, -1, 2], Near, Numbers0),
        list_to_set(Numbers0, Numbers),
        maplist(chosen(Context, Numbers), Variables)
    ).
supply(one_of(X, Values), _) :-
    (   var(X)
    ->  member(X, Values)
    ;   true
    ).
supply(equal(X, Y), _) :-
    unify_with_occurs_check(X, Y).
supply(constants(X, Y), _) :-
    supply(one_of(X, [a, b, 1]), _),
    supply(one_of(Y, [b, a, 1]), _).

chosen(Context, Numbers, N) :-
    member(N, Numbers),
    spend(Context, 1).

near_later([Body-_|_], N) :-
    budget(nearby_comparisons, Most),
    limit(Most, body_goal(Body, call(system:Name/2, Args, _))),
    comparison(Name),
    member(Arg, Args),
    near(Arg, 1, N).

near(Term, Depth, N) :-
    (   integer(Term)
    ->  member(Offset, [0, 1, -1]),
        N is Term + Offset
    ;   compound(Term),
        Depth > 0,
        Deeper is Depth - 1,
        arg(_, Term, Arg),
        near(Arg, Deeper, N)
    ).
