:- module(ti_lint_allow,
          [ comment_allowances/4,       % +File, +Text, +Comments, -Allowances
            allowed/3                   % +Program, +Allowances, +Finding
          ]).
:- use_module(library(dcg/basics), [remainder//1, string//1, whites//0]).
:- use_module(library(lists), [member/2]).
:- use_module('../ir/program', [program_definition/3]).
:- use_module('../read/comments', [layout_end/3]).
:- use_module(finding, [finding_key/2, finding_rule/2, finding_site/2]).

/** <module> Comments that silence a rule

`% term_infer: allow(Rule, ...)` covers the comments from its own on, and what
follows them: a goal, a clause, or the whole predicate if that is its first.
*/

%!  comment_allowances(+File, +Text, +Comments, -Allowances) is det.
%
%   Allowances has allow(Rule, Site) for each rule that one of Comments names.
%   Site runs from that comment to the next token of Text.

comment_allowances(File, Text, Comments, Allowances) :-
    findall(allow(Rule, site(File, From, To)),
            ( member(From-Comment, Comments),
              once(sub_string(Comment, _, _, _, "term_infer:")),
              layout_end(Text, From, To),
              string_codes(Comment, Codes),
              phrase(allowance(Names), Codes),
              split_string(Names, ",", " \t[]", Parts),
              member(Part, Parts),
              atom_string(Rule, Part)
            ),
            Allowances).

allowance(Names) -->
    string(_), "term_infer:", whites, "allow(",
    (   string(Names), ")"
    ->  remainder(_)
    ).

%!  allowed(+Program, +Allowances, +Finding) is semidet.

allowed(Program, Allowances, Finding) :-
    finding_rule(Finding, Rule),
    finding_site(Finding, Site),
    finding_key(Finding, Key),
    member(allow(Rule, Comment), Allowances),
    (   starts_in(Site, Comment)
    ;   program_definition(Program, Key, clauses(_, Clauses)),
        Clauses = [First|_],
        member(Clause, Clauses),
        Clause = clause(_, _, origin(Whole, _, _)),
        starts_in(Whole, Comment),
        ( Clause == First ; starts_in(Site, Whole) )
    ),
    !.

starts_in(site(File, Start, _), site(File, From, To)) :-
    between(From, To, Start).
