:- module(test_unknowns_get_one_warning, []).
:- use_module(library(plunit)).
:- use_module(library(term_infer), [term_infer/3]).
:- use_module('../load/output', [with_warnings/2]).

% case(Text, Options, Modes, Warnings)
case("a :- u.\nb :- a, u.\nc.", [], [c],
     ["string:1:6: u/0 is not defined, so a call to it may loop.\nThis affects a/0, b/0.\n"]).
case("a :- v.\nb :- m:u.", [], [],
     [ "string:1:6: v/0 is not defined, so a call to it may loop.\nThis affects a/0.\n",
       "string:2:8: m:u/0 is not defined, so a call to it may loop.\nThis affects b/0.\n"
     ]).
case(":- use_module(nowhere).\na :- u, v.\nb.", [], [b],
     ["string:1:4: nowhere was not found.\nThese may be from it, and may loop: u/0, v/0.\nThis affects a/0.\n"]).
case(":- use_module(library(nowhere), [last/2]).\na :- last([], _).", [], [],
     ["string:1:4: library(nowhere) was not found.\nThese may be from it, and may loop: last/2.\nThis affects a/0.\n"]).
case(":- use_module(nowhere).\na.", [], [a], ["string:1:4: nowhere was not found.\n"]).
case("a :- shell(ls).", [], [],
     ["string:1:6: the built-in shell/1 has no contract, so a call to it may loop.\nThis affects a/0.\n"]).
case("a(L) :- maplist(maplist(u(1)), L).\nb :- u(1, 2).", [], [],
     ["string:1:9: u/2 is not defined, so a call to it may loop.\nThis affects a/1, b/0.\n"]).
case("a(L) :- foldl([X, _, _]>>shell(X), L, 0, _).", [], [],
     ["string:1:9: the built-in shell/1 has no contract, so a call to it may loop.\nThis affects a/1.\n"]).
case("a :- assertz(u), u.", [], [a], []).
case("a :- u.", [dialect(iso)], [a], []).
case("a :- u.", [contracts([contract(u, true, [])])], [a], []).

:- begin_tests(warnings).

test(with_its_place_and_what_it_costs, [forall(case(Text, Options, Modes, Warnings)), Found = Modes-Warnings]) :-
    with_warnings(term_infer(string(Text), Inferred, Options), Printed),
    Found = Inferred-Printed.

test(a_missing_include_leaves_nothing_proved, Modes-Count == []-1) :-
    with_warnings(term_infer(string(":- include(nowhere). a."), Modes, []), Warnings),
    length(Warnings, Count).

test(a_long_list_of_costs_is_cut) :-
    findall((Head :- u), ( between(1, 50, N), atom_concat(p, N, Head) ), Clauses),
    with_warnings(term_infer(clauses(Clauses), _, []), [Warning]),
    once(sub_string(Warning, _, _, _, "p10/0 and 40 more.")).

:- end_tests(warnings).
