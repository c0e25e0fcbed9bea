:- module(test_work_grows_linearly, []).
:- use_module(library(lists), [member/2]).
:- use_module(library(plunit)).
:- use_module(library(term_infer/translate/build), [source_program/3]).
:- use_module(library(term_infer/ir/program), [program_keys/2]).

/** <module> Ten times the text takes at most fifteen times the inferences */

% shape(Name, Before, Each, After): Each is a format for N and N+1.
shape(facts, "", "f(~d, ~d).~n", "").
shape(predicates, "", "p~d([_|T]) :- p~d(T).~n", "").
shape(unknown_predicates, "", "p~d :- u~d.~n", "").
shape(list, "p([", "f(~d, ~d),~t~80|~n", "a]).").
shape(goals, "q(_, _). p :- ", "q(X~d, X~d), ", "true.").
shape(unifications, "p :- ", "X~d = f(X~d), ", "true.").
shape(branches, "q(_). p(X) :- ", "X = ~d -> q(~d) ; ", "true.").
shape(meta_calls, "q(_). p :- ", "G~d = q(~i1), call(G1), ", "true.").
shape(dynamic_predicates, "", ":- dynamic d~d/1. add(X) :- assertz(d~d(X)).~n", "").
shape(closures, "q(_, _). ", "p~d(L) :- maplist(q(~d), L).~n", "").
shape(closure_passed_down, "p(L) :- p1(atom, L). ", "p~d(G, X) :- call(G, X), p~d(G, X).~n", "").
shape(grammar_rules, "", "g~d --> \"a\", g~d.~n", "").
shape(directives, "q(_, _). ", ":- q(~d, ~d).~n", "").
shape(directives_and_facts, "", "q(~d). :- q(~d).~n", "").
shape(operators, "", ":- op(700, xfx, o~d). p(~d).~n", "").
shape(imports, "", ":- use_module(library(lists), [last/2 as l~d]). p :- l~d(_, _).~n", "").
shape(missing_imports, "", ":- use_module(nowhere~d). p :- u~d.~n", "").
shape(modules, "", "m~d:p :- m~d:p.~n", "").
shape(flags, "", ":- set_prolog_flag(f~d, true). p~d.~n", "").
shape(conditions, "", ":- if(c). p~d. :- else. p~d. :- endif.~n", "").
shape(hooks, "term_expansion(a(_), b). goal_expansion(c, d). ", "p~d :- p~d.~n", "").
shape(changes, "", "p~d(T) :- setarg(1, T, a), p~d(T).~n", "").
shape(delays, "", "p~d(X) :- freeze(X, p~d(X)).~n", "").
shape(syntax_errors, "", "p(~d ~d).~n", "").

inferences(Shape, Size, Count) :-
    shape(Shape, Before, Each, After),
    with_output_to(string(Text),
                   ( write(Before),
                     forall(( between(1, Size, N), succ(N, M) ), format(Each, [N, M])),
                     write(After)
                   )),
    statistics(inferences, Start),
    source_program(string(Text), [syntax_errors(warning)], _),
    statistics(inferences, End),
    Count is End - Start.

:- begin_tests(growth).

test(linear, [forall(shape(Shape, _, _, _)), true(Large =< 15*Small)]) :-
    forall(member(Size, [1, 2]), inferences(Shape, Size, _)),
    inferences(Shape, 150, Small),
    inferences(Shape, 1500, Large).

test(an_interpreter_is_not_specialised_for_each_stack, true(Count < 100)) :-
    source_program(string("p :- run(true). run(S) :- call(S).
                           run(S) :- run(a(S)) ; run(b(S)) ; run(c(S)) ; run(d(S)) ; run(e(S))."),
                   [], Program),
    program_keys(Program, Keys),
    length(Keys, Count).

:- end_tests(growth).
