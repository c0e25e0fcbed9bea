:- module(test_undefined_predicates_in_iso, []).
:- use_module(library(plunit)).
:- use_module(library(term_infer), [term_infer/3]).

/** <module> Under dialect(iso) they raise, unless something may have made them */

% case(Text, Modes). Each p that has no mode loops on `u :- u`.
case("p :- u.", [p]).
case("add(C) :- assertz(C). q :- u.", [q, add(f)]).
case("add(C) :- assertz(C). q :- u. p(C) :- add(C), q.", [q, add(f)]).
case("p(C) :- asserta(C), fail. p(_) :- u.", []).
case("p(H, B) :- assertz((H :- B)), u.", []).
case("p(C) :- call(assertz, C), call(u).", []).
case("p :- assertz((u :- u)), u.", []).
case("add(C) :- assertz(C). :- add((u :- u)). p :- u.", [add(f)]).
case("add(C) :- assertz(C). :- call(add, (u :- u)). p :- u.", [add(f)]).
case("add(C) :- assertz(C). q(X) :- assertz(f(X)), u.", [add(f), q(f)]).

:- begin_tests(undefined_in_iso).

test(modes, [forall(case(Text, Expected)), Modes == Expected]) :-
    term_infer(string(Text), Modes, [dialect(iso)]).

:- end_tests(undefined_in_iso).
