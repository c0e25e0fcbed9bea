:- module(ti_repair,
          [ question_repairs/5          % +Program, +Settings, +Question, +Refutation,
                                        % -Repairs
          ]).
:- use_module(library(apply), [exclude/3, maplist/3, partition/4]).
:- use_module(library(lists), [append/3, member/2, reverse/2, selectchk/4]).
:- use_module(library(record), [(record)/1, op(_, _, record)]).
:- use_module(library(solution_sequences), [limit/2]).
:- use_module('../base/budgets', [budget/2]).
:- use_module('../base/memo', [memo_add/2, with_memo/2]).
:- use_module('../base/steps', [afford/2, new_steps/2, steps_left/2]).
:- use_module('../ir/edit', [composed_edits/4]).
:- use_module('../ir/program', [key_indicator/3, program_text/3]).
:- use_module('../ir/question', [question_is_goal/1]).
:- use_module('../machine/run', [goal_run/6]).
:- use_module(acceptance, [acceptable/4]).
:- use_module(fault,
              [ fault_component/2, fault_evidence/2, fault_place/2, fault_program/2,
                fault_settings/2, new_fault/4
              ]).
:- use_module(kinds, [follows/3, kind_candidate/3, kind_licence/2, supersedes/3]).
:- use_module(trial, [edited_program/4, trial_outcome/5]).

/** <module> Repairs: edits with which a looping question terminates

Each kind of repair suggests edits for the fault. The edited text is read again,
and must be proved to terminate and keep the answers. If it still loops, a further
change may follow.

A repair is repair(Edits, Changes, Losses): see ir/edit.pl, kinds.pl and
comparison.pl.
*/

:- record search(fault, question, memo, steps).

%!  question_repairs(+Program, +Settings, +Question, +Refutation, -Repairs) is det.
%
%   Repairs has the best repair of each kind for Question, which Refutation
%   refutes. That may be `none` for a goal that is neither proved nor refuted.
%   Repairs that lose nothing come first. The caller applies any time limit.

question_repairs(Program, Settings0, Question, Refutation, Repairs) :-
    selectchk(time_limit(_), Settings0, time_limit(none), Settings),
    (   evidence(Refutation, Program, Settings, Question, Evidence),
        new_fault(Program, Settings, Evidence, Fault)
    ->  findall(Kind, kind_licence(Kind, _), Kinds),
        with_memo(Memo, kind_repairs(Kinds, Fault, Question, Memo, All))
    ;   All = []
    ),
    partition(loses_nothing, All, Whole, Lossy),
    append(Whole, Lossy, Repairs).

evidence(Refutation, Program, Settings, Question, Evidence) :-
    (   Refutation == none
    ->  question_is_goal(Question),
        Question = question(Key, Args, _),
        budget(witness_steps, Steps),
        goal_run(Program, Settings, Key, Args, Steps, run(unfinished(_), _)),
        Evidence = unfinished(Key-Args)
    ;   Evidence = refuted(Refutation)
    ).

loses_nothing(repair(_, _, [])).

kind_repairs([], _, _, _, []).
kind_repairs([Kind|Kinds0], Fault, Question, Memo, Repairs) :-
    budget(repair_candidates, Most),
    new_steps(Most, Steps),
    make_search([fault(Fault), question(Question), memo(Memo), steps(Steps)], Search),
    (   mended(Search, Kind, Fault, []-[], Repair)
    ->  Repairs = [Repair|Later],
        Repair = repair(_, _, Losses),
        exclude(supersedes(Kind, Losses), Kinds0, Kinds)
    ;   Repairs = Later,
        Kinds = Kinds0
    ),
    kind_repairs(Kinds, Fault, Question, Memo, Later).

% A trail is Edits-Moves: the edits so far, and for each change, the last first,
% move(Kind, Change, Fault) with the fault that it was made for.
mended(Search, Kind, Fault, Trail, Repair) :-
    budget(repair_candidates, Most),
    findall(Candidate, limit(Most, kind_candidate(Kind, Fault, Candidate)), Candidates),
    first_repair(Candidates, [], Search, Kind, Fault, Trail, Repair).

