:- module(ti_datalog,
          [ builds_no_term/2            % +Prover, +Keys
          ]).
:- use_module(library(apply), [maplist/2]).
:- use_module(library(lists), [member/2]).
:- use_module('../ir/flat', [flat_cone/3]).
:- use_module('../specialise/prover_state', [prover_flat/2, prover_model/2]).
:- use_module('../ir/body', [body_part/2]).
:- use_module('../ir/program', [program_definition/3]).
:- use_module('../specialise/symbolic/primitives', [binds_nothing/1]).

/** <module> Programs without function symbols */

%!  builds_no_term(+Prover, +Keys) is semidet.
%
%   Keys and all that they call only pass around and test variables and the
%   ground terms of the program. From one query they then make finitely many
%   calls and answers, up to variants.

builds_no_term(Prover, Keys) :-
    prover_flat(Prover, Flat),
    prover_model(Prover, Program),
    flat_cone(Flat, Keys, Cone),
    forall(member(Key, Cone),
           (   program_definition(Program, Key, Definition),
               plain_definition(Definition, Key)
           )).

plain_definition(contract(_, _, _), Key) :-
    binds_nothing(Key).
plain_definition(clauses(Properties, Clauses), _) :-
    \+ memberchk(dynamic, Properties),
    \+ memberchk(inexact, Properties),
    forall(member(clause(Args, Body, _), Clauses),
           (   maplist(plain_term, Args),
               \+ ( body_part(Body, Part), may_build(Part) )
           )).

may_build(unify(X, Y, _)) :-
    \+ maplist(plain_term, [X,Y]).
may_build(call(Key, Args, _)) :-
    \+ binds_nothing(Key),
    \+ maplist(plain_term, Args).
may_build(unknown(_, _)).
may_build(findall(_, _, _)).
may_build(catch(_, _, _)).
may_build(approx(_)).

plain_term(Term) :-
    (   var(Term)
    ->  true
    ;   ground(Term)
    ).
