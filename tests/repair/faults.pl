:- module(repair_faults,
          [ mendable/5,                 % ?Name, ?Text, ?Asked, ?Shown, ?Holds
            unmendable/3                % ?Name, ?Text, ?Asked
          ]).

/** <module> Programs that loop, as students write them */

%!  mendable(?Name, ?Text, ?Asked, ?Shown, ?Holds) is nondet.
%
%   The best repair of Asked has the text Shown. After any repair that loses no
%   direction, each goal of Holds ends and has an answer.

mendable(guard_at_the_base_case,
         "tri(0, 0).\ntri(N, S) :-\n    M is N-1,\n    tri(M, T),\n    S is T+N.\n",
         "tri(4,S)", "tri(N, S) :-\n    N > 0,\n    M is N-1,", ["tri(4,10)"]).
mendable(guard_for_a_mode,
         "pow(_, 0, 1).\npow(B, E, P) :- D is E-1, pow(B, D, Q), P is B*Q.\n",
         mode(pow(b,b,f)), ":- E > 0, D is", ["pow(2,5,32)"]).
mendable(guard_below_a_cut_base_case,
         "down(0) :- !.\ndown(N) :- write(N), nl, M is N-1, down(M).\n",
         "down(-1)", ":- N > 0, write", ["down(3)"]).
mendable(guard_negates_the_base_test,
         "quot(N, D, 0) :- N < D.\nquot(N, D, Q) :- M is N-D, quot(M, D, R), Q is R+1.\n",
         "quot(7,2,Q)", "N >= D", ["quot(7,2,3)"]).
mendable(guard_on_a_rising_counter,
         "up(10, []).\nup(I, [I|T]) :- J is I+1, up(J, T).\n",
         "up(7,L)", "I < 10", ["up(7,[7,8,9])"]).
mendable(guard_leaves_an_open_limit_open,
         "span(N, N, [N]).\nspan(I, N, [I|T]) :- J is I+1, span(J, N, T).\n",
         "span(1,3,L)", "( var(N) -> true ; I < N )",
         ["span(1,3,[1,2,3])", "span(1,N,[1,2]), N == 2"]).
mendable(guard_on_an_expression,
         "past(N, I) :- 2*I > N.\npast(N, I) :- J is I+1, past(N, J).\n",
         "past(5,0)", "2*I =< N", ["past(7,2)"]).
mendable(guard_keeps_negative_numbers,
         "width(0, 0).\nwidth(N, W) :- M is N // 10, width(M, V), W is V+1.\n",
         "width(305,W)", "N =\\= 0", ["width(305,3)", "width(-42,2)"]).
mendable(guard_with_an_accumulator,
         "bin(0, A, A).\nbin(N, A, R) :- B is N mod 2, M is N >> 1, bin(M, [B|A], R).\n",
         "bin(6,[],R)", "N > 0", ["bin(6,[],[1,1,0])"]).
mendable(guard_in_each_clause,
         "stairs(0, []).\nstairs(N, [1|S]) :- M is N-1, stairs(M, S).\n\c
          stairs(N, [2|S]) :- M is N-2, stairs(M, S).\n\c
          stairs(N, [3|S]) :- M is N-3, stairs(M, S).\n",
         "stairs(4,S)", "[3|S]) :- N > 0,", ["stairs(4,[1,3])", "stairs(1,[1])"]).
mendable(guard_in_the_branch_of_the_call,
         "sum(N, S) :-\n    (   N =:= 0\n    ->  S = 0\n    ;   M is N-2,\n        sum(M, T),\n        \c
          S is T+N\n    ).\n",
         "sum(5,S)", ";   N > 0,\n        M is N-2,", ["sum(4,6)", "sum(0,0)"]).
mendable(guard_after_the_test_of_its_type,
         "size(0, z).\nsize(X, a) :- atom(X).\n\c
          size(N, s(S)) :- integer(N), M is N-1, size(M, S).\n",
         "size(2,S)", "integer(N), N > 0,", ["size(x,a)", "size(1,s(z))"]).
mendable(guard_in_mutual_recursion,
         "even(0).\neven(N) :- M is N-1, odd(M).\nodd(N) :- M is N-1, even(M).\n",
         "even(3)", "N > 0", ["even(4)", "odd(3)", "\\+ even(3)"]).
