:- module(ti_induction,
          [ lemma_findings/3            % +Proof, +Lemma, -Findings
          ]).
:- use_module(library(apply), [foldl/4, maplist/3]).
:- use_module(library(lists), [append/3, member/2, reverse/2]).
:- use_module(library(solution_sequences), [call_nth/2]).
:- use_module('../../base/budgets', [budget/2]).
:- use_module('../../machine/machine', [notes_answer/1]).
:- use_module('../sets/cases', [case_part/3, set_case/6, split_level/2]).
:- use_module('../sets/constraints', [satisfiable/2]).
:- use_module(lemma, [lemma_data/3]).
:- use_module(run, [plan_run/6]).
:- use_module(run_state,
              [method_data/3, run_constraints/3, run_data/3, run_split/2]).

/** <module> The induction step of a lemma

Every call of the lemma's set is followed, case by case, with the lemmas taken
for granted of the calls inside it. If each lemma already says all that is found
for it, they are all true, by induction on the length of the search: a search
that ends is longer than that of any call inside it. No measure is needed, as a
lemma claims nothing of a search that does not end, but that it does no harm.
*/

%!  lemma_findings(+Proof, +Lemma, -Findings) is semidet.
%
%   Findings are what Lemma must say: outcome(Kind, Sample, Origin), where
%   Origin is `base` if no lemma was used and else `step`, `strays` and `more`;
%   what its proof needs: wanted(Key, Path, Sample); and what that
%   has used: uses(Id-Site). Fails if its aim is `endless` and a case ends.

lemma_findings(Proof, Lemma, Findings) :-
    Proof = proof(Context, Method, _),
    lemma_data(set, Lemma, Set),
    set_case(Context, Set, 0, [], [], Case),
    (   method_data(peel, Method, none)
    ->  budget(closure_splits, Splits)
    ;   budget(lemma_splits, Splits)
    ),
    plan_findings(Proof, Lemma, Splits, plan(Case, [], []), Findings, []).

plan_findings(Proof, Lemma, Splits, Plan) -->
    (   { ( Splits > 0 -> MaySplit = true ; MaySplit = false ),
          plan_run(Proof, Lemma, Plan, MaySplit, Run, End)
        }
    ->  { arg(1, Proof, Context),
          run_constraints(Context, Run, Constraints)
        },
        (   { \+ satisfiable(Context, Constraints) }
        ->  (   { run_data(log, Run, []) }
            ->  []
            ;   run_findings(Proof, Lemma, Run, impossible, Constraints)
            )
        ;   { further_plans(Proof, Run, End, Plan, Plans) }
        ->  { Fewer is Splits - 1 },
            foldl(plan_findings(Proof, Lemma, Fewer), Plans)
        ;   run_findings(Proof, Lemma, Run, End, Constraints)
        )
    ;   []
    ).

% Without lemmas, a run that arrives is good enough, whatever it has left out.
further_plans(proof(_, Method, _), Run, End, Plan, Plans) :-
    run_data(log, Run, Latest),
    reverse(Latest, Log),
    (   End = fork(Indices)
    ->  findall(Each, forked(Indices, Log, Plan, Each), Plans)
    ;   End = split(Split)
    ->  split_plans(Split, Log, Plan, Plans)
    ;   run_split(Run, Split),
        \+ ( End = endless(_, _, _), method_data(peel, Method, none) ),
        split_plans(Split, Log, Plan, Plans)
    ).

forked(Indices, Log, plan(Case, Choices, _), plan(Case, Choices, Script)) :-
    member(Index, Indices),
    log_script(Log, [step(Index, [])], Script).

log_script(Log, Last, Script) :-
    maplist(arg(3), Log, Steps),
    append(Steps, Last, Script).

% After the point that is split other questions may come, so all that was chosen
% after it is chosen anew.
split_plans(either(_, _), Log, plan(Case, Choices, _), Plans) :-
    !,
    log_script(Log, [], Script),
    findall(plan(Case, More, Script),
            ( member(Choice, [false, true]), append(Choices, [Choice], More) ),
            Plans).
split_plans(Split, Log, plan(Case, Choices0, _), Plans) :-
    split_level(Split, Level),
    (   Level =:= 0
    ->  findall(plan(Part, [], []), case_part(Split, Case, Part), Plans)
    ;   length(Upto, Level),
        append(Upto, _, Log),
        append(Before, [used(_, _, step(Index, Parts0), Made, Answer)], Upto),
        length(Choices, Made),
        append(Choices, _, Choices0),
        findall(plan(Case, Choices, Script),
                ( call_nth(case_part(Split, Answer, _), Nth),
                  append(Parts0, [Split-Nth], Parts),
                  log_script(Before, [step(Index, Parts)], Script)
                ),
                Plans)
    ),
    Plans \== [].

% A lemma that is used may never come back, and then no later step happens. So
% what the run has given until then counts, even if the rest is impossible.
run_findings(Proof, Lemma, Run, End, Constraints) -->
    { run_data(log, Run, Log),
      ( Log == [] -> Origin = base ; Origin = step ),
      run_data(notes, Run, Notes),
      (   ( notes_answer(Notes) ; End = endless(_, _, true) )
      ->  Unseen = true
      ;   Unseen = false
      )
    },
    foldl(used, Log),
    (   { End = wanted(_, _, _) }
    ->  [End]
    ;   { run_data(given, Run, Answers),
          Answers \== [],
          run_data(strays, Run, Strays)
        }
    ->  answer_findings(Proof, Origin, End, Answers),
        flag(strays, Strays),
        flag(more, Unseen),
        ( { complete(End) } -> [] ; [more] )
    ;   { End \== ended, complete(End) }
    ->  flag(strays, Unseen)
    ;   { lemma_data(aim, Lemma, outcomes),
          run_data(counters, Run, Counters),
          ( End-Unseen == ended-false -> Kind = fails ; Kind = unknown )
        },
        [outcome(Kind, sample(Counters, [], Constraints), Origin)],
        ( { Log == [] } -> [] ; flag(strays, Unseen) )
    ),
    ( { End = endless(Id, Site, _) } -> [uses(Id-Site)] ; [] ).

answer_findings(Proof, Origin, End, Answers) -->
    (   { arg(2, Proof, Method),
          method_data(answers, Method, last)
        }
    ->  (   { End \== ended, complete(End) }
        ->  [strays]
        ;   { Answers = [_-Last|Earlier] },
            answer_finding(Proof, Origin, answer-Last),
            ( { Earlier == [] } -> [] ; [strays] )
        )
    ;   foldl(answer_finding(Proof, Origin), Answers)
    ).

answer_finding(proof(Context, Method, _), Origin, Kind-Sample) -->
    (   { Sample = sample(_, _, Constraints),
          \+ satisfiable(Context, Constraints)
        }
    ->  []
    ;   { Kind == later,
          method_data(answers, Method, first)
        }
    ->  [more]
    ;   [outcome(Kind, Sample, Origin)]
    ).

complete(ended).
complete(endless(_, _, _)).
complete(impossible).

used(used(Id, Site, _, _, _)) -->
    [uses(Id-Site)].

flag(Name, true) -->
    [Name].
flag(_, false) -->
    [].
