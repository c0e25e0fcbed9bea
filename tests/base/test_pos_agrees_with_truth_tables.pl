:- module(test_pos_agrees_with_truth_tables, []).
:- use_module(library(apply), [maplist/2, maplist/3]).
:- use_module(library(lists), [append/3, member/2, nth0/3, numlist/3, subset/2]).
:- use_module(library(ordsets), [ord_subset/2]).
:- use_module(library(plunit)).
:- use_module(library(random), [random_permutation/2]).
:- use_module('../../prolog/term_infer/base/kernel').
:- use_module(linear).

% A row of a truth table is the ordered set of its true variables.

variables([0, 1, 2, 3, 4]).

row(Row) :- variables(All), subsequence(All, Row).

subsequence([], []).
subsequence([X|Xs], [X|Ys]) :- subsequence(Xs, Ys).
subsequence([_|Xs], Ys) :- subsequence(Xs, Ys).

% Formula is for the kernel. Plain is the same with no blob in it.
random_formula(0, Formula-Formula) :-
    !,
    variables(All),
    one_of(All, Var),
    one_of([Var, Var, Var, Var, Var, Var, Var, Var, true, false], Formula).
random_formula(Depth, Pair) :-
    Inner is random(Depth),
    one_of([and, or, implies, iff, blob, apply], Kind),
    random_formula(Kind, max(Inner, Depth-1), Inner, Pair).

random_formula(Kind, Deep, Shallow, Formula-Plain) :-
    Depth is Deep,
    random_formula(Depth, F-P),
    random_formula(Shallow, G-Q),
    random_formula(Shallow, H-R),
    variables(All),
    list_of(5, list_of(0-2, one_of(All)), Arguments),
    pos(F, Blob),
    memberchk(Kind-Formula-Plain,
              [ and-and([G,F,H])-and([Q,P,R]), or-or([G,F,H])-or([Q,P,R]),
                implies-implies(G,F)-implies(Q,P), iff-iff(F,G)-iff(P,Q),
                blob-Blob-P, apply-apply(Blob,Arguments)-apply(P,Arguments)
              ]).

true_in(_, true) :- !.
true_in(Row, Var) :- integer(Var), !, memberchk(Var, Row).
true_in(Row, and(Fs)) :- maplist(true_in(Row), Fs).
true_in(Row, or(Fs)) :- member(F, Fs), true_in(Row, F), !.
true_in(Row, implies(F, G)) :- ( true_in(Row, F) -> true_in(Row, G) ; true ).
true_in(Row, iff(F, G)) :- ( true_in(Row, F) -> true_in(Row, G) ; \+ true_in(Row, G) ).
true_in(Row, apply(F, Arguments)) :-
    findall(I, ( nth0(I, Arguments, Vars), true_in(Row, and(Vars)) ), Inner),
    true_in(Inner, F).

table(Plain, Rows) :-
    findall(Row, ( row(Row), \+ \+ true_in(Row, Plain) ), Rows).

diagram_table(Pos, Rows) :-
    pos_nodes(Pos, Root, Nodes),
    findall(Row, ( row(Row), reaches_true(Root, Nodes, Row) ), Rows).

reaches_true(true, _, _) :- !.
reaches_true(Id, Nodes, Row) :-
    memberchk(node(Id, Var, Low, High), Nodes),
    (   memberchk(Var, Row)
    ->  reaches_true(High, Nodes, Row)
    ;   reaches_true(Low, Nodes, Row)
    ).

same_truth(A, B) :- ( call(A) -> call(B) ; \+ call(B) ).

connectives_agree :-
    random_formula(3, F-P),
    random_formula(2, G-Q),
    variables(All),
    list_of(5, one_of(All), Vars),
    findall([V], member(V, Vars), Singletons),
    pos(F, Diagram),
    forall(member(Goal-Plain,
                  [ pos(F)-P, pos(and([F,G]))-and([P,Q]), pos_or(F,G)-or([P,Q]),
                    pos(implies(F,G))-implies(P,Q), pos(iff(F,G))-iff(P,Q),
                    pos(apply(Diagram,Singletons))-apply(P,Singletons)
                  ]),
           ( call(Goal, Pos), table(Plain, Rows), diagram_table(Pos, Rows) )),
    maplist(table, [P, Q], [Ps, Qs]),
    maplist(pos, [F, G], [A, B]),
    same_truth(A == B, Ps == Qs),
    same_truth(pos_entails(F, G), forall(member(Row, Ps), memberchk(Row, Qs))).

