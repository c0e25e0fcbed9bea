:- module(prove_support,
          [ text_prover/3,              % +Text, +Options, -Prover
            text_statuses/3,            % +Text, +Options, -Pairs
            prover_statuses/2,          % +Prover, -Pairs
            mode_answer/4,              % +Text, +Options, +Mode, -Answer
            goal_answer/4               % +Text, +Options, +Goal, -Answer
          ]).
:- use_module(library(apply), [maplist/4]).
:- use_module('../../prolog/term_infer/base/settings', [settings/2]).
:- use_module('../../prolog/term_infer/ir/program', [program_property/2]).
:- use_module('../../prolog/term_infer/ir/question', [goal_question/3, mode_question/3]).
:- use_module('../../prolog/term_infer/prove/prover',
              [new_prover/3, prover_answer/3, prover_conditions/2]).
:- use_module('../../prolog/term_infer/prove/status', [conditions_statuses/3]).
:- use_module('../../prolog/term_infer/translate/build', [source_program/4]).

%!  text_prover(+Text, +Options, -Prover) is det.

text_prover(Text, Options, Prover) :-
    settings(Options, Settings),
    source_program(string(Text), Settings, all, Program),
    new_prover(Program, Settings, Prover).

%!  text_statuses(+Text, +Options, -Pairs) is det.
%!  prover_statuses(+Prover, -Pairs) is det.
%
%   Pairs has Name/Arity-Status for each predicate.

text_statuses(Text, Options, Pairs) :-
    text_prover(Text, Options, Prover),
    prover_statuses(Prover, Pairs).

prover_statuses(Prover, Pairs) :-
    prover_conditions(Prover, Conditions),
    conditions_statuses(Prover, Conditions, Statuses),
    maplist(named, Conditions, Statuses, Pairs).

named(condition(_:Indicator, _, _, _, _), Status, Indicator-Status).

%!  mode_answer(+Text, +Options, +Mode, -Answer) is det.
%!  goal_answer(+Text, +Options, +Goal, -Answer) is det.

mode_answer(Text, Options, Mode, Answer) :-
    text_prover(Text, Options, Prover),
    Mode =.. [Name|Letters],
    length(Letters, Arity),
    mode_question(user:Name/Arity, Letters, Question),
    prover_answer(Prover, Question, Answer).

goal_answer(Text, Options, Goal, Answer) :-
    settings(Options, Settings),
    source_program(string(Text), Settings, goal(Goal), Program),
    program_property(Program, goal(Key, Args, _, _)),
    new_prover(Program, Settings, Prover),
    goal_question(Key, Args, Question),
    prover_answer(Prover, Question, Answer).
