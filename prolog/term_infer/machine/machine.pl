:- module(ti_machine,
          [ search/6,                   % +Context, +Call, :Watch, +History,
                                        % +Options, -Result
            continuation_sequel/2,      % @Continuation, -Sequel
            only_sequel/1,              % @Continuation
            new_notes/2,                % +Choices, -Notes
            notes_answer/1,             % +Notes
            notes_split/2,              % +Notes, -Split
            answers_pass/3,             % +Context, @Call, @Continuation
            overflow_passes/1           % @Continuation
          ]).
:- use_module(library(lists), [member/2, reverse/2]).
:- use_module(arithmetic, [comparison/1]).
:- use_module(builtins, [builtin_body/3]).
:- use_module(context, [key_goal/3, key_meaning/3, spend/2, spend_on/2]).
:- use_module(error_freedom, [harmless/2, harmless_after/3]).
:- use_module(holes, [decide/2, exact_unify/2, has_open_holes/1, undecided/0]).

:- meta_predicate
    search(+, +, 5, +, +, -).

/** <module> Prolog's search, step by step

An interpreter for `Call, false` that visits the same calls in the same order
as Prolog, with one liberty. Where it cannot tell what happens next, it may
*abandon* the branch, as if it had failed, provided that all that remains to be
done on the branch is harmless. The real search then either stays in that
branch for ever, or comes back just as the interpreter does. Otherwise it stops,
and nothing is proved.

So if the search arrives at a call, the real one either arrives there too or
does not end.

The continuation is a list of frames:

  - goal(Body, env(Cut, History))
  - commit(Choice), soft_commit(Flag): the condition of a conditional is met
  - collect(Template, Bag): an answer for findall/3
  - catcher(Ball, Original, Choice, Slot): the goal of catch/3 is done
  - sequel(Body, History): what the search was given to run after each answer

Choice points are Prolog's own.
*/

%!  search(+Context, +Call, :Watch, +History, +Options, -Result) is semidet.
%
%   Searches for the answers of the body Call. Before the clauses of each
%   predicate are tried, it asks
%
%       call(Watch, call(Key, Args, Site), Continuation, History0, History,
%            Verdict)
%
%   where History0 is what Watch made of the calls that this one is inside.
%   Verdict is `proceed`, `abandon` or found(Result). A tabled call is never
%   entered: Watch gets tabled(Call), and finds a Result or fails. Options is
%   options(Shared, Notes, Sequel): Shared holds the variables that may also
%   occur in holes, and Sequel is `none` or a body to run after each answer,
%   in which a cut stops the search. Fails if the search ends or stops
%   without a Result.

search(Context, Call, Watch, History, options(Shared, Notes, Sequel), Result) :-
    Machine = machine(Context, Watch, Shared, Notes, Result),
    ( Sequel == none -> Frames = [] ; Frames = [sequel(Sequel, History)] ),
    catch(opaque(Call, History, Frames, Machine), ti_refute(stopped), fail),
    !.

%!  continuation_sequel(@Continuation, -Sequel) is det.
%
%   As long as the body Sequel neither cuts nor raises, it does what
%   Continuation does with an answer before the next is asked for.

continuation_sequel(Frames, Sequel) :-
    remainder(Frames, Sequel, _).

%!  only_sequel(@Continuation) is semidet.
%
%   Nothing is left to do but the sequel that the search was given.

only_sequel([sequel(_, _)]).

%!  new_notes(+Choices, -Notes) is det.
%!  notes_answer(+Notes) is semidet.
%!  notes_split(+Notes, -Split) is semidet.
%
%   Notes tell whether a search may have given an answer, and the first
%   split that would have decided a step. Choices are the answers, `true` or
%   `false`, to assume for the first comparisons that cannot be decided.

new_notes(Choices, notes(_, _, Choices, [])).

notes_answer(notes(Answer, _, _, _)) :-
    Answer == true.

notes_split(notes(_, Split0, _, _), Split) :-
    nonvar(Split0),
    Split = Split0.

note_answer(machine(_, _, _, Notes, _)) :-
    nb_setarg(1, Notes, true).

note_split(machine(_, _, _, Notes, _), Split) :-
    (   ( Split == none ; notes_split(Notes, _) )
    ->  true
    ;   nb_setarg(2, Notes, Split)
    ).

