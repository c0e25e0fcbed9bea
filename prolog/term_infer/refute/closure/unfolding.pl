:- module(ti_refute_unfolding,
          [ call_entered/4,             % @Call, +Running0, -Running, -Before
            needs_lemma/4,              % +Context, +Peel, @Call, +Before
            calls_itself/2              % +Context, +Key
          ]).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(assoc), [get_assoc/3, put_assoc/4]).
:- use_module(library(lists), [member/2, nth1/3]).
:- use_module(library(terms), [term_size/2]).
:- use_module('../../base/budgets', [budget/2]).
:- use_module('../../ir/body', [body_goal/2]).
:- use_module('../../machine/builtins', [builtin_body/3]).
:- use_module('../../machine/context', [key_goal/3, key_meaning/3, spend_on/2]).
:- use_module('../../machine/holes', [decide/2, exact_unify/2, has_holes/1]).

/** <module> Whether to follow a call, or to ask for a lemma

Following a call is exact, so it is done as long as it is known which clauses
apply and a known argument drives the recursion. Either choice is sound.
*/

%!  call_entered(@Call, +Running0, -Running, -Before) is det.
%
%   Running maps each key to Count-Sizes: how many of its calls are running,
%   and the sizes of the known arguments of the latest. Before is that pair
%   as Call found it.

call_entered(call(Key, Args, _), Running0, Running, Count0-Sizes0) :-
    ( get_assoc(Key, Running0, Count0-Sizes0) -> true ; Count0-Sizes0 = 0-[] ),
    Count is Count0 + 1,
    maplist(known_size, Args, Sizes),
    put_assoc(Key, Running0, Count-Sizes, Running).

known_size(Term, Size) :-
    (   integer(Term)
    ->  Size is abs(Term)
    ;   ground(Term)
    ->  term_size(Term, Size)
    ;   Size = inf
    ).

%!  needs_lemma(+Context, +Peel, @Call, +Before) is semidet.
%
%   Call is not to be followed. Up to Peel calls of a recursion are, whatever
%   drives it.

needs_lemma(Context, Peel, call(Key, Args, _), Count-Sizes) :-
    (   budget(unfolding_depth, Deepest),
        Count >= Deepest
    ->  true
    ;   has_holes(Args),
        (   Count >= Peel,
            \+ has_shrunk(Sizes, Args)
        ->  true
        ;   ( Count > 0 -> true ; calls_itself(Context, Key) ),
            choice_is_open(Context, Key, Args)
        )
    ).

has_shrunk(Sizes, Args) :-
    nth1(Position, Sizes, Before),
    integer(Before),
    nth1(Position, Args, Arg),
    known_size(Arg, Size),
    Size < Before.

%!  calls_itself(+Context, +Key) is semidet.

calls_itself(Context, Key) :-
    key_meaning(Context, Key, clauses(Clauses)),
    member(clause(_, Body, _), Clauses),
    body_goal(Body, call(Key, _, _)),
    !.

% Some head, or a test that follows it, is not decided.
choice_is_open(Context, Key, Args) :-
    key_meaning(Context, Key, clauses(Clauses)),
    \+ \+ ( member(clause(Head0, Body0, _), Clauses),
            spend_on(Context, Head0-Body0),
            copy_term(Head0-Body0, Head-Body),
            decide(tests(Context, [unify(Head, Args, none), Body]), Outcome),
            Outcome \== true
          ).

tests(_, []).
tests(Context, [Body|Bodies]) :-
    (   test(Body, Context, Bodies, Next)
    ->  tests(Context, Next)
    ;   true
    ).

test(true, _, Bodies, Bodies).
test(unify(X, Y, _), _, Bodies, Bodies) :-
    exact_unify(X, Y).
test(and(A, B), _, Bodies, [A, B|Bodies]).
test(or(A, _), _, _, [A]).
test(if(C, _, _), _, _, [C]).
test(not(G), _, _, [G]).
test(call(Key, Args, _), Context, Bodies, [Body|Bodies]) :-
    key_meaning(Context, Key, builtin(Indicator)),
    key_goal(Indicator, Args, Goal),
    builtin_body(Context, Goal, Body).
