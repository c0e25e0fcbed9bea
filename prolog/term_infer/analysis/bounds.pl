:- module(ti_bounds,
          [ bounded_fixpoint/5,         % +Abstraction, +Component, +Start,
                                        % :Updates, -Values
            new_budget/1,               % -Budget
            grant/2,                    % !Budget, +Predicates
            spend/2,                    % !Budget, +Pos
            spend_update/2,             % !Budget, +Pos
            within_budget/1,            % :Goal
            or_too_large/2,             % :Goal, :Fallback
            small_diagram/1             % -Nodes
          ]).
:- use_module(library(assoc), [empty_assoc/1, get_assoc/3, put_assoc/4]).
:- use_module('../base/kernel', [pos_size/2]).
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

%!  small_diagram(-Nodes) is det.
%
%   A diagram of this size is free, and substitutes keep to it.

small_diagram(64).

large_diagram(20 000).

% Nodes and updates.
allowance(component, 1 000 000, 60).
allowance(predicate, 8 000, 40).

% What a node of a predicate's value costs, since it is used again and again;
% and what is wasted on a diagram that turns out too large.
cost(value, 20).
cost(too_large, 300 000).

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
    grant(Budget, Count),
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
        cost(too_large, Wasted),
        charge(Budget, nodes, Wasted),
        update(Run, Usual, Values, Key, Pos)
    ).

%!  new_budget(-Budget) is det.
%!  grant(!Budget, +Predicates) is det.
%
%   A budget grows with the number of predicates that it has to cover.

new_budget(Budget) :-
    allowance(component, Nodes, Updates),
    duplicate_term(budget(Nodes, Updates), Budget).

grant(Budget, Predicates) :-
    allowance(predicate, Nodes, Updates),
    charge(Budget, nodes, -Predicates * Nodes),
    charge(Budget, updates, -Predicates * Updates).

%!  spend(!Budget, +Pos) is det.
%!  spend_update(!Budget, +Pos) is det.
%
%   Pay for having made Pos, on the way or as the new value of a predicate.
%   Leaves the enclosing or_too_large/2 if Pos is too large, and the enclosing
%   within_budget/1 if Budget is used up.

spend(Budget, Pos) :-
    excess(Pos, Excess),
    (   Excess == 0
    ->  true
    ;   charge(Budget, nodes, Excess)
    ).

spend_update(Budget, Pos) :-
    excess(Pos, Excess),
    cost(value, Each),
    charge(Budget, nodes, Each * Excess),
    charge(Budget, updates, 1).

excess(Pos, Excess) :-
    pos_size(Pos, Nodes),
    small_diagram(Small),
    (   Nodes =< Small
    ->  Excess = 0
    ;   large_diagram(Large),
        Nodes =< Large
    ->  Excess is Nodes - Small
    ;   throw(error(resource_error(bdd_nodes), _))
    ).

charge(Budget, Account, Amount) :-
    account(Account, Position),
    arg(Position, Budget, Left0),
    Left is Left0 - Amount,
    (   Left >= 0
    ->  nb_setarg(Position, Budget, Left)
    ;   throw(term_infer_budget)
    ).

account(nodes, 1).
account(updates, 2).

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
