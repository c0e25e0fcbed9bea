:- module(ti_hooks,
          [ rule_hook/5,                % +Key, +Rule, +Exports, +Procedures, -Hook
            hooks_after/4,              % +Indicator, +Procedures, +Hooks0, -Hooks
            term_rewritten/4,           % +Hooks, +Module, +Term, -Outcome
            output_clauses/2,           % +Output, -Clauses
            body_rewritten/3            % +Hooks, +Module, +Body
          ]).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module('../../read/goals',
              [control/3, goal_parts/3, is_goal/1, subterm/2, unqualified/4]).
:- use_module('../compiler/dicts', [functional_notation/1]).
:- use_module('../compiler/rules', [term_rule/6]).
:- use_module(cases, [hook_cases/4]).

/** <module> Which terms and goals a file's own expansion hooks could rewrite

A hook is never run. It is one of

  - hook(Kind, Module, Clause, Cases, Uses)
    Kind is `term` or `goal`, and Clause is (From-To)-Body. See cases.pl.
  - function(Module, Name/Arity), for a user's arithmetic function
*/

%!  rule_hook(+Key, +Rule, +Exports, +Procedures, -Hook) is semidet.
%
%   Rule is a clause of an expansion hook. If that is among Exports, it is
%   taken to act in every module.

rule_hook(Home:Name/Arity, rule(Arguments, Body, _, _, _, _), Exports, Procedures,
          hook(Kind, Module, Clause, Cases, Uses)) :-
    memberchk(Name-Kind, [term_expansion-term, goal_expansion-goal]),
    (   Arguments = [From, To]
    ->  true
    ;   Arguments = [From, _, To, _]
    ),
    (   memberchk(Name/Arity, Exports)
    ->  Module = user
    ;   Module = Home
    ),
    copy_term((From-To)-Body, Clause),
    hook_cases(Clause, Procedures, Cases, Uses).

%!  hooks_after(+Indicator, +Procedures, +Hooks0, -Hooks) is semidet.
%
%   Name/Arity has changed in Procedures. Fails if no hook depends on it.

hooks_after(Indicator, Procedures, Hooks0, Hooks) :-
    once(( member(Hook, Hooks0), uses(Hook, Indicator) )),
    maplist(hook_after(Indicator, Procedures), Hooks0, Hooks).

uses(hook(_, _, _, _, Uses), Indicator) :-
    memberchk(Indicator, Uses).

hook_after(Indicator, Procedures, Hook0, Hook) :-
    (   uses(Hook0, Indicator)
    ->  Hook0 = hook(Kind, Module, Clause, _, _),
        hook_cases(Clause, Procedures, Cases, Uses),
        Hook = hook(Kind, Module, Clause, Cases, Uses)
    ;   Hook = Hook0
    ).

acts_in(Module, Module) :- !.
acts_in(user, _).
acts_in(system, _).

%!  term_rewritten(+Hooks, +Module, +Term, -Outcome) is semidet.
%
%   One of Hooks could rewrite Term. Outcome is clauses(Clauses) if all that
%   could come of it is instances of those, and otherwise made_by(Clauses), with
%   the clauses of the hooks that could take part. Hooks of different modules
%   feed one another.

term_rewritten(Hooks, Module, Term, Outcome) :-
    findall(Home-(Clause-Output), rewriting(Hooks, Module, Term, Home, Clause, Output),
            Matches),
    Matches = [First-_|_],
    findall(Later,
            ( member(hook(term, Other, Later, Cases, _), Hooks),
              Other \== First,
              acts_in(Other, Module),
              Cases \== []
            ),
            Following),
    findall(Made, member(_-(_-Made), Matches), Outputs),
    (   Following == [],
        (   Term == end_of_file
        ->  phrase(clauses(Outputs, last), Shapes)
        ;   output_clauses(Outputs, Shapes)
        )
    ->  Outcome = clauses(Shapes)
    ;   findall(Own, member(_-(Own-_), Matches), Clauses, Following),
        Outcome = made_by(Clauses)
    ).

rewriting(Hooks, Module, Term, Home, Clause, Output) :-
    member(hook(term, Home, Clause, Cases, _), Hooks),
    acts_in(Home, Module),
    member(case(Touched, From, Shape), Cases),
    matches(Touched, Term),
    (   subsumes_term('$named'(_), Touched)
    ->  true
    ;   From \= Term
    ->  Output = []                     % It can only fail or raise an error.
    ;   unify_with_occurs_check(From, Term)
    ->  Output = Shape
    ;   true
    ).

matches(Pattern, Term) :-
    (   nonvar(Pattern),
        Pattern = '$named'(Name)
    ->  is_goal(Term),
        functor(Term, Name, _, _)
    ;   \+ Pattern \= Term
    ).

%!  output_clauses(+Output, -Clauses) is semidet.
%
%   Output is Clauses, of ordinary predicates, and nothing that could do more.

output_clauses(Output, Clauses) :-
    phrase(clauses(Output, within), Clauses).

clauses(Output, Where) -->
    { nonvar(Output) },
    (   { Output == [] }
    ->  []
    ;   { Output == end_of_file }
    ->  { Where == last }
    ;   { Output = [First|Rest] }
    ->  clauses(First, Where),
        clauses(Rest, Where)
    ;   { Output \= (:- _),
          Output \= (?- _),
          term_rule(Output, none, [], context(none, user, false), [], (_:Name/_)-_),
          \+ memberchk(Name, [term_expansion, goal_expansion]),
          \+ functional_notation(Output)
        },
        [Output]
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

rewrites(function(_, Name/Arity), _, Body) :-
    subterm(Body, Term),
    is_goal(Term),
    functor(Term, Name, Arity, _).
rewrites(hook(goal, Home, _, Cases, _), Module, Body) :-
    (   acts_in(Home, Module)
    ->  true
    ;   subterm(Body, Term),
        Term == Home
    ->  true
    ),
    member(case(Qualified, _, _), Cases),
    unqualified(_, Qualified, _, From),
    (   ( var(From) ; From = _:_ )
    ->  true
    ;   ( control(From, _, _) ; From = '$named'(_) )
    ->  subterm(Body, Goal),
        matches(From, Goal)
    ;   is_goal(From),
        goal_parts(From, Name, Patterns),
        subterm(Body, Closure),
        is_goal(Closure),
        goal_parts(Closure, Name, Arguments),
        \+ \+ append(Arguments, _, Patterns)
    ).