mendable(guard_on_the_step,
         "pay(0, _, []).\npay(N, Cs, [C|T]) :- N > 0, member(C, Cs), M is N-C, pay(M, Cs, T).\n",
         "pay(3,[2,0,1],T)", "member(C, Cs), C > 0,", ["pay(3,[2,0,1],[2,1])"]).
mendable(guard_in_a_grammar,
         "dashes(0) --> [].\ndashes(N) -->\n    [-],\n    { M is N-1 },\n    dashes(M).\n",
         "phrase(dashes(2),L)", "{ N > 0 },\n    [-]", ["phrase(dashes(2),[-,-])"]).
mendable(guard_as_a_constraint,
         ":- use_module(library(clpfd)).\nfill(0, _, []).\n\c
          fill(N, X, [X|T]) :- M #= N-1, fill(M, X, T).\n",
         "fill(2,a,L)", "N #> 0", ["fill(N,a,[a,a]), N == 2"]).
mendable(guard_in_two_predicates,
         "row(0).\nrow(N) :- write(*), M is N-1, row(M).\n\c
          tri(0).\ntri(N) :- row(N), nl, M is N-1, tri(M).\n",
         mode(tri(b)), "row(N) :- N > 0,", ["tri(3)"]).
mendable(guard_for_subtraction,
         "gcd(X, X, X).\ngcd(X, Y, G) :- X < Y, gcd(Y, X, G).\n\c
          gcd(X, Y, G) :- Z is X-Y, gcd(Z, Y, G).\n",
         "gcd(12,8,G)", "X > Y", ["gcd(12,8,4)"]).
mendable(guard_with_two_calls,
         "hanoi(1, A, B, _, [A-B]).\nhanoi(N, A, B, C, Ms) :-\n    M is N-1,\n    \c
          hanoi(M, A, C, B, L),\n    hanoi(M, C, B, A, R),\n    append(L, [A-B|R], Ms).\n",
         "hanoi(3,a,b,c,Ms)", "N > 1", ["hanoi(2,a,b,c,[a-c,a-b,c-b])"]).
mendable(guard_against_an_empty_piece,
         "parts([], []).\nparts(L, [P|Ps]) :- append(P, R, L), parts(R, Ps).\n",
         "parts([a,b],Ps)", "R \\== L", ["parts([a,b],[[a],[b]])"]).
mendable(guard_in_a_rule_that_commits,
         "f(0, F) => F = 1.\nf(N, F) => M is N-1, f(M, G), F is N*G.\n",
         "f(-1,F)", "=> N > 0,", ["f(3,6)"]).
mendable(guard_beside_a_closure,
         "times(0, _).\ntimes(N, G) :- call(G), M is N-1, times(M, G).\n",
         "times(2,write(a))", "N > 0, call(G)", ["times(1,true)"]).
mendable(argument_is_evaluated,
         "copies(0, _, []).\ncopies(N, X, [X|T]) :- copies(N-1, X, T).\n",
         "copies(2,a,L)", "N > 0, N1 is N-1, copies(N1, X, T)", ["copies(2,a,[a,a])"]).
mendable(accumulator_is_evaluated_too,
         "total(0, A, A).\ntotal(N, A, S) :- total(N-1, A+N, S).\n",
         "total(3,0,S)", "A1 is A+N", ["total(3,0,6)"]).
mendable(equals_sign_becomes_is,
         "sum(1, 1).\nsum(N, S) :- M = N-1, sum(M, T), S is T+N.\n",
         "sum(3,S)", "N > 1, M is N-1", ["sum(3,6)"]).
mendable(recursion_on_the_whole_list,
         "last_of([X], X).\nlast_of([H|T], X) :- last_of([H|T], X).\n",
         "last_of([a,b],X)", "last_of([_|T], X) :- last_of(T, X)", ["last_of([a,b],b)"]).
mendable(new_value_is_not_passed,
         "fact(0, 1).\nfact(N, F) :- N > 0, M is N-1, fact(N, G), F is N*G.\n",
         "fact(3,F)", "fact(M, G)", ["fact(3,6)"]).
