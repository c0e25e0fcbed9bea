:- module(ti_lemma_run,
          [ make_method/2,              % +Fields, -Method
            method_data/3,              % ?Field, +Method, ?Value
            plan_run/6,                 % +Proof, +Lemma, +Plan, +MaySplit, -Run, -End
            run_data/3,                 % ?Field, +Run, ?Value
            run_constraints/3,          % +Context, +Run, -Constraints
            run_split/2                 % +Run, -Split
          ]).
:- use_module(library(apply), [exclude/3, foldl/4]).
:- use_module(library(assoc), [empty_assoc/1]).
:- use_module(library(lists), [append/3, member/2, nth1/3]).
:- use_module(library(ordsets), [ord_add_element/3]).
:- use_module(library(pairs), [pairs_keys/2]).
:- use_module(library(record), [(record)/1, op(_, _, record)]).
:- use_module('../../base/budgets', [budget/2]).
:- use_module('../../machine/continuation',
              [answers_pass/3, only_sequel/1, overflow_passes/1]).
:- use_module('../../machine/holes', [has_holes/1, has_open_holes/1]).
:- use_module('../../machine/machine',
              [ new_notes/2, notes_answer/1, notes_assumed/2, notes_split/2,
                search/6
              ]).
:- use_module('../sets/call_sets', [set_match/5]).
:- use_module('../sets/cases',
              [case_part/3, case_sample/2, set_case/6, split_level/2]).
:- use_module('../sets/constraints', [satisfiable/2, with_assumptions/4]).
:- use_module('../sets/relations', [residue_split/3]).
:- use_module(lemma, [lemma_data/3, lemma_in_scope/5]).
:- use_module(unfolding, [call_entered/4, needs_lemma/4]).

/** <module> One run of the interpreter, for one case of a lemma

The call that a case stands for is followed, and each call inside it that a
lemma covers is taken as a single step.

A *plan* says which run this is: plan(Case, Choices, Script). Choices are the
outcomes of the first comparisons that cannot be decided. Script has, for each
of the first lemmas that are used, step(Index, Parts): which of its outcomes it
has (0 for none), and which part of that, as a list of Split-Nth. Runs whose plans begin
alike go alike until the plans differ, so plans form a tree of cases.
*/

%!  make_method(+Fields, -Method) is det.
%!  method_data(?Field, +Method, ?Value) is nondet.
%
%   A method has these fields:
%
%     - peel
%       `none` to use no lemma but the set itself, or as in needs_lemma/4.
%     - reach
%       As in set_widened/6: what a set grows by before another is made.
%     - answers
%       Which answers of a helper its lemma describes: the `first`, the `last`
%       that is found, or `all`.
%     - passes
%       How many calls of the set's predicate may lie outside it, on the way
%       from one of its calls to the next.
%     - sequel
%       Variables-Body. Body is run after each answer, and the values of
%       Variables come first in each member of the set.

:- record method(peel=none, reach=types, answers=first, passes=0, sequel=[]-none).

%!  run_data(?Field, +Run, ?Value) is nondet.
%
%   What a run has seen: the interpreter's `notes`; the `counters` of the call;
%   its `log`, latest first, of used(Id, Site, Step, ChoicesMade, Case); the
%   answers `given`, latest first, each Kind-Sample; and whether it had `strays`
%   before the first of them.

:- record run(notes, counters, carried, may_split, script, constraints, log=[],
              given=[], strays=false, generic=false).

%!  plan_run(+Proof, +Lemma, +Plan, +MaySplit, -Run, -End) is semidet.
%
%   Proof is proof(Context, Method, Lemmas). Fails if Plan has no calls. End is
%
%     - endless(Id, Site, Strays)
%       The run has made a call that, by that lemma, does not end.
%     - ended, answered, stopped
%       It has ended; has given as many answers as matter; cannot go on.
%     - fork(Indices), split(Split)
%       It has come to a lemma of which these outcomes are possible, or one
%       whose outcome Split would tell.
%     - wanted(Key, Path, Sample)
%       It has come to a call that needs a lemma, and has none.
%     - interrupted
%       It has left a branch that a split would let it follow.

