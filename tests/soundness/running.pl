:- module(soundness_running,
          [ with_program/3,             % +Text, -Module, :Goal
            query_outcome/3,            % +Patience, :Query, -Outcome
            exceeds_limit/1             % :Query
          ]).
:- use_module(library(lists), [member/2]).
:- use_module(library(modules), [in_temporary_module/3]).
:- use_module(library(time), [call_with_time_limit/2]).
:- use_module(preloaded, []).

/** <module> Run `Query, false` in SWI-Prolog itself

The oracle for every claim. Limits are counted in inferences. A loop that
copies a growing term makes each inference dearer than the last, so a generous
clock cuts the wait short once the first limit has been passed.
*/

:- meta_predicate
    with_program(+, -, 0),
    query_outcome(+, 0, -),
    exceeds_limit(0).

%!  with_program(+Text, -Module, :Goal) is semidet.
%
%   Calls Goal once, with the program Text loaded into a temporary Module.
%   The flags that it sets are put back.

with_program(Text, Module, Goal) :-
    findall(Flag-Value,
            (   member(Flag, [ float_overflow, float_zero_div, float_undefined,
                               max_table_subgoal_size_action
                             ]),
                current_prolog_flag(Flag, Value)
            ),
            Flags),
    in_temporary_module(Module,
                        soundness_running:load_text(Text, Module),
                        call_cleanup(once(Goal), soundness_running:unload(Module, Flags))).

load_text(Text, Module) :-
    set_module(Module:base(soundness_preloaded)),
    string_concat(":- style_check([-singleton, -no_effect, -discontiguous, -var_branches]).\n\c
                   :- set_prolog_flag(optimise_unify, false).\n",
                  Text, Quiet),
    setup_call_cleanup(open_string(Quiet, In),
                       load_files(Module:Module, [stream(In), silent(true)]),
                       close(In)).

unload(Module, Flags) :-
    abolish_all_tables,
    unload_file(Module),
    forall(member(Flag-Value, Flags), set_prolog_flag(Flag, Value)).

%!  query_outcome(+Patience, :Query, -Outcome) is det.
%
%   Outcome is `ends`; `slow`, if it ends but only within Patience inferences;
%   `cyclic`, if it builds a cyclic term on the way; or `loops`. Raising is ending, and
%   running out of memory is not.

query_outcome(Patience, Query, Outcome) :-
    (   patient_run(3000, Query, ends)
    ->  Outcome = ends
    ;   run(Query, error, 3000, cyclic)
    ->  Outcome = cyclic
    ;   patient_run(Patience, Query, ends)
    ->  Outcome = slow
    ;   Outcome = loops
    ).

%!  exceeds_limit(:Query) is semidet.
%
%   True if Query runs on for as long as we look, with cyclic terms or not.

exceeds_limit(Query) :-
    patient_run(12 000, Query, loops).

patient_run(Patience, Query, Outcome) :-
    Seconds is 1 + Patience/1 000 000,
    catch(call_with_time_limit(Seconds, run(Query, false, Patience, Found)),
          time_limit_exceeded, Found = loops),
    Outcome = Found.

run(Query, OccursCheck, Limit, Outcome) :-
    abolish_all_tables,
    current_prolog_flag(occurs_check, Old),
    current_prolog_flag(table_space, Space),
    setup_call_cleanup(
        set_flags(OccursCheck, 20 000 000),
        catch(call_with_inference_limit(exhaust(Query), Limit, Result), Ball, true),
        set_flags(Old, Space)),
    outcome(Ball, Result, Found),
    Outcome = Found.

set_flags(OccursCheck, TableSpace) :-
    set_prolog_flag(occurs_check, OccursCheck),
    set_prolog_flag(table_space, TableSpace).

% Failing back into a built-in costs no inference, so each answer must.
exhaust(Query) :-
    \+ ( call(Query), counted, fail ).

counted.

outcome(Ball, Result, Outcome) :-
    (   Result == inference_limit_exceeded
    ->  Outcome = loops
    ;   var(Ball)
    ->  Outcome = ends
    ;   raised(Ball, Raised)
    ->  Outcome = Raised
    ;   throw(Ball)
    ).

% Any other ball is the program's own.
raised(error(occurs_check(_, _), _), cyclic).
raised(error(resource_error(_), _),  loops).
raised(Ball,                         ends) :-
    \+ memberchk(Ball, [time_limit_exceeded, time_limit_exceeded(_), '$aborted', unwind(_)]).
