:- module(ti_repair_argument,
          [ evaluation_candidate/2,     % +Fault, -Candidate
            smaller_candidate/2,        % +Fault, -Candidate
            constraint_candidate/2      % +Fault, -Candidate
          ]).
:- use_module(library(apply), [foldl/5, maplist/3, partition/4]).
:- use_module(library(lists), [append/2, member/2, nth1/3, select/3]).
:- use_module(library(occurs), [contains_var/2, occurrences_of_var/3, sub_term/2]).
:- use_module(library(pairs), [pairs_keys_values/3]).
:- use_module('../../builtins/tables', [constraint_term/1]).
:- use_module('../../ir/body', [body_goal/2]).
:- use_module('../../ir/program', [program_definition/3, program_operators/2]).
:- use_module('../fault',
              [ fault_program/2, fault_settings/2, goal_before_call/3,
                recursive_frame/2
              ]).
:- use_module('../rules',
              [ enclosing_conjunction/5, predicate_rules/3, rule_compound/4,
                rule_names/2, rule_text/3, site_inside/2, variable_sites/3
              ]).
:- use_module('../layout',
              [ goal_before/4, replacement/3, text_above/3, unused_variable/3,
                variable_name/3
              ]).

/** <module> Another argument for a recursive call */

%!  evaluation_candidate(+Fault, -Candidate) is nondet.
%
%   Candidate computes each argument such as `N-1` before the recursive calls
%   of a clause, where the clause passes the term itself or names it with =/2.

