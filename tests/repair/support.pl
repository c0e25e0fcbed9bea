:- module(repair_support,
          [ text_repairs/4,             % +Text, +Asked, -Program, -Repairs
            repaired_text/3,            % +Text, +Repair, -Repaired
            real_answers/3,             % +Text, +Goals, -Outcomes
            real_answers/4              % +Text, +Goals, +Limit, -Outcomes
          ]).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(gensym), [gensym/2]).
:- use_module(library(solution_sequences), [limit/2]).
:- use_module('../../prolog/term_infer/base/settings', [settings/2]).
:- use_module('../../prolog/term_infer/ir/edit', [edited_text/3]).
:- use_module('../../prolog/term_infer/ir/program', [program_property/2]).
:- use_module('../../prolog/term_infer/ir/question', [goal_question/3, mode_question/3]).
:- use_module('../../prolog/term_infer/prove/prover', [new_prover/3, prover_answer/3]).
:- use_module('../../prolog/term_infer/repair/repair', [question_repairs/5]).
:- use_module('../../prolog/term_infer/translate/build', [source_program/4]).

/** <module> Repairing a text, and running the result in SWI-Prolog */

%!  text_repairs(+Text, +Asked, -Program, -Repairs) is semidet.
%
%   Asked is the text of a goal, or mode(Mode). Fails if it terminates.

text_repairs(Text, Asked, Program, Repairs) :-
    settings([], Settings),
    (   Asked = mode(Mode)
    ->  Mode =.. [Name|Letters],
        functor(Mode, Name, Arity),
        source_program(string(Text), Settings, [Name/Arity], Program),
        mode_question(user:Name/Arity, Letters, Question)
    ;   source_program(string(Text), Settings, goal_text(Asked), Program),
        program_property(Program, goal(Key, Args, _, _)),
        goal_question(Key, Args, Question)
    ),
    new_prover(Program, Settings, Prover),
    prover_answer(Prover, Question, answer(Verdict, Proof, _)),
    Verdict \== yes,
    ( Proof = refutation(Refutation) -> true ; Refutation = none ),
    question_repairs(Program, Settings, Question, Refutation, Repairs).

%!  repaired_text(+Text, +Repair, -Repaired) is det.

repaired_text(Text, repair(Edits, _, _), Repaired) :-
    edited_text(Text, Edits, Repaired).

%!  real_answers(+Text, +Goals:list(text), -Outcomes) is det.
%!  real_answers(+Text, +Goals:list(text), +Limit, -Outcomes) is det.
%
%   After consulting Text, each goal has the outcome answers(Sorted),
%   raises(Error), or `loops` past Limit inferences. Outcomes is warned(Messages)
%   if Text does not load silently.

:- thread_local loading/0, warning/1.
:- multifile user:message_hook/3.

user:message_hook(Message, Kind, _) :-
    loading,
    memberchk(Kind, [warning, error]),
    assertz(warning(Message)).

real_answers(Text, Goals, Outcomes) :-
    real_answers(Text, Goals, 200 000, Outcomes).

real_answers(Text, Goals, Limit, Outcomes) :-
    gensym(repaired, Module),
    setup_call_cleanup(( open_string(Text, In), assertz(loading) ),
                       load_files(Module:Module, [stream(In)]),
                       ( retractall(loading), close(In) )),
    findall(Message, retract(warning(Message)), Messages),
    (   Messages == []
    ->  maplist(outcome(Module, Limit), Goals, Outcomes)
    ;   Outcomes = warned(Messages)
    ),
    abolish_module_tables(Module).

outcome(Module, Limit, Text, Outcome) :-
    term_string(Goal, Text, [module(Module)]),
    Run = call_with_inference_limit(answers(Module, Goal, Answers, Count), Limit, Result),
    % With the optimisation, a clause that only calls itself escapes the limit.
    current_prolog_flag(last_call_optimisation, Old),
    setup_call_cleanup(set_prolog_flag(last_call_optimisation, false),
                       catch(with_output_to(string(_), Run), error(Error, _), true),
                       set_prolog_flag(last_call_optimisation, Old)),
    (   nonvar(Error)
    ->  Outcome = raises(Error)
    ;   ( Result == inference_limit_exceeded ; Count =:= 300 )
    ->  Outcome = loops
    ;   Outcome = answers(Answers)
    ).

answers(Module, Goal, Answers, Count) :-
    findall(Copy,
            ( limit(300, Module:Goal), copy_term_nat(Goal, Copy), numbervars(Copy, 0, _) ),
            All),
    sort(All, Answers),
    length(All, Count).
