:- module(test_assumptions, []).
:- use_module(library(plunit)).
:- use_module(support, [mode_answer/4]).

each("each(_, []). each(G, [X|Xs]) :- call(G, X), each(G, Xs).").

% The mode ends if the caller's goals do, and rests on these arguments.
passed("", each(f,b), [1]).
passed(":- meta_predicate w(1, ?).
        w(_, nil). w(G, t(L,X,R)) :- w(G, L), call(G, X), w(G, R).", w(f,b), [1]).
passed("both(F, G, L) :- each(F, L), maplist(G, L).", both(f,f,b), [1,2]).
passed("try(G) :- callable(G), catch(G, _, fail), \\+ G.", try(f), [1]).
passed("all([]). all([G|Gs]) :- G, all(Gs).", all(b), [1]).
passed("any(Gs) :- member(G, Gs), G.", any(b), [1]).
passed("with(G, X, L) :- each(twice(G, X), L). twice(G, X, Y) :- call(G, X, Y).",
       with(f,f,b), [1]).
passed("checked(G) :- must_be(callable, G), G.", checked(b), [1]).

% The goal that is called is the program's own, and the query loops.
own("p :- h(G), G. h(p).", p, p).
own("p(G) :- h(G), G. h(p(_)).", p(f), p(_)).
own("p(L) :- h(G), each(G, L). h(again). again(_) :- p([a]).", p(b), p([a])).
own("p(G) :- q(G), G. q(p(_)). q(G) :- nonvar(G), G.", p(f), p(_)).
own("p(G) :- ( V = G ; true ), h(V), G. h(p(_)).", p(f), p(_)).
own("p(G) :- ( H = G ; h(H) ), H. h(p(true)).", p(b), p(true)).
own("p(G) :- findall(H, h(H), [G]), G. h(p(_)).", p(f), p(_)).
own("p(G) :- wrap(G, W), W. wrap(G, (G, p(G))).", p(b), p(true)).
% The goals end, but are not known to bind anything.
own("p(G) :- call(G, L), length(L, _).", p(b), p(=(_))).

with_each(Text, Whole) :-
    each(Each),
    atomic_list_concat([Each, Text], '\n', Whole).

loops(Text, Query) :-
    in_temporary_module(Module, true,
                        test_assumptions:exceeds(Module, Text, Query)).

exceeds(Module, Text, Query) :-
    setup_call_cleanup(open_string(Text, In),
                       load_files(Module:Module, [stream(In), silent(true)]),
                       close(In)),
    call_with_inference_limit(( Module:Query, fail ; true ), 20 000, Result),
    !,
    Result == inference_limit_exceeded.

:- begin_tests(assumptions).

test(a_passed_goal_is_an_obligation, forall(passed(Text, Mode, Positions))) :-
    with_each(Text, Whole),
    mode_answer(Whole, [], Mode, answer(Plain, _, _)),
    assertion(Plain \== yes),
    mode_answer(Whole, [assume([closures])], Mode, answer(Verdict, _, Obligations)),
    findall(closure(Position), member(Position, Positions), Expected),
    assertion(Verdict-Obligations == yes-Expected).

test(the_programs_own_goal_is_not_assumed, forall(own(Text, Mode, Query))) :-
    with_each(Text, Whole),
    assertion(loops(Whole, Query)),
    mode_answer(Whole, [assume([closures, unknown])], Mode, answer(Verdict, _, _)),
    assertion(Verdict \== yes).

test(a_missing_predicate_is_named, Answer = answer(yes, _, [unknown(digest/2)])) :-
    mode_answer("p([]). p([X|Xs]) :- digest(X, _), p(Xs).", [assume([unknown])],
                p(b), Answer).

test(a_missing_predicate_may_bind_anything_or_nothing,
     forall(member(Text, [ "p :- digest(L), length(L, _).",
                           "p :- digest(X), nonvar(X), p."
                         ]))) :-
    mode_answer(Text, [assume([unknown])], p, answer(Verdict, _, _)),
    assertion(Verdict \== yes).

test(loading_code_is_not_assumed_harmless, Verdict == maybe) :-
    mode_answer("p(F) :- consult(F), q. q.", [assume([unknown])], p(b),
                answer(Verdict, _, _)).

test(only_what_is_asked_for_is_assumed, Verdict == maybe) :-
    mode_answer("p :- digest(_).", [assume([closures, input])], p,
                answer(Verdict, _, _)).

test(an_assumption_loses_no_proof, Answer = answer(yes, _, [])) :-
    mode_answer("e(n(X), X). e(f(G), X) :- call(G, X). h(n(1)). p(X) :- h(T), e(T, X).",
                [assume([closures])], p(f), Answer).

test(a_looping_goal_is_no_witness, Verdict == yes) :-
    mode_answer("p(G) :- G.", [assume([closures])], p(b), answer(Verdict, _, _)).

:- end_tests(assumptions).