assumed(machine(_, _, _, Notes, _), Question, Answer) :-
    Notes = notes(_, _, Choices, Assumed),
    (   memberchk(Question-Known, Assumed)
    ->  Answer = Known
    ;   Choices = [Answer|Later],
        nb_setarg(3, Notes, Later),
        nb_setarg(4, Notes, [Question-Answer|Assumed])
    ).

stop :-
    throw(ti_refute(stopped)).

continue([], Machine) :-
    note_answer(Machine),
    fail.
continue([Frame|Frames], Machine) :-
    frame(Frame, Frames, Machine).

frame(goal(Body, Env), Frames, Machine) :-
    goal(Body, Env, Frames, Machine).
frame(sequel(Body, History), Frames, Machine) :-
    goal(Body, env(outside, History), Frames, Machine).
frame(commit(Choice), Frames, Machine) :-
    prolog_cut_to(Choice),
    continue(Frames, Machine).
frame(soft_commit(Flag), Frames, Machine) :-
    nb_setarg(1, Flag, true),
    continue(Frames, Machine).
frame(catcher(_, _, _, _), Frames, Machine) :-
    continue(Frames, Machine).
frame(collect(Template, Bag), _, machine(Context, _, _, _, _)) :-
    (   has_open_holes(Template)
    ->  nb_setarg(2, Bag, incomplete)
    ;   arg(1, Bag, Found),
        spend_on(Context, Template-Found),
        duplicate_term(Template, Copy),
        nb_setarg(1, Bag, [Copy|Found])
    ),
    fail.

opaque(Body, History, Frames, Machine) :-
    prolog_current_choice(Cut),
    goal(Body, env(Cut, History), Frames, Machine).

goal(true, _, Frames, Machine) :-
    continue(Frames, Machine).
goal(cut(_), env(Cut, _), Frames, Machine) :-
    ( Cut == outside -> stop ; prolog_cut_to(Cut) ),
    continue(Frames, Machine).
goal(unify(X, Y, Site), Env, Frames, Machine) :-
    decide(unify(X, Y, Machine), Outcome),
    (   Outcome = undecided(Split)
    ->  abandon(Split, [goal(unify(X, Y, Site), Env)|Frames], Machine)
    ;   continue(Frames, Machine)
    ).
goal(and(A, B), Env, Frames, Machine) :-
    goal(A, Env, [goal(B, Env)|Frames], Machine).
