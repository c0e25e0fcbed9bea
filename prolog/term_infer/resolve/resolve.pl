:- module(ti_resolve,
          [ resolve/4,                  % +World, +Module, +Indicator, -Target
            outer_target/4,             % +World, +Module, +Indicator, -Target
            user_contract/3,            % +World, +Indicator, -Contract
            stand_in/3,                 % +World, +Key, -Source
            takes_goal/3                % +World, +Target, +Position
          ]).
:- use_module(library(lists), [member/2]).
:- use_module('../base/memo', [memo_add/2, with_memo/2]).
:- use_module('../builtins/contracts',
              [builtin_contract/4, library_contract/4, library_definition/4]).
:- use_module('../builtins/meta', [iso_meta/2, translated/3]).
:- use_module('../builtins/prelude', [prelude/3]).
:- use_module('../load/compiler/optimiser', [expanded_by/2, inlined/1]).
:- use_module('../load/libraries', [library_loads/2, system_head/2]).
:- use_module(environment, [builtin_cost/3, library_cost/4, world_cost/2]).
:- use_module(unit, [unit_generates/2, unit_imports/4, unit_item/2, unit_predicate/3]).
:- use_module(module_table,
              [ hook_unit/3, module_class/3, module_is_read/2, module_unit/3,
                note_library/3, remembered/4,
                world_effect/3, world_main/2, world_setting/2
              ]).
:- use_module('../read/goals', [is_goal/1, subterm/2]).

/** <module> Which predicate a goal calls

In SWI-Prolog's order: the module's own, its imports, those of `user`, the
built-ins, the autoloader. A *target* is

  - own(Key), known by its clauses or by a contract of the user's
  - provided(Key), of the system or the installed library
  - unknown(Why)
*/

%!  resolve(+World, +Module, +Indicator, -Target) is det.
%
%   Target is what a call to Name/Arity in Module reaches.

resolve(World, Module, Indicator, Target) :-
    remembered(World, Module:Indicator, Found,
               compiled_target(World, Module, Indicator, Found)),
    Target = Found.

compiled_target(World, Module, Indicator, Target) :-
    target(World, Module, Indicator, Found),
    (   Found = own(_),
        \+ world_setting(World, dialect(iso)),
        bypassed(World, Indicator)
    ->  Target = unknown(bypassed(Indicator))
    ;   Target = Found
    ).

% Some calls do not reach a definition of Indicator, and others do.
bypassed(World, Indicator) :-
    (   inlined(Indicator)
    ;   system_head(Indicator, Head),
        predicate_property(system:Head, iso)
    ;   expanded_by(Indicator, Library),
        \+ world_setting(World, loaded),
        world_main(World, Main),
        \+ unit_item(Main, module(Library, _)),
        (   unit_item(Main, flag(optimise, _, _))
        ;   Library \== optimise,
            findall(File, unit_item(Main, imports(_, _, library(_, File), _)), Files),
            library_loads(Files, Library)
        )
    ),
    !.

target(World, Module, Indicator, Target) :-
    (   module_class(World, Module, library(_)),
        \+ module_is_read(World, Module),
        \+ stand_in(World, Module:Indicator, _),
        builtin(swi, Indicator)
    ->  Target = provided(system:Indicator)     % A stand-in calls it.
    ;   local(World, Module, Indicator, Local)
    ->  Target = Local
    ;   outer_target(World, Module, Indicator, Outer),
        undeclared(Outer, World, Module, Indicator, Target)
    ).

local(World, Module, Name/Arity, Target) :-
    Key = Module:Name/Arity,
    module_class(World, Module, Class),
    world_main(World, Main),
    (   ( Class = library(_) ; Class == installed ),
        ( translated(Module, Name, Arity) ; stand_in(World, Key, _) ),
        \+ overridden(World, Key)
    ->  (   Class = library(File),
            library_cost(World, Module, File, Why)
        ->  Target = unknown(Why)
        ;   Target = provided(Key)
        )
    ;   Class == system,
        builtin(swi, Name/Arity)
    ->  Target = provided(Key)
    ;   unit_predicate(Main, Key, _)
    ->  Target = own(Key)
    ;   module_unit(World, Module, Unit),
        unit_predicate(Unit, Key, _)
    ->  (   Class \= library(_)
        ->  Target = own(Key)
        ;   Module == error,            % Its checks are translated by their types.
            world_cost(World, module(Module, Why))
        ->  Target = unknown(Why)
        ;   Target = provided(Key)
        )
    ;   hook_unit(World, Key, _)
    ->  Target = own(Key)
    ;   module_unit(World, Module, Unit),
        unit_item(Unit, generates(Module, Generated)),
        \+ var_name(Generated),
        \+ Generated \= Name/Arity,
        \+ ( system_head(Name/Arity, Head), predicate_property(system:Head, iso) )
    ->  Target = unknown(expansion)
    ).