mendable(recursion_moves_last,
         "parent(ann, bob).\nparent(bob, cy).\nabove(X, Y) :- parent(X, Y).\n\c
          above(X, Y) :-\n    above(X, Z),   % far\n    % one more\n    parent(Z, Y).\n",
         "above(ann,Y)", ":-\n    % one more\n    parent(Z, Y),\n    above(X, Z).   % far\n",
         ["above(ann,cy)", "above(X,cy), X == ann"]).
mendable(test_moves_before_the_recursion,
         "f(0, 1).\nf(N, F) :- M is N-1, f(M, G), N > 0, F is N*G.\n",
         "f(3,F)", "N > 0, f(M, G), F is", ["f(3,6)"]).
mendable(negation_moves_before_the_recursion,
         "e(a, b).\ne(b, a).\ne(b, c).\nw(X, X, _).\n\c
          w(X, Y, V) :- e(X, Z), w(Z, Y, [Z|V]), \\+ member(Z, V).\n",
         "w(a,c,[a])", "\\+ member(Z, V), w", ["w(a,c,[a])"]).
mendable(length_moves_before_the_members,
         "row(Hs) :-\n    member(h(red), Hs),\n    member(h(blue), Hs),\n    Hs = [_, _, _].\n",
         "row(Hs)", ":-\n    Hs = [_, _, _],", ["row([h(blue),h(x),h(red)])"]).
mendable(helper_keeps_its_other_direction,
         "back([], []).\nback([H|T], R) :-\n    back(T, S),\n    append(S, [H], R).\n\c
          undo(L, U) :- back(U, L).\n",
         "undo([1,2],U)", "(   ground(R)\n    ->  append(S, [H], R),",
         ["undo([1,2],[2,1])", "back([1,2,3],R), R == [3,2,1]"]).
mendable(sublist_takes_the_known_list_first,
         "inside(S, L) :- append(_, S, P), append(P, _, L).\n",
         "inside(S,[a,b])", "append(P, _, L), append(_, S, P)", ["inside([b],[a,b])"]).
mendable(constraint_moves_and_gets_a_guard,
         ":- use_module(library(clpfd)).\nnum(z, 0).\nnum(s(X), N) :- num(X, M), N #= M+1.\n",
         "num(X,2)", "N #> 0, N #= M+1, num(X, M)", ["num(s(s(z)),2)", "num(s(z),N), N == 1"]).
mendable(count_becomes_a_constraint,
         "cells([], 0).\ncells([_|T], N) :- cells(T, M), N is M+1.\n",
         "cells(L,2)", "N #> 0, N #= M+1, cells(T, M)", ["cells([a],N), N == 1"]).
mendable(length_gets_a_bound,
         "word(W) :- length(W, N), N < 3, maplist(letter, W).\nletter(a).\nletter(b).\n",
         "word(W)", "between(0, 2, N), length", ["word([b,a])", "word([])"]).
mendable(bound_is_computed,
         "plan(Max, P) :- length(P, N), N =< 2*Max.\n",
         "plan(1,P)", "Most is floor(2*Max)", ["plan(1,[a,b])"]).
mendable(between_gets_a_limit,
         "small(N) :- between(1, inf, N), N mod 3 =:= 0, N =< 10.\n",
         "small(N)", "between(1, 10, N)", ["small(9)"]).
mendable(own_generator_becomes_between,
         "from(N, N).\nfrom(N, X) :- M is N+1, from(M, X).\nfew(X) :- from(2, X), X < 5.\n",
         "few(X)", "between(2, 4, X), X < 5", ["few(4)", "\\+ few(1)"]).
mendable(length_moves_and_gets_a_bound,
         "has_a(L) :- member(a, L), length(L, N), N =< 2.\n",
         "has_a(L)", "between(0, 2, N), length(L, N), member", ["has_a([b,a])"]).
mendable(symmetric_rule_is_split,
         "wed(ann, bob).\nwed(X, Y) :- wed(Y, X).   % both ways\nwed(cy, di).\n",
         "wed(bob,W)",
         "wed_fact(cy, di).\nwed(X, Y) :- wed_fact(X, Y).\nwed(X, Y) :- wed_fact(Y, X).   % both",
         ["wed(di,cy)", "\\+ wed(ann,cy)"]).
