:- module(ti_written_rules,
          [ written_rule/3,             % +Program, +Site, -Rule
            predicate_rules/3,          % +Program, +Key, -Rules
            rule_site/2,                % +Rule, -Site
            rule_neck/2,                % +Rule, -Neck
            rule_head/2,                % +Rule, -HeadSite
            rule_layout/2,              % +Rule, -Layout
            rule_names/2,               % +Rule, -Names
            rule_file_text/2,           % +Rule, -Text
            rule_term/3,                % +Rule, +Site, -Term
            rule_text/3,                % +Rule, +Site, -Text
            variable_sites/3,           % +Rule, +Name, -Sites
            rule_compound/4,            % +Rule, +Site, -NameSite, -ArgSites
            rule_call/5,                % +Rule, +Site, ?Name, -NameSite, -ArgSites
            enclosing_conjunction/5,    % +Rule, +Site, -Before, -Goal, -After
            site_inside/2               % +Inner, +Outer
          ]).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(lists), [append/3, member/2, nth1/3]).
:- use_module(library(record), [(record)/1, op(_, _, record)]).
:- use_module(library(solution_sequences), [call_nth/2]).
:- use_module('../base/budgets', [budget/2]).
:- use_module('../ir/program',
              [program_definition/3, program_operators/2, program_text/3]).
:- use_module('../read/reader', [with_syntax/2]).

/** <module> Clauses as the user wrote them

Slices and repairs are edits of the text, so the text of a clause is read again
for the places of its parts. The result is a *rule*.

The *layout* of a body is a conjunction: a list of goal(Site, Shape). Shape is
`plain`, or(Left, Right), then(Then) or then_else(Then, Else), these being
layouts. A condition has none, as nothing is ever put into one.
*/

%!  rule_site(+Rule, -Site) is det.
%!  rule_neck(+Rule, -Neck) is det.
%!  rule_head(+Rule, -HeadSite) is det.
%!  rule_layout(+Rule, -Layout) is det.
%!  rule_names(+Rule, -Names) is det.
%!  rule_file_text(+Rule, -Text) is det.
%
%   Site leaves out the full stop. Neck is `:-`, `-->`, `=>` or `fact`. Names
%   has Name=Variable for the terms of rule_term/3. Text is the whole file.

:- record rule(site, neck, head, layout, names, file_text, whole, positions).

%!  written_rule(+Program, +Site, -Rule) is semidet.
%
%   The text at Site is the clause or grammar rule Rule. Fails for part of a
%   clause, such as a lambda, and for a very long one.

written_rule(Program, Site, Rule) :-
    Site = site(File, From, To),
    program_text(Program, File, Text),
    Length is To - From,
    sub_string(Text, From, Length, _, Clause),
    program_operators(Program, Operators),
    with_syntax(Module,
                ( declare(Operators, Module),
                  read_positions(Clause, Module, Term, Positions, Names)
                )),
    rule_parts(Term, Positions, File-From, Neck, Head, Layout),
    make_rule([ site(Site), neck(Neck), head(Head), layout(Layout), names(Names),
                file_text(Text), whole(Term), positions(Positions)
              ],
              Rule).

declare(Operators, Module) :-
    forall(member(op(Priority, Type, Name), Operators),
           catch(op(Priority, Type, Module:Name),
                 error(permission_error(_, _, _), _),
                 true)).

% Quasi quotations are returned, so that their parsers are not called.
read_positions(Text, Module, Term, Positions, Names) :-
    catch(term_string(Term, Text,
                      [ module(Module), subterm_positions(Positions),
                        variable_names(Names), quasi_quotations(_)
                      ]),
          error(syntax_error(_), _),
          fail).

