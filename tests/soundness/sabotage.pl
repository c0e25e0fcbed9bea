:- module(soundness_sabotage,
          [ sabotage/1,                 % ?Name
            with_sabotage/2             % +Name, :Goal
          ]).
:- use_module(library(lists), [append/2, append/3, nth1/4]).
:- use_module(library(prolog_wrap), [unwrap_predicate/2, wrap_predicate/4]).
:- use_module('../../prolog/term_infer/analysis/arithmetic', []).
:- use_module('../../prolog/term_infer/ir/flat', []).
:- use_module('../../prolog/term_infer/analysis/groundness', []).
:- use_module('../../prolog/term_infer/analysis/loops', []).
:- use_module('../../prolog/term_infer/analysis/sizes', []).
:- use_module('../../prolog/term_infer/rank/datalog', []).
:- use_module('../../prolog/term_infer/rank/level_mapping', []).
:- use_module('../../prolog/term_infer/specialise/symbolic/path', []).

/** <module> Ways to break the analysis on purpose

Each is a slip that someone could make, put in by wrapping one predicate.
*/

:- meta_predicate with_sabotage(+, 0).

%!  sabotage(?Name) is nondet.

sabotage(Name) :-
    clause(broken(Name, _, _, _), _).

%!  with_sabotage(+Name, :Goal) is semidet.
%
%   Calls Goal once, with the slip Name in place.

with_sabotage(Name, Goal) :-
    broken(Name, Module:Head, Original, Instead),
    !,
    functor(Head, Functor, Arity),
    current_predicate(Module:Functor/Arity),
    setup_call_cleanup(
        wrap_predicate(Module:Head, sabotage, Original, soundness_sabotage:Instead),
        once(Goal),
        unwrap_predicate(Module:Functor/Arity, sabotage)).

%   broken(?Name, -Head, -Original, -Instead): Head runs Instead, in which
%   Original is the predicate as it should be.

broken(a_step_is_forgotten,
       ti_loops:steps_loops(_, _), Original,
       changed_call(Original, 1, without_last_step)).
broken(sizes_come_from_the_base_cases,
       ti_sizes:size_goals(_, _, _, _), Original,
       changed_result(Original, 4, without_recursion)).
broken(double_negation_keeps_its_bindings,
       ti_flat:goals(_, _, _, _), Original,
       changed_call(Original, 1, without_negation)).
broken(else_is_never_taken,
       ti_flat:goals(_, _, _, _), Original,
       changed_call(Original, 1, without_else)).
broken(success_grounds_every_argument,
       ti_groundness:goal_success(_, _, _), Original,
       changed_call(Original, 2, grounding)).
broken(every_number_is_an_integer,
       ti_analysis_arithmetic:keeps_integers(_), _, true).
broken(open_terms_never_grow,
       ti_level_mapping:leave_open_terms(_, _), _, true).
broken(every_table_is_finite,
       ti_datalog:builds_no_term(_, _), _, true).
broken(no_call_fails_before_a_cut,
       ti_path:event(Event, Path0, Path), Original,
       ( Event == opaque -> Path = Path0 ; Original )).

:- public
    changed_call/3, changed_result/3, without_last_step/2, without_recursion/2,
    without_negation/2, without_else/2, grounding/2.

changed_call(call(Closure0), N, Change) :-
    arg(N, Closure0, Argument0),
    (   call(Change, Argument0, Argument)
    ->  with_argument(Closure0, N, Argument, Closure)
    ;   Closure = Closure0
    ),
    call(Closure).

changed_result(call(Closure0), N, Change) :-
    with_argument(Closure0, N, Right, Closure),
    call(Closure),
    (   call(Change, Right, Wrong)
    ->  arg(N, Closure0, Wrong)
    ;   arg(N, Closure0, Right)
    ).

with_argument(Term0, N, Argument, Term) :-
    compound_name_arguments(Term0, Name, Arguments0),
    nth1(N, Arguments0, _, Others),
    nth1(N, Arguments, Argument, Others),
    compound_name_arguments(Term, Name, Arguments).

without_last_step(steps(Keys, Arities, All, Sites), steps(Keys, Arities, Some, Sites)) :-
    append(Some, [_], All),
    Some \== [].

without_recursion(Goals, [ge(e(-1, []))]) :-
    memberchk(rel(_, _), Goals).

without_negation(not(not(Goal)), Goal).

without_else(if(If, Then, _), if(If, Then, fail)).

grounding(call(_, Arguments, _), holds(and(Variables))) :-
    append(Arguments, Variables).