mendable(symmetric_rule_with_a_weight,
         "road(a, b, 3).\nroad(b, c, 4).\nroad(X, Y, D) :- road(Y, X, D).\n",
         mode(road(b,f,f)), "road_fact(Y, X, D)", ["road(c,b,4)"]).
mendable(cycle_is_tabled,
         "arc(1, 2).\narc(2, 1).\narc(2, 3).\n\n% Transitive closure.\n\c
          to(X, Y) :- arc(X, Y).\nto(X, Y) :- to(X, Z), to(Z, Y).\n",
         "to(1,Y)", ":- table to/2.\n\nto(X, Y) :- arc", ["to(1,3)", "\\+ to(3,_)"]).
mendable(rules_that_define_each_other_are_tabled,
         "child(bob, ann).\nchild(C, P) :- parent(P, C).\n\c
          parent(cy, di).\nparent(P, C) :- child(C, P).\n",
         "parent(P,C)", ":- table", ["parent(ann,bob)", "child(di,cy)"]).
mendable(path_gets_a_visited_list,
         "arc(a, b).\narc(b, a).\narc(b, c).\nway(X, X, [X]).\n\c
          way(X, Y, [X|P]) :-\n    arc(X, Z),\n    way(Z, Y, P).\n",
         "way(a,c,P)", "\\+ memberchk(Z, Seen),\n    way_(Z, Y, P, [Z|Seen])",
         ["way(a,c,[a,b,c])"]).
mendable(accumulator_is_no_part_of_what_is_visited,
         "arc(a, b).\narc(b, a).\narc(b, c).\nhops(X, X, N, N).\n\c
          hops(X, Y, N, R) :- arc(X, Z), M is N+1, hops(Z, Y, M, R).\n",
         "hops(a,c,0,R)", "memberchk(Z, Seen)", ["hops(a,c,0,2)"]).
mendable(goal_that_is_only_seen_to_run_on,
         "arc(a, b).\narc(b, a).\narc(b, c).\nway(X, X, A, P) :- reverse([X|A], P).\n\c
          way(X, Y, A, P) :- arc(X, Z), way(Z, Y, [X|A], P).\n",
         "way(a,c,[],P)", "memberchk(Z, Seen)", ["way(a,c,[],[a,b,c])"]).
mendable(walk_that_writes_is_not_tabled,
         "arc(a, b).\narc(b, a).\narc(b, c).\ngo(X, X).\n\c
          go(X, Y) :- arc(X, Z), write(Z), go(Z, Y).\n",
         "go(a,c)", "memberchk", ["go(a,c)"]).
mendable(left_recursion_keeps_the_trees,
         "% Sums.\nsum(L-R) --> sum(L), [-], num(R).  % minus\n% plus\n\c
          sum(L+R) --> sum(L), [+], num(R).\nsum(N) --> num(N).\n\nnum(N) --> [N], { integer(N) }.\n",
         "phrase(sum(T),[1,-,2,+,3])", "sum", ["phrase(sum(T),[1,-,2,-,3]), T == 1-2-3"]).
mendable(left_recursion_that_also_generates,
         "e(A*B) --> e(A), [*], f(B).\ne(A) --> f(A).\n\c
          f(N) --> [N], { integer(N) }.\nf(A) --> [<], e(A), [>].\n",
         mode(e(f,b,f)), "e(Result) --> { ground(Result) }, !, e_given(Result).",
         ["e(T,[1,*,<,2,*,3,>,*,4],[]), T == 1*(2*3)*4", "once(e(1*2,L,[])), L == [1,*,2]"]).
mendable(left_recursion_with_values,
         "val(V) --> val(A), [-], num(B), { V is A-B }.\nval(V) --> num(V).\n\c
          num(N) --> [N], { integer(N) }.\n",
         mode(val(f,b,f)), "val_rest(A, Result) --> [-], num(B), { V is A-B }, val_rest(V, Result).",
         ["phrase(val(V),[7,-,2,-,1]), V == 4"]).
