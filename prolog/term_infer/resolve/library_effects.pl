:- module(ti_library_effects,
          [ library_effect/3            % +World, ?Key, ?Effect
          ]).
:- use_module(library(lists), [member/2]).
:- use_module('../load/directives/reach',
              [items_procedures/2, library_file/3, reached_goals/3, written_goals/3]).
:- use_module('../load/interfaces', [library_interface/2]).
:- use_module('../load/libraries', [library_mentions/2]).
:- use_module(effects, [goal_effect/2]).
:- use_module(module_table,
              [ module_unit/3, note_library/3, remembered/4, world_main/2,
                world_procedures/2
              ]).
:- use_module(resolve, [stand_in/3]).
:- use_module(unit, [unit_items/2, unit_predicate/3]).

/** <module> What the libraries that a program calls may do to its clauses

A library knows none of the user's predicates by name. It changes one only by
asserting or retracting a clause that it does not spell out.
*/

%!  library_effect(+World, ?Key, ?Effect) is nondet.
%
%   Effect is unseen(fact), unseen(rule) or `removes`, as in effects.pl, and
%   Key is a library predicate that has it and that the user's code calls.

library_effect(World, Key, Effect) :-
    remembered(World, library_effects, Effects,
               ( findall(Found, named_effect(World, Found), All),
                 sort(All, Effects)
               )),
    member(Key-Effect, Effects).

named_effect(World, (Module:Indicator)-Effect) :-
    world_main(World, Main),
    unit_items(Main, Items),
    findall(Body,
            (   member(rule(_, _, rule(_, Body, _, _, _, _)), Items),
                Body \== true
            ;   member(goal(_, Body, _), Items)
            ),
            Bodies),
    world_procedures(World, Procedures),
    reached_goals(Procedures, Bodies, Goals),
    findall(Name/Arity, ( member(Goal, Goals), functor(Goal, Name, Arity, _) ), All),
    sort(All, Indicators),
    member(Indicator, Indicators),
    \+ unit_predicate(Main, user:Indicator, _),
    library_file(Procedures, Indicator, File),
    once(( member(Word, ["assert", "retract"]), library_mentions(File, Word) )),
    library_interface(File, interface(Module, _, _)),
    \+ stand_in(World, Module:Indicator, _),
    note_library(World, Module, File),
    key_effect(World, Module:Indicator, Effect).

key_effect(World, Module:Name/Arity, Effect) :-
    module_unit(World, Module, Unit),
    unit_items(Unit, Items),
    items_procedures(Items, Procedures),
    functor(Head, Name, Arity),
    written_goals(Procedures, [Head], Goals),
    member(Goal, Goals),
    goal_effect(Goal, Effect),
    memberchk(Effect, [unseen(_), removes]).
