:- module(ti_lemma_run,
          [ plan_run/6                  % +Proof, +Lemma, +Plan, +MaySplit, -Run, -End
          ]).
:- use_module(library(apply), [exclude/3, foldl/4]).
:- use_module(library(assoc), [empty_assoc/1]).
:- use_module(library(lists), [append/3]).
:- use_module(library(ordsets), [ord_add_element/3]).
:- use_module('../../base/budgets', [budget/2]).
:- use_module('../../machine/continuation', [only_sequel/1, overflow_passes/1]).
:- use_module('../../machine/holes', [has_holes/1, has_open_holes/1]).
:- use_module('../../machine/machine', [new_notes/2, notes_answer/1, search/6]).
:- use_module('../sets/call_sets', [set_match/5]).
:- use_module('../sets/cases', [case_sample/2]).
:- use_module('../sets/constraints', [satisfiable/2]).
:- use_module(lemma, [lemma_data/3, lemma_in_scope/5, lemma_predicate/2]).
:- use_module(run_state,
              [ make_run/2, method_data/3, run_constraints/3, run_data/3,
                run_noted/3
              ]).
:- use_module(step, [later_verdict/5, lemma_verdict/5]).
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
    lemma_data(key, Lemma, Subject),
    (   Subject = with_sequel(Key)
    ->  method_data(sequel, Method, Sequel0),
        copy_term(Sequel0, Carried-Sequel)
    ;   Key-Carried-Sequel = Subject-[]-none
    ),
    append(Carried, Args, Terms),
    term_variables(Terms, All),
    exclude(attvar, All, Variables),
    ( has_open_holes(Terms) -> Shared = Variables ; Shared = [] ),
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

watch(Proof, Lemma, Run, Event, Frames, History0, History, Verdict) :-
    event(Event, at(Proof, Lemma, Run, Frames), History0, History, Verdict).

event(mark(ended), _, History, History, found(ended)).
event(mark(answer(Values)), at(proof(Context, Method, _), Lemma, Run, _), History,
      History, found(answered)) :-
    run_data(given, Run, Answers0),
    (   Answers0 == []
    ->  run_data(notes, Run, Notes),
        ( notes_answer(Notes) -> run_noted(strays, Run, true) ; true ),
        ( run_data(generic, Run, true) -> Kinds = [later, answer] ; Kinds = [answer] )
    ;   Kinds = [later]
    ),
    run_data(counters, Run, Counters),
    run_constraints(Context, Run, Constraints),
    foldl(kind_sample(sample(Counters, Values, Constraints)), Kinds, Answers,
          Answers0),
    run_noted(given, Run, Answers),
    method_data(answers, Method, Wanted),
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
    (   lemma_data(key, User, with_sequel(Key)),
        only_sequel(Frames)
    ->  Subject = with_sequel(Key),
        run_data(carried, Run, Carried),
        append(Carried, Args, Terms)
    ;   Subject-Terms = Key-Args
    ),
    (   worth_a_lemma(At, Subject, Call, Before),
        overflow_passes(Frames)
    ->  run_constraints(Context, Run, Constraints),
        Sample = sample([], Terms, Constraints),
        (   lemma_in_scope(Lemmas, User, Subject, Path, Lemma),
            lemma_data(set, Lemma, Set),
            set_match(Context, Set, Sample, Counters, Variables)
        ->  lemma_verdict(At, Lemma, Call, sample(Counters, Variables,
                                                  Constraints), Verdict)
        ;   method_data(peel, Method, none)
        ->  followed(At, Call, Before, Depth, Verdict)
        ;   Verdict = found(wanted(Subject, Path, Sample))
        )
    ;   followed(At, Call, Before, Depth, Verdict)
    ).

worth_a_lemma(at(proof(Context, Method, Lemmas), User, _, _), Subject, Call,
              Before) :-
    Call = call(_, Args, _),
    method_data(peel, Method, Peel),
    (   Peel == none
    ->  lemma_data(key, User, Subject)
    ;   \+ has_open_holes(Args),
        (   lemma_in_scope(Lemmas, User, Subject, nowhere, Hypothesis),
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
    method_data(passes, Method, Passes),
    budget(closure_depth, Deepest),
    (   (   Depth > Deepest + 4 * Passes
        ;   method_data(peel, Method, none),
            lemma_predicate(User, Key),
            Count > Passes
        )
    ->  Verdict = abandon
    ;   Verdict = proceed
    ).
