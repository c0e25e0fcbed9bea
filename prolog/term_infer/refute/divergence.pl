:- module(ti_divergence,
          [ query_diverges/5            % +Context, +Key, +Args, +Options, -Ref
          ]).
:- use_module(library(assoc), [empty_assoc/1, get_assoc/3, put_assoc/4]).
:- use_module(library(lists), [append/3]).
:- use_module(recurrent_set, [closed_family/5, closed_with_sequel/5]).
:- use_module('../machine/context',
              [ fingerprint/2, recall/3, remember/3, spend/2, unless_failed/3,
                within/3
              ]).
:- use_module(call_sets, [family_member/3]).
:- use_module('../machine/machine',
              [ answers_pass/3, continuation_sequel/2, new_notes/2,
                only_sequel/1, overflow_passes/1, search/6
              ]).
:- use_module(refutation, [make_refutation/2, refutation_loop/4]).
:- use_module(suggestions, [call_began/4, suggestion/5]).
:- use_module(tabling, [table_overflows/3]).

/** <module> Proving that one query does not end

The query is followed as Prolog would run it. At a recursive call, the calls
that it is inside suggest families. The query does not end if the call is in a
closed family, and what follows the call cannot stop it.
*/

%!  query_diverges(+Context, +Key, +Args, +Options, -Refutation) is semidet.
%
%   `Query, false` does not end, Query being Key with Args. Options are those
%   of question_refuted/4.

query_diverges(Context, Key, Args0, Options, Refutation) :-
    copy_term(Args0, Args),
    empty_assoc(Calls),
    new_notes([], Notes),
    search(Context, call(Key, Args, none), watch(Context),
           history(0, [], Calls), options([], Notes, none),
           loop(Chain, Kind, Voice)),
    ( memberchk(hang(silent), Options) -> Voice == silent ; true ),
    make_refutation([ key(Key), args(Args0), chain(Chain), kind(Kind),
                      voice(Voice)
                    ], Refutation),
    \+ ( memberchk(supplied(false), Options),
         refutation_loop(Refutation, _, _, supplied)
       ).

watch(Context, tabled(call(Key, Args, Site)), Frames, history(_, Chain, _), _,
      found(loop([Key-Site|Chain], table, silent))) :-
    !,
    overflow_passes(Frames),
    table_overflows(Context, Key, Args).
% Calls maps a key to Count-Earlier: its calls that are still running, latest
% first, each as it was when it began. Depth counts recursive calls only.
watch(Context, Call, Frames, history(Depth0, Chain0, Calls0),
      history(Depth, Chain, Calls), Verdict) :-
    Call = call(Key, Args, Site),
    Chain = [Key-Site|Chain0],
    ( get_assoc(Key, Calls0, Count0-Earlier) -> true ; Count0-Earlier = 0-[] ),
    Count is Count0 + 1,
    Depth is Depth0 + sign(Count0),
    call_began(Context, Args, Site, Began),
    put_assoc(Key, Calls0, Count-[Began|Earlier], Calls),
    (   Count0 > 0,
        suggestion(Context, Key, Count0, [Began|Earlier], Suggestion),
        diverges(Context, Call, Frames, Suggestion, Kind, Voice)
    ->  Verdict = found(loop(Chain, Kind, Voice))
    ;   Depth > 400
    ->  Verdict = abandon
    ;   Verdict = proceed
    ).

% What is recalled of a family only saves work: a fingerprint is no proof.
diverges(Context, Call, Frames, Suggestion, Kind, Voice) :-
    Call = call(Key, Args, _),
    Suggestion = suggestion(Family, Passes, _),
    fingerprint(Key-Family-Passes, Print),
    (   recall(Context, family(Print), Known)
    ->  Known \== open,
        family_member(Context, Family, Args),
        Proof = outcome(Context, Key, Suggestion, Known)
    ;   family_member(Context, Family, Args),
        outcome(Context, Key, Suggestion, Known),
        remember(Context, family(Print), Known),
        Known \== open,
        Proof = true
    ),
    overflow_passes(Frames),
    (   ( Known == silent ; answers_pass(Context, Call, Frames) )
    ->  call(Proof),
        Voice = Known
    ;   answers_rejected(Context, Call, Frames),
        Voice = rejected
    ),
    ( Family = family(_, []) -> Kind = repeats ; Kind = grows ).

outcome(Context, Key, suggestion(Family, Passes, Steps), Outcome) :-
    (   within(Context, Steps,
               closed_family(Context, Key, Family, Passes, Voice))
    ->  Outcome = Voice
    ;   % With all its own steps, the proof might have been found.
        spend(Context, 0),
        Outcome = open
    ).

% Call has endless answers, and Frames could stop it. It is followed a little
% further together with them, in the hope of a family that is closed with both.
answers_rejected(Context, Call, Frames) :-
    Call = call(Key, Args, _),
    continuation_sequel(Frames, Body),
    unless_failed(Context, sequel(Key, Args, Body),
                  sequel_rejects(Context, Call, Body)).

sequel_rejects(Context, Call, Body) :-
    arg(1, Call, Key),
    term_variables(Body, Carried),
    copy_term_nat(Carried-Body, Sequel),
    new_notes([], Notes),
    \+ \+ within(Context, 1500,
                 search(Context, Call,
                        watch_rounds(Context, Key, Carried, Sequel), 0-[],
                        options([], Notes, Body), _)).

watch_rounds(Context, Key, Carried, Sequel, call(Called, Args, Site), Frames,
             Count0-Earlier, Rounds, Verdict) :-
    (   Called == Key,
        only_sequel(Frames)
    ->  append(Carried, Args, Member),
        call_began(Context, Member, Site, Began),
        Count is Count0 + 1,
        Rounds = Count-[Began|Earlier],
        (   Count0 > 0,
            suggestion(Context, Key, Count0, [Began|Earlier],
                       suggestion(Family, Passes, Steps)),
            family_member(Context, Family, Member),
            within(Context, Steps,
                   closed_with_sequel(Context, Key, Sequel, Family, Passes))
        ->  Verdict = found(closed)
        ;   Count0 >= 3
        ->  Verdict = abandon
        ;   Verdict = proceed
        )
    ;   Rounds = Count0-Earlier,
        Verdict = proceed
    ).
