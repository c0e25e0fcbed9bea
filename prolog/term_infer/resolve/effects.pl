:- module(ti_effects,
          [ unit_effects/2,             % +Unit, -Effects
            effect_among/2              % ?Effect, +Effects
          ]).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(assoc), [get_assoc/3, ord_list_to_assoc/2]).
:- use_module(library(lists), [list_to_set/2, member/2]).
:- use_module(library(pairs), [group_pairs_by_key/2]).
:- use_module(bindings, [clause_bindings/3, known_value/3, with_fact/3]).
:- use_module(unit, [unit_item/2, unit_rule/3]).
:- use_module('../load/declarations', [declared/4]).
:- use_module('../read/goals',
              [ control/3, goal_parts/3, head_indicator/2, is_goal/1, subterm/2,
                unqualified/4
              ]).
:- use_module('../load/interfaces', [indicator/2]).
:- use_module('../load/compiler/rules', [term_rule/6]).
:- use_module('../base/strings', [contains/2]).

/** <module> What a program may do to its own clauses, and to flags

Any term may come to be called, so every subterm of every clause and
directive is looked at, reached or not. An effect is

  - asserted(Name/Arity, Rule), where Rule is `fact` if it has no body
  - unseen(fact), unseen(rule): something is asserted, to what we cannot tell
  - removed(Name/Arity), removes: it, or one that we cannot tell, loses clauses
  - reopened(Name/Arity): it is abolished or made dynamic while running
  - sets(Flag, Value): either may be unbound

Modules are ignored, which can only add clauses.
*/

%!  unit_effects(+Unit, -Effects) is det.

unit_effects(Unit, Effects) :-
    (   unit_item(Unit, text(_, Text)),
        member(Word, [assert, retract, erase, abolish, 'dynamic(', set_prolog_flag,
                      create_prolog_flag]),
        contains(Text, Word)
    ->  findall(Effect, unit_effect(Unit, Effect), All)
    ;   All = []
    ),
    maplist(effect_pair, All, Pairs),
    sort(1, @=<, Pairs, Sorted),
    group_pairs_by_key(Sorted, Groups0),
    maplist(distinct_values, Groups0, Groups),
    ord_list_to_assoc(Groups, Effects).

effect_pair(Effect, Subject-Effect) :-
    (   compound(Effect),
        arg(1, Effect, Indicator),
        compound(Indicator)
    ->  Subject = Indicator
    ;   Subject = any
    ).

distinct_values(Subject-All, Subject-Distinct) :-
    list_to_set(All, Distinct).

%!  effect_among(?Effect, +Effects) is nondet.
%
%   Effect is one of Effects. If it is about a predicate, that is given.

effect_among(Effect, Effects) :-
    effect_pair(Effect, Subject-_),
    get_assoc(Subject, Effects, Found),
    member(Effect, Found).

% retractall/1 makes a predicate dynamic if it has no clauses yet. The name in
% a fact such as builtin(assert/1) can be called only by an unknown goal.
unit_effect(Unit, Effect) :-
    (   unit_item(Unit, goal(_, _, _))
    ->  Runs = true
    ;   Runs = false
    ),
    (   unit_rule(Unit, _, rule(Arguments, Body, _, Module, origin(Site, _, _), _))
    ;   unit_item(Unit, goal(Module, Body, Site)),
        Arguments = []
    ),
    clause_bindings(Body, [], Bindings0),
    (   Body == true
    ->  member(Part, Arguments),
        \+ indicator(Part, _),
        Bindings = Bindings0
    ;   Part = Arguments,
        Bindings = Bindings0
    ;   leaf(Body, Bindings0, Part, Bindings)
    ),
    subterm(Part, Goal),
    effect(Goal, at(Module, Site, Bindings), Found),
    (   Found = emptied(Indicator)
    ->  (   member(Effect, [asserted(Indicator, fact), removed(Indicator)])
        ;   Runs == true,
            Effect = reopened(Indicator)
        )
    ;   Effect = Found
    ).

% Part is a goal of Body that is not a control construct, with what is known
% when it is called.
leaf(Body, Bindings0, Part, Bindings) :-
    nonvar(Body),
    (   ( Body = (First, Second) ; Body = (First -> Second) )
    ->  (   leaf(First, Bindings0, Part, Bindings)
        ;   after(First, Bindings0, Bindings1),
            leaf(Second, Bindings1, Part, Bindings)
        )
    ;   ( control(Body, First, Second) ; Body = forall(First, Second) )
    ->  member(Branch, [First, Second]),
        leaf(Branch, Bindings0, Part, Bindings)
    ;   Part = Body,
        Bindings = Bindings0
    ).

