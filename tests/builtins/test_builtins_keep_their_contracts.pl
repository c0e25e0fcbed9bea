:- module(test_builtins_keep_their_contracts, []).
:- use_module(library(plunit)).
:- use_module('../../prolog/term_infer/builtins/contracts').
:- use_module('../../prolog/term_infer/builtins/tables', [plain_builtin/1]).
:- use_module(examples, [not_run/2]).
:- use_module(trial, [contract_faults/3]).

builtin(Name/Arity) :-
    (   ti_contracts_iso:iso_contract(Head, _, _)
    ;   ti_contracts_iso:iso_signature(Head)
    ;   ti_contracts_system:system_contract(Head, _, _)
    ;   ti_contracts_system:system_signature(Head)
    ),
    functor(Head, Name, Arity).

among(Terms, Term) :-
    member(Term, Terms).

:- begin_tests(builtin_contracts).

test(each_holds_of_the_real_predicate, Broken == []) :-
    findall(Name/Arity-Faults,
            ( builtin(Name/Arity),
              \+ not_run(Name/Arity, _),
              builtin_contract(swi, Name, Arity, Contract),
              contract_faults(scratch, Contract, Faults),
              Faults \== []
            ),
            Broken).

test(each_is_well_formed_and_names_a_builtin) :-
    forall(builtin(Name/Arity),
           ( builtin_contract(swi, Name, Arity, Contract),
             must_be_contract(Contract),
             arg(1, Contract, Head),
             assertion(( predicate_property(system:Head, built_in)
                       ; Name == write_length       % In the library of version 10.
                       ))
           )).

test(none_is_listed_twice) :-
    findall(Indicator, builtin(Indicator), All),
    is_set(All).

test(iso_has_only_the_standard_ones) :-
    builtin_contract(iso, sort, 2, _),
    builtin_contract(iso, term_variables, 2, _),
    forall(member(Name/Arity, [length/2, between/3, msort/2, assert/1, succ/2]),
           \+ builtin_contract(iso, Name, Arity, _)).

test(a_false_fact_is_caught, true(Faults = [untrue(_, _)])) :-
    contract_faults(scratch,
                    contract(copy_term(X, Y), true, [size(X) =:= size(Y)]),
                    Faults).

test(a_fact_that_later_bindings_break_is_caught, true(Faults = [untrue(_, _)])) :-
    contract_faults(scratch, contract(var(X), true, [size(X) =:= 0]), Faults).

test(a_false_condition_is_caught, true(Faults = [loops(_)])) :-
    contract_faults(scratch, contract(between(_, H, _), ground(H), []), Faults).

test(recorded_sees_the_records_added_while_it_runs,
     [ cleanup(forall(recorded(growing, _, Ref), erase(Ref))),
       Result == inference_limit_exceeded
     ]) :-
    recordz(growing, 1),
    recordz(growing, 2),
    call_with_inference_limit(\+ ( recorded(growing, X), recordz(growing, X), fail ),
                              10 000, Result),
    builtin_contract(swi, recorded, 2, contract(_, false, _)).

test(plain_builtins_end_on_cyclic_terms, Endless == []) :-
    Ring = [a|Ring],
    Nest = 1 + Nest,
    findall(Name/Arity,
            ( builtin(Name/Arity),
              plain_builtin(Name/Arity),
              builtin_contract(swi, Name, Arity, contract(Goal, true, Success)),
              Success \== [false],
              Goal =.. [_|Arguments],
              maplist(among([Ring, Nest, _]), Arguments),
              with_output_to(string(_),
                             call_with_inference_limit(\+ ( catch(scratch:Goal, _, true), fail ),
                                                       10 000, Result)),
              Result == inference_limit_exceeded
            ),
            Endless).

:- end_tests(builtin_contracts).
