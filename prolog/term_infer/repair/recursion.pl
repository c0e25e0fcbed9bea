:- module(ti_repair_recursion,
          [ has_way_out/2,              % +Program, +Component
            left_recursive/2,           % +Program, +Component
            monotone/2                  % +Program, +Component
          ]).
:- use_module(library(lists), [member/2]).
:- use_module('../ir/body', [body_goal/2, body_part/2]).
:- use_module('../ir/program', [program_definition/3]).
:- use_module(effects, [committed_call/2]).

/** <module> How the predicates of a component call each other */

%!  has_way_out(+Program, +Component) is semidet.
%
%   Some clause may succeed without a recursive call.

has_way_out(Program, Component) :-
    component_clause(Program, Component, Body),
    (   body_part(Body, Part),
        memberchk(Part, [or(_, _), if(_, _, _)])
    ;   \+ calls_into(Body, Component)
    ),
    !.

%!  left_recursive(+Program, +Component) is semidet.
%
%   Some clause begins with a recursive call.

left_recursive(Program, Component) :-
    component_clause(Program, Component, Body),
    once(body_goal(Body, First)),
    calls_into(First, Component),
    !.

%!  monotone(+Program, +Component) is semidet.
%
%   No recursive call is under a cut, a negation or an aggregate, which would
%   see that a table is not complete, or that a search was cut short.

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

component_clause(Program, Keys, Body) :-
    member(Key, Keys),
    program_definition(Program, Key, clauses(_, Clauses)),
    member(clause(_, Body, _), Clauses).

calls_into(Body, Keys) :-
    body_goal(Body, call(Key, _, _)),
    memberchk(Key, Keys),
    !.