goal(or(A, B), Env, Frames, Machine) :-
    arg(1, Machine, Context),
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
    (   opaque(C, History, [soft_commit(Flag), goal(T, Env)|Frames], Machine)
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
    duplicate_term(bag([], complete), Bag),
    (   \+ decide(may_be_list(List), true)
    ->  stop
    ;   opaque(G, History, [collect(Template, Bag)|Frames], Machine)
    ;   Bag = bag(Reversed, complete)
    ->  reverse(Reversed, Found),
        goal(unify(List, Found, none), Env, Frames, Machine)
    ;   abandon(none, [goal(findall(Template, G, List), Env)|Frames], Machine)
    ).
goal(catch(G, Ball, Recovery), env(_, History), Frames, Machine) :-
    copy_term(Ball, Original),
    Slot = thrown(_),
    (   prolog_current_choice(Choice),
        opaque(G, History, [catcher(Ball, Original, Choice, Slot)|Frames],
               Machine)
    ;   arg(1, Slot, Thrown),
        nonvar(Thrown),
        (   decide(unify(Ball, Thrown, Machine), Outcome)
        ->  ( Outcome == true -> true ; stop ),
            opaque(Recovery, History, Frames, Machine)
        ;   raise(Thrown, Frames)
        )
    ).
goal(throw(Ball), _, Frames, _) :-
    raise(Ball, Frames).
goal(approx(_), _, _, _) :-
    stop.
goal(unknown(_, _), _, _, _) :-
    stop.
goal(call(Key, Args, Site), Env, Frames, Machine) :-
    arg(1, Machine, Context),
    key_meaning(Context, Key, Meaning),
    called(Meaning, call(Key, Args, Site), Env, Frames, Machine).

called(opaque, _, _, _, _) :-
    stop.
called(facts, Call, Env, Frames, Machine) :-
    abandon(none, [goal(Call, Env)|Frames], Machine).
called(tabled, Call, env(_, History), Frames, Machine) :-
    Machine = machine(_, Watch, _, _, Result),
    (   call(Watch, tabled(Call), Frames, History, _, found(Found))
    ->  Result = Found
    ;   stop
    ).
called(builtin(Indicator), Call, Env, Frames, Machine) :-
    arg(1, Machine, Context),
    Call = call(_, Args, _),
    key_goal(Indicator, Args, Goal),
    decide(builtin_body(Context, Goal, Body), Outcome),
    (   Outcome = undecided(either(Question, Wanted)),
        Indicator = Name/2,
        comparison(Name),
        assumed(Machine, Question, Answer)
    ->  Answer == Wanted,
        continue(Frames, Machine)
    ;   Outcome = undecided(Split)
    ->  abandon(Split, [goal(Call, Env)|Frames], Machine)
    ;   sited(Body, Call, Sited),
        goal(Sited, Env, Frames, Machine)
    ).
called(clauses(Clauses), Call, env(Cut, History0), Frames, Machine) :-
    Machine = machine(Context, Watch, _, _, Result),
    Call = call(_, Args, _),
    spend_on(Context, Args),
    call(Watch, Call, Frames, History0, History, Verdict),
    (   Verdict = found(Found)
    ->  Result = Found
    ;   Verdict == abandon
    ->  abandon(none, [goal(Call, env(Cut, History0))|Frames], Machine)
    ;   resolve(Clauses, Args, History, Frames, Machine)
    ).

% A model that a built-in calls is, for the user, called where that is.
sited(call(Key, Args, _), call(_, _, Site), call(Key, Args, Site)) :- !.
sited(Body, _, Body).

resolve(Clauses, Args, History, Frames, Machine) :-
    arg(1, Machine, Context),
    length(Clauses, Count),
    Steps is Count >> 4,
    spend(Context, Steps),
    prolog_current_choice(Cut),
    member(clause(Head0, Body0, _), Clauses),
    unifiable(Args, Head0, _),
    spend_on(Context, Head0-Body0),
    copy_term(Head0-Body0, Head-Body),
    goal(and(unify(Head, Args, none), Body), env(Cut, History), Frames,
         Machine).

% A variable that may occur in a hole must not come to hold that hole.
unify(X, Y, machine(_, _, Shared, _, _)) :-
    exact_unify(X, Y),
    (   has_open_holes(Shared)
    ->  undecided
    ;   true
    ).

% Whether findall/3 objects to a result that is no list depends on the system.
may_be_list(List) :-
    \+ \+ ( copy_term_nat(List, Plain), is_list_or_open(Plain) ).

is_list_or_open(List) :-
    (   var(List)
    ->  true
    ;   List == []
    ->  true
    ;   List = [_|Tail],
        is_list_or_open(Tail)
    ).

% Prolog matches the catcher before it undoes bindings and we do after, which
% is the same if the goal has bound nothing in it.
raise(Ball, Frames) :-
    (   memberchk(catcher(Catcher, Original, Choice, Slot), Frames),
        Catcher =@= Original
    ->  nb_setarg(1, Slot, Ball),
        prolog_cut_to(Choice),
        fail
    ;   stop
    ).

abandon(Split, Frames, Machine) :-
    arg(1, Machine, Context),
    note_split(Machine, Split),
    (   overflow_passes(Frames),
        remainder(Frames, Body, End),
        harmless(Context, Body)
    ->  (   End = collect(Bag)
        ->  nb_setarg(2, Bag, incomplete)
        ;   note_answer(Machine)
        ),
        fail
    ;   stop
    ).

% Body is what is run until the next answer is delivered, at End.
remainder([], true, answer).
remainder([Frame|Frames], Body, End) :-
    frame_remainder(Frame, Frames, Body, End).

frame_remainder(goal(First, _), Frames, and(First, Body), End) :-
    remainder(Frames, Body, End).
frame_remainder(sequel(Body, _), _, Body, answer).
frame_remainder(commit(_), _, cut(none), answer).
frame_remainder(soft_commit(_), _, cut(none), answer).
frame_remainder(collect(_, Bag), _, true, collect(Bag)).
frame_remainder(catcher(_, _, _, _), Frames, Body, End) :-
    remainder(Frames, Body, End).

%!  answers_pass(+Context, @Call, @Continuation) is semidet.
%
%   No answer of Call makes Continuation stop the search for the next.

answers_pass(Context, Call, Frames) :-
    remainder(Frames, Body, _),
    harmless_after(Context, Call, Body).

%!  overflow_passes(@Continuation) is semidet.
%
%   No catch/3 in Continuation would recover from a full stack, and so make
%   a query end that loops in theory.

overflow_passes(Frames) :-
    \+ ( member(catcher(Ball, _, _, _), Frames),
         unifiable(Ball, error(resource_error(_), _), _)
       ).
