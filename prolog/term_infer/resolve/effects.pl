:- module(ti_effects,
          [ unit_effects/2,             % +Unit, -Effects
            goal_effect/2,              % +Goal, -Effect
            effect_among/2              % ?Effect, +Effects
          ]).
:- use_module(library(apply), [foldl/4, maplist/3]).
:- use_module(library(assoc), [get_assoc/3, ord_list_to_assoc/2]).
:- use_module(library(lists), [list_to_set/2, member/2, reverse/2, same_length/2]).
:- use_module(library(pairs), [group_pairs_by_key/2]).
:- use_module(bindings, [clause_bindings/3, known_value/3, with_fact/3]).
:- use_module(unit, [unit_item/2, unit_rule/3]).
:- use_module('../load/directives/declarations', [declared/4]).
:- use_module('../read/goals',
              [ control/3, goal_parts/3, head_indicator/2, is_goal/1, subterm/2,
                unqualified/4, variable_in/2
              ]).
:- use_module('../load/interfaces', [indicator/2]).
:- use_module('../load/compiler/rules', [term_rule/6]).

/** <module> What a program may do to its own clauses, and to flags

Any term may come to be called, so every subterm of every clause and
directive is looked at, reached or not. An effect is

  - asserted(Name/Arity, Rule), where Rule is `fact` if it has no body
  - unseen(fact), unseen(rule): something is asserted, to what we cannot tell
  - asserter(Key): it is in a clause of Key that a rule is asserted unseen
  - removed(Name/Arity), removes: it, or one that we cannot tell, loses clauses
  - reopened(Name/Arity): it is abolished or made dynamic while running
  - abolishes_in(Module): something is abolished, of a module that is named
  - sets(Flag, Value): either may be unbound

Modules are ignored, which can only add clauses.
*/

%!  unit_effects(+Unit, -Effects) is det.

unit_effects(Unit, Effects) :-
    findall(Effect, unit_effect(Unit, Effect), Direct),
    (   memberchk(unseen(rule), Direct)
    ->  findall(Effect, written_rule(Unit, Effect), All, Direct)
    ;   All = Direct
    ),
    maplist(effect_pair, All, Pairs),
    sort(1, @=<, Pairs, Sorted),
    group_pairs_by_key(Sorted, Groups0),
    maplist(distinct_values, Groups0, Groups),
    ord_list_to_assoc(Groups, Effects).

% What is asserted unseen may be any rule that stands in the text as a term.
written_rule(Unit, Effect) :-
    unit_rule(Unit, _, rule(Arguments, Body, _, Module, origin(Site, _, _), _)),
    subterm(Arguments-Body, Rule),
    Rule = (_ :- _),
    clause_effect(Rule, Module, Site, Effect),
    Effect = asserted(_, _).

