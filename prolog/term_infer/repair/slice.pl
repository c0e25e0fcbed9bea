:- module(ti_slice,
          [ refutation_slice/4,         % +Program, +Refutation, +Settings, -Slice
            slice_root/2                % +Refutation, -Root
          ]).
:- use_module(library(apply),
              [exclude/3, foldl/4, include/3, maplist/3, maplist/4, partition/4]).
:- use_module(library(assoc), [empty_assoc/1, get_assoc/3, put_assoc/4]).
:- use_module(library(lists), [append/2, append/3, member/2, sum_list/2]).
:- use_module(library(ordsets), [ord_subset/2]).
:- use_module(library(pairs), [pairs_values/2]).
:- use_module(library(record), [(record)/1, op(_, _, record)]).
:- use_module(library(solution_sequences), [call_nth/2, distinct/2]).
:- use_module('../base/budgets', [budget/2]).
:- use_module('../base/steps', [afford/2, new_steps/2, steps_left/2]).
:- use_module('../ir/program', [program_definition/3, program_with_definitions/3]).
:- use_module('../machine/context', [spent/2, with_context/4]).
:- use_module('../refute/refutation', [refutation_chain/2, refutation_query/3]).
:- use_module('../refute/refute', [refuted_again/4]).
:- use_module(rules, [rule_layout/2, rule_neck/2, site_inside/2, written_rule/3]).
:- use_module(written, [body_parts/3, conjunction/2, written_clauses/3]).

/** <module> Failure slices

Clauses are dropped and `false` is inserted for as long as the witness can
still be proved to loop in what is left. Each step is proved afresh, so the
slice loops even where a cut or a negation makes less code do more. For the
same reason a step could lead to some other loop; it is refused unless the loop
is reached through calls that the original one was reached through.
*/

:- record task(program, settings, refutation, each, steps).

%!  refutation_slice(+Program, +Refutation, +Settings, -Slice) is det.
%
%   Slice has a sliced(Key, ClauseSite, Verdict) for each of the user's
%   clauses that the witness can reach, in the order of the text. Verdict is
%   `dropped`, or kept(Falses) with a list of
%
%     - false_before(GoalSite, StruckSites)
%       StruckSites are that goal and the rest of its conjunction.
%     - false_at_end
%
%   Unless the budget runs out, no further step can be proved.

refutation_slice(Program, Refutation, Settings, Slice) :-
    slice_root(Refutation, Root),
    written_clauses(Program, Root, Written),
    budget(slice_steps, Total),
    new_steps(Total, Steps),
    budget(slice_attempt_steps, Most),
    empty_assoc(Nothing),
    (   run(Program, Settings, Refutation, Most, Cost, Again),
        Again \== none
    ->  budget(slice_slowdown, Times),
        budget(slice_least_steps, Least),
        Each is max(Least, Times * Cost),
        make_task([ program(Program), settings(Settings), refutation(Refutation),
                    each(Each), steps(Steps)
                  ],
                  Task),
        chain_sites(Again, Sites),
        minimal(Task, Written, state(Program, Nothing, Sites), state(_, Verdicts, _))
    ;   Verdicts = Nothing
    ),
    maplist(sliced(Verdicts), Written, Slice).

%!  slice_root(+Refutation, -Root) is det.
%
%   The slice holds what Root reaches. That is the witness's predicate, unless
%   the way to the loop is long: then only its end is of interest.

slice_root(Refutation, Root) :-
    refutation_chain(Refutation, Chain),
    budget(slice_callers, Most),
    (   call_nth(distinct(Caller, member(Caller-_, Chain)), Most)
    ->  Root = Caller
    ;   refutation_query(Refutation, Root, _)
    ).

chain_sites(Refutation, Sites) :-
    refutation_chain(Refutation, Chain),
    pairs_values(Chain, All),
    sort([none|All], Sites).

sliced(Verdicts, Site-[Key|_], sliced(Key, Site, Verdict)) :-
    verdict(Verdicts, Site, Verdict0),
    (   Verdict0 = kept(_, Falses0)
    ->  sort(1, @=<, Falses0, Sorted),
        pairs_values(Sorted, Falses),
        Verdict = kept(Falses)
    ;   Verdict = Verdict0
    ).

