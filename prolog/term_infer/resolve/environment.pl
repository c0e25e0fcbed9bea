:- module(ti_environment,
          [ world_cost/2,               % +World, +Cost
            builtin_cost/3,             % +World, +Name, -Why
            library_cost/4,             % +World, +Module, +File, -Why
            environment_warning/3,      % +World, -Warning, -Site
            changes_while_loading/1,    % +World
            unusual_flags/1             % +World
          ]).
:- use_module(library(error), []).
:- use_module(library(lists), [member/2]).
:- use_module(library(pairs), [pairs_keys/2]).
:- use_module('../builtins/contracts', [library_uses/2]).
:- use_module('../builtins/system_hooks', [caller_among/2, system_hook/2]).
:- use_module('../load/directives/reach', [own_clauses/3, reached_goals/3]).
:- use_module('../load/interfaces', [installed/1]).
:- use_module('../load/libraries', [library_mentions/2, system_head/2]).
:- use_module(effects, [goal_effect/2]).
:- use_module(load_time,
              [callers_cost/3, flag_cost/3, load_time_cost/4, load_time_goals/2]).
:- use_module(module_table,
              [ module_class/3, module_unit/3, remembered/4, world_effect/3,
                world_main/2, world_procedures/2, world_setting/2
              ]).
:- use_module(unit, [unit_item/2, unit_items/2, unit_predicate/3]).

/** <module> What loading the source leaves behind, and which claims that costs

Contracts describe a new process. The source may set flags, define hooks and
run directives, and whatever of that is not known to be harmless has a *cost*:

  - all(Why)
    Every predicate is unknown.
  - builtins(Callers, Why)
    Those of builtins/system_hooks.pl are.
  - library(Word, Why)
    So is what stands in for each library whose text has Word.
  - module(Module, Why)
    The same for one library.
  - replaced(Module, Why)
    Every predicate of that library is unknown.
  - stand_ins(Why)
    What the library does is known only from its source.
  - tables(Why)
    Tabled predicates are unknown.
  - exactness
    Clauses only over-approximate what happens, so no loop is proved.
  - database
    Any dynamic predicate may have been given any clause.
*/

%!  world_cost(+World, +Cost) is nondet.
%
%   The arguments of Cost may be unbound.

world_cost(World, Cost) :-
    functor(Cost, Name, Arity),
    functor(Kind, Name, Arity),
    remembered(World, Kind, Found,
               ( costs(World, Costs), findall(Kind, member(Kind-_, Costs), Found) )),
    member(Cost, Found).

costs(World, Costs) :-
    remembered(World, costs, Costs,
               ( findall(Cost-Site, cost(World, Cost, Site), All),
                 sort(1, @<, All, Costs)
               )).

%!  builtin_cost(+World, +Name, -Why) is semidet.
%
%   The built-ins called Name are unknown, for the reason Why.

builtin_cost(World, Name, Why) :-
    world_cost(World, builtins(Callers, Why)),
    caller_among(Name, Callers),
    !.

%!  library_cost(+World, +Module, +File, -Why) is semidet.
%
%   The library Module of File may not do what it does in a new process.

library_cost(World, Module, File, Why) :-
    remembered(World, library_cost(Module), Found,
               (   (   world_cost(World, module(Module, Found))
                   ;   world_cost(World, builtins(Callers, Found)),
                       library_uses(Module, Kind),
                       memberchk(Kind, Callers)
                   ;   world_cost(World, library(Word, Found)),
                       library_mentions(File, Word)
                   )
               ->  true
               ;   Found = none
               )),
    Found \== none,
    Why = Found.

%!  unusual_flags(+World) is semidet.
%
%   Unification or arithmetic may not be as by default, which all that is exact
%   assumes.

unusual_flags(World) :-
    once(world_cost(World, exactness)).

%!  changes_while_loading(+World) is semidet.
%
%   What runs when the source is loaded may change its clauses.

changes_while_loading(World) :-
    remembered(World, runs, Answer,
               (   changing_goal(World)
               ->  Answer = true
               ;   Answer = false
               )),
    Answer == true.

changing_goal(World) :-
    load_time_goals(World, Run),
    Run \== [],
    pairs_keys(Run, Bodies),
    world_procedures(World, Procedures),
    reached_goals(Procedures, Bodies, Goals),
    member(Goal, Goals),
    functor(Goal, Name, Arity, _),
    (   system_head(Name/Arity, _)
    ->  goal_effect(Goal, Effect),
        Effect \= sets(_, _)
    ;   \+ own_clauses(Procedures, Name/Arity, _)
    ).

%!  environment_warning(+World, -Warning, -Site) is nondet.
%
%   What stands at Site costs every claim.

