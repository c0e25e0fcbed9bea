:- module(ti_reasons,
          [ mode_reasons/4,             % +Abstraction, +Key, +Positions, -Reasons
            merged_reasons/2            % +Reasons0, -Reasons
          ]).
:- use_module(library(apply), [foldl/4, maplist/3]).
:- use_module(library(lists), [append/2, list_to_set/2, member/2]).
:- use_module(library(ordsets), [ord_subset/2]).
:- use_module(library(pairs), [pairs_keys/2, pairs_keys_values/3]).
:- use_module('../base/kernel', [pos_minimal_models/4]).
:- use_module(abstraction, [abstraction_norm/2, abstraction_setting/2]).
:- use_module(assertions, [loops_decreasing_sets/3]).
:- use_module(checking, [call_patterns/5]).
:- use_module(bounds, [or_too_large/2]).
:- use_module(linear_expressions, [expr_term/3]).
:- use_module(loops, [predicate_loops/3]).

/** <module> What decreases, in a proof by the paper's method

A reason is decreases(Key, Sites, Norm, measure(Head, Expression)).
*/

%!  mode_reasons(+Abstraction, +Key, +Positions, -Reasons) is det.
%
%   Reasons cover the loops reached by a call that is known to terminate.

mode_reasons(Abstraction, Key, Positions, Reasons) :-
    or_too_large(call_patterns(Abstraction, Key, and(Positions), Patterns, _),
                 Patterns = []),
    foldl(pair_reasons(Abstraction), Patterns, Reasons, []).

pair_reasons(Abstraction, Key-Pattern) -->
    pattern_reasons(Abstraction, Key, Pattern).

%!  pattern_reasons(+Abstraction, +Key, +Pattern)// is det.
%
%   A reason for each loop of Key that has a decreasing set within Pattern.

pattern_reasons(Abstraction, Key, Pattern, Reasons, Rest) :-
    predicate_loops(Abstraction, Key, Loops),
    loops_decreasing_sets(Abstraction, Key, SetsPerLoop),
    pairs_keys_values(Pairs, Loops, SetsPerLoop),
    pos_minimal_models(Pattern, 8, Models, _),
    norm_name(Abstraction, Norm),
    findall(decreases(Key, Sites, Norm, Measure),
            (   member(Model, Models),
                member(loop(_, Sites)-Sets, Pairs),
                once(( member(Set, Sets),
                       pairs_keys(Set, Positions),
                       ord_subset(Positions, Model)
                     )),
                Set \== [],
                maplist(monomial, Set, Monomials),
                measure_term(Key, e(0, Monomials), Measure)
            ),
            Reasons, Rest).

monomial(Position-Coefficient, Coefficient*Position).

norm_name(Abstraction, Name) :-
    abstraction_norm(Abstraction, Norm),
    (   atom(Norm)
    ->  Name = Norm
    ;   abstraction_setting(Abstraction, norm(Name))
    ).

%!  measure_term(+Key, +Expr, -Measure) is det.
%
%   Measure is measure(Head, Expression) for Expr over the positions of Key.
%   Only the arguments of Head mean anything.

measure_term(_:_/Arity, Expr, measure(Head, Expression)) :-
    length(Args, Arity),
    Head =.. [call|Args],
    expr_term(Args, Expr, Expression).

%!  merged_reasons(+Reasons0, -Reasons) is det.
%
%   Reasons has each measure once, with all its sites.

merged_reasons(Reasons0, Reasons) :-
    maplist(without_sites, Reasons0, Keys0),
    list_to_set(Keys0, Keys),
    pairs_keys_values(Pairs, Keys0, Reasons0),
    maplist(merged(Pairs), Keys, Reasons).

without_sites(Reason, Key) :-
    (   Reason = decreases(Predicate, _, Norm, Measure)
    ->  variant_sha1(Predicate-Norm-Measure, Key)
    ;   Key = Reason
    ).

merged(Pairs, Key, Reason) :-
    memberchk(Key-First, Pairs),
    (   First = decreases(Predicate, _, Norm, Measure)
    ->  findall(Sites, member(Key-decreases(_, Sites, _, _), Pairs), Lists),
        append(Lists, All),
        sort(All, Merged),
        Reason = decreases(Predicate, Merged, Norm, Measure)
    ;   Reason = First
    ).
