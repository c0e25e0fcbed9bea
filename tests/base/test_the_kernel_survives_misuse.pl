:- module(test_the_kernel_survives_misuse, []).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(lists), [member/2, nth0/4]).
:- use_module(library(plunit)).
:- use_module(library(process), [process_create/3, process_wait/2]).
:- use_module(library(time), [call_with_time_limit/2]).
:- use_module('../../prolog/term_infer/base/kernel').
:- use_module(steps).

wrong(poly_satisfiable(_), instantiation_error).
wrong(poly_satisfiable([ge(e(0, []))|_]), instantiation_error).
wrong(poly_satisfiable(foo), type_error(list, foo)).
wrong(poly_satisfiable([gt(e(0, []))]), type_error(kernel_constraint, _)).
wrong(poly_satisfiable([ge(e(1.0, []))]), type_error(integer, 1.0)).
wrong(poly_satisfiable([ge(e(0, [1r2*0]))]), type_error(integer, 1r2)).
wrong(poly_satisfiable([ge(e(0, [-1]))]), domain_error(kernel_variable, -1)).
wrong(poly_satisfiable([ge(e(0, [0x10000000000000000]))]), domain_error(kernel_variable, _)).
wrong(size_relations(real, [], [], 3, 1, _, _), domain_error(kernel_domain, real)).
wrong(size_relations(natural, [], [], 0, 1, _, _), type_error(positive_integer, 0)).
wrong(size_relations(natural, [], [], 3, -1, _, _), type_error(nonneg, -1)).
wrong(size_relations(natural, [1], [clause(1, [], [])], 3, 1, _, _),
      domain_error(kernel_predicate, 1)).
wrong(size_relations(natural, [1], [clause(0, [], [])], 3, 1, _, _),
      domain_error(kernel_arguments, [])).
wrong(size_steps(natural, [0], [clause(0, [], [rel(0, [])])], 1, _, _), type_error(kernel_goal, _)).
wrong(binary_clauses([1], [step(0, 0, 0, [ge(e(0, [2]))])], 1, _, _),
      domain_error(kernel_variable, 2)).
wrong(decreasing(best, 1, [], [0]), domain_error(kernel_procedure, best)).
wrong(decreasing(svg, 1, [], [1]), domain_error(kernel_variable, 1)).
wrong(pos(maybe, _), type_error(pos_formula, maybe)).
wrong(pos(Stream, _), type_error(pos_formula, _)) :- current_output(Stream).
wrong(pos(apply(Pos, [[0]]), _), domain_error(kernel_arguments, _)) :- pos(1, Pos).
wrong(pos_exists(0, [1, 0, 1], _), domain_error(distinct_variables, _)).
wrong(pos(16000000, _), resource_error(bdd_nodes)).
wrong(ti_kernel:kernel_panic, kernel_panic(_)).

raises(Goal, Expected) :-
    catch(( Goal, Found = none ), error(Found, _), true),
    subsumes_term(Expected, Found).

sample(size_relations(natural, [1], Clauses, 3, 10000, _, _)) :-
    Clauses = [clause(0, [e(1, [2*0])], [or([rel(0, [e(0, [0])])], [in([eq(e(0, [0]))], [e(0, [0])])])])].
sample(size_steps(integer, [1], [clause(0, [e(1, [0])], [step(0, [e(0, [0])], 1)])], 10000, _, _)).
sample(binary_clauses([1], [step(0, 0, 1, [ge(e(-1, [0, -1*1]))])], 10000, _, _)).
sample(decreasing_sets(svg, [1], [loop(0, [ge(e(-1, [0, -1*1]))], [1])], 10000, _, _)).
sample(ranking(integer, [1, 0], [step(0, 0, 1, [ge(e(-1, [0, -1*1]))])], 10000, _, _)).
sample(poly_widen([eq(e(0, [0]))], [ge(e(1, [2*1]))], _)).
sample(pos_forall(implies(apply(Pos, [[1], [2, 0]]), or([1, true])), [1, 2], _)) :-
    pos(iff(0, 1), Pos).

% Replaces one subterm, in every possible way.
damaged(Term, Damaged) :-
    compound(Term),
    Term =.. [Name|Arguments],
    nth0(I, Arguments, Argument, Rest),
    (   member(New, [_, foo, -1, 0, 1, 3, 1.5, "s", [], [[]], f(x), 0x10000000000000000])
    ;   damaged(Argument, New)
    ),
    nth0(I, Changed, New, Rest),
    Damaged =.. [Name|Changed].

too_large(and(Links)) :-
    findall(iff(I, J), ( between(0, 39, I), J is I+40 ), Links).

nested(0, _, Term, Term) :- !.
nested(Depth, Hole-Context, Inner, Term) :-
    copy_term(Hole-Context, Inner-Outer),
    Less is Depth-1,
    nested(Less, Hole-Context, Outer, Term).

