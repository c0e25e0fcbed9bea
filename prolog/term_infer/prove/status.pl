:- module(ti_status,
          [ conditions_statuses/3       % +Prover, +Conditions, -Statuses
          ]).
:- use_module(library(apply), [convlist/3, foldl/4, include/3, maplist/2, maplist/3]).
:- use_module(library(lists), [member/2, subtract/3, union/3]).
:- use_module('../base/kernel', [pos/2]).
:- use_module('../analysis/assertions', [initial_assertion/3]).
:- use_module('../ir/flat', [key_arity/2]).
:- use_module('../ir/program', [program_definition/3]).
:- use_module('../ir/question', [mode_question/3]).
:- use_module('../specialise/prover_state',
              [ cone_facts/5, prover_abstraction/2, prover_model/2,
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
settle(Prover, Open) :-
    foldl(provide(Prover), [[closures, unknown], [input]], Prover-Open,
          Assuming-Left),
    maplist(settle(Prover, Assuming), Left).

provide(Prover, Names, Assuming0-Open, Assuming-Left) :-
    prover_setting(Assuming0, assume(Assumed0)),
    subtract(Names, Assumed0, New),
    include(may_help(Prover, New), Open, Hopeful),
    (   Hopeful == []
    ->  Assuming-Left = Assuming0-Open
    ;   union(Assumed0, New, Assumed),
        assuming_prover(Assuming0, Assumed, Assuming),
        prover_conditions(Assuming, Hopeful, Conditions),
        forall(( member(condition(Key, Modes, _, _, _), Conditions), Modes \== [] ),
               (   key_obligations(Assuming, Key, Obligations),
                   prover_remember(Prover, status(Key), provided(Modes, Obligations))
               )),
        include(unsettled(Prover), Open, Left)
    ).

may_help(Prover, Names, Key) :-
    assumable(Prover, Key, Obligations),
    member(Obligation, Obligations),
    assumption(Obligation, Name),
    memberchk(Name, Names),
    !.

assumption(closure, closures).
assumption(unknown(_), unknown).
assumption(input, input).

settle(Prover, Assuming, Key) :-
    key_arity(Key, Arity),
    length(Mode, Arity),
    maplist(=(b), Mode),
    mode_question(Key, Mode, Question),
    prover_program(Prover, Program),
    prover_settings(Prover, Settings),
    mode_root_cause(Assuming, mode_proved(Assuming, glance), Key, Mode, Cause, Site),
    (   may_loop(Cause, Assuming, Key),
        program_question_refuted(Program, Question, Settings,
                                 [effort(glance), supplied(false)], Refutation)
    ->  Status = loops(Refutation)
    ;   Status = unknown(Cause, Site)
    ),
    prover_remember(Prover, status(Key), Status).

% Where the proof stops at an unknown goal, a search seldom pays. It is made only
% if the user's code has a loop in which no argument is known to decrease.
may_loop(Cause, Prover, Key) :-
    (   Cause = unknown(_, _)
    ->  cone_facts(Prover, unranked, unranked, Key, [_|_])
    ;   true
    ).

unranked(Prover, Key, true) :-
    prover_model(Prover, Model),
    program_definition(Model, Key, clauses(Properties, _)),
    \+ memberchk(library, Properties),
    prover_abstraction(Prover, Abstraction),
    initial_assertion(Abstraction, Key, Assertion),
    pos(false, Assertion).
