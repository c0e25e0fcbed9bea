:- module(ti_generated,
          [ generated_items//4          % +Directive, +Module, +Site, +State
          ]).
:- use_module(library(apply), [foldl/4, foldl/5, maplist/3]).
:- use_module(library(lists), [member/2, nth1/3, nth1/4, same_length/2]).
:- use_module('../../read/goals', [goal_parts/3, is_goal/1, unqualified/4]).
:- use_module('../interfaces', [listed/2]).
:- use_module('../compiler/rules', [term_rule/6]).

/** <module> The predicates that a library makes of a directive

These are the accessors of library(record) and the updates of
library(persistency). They belong to no file, so they are analysed when they
are called, and are not listed.
*/

%!  generated_items(+Directive, +Module, +Site, +State)// is semidet.
%
%   The items, as in load.pl, for record/1 or persistent/1. Fails if Directive
%   is malformed.

generated_items(Directive, Module, Site, S) -->
    { Directive =.. [Kind, Specs],
      findall(Spec, listed(Specs, Spec), List),
      (   get_dict(truth, S, maybe)
      ->  Marks = [conditional]
      ;   Marks = []
      )
    },
    foldl(spec_items(Kind, Module, Site, S.owner, Marks), List).

spec_items(record, Module, Site, _, Marks0, Spec) -->
    { is_goal(Spec),
      goal_parts(Spec, Name, Declarations),
      maplist(field, Declarations, Fields),
      (   member(field(_, Type, _), Fields),
          \+ standard_type(Type)
      ->  Marks = [inexact|Marks0]
      ;   Marks = Marks0
      )
    },
    rules(record_clause(Name, Fields), Module, Site, Marks).
spec_items(persistent, Module0, Site, Owner, Marks, Qualified) -->
    { unqualified(Module0, Qualified, Module, Spec),
      is_goal(Spec),
      goal_parts(Spec, Name, Declarations),
      length(Declarations, Arity),
      maplist(persistent_type, Declarations, Types)
    },
    [ declared(Module:Name/Arity, Owner, dynamic),
      declared(Module:Name/Arity, Owner, inexact)
    ],
    rules(persistent_clause(Name, Types), Module, Site, [inexact|Marks]).

rules(Generator, Module, Site, Marks, Items, Rest) :-
    (   Site = site(File, From, To)
    ->  Position = From-To
    ;   File = none,
        Position = none
    ),
    findall(rule(Key, generated, Rule),
            ( call(Generator, Head, Body),
              term_rule((Head :- Body), Position, [], context(File, Module, false),
                        Marks, Key-Rule)
            ),
            Items, Rest).

named(Parts, Arguments, Goal) :-
    atomic_list_concat(Parts, '_', Name),
    Goal =.. [Name|Arguments].

                 /*******************************
                 *           RECORDS            *
                 *******************************/

field(Declaration, field(Name, Type, Default)) :-
    nonvar(Declaration),
    (   Declaration = (Typed = Default)
    ->  true
    ;   Typed = Declaration
    ),
    (   Typed = Name:Type
    ->  nonvar(Type)
    ;   Name = Typed,
        Type = any
    ),
    atom(Name).

record_clause(R, Fields, Head, Body) :-
    nth1(N, Fields, field(Name, Type, _)),
    same_length(Fields, Olds),
    nth1(N, Olds, Old, Others),
    nth1(N, News, New, Others),
    Before =.. [R|Olds],
    After =.. [R|News],
    type_goal(must_be, Type, New, Check),
    Setting =.. [Name, New],
    member(Parts-Arguments-Body,
           [ [R, Name]-[Before, Old]-true,
             [R, data]-[Name, Before, Old]-true,
             [set, Name, of, R]-[New, Before, After]-Check,
             [set, R, field]-[Setting, Before, After]-Check,
             [set, Name, of, R]-[New, T]-(Check, system:setarg(N, T, New)),
             [nb_set, Name, of, R]-[New, T]-(Check, system:nb_setarg(N, T, New))
           ]),
    named(Parts, Arguments, Head).
record_clause(R, Fields, Head, true) :-
    maplist(arg(3), Fields, Defaults),
    Record =.. [R|Defaults],
    named([default, R], [Record], Head).
record_clause(R, Fields, Head, (system:nonvar(T), system:(T = Record), Tests)) :-
    foldl(field_test, Fields, Values, Tests, true),
    Record =.. [R|Values],
    named([is, R], [T], Head).
record_clause(R, _, Head, Body) :-
    named([make, R], [Settings, Record], Head),
    named([make, R], [Settings, Record, []], Body).
record_clause(R, _, Head, (Start, Set)) :-
    named([make, R], [Settings, Record, Rest], Head),
    named([default, R], [Default], Start),
    named([set, R, fields], [Settings, Default, Record, Rest], Set).
record_clause(R, _, Head, Body) :-
    named([set, R, fields], [Settings, Before, After], Head),
    named([set, R, fields], [Settings, Before, After, []], Body).
record_clause(R, _, Head, true) :-
    named([set, R, fields], [[], Record, Record, []], Head).
record_clause(R, _, Head, (Set -> Taken ; system:(Rest = [S|More]), Passed)) :-
    named([set, R, fields], [[S|Ss], Before, After, Rest], Head),
    named([set, R, field], [S, Before, Next], Set),
    named([set, R, fields], [Ss, Next, After, Rest], Taken),
    named([set, R, fields], [Ss, Before, After, More], Passed).

field_test(field(_, Type, _), Value, (Test, Tests), Tests) :-
    type_goal(is_of_type, Type, Value, Test).

% A name that we do not know is a record, or a type that the program adds.
type_goal(Check, Type, Value, Goal) :-
    Typed =.. [Check, Type, Value],
    (   Type == any
    ->  Goal = true
    ;   Type = record(Qualified)
    ->  (   atom(Qualified)
        ->  named([is, Qualified], [Value], Goal)
        ;   Goal = call(_)
        )
    ;   atom(Type),
        \+ standard_type(Type)
    ->  named([is, Type], [Value], IsRecord),
        Goal = (error:Typed ; IsRecord)
    ;   Goal = error:Typed
    ).

standard_type(Type) :-
    (   compound(Type)
    ->  Type \= record(_)
    ;   memberchk(Type,
                  [ any, atom, atomic, boolean, callable, char, chars, code, codes,
                    compound, constant, dict, float, ground, integer, list,
                    negative_integer, nonneg, nonvar, number, pair,
                    positive_integer, rational, stream, string, symbol, text, var
                  ])
    ).

                 /*******************************
                 *       PERSISTENT FACTS       *
                 *******************************/

persistent_type(Declaration, Type) :-
    (   nonvar(Declaration),
        Declaration = _:Given,
        nonvar(Given)
    ->  Type = Given
    ;   Type = any
    ).

% Writing the journal is a single write.
persistent_clause(Name, Types, Head, Body) :-
    foldl(argument_check, Types, Arguments, Checks, true),
    Fact =.. [Name|Arguments],
    member(Verb-Body, [ assert-(Checks, system:assertz(Fact)),
                        asserta-(Checks, system:asserta(Fact)),
                        retract-(system:retract(Fact)),
                        retractall-(system:retractall(Fact))
                      ]),
    named([Verb, Name], Arguments, Head).

argument_check(Type, Value, (error:must_be(Type, Value), Checks), Checks).