% While slicing, a clause is `dropped` or kept(Layout, Offset-False pairs).
verdict(Verdicts, Site, Verdict) :-
    (   get_assoc(Site, Verdicts, Known)
    ->  Verdict = Known
    ;   Verdict = kept([], [])
    ).

is_dropped(state(_, Verdicts, _), Site-_) :-
    get_assoc(Site, Verdicts, dropped).

% A state is state(Sliced, Verdicts, Sites), where Sites are the calls through
% which the witness reaches its loop in the program Sliced. The clauses without
% such a call seldom play a part, so they go first.
minimal(Task, Written0, State0, State) :-
    partition(has_call(State0), Written0, OnTheWay, Others),
    drop(Others, Task, State0, State1),
    include(has_rival(OnTheWay), OnTheWay, Rivals),
    drop(Rivals, Task, State1, State2),
    exclude(is_dropped(State2), Written0, Written),
    foldl(shorten(Task), Written, State2, State3),
    (   maplist(arg(2), [State0, State3], [Same, Same])
    ->  State = State3
    ;   minimal(Task, Written, State3, State)
    ).

has_call(state(_, _, Sites), Outer-_) :-
    member(Site, Sites),
    site_inside(Site, Outer),
    !.

% The only clause of a predicate on the way to the loop must stay.
has_rival(OnTheWay, Site-Keys) :-
    member(Other-Keys, OnTheWay),
    Other \== Site,
    !.

drop([], _, State, State).
drop([One|More], Task, State0, State) :-
    Written = [One|More],
    (   step(Task, Written, dropped, State0, State1)
    ->  State = State1
    ;   ( More == [] ; \+ affordable(Task) )
    ->  State = State0
    ;   length(Written, Count),
        Half is Count // 2,
        length(Front, Half),
        append(Front, Back, Written),
        drop(Front, Task, State0, State1),
        drop(Back, Task, State1, State)
    ).

shorten(Task, Site-Keys, State0, State) :-
    task_program(Task, Program),
    (   affordable(Task),
        written_rule(Program, Site, Rule),
        rule_neck(Rule, Neck),
        memberchk(Neck, [:-, -->])
    ->  rule_layout(Rule, Layout),
        findall(False, insertion(Layout, Site, False), Falses),
        foldl(insert(Task, Site-Keys, Layout), Falses, State0, State)
    ;   State = State0
    ).

% Those that strike out most come first. A false in a condition would make
% the other branch run, so none goes there.
insertion([_|Later], _, False) :-
    false_before(Later, False).
insertion(_, site(_, _, To), To-false_at_end).
insertion(Layout, _, False) :-
    in_branch(Layout, False).

false_before(Layout, From-false_before(Site, Struck)) :-
    append(_, Rest, Layout),
    Rest = [goal(Site, _)|_],
    Site = site(_, From, _),
    maplist(arg(1), Rest, Struck).

in_branch(Layout, False) :-
    member(goal(_, Shape), Layout),
    Shape \== plain,
    arg(_, Shape, Branch),
    (   false_before(Branch, False)
    ;   in_branch(Branch, False)
    ).

insert(Task, Site-Keys, Layout, False, State0, State) :-
    State0 = state(_, Verdicts, _),
    verdict(Verdicts, Site, kept(_, Falses0)),
    (   \+ ( member(Old, Falses0), covers(Old, False, Layout) ),
        exclude(covered(False, Layout), Falses0, Falses),
        step(Task, [Site-Keys], kept(Layout, [False|Falses]), State0, State1)
    ->  State = State1
    ;   State = State0
    ).

covered(New, Layout, Old) :-
    covers(New, Old, Layout).

covers(_-false_at_end, _-false_at_end, _).
covers(_-false_before(Site, _), _-false_at_end, Layout) :-
    memberchk(goal(Site, _), Layout).
covers(_-false_before(_, Struck), _-false_before(Site, _), _) :-
    member(Outer, Struck),
    site_inside(Site, Outer).

affordable(Task) :-
    task_steps(Task, Steps),
    steps_left(Steps, Left),
    Left > 0.

