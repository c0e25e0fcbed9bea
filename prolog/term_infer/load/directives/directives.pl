:- module(ti_directives,
          [ new_procedures/2,           % ?Items, -Procedures
            indexed_procedures/2,       % +Procedures0, -Procedures
            procedure_clauses/3,        % +Procedures, +Indicator, -Clauses
            directive_actions/6         % +Goal, +Module, +File, +Procedures0, -Procedures, -Actions
          ]).
:- use_module(library(assoc), [empty_assoc/1, get_assoc/3, put_assoc/4]).
:- use_module(library(lists), [member/2, reverse/2]).
:- use_module('../../base/budgets', [budget/2]).
:- use_module('../../base/memo', [memo_add/2, with_memo/2]).
:- use_module('../../base/steps', [afford/2, new_steps/2]).
:- use_module(actions, [goal_actions/3]).
:- use_module('../../read/goals',
              [control/3, extended_goal/3, goal_parts/3, is_goal/1, unqualified/4]).

/** <module> What a directive would do to the loading of a file

A directive is not run but walked: through its control constructs, and through
the clauses read so far of the predicates that it calls. Every branch is taken,
and a goal that we know nothing of binds nothing, so the walk meets every goal
that the run could, at most as instantiated.
*/

%!  new_procedures(?Items, -Procedures) is det.
%
%   Procedures gives the rules among Items, an open list that grows as files
%   are read. They are indexed when a directive first calls a predicate.

new_procedures(Items, procedures(Index, Items)) :-
    empty_assoc(Index).

%!  indexed_procedures(+Procedures0, -Procedures) is det.
%
%   Procedures has indexed all that has been read.

% Modules are ignored, which only adds branches. A predicate is rules(Count,
% Facts, Others), the last first.
indexed_procedures(procedures(Index0, Items0), Procedures) :-
    (   var(Items0)
    ->  Procedures = procedures(Index0, Items0)
    ;   Items0 = [Item|Items],
        (   item_clause(Item, Indicator, Arguments, Module, Body)
        ->  (   get_assoc(Indicator, Index0, Rules)
            ->  true
            ;   Rules = rules(0, [], [])
            ),
            with_rule(Arguments, Module, Body, Rules, More),
            put_assoc(Indicator, Index0, More, Index)
        ;   Index = Index0
        ),
        indexed_procedures(procedures(Index, Items), Procedures)
    ).

% A dynamic predicate may have facts that were not written.
item_clause(rule(_:Indicator, _, rule(Arguments, Body, _, Module, _, _)), Indicator,
            Arguments, Module, Body).
item_clause(declared(_:Name/Arity, _, dynamic), Name/Arity, Arguments, system, '$any') :-
    length(Arguments, Arity).

%!  procedure_clauses(+Procedures, +Indicator, -Clauses) is semidet.
%
%   Clauses has Arguments-Body for each indexed clause of Name/Arity.

procedure_clauses(procedures(Index, _), Indicator, Clauses) :-
    get_assoc(Indicator, Index, rules(_, Facts, Others)),
    findall(Arguments-true, member(Arguments, Facts), Clauses, Others).

with_rule(Arguments, Module, Body, rules(Count0, Facts, Others), Rules) :-
    Count is Count0 + 1,
    (   Body == true
    ->  Rules = rules(Count, [Arguments|Facts], Others)
    ;   Rules = rules(Count, Facts, [Arguments-(Module:Body)|Others])
    ).

%!  directive_actions(+Goal, +Module, +File, +Procedures0, -Procedures,
%!                    -Actions) is det.
%
%   The directive Goal, in Module and File, does each of Actions, as in
%   actions.pl. One that it may not come to is wrapped in maybe/1.

directive_actions(Goal, Module, File, Procedures0, Procedures, Actions) :-
    (   is_goal(Goal),
        Goal \= initialization(_, now),
        goal_actions(Goal, Module, Found)
    ->  Actions = Found,
        Procedures = Procedures0
    ;   indexed_procedures(Procedures0, Procedures),
        Procedures = procedures(Index, _),
        budget(directive_walk, Most),
        new_steps(Most, Steps),
        with_memo(Seen,
                  branch(Goal, Module, walk(File, Index, Seen, Steps), true,
                         Actions, []))
    ).

% Sure is `true` as long as the goal is certain to be reached.
branch(Goal, Module, Walk, Sure) -->
    { copy_term(Goal, Copy) },
    goals([Module:Copy], Walk, Sure).

goals([], _, _) -->
    [].
goals([Qualified|Goals], Walk, Sure) -->
    { unqualified(user, Qualified, Module, Goal) },
    (   { is_goal(Goal) }
    ->  goal(Goal, Module, Goals, Walk, Sure)
    ;   [runs],
        goals(Goals, Walk, maybe)
    ).

goal((First, Second), M, Goals, Walk, Sure) -->
    !,
    goals([M:First, M:Second|Goals], Walk, Sure).
goal(Goal, _, Goals, Walk, Sure) -->
    { evaluated(Goal, Walk) },
    !,
    goals(Goals, Walk, Sure).
goal(Goal, M, Goals, Walk, _) -->
    { wrapped(Goal, Inner) },
    !,
    branches(Inner, M, Walk),
    goals(Goals, Walk, maybe).
goal(Goal, M, Goals, Walk, Sure) -->
    { goal_actions(Goal, M, Actions) },
    !,
    sure(Actions, Sure),
    goals(Goals, Walk, Sure).
