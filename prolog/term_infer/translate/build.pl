:- module(ti_build,
          [ source_program/3,           % +Source, +Settings, -Program
            source_program/4            % +Source, +Settings, +Wanted, -Program
          ]).
:- use_module(library(assoc), [list_to_assoc/2]).
:- use_module(library(lists), [append/2, append/3, member/2]).
:- use_module('../builtins/contracts', [contract_attributes/3]).
:- use_module(link/creation, [guard_assertion/4, guard_creation/2]).
:- use_module(explore, [explore/3]).
:- use_module(link/link, [node_event/2, nodes_definitions/2]).
:- use_module('../resolve/environment', [environment_warning/3, unusual_flags/1]).
:- use_module('../ir/program', [new_program/6]).
:- use_module('../load/query', [query_items/5]).
:- use_module(query,
              [ decides_at_run_time/1, mentioned_builtins/3, must_be_defined/4,
                query_question/4
              ]).
:- use_module('../resolve/library_effects', [library_effect/3]).
:- use_module('../resolve/roots',
              [defined_keys/4, reached_keys/4, user_files/2, wanted_keys/6]).
:- use_module('../resolve/unit', [items_unit/2, unit_item/2, unit_predicate/3]).
:- use_module(warnings, [placed_warnings/3, unknown_warnings/5]).
:- use_module('../resolve/module_table',
              [with_world/4, world_effect/3, world_main/2, world_texts/2]).
:- use_module('../read/limits', [refuse/2]).
:- use_module('../load/source', [source_items/4]).

/** <module> From a source to a program

load/ reads the text into rules. explore.pl follows the calls from the
predicates that the source defines: resolve.pl tells which predicate each goal
means, predicates.pl gathers its rules, and definitions.pl and translate.pl
make clauses of them. link.pl finishes those.
*/

%!  source_program(+Source, +Settings, -Program) is det.
%!  source_program(+Source, +Settings, +Wanted, -Program) is det.
%
%   Program holds the predicates that Source defines, and all that they
%   reach. Wanted is `all`, a list of Name/Arity to keep the roots to,
%   goal(Goal) or goal_text(Text). Nothing of Source is run, and nothing is
%   printed. Settings may hold overlay(Pairs), as in read/text.pl, and
%   report_on(Files), as in resolve/roots.pl.
%
%   Besides those of program_property/2, Program has the properties
%
%     - source(Source, Settings, Wanted)
%       What it was built from.
%     - defined(Keys)
%       The roots that `all` would give.
%     - visible(Keys)
%       Those of them that the top level reaches without a module.
%     - calls(Assoc)
%       Maps Name/Arity to the key that call/1 reaches in the source's module,
%       for some of the keys of Program.
%     - wanted(Name/Arity, Key)
%       For each of Wanted that Source does not define, what a call reaches.
%     - goal(Key, Args, Goal, Names)
%       The goal that is wanted is the call of Key, the only root, with Args.
%     - files(Files)
%       The source, and the user's files that it loads or includes.
%     - top_level(Operators, Flags)
%       See top_level_syntax/3.
%     - portray
%       The program may define that hook.
%
%   @error if Source is malformed, cannot be read, or is beyond a limit.

source_program(Source, Settings, Program) :-
    source_program(Source, Settings, all, Program).

source_program(Source, Settings, Wanted, Program) :-
    catch(built(Source, Settings, Wanted, Program),
          error(resource_error(Resource), Context),
          exhausted(Resource, Context, Source)).

exhausted(Resource, Context, Source) :-
    (   is_dict(Context, stack_overflow)
    ->  (   member(Name, [string, clauses]),
            functor(Source, Name, 1, compound)
        ->  refuse(stack_limit, Name)
        ;   refuse(stack_limit, Source)
        )
    ;   throw(error(resource_error(Resource), Context))
    ).

