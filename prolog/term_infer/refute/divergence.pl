:- module(ti_divergence,
          [ query_diverges/5            % +Context, +Key, +Args, +Options, -Ref
          ]).
:- use_module(library(assoc), [empty_assoc/1, get_assoc/3, put_assoc/4]).
:- use_module(library(lists), [append/3]).
:- use_module(library(option), [option/2, option/3]).
:- use_module('../base/budgets', [budget/2]).
:- use_module('../machine/context',
              [ fingerprint/2, recall/3, remember/3, spend/2, unless_failed/3,
                within/3
              ]).
:- use_module('../machine/continuation',
              [answers_pass/3, continuation_sequel/2, overflow_passes/1]).
:- use_module('../machine/machine', [new_notes/2, search/6]).
:- use_module(answers,
              [ answers_lost/3, answers_refused/2, notes_hang/2, query_stalls/5,
                sequel_loops/6
              ]).
:- use_module(closure/lemma, [lemma_data/3]).
:- use_module(closure/recurrent_set, [recurrent_set/5]).
:- use_module(refutation,
              [ make_refutation/2, refutation_fields/3, refutation_hang/2,
                refutation_loop/4, refutation_query/3
              ]).
:- use_module(sets/call_sets, [set_member/3]).
:- use_module(suggestions, [call_began/4, past_lemmas/2, suggestion/6]).
:- use_module(tabling, [table_overflows/3]).

/** <module> Proving that one query does not end

The query is followed as Prolog would run it. At a recursive call, the calls
that it is inside suggest sets of calls. The query does not end if the call is
in a recurrent set, and what follows the call cannot stop it.
*/

%!  query_diverges(+Context, +Key, +Args, +Options, -Refutation) is semidet.
%
%   `Query, false` does not end, Query being Key with Args. Options are those
%   of question_refuted/4.

query_diverges(Context, Key, Args0, Options, Refutation) :-
    copy_term(Args0, Args),
    empty_assoc(Calls),
    new_notes([], Notes),
    Query = query(Context, Key, Args0, Options, Notes),
    search(Context, call(Key, Args, none), watch(Query), history(0, [], Calls),
           options([], Notes, query), Fields),
    option(effort(Effort), Options, search),
    make_refutation([key(Key), args(Args0), effort(Effort)|Fields], Refutation),
    \+ ( option(supplied(false), Options),
         refutation_loop(Refutation, _, _, supplied)
       ).

watch(query(Context, _, _, _, Notes), tabled(call(Key, Args, Site)), Frames,
      history(_, Chain, _), _,
      found([chain([Key-Site|Chain]), kind(table), hang(Hang)])) :-
    !,
    overflow_passes(Frames),
    table_overflows(Context, Key, Args),
    notes_hang(Notes, Hang).
watch(query(_, _, _, Options, Notes), call(Key, Args, Site), Frames,
      history(_, Chain, _), _, found([hang(Hang)|Fields])) :-
    option(known(Known), Options),
    get_assoc(Key, Known, Refutation),
    refutation_hang(Refutation, before_answers),
    refutation_query(Refutation, Key, Witness),
    Witness =@= Args,
    overflow_passes(Frames),
    !,
    notes_hang(Notes, Hang),
    refutation_fields(Refutation, [Key-Site|Chain], Fields).
% Calls maps a key to Count-Earlier: its calls that are still running, latest
% first, each as it was when it began. Depth counts recursive calls only.
watch(Query, Call, Frames, history(Depth0, Chain0, Calls0),
      history(Depth, Chain, Calls), Verdict) :-
    Query = query(Context, _, _, Options, _),
    Call = call(Key, Args, Site),
    Chain = [Key-Site|Chain0],
    ( get_assoc(Key, Calls0, Count0-Earlier) -> true ; Count0-Earlier = 0-[] ),
    Count is Count0 + 1,
    Depth is Depth0 + sign(Count0),
    call_began(Context, Args, Site, Began),
    put_assoc(Key, Calls0, Count-[Began|Earlier], Calls),
    option(effort(Effort), Options, search),
    (   suggestion(Effort, Context, Key, Count0, [Began|Earlier], Suggestion),
        overflow_passes(Frames),
        diverges(Query, Call, Frames, Suggestion, Lemmas, Hang),
        ( option(hang(silent), Options) -> Hang \== unknown ; true )
    ->  loop_fields(Lemmas, Count0, Chain, Fields),
        Verdict = found([hang(Hang)|Fields])
    ;   (   budget(query_depth, Deepest),
            Depth > Deepest
        ;   Effort == lemmas,
            past_lemmas(Count0, [Began|Earlier])
        )
    ->  Verdict = abandon
    ;   Verdict = proceed
    ).

