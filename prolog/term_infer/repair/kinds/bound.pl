:- module(ti_repair_bound,
          [ bound_candidate/2           % +Fault, -Candidate
          ]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module(library(occurs), [contains_var/2]).
:- use_module('../../builtins/tables', [constraint_comparison/2]).
:- use_module('../effects', [site_class/4]).
:- use_module('../fault', [fault_frame/2, fault_program/2]).
:- use_module('../rules',
              [enclosing_conjunction/5, rule_compound/4, rule_names/2, rule_term/3]).
:- use_module('../layout',
              [goal_before/4, named_text/3, replacement/3, unused_variable/3]).

/** <module> A bound before a generator

length/2 and between/3 count up for ever, and a test of the number that they
give cannot stop them. The limit in that test can.
*/

%!  bound_candidate(+Fault, -Candidate) is nondet.

bound_candidate(Fault, candidate(Edits, bound(Key, Text), Fallbacks)) :-
    fault_program(Fault, Program),
    once(fault_frame(Fault, frame(Key, clause(_, Body, _), Rule, Call))),
    Call = call(system:Generator, _, Site),
    once(enclosing_conjunction(Rule, Site, Before, goal(Goal, plain), After)),
    rule_term(Rule, Site, Term),
    generator(Generator, Term, Number),
    (   member(goal(TestSite, _), Before)
    ;   append(Between, [goal(TestSite, _)|_], After),
        \+ ( member(goal(Passed, _), Between),
             site_class(Program, Body, Passed, impure)
           )
    ),
    rule_term(Rule, TestSite, Test),
    upper_limit(Test, Number, Limit),
    \+ contains_var(Number, Limit),
    limit_text(Rule, Goal, Limit, Most, Computed),
    bounded(Term, Rule, Site-Goal, Most, Text, Edit),
    append(Computed, [Edit], Edits),
    findall(candidate([Other], bound(Key, Conditional), []),
            ( var(Limit),
              Generator == length/2,
              format(string(Conditional), "( integer(~w) -> ~w ; true )", [Most, Text]),
              goal_before(Rule, Goal, Conditional, Other)
            ),
            Fallbacks).

generator(length/2, length(_, Number), Number) :-
    var(Number).
generator(between/3, between(_, High, Number), Number) :-
    atom(High),
    var(Number).

% No Number above Limit passes Test.
upper_limit(Test, Number, Limit) :-
    compound(Test),
    (   Test = {Inner}
    ->  upper_limit(Inner, Number, Limit)
    ;   Test = (A, B)
    ->  ( upper_limit(A, Number, Limit) ; upper_limit(B, Number, Limit) )
    ;   compound_name_arguments(Test, Name, [Left, Right]),
        (   constraint_comparison(Name, Operator)
        ->  true
        ;   Operator = Name
        ),
        (   Left == Number
        ->  below(Operator, Right, Limit)
        ;   Right == Number,
            memberchk(Operator-Mirrored, [(>)-(<), (>=)-(=<), (=:=)-(=:=)]),
            below(Mirrored, Left, Limit)
        )
    ).

below(=<, Limit, Limit).
below(=:=, Limit, Limit).
below(<, Above, Limit) :-
    (   integer(Above)
    ->  Limit is Above - 1
    ;   Limit = Above
    ).
below(in, Domain, Limit) :-
    subsumes_term('..'(_, _), Domain),
    arg(2, Domain, Limit),
    \+ atom(Limit).

% between/3 does not evaluate its limit.
limit_text(Rule, Goal, Limit, Most, Edits) :-
    rule_names(Rule, Names),
    named_text(Limit, Names, Text),
    (   ( var(Limit) ; integer(Limit) )
    ->  Most = Text,
        Edits = []
    ;   unused_variable(Names, 'Most', Most),
        format(string(Computed), "~w is floor(~w)", [Most, Text]),
        goal_before(Rule, Goal, Computed, Edit),
        Edits = [Edit]
    ).

bounded(length(_, Number), Rule, _-Goal, Most, Text, Edit) :-
    rule_names(Rule, Names),
    named_text(Number, Names, Name),
    format(string(Text), "between(0, ~w, ~w)", [Most, Name]),
    goal_before(Rule, Goal, Text, Edit).
bounded(between(Low, _, Number), Rule, Site-_, Most, Text, Edit) :-
    rule_names(Rule, Names),
    named_text(Low, Names, Least),
    named_text(Number, Names, Name),
    format(string(Text), "between(~w, ~w, ~w)", [Least, Most, Name]),
    rule_compound(Rule, Site, _, [_, High, _]),
    replacement(High, Most, Edit).
