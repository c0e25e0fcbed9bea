:- module(ti_machine,
          [ search/6,                   % +Context, +Call, :Watch, +History,
                                        % +Options, -Result
            solve/4,                    % +Context, +Body, :Watch, :Stop
            new_notes/2,                % +Choices, -Notes
            notes_answer/1,             % +Notes
            notes_abandoned/1,          % +Notes
            notes_assumed/2,            % +Notes, -Pairs
            notes_split/2               % +Notes, -Split
          ]).
:- use_module(library(record), [(record)/1, op(_, _, record)]).
:- use_module('../builtins/tables', [comparison/1]).
:- use_module('../ir/program', [program_definition/3]).
:- use_module(builtins, [builtin_body/3, error_body/3]).
:- use_module(context,
              [ context_is_run/1, context_program/2, key_goal/3, key_meaning/3,
                spend/2, spend_on/2
              ]).
:- use_module(continuation, [answers_pass/3, overflow_passes/1, remainder/3]).
:- use_module(effects/constraints, [postponed_bounds/3]).
:- use_module(effects/database, [changed_clause/4]).
:- use_module(effects/bags, [bag_add/2, bag_items/2, new_bag/1, spoil_bag/1]).
:- use_module(goals, [called_body/5, variable_goal/3]).
:- use_module(holes,
              [decide/2, exact_unify/2, has_open_holes/1, make_hole/2, undecided/0]).
:- use_module(index, [matching_clause/5]).
:- use_module(models, [exact_call/2]).

:- meta_predicate
    search(+, +, 5, +, +, -),
    solve(+, +, 5, 2).

/** <module> Prolog's search, step by step

An interpreter for `Call, false` that visits the same calls in the same order
as Prolog. Its choice points are Prolog's own, and continuation.pl has its
frames. Where it cannot tell what happens next it *stops*.

In a refutation it has one liberty. It may *abandon* such a branch, as if it had
failed, provided that all that remains to be done on the branch is error-free.
The real search then either stays in that branch for ever, or comes back just as
the interpreter does. So if the search arrives at a call, the real one either
arrives there too or does not end.
*/

:- record machine(context, watch, stop, shared=[], notes, result).
:- record notes(answered, skipped, asked_split, choices, assumed=[]).

%!  search(+Context, +Call, :Watch, +History, +Options, -Result) is semidet.
%
%   Searches for the answers of the body Call. Before the clauses of each
%   predicate are tried, it asks
%
%       call(Watch, call(Key, Args, Site), Continuation, History0, History,
%            Verdict)
%
%   where History0 is what Watch made of the calls that this one is inside.
%   Verdict is `proceed`, `abandon`, found(Result), or instead(Body) to run
%   Body in the place of the call. A tabled call is never entered: Watch gets
%   tabled(Call), and finds a Result or fails. At the body mark(Tag) it gets
%   that, and may find a Result, proceed or fail. Options is
%   options(Shared, Notes, Sequel): Shared holds the variables that may also
%   occur in holes, and Sequel is `none`, `query` if Call is the whole query,
%   or a body to run after each answer, in which a cut stops the search.
%   Fails if the search ends or stops without a Result.

search(Context, Call, Watch, History, options(Shared, Notes, Sequel), Result) :-
    make_machine([ context(Context), watch(Watch), stop(give_up), shared(Shared),
                   notes(Notes), result(Result)
                 ],
                 Machine),
    (   Sequel == none
    ->  Frames = []
    ;   Sequel == query
    ->  Frames = [query]
    ;   Frames = [sequel(Sequel, History)]
    ),
    catch(opaque(Call, History, Frames, Machine), ti_refute(stopped), fail),
    !.

give_up(_, _) :-
    throw(ti_refute(stopped)).

