:- module(ti_cases,
          [ split_by_cases/4            % +Residual0, +Steps0, -Residual, -Steps
          ]).
:- use_module(library(apply), [exclude/3, foldl/4, maplist/3]).
:- use_module(library(assoc), [get_assoc/3, list_to_assoc/2]).
:- use_module(library(lists), [member/2, nth1/3]).
:- use_module('../base/budgets', [budget/2]).
:- use_module('../ir/flat', [flat_clauses/3, flat_cone/3]).
:- use_module('../specialise/residual',
              [residual_flat/2, residual_spend/2, residual_with_cases/3]).
:- use_module('../specialise/step', [set_goals_of_step/3, step_goals/2]).

/** <module> A size relation for each answer clause

One polyhedron cannot say "0 if the argument is negative, else at most the
argument". So each answer clause of a node becomes a predicate of its own, and an
answer of the node becomes a disjunction.
*/

%!  split_by_cases(+Residual0, +Steps0, -Residual, -Steps) is semidet.
%
%   Steps are Steps0 over such predicates. Fails if they use no node's answers.

split_by_cases(Residual0, Steps0, Residual, Steps) :-
    findall(Node,
            (   member(Step, Steps0),
                step_goals(Step, Goals),
                member(answer(Node, _), Goals),
                Node = residual(_):_
            ),
            Used),
    Used \== [],
    residual_flat(Residual0, Flat),
    flat_cone(Flat, Used, Cone),
    foldl(node_cases(Flat), Cone, Pairs, []),
    Pairs \== [],
    list_to_assoc(Pairs, Cases),
    findall(Case-[clause(Params, Body)],
            (   member(_-Own, Pairs),
                member(Case-clause(Params, Goals), Own),
                residual_spend(Residual0, 40),
                maplist(split_goal(Cases), Goals, Body)
            ),
            Definitions),
    residual_with_cases(Residual0, Definitions, Residual),
    maplist(split_step(Cases), Steps0, Steps).

node_cases(Flat, Node) -->
    (   { Node = residual(Number):Indicator,
          flat_clauses(Flat, Node, Clauses),
          exclude(fails, Clauses, Answers),
          length(Answers, Count),
          budget(answer_cases, Most),
          between(1, Most, Count)
        }
    ->  { findall((residual(Number-I):Indicator)-Clause,
                  nth1(I, Answers, Clause),
                  Cases)
        },
        [Node-Cases]
    ;   []
    ).

fails(clause(_, Goals)) :-
    memberchk(fail, Goals).

split_step(Cases, Step0, Step) :-
    step_goals(Step0, Goals0),
    maplist(split_goal(Cases), Goals0, Goals),
    set_goals_of_step(Goals, Step0, Step).

split_goal(Cases, Goal0, Goal) :-
    (   Goal0 = answer(Node, Args),
        get_assoc(Node, Cases, [First-_|Others])
    ->  foldl(alternative(Args), Others, answer(First, Args), Goal)
    ;   Goal = Goal0
    ).

alternative(Args, Case-_, Left, or([Left], [answer(Case, Args)])).
