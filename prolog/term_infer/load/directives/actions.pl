:- module(ti_actions,
          [ goal_actions/3              % +Goal, +Module, -Actions
          ]).
:- use_module(library(lists), [member/2]).
:- use_module(declarations, [declaration/1]).
:- use_module('../../read/goals', [is_goal/1, unqualified/4]).
:- use_module('../interfaces', [indicator/2, listed/2]).
:- use_module('../../read/reader', [syntax_flag/2]).

/** <module> What a built-in does to the loading of a file

load.pl carries out the actions.
*/

%!  goal_actions(+Goal, +Module, -Actions) is semidet.
%
%   Goal, called in Module, does each of Actions in turn. One of them is
%   `runs` if it may do more than the others say. Fails for a goal that has
%   nothing to do with loading.

goal_actions(Goal, Module, Actions) :-
    findall(Action, action(Goal, Module, Action), Actions),
    Actions \== [].

action(Goal, M, Action) :-
    declaration(Goal),
    (   Action = declare(M, Goal)
    ;   Goal = dynamic(Specs),
        \+ ground(Specs),
        Action = item(reopened)
    ).
action(op(P, T, Names), M, operator(M, op(P, T, Names))).
action(set_prolog_flag(Qualified, Value), M, Action) :-
    unqualified(M, Qualified, _, Flag),
    flag_action(Flag, Value, Action).
action(require(Specs), M, claim(M, Indicator)) :-
    listed(Specs, Spec),
    indicator(Spec, Indicator).
action(Goal, M0, Action) :-
    loads_foreign(Goal, Qualified),
    unqualified(M0, Qualified, M, _),
    member(Action, [runs, item(foreign(M))]).
action(include(Spec), _, include(Spec)).
action(export(Exports), _, export(Exports)).
action(import(Qualified), M, import(M, From, Indicator)) :-
    unqualified(M, Qualified, From, Spec),
    indicator(Spec, Indicator).
action(set_module(Qualified), M0, item(inherits(M, Base))) :-
    unqualified(M0, Qualified, M, Property),
    subsumes_term(base(_), Property),
    Property = base(Base).
action(add_import_module(M, Base, _), _, item(inherits(M, Base))).
action(Goal, M0, Action) :-
    loads(Goal, Qualified, Selection, How),
    unqualified(M0, Qualified, M1, Specs),
    (   var(Specs)
    ->  Spec = Specs,
        M = M1
    ;   listed(Specs, Listed),
        unqualified(M1, Listed, M, Spec)
    ),
    (   Action = load(M, Spec, Selection, How)
    ;   Spec == library(macros),
        Action = item(opaque(expansion))
    ).
action(load_files(_, Options), _, item(opaque(computed_directive))) :-
    \+ ( is_list(Options), \+ memberchk(stream(_), Options) ).
action(expects_dialect(Dialect), M, Action) :-
    Dialect \== swi,
    (   Action = load(M, library(dialect/Dialect), all, import)
    ;   Action = item(opaque(expansion))
    ).
action(arithmetic_function(Qualified), M0, hook(function(M, Indicator))) :-
    unqualified(M0, Qualified, M, Spec),
    indicator(Spec, Indicator).
action(begin_tests(_), _, within(tests)).
action(begin_tests(_, _), _, within(tests)).
action(end_tests(_), _, within(none)).
action(push_operators(Qualified), M0, push(M, Declarations)) :-
    unqualified(M0, Qualified, M, Declarations),
    is_list(Declarations),
    ground(Declarations).
action(pop_operators, _, pop).
action(Goal, M, Action) :-
    functor(Goal, Name, _, _),
    class_directive(Name, Edge),
    class_action(Edge, M, Action).
action(initialization(Goal), M, Action) :-
    action(initialization(Goal, after_load), M, Action).
action(initialization(Goal, When), M, Action) :-
    (   Action = runs
    ;   When \== main,
        Action = later(M, Goal)
    ).
