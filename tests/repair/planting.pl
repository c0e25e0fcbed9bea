:- module(repair_planting,
          [ planted_fault/4             % +Seed, -Fault, -Texts, -Goals
          ]).
:- use_module(library(apply), [maplist/2, maplist/3]).
:- use_module(library(lists), [append/3, member/2, nth0/3, nth1/4, select/4]).
:- use_module(library(occurs), [contains_var/2]).
:- use_module(library(prolog_code), [comma_list/2]).
:- use_module(library(random), [random_between/3, random_member/2]).

/** <module> Programs that terminate, and faults to plant in them */

%!  planted_fault(+Seed, -Fault, -Texts, -Goals) is det.
%
%   Texts is Sound-Faulty: a program, and that program with one Fault. Goals are
%   texts of random queries that end in the first.

planted_fault(Seed, Fault, SoundText-FaultyText, Goals) :-
    set_random(seed(Seed)),
    Turn is Seed mod 3,
    nth0(Turn, [dropped_guard, swapped_goals, whole_argument], Fault),
    findall(Query-Sound-Faulty,
            ( sound(Query, Clauses),
              maplist(copy_term, Clauses, Sound),
              select(Clause, Sound, Changed, Faulty),
              planted(Fault, Clause, Changed)
            ),
            All),
    random_member(Query-Sound-Faulty, All),
    maplist(name_variables, Sound),
    maplist(program_text, [Sound, Faulty], [SoundText, FaultyText]),
    length(Goals, 5),
    maplist(random_goal(Query), Goals).

name_variables(Clause) :-
    numbervars(Clause, 0, _, [singletons(true)]).

program_text(Clauses, Text) :-
    with_output_to(string(Text),
                   forall(member(Clause, Clauses), format("~q.~n", [Clause]))).

planted(Fault, (Head :- Body0), (Head :- Body)) :-
    comma_list(Body0, Goals0),
    changed(Fault, Head, Goals0, Goals),
    comma_list(Body, Goals).

changed(dropped_guard, Head, [Guard|Goals], Goals) :-
    functor(Guard, Operator, 2),
    memberchk(Operator, [>, <, >=, =<, =\=]),
    once(( member(Goal, Goals), recursive(Head, Goal) )).
changed(swapped_goals, Head, Goals0, Goals) :-
    append(Before, [First, Second|After], Goals0),
    recursive(Head, Second),
    First \= (_ is _),
    append(Before, [Second, First|After], Goals).
changed(whole_argument, Head, Goals0, Goals) :-
    select(Call0, Goals0, Call, Goals),
    recursive(Head, Call0),
    Call0 =.. [Name|Args0],
    nth1(Position, Args0, Part, Others),
    arg(Position, Head, Whole),
    Whole \== Part,
    (   contains_var(Part, Whole)
    ;   member(Next is Step, Goals0),
        Next == Part,
        contains_var(Whole, Step)
    ),
    nth1(Position, Args, Whole, Others),
    Call =.. [Name|Args].

recursive(Head, Goal) :-
    functor(Head, Name, Arity),
    functor(Goal, Name, Arity).

random_goal(Query, Text) :-
    Query =.. [Name|Types],
    maplist(random_value, Types, Args),
    Goal =.. [Name|Args],
    format(string(Text), "~q", [Goal]).

random_value(out, _).
random_value(is(Value), Value).
random_value(Low-High, Value) :-
    random_between(Low, High, Value).
random_value(list, List) :-
    random_between(1, 4, Length),
    length(List, Length),
    maplist(random_between(1, 5), List).
random_value(peano, Number) :-
    random_member(Number, [s(0), s(s(0)), s(s(s(0))), s(s(s(s(0))))]).
random_value(tree, Tree) :-
    random_member(Tree, [t(x, 1, x), t(t(x, 1, x), 2, x), t(t(x, 1, x), 2, t(x, 3, x))]).
random_value(node, Node) :-
    random_member(Node, [a, b, c]).

