:- module(ti_run,
          [ goal_run/6,                 % +Program, +Settings, +Key, @Args, +Steps, -Run
            goal_calls/6,               % +Program, +Settings, +Key, @Args, +Steps,
                                        % -Calls
            fair_answers/7              % +Program, +Settings, +Key, @Args, +Steps,
                                        % -Answers, -Depth
          ]).
:- use_module(library(apply), [include/3]).
:- use_module(library(lists), [member/2]).
:- use_module('../base/budgets', [budget/2]).
:- use_module('../base/steps', [give_up/1]).
:- use_module('../ir/program', [program_keys/2, program_property/2]).
:- use_module(context,
              [ key_goal/3, recall/3, remember/3, spend/2, spend_on_tree/2,
                spent/2, with_run_context/5, within/4
              ]).
:- use_module(continuation, [pruned_choice/2]).
:- use_module(effects/bags, [bag_add/2, bag_items/2, new_bag/1]).
:- use_module(effects/database,
              [change_database/2, database_change/3, with_database/2]).
:- use_module(effects/tables, [table_answers/5]).
:- use_module(holes, [has_holes/1]).
:- use_module(machine, [solve/4]).

/** <module> Following one goal

The interpreter follows a concrete goal as SWI-Prolog would. The program is
never run: its changes to the database are modelled, and it writes nothing.
Constraints are posted to the real library(clpfd) and library(dif).
*/

%!  goal_run(+Program, +Settings, +Key, @Args, +Steps, -Run) is det.
%
%   Follows the call of Key with Args for at most Steps. Run is
%   run(End, Answers). Answers are the instances of Args that were found, in
%   order and without their constraints. End is one of
%
%     - ended, raised(Ball)
%       The search was followed to its end, which proves that it terminates.
%       For halt/1, Ball is unwind(halt(Status)).
%     - cyclic(Site)
%       The goal at Site builds a cyclic term.
%     - unknown(Site)
%       What the goal at Site does is not known. Site may be `none`.
%     - unfinished(answering), unfinished(silent)
%       The steps ran out. The goal is `silent` if it gave no answer in all
%       but the first eighth of them: that is an observation, and no proof.

goal_run(Program, Settings, Key, Args0, Steps, run(End, Answers)) :-
    copy_term(Args0, Args),
    new_bag(Bag),
    duplicate_term(last(0), Last),
    followed(Program, Settings, tables, Steps, Context,
             forall(answer(Context, none, call(Key, Args, none)),
                    ( keep(Context, Bag, Args),
                      spent(Context, Now),
                      nb_setarg(1, Last, Now)
                    )),
             Status),
    bag_items(Bag, Answers),
    spent(Context, Spent),
    run_end(Status, Last, Spent, End).

run_end(true, _, _, ended).
run_end(gave_up(Why), last(Step), Spent, End) :-
    (   compound(Why)
    ->  copy_term_nat(Why, End)
    ;   Step * 8 > Spent
    ->  End = unfinished(answering)
    ;   End = unfinished(silent)
    ).

keep(Context, Bag, Term) :-
    copy_term_nat(Term, Copy),
    spend_on_tree(Context, Copy),
    bag_add(Bag, Copy).

%!  goal_calls(+Program, +Settings, +Key, @Args, +Steps, -Calls) is det.
%
%   Calls are those that goal_run/6 makes to predicates with clauses, in order.
%   Each is call(Key, Args, Site), with the arguments as they were then.

goal_calls(Program, Settings, Key, Args0, Steps, Calls) :-
    copy_term(Args0, Args),
    new_bag(Bag),
    followed(Program, Settings, tables, Steps, Context,
             forall(answer(Context, Bag, call(Key, Args, none)), true), _),
    bag_items(Bag, Calls).

% The work of the constraint solver is bounded in inferences.
followed(Program, Settings, Tables, Steps, Context, Goal, Status) :-
    load_solvers(Program),
    budget(inferences_per_step, Each),
    Inferences is Each * Steps + 100 000,
    Limited = ( call_with_inference_limit(Goal, Inferences, Result),
                ( Result == inference_limit_exceeded -> give_up(inferences) ; true )
              ),
    with_run_context(Program, Settings, Tables, Context,
                     with_database(Context,
                                   within(Context, Steps, Limited, Status))).

load_solvers(Program) :-
    (   program_property(Program, attributes)
    ->  program_keys(Program, Keys),
        forall(( member(Solver, [clpfd, dif]), memberchk(Solver:_, Keys) ),
               use_module(library(Solver), []))
    ;   true
    ).

answer(Context, Calls, Body) :-
    solve(Context, Body, watch(Context, Calls), stopped(Context)).

% Which of several errors comes first depends on the order of answers, and that
% of a table is not known.
stopped(Context, Why, _) :-
    (   Why = raised(_),
        recall(Context, unordered, _)
    ->  give_up(unknown(none))
    ;   give_up(Why)
    ).

watch(Context, Calls, Event, Frames, History, History, Verdict) :-
    (   Event = call(_, _, _)
    ->  note_call(Context, Calls, Event),
        Verdict = proceed
    ;   Event = tabled(Call)
    ->  note_call(Context, Calls, Call),
        tabled(Context, Calls, Call, Frames, Verdict)
    ;   Event = builtin(call(system:halt/_, Args, _)),
        ( Args == [] -> Status = 0 ; Args = [Status], integer(Status) ),
        \+ memberchk(catcher(_, _, _, _), Frames)
    ->  Verdict = stop(raised(unwind(halt(Status))))
    ;   Event = builtin(call(_:Indicator, Args, _)),
        \+ recall(Context, unordered, _),
        key_goal(Indicator, Args, Goal),
        database_change(Context, Goal, Change)
    ->  change_database(Context, Change),
        Verdict = instead(true)
    ;   constraint(Context, Event, Verdict)
    ).

