:- module(ti_repairing,
          [ answer_repairs/4,           % +Prover, +Question, +Answer, -Repairs
            answer_file_edits/4,        % +Prover, +Question, +Answer, -EditLists
            diff_finding/3              % +Prover, +Answered, -Finding
          ]).
:- use_module(library(lists), [member/2]).
:- use_module(library(pairs), [pairs_keys/2]).
:- use_module('../ir/answer', [answer_cause/2, answer_refutation/2]).
:- use_module('../ir/edit', [compatible_edits/2, file_edits/3]).
:- use_module('../ir/question', [question_is_goal/1]).
:- use_module('../prove/prover', [in_time/2, prover_program/2, prover_settings/2]).
:- use_module('../repair/repair', [question_repairs/5]).

/** <module> The repairs of an answer, as each front end wants them */

%!  answer_repairs(+Prover, +Question, +Answer, -Repairs) is det.
%
%   Repairs are as for question_repairs/5. They are sought for a `no`, and for a
%   goal that is neither proved nor refuted. There are none if the time runs out.

answer_repairs(Prover, Question, Answer, Repairs) :-
    prover_program(Prover, Program),
    prover_settings(Prover, Settings),
    (   (   answer_refutation(Answer, Refutation)
        ->  true
        ;   answer_cause(Answer, unproved),
            question_is_goal(Question),
            Refutation = none
        ),
        in_time(Prover, question_repairs(Program, Settings, Question, Refutation, Found))
    ->  Repairs = Found
    ;   Repairs = []
    ).

%!  answer_file_edits(+Prover, +Question, +Answer, -EditLists) is det.
%
%   EditLists has the edits of each repair, in the characters of the files as saved.

answer_file_edits(Prover, Question, Answer, EditLists) :-
    answer_repairs(Prover, Question, Answer, Repairs),
    prover_program(Prover, Program),
    findall(Saved,
            ( member(repair(Edits, _, _), Repairs), file_edits(Program, Edits, Saved) ),
            EditLists).

%!  diff_finding(+Prover, +Answered, -Finding) is det.
%
%   Finding is diff(Program, Settings, Edits, Losses), with the best repair of each
%   Question-Answer of Answered, as far as they go together, and what those lose.

diff_finding(Prover, Answered, diff(Program, Settings, Edits, Losses)) :-
    prover_program(Prover, Program),
    prover_settings(Prover, Settings),
    findall(Best-Lost,
            ( member(Question-Answer, Answered),
              answer_repairs(Prover, Question, Answer, [repair(Best, _, Lost)|_])
            ),
            Pairs),
    pairs_keys(Pairs, EditLists),
    compatible_edits(EditLists, Edits),
    findall(Loss,
            ( member([Edit|_]-Lost, Pairs), memberchk(Edit, Edits), member(Loss, Lost) ),
            Losses).
