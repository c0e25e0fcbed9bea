:- module(ti_slice,
          [ refutation_slice/4          % +Program, +Refutation, +Settings, -Slice
          ]).
:- use_module(library(apply), [exclude/3, foldl/4, maplist/3, maplist/4]).
:- use_module(library(assoc), [empty_assoc/1, get_assoc/3, put_assoc/4]).
:- use_module(library(lists), [append/2, append/3, member/2]).
:- use_module(library(ordsets), [ord_subset/2]).
:- use_module(library(pairs), [pairs_values/2]).
:- use_module('../ir/program',
              [program_definition/3, program_with_definitions/3]).
:- use_module('../machine/context', [spent/2, with_context/4]).
:- use_module('../refute/refute',
              [query_refuted/5, refutation_chain/2, refutation_query/3]).
:- use_module(written,
              [ body_parts/3, clause_layout/4, conjunction/2, site_inside/2,
                written_clauses/3
              ]).

/** <module> Failure slices

Clauses are dropped and `false` is inserted for as long as the witness can
still be proved to loop in what is left. Each step is proved afresh, so the
slice loops even where a cut or a negation makes less code do more. For the
same reason a step could lead to some other loop; it is refused unless the loop
is reached through calls that the original one was reached through.
*/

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
    refutation_query(Refutation, Key, Args),
    chain_sites(Refutation, Sites),
    written_clauses(Program, Key, Written),
    duplicate_term(left(400 000), Budget),
    Task = task(Program, Settings, Key, Args, Sites, Budget),
    empty_assoc(Nothing),
    minimal(Task, Written, Program-Nothing, _-Verdicts),
    maplist(sliced(Verdicts), Written, Slice).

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

is_dropped(_-Verdicts, Site-_) :-
    get_assoc(Site, Verdicts, dropped).

minimal(Task, Written0, State0, State) :-
    drop(Written0, Task, State0, State1),
    exclude(is_dropped(State1), Written0, Written),
    foldl(shorten(Task), Written, State1, State2),
    (   State2 == State0
    ->  State = State0
    ;   minimal(Task, Written, State2, State)
    ).

% Most clauses play no part, so they are tried in halves.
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
    arg(1, Task, Program),
    (   affordable(Task),
        clause_layout(Program, Site, _, Layout)
    ->  findall(False, insertion(Layout, Site, False), Falses),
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
    State0 = _-Verdicts,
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
    arg(6, Task, left(Steps)),
    Steps > 0.

% Gives Verdict to the clauses Written, if the witness then still loops.
step(Task, Written, Verdict, Sliced0-Verdicts0, Sliced-Verdicts) :-
    affordable(Task),
    arg(1, Task, Program),
    foldl(give(Verdict), Written, Verdicts0, Verdicts),
    pairs_values(Written, KeyLists),
    append(KeyLists, AllKeys),
    sort(AllKeys, Keys),
    maplist(sliced_definition(Program, Verdicts), Keys, Definitions, Counts),
    program_with_definitions(Sliced0, Definitions, Sliced),
    foldl(plus, Counts, 0, Clauses),
    still_loops(Task, Clauses, Sliced).

give(Verdict, Site-_, Verdicts0, Verdicts) :-
    put_assoc(Site, Verdicts0, Verdict, Verdicts).

still_loops(task(_, Settings, Key, Args, Sites, Budget), Clauses, Sliced) :-
    with_context(Sliced, Settings, Context,
                 (   (   query_refuted(Context, Key, Args, 20 000, Refutation)
                     ->  Loops = true
                     ;   Loops = false
                     ),
                     spent(Context, Steps)
                 )),
    Budget = left(Left0),
    Left is Left0 - Steps - 20 - Clauses // 4,
    nb_setarg(1, Budget, Left),
    Loops == true,
    chain_sites(Refutation, Used),
    ord_subset(Used, Sites).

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
