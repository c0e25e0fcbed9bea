:- module(contract_meaning,
          [ ends_if/1,                  % +Condition
            fact_at_call/2,             % +Fact, -Check
            fact_holds/1                % +Check
          ]).
:- use_module(library(apply), [foldl/4]).
:- use_module(library(lists), [member/2]).
:- use_module(library(occurs), [sub_term/2]).

/** <module> What conditions and facts mean, as tests on actual terms
*/

%!  ends_if(+Condition) is semidet.
%
%   True if the arguments of a call, which Condition holds, meet it.

ends_if(true).
ends_if((A, B))     :- ends_if(A), ends_if(B).
ends_if((A ; B))    :- ( ends_if(A) -> true ; ends_if(B) ).
ends_if(ground(X))  :- ground(X).
ends_if(list(X))    :- closed(X).
ends_if(integer(X)) :-
    ground(X),
    X \== infinite,
    catch(( Value is X, integer(Value) ), error(_, _), true).

%!  fact_at_call(+Fact, -Check) is det.
%
%   Check is what Fact demands of the answers of the call about to be made.

fact_at_call(copy(X, Y), Check) :-
    !,
    (   ground(X)
    ->  Check = identical(X, Y)
    ;   Check = true
    ).
fact_at_call(Fact, Fact).

%!  fact_holds(+Check) is semidet.
%
%   True if Check holds as things are now. A variable has size 0, like the
%   atom that it may become.

fact_holds(true).
fact_holds(identical(X, Y)) :- X == Y.
fact_holds(ground(X))       :- ground(X).
fact_holds(list(X))         :- closed(X).
fact_holds(atomic(X))       :- atomic(X).
fact_holds(number(X))       :- number(X).
fact_holds(integer(X))      :- integer(X).
fact_holds(integers(X))     :- integers(X).
fact_holds(parts(X, Ys))    :- parts(X, Ys).
fact_holds((P -> Q))        :- ( ends_if(P) -> ends_if(Q) ; true ).
fact_holds(L =:= R)         :- sum(L-R, N), N =:= 0.
fact_holds(L =< R)          :- sum(L-R, N), N =< 0.
fact_holds(L >= R)          :- sum(L-R, N), N >= 0.
fact_holds(L < R)           :- sum(L-R, N), N < 0.
fact_holds(L > R)           :- sum(L-R, N), N > 0.

closed(X) :-
    spine(X, _, Tail),
    nonvar(Tail).

spine(X, Items, Tail) :-
    (   nonvar(X),
        X = [Item|Rest]
    ->  Items = [Item|More],
        spine(Rest, More, Tail)
    ;   Items = [],
        Tail = X
    ).

integers(X) :-
    (   integer(X)
    ->  true
    ;   X == []
    ->  true
    ;   nonvar(X),
        X = [A|B],
        integers(A),
        integers(B)
    ).

parts(X, Ys) :-
    (   member(Y, Ys),
        sub_term(Sub, Y),
        Sub == X
    ->  true
    ;   ( integer(X) ; X == [] )
    ->  true
    ;   atom(X)
    ->  \+ current_arithmetic_function(X)
    ;   nonvar(X),
        ( X = [A|B] ; X = A-B )
    ->  parts(A, Ys),
        parts(B, Ys)
    ).

sum(N, N)          :- integer(N).
sum(A+B, N)        :- sum(A, X), sum(B, Y), N is X+Y.
sum(A-B, N)        :- sum(A, X), sum(B, Y), N is X-Y.
sum(-A, N)         :- sum(A, X), N is -X.
sum(K*A, N)        :- sum(A, X), N is K*X.
sum(value(N), N)   :- integer(N).
sum(size(X), N)    :- add_size(X, 0, N).
sum(items(X), N)   :- spine(X, Items, _), foldl(add_size, Items, 0, N).
sum(length(X), N)  :- spine(X, Items, _), length(Items, N).

add_size(X, N0, N) :-
    (   compound(X)
    ->  compound_name_arguments(X, _, Args),
        N1 is N0+1,
        foldl(add_size, Args, N1, N)
    ;   N = N0
    ).
