:- module(ti_calls,
          [ closure//6,                 % ?Closure, +Extra, +Position, +Context, +Bindings, -Body
            quantified//5,              % ?Goal, +Position, +Context, +Bindings, -Body
            grammar//7,                 % ?Grammar, ?S0, ?S, +Position, +Context, +Bindings, -Body
            lambda//6,                  % +Lambda, +Extra, +Position, +Context, +Bindings, -Body
            value//3                    % ?Term, +Bindings, -Value
          ]).
:- use_module(library(apply), [exclude/3]).
:- use_module(library(lists), [append/3]).
:- use_module('../resolve/bindings',
              [ known_value/3, lambda_parts/4, private_variables/3, with_fact/3,
                with_scope/3, without_choices/2
              ]).
:- use_module(atomic_goals,
              [any_binding//2, conjunction/3, in_module/3, needs//6, raise//3]).
:- use_module(translate, [body//5]).
:- use_module('../load/compiler/dcg', [dcg_body/6]).
:- use_module('../read/goals',
              [ control/3, cuts_through/1, extended_goal/3, is_goal/1,
                valid_body/1, variable_in/2
              ]).
:- use_module('../read/positions', [argument_position/3, extent/2]).
:- use_module(choices, [closure_choices/4]).

/** <module> Goals that are compiled when they are called

Contexts, and the events that the nonterminals list, are those of translate.pl.
*/

%!  closure(?Closure, +Extra, +Position, +Context, +Bindings, -Body)// is det.
%
%   Body is call/N of Closure and the arguments Extra. A variable that is bound
%   when the call begins is part of the goal that is compiled, cut and all, so
%   values are put in before anything else.

closure(Written, Extra, P0, C0, B, Body) -->
    goal_value(Written, B, Qualified),
    { qualified(Qualified, P0, C0, Closure, P, C) },
    (   { var(Closure),
          closure_choices(Closure, C, B, Choices)
        }
    ->  [assumed],
        choices(Choices, Closure, Extra, P0, C, B, Body)
    ;   { var(Closure) }
    ->  [call(Shown, system:'$goal'/2, [Closure, Extra], system, none, none)],
        needs(Closure, variable_goal, P0, C, B, Unknown),
        { Body = and(Shown, Unknown) }
    ;   { Closure = Module:_ }
    ->  needs(Module, variable_goal, P0, C, B, Body)
    ;   { is_goal(Closure),
          extended_goal(Closure, Extra, Goal),
          valid_body(Goal)
        }
    ->  (   { Extra == [] }
        ->  compiled(Goal, Goal, P, C, B, Body)
        ;   { extended_position(Closure, P, GoalP) },
            (   { has_variable_goal(Goal) }
            ->  closure(Goal, [], GoalP, C, B, Body)
            ;   compiled(Goal, Goal, GoalP, C, B, Body)
            )
        )
    ;   raise(P0, C, Body)
    ).

% The variable is an instance of just one of Choices, so at most one branch is
% taken. Within it no table is looked at again, so that they do not multiply.
choices([], _, _, _, _, _, fail) -->
    [].
choices([Choice|Choices], Variable, Extra, P, C, B, Body) -->
    { extent(P, Extent),
      without_choices(B, B1)
    },
    closure(Choice, Extra, Extent, C, B1, Call),
    choices(Choices, Variable, Extra, P, C, B, Others),
    { Taken = and(unify(Variable, Choice, none), Call),
      (   Others == fail
      ->  Body = Taken
      ;   Body = or(Taken, Others)
      )
    }.

extended_position(Closure, P0, P) :-
    (   lambda_parts(Closure, _, _, _)
    ->  P = P0
    ;   extent(P0, P)
    ).

% A variable among the goals of Written may be bound to what is no goal, and
% then nothing is run.
compiled(Written, Goal, P, C, B, Body) -->
    (   { has_variable_goal(Written) }
    ->  any_binding([], Check)
    ;   { Check = true }
    ),
    body(Goal, P, C, B, Inner),
    {   cuts_through(Goal)
    ->  conjunction(Check, scope(Inner), Body)
    ;   conjunction(Check, Inner, Body)
    }.

goal_value(Goal, Bindings, Value) -->
    (   { has_variable_goal(Goal) }
    ->  value(Goal, Bindings, Value)
    ;   { Value = Goal }
    ).

%!  value(?Term, +Bindings, -Value)// is det.
%
%   As known_value/3, noting if that made a difference.

value(Term, Bindings, Value) -->
    { known_value(Bindings, Term, Value) },
    (   { Value == Term }
    ->  []
    ;   [assumed]
    ).

has_variable_goal(Goal) :-
    (   var(Goal)
    ->  true
    ;   ( control(Goal, Left, Right) ; Goal = Left:Right )
    ->  (   has_variable_goal(Left)
        ->  true
        ;   has_variable_goal(Right)
        )
    ;   ( Goal = (\+ Inner) ; Goal = _^Inner )
    ->  has_variable_goal(Inner)
    ).

qualified(Term0, P0, C0, Term, P, C) :-
    (   nonvar(Term0),
        Term0 = Module:Term1,
        atom(Module)
    ->  argument_position(2, P0, P1),
        in_module(Module, C0, C1),
        qualified(Term1, P1, C1, Term, P, C)
    ;   Term = Term0, P = P0, C = C0
    ).

%!  quantified(?Goal, +Position, +Context, +Bindings, -Body)// is det.
%
%   Body is call/1 of Goal, after any `Variable^`.

quantified(Written, P, C, B, Body) -->
    goal_value(Written, B, Goal),
    unquantified(Goal, P, C, B, Body).

unquantified(Qualified, P0, C0, B, Body) -->
    { qualified(Qualified, P0, C0, Goal, P, C) },
    (   { nonvar(Goal), Goal = _^Inner }
    ->  { argument_position(2, P, InnerP) },
        unquantified(Inner, InnerP, C, B, Body)
    ;   closure(Goal, [], P, C, B, Body)
    ).

%!  grammar(?Grammar, ?S0, ?S, +Position, +Context, +Bindings, -Body)// is det.
%
%   Body parses Grammar from S0 to S.

grammar(Written, S0, S, P0, C0, B, Body) -->
    goal_value(Written, B, Qualified),
    { qualified(Qualified, P0, C0, Grammar, P, C) },
    (   { var(Grammar) }
    ->  needs(Grammar, variable_goal, P0, C, B, Body)
    ;   { Grammar = Module:_ }
    ->  needs(Module, variable_goal, P0, C, B, Body)
    ;   { dcg_body(Grammar, P, S0, S, Goal, GoalP),
          valid_body(Goal)
        }
    ->  compiled(Grammar, Goal, GoalP, C, B, Body)
    ;   raise(P0, C, Body)
    ).

%!  lambda(+Lambda, +Extra, +Position, +Context, +Bindings, -Body)// is det.
%
%   Body is call/N of Lambda. A variable that it neither shares nor has to
%   itself is a copy of its value outside, or fresh if it was compiled: that
%   may be anything.

lambda(Lambda, Extra, P, C, B0, Body) -->
    (   { lambda_parts(Lambda, Shared, _, _) }
    ->  { term_variables(Shared, Kept),
          term_variables(Kept-Lambda, All),
          append(Kept, Copied, All),
          private_variables(B0, Lambda, Private),
          exclude(among(Private), Copied, Outer),
          copy_term(Kept-Outer-Lambda, Kept-Unknown-Copy),
          lambda_parts(Copy, _, Parameters, Goal),
          with_scope(Unknown-Copy, B0, B1),
          argument_position(2, P, GoalP)
        },
        (   { Unknown == [] }
        ->  { Before = true }
        ;   any_binding(Unknown, Before)
        ),
        (   { passed(Parameters, Extra, Rest, B1, B, Passing) }
        ->  closure(Goal, Rest, GoalP, C, B, Call)
        ;   raise(P, C, Call),
            { Passing = true }
        ),
        { conjunction(Passing, Call, After),
          conjunction(Before, After, Body)
        }
    ;   needs(Lambda, variable_goal, P, C, B0, Body)
    ).

among(Variables, Variable) :-
    variable_in(Variable, Variables).

passed([], Rest, Rest, B, B, true).
passed([Parameter|Parameters], [Argument|Arguments], Rest, B0, B, Body) :-
    with_fact(Parameter = Argument, B0, B1),
    passed(Parameters, Arguments, Rest, B1, B, More),
    conjunction(unify(Parameter, Argument, none), More, Body).
