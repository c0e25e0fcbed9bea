:- module(ti_local_mutation,
          [ without_cells/2             % +Pair0, -Pair
          ]).
:- use_module(library(apply), [foldl/4, maplist/3]).
:- use_module(library(occurs), [occurrences_of_var/3]).
:- use_module('../../builtins/prelude', [any_call/2, mutator/2]).
:- use_module('../../ir/program', [body_goal/2]).
:- use_module('../../read/goals', [variable_in/2]).

/** <module> Changes in place that harm nothing

A *cell* is a term which its clause makes and shows to no one, as counters are
kept.
*/

%!  without_cells(+Pair0, -Pair) is det.
%
%   Both are Key-Definition. In Pair, to read or change a cell is to bind the
%   other arguments in some way.

without_cells(Key-Definition0, Key-Definition) :-
    (   Definition0 = clauses(Properties, Clauses0)
    ->  maplist(clause_without_cells, Clauses0, Clauses),
        Definition = clauses(Properties, Clauses)
    ;   Definition = Definition0
    ).

clause_without_cells(clause(Head, Body0, Origin), clause(Head, Body, Origin)) :-
    changed_terms(Body0, Terms),
    foldl(without_cell(Head), Terms, Body0, Body).

changed_terms(Body, Terms) :-
    term_variables(Body, Variables),
    findall(Variables-Term,
            ( body_goal(Body, call(system:Name/Arity, [_, Term, _], _)),
              mutator(Name, Arity),
              var(Term)
            ),
            Found),
    maplist(shared(Variables), Found, Terms0),
    sort(Terms0, Terms).

shared(Variables, Variables-Term, Term).

% A cell never holds an unbound variable, which would be an alias for its
% argument, and it is used only by arg/3 and by assignments of such values.
without_cell(Head, Cell, Body0, Body) :-
    (   made(Body0, Cell, Body1),
        uses(Body1, Cell, [], _, Body2),
        occurrences_of_var(Cell, Head-Body2, 0)
    ->  Body = Body2
    ;   Body = Body0
    ).

made(and(First, Rest0), Cell, and(Kept, Rest)) :-
    (   First = unify(X, Term, _),
        X == Cell
    ->  compound(Term),
        forall(arg(_, Term, Argument), nonvar(Argument)),
        Kept = true,
        Rest = Rest0
    ;   occurrences_of_var(Cell, First, 0),
        Kept = First,
        made(Rest0, Cell, Rest)
    ).

% Numbers are the variables that is/2 has bound by this point.
uses(and(A0, B0), Cell, Numbers0, Numbers, and(A, B)) :-
    !,
    uses(A0, Cell, Numbers0, Numbers1, A),
    uses(B0, Cell, Numbers1, Numbers, B).
uses(call(system:Indicator, Arguments, Site), Cell, Numbers0, Numbers, Body) :-
    !,
    (   Indicator == (is)/2
    ->  Arguments = [Number, _],
        Numbers = [Number|Numbers0]
    ;   Numbers = Numbers0
    ),
    (   Arguments = [N, Term, Value],
        Term == Cell,
        (   Indicator == arg/3
        ->  true
        ;   memberchk(Indicator, [setarg/3, nb_setarg/3]),
            ( ground(Value) ; variable_in(Value, Numbers) )
        )
    ->  any_call(N-Value, Body)
    ;   Body = call(system:Indicator, Arguments, Site)
    ).
uses(Body0, Cell, Numbers, Numbers, Body) :-
    (   branches(Body0, Body, Parts0, Parts)
    ->  maplist(branch_uses(Cell, Numbers), Parts0, Parts)
    ;   Body = Body0
    ).

branch_uses(Cell, Numbers, Body0, Body) :-
    uses(Body0, Cell, Numbers, _, Body).

branches(or(A0, B0), or(A, B), [A0, B0], [A, B]).
branches(if(A0, B0, C0), if(A, B, C), [A0, B0, C0], [A, B, C]).
branches(soft_if(A0, B0, C0), soft_if(A, B, C), [A0, B0, C0], [A, B, C]).
branches(not(A0), not(A), [A0], [A]).
branches(scope(A0), scope(A), [A0], [A]).
branches(approx(A0), approx(A), [A0], [A]).
branches(findall(T, A0, L), findall(T, A, L), [A0], [A]).
branches(catch(A0, Ball, B0), catch(A, Ball, B), [A0, B0], [A, B]).