rule_parts(Term, Positions, Origin, Neck, Head, Layout) :-
    (   infix(Term, Positions, Neck, _-HeadPosition, Body-BodyPosition),
        memberchk(Neck, [:-, -->, =>, ==>, >>])
    ->  memberchk(Neck, [:-, -->, =>]),
        budget(written_goals, Most),
        Over is Most + 1,
        \+ call_nth(goal_inside(Body), Over),
        position_site(Origin, HeadPosition, Head),
        layout(Body, BodyPosition, Origin, Layout)
    ;   Neck = fact,
        position_site(Origin, Positions, Head),
        Layout = []
    ).

goal_inside(Body) :-
    (   compound(Body),
        compound_name_arguments(Body, Name, [A, B]),
        memberchk(Name, [',', ;, '|', ->, *->])
    ->  ( goal_inside(A) ; goal_inside(B) )
    ;   true
    ).

position_site(File-Offset, Position, site(File, From, To)) :-
    arg(1, Position, Start),
    arg(2, Position, End),
    From is Offset + Start,
    To is Offset + End.

layout(Term, Position, Origin, Layout) :-
    (   infix(Term, Position, ',', A-PA, B-PB)
    ->  layout(A, PA, Origin, Left),
        layout(B, PB, Origin, Right),
        append(Left, Right, Layout)
    ;   position_site(Origin, Position, Site),
        shape(Term, Position, Origin, Shape),
        Layout = [goal(Site, Shape)]
    ).

infix(Term, Position, Name, A-PA, B-PB) :-
    compound(Term),
    compound_name_arguments(Term, Name, [A, B]),
    unbracketed(Position, term_position(From, _, NameFrom, _, [PA, PB])),
    NameFrom > From.

unbracketed(Position, Bare) :-
    (   Position = parentheses_term_position(_, _, Inner)
    ->  unbracketed(Inner, Bare)
    ;   Bare = Position
    ).

shape(Term, Position, Origin, Shape) :-
    (   infix(Term, Position, Or, A-PA, B-PB),
        memberchk(Or, [;, '|'])
    ->  layout(B, PB, Origin, Right),
        (   conditional(A, PA, Origin, Then)
        ->  Shape = then_else(Then, Right)
        ;   layout(A, PA, Origin, Left),
            Shape = or(Left, Right)
        )
    ;   conditional(Term, Position, Origin, Then)
    ->  Shape = then(Then)
    ;   Shape = plain
    ).

conditional(Term, Position, Origin, Then) :-
    infix(Term, Position, Arrow, _, T-PT),
    memberchk(Arrow, [->, *->]),
    layout(T, PT, Origin, Then).

%!  predicate_rules(+Program, +Key, -Rules) is semidet.
%
%   Rules are all the clauses of Key: a static predicate that the user wrote
%   in one file, and not too long to rewrite.

predicate_rules(Program, Key, Rules) :-
    program_definition(Program, Key, clauses([], Clauses)),
    length(Clauses, Count),
    budget(rewritten_clauses, Most),
    Count =< Most,
    maplist(clause_rule(Program, _), Clauses, Rules).

clause_rule(Program, File, clause(_, _, origin(Site, _, _)), Rule) :-
    Site = site(File, _, _),
    written_rule(Program, Site, Rule).

%!  rule_term(+Rule, +Site, -Term) is semidet.
%!  rule_text(+Rule, +Site, -Text:string) is det.
%
%   What is written at Site, within Rule.

rule_term(Rule, Site, Term) :-
    rule_part(Rule, Site, Term, _).

rule_text(Rule, site(_, From, To), Text) :-
    rule_file_text(Rule, All),
    Length is To - From,
    sub_string(All, From, Length, _, Text).

rule_part(Rule, site(_, From, To), Term, Position) :-
    rule_site(Rule, site(_, Offset, _)),
    rule_whole(Rule, Whole),
    rule_positions(Rule, Positions),
    Start is From - Offset,
    End is To - Offset,
    part_at(Whole, Positions, Start, End, Found, Bracketed),
    !,
    Term = Found,
    unbracketed(Bracketed, Position).

