:- module(ti_build,
          [ source_program/3,           % +Source, +Settings, -Program
            source_program/4            % +Source, +Settings, +Wanted, -Program
          ]).
:- use_module(library(apply), [include/3]).
:- use_module(library(lists), [append/2, append/3, member/2]).
:- use_module(library(pairs), [pairs_values/2]).
:- use_module('../builtins/contracts', [contract_attributes/3]).
:- use_module(link/creation, [guard_creation/2]).
:- use_module(explore, [explore/3]).
:- use_module(link/link, [node_event/2, nodes_definitions/2]).
:- use_module('../resolve/predicates', [unusual_flags/1]).
:- use_module('../ir/program', [new_program/6]).
:- use_module('../resolve/resolve', [resolve/4]).
:- use_module('../resolve/unit', [items_unit/2, unit_item/2]).
:- use_module(warnings, [unknown_warnings/5]).
:- use_module('../resolve/module_table', [with_world/4, world_texts/2]).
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
%   reach. Wanted is `all`, or a list of Name/Arity to keep the roots to.
%   Nothing of Source is run, and nothing is printed.
%
%   Program has the properties defined(Keys), for the roots that `all` would
%   give, and wanted(Name/Arity, Key) for each of Wanted that is not among
%   them: Key is what a call from the source's module would reach.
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
    source_items(Source, Settings0, Items, Skipped),
    (   Source = module(_)
    ->  Settings = [loaded|Settings0]
    ;   Settings = Settings0
    ),
    Items = [text(File, _)|_],
    (   memberchk(module(Module, File), Items)
    ->  true
    ;   Module = user
    ),
    defined_keys(Items, File, Module, Defined),
    items_unit(Items, Main),
    with_world(Main, Settings, World,
               ( wanted_keys(Wanted, Defined, World, Module, Roots, Others),
                 start_keys(Roots, Others, Keys),
                 explore(World, Keys, Nodes),
                 world_texts(World, Texts),
                 findall(unusual_flags, unusual_flags(World), Flags)
               )),
    nodes_definitions(Nodes, Linked),
    (   memberchk(dialect(iso), Settings)
    ->  guard_creation(Linked, Definitions)
    ;   Definitions = Linked
    ),
    once(unit_item(Main, operators(Operators))),
    attribute_properties(Nodes, Attributes),
    append([ Attributes, Flags, Others,
             [file(File), module(Module), operators(Operators), defined(Defined)]
           ],
           Properties),
    new_program(Roots, Definitions, Warnings, Properties, Texts, Program),
    unknown_warnings(Main, Nodes, Roots, Program, Unknown),
    append(Skipped, Unknown, Warnings).

% Results are unqualified, so of two predicates with one name and arity only
% one can be a root: that of the source's own module.
defined_keys(Items, File, Module, Keys) :-
    numbered_keys(Items, File, Module, none, 0, Numbered),
    msort(Numbered, Sorted),
    sort(1, @<, Sorted, Distinct),
    pairs_values(Distinct, Ranked),
    pairs_values(Ranked, Placed),
    keysort(Placed, InOrder),
    pairs_values(InOrder, Keys).

numbered_keys([], _, _, _, _, []).
numbered_keys([Item|Items], File, Module, Previous, N, Numbered0) :-
    (   ( Item = rule(Key, File, _) ; Item = declared(Key, File, Property) ),
        Key \== Previous,
        ( var(Property) ; memberchk(Property, [dynamic, opaque(expansion)]) )
    ->  Key = Home:Indicator,
        (   Home == Module
        ->  Rank = 0
        ;   Rank = 1
        ),
        Numbered0 = [Indicator-(Rank-(N-Key))|Numbered],
        Next is N + 1,
        numbered_keys(Items, File, Module, Key, Next, Numbered)
    ;   numbered_keys(Items, File, Module, Previous, N, Numbered0)
    ).

wanted_keys(all, Defined, _, _, Defined, []) :-
    !.
wanted_keys(Wanted, Defined, World, Module, Roots, Others) :-
    include(is_wanted(Wanted), Defined, Roots),
    other_keys(Wanted, Roots, World, Module, Others).

is_wanted(Wanted, _:Indicator) :-
    memberchk(Indicator, Wanted).

other_keys([], _, _, _, []).
other_keys([Indicator|Wanted], Roots, World, Module, Others0) :-
    (   memberchk(_:Indicator, Roots)
    ->  Others0 = Others
    ;   resolve(World, Module, Indicator, Target),
        (   Target = unknown(_)
        ->  Key = Module:Indicator
        ;   arg(1, Target, Key)
        ),
        Others0 = [wanted(Indicator, Key)|Others]
    ),
    other_keys(Wanted, Roots, World, Module, Others).

start_keys(Roots, Others, Keys) :-
    findall(Key, member(wanted(_, Key), Others), All, Roots),
    sort(All, Keys).

attribute_properties(Nodes, Properties) :-
    (   member(Node, Nodes),
        (   Node = node(Module:Name/Arity, _, _, _),
            contract_attributes(Module, Name, Arity)
        ;   node_event(Node, delayed(_, _, _))
        )
    ->  Properties = [attributes]
    ;   Properties = []
    ).