built(Source, Settings0, Wanted, Program) :-
    Origin = source(Source, Settings0, Wanted),
    source_items(Source, Settings0, Read, Skipped),
    (   Source = module(_)
    ->  Settings = [loaded|Settings0]
    ;   Settings = Settings0
    ),
    Read = [text(File, _)|_],
    (   memberchk(module(Module, File), Read)
    ->  true
    ;   Module = user
    ),
    defined_keys(Read, Module, Settings, Defined),
    user_files(Read, Files),
    asked(Wanted, Settings, Read, Items, Asked),
    items_unit(Items, Main),
    with_world(Main, Settings, World,
               ( explored(Asked, World, Module, Defined, Starts, Nodes, Found),
                 findall(Property, world_property(World, Defined, Property), Known),
                 findall(Site-Warning, source_warning(World, Warning, Site), Sited),
                 asserters(World, Nodes, Asserters),
                 world_texts(World, Texts)
               )),
    nodes_definitions(Nodes, Linked),
    (   Asked = query(_, _, _, _)
    ->  Count = one
    ;   Count = many
    ),
    guard_assertion(Count, Asserters, Linked, Guarded),
    (   memberchk(dialect(iso), Settings)
    ->  guard_creation(Guarded, Definitions)
    ;   Definitions = Guarded
    ),
    roots(Asked, Starts, Definitions, Roots, Goals),
    attribute_properties(Nodes, Attributes),
    append([ Attributes, Known, Found, Goals,
             [file(File), files(Files), module(Module), defined(Defined)]
           ],
           Properties),
    new_program(Roots, Definitions, Warnings, [Origin|Properties], Texts, Program),
    unknown_warnings(Main, Nodes, Roots, Program, Unknown),
    placed_warnings(Sited, Program, Placed),
    append([Skipped, Placed, Unknown], Warnings).

asserters(World, Nodes, Keys) :-
    findall(Key,
            ( once(( member(node(_, clauses(Properties, _), _, _), Nodes),
                     memberchk(dynamic, Properties)
                   )),
              (   world_effect(World, user, asserter(Key))
              ;   library_effect(World, Key, unseen(rule))
              )
            ),
            Keys).

source_warning(World, Warning, Site) :-
    world_main(World, Main),
    (   unit_item(Main, warning(Warning, Site))
    ;   environment_warning(World, Warning, Site)
    ).

asked(Wanted, Settings, Items0, Items, Asked) :-
    (   ( Wanted = goal(_) ; Wanted = goal_text(_) )
    ->  query_items(Wanted, Settings, Items0, Items, Asked)
    ;   Items = Items0,
        Asked = Wanted
    ).

explored(query(Key, _, Goal, _), World, Module, Defined, [Key], Nodes, Properties) :-
    !,
    must_be_defined(World, Module, Goal, Defined),
    explore(World, [Key], Named),
    (   decides_at_run_time(Named)
    ->  reached_keys(World, Module, Defined, Own),
        mentioned_builtins(World, Module, Builtins),
        append(Own, Builtins, Callable),
        sort([Key|Callable], Keys),
        explore(World, Keys, Nodes),
        calls_property(Callable, Calls),
        Properties = [Calls]
    ;   Nodes = Named,
        Properties = []
    ).
explored(Wanted, World, Module, Defined, Roots, Nodes, [Calls|Others]) :-
    wanted_keys(Wanted, Defined, World, Module, Roots, Others),
    findall(Key, member(wanted(_, Key), Others), All, Roots),
    sort(All, Keys),
    explore(World, Keys, Nodes),
    reached_keys(World, Module, Roots, Callable),
    calls_property(Callable, Calls).

calls_property(Keys, calls(Calls)) :-
    findall(Indicator-Key, ( member(Key, Keys), Key = _:Indicator ), Pairs),
    list_to_assoc(Pairs, Calls).

roots(Asked, Starts, Definitions, Roots, Properties) :-
    (   Asked = query(_, _, Goal, Names)
    ->  query_question(Asked, Definitions, Key, Args),
        Roots = [Key],
        Properties = [goal(Key, Args, Goal, Names)]
    ;   Roots = Starts,
        Properties = []
    ).

world_property(World, _, unusual_flags) :-
    unusual_flags(World).
world_property(World, _, portray) :-
    world_main(World, Main),
    once((   unit_predicate(Main, user:portray/1, predicate(_, [_|_]))
         ;   world_effect(World, user, asserted(portray/1, _))
         )).
world_property(World, Defined, visible(Keys)) :-
    world_main(World, Main),
    (   unit_item(Main, text(modules, _))
    ->  findall(Module:Indicator,       % each file's, were it consulted alone
                ( unit_item(Main, exports(Module, Indicators)),
                  member(Indicator, Indicators)
                ),
                Keys)
    ;   reached_keys(World, user, Defined, Keys)
    ).
world_property(World, _, Item) :-
    world_main(World, Main),
    member(Item, [operators(_), top_level(_, _)]),
    once(unit_item(Main, Item)).

attribute_properties(Nodes, Properties) :-
    (   member(Node, Nodes),
        (   Node = node(Module:Name/Arity, _, _, _),
            contract_attributes(Module, Name, Arity)
        ;   node_event(Node, delayed(_, _, _))
        )
    ->  Properties = [attributes]
    ;   Properties = []
    ).