% sound(Query, Clauses): the arguments of Query are for random_value/2.
sound(fact(0-6, out),
      [fact(0, 1), (fact(N, F) :- N > 0, M is N-1, fact(M, G), F is N*G)]).
sound(fib(0-6, out),
      [ fib(0, 0), fib(1, 1),
        (fib(N, F) :- N > 1, A is N-1, B is N-2, fib(A, G), fib(B, H), F is G+H)
      ]).
sound(power(1-4, 0-4, out),
      [power(_, 0, 1), (power(B, E, P) :- E > 0, D is E-1, power(B, D, Q), P is B*Q)]).
sound(range(0-3, 3-6, out),
      [range(H, H, [H]), (range(L, H, [L|T]) :- L < H, M is L+1, range(M, H, T))]).
sound(digits(0-999, out),
      [ digits(0, []),
        (digits(N, [D|Ds]) :- N > 0, D is N mod 10, M is N // 10, digits(M, Ds))
      ]).
sound(divide(0-12, 1-4, out),
      [ (divide(N, D, 0) :- N < D),
        (divide(N, D, Q) :- N >= D, M is N-D, divide(M, D, R), Q is R+1)
      ]).
sound(total(0-6, is(0), out),
      [total(0, S, S), (total(N, A, S) :- N > 0, B is A+N, M is N-1, total(M, B, S))]).
sound(copies(0-4, node, out),
      [copies(0, _, []), (copies(N, X, [X|T]) :- N > 0, M is N-1, copies(M, X, T))]).
sound(change(0-8, out),
      [ change(0, []),
        (change(N, [3|T]) :- N >= 3, M is N-3, change(M, T)),
        (change(N, [2|T]) :- N >= 2, M is N-2, change(M, T))
      ]).
sound(size(list, out),
      [size([], 0), (size([_|T], N) :- size(T, M), N is M+1)]).
sound(sum(list, out),
      [sum([], 0), (sum([H|T], S) :- sum(T, R), S is H+R)]).
sound(doubled(list, out),
      [doubled([], []), (doubled([H|T], [D|R]) :- D is 2*H, doubled(T, R))]).
sound(back(list, is([]), out),
      [back([], A, A), (back([H|T], A, R) :- back(T, [H|A], R))]).
sound(pick(out, list, out),
      [pick(X, [X|T], T), (pick(X, [H|T], [H|R]) :- pick(X, T, R))]).
sound(order(list, out),
      [order([], []), (order(L, [X|P]) :- select(X, L, R), order(R, P))]).
sound(groups(list, out),
      [groups([], []), (groups(L, [[X|G]|Gs]) :- append([X|G], R, L), groups(R, Gs))]).
sound(unrev(out, list),
      [unrev([], []), (unrev([H|T], R) :- append(S, [H], R), unrev(T, S))]).
sound(add(peano, peano, out),
      [add(0, Y, Y), (add(s(X), Y, s(Z)) :- add(X, Y, Z))]).
sound(half(peano, out),
      [half(0, 0), half(s(0), 0), (half(N, s(H)) :- N = s(s(M)), half(M, H))]).
sound(nodes(tree, out),
      [nodes(x, 0), (nodes(t(L, _, R), N) :- nodes(L, A), nodes(R, B), N is A+B+1)]).
sound(below(node, out),
      [ arc(a, b), arc(b, c), arc(a, d), arc(c, e), (below(X, Y) :- arc(X, Y)),
        (below(X, Y) :- arc(X, Z), below(Z, Y))
      ]).
sound(route(node, out, out),
      [ arc(a, b), arc(b, c), arc(a, c), arc(c, e), route(X, X, []),
        (route(X, Y, [Z|P]) :- arc(X, Z), route(Z, Y, P))
      ]).
sound(tour(is(a), is([a]), out),
      [ arc(a, b), arc(b, a), arc(b, c), tour(c, V, V),
        (tour(X, V, T) :- arc(X, Y), \+ member(Y, V), tour(Y, [Y|V], T))
      ]).
