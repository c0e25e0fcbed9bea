:- module(ti_translate,
          [ body//5,                    % +Goal, +Position, +Context, +Bindings, -Body
            target_body//6,             % +Target, +Goal, +Position, +Context, +Bindings, -Body
            after_goal/4                % ?Goal, +Context, +Bindings0, -Bindings
          ]).
:- use_module(library(error), [is_of_type/2]).
:- use_module(library(lists), [member/2]).
:- use_module('../resolve/bindings', [with_answer/3, with_fact/3]).
:- use_module(calls, [closure//6]).
:- use_module('../builtins/contracts', [library_goal/3]).
:- use_module(atomic_goals,
              [ any_binding//2, conjunction/3, in_module/3, plain_call//6, raise//3,
                site/3
              ]).
:- use_module('../builtins/meta', [goal_template/3]).
:- use_module('../resolve/resolve', [resolve/4, takes_goal/3]).
:- use_module(templates, [template//3]).
:- use_module('../read/goals', [goal_parts/3, is_goal/1]).
:- use_module('../read/positions',
              [argument_position/3, argument_positions/3, extent/2]).

/** <module> From Prolog goals to bodies

Which version of a predicate a goal calls depends on what is found out later
about closures, so each call is left as a hole in the body. The nonterminals
here list *events*, from left to right:

  - call(Hole, Key, Arguments, Module, Bindings, Site)
  - needs(Term, Bindings): a goal is unknown because Term is
  - unknown(Why, Site): a predicate was not found
  - assumed: a goal was taken from the value of a variable
  - postponed: a goal may run after the clause has exited
  - delayed(Hole, Body, Site): a unification may wake Body. Hole, which comes
    before it, is left for link.pl.

A context is context(World, Module, File).
*/

%!  body(+Goal, +Position, +Context, +Bindings, -Body)// is det.
%
%   Body is Goal, standing in the body of a clause.

body(Goal, Position, Context, Bindings, Body) -->
    goal(Goal, Position, Context, Bindings, _, Body).

goal(Goal, P, C, B0, B, Body) -->
    (   { var(Goal) }
    ->  closure(Goal, [], P, C, B0, Body),
        { B = B0 }
    ;   goal_(Goal, P, C, B0, B, Body)
    ).

goal_((First, Second), P, C, B0, B, Body) -->
    !,
    { argument_positions(P, P1, P2) },
    goal(First, P1, C, B0, B1, Body1),
    goal(Second, P2, C, B1, B, Body2),
    { conjunction(Body1, Body2, Body) }.
goal_((Left ; Right), P, C, B, B, Body) -->
    !,
    { argument_positions(P, P1, P2) },
    (   { nonvar(Left), conditional(Left, If, Then, Body, IfB, ThenB, ElseB) }
    ->  branch(If, Then, P1, C, B, IfB, ThenB)
    ;   { Body = or(LeftB, ElseB) },
        body(Left, P1, C, B, LeftB)
    ),
    body(Right, P2, C, B, ElseB).
goal_('|'(Left, Right), P, C, B0, B, Body) -->
    !,
    goal_((Left ; Right), P, C, B0, B, Body).
goal_((If -> Then), P, C, B, B, if(IfB, ThenB, fail)) -->
    !,
    branch(If, Then, P, C, B, IfB, ThenB).
goal_((If *-> Then), P, C, B, B, soft_if(IfB, ThenB, fail)) -->
    !,
    branch(If, Then, P, C, B, IfB, ThenB).
goal_(\+ Goal, P, C, B, B, not(Body)) -->
    !,
    { argument_position(1, P, P1) },
    body(Goal, P1, C, B, Body).
goal_(!, P, C, B, B, cut(Site)) -->
    !,
    { site(P, C, Site) }.
goal_(Module:Goal, P, C, B0, B, Body) -->
    !,
    (   { atom(Module) }
    ->  { argument_position(2, P, P2),
          in_module(Module, C, C1)
        },
        goal(Goal, P2, C1, B0, B, Body)
    ;   closure(Module:Goal, [], P, C, B0, Body),
        { B = B0 }
    ).
% Inside a goal argument a function is evaluated later, or never.
goal_('$evaluated'(Evaluation, Positions, Goal), P, C, B0, B, Body) -->
    { is_of_type(list(positive_integer), Positions) },
    !,
    { extent(P, Extent) },
    body(Evaluation, Extent, C, B0, Evaluates),
    (   { is_goal(Goal),
          goal_target(Goal, C, Target),
          C = context(World, _, _),
          member(Position, Positions),
          takes_goal(World, Target, Position)
        }
    ->  any_binding(Evaluation, Any),
        { First = approx(and(Any, or(Evaluates, true))) }
    ;   { First = Evaluates }
    ),
    goal(Goal, P, C, B0, B, Second),
    { conjunction(First, Second, Body) }.
goal_(Goal, P, C, B0, B, Body) -->
    (   { is_goal(Goal) }
    ->  { goal_target(Goal, C, Target) },
        target(Target, Goal, P, C, B0, B, Body)
    ;   raise(P, C, Body),
        { B = B0 }
    ).

goal_target(Goal, context(World, Module, _), Target) :-
    functor(Goal, Name, Arity, _),
    resolve(World, Module, Name/Arity, Target).

conditional((If -> Then), If, Then, if(I, T, E), I, T, E).
conditional((If *-> Then), If, Then, soft_if(I, T, E), I, T, E).

branch(If, Then, P, C, B0, IfB, ThenB) -->
    { argument_positions(P, P1, P2) },
    goal(If, P1, C, B0, B1, IfB),
    body(Then, P2, C, B1, ThenB).

%!  target_body(+Target, +Goal, +Position, +Context, +Bindings, -Body)// is det.
%
%   Body is Goal, as a call to Target.

target_body(Target, Goal, Position, Context, Bindings, Body) -->
    target(Target, Goal, Position, Context, Bindings, _, Body).

target(own(Key), Goal, P, C, B0, B, Body) -->
    plain_call(Key, Goal, P, C, B0, Body),
    { answered(own(Key), Goal, B0, B) }.
target(unknown(Why), _, P, C, B, B, unknown(Why, Site)) -->
    { site(P, C, Site) },
    [unknown(Why, Site)].
target(provided(Key), Written, P, C, B0, B, Body) -->
    { Key = Module:Name/_,
      goal_parts(Written, _, Arguments),
      Goal =.. [Name|Arguments]
    },
    (   { goal_template(Goal, Module, Template) }
    ->  (   { Template = learn(Fact, Inner) }
        ->  { with_fact(Fact, B0, B) }
        ;   { Inner = Template, B = B0 }
        ),
        template(Inner, call(Key, Goal, P, C, B0), Body)
    ;   { answered(provided(Key), Written, B0, B) },
        (   { library_goal(Module, Goal, StandIn) }
        ->  stand_in(StandIn, P, C, B0, Body)
        ;   plain_call(Key, Goal, P, C, B0, Body)
        )
    ).

%!  after_goal(?Goal, +Context, +Bindings0, -Bindings) is det.
%
%   Bindings hold once Goal has succeeded.

after_goal(Goal, Context, Bindings0, Bindings) :-
    (   is_goal(Goal)
    ->  (   Goal = (First, Second)
        ->  after_goal(First, Context, Bindings0, Bindings1),
            after_goal(Second, Context, Bindings1, Bindings)
        ;   goal_target(Goal, Context, Target),
            answered(Target, Goal, Bindings0, Bindings)
        )
    ;   Bindings = Bindings0
    ).

answered(Target, Goal, Bindings0, Bindings) :-
    (   Target = own(Key)
    ->  with_answer(own(Key, Goal), Bindings0, Bindings)
    ;   Target = provided(Key),
        ( Key == lists:member/2 ; Key == system:memberchk/2 )
    ->  goal_parts(Goal, _, [Element, List]),
        with_answer(member(Element, List), Bindings0, Bindings)
    ;   Bindings = Bindings0
    ).

stand_in(Goal, P, C, B, approx(Body)) -->
    { extent(P, Extent) },
    body(Goal, Extent, C, B, Body).