plan_run(Proof, Lemma, plan(Case, Choices, Script), MaySplit, Run, End) :-
    Proof = proof(Context, Method, _),
    case_sample(Case, sample(Counters, Terms, Constraints)),
    satisfiable(Context, Constraints),
    method_sequel(Method, Sequel0),
    copy_term(Sequel0, Carried-Sequel),
    append(Carried, Args, Terms),
    term_variables(Terms, All),
    exclude(attvar, All, Variables),
    ( has_open_holes(Terms) -> Shared = Variables ; Shared = [] ),
    lemma_data(key, Lemma, Key),
    lemma_data(aim, Lemma, Aim),
    aim_body(Aim, call(Key, Args, none), Variables, Body),
    new_notes(Choices, Notes),
    make_run([ notes(Notes), counters(Counters), carried(Carried),
               may_split(MaySplit), script(Script), constraints(Constraints)
             ], Run),
    (   search(Context, Body, watch(Proof, Lemma, Run), outside,
               options(Shared, Notes, Sequel), Found)
    ->  End = Found
    ;   End = stopped
    ).

aim_body(endless, Call, _, Call).
aim_body(outcomes, Call, Variables,
         or(and(Call, mark(answer(Variables))), mark(ended))).

%!  run_constraints(+Context, +Run, -Constraints) is det.
%
%   Constraints are all that Run has assumed of its parameters.

run_constraints(Context, Run, Constraints) :-
    run_constraints(Run, Own),
    run_notes(Run, Notes),
    notes_assumed(Notes, Assumed),
    with_assumptions(Context, Assumed, Own, Constraints).

%!  run_split(+Run, -Split) is semidet.
%
%   Run may be split, and Split would have decided a step of it.

run_split(Run, Split) :-
    run_may_split(Run, true),
    run_notes(Run, Notes),
    notes_split(Notes, Split),
    ( Split = either(_, _) -> true ; split_level(Split, _) ).

watch(Proof, Lemma, Run, Event, Frames, History0, History, Verdict) :-
    event(Event, at(Proof, Lemma, Run, Frames), History0, History, Verdict).

event(mark(ended), _, History, History, found(ended)).
event(mark(answer(Values)), at(proof(Context, Method, _), Lemma, Run, _), History,
      History, found(answered)) :-
    run_given(Run, Answers0),
    (   Answers0 == []
    ->  run_notes(Run, Notes),
        ( notes_answer(Notes) -> nb_set_strays_of_run(true, Run) ; true ),
        ( run_generic(Run, true) -> Kinds = [later, answer] ; Kinds = [answer] )
    ;   Kinds = [later]
    ),
    run_counters(Run, Counters),
    run_constraints(Context, Run, Constraints),
    foldl(kind_sample(sample(Counters, Values, Constraints)), Kinds, Answers,
          Answers0),
    nb_set_given_of_run(Answers, Run),
    method_answers(Method, Wanted),
    length(Answers, Count),
    budget(lemma_answers, Most),
    (   Count > Most
    ;   Wanted \== last,
        lemma_data(more, Lemma, true)
    ;   Wanted == first,
        Answers0 \== []
    ).
event(call(Key, Args, Site), At, History0, History, Verdict) :-
    Call = call(Key, Args, Site),
    (   Site == unseen
    ->  History = History0,
        Verdict = abandon
    ;   Site = later(Lemma, Match, First)
    ->  History = History0,
        later_verdict(At, Lemma, call(Key, Args, First), Match, Verdict)
    ;   History0 == outside
    ->  empty_assoc(Nothing),
        call_entered(Call, Nothing, Running, _),
        History = inside(Running, 0, []),
        Verdict = proceed
    ;   History0 = inside(Running0, Depth0, Path0),
        call_entered(Call, Running0, Running, Before),
        Before = Count-_,
        Depth is Depth0 + sign(Count),
        ord_add_element(Path0, Site, Path),
        History = inside(Running, Depth, Path),
        inner_call(At, Call, Before, Depth, Path, Verdict)
    ).

kind_sample(Sample, Kind) -->
    [Kind-Sample].

inner_call(At, Call, Before, Depth, Path, Verdict) :-
    At = at(proof(Context, Method, Lemmas), User, Run, Frames),
    Call = call(Key, Args, _),
    (   worth_a_lemma(At, Call, Before),
        overflow_passes(Frames)
    ->  run_carried(Run, Carried),
        append(Carried, Args, Terms),
        run_constraints(Context, Run, Constraints),
        Sample = sample([], Terms, Constraints),
        (   lemma_in_scope(Lemmas, User, Key, Path, Lemma),
            lemma_data(set, Lemma, Set),
            set_match(Context, Set, Sample, Counters, Variables)
        ->  lemma_verdict(At, Lemma, Call, sample(Counters, Variables,
                                                  Constraints), Verdict)
        ;   method_peel(Method, none)
        ->  followed(At, Call, Before, Depth, Verdict)
        ;   Verdict = found(wanted(Key, Path, Sample))
        )
    ;   followed(At, Call, Before, Depth, Verdict)
    ).