mendable(left_recursion_among_alternatives,
         "s --> s, [a] | [b] | s, [c].\n",
         "s([b,a],[])", "s --> [b], s_rest.", ["s([b,c,a],[])", "\\+ s([a],[])"]).
mendable(left_recursion_with_an_input,
         "ns(Max) --> ns(Max), [N], { integer(N), N =< Max }.\nns(_) --> [].\n",
         "ns(5,[1,2],[])", "ns_rest(Max) --> [N]", ["ns(5,[1,2],[])", "\\+ ns(1,[1,2],[])"]).
mendable(left_recursion_on_two_levels,
         "or(V) --> or(A), [;], and(B), { V is max(A,B) }.\nor(V) --> and(V).\n\c
          and(V) --> and(A), [&], bit(B), { V is min(A,B) }.\nand(V) --> bit(V).\n\c
          bit(0) --> [f].\nbit(1) --> [t].\n",
         "or(V,[t,;,t,&,f],[])", "and_rest", ["or(1,[t,;,t,&,f],[])"]).
mendable(two_faults_of_different_kinds,
         "w(0).\nw(N) :- M is N-1, w(M).\ne(a, b).\ne(b, c).\nto(X, Y) :- e(X, Y).\n\c
          to(X, Y) :- to(X, Z), e(Z, Y).\nmain(Y) :- w(2), to(a, Y).\n",
         "main(Y)", "N > 0, M is N-1, w(M).\ne(a, b).\ne(b, c).\nto(X, Y) :- e(X, Y).\n\c
          to(X, Y) :- e(Z, Y), to", ["main(c)"]).
mendable(counting_up_after_the_recursion,
         "die(1).\ndie(N) :- die(M), M < 6, N is M+1.\n",
         "die(N)", "die", ["die(6)", "\\+ die(7)"]).

%!  unmendable(?Name, ?Text, ?Asked) is nondet.
%
%   Asked loops, and any edit that ends it would break the program.

unmendable(generator, "nat(0).\nnat(s(X)) :- nat(X).\n", "nat(X)").
unmendable(counting_generator,
           "from(N, N).\nfrom(N, X) :- M is N+1, from(M, X).\n", "from(0,X)").
unmendable(generator_with_a_step,
           "from(N, _, N).\nfrom(N, S, X) :- M is N+S, from(M, S, X).\n", "from(5,1,X)").
unmendable(server, "serve :- write(hello), nl, serve.\n", "serve").
unmendable(base_case_far_below_zero,
           "stop(0, a).\nstop(-900, b).\nd(N, X) :- stop(N, X).\n\c
            d(N, X) :- M is N-1, d(M, X).\n", "d(3,X)").
unmendable(no_base_case, "d(N) :- M is N-1, d(M).\n", "d(3)").
unmendable(mode_in_which_the_result_is_open,
           "app([], L, L).\napp([H|T], L, [H|R]) :- app(T, L, R).\n", mode(app(f,b,f))).
unmendable(recursion_that_can_add_nothing, "p(a).\np(X) :- p(X).\n", "p(X)").
unmendable(table_under_negation,
           "m(1, 2).\nm(2, 1).\nm(2, 3).\nwins(X) :- m(X, Y), \\+ wins(Y).\n", "wins(1)").
unmendable(order_that_a_cut_depends_on,
           "both(L, X, Y) :- append(_, [X|_], F), append(F, [Y|_], L).\n\c
            first(L, X, Y) :- both(L, X, Y), X*Y > 3, !.\n",
           "both([1],X,Y)").
unmendable(goal_does_not_pass_output,
           "show(L) :- nat(L), write(L), L = 0.\nnat(0).\nnat(s(X)) :- nat(X).\n", "show(L)").
unmendable(goal_does_not_pass_a_cut,
           "n(0).\nn(s(X)) :- n(X).\np(X) :- n(X), X == a, !, X = s(0).\n", "p(X)").
unmendable(table_over_a_database_that_changes,
           ":- dynamic arc/2.\narc(a, b).\narc(b, a).\nto(X, Y) :- arc(X, Y).\n\c
            to(X, Y) :- to(X, Z), to(Z, Y).\n", "to(a,Y)").
unmendable(endless_language,
           "as --> [].\nas --> [a], as.\n", "phrase(as,L)").
