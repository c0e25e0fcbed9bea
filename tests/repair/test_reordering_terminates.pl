:- module(test_reordering_terminates, []).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(plunit)).
:- use_module('../../prolog/term_infer/ir/program', [program_text/3]).
:- use_module('../../prolog/term_infer/refute/refute', [refutation_query/3]).
:- use_module('../../prolog/term_infer/repair/reorder',
              [refutation_reordering/6]).
:- use_module('../refute/support', [refuted/3]).

% Goals are the texts of the reordered clause's goals.
reordering(Text, ModeTerm, Goals) :-
    refuted(Text, ModeTerm, refuted(Program, Settings, Mode, Refutation)),
    refutation_query(Refutation, Key, _),
    refutation_reordering(Program, Key, Mode, Refutation, Settings,
                          reordering(_, Sites)),
    maplist(site_text(Program), Sites, Goals).

site_text(Program, site(File, From, To), Goal) :-
    program_text(Program, File, Text),
    Length is To - From,
    sub_atom(Text, From, Length, _, Goal).

:- begin_tests(reordering_terminates).

test(recursion_moves_after_the_goal_that_bounds_it,
     Goals == ['join(S, [X], R)', 'back(T, S)']) :-
    reordering("back([], []). back([X|T], R) :- back(T, S), join(S, [X], R).
                join([], L, L). join([X|T], L, [X|R]) :- join(T, L, R).",
               back(f,b), Goals).

test(impure_goal_stays_in_place,
     Goals == ['write(X)', 'X = s(Y)', 'depth(Y)']) :-
    reordering("show(X) :- write(X), depth(Y), X = s(Y).
                depth(0). depth(s(X)) :- depth(X).",
               show(b), Goals).

test(no_goal_moves_past_a_test_of_instantiation, [fail]) :-
    reordering("show(X) :- depth(Y), nonvar(X), X = s(Y).
                depth(0). depth(s(X)) :- depth(X).",
               show(b), _).

test(no_order_mends_a_symmetric_rule, [fail]) :-
    reordering("near(a, b). near(X, Y) :- near(Y, X), place(X). place(a).",
               near(b,b), _).

:- end_tests(reordering_terminates).
