:- module(ti_lemma_step,
          [ lemma_verdict/5,            % +At, +Lemma, @Call, +Match, -Verdict
            later_verdict/5             % +At, +Lemma, @Call, +Match, -Verdict
          ]).
:- use_module(library(apply), [foldl/4]).
:- use_module(library(lists), [append/3, member/2, nth1/3]).
:- use_module(library(pairs), [pairs_keys/2]).
:- use_module('../../machine/continuation', [answers_pass/3]).
:- use_module('../../machine/machine', [notes_assumed/2]).
:- use_module('../sets/cases', [case_part/3, case_sample/2, set_case/6]).
:- use_module('../sets/relations', [residue_split/3]).
:- use_module(lemma, [lemma_data/3]).
:- use_module(run_state,
              [run_constraints/3, run_data/3, run_noted/3, run_split/2]).

/** <module> A lemma, taken as a single step

At is at(Proof, User, Run, Continuation): the run, of the lemma User, that has
come to a call. The call is replaced by a body that gives one outcome of its
lemma. That body may hold the call again, at a site that run.pl knows:

  - `unseen`, for answers that the lemma does not describe. The call is
    abandoned, so the run goes on only if none of them could stop the search.
  - later(Lemma, Match, Site), for the answers after the first.
*/

%!  lemma_verdict(+At, +Lemma, @Call, +Match, -Verdict) is det.
%
%   Verdict tells the interpreter what to do in the place of Call, which Lemma
%   covers. Match is sample(Counters, Variables, Constraints), of the call.

lemma_verdict(At, Lemma, Call, Match, Verdict) :-
    (   lemma_data(outcomes, Lemma, [])
    ->  endless_verdict(At, Lemma, Call, Verdict)
    ;   next_step(At, Lemma, first, Match, Next),
        (   Next = verdict(Verdict)
        ->  true
        ;   taken(At, Lemma, Call, Match, Next, Kind, Answer)
        ->  outcome_body(Kind, At, Lemma, Call, Match, Answer, Body),
            unseen_if(strays, Lemma, Call, Before),
            Verdict = instead(or(Before, Body))
        ;   endless_verdict(At, Lemma, Call, Verdict)
        )
    ).

%!  later_verdict(+At, +Lemma, @Call, +Match, -Verdict) is det.
%
%   As lemma_verdict/5, on backtracking. One answer stands for all that come
%   after the first. Either what follows comes back from each of them, as if
%   there were none; or there is a first from which it does not, and those
%   before have changed nothing.

later_verdict(At, Lemma, Call, sample(Counters, Variables, _), Verdict) :-
    At = at(proof(Context, _, _), _, Run, _),
    run_constraints(Context, Run, Constraints),
    Match = sample(Counters, Variables, Constraints),
    next_step(At, Lemma, later, Match, Next),
    (   Next = verdict(Verdict)
    ->  true
    ;   taken(At, Lemma, Call, Match, Next, _, Answer)
    ->  run_noted(generic, Run, true),
        Verdict = instead(Answer)
    ;   Verdict = instead(fail)
    ).

% Next is the step that the plan has for this use of Lemma, or the only one
% that is possible. Otherwise it is verdict(Verdict).
next_step(At, Lemma, When, sample(Counters, _, Constraints), Next) :-
    At = at(proof(Context, _, _), _, Run, _),
    (   run_split(Run, _)
    ->  Next = verdict(found(interrupted))
    ;   run_data(script, Run, [Next|Script])
    ->  run_noted(script, Run, Script)
    ;   lemma_data(outcomes, Lemma, Outcomes),
        next_level(Run, Level),
        findall(Index-Set,
                ( nth1(Index, Outcomes, Kind-Set),
                  ( Kind == later -> When == later ; When == first ),
                  set_case(Context, Set, Level, Counters, Constraints, _)
                ),
                Possible),
        pairs_keys(Possible, Found),
        (   ( When == later ; Found == [] )
        ->  Indices = [0|Found]
        ;   Indices = Found
        ),
        (   Indices = [Index]
        ->  Next = step(Index, [])
        ;   run_data(may_split, Run, false)
        ->  Next = verdict(abandon)
        ;   member(_-set(_, _, Relation), Possible),
            residue_split(Relation, Counters, Split)
        ->  Next = verdict(found(split(Split)))
        ;   Next = verdict(found(fork(Indices)))
        )
    ).

% Fails if the step is to no outcome, or to an empty part of one.
taken(at(proof(Context, _, _), _, Run, _), Lemma, Call,
      sample(Counters, Variables, Constraints), Step, Kind,
      unify(Variables, Values, none)) :-
    next_level(Run, Level),
    Step = step(Index, Parts),
    lemma_data(outcomes, Lemma, Outcomes),
    (   nth1(Index, Outcomes, Kind-Set),
        set_case(Context, Set, Level, Counters, Constraints, Whole),
        foldl(nth_part, Parts, Whole, Case),
        case_sample(Case, sample(_, Values, Added))
    ->  logged(Run, Lemma, Call, Step, Case),
        run_data(constraints, Run, Own0),
        append(Added, Own0, Own),
        run_noted(constraints, Run, Own)
    ;   logged(Run, Lemma, Call, Step, none),
        fail
    ).

% Only the answers of the call could stop it, by leading to a cut or an error.
endless_verdict(at(proof(Context, _, _), _, _, Frames), Lemma, Call, Verdict) :-
    lemma_data(id, Lemma, Id),
    lemma_data(strays, Lemma, Strays),
    Call = call(_, _, Site),
    (   (   Strays == false
        ;   lemma_data(key, Lemma, with_sequel(_))
        ;   answers_pass(Context, Call, Frames)
        )
    ->  Verdict = found(endless(Id, Site, Strays))
    ;   Verdict = abandon
    ).

next_level(Run, Level) :-
    run_data(log, Run, Log),
    length([_|Log], Level).

nth_part(Split-Nth, Case, Part) :-
    findall(Each, case_part(Split, Case, Each), Parts),
    nth1(Nth, Parts, Part).

logged(Run, Lemma, call(_, _, Site), Step, Case) :-
    lemma_data(id, Lemma, Id),
    run_data(notes, Run, Notes),
    notes_assumed(Notes, Assumed),
    length(Assumed, Made),
    run_data(log, Run, Log),
    run_noted(log, Run, [used(Id, Site, Step, Made, Case)|Log]).

outcome_body(fails, _, _, _, _, _, fail).
outcome_body(unknown, _, _, call(Key, Args, _), _, _, call(Key, Args, unseen)).
outcome_body(answer, at(_, _, _, Frames), Lemma, Call, Match, Answer,
             or(Answer, After)) :-
    Call = call(Key, Args, Site),
    lemma_data(outcomes, Lemma, Outcomes),
    (   lemma_data(more, Lemma, false),
        memberchk(later-_, Outcomes)
    ->  (   once(( member(Frame, Frames), remembers_answers(Frame) ))
        ->  After = call(Key, Args, unseen)
        ;   After = call(Key, Args, later(Lemma, Match, Site))
        )
    ;   unseen_if(more, Lemma, Call, After)
    ).

unseen_if(Flag, Lemma, call(Key, Args, _), Body) :-
    (   lemma_data(Flag, Lemma, true)
    ->  Body = call(Key, Args, unseen)
    ;   Body = fail
    ).

% Here an answer leaves a trace, even if what follows it comes back.
remembers_answers(collect(_, _, _)).
remembers_answers(soft_commit(_, _)).
