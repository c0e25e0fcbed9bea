:- module(test_lint_rules, []).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(lists), [member/2]).
:- use_module(library(plunit)).
:- use_module('../../prolog/term_infer/base/settings', [settings/2]).
:- use_module('../../prolog/term_infer/lint/finding',
              [ finding_answer/2, finding_rule/2, finding_site/2, summary_allowed/2,
                summary_declarations/2, summary_predicates/2, summary_undecided/2,
                summary_unfinished/2
              ]).
:- use_module('../../prolog/term_infer/lint/linter', [lint/4]).
:- use_module('../../prolog/term_infer/prove/prover', [new_prover/3]).
:- use_module('../../prolog/term_infer/refute/refutation', [refutation_witness/2]).
:- use_module('../../prolog/term_infer/translate/build', [source_program/3]).
:- use_module('../machine/support', [real_run/3]).

% fault(?Name, ?Rule, ?At, ?Text): Text has one finding, whose site starts At.
fault(type_allows_the_witness, declared_mode, "down(",
      "%! down(+N:integer) is det.\ndown(0) :- !.\ndown(N) :- M is N-1, down(M).").
fault(endless_answers_of_a_function, declared_mode, "ones(",
      "%! ones(-L) is det.\nones([]).\nones([1|T]) :- ones(T).").
fault(silence_of_a_generator, declared_mode, "ones(",
      "%! ones(-L) is multi.\nones([1|T]) :- ones(T).\nones([]).").
