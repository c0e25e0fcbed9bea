:- module(ti_methods,
          [ method_proof/4,             % +Method, +Prover, +Question, -Proof
            seen_cyclic/4               % +Prover, +Length, +Question, -Site
          ]).
:- use_module('../base/budgets', [budget/2]).
:- use_module('../base/kernel', [pos_entails/2]).
:- use_module('../ir/modes', [mode_positions/2]).
:- use_module('../ir/question',
              [question_is_goal/1, question_is_mode/2, question_key/2, question_mode/2]).
:- use_module('../analysis/arithmetic', [keeps_integers/1]).
:- use_module('../analysis/assertions', [termination_condition/3]).
:- use_module('../analysis/bounds', [or_too_large/2]).
:- use_module('../analysis/checking', [mode_checks/3]).
:- use_module('../specialise/prover_state',
              [ prover_abstraction/2, prover_memoised/4, prover_program/2,
                prover_setting/2, prover_settings/2
              ]).
:- autoload('../machine/run', [goal_run/6]).
:- autoload('../refute/refute', [program_question_refuted/5]).
:- use_module(inference, [infer_below/2, mode_inferred/4]).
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
    infer_below(Prover, Key),
    (   arg(2, Question, Args),
        keeps_integers(Args),
        mode_inferred(Prover, Key, Mode, Inferred)
    ->  Proof = Inferred
    ;   \+ question_is_mode(Question, _),
        question_refined(Prover, Question, inferred, Outcome),
        Outcome = proved(Refined),
        Proof = refinement(Refined)
    ).
method_proof(run(Length), Prover, Question, exhaustion(Run)) :-
    question_run(Prover, Length, Question, Run),
    Run = run(End, _),
    ( End == ended ; End = raised(_) ),
    !.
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

%!  seen_cyclic(+Prover, +Length, +Question, -Site) is semidet.
%
%   Question is a goal, and in a `brief` or `whole` run of it the goal at Site
%   builds a cyclic term.

seen_cyclic(Prover, Length, Question, Site) :-
    question_run(Prover, Length, Question, run(End, _)),
    End = cyclic(Site).

question_run(Prover, Length, Question, Run) :-
    question_is_goal(Question),
    (   Length == whole,
        question_run(Prover, brief, Question, Brief),
        Brief \= run(unfinished(_), _)
    ->  Run = Brief
    ;   Question = question(Key, Args, _),
        variant_sha1(Args, Hash),
        prover_program(Prover, Program),
        prover_settings(Prover, Settings),
        run_budget(Length, Steps),
        prover_memoised(Prover, run(Key, Length, Hash), Run,
                        goal_run(Program, Settings, Key, Args, Steps, Run))
    ).

run_budget(brief, Steps) :- budget(brief_run, Steps).
run_budget(whole, Steps) :- budget(exhaustive_run, Steps).
