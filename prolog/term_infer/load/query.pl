:- module(ti_query,
          [ query_items/5               % +Asked, +Settings, +Items0, -Items, -Query
          ]).
:- use_module(library(error), [must_be/2, type_error/2]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module(library(option), [option/3]).
:- use_module('../read/goals', [invalid_goal/2]).
:- use_module('../read/limits', [exceeded_limit/2, refuse/2]).
:- use_module('../read/listing', [terms_listing/4]).
:- use_module('../read/positions', [argument_position/3, pair_position/4]).
:- use_module('../read/reader',
              [ declare_operator/2, dialect_flags/2, next_term/4,
                set_syntax_flag/2, with_input/3, with_syntax/2
              ]).
:- use_module(compiler/dicts, [functional_notation/1]).
:- use_module(compiler/rules, [term_rule/6]).

/** <module> A user's goal, as one more clause of the program

The goal `p(X), q(X, Y)` becomes `'$query'(X, Y) :- p(X), q(X, Y)`, in a text
of its own that is known as `goal`.
*/

%!  query_items(+Asked, +Settings, +Items0, -Items, -Query) is det.
%
%   Items are Items0 and the clause for Asked, which is goal(Goal) or
%   goal_text(Text). Query is query(Key, Variables, Goal, Names), with a copy
%   of the goal. Text is read with the operators of the source and the flags
%   of the top level. The setting goal_names(Names) names the variables of Goal.
%
%   @error error(syntax_error(What), goal(Text)), or a type error.

query_items(Asked, Settings, Items0, Items, query(Key, Variables, Goal, Names)) :-
    option(dialect(Dialect), Settings, swi),
    read_goal(Asked, Settings, Items0, Text, Read),
    Read = term(Goal, Position, Names, _),
    must_be_goal(Goal),
    Items0 = [text(File, _)|_],
    (   memberchk(module(Module, File), Items0)
    ->  true
    ;   Module = user
    ),
    term_variables(Goal, Variables),
    Head =.. ['$query'|Variables],
    pair_position(Position, Position, Position, Whole),
    (   Dialect == swi,
        functional_notation(Goal)
    ->  Dots = true
    ;   Dots = false
    ),
    term_rule((Head :- Goal), Whole, Names, context(goal, Module, Dots), [], Result),
    (   Result = Key-Rule0
    ->  copy_term(Rule0, Rule),
        append(Items0, [text(goal, Text), rule(Key, generated, Rule)], Items)
    ;   refuse(arity, goal)
    ).

read_goal(goal(Goal), Settings, _, Text, Read) :-
    must_be(acyclic, Goal),
    must_be_goal(Goal),
    option(goal_names(Names), Settings, []),
    terms_listing([Goal], Names, Text, [Read]).
read_goal(goal_text(Given), Settings, Items, Text, Read) :-
    option(dialect(Dialect), Settings, swi),
    with_syntax(Syntax,
                ( goal_syntax(Syntax, Dialect, Items),
                  (   member(End, ["", "\n."]),
                      string_concat(Given, End, Text),
                      with_input(Text, Input, only_term(Input, Syntax, Dialect, Read)),
                      Read \= problem(syntax_error(end_of_file), _)
                  ->  true
                  ;   Read = problem(syntax_error(end_of_file), _)
                  )
                )),
    (   Read = problem(Formal, _)
    ->  throw(error(Formal, goal(Given)))
    ;   true
    ).

goal_syntax(Syntax, Dialect, Items) :-
    memberchk(operators(Operators), Items),
    memberchk(top_level(_, Set), Items),
    dialect_flags(Dialect, Defaults),
    forall(member(Operator, [op(1, fx, $)|Operators]),
           catch(declare_operator(Syntax, Operator), error(_, _), true)),
    forall(( ( member(Flag, Defaults) ; member(Flag, Set) ),
             ground(Flag)
           ),
           set_syntax_flag(Syntax, Flag)).

% A goal may be pasted with the prompt before it.
only_term(Input, Syntax, Dialect, Read) :-
    next_term(Input, Syntax, Dialect, First),
    (   First == end
    ->  Read = problem(syntax_error(end_of_file), 0)
    ;   First = term(Term, Position, Names, [])
    ->  next_term(Input, Syntax, Dialect, Second),
        (   Second == end
        ->  (   subsumes_term((?- _), Term)
            ->  Term = (?- Goal),
                argument_position(1, Position, GoalPosition),
                Read = term(Goal, GoalPosition, Names, [])
            ;   Read = First
            )
        ;   Read = problem(syntax_error(end_of_clause_expected), 0)
        )
    ;   First = term(_, _, _, _)
    ->  Read = problem(syntax_error(quasi_quotation), 0)
    ;   Read = First
    ).

must_be_goal(Goal) :-
    must_be(callable, Goal),
    (   invalid_goal(Goal, Culprit)
    ->  type_error(callable, Culprit)
    ;   exceeded_limit(Goal, limit(Name, _))
    ->  refuse(Name, goal)
    ;   true
    ).
