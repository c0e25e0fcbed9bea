:- module(ti_repair,
          [ question_repairs/5          % +Program, +Settings, +Question, +Refutation,
                                        % -Repairs
          ]).
:- use_module(library(apply), [exclude/3, maplist/3, partition/4]).
:- use_module(library(lists), [append/3, member/2, reverse/2, selectchk/4]).
:- use_module(library(record), [(record)/1, op(_, _, record)]).
:- use_module(library(solution_sequences), [distinct/2, limit/2]).
:- use_module('../base/budgets', [budget/2]).
:- use_module('../base/memo', [memo_add/2, memoised/4, with_memo/2]).
:- use_module('../base/steps', [afford/2, new_steps/2]).
:- use_module('../ir/edit', [composed_edits/4]).
:- use_module('../ir/program', [key_indicator/3, program_definition/3, program_text/3]).
:- use_module('../ir/question', [question_is_goal/1]).
:- use_module('../machine/run', [goal_run/6]).
:- use_module(comparison, [keeps_answers/6, needs_fault/3]).
:- use_module(effects, [order_matters/3]).
:- use_module(fault,
              [ fault_component/2, fault_evidence/2, fault_frame/2, fault_place/2,
                fault_program/2, fault_settings/2, fault_witness/2, new_fault/4,
                without_fault/2
              ]).
:- use_module(kinds/argument,
              [constraint_candidate/2, evaluation_candidate/2, smaller_candidate/2]).
:- use_module(kinds/bound, [bound_candidate/2]).
:- use_module(kinds/cycles,
              [symmetry_candidate/2, table_candidate/2, visited_candidate/2]).
:- use_module(kinds/guard, [guard_candidate/2, progress_candidate/2]).
:- use_module(kinds/left_recursion, [left_recursion_candidate/3, two_way_candidate/2]).
:- use_module(kinds/order, [order_candidate/2]).
:- use_module(probes, [key_probes/3]).
:- use_module(trial, [edited_program/4, trial_outcome/5, whole_program/2]).

/** <module> Repairs: edits with which a looping question terminates

Each kind of repair only suggests candidate(Edits, Change, Fallbacks). The edited
text is read again, and must be proved to terminate and keep the answers. If it
terminates but loses some, the candidates Fallbacks are tried in its place. If it
still loops, a further change may follow.

A repair is repair(Edits, Changes, Losses), with Losses as in comparison.pl. Each
of Changes names the predicate that it is about:

  | argument(Key, Old, New)         | the call passes New, not the text Old     |
  | evaluation(Key, Texts)          | those arguments are evaluated             |
  | guard(Key, Text)                | that test stops a counter                 |
  | progress(Key, Text)             | that test refuses a step that does nothing |
  | reordering(Key)                 | goals change places                       |
  | both_orders(Key, Text)          | they do if that test succeeds             |
  | bound(Key, Text)                | that goal limits a generator              |
  | constraint(Key)                 | #=/2 takes the place of is/2              |
  | left_recursion(Key, Neck, Name) | the repetition moves to Name              |
  | two_way(Key, Name, Old)         | so it does, and Old has the old rules     |
  | symmetry(Key, Name)             | the facts move to Name                    |
  | tabling(Keys, Text)             | those predicates, so written, are tabled  |
  | visited(Key, Name)              | Name searches with a list of what it has seen |
*/

% kind(Kind, Candidates, Licence), best first. See comparison.pl for licences.
% `reorders` says that answers may come in another order.
kind(argument,     smaller_candidate,             [more, endless]).
kind(evaluation,   evaluation_candidate,          [more]).
kind(order,        order_candidate,               [reorders]).
kind(guard,        guard_candidate,               [endless]).
kind(bound,        bound_candidate,               []).
kind(symmetry,     symmetry_candidate,            [reorders]).
kind(grammar,      left_recursion_candidate(-->), [reorders, ending]).
kind(table,        table_candidate,               [reorders, unordered]).
kind(two_way,      two_way_candidate,             [reorders]).
kind(constraint,   constraint_candidate,          []).
kind(accumulator,  left_recursion_candidate(:-),  [reorders]).
kind(progress,     progress_candidate,            [endless]).
kind(visited,      visited_candidate,             [endless]).

% supersedes(Kind, Losses, Other): after such a repair, Other is not worth a try.
supersedes(argument,   _,  _).
supersedes(evaluation, _,  _).
supersedes(order,      _,  Other) :-
    Other \== table.
supersedes(guard,      _,  _).
supersedes(grammar,    [], two_way).
supersedes(table,      _,  two_way).
supersedes(table,      _,  progress).

