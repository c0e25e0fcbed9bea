:- module(ti_repair_cycles,
          [ table_candidate/2,          % +Fault, -Candidate
            symmetry_candidate/2,       % +Fault, -Candidate
            visited_candidate/2         % +Fault, -Candidate
          ]).
:- use_module(library(apply), [exclude/3, foldl/5, include/3, maplist/3, maplist/4]).
:- use_module(library(lists),
              [append/2, append/3, last/2, member/2, nth1/3, same_length/2]).
:- use_module(library(occurs), [contains_var/2]).
:- use_module(library(solution_sequences), [distinct/2]).
:- use_module('../../ir/body', [body_goal/2, body_part/2]).
:- use_module('../../ir/graph', [program_components/3]).
:- use_module('../../ir/program', [program_definition/3]).
:- use_module('../effects', [committed_call/2, keys_class/3, unfit_for_table/2]).
:- use_module('../fault',
              [ fault_component/2, fault_program/2, fault_settings/2,
                goal_before_call/3, input_positions/3, recursive_frame/2
              ]).
:- use_module('../rules',
              [ enclosing_conjunction/5, predicate_rules/3, rule_call/5, rule_head/2,
                rule_layout/2, rule_names/2, rule_neck/2, rule_site/2,
                rule_text/3, written_rule/3
              ]).
:- use_module('../layout',
              [ call_text/3, goal_before/4, goal_separator/3, renamed_head/4,
                replacement/3, rule_block/3, text_above/3, text_below/3,
                unused_name/3, unused_variable/3, variable_name/3
              ]).

/** <module> Three ways out of a search that goes round in a circle */

%!  table_candidate(+Fault, -Candidate) is nondet.
%
%   Candidate tables the predicate that loops, or its component, or that and
%   the left-recursive predicates below it.

table_candidate(Fault, candidate([Edit], tabling(Keys, Listed), [])) :-
    fault_settings(Fault, Settings),
    memberchk(dialect(swi), Settings),
    fault_program(Fault, Program),
    once(recursive_frame(Fault, frame(_, _, _, call(Key, _, _)))),
    fault_component(Fault, Component),
    has_way_out(Program, Component),
    keys_class(Program, [Key], Class),
    Class \== impure,
    \+ unfit_for_table(Program, [Key]),
    distinct(Keys, tabled_keys(Program, Key, Component, Keys)),
    maplist(first_rule(Program), Keys, Pairs),
    keysort(Pairs, Sorted),
    Sorted = [site(File, _, _)-(First-_)|_],
    findall(Indicator, member(site(File, _, _)-(_-Indicator), Sorted), Indicators),
    same_length(Indicators, Keys),
    atomic_list_concat(Indicators, ', ', Listed),
    format(string(Directive), ":- table ~w.~n~n", [Listed]),
    text_above(First, Directive, Edit).

has_way_out(Program, Component) :-
    component_clause(Program, Component, Body),
    (   body_part(Body, Part),
        memberchk(Part, [or(_, _), if(_, _, _)])
    ;   \+ calls_into(Body, Component)
    ),
    !.

component_clause(Program, Keys, Body) :-
    member(Key, Keys),
    program_definition(Program, Key, clauses(_, Clauses)),
    member(clause(_, Body, _), Clauses).

calls_into(Body, Keys) :-
    body_goal(Body, call(Key, _, _)),
    memberchk(Key, Keys),
    !.

tabled_keys(Program, Key, Component, Keys) :-
    monotone(Program, Component),
    include(is_plain(Program), Component, Own),
    (   is_plain(Program, Key),
        Keys = [Key]
    ;   Keys = Own
    ;   program_components(Program, [Key], Components),
        findall(Other,
                ( member(component(Members, true), Components),
                  once(( component_clause(Program, Members, Body),
                         once(body_goal(Body, First)),
                         calls_into(First, Members)
                       )),
                  monotone(Program, Members),
                  member(Other, Members),
                  is_plain(Program, Other)
                ),
                All, Own),
        sort(All, Keys)
    ).

is_plain(Program, Key) :-
    program_definition(Program, Key, clauses([], _)).

% No cut, negation or aggregate would look at a table before it is complete.
monotone(Program, Component) :-
    \+ ( component_clause(Program, Component, Body),
         (   committed_call(Body, Inner)
         ;   body_part(Body, Part),
             member(Part-Inner, [ not(G)-G, findall(_, G, _)-G, soft_if(G, _, _)-G,
                                  catch(G, _, _)-G
                                ])
         ),
         calls_into(Inner, Component)
       ).