evaluation_candidate(Fault, candidate(Edits, evaluation(Key, Texts), [])) :-
    recursive_frame(Fault, frame(Key, Clause, Rule, call(Callee, Passed, Site))),
    once(expression_at(Clause, Passed, _)),
    Clause = clause(_, Body, origin(_, _, Names)),
    findall(step(Goal, ArgSite, Stem),
            ( body_goal(Body, call(Called, Args, At)),
              ( Called == Callee -> true ; At == Site ),
              expression_at(Clause, Args, Position),
              rule_compound(Rule, At, _, ArgSites),
              nth1(Position, ArgSites, ArgSite),
              once(enclosing_conjunction(Rule, At, _, goal(Goal, plain), _)),
              nth1(Position, Args, Expression),
              term_variables(Expression, [First|_]),
              variable_name(Names, First, Stem)
            ),
            Steps),
    Steps \== [],
    (   body_goal(Body, call(clpfd:_, _, _))
    ->  Operator = (#=)
    ;   Operator = is
    ),
    foldl(evaluated(Rule, Operator), Steps, Lists, Names, _),
    append(Lists, Edits),
    findall(Text, ( member(step(_, At, _), Steps), rule_text(Rule, At, Text) ), Texts).
evaluation_candidate(Fault, candidate(Edits, evaluation(Key, Texts), [])) :-
    recursive_frame(Fault, frame(Key, Clause, Rule, call(Callee, _, _))),
    Clause = clause(_, Body, _),
    findall(Text-Edit,
            ( body_goal(Body, unify(Next, Expression, Site)),
              var(Next),
              expression_at(Clause, [Expression], _),
              once(( body_goal(Body, call(Callee, Passed, _)),
                     contains_var(Next, Passed)
                   )),
              rule_compound(Rule, Site, site(File, From, To), [Left, Right]),
              Left = site(_, _, Start),
              Right = site(_, End, _),
              Start =< From,
              To =< End,
              rule_text(Rule, Right, Text),
              replacement(site(File, Start, End), " is ", Edit)
            ),
            Pairs),
    Pairs \== [],
    pairs_keys_values(Pairs, Texts, Edits).

% The argument at Position is arithmetic on a whole argument of the head.
expression_at(clause(Head, _, _), Args, Position) :-
    nth1(Position, Args, Expression),
    compound(Expression),
    forall(sub_term(Part, Expression), arithmetic_part(Part)),
    once(( member(Counter, Head), var(Counter), contains_var(Counter, Expression) )).

arithmetic_part(Part) :-
    (   compound(Part)
    ->  (   constraint_term(Part)
        ->  true
        ;   compound_name_arity(Part, Name, 2),
            memberchk(Name, [//, /, mod, rem, div, >>])
        )
    ;   ( var(Part) ; number(Part) )
    ).

evaluated(Rule, Operator, step(Goal, ArgSite, Stem), [Computed, Passed],
          Taken, [Name=_|Taken]) :-
    unused_variable(Taken, Stem, Name),
    rule_text(Rule, ArgSite, Expression),
    format(string(Text), "~w ~w ~w", [Name, Operator, Expression]),
    goal_before(Rule, Goal, Text, Computed),
    replacement(ArgSite, Name, Passed).

%!  smaller_candidate(+Fault, -Candidate) is nondet.
%
%   The clause takes an argument apart or computes the next value from it, but
%   then passes the old one and never uses the new. Candidate passes that.

smaller_candidate(Fault, candidate([Edit|Singles], argument(Key, Old, Name), [])) :-
    recursive_frame(Fault, frame(Key, Clause, Rule, Call)),
    Call = call(Key, Passed, Site),
    Clause = clause(Args, _, _),
    rule_compound(Rule, Site, _, ArgSites),
    nth1(Position, ArgSites, ArgSite),
    maplist(nth1(Position), [Args, Passed], [Received, Given]),
    findall(Unused, unused_part(Clause, Call, Received, Given, Unused), [Name]),
    rule_text(Rule, ArgSite, Old),
    replacement(ArgSite, Name, Edit),
    findall(Single, left_single(Rule, ArgSite, Name, Single), Singles).

% A variable that is now written only once becomes anonymous.
left_single(Rule, Replaced, Kept, Edit) :-
    rule_names(Rule, Names),
    member(Name=_, Names),
    Name \== Kept,
    variable_sites(Rule, Name, Sites),
    partition(inside(Replaced), Sites, [_|_], [Site]),
    replacement(Site, "_", Edit).

inside(Outer, Site) :-
    site_inside(Site, Outer).

unused_part(clause(Args, Body, origin(_, _, Names)), Call, Received, Given, Name) :-
    (   Received == Given
    ->  true
    ;   nonvar(Received),
        nonvar(Given)
    ),
    (   var(Received)
    ->  goal_before_call(Body, Call, Goal),
        derived(Goal, Received, Part)
    ;   recursive_part(Received, Part),
        (   Given == [Part]
        ->  true
        ;   Given =@= Received,
            contains_var(Part, Given)
        )
    ),
    variable_name(Names, Part, Name),
    occurrences_of_var(Part, Args-Body, Count),
    occurrences_of_var(Part, Given, Passed),
    Count =:= Passed + 1.

derived(unify(Left, Right, _), Whole, Part) :-
    member(Same-Pattern, [Left-Right, Right-Left]),
    Same == Whole,
    recursive_part(Pattern, Part).
derived(call(_:Name/2, [Part, Expression], _), Whole, Part) :-
    memberchk(Name, [is, #=]),
    contains_var(Whole, Expression).
derived(call(system:succ/2, Sides, _), Whole, Part) :-
    select(Same, Sides, [Part]),
    Same == Whole.

recursive_part(Term, Part) :-
    compound(Term),
    (   Term = [_|Tail]
    ->  ( var(Tail) -> Part = Tail ; recursive_part(Tail, Part) )
    ;   arg(_, Term, Part)
    ).

%!  constraint_candidate(+Fault, -Candidate) is nondet.
%
%   The clause counts with is/2 after the recursive call, too late for a given
%   count to stop it. Candidate counts with #=/2, which can be moved.

constraint_candidate(Fault, candidate(Edits, constraint(Key), [])) :-
    fault_settings(Fault, Settings),
    memberchk(dialect(swi), Settings),
    fault_program(Fault, Program),
    recursive_frame(Fault, frame(Key, Clause, Rule, call(Key, Passed, site(_, _, End)))),
    Clause = clause(Args, Body, _),
    body_goal(Body, call(system:(is)/2, [Count, Sum], Site)),
    Site = site(_, Start, _),
    End =< Start,
    nth1(Position, Args, Received),
    Received == Count,
    nth1(Position, Passed, Fewer),
    counts_from(Sum, Fewer),
    program_definition(Program, Key, clauses(_, Clauses)),
    forall(( member(clause(Head, _, _), Clauses), nth1(Position, Head, Arg) ),
           ( var(Arg) ; integer(Arg) )),
    rule_compound(Rule, Site, Operator, _),
    replacement(Operator, "#=", Edit),
    program_operators(Program, Operators),
    (   memberchk(op(_, _, #=), Operators)
    ->  Edits = [Edit]
    ;   predicate_rules(Program, Key, [First|_]),
        text_above(First, ":- use_module(library(clpfd)).\n\n", Import),
        Edits = [Import, Edit]
    ).

% With no other variable in it, Sum cannot be a float.
counts_from(Sum, Fewer) :-
    term_variables(Sum, Variables),
    Variables == [Fewer],
    forall(sub_term(Part, Sum), ( var(Part) ; integer(Part) ; constraint_term(Part) )).
