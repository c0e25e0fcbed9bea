:- module(ti_knowledge,
          [ known_term/4,               % ?Term, +Env, -Value, -Assumed
            known_choices/4,            % @Variable, +World, +Bindings, -Choices
            known_type/3,               % @Variable, +Bindings, ?Type
            after_goal/3                % ?Goal, +Env0, -Env
          ]).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(lists), [member/2, nth1/3]).
:- use_module('../base/budgets', [budget/2]).
:- use_module('../builtins/contracts', [argument_type/3]).
:- use_module('../read/goals', [is_goal/1]).
:- use_module('../resolve/bindings', [known_answers/2, known_value/3, with_answer/3]).
:- use_module('../resolve/module_table', [remembered/4]).
:- use_module('../resolve/predicates', [key_source/3]).
:- use_module(data, [holds_data/2]).
:- use_module(goal_context, [env_bindings/2, goal_target/3, set_bindings_of_env/3]).

/** <module> What the goals to the left tell of a variable

After `handler(Event, H)`, `member(H, [a, b])` or `( X -> H = a ; H = b )`, a call
to H is a call to one of a few predicates. After `atom_codes(A, Cs)`, the grammar
body Cs is text.

The *answers* of bindings.pl are Target-Goal for a call, either(Left, Right) for
a disjunction, and typed(Term, Type).
*/

%!  known_term(?Term, +Env, -Value, -Assumed) is det.
%
%   As known_value/3. Assumed is the template that notes if that made a
%   difference.

known_term(Term, Env, Value, Assumed) :-
    env_bindings(Env, Bindings),
    known_value(Bindings, Term, Value),
    (   Value == Term
    ->  Assumed = true
    ;   term_variables(Term, Variables),
        Assumed = event(assumed(Variables))
    ).

%!  after_goal(?Goal, +Env0, -Env) is det.
%
%   Env is Env0 once Goal has succeeded.

after_goal(Goal, Env0, Env) :-
    (   \+ is_goal(Goal)
    ->  Env = Env0
    ;   Goal = (First, Second)
    ->  after_goal(First, Env0, Env1),
        after_goal(Second, Env1, Env)
    ;   goal_target(Goal, Env0, Target),
        env_bindings(Env0, Bindings0),
        with_answer(Target-Goal, Bindings0, Bindings),
        set_bindings_of_env(Bindings, Env0, Env)
    ).

%!  known_type(@Variable, +Bindings, ?Type) is nondet.
%
%   Variable is bound to a term of Type, as argument_type/3 has them.

known_type(Variable, Bindings, Type) :-
    known_answers(Bindings, Answers),
    member(Answer, Answers),
    (   Answer = typed(Term, Type)
    ;   Answer = provided(Key)-Goal,
        compound(Goal),
        arg(N, Goal, Term),
        Term == Variable,
        argument_type(Key, N, Type)
    ),
    Term == Variable.

%!  known_choices(@Variable, +World, +Bindings, -Choices) is semidet.
%
%   Variable is an instance of exactly one of Choices, whose variables are
%   fresh.

known_choices(Variable, World, Bindings, Choices) :-
    known_answers(Bindings, Answers),
    member(Answer, Answers),
    answer_choices(Answer, Variable, World, Choices),
    Choices \== none,
    !.

answer_choices(own(Key)-Goal, Variable, World, Choices) :-
    compound(Goal),
    arg(N, Goal, Argument),
    Argument == Variable,
    remembered(World, choices(Key, N), Choices, column(World, Key, N, Choices)).
answer_choices(provided(Key)-Goal, Variable, _, Choices) :-
    memberchk(Key, [lists:member/2, lists:memberchk/2, system:memberchk/2]),
    arg(1, Goal, Pattern),
    arg(2, Goal, List),
    is_list(List),
    maplist(part_for(Variable, Pattern), List, Values),
    distinct_choices(Values, Choices).
answer_choices(either(Left, Right), Variable, World, Choices) :-
    phrase(assigned((Left ; Right), Variable), Values),
    \+ holds_data(World, rule((=)/2)),
    distinct_choices(Values, Choices).

% Part is what Term has where Pattern has Variable.
part_for(Variable, Pattern, Term, Part) :-
    (   Pattern == Variable
    ->  Part = Term
    ;   compound(Pattern),
        compound(Term),
        arg(N, Pattern, InnerPattern),
        arg(N, Term, InnerTerm),
        part_for(Variable, InnerPattern, InnerTerm, Part)
    ->  true
    ).

% The terms that Variable is unified with, one for each branch of Goal.
assigned(Goal, Variable) -->
    { nonvar(Goal) },
    (   { Goal = (Left ; Right) }
    ->  assigned(Left, Variable),
        assigned(Right, Variable)
    ;   { Goal = (Left, Right) ; Goal = (Left -> Right) ; Goal = (Left *-> Right) }
    ->  (   assigned(Right, Variable)
        ->  []
        ;   assigned(Left, Variable)
        )
    ;   { Goal = (Left = Right),
          Left == Variable
        },
        [Right]
    ).

% A meta-argument gets a module on its way in, so it is not what the head says.
column(World, Key, N, Choices) :-
    (   key_source(World, Key, predicate(Properties, Rules)),
        \+ memberchk(meta(_), Properties),
        \+ memberchk(moded(_), Properties)
    ->  findall(Value,
                ( member(rule(Arguments, _, _, _, _, _), Rules),
                  nth1(N, Arguments, Value)
                ),
                Values),
        distinct_choices(Values, Choices)
    ;   Choices = none
    ).

% Values with one name and arity make one choice: themselves if they are all
% alike, or else their most general form.
distinct_choices(Values, Choices) :-
    (   maplist(keyed, Values, Pairs),
        keysort(Pairs, Sorted),
        merged(Sorted, Found),
        length(Found, Count),
        budget(closure_choices, Limit),
        Count =< Limit
    ->  Choices = Found
    ;   Choices = none
    ).

keyed(Value, Key-Copy) :-
    copy_term(Value, Copy),
    shape(Copy, Key).

shape(Term, Shape) :-
    nonvar(Term),
    (   Term = Module:Inner
    ->  atom(Module),
        Shape = Module:InnerShape,
        shape(Inner, InnerShape)
    ;   atomic(Term)
    ->  Shape = constant(Term)
    ;   is_goal(Term),
        compound_name_arity(Term, Name, Arity),
        Shape = functor(Name, Arity)
    ).

merged([], []).
merged([Shape-First|Pairs0], Choices0) :-
    (   Pairs0 = [Shape-Second|Pairs]
    ->  (   First =@= Second
        ->  Both = First
        ;   general(Shape, Both)
        ),
        merged([Shape-Both|Pairs], Choices0)
    ;   Choices0 = [First|Choices],
        merged(Pairs0, Choices)
    ).

general(Module:Shape, Module:Closure) :-
    general(Shape, Closure).
general(functor(Name, Arity), Closure) :-
    compound_name_arity(Closure, Name, Arity).
