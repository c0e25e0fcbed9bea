:- module(ti_preconditions,
          [ asserted_preconditions/3    % +Prover, +Assertions, -Preconditions
          ]).
:- use_module(library(apply), [foldl/4, maplist/3]).
:- use_module(library(assoc),
              [empty_assoc/1, gen_assoc/3, get_assoc/3, list_to_assoc/2, put_assoc/4]).
:- use_module(library(lists), [append/3]).
:- use_module(library(pairs), [group_pairs_by_key/2]).
:- use_module('../analysis/backwards', [preconditions/5]).
:- use_module('../ir/flat', [key_arity/2]).
:- use_module('../specialise/prover_state',
              [ prover_abstraction/2, prover_components/2,
                prover_program/2, prover_setting/2
              ]).
:- use_module('../prove/prover', [new_prover/3]).
:- use_module('../base/kernel', [pos/2]).
:- use_module('../ir/program',
              [ program_definition/3, program_keys/2, program_roots/2,
                program_with_definitions/3
              ]).
:- use_module('../base/settings', [settings/2]).
:- use_module(assertions, [checked_assertions/3]).
:- use_module(handle, [warn_of_budgets/2]).
:- use_module(helpers, [original_assertion/4, original_call/4]).

/** <module> Backwards analysis from a user's assertions

The interpreter is that of termination inference, run on a changed program:

  - A contract no longer asks for what makes its predicate end. An unknown goal
    still has the precondition `false`, for it may call anything.
  - A clause with an assertion first calls a *marker*, a predicate that only
    succeeds, and has that assertion.
*/

%!  asserted_preconditions(+Prover, +Assertions, -Preconditions) is det.
%
%   Preconditions is an assoc from each key of the program to a Pos.

asserted_preconditions(Prover, Assertions, Preconditions) :-
    checked_assertions(Prover, Assertions, Demands),
    maplist(key_demand, Demands, Pairs),
    keysort(Pairs, Sorted),
    group_pairs_by_key(Sorted, Grouped),
    list_to_assoc(Grouped, Required),
    prover_program(Prover, Program0),
    marked_program(Program0, Required, Program),
    prover_setting(Prover, norm(Norm)),
    settings([strategy(paper), norm(Norm)], Settings),
    new_prover(Program, Settings, Marked),
    prover_abstraction(Marked, Abstraction),
    prover_components(Marked, Components),
    empty_assoc(None),
    foldl(solve(Abstraction, Required), Components, None, Preconditions),
    program_roots(Program, Roots),
    warn_of_budgets(Abstraction, Roots).

key_demand(Place-Pos, Key-Pos) :-
    (   Place = clause(Owner, Site)
    ->  marker(Owner, Site, Key)
    ;   Place = calls(Key)
    ).

marker(Owner, Site, marker(Owner, Site):marker/Arity) :-
    key_arity(Owner, Arity).

solve(Abstraction, Required, Component, Known0, Known) :-
    preconditions(Abstraction, Component, required(Abstraction, Required),
                  known(Known0), Pairs),
    foldl(add, Pairs, Known0, Known).

required(Abstraction, Required, Key, Pos) :-
    original_call(Key, _, Original, _),
    (   get_assoc(Original, Required, Formulas)
    ->  pos(and(Formulas), All),
        original_assertion(Abstraction, Key, All, Pos)
    ;   pos(true, Pos)
    ).

known(Known, Key, Pos) :-
    get_assoc(Key, Known, Pos).

add(Key-Pos, Known0, Known) :-
    put_assoc(Key, Known0, Pos, Known).

marked_program(Program0, Required, Program) :-
    program_keys(Program0, Keys),
    maplist(marked_definition(Program0, Required), Keys, Changed),
    findall(Marker-contract(Head, true, []),
            (   gen_assoc(Marker, Required, _),
                Marker = marker(_, _):Name/Arity,
                functor(Head, Name, Arity)
            ),
            Markers),
    append(Markers, Changed, Definitions),
    program_with_definitions(Program0, Definitions, Program).

marked_definition(Program, Required, Key, Key-Definition) :-
    program_definition(Program, Key, Definition0),
    (   Definition0 = contract(Head, _, Success)
    ->  Definition = contract(Head, true, Success)
    ;   Definition0 = clauses(Properties, Clauses0)
    ->  maplist(marked_clause(Required, Key), Clauses0, Clauses),
        Definition = clauses(Properties, Clauses)
    ;   Definition = Definition0
    ).

marked_clause(Required, Key, clause(Args, Body0, Origin),
              clause(Args, Body, Origin)) :-
    arg(1, Origin, Site),
    original_call(Key, Args, Original, OriginalArgs),
    marker(Original, Site, Marker),
    (   get_assoc(Marker, Required, _)
    ->  Body = and(call(Marker, OriginalArgs, Site), Body0)
    ;   Body = Body0
    ).
