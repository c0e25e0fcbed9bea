:- module(ti_membership,
          [ membership_test/6,          % +Prover, +Key, +Args, -Element, -List, -Outcome
            is_library_member/2         % +Prover, +Key
          ]).
:- use_module(library(lists), [member/2]).
:- use_module(prover_state,
              [prover_flat/2, prover_memoised/4, prover_model/2]).
:- use_module('../ir/flat', [flat_component/3]).
:- use_module('../ir/program', [program_definition/3]).
:- use_module('../base/budgets', [budget/2]).
:- use_module('../base/steps', [give_up/1, new_steps/2, spend/2, within_steps/4]).
:- use_module(reachable_features, [runs_as_written/1]).

/** <module> Predicates that look for an element in a list

What a predicate does when its ground element is in its ground list is proved by
induction on the list. Its clauses are run on placeholders: once with the element
first, and once with another term first and the hypothesis for the tail. Any step
that would look into a placeholder ends the attempt.
*/

%!  membership_test(+Prover, +Key, +Args, -Element, -List, -Outcome) is semidet.
%
%   If the ground Element of Args is in the ground List, and the call returns,
%   then it `succeeds`, or `fails`, as Outcome says.

membership_test(Prover, Key, Args, Element, List, Outcome) :-
    prover_memoised(Prover, membership(Key), Known,
                    (   behaviour(Prover, Key, Known)
                    ->  true
                    ;   Known = none
                    )),
    Known = test(Args, Element, List, Outcome).

%!  is_library_member(+Prover, +Key) is semidet.

is_library_member(Prover, Key) :-
    Key == lists:member/2,
    prover_model(Prover, Program),
    program_definition(Program, Key, clauses(Properties, _)),
    memberchk(library, Properties).

behaviour(Prover, Key, test([X,L], X, L, succeeds)) :-
    (   Key == system:memberchk/2
    ;   is_library_member(Prover, Key)
    ).
behaviour(Prover, Key, Test) :-
    member(Test, [test([X,L], X, L, Outcome), test([L,X], X, L, Outcome)]),
    member(Outcome, [succeeds, fails]),
    (   Outcome == fails
    ->  accepts_empty_list(Prover, Key, Test)
    ;   true
    ),
    forall(member(First, [element, other]), case(First, Prover, Key, Test)).

% Or else it may fail merely because it is not about lists.
accepts_empty_list(Prover, Key, Test) :-
    prover_model(Prover, Program),
    program_definition(Program, Key, clauses(_, Clauses)),
    \+ \+ ( Test = test(Args, _, [], _),
            member(clause(Args, _, _), Clauses)
          ).

case(First, Prover, Key, Test) :-
    put_attr(X, ti_membership, element),
    put_attr(Tail, ti_membership, tail),
    copy_term(Test, test(Args, X, [Head|Tail], Outcome)),
    (   First == element
    ->  Head = X,
        Hypothesis = none
    ;   put_attr(Head, ti_membership, other),
        copy_term(Test, test(Smaller, X, Tail, _)),
        Hypothesis = given(Key, Smaller, Outcome)
    ),
    budget(membership, Limit),
    new_steps(Limit, Counter),
    within_steps(Counter, Limit,
                 clauses(Key, Args, run(Prover, Key, Hypothesis, Counter)), Status),
    memberchk(Status-Outcome, [true-succeeds, false-fails]).

attr_unify_hook(Own, Term) :-
    (   get_attr(Term, ti_membership, Other),
        msort([Own, Other], [element, other])
    ->  fail
    ;   give_up(placeholder)
    ).

clauses(Key, Args, Run) :-
    Run = run(Prover, _, _, Counter),
    prover_model(Prover, Program),
    (   program_definition(Program, Key, clauses(Properties, Clauses)),
        runs_as_written(Properties)
    ->  prolog_current_choice(Choice),
        member(clause(Head, Body0, _), Clauses),
        spend(Counter, 1),
        copy_term(Head-Body0, Args-Body),
        body(Body, Choice, Run)
    ;   give_up(unknown)
    ).

body(Body, Choice, Run) :-
    (   Body == true
    ->  true
    ;   Body == fail
    ->  fail
    ;   Body = cut(_)
    ->  prolog_cut_to(Choice)
    ;   Body = unify(X, Y, _)
    ->  X = Y
    ;   Body = and(A, B)
    ->  body(A, Choice, Run),
        body(B, Choice, Run)
    ;   Body = or(A, B)
    ->  ( body(A, Choice, Run) ; body(B, Choice, Run) )
    ;   Body = if(If, Then, Else)
    ->  (   scope(If, Run)
        ->  body(Then, Choice, Run)
        ;   body(Else, Choice, Run)
        )
    ;   Body = not(Goal)
    ->  \+ scope(Goal, Run)
    ;   Body = scope(Goal)
    ->  scope(Goal, Run)
    ;   Body = call(Key, Args, _)
    ->  goal(Key, Args, Run)
    ;   give_up(unknown)
    ).

scope(Goal, Run) :-
    prolog_current_choice(Choice),
    body(Goal, Choice, Run).

goal(Key, Args, Run) :-
    Run = run(Prover, Tested, Hypothesis, _),
    (   Hypothesis = given(Key, Smaller, Outcome),
        Args == Smaller
    ->  Outcome == succeeds
    ;   memberchk(Key-Equal,
                  [ (system:(==)/2)-true, (system:(\==)/2)-false,
                    (system:(\=)/2)-false, (dif:dif/2)-false
                  ]),
        Args = [X,Y],
        attvar(X),
        attvar(Y)
    ->  (   X = Y
        ->  Equal == true
        ;   Equal == false
        )
    ;   Args = [_,_],
        prover_flat(Prover, Flat),
        flat_component(Flat, Key, component(Keys, _)),
        \+ memberchk(Tested, Keys),
        membership_test(Prover, Key, Args, Element, List, Outcome),
        is_within(Element, List, Hypothesis)
    ->  Outcome == succeeds
    ;   clauses(Key, Args, Run)
    ).

is_within(Element, List, Hypothesis) :-
    get_attr(Element, ti_membership, element),
    (   nonvar(List)
    ->  List = [Head|Tail],
        attvar(Head),
        get_attr(Tail, ti_membership, tail),
        ( Head == Element ; Hypothesis \== none )
    ;   get_attr(List, ti_membership, tail),
        Hypothesis \== none
    ).
