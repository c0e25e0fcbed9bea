:- module(ti_remedy, [remedy_remarks//4]).
:- use_module('../ir/question', [mode_question/3]).
:- use_module('../prove/prover', [prover_program/2, prover_settings/2]).
:- use_module('../report/repairs', [repair_remarks//3]).
:- use_module(repair, [question_repairs/5]).

%!  remedy_remarks(+Inquiry, +Key, +Mode, +Refutation)// is det.

remedy_remarks(inquiry(Prover, _), Key, Mode, Refutation) -->
    { prover_program(Prover, Program),
      prover_settings(Prover, Settings),
      mode_question(Key, Mode, Question),
      question_repairs(Program, Settings, Question, Refutation, Repairs)
    },
    repair_remarks(Program, Settings, Repairs).
