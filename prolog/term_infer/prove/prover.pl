:- module(ti_prover,
          [ new_prover/3,               % +Program, +Settings, -Prover
            next_prover/4,              % +Old, +Program, +Settings, -Prover
            assuming_prover/3,          % +Prover0, +Assumed, -Prover
            in_time/2,                  % +Prover, :Goal
            while_time_lasts/2,         % +Prover, :Goal
            prover_answer/3,            % +Prover, +Question, -Answer
            prover_answer/4,            % +Prover, +Effort, +Question, -Answer
            prover_proves/2,            % +Prover, +Question
            prover_proves/3,            % +Prover, +Effort, +Question
            mode_proved/4,              % +Prover, +Effort, +Key, +Mode
            answer_outcome/5,           % +Prover, +Effort, +Question, +Answer,
                                        % -Outcome
            prover_conditions/2,        % +Prover, -Conditions
            prover_conditions/3,        % +Prover, +Keys, -Conditions
            program_conditions/3        % +Program, +Settings, -Conditions
          ]).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(lists), [member/2, selectchk/4]).
:- use_module('../base/deadline', [before_deadline/3, settings_deadline/2]).
:- use_module('../ir/program', [new_program/6, program_roots/2]).
:- use_module('../ir/question',
              [mode_question/3, question_is_goal/1, question_key/2, question_mode/2]).
:- use_module('../specialise/prover_state',
              [ new_prover_state/5, prover_deadline/2, prover_memoised/4,
                prover_setting/2
              ]).
:- reexport('../specialise/prover_state', [prover_program/2, prover_settings/2]).
:- use_module(assumptions, [key_obligations/3, program_model/3]).
:- autoload(incremental, [inherit/2]).
:- use_module(inference, [infer/2, inferred_condition/3]).
:- use_module(methods, [method_proof/4, seen_cyclic/4]).
:- autoload(outcome, [proof_outcome/6]).

/** <module> From a question to its answer

This is the one place that orders the methods. The questions put to one prover
share what is learnt, and one time limit. Nothing here prints.
*/

:- meta_predicate
    in_time(+, 0),
    while_time_lasts(+, 0).

%!  new_prover(+Program, +Settings, -Prover) is det.
%
%   The time limit runs from Time if Settings holds started(Time), and else
%   from now. The prover's own settings have none: in_time/2 applies it.

new_prover(Program, Settings0, Prover) :-
    settings_deadline(Settings0, Deadline),
    selectchk(time_limit(_), Settings0, time_limit(none), Settings),
    before_deadline(Deadline,
                    (   program_model(Program, Settings, Model),
                        new_prover_state(Program, Model, Settings, Deadline, Made)
                    ),
                    Status),
    (   Status == done
    ->  Prover = Made
    ;   new_program([], [], [], [], [], Empty),
        new_prover_state(Program, Empty, Settings, 0, Prover)
    ).

%!  next_prover(+Old, +Program, +Settings, -Prover) is det.
%
%   As new_prover/3, for an edited Program. Prover gives the answers that a new
%   one would, and works only on what the edit touches. Settings differ from
%   those of Old at most in the text to read and the time limit.

next_prover(Old, Program, Settings, Prover) :-
    new_prover(Program, Settings, Prover),
    while_time_lasts(Prover, inherit(Old, Prover)).

%!  assuming_prover(+Prover0, +Assumed, -Prover) is det.
%
%   Prover is Prover0 with the option assume(Assumed), and no more detail than
%   modes. It has no time limit of its own.

assuming_prover(Prover0, Assumed, Prover) :-
    prover_program(Prover0, Program),
    prover_settings(Prover0, Settings0),
    selectchk(assume(_), Settings0, assume(Assumed), Settings1),
    selectchk(detail(_), Settings1, detail(modes), Settings),
    next_prover(Prover0, Program, Settings, Prover).

%!  in_time(+Prover, :Goal) is semidet.
%
%   Goal succeeds, once, before the time is up.

in_time(Prover, Goal) :-
    prover_deadline(Prover, Deadline),
    before_deadline(Deadline, Goal, Status),
    Status == done.

%!  while_time_lasts(+Prover, :Goal) is semidet.
%
%   As in_time/2, but succeeds also if Goal is stopped.

while_time_lasts(Prover, Goal) :-
    prover_deadline(Prover, Deadline),
    before_deadline(Deadline, Goal, _).

%!  prover_answer(+Prover, +Question, -Answer) is det.
%!  prover_answer(+Prover, +Effort, +Question, -Answer) is det.
%
%   Effort is `thorough`, the default, or `survey` when there are many
%   questions: a thorough search that fails can cost more than inference on
%   the whole program. A `glance` also spends less on a refutation. Binds
%   nothing in Question.

prover_answer(Prover, Question, Answer) :-
    prover_answer(Prover, thorough, Question, Answer).

prover_answer(Prover, Effort, Question, Answer) :-
    answer(Prover, Effort, either, Question, Answer).

%!  prover_proves(+Prover, +Question) is semidet.
%!  prover_proves(+Prover, +Effort, +Question) is semidet.
%
%   The answer is `yes`. A refutation is sought only where that saves time.