part_at(Term, Position, Start, End, Part, PartPosition) :-
    arg(1, Position, From),
    arg(2, Position, To),
    From =< Start,
    End =< To,
    (   From-To == Start-End
    ->  Part-PartPosition = Term-Position
    ;   inner_part(Position, Term, Inner, InnerPosition),
        part_at(Inner, InnerPosition, Start, End, Part, PartPosition)
    ).

inner_part(parentheses_term_position(_, _, Position), Term, Term, Position).
inner_part(brace_term_position(_, _, Position), {Term}, Term, Position).
inner_part(list_position(_, _, Positions, Last), List, Part, Position) :-
    list_part(Positions, Last, List, Part, Position).
inner_part(term_position(_, _, _, _, Positions), Term, Arg, Position) :-
    nth1(N, Positions, Position),
    arg(N, Term, Arg).

list_part([], Position, Tail, Tail, Position) :-
    Position \== none.
list_part([Position|_], _, [Element|_], Element, Position).
list_part([_|Positions], Last, [_|Tail], Part, Position) :-
    list_part(Positions, Last, Tail, Part, Position).

%!  variable_sites(+Rule, +Name, -Sites) is det.
%
%   Sites are those at which the variable Name is written.

variable_sites(Rule, Name, Sites) :-
    rule_site(Rule, site(File, Offset, _)),
    rule_whole(Rule, Whole),
    rule_positions(Rule, Positions),
    rule_names(Rule, Names),
    findall(Site,
            ( memberchk(Name=Variable, Names),
              variable_position(Whole, Positions, Variable, Position),
              position_site(File-Offset, Position, Site)
            ),
            Sites).

variable_position(Term, Position, Variable, Found) :-
    (   Term == Variable
    ->  Found = Position
    ;   inner_part(Position, Term, Inner, InnerPosition),
        variable_position(Inner, InnerPosition, Variable, Found)
    ).

%!  rule_compound(+Rule, +Site, -NameSite, -ArgSites) is semidet.
%!  rule_call(+Rule, +Site, ?Name, -NameSite, -ArgSites) is semidet.
%
%   At Site stands a compound, with its name and its arguments at those sites.
%   For rule_call/5 it is not written with an operator, and may be an atom.

rule_compound(Rule, Site, site(File, From, To), ArgSites) :-
    rule_part(Rule, Site, _, term_position(_, _, Start, End, Positions)),
    rule_site(Rule, site(File, Offset, _)),
    position_site(File-Offset, Start-End, site(File, From, To)),
    maplist(position_site(File-Offset), Positions, ArgSites).

rule_call(Rule, Site, Name, NameSite, ArgSites) :-
    rule_term(Rule, Site, Term),
    (   atom(Term)
    ->  Name = Term,
        NameSite = Site,
        ArgSites = []
    ;   rule_compound(Rule, Site, NameSite, ArgSites),
        compound_name_arity(Term, Name, _),
        Site = site(File, From, _),
        NameSite = site(File, From, NameEnd),
        Open is NameEnd + 1,
        rule_text(Rule, site(File, NameEnd, Open), "(")
    ).

%!  enclosing_conjunction(+Rule, +Site, -Before, -Goal, -After) is nondet.
%
%   Site lies in Goal, which stands between the goals Before and After of a
%   conjunction. The innermost comes first.

enclosing_conjunction(Rule, Site, Before, Goal, After) :-
    rule_layout(Rule, Layout),
    enclosing(Layout, Site, Before, Goal, After).

enclosing(Layout, Site, Before, Goal, After) :-
    once(( append(Front, [goal(Outer, Shape)|Back], Layout),
           site_inside(Site, Outer)
         )),
    (   compound(Shape),
        arg(_, Shape, Branch),
        enclosing(Branch, Site, Before, Goal, After)
    ;   Before-Goal-After = Front-goal(Outer, Shape)-Back
    ).

%!  site_inside(+Inner, +Outer) is semidet.

site_inside(site(File, From, To), site(File, Start, End)) :-
    From >= Start,
    To =< End.
