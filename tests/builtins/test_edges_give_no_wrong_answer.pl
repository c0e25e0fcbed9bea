:- module(test_edges_give_no_wrong_answer, []).
:- use_module(library(plunit)).
:- use_module(library(apply), [include/3]).
:- use_module(library(clpfd)).
:- use_module(library(lists), [member/2, nth1/3]).
:- use_module(library(term_infer), [term_infer/2]).

/** <module> Built-ins whose template says more than a contract can

Each goal stands in a predicate that loops if its result fails a test. What is
proved to end is then run. Only the public interface is used.
*/

spin :- spin, true.

% Of no solution, of one that is not ground, of big and look-alike numbers.
generator(_, fail).
generator(X, member(X, [])).
generator(X, member(X, [f(_)])).
generator(X, member(X, [1, 2.0, 1r3])).
generator(X, member(X, [1180591620717411303424, -1])).
generator(X, member(X, ["a", [b], e])).

collector(G, X, R, Goal) :-
    member(Spec, [ count, sum(X), bag(X), set(X), max(X), min(X), max(f(X)), min(X+1),
                   max(X, X), min(1, X), r(count, max(X))
                 ]),
    member(Goal, [ aggregate_all(Spec, G, R), aggregate_all(Spec, X, G, R),
                   aggregate(Spec, G, R)
                 ]).
collector(G, X, R, Goal) :-
    member(Goal, [ findall(X, G, R), findall(X, G, R, _), findnsols(1, X, G, R),
                   bagof(X, G, R), setof(X, G, R), foreach(G, R = X),
                   group_by(a, X, G, R), ( ignore(G), R = X ), ( limit(1, G), R = X )
                 ]).

result(Goal, R) :-
    generator(X, G),
    collector(G, X, R, Goal).
result(Goal, R) :-
    member(Pairs, [[], [a=1], t{a:1}]),
    member(Goal, [ put_dict(b, Pairs, 2, R), put_dict([b=2], Pairs, R),
                   put_dict(Pairs, t{}, R), dict_pairs(Pairs, R, _)
                 ]).

case(results, (Goal, ( Test -> true ; spin ))) :-
    result(Goal, R),
    member(Test, [ground(R), integer(R), is_list(R)]).
case(Kind, Goal) :-
    member(Base, [-2, -1, 0, 1, 2, B]),
    member(Exponent, [_, 2, _ + 1]),
    member(Kind-Goal, [ written-( Base^Exponent #= 3, B = -1 ),
                        data-( 3 #= Base^Exponent #<==> 1 ),
                        data-( E = Base^Exponent, sum([3], #=, E) )
                      ]).

name_of(N, Name) :-
    atom_concat(p, N, Name).

proved(Bodies, Proved) :-
    findall((Name :- Body), ( nth1(N, Bodies, Body), name_of(N, Name) ), Clauses),
    term_infer(clauses([(:- use_module(library(clpfd))), (spin :- spin)|Clauses]), Modes),
    findall(Body, ( nth1(N, Bodies, Body), name_of(N, Name), memberchk(Name, Modes) ),
            Proved).

loops(Body) :-
    call_with_inference_limit(\+ ( catch(Body, error(_, _), true), fail ), 200 000, Result),
    Result == inference_limit_exceeded.

:- begin_tests(edges_give_no_wrong_answer).

% A power that stands as data costs every constraint of its program.
test(what_is_proved_ends, [forall(member(Kind, [results, written, data])), Wrong == []]) :-
    findall(Body, case(Kind, Body), Bodies),
    proved(Bodies, Proved),
    assertion(Proved \== []),
    include(loops, Proved, Wrong).

:- end_tests(edges_give_no_wrong_answer).
