:- module(test_status, []).
:- use_module(library(plunit)).
:- use_module('../../prolog/term_infer/prove/status', [root_causes/2]).
:- use_module('../../prolog/term_infer/refute/refutation', [refutation_witness/2]).
:- use_module(support, [text_statuses/3]).

status(Text, Indicator, Status) :-
    text_statuses(Text, [], Pairs),
    memberchk(Indicator-Status, Pairs).

collatz("c(1). c(N) :- N > 1, ( N mod 2 =:= 0 -> M is N // 2 ; M is 3*N + 1 ), c(M).").

:- begin_tests(status).

test(proved, Status == proved) :-
    status("p([]). p([_|T]) :- p(T).", p/1, Status).

test(provided, Status == provided([[f,b]], [closure(1), unknown(log/1)])) :-
    status("e(_, []). e(G, [X|T]) :- call(G, X), log(X), e(G, T).", e/2, Status).

test(a_caller_inherits_the_obligation, Status == provided([[]], [unknown(log/1)])) :-
    status("p :- q(a). q(X) :- log(X).", p/0, Status).

test(loops_with_a_ground_witness) :-
    status("p(X) :- q(X). q(X) :- p(X).", p/1, loops(Refutation)),
    refutation_witness(Refutation, Witness),
    assertion(( ground(Witness), Witness = p(_) )).

test(a_looping_goal_is_not_the_predicates_fault, Cause = loop(user:c/1, _, _)) :-
    collatz(Collatz),
    string_concat(Collatz, " p(G, N) :- G, c(N).", Text),
    status(Text, p/2, unknown(Cause, _)).

test(the_costliest_cause_comes_first, Found == [[a/1, b/1, c/1], [d/0]]) :-
    collatz(Collatz),
    string_concat(Collatz, " d :- read(G), G. a(N) :- b(N). b(N) :- c(N).", Text),
    text_statuses(Text, [], Pairs),
    root_causes(Pairs, Causes),
    findall(Sorted,
            ( member(root_cause(_, site(_, _, _), Names), Causes), msort(Names, Sorted) ),
            Found).

test(what_is_assumed_is_proved, Pairs == [p/0-proved]) :-
    text_statuses("p :- log(a).", [assume([unknown])], Pairs).

test(no_time_is_a_cause, Pairs == [p/0-unknown(time_limit, none)]) :-
    text_statuses("p :- p.", [time_limit(1.0e-9)], Pairs).

:- end_tests(status).
