:- module(refute_helpers,
          [ with_helpers/2,             % +Text, -Program
            random_loop/2               % +Seed, -Text
          ]).
:- use_module(library(apply), [foldl/4, maplist/2]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module(library(random), [random_between/3, random_member/2]).

/** <module> Loops that call recursive helpers, and near misses

A random loop keeps two values of one kind, which helpers change and test in
each round. Many end only after dozens of rounds. A proof looks at the first few
rounds only, so for it those are as far off as a million, and SWI-Prolog can
still run to the end.
*/

%!  with_helpers(+Text, -Program) is det.
%
%   Program is Text and the helpers that it needs.

with_helpers(Text, Program) :-
    (   helper(Name, Clauses),
        atom_concat(Name, '(', Call),
        sub_string(Text, _, _, _, Call),
        \+ sub_string(Text, _, _, _, Clauses)
    ->  atomics_to_string([Text, "\n", Clauses], Longer),
        with_helpers(Longer, Program)
    ;   Program = Text
    ).

helper(more, "more(n(_), z). more(n(X), n(Y)) :- more(X, Y).").
helper(same, "same(z, z). same(n(X), n(Y)) :- same(X, Y).").
helper(add, "add(z, Y, Y). add(n(X), Y, n(Z)) :- add(X, Y, Z).").
helper(pour, "pour(z, Y, Y). pour(n(X), Y, Z) :- pour(X, n(Y), Z).").
helper(take, "take(X, z, X). take(z, _, z). take(n(X), n(Y), Z) :- take(X, Y, Z).").
helper(mul, "mul(z, _, z). mul(n(X), Y, Z) :- mul(X, Y, P), add(P, Y, Z).").
helper(halve, "halve(z, z). halve(n(z), z). halve(n(n(X)), n(Y)) :- halve(X, Y).").
helper(even, "even(z). even(n(X)) :- odd(X). odd(n(X)) :- even(X).").
helper(value, "value(z, 0). value(n(X), N) :- value(X, M), N is M + 1.").
helper(below, "below(n(X), X). below(n(X), Y) :- below(X, Y).").
helper(total, "total(0, 0) :- !. total(N, S) :- N > 0, M is N - 1, total(M, T), S is T + N.").
helper(upto, "upto(N, N, N) :- !. upto(I, N, R) :- I < N, J is I + 1, upto(J, N, R).").
helper(width, "width(N, 1) :- N < 10, !. width(N, W) :- M is N // 10, width(M, V), W is V + 1.").
helper(avoid, "avoid(_, 0). avoid(B, N) :- N > 0, N =\\= B, M is N - 1, avoid(B, M).").
helper(risk, "risk(0) :- !. risk(N) :- _ is 1 // (40 - N), M is N - 1, risk(M).").
helper(cat, "cat([], L, L). cat([H|T], L, [H|R]) :- cat(T, L, R).").
helper(flip, "flip([], []). flip([H|T], R) :- flip(T, S), cat(S, [H], R).").
helper(count, "count([], 0). count([_|T], N) :- count(T, M), N is M + 1.").
helper(bump, "bump([], []). bump([H|T], [G|R]) :- G is H + 1, bump(T, R).").
helper(keep, "keep([], []). keep([H|T], R) :- ( H > 1 -> R = [H|S] ; R = S ), keep(T, S).").
helper(small, "small([]). small([H|T]) :- H < 30, small(T).").
helper(longer, "longer([_|_], []). longer([_|S], [_|T]) :- longer(S, T).").
helper(place, "place(X, [], [X]). place(X, [Y|T], [X,Y|T]) :- X =< Y, !.
               place(X, [Y|T], [Y|R]) :- place(X, T, R).").

%!  random_loop(+Seed, -Text) is det.
%
%   Text defines go/0.

random_loop(Seed, Text) :-
    set_random(seed(Seed)),
    random_member(Kind, [peano, peano, integers, lists]),
    part(Kind, start, [], [X0]),
    part(Kind, start, [], [Y0]),
    random_between(0, 2, Count),
    length(Tests, Count),
    maplist(test(Kind, X, Y), Tests),
    step(Kind, X, Y, X1, First),
    step(Kind, Y, X, Y1, Second),
    test(Kind, X, Y, Test),
    append(Tests, [First, Second], Goals),
    foldl(before, Goals, loop(X1, Y1), Round),
    random_member(Clauses,
                  [ [(loop(X, Y) :- Round)],
                    [(loop(X, Y) :- Round)],
                    [(loop(X, Y) :- Test, !), (loop(X, Y) :- Round)],
                    [(loop(X, Y) :- Test), (loop(X, Y) :- Round)],
                    [(loop(X, Y) :- ( Test -> Round ; loop(Y, X) ))],
                    [(loop(X, Y) :- Test, Round, !), (loop(X, Y) :- Round)]
                  ]),
    random_member(Go, [loop(X0, Y0), loop(X0, Y0), (loop(X0, Y0), !)]),
    with_output_to(string(Own), maplist(portray_clause, [(go :- Go)|Clauses])),
    with_helpers(Own, Text).

before(Goal, Body, (Goal, Body)).

test(Kind, X, Y, Test) :-
    random_member(Values, [[X, Y], [Y, X]]),
    part(Kind, test, Values, [Plain]),
    random_member(Test, [Plain, Plain, \+ Plain]).

step(Kind, Own, Other, New, Goal) :-
    part(Kind, step, [Own, Other], [New, Goal]).

part(Kind, Role, Given, Made) :-
    findall(Given0-Made0, choice(Kind, Role, Given0, Made0), Choices),
    random_member(Given-Made, Choices).

choice(peano, start, [], [Start]) :-
    member(Height, [0, 1, 2, 3, 20]),
    length(Layers, Height),
    foldl(layer, Layers, z, Start).
choice(peano, test, [X, Y], [Test]) :-
    member(Test,
           [ more(X, Y), more(n(X), Y), more(X, z), same(X, Y), same(X, X), even(X),
             (value(X, N), N < 30), (value(X, N), N > 30), (below(X, Z), same(Z, Y)),
             (halve(X, Z), more(Z, Y)), (take(X, Y, Z), Z == z)
           ]).
choice(peano, step, [X, Y], [Z, Goal]) :-
    member(Goal,
           [ Z = n(X), Z = n(n(X)), add(X, n(z), Z), pour(X, n(n(z)), Z), Z = X,
             pour(n(z), X, Z), add(X, Y, Z), take(X, n(z), Z), halve(n(n(X)), Z),
             mul(X, n(z), Z), below(n(n(X)), Z)
           ]).
choice(integers, start, [], [Start]) :-
    member(Start, [0, 1, 2, 5, 35]).
choice(integers, test, [X, Y], [Test]) :-
    member(Test,
           [ X > Y, X < 40, upto(Y, X, _), upto(0, X, _), avoid(40, X), risk(X),
             (total(X, S), S < 500), (total(X, S), S >= X), (width(X, W), W < 3),
             forall(between(1, X, I), I < 30), forall(between(1, X, I), I > 0),
             (between(1, X, I), I > Y), X mod 2 =:= 0, (numlist(0, X, L), last(L, X))
           ]).
choice(integers, step, [X, Y], [Z, Goal]) :-
    member(Goal,
           [ Z is X + 1, Z is X + 2, Z is X - 1, Z = X, (upto(0, X, R), Z is R + 1),
             (width(Y, W), Z is X + W), (upto(0, Y, R), Z is R + 3)
           ]).
choice(lists, start, [], [Start]) :-
    member(Start, [[], [1], [2, 1], [0, 5, 0, 5, 0, 5, 0, 5, 0, 5, 0, 5, 0, 5]]).
choice(lists, test, [X, Y], [Test]) :-
    member(Test,
           [ longer(X, Y), longer([0|X], Y), small(X), (count(X, N), N < 30),
             (length(X, N), N > 30), memberchk(20, X), (member(E, X), E > 25),
             (sum_list(X, S), S >= 0), flip(X, X), (keep(X, K), longer([0|X], K)),
             forall(member(E, X), E >= 0), (msort(X, K), longer(K, Y)),
             (findall(E, member(E, X), K), longer(K, Y))
           ]).
choice(lists, step, [X, Y], [Z, Goal]) :-
    member(Goal,
           [ Z = [1|X], Z = [1, 2|X], cat(X, [1], Z), append(X, [0, 3], Z), Z = X,
             flip([2|X], Z), reverse([1|X], Z), bump([0|X], Z), keep([2|X], Z),
             (count(Y, N), place(N, X, Z)), select(_, X, Z), sort([1|X], Z)
           ]).

layer(_, Inside, n(Inside)).
