:- module(test_libraries_keep_their_contracts, []).
:- use_module(library(plunit)).
:- use_module('../../prolog/term_infer/builtins/contracts').
:- use_module(trial, [contract_faults/3]).

described(Module:Name/Arity) :-
    (   ti_contracts_library:library_claim(Head, Module, _, _)
    ;   ti_contracts_library:library_signature(Head, Module)
    ;   ti_contracts_packages:package_signature(Head, Module)
    ),
    functor(Head, Name, Arity).

module_library(swi_option,     option) :- !.
module_library(prolog_debug,   debug) :- !.
module_library(prolog_listing, listing) :- !.
module_library(read_util,      readutil) :- !.
module_library(dcg_basics,     dcg/basics) :- !.
module_library(prolog_pretty_print, pprint) :- !.
module_library(crypto_hash,    sha) :- !.
module_library(memory_file,    memfile) :- !.
module_library(files_ex,       filesex) :- !.
module_library(json,           http/json) :- \+ exists_source(library(json)), !.
module_library(Module,         Module).

described_module(Module) :-
    setof(M, I^described(M:I), Modules),
    member(Module, Modules).

installed(Module) :-
    module_library(Module, Library),
    exists_source(library(Library)),
    use_module(library(Library), []).

load_described :-
    forall(described_module(Module), ignore(installed(Module))).

% listing/1 looks for its predicate in the module that calls it.
calling_module(prolog_listing, scratch) :- !.
calling_module(Module, Module).

:- begin_tests(library_contracts, [setup(load_described)]).

test(each_holds_of_the_real_predicate,
     [forall(( described_module(Module), installed(Module) )), Broken == []]) :-
    findall(Name/Arity-Faults,
            ( described(Module:Name/Arity),
              assertion(current_predicate(Module:Name/Arity)),
              library_contract(Module, Name, Arity, Contract),
              must_be_contract(Contract),
              calling_module(Module, Caller),
              contract_faults(Caller, Contract, Faults),
              Faults \== []
            ),
            Broken).

% The test above leaves out a package that is not installed. This one is then skipped.
test(every_package_was_tried, condition(forall(described_module(M), installed(M)))) :-
    forall(described_module(Module), current_module(Module)).

test(a_contract_belongs_to_one_module, fail) :-
    library_contract(user, permutation, 2, _).

test(constraints_put_attributes) :-
    contract_attributes(dif, dif, 2),
    contract_attributes(clpfd, #=, 2),
    \+ contract_attributes(lists, nth0, 3).

% Random arguments carry no constraints, so these cover propagation.
test(propagation_ends_and_labelling_gives_integers) :-
    forall(member(Goal, [ ( #>(X, Y), #>(Y, X), #>(X, 0) ),
                          ( #>(X, abs(X)) ),
                          ( #>(X, 0), #>(X*X, X*X+Y), #>(Y, 0) ),
                          ( ins([X, Y], ..(1, 3)), #<(X, Y),
                            labeling([max(X)], [X, Y]),
                            assertion(maplist(integer, [X, Y])) ),
                          ( #>(X, 0), catch(label([X]), error(_, _), true) )
                        ]),
           ( call_with_inference_limit(forall(clpfd:Goal, true), 1 000 000, R),
             assertion(R \== inference_limit_exceeded)
           )).

:- end_tests(library_contracts).
