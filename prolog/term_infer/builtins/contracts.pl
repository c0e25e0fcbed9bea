:- module(ti_contracts,
          [ builtin_contract/4,         % +Dialect, +Name, +Arity, -Contract
            library_contract/4,         % +Module, +Name, +Arity, -Contract
            library_definition/4,       % +Module, +Name, +Arity, -Clauses
            library_uses/2,             % ?Module, ?Kind
            argument_type/3,            % +Key, +N, ?Type
            atomic_in/2,                % +Facts, @Variable
            contract_attributes/3,      % +Module, +Name, +Arity
            must_be_contract/1          % @Term
          ]).
:- use_module(library(apply), [foldl/5]).
:- use_module(library(lists), [member/2]).
:- use_module(iso, [iso_signature/1, iso_contract/3]).
:- use_module(system, [system_signature/1, system_contract/3]).
:- use_module(library,
              [library_claim/4, library_signature/2, puts_attributes/2]).
:- use_module(packages, [package_signature/2]).
:- use_module(stand_ins, [library_clause/3]).
:- use_module('../base/contract_form', [must_be_contract/1]).

/** <module> What is known of predicates whose clauses are not analysed

A contract is contract(Head, EndsIf, Success): a call ends if its arguments
meet EndsIf, and each fact of Success holds of every answer, however that is
instantiated later. base/contract_form.pl defines the form.

Most built-ins always end and only say what type each argument has once they
succeed. The tables give those as a *signature*, such as
atom_length(ground, natural), which stands for the contract that says so. Two
types are conditions instead: the call ends if each `given` argument is ground, and
each `closed` one a list that does not end in a variable.

Predicates that call goals have no contract: they are translated to control
constructs.
*/

%!  builtin_contract(+Dialect, +Name, +Arity, -Contract) is semidet.
%
%   Contract describes the built-in Name/Arity of Dialect, `iso` or `swi`.

builtin_contract(Dialect, Name, Arity, Contract) :-
    atom(Name),
    functor(Head, Name, Arity),
    dialect_contract(Dialect, Head, Found),
    !,
    Contract = Found.

dialect_contract(_, Head, contract(Head, EndsIf, Success)) :-
    iso_contract(Head, EndsIf, Success).
dialect_contract(_, Signature, Contract) :-
    iso_signature(Signature),
    signature_contract(Signature, Contract).
dialect_contract(swi, Head, contract(Head, EndsIf, Success)) :-
    system_contract(Head, EndsIf, Success).
dialect_contract(swi, Signature, Contract) :-
    system_signature(Signature),
    signature_contract(Signature, Contract).

%!  library_contract(+Module, +Name, +Arity, -Contract) is semidet.
%
%   Contract describes Name/Arity of the library module Module, and is used
%   in place of its source.

library_contract(Module, Name, Arity, Contract) :-
    atom(Name),
    functor(Head, Name, Arity),
    (   library_claim(Head, Module, EndsIf, Success)
    ->  Contract = contract(Head, EndsIf, Success)
    ;   ( library_signature(Head, Module) ; package_signature(Head, Module) )
    ->  signature_contract(Head, Contract)
    ).

%!  library_definition(+Module, +Name, +Arity, -Clauses) is semidet.
%
%   Clauses, a list of `Head :- Body` to be read in Module, over-approximate
%   the library predicate Name/Arity: a call ends if it does with Clauses,
%   and each of its answers is an instance of one of theirs.

library_definition(Module, Name, Arity, Clauses) :-
    atom(Name),
    functor(Head, Name, Arity),
    findall((Head :- Body), library_clause(Head, Module, Body), Clauses),
    Clauses \== [].

%!  library_uses(?Module, ?Kind) is nondet.
%
%   The contracts of Module hide calls to built-ins of Kind, as system_hooks.pl
%   has them.

library_uses(Module, Kind) :-
    hidden_calls(Modules, Kinds),
    member(Module, Modules),
    member(Kind, Kinds).

hidden_calls([csv, files_ex, read_util, sgml, prolog_listing], [search, files]).
hidden_calls([ansi_term, json, prolog_debug, prolog_listing, prolog_pretty_print, sgml],
             [formats]).
hidden_calls([prolog_debug, sgml, gensym], [database]).
hidden_calls([clpfd], [globals]).

%!  argument_type(+Key, +N, ?Type) is nondet.
%
%   Once Key has succeeded, its Nth argument is of Type: `text`, a list or a
%   string; `atomic`; or `ball`, what was thrown if anything was.

argument_type(system:Indicator, N, Type) :-
    typed_argument(Indicator, N, Type).
argument_type(system:Name/Arity, N, atomic) :-
    builtin_contract(swi, Name, Arity, contract(Head, _, Success)),
    arg(N, Head, Argument),
    atomic_in(Success, Argument).

typed_argument(is_list/1,              1, text).
typed_argument(string/1,               1, text).
typed_argument(atom_codes/2,           2, text).
typed_argument(atom_chars/2,           2, text).
typed_argument(string_codes/2,         2, text).
typed_argument(string_chars/2,         2, text).
typed_argument(number_codes/2,         2, text).
typed_argument(number_chars/2,         2, text).
typed_argument(catch/3,                2, ball).
typed_argument(catch_with_backtrace/3, 2, ball).

%!  atomic_in(+Facts, @Variable) is semidet.
%
%   Facts say that Variable is atomic.

atomic_in(Facts, Variable) :-
    member(Fact, Facts),
    ( Fact == atomic(Variable) ; Fact == integer(Variable) ; Fact == number(Variable) ),
    !.

%!  contract_attributes(+Module, +Name, +Arity) is semidet.
%
%   True if a call to Module:Name/Arity may put attributes on variables.

contract_attributes(Module, Name, Arity) :-
    atom(Name),
    functor(Head, Name, Arity),
    once(puts_attributes(Module, Head)).

signature_contract(Signature, contract(Head, EndsIf, Success)) :-
    Signature =.. [Name|Types],
    phrase(types_facts(Types, Args), Success),
    foldl(type_condition, Types, Args, true, EndsIf),
    Head =.. [Name|Args].

type_condition(Type, X, EndsIf0, EndsIf) :-
    (   ( Type == given, Condition = ground(X) ; Type == closed, Condition = list(X) )
    ->  (   EndsIf0 == true
        ->  EndsIf = Condition
        ;   EndsIf = (EndsIf0, Condition)
        )
    ;   EndsIf = EndsIf0
    ).

types_facts([], []) -->
    [].
types_facts([Type|Types], [X|Xs]) -->
    type_facts(Type, X),
    types_facts(Types, Xs).

type_facts(any, _)      --> [].
type_facts(given, _)    --> [].
type_facts(closed, _)   --> [].
type_facts(ground, X)   --> [ground(X)].
type_facts(list, X)     --> [list(X)].
type_facts(atomic, X)   --> [atomic(X)].
type_facts(number, X)   --> [number(X)].
type_facts(integer, X)  --> [integer(X)].
type_facts(natural, X)  --> [integer(X), value(X) >= 0].
type_facts(code, X)     --> [integer(X), value(X) >= -1].
type_facts(integers, X) --> [integers(X)].
