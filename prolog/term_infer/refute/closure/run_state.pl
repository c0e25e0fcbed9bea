:- module(ti_run_state,
          [ make_method/2,              % +Fields, -Method
            method_data/3,              % ?Field, +Method, ?Value
            make_run/2,                 % +Fields, -Run
            run_data/3,                 % ?Field, +Run, ?Value
            run_noted/3,                % +Field, !Run, +Value
            run_constraints/3,          % +Context, +Run, -Constraints
            run_split/2                 % +Run, -Split
          ]).
:- use_module(library(record), [(record)/1, op(_, _, record)]).
:- use_module('../../machine/machine', [notes_assumed/2, notes_split/2]).
:- use_module('../sets/cases', [split_level/2]).
:- use_module('../sets/constraints', [with_assumptions/4]).

/** <module> How the closure test is to run, and what one run has seen */

%!  make_method(+Fields, -Method) is det.
%!  method_data(?Field, +Method, ?Value) is nondet.
%
%   A method has these fields:
%
%     - peel
%       `none` to use no lemma but the set itself, or as in needs_lemma/4.
%     - reach
%       As in set_widened/6: what a set grows by before another is made.
%     - answers
%       Which answers of a helper its lemma describes: the `first`, the `last`
%       that is found, or `all`.
%     - passes
%       How many calls of the set's predicate may lie outside it, on the way
%       from one of its calls to the next.
%     - sequel
%       Variables-Body. For the key with_sequel(Key), Body is run after each
%       answer, and the values of Variables come first in each member of the set.

:- record method(peel=none, reach=types, answers=first, passes=0, sequel).

%!  make_run(+Fields, -Run) is det.
%!  run_data(?Field, +Run, ?Value) is nondet.
%
%   What a run has seen: the interpreter's `notes`; the `counters` of the call;
%   its `log`, latest first, of used(Id, Site, Step, ChoicesMade, Case); the
%   answers `given`, latest first, each Kind-Sample; and whether it had `strays`
%   before the first of them. It is `generic` once one answer has stood for many.

:- record run(notes, counters, carried, may_split, script, constraints, log=[],
              given=[], strays=false, generic=false).

%!  run_noted(+Field, !Run, +Value) is det.
%
%   Sets Field, so that it survives backtracking.

run_noted(script, Run, Script) :- nb_set_script_of_run(Script, Run).
run_noted(constraints, Run, Known) :- nb_set_constraints_of_run(Known, Run).
run_noted(log, Run, Log) :- nb_set_log_of_run(Log, Run).
run_noted(given, Run, Answers) :- nb_set_given_of_run(Answers, Run).
run_noted(strays, Run, Strays) :- nb_set_strays_of_run(Strays, Run).
run_noted(generic, Run, Generic) :- nb_set_generic_of_run(Generic, Run).

%!  run_constraints(+Context, +Run, -Constraints) is det.
%
%   Constraints are all that Run has assumed of its parameters.

run_constraints(Context, Run, Constraints) :-
    run_constraints(Run, Own),
    run_notes(Run, Notes),
    notes_assumed(Notes, Assumed),
    with_assumptions(Context, Assumed, Own, Constraints).

%!  run_split(+Run, -Split) is semidet.
%
%   Run may be split, and Split would have decided a step of it.

run_split(Run, Split) :-
    run_may_split(Run, true),
    run_notes(Run, Notes),
    notes_split(Notes, Split),
    ( Split = either(_, _) -> true ; split_level(Split, _) ).