environment_warning(World, nothing_claimed(Why), Site) :-
    costs(World, Costs),
    member(all(Why)-Site, Costs).

cost(World, Cost, Site) :-
    world_main(World, Main),
    unit_item(Main, flag(Flag, Value, Site)),
    flag_cost(Flag, Value, Cost).
cost(World, Cost, none) :-
    world_setting(World, caller_flags(Flags)),
    member(Flag-Value, Flags),
    flag_cost(Flag, Value, Cost).
cost(World, Cost, none) :-
    world_effect(World, user, sets(Flag, Value)),
    flag_cost(Flag, Value, Found),
    (   Found = all(Why)
    ->  Cost = builtins([flags], Why)
    ;   Cost = Found
    ).
cost(World, Cost, Site) :-
    \+ is_installed(World),
    system_hook(Key, Callers),
    Callers \== none,
    hook_clause(World, Key, Rule, Site),
    \+ ( Callers == [search], is_fact(Rule) ),    % The search has a depth limit.
    Key = _:Indicator,
    (   callers_cost(Callers, hook(Indicator), Cost)
    ;   finds_libraries(Key, Rule),
        Cost = builtins([autoloader], hook(Indicator))
    ).
cost(World, Cost, none) :-
    \+ is_installed(World),
    world_main(World, Main),
    unit_items(Main, Items),
    findall(Key, ( member(Item, Items), adds_to(Item, Key), Key \= user:_ ), All),
    sort(All, Keys),
    member(Module:Name/Arity, Keys),
    \+ unit_item(Main, module(Module, _)),
    \+ system_hook(Module:Name/Arity, _),
    (   Module == prolog
    ->  atom_concat('prolog:', Name, Word),
        Cost = library(Word, hook(Name/Arity))
    ;   Module == system
    ->  system_head(Name/Arity, _),
        Cost = all(hook(Name/Arity))
    ;   Cost = module(Module, hook(Name/Arity))
    ;   replaces(World, Module:Name/Arity),
        Cost = replaced(Module, hook(Name/Arity))
    ).
cost(World, replaced(Module, asserted), none) :-
    world_effect(World, user, abolishes_in(Module)).
cost(World, database, none) :-
    once(world_effect(World, user, unseen(rule))),
    world_main(World, Main),
    load_time_goals(World, Run),
    pairs_keys(Run, Directives),
    findall(Body,
            ( system_hook(Key, _),
              unit_predicate(Main, Key, predicate(_, Rules)),
              member(rule(_, Body, _, _, _, _), Rules)
            ),
            Bodies, Directives),
    world_procedures(World, Procedures),
    reached_goals(Procedures, Bodies, Goals),
    once(( member(Goal, Goals), goal_effect(Goal, unseen(rule)) )).
cost(World, Cost, Site) :-
    \+ is_installed(World),
    load_time_goals(World, Run),
    load_time_cost(World, Run, Cost, Site).

% The hooks and directives of the library are those that any program may have
% beside it, and that contracts allow for.
is_installed(World) :-
    world_main(World, Main),
    once(unit_item(Main, text(Source, _))),
    installed(Source).

% The library has a static predicate Key, which the program's clauses replace.
replaces(World, Key) :-
    Key = Module:_,
    module_class(World, Module, library(_)),
    module_unit(World, Module, Unit),
    unit_predicate(Unit, Key, predicate(Properties, _)),
    \+ memberchk(multifile, Properties).

adds_to(rule(Key, _, Rule), Key) :-
    \+ new_type(Key, Rule).
adds_to(declared(Key, _, Property), Key) :-
    \+ memberchk(Property, [multifile, defined]).

% A type of the program's own changes nothing about those of library(error).
new_type(error:has_type/2, rule([Type, _], _, _, _, _, _)) :-
    \+ ( clause(error:has_type(Type, _), _, Reference),
         clause_property(Reference, module(error))
       ).

hook_clause(World, Key, Rule, Site) :-
    world_main(World, Main),
    Key = Module:Indicator,
    (   unit_predicate(Main, Key, predicate(_, Rules)),
        member(Rule, Rules)
    ;   world_effect(World, Module, asserted(Indicator, Rule))
    ),
    (   Rule = rule(_, _, _, _, origin(Site, _, _), _)
    ->  true
    ;   Site = none
    ).

is_fact(fact).
is_fact(rule(_, Body, _, _, _, _)) :-
    Body == true.

% The autoloader runs such a rule to find its files.
finds_libraries(_:Name/_, rule([Alias|_], _, _, _, _, _)) :-
    (   Name == file_search_path
    ->  \+ \+ memberchk(Alias, [autoload, library, swi, foreign])
    ;   true
    ).
