:- module(ti_stand_ins,
          [ library_clause/3,           % ?Head, ?Module, -Body
            goal_body/3                 % +Goal, ?Module, -Body
          ]).

/** <module> Plain Prolog that stands in for library predicates

A stand-in over-approximates: the real call ends if the stand-in's whole search
does, and each real answer is an instance of one of the stand-in's.
*/

%!  library_clause(?Head, ?Module, -Body) is nondet.
%
%   `Head :- Body` is a clause of the stand-in for a predicate of Module. A
%   name that starts with `$` is a helper that the library does not have.

% What follows a failed test only raises the error.
library_clause(must_be(Type, X), error,
               ( nonvar(Type), has_type(Type, X) )).

% Any two elements may be compared. They are picked by nth0/3 because its
% contract allows for the bindings that earlier comparisons have made.
library_clause(predsort(Order, List, _), sort,
               ( is_list(List),
                 lists:nth0(_, List, X),
                 lists:nth0(_, List, Y),
                 call(Order, _, X, Y),
                 fail
               )).
library_clause(predsort(_, List, Sorted), sort,
               ( is_list(List), '$some_of'(List, Sorted) )).
% The library checks a non-list with must_be(List, list), arguments swapped,
% which succeeds if List names a type that the atom `list` has.
library_clause(predsort(_, Type, _), sort,
               ( nonvar(Type), Type \= [], Type \= [_|_] )).
library_clause('$some_of'(_, []), sort, true).
library_clause('$some_of'(List, [X|Xs]), sort,
               ( lists:select(X, List, Rest), '$some_of'(Rest, Xs) )).

% The library raises an error unless the rows are closed lists.
library_clause(transpose(Rows, Columns), clpfd,
               ( is_list(Rows), '$closed_rows'(Rows), '$transposed'(Rows, Columns) )).
library_clause('$closed_rows'([]), clpfd, true).
library_clause('$closed_rows'([Row|Rows]), clpfd, ( is_list(Row), '$closed_rows'(Rows) )).
library_clause('$transposed'([], []), clpfd, true).
library_clause('$transposed'([Row|Rows], Columns), clpfd,
               '$columns'(Row, [Row|Rows], Columns)).
library_clause('$columns'([], _, []), clpfd, true).
library_clause('$columns'([_|Count], Rows, [Column|Columns]), clpfd,
               ( '$firsts'(Rows, Column, Rests), '$columns'(Count, Rests, Columns) )).
library_clause('$firsts'([], [], []), clpfd, true).
library_clause('$firsts'([[X|Rest]|Rows], [X|Xs], [Rest|Rests]), clpfd,
               '$firsts'(Rows, Xs, Rests)).

%!  goal_body(+Goal, ?Module, -Body) is nondet.
%
%   Body stands in for this one call. Goal is not instantiated further.

goal_body(must_be(Type, X), error, Body) :-
    type_body(Type, X, Body).
goal_body(is_of_type(Type, X), error, Body) :-
    type_body(Type, X, Body).
goal_body(option(Option, Options, Default), swi_option,
          ( swi_option:option(Option, Options) ; Value = Default )) :-
    compound(Option),
    compound_name_arguments(Option, _, [Value]).
goal_body(divmod(N, D, Quotient, Remainder), system,
          ( system:integer(N), system:integer(D),
            Quotient is N div D, Remainder is N mod D
          )).
% Only `%r`, which repeats a term, may go on for ever.
goal_body(writef(Format), writef, Body) :-
    goal_body(writef(Format, []), writef, Body).
goal_body(writef(Format, _), writef, system:'$any'([])) :-
    ( atom(Format) ; string(Format) ),
    \+ sub_atom(Format, _, _, _, '%r').

type_body(Type, X, Body) :-
    nonvar(Type),
    type_test(Type, X, Body).

type_test(any,              _, true).
type_test(var,              _, true).
type_test(nonvar,           _, true).
type_test(acyclic,          _, true).
type_test(callable,         _, true).
type_test(dict,             _, true).
type_test(list_or_partial_list, _, true).
type_test(compound,         X, system:compound(X)).
type_test(pair,             X, X = _-_).
type_test(ground,           X, system:ground(X)).
type_test(text,             X, system:ground(X)).
type_test(chars,            X, system:ground(X)).
type_test(codes,            X, system:ground(X)).
type_test(oneof(_),         X, system:ground(X)).
type_test(atomic,           X, system:atomic(X)).
type_test(constant,         X, system:atomic(X)).
type_test(atom,             X, system:atom(X)).
type_test(symbol,           X, system:atom(X)).
type_test(boolean,          X, ( X = true ; X = false )).
type_test(char,             X, system:atomic(X)).
type_test(code,             X, system:integer(X)).
type_test(stream,           X, system:atomic(X)).
type_test(encoding,         _, true).
type_test(string,           X, system:string(X)).
type_test(number,           X, system:number(X)).
type_test(float,            X, system:float(X)).
type_test(rational,         X, system:rational(X)).
type_test(integer,          X, system:integer(X)).
type_test(nonneg,           X, ( system:integer(X), X >= 0 )).
type_test(positive_integer, X, ( system:integer(X), X > 0 )).
type_test(negative_integer, X, ( system:integer(X), X < 0 )).
type_test(between(Low, High), X, Body) :-
    (   integer(Low),
        integer(High)
    ->  Body = ( system:integer(X), X >= Low, X =< High )
    ;   Body = system:number(X)
    ).
type_test(list,             X, system:is_list(X)).
type_test(proper_list,      X, system:is_list(X)).
type_test(list(Type),       X, Body) :-
    type_body(Type, _, _),
    (   ground_type(Type)
    ->  Body = system:ground(X)
    ;   Body = system:is_list(X)
    ).

ground_type(Type) :-
    memberchk(Type, [ ground, atomic, atom, number, integer, nonneg,
                      positive_integer, boolean, string
                    ]).
