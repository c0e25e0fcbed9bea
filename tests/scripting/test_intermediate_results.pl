:- module(test_intermediate_results, []).
:- use_module(library(apply), [foldl/4, maplist/2, maplist/3]).
:- use_module(library(lists), [append/3, member/2, numlist/3]).
:- use_module(library(plunit)).
:- use_module(library(solution_sequences), [limit/2]).
:- use_module(library(thread), [concurrent_maplist/3]).
:- use_module('../../prolog/term_infer/analysis').
:- use_module('../analysis/pure', [pure_program/2, random_query/2, run_event/3]).
:- use_module('../analysis/support',
              [ any_mode/2, entails/2, equivalent/2, have_clpq/0, holds/3, program/2,
                raises/3, times_out/1, warnings/2
              ]).

analysed(Name, Analysis) :-
    program(Name, File),
    term_analysis(File, Analysis).

% Event happens to a query of Mode in a random program.
observed(Analysis, Mode, Event) :-
    between(1, 40, Seed),
    pure_program(Seed, Clauses),
    term_analysis(clauses(Clauses), Analysis),
    once(analysis_condition(Analysis, Head, _)),
    any_mode(Head, Mode),
    random_query(Mode, Query),
    limit(15, ( run_event(Clauses, Query, Happened), Happened = Event )).

% Test holds each time, and there are many times.
each(Generator, Test) :-
    findall(x, ( Generator, assertion(Test) ), Times),
    length(Times, Count),
    assertion(Count >= 100).

general(Goal, Head) :-
    functor(Goal, Name, Arity),
    functor(Head, Name, Arity).

size(Term, Size) :-
    (   compound(Term)
    ->  Term =.. [_|Args],
        maplist(size, Args, Sizes),
        foldl(plus, Sizes, 1, Size)
    ;   Size = 0
    ).

within_size_relation(Analysis, Answer) :-
    general(Answer, Head),
    analysis_size_relation(Analysis, Head, Constraints),
    Answer =.. [Name|Args],
    maplist(size, Args, Sizes),
    Head =.. [Name|Sizes],
    entails(Constraints, []).

within_success(Analysis, Answer) :-
    general(Answer, Head),
    analysis_success(Analysis, Head, Formula),
    holds(Head, Formula, Answer).

within_call_pattern(Analysis, Mode, Call) :-
    general(Call, Head),
    analysis_call_pattern(Analysis, Mode, Head, Formula),
    holds(Head, Formula, Call).

% Some weights up to 3 make the sum of Set fall.
decreases(Head, Constraints, Call, Set) :-
    Head =.. [_|Before],
    Call =.. [_|After],
    foldl(add_fall(Before, After), Set, 0, Fall),
    append(Before, After, Sizes),
    foldl(natural, Sizes, Constraints, All),
    entails(All, [Fall > 0]).

natural(Size, Constraints, [Size >= 0|Constraints]).

add_fall([X|Xs], [Y|Ys], Arg, Fall0, Fall) :-
    (   X == Arg
    ->  between(1, 3, Weight),
        Fall = Fall0 + Weight*(X - Y)
    ;   add_fall(Xs, Ys, Arg, Fall0, Fall)
    ).

everything(Analysis, _, Results) :-
    findall(Head-Result,
            (   analysis_size_relation(Analysis, Head, Result)
            ;   analysis_binary_clause(Analysis, Head, _, _, Result)
            ;   analysis_condition(Analysis, Head, Result)
            ;   analysis_precondition(Analysis, [join(X, _, _)-X], Head, Result)
            ),
            Results).

:- begin_tests(results_cover_real_runs).

test(size_relations, condition(have_clpq)) :-
    each(observed(Analysis, _, exit(Answer)), within_size_relation(Analysis, Answer)).

test(success_formulas) :-
    each(observed(Analysis, _, exit(Answer)), within_success(Analysis, Answer)).

test(call_patterns) :-
    each(observed(Analysis, Mode, call(Call)), within_call_pattern(Analysis, Mode, Call)).

test(decreasing_sets_decrease, condition(have_clpq)) :-
    each(( between(1, 100, Seed),
           pure_program(Seed, Clauses),
           term_analysis(clauses(Clauses), Analysis),
           limit(6, analysis_binary_clause(Analysis, Head, Constraints, Call, Sets)),
           member(Set, Sets)
         ),
         decreases(Head, Constraints, Call, Set)).

:- end_tests(results_cover_real_runs).

:- begin_tests(results_as_terms).

test(size_relation_of_append) :-
    analysed(sets, Analysis),
    analysis_size_relation(Analysis, append(X, Y, Z), Constraints),
    Constraints == [Z = X+Y].

test(predicate_with_no_answer_and_one_with_every, Results =@= [p(_)-[0=1]-0, q(_)-[]-1, r-[]-1]) :-
    term_analysis(clauses([(p(X) :- p(X)), q(_), r]), Analysis),
    findall(Head-Constraints-Formula,
            (   analysis_size_relation(Analysis, Head, Constraints),
                analysis_success(Analysis, Head, Formula)
            ),
            Results).

