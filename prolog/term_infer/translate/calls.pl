:- module(ti_calls,
          [ closure_template/4,         % ?Closure, +Extra, +Env, -Template
            quantified_template/3,      % ?Goal, +Env, -Template
            grammar_template/5,         % ?Grammar, ?S0, ?S, +Env, -Template
            lambda_template/4           % +Lambda, +Extra, +Env, -Template
          ]).
:- use_module(library(apply), [exclude/3, maplist/3]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module('../load/compiler/dcg', [dcg_body/6]).
:- use_module('../read/goals',
              [ control/3, cuts_through/1, extended_goal/3, is_goal/1,
                valid_body/1, variable_in/2
              ]).
:- use_module('../resolve/bindings',
              [ lambda_parts/4, private_variables/3, with_fact/3, with_scope/3,
                without_choices/2
              ]).
:- use_module(goal_context,
              [ at_argument/3, at_extent/2, env_bindings/2, env_module/2,
                env_position/2, env_world/2, set_bindings_of_env/3,
                set_module_of_env/3, set_position_of_env/3
              ]).
:- use_module(knowledge, [known_choices/4, known_term/4, known_type/3]).

/** <module> Goals that are compiled when they are called

Each is given as a template of translate.pl.
*/

%!  closure_template(?Closure, +Extra, +Env, -Template) is det.
%
%   Template is call/N of Closure and the arguments Extra. A variable that is
%   bound when the call begins is part of the goal that is compiled, so values
%   are put in before anything else.

closure_template(Written, Extra, Env0, [Assumed, Template]) :-
    goal_value(Written, Env0, Qualified, Assumed),
    qualified(Qualified, Env0, Closure, Env),
    (   ( var(Closure) ; Closure = _:_ )
    ->  unknown_closure(closure, Closure, Extra, Env0, Env, Template)
    ;   is_goal(Closure),
        extended_goal(Closure, Extra, Goal),
        valid_body(Goal)
    ->  (   Extra == []
        ->  compiled(Written, Goal, Goal, Env, Template)
        ;   (   lambda_parts(Closure, _, _, _)
            ->  GoalEnv = Env
            ;   at_extent(Env, GoalEnv)
            ),
            (   has_variable_goal(Goal)
            ->  Template = at(GoalEnv, closure(Goal, []))
            ;   compiled(Goal, Goal, Goal, GoalEnv, Template)
            )
        )
    ;   Template = raise
    ).

% The variable is an instance of just one of the choices, so at most one branch
% is taken. Within it no table is looked at again, so that they do not multiply.
unknown_closure(Kind, Closure, Extra, Env0, Env, Template) :-
    env_world(Env, World),
    env_bindings(Env, Bindings0),
    (   var(Closure),
        known_choices(Closure, World, Bindings0, Choices)
    ->  without_choices(Bindings0, Bindings),
        set_bindings_of_env(Bindings, Env, Env1),
        env_position(Env0, Position),
        set_position_of_env(Position, Env1, Env2),
        at_extent(Env2, ChoiceEnv),
        maplist(choice(Kind, Closure, Extra, ChoiceEnv), Choices, Branches),
        Template = [event(assumed([Closure])), one_of(Branches)]
    ;   env_module(Env, Module),
        (   var(Closure)
        ->  Missing = Closure,
            Shown = Module:Closure
        ;   Closure = Missing:_,
            Shown = Closure
        ),
        Template = [note('$goal', [Shown, Extra]), needs(Missing, variable_goal)]
    ).

choice(Kind, Variable, Extra, Env, Choice,
       [at(Nowhere, unify(Variable, Choice)), at(Env, Call)]) :-
    set_position_of_env(none, Env, Nowhere),
    choice_call(Kind, Choice, Extra, Call).

choice_call(closure, Choice, Extra, closure(Choice, Extra)).
choice_call(grammar, Choice, [S0, S], grammar(Choice, S0, S)).

% compiled(+Written, +Value, +Goal, +Env, -Template): Goal is made from Value,
% which is Written with what is known put in.
%
% A variable among the goals may be bound to a cut or an if-then, which changes
% the constructs around it; or to what is no goal, and then nothing is run. One
% whose value is known is still called on its own where the compiler has
% expanded the meta-call in place.
compiled(Written, Value, Goal, Env, Template) :-
    (   (   has_variable_goal((Value, Goal))
        ;   nonvar(Written),
            variable_goal(Written, Value, Part),
            changes_control(Part)
        )
    ->  Template = at(Env, unpruned(body(Goal)))
    ;   cuts_through(Goal)
    ->  Template = at(Env, scope(body(Goal)))
    ;   Template = at(Env, body(Goal))
    ).

changes_control(Goal) :-
    (   ( Goal = (_ -> _) ; Goal = (_ *-> _) )
    ->  true
    ;   cuts_through(Goal)
    ).

goal_value(Goal, Env, Value, Assumed) :-
    (   has_variable_goal(Goal)
    ->  known_term(Goal, Env, Value, Assumed)
    ;   Value = Goal,
        Assumed = true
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

% Part is what Value has where a construct of Written has a variable.
variable_goal(Written, Value, Part) :-
    (   var(Written)
    ->  Part = Value
    ;   Written = _:Inner
    ->  nonvar(Inner),
        (   Value = _:InnerValue
        ->  variable_goal(Inner, InnerValue, Part)
        ;   variable_goal(Inner, Value, Part)
        )
    ;   ( control(Written, _, _) ; Written = (\+ _) )
    ->  member(N, [1, 2]),
        arg(N, Written, Inner),
        arg(N, Value, InnerValue),
        variable_goal(Inner, InnerValue, Part)
    ).

qualified(Term0, Env0, Term, Env) :-
    (   nonvar(Term0),
        Term0 = Module:Term1,
        atom(Module)
    ->  at_argument(2, Env0, Env1),
        set_module_of_env(Module, Env1, Env2),
        qualified(Term1, Env2, Term, Env)
    ;   Term = Term0,
        Env = Env0
    ).

%!  quantified_template(?Goal, +Env, -Template) is det.
%
%   Template is call/1 of Goal, after any `Variable^`.

quantified_template(Written, Env, [Assumed, Template]) :-
    goal_value(Written, Env, Goal, Assumed),
    unquantified(Goal, Env, Template).

unquantified(Qualified, Env0, Template) :-
    qualified(Qualified, Env0, Goal, Env),
    (   nonvar(Goal),
        Goal = _^Inner
    ->  at_argument(2, Env, InnerEnv),
        unquantified(Inner, InnerEnv, Template)
    ;   Template = at(Env, closure(Goal, []))
    ).

%!  grammar_template(?Grammar, ?S0, ?S, +Env, -Template) is det.
%
%   Template parses Grammar from S0 to S.

grammar_template(Written, S0, S, Env0, [Assumed, Template]) :-
    goal_value(Written, Env0, Qualified, Assumed),
    qualified(Qualified, Env0, Grammar, Env),
    env_position(Env, Position),
    (   is_text(Grammar, Env)
    ->  term_variables(Grammar, Variables),
        Template = [ event(assumed(Variables)),
                     approx(system('$terminals'(Grammar, S0, S)))
                   ]
    ;   ( var(Grammar) ; Grammar = Module:_, var(Module) )
    ->  unknown_closure(grammar, Grammar, [S0, S], Env0, Env, Template)
    ;   Grammar == {}                   % Some versions take it for a nonterminal.
    ->  Template = unknown(variable_goal)
    ;   dcg_body(Grammar, Position, S0, S, Goal, GoalPosition),
        valid_body(Goal)
    ->  set_position_of_env(GoalPosition, Env, GoalEnv),
        compiled(Written, Grammar, Goal, GoalEnv, Template)
    ;   ground(Grammar)
    ->  Template = raise
    ;   Template = needs(Grammar, variable_goal)
    ).

% Text whose length is not known.
is_text(Grammar, Env) :-
    '$skip_list'(Length, Grammar, Tail),
    var(Tail),
    (   Length > 0
    ->  true
    ;   env_bindings(Env, Bindings),
        known_type(Grammar, Bindings, text)
    ).

%!  lambda_template(+Lambda, +Extra, +Env, -Template) is det.
%
%   Template is call/N of Lambda. A variable that it neither shares nor has to
%   itself is a copy of its value outside, or fresh if it was compiled: that
%   may be anything.

lambda_template(Lambda, Extra, Env0, Template) :-
    (   lambda_parts(Lambda, Shared, _, _)
    ->  env_bindings(Env0, Bindings0),
        term_variables(Shared, Kept),
        term_variables(Kept-Lambda, All),
        append(Kept, Copied, All),
        private_variables(Bindings0, Lambda, Private),
        exclude(among(Private), Copied, Outer),
        copy_term(Kept-Outer-Lambda, Kept-Unknown-Copy),
        lambda_parts(Copy, _, Parameters, Goal),
        with_scope(Unknown-Copy, Bindings0, Bindings1),
        (   Unknown == []
        ->  Before = true
        ;   Before = [event(shares(Outer-Unknown)), any(Unknown)]
        ),
        (   passed(Parameters, Extra, Rest, Bindings1, Bindings, Passing)
        ->  set_position_of_env(none, Env0, Nowhere),
            at_argument(2, Env0, Env1),
            set_bindings_of_env(Bindings, Env1, Env),
            Template = [Before, at(Nowhere, Passing), at(Env, closure(Goal, Rest))]
        ;   Template = raise
        )
    ;   Template = needs(Lambda, variable_goal)
    ).

among(Variables, Variable) :-
    variable_in(Variable, Variables).

passed([], Rest, Rest, Bindings, Bindings, []).
passed([Parameter|Parameters], [Argument|Arguments], Rest, Bindings0, Bindings,
       [unify(Parameter, Argument)|More]) :-
    with_fact(Parameter = Argument, Bindings0, Bindings1),
    passed(Parameters, Arguments, Rest, Bindings1, Bindings, More).
