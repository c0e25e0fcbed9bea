:- module(ti_primitives,
          [ primitive_body/3,           % +Key, +Args, -Body
            primitive//4,               % +Program, +Key, ?Args, -Rest
            contract_ends/2,            % +Contract, @Args
            contract_success//2,        % +Contract, ?Args
            arithmetic_key/1,           % ?Key
            binds_nothing/1             % +Key
          ]).
:- use_module(library(apply), [foldl/4, maplist/2]).
:- use_module('../../analysis/arithmetic', [rounds/1]).
:- use_module('../../builtins/tables',
              [ comparison/1, constraint_comparison/2, plain_output/1,
                test_predicate/1, type_test/1
              ]).
:- use_module('../../ir/program', [program_property/2]).
:- use_module(constraints, [decided/3, posted//3]).
:- use_module(estimates, [is_finite/1, rounded_facts/3, test_fact/2]).
:- use_module(instantiation,
              [ evaluated/1, has_free_variable/1, impose/2, symbolic_unify/2,
                term_is/2, term_inst/2
              ]).
:- use_module(path, [event//1, learn//1, learn_facts//1]).
:- use_module(side_facts, [side_facts/3]).

/** <module> Built-ins on symbolic terms

A call that is certain to raise an error is treated as failing: either way
nothing after it runs, and the recovery of a catch/3 is explored in any case.
*/

%!  primitive_body(+Key, @Args, -Body) is semidet.
%
%   The call does just what Body does.

primitive_body(system:Name/Arity, Args, Body) :-
    body(Name, Arity, Args, Body).

body(\=, 2, [X,Y], not(unify(X, Y, none))).
body(==, 2, [X,Y], Body) :-
    (   X == Y
    ->  Body = true
    ;   ( term_is(free, X) ; term_is(free, Y) ; \+ unifiable(X, Y, _) )
    ->  Body = fail
    ;   term_is(ground, X-Y),
        Body = unify(X, Y, none)
    ).
body(\==, 2, Args, not(Body)) :-
    body(==, 2, Args, Body).
body(ground, 1, [X], Body) :-
    (   term_is(ground, X)
    ->  Body = true
    ;   has_free_variable(X),
        Body = fail
    ).
body(Name, 1, [X], Body) :-
    type_test(Name),
    term_inst(X, Inst),
    (   var(X),
        Inst \== free
    ->  memberchk(Name, [var, nonvar]),
        term_is(list, X),
        Sample = bound
    ;   X \== [],                       % An atom in ISO Prolog only.
        Sample = X
    ),
    (   passes(Name, Sample)
    ->  Body = true
    ;   Body = fail
    ).
body(Name, Arity, _, true) :-
    plain_output(Name/Arity).

passes(Name, Term) :-
    compound_name_arguments(Test, Name, [Term]),
    call(Test).

%!  binds_nothing(+Key) is semidet.
%
%   Key is a test, or writes.

binds_nothing(system:Indicator) :-
    (   test_predicate(Indicator)
    ;   plain_output(Indicator)
    ;   Indicator = Name/2,
        comparison(Name)
    ),
    !.

%!  arithmetic_key(?Key) is nondet.
%
%   Key evaluates or counts.

arithmetic_key(system:Name/2) :-
    comparison(Name).
arithmetic_key(clpfd:Name/2) :-
    constraint_comparison(Name, _).
arithmetic_key(system:(is)/2).
arithmetic_key(system:succ/2).
arithmetic_key(system:plus/3).
arithmetic_key(system:between/3).

%!  primitive(+Program, +Key, ?Args, -Rest)// is nondet.
%
%   What a success of Key tells beyond its contract. Rest is `done`, or
%   `contract` if that is to be applied as well.

primitive(Program, Key, Args, Rest) -->
    (   { Key = system:Name/2, comparison(Name) }
    ->  { Test =.. [Name|Args],
          Rest = done
        },
        test(Program, Test)
    ;   { Key == system:var/1 }
    ->  { Args = [Term],
          Rest = done
        },
        event(test(var(Term)))
    ;   { Key = system:(is)/2 }
    ->  { Args = [Result, Expression],
          Rest = done
        },
        assignment(Program, Result, Expression)
    ;   { Key = clpfd:Name/2,
          constraint_comparison(Name, Comparison),
          decided(Comparison, Args, Test)
        }
    ->  { Rest = done },
        test(Program, Test)
    ;   { Rest = contract },
        (   { Key = system:Name/Arity,
              memberchk(Name/Arity,
                        [(==)/2, (=..)/2, between/3, plus/3])
            }
        ->  beyond(Name, Args)
        ;   { Key = clpfd:Name/2,
              constraint_comparison(Name, Comparison),
              Args = [Left, Right]
            }
        ->  posted(Comparison, Left, Right)
        ;   { side_facts(Key, Args, Facts) },
            learn_facts(Facts)
        )
    ).

% Under unusual flags a float may be anything.
test(Program, Test) -->
    { evaluated(Test) },
    (   { Test =.. [_, A, B], integer(A), integer(B) }
    ->  { call(Test) }
    ;   { program_property(Program, unusual_flags), \+ term_is(clean, Test) }
    ->  event(opaque)
    ;   event(test(Test)),
        (   { test_fact(Test, Fact) }
        ->  learn(holds(Fact))
        ;   []
        )
    ).

if_clean(Term, Goal) -->
    (   { term_is(clean, Term) }
    ->  learn(Goal)
    ;   []
    ).

assignment(Program, Result, Expression) -->
    { evaluated(Expression) },
    (   { term_is(free, Result) }
    ->  event(defined(Result, Expression))
    ;   { term_is(integer, Result) }
    ->  if_clean_test(Result =:= Expression)
    ;   event(opaque)
    ),
    if_clean(Expression, holds(evaluates(Result, Expression))),
    (   { term_is(clean, Expression) ; rounds(Expression) }
    ->  { impose(integer, Result) }
    ;   { \+ program_property(Program, unusual_flags),
          rounds_finite(Expression)
        }
    ->  { impose(integer, Result),
          rounded_facts(Result, Expression, Facts)
        },
        learn_facts(Facts)
    ;   { \+ compound(Result),
          (   \+ program_property(Program, unusual_flags),
              is_finite(Expression)
          ->  impose(real, Result)
          ;   impose(ground, Result)
          )
        },
        learn(holds(number(Result)))
    ).

rounds_finite(Expression) :-
    compound(Expression),
    compound_name_arguments(Expression, Name, [Real]),
    memberchk(Name, [floor, ceiling, round, truncate, integer]),
    is_finite(Real).

if_clean_test(Test) -->
    (   { term_is(clean, Test) }
    ->  event(test(Test))
    ;   event(opaque)
    ).

beyond(==, [X,Y]) -->
    { symbolic_unify(X, Y) }.
beyond(=.., [Term,List]) -->
    { \+ ( term_is(free, Term), term_is(free, List) ) },
    (   { \+ compound(Term),
          symbolic_unify(List, [Term]),
          impose(ground, Term)
        },
        learn(holds(atomic(Term)))
    ;   { \+ atomic(Term),
          symbolic_unify(List, [Name|Args]),
          Args \== []
        },
        learn(holds(atomic(Name))),
        learn(holds(size(Term) =:= items(Args) + 1))
    ).
beyond(between, [Low,High,X]) -->
    { evaluated(Low-High) },
    if_clean(High, holds(value(X) =< value(High))).
beyond(plus, [X,Y,Z]) -->
    (   { term_is(clean, X-Y) ; term_is(clean, X-Z) ; term_is(clean, Y-Z) }
    ->  { maplist(impose(integer), [X,Y,Z]) },
        learn(holds(evaluates(Z, X + Y)))
    ;   []
    ).

%!  contract_ends(+Contract, @Args) is semidet.
%
%   The instantiations of Args meet the condition of Contract.

contract_ends(contract(Head, EndsIf, _), Args) :-
    (   EndsIf == true
    ->  true
    ;   copy_term(Head-EndsIf, Copy-Condition),
        Copy =.. [_|Args],
        once(met(Condition))
    ).

met(true).
met((A, B)) :- met(A), met(B).
met((A ; B)) :- ( met(A) ; met(B) ).
met(ground(X)) :- term_is(ground, X).
met(list(X)) :- term_is(list, X).
met(integer(X)) :- term_is(clean, X).

%!  contract_success(+Contract, ?Args)// is semidet.
%
%   Learn the facts of Contract, and the instantiations that Pos does not give.

contract_success(contract(Head, _, Success), Args) -->
    { copy_term(Head-Success, Copy-Facts),
      Copy =.. [_|Args]
    },
    event(opaque),
    foldl(fact, Facts).

fact(Fact) -->
    (   { Fact = copy(X, Y) }
    ->  { term_is(ground, X) -> symbolic_unify(X, Y) ; true }
    ;   { Fact \== false,
          (   Fact = integer(X)
          ->  impose(integer, X)
          ;   Fact = atomic(X)
          ->  \+ compound(X)
          ;   true
          )
        },
        learn(holds(Fact))
    ).
