:- module(ti_refine_ranking,
          [ ranked_steps/5,             % +Residual, +Gauge, +Steps, -Left, -Reasons
            closed_steps/4              % +Residual, +Gauge, +Steps, -Reasons
          ]).
:- use_module(library(apply), [foldl/4, include/3, maplist/3]).
:- use_module(library(lists), [member/2, nth0/3]).
:- use_module(library(ordsets), [ord_memberchk/2]).
:- use_module(library(pairs), [pairs_keys_values/3]).
:- use_module('../base/budgets', [budget/2]).
:- use_module('../analysis/linear_expressions', [expr_term/3]).
:- use_module('../analysis/sizes', [abstraction_domain/2]).
:- use_module('../base/kernel', [binary_clauses/5, decreasing_sets/6, ranking/6]).
:- use_module(level_mapping,
              [ at_positions/3, gauge_abstraction/2, gauge_name/2,
                gauge_positions/3, gauge_steps/5
              ]).
:- use_module('../specialise/residual', [residual_node/4, residual_spend/2]).

/** <module> Measures that fall along steps, under one gauge */

%!  ranked_steps(+Residual, +Gauge, +Steps, -Left, -Reasons) is semidet.
%
%   An infinite path along Steps ends up taking only those Left, which are
%   fewer.

ranked_steps(Residual, Gauge, Steps, Left, Reasons) :-
    kernel_steps(Residual, Gauge, Steps, Nodes, Arities, Kernel),
    gauge_abstraction(Gauge, Abstraction),
    abstraction_domain(Abstraction, Domain),
    budget(refinement, Budget),
    ranking(Domain, Arities, Kernel, Budget, Rankings, Remaining),
    include(tagged(Remaining), Steps, Left),
    Left \== Steps,
    findall(Reason,
            (   member(ranking(Functions, Tags), Rankings),
                member(P-e(_, Monomials), Functions),
                nth0(P, Nodes, Node),
                findall(Site,
                        (   member(step(Tag, Node, _, _, _, _, Site), Steps),
                            memberchk(Tag, Tags)
                        ),
                        Sites),
                Sites \== [],
                reason(Residual, Gauge, Node, Monomials, Sites, Reason)
            ),
            Reasons).

tagged(Tags, Step) :-
    arg(1, Step, Tag),
    ord_memberchk(Tag, Tags).

kernel_steps(Residual, Gauge, Steps, Nodes, Arities, Kernel) :-
    length(Steps, Count),
    Cost is 10 + Count * (10 + Count // 4),
    residual_spend(Residual, Cost),
    gauge_steps(Gauge, Steps, Nodes, Arities, Kernel).

%!  closed_steps(+Residual, +Gauge, +Steps, -Reasons) is semidet.
%
%   No path along Steps is infinite, by the paper's test of each binary clause.

closed_steps(Residual, Gauge, Steps, Reasons) :-
    kernel_steps(Residual, Gauge, Steps, Nodes, Arities, Kernel),
    budget(refinement, Budget),
    binary_clauses(Arities, Kernel, Budget, Loops, _),
    decreasing_sets(svg, Arities, Loops, Budget, Sets, _),
    \+ memberchk([], Sets),
    pairs_keys_values(Pairs, Loops, Sets),
    foldl(loop_reason(Residual, Gauge, Steps, Nodes), Pairs, Reasons, []).

loop_reason(Residual, Gauge, Steps, Nodes, loop(P, _, Tags)-[Set|_]) -->
    (   { nth0(P, Nodes, Node),
          maplist(monomial, Set, Monomials),
          findall(Site,
                  (   member(Tag, Tags),
                      memberchk(step(Tag, _, _, _, _, _, Site), Steps)
                  ),
                  Sites),
          reason(Residual, Gauge, Node, Monomials, Sites, Reason)
        }
    ->  [Reason]
    ;   []
    ).

monomial(Position-Coefficient, Coefficient*Position).

reason(Residual, Gauge, Node, Monomials, Sites,
       decreases(Key, Sorted, Name, measure(Head, Expression))) :-
    Monomials \== [],
    residual_node(Residual, Node, Key, Pattern),
    copy_term(Pattern, pattern(Terms, _)),
    term_variables(Terms, Params),
    gauge_positions(Gauge, Node, Positions),
    at_positions(Positions, Params, Shown),
    lowest_terms(Monomials, Reduced),
    expr_term(Shown, e(0, Reduced), Expression),
    Head =.. [call|Terms],
    gauge_name(Gauge, Name),
    sort(Sites, Sorted).

lowest_terms(Monomials, Reduced) :-
    foldl(common_factor, Monomials, 0, Factor),
    maplist(divided(Factor), Monomials, Reduced).

common_factor(Monomial, Factor0, Factor) :-
    (   Monomial = K*_
    ->  Factor is gcd(Factor0, K)
    ;   Factor = 1
    ).

divided(Factor, Monomial, Reduced) :-
    (   Monomial = K*V
    ->  Quotient is K // Factor,
        Reduced = Quotient*V
    ;   Reduced = Monomial
    ).
