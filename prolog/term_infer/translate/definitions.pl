:- module(ti_definitions,
          [ source_draft/5              % +World, +Key, +Source, -Definition, -Notes
          ]).
:- use_module(library(apply), [exclude/3, foldl/5, maplist/3]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module(library(pairs), [pairs_values/2]).
:- use_module('../resolve/bindings', [clause_bindings/3, with_answer/3]).
:- use_module(goal_context, [new_environment/6]).
:- use_module(translate, [conjunction/3, template//3]).
:- use_module('../read/goals', [cuts_through/1, variable_in/2]).
:- use_module(closures, [helper_origin/3, helper_pattern/3]).

/** <module> From rules to clauses */

%!  source_draft(+World, +Key, +Source, -Definition, -Notes) is det.
%
%   Definition is that of Key, with a hole for each call. Source is that of
%   Key or, for a helper, of the predicate it is made from.
%
%   Notes has a note(Clause, Heads, Equations, Events) for each clause that is
%   not finished. Heads are its arguments as the rule has them. Equations
%   are to be solved once nothing more is asked of the Events' bindings: they
%   put a helper's closures in place.

source_draft(World, Key, Source, Definition, Notes) :-
    (   Source = predicate(Declared, Rules)
    ->  public_properties(Declared, Public),
        (   Key = _:specialised(_, _)/_
        ->  helper_origin(Key, Original, _),
            exclude(subsumes_term(initial(_)), Public, Inherited),
            Properties = [helper(Original)|Inherited],
            Helper = Key
        ;   Properties = Public,
            Helper = none
        ),
        indirect_positions(Declared, Indirect),
        Definition = clauses(Properties, Clauses),
        clauses(Rules, how(World, Properties, Helper, Indirect), Clauses, Notes)
    ;   Definition = Source,
        Notes = []
    ).

public_properties([], []) :-
    !.
public_properties(Declared, Public) :-
    findall(Property,
            ( member(Property, [library, tabled, dynamic, sealed, inexact, initial(_)]),
              memberchk(Property, Declared)
            ),
            Public).

% The arguments that a clause does not get as the caller wrote them.
indirect_positions([], []) :-
    !.
indirect_positions(Declared, Indirect) :-
    findall(N-Kind,
            ( member(Property, Declared),
              (   Property = meta(Positions), Kind = qualified
              ;   Property = moded(Positions), Kind = aggregated
              ),
              member(N, Positions)
            ),
            Indirect).

clauses([], _, [], []).
clauses([Rule|Rules], How, Clauses0, Notes0) :-
    (   How = how(_, _, none, []),
        Rule = rule(Arguments, Body, _, _, Origin, []),
        Body == true
    ->  Clauses0 = [clause(Arguments, true, Origin)|Clauses],
        Notes0 = Notes
    ;   rule_clause(Rule, How, Clause, Note)
    ->  Clauses0 = [Clause|Clauses],
        Notes0 = [Note|Notes]
    ;   Clauses0 = Clauses,
        Notes0 = Notes
    ),
    clauses(Rules, How, Clauses, Notes).

% Fails if the rule cannot match the closures of the helper. Only a helper
% binds the variables of its rules, and so needs copies.
rule_clause(Rule, how(World, Properties, none, []), Clause,
            note(Clause, Arguments, [], Events)) :-
    !,
    Rule = rule(Arguments, Goal, _, _, Origin, Marks),
    clause_bindings(Arguments-Goal-Marks, [], Bindings),
    rule_body(Rule, World, Properties, Bindings, Body, Events, []),
    Clause = clause(Arguments, Body, Origin).
rule_clause(Rule0, how(World, Properties, Helper, Indirect), Clause,
            note(Clause, Heads, Equations, Events)) :-
    copy_term(Rule0, Rule),
    Rule = rule(Written, Goal, _, _, Origin, Marks),
    (   Helper == none
    ->  maplist(kept, Written, Patterns),
        Extra = []
    ;   helper_pattern(Helper, Patterns, Extra)
    ),
    fixed_arguments(Written, Patterns, 1, Numbered, Matches),
    matching(Matches, Equations, Matching),
    clause_bindings(Written-Goal-Marks-Patterns-Extra, Equations, Bindings0),
    foldl(typed_argument, Patterns, Written, Bindings0, Bindings),
    received(Numbered, Indirect, Rule, Kept, Before, After, Events, Later),
    rule_body(Rule, World, Properties, Bindings, Main, Later, []),
    conjunction(Main, After, Body2),
    conjunction(Before, Body2, Body1),
    conjunction(Matching, Body1, Body),
    append(Kept, Extra, Arguments),
    pairs_values(Numbered, Visible),
    append(Visible, Extra, Heads),
    Clause = clause(Arguments, Body, Origin).

kept(_, kept).

typed_argument(Pattern, Argument, Bindings0, Bindings) :-
    (   Pattern = typed(Type)
    ->  with_answer(typed(Argument, Type), Bindings0, Bindings)
    ;   Bindings = Bindings0
    ).

fixed_arguments([], [], _, [], []).
fixed_arguments([Argument|Arguments], [Pattern|Patterns], N, Kept0, Matches0) :-
    (   Pattern = fixed(Closure)
    ->  Kept0 = Kept,
        Matches0 = [Closure = Argument|Matches]
    ;   Kept0 = [N-Argument|Kept],
        Matches0 = Matches
    ),
    Next is N + 1,
    fixed_arguments(Arguments, Patterns, Next, Kept, Matches).

% A match that builds a cyclic term is left for the body.
matching([], [], true) :-
    !.
matching(Matches, Equations, Body) :-
    sides(Matches, Closures, Arguments),
    \+ Closures \= Arguments,
    (   \+ \+ unify_with_occurs_check(Closures, Arguments)
    ->  Equations = Matches,
        Body = true
    ;   Equations = [],
        Body = unify(Closures, Arguments, none)
    ).

sides([], [], []).
sides([X = Y|Matches], [X|Xs], [Y|Ys]) :-
    sides(Matches, Xs, Ys).

% A meta-argument arrives qualified. An aggregated argument of a table is
% unbound while the clauses run, and is unified afterwards.
received([], _, _, [], true, true) -->
    [].
received([N-Head|Heads], Indirect, Rule, [Argument|Arguments], Before, After) -->
    (   { memberchk(N-aggregated, Indirect) }
    ->  { First = true, Last = unify(Argument, Head, none) }
    ;   { memberchk(N-qualified, Indirect),
          \+ unused(Head, Rule)
        }
    ->  [call(First, system:'$qualified'/2, [Argument, Head], system, none, none)],
        { Last = true }
    ;   { Argument = Head, First = true, Last = true }
    ),
    received(Heads, Indirect, Rule, Arguments, Before1, After1),
    { conjunction(First, Before1, Before),
      conjunction(Last, After1, After)
    }.

unused(Argument, rule(Arguments, Body, _, _, _, _)) :-
    var(Argument),
    term_singletons(Arguments-Body, Singletons),
    variable_in(Argument, Singletons).

% In an inexact predicate a cut still prunes its own clause, but no other.
rule_body(rule(_, Goal, Position, Module, origin(Site, _, _), Marks), World,
          Properties, Bindings, Body) -->
    {   (   Site = site(File, _, _)
        ->  true
        ;   File = none
        ),
        new_environment(World, Module, File, Position, Bindings, Env),
        (   memberchk(opaque(Why), Marks)
        ->  Inner = unknown(Why, Site)
        ;   memberchk(target(Target), Marks)
        ->  Inner = target(Target, Goal)
        ;   Inner = body(Goal)
        ),
        (   memberchk(inexact, Properties),
            cuts_through(Goal)
        ->  Scoped = scope(Inner)
        ;   Scoped = Inner
        ),
        (   memberchk(open(Variables), Marks)
        ->  Template = [any(Variables), Scoped]
        ;   Template = Scoped
        )
    },
    template(Template, Env, Body).
