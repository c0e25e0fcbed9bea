:- module(ti_repair_fault,
          [ new_fault/4,                % +Program, +Settings, +Refutation, -Fault
            fault_program/2,            % +Fault, -Program
            fault_settings/2,           % +Fault, -Settings
            fault_refutation/2,         % +Fault, -Refutation
            fault_witness/2,            % +Fault, -Query
            fault_component/2,          % +Fault, -Keys
            fault_frame/2,              % +Fault, -Frame
            recursive_frame/2,          % +Fault, -Frame
            fault_place/2,              % +Fault, -Place
            fault_calls/3,              % +Fault, +Key, -ArgLists
            input_positions/3,          % +Fault, +Key, -Positions
            goal_before_call/3,         % +Body, +Call, -Goal
            without_fault/2             % +Fault, -Program
          ]).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(lists), [last/2, member/2, nextto/3, nth1/3]).
:- use_module(library(record), [(record)/1, op(_, _, record)]).
:- use_module(library(solution_sequences), [distinct/2, limit/2, offset/2]).
:- use_module('../base/budgets', [budget/2]).
:- use_module('../ir/body', [body_goal/2, goal_site/2, map_body/3]).
:- use_module('../ir/graph', [program_components/3]).
:- use_module('../ir/program', [program_definition/3, program_with_definitions/3]).
:- use_module('../machine/run', [goal_calls/6]).
:- use_module('../refute/refutation', [refutation_chain/2, refutation_query/3]).
:- use_module(rules, [written_rule/3]).
:- use_module(written, [users_definition/2, whole_clause/2]).

/** <module> Where a loop passes through the user's clauses

A *frame* is frame(Key, Clause, Rule, Call): while the witness loops, Clause of
Key is waiting for Call, a call/3 of its body. Rule is Clause as it is written.
A *query* is Key-Args.
*/

%!  fault_program(+Fault, -Program) is det.
%!  fault_settings(+Fault, -Settings) is det.
%!  fault_refutation(+Fault, -Refutation) is det.
%!  fault_component(+Fault, -Keys) is det.
%
%   Keys is the component of the call graph that holds the innermost frame.

:- record fault(program, settings, refutation, frames, component, trace).

%!  new_fault(+Program, +Settings, +Refutation, -Fault) is semidet.
%
%   Fails if the loop passes through no clause that the user can edit.

new_fault(Program, Settings, Refutation, Fault) :-
    refutation_query(Refutation, Key, Args),
    refutation_chain(Refutation, Chain0),
    budget(probe_steps, Steps),
    goal_calls(Program, Settings, Key, Args, Steps, Calls),
    deepened(Chain0, Calls, Chain),
    budget(suspect_frames, Most),
    findall(Frame, limit(Most, chain_frame(Program, Chain, Frame)), Frames),
    Frames = [frame(Innermost, _, _, _)|_],
    program_components(Program, [Innermost], Components),
    last(Components, component(Keys, _)),
    make_fault([ program(Program), settings(Settings), refutation(Refutation),
                 frames(Frames), component(Keys), trace(Calls)
               ],
               Fault).

% A refutation may stop at a call that only leads to the loop. Then its site is
% not seen again, and the latest call of the same predicate is nearer the fault.
deepened(Chain0, Calls, Chain) :-
    Chain0 = [Key-Site|_],
    length(Calls, Count),
    Half is Count // 2,
    findall(Late, offset(Half, member(Late, Calls)), Latest),
    (   \+ memberchk(call(Key, _, Site), Latest),
        memberchk(call(Key, _, Deeper), Latest)
    ->  Chain = [Key-Deeper|Chain0]
    ;   Chain = Chain0
    ).

chain_frame(Program, Chain, frame(Key, Clause, Rule, Call)) :-
    distinct(Site, nextto(_-Site, Key-_, Chain)),
    Site \== none,
    users_definition(Program, Key),
    program_definition(Program, Key, clauses(_, Clauses)),
    once(( member(Clause, Clauses),
           Clause = clause(_, Body, origin(ClauseSite, _, _)),
           body_goal(Body, Call),
           Call = call(_, _, Site)
         )),
    whole_clause(Program, ClauseSite),
    written_rule(Program, ClauseSite, Rule).

%!  fault_witness(+Fault, -Query) is det.

fault_witness(Fault, Key-Args) :-
    fault_refutation(Fault, Refutation),
    refutation_query(Refutation, Key, Args).

%!  fault_frame(+Fault, -Frame) is multi.
%!  recursive_frame(+Fault, -Frame) is nondet.
%
%   The frames, innermost first; and those of them whose call is part of the
%   recursion that does not end.

fault_frame(Fault, Frame) :-
    fault_frames(Fault, Frames),
    member(Frame, Frames).

recursive_frame(Fault, Frame) :-
    fault_component(Fault, Keys),
    fault_frames(Fault, Frames),
    Frames = [Innermost|_],
    within_component(Keys, Innermost),
    member(Frame, Frames),
    within_component(Keys, Frame).

within_component(Keys, frame(Key, _, _, call(Callee, _, _))) :-
    memberchk(Key, Keys),
    memberchk(Callee, Keys).

%!  fault_place(+Fault, -Place) is det.
%
%   Place names the innermost call in a way that survives a repair of it:
%   place(Key, Callee, N) for the Nth call of Callee in the clauses of Key.

fault_place(Fault, place(Key, Callee, N)) :-
    fault_program(Fault, Program),
    fault_frames(Fault, [frame(Key, _, _, call(Callee, _, Site))|_]),
    program_definition(Program, Key, clauses(_, Clauses)),
    findall(Other,
            ( member(clause(_, Body, _), Clauses),
              body_goal(Body, call(Callee, _, Other))
            ),
            Sites),
    once(nth1(N, Sites, Site)).

%!  fault_calls(+Fault, +Key, -ArgLists) is det.
%
%   ArgLists are the arguments of the first calls of Key that the witness makes.

fault_calls(Fault, Key, ArgLists) :-
    fault_trace(Fault, Calls),
    findall(Args, member(call(Key, Args, _), Calls), ArgLists).

%!  input_positions(+Fault, +Key, -Positions) is det.
%
%   Positions are the arguments of Key that are ground in the latest of those
%   calls, by when the recursion has settled.

input_positions(Fault, Key, Positions) :-
    fault_calls(Fault, Key, ArgLists),
    findall(Position,
            ( last(ArgLists, Args),
              nth1(Position, Args, Arg),
              ground(Arg)
            ),
            Positions).

%!  goal_before_call(+Body, +Call, -Goal) is nondet.
%
%   Goal, of Body, is written before Call.

goal_before_call(Body, call(_, _, site(File, From, _)), Goal) :-
    body_goal(Body, Goal),
    goal_site(Goal, site(File, _, To)),
    To =< From.

%!  without_fault(+Fault, -Program) is det.
%
%   In Program the innermost call fails: a "repair" that ends the loop by
%   giving up all that it was for.

without_fault(Fault, Program) :-
    fault_program(Fault, Program0),
    fault_frames(Fault, [frame(Key, _, _, call(_, _, Site))|_]),
    program_definition(Program0, Key, clauses(Properties, Clauses0)),
    maplist(clause_without(Site), Clauses0, Clauses),
    program_with_definitions(Program0, [Key-clauses(Properties, Clauses)], Program).

clause_without(Site, clause(Args, Body0, Origin), clause(Args, Body, Origin)) :-
    map_body(goal_without(Site), Body0, Body).

goal_without(Site, Goal0, Goal) :-
    (   Goal0 = call(_, _, Site)
    ->  Goal = fail
    ;   Goal = Goal0
    ).