deep_terms_work_or_are_refused :-
    nested(9900, F-and([1, F]), 0, Formula),
    pos_forall(Formula, [0, 1], Pos),
    pos(Formula, Pos),
    nested(2400, G-[or([], [ge(e(0, []))|G])], [step(0, [], 1)], Goals),
    size_steps(natural, [0], [clause(0, [], Goals)], 1000000, [_], _),
    nested(100000, F-and([F]), 0, Deeper),
    raises(pos(Deeper, _), resource_error(_)),
    nested(100000, G-[or([], G)], [], Deepest),
    raises(size_steps(natural, [0], [clause(0, [], Deepest)], 1, _, _), resource_error(_)).

% None of these ends within hours.
endless(poly_project(Poly, [0, 1, 2, 3, 4, 5, 6, 7], _)) :-
    set_random(seed(1)),
    findall(ge(e(9, Monomials)),
            ( between(1, 60, _), findall(K*V, ( between(0, 19, V), K is random(19)-9 ), Monomials) ),
            Poly).
endless(binary_clauses([20], [step(0, 0, 1, Rotate), step(0, 0, 2, Swap)], 1000000000000000, _, _)) :-
    findall(eq(e(0, [X, -1*Y])), ( between(0, 19, X), Y is 20+(X+1) mod 20 ), Rotate),
    findall(eq(e(0, [X, -1*Y])), ( between(0, 19, X), ( X < 2 -> Y is 21-X ; Y is 20+X ) ), Swap).

results(Results) :-
    findall(Result, ( between(1, 100, Seed), result(Seed, Result) ), Results).

result(Seed, [Loops, Sets, Rankings, Pos, Error]) :-
    set_random(seed(Seed)),
    random_steps(linear, 1-5, Arities, Steps),
    binary_clauses(Arities, Steps, 1000, Loops, _),
    decreasing_sets(svg, Arities, Loops, 1000, Sets, _),
    ranking(integer, Arities, Steps, 5000, Rankings, _),
    Pairs is Seed mod 13,
    findall(iff(I, J), ( between(0, Pairs, I), J is I+Seed ), Links),
    pos(and(Links), Pos),
    catch(pos(Seed-0, _), error(Error, _), true).

:- begin_tests(misuse).

test(a_wrong_term_raises, forall(wrong(Goal, Expected))) :-
    raises(Goal, Expected).

test(no_damaged_term_panics) :-
    forall(( sample(Goal), damaged(Goal, Damaged) ), \+ raises(Damaged, kernel_panic(_))).

test(cyclic_terms_raise) :-
    List = [0|List],
    raises(pos(and(List), _), type_error(list, _)),
    Formula = and([Formula]),
    raises(pos(Formula, _), resource_error(_)).

test(deep_terms_fit_the_stack_of_any_thread, Status == true) :-
    deep_terms_work_or_are_refused,
    thread_create(deep_terms_work_or_are_refused, Thread),
    thread_join(Thread, Status).

test(a_diagram_that_is_too_large_raises_and_leaves_no_trace, After == Before) :-
    pos(or([0, 50]), Before),
    too_large(Formula),
    raises(pos(Formula, _), resource_error(bdd_nodes)),
    pos(or([50, 0]), After).

test(cudd_running_out_of_memory_raises_and_the_process_lives,
     [ condition(( exists_file('/proc/self/statm'), exists_source(library(rlimit)) )),
       Status-Output == exit(0)-"resource_error(memory)-[2,4]"
     ]) :-
    module_property(test_the_kernel_survives_misuse, file(Here)),
    absolute_file_name('starved.pl', Program, [relative_to(Here)]),
    current_prolog_flag(executable, Prolog),
    process_create(Prolog, ['-f', none, '-q', '-g', starved, '-t', halt, Program],
                   [stdin(null), stdout(pipe(Out)), process(Pid)]),
    call_cleanup(read_string(Out, _, Output), close(Out)),
    process_wait(Pid, Status).

test(a_time_limit_interrupts) :-
    forall(endless(Goal),
           ( catch(call_with_time_limit(0.05, Goal), Ball, true),
             Ball == time_limit_exceeded )).

test(a_signal_interrupts, Status == exception(stop)) :-
    once(endless(Goal)),
    thread_self(Me),
    thread_create(( thread_send_message(Me, started), Goal ), Thread),
    thread_get_message(started),
    thread_signal(Thread, ( pos(0, _), throw(stop) )),
    thread_join(Thread, Status).

test(a_signal_may_end_the_thread, [forall(endless(Goal)), Status == exited(stop)]) :-
    thread_create(Goal, Thread),
    once(( repeat,
           sleep(0.01),
           thread_statistics(Thread, cputime, Seconds),
           Seconds > 0.03
         )),
    thread_signal(Thread, thread_exit(stop)),
    thread_join(Thread, Status).

test(threads_get_the_results_of_one, Statuses == [true, true, true, true]) :-
    results(Expected),
    findall(Thread,
            ( between(1, 4, _),
              thread_create(( results(Found), garbage_collect_atoms, Found == Expected ), Thread)
            ),
            Threads),
    maplist(thread_join, Threads, Statuses).

test(unused_functions_are_collected) :-
    forall(between(1, 3000, V), pos(or([0, V]), _)),
    garbage_collect,
    garbage_collect_atoms,
    findall(Blob, current_blob(Blob, pos), Blobs),
    length(Blobs, Left),
    Left < 1500.

:- end_tests(misuse).