worth_a_lemma(at(proof(Context, Method, Lemmas), User, _, Frames), Call,
              Before) :-
    Call = call(Key, Args, _),
    method_peel(Method, Peel),
    (   Peel == none
    ->  lemma_data(key, User, Key),
        ( method_sequel(Method, _-none) -> true ; only_sequel(Frames) )
    ;   \+ has_open_holes(Args),
        (   lemma_in_scope(Lemmas, User, Key, nowhere, Hypothesis),
            (   lemma_data(aim, Hypothesis, endless)
            ;   has_holes(Args)
            ;   lemma_data(set, Hypothesis, set(_, [], _))
            )
        ->  true
        ;   needs_lemma(Context, Peel, Call, Before)
        )
    ).

followed(at(proof(_, Method, _), User, _, _), call(Key, _, _), Count-_, Depth,
         Verdict) :-
    method_passes(Method, Passes),
    budget(closure_depth, Deepest),
    (   (   Depth > Deepest + 4 * Passes
        ;   method_peel(Method, none),
            lemma_data(key, User, Key),
            Count > Passes
        )
    ->  Verdict = abandon
    ;   Verdict = proceed
    ).

% Match is sample(Counters, Variables, Constraints), of the call.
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

% One answer stands for all that come after the first. Either what follows comes
% back from each of them, as if there were none; or there is a first from which
% it does not, and those before have changed nothing.
later_verdict(At, Lemma, Call, sample(Counters, Variables, _), Verdict) :-
    At = at(proof(Context, _, _), _, Run, _),
    run_constraints(Context, Run, Constraints),
    Match = sample(Counters, Variables, Constraints),
    next_step(At, Lemma, later, Match, Next),
    (   Next = verdict(Verdict)
    ->  true
    ;   taken(At, Lemma, Call, Match, Next, _, Answer)
    ->  nb_set_generic_of_run(true, Run),
        Verdict = instead(Answer)
    ;   Verdict = instead(fail)
    ).

% Next is the step that the plan has for this use of Lemma, or the only one
% that is possible. Otherwise it is verdict(Verdict).
next_step(At, Lemma, When, sample(Counters, _, Constraints), Next) :-
    At = at(proof(Context, _, _), _, Run, _),
    (   run_split(Run, _)
    ->  Next = verdict(found(interrupted))
    ;   run_script(Run, [Next|Script])
    ->  nb_set_script_of_run(Script, Run)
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
        ;   run_may_split(Run, false)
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
        run_constraints(Run, Own0),
        append(Added, Own0, Own),
        nb_set_constraints_of_run(Own, Run)
    ;   logged(Run, Lemma, Call, Step, none),
        fail
    ).

% Only the answers of the call could stop it, by leading to a cut or an error.
endless_verdict(at(proof(Context, Method, _), _, _, Frames), Lemma, Call,
                Verdict) :-
    lemma_data(id, Lemma, Id),
    lemma_data(strays, Lemma, Strays),
    Call = call(_, _, Site),
    (   (   Strays == false
        ;   \+ method_sequel(Method, _-none)
        ;   answers_pass(Context, Call, Frames)
        )
    ->  Verdict = found(endless(Id, Site, Strays))
    ;   Verdict = abandon
    ).

next_level(Run, Level) :-
    run_log(Run, Log),
    length([_|Log], Level).

nth_part(Split-Nth, Case, Part) :-
    findall(Each, case_part(Split, Case, Each), Parts),
    nth1(Nth, Parts, Part).

logged(Run, Lemma, call(_, _, Site), Step, Case) :-
    lemma_data(id, Lemma, Id),
    run_notes(Run, Notes),
    notes_assumed(Notes, Assumed),
    length(Assumed, Made),
    run_log(Run, Log),
    nb_set_log_of_run([used(Id, Site, Step, Made, Case)|Log], Run).

% A call at the site `unseen` is abandoned: the interpreter goes on only if no
% answer of it could stop the search.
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
