:- module(ti_module_table,
          [ with_world/4,               % +Main, +Settings, -World, :Goal
            world_main/2,               % +World, -Unit
            world_setting/2,            % +World, ?Setting
            world_texts/2,              % +World, -Texts
            world_procedures/2,         % +World, -Procedures
            remembered/4,               % +World, +Question, -Answer, :Goal
            module_class/3,             % +World, +Module, -Class
            module_unit/3,              % +World, +Module, -Unit
            module_is_read/2,           % +World, +Module
            note_library/3,             % +World, +Module, +File
            hook_unit/3,                % +World, +Key, -Unit
            module_effect/3,            % +World, +Module, ?Effect
            world_effect/3              % +World, +Module, ?Effect
          ]).
:- use_module(library(lists), [member/2]).
:- use_module('../builtins/system_hooks', [system_hook/2]).
:- use_module(effects, [effect_among/2, unit_effects/2]).
:- use_module(unit, [items_unit/2, unit_has_module/2, unit_item/2, unit_items/2]).
:- use_module('../base/memo', [memo_get/3, memo_put/3, memoised/4, with_memo/2]).
:- use_module('../load/directives/reach', [items_procedures/2]).
:- use_module('../load/interfaces', [installed/1, library_interface/2]).
:- use_module('../load/load', [load_text/4]).
:- use_module('../read/text', [file_text/2, find_source/3]).
:- use_module('../load/loaded', [loaded_items/2]).

:- meta_predicate
    with_world(+, +, -, 0),
    remembered(+, +, -, 0),
    cached(+, +, -, 0).

/** <module> The modules that one analysis can see

A world holds the *main* unit, which is the user's code, and reads a library
module when something in it is first needed. What it remembers is only a
cache: every answer is a function of the main unit and the settings.
*/

:- dynamic library_unit/2.              % File, Unit
:- volatile library_unit/2.

%!  with_world(+Main, +Settings, -World, :Goal) is semidet.
%
%   Call Goal once, with the World around the unit Main.

with_world(Main, Settings, World, Goal) :-
    World = world(Main, Settings, Memo, Cache),
    duplicate_term(cache(none, none, end), Cache),
    with_memo(Memo, ( note_imports(World, Main), Goal )).

%!  world_main(+World, -Unit) is det.
%!  world_setting(+World, ?Setting) is semidet.

world_main(world(Main, _, _, _), Main).

world_setting(world(_, Settings, _, _), Setting) :-
    memberchk(Setting, Settings).

%!  world_texts(+World, -Texts) is det.
%
%   Texts holds File-Text for all that has been read, the source first.

world_texts(world(Main, _, _, Cache), Texts) :-
    findall(File-Text,
            ( ( Unit = Main ; cache_entry(Cache, unit(_), Unit) ),
              unit_item(Unit, text(File, Text))
            ),
            Texts).

%!  world_procedures(+World, -Procedures) is det.
%
%   Procedures are those of the main unit, for reached_goals/3.

world_procedures(World, Procedures) :-
    world_main(World, Main),
    unit_items(Main, Items),
    items_procedures(Items, Procedures).

%!  remembered(+World, +Question, -Answer, :Goal) is det.
%
%   Answer is what Goal gave the first time that Question was asked.

remembered(world(_, _, Memo, _), Question, Answer, Goal) :-
    memoised(Memo, Question, Found, ( Goal, Found = Answer )),
    Answer = Found.

% As remembered/4, for an Answer that is too large to copy on each use.
cached(world(_, _, _, Cache), Question, Answer, Goal) :-
    (   cache_entry(Cache, Question, Found)
    ->  Answer = Found
    ;   \+ \+ ( Goal,
                last_cell(Cache, Cell),
                nb_setarg(3, Cell, cache(Question, Answer, end))
              ),
        once(cache_entry(Cache, Question, Answer))
    ).

cache_entry(cache(Question0, Answer0, Next), Question, Answer) :-
    (   Question = Question0,
        Answer = Answer0
    ;   cache_entry(Next, Question, Answer)
    ).

last_cell(Cell, Last) :-
    arg(3, Cell, Next),
    (   Next == end
    ->  Last = Cell
    ;   last_cell(Next, Last)
    ).

%!  note_library(+World, +Module, +File) is det.
%
%   Module is that of the library File, unless the user has one of that name.

note_library(World, Module, File) :-
    World = world(Main, _, Memo, _),
    (   unit_item(Main, module(Module, _))
    ->  true
    ;   memo_get(Memo, class(Module), library(_))
    ->  true
    ;   memo_put(Memo, class(Module), library(File))
    ).

