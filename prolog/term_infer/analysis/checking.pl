:- module(ti_checking,
          [ call_patterns/5,            % +Abstraction, +Key, +Entry, -Patterns, -Met
            site_patterns/4,            % +Abstraction, +Key, +Entry, -Calls
            mode_checks/3               % +Abstraction, +Key, +Positions
          ]).
:- use_module(library(apply), [foldl/4, maplist/4]).
:- use_module(library(assoc),
              [assoc_to_list/2, get_assoc/3, list_to_assoc/2, put_assoc/4]).
:- use_module(library(lists), [member/2, nth0/3]).
:- use_module(library(ordsets), [ord_add_element/3, ord_subset/2]).
:- use_module('../base/kernel',
              [ decreasing/4, pos/2, pos_consequences/2, pos_entails/2,
                pos_exists/3, pos_minimal_models/4, pos_weakened/3
              ]).
:- use_module(abstraction, [abstraction_setting/2]).
:- use_module(assertions, [termination_condition/3]).
:- use_module(bounds,
              [ new_budget/1, or_too_large/2, spend_nodes/2, spend_update/2,
                widen_budget/2, within_budget/1
              ]).
:- use_module('../base/budgets', [budget/2]).
:- use_module('../ir/flat', [key_arity/2]).
:- use_module(groundness, [boolean_clauses/3, goal_success/3]).
:- use_module(loops, [predicate_loops/3]).

/** <module> Termination checking: the paper's section 4.1

The call patterns of a predicate are kept as one disjunction. That loses
nothing, since CHK is given each of its minimal models in turn. Past the
budget, a pattern says only which arguments are instantiated in every call.
*/

%!  mode_checks(+Abstraction, +Key, +Positions) is semidet.
%
%   The paper's termination condition holds for the calls to Key that are
%   instantiated at Positions. Only what they reach is analysed. Past the budget
%   inference has a say too, so that what it finds is never rejected here.

mode_checks(Abstraction, Key, Positions) :-
    or_too_large(checked(Abstraction, Key, Positions, Answer), Answer = unsure),
    (   Answer == unsure
    ->  termination_condition(Abstraction, Key, Condition),
        or_too_large(pos_entails(and(Positions), Condition), fail)
    ;   Answer == yes
    ).

checked(Abstraction, Key, Positions, Answer) :-
    bounded(patterns(Key, and(Positions), Patterns, Met), Abstraction, Precision),
    (   Met == true,
        forall(member(Callee-Pattern, Patterns),
               pattern_terminates(Abstraction, Callee, Pattern))
    ->  Answer = yes
    ;   Precision == exact
    ->  Answer = no
    ;   Answer = unsure
    ).

:- meta_predicate bounded(1, +, -).

bounded(Goal, Abstraction, Precision) :-
    new_budget(Budget),
    (   within_budget(or_too_large(call(Goal, walk(Abstraction, Budget)), fail))
    ->  Precision = exact
    ;   call(Goal, walk(Abstraction, plain)),
        Precision = plain
    ).

% Pos is Formula, or what is kept of it.
kept(walk(_, Budget), Formula, Pos) :-
    (   Budget == plain
    ->  pos_weakened(Formula, 0, Pos)
    ;   pos(Formula, Pos),
        spend_nodes(Budget, Pos)
    ).

%   pattern_terminates(+Abstraction, +Key, +Pattern) is semidet.
%
%   For each binary clause of Key, and each way to satisfy Pattern, some
%   instantiated set of arguments is decreasing. If there are too many ways,
%   only the arguments that they share count.

pattern_terminates(Abstraction, Key, Pattern) :-
    predicate_loops(Abstraction, Key, Loops),
    (   Loops == []
    ->  true
    ;   budget(listed_modes, Most),
        (   pos_minimal_models(Pattern, Most, Models, true)
        ->  true
        ;   pos_consequences(Pattern, Always),
            Models = [Always]
        ),
        abstraction_setting(Abstraction, chk(Chk)),
        key_arity(Key, Arity),
        forall(( member(Instantiated, Models), member(loop(Loop, _), Loops) ),
               chk(Chk, Arity, Loop, Instantiated))
    ).

% Simple CHK tries each argument alone, as simple INF does, and then their sum.
chk(svg, Arity, Loop, Instantiated) :-
    decreasing(svg, Arity, Loop, Instantiated).
chk(simple, Arity, Loop, Instantiated) :-
    (   member(Position, Instantiated),
        decreasing(simple, Arity, Loop, [Position])
    ->  true
    ;   decreasing(simple, Arity, Loop, Instantiated)
    ).

%!  call_patterns(+Abstraction, +Key, +Entry, -Patterns, -Met) is det.
%
%   Patterns is a list of Callee-Pos that describes the calls made from a
%   call to Key as the formula Entry describes. Met is `true` if every
%   requires/1 goal that is reached is met, else `false`.

