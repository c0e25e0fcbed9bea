:- module(ti_assumptions,
          [ program_model/3,            % +Program, +Settings, -Model
            key_obligations/3,          % +Prover, +Key, -Obligations
            assumable/3                 % +Prover, +Key, -Obligations
          ]).
:- use_module(library(apply), [convlist/3, maplist/3]).
:- use_module(library(lists), [member/2]).
:- use_module(library(ordsets), [ord_union/3]).
:- use_module('../ir/body', [body_goal/2, map_body/3]).
:- use_module('../ir/program',
              [program_definition/3, program_keys/2, program_with_definitions/3]).
:- use_module('../specialise/prover_state',
              [cone_facts/5, prover_model/2, prover_setting/2]).
:- use_module('../builtins/streams', [reads_input/1]).
:- autoload('../translate/input/input', [assuming_input/2]).
:- autoload(closures, [assuming_closures/2, closure_positions/3]).

/** <module> The option assume/1, and the obligations that it leaves

An assumption is a rewriting of the program into a *model*, in which each goal
that is assumed to end is a call of '$assumed'/1. That ends, and may bind its
argument to anything. For `input`, the loops that read count down what is left
of the stream. No method of proof knows more of assumptions than that.
*/

%!  program_model(+Program, +Settings, -Model) is det.

program_model(Program, Settings, Model) :-
    (   memberchk(assume(Assumed), Settings),
        Assumed \== []
    ->  program_with_definitions(
            Program,
            [ (system:'$assumed'/1)-contract('$assumed'(_), true, []),
              (system:'$given'/1)-contract('$given'(X), ground(X), [])
            ],
            Model0),
        if_assumed(input, Assumed, marked_input, Model0, Model1),
        if_assumed(closures, Assumed, assuming_closures, Model1, Model2),
        if_assumed(unknown, Assumed, assuming_unknown, Model2, Model)
    ;   Model = Program
    ).

:- meta_predicate if_assumed(+, +, 2, +, -).

if_assumed(Name, Assumed, Rewrite, Program0, Program) :-
    (   memberchk(Name, Assumed)
    ->  call(Rewrite, Program0, Program)
    ;   Program = Program0
    ).

marked_input(Program0, Program) :-
    assuming_input(Program0, Program1),
    program_keys(Program1, Keys),
    convlist(marked_definition(Program0, Program1), Keys, Pairs),
    program_with_definitions(Program1, Pairs, Program).

marked_definition(Program0, Program, Key,
                  Key-clauses([finite_input|Properties], Clauses)) :-
    program_definition(Program, Key, clauses(Properties, Clauses)),
    \+ ( program_definition(Program0, Key, clauses(_, Original)),
         Original == Clauses
       ).

assuming_unknown(Program0, Program) :-
    program_keys(Program0, Keys),
    convlist(ending_definition(Program0), Keys, Pairs),
    program_with_definitions(Program0, Pairs, Program).

ending_definition(Program, Key, Key-Definition) :-
    once(calls_missing(Program, Key, _)),
    program_definition(Program, Key, Original),
    (   Original = clauses(Properties, Clauses0)
    ->  maplist(ending_clause, Clauses0, Clauses),
        Definition = clauses(Properties, Clauses)
    ;   Key = _:_/Arity,
        length(Args, Arity),
        Original = unknown(Why),
        ending_clause(clause(Args, unknown(Why, none), origin(none, none, [])), Clause),
        Definition = clauses([inexact, library], [Clause])
    ).

% An unknown goal does not show its arguments, so it may bind any variable.
ending_clause(clause(Args, Body0, Origin), clause(Args, Body, Origin)) :-
    term_variables(Args-Body0, Variables),
    map_body(ending_goal(Variables), Body0, Body).

ending_goal(Variables, Goal0, Goal) :-
    (   Goal0 = unknown(Why, Site),
        missing_predicate(Why, Indicator)
    ->  Goal = call(system:'$assumed'/1, [obligation(unknown(Indicator), Variables)], Site)
    ;   Goal = Goal0
    ).

calls_missing(Program, Key, Indicator) :-
    unknown_goal(Program, Key, Why),
    missing_predicate(Why, Indicator).

unknown_goal(Program, Key, Why) :-
    program_definition(Program, Key, Definition),
    (   Definition = unknown(Why)
    ;   Definition = clauses(_, Clauses),
        member(clause(_, Body, _), Clauses),
        body_goal(Body, unknown(Why, _))
    ).

missing_predicate(undefined(Indicator), Indicator).
missing_predicate(builtin(Indicator), Indicator) :-
    \+ ( Indicator = Name/_, acts_on_caller(Name) ).
missing_predicate(foreign(Indicator), Indicator).
missing_predicate(missing(_, Indicator), Indicator).

% That a call of these ends says nothing of what it does to the rest of the
% search, to the program, or to terms that were bound.
acts_on_caller(Name) :-
    memberchk(Name,
              [ prolog_cut_to, shift, shift_for_copy, reset, call_continuation,
                consult, ensure_loaded, load_files, use_module, reexport, untable,
                put_attrs, '$unbind_template', '$factorize_term',
                prolog_frame_attribute
              ]).

%!  key_obligations(+Prover, +Key, -Obligations) is det.
%
%   Obligations are what the prover takes for granted of the goals that Key
%   reaches, as in an answer.

key_obligations(Prover, Key, Obligations) :-
    (   prover_setting(Prover, assume(Assumed)),
        Assumed \== []
    ->  prover_model(Prover, Model),
        (   memberchk(closures, Assumed)
        ->  closure_positions(Model, Key, Positions),
            findall(closure(Position), member(Position, Positions), Closures)
        ;   Closures = []
        ),
        cone_facts(Prover, assumed, assumed_here, Key, Others),
        ord_union(Closures, Others, Obligations)
    ;   Obligations = []
    ).

assumed_here(Prover, Key, Obligation) :-
    prover_model(Prover, Model),
    program_definition(Model, Key, clauses(Properties, Clauses)),
    (   memberchk(finite_input, Properties),
        Obligation = input
    ;   member(clause(_, Body, _), Clauses),
        body_goal(Body, call(system:'$assumed'/1, [obligation(Obligation, _)], _))
    ).

%!  assumable(+Prover, +Key, -Obligations) is det.
%
%   Obligations is the ordered set of what more could be assumed of the goals that
%   Key reaches: unknown(Indicator), `input`, and `closure` for a variable goal.

assumable(Prover, Key, Obligations) :-
    cone_facts(Prover, assumable, assumable_here, Key, Obligations).

assumable_here(_, Key, input) :-
    reads_input(Key).
assumable_here(Prover, Key, Obligation) :-
    prover_model(Prover, Model),
    unknown_goal(Model, Key, Why),
    (   Why == variable_goal
    ->  Obligation = closure
    ;   missing_predicate(Why, Indicator),
        Obligation = unknown(Indicator)
    ).
