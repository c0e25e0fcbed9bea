:- module(ti_repair_order,
          [ order_candidate/2           % +Fault, -Candidate
          ]).
:- use_module(library(apply), [convlist/3, maplist/3, maplist/4]).
:- use_module(library(lists),
              [append/2, append/3, last/2, member/2, nth1/3, reverse/2]).
:- use_module(library(occurs), [contains_var/2]).
:- use_module(library(solution_sequences), [distinct/2]).
:- use_module('../effects', [site_class/4]).
:- use_module('../fault',
              [fault_calls/3, fault_frame/2, fault_program/2, input_positions/3]).
:- use_module('../rules',
              [ enclosing_conjunction/5, rule_head/2, rule_neck/2, rule_term/3,
                rule_text/3
              ]).
:- use_module('../layout',
              [ body_goal_text/3, comments_above/3, line_around/5, own_line_indent/3,
                replacement/3, variable_name/3
              ]).

/** <module> Another order of goals

A goal that loops can be stopped only by a goal that runs before it. So one that
stood after it is brought forward, in the clause that loops or in a caller.

The order that suits one direction often ruins the other. The fallback has both
orders, and takes the new one if the argument that it needs is there.
*/

%!  order_candidate(+Fault, -Candidate) is nondet.

order_candidate(Fault, candidate(Edits, reordering(Key), Fallbacks)) :-
    fault_program(Fault, Program),
    fault_frame(Fault, Frame),
    Frame = frame(Key, clause(_, Body, _), Rule, call(_, _, Site)),
    enclosing_conjunction(Rule, Site, Before0, Goal0, After0),
    After0 \== [],
    maplist(maplist(classified(Program, Body)),
            [Before0, [Goal0], After0], [Before, [Goal], After]),
    append(Before, [Goal|After], Goals),
    written_inputs(Fault, Key, Rule, Inputs),
    distinct(Order, new_order(Before, Goal, After, Order)),
    forall(crossed(Goals, Order, Earlier, Later),
           commute(Rule, Inputs, Goals, Earlier, Later)),
    changed_stretch(Goals, Order, Old, New),
    moves(Rule, Old, New, Edits),
    findall(Fallback, both_orders(Fault, Frame, Old, New, Fallback), Fallbacks).

classified(Program, Body, goal(Site, _), Site-Class) :-
    site_class(Program, Body, Site, Class).

% The nearest changes come first.
new_order(Before, Goal, After, Order) :-
    append(Passed, [Next|Rest], After),
    (   append([Before, [Next, Goal], Passed, Rest], Order)
    ;   append([Before, Passed, [Next, Goal], Rest], Order)
    ;   append([[Next], Before, [Goal], Passed, Rest], Order)
    ;   reverse(Passed, Backwards),
        append([Before, [Next], Backwards, [Goal], Rest], Order)
    ).

crossed(Goals, Order, Earlier, Later) :-
    append(_, [Earlier|Following], Goals),
    member(Later, Following),
    nth1(I, Order, Later),
    nth1(J, Order, Earlier),
    I < J.

% A goal such as `\+ member(X, Seen)` may pass another only if the variables of
% both come from the Inputs or from earlier goals. Two goals that read from the
% input of a grammar never change places.
commute(Rule, Inputs, Goals, Site1-Class1, Site2-Class2) :-
    \+ memberchk(impure, [Class1, Class2]),
    maplist(rule_term(Rule), [Site1, Site2], [Goal1, Goal2]),
    (   rule_neck(Rule, -->)
    ->  once(( member(Goal, [Goal1, Goal2]), subsumes_term({_}, Goal) ))
    ;   true
    ),
    (   Class1-Class2 == logical-logical
    ->  true
    ;   once(append(Before, [Site1-_|_], Goals)),
        maplist(site_term(Rule), Before, Known),
        term_variables(Goal1, Variables),
        forall(( member(Variable, Variables), contains_var(Variable, Goal2) ),
               contains_var(Variable, Inputs-Known))
    ).

written_inputs(Fault, Key, Rule, Inputs) :-
    input_positions(Fault, Key, Positions),
    rule_head(Rule, Site),
    rule_term(Rule, Site, Head),
    convlist(argument_of(Head), Positions, Inputs).

argument_of(Head, Position, Argument) :-
    compound(Head),
    arg(Position, Head, Argument).

site_term(Rule, Site-_, Term) :-
    rule_term(Rule, Site, Term).

% Old are the sites from the first goal that moves to the last.
changed_stretch(Goals, Order, Old, New) :-
    maplist(maplist(arg(1)), [Goals, Order], [Old0, New0]),
    differing(Old0, New0, Old1, New1),
    maplist(reverse, [Old1, New1], [Old2, New2]),
    differing(Old2, New2, Old3, New3),
    maplist(reverse, [Old3, New3], [Old, New]).

differing(Old0, New0, Old, New) :-
    (   Old0 = [Same|Old1],
        New0 = [Same|New1]
    ->  differing(Old1, New1, Old, New)
    ;   Old-New = Old0-New0
    ).

% The goals change places and what is between them stays, but for comments
% above and beside goals that have their lines to themselves.
moves(Rule, Old, New, Edits) :-
    (   maplist(with_comments(Rule), Old, Slots)
    ->  maplist(with_comments(Rule), New, Parts)
    ;   maplist(alone, Old, Slots),
        maplist(alone, New, Parts)
    ),
    append(Slots, AllSlots),
    append(Parts, AllParts),
    maplist(refilled(Rule), AllSlots, AllParts, Edits).

with_comments(Rule, Site, [Above, Site, site(File, Trailing, End)]) :-
    own_line_indent(Rule, Site, Indent),
    line_around(Rule, Site, Start, End, Trailing),
    Site = site(File, From, _),
    rule_text(Rule, site(File, Start, From), Indent),
    comments_above(Rule, Start, First),
    Above = site(File, First, Start).

alone(Site, [Site]).

refilled(Rule, Slot, Part, Edit) :-
    rule_text(Rule, Part, Text),
    replacement(Slot, Text, Edit).

both_orders(Fault, frame(Key, Clause, Rule, _), Old, New,
            candidate(Edits, both_orders(Key, Test), [])) :-
    Clause = clause(Args, _, origin(_, _, Names)),
    fault_calls(Fault, Key, [Called|_]),
    nth1(Position, Args, Variable),
    variable_name(Names, Variable, Name),
    nth1(Position, Called, Value),
    given(Value, Kind),
    format(string(Test), "~w(~w)", [Kind, Name]),
    body_goal_text(Rule, Test, Condition),
    maplist(rule_text(Rule), New, Texts),
    Old = [site(File, From, FirstEnd)|_],
    last(Old, site(_, _, To)),
    (   maplist(own_line_indent(Rule), Old, [Indent|_])
    ->  format(string(Comma), ",~n~w    ", [Indent]),
        atomic_list_concat(Texts, Comma, Then),
        format(string(Open), "(   ~w~n~w->  ~w~n~w;   ",
               [Condition, Indent, Then, Indent]),
        format(string(Close), "~n~w)", [Indent]),
        findall(edit(File, Start, Start, "    "),
                ( member(site(_, Start, _), Old), Start >= FirstEnd ),
                Indents)
    ;   atomic_list_concat(Texts, ', ', Then),
        format(string(Open), "( ~w -> ~w ; ", [Condition, Then]),
        Close = " )",
        Indents = []
    ),
    Edits = [edit(File, From, From, Open), edit(File, To, To, Close)|Indents].

given(Value, ground) :-
    ground(Value).
given(Value, is_list) :-
    is_list(Value).
