:- module(ti_strikes,
          [ strike/4,                   % +Study, +Key, +Kinds, +Why
            struck_out/4                % +Study, +Use, +Kinds, +Pattern
          ]).
:- use_module(library(apply), [foldl/4, maplist/2, maplist/3]).
:- use_module(library(lists), [member/2, same_length/2]).
:- use_module(prover_state, [study_recall/3, study_remember/3]).
:- use_module(symbolic/instantiation, [kind_implies/2]).

/** <module> Calls on which proofs have foundered

Inference tries every predicate, and most callers of one that it cannot prove
fail for the same reason. What a caller knows may still help, so a call gets a
few chances before those who reach it stop there.
*/

%!  strike(+Study, +Key, +Kinds, +Why) is det.
%
%   A proof gave up for the reason Why, in or below Key called with Kinds.

strike(Study, Key, Kinds, Why) :-
    (   study_recall(Study, strikes(Key), Strikes)
    ->  true
    ;   Strikes = []
    ),
    (   Why == fuel
    ->  Weight = 3
    ;   Weight = 1
    ),
    study_remember(Study, strikes(Key), [Kinds-Weight|Strikes]).

%!  struck_out(+Study, +Use, +Kinds, +Pattern) is semidet.
%
%   A call on arguments of Kinds, for Use under Pattern, is not worth a node.

struck_out(Study, Use, Kinds, Pattern) :-
    arg(1, Use, Key),
    study_recall(Study, strikes(Key), Strikes),
    foldl(counted(Kinds), Strikes, 0, Count),
    (   Count >= 3
    ->  true
    ;   Count >= 1,
        Use = all(_),
        \+ informative(Pattern)
    ).

counted(Kinds, Stronger-Weight, Count0, Count) :-
    (   maplist(no_weaker, Stronger, Kinds)
    ->  Count is Count0 + Weight
    ;   Count = Count0
    ).

no_weaker(Stronger, Kind) :-
    (   kind_implies(Kind, ground)
    ->  kind_implies(Stronger, ground)
    ;   true
    ).

informative(pattern(Terms, Kinds)) :-
    (   \+ ( maplist(var, Terms), same_length(Terms, Kinds) )
    ;   member(Kind, Kinds),
        memberchk(Kind, [free, list, clean, integer])
    ),
    !.
