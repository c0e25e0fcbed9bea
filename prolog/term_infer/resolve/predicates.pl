:- module(ti_predicates,
          [ key_source/3                % +World, +Key, -Source
          ]).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(lists), [append/2, append/3, member/2, subtract/3]).
:- use_module('../builtins/contracts', [builtin_contract/4]).
:- use_module('../builtins/prelude', [prelude/3]).
:- use_module('../builtins/system_flags', [flag_effect/3]).
:- use_module('../builtins/system_hooks', [system_hook/2]).
:- use_module(environment,
              [ builtin_cost/3, library_cost/4, changes_while_loading/1,
                unusual_flags/1, world_cost/2
              ]).
:- use_module(library_effects, [library_effect/3]).
:- use_module(resolve, [outer_target/4, resolve/4, stand_in/3, user_contract/3]).
:- use_module(unit, [unit_generates/2, unit_item/2, unit_predicate/3]).
:- use_module(module_table,
              [ hook_unit/3, module_class/3, module_effect/3, module_unit/3,
                world_effect/3, world_main/2
              ]).
:- use_module('../read/goals', [cuts_through/1, subterm/2]).
:- use_module('../load/compiler/rules', [term_rule/6]).

/** <module> All the clauses that a predicate may have */

%!  key_source(+World, +Key, -Source) is det.
%
%   Source is a contract, unknown(Why), or predicate(Properties, Rules), where
%   Rules cover whatever the predicate may be when it is called.

key_source(World, Key, Source) :-
    Key = Module:Indicator,
    module_class(World, Module, Class),
    world_main(World, Main),
    (   spoilt(Class, World, Key, Why)
    ->  Source = unknown(Why)
    ;   \+ unit_predicate(Main, Key, predicate(_, [_|_])),
        user_contract(World, Indicator, Contract)
    ->  Source = Contract
    ;   given(Class, World, Key, Given)
    ->  given_source(Given, Module, Source)
    ;   module_unit(World, Module, Unit),
        (   unit_item(Unit, opaque(Why))
        ->  Source = unknown(Why)
        ;   ( unit_generates(Unit, Key) ; unit_generates(Main, Key), Class \= library(_) )
        ->  Source = unknown(expansion)
        ;   library_hook(World, Key, Properties, Rules)
        ->  written_source(World, Key, Properties, Rules, Source)
        ;   written(Main, Unit, Class, Key, Properties, Rules)
        ->  written_source(World, Key, Properties, Rules, Source)
        ;   Class == system
        ->  Source = unknown(builtin(Indicator))
        ;   world_effect(World, Module, asserted(Indicator, _))
        ->  written_source(World, Key, [dynamic, undeclared], [], Source)
        ;   resolve(World, Module, Indicator, unknown(Why))
        ->  Source = unknown(Why)
        ;   existence_error(Indicator, Source)
        )
    ).

% What the source leaves behind when it is loaded makes Key unknown.
spoilt(_, World, _, Why) :-
    world_cost(World, all(Why)).
spoilt(system, World, _:Name/_, Why) :-
    builtin_cost(World, Name, Why).
spoilt(library(_), World, Module:_, Why) :-
    world_cost(World, replaced(Module, Why)).
spoilt(library(File), World, Module:_, flag(Flag)) :-
    library_cost(World, Module, File, flag(Flag)).

existence_error(Name/Arity, contract(Head, true, [false])) :-
    functor(Head, Name, Arity).

given(system, _, _:Name/Arity, Given) :-
    (   prelude(Name, Arity, Given)
    ->  true
    ;   builtin_contract(swi, Name, Arity, Given)
    ->  true
    ;   \+ memberchk(Name, [term_expansion, goal_expansion]),
        current_predicate(system:Name/Arity),
        Given = unknown(builtin(Name/Arity))
    ).
given(installed, World, Key, Given) :-
    stand_in(World, Key, Given).
given(library(_), World, Key, Given) :-
    stand_in(World, Key, Given).