after(Goal, Bindings0, Bindings) :-
    (   var(Goal)
    ->  Bindings = Bindings0
    ;   Goal = (First, Second)
    ->  after(First, Bindings0, Bindings1),
        after(Second, Bindings1, Bindings)
    ;   ( Goal = (_ = _) ; Goal = (_ =.. _) )
    ->  with_fact(Goal, Bindings0, Bindings)
    ;   Bindings = Bindings0
    ).

effect(Goal, At, Effect) :-
    is_goal(Goal),
    goal_parts(Goal, Name, Arguments),
    effect(Name, Arguments, At, Effect).

effect(assert, Arguments, At, Effect) :- assertion_effect(Arguments, At, Effect).
effect(asserta, Arguments, At, Effect) :- assertion_effect(Arguments, At, Effect).
effect(assertz, Arguments, At, Effect) :- assertion_effect(Arguments, At, Effect).
effect(retractall, Arguments, _, Effect) :-
    (   Arguments = [Head],
        head_indicator(Head, Indicator)
    ->  Effect = emptied(Indicator)
    ;   Effect = removes
    ).
effect(retract, Arguments, _, Effect) :-
    (   Arguments = [Clause],
        head_indicator(Clause, Indicator)
    ->  Effect = removed(Indicator)
    ;   Effect = removes
    ).
effect(set_prolog_flag, Arguments, _, Effect) :- flag_effect(Arguments, Effect).
effect(create_prolog_flag, Arguments, _, Effect) :- flag_effect(Arguments, Effect).
effect(erase, _, _, removes).
effect(abolish, Arguments, _, reopened(Indicator)) :-
    (   Arguments = [Qualified]
    ->  unqualified(_, Qualified, _, Spec)
    ;   Arguments = [Qualified, Arity],
        unqualified(_, Qualified, _, Name),
        Spec = Name/Arity
    ),
    indicator(Spec, Indicator).
effect(dynamic, [Specs], at(Module, _, _), Effect) :-
    declared(dynamic(Specs), Module, _:Indicator, dynamic),
    member(Effect, [reopened(Indicator), asserted(Indicator, fact)]).

flag_effect([], sets(_, _)).
flag_effect([Qualified|Others], sets(Flag, Value)) :-
    unqualified(_, Qualified, _, Name),
    (   atom(Name)
    ->  Flag = Name
    ;   true
    ),
    ignore(Others = [Value|_]).

assertion_effect([], _, unseen(rule)).
assertion_effect([Written|More], at(Module, Site, Bindings), Effect) :-
    ( More = [] ; More = [_] ),
    known_value(Bindings, Written, Clause),
    clause_effect(Clause, Module, Site, Effect).

% The variables of the clause may have any values when it is asserted.
clause_effect(Qualified, Module0, Site, Effect) :-
    unqualified(Module0, Qualified, Module, Clause),
    (   var(Clause)
    ->  Effect = unseen(rule)
    ;   Clause = _:Inner
    ->  clause_effect(Inner, '$unknown', Site, Effect)
    ;   Clause = (_ --> _)              % assertz/1 does not translate it.
    ->  Effect = asserted((-->)/2, fact)
    ;   Clause = (Head :- Body),
        unqualified(Module, Head, _, Plain),
        nonvar(Plain),
        Plain = _:Inner
    ->  clause_effect((Inner :- Body), Module, Site, Effect)
    ;   ( Clause = (Head :- Body) ; Clause = (Head => Body) ; Clause = ?=>(Head, Body) ),
        unqualified(Module, Head, _, Plain),
        ( var(Plain) ; Plain = (Left, _), \+ head_indicator(Left, _) )
    ->  (   Clause = (_ :- _),
            Body == true
        ->  Effect = unseen(fact)
        ;   Effect = unseen(rule)
        )
    ;   site_position(Site, File, Position),
        term_variables(Clause, Variables),
        term_rule(Clause, Position, [], context(File, Module, false),
                  [inexact, open(Variables)], (_:Indicator)-Rule),
        (   arg(2, Rule, Body),
            Body == true
        ->  Effect = asserted(Indicator, fact)
        ;   Effect = asserted(Indicator, Rule)
        )
    ).

site_position(none, none, none).
site_position(site(File, From, To), File, From-To).
