:- module(ti_ranking,
          [ ranked_steps/5,             % +Residual, +Mapping, +Steps, -Left, -Reasons
            can_afford_ranking/2,       % +Residual, +Steps
            closed_steps/4              % +Residual, +Mapping, +Steps, -Reasons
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
              [ at_positions/3, mapping_abstraction/2, mapping_name/2,
                mapping_positions/3, mapping_steps/5
              ]).
:- use_module('../specialise/context', [add_note/2]).
:- use_module('../specialise/residual',
              [residual_context/2, residual_node/4, residual_spend/2]).
:- use_module('../specialise/step', [step_fact/2, step_from/2, step_site/2, step_tag/2]).

/** <module> Measures that fall along steps, under one level mapping */

%!  ranked_steps(+Residual, +Mapping, +Steps, -Left, -Reasons) is semidet.
%
%   An infinite path along Steps ends up taking only those Left, which are
%   fewer.

ranked_steps(Residual, Mapping, Steps, Left, Reasons) :-
    kernel_steps(Residual, Mapping, Steps, Nodes, Arities, Kernel),
    mapping_abstraction(Mapping, Abstraction),
    abstraction_domain(Abstraction, Domain),
    budget(refinement, Budget),
    ranking(Domain, Arities, Kernel, Budget, Rankings, Remaining),
    include(tagged(Remaining), Steps, Left),
    Left \== Steps,
    note_values(Residual, Mapping, Steps),
    findall(Reason,
            (   member(ranking(Functions, Tags), Rankings),
                member(P-e(_, Monomials), Functions),
                nth0(P, Nodes, Node),
                findall(Site,
                        (   tagged_site(Steps, Tags, Step, Site),
                            step_from(Step, Node)
                        ),
                        Sites),
                Sites \== [],
                reason(Residual, Mapping, Node, Monomials, Sites, Reason)
            ),
            Reasons).

tagged(Tags, Step) :-
    step_tag(Step, Tag),
    ord_memberchk(Tag, Tags).

tagged_site(Steps, Tags, Step, Site) :-
    member(Step, Steps),
    step_tag(Step, Tag),
    memberchk(Tag, Tags),
    step_site(Step, Site).

% The proof may rest on values under that norm, or where they count a list.
note_values(Residual, Mapping, Steps) :-
    (   (   mapping_name(Mapping, value)
        ;   member(Step, Steps),
            step_fact(Step, counts(_, _))
        )
    ->  residual_context(Residual, Context),
        add_note(Context, integers)
    ;   true
    ).

kernel_steps(Residual, Mapping, Steps, Nodes, Arities, Kernel) :-
    ranking_cost(Steps, Cost),
    residual_spend(Residual, Cost),
    mapping_steps(Mapping, Steps, Nodes, Arities, Kernel).

ranking_cost(Steps, Cost) :-
    length(Steps, Count),
    Cost is 10 + Count * (10 + Count // 4).

%!  can_afford_ranking(+Residual, +Steps) is det.
%
%   Give up now if the budget will not last for one search for a measure.

can_afford_ranking(Residual, Steps) :-
    ranking_cost(Steps, Cost),
    residual_spend(Residual, Cost),
    residual_spend(Residual, -Cost).

%!  closed_steps(+Residual, +Mapping, +Steps, -Reasons) is semidet.
%
%   No path along Steps is infinite, by the paper's test of each binary clause.

closed_steps(Residual, Mapping, Steps, Reasons) :-
    kernel_steps(Residual, Mapping, Steps, Nodes, Arities, Kernel),
    budget(refinement, Budget),
    binary_clauses(Arities, Kernel, Budget, Loops, _),
    decreasing_sets(svg, Arities, Loops, Budget, Sets, _),
    \+ memberchk([], Sets),
    note_values(Residual, Mapping, Steps),
    pairs_keys_values(Pairs, Loops, Sets),
    foldl(loop_reason(Residual, Mapping, Steps, Nodes), Pairs, Reasons, []).

loop_reason(Residual, Mapping, Steps, Nodes, loop(P, _, Tags)-[Set|_]) -->
    (   { nth0(P, Nodes, Node),
          maplist(monomial, Set, Monomials),
          findall(Site, tagged_site(Steps, Tags, _, Site), Sites),
          reason(Residual, Mapping, Node, Monomials, Sites, Reason)
        }
    ->  [Reason]
    ;   []
    ).

monomial(Position-Coefficient, Coefficient*Position).

reason(Residual, Mapping, Node, Monomials, Sites,
       decreases(Key, Sorted, Name, measure(Head, Expression))) :-
    Monomials \== [],
    residual_node(Residual, Node, Key, Pattern),
    copy_term(Pattern, pattern(Terms, _)),
    term_variables(Terms, Params),
    mapping_positions(Mapping, Node, Positions),
    at_positions(Positions, Params, Shown),
    lowest_terms(Monomials, Reduced),
    expr_term(Shown, e(0, Reduced), Expression),
    Head =.. [call|Terms],
    mapping_name(Mapping, Name),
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