% What may follow a change that has left the loop where it was, or moved it.
follows(stayed, evaluation, guard).
follows(stayed, argument, guard).
follows(stayed, constraint, order).
follows(stayed, order, guard).
follows(stayed, order, visited).
follows(moved, order, Next) :-
    member(Next, [order, bound]).
follows(moved, bound, order).
follows(moved, two_way, Next) :-
    member(Next, [grammar, two_way]).
follows(moved, Kind, Next) :-
    Local = [argument, evaluation, guard, bound, symmetry, grammar],
    memberchk(Kind, Local),
    distinct(Next, member(Next, [Kind|Local])).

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
    ->  findall(Kind, kind(Kind, _, _), Kinds),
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
    kind(Kind, Generator, _),
    budget(repair_candidates, Most),
    findall(Candidate, limit(Most, call(Generator, Fault, Candidate)), Candidates),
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
    Moves = [move(Kind, Change, Fault)|Moves0],
    (   Outcome \== proved
    ->  new_fault(Edited, Settings, Outcome, Next),
        Result = loops(Next, Edits-Moves)
    ;   reverse(Moves, InOrder),
        acceptable(Search, Edited, InOrder, Losses)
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
    (   Outcome = unfinished(_)
    ->  search_steps(Search, Steps),
        budget(undecided_candidate, Cost),
        afford(Steps, Cost)
    ;   true
    ).

continued(Search, loops(Fault, Trail), Repair) :-
    Trail = _-Moves,
    length(Moves, Count),
    budget(repair_changes, Most),
    Count < Most,
    Moves = [move(Kind, _, Before)|_],
    maplist(fault_place, [Before, Fault], [Old, New]),
    ( Old == New -> Loop = stayed ; Loop = moved ),
    follows(Loop, Kind, Next),
    \+ needless_move(Kind, Next, Moves),
    mended(Search, Next, Fault, Trail, Repair).

% What was possible before the goals moved needs no other order.
needless_move(order, Next, Moves) :-
    memberchk(Next, [guard, bound]),
    kind(Next, Generator, _),
    member(move(order, _, Before), Moves),
    call(Generator, Before, _).

acceptable(Search, Edited, Moves, Losses) :-
    search_fault(Search, Fault),
    search_memo(Search, Memo),
    fault_program(Fault, Program),
    fault_settings(Fault, Settings),
    fault_witness(Fault, Witness),
    licence(Program, Moves, Licence),
    findall(Probe, distinct(Probe, ( Probe = Witness
                                   ; probe(Memo, Program, Edited, Moves, Probe)
                                   )),
            Probes),
    keeps_answers(original(Program, Settings, Memo), Edited, Licence, Probes,
                  Answers, Losses),
    forall(member(Move, Moves), useful(Move, Settings, Answers)).

% A repair must leave the looping call some work. But a generator may serve a
% loop that ends in failure, and of rules that define each other, one may add
% nothing to the present facts.
useful(move(Kind, _, Fault), Settings, Answers) :-
    (   Kind == bound
    ->  true
    ;   Kind == (table),
        fault_component(Fault, [_, _|_]),
        Answers = [_-[_|_]|_]
    ->  true
    ;   without_fault(Fault, Without),
        needs_fault(Settings, Without, Answers)
    ).

licence(Program, Moves, Licence) :-
    findall(Right,
            ( member(move(Kind, _, _), Moves), kind(Kind, _, Rights), member(Right, Rights) ),
            Given),
    findall(Key, ( member(Move, Moves), changed_key(Move, Key) ), Keys),
    findall(Use,
            ( memberchk(reorders, Given),
              ( Users = Program ; whole_program(Program, Users) ),
              order_matters(Users, Keys, Use)
            ),
            Licence, Given).

changed_key(move(_, Change, _), Key) :-
    (   Change = tabling(Keys, _)
    ->  member(Key, Keys)
    ;   arg(1, Change, Key)
    ).

% The predicates that change are probed, the one that looped, and the witness's.
probe(Memo, Program, Edited, Moves, Probe) :-
    distinct(Key,
             ( member(Move, Moves),
               Move = move(_, _, Fault),
               (   changed_key(Move, Key)
               ;   once(fault_frame(Fault, frame(Key, _, _, _)))
               ;   fault_witness(Fault, Key-_)
               )
             )),
    program_definition(Program, Key, _),
    program_definition(Edited, Key, _),
    memoised(Memo, probes(Key), Probes, key_probes(Fault, Key, Probes)),
    member(Probe, Probes).
