:- module(ti_models,
          [ library_model/2,            % +Key, -Indicator
            constraint_key/1,           % +Key
            exact_call/2,               % @Approx, -Call
            model_clauses/2             % +Indicator, -Clauses
          ]).

/** <module> Clauses that behave exactly like system and library predicates

A contract says when a predicate ends, which proves no loop. A model gives the
same answers in the same order as the real predicate. Where the real one would
raise an error, or is not modelled, it calls undecided/0, about which nothing
is known.

The key of a model is `ti_models:Name/Arity`. A goal in a model that has no
clauses here is a built-in of builtins.pl.
*/

%!  library_model(+Key, -Indicator) is semidet.
%
%   The installed predicate Key is the model or built-in Indicator.

library_model(system:Indicator, Indicator) :-
    !.
library_model(Module:Indicator, Indicator) :-
    modelled(Module, Indicators),
    memberchk(Indicator, Indicators).

modelled(lists, [ append/3, member/2, memberchk/2, select/3, reverse/2, last/2,
                  nth0/3, nth1/3, nth0/4, nth1/4, permutation/2, same_length/2,
                  numlist/3, sum_list/2, sumlist/2, flatten/2, list_to_set/2
                ]).
modelled(dcg_basics, [blanks/2, whites/2, integer/3]).
modelled(error, [must_be/2, is_of_type/2]).
modelled(read_util, [read_line_to_string/2, read_line_to_codes/2]).
modelled(dif,   [dif/2]).
modelled(clpfd, [ (#=)/2, (#\=)/2, (#<)/2, (#>)/2, (#=<)/2, (#>=)/2, (in)/2,
                  (ins)/2, all_different/1, all_distinct/1, sum/3, label/1
                ]).

%!  constraint_key(+Key) is semidet.
%
%   The installed predicate Key posts or inspects constraints. It calls no
%   goal, and changes nothing that backtracking does not undo.

constraint_key(dif:dif/2).
constraint_key(clpfd:Name/_) :-
    memberchk(Name,
              [ #=, #\=, #<, #>, #=<, #>=, #\, #<==>, #==>, #<==, #/\, #\/,
                in, ins, indomain, label, labeling, all_different, all_distinct,
                sum, scalar_product, tuples_in, element, global_cardinality,
                lex_chain, chain, circuit, serialized, zcompare, transpose,
                fd_var, fd_inf, fd_sup, fd_size, fd_dom
              ]).

%!  exact_call(@Approx, -Call) is semidet.
%
%   The body Approx over-approximates a call of an installed predicate, and
%   says which. Call is that, as a call of a model or a built-in.

exact_call(approx(Body), call(ti_models:Indicator, Args, Site)) :-
    first_goal(Body, call(system:'$exactly'/1, [Module:Goal], Site)),
    Goal =.. [Name|Args],
    length(Args, Arity),
    library_model(Module:Name/Arity, Indicator).

first_goal(Body, Goal) :-
    (   Body = and(First, _)
    ->  first_goal(First, Goal)
    ;   Goal = Body
    ).

%!  model_clauses(+Indicator, -Clauses) is semidet.
%
%   Clauses define the model Indicator, in the form that programs have.

model_clauses(Name/Arity, Clauses) :-
    functor(Head, Name, Arity),
    \+ \+ model(Head, _),
    findall(clause(Args, Body, origin(none, none, [])),
            ( model(Head, Goal), Head =.. [_|Args], goal_body(Goal, Body) ),
            Clauses).

goal_body(true, true) :- !.
goal_body(X = Y, unify(X, Y, none)) :- !.
goal_body((A0, B0), and(A, B)) :-
    !,
    goal_body(A0, A),
    goal_body(B0, B).
goal_body((C0 -> T0 ; E0), if(C, T, E)) :-
    !,
    goal_body(C0, C),
    goal_body(T0, T),
    goal_body(E0, E).
goal_body(Goal, call(ti_models:Name/Arity, Args, none)) :-
    Goal =.. [Name|Args],
    length(Args, Arity).

% model(?Head, ?Body)
model(repeat, true).
model(repeat, repeat).

model(supplied_goal, supplied_goal).

model(count_from(N, N), true).
model(count_from(N, X), (M is N + 1, count_from(M, X))).

model(count_to(N, _, N), true).
model(count_to(N, High, X), (N < High, M is N + 1, count_to(M, High, X))).

model(lengthen([], N, N), true).
model(lengthen([_|T], N, X), (M is N + 1, lengthen(T, M, X))).

model(append([], L, L), true).
model(append([H|T], L, [H|R]), append(T, L, R)).

model(member(X, [X|_]), true).
model(member(X, [_|T]), member(X, T)).

model(memberchk(X, L),
      (   var(L)
      ->  L = [X|_]
      ;   L = [H|T]
      ->  ( H = X -> true ; memberchk(X, T) )
      ;   L == []
      ->  fail
      ;   undecided
      )).

model(select(X, [X|T], T), true).
model(select(X, [H|T], [H|R]), select(X, T, R)).

model(last([X], X), true).
model(last([_,Y|T], X), last([Y|T], X)).

model(same_length([], []), true).
model(same_length([_|S], [_|T]), same_length(S, T)).

model(reverse(Xs, Ys),
      (   is_list(Xs)
      ->  reversed(Xs, [], Zs), Ys = Zs
      ;   reverse_onto(Xs, Ys, [], Ys)
      )).

model(reversed([], Ys, Ys), true).
model(reversed([X|Xs], Done, Ys), reversed(Xs, [X|Done], Ys)).

model(reverse_onto([], [], Ys, Ys), true).
model(reverse_onto([X|Xs], [_|Bound], Done, Ys),
      reverse_onto(Xs, Bound, [X|Done], Ys)).

model(nth0(I, L, X), nth_from(0, I, L, X)).
model(nth1(I, L, X), nth_from(1, I, L, X)).

model(nth_from(First, I, L, X),
      (   var(I)
      ->  positions(L, First, I, X)
      ;   machine_integer(I), I >= First
      ->  Skip is I - First, element_after(Skip, L, X)
      ;   undecided
      )).

model(positions([X|_], N, N, X), true).
model(positions([_|T], N, I, X), (M is N + 1, positions(T, M, I, X))).

model(element_after(N, [H|T], X),
      ( N =:= 0 -> H = X ; M is N - 1, element_after(M, T, X) )).

% With a given index, what happens on a mismatch depends on the version.
model(nth0(I, L, X, R), ( var(I) -> removals(L, 0, I, X, R) ; undecided )).
model(nth1(I, L, X, R), ( var(I) -> removals(L, 1, I, X, R) ; undecided )).

model(removals([X|T], N, N, X, T), true).
model(removals([H|T], N, I, X, [H|R]), (M is N + 1, removals(T, M, I, X, R))).

model(permutation(Xs, Ys),
      ( list_or_open(Xs), list_or_open(Ys), same_length(Xs, Ys),
        permute(Xs, Ys)
      )).

model(permute([], []), true).
model(permute(Xs, [Y|Ys]), (select(Y, Xs, Rest), permute(Rest, Ys))).

model(numlist(Low, High, Ns),
      ( must_be(integer, Low), must_be(integer, High), Low =< High,
        numbers(Low, High, Ns)
      )).

model(numbers(N, High, [N|Ns]),
      ( N =:= High -> Ns = [] ; M is N + 1, numbers(M, High, Ns) )).

model(sum_list(Xs, Sum), (closed_list(Xs), sum_onto(Xs, 0, Sum))).
model(sumlist(Xs, Sum), sum_list(Xs, Sum)).

model(sum_onto([], Sum, Sum), true).
model(sum_onto([X|Xs], S0, Sum), (S is S0 + X, sum_onto(Xs, S, Sum))).

model(flatten(Tree, List), (leaves(Tree, Leaves, []), List = Leaves)).

model(leaves(Tree, Xs0, Xs),
      (   var(Tree)
      ->  Xs0 = [Tree|Xs]
      ;   Tree == []
      ->  Xs0 = Xs
      ;   Tree = [Left|Right]
      ->  leaves(Left, Xs0, Xs1), leaves(Right, Xs1, Xs)
      ;   Xs0 = [Tree|Xs]
      )).

model(list_to_set(List, Set),
      ( closed_list(List), firsts(List, [], Firsts), Set = Firsts )).

model(firsts([], _, []), true).
model(firsts([X|Xs], Seen, Ys0),
      (   ( among(X, Seen) -> Ys0 = Ys ; Ys0 = [X|Ys] ),
          firsts(Xs, [X|Seen], Ys)
      )).

model(among(X, [Y|Ys]), ( X == Y -> true ; among(X, Ys) )).

model(blanks(S0, S), (span(space, S0, _, Rest), S = Rest)).
model(whites(S0, S), (span(white, S0, _, Rest), S = Rest)).

% The readers are modelled for closed text and an unbound result only.
model(span(Type, S0, Codes, S),
      (   var(S0)
      ->  undecided
      ;   S0 = [C|S1], ( integer(C) -> code_type(C, Type) ; undecided )
      ->  Codes = [C|More], span(Type, S1, More, S)
      ;   Codes = [], S = S0
      )).

model(integer(N, S0, S),
      (   var(N), var(S), N \== S, ground(S0)
      ->  (   S0 = [Sign|S1], ( Sign == 0'- -> true ; Sign == 0'+ )
          ->  Codes = [Sign, D|Ds]
          ;   S1 = S0, Codes = [D|Ds]
          ),
          span(digit, S1, Digits, S), Digits = [D|Ds], number_codes(N, Codes)
      ;   undecided
      )).
