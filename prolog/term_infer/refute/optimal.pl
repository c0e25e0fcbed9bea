:- module(ti_optimal,
          [ program_condition_optimal/4   % +Program, +Key, +Modes, +Settings
          ]).
:- use_module(library(lists), [member/2]).
:- use_module('../base/budgets', [budget/2]).
:- use_module('../ir/modes', [maximal_unproved/4]).
:- use_module('../ir/question', [mode_question/3]).
:- use_module('../machine/context', [with_context/4]).
:- use_module(refute, [question_refuted/4]).

/** <module> Conditions that cannot be improved

A condition is optimal if every mode outside it is refuted. A query of a mode
is also one of each more general mode, so it is enough to refute the most
instantiated ones.
*/

%!  program_condition_optimal(+Program, +Key, +Modes, +Settings) is semidet.
%
%   Each mode of Key that Modes do not cover has a query that does not
%   terminate. Failure proves nothing.

program_condition_optimal(Program, Key, Modes, Settings) :-
    with_context(Program, Settings, Context, optimal(Context, Key, Modes)).

optimal(Context, Key, Modes) :-
    Key = _:_/Arity,
    budget(optimality_modes, Most),
    TooMany is Most + 1,
    maximal_unproved(Arity, Modes, TooMany, Unproved),
    \+ length(Unproved, TooMany),
    forall(member(Mode, Unproved),
           ( mode_question(Key, Mode, Question),
             question_refuted(Context, Question, [effort(glance)], _)
           )).