% A name that a hook makes from text is taken not to be a library's.
var_name(Name/_) :-
    var(Name).

%!  stand_in(+World, +Key, -Source) is semidet.
%
%   The library predicate Key is known by Source, a contract or
%   stand_in(Clauses), rather than by its own clauses. What is known of the
%   type checks does not hold once the user adds types.

stand_in(World, Key, Source) :-
    Key = Module:Name/Arity,
    (   library_contract(Module, Name, Arity, Contract)
    ->  Source = Contract
    ;   library_definition(Module, Name, Arity, Clauses)
    ->  Source = stand_in(Clauses)
    ),
    \+ overridden(World, Key),
    \+ world_cost(World, stand_ins(_)),
    \+ ( Module == error,
         memberchk(Name, [must_be, is_of_type]),
         overridden(World, error:has_type/2)
       ).

% The user's files give clauses to a predicate of the library.
overridden(World, Key) :-
    world_main(World, Main),
    unit_predicate(Main, Key, predicate(_, [_|_])),
    Key = Module:_,
    \+ unit_item(Main, module(Module, _)).

%!  outer_target(+World, +Module, +Indicator, -Target) is det.
%
%   Target is what the call reaches if Module does not define it.

outer_target(World, Module, Indicator, Target) :-
    module_class(World, Module, Class),
    (   imported(World, Module, Indicator, Imported, Certain)
    ->  (   Certain == false,
            inherited(Class, World, Module, Indicator, Other),
            Other \= unknown(undefined(_)),
            Other \== Imported
        ->  Target = unknown(ambiguous(Indicator))
        ;   Target = Imported
        )
    ;   inherited(Class, World, Module, Indicator, Target)
    ).

% Certain is `true` if the import is sure to have been made.
imported(World, Module, Indicator, Target, Certain) :-
    module_unit(World, Module, Unit),
    unit_imports(Unit, Module, Indicator, Imports),
    one_origin(World, Module, Indicator, Imports, Target),
    (   memberchk(import(_, _, true), Imports)
    ->  Certain = true
    ;   Certain = false
    ).

one_origin(World, Module, Indicator, Imports, Target) :-
    with_memo(Seen,
              ( memo_add(Seen, Module:Indicator),
                findall(Found, origin(Imports, World, Indicator, Seen, Found), All)
              )),
    sort(All, Targets),
    (   Targets = [Only]
    ->  Target = Only
    ;   Targets == []
    ->  Target = unknown(undefined(Indicator))
    ;   Target = unknown(ambiguous(Indicator))
    ).

% Target is where one of Imports leads, by way of modules that are not Seen.
origin(Imports, World, _/Arity, Seen, Target) :-
    member(import(Name, From, _), Imports),
    Indicator = Name/Arity,
    (   From = missing(Spec, _)
    ->  Target = unknown(missing(Spec, Indicator))
    ;   arg(1, From, Module),
        memo_add(Seen, Module:Indicator),
        (   local(World, Module, Indicator, Local)
        ->  Target = Local
        ;   module_unit(World, Module, Unit),
            unit_imports(Unit, Module, Indicator, Further)
        ->  origin(Further, World, Indicator, Seen, Target)
        ;   builtin(swi, Indicator)
        ->  Target = provided(system:Indicator)
        ;   undeclared(unknown(undefined(Indicator)), World, Module, Indicator, Target)
        )
    ).

inherited(Class, World, Module, Indicator, Target) :-
    module_dialect(Class, World, Dialect),
    (   other_base(World, Module, Base),
        Base \== system,
        \+ builtin(iso, Indicator)
    ->  Target = unknown(ambiguous(Indicator))
    ;   Module \== user,
        memberchk(Class, [own, loaded]),
        \+ other_base(World, Module, _),
        (   local(World, user, Indicator, Found)
        ->  true
        ;   imported(World, user, Indicator, Found, _)
        )
    ->  Target = Found
    ;   builtin(Dialect, Indicator)
    ->  Target = provided(system:Indicator)
    ;   Dialect == swi,
        Class \== absent,
        autoloaded(World, Module, Indicator, Found)
    ->  Target = Found
    ;   Class == absent
    ->  Target = unknown(undefined(Module:Indicator))
    ;   Target = unknown(undefined(Indicator))
    ).

% A module inherits from another than `user`, and so may those that inherit
% from `user`.
other_base(World, Module, Base) :-
    module_unit(World, Module, Unit),
    unit_item(Unit, inherits(Heir, Base)),
    Base \== user,
    (   \+ Heir \= Module
    ->  true
    ;   Heir == user,
        Base \== system,
        module_class(World, Module, own)
    ).

