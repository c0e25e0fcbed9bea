:- module(ti_left_recursion,
          [ left_recursion_candidate/3, % +Neck, +Fault, -Candidate
            two_way_candidate/2         % +Fault, -Candidate
          ]).
:- use_module(library(apply), [foldl/5, foldl/6, maplist/3, partition/4]).
:- use_module(library(lists),
              [append/2, append/3, last/2, member/2, nth1/3, same_length/2]).
:- use_module(library(occurs), [occurrences_of_var/3]).
:- use_module('../../ir/body', [body_goal/2]).
:- use_module('../../ir/program', [program_definition/3]).
:- use_module('../../read/comments', [text_comments/2]).
:- use_module('../fault', [fault_program/2, recursive_frame/2]).
:- use_module('../rules',
              [ enclosing_conjunction/5, predicate_rules/3, rule_call/5, rule_head/2,
                rule_layout/2, rule_names/2, rule_neck/2, rule_site/2, rule_term/3,
                rule_text/3, site_inside/2
              ]).
:- use_module('../layout',
              [ body_goal_text/3, call_text/3, goal_separator/3, renamed_head/4,
                replacement/3, rule_block/3, text_above/3, text_below/3,
                unused_name/3, unused_variable/3, variable_name/3
              ]).

/** <module> Left recursion, removed with the same answers

    s(B) --> Base.              s(Result) --> Base, s_rest(B, Result).
    s(H) --> s(X), Tail.        s_rest(Result, Result) --> [].
                                s_rest(X, Result) --> Tail, s_rest(H, Result).

On both sides a derivation is one Base and then some Tails, in that order, so
the parse trees are the same. An argument that each recursive call passes on as
it came stays where it is, since it may be an input. The same works for clauses.

Each branch of a rule is an *alternative*, alt(Rule, HeadArgs, Start, Goals):
Start is `base`, or step(CallArgs) for a leading call, and Goals are the rest.
*/

%!  left_recursion_candidate(+Neck, +Fault, -Candidate) is semidet.
%
%   Candidate rewrites the looping predicate, if its rules have Neck.

left_recursion_candidate(Neck, Fault,
                         candidate(Edits, left_recursion(Key, Neck, Rest), [])) :-
    Plan = plan(_, Rest, Neck, _),
    rewriting(Fault, Key, Plan, Rules, Groups, Stop),
    Rules = [First|_],
    foldl(rule_edit(Plan, First), Groups, InPlace, Moved, []),
    atomics_to_string(["\n", Stop|Moved], Added),
    last(Rules, Last),
    text_below(Last, Added, Below),
    append(InPlace, [Below], Edits).

%!  two_way_candidate(+Fault, -Candidate) is semidet.
%
%   Left recursion on a tree that is given does end, and generates its text,
%   which the rewritten rules cannot. Candidate keeps the old rules for that.

two_way_candidate(Fault, candidate([Above|Renamed], two_way(Key, Rest, Given), [])) :-
    Plan = plan(Name, Rest, -->, Roles),
    rewriting(Fault, Key, Plan, Rules, Groups, Stop),
    Rules = [First|_],
    atom_concat(Name, '_given', Wished),
    unused_name(First, Wished, Given),
    findall(Test, ( member(result(Tree), Roles), call_text(ground, [Tree], Test) ),
            [Test|Tests]),
    atomic_list_concat([Test|Tests], ', ', Condition),
    body_goal_text(First, Condition, Guard),
    maplist(arg(1), Roles, Parameters),
    call_text(Name, Parameters, Head),
    call_text(Given, Parameters, Call),
    rule_written(First, -->, Head, [Guard, !, Call], Choice),
    append(Groups, Alternatives),
    partition(is_base, Alternatives, Bases, Steps),
    maplist(alternatives_text(Plan), [Bases, Steps], [BaseText, StepText]),
    format(string(Text), "~w.~n~w.~n~n~w~w.~n~n", [Choice, BaseText, Stop, StepText]),
    text_above(First, Text, Above),
    maplist(renamed_head(Name, Given), Rules, Renamed).