note_imports(World, Unit) :-
    forall(unit_item(Unit, imports(_, _, library(Module, File), _)),
           note_library(World, Module, File)).

%!  module_class(+World, +Module, -Class) is det.
%
%   Class is `system`; `own` for a module of the main unit, or `installed`
%   if that is a library file; library(File); `loaded` for one that is only
%   in memory; or `absent`.

module_class(World, Module, Class) :-
    arg(3, World, Memo),
    memoised(Memo, class(Module), Found, find_class(World, Module, Found)),
    Class = Found.

find_class(World, Module, Class) :-
    world_main(World, Main),
    (   Module == system
    ->  Class = system
    ;   unit_item(Main, module(Module, File))
    ->  (   installed(File)
        ->  Class = installed
        ;   Class = own
        )
    ;   world_setting(World, loaded),
        current_module(Module),
        module_property(Module, class(user))
    ->  Class = loaded
    ;   Module == user
    ->  Class = own
    ;   library_file(World, Module, File),
        installed(File),
        library_interface(File, interface(Module, _, _))
    ->  Class = library(File)
    ;   unit_has_module(Main, Module)
    ->  Class = own
    ;   Class = absent
    ).

library_file(_, Module, File) :-
    find_source(library(Module), [], File).
library_file(World, Module, File) :-
    world_setting(World, loaded),
    current_module(Module),
    module_property(Module, file(File)).

%!  module_unit(+World, +Module, -Unit) is det.
%
%   Unit holds Module, and is read now if need be.

module_unit(World, Module, Unit) :-
    module_class(World, Module, Class),
    (   Class \= library(_),
        Class \== loaded
    ->  world_main(World, Unit)
    ;   cached(World, unit(Module), Unit,
               ( read_unit(Class, Module, Unit),
                 note_imports(World, Unit),
                 note_hooks(World, Module, Unit)
               ))
    ).

%!  module_is_read(+World, +Module) is semidet.
%
%   The source of the library Module has been needed already.

module_is_read(world(_, _, _, Cache), Module) :-
    once(cache_entry(Cache, unit(Module), _)).

read_unit(loaded, Module, Unit) :-
    loaded_items([Module], Items),
    items_unit(Items, Unit).
read_unit(library(File), _, Unit) :-
    (   library_unit(File, Known)
    ->  Unit = Known
    ;   file_text(File, Text),
        load_text(File, Text, [], Items),
        (   memberchk(problem(_, _, _, true), Items)
        ->  items_unit([opaque(syntax)|Items], Unit)
        ;   items_unit(Items, Unit)
        ),
        with_mutex(term_infer_library,
                   (   library_unit(File, _)
                   ->  true
                   ;   assertz(library_unit(File, Unit))
                   ))
    ).

%!  world_effect(+World, +Module, ?Effect) is nondet.
%
%   Effect, as effect_among/2 takes it, is something that the user's code or
%   that of Module can do to the database.

world_effect(World, Module, Effect) :-
    (   world_main(World, Main),
        cached(World, effects, Effects, unit_effects(Main, Effects)),
        effect_among(Effect, Effects)
    ;   module_effect(World, Module, Effect)
    ).

%!  module_effect(+World, +Module, ?Effect) is nondet.
%
%   As world_effect/3, without the user's code.

module_effect(World, Module, Effect) :-
    world_main(World, Main),
    module_unit(World, Module, Unit),
    \+ same_term(Unit, Main),
    cached(World, effects(Module), Effects, unit_effects(Unit, Effects)),
    effect_among(Effect, Effects).

%!  hook_unit(+World, +Key, -Unit) is semidet.
%
%   Key belongs to no library, but SWI-Prolog or a library that has been read
%   declares it multifile. Unit is that library's, or else the main unit.

hook_unit(World, Key, Unit) :-
    Key = Module:_,
    World = world(Main, _, Memo, _),
    (   memo_get(Memo, hook(Key), Library),
        module_class(World, Module, Class),
        memberchk(Class, [own, absent, system])
    ->  module_unit(World, Library, Unit)
    ;   system_hook(Key, _)
    ->  Unit = Main
    ).

note_hooks(world(_, _, Memo, _), Library, Unit) :-
    unit_items(Unit, Items),
    forall(( member(declared(Key, _, multifile), Items),
             Key \= Library:_,
             \+ system_hook(Key, _),
             \+ memo_get(Memo, hook(Key), _)
           ),
           memo_put(Memo, hook(Key), Library)).
