:- module(ti_contract_form,
          [ must_be_contract/1          % @Term
          ]).
:- use_module(library(apply), [maplist/2]).
:- use_module(library(error), [must_be/2, domain_error/2, type_error/2]).
:- use_module(library(lists), [member/2]).

/** <module> The form of a contract

In contract(Head, EndsIf, Success), the arguments of Head are distinct
variables, and X and Y below stand for them.

    EndsIf  ::= true | false | (EndsIf, EndsIf) | (EndsIf ; EndsIf)
              | ground(X) | list(X) | integer(X)
    Success ::= a list of Fact
    Fact    ::= false | ground(X) | list(X) | atomic(X) | number(X)
              | integer(X) | integers(X) | parts(X, [Y, ...]) | copy(X, Y)
              | (Known -> Known) | Sum Comparison Sum
    Known   ::= ground(X) | list(X) | (Known, Known)

A Sum is linear, with integer coefficients, in the measures of one family:
size/1 and items/1; or length/1; or value/1. docs/contracts.md gives the
meaning of each.
*/

%!  must_be_contract(@Term) is det.
%
%   True if Term is a well-formed contract. Whether it is true of its
%   predicate is the user's claim.
%
%   @error type_error(contract, Term) if Term is not a contract/3 term.
%   @error domain_error(Part, Culprit), where Part is `contract_head`,
%          `contract_condition` or `contract_fact`.

must_be_contract(Term) :-
    must_be(nonvar, Term),
    must_be(acyclic, Term),
    (   Term = contract(Head, EndsIf, Success)
    ->  must_be(callable, Head),
        must_be(list, Success),
        term_variables(Head, Args),
        expect(head(Args), contract_head, Head),
        expect(condition(Args), contract_condition, EndsIf),
        maplist(expect(fact(Args, Success), contract_fact), Success)
    ;   type_error(contract, Term)
    ).

expect(Test, Part, Term) :-
    (   subsumes_test(Test, Term)
    ->  true
    ;   domain_error(Part, Term)
    ).

%   A variable where a condition or a fact belongs must not be taken for one,
%   so the test is run on a copy in which variables are ground and distinct.

subsumes_test(Test, Term) :-
    copy_term_nat(Test-Term, Test1-Term1),
    \+ sub_compound(Term1, '$argument'),
    numbervars(Test1-Term1, 0, _, [functor_name('$argument')]),
    call(Test1, Term1).

sub_compound(Term, Name) :-
    compound(Term),
    (   compound_name_arity(Term, Name, _)
    ;   arg(_, Term, Arg),
        sub_compound(Arg, Name)
    ).

head([], Head) :-
    atom(Head).
head([Arg|Args], Head) :-
    Head \= _:_,
    compound_name_arguments(Head, _, [Arg|Args]).

condition(_, true).
condition(_, false).
condition(Args, (A, B))     :- condition(Args, A), condition(Args, B).
condition(Args, (A ; B))    :- condition(Args, A), condition(Args, B).
condition(Args, ground(X))  :- argument(Args, X).
condition(Args, list(X))    :- argument(Args, X).
condition(Args, integer(X)) :- argument(Args, X).

fact(_, _, false).
fact(Args, _, ground(X))    :- argument(Args, X).
fact(Args, _, list(X))      :- argument(Args, X).
fact(Args, _, atomic(X))    :- argument(Args, X).
fact(Args, _, number(X))    :- argument(Args, X).
fact(Args, _, integer(X))   :- argument(Args, X).
fact(Args, _, integers(X))  :- argument(Args, X).
fact(Args, _, parts(X, Ys)) :- is_list(Ys), maplist(argument(Args), [X|Ys]).
fact(Args, _, copy(X, Y))   :- argument(Args, X), argument(Args, Y).
fact(Args, _, (P -> Q))     :- known(Args, P), known(Args, Q).
fact(Args, Success, Comparison) :-
    comparison(Comparison, Left, Right),
    member(Family, [size, length, value(Success)]),
    sum(Left-Right, Family, Args).

known(Args, ground(X)) :- argument(Args, X).
known(Args, list(X))   :- argument(Args, X).
known(Args, (P, Q))    :- known(Args, P), known(Args, Q).

comparison(L =:= R, L, R).
comparison(L =< R, L, R).
comparison(L >= R, L, R).
comparison(L < R, L, R).
comparison(L > R, L, R).

sum(N, _, _)              :- integer(N).
sum(A+B, Family, Args)    :- sum(A, Family, Args), sum(B, Family, Args).
sum(A-B, Family, Args)    :- sum(A, Family, Args), sum(B, Family, Args).
sum(-A, Family, Args)     :- sum(A, Family, Args).
sum(K*A, Family, Args)    :- integer(K), sum(A, Family, Args).
sum(size(X), size, Args)  :- argument(Args, X).
sum(items(X), size, Args) :- argument(Args, X).
sum(length(X), length, Args) :- argument(Args, X).
sum(value(X), value(Success), Args) :-
    argument(Args, X),
    memberchk(integer(X), Success).

argument(Args, X) :-
    memberchk(X, Args).
