:- module(ti_hooks,
          [ rule_hook/4,                % +Key, +Rule, +Exports, -Hook
            term_rewritten/4,           % +Hooks, +Module, +Term, -Keys
            output_keys/3,              % +Output, +Module, -Keys
            body_rewritten/3            % +Hooks, +Module, +Body
          ]).
:- use_module(library(apply), [maplist/2]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module('../read/goals', [control/3, goal_parts/3, is_goal/1, subterm/2, unqualified/4]).
:- use_module(compiler/rules, [term_rule/6]).

/** <module> What a file's own expansion hooks could rewrite

A hook is never run. Its head tells which terms it could match, and its
output argument may tell for which predicates it then makes clauses. A hook is

  - term_hook(Module, From, Output)
  - goal_hook(Module, From)
  - function(Name/Arity), for a user's arithmetic function
*/

%!  rule_hook(+Key, +Rule, +Exports, -Hook) is semidet.
%
%   Rule is a clause of an expansion hook. If that is among Exports, it is
%   taken to act in every module.

rule_hook(Home:Name/Arity, rule(Arguments0, Body0, _, _, _, _), Exports, Hook) :-
    copy_term(Arguments0-Body0, Arguments-Body),
    (   Arguments = [From, To]
    ->  true
    ;   Arguments = [From, _, To, _]
    ),
    (   memberchk(Name/Arity, Exports)
    ->  Module = user
    ;   Module = Home
    ),
    conjuncts(Body, Goals, []),
    maplist(unified, Goals),
    (   Name == term_expansion
    ->  hook_output(Goals, To, Output),
        Hook = term_hook(Module, From, Output)
    ;   Hook = goal_hook(Module, From)
    ).

conjuncts(Qualified) -->
    { unqualified(_, Qualified, _, Body) },
    (   { nonvar(Body), Body = (A, B) }
    ->  conjuncts(A),
        conjuncts(B)
    ;   [Body]
    ).

% The unifications that the hook cannot avoid, and the template of findall/3,
% show the shape of its input and output.
unified(Goal) :-
    (   nonvar(Goal),
        Goal = (X = Y)
    ->  ignore(unify_with_occurs_check(X, Y))
    ;   true
    ).

hook_output(Goals, To, Output) :-
    (   var(To),
        member(Goal, Goals),
        nonvar(Goal),
        Goal = findall(Template, _, List),
        List == To
    ->  Output = [Template]
    ;   Output = To
    ).

acts_in(Module, Module) :- !.
acts_in(user, _).
acts_in(system, _).

%!  term_rewritten(+Hooks, +Module, +Term, -Keys) is semidet.
%
%   One of Hooks could rewrite Term. Keys lists the predicates that could get
%   a clause from that, or is `any`. Hooks of different modules feed one another.

term_rewritten(Hooks, Module, Term, Keys) :-
    findall(Home-Output,
            ( member(term_hook(Home, From, Shape), Hooks),
              acts_in(Home, Module),
              \+ From \= Term,
              (   unify_with_occurs_check(From, Term)
              ->  Output = Shape
              ;   true
              )
            ),
            Outputs),
    Outputs = [First-_|_],
    (   \+ ( member(term_hook(Other, _, _), Hooks), Other \== First ),
        outputs_keys(Outputs, Module, Found, [])
    ->  Keys = Found
    ;   Keys = any
    ).

outputs_keys([], _) -->
    [].
outputs_keys([_-Output|Outputs], Module) -->
    clauses_keys(Output, Module),
    outputs_keys(Outputs, Module).

%!  output_keys(+Output, +Module, -Keys) is semidet.
%
%   Output is clauses of Keys, and nothing that could do more than that.

output_keys(Output, Module, Keys) :-
    phrase(clauses_keys(Output, Module), Keys).

clauses_keys(Output, Module) -->
    { nonvar(Output) },
    (   { Output == [] ; Output == end_of_file }
    ->  []
    ;   { Output = [First|Rest] }
    ->  clauses_keys(First, Module),
        clauses_keys(Rest, Module)
    ;   { Output \= (:- _),
          Output \= (?- _),
          term_rule(Output, none, [], context(none, Module, false), [], Key-_),
          Key \= _:term_expansion/_,
          Key \= _:goal_expansion/_
        },
        [Key]
    ).

%!  body_rewritten(+Hooks, +Module, +Body) is semidet.
%
%   One of Hooks could rewrite a goal of Body. Any subterm may be a goal, or
%   a closure that the compiler completes and expands.

body_rewritten(Hooks, Module, Body) :-
    Body \== true,
    member(Hook, Hooks),
    rewrites(Hook, Module, Body),
    !.

rewrites(function(Name/Arity), _, Body) :-
    subterm(Body, Term),
    is_goal(Term),
    functor(Term, Name, Arity, _).
rewrites(goal_hook(Home, Qualified), Module, Body) :-
    (   acts_in(Home, Module)
    ->  true
    ;   subterm(Body, Term),
        Term == Home
    ->  true
    ),
    unqualified(_, Qualified, _, From),
    (   var(From)
    ->  true
    ;   From = _:_
    ->  true
    ;   control(From, _, _)
    ->  subterm(Body, Term1),
        \+ Term1 \= From
    ;   is_goal(From),
        goal_parts(From, Name, Patterns),
        subterm(Body, Closure),
        is_goal(Closure),
        goal_parts(Closure, Name, Arguments),
        \+ \+ append(Arguments, _, Patterns)
    ).
