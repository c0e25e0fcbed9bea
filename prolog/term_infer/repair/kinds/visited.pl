:- module(ti_repair_visited,
          [ visited_candidate/2         % +Fault, -Candidate
          ]).
:- use_module(library(apply), [exclude/3, foldl/5, include/3, maplist/3, maplist/4]).
:- use_module(library(lists), [append/2, append/3, last/2, member/2, nth1/3]).
:- use_module(library(occurs), [contains_var/2]).
:- use_module(library(solution_sequences), [distinct/2]).
:- use_module('../../ir/body', [body_goal/2]).
:- use_module('../../ir/program', [program_definition/3]).
:- use_module('../fault',
              [ fault_component/2, fault_program/2, goal_before_call/3,
                input_positions/3, recursive_frame/2
              ]).
:- use_module('../layout',
              [ call_text/3, goal_before/4, goal_separator/3, replacement/3,
                text_above/3, unused_name/3, unused_variable/3, variable_name/3
              ]).
:- use_module('../recursion', [has_way_out/2, monotone/2]).
:- use_module('../rules',
              [ enclosing_conjunction/5, predicate_rules/3, rule_call/5, rule_head/2,
                rule_layout/2, rule_names/2, rule_neck/2, rule_text/3
              ]).

/** <module> A list of where the search has been */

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