first_rule(Program, Key, Site-(Rule-Indicator)) :-
    program_definition(Program, Key, clauses(_, [clause(_, _, origin(Site, _, _))|_])),
    written_rule(Program, Site, Rule),
    Key = _:Name/Arity,
    (   rule_neck(Rule, -->)
    ->  Written is Arity - 2,
        format(string(Indicator), "~q", [Name//Written])
    ;   format(string(Indicator), "~q", [Name/Arity])
    ).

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

%!  visited_candidate(+Fault, -Candidate) is nondet.
%
%   Candidate keeps a list of the inputs that the recursion has had, and makes
%   no call with one of them. It tries all inputs that change, and then those
%   that are not accumulators.

visited_candidate(Fault, candidate([Wrapper|Edits], visited(Key, Inner), [])) :-
    fault_program(Fault, Program),
    fault_component(Fault, [Key]),
    once(recursive_frame(Fault, Frame)),
    has_way_out(Program, [Key]),
    monotone(Program, [Key]),
    Frame = frame(Key, _, Looping, _),
    rule_neck(Looping, :-),
    predicate_rules(Program, Key, Rules),
    program_definition(Program, Key, clauses(_, Clauses)),
    input_positions(Fault, Key, Inputs),
    include(changes(Key, Clauses), Inputs, Changing),
    exclude(accumulates(Frame), Changing, Others),
    distinct(State, member(State, [Changing, Others])),
    State \== [],
    Key = _:Name/_,
    atom_concat(Name, '_', Wished),
    unused_name(Looping, Wished, Inner),
    Rules = [First|_],
    wrapper_text(Frame, Inner, State, Text),
    text_above(First, Text, Wrapper),
    maplist(visiting_rule(Key, Inner, State), Clauses, Rules, Lists),
    append(Lists, Edits).

changes(Key, Clauses, Position) :-
    member(clause(Args, Body, _), Clauses),
    body_goal(Body, call(Key, Passed, _)),
    maplist(nth1(Position), [Args, Passed], [Old, New]),
    Old \== New,
    !.

accumulates(frame(_, clause(Args, Body, _), _, Call), Position) :-
    Call = call(_, Passed, _),
    maplist(nth1(Position), [Args, Passed], [Old, New]),
    var(Old),
    (   contains_var(Old, New)
    ;   goal_before_call(Body, Call, call(_:Name/_, Operands, _)),
        memberchk(Name, [is, #=, append, succ]),
        contains_var(Old, Operands),
        contains_var(New, Operands)
    ),
    !.

wrapper_text(frame(_:Name/_, clause(Args, _, origin(_, _, Names)), Rule, _), Inner,
             State, Text) :-
    foldl(parameter(Names), Args, Parameters, [], _),
    state_text(State, Parameters, Start),
    format(string(Seen), "[~w]", [Start]),
    append(Parameters, [Seen], Passed),
    call_text(Name, Parameters, Head),
    call_text(Inner, Passed, Call),
    rule_layout(Rule, [goal(Site, _)|_]),
    goal_separator(Rule, Site, Separator),
    string_concat(",", Space, Separator),
    format(string(Text), "~w :-~w~w.~n~n", [Head, Space, Call]).

parameter(Names, Arg, Name, Taken, [Name=_|Taken]) :-
    (   variable_name(Names, Arg, Wished),
        \+ sub_atom(Wished, 0, _, _, '_')
    ->  true
    ;   Wished = 'Arg'
    ),
    unused_variable(Taken, Wished, Name).

state_text(State, Args, Text) :-
    findall(Arg, ( member(Position, State), nth1(Position, Args, Arg) ), Parts),
    (   Parts = [Text]
    ->  true
    ;   call_text(state, Parts, Text)
    ).

visiting_rule(Key, Inner, State, clause(_, Body, _), Rule, Edits) :-
    findall(Site, body_goal(Body, call(Key, _, Site)), Sites),
    rule_names(Rule, Names),
    (   Sites == []
    ->  Seen = '_'
    ;   unused_variable(Names, 'Seen', Seen)
    ),
    rule_head(Rule, Head),
    Key = _:Name/_,
    extended(Rule, Head, Name-Inner, Seen, HeadEdits),
    maplist(visiting_call(Rule, Name-Inner, State, Seen), Sites, Lists),
    append([HeadEdits|Lists], Edits).

visiting_call(Rule, Renaming, State, Seen, Site, [Guard|Edits]) :-
    once(enclosing_conjunction(Rule, Site, _, goal(Site, plain), _)),
    rule_call(Rule, Site, _, _, ArgSites),
    maplist(rule_text(Rule), ArgSites, Args),
    state_text(State, Args, Next),
    format(string(Test), "\\+ memberchk(~w, ~w)", [Next, Seen]),
    goal_before(Rule, Site, Test, Guard),
    format(string(Longer), "[~w|~w]", [Next, Seen]),
    extended(Rule, Site, Renaming, Longer, Edits).

extended(Rule, Site, Name-Inner, Argument, [Renamed, edit(File, End, End, Added)]) :-
    rule_call(Rule, Site, Name, NameSite, ArgSites),
    call_text(Inner, [], Text),
    replacement(NameSite, Text, Renamed),
    last(ArgSites, site(File, _, End)),
    string_concat(", ", Argument, Added).
