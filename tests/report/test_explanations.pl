:- module(test_explanations, []).
:- use_module(library(lists), [member/2]).
:- use_module(library(modules), [in_temporary_module/3]).
:- use_module(library(plunit)).
:- use_module('../../prolog/term_infer', [term_explain/2, term_explain/3]).
:- use_module('../cli/command', [contains/2, on_program/5, project_path/2]).

explanation(example(Name), Mode, Text) :-
    !,
    atomic_list_concat(['examples/', Name, '.pl'], Relative),
    project_path(Relative, File),
    explanation(File, Mode, Text).
explanation(Source, Mode, Text) :-
    with_output_to(string(Text), term_explain(Source, Mode)).

says(Source, Mode, Parts) :-
    explanation(Source, Mode, Text),
    forall(member(Part, Parts), assertion(contains(Text, Part))).

refuted(Program, Mode, Witness, Remarks) :-
    format(atom(Flag), "--mode=~q", [Mode]),
    on_program(Program, [Flag, '--explain', '--format=prolog'], 0, Out, _),
    term_string(verdict(_, _, no, Properties), Out),
    memberchk(witness(Witness), Properties),
    memberchk(explanation(Remarks), Properties).

% The slice as it is shown, read as the manual says.
shown_slice(Program, Mode, Witness, Slice) :-
    refuted(Program, Mode, Witness, Remarks),
    memberchk(remark(slice, _, Excerpts), Remarks),
    findall(Text,
            ( member(excerpt(_, Lines), Excerpts),
              member(line(_, Segments), Lines),
              (   member(Segment, Segments),
                  segment_code(Segment, Text)
              ;   Text = "\n"
              )
            ),
            Texts),
    atomics_to_string(Texts, Slice).

segment_code(plain(Text), Text).
segment_code(inserted(Text), Text).
segment_code(struck(Text), Code) :-
    (   string_concat(_, ".", Text)
    ->  Code = ""
    ;   Code = "{}(true)"
    ).

loops(Slice, Witness) :-
    in_temporary_module(Module, true,
                        test_explanations:loops_in(Module, Slice, Witness)).

loops_in(Module, Slice, Witness) :-
    setup_call_cleanup(open_string(Slice, In),
                       add_clauses(In, Module),
                       close(In)),
    call_with_inference_limit(\+ ( Module:Witness, false ), 50 000,
                              inference_limit_exceeded).

add_clauses(In, Module) :-
    read(In, Term),
    (   Term == end_of_file
    ->  true
    ;   expand_term(Term, Expanded),
        forall(( is_list(Expanded) -> member(Clause, Expanded) ; Clause = Expanded ),
               ( Clause = (:- _) -> true ; assertz(Module:Clause) )),
        add_clauses(In, Module)
    ).

looping("n(0). n(s(X)) :- n(X), write(X).", n(f)).
looping("p(X) :- q(X), r(X).\nq(a).\nq(X) :- q(X).\nr(_).", p(b)).
looping("p(X) :- ( X = a ; p(X), atom(X) ).", p(b)).
looping("p(X) :- X = a, p(X) ; X = b.", p(b)).
looping("s --> s, [a].\ns --> [b].", s(b,f)).
looping("s --> [].\ns -->\n\t[a], % more\n\ts.", s(f,f)).
looping("p :- n(X), X = a.\nn(0).\nn(s(X)) :- n(X).", p).
looping("p(X) :- ( X == a -> p(X) ; true ).", p(b)).

proof("u(I,N) :- I < N, J is I+1, u(J,N).", u(b,b),
      "In a call u(A,B), B-A decreases in value, down to a bound: from N-I to N-J.").
proof("u(I) :- I < 9, J is I+1, u(J).", u(b),
      "argument 1 increases in value, up to a bound: from I to J.").
proof("e(a,b). e(b,c). p(X) :- e(X,Y), p(Y).", p(f),
      "argument 1 decreases in an order of the program's constants").
proof("s(f(X)) :- s(g(g(X))). s(g(X)) :- s(X).", s(b), "in its count of f/1").
proof("w(T) :- T =.. [_|L], ws(L). ws([]). ws([T|L]) :- w(T), ws(L).", w(b),
      "if a list of arguments counts as its elements").
