:- module(ti_reachable_features,
          [ has_trait/3,                % +Study, +Key, +Trait
            runs_as_written/1,          % +Properties
            body_cuts/1                 % +Body
          ]).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(lists), [member/2]).
:- use_module(library(ordsets), [ord_memberchk/2, ord_union/2]).
:- use_module('../ir/flat', [flat_callees/3, flat_component/3]).
:- use_module(prover_state,
              [study_flat/2, study_program/2, study_recall/3, study_remember/3]).
:- use_module('../ir/program', [program_definition/3]).
:- use_module(symbolic/primitives, [arithmetic_key/1]).

/** <module> What occurs in a predicate or below it

The traits `arithmetic`, `prunes` and `tabled` choose which techniques are tried.
With `globals`, a call can get at terms that it was not given.
*/

%!  key_traits(+Study, +Key, -Traits) is det.
%!  has_trait(+Study, +Key, +Trait) is semidet.

has_trait(Study, Key, Trait) :-
    key_traits(Study, Key, Traits),
    memberchk(Trait, Traits).

key_traits(Study, Key, Traits) :-
    (   study_recall(Study, traits(Key), Known)
    ->  Traits = Known
    ;   study_flat(Study, Flat),
        study_program(Study, Program),
        flat_component(Flat, Key, component(Keys, _)),
        findall(Trait, ( member(Own, Keys), trait(Program, Own, Trait) ), Found),
        findall(Callee,
                (   member(Own, Keys),
                    flat_callees(Flat, Own, Callees),
                    member(Callee, Callees),
                    \+ ord_memberchk(Callee, Keys)
                ),
                Called),
        sort(Called, Below),
        maplist(key_traits(Study), Below, Inherited),
        sort(Found, Sorted),
        ord_union([Sorted|Inherited], Traits),
        forall(member(Own, Keys), study_remember(Study, traits(Own), Traits))
    ).

trait(_, Key, arithmetic) :-
    arithmetic_key(Key).
trait(_, system:Name/_, globals) :-
    memberchk(Name, [b_getval, nb_getval, nb_current]).
trait(_, system:Name/_, prunes) :-
    memberchk(Name, [var, nonvar, compound, \=, ==, \==]).
trait(Program, Key, Trait) :-
    program_definition(Program, Key, clauses(Properties, Clauses)),
    (   Trait = tabled,
        memberchk(tabled, Properties)
    ;   Trait = prunes,
        once(( member(clause(_, Body, _), Clauses), prunes(Body) ))
    ).

prunes(cut(_)).
prunes(if(_, _, _)).
prunes(soft_if(_, _, _)).
prunes(not(_)).
prunes(and(A, B)) :- ( prunes(A) ; prunes(B) ).
prunes(or(A, B)) :- ( prunes(A) ; prunes(B) ).
prunes(scope(A)) :- prunes(A).
prunes(findall(_, A, _)) :- prunes(A).
prunes(catch(A, _, B)) :- ( prunes(A) ; prunes(B) ).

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
