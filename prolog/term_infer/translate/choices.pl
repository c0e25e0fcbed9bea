:- module(ti_choices,
          [ closure_choices/4           % @Variable, +Context, +Bindings, -Choices
          ]).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(lists), [member/2, nth1/3]).
:- use_module('../resolve/bindings', [known_answers/2]).
:- use_module('../resolve/predicates', [key_source/3]).
:- use_module('../resolve/module_table', [remembered/4]).
:- use_module('../read/goals', [is_goal/1]).

/** <module> Closures that are looked up in a table

After `handler(Event, H)` or `member(H, [a, b])`, a call to H is a call to one
of a few predicates.
*/

bound(choices, 256).

%!  closure_choices(@Variable, +Context, +Bindings, -Choices) is semidet.
%
%   A goal to the left has made Variable an instance of exactly one of Choices,
%   whose variables are fresh.

closure_choices(Variable, context(World, _, _), Bindings, Choices) :-
    known_answers(Bindings, Answers),
    member(Answer, Answers),
    answer_choices(Answer, Variable, World, Choices),
    Choices \== none,
    !.

answer_choices(own(Key, Goal), Variable, World, Choices) :-
    compound(Goal),
    arg(N, Goal, Argument),
    Argument == Variable,
    remembered(World, choices(Key, N), Choices, column(World, Key, N, Choices)).
answer_choices(member(X, List), Variable, _, Choices) :-
    X == Variable,
    is_list(List),
    distinct_choices(List, Choices).

% A meta-argument gets a module on its way in, so it is not what the head says.
column(World, Key, N, Choices) :-
    (   key_source(World, Key, predicate(Properties, Rules)),
        \+ memberchk(meta(_), Properties)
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
        bound(choices, Limit),
        Count =< Limit
    ->  Choices = Found
    ;   Choices = none
    ).

keyed(Value, Key-Copy) :-
    copy_term(Value, Copy),
    shape(Copy, Key).

shape(Closure, Shape) :-
    is_goal(Closure),
    (   Closure = Module:Inner
    ->  atom(Module),
        Shape = Module:InnerShape,
        shape(Inner, InnerShape)
    ;   functor(Closure, Name, Arity, Type),
        Shape = functor(Name, Arity, Type)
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
general(functor(Name, Arity, Type), Closure) :-
    functor(Closure, Name, Arity, Type).
