:- module(test_status, []).
:- use_module(library(plunit)).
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

test(input_is_an_obligation_only_of_a_loop_that_reads,
     Pairs == [drain/1-provided([[f]], [input]), one/0-provided([[]], [unknown(log/1)])]) :-
    text_statuses("drain(S) :- get_char(S, C), ( C == end_of_file -> true ; drain(S) ).
                   one :- get_char(C), log(C).",
                  [], Pairs).

test(loops_with_a_ground_witness) :-
    status("p(X) :- q(X). q(X) :- p(X).", p/1, loops(Refutation)),
    refutation_witness(Refutation, Witness),
    assertion(( ground(Witness), Witness = p(_) )).

test(a_long_way_to_a_loop_is_gone_once) :-
    findall(Clause,
            ( between(1, 600, N), M is N - 1, format(string(Clause), "p~d(X) :- p~d(X).", [N, M]) ),
            Clauses),
    atomic_list_concat(["p0(X) :- p0(X)."|Clauses], '\n', Text),
    status(Text, p600/1, loops(_)).

test(a_looping_goal_is_not_the_predicates_fault, Cause = loop(user:c/1, _, _)) :-
    collatz(Collatz),
    string_concat(Collatz, " p(G, N) :- G, c(N).", Text),
    status(Text, p/2, unknown(Cause, _)).

test(callers_share_the_root_cause) :-
    collatz(Collatz),
    string_concat(Collatz, " a(N) :- b(N). b(N) :- c(N).", Text),
    text_statuses(Text, [], [c/1-Own, a/1-Far, b/1-Near]),
    assertion(Own = unknown(loop(user:c/1, _, _), site(_, _, _))),
    assertion(( Far == Own, Near == Own )).

test(a_computed_goal_is_a_cause, Cause = unknown(variable_goal, site(_, _, _))) :-
    status("p :- q. q :- term_to_atom(G, foo), G.", p/0, unknown(Cause, _)).

test(what_is_assumed_is_proved, Pairs == [p/0-proved]) :-
    text_statuses("p :- log(a).", [assume([unknown])], Pairs).

test(no_time_is_a_cause, Pairs == [p/0-unknown(time_limit, none)]) :-
    text_statuses("p :- p.", [time_limit(1.0e-9)], Pairs).

:- end_tests(status).
