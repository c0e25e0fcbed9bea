:- module(ti_blame,
          [ mode_blame/6,               % +Prover, :Ends, +Key, +Mode, -Chain, -Cause
            mode_root_cause/6           % +Prover, :Ends, +Key, +Mode, -Cause, -Site
          ]).
:- use_module(library(apply), [exclude/3, maplist/3, partition/4]).
:- use_module(library(lists), [append/2, append/3, member/2, reverse/2]).
:- use_module(library(ordsets), [ord_subset/2]).
:- use_module(library(pairs), [pairs_keys/2, pairs_keys_values/3]).
:- use_module('../base/budgets', [budget/2]).
:- use_module('../base/kernel', [pos/2, pos_minimal_models/4, pos_monotone/2]).
:- use_module('../ir/modes', [mode_positions/2, positions_mode/3]).
:- use_module('../ir/body', [body_goal/2]).
:- use_module('../ir/program', [program_definition/3]).
:- use_module('../analysis/abstraction', [recall/4]).
:- use_module('../analysis/assertions',
              [ initial_assertion/3, loops_decreasing_sets/3,
                termination_condition/3
              ]).
:- use_module('../analysis/checking', [site_patterns/4]).
:- use_module('../ir/flat', [flat_component/3, key_arity/2]).
:- use_module('../analysis/bounds', [or_too_large/2]).
:- use_module('../analysis/loops', [predicate_loops/3]).
:- use_module('../specialise/prover_state',
              [ listed_key/2, prover_abstraction/2, prover_flat/2,
                prover_memoised/4, prover_model/2
              ]).

/** <module> Where a proof stops

The calls within a component are followed breadth first. A call that leaves the
component and is not proved takes the blame before the component's own loops do,
since those may well yield to a refinement. The source's own predicates are
blamed first: they are what the user can change, and their modes are known.
*/

:- meta_predicate
    mode_blame(+, 2, +, +, -, -),
    mode_root_cause(+, 2, +, +, -, -).

%!  mode_blame(+Prover, :Ends, +Key, +Mode, -Chain, -Cause) is det.
%
%   Chain of call(Key, Mode, Site) leads to Cause. call(Ends, Key, Mode) tells
%   whether a call is proved. Cause is one of
%
%     - loop(Key, Sites, Needs), contract(Key, Needs)
%       Needs are the sets of arguments, from 1, of which one would have to be
%       bound.
%     - unknown(Why, Site)
%     - budget

mode_blame(Prover, Ends, Key, Mode, Chain, Cause) :-
    chain(Prover, Ends, call(Key, Mode, none), Chain, Cause).

chain(Prover, Ends, Call, Chain, Cause) :-
    blame(Prover, Ends, Call, Path, Next),
    (   Next == callee
    ->  Path = [Last|Before],
        reverse(Before, Calls),
        append(Calls, Rest, Chain),
        chain(Prover, Ends, Last, Rest, Cause)
    ;   reverse(Path, Chain),
        Cause = Next
    ).

%!  mode_root_cause(+Prover, :Ends, +Key, +Mode, -Cause, -Site) is det.
%
%   As mode_blame/6, in time that does not grow with the chain when it is asked
%   of every predicate. Site is the last place on the way to Cause that is not
%   in the library, or `none`. Ends must be the same in each call.

mode_root_cause(Prover, Ends, Key, Mode, Cause, Site) :-
    prover_memoised(Prover, root_cause(Key, Mode), Cause-Site,
                    root_cause(Prover, Ends, Key, Mode, Cause, Site)).

root_cause(Prover, Ends, Key, Mode, Cause, Site) :-
    blame(Prover, Ends, call(Key, Mode, none), Path, Next),
    (   Next == callee
    ->  Path = [call(Callee, Called, At)|_],
        mode_root_cause(Prover, Ends, Callee, Called, Below, Own),
        (   Below = unknown(Why, none)
        ->  Cause = unknown(Why, At)
        ;   Cause = Below
        ),
        Sites = [Own, At]
    ;   Cause = Next,
        (   Cause = unknown(_, At)
        ->  Sites = [At]
        ;   Cause = loop(_, Sites, _)
        ->  true
        ;   Sites = []
        )
    ),
    prover_model(Prover, Model),
    (   program_definition(Model, Key, clauses(Properties, _)),
        \+ memberchk(library, Properties),
        member(Site, Sites),
        Site \== none
    ->  true
    ;   Site = none
    ).

% Path, last call first, leads from Call to a cause in its component, or to a
% `callee` below that.
blame(Prover, Ends, Call, Path, Next) :-
    or_too_large(component_blame(Prover, Ends, Call, Path, Next),
                 Path-Next = [Call]-budget).

