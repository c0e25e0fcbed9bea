:- module(ti_status,
          [ conditions_statuses/3       % +Prover, +Conditions, -Statuses
          ]).
:- use_module(library(apply), [convlist/3, foldl/4, include/3, maplist/2, maplist/3]).
:- use_module(library(assoc), [get_assoc/3, ord_list_to_assoc/2]).
:- use_module(library(lists), [member/2, subtract/3, union/3]).
:- use_module('../base/budgets', [budget/2]).
:- use_module('../base/kernel', [pos/2]).
:- use_module('../ir/flat', [flat_below/3, key_arity/2]).
:- use_module('../ir/graph', [key_set/2]).
:- use_module('../ir/question', [mode_question/3]).
:- use_module('../analysis/assertions', [initial_assertion/3]).
:- use_module('../specialise/prover_state',
              [ prover_abstraction/2, prover_components/2, prover_flat/2,
                prover_program/2, prover_recall/3, prover_remember/3,
                prover_setting/2, prover_settings/2
              ]).
:- autoload('../refute/refute', [program_question_refuted/5]).
:- use_module(assumptions, [assumable/3, key_obligations/3]).
:- use_module(blame, [mode_root_cause/6]).
:- use_module(prover,
              [ assuming_prover/3, mode_proved/4, prover_conditions/3,
                while_time_lasts/2
              ]).

/** <module> Why a predicate has no mode

A predicate with a mode costs nothing here. For the others, the assumptions that
could help are made, and then one query is sought that loops with every argument
ground. What is left is blamed on the place where its proof stops in spite of the
assumptions.
*/

%!  conditions_statuses(+Prover, +Conditions, -Statuses) is det.
%
%   Statuses has, for each of the Conditions that Prover gave, one of
%
%     - proved
%     - provided(Modes, Obligations)
%       Modes terminate if Obligations, as in an answer, are met.
%     - loops(Refutation)
%       A query with ground arguments, none of them a looping goal, never ends.
%     - unknown(Cause, Site)
%       Cause is as for mode_blame/6, or `time_limit`. Site is where the user's
%       code shows it, or `none`.

conditions_statuses(Prover, Conditions, Statuses) :-
    convlist(open_key(Prover), Conditions, Open),
    while_time_lasts(Prover, settle(Prover, Open)),
    maplist(status(Prover), Conditions, Statuses).

open_key(Prover, condition(Key, [], _, _, _), Key) :-
    unsettled(Prover, Key).

unsettled(Prover, Key) :-
    \+ prover_recall(Prover, status(Key), _).

status(Prover, condition(Key, Modes, _, _, _), Status) :-
    (   Modes \== []
    ->  Status = proved
    ;   prover_recall(Prover, status(Key), Known)
    ->  Status = Known
    ;   Status = unknown(time_limit, none)
    ).

% Input is assumed last, so that it is an obligation only where it is needed.
settle(_, []) :-
    !.
settle(Prover, Open) :-
    include(reaches_unknown(Prover), Open, Hopeful),
    provide(Prover, [closures, unknown], Hopeful, Prover, Assuming),
    include(unsettled(Prover), Open, Unproved),
    include(stops_at_input(Assuming), Unproved, Reading),
    provide(Prover, [input], Reading, Assuming, _),
    include(unsettled(Prover), Unproved, Left),
    sort(Left, Sorted),
    key_set(Sorted, Set),
    prover_components(Prover, Components),
    budget(vain_searches, Searches),
    forall(member(component(Keys, _), Components),
           (   include(is_in(Set), Keys, Own),
               foldl(settle(Prover, Assuming), Own, Searches, _)
           )).

is_in(Set, Key) :-
    get_assoc(Key, Set, _).

provide(Prover, Names, Keys, Assuming0, Assuming) :-
    prover_setting(Assuming0, assume(Assumed0)),
    (   ( Keys == [] ; subtract(Names, Assumed0, []) )
    ->  Assuming = Assuming0
    ;   union(Assumed0, Names, Assumed),
        assuming_prover(Assuming0, Assumed, Assuming),
        prover_conditions(Assuming, Keys, Conditions),
        forall(( member(condition(Key, Modes, _, _, _), Conditions), Modes \== [] ),
               (   key_obligations(Assuming, Key, Obligations),
                   prover_remember(Prover, status(Key), provided(Modes, Obligations))
               ))
    ).

reaches_unknown(Prover, Key) :-
    assumable(Prover, Key, Obligations),
    \+ subtract(Obligations, [input], []).

stops_at_input(Prover, Key) :-
    assumable(Prover, Key, Obligations),
    memberchk(input, Obligations),
    root_cause(Prover, Key, _, Cause, _),
    (   Cause = loop(Looping, _, _)
    ->  assumable(Prover, Looping, Own),
        memberchk(input, Own)
    ;   Cause = contract(_:repeat/0, _)
    ).

root_cause(Prover, Key, Mode, Cause, Site) :-
    key_arity(Key, Arity),
    length(Mode, Arity),
    maplist(=(b), Mode),
    mode_root_cause(Prover, mode_proved(Prover, glance), Key, Mode, Cause, Site).

% Searches0 more searches for a loop may fail in the component of Key.
settle(Prover, Assuming, Key, Searches0, Searches) :-
    root_cause(Assuming, Key, Mode, Cause, Site),
    mode_question(Key, Mode, Question),
    prover_program(Prover, Program),
    prover_settings(Prover, Settings),
    prover_flat(Prover, Flat),
    flat_below(Flat, Key, Callees),
    findall(Callee-Below,
            ( member(Callee, Callees), prover_recall(Prover, status(Callee), Below) ),
            Statuses),
    (   Searches0 > 0,
        may_loop(Cause, Statuses, Prover, Key),
        findall(Callee-Found, member(Callee-loops(Found), Statuses), Pairs),
        ord_list_to_assoc(Pairs, Known),
        program_question_refuted(Program, Question, Settings,
                                 [effort(glance), supplied(false), known(Known)],
                                 Refutation)
    ->  Status = loops(Refutation),
        Searches = Searches0
    ;   Status = unknown(Cause, Site),
        Searches is Searches0 - 1
    ),
    prover_remember(Prover, status(Key), Status).

% A search seldom pays where the proof stops at an unknown goal, or at what a
% callee was searched for in vain. It does if a callee loops, or if no argument
% is known to decrease in a loop of the predicate's own.
may_loop(Cause, Callees, Prover, Key) :-
    (   Cause \= unknown(_, _),
        \+ memberchk(_-unknown(Cause, _), Callees)
    ;   memberchk(_-loops(_), Callees)
    ;   prover_abstraction(Prover, Abstraction),
        initial_assertion(Abstraction, Key, Assertion),
        pos(false, Assertion)
    ),
    !.
