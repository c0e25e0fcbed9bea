:- module(ti_bounds,
          [ bounded_fixpoint/5,         % +Abstraction, +Component, +Start,
                                        % :Updates, -Values
            new_budget/1,               % -Budget
            widen_budget/2,             % !Budget, +Predicates
            spend_nodes/2,              % !Budget, +Pos
            spend_update/2,             % !Budget, +Pos
            within_budget/1,            % :Goal
            or_too_large/2              % :Goal, :Fallback
          ]).
:- use_module(library(assoc), [empty_assoc/1, get_assoc/3, put_assoc/4]).
:- use_module('../base/budgets', [budget/2]).
:- use_module('../base/kernel', [pos_size/2]).
:- use_module('../base/steps', [afford/2, grant/2, new_steps/2]).
:- use_module(abstraction, [abstraction_flat/2, note_status/3]).
:- use_module(fixpoint, [fixpoint/5]).

/** <module> What may be spent on Pos

A diagram can be exponentially large, and a chain of them exponentially long.
So an analysis in Pos comes with cheaper and cheaper substitutes. A predicate
with a diagram that is too large takes the next one alone. A component that
uses up its budget starts again with the next one. Work is counted in nodes and
updates, so results do not depend on the machine.
*/

:- meta_predicate
    bounded_fixpoint(+, +, +, :, -),
    within_budget(0),
    or_too_large(0, 0).

%!  bounded_fixpoint(+Abstraction, +Component, +Start, :Updates, -Values) is det.
%
%   As fixpoint/5. Updates lists sound ways to find the next value of a key,
%   as call(Update, Budget, Values, Key, Pos): the exact one first, and last
%   one that gives a constant. Each must keep Pos at or beyond the key's present
%   value, so that they can be mixed.

bounded_fixpoint(Abstraction, Component, Start, Module:Updates, Values) :-
    abstraction_flat(Abstraction, Flat),
    Component = component(Keys, _),
    new_budget(Budget),
    length(Keys, Count),
    widen_budget(Budget, Count),
    empty_assoc(None),
    Run = run(Abstraction, Module, Budget, None),
    (   within_budget(fixpoint(Flat, Component, Start, update(Run, Updates),
                               Found))
    ->  Values = Found
    ;   note_status(Abstraction, Keys, exhausted),
        Updates = [_|Cheaper],
        bounded_fixpoint(Abstraction, Component, Start, Module:Cheaper, Values)
    ).

update(Run, Usual, Values, Key, Pos) :-
    Run = run(Abstraction, Module, Budget, Fallen0),
    (   get_assoc(Key, Fallen0, Own)
    ->  Own = [Update|Cheaper]
    ;   Usual = [Update|Cheaper]
    ),
    (   or_too_large(( call(Module:Update, Budget, Values, Key, Found),
                       spend_update(Budget, Found)
                     ),
                     fail)
    ->  Pos = Found
    ;   note_status(Abstraction, [Key], exhausted),
        put_assoc(Key, Fallen0, Cheaper, Fallen),
        setarg(4, Run, Fallen),
        budget(pos_wasted_nodes, Wasted),
        Budget = budget(Nodes, _),
        charge(Nodes, Wasted),
        update(Run, Usual, Values, Key, Pos)
    ).

%!  new_budget(-Budget) is det.
%!  widen_budget(!Budget, +Predicates) is det.
%
%   A budget grows with the number of predicates that it has to cover.

new_budget(budget(Nodes, Updates)) :-
    budget(pos_component, MostNodes-MostUpdates),
    new_steps(MostNodes, Nodes),
    new_steps(MostUpdates, Updates).

widen_budget(budget(Nodes, Updates), Predicates) :-
    budget(pos_predicate, EachNodes-EachUpdates),
    MoreNodes is Predicates * EachNodes,
    MoreUpdates is Predicates * EachUpdates,
    grant(Nodes, MoreNodes),
    grant(Updates, MoreUpdates).

%!  spend_nodes(!Budget, +Pos) is det.
%!  spend_update(!Budget, +Pos) is det.
%
%   Pay for having made Pos, on the way or as the new value of a predicate.
%   Leaves the enclosing or_too_large/2 if Pos is too large, and the enclosing
%   within_budget/1 if Budget is used up.

spend_nodes(budget(Nodes, _), Pos) :-
    excess(Pos, Excess),
    (   Excess == 0
    ->  true
    ;   charge(Nodes, Excess)
    ).

spend_update(budget(Nodes, Updates), Pos) :-
    excess(Pos, Excess),
    budget(pos_value_weight, Weight),
    Cost is Weight * Excess,
    charge(Nodes, Cost),
    charge(Updates, 1).

excess(Pos, Excess) :-
    pos_size(Pos, Nodes),
    budget(pos_small, Small),
    (   Nodes =< Small
    ->  Excess = 0
    ;   budget(pos_large, Large),
        Nodes =< Large
    ->  Excess is Nodes - Small
    ;   throw(error(resource_error(bdd_nodes), _))
    ).

charge(Steps, Count) :-
    (   afford(Steps, Count)
    ->  true
    ;   throw(term_infer_budget)
    ).

%!  within_budget(:Goal) is semidet.
%
%   Call Goal, and fail if it uses up a budget.

within_budget(Goal) :-
    catch(Goal, term_infer_budget, fail).

%!  or_too_large(:Goal, :Fallback) is semidet.
%
%   Call Goal, or Fallback if one of its diagrams grows too large.

or_too_large(Goal, Fallback) :-
    catch(Goal, error(resource_error(bdd_nodes), _), Fallback).
