:- module(ti_condition_listing,
          [ condition_findings/3        % +Prover, +Extras, -Findings
          ]).
:- use_module(library(apply), [foldl/4, foldl/5, include/3, maplist/3]).
:- use_module(library(lists), [append/3, member/2, nth1/3]).
:- use_module(library(pairs), [map_list_to_pairs/3, pairs_values/2]).
:- use_module('../base/budgets', [budget/2]).
:- use_module('../base/steps', [new_steps/2, spend/2, steps_spent/2]).
:- use_module('../ir/modes', [maximal_unproved/4]).
:- use_module('../ir/program', [key_indicator/3]).
:- use_module('../ir/question', [mode_question/3]).
:- autoload('../refute/optimal', [program_condition_optimal/4]).
:- autoload('../refute/refutation', [refutation_query/3]).
:- use_module('../prove/prover',
              [ in_time/2, prover_answer/4, prover_conditions/2, prover_program/2,
                prover_settings/2
              ]).
:- use_module('../prove/status', [conditions_statuses/3]).
:- use_module('../report/clauses', [key_place/4]).
:- use_module('../report/status', [cause_property/5]).
:- autoload('../report/witness', [witness_goal/4]).
:- autoload(asking, [explained/5, verdict_finding/4]).

/** <module> The condition of each predicate, as findings */

%!  condition_findings(+Prover, +Extras, -Findings) is det.
%
%   Findings hold the condition of each predicate of the source. If Extras holds
%   `optimal`, it is marked where it is. With `explain`, the verdicts on the modes
%   just inside and just outside a condition follow it.

condition_findings(Prover, Extras, Findings) :-
    prover_conditions(Prover, Conditions),
    conditions_statuses(Prover, Conditions, Statuses),
    new_steps(inf, Failures),
    foldl(condition(Prover, Failures, Extras), Conditions, Statuses, Findings, []).

condition(Prover, Failures, Extras, condition(Key, Modes0, Fine, _, Notes), Status) -->
    { Key = Module:_,
      prover_program(Prover, Program),
      prover_settings(Prover, Settings),
      key_indicator(Program, Key, Indicator),
      sort(Modes0, Modes),
      (   memberchk(explain, Extras),
          in_time(Prover, true)
      ->  frontier(Prover, Failures, Key, Indicator, Modes-Status, Frontier, Outside)
      ;   Frontier = [],
          Outside = unseen
      ),
      phrase(( [module(Module)],
               if(key_place(Program, Settings, Key, Place), place(Place)),
               if(fine(Settings, Fine, Ordered), fine(Ordered)),
               if(optimal(Extras, Prover, Key, Modes, Outside), optimal),
               status(Status, Program, Settings)
             ),
             Properties, Notes)
    },
    [condition(Indicator, Modes, Properties)],
    foldl(frontier_finding(Prover, Extras), Frontier).

status(proved, _, _) -->
    [status(proved)].
status(provided(Modes0, Obligations), _, _) -->
    { sort(Modes0, Modes) },
    [status(provided), provided_modes(Modes), provided(Obligations)].
status(loops(Refutation), Program, _) -->
    { refutation_query(Refutation, Key, Args),
      witness_goal(Program, Key, Args, Witness)
    },
    [status(loops), witness(Witness)].
status(unknown(Cause, Site), Program, Settings) -->
    { cause_property(Program, Settings, Cause, Site, Shown) },
    [status(unknown), cause(Shown)].

if(Condition, Property) -->
    (   { call(Condition) }
    ->  [Property]
    ;   []
    ).

% In the order of the plain modes: what binds an earlier argument comes first.
fine(Settings, Modes, Ordered) :-
    memberchk(detail(fine), Settings),
    map_list_to_pairs(maplist(is_free), Modes, Pairs),
    sort(Pairs, Sorted),
    pairs_values(Sorted, Ordered).

is_free(Kind, Free) :-
    (   Kind == f
    ->  Free = 1
    ;   Free = 0
    ).

% That no mode of a predicate ends is nothing to praise.
optimal(Extras, Prover, Key, Modes, Outside) :-
    memberchk(optimal, Extras),
    Modes \== [],
    (   Outside = all(Pairs)
    ->  forall(member(_-Answer, Pairs), Answer = answer(no, _, _))
    ;   prover_program(Prover, Program),
        prover_settings(Prover, Settings),
        in_time(Prover, program_condition_optimal(Program, Key, Modes, Settings))
    ).

% Frontier is a list of Question-Answer. There may be exponentially many modes on
% either side: Outside is all(Pairs) if that side is whole, and else `unseen`.
frontier(Prover, Failures, Key, _/Arity, Modes-Status, Frontier, Outside) :-
    budget(explained_modes, Limit),
    findall(Mode, ( nth1(N, Modes, Mode), N =< Limit ), Proved),
    maximal_unproved(Arity, Modes, Limit, Unproved),
    maplist(inside(Prover, Key), Proved, Inside),
    maplist(outside(Prover, Failures, Status, Key), Unproved, Pairs),
    include(has_proof, Inside, Told),
    append(Told, Pairs, Frontier),
    (   length(Pairs, Limit)
    ->  Outside = unseen
    ;   Outside = all(Pairs)
    ).

% A search that finds no witness costs the most, so after many of those in one
% listing less is tried, and in the end only what the status says is told. For an
% unknown status, one search has failed already.
outside(Prover, Failures, Status, Key, Mode, Question-Answer) :-
    steps_spent(Failures, Failed),
    mode_question(Key, Mode, Question),
    (   Status = loops(Refutation)
    ->  Answer = answer(no, refutation(Refutation), [])
    ;   member(Effort, [survey, glance]),
        budget(fruitless_searches(Effort), Most),
        Failed < Most
    ->  prover_answer(Prover, Effort, Question, Answer)
    ;   Status = unknown(Cause, _),
        Cause \== time_limit
    ->  Answer = answer(maybe, cause(root(Cause)), [])
    ;   Answer = answer(maybe, cause(unproved), [])
    ),
    (   ( Answer = answer(maybe, _, _) ; Status = unknown(_, _) )
    ->  spend(Failures, 1)
    ;   true
    ).

inside(Prover, Key, Mode, Question-Answer) :-
    mode_question(Key, Mode, Question),
    prover_answer(Prover, glance, Question, Answer).

% A mode of the condition is proved, even if no time is left to say why.
has_proof(_-answer(yes, _, _)).

frontier_finding(Prover, Extras, Answered) -->
    { verdict_finding(Prover, condition, Answered, Plain),
      explained(Prover, Extras, Answered, Plain, Finding)
    },
    [Finding].