module_dialect(Class, World, Dialect) :-
    (   Class == own,
        world_setting(World, dialect(iso))
    ->  Dialect = iso
    ;   Dialect = swi
    ).

builtin(Dialect, Name/Arity) :-
    (   builtin_contract(Dialect, Name, Arity, _)
    ->  true
    ;   iso_meta(Name, Arity)
    ->  true
    ;   Dialect == swi,
        (   prelude(Name, Arity, _)
        ->  true
        ;   system_head(Name/Arity, _)
        )
    ).

autoloaded(World, Module, Name/Arity, Target) :-
    '$find_library'(Module, Name, Arity, Library, Path),
    atom_concat(Path, '.pl', File),
    exists_file(File),
    note_library(World, Library, File),
    (   builtin_cost(World, autoloader, Why)
    ->  Target = unknown(Why)
    ;   one_origin(World, Module, Name/Arity, [import(Name, module(Library), true)],
                   Target)
    ).

% A predicate that nothing declares may still come to be: asserting to it
% creates it. In ISO Prolog a call to any other raises an error.
undeclared(Outer, World, Module, Indicator, Target) :-
    (   Outer = unknown(_),
        user_contract(World, Indicator, _)
    ->  Target = own(Module:Indicator)
    ;   creatable(Outer, World, Module, Indicator),
        world_effect(World, Module, asserted(Indicator, _))
    ->  Target = own(Module:Indicator)
    ;   Outer = unknown(undefined(_))
    ->  undefined(World, Module, Indicator, Outer, Target)
    ;   Target = Outer
    ).

creatable(unknown(undefined(_)), _, _, _).
creatable(provided(Library:_), World, Module, Indicator) :-
    Library \== system,
    module_class(World, Module, own),
    \+ imported(World, Module, Indicator, _, _).

undefined(World, Module, Indicator, Undefined, Target) :-
    module_unit(World, Module, Unit),
    module_class(World, Module, Class),
    (   member(Importer, [Module, user]),
        unit_item(Unit, imports(Importer, [], missing(Spec, _), _))
    ->  Target = unknown(missing(Spec, Indicator))
    ;   unit_item(Unit, opaque(Why))
    ->  Target = unknown(Why)
    ;   unit_generates(Unit, Module:Indicator)
    ->  Target = unknown(expansion)
    ;   unit_item(Unit, foreign(Module))
    ->  Target = unknown(foreign(Indicator))
    ;   current_module(Module),
        sub_atom(Module, 0, _, _, $)
    ->  Target = unknown(builtin(Module:Indicator))
    ;   module_dialect(Class, World, iso),
        \+ unit_item(Unit, flag(unknown, _, _))
    ->  (   world_effect(World, Module, unseen(_)),
            directive_may_assert(Unit)
        ->  Target = unknown(asserted)
        ;   Target = own(Module:Indicator)
        )
    ;   Target = Undefined
    ).

% Then any predicate may exist before a query begins. creation.pl sees to those
% that the query itself may create.
directive_may_assert(Unit) :-
    unit_item(Unit, goal(Module, Directive, _)),
    subterm(Directive, Goal),
    is_goal(Goal),
    functor(Goal, Name, Arity, _),
    (   memberchk(Name, [assert, asserta, assertz])
    ;   between(0, 7, Extra),
        Called is Arity + Extra,
        unit_predicate(Unit, Module:Name/Called, predicate(_, [_|_]))
    ).

%!  takes_goal(+World, +Target, +Position) is semidet.
%
%   Target may be declared to take a goal as its argument at Position.

takes_goal(_, unknown(_), _).
takes_goal(World, own(Key), Position) :-
    declared_meta(World, Key, Position).
takes_goal(World, provided(Key), Position) :-
    Key = Module:Name/Arity,
    (   Module == system
    ->  current_predicate(Key),
        functor(Head, Name, Arity),
        predicate_property(system:Head, meta_predicate(Declaration)),
        arg(Position, Declaration, Mode),
        memberchk(Mode, [0, ^])
    ;   declared_meta(World, Key, Position)
    ).

declared_meta(World, Key, Position) :-
    Key = Module:_,
    module_unit(World, Module, Unit),
    unit_predicate(Unit, Key, predicate(Properties, _)),
    member(meta(Positions), Properties),
    memberchk(Position, Positions),
    !.

%!  user_contract(+World, +Indicator, -Contract) is semidet.
%
%   Contract is the one that the user states for Name/Arity.

user_contract(World, Name/Arity, contract(Head, EndsIf, Success)) :-
    world_setting(World, contracts(Contracts)),
    member(Stated, Contracts),
    copy_term(Stated, contract(Qualified, EndsIf, Success)),
    (   Qualified = _:Head
    ->  true
    ;   Head = Qualified
    ),
    functor(Head, Name, Arity, _),
    !.
