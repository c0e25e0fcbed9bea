:- module(test_harmful_advice_is_withheld, []).
:- use_module(library(plunit)).
:- use_module('../../prolog/term_infer', [term_explain/2]).

% harmful(Name, Program, Mode, Advice)
harmful(guard_on_a_result,
        "len([], 0).\nlen([_|T], N) :- len(T, M), N is M+1.", len(f,b), "N < 0").
harmful(guard_that_contradicts_a_test,
        "d(0, _).\nd(N, K) :- N > 0, M is N-K, d(M, K).", d(b,b), "N < 0").
harmful(binding_the_result,
        "n(0).\nn(s(X)) :- n(X).", n(f), "if you bind").

:- begin_tests(harmful_advice_is_withheld).

test(explanation_leaves_it_out, [forall(harmful(_, Program, Mode, Advice))]) :-
    with_output_to(string(Text), term_explain(string(Program), Mode)),
    assertion(sub_string(Text, _, _, _, "does not terminate")),
    assertion(\+ sub_string(Text, _, _, _, Advice)).

:- end_tests(harmful_advice_is_withheld).
