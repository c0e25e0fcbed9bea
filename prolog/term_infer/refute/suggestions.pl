:- module(ti_suggestions,
          [ call_began/4,               % +Context, @Args, +Site, -Began
            suggestion/6,               % +Effort, +Context, +Key, +Count, +Seen,
                                        % -Suggestion
            past_lemmas/2               % +Count, +Seen
          ]).
:- use_module(library(apply), [foldl/5, maplist/3]).
:- use_module(library(lists), [append/3, last/2, member/2, nth1/3]).
:- use_module('../base/budgets', [budget/2]).
:- use_module('../machine/context', [key_meaning/3, spend/2, spent/2]).
:- use_module(closure/unfolding, [calls_itself/2]).
:- use_module(guess, [descending/1, periodic_set/4, tower_set/4]).
:- use_module(sets/call_sets, [progressions_set/4]).
:- use_module(sets/widening, [sample_set/4]).

/** <module> Which running calls to guess a recurrent set from, and when */

%!  call_began(+Context, @Args, +Site, -Began) is det.
%
%   Began records a call with Args as it is now.

call_began(Context, Args, Site, began(Copy, Site, Now)) :-
    copy_term(Args, Copy),
    spent(Context, Now).

%!  suggestion(+Effort, +Context, +Key, +Count, +Seen, -Suggestion) is nondet.
%
%   Seen lists the latest call of Key and the Count that it is inside, as
%   call_began/4 gives them. Suggestion is suggestion(Set, Method, Steps), for
%   recurrent_set/5, Steps being what its proof is worth. The cheapest come
%   first, and all but the first kind are made at ever rarer depths.

suggestion(Effort, Context, Key, Count, Seen, Suggestion) :-
    (   Effort == lemmas
    ->  one_call(Context, Key, Count, Seen, Suggestion)
    ;   guessed(Context, Key, Count, Seen, Suggestion)
    ).

guessed(Context, _, Count, [began(Args, _, Now)|Earlier],
        suggestion(Set, [passes(Period)], Steps)) :-
    Count > 0,
    ( milestone(Count) -> Reach = Count ; budget(near_period, Reach) ),
    Cost is Reach >> 3,
    spend(Context, Cost),
    once(( nth1(Period, Earlier, began(Old, _, Then)),
           ( Period > Reach -> ! , fail ; Old =@= Args )
         )),
    progressions_set(Context, Args, [], Set),
    allowance(Now, Then, Steps).
guessed(Context, _, Count, [Latest|Earlier],
        suggestion(Set, [passes(Period)], Steps)) :-
    milestone(Count),
    budget(longest_period, Most),
    Longest is min(Count // 2, Most),
    periods(Earlier, 1, Longest, Latest, -1, Periods),
    member(Period, Periods),
    Latest = began(Args, _, Now),
    nth1(Period, Earlier, began(Previous, _, Then)),
    Twice is 2 * Period,
    nth1(Twice, Earlier, began(Oldest, _, _)),
    \+ descending([Args, Previous, Oldest]),
    allowance(Now, Then, Steps),
    member(Style, [in_step, apart, anyhow]),
    periodic_set(Context, [Args, Previous, Oldest], Style, Set).
guessed(Context, Key, Count, Seen, suggestion(Set, [passes(Passes)], Steps)) :-
    budget(tower_depths, Runs),
    once(( member(From-To, Runs), between(From, To, Count) )),
    key_meaning(Context, Key, clauses(Clauses)),
    maplist(arg(1), Seen, All),
    \+ descending(All),
    (   Calls = All
    ;   Recent is Count * 2 // 3,
        length(Calls, Recent),
        append(Calls, _, All)
    ),
    tower_set(Context, Clauses, Calls, Set),
    budget(tower_passes, Passes),
    budget(tower_steps, Steps).

% A proof with lemmas makes the set grow.
one_call(Context, Key, Count, Seen, suggestion(Set, Method, Steps)) :-
    budget(lemma_depths, Depths),
    memberchk(Count, Depths),
    maplist(arg(1), Seen, [Args|Earlier]),
    (   Earlier == []
    ->  calls_itself(Context, Key)
    ;   \+ descending([Args|Earlier])
    ),
    once(sample_set(Context, types, sample([], Args, []), Set)),
    budget(lemma_steps, Steps),
    lemma_method(Method).

% From the cheapest on.
lemma_method([peel(1)]).
lemma_method([peel(2), answers(all), reach(trees)]).
lemma_method([peel(1), reach(layers)]).
lemma_method([peel(1), answers(last)]).

%!  past_lemmas(+Count, +Seen) is semidet.
%
%   Lemmas have been tried on this recursion, and its rounds are too long for
%   it to be a helper that prepares a later loop.

past_lemmas(Count, [began(_, _, Now), began(_, _, Then)|_]) :-
    budget(lemma_depths, Depths),
    last(Depths, Last),
    Count > Last + 1,
    budget(helper_round, Steps),
    Now - Then > Steps.

% 2, 3, 4, 6, 8, 12, 16, 24 ...
milestone(Count) :-
    Count >= 2,
    Odd is Count >> lsb(Count),
    Odd =< 3.

allowance(Now, Then, Steps) :-
    budget(guess_worth, worth(Least, Rounds)),
    Steps is Least + Rounds * (Now - Then).

% The distances at which an earlier call is more like the latest than at any
% shorter one.
periods([Earlier|Others], Period, Longest, Latest, Best, Periods) :-
    Period =< Longest,
    !,
    likeness(Latest, Earlier, Likeness),
    ( Likeness > Best -> Periods = [Period|Rest] ; Periods = Rest ),
    Better is max(Best, Likeness),
    Next is Period + 1,
    periods(Others, Next, Longest, Latest, Better, Rest).
periods(_, _, _, _, _, []).

likeness(began(Args1, Site1, _), began(Args2, Site2, _), Likeness) :-
    foldl(count_variant, [Site1|Args1], [Site2|Args2], 0, Likeness).

count_variant(A, B, Count0, Count) :-
    ( A =@= B -> Count is Count0 + 1 ; Count = Count0 ).