fault(silence_after_the_last_answer, declared_mode, "up(",
      "%! up(+A, -B) is nondet.\nup(A, B) :- e(A, B).\nup(A, C) :- up(A, B), e(B, C).
       e(a, b). e(b, c).").
fault(same_answers_for_ever, declared_mode, "up(",
      "%! up(+A, -B) is nondet.\nup(A, B) :- e(A, B).\nup(A, C) :- e(A, B), up(B, C).
       e(a, b). e(b, a).").
fault(exit_is_never_taken, declared_mode, "wait",
      "%! wait is det.\nwait :- repeat, X = 1, X > 1, !.").
fault(witness_is_given_its_type, declared_mode, "p(",
      "%! p(+Flag:boolean, +Text:string) is det.\np(F, T) :- p(F, T).").
fault(unmarked_template, declared_mode, "p(", "%! p(A) is det.\np(A) :- p(A).").
fault(left_recursive_grammar, left_recursion, "list(L), [','],",
      "list(L-X) --> list(L), [','], item(X).\nlist(X) --> item(X).\nitem(x) --> [x].").
fault(indirect_left_recursion, left_recursion, _,
      "a --> b, [x].\na --> [y].\nb --> a, [z].").
fault(recursion_behind_an_empty_phrase, left_recursion, _,
      "words --> gap, words, [w].\nwords --> [].\ngap --> [].\ngap --> [' '].").
fault(base_case_is_not_guarded, looping_input, "tri(M, T)",
      "tri(0, 0).\ntri(N, S) :- M is N-1, tri(M, T), S is T+N.").
fault(output_is_built_for_ever, looping_input, "dots(M, T)",
      "dots(0, []).\ndots(N, [d|T]) :- M is N-1, dots(M, T).").
fault(counter_passes_its_bound, looping_input, "span(M, H, T)",
      "span(H, H, [H]).\nspan(L, H, [L|T]) :- M is L+1, span(M, H, T).").
fault(symmetric_rule, looping_input, "near(B, A)",
      "near(a, b).\nnear(A, B) :- near(B, A).").
fault(cycle_in_a_table, looping_input, _,
      "e(a, b, 1). e(b, a, 2).\nway(A, B, C) :- e(A, B, C).
       way(A, C, N) :- e(A, B, K), way(B, C, M), N is K+M.").
fault(recursion_on_the_whole_list, looping_input, "add([H|T], R)",
      "add([], 0) :- !.\nadd([H|T], S) :- add([H|T], R), S is R+H.").
fault(half_that_is_not_smaller, looping_input, "order(A, X)",
      "order([], []) :- !.\norder(L, S) :- deal(L, A, B), order(A, X), order(B, Y), S = X+Y.
       deal([], [], []).\ndeal([X|T], [X|A], B) :- deal(T, B, A).").
fault(interval_that_does_not_shrink, looping_input, "root(M, H, X, R)",
      "root(L, H, _, L) :- L >= H, !.
       root(L, H, X, R) :- M is (L+H)//2, ( M*M < X -> root(M, H, X, R) ; root(L, M, X, R) ).").
fault(loop_with_no_arguments, looping_call, "menu.", "menu :- writeln(choose), menu.").
fault(call_that_cannot_end, looping_call, "size(_, 2)",
      "size([], 0).\nsize([_|T], N) :- size(T, M), N is M+1.
       go(X) :- elsewhere(X), size(_, 2), fail.").
fault(all_answers_of_a_generator, looping_call, "n(X), L",
      "n(0).\nn(s(X)) :- n(X).\nall(L) :- findall(X, n(X), L).").
fault(loop_is_reported_once, looping_input, "c(X).\n",
      "c(X) :- c(X).\nb(X) :- c(X).\na(X) :- b(X).").

% sound(?Name, ?Text)
sound(type_excludes_the_witness,
      "%! down(+N:nonneg) is det.\ndown(0) :- !.\ndown(N) :- M is N-1, down(M).").
sound(type_that_no_question_states,
      "%! p(+B:boolean) is det.\np(B) :- memberchk(B, [true, false]), !.\np(B) :- B == other, p(B).").
sound(caller_binds_enough,
      "%! in(?X, ?L) is nondet.\nin(X, [X|_]).\nin(X, [_|T]) :- in(X, T).").
sound(declared_generator, "%! ones(-L) is multi.\nones([]).\nones([1|T]) :- ones(T).").
sound(declared_repetition, "%! again is multi.\nagain.\nagain :- again.").
sound(undeclared_generators,
      "from(N, N).\nfrom(N, X) :- M is N+1, from(M, X).\nn(0).\nn(N) :- n(M), N is M+1.
       square(S) :- n(N), S is N*N.").
sound(input_with_no_answer, "down(0) :- !.\ndown(N) :- M is N-1, down(M).").
sound(zero_is_outside_the_domain,
      "g(A, A, A) :- !.\ng(A, B, G) :- A > B, !, C is A-B, g(C, B, G).\ng(A, B, G) :- g(B, A, G).").
sound(generator_with_a_fixed_point, "twice(X, X).\ntwice(X, Y) :- Z is 2*X, twice(Z, Y).").
sound(generator_with_a_filter,
      "from(N, N).\nfrom(N, X) :- M is N+1, from(M, X).\nodd(X) :- from(1, X), X mod 2 =:= 1.").
sound(grammar_that_compiles,
      "code(A+B) --> code(A), code(B), [add].\ncode(n(N)) --> [push(N)].").
sound(first_answer_is_taken,
      "size([], 0).\nsize([_|T], N) :- size(T, M), N is M+1.
       pair(P) :- size(L, 2), !, P = L.\ngo :- once(size(_, 3)).").
sound(iterative_deepening, "go(P) :- length(L, _), ok(L), !, P = L.\nok([_, _]).").
sound(prompt, "go :- write('> '), read(X), ( X == quit -> true ; print(X), go ).").
sound(declared_prompt, "%! go is det.\ngo :- repeat, read(X), X == quit, !.").
sound(server, "serve :- thread_get_message(M), print(M), serve.").
sound(polling, ":- dynamic job/1.\nwork :- ( job(J) -> print(J) ; true ), work.").
sound(declared_polling_with_a_state,
      ":- dynamic job/1.\n%! work(+S) is det.
       work(S) :- ( job(J) -> T = [J|S] ; T = S ), work(T).").
sound(failure_driven_service,
      "%! serve is det.\nserve :- repeat, writeln(tick), fail.\ngo :- serve.").
sound(retry, "%! pick(+K, -X) is det.\npick(K, X) :- top(K, N), X is random(N), X > 1, !.
              pick(K, X) :- pick(K, X).\ntop(die, 6).").
sound(list_that_an_unknown_goal_binds,
      "all(S) :- elsewhere(L), findall(X, member(X, L), S).").
sound(malformed_input,
      "add(1, [v(X)|T], T, X) :- !.
       add(N, A, C, X+Y) :- P is N >> 1, Q is N-P, half(P, A, B, X), add(Q, B, C, Y).
       half(0, A, A, 0) :- !.\nhalf(N, A, B, X) :- add(N, A, B, X).").
sound(element_of_no_known_kind,
      "mix([zero|_], _, z) :- !.\nmix([one|_], _, o) :- !.\nmix([P|T], Q, R) :- mix([Q|T], P, R).").
sound(goal_of_the_caller, "%! twice(:Goal).\ntwice(G) :- call(G), call(G).").
sound(grammar_that_lists_a_tree,
      "tips(t(X)) --> [X].\ntips(n(L, R)) --> tips(L), tips(R).").
sound(grammar_that_writes_a_term,
      "show(A+B) --> !, show(A), [+], show(B).\nshow(X) --> [X].").
sound(grammar_over_items_that_may_be_empty,
      "all([]) --> [].\nall([X|Xs]) --> one(X), all(Xs).\none(no) --> [].\none(a) --> [a].").
sound(tabled_left_recursion, ":- table s//0.\ns --> s, [a].\ns --> [].").
sound(time_limit, "l :- thread_self(_), l.\ngo :- call_with_time_limit(1, l).").

% allowance(?Text, ?Count): that many of the two findings are left.
allowance("% term_infer: allow(looping_input)\np(b).\np(a) :- p(a).\nq(X) :- q(X).", 1).
allowance("p(a) :-\n  % term_infer: allow(looping_input)\n  p(a).\nq(X) :- q(X).", 1).
allowance("% term_infer: allow(left_recursion)\np(a) :- p(a).\nq(X) :- q(X).", 2).
allowance("% term_infer: allow(looping_call, declared_mode)\n%! p(+X).\np(a) :- p(a).
           %! q(+X).\n% term_infer: allow(declared_mode)\nq(X) :- q(X).", 0).

linted(Text, Options, Findings, Summary) :-
    settings(Options, Settings),
    source_program(string(Text), Settings, Program),
    new_prover(Program, Settings, Prover),
    lint(Prover, [], Findings, Summary).

witness_loops(Text, Finding) :-
    finding_answer(Finding, answer(no, refutation(Refutation), _)),
    refutation_witness(Refutation, Witness),
    real_run(Text, Witness, run(unfinished, _)).

:- begin_tests(lint_rules).

test(fault_is_found_and_loops, [forall(fault(_, Rule, At, Text)), Rules == [Rule]]) :-
    linted(Text, [], Findings, _),
    maplist(finding_rule, Findings, Rules),
    forall(member(Finding, Findings),
           ( finding_site(Finding, site(_, From, _)),
             assertion(( var(At) ; sub_string(Text, From, _, _, At) )),
             assertion(witness_loops(Text, Finding))
           )).

test(each_caller_of_a_loop_breaks_its_template, Count == 3) :-
    Text = "%! a(+X).\na(X) :- X = k, b(f(X), _).\n%! b(+X, -Y).\nb(_, Y) :- c(Y).
            %! c(-X).\nc(X) :- c(X).
            %! d(+X).\nd(_) :- catch(c(_), _, true).\n%! e(+X).\ne(X) :- var(X), c(_).",
    linted(Text, [], Findings, _),
    forall(member(Finding, Findings), assertion(witness_loops(Text, Finding))),
    length(Findings, Count).

test(sound_program_is_silent, [forall(sound(_, Text)), Findings == []]) :-
    linted(Text, [], Findings, _).

test(comment_allows_a_finding, [forall(allowance(Text, Expected)), Left == Expected]) :-
    linted(Text, [], Findings, Summary),
    length(Findings, Left),
    summary_allowed(Summary, Allowed),
    assertion(Left + Allowed =:= 2).

test(summary_counts_what_was_checked, Counts == [3, 2, 1, 0]) :-
    linted("%! p(+X).\np(_).\n%! q(+X).\nq(X) :- elsewhere(X).\nr.", [], [], Summary),
    findall(Count,
            ( member(Field, [ summary_predicates, summary_declarations,
                              summary_undecided, summary_unfinished
                            ]),
              call(Field, Summary, Count)
            ),
            Counts).

test(check_with_no_time_is_unfinished, true(Unfinished > 0)) :-
    settings([time_limit(1)], Settings),
    source_program(string("%! p(+X).\np(X) :- p(X)."), Settings, Program),
    new_prover(Program, [started(0)|Settings], Prover),
    lint(Prover, [], [], Summary),
    summary_unfinished(Summary, Unfinished).

:- end_tests(lint_rules).