% A first call that is proved endless has not yet shown where it recurs.
loop_fields(Lemmas, Count, Chain0, [chain(Chain), kind(Kind), proof(Lemmas)]) :-
    Lemmas = [Lemma|_],
    ( repeats(Lemma) -> Kind = repeats ; Kind = grows ),
    (   Count =:= 0,
        lemma_data(uses, Lemma, Uses),
        memberchk(0-Site, Uses)
    ->  lemma_data(key, Lemma, Key),
        Chain = [Key-Site|Chain0]
    ;   Chain = Chain0
    ).

repeats(Lemma) :-
    lemma_data(set, Lemma, set(_, [], _)).

% What is recalled of a set only saves work: a fingerprint is no proof.
diverges(Query, Call, Frames, Suggestion, Lemmas, Hang) :-
    arg(1, Query, Context),
    Call = call(Key, Args, _),
    Suggestion = suggestion(Set, Method, _),
    fingerprint(Key-Set-Method, Print),
    \+ recall(Context, set(Print), open),
    set_member(Context, Set, sample([], Args, [])),
    (   recall(Context, set(Print), Voice)
    ->  Proof = voice(Context, Key, Suggestion, Voice, Own)
    ;   voice(Context, Key, Suggestion, Voice, Own),
        remember(Context, set(Print), Voice),
        Voice \== open,
        Proof = true
    ),
    nothing_stops(Voice, Query, Call, Frames, Set, Hang, More),
    call(Proof),
    append(Own, More, Lemmas),
    Own = [Lemma|_],
    lemma_data(set, Lemma, Recurrent),
    set_member(Context, Recurrent, sample([], Args, [])).

% Voice is `silent` or `answering` if the set is recurrent, and else `open`.
voice(Context, Key, suggestion(Set, Method, Steps), Voice, Lemmas) :-
    (   within(Context, Steps, recurrent_set(Context, Key, Set, Method, Lemmas))
    ->  Lemmas = [Lemma|_],
        ( lemma_data(strays, Lemma, true) -> Voice = answering ; Voice = silent )
    ;   % With all its own steps, the proof might have been found.
        spend(Context, 0),
        Voice = open
    ).

nothing_stops(silent, query(_, _, _, _, Notes), _, _, _, Hang, []) :-
    notes_hang(Notes, Hang).
nothing_stops(answering, Query, Call, Frames, Set, Hang, Lemmas) :-
    Query = query(Context, _, _, Options, Notes),
    (   answers_pass(Context, Call, Frames)
    ->  (   option(hang(silent), Options)
        ->  \+ notes_hang(Notes, unknown),
            (   answers_lost(Context, Call, Frames)
            ->  notes_hang(Notes, Hang),
                Lemmas = []
            ;   followed_further(Query, Call, Frames, Set, Hang, Lemmas)
            )
        ;   Hang-Lemmas = unknown-[]
        )
    ;   followed_further(Query, Call, Frames, Set, Hang, Lemmas)
    ).

% Each way shows on its own that nothing stops the search.
followed_further(query(Context, _, _, _, Notes), _, Frames, _, Hang, []) :-
    answers_refused(Context, Frames),
    notes_hang(Notes, Hang).
followed_further(query(Context, _, _, Options, Notes), Call, Frames, _, Hang,
                 Lemmas) :-
    ( option(effort(lemmas), Options) -> Effort = lemmas ; Effort = search ),
    Call = call(Key, Args, _),
    continuation_sequel(Frames, Body),
    unless_failed(Context, sequel(Effort, Key, Args, Body),
                  sequel_loops(Context, Effort, Call, Frames, Later, Lemmas)),
    notes_hang(Notes, Earlier),
    hang_then(Earlier, Later, Hang).
followed_further(query(Context, Key, Args, _, _), call(Repeated, _, _), _,
                 set(_, [], _), Hang, []) :-
    unless_failed(Context, stall(Key, Args, Repeated),
                  query_stalls(Context, Key, Args, Repeated, Hang)).

hang_then(Earlier, Later, Hang) :-
    (   ( Earlier == before_answers ; Later == unknown )
    ->  Hang = Later
    ;   Hang = Earlier
    ).