given_source(contract(H, E, S), _, contract(H, E, S)).
given_source(unknown(Why), _, unknown(Why)).
given_source(exact(Clauses), Module, predicate([library], Rules)) :-
    maplist(clause_rule(Module), Clauses, Rules).
given_source(stand_in(Clauses), Module,
             predicate([inexact, library, stand_in], Rules)) :-
    maplist(clause_rule(Module), Clauses, Rules).

clause_rule(Module, Clause, Rule) :-
    term_rule(Clause, none, [], context(none, Module, false), [], _-Rule).

% A hook has the clauses of the library that declares it, and the user's.
library_hook(World, Key, [multifile|Properties], Rules) :-
    hook_unit(World, Key, Unit),
    world_main(World, Main),
    (   unit_predicate(Main, Key, predicate(Properties, Added))
    ->  true
    ;   Properties = [library],
        Added = []
    ),
    (   unit_predicate(Unit, Key, predicate(_, Own)),
        \+ same_term(Unit, Main)
    ->  append(Own, Added, Rules)
    ;   Rules = Added
    ).

% The user's files may add clauses to a library's predicate.
written(Main, Unit, Class, Key, Properties, Rules) :-
    (   same_term(Main, Unit)
    ->  unit_predicate(Main, Key, predicate(Properties, Rules))
    ;   unit_predicate(Unit, Key, predicate(Declared, Own))
    ->  (   Class == loaded
        ->  Properties = Declared,
            Rules = Own
        ;   unit_predicate(Main, Key, predicate(Also, Added))
        ->  append([[inexact, library], Declared, Also], Properties),
            append(Own, Added, Rules)
        ;   Properties = [library|Declared],
            Rules = Own
        )
    ;   unit_predicate(Main, Key, predicate(Properties, Rules))
    ).

written_source(World, Key, Declared, Written, Source) :-
    Key = Module:Indicator,
    (   memberchk(opaque(Why), Declared)
    ->  Source = unknown(Why)
    ;   memberchk(library, Declared),
        sets_flag(Written, Flag)
    ->  (   atom(Flag)
        ->  Source = unknown(flag(Flag))
        ;   Source = unknown(flag)
        )
    ;   memberchk(tabled, Declared),
        (   world_cost(World, tables(Why))
        ->  true
        ;   Written == [],              % It may be the table of an import.
            \+ memberchk(dynamic, Declared),
            Why = tabling
        )
    ->  Source = unknown(Why)
    ;   memberchk(transparent, Declared),
        \+ memberchk(meta(_), Declared),
        \+ one_context(World, Module)
    ->  Source = unknown(transparent)
    ;   is_open(World, Key, Declared)
    ->  (   unseen_rule(World, Module, Declared)
        ->  Source = unknown(asserted)
        ;   findall(Rule,
                    ( world_effect(World, Module, asserted(Indicator, Rule)),
                      Rule \== fact
                    ),
                    Asserted),
            generated_rule(Key, Arguments, system:'$any'(Arguments), [], Fact),
            fallback(World, Key, Declared, Written, Fallback),
            append([Written, Asserted, [Fact], Fallback], Rules),
            (   untouched(World, Key, Declared, Written)
            ->  length(Written, Count),
                Initial = [initial(Count)|Declared]
            ;   Initial = Declared
            ),
            (   sealed(World, Key, Declared, Written)
            ->  Properties = [sealed|Initial]
            ;   Properties = Initial
            ),
            Source = predicate([dynamic, inexact|Properties], Rules)
        )
    ;   ( inexact(Declared, Written) ; unusual_flags(World) )
    ->  fallback(World, Key, Declared, Written, Fallback),
        append(Written, Fallback, Rules),
        Source = predicate([inexact|Declared], Rules)
    ;   Written = [rule(_, _, _, _, _, Marks)|_],
        memberchk(ssu, Marks)
    ->  generated_rule(Key, _, system:'$raise', [], NoMatch),
        append(Written, [NoMatch], Rules),
        Source = predicate(Declared, Rules)
    ;   Source = predicate(Declared, Written)
    ).