quantifiers_agree :-
    random_formula(4, F-P),
    variables(All),
    random_permutation(All, Shuffled),
    Count is random(5),
    length(Keep, Count),
    append(Keep, _, Shuffled),
    table(P, Models),
    findall(Seen, ( member(Row, Models), seen(Keep, Row, Seen) ), Some),
    findall(Seen, ( row(Row), \+ memberchk(Row, Models), seen(Keep, Row, Seen) ), NotAll),
    first(Count, New),
    findall(Row, ( row(Row), seen(New, Row, Seen), memberchk(Seen, Some) ), Exists),
    findall(Row, ( \+ memberchk(New, NotAll),
                   row(Row), seen(New, Row, Seen), \+ memberchk(Seen, NotAll) ), Forall),
    pos_exists(F, Keep, E),
    diagram_table(E, Exists),
    pos_forall(F, Keep, A),
    diagram_table(A, Forall).

seen(Keep, Row, Seen) :-
    findall(I, ( nth0(I, Keep, Var), memberchk(Var, Row) ), Seen).

models_agree :-
    random_formula(3, F-P),
    table(P, Models),
    variables(All),
    findall(V, ( member(V, All), forall(member(M, Models), memberchk(V, M)) ), Entailed),
    (   Models == []
    ->  \+ pos_consequences(F, _)
    ;   pos_consequences(F, Entailed)
    ),
    findall(Row, ( row(Row), forall(( row(Up), ord_subset(Row, Up) ), memberchk(Up, Models)) ),
            Upward),
    pos_monotone(F, Monotone),
    diagram_table(Monotone, Upward),
    findall(M, ( member(M, Models),
                 \+ ( member(Less, Models), Less \== M, ord_subset(Less, M) ) ), Minimal0),
    msort(Minimal0, Minimal),
    pos_minimal_models(F, 100, Minimal, true),
    pos_minimal_models(F, 2, First, Complete),
    (   Minimal = [A, B, _|_]
    ->  First-Complete == [A, B]-false
    ;   First-Complete == Minimal-true
    ).

approximations_agree :-
    random_formula(4, F-P),
    table(P, Models),
    Limit is random(7),
    pos_nodes(F, _, Nodes),
    length(Nodes, Size),
    pos_size(F, Size),
    pos_weakened(F, Limit, Weaker),
    diagram_table(Weaker, More),
    subset(Models, More),
    (   Size =< Limit
    ->  More == Models
    ;   pos_consequences(F, Entailed),
        pos_consequences(Weaker, Entailed),
        ( pos(and(Entailed), Weaker) -> true ; fits(Weaker, Limit) )
    ),
    pos_monotone(F, Monotone),
    pos_strengthened(F, Limit, Stronger),
    (   fits(Monotone, Limit)
    ->  Stronger == Monotone
    ;   pos_monotone(Stronger, Stronger),
        pos_minimal_models(Monotone, 100, Minimal, true),
        pos_minimal_models(Stronger, 100, Kept, true),
        subset(Kept, Minimal),
        ( Kept = [_] -> true ; Kept \== [], fits(Stronger, Limit) ),
        forall(( member(In, Kept), member(Out, Minimal), \+ memberchk(Out, Kept) ),
               ( length(In, Fewer), length(Out, Count), Fewer =< Count ))
    ).

fits(Pos, Limit) :-
    pos_size(Pos, Size),
    Size =< Limit.

chain(Last, Last, Last) :- !.
chain(I, Last, and([I, implies(iff(I, J), Rest)])) :-
    J is I+1,
    chain(J, Last, Rest).

:- begin_tests(pos).

test(connectives_and_entailment) :-
    for_seeds(150, connectives_agree).

test(quantifiers) :-
    for_seeds(400, quantifiers_agree).

test(consequences_monotone_part_and_minimal_models) :-
    for_seeds(200, models_agree).

test(approximations_err_on_their_side_and_fit) :-
    for_seeds(400, approximations_agree).

test(weakening_keeps_the_rules_that_fit) :-
    findall(iff(I, J), ( between(0, 9, I), J is I+10 ), Links),
    Rules = and([20, implies(21, 22), implies(and([23, 24]), 25)]),
    pos_weakened(and([Rules|Links]), 200, Weaker),
    pos_entails(Weaker, and([20, implies(0, 10)])),
    pos_weakened(and([Rules, or([0, 1, 2, 3])]), 6, Definite),
    pos(Rules, Definite).

test(exponentially_many_models_are_cut_short, Length-Complete == 10-false) :-
    findall(or([I, J]), ( between(0, 99, K), I is 2*K, J is I+1 ), Pairs),
    pos_minimal_models(and(Pairs), 10, Models, Complete),
    length(Models, Length).

test(the_demand_of_a_long_clause_is_found, Found == Expected) :-
    chain(0, 2000, Demand),
    pos_forall(Demand, [0], Found),
    pos(0, Expected).

test(quantifiers_do_not_mind_the_numbering, Found == Expected) :-
    findall(iff(I, J), ( between(0, 199, I), J is I+1000000 ), Links),
    numlist(1000000, 1000199, Copies),
    first(200, Keep),
    append(Links, Copies, Conjuncts),
    pos_exists(and(Conjuncts), Keep, Found),
    pos(and(Keep), Expected).

:- end_tests(pos).
