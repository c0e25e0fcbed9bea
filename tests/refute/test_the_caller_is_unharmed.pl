:- module(test_the_caller_is_unharmed, []).
:- use_module(library(plunit)).
:- use_module('../../prolog/term_infer/machine/context',
              [recall/3, remember/3, with_context/4]).
:- use_module('../../prolog/term_infer/repair/slice', [refutation_slice/4]).
:- use_module(support, [refuted/3]).

:- table tabled_slice/1.

tabled_slice(Slice) :-
    refuted("go :- go, more. more.", go,
            refuted(Program, Settings, _, Refutation)),
    refutation_slice(Program, Refutation, Settings, Slice).

:- begin_tests(the_caller_is_unharmed).

test(replacing_a_value_keeps_the_counts_of_atoms, After == Before) :-
    '$atom_references'(second_value, Before),
    with_context(none, [], Context,
                 ( remember(Context, fact, known(first_value)),
                   remember(Context, fact, known(second_value)),
                   recall(Context, fact, known(second_value))
                 )),
    '$atom_references'(second_value, After).

test(slice_is_made_for_a_tabled_caller, Verdict == dropped) :-
    tabled_slice([ sliced(_, _, kept([false_before(_, _)])),
                   sliced(_, _, Verdict)
                 ]).

:- end_tests(the_caller_is_unharmed).