% One change of order is better than two, so what follows one has to wait.
first_repair([], Waiting, Search, _, _, _, Repair) :-
    reverse(Waiting, InOrder),
    member(Loops, InOrder),
    continued(Search, Loops, Repair).
first_repair([Candidate|Candidates], Waiting, Search, Kind, Fault, Trail, Repair) :-
    (   tried(Search, Kind, Fault, Trail, Candidate, Result)
    ->  true
    ;   Result = rejected
    ),
    (   Result = repair(_, _, _)
    ->  Repair = Result
    ;   Result == lossy
    ->  Candidate = candidate(_, _, Fallbacks),
        append(Fallbacks, Candidates, Later),
        first_repair(Later, Waiting, Search, Kind, Fault, Trail, Repair)
    ;   Result = loops(_, _),
        Kind == order
    ->  first_repair(Candidates, [Result|Waiting], Search, Kind, Fault, Trail, Repair)
    ;   continued(Search, Result, Repair)
    ;   first_repair(Candidates, Waiting, Search, Kind, Fault, Trail, Repair)
    ).

% Result is a repair, `lossy`, or loops(Fault, Trail).
tried(Search, Kind, Fault, Edits0-Moves0, candidate(Own, Change, _), Result) :-
    search_fault(Search, Original),
    fault_program(Original, Program),
    composed_edits(Program, Edits0, Own, Edits),
    affordable(Search, Program, Edits),
    search_question(Search, Question),
    edited_program(Program, Question, Edits, Edited),
    fault_settings(Fault, Settings),
    fault_evidence(Fault, Old),
    trial_outcome(Edited, Settings, Question, Old, Outcome),
    pay_for(Outcome, Search),
    Outcome \== undecided,
    Moves = [move(Kind, Change, Fault)|Moves0],
    (   Outcome \== proved
    ->  new_fault(Edited, Settings, Outcome, Next),
        Result = loops(Next, Edits-Moves)
    ;   reverse(Moves, InOrder),
        search_memo(Search, Memo),
        acceptable(InOrder, Edited, Memo, Losses)
    ->  maplist(users_change(Program), InOrder, Changes),
        Result = repair(Edits, Changes, Losses)
    ;   Result = lossy
    ).

% A copy that is specialised to a closure goes by the name of its original.
users_change(Program, move(_, Change0, _), Change) :-
    (   Change0 =.. [Name, Module:Indicator0|Arguments]
    ->  key_indicator(Program, Module:Indicator0, Indicator),
        Change =.. [Name, Module:Indicator|Arguments]
    ;   Change = Change0
    ).

affordable(Search, Program, Edits) :-
    Edits = [edit(File, _, _, _)|_],
    program_text(Program, File, Text),
    string_length(Text, Length),
    budget(candidate_characters, Characters),
    budget(repair_candidates, Most),
    Cost is min(1 + Length // Characters, Most // 3),
    search_memo(Search, Memo),
    memo_add(Memo, tried(Edits)),
    search_steps(Search, Steps),
    afford(Steps, Cost).

pay_for(Outcome, Search) :-
    (   memberchk(Outcome-Name, [unfinished(_)-unfinished_candidate,
                                 undecided-undecided_candidate])
    ->  search_steps(Search, Steps),
        budget(Name, Cost),
        steps_left(Steps, Left),
        Paid is min(Cost, Left),
        afford(Steps, Paid)
    ;   true
    ).

continued(Search, loops(Fault, Trail), Repair) :-
    Trail = _-Moves,
    length(Moves, Count),
    budget(repair_changes, Most),
    Count < Most,
    Moves = [move(Kind, _, Before)|_],
    (   maplist(fault_place, [Before, Fault], [Place, Place])
    ->  Loop = stayed
    ;   maplist(fault_component, [Before, Fault], [Keys, Keys])
    ->  Loop = moved
    ;   Loop = elsewhere
    ),
    follows(Loop, Kind, Next),
    \+ needless_move(Kind, Next, Moves),
    mended(Search, Next, Fault, Trail, Repair).

% What was possible before the goals moved needs no other order.
needless_move(order, Next, Moves) :-
    memberchk(Next, [guard, bound]),
    member(move(order, _, Before), Moves),
    kind_candidate(Next, Before, _).
