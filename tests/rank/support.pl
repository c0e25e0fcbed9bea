:- module(refine_support,
          [ outcome/3,                  % +Text, +Mode, -Outcome
            outcome/4,                  % +Text, +Mode, +Options, -Outcome
            refined/3,                  % +Text, +Head, +Instantiations
            inferred_modes/3,           % +Text, +Head, -Modes
            uses/2,                     % +Technique, +Outcome
            runs_for_ever/2             % +Text, +Query
          ]).
:- use_module(library(lists), [member/2]).
:- use_module(library(modules), [in_temporary_module/3]).
:- use_module('../../prolog/term_infer/base/settings', [settings/2]).
:- use_module('../../prolog/term_infer/ir/question', [mode_question/3]).
:- use_module('../../prolog/term_infer/prove/prover',
              [answer_outcome/5, new_prover/3, prover_conditions/2]).
:- use_module('../../prolog/term_infer/prove/methods', [method_proof/4]).
:- use_module('../../prolog/term_infer/prove/refine', [question_refined/4]).
:- use_module('../../prolog/term_infer/translate/build', [source_program/4]).

%!  outcome(+Text, +Mode, -Outcome) is det.
%!  outcome(+Text, +Mode, +Options, -Outcome) is det.

outcome(Text, Mode, Outcome) :-
    outcome(Text, Mode, [], Outcome).

outcome(Text, Mode, Options, Outcome) :-
    text_prover(Text, Mode, Options, Prover, Key, Letters),
    mode_question(Key, Letters, Question),
    (   member(Method, [checking, refinement, inference]),
        method_proof(Method, Prover, Question, Proof)
    ->  Answer = answer(yes, Proof, [])
    ;   Answer = answer(maybe, cause(unproved), [])
    ),
    answer_outcome(Prover, thorough, Question, Answer, Outcome).

%!  refined(+Text, +Head, +Instantiations) is semidet.
%
%   Refinement alone proves the question.

refined(Text, Head, Instantiations) :-
    text_prover(Text, Head, [], Prover, Key, Args),
    question_refined(Prover, question(Key, Args, Instantiations), ignored, Outcome),
    Outcome = proved(_).

%!  inferred_modes(+Text, +Head, -Modes) is det.
%
%   Modes are those that the listing gives for the predicate of Head.

inferred_modes(Text, Head, Modes) :-
    settings([], Settings),
    source_program(string(Text), Settings, all, Program),
    new_prover(Program, Settings, Prover),
    prover_conditions(Prover, Conditions),
    functor(Head, Name, Arity),
    memberchk(condition(user:Name/Arity, Modes, _, _, _), Conditions).

text_prover(Text, Head, Options, Prover, user:Name/Arity, Args) :-
    Head =.. [Name|Args],
    length(Args, Arity),
    settings(Options, Settings),
    source_program(string(Text), Settings, [Name/Arity], Program),
    new_prover(Program, Settings, Prover).

%!  uses(+Technique, +Outcome) is semidet.

uses(Technique, proved(Reasons, _)) :-
    member(Reason, Reasons),
    (   Reason = decreases(_, _, Norm, _)
    ->  functor(Norm, Technique, _)
    ;   functor(Reason, Technique, _)
    ),
    !.

%!  runs_for_ever(+Text, +Query) is semidet.
%
%   The oracle is Prolog itself.

runs_for_ever(Text, Query) :-
    in_temporary_module(Module, load(Module, Text), exceeds(Module:Query)).

load(Module, Text) :-
    setup_call_cleanup(open_string(Text, In),
                       load_files(Module:Module, [stream(In), silent(true)]),
                       close(In)).

% A loop of optimised last calls can escape the inference limit.
exceeds(Query) :-
    set_prolog_flag(last_call_optimisation, false),
    call_with_inference_limit(( Query, fail ; true ), 4 000, Result),
    !,
    Result == inference_limit_exceeded.
