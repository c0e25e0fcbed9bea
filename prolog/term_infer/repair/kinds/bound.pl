:- module(ti_repair_bound,
          [ bound_candidate/2           % +Fault, -Candidate
          ]).
:- use_module(library(apply), [foldl/4, maplist/2]).
:- use_module(library(lists), [append/3, last/2, member/2]).
:- use_module(library(occurs), [contains_var/2]).
:- use_module('../../base/budgets', [budget/2]).
:- use_module('../../builtins/tables', [constraint_comparison/2]).
:- use_module('../../machine/run', [goal_run/6]).
:- use_module('../effects', [keys_class/3, site_class/4]).
:- use_module('../fault', [fault_frame/2, fault_program/2, fault_settings/2]).
:- use_module('../rules',
              [enclosing_conjunction/5, rule_compound/4, rule_names/2, rule_term/3]).
:- use_module('../layout',
              [goal_before/4, named_text/3, replacement/3, unused_variable/3]).

/** <module> A bound before a generator

length/2, between/3 and the user's own nat/1 count up for ever, and a test of the
number that they give cannot stop them. The limit in that test can.
*/

%!  bound_candidate(+Fault, -Candidate) is nondet.

bound_candidate(Fault, candidate(Edits, bound(Key, Text), Fallbacks)) :-
    fault_program(Fault, Program),
    fault_frame(Fault, frame(Key, clause(_, Body, _), Rule, Call)),
    Call = call(_, _, Site),
    once(enclosing_conjunction(Rule, Site, Before, goal(Goal, plain), After)),
    rule_term(Rule, Site, Term),
    generator(Call, Term, Number, Generator),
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
    rule_names(Rule, Names),
    named_text(Number, Names, Name),
    least(Generator, Fault, Names, Limit, Least),
    format(string(Text), "between(~w, ~w, ~w)", [Least, Most, Name]),
    bounded(Generator, Rule, Site-Goal, Most, Text, Edit),
    append(Computed, [Edit], Edits),
    findall(candidate([Other], bound(Key, Conditional), []),
            ( var(Limit),
              Generator == length,
              format(string(Conditional), "( integer(~w) -> ~w ; true )", [Most, Text]),
              goal_before(Rule, Goal, Conditional, Other)
            ),
            Fallbacks).

generator(call(system:length/2, _, _), length(_, Number), Number, length) :-
    var(Number).
generator(call(system:between/3, _, _), between(Low, High, Number), Number,
          between(Low)) :-
    atom(High),
    var(Number).
generator(call(Key, Args, _), Term, Number, own(Key, Args)) :-
    Key \= system:_,
    term_variables(Args, [_]),
    term_variables(Term, [Number]).

% Least is the first number. A generator of the user's must be seen to count
% from there to past Limit, and to do nothing else.
least(length, _, _, _, 0).
least(between(Low), _, Names, _, Least) :-
    named_text(Low, Names, Least).
least(own(Key, Args), Fault, _, Limit, Least) :-
    integer(Limit),
    fault_program(Fault, Program),
    fault_settings(Fault, Settings),
    keys_class(Program, [Key], logical),
    budget(witness_steps, Steps),
    goal_run(Program, Settings, Key, Args, Steps, run(unfinished(_), Answers)),
    term_variables(Args, [Number]),
    findall(Number, member(Args, Answers), Numbers),
    Numbers = [Least|_],
    last(Numbers, Last),
    maplist(integer, Numbers),
    Last > Limit,
    foldl(counted, Numbers, Least, _).

counted(Number, Number, Next) :-
    Next is Number + 1.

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

bounded(length, Rule, _-Goal, _, Text, Edit) :-
    goal_before(Rule, Goal, Text, Edit).
bounded(between(_), Rule, Site-_, Most, _, Edit) :-
    rule_compound(Rule, Site, _, [_, High, _]),
    replacement(High, Most, Edit).
bounded(own(_, _), _, Site-_, _, Text, Edit) :-
    replacement(Site, Text, Edit).
