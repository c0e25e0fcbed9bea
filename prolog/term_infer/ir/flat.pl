:- module(ti_flat,
          [ program_flat/3,             % +Program, -Flat, -Components
            flat_extended/4,            % +Flat0, +Definitions, -Flat, -Components
            flat_clauses/3,             % +Flat, +Key, -Clauses
            flat_component/3,           % +Flat, +Key, -Component
            flat_callees/3,             % +Flat, +Key, -Callees
            flat_below/3,               % +Flat, +Key, -Below
            flat_cone/3,                % +Flat, +Keys, -Cone
            flat_goal/2,                % +Goals, -Goal
            key_arity/2                 % +Key, -Arity
          ]).
:- use_module(library(apply), [foldl/4, maplist/3]).
:- use_module(library(assoc),
              [assoc_to_keys/2, empty_assoc/1, get_assoc/3, put_assoc/4]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module(library(ordsets), [ord_subtract/3, ord_union/2]).
:- use_module(graph, [components/2]).
:- use_module(program, [program_definition/3, program_keys/2]).

/** <module> Flat programs: what the engine analyses

A flat program has no cut and no negation. Its search tree holds that of the
program it stands for, and its answers cover that program's. A clause is
clause(Args, Goals), and a goal one of

  - unify(Variable, Term)
  - call(Key, Args, Site)
  - answer(Key, Args)
    Succeeds as the call would, whose termination is not in question here.
  - or(Goals, Goals)
  - fail
    Only as the last of its list.
  - requires(Condition)
    Ends if Condition, written as in a contract, holds.
  - holds(Fact)
    A fact written as in a contract; either(Facts, Facts); computes(Result,
    Expression) for is/2, or evaluates(Result, Expression) if it works on
    integers. Any other says nothing to the engine.
  - collects(Template, Goals, List)
    List holds copies of Template from the answers of Goals.

A built-in is one clause of requires/1 and holds/1 goals, so the analysis has
no special case for it.
*/

%!  program_flat(+Program, -Flat, -Components) is det.
%
%   Components are those of the call graph, callees first.

program_flat(Program, Flat, Components) :-
    program_keys(Program, Keys),
    maplist(key_clauses(Program), Keys, Definitions),
    empty_assoc(Empty),
    flat_extended(Empty, Definitions, Flat, Components).

%!  flat_extended(+Flat0, +Definitions, -Flat, -Components) is det.
%
%   Add a list of Key-Clauses, whose keys Flat0 does not call. Components
%   are those of the new keys.

flat_extended(Flat0, Definitions, Flat, Components) :-
    foldl(add_definition, Definitions, Flat0-Graph, Flat-[]),
    components(Graph, Components),
    maplist(place_component(Flat), Components, _).

add_definition(Key-Clauses, Flat0-[Key-Callees|Graph], Flat-Graph) :-
    findall(Callee,
            (   member(clause(_, Goals), Clauses),
                flat_goal(Goals, Goal),
                goal_callee(Goal, Callee)
            ),
            Called),
    sort(Called, Callees),
    put_assoc(Key, Flat0, predicate(Clauses, Callees, _), Flat).

goal_callee(call(Key, _, _), Key).
goal_callee(answer(Key, _), Key).

place_component(Flat, Component, Keys) :-
    Component = component(Keys, _),
    place_keys(Keys, Flat, Component).

place_keys([], _, _).
place_keys([Key|Keys], Flat, Component) :-
    flat_component(Flat, Key, Component),
    place_keys(Keys, Flat, Component).

%!  flat_clauses(+Flat, +Key, -Clauses) is det.
%!  flat_callees(+Flat, +Key, -Callees) is det.
%!  flat_component(+Flat, +Key, -Component) is det.
%
%   Clauses are not copies. Component is component(Keys, Recursive).

flat_clauses(Flat, Key, Clauses) :-
    get_assoc(Key, Flat, predicate(Clauses, _, _)).

flat_callees(Flat, Key, Callees) :-
    get_assoc(Key, Flat, predicate(_, Callees, _)).

flat_component(Flat, Key, Component) :-
    get_assoc(Key, Flat, predicate(_, _, Component)).

%!  flat_below(+Flat, +Key, -Below) is det.
%
%   Below is the ordered set of what the component of Key calls outside itself.

flat_below(Flat, Key, Below) :-
    flat_component(Flat, Key, component(Keys, _)),
    maplist(flat_callees(Flat), Keys, Callees),
    ord_union(Callees, Called),
    ord_subtract(Called, Keys, Below).

%!  flat_cone(+Flat, +Keys, -Cone) is det.
%
%   Cone is the ordered set of Keys and all that they reach.

flat_cone(Flat, Keys, Cone) :-
    empty_assoc(Empty),
    foldl(reach(Flat), Keys, Empty, Seen),
    assoc_to_keys(Seen, Cone).

reach(Flat, Key, Seen0, Seen) :-
    (   get_assoc(Key, Seen0, _)
    ->  Seen = Seen0
    ;   put_assoc(Key, Seen0, true, Seen1),
        flat_callees(Flat, Key, Callees),
        foldl(reach(Flat), Callees, Seen1, Seen)
    ).

%!  flat_goal(+Goals, -Goal) is nondet.
%
%   Goal is in Goals, or in a disjunction there, from left to right.

flat_goal(Goals, Goal) :-
    member(Member, Goals),
    (   Member = or(Left, Right)
    ->  (   flat_goal(Left, Goal)
        ;   flat_goal(Right, Goal)
        )
    ;   Goal = Member
    ).

%!  key_arity(+Key, -Arity) is det.

key_arity(_:_/Arity, Arity).


                 /*******************************
                 *          FLATTENING          *
                 *******************************/

key_clauses(Program, Key, Key-Clauses) :-
    program_definition(Program, Key, Definition),
    definition_clauses(Definition, Program, Key, Clauses).

definition_clauses(clauses(_, Clauses), Program, _, Flat) :-
    maplist(flat_clause(Program), Clauses, Flat).
definition_clauses(contract(Head, EndsIf, Success), _, Key,
                   [clause(Args, [requires(EndsIf)|Goals])]) :-
    Head =.. [_|Args],
    (   memberchk(false, Success)
    ->  Goals = [fail]
    ;   Key == system:(is)/2
    ->  Args = [Result, Expression],
        maplist(fact_goal, [computes(Result, Expression)|Success], Goals)
    ;   maplist(fact_goal, Success, Goals)
    ).
definition_clauses(unknown(_), _, Key, [clause(Args, [requires(false)])]) :-
    key_arity(Key, Arity),
    length(Args, Arity).

fact_goal(Fact, holds(Fact)).

% A clause that plainly builds a cyclic term has no sizes to speak of. Its
% unifications then tell nothing, and are safe only where they fail or match.
flat_clause(Program, clause(Args, Body, _), clause(Args, Goals)) :-
    (   Body == true
    ->  Goals = []
    ;   branch(Body, Program-finite, Finite),
        (   \+ plainly_cyclic(Finite)
        ->  Goals = Finite
        ;   branch(Body, Program-cyclic, Goals)
        )
    ).

plainly_cyclic([Goal|Goals]) :-
    (   Goal = unify(X, Y)
    ->  (   unify_with_occurs_check(X, Y)
        ->  plainly_cyclic(Goals)
        ;   X = Y
        )
    ;   Goal = or(Left, Right)
    ->  (   plainly_cyclic(Left)
        ;   plainly_cyclic(Right)
        ;   plainly_cyclic(Goals)
        )
    ;   plainly_cyclic(Goals)
    ).

branch(Body, Context, Goals) :-
    goals(Body, Context, All, []),
    up_to_fail(All, Goals).

up_to_fail([], []).
up_to_fail([Goal|Goals0], [Goal|Goals]) :-
    (   Goal == fail
    ->  Goals = []
    ;   up_to_fail(Goals0, Goals)
    ).

goals(true, _) --> [].
goals(fail, _) --> [fail].
goals(cut(_), _) --> [].
goals(unknown(_, _), _) --> [requires(false)].
goals(unify(X, Y, _), _-Terms) --> unification(Terms, X, Y).
goals(call(Key, Args, Site), Program-_) -->
    (   { ends_as_written(Program, Key, Args) }
    ->  [answer(Key, Args)]
    ;   [call(Key, Args, Site)]
    ).
goals(and(A, B), C) --> goals(A, C), goals(B, C).
goals(or(A, B), C) -->
    { branch(A, C, Left),
      branch(B, C, Right)
    },
    [or(Left, Right)].
goals(if(If, Then, Else), C) --> goals(or(and(If, Then), Else), C).
goals(soft_if(If, Then, Else), C) --> goals(or(and(If, Then), Else), C).
goals(not(G), C) --> goals(or(and(G, fail), true), C).
goals(scope(G), C) --> goals(G, C).
goals(approx(G), C) --> goals(G, C).
goals(catch(G, _, Recovery), C) --> goals(or(G, Recovery), C).
goals(findall(Template, G, List), C) -->
    { branch(G, C, Goals),
      append(Goals, [fail], Failing),
      up_to_fail(Failing, Search)
    },
    [or(Search, []), collects(Template, Goals, List)].

unification(finite, X, Y) -->
    (   { unifiable(X, Y, Bindings) }
    ->  foldl(binding, Bindings)
    ;   [fail]
    ).
unification(cyclic, X, Y) -->
    [requires((ground(X) ; ground(Y)))].

binding(Variable = Term) --> [unify(Variable, Term)].

% Pos cannot say that an argument is an integer, but the call may show it.
ends_as_written(Program, Key, Args) :-
    program_definition(Program, Key, contract(Head, EndsIf, _)),
    EndsIf \== true,
    \+ \+ ( Head =.. [_|Args], written(EndsIf) ).

written((A, B)) :- written(A), written(B).
written((A ; B)) :- ( written(A) ; written(B) ).
written(integer(X)) :- integer(X).
