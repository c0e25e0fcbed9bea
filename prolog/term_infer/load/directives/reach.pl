:- module(ti_reach,
          [ items_procedures/2,         % +Items, -Procedures
            reached_goals/3,            % +Procedures, +Bodies, -Goals
            written_goals/3,            % +Procedures, +Bodies, -Goals
            own_clauses/3,              % +Procedures, +Indicator, -Clauses
            library_file/3,             % +Procedures, +Indicator, -File
            load_time_goal/3            % +Item, -Goal, -Site
          ]).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(assoc), [get_assoc/3, ord_list_to_assoc/2]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module(library(pairs), [group_pairs_by_key/2]).
:- use_module('../../base/memo', [memo_add/2, memoised/4, with_memo/2]).
:- use_module('../../read/goals',
              [control/3, extended_goal/3, is_goal/1, subterm/2, unqualified/4]).
:- use_module('../compiler/dcg', [dcg_body/6]).
:- use_module('../libraries',
              [autoloadable/2, library_meta_predicate/3, system_head/2]).

/** <module> Every goal that some code may call

Calls are followed by name and arity, whatever their modules and arguments,
through the clauses at hand and the goal arguments of built-ins and library
predicates. Once a variable is called, any term of those clauses may be.
*/

%!  load_time_goal(+Item, -Goal, -Site) is semidet.
%
%   Goal may run while files are loaded, because of Item: a directive, a condition,
%   or a clause of an expansion hook. An initialization goal has an item of its
%   own, at the point where it runs.

load_time_goal(goal(_, Goal, Site), Goal, Site) :-
    \+ ( nonvar(Goal),
         ( Goal = initialization(_) ; Goal = initialization(_, When), When \== now )
       ).
load_time_goal(condition(Goal, Site), Goal, Site).
load_time_goal(rule(_:Name/_, _, rule(_, Body, _, _, origin(Site, _, _), _)),
               Body, Site) :-
    ( Name == term_expansion ; Name == goal_expansion ),
    !.

%!  items_procedures(+Items, -Procedures) is det.
%
%   Procedures are the rules and the imports from libraries among Items.

items_procedures(Items, procedures(Rules, Libraries)) :-
    rule_pairs(Items, RulePairs),
    indexed(RulePairs, Rules),
    findall(Indicator-File,
            ( member(imports(_, Pairs, library(_, File), _), Items),
              member(Indicator-_, Pairs)
            ),
            Imports),
    indexed(Imports, Libraries).

rule_pairs([], []).
rule_pairs([Item|Items], Pairs0) :-
    (   Item = rule(_:Indicator, _, rule(Arguments, Body, _, _, _, _))
    ->  Pairs0 = [Indicator-(Arguments-Body)|Pairs]
    ;   Pairs0 = Pairs
    ),
    rule_pairs(Items, Pairs).

indexed(Pairs, Index) :-
    keysort(Pairs, Sorted),
    group_pairs_by_key(Sorted, Groups),
    ord_list_to_assoc(Groups, Index).

%!  own_clauses(+Procedures, +Indicator, -Clauses) is semidet.
%
%   Clauses has Arguments-Body for each rule of Name/Arity.

own_clauses(procedures(Rules, _), Indicator, Clauses) :-
    get_assoc(Indicator, Rules, Clauses).

%!  library_file(+Procedures, +Indicator, -File) is semidet.
%
%   A call of Name/Arity may reach the library File.

library_file(procedures(_, Libraries), Indicator, File) :-
    (   get_assoc(Indicator, Libraries, [Imported|_])
    ->  File = Imported
    ;   \+ system_head(Indicator, _),
        autoloadable(Indicator, File)
    ).

%!  reached_goals(+Procedures, +Bodies, -Goals) is det.
%
%   Goals are the unqualified goals that Bodies may call, at most as
%   instantiated. '$variable'(Clause) stands for a variable goal in Clause.

reached_goals(Procedures, Bodies, Goals) :-
    written_goals(Procedures, Bodies, Written),
    (   memberchk('$variable'(_), Written)
    ->  reached(data, Procedures, Bodies, Goals)
    ;   Goals = Written
    ).

%!  written_goals(+Procedures, +Bodies, -Goals) is det.
%
%   As reached_goals/3, without what a variable goal may be.

written_goals(Procedures, Bodies, Goals) :-
    reached(written, Procedures, Bodies, Goals).

reached(Extent, Procedures, Bodies, Goals) :-
    maplist(headless, Bodies, Clauses),
    with_memo(Seen, visit(Clauses, Extent, Procedures, Seen, Goals)).

