:- module(test_slices_are_minimal, []).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(lists), [select/3]).
:- use_module(library(occurs), [sub_term/2]).
:- use_module(library(plunit)).
:- use_module('../../prolog/term_infer', [term_explain/2]).
:- use_module('../refute/oracle', [run_outcome/4]).
:- use_module('../refute/programs', [random_program/4]).
:- use_module('../refute/support', [refuted/3, refuted_slice/2, refuted_witness/2]).

% slice(Name, Mode, Text, Clauses)
slice(only_the_recursion_is_left, back(f,b),
      "back([], []). back([X|T], R) :- back(T, S), join(S, [X], R).
       join([], L, L). join([X|T], L, [X|R]) :- join(T, L, R).",
      [(back([_|T], _) :- back(T, _), false)]).
slice(facts_on_the_cycle_stay, go,
      "go :- from(a). from(X) :- arc(X, Y), from(Y).
       arc(a, z). arc(a, b). arc(b, a). arc(z, y).",
      [ (go :- from(a), false), (from(X) :- (arc(X, Y), from(Y)), false),
        arc(a, b), arc(b, a)
      ]).
slice(false_goes_before_a_control_construct, go,
      "go :- go, \\+ stop, ( stop -> true ; stop ). stop.",
      [(go :- go, false, true)]).
slice(false_goes_into_branches, go,
      "go :- ( a, b ; a -> go, b ; b ). a. b.",
      [(go :- ( false, true ; a -> go, false ; false ), false), a]).
slice(clause_under_a_negation_is_not_dropped_for_another_loop, go,
      "go :- \\+ ready, idle. go :- work. ready. idle :- idle. work :- work.",
      [(go :- work, false), (work :- work, false)]).
slice(grammar_rule_keeps_its_notation, sum(b,f),
      "sum --> [x]. sum --> sum, plus, [x]. plus --> [+].",
      [(sum --> sum, false, true)]).
slice(operators_of_the_file_are_read, go,
      ":- op(200, xfy, and). go :- go, write(a and b).",
      [(go :- go, false)]).
slice(specialised_predicate_is_sliced_as_written, go,
      "go :- again(step), step. again(G) :- call(G), again(G), step. step.",
      [(go :- again(step), false), (again(G) :- call(G), again(G), false), step]).

declared(Clauses, [(:- dynamic((p/1, q/2, r/2)))|Clauses]).

% Code that the witness cannot reach is no part of the slice.
is_reached(Clause, Goal, Clauses) :-
    ( Clause = (Head :- _) -> true ; Head = Clause ),
    functor(Head, Name, _),
    functor(Goal, Start, _),
    leads_to(Start, Name, Clauses).

leads_to(Name, Name, _) :-
    !.
leads_to(From, To, Clauses) :-
    select((Head :- Body), Clauses, Others),
    functor(Head, From, _),
    sub_term(Call, Body),
    compound(Call),
    functor(Call, Next, _),
    leads_to(Next, To, Others),
    !.

:- begin_tests(slices_are_minimal).

test(expected_slice, [forall(slice(_, Mode, Text, Expected))]) :-
    refuted(Text, Mode, Refuted),
    refuted_slice(Refuted, Clauses),
    assertion(maplist(=@=, Clauses, Expected)).

test(no_clause_of_a_pure_slice_can_go, Spare == []) :-
    findall(Seed-Clause,
            ( between(1, 40, Seed),
              random_program(counters, Seed, Text, [Mode|_]),
              \+ sub_string(Text, _, _, _, "!"),
              \+ sub_string(Text, _, _, _, "->"),
              refuted(Text, Mode, Refuted),
              refuted_witness(Refuted, Goal),
              refuted_slice(Refuted, Clauses),
              select(Clause, Clauses, Fewer),
              is_reached(Clause, Goal, Clauses),
              declared(Fewer, Program),
              run_outcome(Program, Goal, 10 000, loops)
            ),
            Spare).

test(long_way_to_the_loop_is_left_out) :-
    findall(Clause,
            ( between(1, 40, N),
              Next is min(40, N+1),
              format(string(Clause), "p~d :- p~d, done.~n", [N, Next])
            ),
            Clauses),
    atomics_to_string(["done.\n"|Clauses], Text),
    with_output_to(string(Shown), term_explain(string(Text), p1)),
    assertion(sub_string(Shown, _, _, _, "p39 :- p40, false")),
    assertion(sub_string(Shown, _, _, _, "shown.")),
    assertion(\+ sub_string(Shown, _, _, _, "p2 :-")).

:- end_tests(slices_are_minimal).