proof("e(0). e(s(X)) :- o(X). o(s(X)) :- e(X).", e(b), "each time round this loop").
proof(":- table c/2. c(a,b). c(X,Y) :- c(Y,X).", c(f,f), "c/2 is tabled").
proof("d(X*Y) :- d(X+Y).", d(f), "cannot match").
proof("l(L) :- last(L, _).", l(b), "In the library's last").
proof(":- dynamic s/1. c(X) :- s(X).", c(f), "adds no rules").

:- begin_tests(explanations).

test(yes_names_the_measure_in_the_users_variables) :-
    says(example(append), append(b,f,f),
         [ "append(b,f,f) terminates.", "from [X|Xs] to Xs", "append.pl:2:1",
           "3 | append(Xs, Ys, Zs)."
         ]).

test(each_kind_of_proof_is_told, forall(proof(Program, Mode, Part))) :-
    says(string(Program), Mode, [Part]).

test(call_at_which_nothing_falls_is_not_said_to_decrease) :-
    explanation(string("r(l). r(n(l,R)) :- r(R). r(n(n(A,B),C)) :- r(n(A,n(B,C)))."),
                r(b), Text),
    contains(Text, "r(b) terminates."),
    \+ contains(Text, "term size: from n(l,R) to R, and from n(n(A,B),C)").

test(weights_are_written_as_a_sum) :-
    with_output_to(string(Text),
                   term_explain(string("p(f(X,_)) :- p(X)."), p(b),
                                [strategy(paper), norm(weights([f(2,0)-3]))])),
    contains(Text, "in a size in which f(A,B) weighs 3+2*A").

test(yes_without_a_loop) :-
    says(string("p(X) :- q(X). q(a)."), p(f), ["It reaches no loop"]).

test(yes_names_its_assumptions) :-
    says(string("d(N) :- N > 0, M is N-1, d(M)."), d(b), ["are integers"]),
    explanation(example(append), append(b,f,f), Text),
    \+ contains(Text, "assumes").

test(maybe_gives_the_chain_and_the_argument_to_bind) :-
    says(string("top(X) :- mid(X, _).\nmid(_, Y) :- read(Z), Z == go, n(Y).\n\c
                 n(0).\nn(s(X)) :- n(X)."),
         top(b),
         [ "top(b) is not proved", "It calls mid(b,f).", "That calls n(f).",
           ":2:32", "Its argument 1 would have to be bound."
         ]).

test(maybe_points_at_a_goal_that_is_not_known) :-
    says(string("p :- read(G), call(G)."), p, ["p is not proved", "may loop"]).

test(no_has_the_answers_the_slice_and_a_repair) :-
    says(example(reverse), rev(f,b),
         [ "rev(f,b) does not terminate", "A = [] ; % hangs", "~~rev([], []).~~",
           "rev(Xs, Rest), 9 | false, ~~app(Rest, [X], Reversed)~~.", "It terminates if"
         ]).

test(slice_leaves_out_what_it_no_longer_calls) :-
    explanation(example(reverse), rev(f,b), Text),
    \+ contains(Text, "app([], Ys, Ys)").

test(slice_keeps_what_must_fail_for_it_to_loop) :-
    says(string("p :- \\+ q, p.\nq :- fail."), p, ["~~q :- fail.~~"]).

test(closure_is_explained_without_the_librarys_text,
     forall(member(Mode, [insertion_sort(b,f), insertion_sort(f,b)]))) :-
    explanation(example(sorting), Mode, Text),
    assertion(contains(Text, "sorting.pl:")),
    assertion(\+ contains(Text, "apply.pl")).

test(endless_call_is_the_innermost_that_the_user_wrote) :-
    says(example(reverse), rev(f,b), ["The endless call is rev(Xs, Rest), at"]),
    says(string("p :- q.\nq :- member(a, _), fail."), p,
         ["The endless call is member(a, _), at string:2:6."]).

test(table_of_facts_is_folded) :-
    findall(Fact, ( between(1, 500, N), format(string(Fact), "p(~d).~n", [N]) ), Facts),
    atomics_to_string(["p(a) :- p(a).\n"|Facts], Program),
    explanation(string(Program), p(f), Text),
    contains(Text, "lines 3 to 501 are struck out too").

test(slice_as_shown_loads_and_loops, forall(looping(Program, Mode))) :-
    shown_slice(Program, Mode, Witness, Slice),
    loops(Slice, Witness).

:- end_tests(explanations).