headless(Body, []-Body).

visit([], _, _, _, []).
visit([Clause|Clauses], Extent, Procedures, Seen, Goals0) :-
    findall(Goal, clause_goal(Extent, Clause, Procedures, Seen, Goal), Called),
    append(Called, Goals, Goals0),
    callees(Called, Procedures, Seen, Agenda, Clauses),
    visit(Agenda, Extent, Procedures, Seen, Goals).

callees([], _, _, Agenda, Agenda).
callees([Goal|Goals], Procedures, Seen, Agenda0, Agenda) :-
    functor(Goal, Name, Arity, _),
    (   own_clauses(Procedures, Name/Arity, Clauses),
        memo_add(Seen, Name/Arity)
    ->  append(Clauses, Agenda1, Agenda0)
    ;   Agenda1 = Agenda0
    ),
    callees(Goals, Procedures, Seen, Agenda1, Agenda).

clause_goal(_, _-Body, Procedures, _, Goal) :-
    Body \== true,
    called(Body, 0, Procedures, Found),
    (   Found == '$variable'
    ->  Goal = '$variable'(Body)
    ;   Goal = Found
    ).
clause_goal(data, Arguments-Body, Procedures, Seen, Goal) :-
    (   member(Data, Arguments)
    ;   called(Body, 0, Procedures, Leaf),
        compound(Leaf),
        arg(_, Leaf, Data)
    ),
    subterm(Data, Term),
    is_goal(Term),
    Term \= [_|_],
    functor(Term, Name, Given, _),
    remembered_arities(Name, Given, Procedures, Seen, Arities),
    member(Arity, Arities),
    Count is Arity - Given,
    length(Extra, Count),
    extended_goal(Term, Extra, Goal).

remembered_arities(Name, Given, Procedures, Seen, Arities) :-
    memoised(Seen, arities(Name, Given), Arities,
             findall(Arity, callable_arity(Name, Given, Procedures, Arity), Arities)).

% call/8 adds at most seven arguments.
callable_arity(Name, Given, Procedures, Arity) :-
    Most is Given + 7,
    between(Given, Most, Arity),
    once((   own_clauses(Procedures, Name/Arity, _)
         ;   system_head(Name/Arity, _)
         ;   library_file(Procedures, Name/Arity, _)
         )).

% Goal is called by Closure with Count more arguments.
called(Qualified, Count, Procedures, Goal) :-
    unqualified(_, Qualified, _, Closure),
    (   var(Closure)
    ->  Goal = '$variable'
    ;   Closure = _:Inner
    ->  called(Inner, Count, Procedures, Goal)
    ;   is_goal(Closure),
        length(Extra, Count),
        extended_goal(Closure, Extra, Whole),
        (   control(Whole, Left, Right)
        ->  member(Part, [Left, Right]),
            called(Part, 0, Procedures, Goal)
        ;   (   Goal = Whole
            ;   goal_argument(Whole, Procedures, Argument, More),
                called(Argument, More, Procedures, Goal)
            )
        )
    ).

goal_argument(Goal, Procedures, Argument, Count) :-
    compound(Goal),
    compound_name_arguments(Goal, Name, Arguments),
    (   Name == call
    ->  Arguments = [Argument|Extra],
        length(Extra, Count)
    ;   Name == (>>)
    ->  Arguments = [_, Argument|Extra],
        length(Extra, Most),
        between(0, Most, Count)
    ;   Name-Arguments = (^)-[_, Argument]
    ->  Count = 0
    ;   Name-Arguments = apply-[Argument, _]
    ->  between(0, 7, Count)
    ;   length(Arguments, Arity),
        meta_declaration(Name/Arity, Procedures, Declaration),
        arg(N, Declaration, Mode),
        arg(N, Goal, Given),
        mode_argument(Mode, Given, Argument, Count)
    ).

mode_argument(Count, Closure, Closure, Count) :-
    integer(Count).
mode_argument(^, Goal, Goal, 0).
mode_argument(//, Grammar, Goal, 0) :-
    (   nonvar(Grammar)
    ->  dcg_body(Grammar, none, _, _, Goal, _)
    ;   true
    ).

meta_declaration(Indicator, Procedures, Declaration) :-
    (   system_head(Indicator, Head)
    ->  predicate_property(system:Head, meta_predicate(Declaration))
    ;   library_file(Procedures, Indicator, File),
        library_meta_predicate(File, Indicator, Declaration)
    ).