note_call(Context, Calls, Call) :-
    (   Calls == none
    ->  true
    ;   keep(Context, Calls, Call)
    ).

constraint(Context, Event, Verdict) :-
    arg(1, Event, call(Module:Indicator, Args, Site)),
    (   Event = constraint(_),
        \+ has_holes(Args),
        current_predicate(Module:Indicator),
        \+ random_labeling(Indicator, Args)
    ->  key_goal(Indicator, Args, Goal),
        catch(Module:Goal, error(Formal, _), true),
        spend(Context, 1),
        (   var(Formal)
        ->  Verdict = instead(true)
        ;   Formal == instantiation_error
        ->  Verdict = instead(throw(error(Formal, _)))
        ;   Verdict = stop(unknown(Site))
        )
    ;   Verdict = stop(unknown(Site))
    ).

random_labeling(labeling/2, [Options, _]) :-
    is_list(Options),
    member(Option, Options),
    member(Random, [random_variable(_), random_value(_)]),
    subsumes_term(Random, Option).

% A cut, a condition or findall/3 would see which answers come first. So would
% a catch/3 of the error that one of them leads to.
tabled(Context, Calls, Call, Frames, Verdict) :-
    Call = call(_, Args, Site),
    (   term_attvars(Args, []),
        remember(Context, unordered, true),
        table_answers(Context, table_answer(Context, Calls), Call, Answers, Status),
        (   Status == complete,
            Answers \= [_, _|_]
        ->  true
        ;   \+ pruned_choice(Frames, _),
            \+ memberchk(catcher(_, _, _, _), Frames)
        )
    ->  member(Answer, Answers),
        Verdict = instead(unify(Args, Answer, Site))
    ;   Verdict = stop(unknown(Site))
    ).

table_answer(Context, Calls, Call) :-
    answer(Context, Calls, clauses(Call)),
    Call = call(_, Args, Site),
    (   term_attvars(Args, [])
    ->  true
    ;   give_up(unknown(Site))
    ).

%!  fair_answers(+Program, +Settings, +Key, @Args, +Steps, -Answers, -Depth)
%!      is det.
%
%   Searches by iterative deepening, and so finds answers that Prolog would not
%   get to. Answers has Length-Instance for each derivation, shortest first,
%   Length being its number of calls. None of length Depth or less is missing,
%   and none at all if Depth is `ended`.
%
%   Tables are ignored. A branch that raises an error, changes the database or
%   is not understood is dropped. So are the alternatives that a dropped or
%   unfinished branch might have cut away.

fair_answers(Program, Settings, Key, Args0, Steps, Answers, Depth) :-
    copy_term(Args0, Args),
    new_bag(Bag),
    duplicate_term(searched(0), Searched),
    followed(Program, Settings, no_tables, Steps, Context,
             deepen(Context, call(Key, Args, none), Bag, Searched, 2, 0), _),
    arg(1, Searched, Depth),
    bag_items(Bag, Rounds),
    best_round(Rounds, Depth, Found),
    keysort(Found, Answers).

% A deeper round may also find short derivations, behind a condition that the
% round before could not decide. So the last whole round counts, and the longer
% derivations of the one after it.
best_round(Rounds, Depth, Found) :-
    (   Depth == ended
    ->  findall(Limit, member(round(Limit), Rounds), Limits),
        last_limit(Limits, Whole)
    ;   Whole = Depth
    ),
    include(counts(Whole), Rounds, Counted),
    findall(Length-Args, member(found(_, Length, Args), Counted), Found).

last_limit(Limits, Last) :-
    sort(0, @>=, Limits, [Last|_]).

counts(Whole, found(Limit, Length, _)) :-
    (   Limit =:= Whole
    ->  true
    ;   Length > Whole
    ).

% The stride doubles for as long as the cost does not.
deepen(Context, Call, Bag, Searched, Stride0, Cost0) :-
    arg(1, Searched, Done),
    Limit is Done + Stride0,
    bag_add(Bag, round(Limit)),
    spent(Context, Start),
    duplicate_term(round(0, Limit, whole), Round),
    arg(2, Call, Args),
    forall(solve(Context, Call, watch_length(Context, Round), dropped(Context)),
           ( arg(1, Round, Length),
             keep(Context, Bag, found(Limit, Length, Args))
           )),
    (   arg(3, Round, whole)
    ->  nb_setarg(1, Searched, ended)
    ;   nb_setarg(1, Searched, Limit),
        spent(Context, Now),
        Cost is Now - Start,
        (   Cost < 3 * Cost0
        ->  Stride is 2 * Stride0
        ;   Stride is max(2, Stride0 // 2)
        ),
        deepen(Context, Call, Bag, Searched, Stride, Cost)
    ).

watch_length(Context, Round, Event, _, History, History, Verdict) :-
    Round = round(Length0, Limit, _),
    (   Event \= call(_, _, _)
    ->  constraint(Context, Event, Verdict)
    ;   Length0 < Limit
    ->  Length is Length0 + 1,
        setarg(1, Round, Length),
        Verdict = proceed
    ;   nb_setarg(3, Round, cut_off),
        Verdict = abandon
    ).

dropped(Context, _, Frames) :-
    length(Frames, Count),
    Steps is Count >> 4,
    spend(Context, Steps),
    pruned_choice(Frames, Choice),
    prolog_cut_to(Choice),
    fail.