component_blame(Prover, Ends, Call, Path, Next) :-
    Call = call(Key, _, Site),
    prover_model(Prover, Program),
    prover_abstraction(Prover, Abstraction),
    program_definition(Program, Key, Definition),
    (   Definition = unknown(Why)
    ->  Path-Next = [Call]-unknown(Why, Site)
    ;   Key == system:'$given'/1
    ->  Path-Next = [Call]-unknown(variable_goal, Site)
    ;   Definition = contract(_, _, _)
    ->  termination_condition(Abstraction, Key, Condition),
        needs(Condition, Needs),
        Path-Next = [Call]-contract(Key, Needs)
    ;   prover_flat(Prover, Flat),
        flat_component(Flat, Key, component(Keys, _)),
        explore([[Call]], Prover, Keys, [], Inside, Leaving),
        (   member(Path, Inside),
            Path = [call(Member, _, _)|_],
            program_definition(Program, Member, clauses(_, Clauses)),
            member(clause(_, Body, _), Clauses),
            body_goal(Body, unknown(Why, Where))
        ->  Next = unknown(Why, Where)
        ;   partition(to_listed(Prover), Leaving, Own, Others),
            ( member(Path, Own) ; member(Path, Others) ),
            Path = [call(Callee, Mode, _)|_],
            \+ call(Ends, Callee, Mode)
        ->  Next = callee
        ;   member(Path, Inside),
            loop_cause(Path, Abstraction, Next)
        ->  true
        ;   Path = [Call],
            (   recall(Abstraction, Key, exhausted, true)
            ->  Next = budget
            ;   Next = unknown(cyclic_term, Site)
            )
        )
    ).

to_listed(Prover, [call(Key, _, _)|_]) :-
    listed_key(Prover, Key).

explore([], _, _, _, [], []).
explore([Path|Queue0], Prover, Keys, Seen, Inside, Leaving) :-
    Path = [call(Key, Mode, _)|_],
    (   (   memberchk(Key-Mode, Seen)
        ;   budget(blamed_calls, Most),
            length(Seen, Most)
        )
    ->  explore(Queue0, Prover, Keys, Seen, Inside, Leaving)
    ;   memberchk(Key, Keys)
    ->  Inside = [Path|Inside1],
        prover_memoised(Prover, calls(Key, Mode), Calls,
                        mode_calls(Prover, Key, Mode, Calls)),
        maplist(extended(Path), Calls, Queue1),
        append(Queue0, Queue1, Queue),
        explore(Queue, Prover, Keys, [Key-Mode|Seen], Inside1, Leaving)
    ;   Leaving = [Path|Leaving1],
        explore(Queue0, Prover, Keys, Seen, Inside, Leaving1)
    ).

extended(Path, Call, [Call|Path]).

% The calls that the clauses of Key make, less those that end in every mode.
mode_calls(Prover, Key, Mode, Calls) :-
    prover_abstraction(Prover, Abstraction),
    mode_positions(Mode, Positions),
    site_patterns(Abstraction, Key, and(Positions), Patterns),
    budget(blamed_modes, Most),
    findall(call(Callee, Called, Site),
            (   member(call(Callee, Pattern, Site), Patterns),
                \+ ( recall(Abstraction, Callee, condition, Condition),
                     pos(true, Condition)
                   ),
                pos_minimal_models(Pattern, Most, Models, _),
                member(Model, Models),
                key_arity(Callee, Arity),
                positions_mode(Arity, Model, Called)
            ),
            Calls).

loop_cause([call(Key, Mode, _)|_], Abstraction, loop(Key, Sites, Needs)) :-
    mode_positions(Mode, Bound),
    predicate_loops(Abstraction, Key, Loops),
    loops_decreasing_sets(Abstraction, Key, SetsPerLoop),
    pairs_keys_values(Pairs, Loops, SetsPerLoop),
    exclude(decreases_within(Bound), Pairs, Failing),
    Failing \== [],
    findall(Path, member(loop(_, Path)-_, Failing), Paths),
    append(Paths, All),
    sort(All, Sites),
    initial_assertion(Abstraction, Key, Assertion),
    needs(Assertion, Needs).

decreases_within(Bound, _-Sets) :-
    member(Set, Sets),
    pairs_keys(Set, Positions),
    ord_subset(Positions, Bound),
    !.

needs(Condition, Needs) :-
    pos_monotone(Condition, Monotone),
    budget(blamed_modes, Most),
    pos_minimal_models(Monotone, Most, Models, _),
    maplist(maplist(succ), Models, Needs).
