:- module(ti_explaining,
          [ answer_remarks/6            % +Prover, +Origin, +Question, +Answer,
                                        % +Finding, -Remarks
          ]).
:- use_module('../base/budgets', [budget/2]).
:- use_module('../ir/question', [question_key/2, question_mode/2]).
:- use_module('../machine/run', [goal_run/6]).
:- use_module('../refute/refutation', [refutation_hang/2, refutation_query/3]).
:- use_module('../prove/prover',
              [answer_outcome/5, in_time/2, prover_program/2, prover_settings/2]).
:- use_module('../repair/remedy', [remedy_remarks//4]).
:- use_module('../report/explanation/blame', [blame_remarks//4]).
:- use_module('../report/explanation/headline', [headline//2]).
:- use_module('../report/explanation/proof', [proof_remarks//5]).
:- use_module('../report/explanation/hang', [hang_remarks//4, run_remarks//3]).
:- use_module('../report/notation', [all_names/3]).
:- use_module('../report/slice', [slice_remarks//3]).
:- use_module('../report/witness', [asked_goal/5]).

/** <module> Gather the grounds of an answer, and have them worded

Each part is worked out within the time limit, so that those before it are kept
when the time is up.
*/

:- meta_predicate timely(+, //, ?, ?).

%!  answer_remarks(+Prover, +Origin, +Question, +Answer, +Finding, -Remarks) is det.
%
%   Remarks explain Answer, whose verdict is Finding. If Origin is `condition`
%   the other predicates are explained too, and are only referred to.

answer_remarks(Prover, Origin, Question, Answer, Finding, Remarks) :-
    prover_settings(Prover, Settings),
    phrase(( headline(Finding, Settings),
             grounds(Prover, Origin, Question, Answer),
             (   { in_time(Prover, true) }
             ->  []
             ;   [remark(budget, "The time limit was reached.", [])]
             )
           ),
           Remarks).

grounds(_, _, _, answer(_, cause(time_limit), _)) -->
    !.
grounds(Prover, Origin, Question, Answer) -->
    { question_key(Question, Key),
      (   Origin == condition
      ->  Effort-Scope = survey-own(Key)
      ;   Effort-Scope = thorough-all
      ),
      answer_outcome(Prover, Effort, Question, Answer, Outcome),
      prover_program(Prover, Program),
      prover_settings(Prover, Settings)
    },
    (   { Outcome = proved([exhausted(_, Run)], _) }
    ->  { shown_call(Origin, Program, Settings, Question, Args, Names) },
        timely(Prover, run_remarks(Run, Args, Names))
    ;   { Outcome = proved(Reasons, Assumptions) }
    ->  timely(Prover, proof_remarks(Program, Settings, Scope, Reasons, Assumptions))
    ;   { Outcome = unproved(Chain, Cause) }
    ->  timely(Prover, blame_remarks(Program, Settings, Chain, Cause))
    ;   { Outcome = refuted(Refutation),
          question_mode(Question, Mode)
        },
        timely(Prover, hang(Origin, Program, Settings, Refutation)),
        timely(Prover, slice_remarks(Program, Settings, Refutation)),
        timely(Prover, remedy_remarks(inquiry(Prover, Effort), Key, Mode, Refutation))
    ).

hang(Origin, Program, Settings, Refutation) -->
    { refutation_query(Refutation, Key, Witness),
      shown_call(Origin, Program, Settings, question(Key, Witness, _), Args, Names),
      budget(answers_before_hang, Steps),
      goal_run(Program, Settings, Key, Witness, Steps, Run),
      refutation_hang(Refutation, Hang)
    },
    hang_remarks(Hang, Run, Args, Names).

shown_call(goal, Program, Settings, _, Args, Names) :-
    !,
    asked_goal(Program, Settings, Args, _, Names).
shown_call(_, _, _, question(_, Args0, _), Args, Names) :-
    copy_term(Args0, Args),
    all_names(Args, [], Names).

timely(Prover, Part, Remarks, Rest) :-
    (   in_time(Prover, phrase(Part, Remarks, Rest))
    ->  true
    ;   in_time(Prover, true)
    ->  Remarks = [remark(unexplained, "The reasons cannot be shown.", [])|Rest]
    ;   Remarks = Rest
    ).