goal(Goal, _, Goals, Walk, _) -->
    { Goals \== [],
      solutions(Goal, Goals, Walk, Continuations)
    },
    !,
    [runs],
    continuations(Continuations, Walk).
goal(Goal, _, Goals, Walk, _) -->
    [runs],
    { bodies(Goal, Walk, Bodies) },
    branches(Bodies, user, Walk),
    goals(Goals, Walk, maybe).

sure([], _) -->
    [].
sure([Action|Actions], Sure) -->
    (   { Sure == true ; Action == runs }
    ->  [Action]
    ;   [maybe(Action)]
    ),
    sure(Actions, Sure).

branches([], _, _) -->
    [].
branches([Goal|Goals], Module, Walk) -->
    branch(Goal, Module, Walk, maybe),
    branches(Goals, Module, Walk).

continuations([], _) -->
    [].
continuations([Goals|Continuations], Walk) -->
    goals(Goals, Walk, maybe),
    continuations(Continuations, Walk).

% The goals that Goal may call.
wrapped((If -> Then), [(If, Then)]) :- !.
wrapped((If *-> Then), [(If, Then)]) :- !.
wrapped(Goal, [Left, Right]) :- control(Goal, Left, Right).
wrapped(\+ Goal, [Goal]).
wrapped(once(Goal), [Goal]).
wrapped(ignore(Goal), [Goal]).
wrapped(forall(Generator, Goal), [(Generator, Goal)]).
wrapped(findall(_, Goal, _), [Goal]).
wrapped(catch(Goal, _, Recovery), [Goal, Recovery]).
wrapped(catch_with_backtrace(Goal, _, Recovery), [Goal, Recovery]).
wrapped(call_cleanup(Goal, Cleanup), [Goal, Cleanup]).
wrapped(setup_call_cleanup(Setup, Goal, Cleanup), [Setup, Goal, Cleanup]).
wrapped(initialization(Goal, When), [Goal]) :- When == now.
wrapped(maplist(Closure, List), [(member(X, List), call(Closure, X))]).
wrapped(Call, [Goal]) :-
    compound(Call),
    compound_name_arguments(Call, call, [Closure|Extra]),
    closure_goal(Closure, Extra, Goal).

closure_goal(Closure, Extra, Goal) :-
    nonvar(Closure),
    (   Closure = Module:Inner
    ->  Goal = Module:Extended,
        closure_goal(Inner, Extra, Extended)
    ;   is_goal(Closure),
        extended_goal(Closure, Extra, Goal)
    ).

% These are how a file finds the directories beside it.
evaluated(true, _).
evaluated(X = Y, _) :-
    unify_with_occurs_check(X, Y).
evaluated(prolog_load_context(Key, Value), walk(File, _, _, _)) :-
    is_absolute_file_name(File),
    (   Key == directory
    ->  file_directory_name(File, Value)
    ;   Key == file,
        Value = File
    ).
evaluated(file_directory_name(File, Directory), _) :-
    atom(File),
    file_directory_name(File, Found),
    Directory = Found.
evaluated(atom_concat(A, B, Atom), _) :-
    path_parts([A, B], Atom).
evaluated(atomic_list_concat(Parts, Atom), _) :-
    path_parts(Parts, Atom).
evaluated(directory_file_path(Directory, Name, Path), _) :-
    atom(Name),
    \+ is_absolute_file_name(Name),
    path_parts([Directory, /, Name], Path).

path_parts(Parts, Atom) :-
    is_list(Parts),
    forall(member(Part, Parts), atom(Part)),
    atomic_list_concat(Parts, Joined),
    atom_length(Joined, Length),
    Length =< 4096,
    Atom = Joined.

% Continuations has Goals as each answer of a list or a table leaves them.
solutions(Goal, Goals, Walk, Continuations) :-
    (   Goal = member(X, List)
    ->  is_list(List),
        length(List, Count),
        spend(Walk, Count),
        Answers = List
    ;   goal_rules(Goal, Walk, X, rules(Count, Facts, [])),
        spend(Walk, Count),
        reverse(Facts, Answers)
    ),
    Answers \== [],
    findall(Goals, ( member(Answer, Answers), unify_with_occurs_check(X, Answer) ),
            Continuations).

% The bodies of the clauses that match Goal, unless they have been walked.
bodies(Goal0, Walk, Bodies) :-
    Walk = walk(_, _, Seen, _),
    (   goal_rules(Goal0, Walk, Arguments0, rules(_, _, Reversed)),
        Reversed \== []
    ->  length(Reversed, Count),
        (   spend(Walk, Count)
        ->  Arguments = Arguments0
        ;   true
        ),
        functor(Goal0, Name, Arity, _),
        variant_sha1(Name/Arity-Arguments, Hash),
        (   memo_add(Seen, Hash)
        ->  reverse(Reversed, Rules),
            findall(Body,
                    ( member(Rule, Rules),
                      copy_term(Rule, Head-Body),
                      unify_with_occurs_check(Head, Arguments)
                    ),
                    Bodies)
        ;   Bodies = []
        )
    ;   Bodies = []
    ).

goal_rules(Goal, walk(_, Index, _, _), Arguments, Rules) :-
    functor(Goal, Name, Arity, _),
    get_assoc(Name/Arity, Index, Rules),
    goal_parts(Goal, _, Arguments).

spend(walk(_, _, _, Steps), Count) :-
    afford(Steps, Count).