% Gives Verdict to the clauses Written, if the witness then still loops.
step(Task, Written, Verdict, state(Sliced0, Verdicts0, Sites0),
     state(Sliced, Verdicts, Sites)) :-
    affordable(Task),
    task_program(Task, Program),
    foldl(give(Verdict), Written, Verdicts0, Verdicts),
    pairs_values(Written, KeyLists),
    append(KeyLists, AllKeys),
    sort(AllKeys, Keys),
    maplist(sliced_definition(Program, Verdicts), Keys, Definitions, Counts),
    program_with_definitions(Sliced0, Definitions, Sliced),
    sum_list(Counts, Clauses),
    still_loops(Task, Clauses, Sliced, Sites),
    ord_subset(Sites, Sites0).

give(Verdict, Site-_, Verdicts0, Verdicts) :-
    put_assoc(Site, Verdicts0, Verdict, Verdicts).

still_loops(Task, Clauses, Sliced, Sites) :-
    task_settings(Task, Settings),
    task_refutation(Task, Original),
    task_each(Task, Each),
    task_steps(Task, Steps),
    steps_left(Steps, Left),
    run(Sliced, Settings, Original, Each, Spent, Refutation),
    budget(slice_attempt_overhead, Overhead),
    Cost is min(Left, Spent + Overhead + Clauses // 4),
    afford(Steps, Cost),
    Refutation \== none,
    chain_sites(Refutation, Sites).

% Refutation is `none` if Most steps do not show that the witness loops.
run(Program, Settings, Original, Most, Spent, Refutation) :-
    with_context(Program, Settings, Context,
                 (   (   refuted_again(Context, Original, Most, Found)
                     ->  Refutation = Found
                     ;   Refutation = none
                     ),
                     spent(Context, Spent)
                 )).

sliced_definition(Program, Verdicts, Key, Key-clauses(Properties, Clauses),
                  Count) :-
    program_definition(Program, Key, clauses(Properties, Clauses0)),
    length(Clauses0, Count),
    foldl(sliced_clause(Verdicts), Clauses0, Clauses, []).

sliced_clause(Verdicts, clause(Args, Body0, Origin), Clauses0, Clauses) :-
    Origin = origin(Site, _, _),
    verdict(Verdicts, Site, Verdict),
    (   Verdict = kept(Layout, Falses)
    ->  sliced_body(Layout, Falses, Body0, Body1),
        (   memberchk(_-false_at_end, Falses)
        ->  Body = and(Body1, fail)
        ;   Body = Body1
        ),
        Clauses0 = [clause(Args, Body, Origin)|Clauses]
    ;   Clauses0 = Clauses
    ).

% Fails if the place of a false cannot be found in Body0.
sliced_body(Layout, Falses, Body0, Body) :-
    (   member(goal(Site, _), Layout),
        false_inside(Falses, Site)
    ->  body_parts(Body0, Layout, Parts),
        sliced_parts(Layout, Parts, Falses, Items),
        conjunction(Items, Body)
    ;   Body = Body0
    ).

false_inside(Falses, Outer) :-
    member(_-false_before(Site, _), Falses),
    site_inside(Site, Outer),
    !.

sliced_parts([], [], _, []).
sliced_parts([goal(Site, Shape)|Layout], [Part0|Parts], Falses, Items) :-
    (   memberchk(_-false_before(Site, _), Falses)
    ->  Items = [fail]
    ;   (   false_inside(Falses, Site)
        ->  once(( append(Before, [Construct0|After], Part0),
                   sliced_construct(Shape, Falses, Construct0, Construct)
                 )),
            append(Before, [Construct|After], Part)
        ;   Part = Part0
        ),
        append(Part, Rest, Items),
        sliced_parts(Layout, Parts, Falses, Rest)
    ).

sliced_construct(or(Left, Right), Falses, or(A0, B0), or(A, B)) :-
    sliced_body(Left, Falses, A0, A),
    sliced_body(Right, Falses, B0, B).
sliced_construct(then(Then), Falses, Construct0, Construct) :-
    sliced_construct(then_else(Then, []), Falses, Construct0, Construct).
sliced_construct(then_else(Then, Else), Falses, Construct0, Construct) :-
    Construct0 =.. [Name, C, T0, E0],
    memberchk(Name, [if, soft_if]),
    sliced_body(Then, Falses, T0, T),
    sliced_body(Else, Falses, E0, E),
    Construct =.. [Name, C, T, E].
