:- module(ti_dcg,
          [ dcg_rule/6,                 % +Left, +Right, +Position, -Head, -Body, -BodyPosition
            dcg_body/6                  % +Grammar, +Position, ?S0, ?S, -Body, -BodyPosition
          ]).
:- use_module(library(lists), [append/3]).
:- use_module('../../read/goals', [control/3, extended_goal/3, is_goal/1]).
:- use_module('../../read/positions',
              [argument_position/3, argument_positions/3, extent/2, pair_position/4]).

/** <module> Grammar rules

The translation is SWI-Prolog's. Its own dcg_translate_rule/4 caches in the
global database, and loses the positions of pushback and of `{}`.
*/

%!  dcg_rule(+Left, +Right, +Position, -Head, -Body, -BodyPosition) is semidet.
%
%   `Head :- Body` translates `Left --> Right`. Fails if that is malformed.

dcg_rule(Left, Right, Position, Head, Body, BodyPosition) :-
    nonvar(Left),
    argument_positions(Position, LeftPosition, RightPosition),
    (   Left = (Nonterminal, Pushback)
    ->  nonterminal(Nonterminal, S0, S, Head),
        translated(Right, RightPosition, S0, S1, Parse, ParsePosition),
        argument_position(2, LeftPosition, PushbackPosition),
        translated(Pushback, PushbackPosition, S, S1, Push, PushPosition),
        Body = (Parse, Push),
        pair_position(RightPosition, ParsePosition, PushPosition, BodyPosition)
    ;   nonterminal(Left, S0, S, Head),
        translated(Right, RightPosition, S0, S, Body, BodyPosition)
    ).

nonterminal(Term, S0, S, Goal) :-
    nonvar(Term),
    (   Term = Module:Inner
    ->  Goal = Module:Extended,
        nonterminal(Inner, S0, S, Extended)
    ;   is_goal(Term),
        \+ grammar_construct(Term),
        extended_goal(Term, [S0, S], Goal)
    ).

grammar_construct(Term) :- control(Term, _, _).
grammar_construct([_|_]).
grammar_construct({_}).
grammar_construct(!).
grammar_construct(\+ _).

%!  dcg_body(+Grammar, +Position, ?S0, ?S, -Body, -BodyPosition) is semidet.
%
%   Body does what phrase/3 does, and leaves S0 and S as they are. Fails if
%   Grammar is malformed. phrase/3 takes `{}` and `*->` for nonterminals.

dcg_body(Grammar, P, S0, S, Body, BodyP) :-
    (   nonvar(Grammar),
        ( Grammar == {} ; Grammar = (_ *-> _) )
    ->  extended_goal(Grammar, [S0, S], Body),
        extent(P, BodyP)
    ;   alternative(Grammar, P, S0, S, Body, BodyP)
    ).

translated(Grammar, P, S0, S, Body, BodyP) :-
    (   var(Grammar)
    ->  Body = phrase(Grammar, S0, S),
        BodyP = P
    ;   construct(Grammar, P, S0, S, Body0, BodyP0)
    ->  Body = Body0,
        BodyP = BodyP0
    ;   nonterminal(Grammar, S0, S, Body),
        BodyP = P
    ).

construct(Module:Grammar, P, S0, S, Module:Body, BodyP) :-
    argument_positions(P, ModuleP, GrammarP),
    translated(Grammar, GrammarP, S0, S, Body, InnerP),
    pair_position(P, ModuleP, InnerP, BodyP).
construct([], P, S0, S, Body, BodyP) :-
    generated(S0 = S, P, Body, BodyP).
construct([First|Rest], P, S0, S, Body, BodyP) :-
    '$skip_list'(_, Rest, Tail),
    (   Tail == []
    ->  append([First|Rest], S, List),
        generated(S0 = List, P, Body, BodyP)
    ;   var(Tail),
        partial_terminals_allowed,
        generated('$append'([First|Rest], S, S0), P, Body, BodyP)
    ).
construct(String, P, S0, S, Body, BodyP) :-
    string(String),
    string_codes(String, Codes),
    construct(Codes, P, S0, S, Body, BodyP).
construct(!, P, S0, S, (!, system:(S = S0)), BodyP) :-
    pair_position(P, P, none, BodyP).
construct({}, _, S, S, true, none).
construct({Goal}, P, S0, S, (Goal, system:(S = S0)), BodyP) :-
    argument_position(1, P, GoalP),
    pair_position(P, GoalP, none, BodyP).
construct(\+ Grammar, P, S0, S, (\+ Body, system:(S = S0)), BodyP) :-
    argument_position(1, P, GrammarP),
    translated(Grammar, GrammarP, S0, _, Body, InnerP),
    pair_position(P, InnerP, none, NotP),
    pair_position(P, NotP, none, BodyP).
construct((A, B), P, S0, S, (X, Y), BodyP) :-
    both(A, B, P, S0-S1, S1-S, X, Y, BodyP).
construct((A -> B), P, S0, S, (X -> Y), BodyP) :-
    both(A, B, P, S0-S1, S1-S, X, Y, BodyP).
construct((A *-> B), P, S0, S, (X *-> Y), BodyP) :-
    both(A, B, P, S0-S1, S1-S, X, Y, BodyP).
construct((A ; B), P, S0, S, (X ; Y), BodyP) :-
    argument_positions(P, PA, PB),
    alternative(A, PA, S0, S, X, PX),
    alternative(B, PB, S0, S, Y, PY),
    pair_position(P, PX, PY, BodyP).
construct('|'(A, B), P, S0, S, Body, BodyP) :-
    construct((A ; B), P, S0, S, Body, BodyP).

% `{}` makes its two lists one variable, which must not reach the other branch.
% The unification that takes its place turns an if-then-else into a disjunction.
alternative(Grammar, P, S0, S, Body, BodyP) :-
    translated(Grammar, P, S0, S1, Inner, InnerP),
    (   S1 == S0
    ->  Body = (Inner, system:(S = S0)),
        pair_position(P, InnerP, none, BodyP)
    ;   S1 = S,
        Body = Inner,
        BodyP = InnerP
    ).

% Later versions of SWI-Prolog refuse them.
partial_terminals_allowed :-
    catch(phrase([a|_], [a]), error(type_error(_, _), _), fail),
    !.

both(A, B, P, A0-A1, B0-B1, X, Y, BodyP) :-
    argument_positions(P, PA, PB),
    translated(A, PA, A0, A1, X, PX),
    translated(B, PB, B0, B1, Y, PY),
    pair_position(P, PX, PY, BodyP).

% Qualified, in case the file has a predicate of that name.
generated(Goal, P, system:Goal, BodyP) :-
    pair_position(P, none, P, BodyP).
