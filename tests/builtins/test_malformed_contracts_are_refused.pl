:- module(test_malformed_contracts_are_refused, []).
:- use_module(library(plunit)).
:- use_module('../../prolog/term_infer/builtins/contracts').

malformed(contract_head,      contract(p(X, X), true, [])).
malformed(contract_head,      contract(p(a), true, [])).
malformed(contract_head,      contract(m:p(_), true, [])).
malformed(contract_condition, contract(p(_), _, [])).
malformed(contract_condition, contract(p(X), X, [])).
malformed(contract_condition, contract(p(_), ground(_), [])).
malformed(contract_condition, contract(p(X), (ground(X) ; atomic(X)), [])).
malformed(contract_fact,      contract(p(_), true, [_])).
malformed(contract_fact,      contract(p(X), true, [ground(f(X))])).
malformed(contract_fact,      contract(p(X), true, [parts(X, _)])).
malformed(contract_fact,      contract(p(X), true, [value(X) > 0])).
malformed(contract_fact,      contract(p(X), true, [size(X) > length(X)])).
malformed(contract_fact,      contract(p(X), true, [size(X)*size(X) > 0])).
malformed(contract_fact,      contract(p(X), true, [size(X) > 0.5])).
malformed(contract_fact,      contract(p(X), true, [size(X) =\= 0])).

:- begin_tests(contract_form).

test(a_good_one_is_accepted_and_left_alone, Contract =@= Copy) :-
    Contract = contract(p(X, Y, N), (list(X), integer(N) ; ground(Y)),
                        [ integer(N), value(N) >= 1, parts(Y, [X]),
                          (ground(X), list(Y) -> ground(Y)),
                          2*size(Y) - 1 =< items(X)
                        ]),
    copy_term(Contract, Copy),
    must_be_contract(Contract).

test(arity_zero) :-
    must_be_contract(contract(p, true, [false])).

test(the_error_names_the_part,
     [forall(malformed(Part, Contract)), error(domain_error(Part, _))]) :-
    must_be_contract(Contract).

test(not_a_contract, error(type_error(contract, p(1)))) :-
    must_be_contract(p(1)).

test(unbound, error(instantiation_error)) :-
    must_be_contract(_).

test(facts_are_a_list, error(type_error(list, false))) :-
    must_be_contract(contract(p, true, false)).

:- end_tests(contract_form).
