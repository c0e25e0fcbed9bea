:- module(ti_prelude,
          [ prelude/3,                  % +Name, +Arity, -Source
            any_call/2,                 % +Term, -Body
            mutator/2,                  % ?Name, ?Arity
            lasting_mutator/2           % ?Name, ?Arity
          ]).

/** <module> Predicates that translations call

They live in module `system`, beside the built-ins.
*/

%!  prelude(+Name, +Arity, -Source) is semidet.
%
%   Source is a contract, or exact(Clauses).

prelude(Name, Arity, Source) :-
    functor(Head, Name, Arity),
    (   claim(Head, Success)
    ->  Source = contract(Head, true, Success)
    ;   mutator(Name, Arity)
    ->  Source = contract(Head, true, [])
    ;   findall((Head :- Body), exact(Head, Body), Clauses),
        Clauses \== [],
        Source = exact(Clauses)
    ).

% Binds its argument in a way that we do not know.
claim('$any'(_), []).
% Does nothing but show the goal that is called next.
claim('$goal'(_, _), []).
% Raises an error.
claim('$raise', [false]).
% Q is X, or X with a module before it.
claim('$qualified'(X, Q), [(ground(X) -> ground(Q)), (ground(Q) -> ground(X))]).
% Some is a list of one or more of the elements of All, as bagof/3 picks them.
claim('$some'(All, Some),
      [ list(Some), parts(Some, [All]), length(Some) >= 1,
        length(Some) =< length(All), size(Some) =< size(All)
      ]).
claim('$number'(N), [number(N)]).
claim('$dict_value'(Dict, Value),
      [parts(Value, [Dict]), size(Value) < size(Dict)]).
% Result is made of Inputs.
claim('$made_of'(Inputs, Result), [(ground(Inputs) -> ground(Result))]).

exact('$append'([], Ys, Ys), true).
exact('$append'([X|Xs], Ys, [X|Zs]), '$append'(Xs, Ys, Zs)).
% Checks the type of an output, which cannot be wrong if that is unbound.
exact('$output'(X), ( var(X) -> true ; '$any'([]) )).
% phrase/2,3 raise an error for other terms, unless apply_macros expanded them.
exact('$list_or_variable'(List),
      ( ( var(List) ; List = [] ; List = [_|_] ) -> true ; '$any'([]) )).

%!  any_call(+Term, -Body) is det.
%
%   Body ends, and may bind the variables of Term to anything.

any_call(Term, call(system:'$any'/1, [Variables], none)) :-
    term_variables(Term, Variables).

%!  mutator(?Name, ?Arity) is nondet.
%
%   The built-in Name/Arity changes its second argument in place. Its
%   contract is true only of a program that mutation.pl has been through.

mutator(setarg, 3).
mutator(b_set_dict, 3).
mutator(Name, Arity) :-
    lasting_mutator(Name, Arity).

%!  lasting_mutator(?Name, ?Arity) is nondet.
%
%   Backtracking does not undo the change that Name/Arity makes.

lasting_mutator(nb_setarg, 3).
lasting_mutator(nb_linkarg, 3).
lasting_mutator(nb_set_dict, 3).
lasting_mutator(nb_link_dict, 3).
