:- module(test_what_a_proof_needs, []).
:- use_module(library(lists), [member/2]).
:- use_module(library(plunit)).
:- use_module('../../prolog/term_infer', [term_conditions/3, term_infer/3]).
:- use_module(support, [outcome/3, outcome/4]).

text("tick(N) :- N =< 0.
      tick(N) :- N > 0, M is N - 1, tick(M).
      ticks([]). ticks([N|T]) :- tick(N), ticks(T).
      each([]). each([_|T]) :- each(T).
      tree(l). tree(n(A, B)) :- tree(A), tree(B).
      sum([], 0). sum([X|T], S) :- sum(T, R), S is R + X.
      go :- tick(3).").

fine(tick(_), 1).
fine(ticks(L), integer(L)).
fine(each(L), list(L)).
fine(tree(T), ground(T)).
fine(sum(L, _), list(L)).
fine(go, 1).

:- begin_tests(needs).

test(fine_conditions, [forall(fine(Head, Expected)), Formula == Expected]) :-
    text(Text),
    term_conditions(string(Text), Conditions, [detail(fine)]),
    memberchk(Head-Formula, Conditions).

% p([X], X) loops, so a closed list is not enough.
test(an_open_element_may_carry_a_float, fail) :-
    term_conditions(string("p([1.0e30], N) :- tick(N).
                            tick(N) :- N > 0, M is N - 1, tick(M)."),
                    Conditions, [detail(fine)]),
    memberchk(p(List, _)-Formula, Conditions),
    Formula == list(List).

test(assumptions,
     [ forall(member(Mode-Expected, [tick(b)-[integers], go-[], sum(b,f)-[]])),
       Assumptions == Expected
     ]) :-
    text(Text),
    outcome(Text, Mode, proved(_, Assumptions)).

test(dynamic_facts_are_an_assumption, Assumptions == [closed_dynamic]) :-
    outcome(":- dynamic seen/1. known(X) :- seen(X).", known(f),
            proved(_, Assumptions)).

test(a_named_norm_is_the_only_one, Outcome = unproved(_, _)) :-
    text(Text),
    outcome(Text, tick(b), [norm(term_size)], Outcome).

test(threads_change_nothing, [forall(member(Count, [2, 5])), Many == One]) :-
    term_infer(library(pairs), One, []),
    term_infer(library(pairs), Many, [threads(Count)]).

:- end_tests(needs).
