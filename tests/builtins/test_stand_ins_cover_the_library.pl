:- module(test_stand_ins_cover_the_library, []).
:- use_module(library(plunit)).
:- use_module(library(assoc), []).
:- use_module(library(clpfd), []).
:- use_module(library(option), []).
:- use_module(library(sort), []).
:- use_module('../../prolog/term_infer/builtins/contracts').
:- use_module('../../prolog/term_infer/builtins/stand_ins', [goal_body/3, library_clause/3]).
:- use_module(arguments, [random_call/2]).

:- dynamic predsort_stand_in/3, '$some_of'/2.

load_predsort :-
    library_definition(sort, predsort, 3, Clauses),
    forall(member((predsort(P, L, S) :- Body), Clauses),
           assertz((predsort_stand_in(P, L, S) :- Body))),
    library_definition(sort, '$some_of', 2, Helpers),
    maplist(assertz, Helpers).

load_transpose :-
    forall(library_clause(Head, clpfd, Body), assertz(stand_in:(Head :- Body))).

by_first_argument(Order, X, Y) :-
    (   compound(X), compound(Y), arg(1, X, A), arg(1, Y, B)
    ->  compare(Order, A, B)
    ;   compare(Order, X, Y)
    ).

% Each answer of Real is an instance of one of StandIn.
covered(Real, StandIn) :-
    term_variables(Real, Vars),
    findall(Vars, catch(Real, error(_, _), fail), Answers),
    forall(member(Answer, Answers),
           assertion(( StandIn, subsumes_term(Vars, Answer) ))).

random_term(X) :-
    between(1, 300, _),
    random_call(t(_), t(X)).

type(Type) :-
    clause(ti_stand_ins:type_test(Type, _, _), _),
    ground(Type).
type(Type) :-
    member(Type, [ oneof([a, 1]), between(0, 3), between(0, inf),
                   between(0.0, 2.0), list(integer), list(any), list(list(atom))
                 ]).

:- begin_tests(stand_ins, [setup(set_random(seed(1)))]).

test(a_term_of_the_type_passes_its_test) :-
    forall(( type(Type), random_term(X) ),
           ( goal_body(must_be(Type, X), error, Body),
             covered(must_be(Type, X), Body)
           )).

test(a_type_that_is_not_written_out_has_no_test) :-
    forall(member(Type, [_, list(_), users_own, list(users_own)]),
           \+ goal_body(must_be(Type, _), error, _)).

test(an_option_is_found_or_defaulted) :-
    forall(( random_term(Options), is_list(Options) ),
           ( Goal = option(a(_), Options, 7),
             goal_body(Goal, swi_option, Body),
             covered(swi_option:Goal, Body)
           )).

test(divmod_rounds_down) :-
    forall(( between(-7, 7, N), between(-3, 3, D) ),
           ( goal_body(divmod(N, D, Q, R), system, Body),
             covered(divmod(N, D, Q, R), Body)
           )).

test(predsort_gives_some_of_the_list, [setup(load_predsort)]) :-
    forall(( random_term(List) ; member(List, [atom, any]) ),
           covered(predsort(by_first_argument, List, Sorted),
                   predsort_stand_in(by_first_argument, List, Sorted))).

test(transpose_gives_the_columns, [setup(load_transpose)]) :-
    forall(( random_term(Rows) ; member(Rows, [[[a, _], [b, c]], [[], []], [[a], [b|_]]]) ),
           covered(clpfd:transpose(Rows, Columns), stand_in:transpose(Rows, Columns))).

test(writef_ends_unless_it_repeats) :-
    forall(( member(Format, ['%w%d%p%q', '%s', '%n', '%5l%9r%3c\\l', "%t%f\\65"]),
             random_term(Arguments),
             goal_body(writef(Format, Arguments), writef, _)
           ),
           assertion(ends(with_output_to(string(_),
                                         catch(writef(Format, Arguments), _, true))))),
    \+ goal_body(writef('%r', [a, inf]), writef, _).

test(a_new_variable_lets_the_tree_be_built) :-
    forall(( random_term(Pairs),
             (   Goal = list_to_assoc(Pairs, _)
             ;   is_list(Pairs), Goal = ord_list_to_assoc(Pairs, _)
             )
           ),
           assertion(ends(catch(assoc:Goal, error(_, _), true)))).

test(library_calls_that_look_bounded_loop) :-
    forall(member(Goal, [ assoc:list_to_assoc([a-1, b-2], t(x, _, <, _, t)),
                          lists:nth0(0, [a|Tail], b, Tail)
                        ]),
           assertion(\+ ends(Goal))).

:- end_tests(stand_ins).

ends(Goal) :-
    call_with_inference_limit(forall(Goal, true), 20 000, Result),
    Result \== inference_limit_exceeded.
