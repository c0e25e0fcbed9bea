:- module(program_interpreter,
          [ interpreted/3               % +Source, +Goal, -Outcome
          ]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module(library(term_infer/translate/build), [source_program/4]).
:- use_module(library(term_infer/ir/program),
              [program_definition/3, program_property/2, program_roots/2]).

/** <module> Running a program as program.pl says that it is meant */

%!  interpreted(+Source, +Goal, -Outcome) is det.
%
%   Outcome is answers(Goals) or `raises`, as the translation of Source has it
%   for Goal, or `inexact` if the search met something that only approximates.

interpreted(Source, Goal, Outcome) :-
    Goal =.. [Name|Arguments],
    length(Arguments, Arity),
    source_program(Source, [], [Name/Arity], Program),
    (   program_roots(Program, [Key])
    ->  true
    ;   program_property(Program, wanted(_, Key))
    ),
    catch(( findall(Goal, solve(call(Key, Arguments, none), Program, none), Goals),
            Outcome = answers(Goals)
          ),
          Ball,
          ( Ball == inexact -> Outcome = inexact ; Outcome = raises )).

solve(true, _, _).
solve(cut(_), _, Choice) :-
    prolog_cut_to(Choice).
solve(unify(X, X, _), _, _).
solve(and(A, B), P, Choice) :-
    solve(A, P, Choice),
    solve(B, P, Choice).
solve(or(A, B), P, Choice) :-
    ( solve(A, P, Choice) ; solve(B, P, Choice) ).
solve(if(If, Then, Else), P, Choice) :-
    ( scoped(If, P) -> solve(Then, P, Choice) ; solve(Else, P, Choice) ).
solve(soft_if(If, Then, Else), P, Choice) :-
    ( scoped(If, P) *-> solve(Then, P, Choice) ; solve(Else, P, Choice) ).
solve(not(G), P, _) :-
    \+ scoped(G, P).
solve(scope(G), P, _) :-
    scoped(G, P).
solve(findall(Template, G, List), P, _) :-
    findall(Template, scoped(G, P), List).
solve(catch(G, Catcher, Recovery), P, _) :-
    catch(scoped(G, P), Ball,
          (   Ball \== inexact,
              Ball = Catcher
          ->  scoped(Recovery, P)
          ;   throw(Ball)
          )).
solve(approx(_), _, _) :-
    throw(inexact).
solve(unknown(_, _), _, _) :-
    throw(inexact).
solve(call(Key, Arguments, _), P, _) :-
    program_definition(P, Key, Definition),
    definition(Definition, Key, Arguments, P).

scoped(Body, Program) :-
    prolog_current_choice(Choice),
    solve(Body, Program, Choice).

definition(clauses(Properties, All), _, Arguments, Program) :-
    (   memberchk(initial(Count), Properties)
    ->  length(Clauses, Count),
        append(Clauses, _, All)
    ;   memberchk(inexact, Properties)
    ->  throw(inexact)
    ;   Clauses = All
    ),
    prolog_current_choice(Choice),
    member(clause(Head, Body, _), Clauses),
    copy_term(Head-Body, Arguments-Renamed),
    solve(Renamed, Program, Choice).
definition(contract(_, _, _), Module:Name/_, Arguments, _) :-
    (   Name == '$raise'
    ->  throw(error(raised, _))
    ;   sub_atom(Name, 0, _, _, $),
        \+ current_predicate(system:Name/_)
    ->  throw(inexact)
    ;   Goal =.. [Name|Arguments],
        (   Module == system
        ->  system:Goal
        ;   user:Goal
        )
    ).
definition(unknown(_), _, _, _) :-
    throw(inexact).
