:- module(ti_groundness,
          [ boolean_clauses/3,          % +Abstraction, +Key, -Clauses
            success_formula/3,          % +Abstraction, +Key, -Pos
            goal_success/3              % +Abstraction, +Goal, -Formula
          ]).
:- use_module(library(apply), [foldl/4, foldl/5, maplist/3]).
:- use_module(library(assoc), [assoc_to_list/2, empty_assoc/1, get_assoc/3]).
:- use_module(library(lists), [append/3, member/2, same_length/2]).
:- use_module('../base/kernel', [pos/2, pos_entails/2, pos_exists/3, pos_weakened/3]).
:- use_module(abstract, [number_variables/1]).
:- use_module(abstraction,
              [ abstract_clauses/3, abstraction_flat/2, recall/4, remember/4,
                summary/5
              ]).
:- use_module(bounds, [bounded_fixpoint/5, spend_nodes/2]).
:- use_module('../base/budgets', [budget/2]).
:- use_module('../ir/flat', [flat_component/3]).

/** <module> Groundness on success, in Pos

Under another norm than term size, read *rigid* for *ground*.

A Boolean clause is clause(Head, Goals), normalised as in the paper's section 3:
Head is a list of distinct variables. An argument of a call is the list of the
variables that make it ground. Goals are call/3, answer/2, or/2, collects/3,
requires(Formula) and holds(Formula). Beside its site, a call has a spare
variable for each argument, onto which its call pattern can be projected.
*/

%!  boolean_clauses(+Abstraction, +Key, -Clauses) is det.

boolean_clauses(Abstraction, Key, Clauses) :-
    summary(Abstraction, Key, boolean, Clauses,
            normalised(Abstraction, Key, Clauses)).

normalised(Abstraction, Key, Clauses) :-
    abstract_clauses(Abstraction, Key, Abstract),
    maplist(boolean_clause, Abstract, All),
    sort(All, Clauses).

% Numbering by first appearance keeps each argument beside its variables,
% and so the diagrams small.
boolean_clause(clause(Exprs, Body), clause(Head, Goals)) :-
    foldl(head_argument, Exprs, Head, []-Equations, _-[]),
    goals(Body, Rest, []),
    append(Equations, Rest, Goals),
    interleaved(Head, Exprs, Order),
    number_variables(Order-Goals).

interleaved([], [], []).
interleaved([V|Head], [Expr|Exprs], [V,Expr|Order]) :-
    interleaved(Head, Exprs, Order).

head_argument(Expr, V, Used-Equations0, [V|Used]-Equations) :-
    term_variables(Expr, Variables),
    (   Variables = [Only],
        \+ ( member(Other, Used), Other == Only )
    ->  V = Only,
        Equations0 = Equations
    ;   Equations0 = [holds(iff(V, and(Variables)))|Equations]
    ).

goals([]) --> [].
goals([Goal|Goals]) --> goal(Goal), goals(Goals).

goal(fail) --> [holds(false)].
goal(eq(_)) --> [].
goal(ge(_)) --> [].
goal(rigid(Formula)) --> [holds(Formula)].
goal(requires(Formula)) --> [requires(Formula)].
goal(same(A, B)) -->
    { term_variables(A, As),
      term_variables(B, Bs)
    },
    [holds(iff(and(As), and(Bs)))].
goal(call(Key, Exprs, Site)) -->
    { maplist(term_variables, Exprs, Args),
      same_length(Args, Formals)
    },
    [call(Key, Args, Formals-Site)].
goal(answer(Key, Exprs)) -->
    { maplist(term_variables, Exprs, Args) },
    [answer(Key, Args)].
goal(or(A, B)) -->
    { goals(A, Left, []),
      goals(B, Right, [])
    },
    [or(Left, Right)].
goal(collects(Element, Body, List)) -->
    { term_variables(Element, Needed),
      term_variables(List, Gained),
      goals(Body, Goals, [])
    },
    [collects(and(Needed), Goals, and(Gained))].

