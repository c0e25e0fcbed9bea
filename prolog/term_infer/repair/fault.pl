:- module(ti_repair_fault,
          [ new_fault/4,                % +Program, +Settings, +Evidence, -Fault
            evidence_query/2,           % +Evidence, -Query
            fault_program/2,            % +Fault, -Program
            fault_settings/2,           % +Fault, -Settings
            fault_evidence/2,           % +Fault, -Evidence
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
:- use_module(library(lists),
              [ append/3, clumped/2, last/2, list_to_set/2, member/2, nextto/3, nth1/3,
                reverse/2
              ]).
:- use_module(library(pairs), [pairs_keys/2]).
:- use_module(library(record), [(record)/1, op(_, _, record)]).
:- use_module(library(solution_sequences), [distinct/2, limit/2]).
:- use_module('../base/budgets', [budget/2]).
:- use_module('../ir/body', [body_goal/2, goal_site/2, map_body/3]).
:- use_module('../ir/graph', [program_components/3]).
:- use_module('../ir/program', [program_definition/3, program_with_definitions/3]).
:- use_module('../machine/run', [goal_calls/6]).
:- use_module('../refute/refutation', [refutation_chain/2, refutation_query/3]).
:- use_module(rules, [site_inside/2, written_rule/3]).
:- use_module(written, [users_definition/2, whole_clause/2, written_clauses/3]).

/** <module> Where a loop passes through the user's clauses

A *frame* is frame(Key, Clause, Rule, Call): while the witness loops, Clause of
Key is waiting for Call, a call/3 of its body. Rule is Clause as it is written.
A *query* is Key-Args.
*/

%!  fault_program(+Fault, -Program) is det.
%!  fault_settings(+Fault, -Settings) is det.
%!  fault_evidence(+Fault, -Evidence) is det.
%!  fault_component(+Fault, -Keys) is det.
%
%   Keys is the component of the call graph that holds the innermost frame.

:- record fault(program, settings, evidence, frames, component, trace).

%!  new_fault(+Program, +Settings, +Evidence, -Fault) is semidet.
%
%   Evidence is refuted(Refutation), or unfinished(Query) for a query that is
%   only seen to run on. Fails if it passes through no clause that the user can
%   edit.

new_fault(Program, Settings, Evidence, Fault) :-
    evidence_query(Evidence, Key-Args),
    budget(probe_steps, Steps),
    goal_calls(Program, Settings, Key, Args, Steps, Calls),
    length(Calls, Count),
    Half is Count // 2,
    length(Early, Half),
    append(Early, Late, Calls),
    budget(suspect_frames, Most),
    findall(Frame,
            limit(Most,
                  ( distinct(Site, suspect(Evidence, Program, Early-Late, Site, Caller)),
                    site_frame(Program, Caller, Site, Frame)
                  )),
            Frames),
    Frames = [frame(Innermost, _, _, _)|_],
    program_components(Program, [Innermost], Components),
    last(Components, component(Keys, _)),
    make_fault([ program(Program), settings(Settings), evidence(Evidence),
                 frames(Frames), component(Keys), trace(Calls)
               ],
               Fault).

%!  evidence_query(+Evidence, -Query) is det.

evidence_query(refuted(Refutation), Key-Args) :-
    refutation_query(Refutation, Key, Args).
evidence_query(unfinished(Query0), Query) :-
    copy_term(Query0, Query).

% Without a refutation, the suspects are the calls that keep being made, and
% then those that led to them. A call in a helper that ends is made more often
% than one in the loop around it.
suspect(refuted(Refutation), _, _-Late, Site, Caller) :-
    refutation_chain(Refutation, Chain0),
    deepened(Chain0, Late, Chain),
    nextto(_-Site, Caller-_, Chain).
suspect(unfinished(Root-_), Program, Early-Late, Site, Caller) :-
    maplist(maplist(arg(3)), [Early, Late], [Before, Recurring]),
    msort(Recurring, Sorted),
    clumped(Sorted, Counts),
    sort(2, @=<, Counts, Rarest),
    pairs_keys(Rarest, First),
    list_to_set(Before, Leading),
    reverse(Leading, Latest),
    append(First, Latest, Sites),
    written_clauses(Program, Root, Written),
    member(Site, Sites),
    once(( member(Clause-Callers, Written), site_inside(Site, Clause) )),
    last(Callers, Caller).

% A refutation may stop at a call that only leads to the loop. Then its site is
% not seen again, and the latest call of the same predicate is nearer the fault.
deepened(Chain0, Late, Chain) :-
    Chain0 = [Key-Site|_],
    (   \+ memberchk(call(Key, _, Site), Late),
        memberchk(call(Key, _, Deeper), Late)
    ->  Chain = [Key-Deeper|Chain0]
    ;   Chain = Chain0
    ).

site_frame(Program, Key, Site, frame(Key, Clause, Rule, Call)) :-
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

fault_witness(Fault, Query) :-
    fault_evidence(Fault, Evidence),
    evidence_query(Evidence, Query).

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
