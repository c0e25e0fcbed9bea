:- module(ti_translate,
          [ template//3,                % +Template, +Env, -Body
            conjunction/3               % +First, +Second, -Body
          ]).
:- use_module(library(error), [is_of_type/2]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module('../builtins/meta', [goal_template/3]).
:- use_module('../builtins/tables', [takes_clause/1]).
:- use_module('../read/goals', [cuts_through/1, goal_parts/3, is_goal/1]).
:- use_module('../resolve/bindings', [with_answer/3, with_fact/3]).
:- use_module('../resolve/resolve', [takes_goal/3]).
:- use_module(goal_context,
              [ at_argument/3, at_extent/2, env_bindings/2, env_module/2,
                env_site/2, env_world/2, goal_target/3, set_bindings_of_env/3,
                set_call_of_env/3, set_module_of_env/3
              ]).
:- use_module(templates, [expansion/3]).

/** <module> From Prolog goals to bodies

A goal that calls goals has a *template* (builtins/meta.pl), which templates.pl
and calls.pl expand until only these are left. They are translated here.

  | a body, with templates for its branches | itself, at the site of the goal      |
  | [T1, ...]              | a conjunction                                         |
  | at(Env, T)             | T, in another environment                             |
  | body(G)                | G, as it is compiled in the body of a clause          |
  | target(Target, G)      | G, as a call to Target                                |
  | call(Key, Args)        | a call                                                |
  | note(Name, Args)       | a call to the prelude, which has no site              |
  | event(E)               | nothing but the event E                               |
  | unpruned(T)            | T, in which no cut or condition is known to prune     |
  | if_fresh(X, T1, T2)    | T1 if X is a variable that has not occurred, else T2  |
  | guarded(Kind, T)       | T, or unknown if it reaches what guards.pl forbids    |

Which version of a predicate a goal calls depends on what is found out later
about closures, so each call is left as a hole in the body. The nonterminals
here list *events*, from left to right:

  - call(Hole, Key, Arguments, Module, Bindings, Site)
  - needs(Term, Bindings): a goal is unknown because Term is
  - unknown(Why, Site): a predicate was not found
  - templated(Key): a call to Key was replaced by its template
  - assumed(Variables): a goal was taken from what is known of these
  - shares(Term): the variables of Term may share subterms, unseen by the body
  - prunes: the text has a cut, a condition or a negation
  - postponed: a goal may run after the clause has exited
  - fresh(Hole, X, Body1, Body2), and Kind(Hole, Events, Site) for a guard: holes
    that link/ fills
*/

%!  template(+Template, +Env, -Body)// is det.
%
%   Body is Template, for the goal that stands at Env.

template(Template, Env, Body) -->
    (   core(Template, Env, Core)
    ->  { Body = Core }
    ;   { expansion(Template, Env, Simpler) },
        template(Simpler, Env, Body)
    ).

core(true, _, true) --> [].
core(fail, _, fail) --> [].
core([], _, true) --> [].
core([T|Ts], Env, Body) -->
    template(T, Env, First),
    core(Ts, Env, Rest),
    { conjunction(First, Rest, Body) }.
core(or(T1, T2), Env, or(B1, B2)) -->
    template(T1, Env, B1),
    template(T2, Env, B2).
core(if(T1, T2, T3), Env, if(B1, B2, B3)) -->
    template(T1, Env, B1),
    template(T2, Env, B2),
    template(T3, Env, B3).
core(not(T), Env, not(Body)) -->
    template(T, Env, Body).
core(scope(T), Env, scope(Body)) -->
    template(T, Env, Body).
core(approx(T), Env, approx(Body)) -->
    template(T, Env, Body).
core(findall(X, T, List), Env, findall(X, Body, List)) -->
    template(T, Env, Body).
core(catch(T1, Ball, T2), Env, catch(B1, Ball, B2)) -->
    template(T1, Env, B1),
    template(T2, Env, B2).
core(cut, Env, cut(Site)) -->
    [prunes],
    { env_site(Env, Site) }.
core(unify(X, Y), Env, unify(X, Y, Site)) -->
    { env_site(Env, Site) }.
core(unknown(Why), Env, unknown(Why, Site)) -->
    { env_site(Env, Site) }.
core(unknown(Why, Site), _, unknown(Why, Site)) --> [].
core(at(Env, T), _, Body) -->
    template(T, Env, Body).
core(body(Goal), Env, Body) -->
    goal(Goal, Env, _, Body).
core(target(Target, Goal), Env, Body) -->
    target(Target, Goal, Env, _, Body).
core(call(Key, Arguments), Env, Hole) -->
    { env_module(Env, Module),
      env_bindings(Env, Bindings),
      env_site(Env, Site)
    },
    [call(Hole, Key, Arguments, Module, Bindings, Site)].
core(note(Name, Arguments), _, Hole) -->
    { length(Arguments, Arity) },
    [call(Hole, system:Name/Arity, Arguments, system, none, none)].
core(event(Event), _, true) -->
    [Event].
core(unpruned(T), Env, approx(Body)) -->
    template(T, Env, Pruning),
    { unpruned(Pruning, Body) }.
core(if_fresh(X, T1, T2), Env, Body) -->
    (   { var(X) }
    ->  [fresh(Body, X, B1, B2)],
        template(T1, Env, B1),
        template(T2, Env, B2)
    ;   template(T2, Env, Body)
    ).
core(guarded(Kind, T), Env, and(Hole, Body), [Guard|Events0], Events) :-
    env_site(Env, Site),
    Guard =.. [Kind, Hole, Own, Site],
    template(T, Env, Body, Own, []),
    append(Own, Events, Events0).

% A hole, and a construct that is opaque to cut, stay as they are.
unpruned(Body0, Body) :-
    (   nonvar(Body0),
        unpruned_(Body0, Found)
    ->  Body = Found
    ;   Body = Body0
    ).

unpruned_(cut(_), true).
unpruned_(and(A0, B0), and(A, B)) :- unpruned(A0, A), unpruned(B0, B).
unpruned_(or(A0, B0), or(A, B)) :- unpruned(A0, A), unpruned(B0, B).
unpruned_(if(C, T, E), Body) :- unpruned(or(and(C, T), E), Body).
unpruned_(soft_if(C, T, E), Body) :- unpruned(or(and(C, T), E), Body).
unpruned_(not(G), Body) :- unpruned(or(and(G, fail), true), Body).

%!  conjunction(+First, +Second, -Body) is det.
%
%   Body is and(First, Second), less a side that is `true`.

conjunction(First, Second, Body) :-
    (   First == true
    ->  Body = Second
    ;   Second == true
    ->  Body = First
    ;   Body = and(First, Second)
    ).

% goal(+Goal, +Env, -Bindings, -Body)//: Bindings hold once Goal has succeeded.
goal(Goal, Env, Bindings, Body) -->
    (   { var(Goal) }
    ->  template(closure(Goal, []), Env, Body),
        { env_bindings(Env, Bindings) }
    ;   goal_(Goal, Env, Bindings, Body)
    ).

goal_((First, Second), Env, Bindings, Body) -->
    !,
    sequence(First, Second, Env, Bindings, Body1, Body2),
    { conjunction(Body1, Body2, Body) }.
goal_((Left ; Right), Env, Bindings, Body) -->
    !,
    { at_argument(1, Env, Env1),
      at_argument(2, Env, Env2),
      after(either(Left, Right), Env, Bindings)
    },
    (   { nonvar(Left), conditional(Left, If, Then, Body, IfB, ThenB, ElseB) }
    ->  [prunes],
        sequence(If, Then, Env1, _, IfB, ThenB)
    ;   { Body = or(LeftB, ElseB) },
        goal(Left, Env1, _, LeftB)
    ),
    goal(Right, Env2, _, ElseB).
goal_('|'(Left, Right), Env, Bindings, Body) -->
    !,
    goal_((Left ; Right), Env, Bindings, Body).
goal_(Goal, Env, Bindings, Body) -->
    { conditional(Goal, If, Then, Body, IfB, ThenB, fail) },
    !,
    [prunes],
    sequence(If, Then, Env, _, IfB, ThenB),
    { env_bindings(Env, Bindings) }.
goal_(\+ Goal, Env, Bindings, not(Body)) -->
    !,
    [prunes],
    { at_argument(1, Env, Env1),
      env_bindings(Env, Bindings)
    },
    goal(Goal, Env1, _, Body).
goal_(Module:Goal, Env, Bindings, Body) -->
    { atom(Module) },
    !,
    { at_argument(2, Env, Env1),
      set_module_of_env(Module, Env1, Env2)
    },
    goal(Goal, Env2, Bindings, Body).
% Inside a goal argument a function is evaluated later, or never.
goal_('$evaluated'(Evaluation, Positions, Goal), Env, Bindings, Body) -->
    { is_of_type(list(positive_integer), Positions) },
    !,
    { at_extent(Env, Whole) },
    (   { is_goal(Goal),
          goal_target(Goal, Env, Target),
          env_world(Env, World),
          member(Position, Positions),
          takes_goal(World, Target, Position)
        }
    ->  template(approx([any(Evaluation), or(body(Evaluation), true)]), Whole, First)
    ;   goal(Evaluation, Whole, _, First)
    ),
    goal(Goal, Env, Bindings, Second),
    { conjunction(First, Second, Body) }.
goal_(Goal, Env, Bindings, Body) -->
    (   { special(Goal, Template) }
    ->  template(Template, Env, Body),
        { env_bindings(Env, Bindings) }
    ;   { goal_target(Goal, Env, Target) },
        target(Target, Goal, Env, Bindings, Body)
    ).

% The compiler lets a cut through a module that is a variable.
special(!, cut).
special(Module:Goal, [Cut, closure(Module:Goal, [])]) :-
    (   cuts_through(Goal)
    ->  Cut = or([any([]), cut], any([]))
    ;   Cut = true
    ).
special(Goal, raise) :-
    \+ is_goal(Goal).

conditional((If -> Then), If, Then, if(I, T, E), I, T, E).
conditional((If *-> Then), If, Then, soft_if(I, T, E), I, T, E).

sequence(First, Second, Env, Bindings, Body1, Body2) -->
    { at_argument(1, Env, Env1) },
    goal(First, Env1, Between, Body1),
    { at_argument(2, Env, Env2),
      set_bindings_of_env(Between, Env2, Env3)
    },
    goal(Second, Env3, Bindings, Body2).

after(Answer, Env, Bindings) :-
    env_bindings(Env, Bindings0),
    with_answer(Answer, Bindings0, Bindings).

target(own(Key), Goal, Env, Bindings, Body) -->
    { goal_parts(Goal, _, Arguments),
      after(own(Key)-Goal, Env, Bindings)
    },
    core(call(Key, Arguments), Env, Body).
target(unknown(Why), Goal, Env, Bindings, unknown(Why, Site)) -->
    { env_site(Env, Site),
      env_bindings(Env, Bindings)
    },
    [unknown(Why, Site), shares(Goal)].
target(provided(Key), Written, Env0, Bindings, Body) -->
    { Key = Module:Name/_,
      goal_parts(Written, _, Arguments),
      Goal =.. [Name|Arguments]
    },
    (   { goal_template(Goal, Module, Found) }
    ->  (   { Found = learn(Fact, Template) }
        ->  { env_bindings(Env0, Bindings0),
              with_fact(Fact, Bindings0, Bindings)
            }
        ;   { Template = Found,
              after(provided(Key)-Goal, Env0, Bindings)
            },
            [templated(Key)]
        ),
        { set_call_of_env(Key-Goal, Env0, Env) },
        template(Template, Env, Body)
    ;   { after(provided(Key)-Goal, Env0, Bindings),
          (   takes_clause(Key)
          ->  Arguments = [Clause|Others],
              env_module(Env0, Caller),
              Passed = [Caller:Clause|Others]
          ;   Passed = Arguments
          )
        },
        core(call(Key, Passed), Env0, Body)
    ).