%!  solve(+Context, +Body, :Watch, :Stop) is nondet.
%
%   Succeeds for each answer of Body, in the Context of a run. Body may also be
%   clauses(Call), to search the clauses of a tabled Call.
%
%   Watch is as for search/6. It also gets tabled(Call), constraint(Call), and
%   builtin(Call) for one that is not known here. To these it may answer
%   instead(Body) once for each branch, or stop(Why).
%
%   Where the search stops, call(Stop, Why, Continuation) throws or fails. Why
%   is raised(Ball), cyclic(Site) or unknown(Site).

solve(Context, Body, Watch, Stop) :-
    make_machine([context(Context), watch(Watch), stop(Stop)], Machine),
    opaque(Body, none, [exit], Machine).

%!  new_notes(+Choices, -Notes) is det.
%!  notes_answer(+Notes) is semidet.
%!  notes_abandoned(+Notes) is semidet.
%!  notes_assumed(+Notes, -Pairs) is det.
%!  notes_split(+Notes, -Split) is semidet.
%
%   Notes tell whether a search may have given an answer, whether it has
%   abandoned a branch, and the first split that would have decided a step.
%   Choices are the answers, `true` or `false`, to assume for the first
%   comparisons that cannot be decided. Pairs has Question-Answer for those.

new_notes(Choices, Notes) :-
    make_notes([choices(Choices)], Notes).

notes_answer(Notes) :-
    notes_answered(Notes, Answered),
    Answered == true.

notes_abandoned(Notes) :-
    notes_skipped(Notes, Skipped),
    Skipped == true.

notes_split(Notes, Split) :-
    notes_asked_split(Notes, Asked),
    nonvar(Asked),
    Split = Asked.

note_answer(Machine) :-
    machine_notes(Machine, Notes),
    nb_set_answered_of_notes(true, Notes).

note_split(Machine, Split) :-
    machine_notes(Machine, Notes),
    (   ( Split == none ; Split == cyclic ; notes_split(Notes, _) )
    ->  true
    ;   nb_set_asked_split_of_notes(Split, Notes)
    ).

assumed(Machine, Question, Answer) :-
    machine_notes(Machine, Notes),
    notes_assumed(Notes, Assumed),
    (   memberchk(Question-Known, Assumed)
    ->  Answer = Known
    ;   notes_choices(Notes, [Answer|Later]),
        nb_set_choices_of_notes(Later, Notes),
        nb_set_assumed_of_notes([Question-Answer|Assumed], Notes)
    ).

stop(Why, Frames, Machine) :-
    machine_stop(Machine, Stop),
    call(Stop, Why, Frames),
    fail.

continue([], Machine) :-
    note_answer(Machine),
    fail.
continue([Frame|Frames], Machine) :-
    frame(Frame, Frames, Machine).

frame(exit, _, _).
frame(query, _, Machine) :-
    continue([], Machine).
frame(goal(Body, Env), Frames, Machine) :-
    goal(Body, Env, Frames, Machine).
frame(sequel(Body, History), Frames, Machine) :-
    goal(Body, env(outside, History), Frames, Machine).
frame(commit(Choice), Frames, Machine) :-
    prolog_cut_to(Choice),
    continue(Frames, Machine).
frame(soft_commit(_, Flag), Frames, Machine) :-
    nb_setarg(1, Flag, true),
    continue(Frames, Machine).
frame(catcher(_, _, _, _), Frames, Machine) :-
    continue(Frames, Machine).
frame(collect(Template, Bag, _), _, Machine) :-
    (   has_open_holes(Template)
    ->  spoil_bag(Bag)
    ;   machine_context(Machine, Context),
        spend_on(Context, Template),
        bag_add(Bag, Template)
    ),
    fail.

opaque(Body, History, Frames, Machine) :-
    prolog_current_choice(Cut),
    goal(Body, env(Cut, History), Frames, Machine).

goal(true, _, Frames, Machine) :-
    continue(Frames, Machine).