% Groups has the alternatives of each of Rules. Stop is the rule for no Tail.
rewriting(Fault, Key, Plan, Rules, Groups, Stop) :-
    Plan = plan(Name, Rest, Neck, Roles),
    fault_program(Fault, Program),
    once(recursive_frame(Fault, frame(Key, _, Looping, call(Key, _, Site)))),
    rule_neck(Looping, Neck),
    once(enclosing_conjunction(Looping, Site, [], _, _)),
    program_definition(Program, Key, clauses(_, Clauses)),
    \+ ( member(clause(_, Body, _), Clauses), body_goal(Body, cut(_)) ),
    predicate_rules(Program, Key, Rules),
    Key = _:Name/_,
    maplist(alternatives(Name, Neck), Rules, Groups),
    append(Groups, Alternatives),
    partition(is_base, Alternatives, [_|_], Steps),
    Steps = [Step|_],
    atom_concat(Name, '_rest', Wished),
    unused_name(Looping, Wished, Rest),
    roles(Steps, Rules, Roles),
    stop_text(Plan, Step, Stop).

alternatives(Name, Neck, Rule, Alternatives) :-
    rule_neck(Rule, Own),
    ( Own == fact -> Neck == (:-) ; Own == Neck ),
    rule_head(Rule, Head),
    rule_call(Rule, Head, Name, _, Args),
    rule_layout(Rule, Layout),
    phrase(branches(Layout), Branches),
    maplist(alternative(Rule, Name, Args), Branches, Alternatives).

branches(Layout) -->
    (   { Layout = [goal(_, or(Left, Right))] }
    ->  branches(Left),
        branches(Right)
    ;   [Layout]
    ).

alternative(Rule, Name, Args, Layout, alt(Rule, Args, Start, Goals)) :-
    (   Layout = [goal(Site, plain)|Later],
        rule_call(Rule, Site, Name, _, Passed),
        same_length(Passed, Args)
    ->  Start-Goals = step(Passed)-Later
    ;   Start-Goals = base-Layout
    ).

is_base(alt(_, _, base, _)).

% An argument is result(Name) if it changes. If not it is input(Name), or
% unused(Name) if only the base cases look at it.
roles(Steps, Rules, Roles) :-
    maplist(rule_names, Rules, Lists),
    append(Lists, Taken),
    Steps = [alt(_, Args, _, _)|_],
    findall(Position, nth1(Position, Args, _), Positions),
    foldl(role(Steps), Positions, Roles, Taken, _).

role(Steps, Position, Role, Taken, [Name=_|Taken]) :-
    (   maplist(passed_on(Position), Steps, Counts)
    ->  unused_variable(Taken, 'Input', Name),
        (   sort(Counts, [2])
        ->  Role = unused(Name)
        ;   Role = input(Name)
        )
    ;   unused_variable(Taken, 'Result', Name),
        Role = result(Name)
    ).

passed_on(Position, alt(Rule, Args, step(Passed), _), Count) :-
    maplist(nth1(Position), [Args, Passed], Sites),
    maplist(rule_term(Rule), Sites, [Variable, Same]),
    var(Variable),
    Variable == Same,
    rule_site(Rule, Site),
    rule_term(Rule, Site, Whole),
    occurrences_of_var(Variable, Whole, Count).

stop_text(plan(_, Rest, Neck, Roles), alt(Rule, _, _, _), Text) :-
    findall(Arg,
            ( member(Role, Roles),
              ( Role = result(Arg) ; Role = input(_), Arg = '_' )
            ),
            Args),
    rest_call(Rest, Roles, Args, Head),
    (   Neck == (-->)
    ->  rule_written(Rule, Neck, Head, ["[]"], Stop)
    ;   Stop = Head
    ),
    string_concat(Stop, ".\n", Text).

rest_call(Rest, Roles, Args, Text) :-
    findall(Result, member(result(Result), Roles), Results),
    append(Args, Results, All),
    call_text(Rest, All, Text).

