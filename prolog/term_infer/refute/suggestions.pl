:- module(ti_suggestions,
          [ call_began/4,               % +Context, @Args, +Site, -Began
            suggestion/5                % +Context, +Key, +Count, +Seen, -Suggestion
          ]).
:- use_module(library(apply), [foldl/5, maplist/3]).
:- use_module(library(lists), [append/3, member/2, nth1/3]).
:- use_module('../machine/context', [key_meaning/3, spend/2, spent/2]).
:- use_module(guess, [descending/1, periodic_family/4, tower_family/4]).

/** <module> Which running calls to guess a family from, and when */

%!  call_began(+Context, @Args, +Site, -Began) is det.
%
%   Began records a call with Args as it is now.

call_began(Context, Args, Site, began(Copy, Site, Now)) :-
    copy_term(Args, Copy),
    spent(Context, Now).

%!  suggestion(+Context, +Key, +Count, +Seen, -Suggestion) is nondet.
%
%   Seen lists the latest call of Key and the Count that it is inside, as
%   call_began/4 gives them. Suggestion is suggestion(Family, Passes, Steps),
%   Steps being what its proof is worth. The cheapest come first, and all but
%   the first kind are made at ever rarer depths.

suggestion(Context, _, Count, [began(Args, _, Now)|Earlier],
           suggestion(family(Args, []), Period, Steps)) :-
    ( milestone(Count) -> Reach = Count ; Reach = 4 ),
    Cost is Reach >> 3,
    spend(Context, Cost),
    once(( nth1(Period, Earlier, began(Old, _, Then)),
           ( Period > Reach -> ! , fail ; Old =@= Args )
         )),
    allowance(Now, Then, Steps).
suggestion(Context, _, Count, [Latest|Earlier],
           suggestion(Family, Period, Steps)) :-
    milestone(Count),
    Longest is min(Count // 2, 32),
    periods(Earlier, 1, Longest, Latest, -1, Periods),
    member(Period, Periods),
    Latest = began(Args, _, Now),
    nth1(Period, Earlier, began(Previous, _, Then)),
    Twice is 2 * Period,
    nth1(Twice, Earlier, began(Oldest, _, _)),
    \+ descending([Args, Previous, Oldest]),
    allowance(Now, Then, Steps),
    member(Style, [in_step, apart, anyhow]),
    periodic_family(Context, [Args, Previous, Oldest], Style, Family).
suggestion(Context, Key, Count, Seen, suggestion(Family, 5, 1000)) :-
    tower_depth(Count),
    key_meaning(Context, Key, clauses(Clauses)),
    maplist(arg(1), Seen, All),
    \+ descending(All),
    (   Calls = All
    ;   Recent is Count * 2 // 3,
        length(Calls, Recent),
        append(Calls, _, All)
    ),
    tower_family(Context, Clauses, Calls, Family).

% 2, 3, 4, 6, 8, 12, 16, 24 ...
milestone(Count) :-
    Count >= 2,
    Odd is Count >> lsb(Count),
    Odd =< 3.

% Runs of depths, as only some calls of a round may be in the family.
tower_depth(Count) :-
    member(From-To, [4-10, 18-21, 40-41]),
    between(From, To, Count),
    !.

allowance(Now, Then, Steps) :-
    Steps is 600 + 3 * (Now - Then).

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
