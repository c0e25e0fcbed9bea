:- module(ti_goal_query,
          [ must_be_defined/4,          % +World, +Module, +Goal, +Defined
            decides_at_run_time/1,      % +Nodes
            mentioned_builtins/3,       % +World, +Module, -Keys
            query_question/4            % +Query, +Definitions, -Key, -Args
          ]).
:- use_module(library(lists), [member/2]).
:- use_module('../builtins/contracts', [builtin_contract/4]).
:- use_module('../builtins/meta', [goal_template/3]).
:- use_module('../read/goals',
              [control/3, goal_parts/3, is_goal/1, subterm/2, unqualified/4]).
:- use_module('../resolve/module_table',
              [world_effect/3, world_main/2, world_setting/2]).
:- use_module('../resolve/resolve', [resolve/4, user_contract/3]).
:- use_module('../resolve/unit', [unit_item/2, unit_predicate/3, unit_rule/3]).

/** <module> What is asked when a user gives a goal */

%!  must_be_defined(+World, +Module, +Goal, +Defined) is det.
%
%   Each call in Goal names a predicate.
%
%   @error error(existence_error(term_infer_predicate, Name/Arity),
%          defined(Indicators)), with the names of the keys Defined and of
%          what Module imports from the user's modules.

must_be_defined(World, Module, Goal, Defined) :-
    (   called(Goal, Module, Home, Indicator),
        undefined(World, Home, Indicator)
    ->  world_main(World, Main),
        findall(Known,
                (   member(_:Known, Defined)
                ;   unit_item(Main, imports(Module, Pairs, module(_), _)),
                    member(Known-_, Pairs)
                ),
                Indicators),
        throw(error(existence_error(term_infer_predicate, Indicator),
                    defined(Indicators)))
    ;   true
    ).

called(Qualified, Module0, Home, Indicator) :-
    unqualified(Module0, Qualified, Module, Goal),
    is_goal(Goal),
    (   control(Goal, Left, Right)
    ->  member(Part, [Left, Right]),
        called(Part, Module, Home, Indicator)
    ;   Goal = (\+ Part)
    ->  called(Part, Module, Home, Indicator)
    ;   Goal \== !,
        Goal \= _:_,
        functor(Goal, Name, Arity, _),
        Home-Indicator = Module-Name/Arity
    ).

% In the iso dialect a predicate that nothing defines is the module's own.
undefined(World, Module, Indicator) :-
    resolve(World, Module, Indicator, Target),
    (   Target = unknown(undefined(_))
    ->  true
    ;   Target == own(Module:Indicator),
        world_main(World, Main),
        world_setting(World, dialect(iso)),
        \+ unit_predicate(Main, Module:Indicator, _),
        \+ user_contract(World, Indicator, _),
        \+ world_effect(World, Module, asserted(Indicator, _))
    ).

%!  decides_at_run_time(+Nodes) is semidet.
%
%   Nodes call a variable or change clauses, so a run may come to predicates
%   that no clause among them names.

decides_at_run_time(Nodes) :-
    member(Name, ['$goal', assert, asserta, assertz, retract, retractall]),
    memberchk(node(system:Name/_, _, _, _), Nodes),
    !.

%!  mentioned_builtins(+World, +Module, -Keys) is det.
%
%   Keys are the built-ins with a contract that some term of the user's would
%   reach if it were called in Module.

mentioned_builtins(World, Module, Keys) :-
    world_main(World, Main),
    findall(Name/Arity,
            ( unit_rule(Main, _, rule(Arguments, Body, _, _, _, _)),
              subterm(Arguments-Body, Term),
              is_goal(Term),
              functor(Term, Name, Arity, _)
            ),
            All),
    sort(All, Indicators),
    findall(system:Name/Arity,
            ( member(Name/Arity, Indicators),
              \+ \+ builtin_contract(swi, Name, Arity, _),
              functor(Goal, Name, Arity),
              \+ goal_template(Goal, system, _),
              resolve(World, Module, Name/Arity, provided(system:_))
            ),
            Keys).

%!  query_question(+Query, +Definitions, -Key, -Args) is det.
%
%   The goal of Query is the call of Key with Args. A goal that is one plain
%   call needs no clause of its own.

query_question(query(Wrapper, Variables, Goal, _), Definitions, Key, Args) :-
    (   memberchk(Wrapper-clauses(_, [Clause]), Definitions),
        copy_term(Clause, clause(Variables, call(Called, Arguments, _), _)),
        unqualified(_, Goal, _, Plain),
        goal_parts(Plain, Name, Written),
        Written == Arguments,
        Called = _:Name/_
    ->  Key = Called,
        Args = Arguments
    ;   Key = Wrapper,
        Args = Variables
    ).
