:- module(ti_load,
          [ load_text/4,                % +File, +Text, +Settings, -Items
            load_terms/5                % +File, +Text, +Reads, +Settings, -Items
          ]).
:- use_module(library(lists), [member/2, reverse/2]).
:- use_module(library(option), [option/3]).
:- use_module(clauses, [clause_items//3, expansion_items//4]).
:- use_module(compiler/refusals, [accepted_items/2]).
:- use_module(directives/conditions, [condition_directive/1, conditional/4, stack_truth/2]).
:- use_module(directives/declarations, [declared/4]).
:- use_module(directives/directives, [directive_actions/6, new_procedures/2]).
:- use_module(expansion/scope, [scoped_items/2]).
:- use_module(imports, [exported/4, imported//7]).
:- use_module(interfaces,
              [ export_list/3, installed/1, library_interface/2, listed/2,
                operators/3, selected/4
              ]).
:- use_module(libraries, [unknown_rewriter/1]).
:- use_module(paths, [locate/3]).
:- use_module('../read/goals', [head_indicator/2]).
:- use_module('../read/positions', [argument_position/3, position_site/3]).
:- use_module('../read/reader', [next_term/4, with_input/3, with_syntax/2]).
:- use_module(syntax,
              [ restoring_operators/3, top_level_syntax/3, update_syntax/1,
                visible_operators/2, with_declared_operator/4, with_flag/4,
                with_operators/4
              ]).
:- use_module('../read/text', [overlaid_text/3]).
:- use_module(directives/generated, [generated_items//4]).

/** <module> Reading a file as consult/1 would, and running none of it

The user's files are read at once, depth first, since each can change how the
next is read. Of an installed module only the interface is read. The result is
a list of items:

  - rule(Key, Owner, Rule): see rules.pl. Owner is the file that was loaded,
    which is not the one that holds the clause if that was included.
  - declared(Key, Owner, Property): see declarations.pl.
  - imports(Module, Pairs, From, Truth): Pairs as in selected/4; From is
    module(M), library(M, File) or missing(Spec, Site). Truth is `maybe` if the
    directive may not have been run.
  - goal(Module, Goal, Site): a directive that does more than the other items say.
  - condition(Goal, Site): that of an `:- if` which is not decided.
  - module(Module, File), inherits(Module, Base), text(File, Text),
    flag(Name, Value, Site).
  - claimed(Module, Indicators, Truth, From): Module can no longer define these.
    compiler/refusals.pl replaces that item by any warning(Warning, Site).
  - operators(Operators): those that the first file has in the end.
  - exports(Module, Indicators): all that a module of the user's exports.
  - top_level(Operators, Flags): see top_level_syntax/3.
  - opaque(Why): any predicate may have clauses that we did not see.
  - generates(Module, Indicator): so may these; see expansion/scope.pl.
  - foreign(Module): it loads foreign code.
  - reopened: any predicate may have been abolished or made dynamic.
  - problem(Formal, File, Offset, Truth): what consult/1 would have refused.

The state is a dict. Its keys `files` (the interface of each file loaded so
far), `libraries` (the installed modules imported so far), `hooks`, `paths`,
`procedures` and those of syntax.pl pass from file to file.
*/

%!  load_text(+File, +Text, +Settings, -Items) is det.
%
%   Items come from loading Text, which is known as File. Settings may hold
%   dialect(Dialect), and overlay(Pairs) with a text for some other files.

load_text(File, Text, Settings, Items) :-
    initial_state(File, Text, Settings, S0),
    with_input(Text, Input, load_root(stream(Input), S0, Items)).

%!  load_terms(+File, +Text, +Reads, +Settings, -Items) is det.
%
%   As load_text/4, for terms that have been read from Text already.

load_terms(File, Text, Reads, Settings, Items) :-
    initial_state(File, Text, Settings, S0),
    load_root(terms(Reads), S0, Items).

initial_state(File, Text, Settings,
              state{ file: File, owner: File, text: Text, dialect: Dialect,
                     overlay: Overlay,
                     module: user, syntax: none, truth: true, outer: true,
                     branches: [], includes: [File], fresh: true, within: none,
                     rewriters: [], later: [], pushed: [], libraries: [],
                     files: [File-none], hooks: [], paths: [], procedures: none,
                     operators: [], flags: [], unsure: []
                   }) :-
    option(dialect(Dialect), Settings, swi),
    option(overlay(Overlay), Settings, []).

load_root(Input, S0, [text(S0.file, S0.text)|Items]) :-
    new_procedures(Read, Procedures),
    whole_file(Input, S0.put(procedures, Procedures), S, Read, Rest),
    phrase(consulted(S), Rest),
    scoped_items(Read, Scoped),
    (   S0.dialect == swi,
        \+ installed(S0.file)
    ->  accepted_items([claimed(user, [consult/1], maybe, system)|Scoped], Items)
    ;   Items = Scoped
    ).

% consult/1 imports a module into `user`.
consulted(S0) -->
    { visible_operators(S0, Operators),
      memberchk(S0.owner-Interface, S0.files)
    },
    imported(Interface, module, user, all, import, S0, S),
    { top_level_syntax(S, Global, Flags) },
    [operators(Operators), top_level(Global, Flags)],
    exports(S.files).

exports(Files, Items, Rest) :-
    sort(1, @<, Files, Latest),
    findall(exports(Module, Predicates),
            member(_-interface(Module, Predicates, _), Latest),
            Items, Rest).

whole_file(Input, S0, S) -->
    expansion_items(begin_of_file, none, S0, _),
    in_new_syntax(Input, S0, S),
    expansion_items(end_of_file, none, S, _).

in_new_syntax(Input, S0, S, Items, Rest) :-
    with_syntax(Syntax,
                ( put_dict(syntax, S0, Syntax, S1),
                  update_syntax(S1),
                  terms(Input, S1, S2, Items, Items1),
                  get_dict(later, S2, Later),
                  reverse(Later, Goals),
                  initializations(Goals, S2, S3, Items1, Rest),
                  put_dict(later, S3, [], S)
                )).

initializations([], S, S) -->
    [].
initializations([later(Module, Goal, Site)|Goals], S0, S) -->
    run(Module, Goal, Site, S0.put(truth, maybe), S1),
    initializations(Goals, S1.put(truth, S0.truth), S).

                 /*******************************
                 *            TERMS             *
                 *******************************/

terms(Input0, S0, S) -->
    { read_input(Input0, S0, Read, Input) },
    (   { Read == end }
    ->  end_of_text(S0),
        { S = S0 }
    ;   { Read = term(Term, Position, _, _),
          nonvar(Term),
          ( Term = (:- Goal) ; Term = (?- Goal) )
        }
    ->  { argument_position(1, Position, GoalPosition),
          position_site(GoalPosition, S0.file, Site)
        },
        (   { module_header(Goal, S0, Module, Exports) }
        ->  new_module(Module, Exports, S0, S1),
            in_new_syntax(Input, S1, S)
        ;   directive(Term, Goal, Site, S0, S1),
            terms(Input, S1, S)
        )
    ;   other_term(Read, S0, S1),
        terms(Input, S1, S)
    ).

read_input(stream(In), S, Read, stream(In)) :-
    get_dict(syntax, S, Syntax),
    get_dict(dialect, S, Dialect),
    next_term(In, Syntax, Dialect, Read).
read_input(terms(Reads0), _, Read, terms(Reads)) :-
    (   Reads0 = [Read|Reads]
    ->  true
    ;   Read = end,
        Reads = []
    ).

other_term(Read, S0, S) -->
    (   { get_dict(truth, S0, false) }
    ->  { S = S0 }
    ;   { Read = problem(Formal, Offset) }
    ->  [problem(Formal, S0.file, Offset, S0.truth)],
        { S = S0 }
    ;   { get_dict(fresh, S0, true) }
    ->  clause_items(Read, S0.put(fresh, false), S)
    ;   clause_items(Read, S0, S)
    ).

end_of_text(S) -->
    (   { S.branches == [] }
    ->  []
    ;   { string_length(S.text, End) },
        [problem(syntax_error(missing_endif), S.file, End, true)]
    ).

problem(Formal, Site, S) -->
    (   { Site = site(File, Offset, _) }
    ->  [problem(Formal, File, Offset, S.truth)]
    ;   [problem(Formal, S.file, 0, S.truth)]
    ).

module_header(Goal, S, Module, Exports) :-
    S.fresh == true,
    S.truth \== false,
    nonvar(Goal),
    ( Goal = module(Name, Exports) ; Goal = module(Name, Exports, _) ),
    is_list(Exports),
    (   var(Name)
    ->  file_base_name(S.file, Base),
        file_name_extension(Module, _, Base)
    ;   atom(Name),
        Module = Name
    ),
    !.

% Whoever imports a module has loaded all of it, whatever led to the import.
new_module(Module, Exports, S0, S) -->
    { export_list(Exports, Predicates, Operators),
      stack_truth(S0.branches, Truth),
      with_operators(Operators, Module, S0, S1),
      S = S1.put(_{ module: Module, fresh: false, outer: true, truth: Truth,
                    rewriters: [],
                    files: [ S0.owner-interface(Module, Predicates, Operators)
                           | S0.files
                           ]
                  })
    },
    [module(Module, S0.owner)].

                 /*******************************
                 *          DIRECTIVES          *
                 *******************************/

% A directive that a hook rewrites may not be run.
directive(Term, Goal, Site, S0, S) -->
    (   { condition_directive(Goal) }
    ->  (   { conditional(Goal, S0.dialect, S0.branches, Branches) }
        ->  { stack_truth([branch(S0.outer, false)|Branches], Truth),
              S = S0.put(_{branches: Branches, truth: Truth})
            },
            (   { Truth == maybe, compound(Goal), arg(1, Goal, Condition) }
            ->  [condition(Condition, Site)]
            ;   []
            )
        ;   problem(syntax_error(missing_if), Site, S0),
            { S = S0 }
        )
    ;   { S0.truth == false }
    ->  { S = S0 }
    ;   { Site = site(_, From, To) -> Extent = From-To ; Extent = none },
        expansion_items(Term, Extent, S0, Rewritten),
        (   { Rewritten == true }
        ->  run(S0.module, Goal, Site, S0.put(truth, maybe), S1),
            { S = S1.put(truth, S0.truth) }
        ;   run(S0.module, Goal, Site, S0, S)
        )
    ).

run(Module, Goal, Site, S, S) -->
    { generator(Library, Pattern),
      subsumes_term(Pattern, Goal),
      memberchk(Library, S.libraries)
    },
    generated_items(Goal, Module, Site, S),
    !.
run(Module, Goal, Site, S0, S) -->
    { directive_actions(Goal, Module, S0.file, S0.procedures, Procedures,
                        Actions)
    },
    (   { memberchk(runs, Actions) }
    ->  [goal(Module, Goal, Site)]
    ;   { findall(Indicator, ( listed(Goal, Part), head_indicator(Part, Indicator) ),
                  Called)
        },
        [claimed(Module, Called, maybe, system)]
    ),
    actions(Actions, Site, S0.put(procedures, Procedures), S).

generator(record, record(_)).
generator(persistency, persistent(_)).

actions([], _, S, S) -->
    [].
actions([Action|Actions], Site, S0, S) -->
    action(Action, Site, S0, S1),
    (   { Actions \== [], may_raise(Action, S0) }
    ->  actions(Actions, Site, S1.put(truth, maybe), S2),
        { S = S2.put(truth, S1.truth) }
    ;   actions(Actions, Site, S1, S)
    ).

may_raise(load(_, Spec, _, _), S) :-
    \+ locate(Spec, S, _).

action(runs, _, S, S) -->
    [].
action(maybe(Action), Site, S0, S) -->
    action(Action, Site, S0.put(truth, maybe), S1),
    { S = S1.put(truth, S0.truth) }.
action(later(Module, Goal), Site, S0, S) -->
    { S = S0.put(later, [later(Module, Goal, Site)|S0.later]) }.
action(declare(Module, Directive), _, S, S, Items, Rest) :-
    _{owner: Owner, truth: Truth} :< S,
    findall(declared(Key, Owner, Property),
            ( declared(Directive, Module, Key, Declared),
              held_property(Truth, Declared, Property)
            ),
            Items, Rest).
action(operator(Module, Declaration), Site, S0, S) -->
    { operators(Declaration, Module, Operators) },
    new_operators(Operators, Site, S0, S).
action(syntax(Flag, Value), _, S0, S) -->
    { with_flag(Flag, Value, S0, S) }.
action(flag(Flag, Value), Site, S0, S) -->
    [flag(Flag, Value, Site)],
    {   Flag == optimise,
        Value \== false
    ->  S = S0.put(libraries, [optimise|S0.libraries])
    ;   S = S0
    }.
action(claim(Module, Indicator), _, S, S) -->
    [claimed(Module, [Indicator], maybe, library)].
action(item(Item), _, S, S) -->
    [Item].
action(hook(Hook), _, S0, S) -->
    { S = S0.put(hooks, [Hook|S0.hooks]) }.
action(hook_clause(Module, Clause), _, S0, S) -->
    { phrase(clause_items(term(Module:Clause, none, [], []), S0, S), _) }.
action(path(Where, Alias, Directory), _, S0, S) -->
    { S = S0.put(paths, [path(Where, Alias, Directory)|S0.paths]) }.
action(within(Section), _, S0, S) -->
    { S = S0.put(within, Section) }.
action(push(Module, Declarations), Site, S0, S) -->
    { findall(Operator,
              ( member(Declaration, Declarations),
                operators(Declaration, Module, Some),
                member(Operator, Some)
              ),
              Operators),
      restoring_operators(Operators, S0, Restoring)
    },
    new_operators(Operators, Site, S0.put(pushed, [Restoring|S0.pushed]), S).
action(pop, Site, S0, S) -->
    (   { S0.pushed = [Restoring|Pushed] }
    ->  new_operators(Restoring, Site, S0.put(pushed, Pushed), S)
    ;   { S = S0 }
    ).
action(export(Exports), _, S0, S) -->
    { export_list(Exports, Predicates, Operators),
      exported(Predicates, Operators, S0, S)
    }.
action(import(Module, From, Name/Arity), _, S, S) -->
    [ imports(Module, [Name/Arity-Name], module(From), S.truth),
      claimed(Module, [Name/Arity], S.truth, From)
    ].
action(include(Spec), Site, S0, S) -->
    (   { locate(Spec, S0, File) }
    ->  (   { memberchk(File, S0.includes) }
        ->  problem(permission_error(include, source_sink, File), Site, S0),
            { S = S0 }
        ;   included(File, S0, S)
        )
    ;   { S = S0 },
        [imports(S0.module, [], missing(Spec, Site), S0.truth)],
        [opaque(missing(Spec))]
    ).
action(load(Module, Spec, Selection, How), Site, S0, S) -->
    (   { locate(Spec, S0, File) }
    ->  (   { How == autoload }
        ->  autoloaded(File, Module, From, Interface, S0, S1)
        ;   loaded(File, Module, From, Interface, S0, S1)
        ),
        imported(Interface, From, Module, Selection, How, S1, S),
        { update_syntax(S) }
    ;   { selected(Selection, interface(_, [], []), Pairs, _),
          S = S0
        },
        [imports(Module, Pairs, missing(Spec, Site), S0.truth)]
    ).

held_property(true, Property, Property).
held_property(maybe, Declared, Property) :-
    (   Declared == tabled
    ->  Property = opaque(tabling)
    ;   member(Property, [Declared, conditional])
    ).

new_operators([], _, S, S) -->
    [].
new_operators([Operator|Operators], Site, S0, S) -->
    { with_declared_operator(Operator, S0, S1, Error) },
    (   { var(Error) ; Error == instantiation_error }
    ->  []
    ;   problem(Error, Site, S0.put(truth, maybe))
    ),
    new_operators(Operators, Site, S1, S).

                 /*******************************
                 *          OTHER FILES         *
                 *******************************/

included(File, S0, S, [text(File, Text)|Items], Rest) :-
    overlaid_text(S0.overlay, File, Text),
    S1 = S0.put(_{ file: File, text: Text, includes: [File|S0.includes],
                   outer: S0.truth, branches: []
                 }),
    with_input(Text, Input, terms(stream(Input), S1, S2, Items, Rest)),
    S = S2.put(_{ file: S0.file, text: S0.text, includes: S0.includes,
                  outer: S0.outer, branches: S0.branches, truth: S0.truth,
                  syntax: S0.syntax
                }),
    update_syntax(S).

% The directives of such a file run within the first call of what it exports.
autoloaded(File, Module, From, Interface, S0, S, Items, Rest) :-
    loaded(File, Module, From, Interface, S0, S, Items, Later),
    findall(declared(Home:Indicator, generated, opaque(autoloaded)),
            ( \+ \+ ( Later = [], memberchk(goal(_, _, _), Items) ),
              Interface = interface(Home, Indicators, _),
              member(Indicator, Indicators)
            ),
            Later, Rest).

% A file is read once: loading it again would only replace its clauses. One
% that is no module goes to the module that loads it first.
loaded(File, Module, From, Interface, S0, S, Items, Rest) :-
    (   memberchk(File-Interface, S0.files)
    ->  From = module,
        S = S0,
        Items = Rest
    ;   installed(File),
        library_interface(File, Interface),
        ( installed(S0.owner) ; \+ unknown_rewriter(File) )
    ->  From = library(File),
        S = S0,
        Items = Rest
    ;   From = module,
        overlaid_text(S0.overlay, File, Text),
        Items = [text(File, Text)|Items1],
        S1 = S0.put(_{ file: File, owner: File, text: Text, module: Module,
                       includes: [File], outer: S0.truth, branches: [],
                       fresh: true, later: [], within: none,
                       files: [File-none|S0.files]
                     }),
        with_input(Text, Input, whole_file(stream(Input), S1, S2, Items1, Rest)),
        memberchk(File-Interface, S2.files),
        S = S0.put(_{ files: S2.files, hooks: S2.hooks, paths: S2.paths,
                      procedures: S2.procedures, operators: S2.operators,
                      flags: S2.flags, unsure: S2.unsure, libraries: S2.libraries
                    })
    ).