% The flags that the user's own code sets are among the costs of the world.
sets_flag(Rules, Flag) :-
    member(rule(_, Body, _, _, _, _), Rules),
    subterm(Body, set_prolog_flag(Qualified, Value)),
    (   nonvar(Qualified),
        Qualified = _:Flag
    ->  true
    ;   Flag = Qualified
    ),
    flag_effect(Flag, Value, Effect),
    \+ memberchk(Effect, [harmless, library]),
    !.

% The rest is left to translate/link/creation.pl, as it takes a query to assert.
unseen_rule(World, Module, Declared) :-
    (   module_effect(World, Module, unseen(rule))
    ;   world_cost(World, database)
    ;   \+ memberchk(library, Declared),
        changes_while_loading(World),
        library_effect(World, _, unseen(rule))
    ),
    !.

% Key is multifile and static, so nothing can be asserted to it.
sealed(World, Module:Indicator, Declared, [rule(_, _, _, _, _, [])|_]) :-
    memberchk(multifile, Declared),
    \+ memberchk(dynamic, Declared),
    \+ system_hook(Module:Indicator, _),
    \+ world_effect(World, Module, reopened(Indicator)),
    world_main(World, Main),
    \+ unit_item(Main, reopened).

% Every caller is in the module of the transparent predicate.
one_context(World, user) :-
    world_main(World, Main),
    \+ unit_item(Main, module(_, _)).

% abolish/1 and dynamic/1 can open a static predicate at run time. A goal
% that does so to a predicate that it does not name is unknown.
is_open(World, Module:Indicator, Declared) :-
    (   ( memberchk(dynamic, Declared) ; memberchk(multifile, Declared) )
    ->  true
    ;   \+ memberchk(library, Declared),
        (   world_effect(World, Module, reopened(Indicator))
        ->  true
        ;   world_main(World, Main),
            once(unit_item(Main, reopened))
        )
    ).

% Once the source is loaded, the dynamic predicate Key has just these Rules.
untouched(World, Module:Indicator, Declared, Rules) :-
    subtract(Declared, [defined], [dynamic]),
    forall(member(rule(_, Body, _, _, _, Marks), Rules),
           ( Marks == [], \+ cuts_through(Body) )),
    \+ system_hook(Module:Indicator, _),
    \+ unusual_flags(World),
    world_main(World, Main),
    \+ unit_item(Main, reopened),
    \+ unit_item(Main, imports(_, _, missing(_, _), _)),
    \+ ( changes_while_loading(World)
       ->  member(Effect, [ asserted(Indicator, _), removed(Indicator),
                            reopened(Indicator), unseen(_), removes
                          ]),
           (   world_effect(World, Module, Effect)
           ;   library_effect(World, _, Effect)
           )
       ).

% The compiler refuses a clause of the other kind, `:-` or `=>`, than the first.
inexact(Declared, Rules) :-
    (   member(Property, [inexact, moded(_), conditional]),
        memberchk(Property, Declared)
    ->  true
    ;   member(rule(_, _, _, _, _, Marks), Rules),
        Marks \== [],
        (   Marks = [ssu]
        ->  memberchk(rule(_, _, _, _, _, []), Rules)
        ;   Marks \= [opaque(_)]
        )
    ->  true
    ).

% If the definition may not exist, a call may reach one further out.
fallback(World, Key, Declared, Written, Rules) :-
    Key = Module:Indicator,
    (   (   memberchk(undeclared, Declared)
        ->  true
        ;   ( Written = [_|_] ; memberchk(conditional, Declared) ),
            forall(member(rule(_, _, _, _, _, Marks), Written),
                   memberchk(conditional, Marks))
        ),
        outer_target(World, Module, Indicator, Target),
        Target \= unknown(undefined(_))
    ->  Indicator = Name/_,
        generated_rule(Key, Arguments, Goal, [target(Target)], Rule),
        Goal =.. [Name|Arguments],
        Rules = [Rule]
    ;   Rules = []
    ).

generated_rule(Module:_/Arity, Arguments, Body, Marks,
               rule(Arguments, Body, none, Module, origin(none, none, []), Marks)) :-
    length(Arguments, Arity).
