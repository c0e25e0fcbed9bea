:- module(ti_creation,
          [ guard_creation/2,           % +Definitions0, -Definitions
            guard_assertion/4           % +Roots, +Asserters, +Definitions0, -Definitions
          ]).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module('../../ir/body', [body_goal/2]).
:- use_module('../../read/goals', [head_indicator/2]).
:- use_module(guards, [unknown_if_both/5]).

/** <module> Predicates that a query may create or change

In ISO Prolog a call to an undefined predicate raises an error. But a query that
asserts a clause for a predicate that we cannot tell may have defined it.
*/

%!  guard_creation(+Definitions0, -Definitions) is det.
%
%   Both are lists of Key-Definition. In Definitions a predicate is unknown if
%   it reaches both such an assertion and a predicate that is not defined.

guard_creation(Definitions0, Definitions) :-
    findall(Key,
            ( member(Key-Definition, Definitions0), once(creates(Definition)) ),
            Creators),
    findall(Key,
            ( member(Key-contract(_, _, [false]), Definitions0), Key \= system:_ ),
            Undefined),
    unknown_if_both(asserted, Creators, Undefined, Definitions0, Definitions).

creates(clauses(_, Clauses)) :-
    member(clause(_, Body, _), Clauses),
    body_goal(Body, call(system:Name/_, [Clause|_], _)),
    memberchk(Name, [assert, asserta, assertz]),
    \+ head_indicator(Clause, _).

%!  guard_assertion(+Roots, +Asserters, +Definitions0, -Definitions) is det.
%
%   Asserters may assert any rule. In Definitions a predicate is unknown if it
%   reaches both one of them and a dynamic predicate. Where Roots is `one` there
%   is no other query to spare: each dynamic predicate gets an unknown clause,
%   and the interpreter can still follow the rest.

guard_assertion(Roots, Asserters, Definitions0, Definitions) :-
    findall(Key,
            ( Asserters \== [],
              member(Key-clauses(Properties, _), Definitions0),
              (   memberchk(helper(Original), Properties)
              ->  true
              ;   Original = Key
              ),
              memberchk(Original, Asserters)
            ),
            Asserting),
    (   Asserting == []
    ->  Definitions = Definitions0
    ;   Roots == one
    ->  maplist(with_unknown_clause, Definitions0, Definitions)
    ;   findall(Key, ( member(Key-Definition, Definitions0), is_dynamic(Definition) ),
                Dynamic),
        unknown_if_both(asserted, Asserting, Dynamic, Definitions0, Definitions)
    ).

is_dynamic(clauses(Properties, _)) :-
    memberchk(dynamic, Properties),
    \+ memberchk(sealed, Properties).

with_unknown_clause(Key-Definition0, Key-Definition) :-
    (   is_dynamic(Definition0)
    ->  Definition0 = clauses(Properties, Known),
        Key = _:_/Arity,
        length(Head, Arity),
        append(Known, [clause(Head, unknown(asserted, none), origin(none, none, []))],
               Clauses),
        Definition = clauses(Properties, Clauses)
    ;   Definition = Definition0
    ).
