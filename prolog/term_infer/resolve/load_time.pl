:- module(ti_load_time,
          [ load_time_goals/2,          % +World, -Run
            load_time_cost/4,           % +World, +Run, -Cost, -Site
            flag_cost/3,                % ?Flag, ?Value, -Cost
            callers_cost/3              % +Callers, +Why, -Cost
          ]).
:- use_module(library(lists), [member/2]).
:- use_module(library(pairs), [pairs_keys/2]).
:- use_module('../builtins/system_flags', [flag_effect/3, system_flag/2]).
:- use_module('../builtins/system_hooks', [registers_goal/2]).
:- use_module('../load/directives/reach',
              [ items_procedures/2, library_file/3, load_time_goal/3, reached_goals/3,
                written_goals/3
              ]).
:- use_module('../load/interfaces', [library_interface/2]).
:- use_module('../load/libraries', [library_mentions/2]).
:- use_module('../read/goals', [is_goal/1, subterm/2]).
:- use_module(module_table,
              [module_unit/3, note_library/3, world_main/2, world_procedures/2]).
:- use_module(unit, [unit_items/2, unit_predicate/3]).

/** <module> What the goals that run while loading may leave behind

Costs are those of environment.pl.
*/

%!  load_time_goals(+World, -Run) is det.
%
%   Run has Goal-Site for each goal of the source that may run when it is loaded.

load_time_goals(World, Run) :-
    world_main(World, Main),
    unit_items(Main, Items),
    findall(Goal-Site, ( member(Item, Items), load_time_goal(Item, Goal, Site) ), Run).

%!  load_time_cost(+World, +Run, -Cost, -Site) is nondet.
%
%   What Run may call has Cost. If that is all claims, it is for the goal at Site.

load_time_cost(World, Run, Cost, Site) :-
    Run \== [],
    world_procedures(World, Procedures),
    pairs_keys(Run, Bodies),
    reached_goals(Procedures, Bodies, Goals),
    findall(Found, run_cost(Goals, World, Procedures, Found), All),
    sort(All, Costs),
    member(Cost, Costs),
    (   Cost = all(_),
        member(Goal-Site, Run),
        reached_goals(Procedures, [Goal], Own),
        run_cost(Own, World, Procedures, Cost)
    ->  true
    ;   Site = none
    ).

%!  flag_cost(?Flag, ?Value, -Cost) is nondet.
%
%   Setting Flag to Value has Cost.

flag_cost(Flag, Value, Cost) :-
    flag_effect(Flag, Value, Effect),
    (   atom(Flag)
    ->  Why = flag(Flag)
    ;   Why = flag
    ),
    effect_cost(Effect, Flag, Why, Cost).

effect_cost(results, _, _, exactness).
effect_cost(unification, _, Why, Cost) :-
    member(Cost, [exactness, stand_ins(Why), builtins([unifying], Why)]).
effect_cost(tabling, _, Why, tables(Why)).
effect_cost(autoloading, _, Why, builtins([autoloader], Why)).
effect_cost(library, Flag, Why, library(Flag, Why)).
effect_cost(anything, _, Why, all(Why)).

%!  callers_cost(+Callers, +Why, -Cost) is det.
%
%   That Callers, as in builtins/system_hooks.pl, may call a goal has Cost.

callers_cost(Callers, Why, Cost) :-
    (   Callers == all
    ->  Cost = all(Why)
    ;   Cost = builtins(Callers, Why)
    ).

% Goals are all that directives may call.
run_cost(Goals, World, _, Cost) :-
    world_main(World, Main),
    member(Goal, Goals),
    goal_cost(Goal, Main, Cost).
run_cost(Goals, World, Procedures, Cost) :-
    findall(Name/Arity, ( member(Goal, Goals), functor(Goal, Name, Arity, _) ), All),
    sort(All, Indicators),
    member(Indicator, Indicators),
    library_sets(World, Procedures, Indicator, Qualified, Value),
    (   nonvar(Qualified),
        ( Flag = Qualified ; Qualified = _:Flag ),
        atom(Flag)
    ->  flag_cost(Flag, Value, Cost),
        Cost \= all(_)                  % The library puts those back.
    ;   Indicator = Called/Count,       % It may set the flag that it is given.
        functor(Call, Called, Count),
        member(Call, Goals),
        subterm(Call, Flag),
        system_flag(Flag, _),
        flag_cost(Flag, _, Cost)
    ).
run_cost(Goals, _, Procedures, builtins([stores], stored)) :-
    once(( member(Store, Goals), stores_variable(Store) )),
    once(( member(Goal, Goals), may_delay(Goal, Procedures) )).

library_sets(World, Procedures, Name/Arity, Flag, Value) :-
    library_file(Procedures, Name/Arity, File),
    library_mentions(File, "set_prolog_flag("),
    library_interface(File, interface(Module, _, _)),
    note_library(World, Module, File),
    module_unit(World, Module, Unit),
    unit_items(Unit, Items),
    items_procedures(Items, Own),
    functor(Head, Name, Arity),
    written_goals(Own, [Head], Goals),
    member(set_prolog_flag(Flag, Value), Goals).

goal_cost('$variable'(Clause), _, Cost) :-
    !,
    (   Cost = database,
        mentions(Clause, builds)
    ;   Cost = all(computed_directive),
        (   mentions(Clause, parses)
        ->  true
        ;   mentions(Clause, names)
        )
    ).
goal_cost(Goal, _, Cost) :-
    ( Goal = set_prolog_flag(Flag, Value) ; Goal = create_prolog_flag(Flag, Value, _) ),
    !,
    flag_cost(Flag, Value, Cost).
goal_cost(compile_aux_clauses(_), _, all(expansion)) :-
    !.
goal_cost(set_stream(_, Property), _, exactness) :-
    \+ Property \= eof_action(_).
goal_cost(Goal, Main, Cost) :-
    registers_goal(Goal, Callers),
    functor(Goal, Name, Arity, _),
    \+ unit_predicate(Main, user:Name/Arity, _),
    callers_cost(Callers, directive(Name/Arity), Cost).

mentions(Clause, Kind) :-
    subterm(Clause, Goal),
    is_goal(Goal),
    functor(Goal, Name, _, _),
    makers(Kind, Names),
    memberchk(Name, Names),
    !.

% These make goals that do not stand in the text. What is read from outside is
% code that was not analysed.
makers(builds, [=.., functor, compound_name_arguments, compound_name_arity, read,
                read_term, read_clause]).
makers(parses, [atom_to_term, open_string, read_from_chars, read_term_from_atom,
                read_term_from_chars, term_string, term_to_atom]).
makers(names, [atom_chars, atom_codes, atom_concat, atom_string,
               atomic_list_concat, name, sub_atom]).

stores_variable(Goal) :-
    compound(Goal),
    compound_name_arity(Goal, Name, _),
    memberchk(Name, [b_setval, nb_linkval, nb_setval, recorda, recordz]),
    arg(2, Goal, Value),
    \+ ground(Value).

may_delay(Goal, Procedures) :-
    functor(Goal, Name, Arity, _),
    (   memberchk(Name, ['$variable', freeze, put_attr, put_attrs])
    ->  true
    ;   library_file(Procedures, Name/Arity, File),
        member(Word, ["put_attr", "freeze(", "when(", "dif(", "library(clp"]),
        library_mentions(File, Word)
    ->  true
    ).
