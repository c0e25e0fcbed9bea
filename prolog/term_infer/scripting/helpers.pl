:- module(ti_helpers,
          [ original_call/4,            % +Key, ?Args, -Original, -OriginalArgs
            original_assertion/4,       % +Abstraction, +Key, +Pos0, -Pos
            original_patterns/3         % +Abstraction, +Patterns0, -Patterns
          ]).
:- use_module(library(apply), [foldl/5, maplist/3, maplist/4]).
:- use_module(library(assoc), [list_to_assoc/2]).
:- use_module(library(lists), [same_length/2]).
:- use_module(library(pairs), [group_pairs_by_key/2]).
:- use_module('../analysis/abstract', [number_variables/1]).
:- use_module('../analysis/abstraction', [abstraction_norm/2]).
:- use_module('../ir/flat', [key_arity/2]).
:- use_module('../analysis/norms', [term_measure/4]).
:- use_module('../base/kernel', [pos/2, pos_exists/3, pos_forall/3]).
:- use_module('../translate/closures', [helper_origin/3, helper_pattern/3]).

/** <module> Helpers, seen as the predicates they were made from

A call that shows a closure goes to a helper, which has other arguments. Users
know only the original, so its assertions must reach the helper, and the
helper's calls must count as its own.
*/

%!  original_call(+Key, ?Args, -Original, -OriginalArgs) is det.
%
%   A call to Key with Args stands for one to Original with OriginalArgs.

original_call(Key, Args, Original, OriginalArgs) :-
    (   helper_origin(Key, Original, _)
    ->  helper_pattern(Key, Patterns, Extra),
        foldl(original_argument, Patterns, OriginalArgs, Args, Extra)
    ;   Original = Key,
        key_arity(Key, Arity),
        length(Args, Arity),
        OriginalArgs = Args
    ).

original_argument(kept, Arg, [Arg|Args], Args).
original_argument(fixed(Closure), Closure, Args, Args).

% Each of Needs is the variables that make an argument of the original rigid.
original_needs(Abstraction, Key, Args, Original, Needs) :-
    original_call(Key, Args, Original, OriginalArgs),
    abstraction_norm(Abstraction, Norm),
    maplist(term_measure(Norm, whole), OriginalArgs, Exprs),
    maplist(term_variables, Exprs, Needs).

%!  original_assertion(+Abstraction, +Key, +Pos0, -Pos) is det.
%
%   A call to Key that meets Pos stands for one that meets Pos0.

original_assertion(Abstraction, Key, Pos0, Pos) :-
    original_needs(Abstraction, Key, Args, _, Needs),
    number_variables(Args-Needs),
    pos_forall(apply(Pos0, Needs), Args, Pos).

%!  original_patterns(+Abstraction, +Patterns0, -Patterns) is det.
%
%   Patterns is an assoc for the list Patterns0 of Key-Pos, without helpers.

original_patterns(Abstraction, Patterns0, Patterns) :-
    maplist(original_pattern(Abstraction), Patterns0, Pairs),
    keysort(Pairs, Sorted),
    group_pairs_by_key(Sorted, Groups),
    maplist(disjunction, Groups, Joined),
    list_to_assoc(Joined, Patterns).

original_pattern(Abstraction, Key-Pos0, Original-Pos) :-
    (   helper_origin(Key, _, _)
    ->  original_needs(Abstraction, Key, Args, Original, Needs),
        same_length(Needs, Formals),
        number_variables(Args-Needs-Formals),
        maplist(equation, Formals, Needs, Equations),
        pos_exists(and([Pos0|Equations]), Formals, Pos)
    ;   Original-Pos = Key-Pos0
    ).

equation(Formal, Need, iff(Formal, and(Need))).

disjunction(Key-Patterns, Key-Pos) :-
    pos(or(Patterns), Pos).
