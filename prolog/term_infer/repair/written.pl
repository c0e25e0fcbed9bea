:- module(ti_written,
          [ written_clauses/3,          % +Program, +Key, -Written
            clause_layout/4,            % +Program, +Site, -Neck, -Layout
            body_parts/3,               % +Body, +Layout, -Parts
            conjuncts/2,                % +Body, -Items
            conjunction/2,              % +Items, -Body
            site_inside/2               % +Inner, +Outer
          ]).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(lists), [append/2, append/3, member/2]).
:- use_module(library(pairs), [group_pairs_by_key/2]).
:- use_module(library(solution_sequences), [call_nth/2]).
:- use_module('../ir/graph', [program_components/3]).
:- use_module('../ir/program',
              [ body_goal/2, program_definition/3, program_operators/2,
                program_text/3
              ]).
:- use_module('../read/reader', [with_syntax/2]).

/** <module> Clauses as the user wrote them

A slice or a reordering is shown as an edit of the text, but checked on the
program. To make the two agree, the text of a clause is read again for its
*layout*, and each goal in it is matched with what it was translated to.

A layout is a conjunction: a list of goal(Site, Shape). Shape is `plain`,
or(Left, Right), then(Then) or then_else(Then, Else), these being layouts.
*/

%!  written_clauses(+Program, +Key, -Written) is det.
%
%   Written has a Site-Keys for each clause of the user's that Key can reach,
%   in the order of the text. Keys are the predicates with a clause from
%   Site: the one that was written first, then its specialised copies.

written_clauses(Program, Root, Written) :-
    program_components(Program, [Root], Components),
    findall(Site-(Rank-Key),
            ( member(component(Keys, _), Components),
              member(Key, Keys),
              program_definition(Program, Key, clauses(Properties, Clauses)),
              users(Program, Properties),
              ( memberchk(helper(_), Properties) -> Rank = 1 ; Rank = 0 ),
              member(clause(_, _, origin(Site, _, _)), Clauses),
              whole_clause(Program, Site)
            ),
            Pairs),
    sort(Pairs, Sorted),
    findall(Site-Key, member(Site-(_-Key), Sorted), Ordered),
    group_pairs_by_key(Ordered, Written).

users(Program, Properties) :-
    \+ memberchk(library, Properties),
    \+ memberchk(inexact, Properties),
    (   memberchk(helper(Of), Properties)
    ->  program_definition(Program, Of, clauses(OfProperties, _)),
        users(Program, OfProperties)
    ;   true
    ).

% A lambda, say, is a clause in the program but not in the text.
whole_clause(Program, site(File, _, To)) :-
    program_text(Program, File, Text),
    string_length(Text, Length),
    Ahead is min(Length - To, 200),
    sub_string(Text, To, Ahead, _, After),
    split_string(After, "", " \t\n", [Next]),
    (   Next == ""
    ->  true
    ;   sub_atom(Next, 0, 1, _, First),
        memberchk(First, ['.', '%', /])
    ).

%!  clause_layout(+Program, +Site, -Neck, -Layout) is semidet.
%
%   The text at Site is a rule with Neck, `:-` or `-->`, and a body with
%   Layout. Fails beyond 200 goals, as the edits of a layout grow with the
%   square of its length.

clause_layout(Program, site(File, From, To), Neck, Layout) :-
    program_text(Program, File, Text),
    Length is To - From,
    sub_string(Text, From, Length, _, Clause),
    program_operators(Program, Operators),
    with_syntax(Module,
                ( declare(Operators, Module),
                  read_positions(Clause, Module, Term, Position)
                )),
    compound(Term),
    compound_name_arguments(Term, Neck, [_, Body]),
    memberchk(Neck, [:-, -->]),
    argument_positions(Position, [_, BodyPosition]),
    \+ call_nth(goal_inside(Body), 201),
    layout(Body, BodyPosition, File-From, Layout).

goal_inside(Body) :-
    (   compound(Body),
        compound_name_arguments(Body, Name, [A, B]),
        memberchk(Name, [',', ;, '|', ->, *->])
    ->  ( goal_inside(A) ; goal_inside(B) )
    ;   true
    ).

declare(Operators, Module) :-
    forall(member(op(Priority, Type, Name), Operators),
           catch(op(Priority, Type, Module:Name),
                 error(permission_error(_, _, _), _),
                 true)).

% Quasi quotations are returned, so that their parsers are not called.
read_positions(Text, Module, Term, Position) :-
    catch(term_string(Term, Text,
                      [ module(Module), subterm_positions(Position),
                        quasi_quotations(_)
                      ]),
          error(syntax_error(_), _),
          fail).

argument_positions(parentheses_term_position(_, _, Inner), Positions) :-
    argument_positions(Inner, Positions).
argument_positions(term_position(From, _, NameFrom, _, Positions), Positions) :-
    NameFrom > From.

layout(Term, Position, Origin, Layout) :-
    (   infix(Term, Position, ',', A-PA, B-PB)
    ->  layout(A, PA, Origin, Left),
        layout(B, PB, Origin, Right),
        append(Left, Right, Layout)
    ;   Origin = File-Offset,
        arg(1, Position, Start),
        arg(2, Position, End),
        From is Offset + Start,
        To is Offset + End,
        shape(Term, Position, Origin, Shape),
        Layout = [goal(site(File, From, To), Shape)]
    ).

infix(Term, Position, Name, A-PA, B-PB) :-
    compound(Term),
    compound_name_arguments(Term, Name, [A, B]),
    argument_positions(Position, [PA, PB]).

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

%!  body_parts(+Body, +Layout, -Parts) is semidet.
%
%   Parts has a list of conjuncts of Body for each goal of Layout. A
%   conjunct with no site may go to a neighbouring goal only if it merely
%   unifies: before a `false`, that makes no difference.

body_parts(Body, Layout, Parts) :-
    conjuncts(Body, Items),
    (   maplist(translates(Layout), Layout, Items)
    ->  maplist(singleton, Items, Parts)
    ;   shared_out(Layout, Items, Parts)
    ).

singleton(Item, [Item]).

translates(Layout, goal(Site, _), Item) :-
    (   item_inside(Item, Site)
    ->  true
    ;   \+ ( member(goal(Other, _), Layout), item_inside(Item, Other) )
    ).

shared_out([], [], []).
shared_out([goal(Site, _)|Layout], Items0, [Part|Parts]) :-
    part(Items0, Site, Part, Items),
    shared_out(Layout, Items, Parts).

part([Item|Items0], Site, [Item|Part], Items) :-
    (   item_inside(Item, Site)
    ;   \+ ( body_goal(Item, Leaf), Leaf \= unify(_, _, none) )
    ),
    !,
    part(Items0, Site, Part, Items).
part(Items, _, [], Items).

item_inside(Item, Site) :-
    body_goal(Item, Leaf),
    functor(Leaf, _, Arity),
    arg(Arity, Leaf, Inner),
    site_inside(Inner, Site),
    !.

%!  site_inside(+Inner, +Outer) is semidet.

site_inside(site(File, From, To), site(File, Start, End)) :-
    From >= Start,
    To =< End.

%!  conjuncts(+Body, -Items) is det.
%!  conjunction(+Items, -Body) is det.

conjuncts(Body, Items) :-
    (   Body = and(A, B)
    ->  maplist(conjuncts, [A, B], Lists),
        append(Lists, Items)
    ;   Items = [Body]
    ).

conjunction([], true).
conjunction([Item|Items], Body) :-
    (   Items == []
    ->  Body = Item
    ;   Body = and(Item, Rest),
        conjunction(Items, Rest)
    ).