%!  success_formula(+Abstraction, +Key, -Pos) is det.
%
%   Pos holds of the arguments of every answer to Key: the paper's psi. Any
%   weaker formula is sound as well. So past the budget, precision `small` keeps
%   only some definite clauses of each approximation, and `plain` also carries
%   nothing but ground variables from one goal to the next.

success_formula(Abstraction, Key, Pos) :-
    (   recall(Abstraction, Key, success, Known)
    ->  Pos = Known
    ;   abstraction_flat(Abstraction, Flat),
        flat_component(Flat, Key, Component),
        solve(Abstraction, Component),
        recall(Abstraction, Key, success, Pos)
    ).

solve(Abstraction, Component) :-
    pos(false, False),
    bounded_fixpoint(Abstraction, Component, False,
                     [ consequence(exact, Abstraction),
                       consequence(small, Abstraction),
                       consequence(plain, Abstraction), anything
                     ],
                     Values),
    assoc_to_list(Values, Pairs),
    forall(member(Key-Pos, Pairs), remember(Abstraction, Key, success, Pos)).

:- public consequence/6, anything/4.

consequence(Precision, Abstraction, Budget, Values, Key, Pos) :-
    get_assoc(Key, Values, Old),
    (   pos(true, Old)
    ->  Pos = Old
    ;   boolean_clauses(Abstraction, Key, Clauses),
        maplist(clause_success(Precision, Abstraction-Values, Budget), Clauses,
                Successes),
        (   Precision == exact
        ->  pos(or([Old|Successes]), Pos)
        ;   budget(pos_small, Nodes),
            pos_weakened(or([Old|Successes]), Nodes, Pos)
        )
    ).

anything(_, _, _, True) :-
    pos(true, True).

clause_success(Precision, Context, Budget, clause(Head, Goals), Pos) :-
    (   Precision == plain
    ->  % The second pass reaches the equations of the head, which come first.
        successes(Goals, Context, Formulas),
        foldl(ground_after, Formulas, true, Once),
        foldl(ground_after, Formulas, Once, Formula)
    ;   conjunction(Goals, Context, Formula)
    ),
    pos_exists(Formula, Head, Pos),
    spend_nodes(Budget, Pos).

ground_after(Success, Before, After) :-
    pos_weakened(and([Before, Success]), 0, After).

%!  goal_success(+Abstraction, +Goal, -Formula) is det.
%
%   Formula holds when the Boolean Goal has succeeded.

goal_success(Abstraction, Goal, Formula) :-
    empty_assoc(None),
    success(Goal, Abstraction-None, Formula).

conjunction(Goals, Context, Formula) :-
    (   memberchk(holds(false), Goals)
    ->  Formula = false
    ;   successes(Goals, Context, Formulas),
        Formula = and(Formulas)
    ).

successes([], _, []).
successes([Goal|Goals], Context, [Formula|Formulas]) :-
    success(Goal, Context, Formula),
    successes(Goals, Context, Formulas).

success(holds(Formula), _, Formula).
success(requires(_), _, true).
success(call(Key, Args, _), Context, Formula) :-
    success(answer(Key, Args), Context, Formula).
success(answer(Key, Args), Abstraction-Values, apply(Pos, Args)) :-
    (   get_assoc(Key, Values, Current)
    ->  Pos = Current
    ;   success_formula(Abstraction, Key, Pos)
    ).
success(or(Left, Right), Context, or([F, G])) :-
    conjunction(Left, Context, F),
    conjunction(Right, Context, G).
% The copies are cut off from later bindings, so only what holds whatever the
% call may be said of them.
success(collects(Element, Goals, List), Context, Formula) :-
    conjunction(Goals, Context, Found),
    (   pos_entails(Found, Element)
    ->  Formula = List
    ;   Formula = true
    ).
