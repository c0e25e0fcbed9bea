:- module(test_what_loading_leaves_behind, []).
:- use_module(library(lists), [member/2]).
:- use_module(library(plunit)).
:- use_module(library(process), [process_create/3]).
:- use_module(library(term_infer), [term_check/4]).
:- use_module(library(term_infer/builtins/system_flags), [system_flag/2]).
:- use_module(library(term_infer/builtins/system_hooks), [system_hook/2]).
:- use_module('../load/files', [consulted/3, with_files/3]).

/** <module> Flags, hooks, directives and asserted rules

Each program is also run, to show that `p` loops or ends as its label says.
*/

:- multifile user:message_hook/3.
user:message_hook(term_infer(_), warning, _).

loops(an_escaped_name, ":- dynamic q/0. p :- 'asser\\x74\\z'((q :- q)), q.").
loops(a_changed_clause,
      ":- dynamic q/0. p :- mk, q. mk :- C = (q :- true), setarg(2, C, q), assertz(C).").
loops(a_changed_alias,
      ":- dynamic q/0. p :- mk, q. \c
       mk :- C = (q :- true), D = C, setarg(2, D, q), assertz(C).").
loops(a_parameter_of_a_lambda,
      ":- use_module(library(yall)). :- use_module(library(apply)). :- dynamic q/0. \c
       p :- mk, q. mk :- C = a, call([C]>>assertz(C), (q :- q)).").
loops(a_library_that_asserts,
      ":- use_module(library(increval)). :- dynamic q/0. p :- incr_assert((q :- q)), q.").
loops(a_goal_made_from_text,
      ":- term_to_atom(G, 'assertz((q :- q))'), G. :- dynamic q/0. p :- q.").
loops(a_flag_made_from_text,
      ":- atom_concat(set_prolog, '_flag', N), call(N, occurs_check, true). \c
       p :- set_prolog_flag(stack_limit, 200000), memberchk(f(L), L).").
loops(the_occurs_check,
      ":- set_prolog_flag(occurs_check, true). \c
       p :- set_prolog_flag(stack_limit, 200000), memberchk(f(L), L).").
loops(a_flag_set_through_a_closure,
      "on(F) :- set_prolog_flag(F, true). :- include(on, [occurs_check], _). \c
       p :- set_prolog_flag(stack_limit, 200000), memberchk(f(L), L).").
loops(a_delay_in_a_global,
      "l :- l. :- freeze(X, l), nb_setval(v, X). p :- nb_getval(v, 1).").
loops(a_delay_of_a_library_in_a_record,
      "l :- l. :- when(ground(X), l), recorda(v, X). p :- recorded(v, 1).").
loops(a_search_path, "l :- l. file_search_path(a, _) :- l. \c
                      p :- absolute_file_name(a(b), _).").
loops(an_undefined_global,
      "l :- l. exception(undefined_global_variable, v, _) :- l. p :- nb_getval(v, _).").
loops(a_listener, ":- dynamic q/0. l(_, _) :- l(_, _). :- prolog_listen(q/0, l). \c
                   p :- assertz(q).").
loops(a_format_directive, "l(_, _) :- l(_, _). :- format_predicate(0'y, l(_, _)). \c
                           p :- format('~y', [a]).").
loops(a_table_that_is_refused, ":- table [p/0]. p :- p.").
loops(a_table_beside_a_mistake, ":- table p/0, 3. p :- p.").
loops(a_clause_that_the_optimiser_refuses,
      ":- set_prolog_flag(optimise, true). p :- !, ( true ; _ is a + 1 ). p :- p.").
loops(a_list_of_clauses, ":- discontiguous p/0. p :- fail. [(p :- p)].").
loops(a_type_of_the_program,
      "l :- l. :- use_module(library(error)). :- multifile error:has_type/2. \c
       error:has_type(integer, _) :- user:l. p :- is_of_type(integer, a).").
loops(a_hook_of_a_library,
      "l :- l. :- use_module(library(debug)). :- multifile prolog:assertion_failed/2. \c
       prolog:assertion_failed(_, _) :- user:l. p :- assertion(fail).").
loops(a_helper_of_a_library,
      "l :- l. :- use_module(library(lists)). lists:member_(_, _, _) :- user:l. \c
       p :- member(_, [a]).").
loops(a_parser_of_quotations,
      "l :- l. :- use_module(library(quasi_quotations)). :- quasi_quotation_syntax(q). \c
       q(_, _, _, _) :- l. p :- term_to_atom(_, '{|q||x|}').").
loops(a_wrapped_built_in,
      "l :- l. :- wrap_predicate(system:plus(_, _, _), w, _, user:l). p :- plus(1, 2, _).").
loops(answers_that_a_table_abstracts,
      ":- set_prolog_flag(max_table_answer_size, 1). \c
       :- set_prolog_flag(max_table_answer_size_action, bounded_rationality). \c
       :- table t/1. t([a, b, c, d]). p :- t(L), w(L), fail. w([_|T]) :- w(T).").
loops(a_flag_that_a_library_sets, ":- unknown(_, fail). p :- \\+ vertices([], _), p.").
loops(the_same_in_the_query, "p :- unknown(_, fail), q. q :- \\+ vertices([], _), q.").
loops(an_abolished_helper_of_a_library,
      "l :- l. :- use_module(library(lists)). :- abolish(lists:last_/3). \c
       p :- catch(last([a], _), _, l).").
loops(text_that_is_loaded,
      ":- dynamic q/0. :- open_string('q :- q.', S), load_files(text, [stream(S)]). p :- q.").
loops(a_directive_that_waits_for_the_autoloader,
      [ 'main.pl'-":- autoload(h, [q/0]). p :- q.",
        'h.pl'-":- module(h, [q/0]). q. :- repeat, fail."
      ]).

ends(a_flag_by_its_old_name,
     ":- set_feature(prefer_rationals, true). p :- X is 1/2, float(X), p.").
ends(a_flag_of_a_library,
     ":- use_module(library(clpfd)). :- set_prolog_flag(clpfd_monotonic, true). \c
      p :- q(0). q(N) :- M #= N + 1, K #= M, q(K), _ #= _ + 1.").
ends(no_autoloading, ":- set_prolog_flag(unknown, fail). p :- last([a], _), p.").
ends(a_hook_with_clauses_of_its_own,
     ":- dynamic file_search_path/2. p :- \\+ file_search_path(library, _), p.").
ends(a_fact_from_a_library,
     ":- use_module(library(increval)). :- dynamic s/0. :- incr_assert(s). p :- \\+ s, p.").
ends(a_fact_from_a_condition,
     ":- dynamic s/0. :- if(assertz(s)). :- endif. p :- \\+ s, p.").

still(yes, ":- set_prolog_flag(verbose, silent). p.").
still(yes, ":- create_prolog_flag(mine, 1, []). p :- current_prolog_flag(mine, _).").
still(yes, "l :- l. :- at_halt(writeln(bye)). p :- writeln(a).").
still(yes, ":- numlist(1, 3, L), nb_setval(v, L). p :- nb_getval(v, _).").
still(yes, ":- dynamic q/1. :- forall(member(X, [1, 2]), assertz(q(X))). p :- q(_).").
still(yes, ":- dynamic q/1. p :- G =.. [q, 1], writeln(G), assertz(G), q(_).").
still(yes, "portray(a) :- write(b). p :- print(a).").
still(yes, "file_search_path(a, a(b)). p :- last([a], _), absolute_file_name(a(c), _).").
still(yes, ":- multifile error:has_type/2. error:has_type(even, X) :- even(X). \c
            p :- must_be(integer, 1).").
still(no, ":- initialization(main, main). main :- read(G), G. p :- p.").
still(no, ":- style_check(-singleton). :- dynamic s/0. set :- assertz(s). p :- \\+ s, p.").
still(no, ":- set_prolog_flag(occurs_check, false). p :- p.").

verdict(Text, Verdict, Outcome) :-
    with_files(Text, File,
               ( term_check(File, p, Verdict, []),
                 consulted(File, p, Outcome)
               )).

in_a_new_process(Goal, Terms) :-
    current_prolog_flag(executable, Prolog),
    format(atom(Text), "findall(X, (~w), Xs), format('~~q.', [Xs])", [Goal]),
    setup_call_cleanup(
        process_create(Prolog, ['-f', none, '--no-packs', '-q', '-g', Text, '-t', halt],
                       [stdout(pipe(Out))]),
        read(Out, Terms),
        close(Out)),
    Terms = [_|_].

:- begin_tests(left_behind).

test(a_loop_gets_no_yes, [forall(loops(_Name, Text)), Outcome == loops]) :-
    verdict(Text, Verdict, Outcome),
    assertion(Verdict \== yes).
test(an_end_gets_no_no, [forall(ends(_Name, Text)), true(Outcome \== loops)]) :-
    verdict(Text, Verdict, Outcome),
    assertion(Verdict \== no).
test(what_is_harmless_costs_nothing, [forall(still(Expected, Text)), Verdict == Expected]) :-
    term_check(string(Text), p, Verdict, []).
test(a_hook_that_anything_may_call_costs_all,
     [ forall(member(Hook, [ "prolog_exception_hook(a, b, _, _).",
                             "prolog:prolog_exception_hook(a, b, _, _, _).",
                             "expand_query(_, true, B, B).",
                             ":- thread_signal(main, true).",
                             ":- set_prolog_flag(heartbeat, 1)."
                           ])),
       Verdict == maybe
     ]) :-
    string_concat(Hook, " p.", Text),
    term_check(string(Text), p, Verdict, []).
test(a_table_on_a_library_is_heeded, Verdict == maybe) :-
    term_check(string(":- use_module(library(lists)). :- table lists:last/2. \c
                       p :- once(last(_, a))."),
               p, Verdict, []).
test(a_goal_at_halt_is_reached, Verdict == maybe) :-
    term_check(string("l :- l. :- at_halt(l). p :- halt."), p, Verdict, []).

test(every_flag_of_this_prolog_is_classed, Missing == []) :-
    in_a_new_process("current_prolog_flag(X, V), catch(set_prolog_flag(X, V), _, fail)",
                     Flags),
    findall(Flag, ( member(Flag, Flags), \+ system_flag(Flag, _) ), Missing).
test(every_hook_of_this_prolog_is_classed, Missing == []) :-
    in_a_new_process("( M = user ; M = prolog ), '$c_current_predicate'(_, M:H), \c
                      '$get_predicate_attribute'(M:H, multifile, 1), \c
                      functor(H, N, A), \\+ sub_atom(N, 0, _, _, $), X = M:N/A",
                     Keys),
    findall(Key, ( member(Key, Keys), \+ system_hook(Key, _) ), Missing).

:- end_tests(left_behind).
