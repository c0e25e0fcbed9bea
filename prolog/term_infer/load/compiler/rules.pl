:- module(ti_rules,
          [ term_rule/6,                % +Term, +Position, +Names, +Context, +Marks, -Result
            rule_marked/3,              % +Mark, +Rule0, -Rule
            reserved/2                  % +Name, +Arity
          ]).
:- use_module(dcg, [dcg_rule/6]).
:- use_module('../../read/goals',
              [goal_parts/3, invalid_goal/2, is_goal/1, unqualified/4]).
:- use_module('../../read/limits', [limit/2]).
:- use_module('../../read/positions',
              [ argument_position/3, argument_positions/3, pair_position/4,
                position_site/3
              ]).
:- use_module(dicts, [evaluated_arguments/3, evaluated_body/4]).
:- use_module(optimiser, [leading_unification/2]).
:- use_module(ssu, [head_match/3]).

/** <module> From a clause as it was written to a rule

A rule is rule(Arguments, Body, BodyPosition, Module, Origin, Marks). Body is
still a Prolog term, to be run in Module, but grammar rules, `=>` and
functional notation are gone. Origin is origin(Site, HeadSite, Names). Marks
may hold

  - conditional
    It may not have been loaded.
  - inexact
    It only over-approximates the clause.
  - open(Variables)
    The real clause may have any terms for Variables.
  - ssu
    It was written with `=>`: if no rule matches, that is an error.
  - opaque(Why)
    Its real body is not known.
*/

%!  term_rule(+Term, +Position, +Names, +Context, +Marks, -Result) is det.
%
%   Result is Key-Rule for the clause Term, or invalid(Formal) if consult/1
%   would refuse it. Context is context(File, Module, Dots), where Dots is
%   `true` if Term may use functional notation.

term_rule(Term0, Position0, Names, context(File, Module0, Dots), Marks0,
          Result) :-
    qualified(Term0, Position0, Module0, Term, Position, Module),
    (   clause_parts(Term, Position, Head0, HeadP, Neck, Body0, BodyP0)
    ->  unqualified(Module, Head0, HeadModule, Head),
        (   invalid_clause(Head, Neck, Body0, Formal)
        ->  Result = invalid(Formal)
        ;   goal_parts(Head, Name, Arguments0),
            length(Arguments0, Arity),
            position_site(Position0, File, Site),
            position_site(HeadP, File, HeadSite),
            neck(Neck, r(Arguments0, Body0, BodyP0, Marks0), Parts),
            functions(Dots, Parts, r(Arguments, Body, BodyP, Marks)),
            Result = (HeadModule:Name/Arity) -
                     rule(Arguments, Body, BodyP, Module,
                          origin(Site, HeadSite, Names), Marks)
        )
    ;   Result = invalid(domain_error(grammar_rule, Term))
    ).

qualified(Term0, Position0, Module0, Term, Position, Module) :-
    (   nonvar(Term0),
        Term0 = Module1:Term1,
        atom(Module1)
    ->  argument_position(2, Position0, Position1),
        qualified(Term1, Position1, Module1, Term, Position, Module)
    ;   Term = Term0,
        Position = Position0,
        Module = Module0
    ).

clause_parts(Term, P, Head, HeadP, Neck, Body, BodyP) :-
    (   var(Term)
    ->  Head = Term, HeadP = P, Neck = plain, Body = true, BodyP = none
    ;   Term = (Head :- Body)
    ->  Neck = plain,
        argument_positions(P, HeadP, BodyP)
    ;   Term = (Left --> Right)
    ->  Neck = plain,
        dcg_rule(Left, Right, P, Head, Body, BodyP),
        argument_position(1, P, HeadP)
    ;   Term = (Left => Body)
    ->  argument_positions(P, LeftP, BodyP),
        guarded(Left, LeftP, Head, HeadP, Neck)
    ;   Term = ?=>(Head, Body)
    ->  Neck = subsuming,
        argument_positions(P, HeadP, BodyP)
    ;   Term = ==>(Left, Right),
        current_op(1200, xfx, system:(==>))
    ->  argument_position(1, P, LeftP),
        guarded(Left, LeftP, Nonterminal, HeadP, Guarded),
        dcg_rule(Nonterminal, Right, P, Head, Body, BodyP),
        (   Guarded = guard(true, _)
        ->  Neck = Guarded
        ;   Neck = unknown
        )
    ;   Head = Term, HeadP = P, Neck = plain, Body = true, BodyP = none
    ).

