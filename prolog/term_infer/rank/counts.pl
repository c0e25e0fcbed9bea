:- module(ti_counts,
          [ counted_lists/4             % +Goals, -Lists, -Lengths, -Kernel
          ]).
:- use_module(library(apply), [convlist/3, foldl/4, foldl/5, include/3, maplist/3]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module(library(pairs), [pairs_keys_values/3]).
:- use_module('../analysis/abstract', [abstract_clause/4]).
:- use_module('../analysis/sizes', [size_goals/4]).

/** <module> Arithmetic on the lengths of lists and text

Where a built-in such as length/2 has tied a length to an integer, what a step
knows of values also bounds lengths. The kernel then works on natural numbers, so
each value is written as the difference of two.
*/

%!  counted_lists(+Goals, -Lists, -Lengths, -Kernel) is det.
%
%   The flat Goals count Lists. Once Lengths are bound to the measures of
%   those, the Kernel goals, and the goals same/2 among them, hold.

counted_lists(Goals, Lists, Lengths, Kernel) :-
    convlist(count, Goals, Pairs),
    pairs_keys_values(Pairs, Lists, Counts),
    include(is_fact, Goals, Facts),
    append(Facts, [answer(counts, Counts)], Body),
    abstract_clause(value, none, clause([], Body), clause([], Abstract)),
    once(append(Known, [answer(_, Values)], Abstract)),
    size_goals(Known, none, none, Signed),
    term_variables(Values-Signed, Variables),
    maplist(halved, Variables, Halves),
    maplist(natural(Halves), Signed, Natural),
    foldl(tied(Halves), Lengths, Values, Kernel, Natural).

count(holds(counts(List, Count)), List-Count).

is_fact(holds(_)).

halved(Variable, Variable-_Negative).

tied(Halves, Length, Value, [same(Length, Expr)|Goals], Goals) :-
    difference(Halves, Value, Expr).

natural(Halves, Goal0, Goal) :-
    (   Goal0 = or(Left0, Right0)
    ->  maplist(natural(Halves), Left0, Left),
        maplist(natural(Halves), Right0, Right),
        Goal = or(Left, Right)
    ;   Goal0 =.. [Relation, Expr0],
        difference(Halves, Expr0, Expr),
        Goal =.. [Relation, Expr]
    ).

difference(Halves, e(Constant, Monomials0), e(Constant, Monomials)) :-
    foldl(both_halves(Halves), Monomials0, Monomials, []).

both_halves(Halves, Monomial) -->
    {   (   var(Monomial)
        ->  K*Variable = 1*Monomial
        ;   K*Variable = Monomial
        ),
        member(Positive-Negative, Halves),
        Positive == Variable,
        !,
        Minus is -K
    },
    [K*Positive, Minus*Negative].
