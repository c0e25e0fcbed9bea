:- module(test_planted_faults_are_mended, []).
:- use_module(library(aggregate), [aggregate_all/3]).
:- use_module(library(lists), [member/2]).
:- use_module(library(plunit)).
:- use_module(planting, [planted_fault/4]).
:- use_module(support, [real_answers/3, real_answers/4, repaired_text/3, text_repairs/4]).

/** <module> Plant a fault, repair it, and run the result in SWI-Prolog

The oracle is the program before the fault was planted. For a longer campaign:

    swipl -g 'test_planted_faults_are_mended:campaign(1, 1000)' -t halt FILE
*/

% Outcome is `harmless` if the goal still ends, `unrefuted`, `unrepaired`,
% `repaired` or broken(Text).
trial(Seed, Fault, Outcome) :-
    planted_fault(Seed, Fault, Sound-Faulty, [Goal|Others]),
    string_concat(":- style_check(-singleton).\n", Faulty, Quiet),
    (   \+ real_answers(Quiet, [Goal], 4000, [loops])
    ->  Outcome = harmless
    ;   text_repairs(Faulty, Goal, _, Repairs)
    ->  real_answers(Sound, [Goal|Others], Expected),
        (   member(Repair, Repairs),
            repaired_text(Faulty, Repair, Text),
            real_answers(Text, [Goal|Others], Found),
            Found \== Expected
        ->  Outcome = broken(Text)
        ;   Repairs == []
        ->  Outcome = unrepaired
        ;   Outcome = repaired
        )
    ;   Outcome = unrefuted
    ).

trials(From, To, Trials) :-
    findall(Seed-Fault-Outcome,
            ( between(From, To, Seed), once(trial(Seed, Fault, Outcome)) ),
            Trials).

campaign(From, To) :-
    trials(From, To, Trials),
    forall(( member(Trial, Trials), Trial = _-_-Outcome,
             \+ memberchk(Outcome, [harmless, repaired])
           ),
           format("~q~n", [Trial])),
    forall(( member(Outcome, [harmless, unrefuted, unrepaired, repaired, broken(_)]),
             aggregate_all(count, member(_-_-Outcome, Trials), Count),
             functor(Outcome, Name, _)
           ),
           format("~w: ~d~n", [Name, Count])).

:- begin_tests(planted_faults_are_mended).

test(repairs_restore_the_answers) :-
    trials(1, 24, Trials),
    assertion(\+ memberchk(_-_-broken(_), Trials)),
    forall(member(Fault, [dropped_guard, swapped_goals, whole_argument]),
           assertion(memberchk(_-Fault-repaired, Trials))),
    aggregate_all(count, member(_-_-repaired, Trials), Repaired),
    aggregate_all(count, member(_-_-unrepaired, Trials), Unrepaired),
    assertion(Repaired >= 3 * Unrepaired).

:- end_tests(planted_faults_are_mended).
