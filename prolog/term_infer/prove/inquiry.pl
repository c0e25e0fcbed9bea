:- module(ti_inquiry,
          [ new_inquiry/4, inquiry_program/3, inquiry_conditions/2, inquiry_verdict/4,
            inquiry_outcome/4, inquiry_proves/3, in_time/2
          ]).
:- use_module('../ir/question', [mode_question/3]).
:- use_module(prover,
              [ answer_outcome/5, new_prover/3, prover_answer/4, prover_conditions/2, prover_program/2,
                prover_proves/3, prover_settings/2
              ]).

/** <module> Deprecated: use prover.pl */

:- meta_predicate in_time(+, 0).

%!  new_inquiry(+Program, +Settings, +Effort, -Inquiry) is det.
%!  inquiry_program(+Inquiry, -Program, -Settings) is det.
%!  in_time(+Inquiry, :Goal) is semidet.
%!  inquiry_conditions(+Inquiry, -Conditions) is det.
%!  inquiry_verdict(+Inquiry, +Key, +Mode, -Verdict) is det.
%!  inquiry_outcome(+Inquiry, +Key, +Mode, -Outcome) is det.
%!  inquiry_proves(+Inquiry, +Key, +Mode) is semidet.

new_inquiry(Program, Settings, Effort, inquiry(Prover, Effort)) :-
    new_prover(Program, Settings, Prover).
inquiry_program(inquiry(Prover, _), Program, Settings) :-
    prover_program(Prover, Program),
    prover_settings(Prover, Settings).
in_time(inquiry(Prover, _), Goal) :-
    ti_prover:in_time(Prover, Goal).
inquiry_conditions(inquiry(Prover, _), Conditions) :-
    prover_conditions(Prover, Conditions).
inquiry_verdict(inquiry(Prover, Effort), Key, Mode, Verdict) :-
    mode_question(Key, Mode, Question),
    prover_answer(Prover, Effort, Question, answer(Word, Proof, _)),
    Proof \== cause(time_limit),
    (   Proof = refutation(Refutation)
    ->  Verdict = no(Refutation)
    ;   Verdict = Word
    ).
inquiry_outcome(inquiry(Prover, Effort), Key, Mode, Outcome) :-
    mode_question(Key, Mode, Question),
    prover_answer(Prover, Effort, Question, Answer),
    answer_outcome(Prover, Effort, Question, Answer, Outcome).
inquiry_proves(inquiry(Prover, Effort), Key, Mode) :-
    mode_question(Key, Mode, Question),
    prover_proves(Prover, Effort, Question).