goal(cut(Site), env(Cut, _), Frames, Machine) :-
    (   Cut == outside
    ->  stop(unknown(Site), Frames, Machine)
    ;   prolog_cut_to(Cut),
        continue(Frames, Machine)
    ).
goal(unify(X, Y, Site), Env, Frames, Machine) :-
    decide(unify(X, Y, Machine), Outcome),
    (   Outcome = undecided(Split)
    ->  abandon(Split, Site, [goal(unify(X, Y, Site), Env)|Frames], Machine)
    ;   continue(Frames, Machine)
    ).
goal(and(A, B), Env, Frames, Machine) :-
    (   variable_goal(and(A, B), Closure, Extra)
    ->  machine_context(Machine, Context),
        B = unknown(_, Site),
        (   called_body(Context, Closure, Extra, Site, Body)
        ->  goal(Body, Env, Frames, Machine)
        ;   goal(B, Env, Frames, Machine)
        )
    ;   A = call(clpfd:_, _, _),
        machine_context(Machine, Context),
        postponed_bounds(Context, and(A, B), Body)
    ->  goal(Body, Env, Frames, Machine)
    ;   goal(A, Env, [goal(B, Env)|Frames], Machine)
    ).
goal(or(A, B), Env, Frames, Machine) :-
    machine_context(Machine, Context),
    spend(Context, 1),
    (   goal(A, Env, Frames, Machine)
    ;   goal(B, Env, Frames, Machine)
    ).
goal(if(C, T, E), Env, Frames, Machine) :-
    Env = env(_, History),
    prolog_current_choice(Choice),
    (   opaque(C, History, [commit(Choice), goal(T, Env)|Frames], Machine)
    ;   goal(E, Env, Frames, Machine)
    ).
goal(soft_if(C, T, E), Env, Frames, Machine) :-
    Env = env(_, History),
    Flag = met(_),
    prolog_current_choice(Choice),
    (   opaque(C, History, [soft_commit(Choice, Flag), goal(T, Env)|Frames],
               Machine)
    ;   arg(1, Flag, Met),
        Met \== true,
        goal(E, Env, Frames, Machine)
    ).
goal(not(G), Env, Frames, Machine) :-
    goal(if(G, fail, true), Env, Frames, Machine).
goal(scope(G), env(_, History), Frames, Machine) :-
    opaque(G, History, Frames, Machine).
goal(findall(Template, G, List), Env, Frames, Machine) :-
    Env = env(_, History),
    new_bag(Bag),
    (   \+ may_be_list(List)
    ->  stop(unknown(none), Frames, Machine)
    ;   prolog_current_choice(Choice),
        (   opaque(G, History, [collect(Template, Bag, Choice)|Frames], Machine)
        ;   bag_items(Bag, Found)
        ->  goal(unify(List, Found, none), Env, Frames, Machine)
        ;   abandon(none, none, [goal(findall(Template, G, List), Env)|Frames],
                    Machine)
        )
    ).
goal(catch(G, Ball, Recovery), Env, Frames, Machine) :-
    Env = env(_, History),
    copy_term(Ball, Original),
    Slot = thrown(_),
    (   may_recover(Recovery)
    ->  true
    ;   stop(unknown(none), Frames, Machine)
    ),
    (   prolog_current_choice(Choice),
        opaque(G, History, [catcher(Ball, Original, Choice, Slot)|Frames],
               Machine)
    ;   arg(1, Slot, Thrown),
        nonvar(Thrown),
        goal(and(unify(Ball, Thrown, none), scope(Recovery)), Env, Frames, Machine)
    ).
goal(throw(Ball), _, Frames, Machine) :-
    raise(Ball, Frames, Machine).
goal(approx(Body), Env, Frames, Machine) :-
    (   exact_call(approx(Body), Call)
    ->  goal(Call, Env, Frames, Machine)
    ;   stop(unknown(none), Frames, Machine)
    ).
goal(unknown(_, Site), _, Frames, Machine) :-
    stop(unknown(Site), Frames, Machine).