guarded(Left, LeftP, Head, HeadP, guard(Guard, GuardP)) :-
    (   nonvar(Left),
        Left = (Head, Guard)
    ->  argument_positions(LeftP, HeadP, GuardP)
    ;   Head = Left, HeadP = LeftP, Guard = true, GuardP = none
    ).

invalid_clause(Head, Neck, Body, Formal) :-
    (   var(Head)
    ->  Formal = instantiation_error
    ;   \+ is_goal(Head)
    ->  Formal = type_error(callable, Head)
    ;   functor(Head, Name, Arity, _),
        invalid_predicate(Name, Arity, Found)
    ->  Formal = Found
    ;   ( invalid_goal(Body, Goal) ; Neck = guard(G, _), invalid_goal(G, Goal) )
    ->  Formal = type_error(callable, Goal)
    ).

invalid_predicate(Name, Arity, Formal) :-
    (   reserved(Name, Arity)
    ->  Formal = permission_error(modify, static_procedure, Name/Arity)
    ;   limit(arity, Limit),
        Arity > Limit
    ->  Formal = resource_error(limit(arity, Limit))
    ).

%!  reserved(+Name, +Arity) is semidet.
%
%   Name/Arity is a control construct, which no file can define.

reserved(',', 2).
reserved(;, 2).
reserved('|', 2).
reserved(->, 2).
reserved(*->, 2).
reserved(\+, 1).
reserved(!, 0).
reserved(:, 2).

% Unification over-approximates matching. It is used where a guard begins with
% a unification, which the compiler may or may not move into the head.
neck(plain, Parts, Parts).
neck(subsuming, r(As, Body, P, Marks), r(As, Body, P, [inexact|Marks])).
neck(unknown, r(As, Body, P, Marks), r(As, Body, P, [opaque(syntax)|Marks])).
neck(guard(Guard, GuardP), r(Patterns, Body0, P0, Marks0),
     r(Arguments, Body, P, Marks)) :-
    pair_position(P0, none, P0, CommitP),
    pair_position(P0, GuardP, CommitP, GuardedP),
    (   \+ leading_unification(Guard, _),
        head_match(Patterns, Arguments, Match)
    ->  Body = (Match, Guard, !, Body0),
        pair_position(P0, none, GuardedP, P),
        Marks = [ssu|Marks0]
    ;   Arguments = Patterns,
        Body = (Guard, true, Body0),
        P = GuardedP,
        Marks = [ssu, inexact|Marks0]
    ).

% Versions differ on whether the functions in a head are evaluated before the
% body or after it, so they may loop before, and bind only after.
functions(false, Parts, Parts).
functions(true, r(Arguments0, Body0, P0, Marks0), r(Arguments, Body, P, Marks)) :-
    evaluated_body(Body0, P0, Body1, P1),
    evaluated_arguments(Arguments0, Arguments, Evaluation),
    (   Evaluation == true
    ->  Body = Body1, P = P1, Marks = Marks0
    ;   Body = ((Evaluation, fail ; true), Body1, Evaluation),
        pair_position(P0, P1, none, RestP),
        pair_position(P0, none, RestP, P),
        term_variables(Arguments-Evaluation, Variables),
        Marks = [inexact, open(Variables)|Marks0]
    ).

%!  rule_marked(+Mark, +Rule0, -Rule) is det.
%
%   Rule is Rule0 with one more mark.

rule_marked(Mark, rule(As, B, P, M, O, Marks), rule(As, B, P, M, O, [Mark|Marks])).