action(Goal, M0, Action) :-
    replaces(Goal, Qualified),
    unqualified(M0, Qualified, M, Spec),
    (   ground(M:Spec),
        indicator(Spec, _)
    ->  Action = declare(M, '$replaced'(Spec))
    ;   is_goal(Spec),
        \+ ( Spec = _:_ ; Spec = _/_ ; Spec = (_, _) )
    ->  Action = declare(M, '$replaced'(Spec))
    ;   Action = item(opaque(expansion))
    ).
action(Goal, M, Action) :-
    abolishes(Goal, Qualified),
    (   Action = runs
    ;   \+ ( unqualified(M, Qualified, _, Spec), indicator(Spec, _) ),
        Action = item(reopened)
    ).
action(Goal, M, Action) :-
    asserts(Goal, Qualified, Where),
    (   Action = runs
    ;   assertion_action(Qualified, M, Where, Action)
    ).

% A class of library(pce) has operators of its own.
class_directive(pce_begin_class, begin).
class_directive(pce_extend_class, begin).
class_directive(emacs_begin_mode, begin).
class_directive(emacs_extend_mode, begin).
class_directive(draw_begin_shape, begin).
class_directive(pce_end_class, end).
class_directive(emacs_end_mode, end).
class_directive(draw_end_shape, end).

class_action(begin, _, within(class)).
class_action(begin, M, push(M, [ op(1200, xfx, [:->, :<-]), op(910, xfy, ::),
                                 op(150, xf, ...), op(125, xf, ?), op(100, xf, *),
                                 op(100, xfx, ..)
                               ])).
class_action(end, _, within(none)).
class_action(end, _, pop).

flag_action(Flag, Value, Action) :-
    (   nonvar(Flag),
        \+ \+ syntax_flag(Flag, Value)
    ->  Action = syntax(Flag, Value)
    ;   Action = flag(Flag, Value)
    ).

loads([File|Files], [File|Files], all, import).
loads(consult(Files), Files, all, import).
loads(ensure_loaded(Files), Files, all, import).
loads(load_files(Files), Files, all, import).
loads(load_files(Files, Options), Files, Selection, import) :-
    (   listed(Options, imports(Imports))
    ->  Selection = Imports
    ;   Selection = all
    ).
loads(use_module(Files), Files, all, import).
loads(use_module(File, Selection), File, Selection, import).
loads(reexport(Files), Files, all, reexport).
loads(reexport(File, Selection), File, Selection, reexport).
loads(autoload(Files), Files, all, autoload).
loads(autoload(File, Selection), File, Selection, autoload).

loads_foreign(use_foreign_library(File), File).
loads_foreign(use_foreign_library(File, _), File).
loads_foreign(load_foreign_library(File), File).
loads_foreign(load_foreign_library(File, _), File).

% The goal makes a predicate something other than its clauses. The predicate
% is left unbound where the goal does not name it.
replaces(wrap_predicate(Head, _, _, _), Head).
replaces(copy_predicate_clauses(_, To), To).
replaces(untable(Spec), Spec).
replaces(compile_aux_clauses(_), _).
replaces(unload_file(_), _).
replaces('$set_source_module'(_), _).
replaces('$set_source_module'(_, _), _).

abolishes(abolish(Spec), Spec).
abolishes(abolish(Name, Arity), Name/Arity).

asserts(asserta(Clause), Clause, first).
asserts(assert(Clause), Clause, last).
asserts(assertz(Clause), Clause, last).

assertion_action(Qualified, M, Where, Action) :-
    unqualified(M, Qualified, _, Clause),
    nonvar(Clause),
    (   Clause = (Head0 :- _)
    ->  unqualified(M, Head0, _, Head)
    ;   Head = Clause
    ),
    is_goal(Head),
    (   (   Head = file_search_path(Alias, Directory)
        ;   Head = library_directory(Directory),
            Alias = library
        )
    ->  ground(Head),
        Action = path(Where, Alias, Directory)
    ;   functor(Head, Name, _, _),
        memberchk(Name, [term_expansion, goal_expansion]),
        Action = hook_clause(M, Qualified)
    ).