goal(call(Key, Args, Site), Env, Frames, Machine) :-
    machine_context(Machine, Context),
    key_meaning(Context, Key, Meaning),
    called(Meaning, call(Key, Args, Site), Env, Frames, Machine).
goal(mark(Tag), env(_, History), Frames, Machine) :-
    machine_context(Machine, Context),
    spend(Context, 1),
    machine_watch(Machine, Watch),
    call(Watch, mark(Tag), Frames, History, _, Verdict),
    (   Verdict = found(Result)
    ->  machine_result(Machine, Result)
    ;   continue(Frames, Machine)
    ).
goal(clauses(Call), env(_, History), Frames, Machine) :-
    machine_context(Machine, Context),
    context_program(Context, Program),
    arg(1, Call, Key),
    program_definition(Program, Key, clauses(_, Clauses)),
    resolve(clauses(Clauses), Call, History, Frames, Machine).

called(opaque, call(_, _, Site), _, Frames, Machine) :-
    stop(unknown(Site), Frames, Machine).
called(facts, Call, Env, Frames, Machine) :-
    verdict(abandon, Call, Env, Frames, Machine).
called(tabled, Call, Env, Frames, Machine) :-
    consult_watch(tabled(Call), Env, Frames, Machine).
called(constraint, Call, Env, Frames, Machine) :-
    consult_watch(constraint(Call), Env, Frames, Machine).
called(builtin(Indicator), Call, Env, Frames, Machine) :-
    machine_context(Machine, Context),
    Call = call(_, Args, Site),
    key_goal(Indicator, Args, Goal),
    decide(builtin_body(Context, Goal, Body), Outcome),
    (   Outcome == true
    ->  sited(Body, Site, Sited),
        goal(Sited, Env, Frames, Machine)
    ;   Outcome = undecided(either(Question, Wanted)),
        Indicator = Name/2,
        comparison(Name),
        assumed(Machine, Question, Answer)
    ->  Answer == Wanted,
        continue(Frames, Machine)
    ;   error_body(Context, Goal, Throw)
    ->  goal(Throw, Env, Frames, Machine)
    ;   Outcome == undecided(none),
        context_is_run(Context)
    ->  consult_watch(builtin(Call), Env, Frames, Machine)
    ;   Outcome = undecided(Split),
        abandon(Split, Site, [goal(Call, Env)|Frames], Machine)
    ).
called(clauses(Clauses), Call, Env, Frames, Machine) :-
    entered(clauses(Clauses), Call, Env, Frames, Machine).
called(changed, Call, Env, Frames, Machine) :-
    entered(changed, Call, Env, Frames, Machine).

entered(Source, Call, Env, Frames, Machine) :-
    machine_context(Machine, Context),
    machine_watch(Machine, Watch),
    Call = call(_, Args, _),
    spend_on(Context, Args),
    Env = env(_, History0),
    call(Watch, Call, Frames, History0, History, Verdict),
    (   Verdict == proceed
    ->  resolve(Source, Call, History, Frames, Machine)
    ;   Verdict = instead(Body)
    ->  opaque(Body, History, Frames, Machine)
    ;   verdict(Verdict, Call, Env, Frames, Machine)
    ).

% A refutation stops at what its watch does not settle.
consult_watch(Event, Env, Frames, Machine) :-
    machine_context(Machine, Context),
    machine_watch(Machine, Watch),
    arg(1, Event, Call),
    Env = env(_, History),
    (   context_is_run(Context)
    ->  call(Watch, Event, Frames, History, _, Verdict)
    ;   call(Watch, Event, Frames, History, _, found(Found))
    ->  Verdict = found(Found)
    ;   Verdict = stop(unknown(none))
    ),
    verdict(Verdict, Call, Env, Frames, Machine).

verdict(found(Result), _, _, _, Machine) :-
    machine_result(Machine, Result).