prover_proves(Prover, Question) :-
    prover_proves(Prover, thorough, Question).

prover_proves(Prover, Effort, Question) :-
    answer(Prover, Effort, yes, Question, answer(Verdict, _, _)),
    Verdict == yes.

answer(Prover, Effort, Sought, Question, Answer) :-
    question_key(Question, Key),
    variant_sha1(Question, Hash),
    (   in_time(Prover,
                prover_memoised(Prover, answer(Key, Effort, Sought, Hash), Found,
                                decide(Prover, Effort, Sought, Question, Found)))
    ->  Answer = Found
    ;   Answer = answer(maybe, cause(time_limit), [])
    ).

decide(Prover, Effort, Sought, Question, answer(Verdict, Proof, Obligations)) :-
    prover_setting(Prover, strategy(Strategy)),
    methods(Strategy, Effort, Methods),
    (   member(Method, Methods),
        worth_trying(Method, Sought, Question),
        copy_term(Question, Copy),
        method_proof(Method, Prover, Copy, Proved)
    ->  Found = Proved
    ;   Found = cause(unproved)
    ),
    (   \+ exact(Found),
        longest_run(Effort, Length),
        seen_cyclic(Prover, Length, Question, Site)
    ->  Proof = cause(cyclic_term(Site))
    ;   Proof = Found
    ),
    proof_verdict(Proof, Verdict),
    (   Verdict == yes,
        \+ exact(Proof)
    ->  question_key(Question, Key),
        key_obligations(Prover, Key, Obligations)
    ;   Obligations = []
    ).

% From the cheapest on. Inference proves the callees first, which a survey
% needs anyway, and which is the last hope of a thorough search.
methods(paper, _,        [checking]).
methods(full,  glance,   [condition, inference, run(brief), refutation(glance)]).
methods(full,  survey,   [condition, inference, run(brief), refutation(search)]).
methods(full,  thorough, [ checking, run(brief), refinement, refutation(search),
                           run(whole), inference, refutation(lemmas)
                         ]).

% A refutation costs less than the long run of a goal that it makes needless.
worth_trying(Method, Sought, Question) :-
    (   Sought == yes,
        Method = refutation(Effort)
    ->  Effort == search,
        question_is_goal(Question)
    ;   true
    ).

% The other proofs take it for granted that no cyclic term is built.
exact(exhaustion(_)).
exact(refutation(_)).

longest_run(glance, brief).
longest_run(survey, brief).
longest_run(thorough, whole).

proof_verdict(analysis(_),   yes).
proof_verdict(refinement(_), yes).
proof_verdict(exhaustion(_), yes).
proof_verdict(refutation(_), no).
proof_verdict(cause(_),      maybe).

%!  answer_outcome(+Prover, +Effort, +Question, +Answer, -Outcome) is det.
%
%   Outcome spells out the Answer that Prover gave to Question with Effort:
%
%     - proved(Reasons, Assumptions)
%       There is a reason for each loop. Assumptions may hold `integers`,
%       `closed_dynamic` and the obligations of Answer.
%     - refuted(Refutation)
%     - unproved(Chain, Cause)
%       As for mode_blame/6. Cause may also be cyclic_term(Site).

answer_outcome(Prover, Effort, Question, answer(_, Proof, Obligations), Outcome) :-
    (   Proof = refutation(Refutation)
    ->  Outcome = refuted(Refutation)
    ;   in_time(Prover,
                proof_outcome(Proof, Prover, ti_prover:mode_proved(Prover, Effort),
                              Question, Obligations, Found))
    ->  Outcome = Found
    ;   question_key(Question, Key),
        question_mode(Question, Mode),
        Outcome = unproved([call(Key, Mode, none)], budget)
    ).

%!  mode_proved(+Prover, +Effort, +Key, +Mode) is semidet.
%
%   As prover_proves/3, for a mode.

mode_proved(Prover, Effort, Key, Mode) :-
    mode_question(Key, Mode, Question),
    prover_proves(Prover, Effort, Question).

%!  prover_conditions(+Prover, -Conditions) is det.
%!  prover_conditions(+Prover, +Keys, -Conditions) is det.
%
%   Conditions has condition(Key, Modes, Fine, Args-Formula, Notes) for each
%   of Keys, by default the roots. Fine is Modes with `l` for a closed list and
%   `i` for an integer. Notes may hold `cut_short`, `budget`, `time_limit`,
%   and `integers` if a mode needs the caller's numbers to be integers.
%   When the time is up, they hold what was proved by then.

prover_conditions(Prover, Conditions) :-
    prover_program(Prover, Program),
    program_roots(Program, Roots),
    prover_conditions(Prover, Roots, Conditions).

prover_conditions(Prover, Keys, Conditions) :-
    while_time_lasts(Prover, infer(Prover, Keys)),
    maplist(inferred_condition(Prover), Keys, Conditions).

%!  program_conditions(+Program, +Settings, -Conditions) is det.
%
%   As prover_conditions/2, with a new prover. It is there for the tests.

program_conditions(Program, Settings, Conditions) :-
    new_prover(Program, Settings, Prover),
    prover_conditions(Prover, Conditions).
