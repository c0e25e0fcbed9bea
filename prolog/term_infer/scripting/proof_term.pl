:- module(ti_proof_term,
          [ answer_proof_term/5         % +Prover, +Subject, +Question, +Answer, -Proof
          ]).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(lists), [member/2]).
:- use_module(library(solution_sequences), [distinct/2]).
:- use_module('../ir/program', [key_indicator/3]).
:- use_module('../refute/refutation',
              [refutation_lemmas/2, refutation_query/3, refutation_set/2]).
:- use_module('../prove/prover', [answer_outcome/5, prover_program/2]).
:- use_module('../report/witness', [asked_witness/3, witness_goal/4, witness_term/2]).

/** <module> The small proof term that the option proof/1 gives

docs/scripting.md describes it. It holds none of our keys, sites or handles.
*/

%!  answer_proof_term(+Prover, +Subject, +Question, +Answer, -Proof) is det.
%
%   Proof is terminates(Loops, Assumptions), loops(Witness, Set, Lemmas) or
%   unknown(Cause).

answer_proof_term(_, _, _, answer(_, cause(time_limit), _), unknown(time_limit)) :-
    !.
answer_proof_term(Prover, Subject, Question, Answer, Proof) :-
    prover_program(Prover, Program),
    answer_outcome(Prover, thorough, Question, Answer, Outcome),
    (   Answer = answer(yes, _, _),
        Outcome = unproved(_, _)
    ->  Proof = unknown(time_limit)
    ;   outcome_proof(Outcome, Program, Subject, Proof)
    ).

outcome_proof(proved(Reasons, Assumptions), Program, _, terminates(Loops, Assumptions)) :-
    maplist(loop(Program), Reasons, All),
    findall(Loop, distinct(Loop, member(Loop, All)), Loops).
outcome_proof(refuted(Refutation), Program, Subject, loops(Goal, Set, Lemmas)) :-
    (   Subject = mode(_)
    ->  refutation_query(Refutation, Key, Args),
        witness_goal(Program, Key, Args, Witness)
    ;   asked_witness(Program, [], Witness)
    ),
    witness_term(Witness, Goal),
    refutation_set(Refutation, Set),
    refutation_lemmas(Refutation, Lemmas).
outcome_proof(unproved(_, Cause), Program, _, unknown(Shown)) :-
    cause(Cause, Program, Shown).

loop(Program, Reason, loop(Indicator, Technique)) :-
    arg(1, Reason, Key),
    key_indicator(Program, Key, Indicator),
    technique(Reason, Indicator, Technique).

technique(decreases(_, _, Norm, Measure), Indicator, ranking(Norm, Head, Function)) :-
    !,
    measure(Measure, Indicator, Head, Function).
technique(visits(_, _, Measure), Indicator, visited(Head, List)) :-
    !,
    measure(Measure, Indicator, Head, List).
technique(retracts(_, _, Table), _, retracts(Table)) :-
    !.
technique(Reason, _, Name) :-
    functor(Reason, Name, _).

measure(Measure, Name/_, Head, Expression) :-
    copy_term(Measure, measure(Pattern, Expression)),
    Pattern =.. [_|Arguments],
    Head =.. [Name|Arguments].

cause(Cause, Program, Shown) :-
    (   ( Cause = loop(Key, _, _), Kind = recursion
        ; Cause = contract(Key, _), Kind = call
        )
    ->  key_indicator(Program, Key, Indicator),
        Shown =.. [Kind, Indicator]
    ;   Cause = unknown(Why, _)
    ->  functor(Why, Kind, _),
        Shown = not_understood(Kind)
    ;   functor(Cause, Shown, _)
    ).
