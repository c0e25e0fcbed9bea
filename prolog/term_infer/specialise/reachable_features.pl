:- module(ti_reachable_features,
          [ reaches_feature/3,          % +Prover, +Key, +Feature
            may_suspend/3,              % +Prover, +Caller, +Key
            runs_as_written/1,          % +Properties
            body_cuts/1                 % +Body
          ]).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(lists), [member/2]).
:- use_module(library(ordsets), [ord_memberchk/2, ord_union/2]).
:- use_module('../ir/body', [body_part/2]).
:- use_module('../ir/flat', [flat_callees/3, flat_component/3]).
:- use_module(prover_state,
              [prover_flat/2, prover_model/2, prover_recall/3, prover_remember/3]).
:- use_module('../ir/program', [program_definition/3]).
:- use_module(symbolic/primitives, [arithmetic_key/1]).
:- use_module(symbolic/side_facts, [text_key/1]).

/** <module> What occurs in a predicate or below it

The features `arithmetic`, `text`, `prunes` and `tabled` choose which techniques
are tried. With `globals`, a call can get at terms that it was not given.
*/

%!  reaches_feature(+Prover, +Key, +Feature) is semidet.

reaches_feature(Prover, Key, Feature) :-
    key_features(Prover, Key, Features),
    memberchk(Feature, Features).

key_features(Prover, Key, Features) :-
    (   prover_recall(Prover, features(Key), Known)
    ->  Features = Known
    ;   prover_flat(Prover, Flat),
        prover_model(Prover, Program),
        flat_component(Flat, Key, component(Keys, _)),
        findall(Feature, ( member(Own, Keys), feature(Program, Own, Feature) ), Found),
        findall(Callee,
                (   member(Own, Keys),
                    flat_callees(Flat, Own, Callees),
                    member(Callee, Callees),
                    \+ ord_memberchk(Callee, Keys)
                ),
                Called),
        sort(Called, Below),
        maplist(key_features(Prover), Below, Inherited),
        sort(Found, Sorted),
        ord_union([Sorted|Inherited], Features),
        forall(member(Own, Keys), prover_remember(Prover, features(Own), Features))
    ).

feature(_, Key, arithmetic) :-
    arithmetic_key(Key).
feature(_, Key, text) :-
    text_key(Key).
feature(_, system:Name/_, globals) :-
    memberchk(Name, [b_getval, nb_getval, nb_current]).
feature(_, system:Name/_, prunes) :-
    memberchk(Name, [var, nonvar, compound, \=, ==, \==]).
feature(Program, Key, Feature) :-
    program_definition(Program, Key, clauses(Properties, Clauses)),
    (   Feature = tabled,
        memberchk(tabled, Properties)
    ;   Feature = prunes,
        once(( member(clause(_, Body, _), Clauses),
               body_part(Body, Part),
               prunes(Part)
             ))
    ).

prunes(cut(_)).
prunes(if(_, _, _)).
prunes(soft_if(_, _, _)).
prunes(not(_)).

%!  may_suspend(+Prover, +Caller, +Key) is semidet.
%
%   A call of Key from Caller may come to a table that is still being filled.

may_suspend(Prover, Caller, Key) :-
    reaches_feature(Prover, Key, tabled),
    prover_flat(Prover, Flat),
    flat_component(Flat, Key, component(Keys, true)),
    ord_memberchk(Caller, Keys),
    prover_model(Prover, Program),
    member(Member, Keys),
    feature(Program, Member, tabled),
    !.

%!  runs_as_written(+Properties) is semidet.
%
%   A call to a predicate with Properties tries just its clauses, in order.

runs_as_written(Properties) :-
    \+ ( member(Property, [tabled, inexact, dynamic]),
         memberchk(Property, Properties)
       ).

%!  body_cuts(+Body) is semidet.
%
%   Body has a cut that prunes its clause.

body_cuts(cut(_)).
body_cuts(and(A, B)) :- either_cuts(A, B).
body_cuts(or(A, B)) :- either_cuts(A, B).
body_cuts(if(_, A, B)) :- either_cuts(A, B).
body_cuts(soft_if(_, A, B)) :- either_cuts(A, B).

either_cuts(A, B) :-
    (   body_cuts(A)
    ->  true
    ;   body_cuts(B)
    ).
