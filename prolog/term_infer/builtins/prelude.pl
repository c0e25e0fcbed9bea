:- module(ti_prelude,
          [ prelude/3,                  % +Name, +Arity, -Source
            any_call/2,                 % +Term, -Body
            mutator/2                   % ?Name, ?Value
          ]).
:- use_module(facts, [assoc_facts/3]).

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
    ;   requirement(Head, EndsIf)
    ->  Source = contract(Head, EndsIf, [])
    ;   Arity == 3,
        mutator(Name, _)
    ->  Source = contract(Head, true, [])
    ;   findall((Head :- Body), exact(Head, Body), Clauses),
        Clauses \== [],
        Source = exact(Clauses)
    ).

% Binds its argument in a way that we do not know.
claim('$any'(_), []).
% Does nothing but show the goal that is called next.
claim('$goal'(_, _), []).
% Does nothing but show the goal that the approx/1 around it stands for.
claim('$exactly'(_), []).
% Raises an error.
claim('$raise', [false]).
% Q is X, or X with a module before it.
claim('$qualified'(X, Q), [(ground(X) -> ground(Q)), (ground(Q) -> ground(X))]).
% Some is a list of one or more of the elements of All, as bagof/3 picks them.
claim('$some'(All, Some),
      [ list(Some), parts(Some, [All]), length(Some) >= 1,
        length(Some) =< length(All), size(Some) =< size(All)
      ]).
% What is left of a stream.
claim('$input'(Input), [ground(Input)]).
claim('$number'(N), [number(N)]).
claim('$dict_value'(Dict, Value),
      [parts(Value, [Dict]), size(Value) < size(Dict)]).
% Result is made of Inputs.
claim('$made_of'(Inputs, Result), [(ground(Inputs) -> ground(Result))]).
claim('$assoc'(Pairs, Assoc), Facts) :-
    assoc_facts(Pairs, Assoc, Facts).

requirement('$ground_or_endless'(X), ground(X)).
requirement('$closed_or_endless'(X), list(X)).

exact('$append'([], Ys, Ys), true).
exact('$append'([X|Xs], Ys, [X|Zs]), '$append'(Xs, Ys, Zs)).
% A list or a string, as the body of a grammar rule.
exact('$terminals'(Text, S0, S),
      ( ( string(Text) -> string_codes(Text, List) ; List = Text ),
        '$append'(List, S, S0)
      )).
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

%!  mutator(?Name, ?Value) is nondet.
%
%   The built-in Name/3 changes its second argument in place, to a Value that
%   is `linked` or `copied`. Its contract is true only of a program that
%   mutation.pl has been through.

mutator(setarg,       linked).
mutator(nb_linkarg,   linked).
mutator(b_set_dict,   linked).
mutator(nb_link_dict, linked).
mutator(nb_setarg,    copied).
mutator(nb_set_dict,  copied).