effect_pair(Effect, Subject-Effect) :-
    (   compound(Effect),
        Effect \= asserter(_),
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

unit_effect(Unit, sets(Flag, Value)) :-
    unit_item(Unit, flag(Flag, Value, _)).
% retractall/1 makes a predicate dynamic if it has no clauses yet. The name in
% a fact such as builtin(assert/1) can be called only by an unknown goal.
unit_effect(Unit, Effect) :-
    (   unit_item(Unit, goal(_, _, _))
    ->  Runs = true
    ;   Runs = false
    ),
    (   unit_rule(Unit, Key, rule(Arguments, Body, _, Module, origin(Site, _, _), _))
    ;   unit_item(Unit, goal(Module, Body, Site)),
        Arguments = []
    ;   unit_item(Unit, condition(Body, Site)),
        Module = user,
        Arguments = []
    ),
    names_an_effect(Arguments-Body),
    (   Body == true
    ->  member(Part, Arguments),
        \+ indicator(Part, _),
        Facts = []
    ;   Part = Arguments,
        Facts = []
    ;   leaf(Body, [], Part, Facts)
    ),
    clause_bindings(Body, [], Bindings0),
    reverse(Facts, InOrder),
    foldl(with_fact, InOrder, Bindings0, Bindings),
    inner_goal(Part, Bindings, Goal, Known),
    effect(Goal, at(Module, Site, Known), Found),
    (   Found = emptied(Indicator)
    ->  (   member(Effect, [asserted(Indicator, fact), removed(Indicator)])
        ;   Runs == true,
            Effect = reopened(Indicator)
        )
    ;   Effect = Found
    ;   Found == unseen(rule),
        nonvar(Key),
        Effect = asserter(Key)
    ).

names_an_effect(Term) :-
    (   atom(Term)
    ->  effective(Term)
    ;   compound(Term),
        (   Term = [First|Rest]
        ->  (   names_an_effect(First)
            ->  true
            ;   names_an_effect(Rest)
            )
        ;   compound_name_arguments(Term, Name, Arguments),
            names_an_effect([Name|Arguments])
        )
    ).

effective(assert).
effective(asserta).
effective(assertz).
effective(retract).
effective(retractall).
effective(erase).
effective(abolish).
effective(dynamic).
effective(set_prolog_flag).
effective(create_prolog_flag).

% The variables of a lambda expression may be others than those outside it.
inner_goal(Term, Bindings0, Goal, Bindings) :-
    nonvar(Term),
    (   Goal = Term,
        Bindings = Bindings0
    ;   compound(Term),
        (   compound_name_arity(Term, Name, _),
            memberchk(Name, [>>, \, +\, ^, /])
        ->  clause_bindings(true, [], Bindings1)
        ;   Bindings1 = Bindings0
        ),
        arg(_, Term, Argument),
        inner_goal(Argument, Bindings1, Goal, Bindings)
    ).

% Part is a goal of Body that is not a control construct, with the facts that
% are known when it is called, the latest first.
leaf(Body, Facts0, Part, Facts) :-
    nonvar(Body),
    (   ( Body = (First, Second) ; Body = (First -> Second) ; Body = (First *-> Second)
        ; Body = forall(First, Second)
        )
    ->  (   leaf(First, Facts0, Part, Facts)
        ;   after(First, Facts0, Facts1),
            leaf(Second, Facts1, Part, Facts)
        )
    ;   control(Body, First, Second)
    ->  (   leaf(First, Facts0, Part, Facts)
        ;   after(\+ First, Facts0, Facts1),
            leaf(Second, Facts1, Part, Facts)
        )
    ;   Part = Body,
        (   functor(Body, Name, _, _),
            effective(Name)
        ->  Facts = Facts0
        ;   after(\+ Body, Facts0, Facts)
        )
    ).

after(Goal, Facts0, Facts) :-
    (   nonvar(Goal),
        Goal = (First, Second)
    ->  after(First, Facts0, Facts1),
        after(Second, Facts1, Facts)
    ;   nonvar(Goal),
        ( Goal = (_ = _) ; Goal = (_ =.. _) )
    ->  Facts = [Goal|Facts0]
    ;   Facts0 \== [],
        term_variables(Goal, Passed),
        term_variables(Facts0, Known),
        member(Variable, Passed),
        variable_in(Variable, Known)
    ->  maplist(lasting, Facts0, Facts)
    ;   Facts = Facts0
    ).

% A goal that is given a term may replace its arguments, as setarg/3 does.
lasting(Left = Right, First = Second) :-
    principal(Left, First),
    principal(Right, Second).
lasting(Term =.. List, Fact) :-
    (   var(Term),
        nonvar(List),
        List = [Name|Arguments],
        atom(Name)
    ->  (   is_list(Arguments)
        ->  same_length(Arguments, Others)
        ;   true
        ),
        Fact = (Term =.. [Name|Others])
    ;   Fact = (true = true)
    ).

principal(Term, Principal) :-
    (   compound(Term)
    ->  compound_name_arity(Term, Name, Arity),
        compound_name_arity(Principal, Name, Arity)
    ;   Principal = Term
    ).

%!  goal_effect(+Goal, -Effect) is nondet.
%
%   Goal has Effect, whatever its variables are bound to.

goal_effect(Goal, Effect) :-
    clause_bindings(Goal, [], Bindings),
    effect(Goal, at(user, none, Bindings), Effect).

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
effect(abolish, [Qualified|_], _, abolishes_in(Module)) :-
    nonvar(Qualified),
    ( Qualified = Module:_ ; Qualified = (Module:_)/_ ),
    atom(Module).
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