call_patterns(Abstraction, Key, Entry, Patterns, Met) :-
    bounded(patterns(Key, Entry, Patterns, Met), Abstraction, _).

patterns(Key, Entry, Patterns, Met, Walk) :-
    pos(Entry, Pos),
    list_to_assoc([Key-Pos], Table0),
    propagate(Walk, calls(Table0, [Key], true), Table, Met),
    assoc_to_list(Table, Patterns).

propagate(Walk, calls(Table0, Work0, Met0), Table, Met) :-
    (   Work0 = [Key|Work]
    ->  get_assoc(Key, Table0, Pattern),
        key_calls(Walk, Key, Pattern, calls(Table0, Work, Met0), Calls),
        propagate(Walk, Calls, Table, Met)
    ;   Table = Table0,
        Met = Met0
    ).

%!  site_patterns(+Abstraction, +Key, +Entry, -Calls) is det.
%
%   Calls has call(Callee, Pos, Site) for each call that the clauses of Key
%   can reach from Entry.

site_patterns(Abstraction, Key, Entry, Calls) :-
    pos(Entry, Pattern),
    bounded(sites(Key, Pattern, Found), Abstraction, _),
    sort(3, @=<, Found, Calls).

sites(Key, Pattern, Found, Walk) :-
    key_calls(Walk, Key, Pattern, sites(Found), sites([])).

key_calls(Walk, Key, Pattern, Calls0, Calls) :-
    Walk = walk(Abstraction, _),
    boolean_clauses(Abstraction, Key, Clauses),
    foldl(clause_calls(Walk, Pattern), Clauses, Calls0, Calls).

clause_calls(Walk, Pattern, clause(Head, Goals), Calls0, Calls) :-
    (   has_demand(Goals)
    ->  findall([V], member(V, Head), Args),
        kept(Walk, apply(Pattern, Args), Before),
        goals_calls(Goals, Walk, Before, _, Calls0, Calls)
    ;   Calls = Calls0
    ).

has_demand(Goals) :-
    member(Goal, Goals),
    (   Goal = call(_, _, _)
    ;   Goal = requires(_)
    ;   Goal = or(_, _)
    ),
    !.

goals_calls([], _, State, State) --> [].
goals_calls([Goal|Goals], Walk, Before, After) -->
    (   { pos(false, Before) }
    ->  { After = Before }
    ;   { Goal = or(Left, Right) }
    ->  goals_calls(Left, Walk, Before, AfterLeft),
        goals_calls(Right, Walk, Before, AfterRight),
        { kept(Walk, or([AfterLeft, AfterRight]), Between) },
        goals_calls(Goals, Walk, Between, After)
    ;   goal_call(Goal, Walk, Before),
        { Walk = walk(Abstraction, _),
          goal_success(Abstraction, Goal, Success),
          kept(Walk, and([Before, Success]), Between)
        },
        goals_calls(Goals, Walk, Between, After)
    ).

goal_call(Goal, Walk, State, sites(Calls0), sites(Calls)) :-
    !,
    (   Goal = call(Key, Args, Formals-Site)
    ->  projection(Walk, State, Args, Formals, Pattern),
        Calls0 = [call(Key, Pattern, Site)|Calls]
    ;   Calls0 = Calls
    ).
goal_call(call(Key, Args, Formals-_), Walk, State, calls(Table0, Work0, Met),
          calls(Table, Work, Met)) :-
    !,
    projection(Walk, State, Args, Formals, Pattern),
    (   get_assoc(Key, Table0, Old)
    ->  kept(Walk, or([Old, Pattern]), New)
    ;   Old = none,
        New = Pattern
    ),
    (   New == Old
    ->  Table = Table0,
        Work = Work0
    ;   changed(Walk, Old, New),
        put_assoc(Key, Table0, New, Table),
        ord_add_element(Work0, Key, Work)
    ).
goal_call(requires(Formula), _, State, calls(Table, Work, _),
          calls(Table, Work, false)) :-
    \+ pos_entails(State, Formula),
    !.
goal_call(_, _, _, Calls, Calls).

changed(walk(_, Budget), Old, New) :-
    (   Budget == plain
    ->  true
    ;   Old == none
    ->  widen_budget(Budget, 1)
    ;   spend_update(Budget, New)
    ).

projection(walk(_, Budget), State, Args, Formals, Pattern) :-
    (   Budget == plain
    ->  pos_consequences(State, Ground),
        findall(I, ( nth0(I, Args, Arg), sort(Arg, Needed), ord_subset(Needed, Ground) ),
                Positions),
        pos(and(Positions), Pattern)
    ;   maplist(argument_equation, Formals, Args, Equations),
        pos_exists(and([State|Equations]), Formals, Pattern),
        spend_nodes(Budget, Pattern)
    ).

argument_equation(V, Arg, iff(V, and(Arg))).
