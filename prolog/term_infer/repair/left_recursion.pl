:- module(ti_left_recursion,
          [ left_recursive/3,           % +Program, +Key, +Site
            right_recursive_rules/4     % +Program, +Key, -Rules, -Source
          ]).
:- use_module(library(apply), [foldl/4, maplist/3, partition/4]).
:- use_module(library(lists), [append/2, append/3, member/2]).
:- use_module('../ir/program',
              [ body_goal/2, program_definition/3, program_keys/2,
                program_property/2, program_text/3
              ]).
:- use_module('../report/clauses', [branches/1, clause_neck/4, site_call/5]).
:- use_module('../report/excerpt', [site_text/3]).
:- use_module('../report/notation', [joined/3]).

/** <module> Rewrite a left-recursive nonterminal, in the user's own text

    s(H) --> s(X), Tail.        s(R) --> Base, s_rest(B, R).
    s(B) --> Base.              s_rest(X, R) --> Tail, s_rest(H, R).
                                s_rest(R, R) --> [].

The goals run in the same order on both sides, so the answers are the same as
long as the arguments are results, which pass only from the inside out.
*/

%!  left_recursive(+Program, +Key, +Site) is semidet.
%
%   At Site, a grammar rule of Key calls Key on the input that it was given.

left_recursive(Program, Key, Site) :-
    site_call(Program, Key, Site, Clause, call(Key, Passed, _)),
    clause_neck(Program, Clause, (-->), _),
    Clause = clause(Args, _, _),
    same_input(Args, Passed).

same_input(Args, Passed) :-
    append(_, [Input, _], Args),
    append(_, [Same, _], Passed),
    Input == Same,
    !.

%!  right_recursive_rules(+Program, +Key, -Rules:string,
%!                        -Source:string) is semidet.
%
%   Rules can replace those of Key, and Source is the whole text with that
%   done. Fails for rules with a cut, a push-back or an argument that is input.

right_recursive_rules(Program, Key, Rules, Source) :-
    Key = _:Name/Arity,
    program_definition(Program, Key, clauses([], Clauses)),
    atom_concat(Name, '_rest', Rest),
    program_keys(Program, Keys),
    \+ memberchk(_:Rest/_, Keys),
    Count is Arity-2,
    result_names(Count, Clauses, Results),
    maplist(written_rule(Program, Key), Clauses, Written),
    partition(is_base, Written, [Base|Bases], [Step|Steps]),
    append([[Base|Bases], [Step|Steps], [stop]], All),
    maplist(rule_text(Name, Rest, Results), All, Texts),
    joined("\n", Texts, Rules),
    program_property(Program, file(File)),
    program_text(Program, File, Text),
    foldl(text_before(Program, File), Clauses, Kept-0, [After]-End),
    sub_string(Text, End, _, 0, After),
    Kept = [Before|Others],
    joined("", [Before, Rules|Others], Source).

result_names(Count, Clauses, Results) :-
    findall(Result,
            (   Count =:= 1
            ->  Result = 'Result'
            ;   between(1, Count, N),
                atom_concat('Result', N, Result)
            ),
            Results),
    \+ ( member(clause(_, _, origin(_, _, Names)), Clauses),
         member(Result, Results),
         memberchk(Result=_, Names)
       ).

% base(Arguments, Body) or step(Arguments, CallArguments, Tail), all as text.
written_rule(Program, Key, Clause, Rule) :-
    Clause = clause(Args, Body, origin(site(File, From, To), HeadSite, _)),
    \+ body_goal(Body, cut(_)),
    clause_neck(Program, Clause, (-->), Start),
    HeadSite = site(File, From, HeadEnd),
    trimmed(Program, site(File, HeadEnd, Start), "-->"),
    arguments_text(Program, Key, HeadSite, Head),
    (   Body = and(call(Key, Passed, Site), _),
        same_input(Args, Passed)
    ->  results_only(Args, Passed),
        Site = site(File, CallStart, CallEnd),
        trimmed(Program, site(File, Start, CallStart), ""),
        arguments_text(Program, Key, Site, Call),
        trimmed(Program, site(File, CallEnd, To), Following),
        string_concat(",", Spaced, Following),
        split_string(Spaced, "", " \t\n", [Tail]),
        Rule = step(Head, Call, Tail)
    ;   trimmed(Program, site(File, Start, To), Bare),
        (   branches(Body)
        ->  format(string(Text), "( ~w )", [Bare])
        ;   Text = Bare
        ),
        Rule = base(Head, Text)
    ).

is_base(base(_, _)).

% The call's arguments are different variables, none of them handed down.
results_only(Args, Passed) :-
    once(append(Variables, [_, _], Passed)),
    term_variables(Variables, Distinct),
    Distinct == Variables,
    \+ ( member(Arg, Args), member(Variable, Variables), Arg == Variable ).

trimmed(Program, Site, Trimmed) :-
    site_text(Program, Site, Text),
    split_string(Text, "", " \t\n", [Trimmed]).

% Arguments is [] or [Text].
arguments_text(Program, _:Name/_, Site, Arguments) :-
    site_text(Program, Site, Text),
    format(string(Quoted), "~q", [Name]),
    string_concat(Quoted, Bracketed, Text),
    (   Bracketed == ""
    ->  Arguments = []
    ;   string_concat("(", Open, Bracketed),
        string_concat(Inside, ")", Open),
        Arguments = [Inside]
    ).

rule_text(Name, Rest, Results, Rule, Text) :-
    (   Rule = base(Head, Body)
    ->  nonterminal(Name, [], Results, Left),
        nonterminal(Rest, Head, Results, Last),
        Right = [Body, Last]
    ;   Rule = step(Head, Call, Tail)
    ->  nonterminal(Rest, Call, Results, Left),
        nonterminal(Rest, Head, Results, Last),
        Right = [Tail, Last]
    ;   nonterminal(Rest, Results, Results, Left),
        Right = ["[]"]
    ),
    joined(",\n    ", Right, Goals),
    format(string(Text), "~w -->~n    ~w.", [Left, Goals]).

nonterminal(Name, Given, Results, Text) :-
    append(Given, Results, Arguments),
    (   Arguments == []
    ->  format(string(Text), "~q", [Name])
    ;   joined(", ", Arguments, Inside),
        format(string(Text), "~q(~w)", [Name, Inside])
    ).

text_before(Program, File, clause(_, _, origin(site(File, From, To), _, _)),
            [Text|Texts]-Start, Texts-End) :-
    Start =< From,
    site_text(Program, site(File, Start, From), Text),
    End is To+1,
    site_text(Program, site(File, To, End), ".").
