:- module(ti_refute_answers,
          [ sequel_loops/6,             % +Context, +Effort, @Call, @Continuation,
                                        % -Hang, -Lemmas
            answers_refused/2,          % +Context, @Continuation
            answers_lost/3,             % +Context, @Call, @Continuation
            query_stalls/5,             % +Context, +Key, @Args, +Repeated, -Hang
            notes_hang/2                % +Notes, -Hang
          ]).
:- use_module(library(apply), [partition/4]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module(library(pairs), [map_list_to_pairs/3, pairs_values/2]).
:- use_module(library(terms), [term_size/2]).
:- use_module('../base/budgets', [budget/2]).
:- use_module('../machine/context', [key_meaning/3, spend_on/2, within/3]).
:- use_module('../machine/continuation',
              [ continuation_sequel/2, only_sequel/1, overflow_passes/1,
                remainder/3
              ]).
:- use_module('../machine/error_freedom', [error_free_after/3]).
:- use_module('../machine/holes', [has_holes/1]).
:- use_module('../machine/index', [matching_clause/5]).
:- use_module('../machine/machine',
              [new_notes/2, notes_abandoned/1, notes_answer/1, search/6]).
:- use_module('../machine/purity', [body_class/3]).
:- use_module(closure/lemma, [lemma_data/3]).
:- use_module(closure/recurrent_set, [recurrent_set/5]).
:- use_module(sets/call_sets, [set_member/3]).
:- use_module(suggestions, [call_began/4, suggestion/6]).

/** <module> What becomes of the answers of a call that does not end

They matter twice. One that leads to a cut or an error stops the search after
all. And if only finitely many get through to the query, it hangs in silence,
which is a fault even where endless answers are not.

A *hang* is as in refutation_hang/2.
*/

%!  notes_hang(+Notes, -Hang) is det.
%
%   A search with Notes has come to a point after which it gives no answer.
%   A branch that it has abandoned may have endless ones.

notes_hang(Notes, Hang) :-
    (   notes_abandoned(Notes)
    ->  Hang = unknown
    ;   notes_answer(Notes)
    ->  Hang = after_answers
    ;   Hang = before_answers
    ).

%!  answers_lost(+Context, @Call, @Continuation) is semidet.
%
%   No answer of the error-free Call gets through Continuation, as it is
%   gathered in a list, or a goal that follows always fails.

answers_lost(Context, Call, Frames) :-
    remainder(Frames, Body, End),
    (   End = collect(_)
    ->  true
    ;   error_free_after(Context, Call, and(Body, cut(none)))
    ).

%!  answers_refused(+Context, @Continuation) is semidet.
%
%   Continuation begins with pure goals that have no solution, whatever is
%   bound before them. The order of pure goals does not matter to that, so the
%   most instantiated is resolved first. Deep in a recursion such as that of
%   naive reverse, this shows that what is built is too long already.

answers_refused(Context, Frames) :-
    remainder(Frames, Body, _),
    budget(refusal_steps, Steps),
    within(Context, Steps,
           ( pure_prefix([Body], Context, Pure),
             copy_term_nat(Pure, Goals),
             \+ solvable(Goals, [], Context)
           )).

pure_prefix([], _, []).
pure_prefix([Body|Bodies], Context, Pure) :-
    (   Body = and(A, B)
    ->  pure_prefix([A, B|Bodies], Context, Pure)
    ;   body_class(Context, Body, pure)
    ->  Pure = [Body|Rest],
        pure_prefix(Bodies, Context, Rest)
    ;   Pure = []
    ).

% Calls wait until nothing else is left. Terms may become cyclic, as in Prolog.
solvable([], Calls, Context) :-
    (   Calls == []
    ->  true
    ;   spend_on(Context, Calls),
        map_list_to_pairs(bound_cells, Calls, Pairs),
        sort(1, @>=, Pairs, [_-call(Key, Args, _)|Later]),
        pairs_values(Later, Others),
        key_meaning(Context, Key, Meaning),
        (   Meaning = clauses(Clauses)
        ->  matching_clause(Context, Key, Clauses, Args, clause(Head, Body0, _)),
            copy_term(Head-Body0, Args-Body),
            solvable([Body], Others, Context)
        ;   solvable([], Others, Context)
        )
    ).
solvable([Body|Bodies], Calls, Context) :-
    (   Body = call(_, _, _)
    ->  solvable(Bodies, [Body|Calls], Context)
    ;   pure_step(Body, Bodies, Next),
        solvable(Next, Calls, Context)
    ).

pure_step(true, Bodies, Bodies).
pure_step(mark(_), Bodies, Bodies).
pure_step(unify(X, X, _), Bodies, Bodies).
pure_step(and(A, B), Bodies, [A, B|Bodies]).
pure_step(or(A, B), Bodies, [Branch|Bodies]) :-
    member(Branch, [A, B]).
pure_step(scope(G), Bodies, [G|Bodies]).

bound_cells(call(_, Args, _), Cells) :-
    term_size(Args, All),
    term_variables(Args, Variables),
    length(Args, Arity),
    length(Variables, Open),
    Cells is All - 3 * (Arity + Open).

%!  sequel_loops(+Context, +Effort, @Call, @Continuation, -Hang, -Lemmas)
%!      is semidet.
%
%   Call does not end, and none of its answers makes Continuation cut or
%   raise an error. Call is followed a little further together with its
%   *sequel*, in the hope of a set that is recurrent with both. Lemmas are
%   those of the helpers.

sequel_loops(Context, Effort, Call, Frames, Hang, Lemmas) :-
    continuation_sequel(Frames, Body),
    arg(1, Call, Key),
    term_variables(Body, Carried),
    copy_term_nat(Carried-Body, Sequel),
    new_notes([], Notes),
    budget(sequel_steps(Effort), Steps),
    findall(Proof,
            within(Context, Steps,
                   search(Context, Call,
                          watch_rounds(Context, Effort, Key, Carried, Sequel), 0-[],
                          options([], Notes, Body), Proof)),
            [All]),
    partition(has_sequel, All, Own, Lemmas),
    (   member(Lemma, Own),
        lemma_data(strays, Lemma, true)
    ->  Hang = unknown
    ;   notes_hang(Notes, Hang)
    ).

has_sequel(Lemma) :-
    lemma_data(key, Lemma, with_sequel(_)).

watch_rounds(Context, Effort, Key, Carried, Sequel, call(Called, Args, Site),
             Frames, Count0-Earlier, Rounds, Verdict) :-
    (   Called == Key,
        only_sequel(Frames)
    ->  append(Carried, Args, Member),
        call_began(Context, Member, Site, Began),
        Count is Count0 + 1,
        Rounds = Count-[Began|Earlier],
        (   suggestion(Effort, Context, Key, Count0, [Began|Earlier],
                       suggestion(Set, Method, Steps)),
            set_member(Context, Set, sample([], Member, [])),
            within(Context, Steps,
                   recurrent_set(Context, with_sequel(Key), Set,
                                 [sequel(Sequel)|Method], Lemmas)),
            Lemmas = [Lemma|_],
            lemma_data(set, Lemma, Recurrent),
            set_member(Context, Recurrent, sample([], Member, []))
        ->  Verdict = found(Lemmas)
        ;   budget(sequel_rounds, Most),
            Count0 >= Most
        ->  Verdict = abandon
        ;   Verdict = proceed
        )
    ;   Rounds = Count0-Earlier,
        Verdict = proceed
    ).

%!  query_stalls(+Context, +Key, @Args, +Repeated, -Hang) is semidet.
%
%   The query of Key with Args comes to a call of Repeated that never ends or
%   answers again, as in left recursion.
%
%   Let a call run inside a variant of itself. Both have the same answers, after
%   the same work. If the inner one has given as many as the outer, and is asked
%   for another, then the outer waits for work that includes its own.

query_stalls(Context, Key, Args0, Repeated, Hang) :-
    copy_term(Args0, Args),
    new_notes([], Notes),
    budget(stall_steps, Steps),
    within(Context, Steps,
           search(Context, call(Key, Args, none), watch_counts(Repeated), [],
                  options([], Notes, none), stalled)),
    \+ notes_abandoned(Notes),
    notes_hang(Notes, Hang).

% The history pairs each running call of Key with a count of its answers.
watch_counts(Key, call(Called, Args, Site), Frames, Running0, Running, Verdict) :-
    (   Called == Key,
        Site \== counted,
        \+ has_holes(Args),
        overflow_passes(Frames)
    ->  copy_term(Args, Began),
        duplicate_term(answers(0), Count),
        Running = [Began-Count|Running0],
        (   member(Variant-Outer, Running0),
            Variant =@= Began
        ->  true
        ;   Outer = none
        ),
        (   Outer == Count
        ->  Verdict = found(stalled)
        ;   Verdict = instead(and(call(Key, Args, counted),
                                  mark(answer(Count, Outer))))
        )
    ;   Running = Running0,
        Verdict = proceed
    ).
watch_counts(_, mark(answer(Count, Outer)), _, Running, Running, Verdict) :-
    (   Count = answers(Given0),
        Given is Given0 + 1,
        nb_setarg(1, Count, Given),
        Verdict = proceed
    ;   Outer == Count,
        Verdict = found(stalled)
    ).