verdict(abandon, Call, Env, Frames, Machine) :-
    Call = call(_, _, Site),
    abandon(none, Site, [goal(Call, Env)|Frames], Machine).
verdict(instead(Body), _, env(_, History), Frames, Machine) :-
    opaque(Body, History, Frames, Machine).
verdict(stop(Why), _, _, Frames, Machine) :-
    stop(Why, Frames, Machine).

% What a built-in does is, for the user, done where that is called.
sited(call(Key, Args, _), Site, call(Key, Args, Site)) :- !.
sited(unify(X, Y, _), Site, unify(X, Y, Site)) :- !.
sited(Body, _, Body).

resolve(Source, call(Key, Args, Site), History, Frames, Machine) :-
    machine_context(Machine, Context),
    prolog_current_choice(Cut),
    (   Source = clauses(Clauses)
    ->  matching_clause(Context, Key, Clauses, Args, Clause)
    ;   changed_clause(Context, Key, Args, Clause)
    ),
    Clause = clause(Head0, Body0, _),
    spend_on(Context, Head0-Body0),
    copy_term(Head0-Body0, Head-Body),
    Env = env(Cut, History),
    goal(unify(Head, Args, Site), Env, [goal(Body, Env)|Frames], Machine).

% A variable that may occur in a hole must not come to hold that hole.
unify(X, Y, Machine) :-
    exact_unify(X, Y),
    machine_shared(Machine, Shared),
    (   has_open_holes(Shared)
    ->  undecided
    ;   true
    ).

% Whether findall/3 objects to a result that is no list depends on the system.
may_be_list(List) :-
    (   var(List)
    ->  true
    ;   List == []
    ->  true
    ;   List = [_|Tail],
        may_be_list(Tail)
    ).

% Some versions of SWI-Prolog check the recovery before they call the goal.
may_recover(Recovery) :-
    (   variable_goal(Recovery, Closure, _)
    ->  strip_module(Closure, _, Goal),
        callable(Goal)
    ;   Recovery \= call(system:'$raise'/0, _, _)
    ).

% A hook of the system may put a backtrace in the context of an error.
raise(Thrown, Frames, Machine) :-
    copy_term(Thrown, Copy),
    (   Copy = error(Formal, Where),
        unifiable(Where, context(_, _), _)
    ->  make_hole(any, Unknown),
        Ball = error(Formal, Unknown)
    ;   Ball = Copy
    ),
    unwind(Frames, Ball, Frames, Machine).

% Prolog matches a catcher before it undoes bindings and we do after, which
% is the same if the goal has bound nothing in it.
unwind([], Ball, Frames, Machine) :-
    stop(raised(Ball), Frames, Machine).
unwind([Frame|Outer], Ball, Frames, Machine) :-
    (   Frame = catcher(Catcher, Original, Choice, Slot),
        (   Catcher =@= Original
        ->  findall(Outcome, decide(exact_unify(Catcher, Ball), Outcome), [Match])
        ;   Match = undecided(none)
        )
    ->  (   Match == true
        ->  nb_setarg(1, Slot, Ball),
            prolog_cut_to(Choice),
            fail
        ;   stop(unknown(none), Frames, Machine)
        )
    ;   unwind(Outer, Ball, Frames, Machine)
    ).

abandon(Split, Site, Frames, Machine) :-
    machine_context(Machine, Context),
    (   \+ context_is_run(Context),
        note_split(Machine, Split),
        overflow_passes(Frames),
        answers_pass(Context, true, Frames)
    ->  remainder(Frames, _, End),
        machine_notes(Machine, Notes),
        nb_set_skipped_of_notes(true, Notes),
        (   End = collect(Bag)
        ->  spoil_bag(Bag)
        ;   note_answer(Machine)
        ),
        fail
    ;   Split == cyclic
    ->  stop(cyclic(Site), Frames, Machine)
    ;   stop(unknown(Site), Frames, Machine)
    ).
