:- module(ti_explaining,
          [ answer_remarks/5            % +Prover, +Question, +Answer, +Finding,
                                        % -Remarks
          ]).
:- use_module('../base/budgets', [budget/2]).
:- use_module('../ir/question', [question_key/2, question_mode/2]).
:- use_module('../machine/context', [with_context/4]).
:- use_module('../machine/effects/input', [input_was_read/1]).
:- use_module('../machine/run', [goal_run/6]).
:- use_module('../refute/refutation',
              [ refutation_blame/4, refutation_chain/2, refutation_hang/2,
                refutation_query/3
              ]).
:- use_module('../refute/refute', [query_refuted/5]).
:- use_module('../prove/prover',
              [answer_outcome/5, in_time/2, prover_program/2, prover_settings/2]).
:- use_module('../repair/slice', [refutation_slice/4]).
:- use_module('../report/explanation/blame', [blame_remarks//4]).
:- use_module('../report/explanation/headline', [headline//2]).
:- use_module('../report/explanation/proof', [proof_remarks//5]).
:- use_module('../report/explanation/hang',
              [ elsewhere_remark//4, end_of_input_remark//0, hang_remarks//4,
                run_remarks//3
              ]).
:- use_module('../report/explanation/lemmas', [lemma_remarks//1]).
:- use_module('../report/findings', [finding_origin/2]).
:- use_module('../report/notation', [all_names/3]).
:- use_module('../report/repairs', [repair_remarks//3]).
:- use_module('../report/slice', [slice_remarks//4]).
:- use_module('../report/witness', [asked_goal/5]).
:- use_module(repairing, [answer_repairs/4]).

/** <module> Gather the grounds of an answer, and have them worded

Each part is worked out within the time limit, so that those before it are kept
when the time is up.
*/

:- meta_predicate timely(+, //, ?, ?).

%!  answer_remarks(+Prover, +Question, +Answer, +Finding, -Remarks) is det.
%
%   Remarks explain Answer, whose verdict is Finding. Unless the user asked for
%   this very Question, there are many to explain, and each must cost little: a loop
%   that lies far away is only referred to. The proof of Answer may also be
%   cause(root(Cause)), with the Cause of a status.

answer_remarks(Prover, Question, Answer, Finding, Remarks) :-
    finding_origin(Finding, Origin),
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
grounds(Prover, _, _, answer(_, cause(root(Cause)), _)) -->
    !,
    { prover_program(Prover, Program),
      prover_settings(Prover, Settings)
    },
    timely(Prover, blame_remarks(Program, Settings, [], Cause)).
grounds(Prover, Origin, Question, Answer) -->
    { question_key(Question, Key),
      (   memberchk(Origin, [asked, goal])
      ->  Effort-Scope = thorough-all
      ;   Effort-Scope = glance-own(Key)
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
    ->  timely(Prover, blame_remarks(Program, Settings, Chain, Cause)),
        (   { Scope == all }
        ->  repairs(Origin, Prover, Question, Answer)
        ;   []
        )
    ;   { Outcome = refuted(Refutation) },
        (   { Scope \== all,
              is_distant(Refutation),
              refutation_blame(Program, Refutation, Holder, Site)
            }
        ->  elsewhere_remark(Program, Settings, Holder, Site)
        ;   timely(Prover, hang(Origin, Program, Settings, Refutation)),
            timely(Prover, input(Origin, Program, Settings, Refutation)),
            timely(Prover, slice(Program, Settings, Refutation)),
            timely(Prover, lemma_remarks(Refutation)),
            repairs(Origin, Prover, Question, Answer)
        )
    ).

is_distant(Refutation) :-
    refutation_chain(Refutation, Chain),
    length(Chain, Length),
    budget(explained_depth, Most),
    Length > Most.

% Most predicates loop if too little is bound, and need no repair for that.
repairs(condition, _, Question, _) -->
    { question_mode(Question, Mode),
      memberchk(f, Mode)
    },
    !.
repairs(_, Prover, Question, Answer) -->
    { answer_repairs(Prover, Question, Answer, Repairs),
      prover_program(Prover, Program),
      prover_settings(Prover, Settings)
    },
    timely(Prover, repair_remarks(Program, Settings, Repairs)).

slice(Program, Settings, Refutation) -->
    { refutation_slice(Program, Refutation, Settings, Slice) },
    slice_remarks(Program, Settings, Refutation, Slice).

hang(Origin, Program, Settings, Refutation) -->
    { refutation_query(Refutation, Key, Witness),
      shown_call(Origin, Program, Settings, question(Key, Witness, _), Args, Names),
      (   memberchk(Origin, [asked, goal])
      ->  budget(answers_before_hang, Steps)
      ;   budget(answers_in_a_listing, Steps)
      ),
      goal_run(Program, Settings, Key, Witness, Steps, Run),
      refutation_hang(Refutation, Hang)
    },
    hang_remarks(Hang, Run, Args, Names).

% A refutation takes the standard input to be at its end, and does not record
% whether that mattered.
input(Origin, Program, Settings, Refutation) -->
    (   { Origin \== condition,
          refutation_query(Refutation, Key, Args),
          budget(refutation(search), Steps),
          with_context(Program, Settings, Context,
                       ( query_refuted(Context, Key, Args, Steps, _),
                         input_was_read(Context)
                       ))
        }
    ->  end_of_input_remark
    ;   []
    ).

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