% The bases of a rule take its place, and its steps go to the end. A rule with
% no base moves with its comments, unless those are about the whole predicate.
rule_edit(Plan, First, Alternatives, Edit, [Moved|Later], Later) :-
    Alternatives = [alt(Rule, _, _, _)|_],
    partition(is_base, Alternatives, Bases, Steps),
    rule_site(Rule, Site),
    loose_comments(Rule, Alternatives, Comments),
    alternatives_text(Plan, Steps, StepText),
    (   Bases == []
    ->  ( Rule == First -> Above = false ; Above = true ),
        rule_block(Rule, Above, Block),
        Block = site(File, Start, End),
        Site = site(_, From, To),
        maplist(rule_text(Rule), [site(File, Start, From), site(File, To, End)],
                [Leading, Trailing]),
        split_string(Trailing, "", "\n", [Ending]),
        atomics_to_string([Leading, Comments, StepText, Ending, "\n"], Moved),
        replacement(Block, "", Edit)
    ;   alternatives_text(Plan, Bases, BaseText),
        string_concat(Comments, BaseText, Text),
        replacement(Site, Text, Edit),
        (   Steps == []
        ->  Moved = ""
        ;   string_concat(StepText, ".\n", Moved)
        )
    ).

% Comments between the parts that are copied go above the rule.
loose_comments(Rule, Alternatives, Text) :-
    rule_site(Rule, Site),
    rule_text(Rule, Site, Written),
    text_comments(Written, Comments),
    Site = site(File, Offset, _),
    findall(Part,
            ( member(At-Comment, Comments),
              From is Offset + At,
              \+ ( member(alt(_, Args, _, Goals), Alternatives),
                   ( member(Copied, Args) ; goals_site(Goals, Copied) ),
                   site_inside(site(File, From, From), Copied)
                 ),
              split_string(Comment, "", "\n", [Trimmed]),
              member(Part, [Trimmed, "\n"])
            ),
            Parts),
    atomics_to_string(Parts, Text).

goals_site(Goals, site(File, From, To)) :-
    Goals = [goal(site(File, From, _), _)|_],
    last(Goals, goal(site(_, _, To), _)).

alternatives_text(Plan, Alternatives, Text) :-
    maplist(alternative_text(Plan), Alternatives, Texts),
    atomic_list_concat(Texts, '.\n', Text).

alternative_text(plan(Name, Rest, Neck, Roles), alt(Rule, Args, Start, Goals), Text) :-
    (   Start = step(Passed)
    ->  foldl(handed_on(Rule), Roles, Passed, Received, []),
        foldl(handed_on(Rule), Roles, Args, Given, []),
        rest_call(Rest, Roles, Received, Head)
    ;   foldl(base_argument(Rule), Roles, Args, Own, Given, []),
        call_text(Name, Own, Head)
    ),
    rest_call(Rest, Roles, Given, Call),
    goals_text(Rule, Goals, Texts),
    append(Texts, [Call], Body),
    rule_written(Rule, Neck, Head, Body, Text).

handed_on(Rule, Role, Site) -->
    (   { Role = unused(_) }
    ->  []
    ;   { rule_text(Rule, Site, Text) },
        [Text]
    ).

% An input is written twice, so an anonymous variable needs a name.
base_argument(Rule, Role, Site, Own) -->
    { rule_text(Rule, Site, Text) },
    (   { Role = result(Own) }
    ->  [Text]
    ;   { Role = input(Name) }
    ->  {   string_concat("_", _, Text)
        ->  Own = Name
        ;   rule_term(Rule, Site, Term),
            rule_names(Rule, Names),
            term_variables(Term, Variables),
            maplist(variable_name(Names), Variables, _),
            Own = Text
        },
        [Own]
    ;   { Own = Text }
    ).

goals_text(Rule, Goals, Texts) :-
    (   goals_site(Goals, Site),
        rule_text(Rule, Site, Text),
        Text \== "[]"
    ->  (   Goals = [goal(_, Shape)],
            Shape \== plain
        ->  format(string(Bracketed), "( ~w )", [Text]),
            Texts = [Bracketed]
        ;   Texts = [Text]
        )
    ;   Texts = []
    ).

% On one line or on several, as Rule is.
rule_written(Rule, Neck, Head, Goals, Text) :-
    (   rule_layout(Rule, [goal(Site, _)|_])
    ->  goal_separator(Rule, Site, Separator)
    ;   Separator = ", "
    ),
    string_concat(",", Space, Separator),
    atomic_list_concat(Goals, Separator, Body),
    format(string(Text), "~w ~w~w~w", [Head, Neck, Space, Body]).
