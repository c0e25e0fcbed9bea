:- module(ti_repair_symmetry,
          [ symmetry_candidate/2        % +Fault, -Candidate
          ]).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(lists), [append/3, last/2]).
:- use_module('../fault', [fault_program/2, recursive_frame/2]).
:- use_module('../layout',
              [ call_text/3, goal_separator/3, renamed_head/4, replacement/3,
                rule_block/3, text_below/3, unused_name/3
              ]).
:- use_module('../rules',
              [ predicate_rules/3, rule_call/5, rule_head/2, rule_layout/2,
                rule_neck/2, rule_site/2, rule_text/3
              ]).

/** <module> A symmetric rule, split from its facts */

%!  symmetry_candidate(+Fault, -Candidate) is semidet.
%
%   The looping clause only swaps two arguments. Candidate gives the other
%   clauses a name of their own, and calls them both ways round.

symmetry_candidate(Fault, candidate(Edits, symmetry(Key, Facts), [])) :-
    fault_program(Fault, Program),
    once(recursive_frame(Fault, frame(Key, Clause, Rule, call(Key, Passed, Site)))),
    Clause = clause(Args, _, _),
    term_variables(Args, Variables),
    Variables == Args,
    Passed \== Args,
    copy_term(Args-Passed, Passed-Twice),
    Twice == Args,
    rule_layout(Rule, [goal(Site, plain)]),
    rule_neck(Rule, :-),
    rule_site(Rule, Whole),
    predicate_rules(Program, Key, Rules),
    once(( append(Before, [Same|After], Rules), rule_site(Same, Whole) )),
    append(Before, After, Others),
    Others \== [],
    Key = _:Name/_,
    atom_concat(Name, '_fact', Wished),
    unused_name(Rule, Wished, Facts),
    maplist(renamed_head(Name, Facts), Others, Renamed),
    both_ways(Rule, Site, Facts, Both),
    symmetry_edits(Before, After, Rule, Both, Placed),
    append(Renamed, Placed, Edits).

% The rule as it stands, with its comments, is the second of the two.
both_ways(Rule, Call, Facts, Text) :-
    rule_head(Rule, Head),
    rule_call(Rule, Head, _, _, ArgSites),
    maplist(rule_text(Rule), [Head|ArgSites], [HeadText|Args]),
    call_text(Facts, Args, Straight),
    goal_separator(Rule, Call, Separator),
    string_concat(",", Space, Separator),
    rule_block(Rule, false, site(File, Start, End)),
    rule_call(Rule, Call, _, site(_, From, To), _),
    maplist(rule_text(Rule), [site(File, Start, From), site(File, To, End)],
            [Front, Back]),
    split_string(Back, "", "\n", [Ending]),
    format(string(Text), "~w :-~w~w.~n~w~q~w~n",
           [HeadText, Space, Straight, Front, Facts, Ending]).

% The clauses of each predicate must stay together.
symmetry_edits(Before, After, Rule, Both, Edits) :-
    rule_block(Rule, false, Block),
    (   ( Before == [] ; After == [] )
    ->  replacement(Block, Both, Edit),
        Edits = [Edit]
    ;   replacement(Block, "", Removed),
        last(After, Last),
        text_below(Last, Both, Added),
        Edits = [Removed, Added]
    ).
