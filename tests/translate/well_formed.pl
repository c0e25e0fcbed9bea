:- module(program_well_formed,
          [ program_flaw/2              % +Program, -Flaw
          ]).
:- use_module(library(lists), [member/2]).
:- use_module(library(term_infer/ir/program),
              [program_definition/3, program_keys/2, program_roots/2, program_text/3]).

/** <module> What program.pl promises of every program */

%!  program_flaw(+Program, -Flaw) is nondet.
%
%   Flaw is a key of Program that has no definition, or a malformed one.

program_flaw(Program, Key) :-
    program_roots(Program, Roots),
    program_keys(Program, Keys),
    ( member(Key, Roots) ; member(Key, Keys) ),
    \+ ( ground(Key),
         program_definition(Program, Key, Definition),
         definition(Definition, Key, Program)
       ).

definition(unknown(Why), _, _) :-
    nonvar(Why).
definition(contract(Head, _, Success), _:_/Arity, _) :-
    functor(Head, _, Arity),
    is_list(Success).
definition(clauses(Properties, Clauses), _:_/Arity, Program) :-
    ground(Properties),
    forall(member(Clause, Clauses),
           ( Clause = clause(Arguments, Body, origin(Site, HeadSite, _)),
             length(Arguments, Arity),
             site(Site, Program),
             site(HeadSite, Program),
             body(Body, Program)
           )).

body(Body, Program) :-
    nonvar(Body),
    parts(Body, Bodies, Site),
    site(Site, Program),
    forall(member(Part, Bodies), body(Part, Program)),
    (   Body = call(Key, Arguments, _)
    ->  ground(Key),
        program_definition(Program, Key, _),
        Key = _:_/Arity,
        is_list(Arguments),
        length(Arguments, Arity)
    ;   true
    ).

parts(true, [], none).
parts(fail, [], none).
parts(cut(Site), [], Site).
parts(unify(_, _, Site), [], Site).
parts(call(_, _, Site), [], Site).
parts(unknown(_, Site), [], Site).
parts(and(A, B), [A, B], none).
parts(or(A, B), [A, B], none).
parts(if(A, B, C), [A, B, C], none).
parts(soft_if(A, B, C), [A, B, C], none).
parts(not(A), [A], none).
parts(scope(A), [A], none).
parts(approx(A), [A], none).
parts(findall(_, A, _), [A], none).
parts(catch(A, _, B), [A, B], none).

site(Site, Program) :-
    (   Site == none
    ->  true
    ;   Site = site(File, From, To),
        atom(File),
        program_text(Program, File, Text),
        string_length(Text, Length),
        between(0, Length, To),
        between(0, To, From)
    ).