test(predicates_come_in_source_order, Names == [append, member, subset, s, split]) :-
    analysed(sets, Analysis),
    findall(Name, ( analysis_assertion(Analysis, Head, _), functor(Head, Name, _) ), Names).

test(helpers_and_library_predicates_are_not_listed, Heads =@= [p(_)]) :-
    term_analysis(string("p(L) :- maplist(atom, L)."), Analysis),
    findall(Head, analysis_condition(Analysis, Head, _), Heads).

test(the_head_may_name_its_arguments, Formula == x+z) :-
    analysed(sets, Analysis),
    analysis_condition(Analysis, append(x, y, z), Formula).

test(a_wrong_result_fails, fail) :-
    analysed(sets, Analysis),
    analysis_condition(Analysis, append(x, y, z), x).

test(a_condition_need_not_be_monotone) :-
    term_analysis(string("n(s(X)) :- n(X).  p(X, Y) :- atom(X), n(Y)."), Analysis),
    analysis_condition(Analysis, p(X, Y), Formula),
    Formula == (X =< Y).

test(predicate_that_is_not_reached_has_no_call_pattern, fail) :-
    analysed(sets, Analysis),
    analysis_call_pattern(Analysis, member(f,b), subset(_, _), _).

test(a_call_with_a_closure_counts_as_a_call) :-
    term_analysis(string("each([], _).  each([X|Xs], G) :- call(G, X), each(Xs, G).
                          same(X, X).  p(L, Y) :- each(L, same(Y))."), Analysis),
    analysis_call_pattern(Analysis, p(b,f), each(L, _), Free),
    assertion(equivalent(Free, L)),
    analysis_call_pattern(Analysis, p(f,b), each(_, G), Bound),
    assertion(equivalent(Bound, G)).

test(every_cycle_of_a_large_component_has_a_loop) :-
    term_analysis(string("a(s(X)) :- b(X).  b(X) :- c(X).  c(X) :- d(X).  d(X) :- a(X)."),
                  Analysis),
    once(analysis_binary_clause(Analysis, Head, [After < Before], Call, _)),
    assertion(( arg(1, Head, X), X == Before, arg(1, Call, Y), Y == After )),
    forall(analysis_condition(Analysis, Each, Formula),
           assertion(( arg(1, Each, Arg), Formula == Arg ))).

test(phases_in_order,
     Phases == [reading, abstraction, sizes, groundness, assertions, backwards]) :-
    analysed(sets, Analysis),
    findall(Phase, ( analysis_time(Analysis, Phase, Seconds), Seconds >= 0 ), Phases).

test(a_check_can_be_timed_whatever_it_finds, forall(member(Mode, [s(b,b,b), s(f,f,f)]))) :-
    analysed(sets, Analysis),
    analysis_time(Analysis, check(Mode), Seconds),
    float(Seconds).

test(an_analysis_outlives_a_copy_and_garbage_collection) :-
    findall(Made, analysed(halving, Made), [Analysis]),
    everything(Analysis, _, Before),
    garbage_collect,
    garbage_collect_atoms,
    everything(Analysis, _, After),
    Before =@= After.

test(threads_share_an_analysis) :-
    analysed(halving, Own),
    everything(Own, _, Expected),
    analysed(halving, Shared),
    numlist(1, 8, Jobs),
    concurrent_maplist(everything(Shared), Jobs, Results),
    maplist(=@=(Expected), Results).

test(warnings_of_the_source_are_printed_once, Count == 1) :-
    warnings(( term_analysis(string("p :- nowhere."), Analysis),
               analysis_precondition(Analysis, [], p, _)
             ),
             Warnings),
    length(Warnings, Count).

test(time_limit_raises) :-
    findall(p(I), between(1, 50000, I), Clauses),
    times_out(term_analysis(clauses(Clauses), _, [time_limit(0.001)])).

bad(_, analysis_success(_, _, _), instantiation_error, "instantiated").
bad(_, analysis_success(file, _, _), type_error(term_infer_analysis, file), "term_analysis/2").
bad(_, analysis_time(analysis(x), _, _), type_error(term_infer_analysis, _), "not an analysis").
bad(_, term_analysis(string(""), _, [strategy(best)]), domain_error(_, best), "strategy").
bad(A, analysis_success(A, 1, _), type_error(callable, 1), "callable").
bad(A, analysis_size_relation(A, append(_), _), existence_error(_, append/1), "append/1").
bad(A, analysis_check(A, append(b,b,x)), domain_error(term_infer_mode, _), "not a mode").
bad(A, analysis_call_pattern(A, nothing(b), _, _), existence_error(_, nothing/1), "nothing/1").
bad(A, analysis_time(A, lunch, _), domain_error(term_infer_phase, lunch), "not a phase").

test(bad_arguments, forall(bad(Analysis, Goal, Formal, Words))) :-
    analysed(sets, Analysis),
    raises(Goal, Formal, Words).

:- end_tests(results_as_terms).
