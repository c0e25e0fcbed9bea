:- module(ti_methods,
          [ method_proof/4              % +Method, +Prover, +Question, -Proof
          ]).
:- use_module('../base/kernel', [pos_entails/2]).
:- use_module('../ir/modes', [mode_positions/2]).
:- use_module('../ir/question', [question_is_mode/2, question_key/2, question_mode/2]).
:- use_module('../analysis/arithmetic', [keeps_integers/1]).
:- use_module('../analysis/assertions', [termination_condition/3]).
:- use_module('../analysis/bounds', [or_too_large/2]).
:- use_module('../analysis/checking', [mode_checks/3]).
:- use_module('../specialise/prover_state',
              [ prover_abstraction/2, prover_program/2, prover_setting/2,
                prover_settings/2
              ]).
:- autoload('../refute/refute', [program_question_refuted/5]).
:- use_module(inference, [mode_inferred/3]).
:- use_module(mode_search, [inferred_proof/4]).
:- use_module(refine, [question_refined/4]).

/** <module> Each method, from a question to a proof */

%!  method_proof(+Method, +Prover, +Question, -Proof) is semidet.
%
%   Method settles Question with Proof, as in an answer. It may bind Question.

method_proof(checking, Prover, Question, analysis(Mode)) :-
    question_positions(Question, Key, Mode, Positions),
    prover_abstraction(Prover, Abstraction),
    mode_checks(Abstraction, Key, Positions).
% With the same test on both sides, inference finds what checking accepts.
method_proof(condition, Prover, Question, analysis(Mode)) :-
    question_positions(Question, Key, Mode, Positions),
    prover_abstraction(Prover, Abstraction),
    termination_condition(Abstraction, Key, Condition),
    (   or_too_large(pos_entails(and(Positions), Condition), fail)
    ->  true
    ;   prover_setting(Prover, inf(simple)),
        mode_checks(Abstraction, Key, Positions)
    ).
method_proof(refinement, Prover, Question, refinement(Proof)) :-
    question_refined(Prover, Question, ignored, Outcome),
    Outcome = proved(Proof).
% The modes that are inferred may take the caller's numbers for integers.
method_proof(inference, Prover, Question, Proof) :-
    question_positions(Question, Key, Mode, _),
    (   mode_inferred(Prover, Key, Mode),
        arg(2, Question, Args),
        keeps_integers(Args)
    ->  (   inferred_proof(Prover, Key, Mode, Refined)
        ->  Proof = refinement(Refined)
        ;   Proof = analysis(Mode)
        )
    ;   \+ question_is_mode(Question, _),
        question_refined(Prover, Question, inferred, Outcome),
        Outcome = proved(Refined),
        Proof = refinement(Refined)
    ).
method_proof(refutation(Effort), Prover, Question, refutation(Refutation)) :-
    prover_program(Prover, Program),
    prover_settings(Prover, Settings),
    (   prover_setting(Prover, assume(Assumed)),
        memberchk(closures, Assumed)
    ->  Options = [effort(Effort), supplied(false)]
    ;   Options = [effort(Effort)]
    ),
    program_question_refuted(Program, Question, Settings, Options, Refutation).

question_positions(Question, Key, Mode, Positions) :-
    question_key(Question, Key),
    question_mode(Question, Mode),
    mode_positions(Mode, Positions).
