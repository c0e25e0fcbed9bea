:- module(test_size_is_no_cliff, []).
:- use_module(library(plunit)).
:- use_module(support, [inferred_modes/3, outcome/3]).

% Each node leads to the next two. Last is one more fact.
graph(Nodes, Last, Text) :-
    with_output_to(
        string(Text),
        (   forall(( between(1, Nodes, From), between(1, 2, Stride) ),
                   ( To is From + Stride, format("arc(n~d, n~d).~n", [From, To]) )),
            format("~q.~nreach(X, X). reach(X, Z) :- arc(X, Y), reach(Y, Z).", [Last])
        )).

doubling(Depth, Text) :-
    with_output_to(
        string(Text),
        (   format("grow(X0) :- "),
            forall(between(1, Depth, I),
                   ( J is I - 1, format("X~d = f(X~d, X~d), ", [I, J, J]) )),
            format("grow(X~d).", [Depth])
        )).

:- begin_tests(no_cliff).

test(a_large_acyclic_table, Modes == [[f,f]]) :-
    graph(1500, arc(n1, n900), Text),
    inferred_modes(Text, reach(_, _), Modes).

test(one_arc_that_leads_back, Modes == []) :-
    graph(1500, arc(n900, n1), Text),
    inferred_modes(Text, reach(_, _), Modes).

test(a_term_that_is_huge_as_a_tree, Outcome = unproved(_, _)) :-
    doubling(80, Text),
    outcome(Text, grow(b), Outcome).

:- end_tests(no_cliff).
