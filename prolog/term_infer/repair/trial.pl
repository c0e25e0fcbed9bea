:- module(ti_repair_trial,
          [ edited_program/4,           % +Program, +Question, +Edits, -Edited
            whole_program/2,            % +Program, -Whole
            trial_outcome/5             % +Edited, +Settings, +Question, +Evidence,
                                        % -Outcome
          ]).
:- use_module(library(lists), [append/3]).
:- use_module(library(option), [option/3]).
:- use_module('../base/budgets', [budget/2]).
:- use_module('../ir/edit', [edited_texts/3]).
:- use_module('../ir/program', [program_definition/3, program_property/2]).
:- use_module('../ir/question', [question_is_goal/1, question_key/2]).
:- use_module('../machine/context', [with_context/4]).
:- use_module('../machine/run', [goal_run/6]).
:- use_module('../prove/prover', [new_prover/3, prover_answer/4]).
:- use_module('../refute/refute', [refuted_again/4]).
:- use_module('../translate/build', [source_program/4]).
:- use_module(fault, [evidence_query/2]).

/** <module> Read the edited text, and ask the question again */

%!  edited_program(+Program, +Question, +Edits, -Edited) is semidet.
%
%   Edited is read as Program was, from the text that Edits leave. It may lack
%   what Question does not reach. Fails if that text cannot be read.

edited_program(Program, Question, Edits, Edited) :-
    program_property(Program, source(_, _, Wanted0)),
    question_key(Question, Key),
    (   Wanted0 == all,
        program_property(Program, module(Module)),
        Key = Module:Indicator
    ->  Wanted = [Indicator]
    ;   Wanted = Wanted0
    ),
    edited_texts(Program, Edits, Texts),
    read_again(Program, Texts, Wanted, Edited),
    program_definition(Edited, Key, clauses(_, _)).

%!  whole_program(+Program, -Whole) is semidet.
%
%   Whole has every predicate of the source of Program.

whole_program(Program, Whole) :-
    (   program_property(Program, source(_, _, all))
    ->  Whole = Program
    ;   read_again(Program, [], all, Whole)
    ).

read_again(Program, Texts, Wanted, New) :-
    program_property(Program, source(Source, Settings, _)),
    option(overlay(Older), Settings, []),
    append(Texts, Older, Overlay),
    catch(source_program(Source, [overlay(Overlay)|Settings], Wanted, New),
          error(_, _),
          fail).

%!  trial_outcome(+Edited, +Settings, +Question, +Evidence, -Outcome) is semidet.
%
%   Evidence, as for new_fault/4, is from before the edit. Outcome is `proved` if
%   Question now terminates, or else new evidence, or `undecided`. Fails if the
%   witness now raises an error or cannot be followed.

trial_outcome(Edited, Settings, Question, Evidence, Outcome) :-
    evidence_query(Evidence, Key-Args),
    budget(still_loops_steps, Few),
    budget(witness_steps, Many),
    goal_run(Edited, Settings, Key, Args, Few, run(First, _)),
    (   First = unfinished(_),
        Evidence = refuted(Old),
        with_context(Edited, Settings, Context,
                     refuted_again(Context, Old, Few, Refutation))
    ->  Outcome = refuted(Refutation)
    ;   (   First = unfinished(_)
        ->  goal_run(Edited, Settings, Key, Args, Many, run(End, _))
        ;   End = First
        ),
        run_outcome(End, Key-Args, Edited, Settings, Question, Outcome)
    ).

% A witness that runs long may just be large. More likely it loops, and a
% thorough search for a proof that fails is costly.
run_outcome(ended, _, Edited, Settings, Question, Outcome) :-
    (   question_is_goal(Question)
    ->  Outcome = proved
    ;   asked(Edited, Settings, thorough, Question, Found)
    ->  Outcome = Found
    ;   Outcome = undecided
    ).
run_outcome(unfinished(_), Witness, Edited, Settings, Question, Outcome) :-
    (   asked(Edited, Settings, survey, Question, Found)
    ->  Outcome = Found
    ;   Outcome = unfinished(Witness)
    ).

asked(Edited, Settings, Effort, Question, Outcome) :-
    new_prover(Edited, Settings, Prover),
    prover_answer(Prover, Effort, Question, Answer),
    answer_outcome(Answer, Outcome).

answer_outcome(answer(yes, _, _), proved).
answer_outcome(answer(no, refutation(Refutation), _), refuted(Refutation)).
