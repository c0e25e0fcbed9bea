:- module(test_random_updates, []).
:- use_module(library(plunit)).
:- use_module(library(apply), [foldl/4, include/3]).
:- use_module(library(lists), [append/3, member/2, numlist/3]).
:- use_module(library(modules), [in_temporary_module/3]).
:- use_module(library(random), [random_between/3, random_member/2]).
:- use_module(library(yall), []).     % Loading it would pass the inference limit.
:- use_module(library(term_infer), [term_infer/2]).

/** <module> Random programs that alias terms, change them in place and walk them

Every term is b(b(...[])) until an update leaves a variable or a cycle in it, on
which walk/1 loops. What is proved to end is run. TERM_INFER_ROUNDS multiplies
the number of programs.
*/

common([ (walk([]) :- true), (walk(b(X)) :- walk(X), same(X, X)), (same(Y, Y) :- true),
         (wipe(Z) :- nb_setarg(1, Z, _))
       ]).

% goal(+Old, +Other, -New, +Helpers, -Goal): Goal may bind New.
goal(X, _, New, _, New = b(X)).
goal(X, _, New, _, X = b(New)).
goal(X, _, New, _, arg(1, X, New)).
goal(X, _, New, _, same(X, New)).
goal(X, Y, New, _, member(New, [X, Y])).
goal(X, _, New, _, copy_term(X, New)).
goal(X, _, New, _, findall(X, true, [New])).
goal(X, _, New, _, X =.. [_, New]).
goal(X, _, New, _, catch(throw(X), New, true)).
goal(_, _, New, _, New = b(b([]))).
goal(_, _, New, _, ( New = b(Inner), Inner = [] )).
goal(_, _, New, _, b_getval(box, New)).
goal(X, _, X, _, b_setval(box, X)).
goal(X, _, X, _, nb_setval(box, X)).
goal(X, _, X, _, setarg(1, X, _)).
goal(X, _, X, _, wipe(X)).
goal(X, _, X, _, maplist(wipe, [X])).
goal(X, _, X, _, call([]>>wipe(X))).
goal(X, Y, X, _, setarg(1, X, Y)).
goal(X, Y, X, _, nb_setarg(1, X, Y)).
goal(X, _, X, _, ground(X)).
goal(X, _, X, _, walk(X)).
goal(X, _, X, _, ( ground(X) -> ( true ; walk(X) ) ; true )).
goal(X, _, X, _, ( X == b([]) -> true ; walk(X) )).
goal(X, Y, New, Helpers, Goal) :-
    between(1, 3, _),
    member(Name, Helpers),
    Goal =.. [Name, X, Y, New].

body(0, Terms, _, Last, true) :-
    !,
    random_member(Last, Terms).
body(Length, Terms, Helpers, Last, (Goal, Body)) :-
    random_member(X, Terms),
    random_member(Y, Terms),
    findall(t(X, Y, New, Goal), goal(X, Y, New, Helpers, Goal), Goals),
    random_member(t(X, Y, New, Goal), Goals),
    Shorter is Length - 1,
    body(Shorter, [New|Terms], Helpers, Last, Body).

program(N, [(Helper :- Inner, Out = Last), (Main :- Start, Outer, walk(Result))|Rest], Rest) :-
    atom_concat(h, N, Name),
    atom_concat(p, N, Main),
    Helper =.. [Name, X, Y, Out],
    random_between(1, 3, Short),
    body(Short, [X, Y], [], Last, Inner),
    Start = ( A = b(B), B = b([]), C = b([]), b_setval(box, b([])) ),
    random_between(2, 5, Long),
    body(Long, [A, B, C], [Name], Result, Outer).

loops(Module, Name) :-
    call_with_inference_limit(\+ ( catch(Module:Name, error(_, _), true), fail ), 20 000, Result),
    Result == inference_limit_exceeded.

round(Seed) :-
    (   getenv('TERM_INFER_ROUNDS', Text)
    ->  atom_number(Text, Rounds)
    ;   Rounds = 1
    ),
    between(1, Rounds, Seed).

:- begin_tests(random_updates).

test(what_is_proved_ends, [forall(round(Seed)), Wrong == []]) :-
    set_random(seed(Seed)),
    numlist(1, 150, Numbers),
    common(Common),
    foldl(program, Numbers, Clauses, Common),
    term_infer(clauses(Clauses), Modes),
    include(atom, Modes, Proved),
    findall(Name, ( member(N, Numbers), atom_concat(p, N, Name) ), All),
    in_temporary_module(Module, forall(member(Clause, Clauses), assertz(Module:Clause)),
                        include(test_random_updates:loops(Module), All, Looping)),
    assertion(Proved = [_, _, _, _, _|_]),
    assertion(Looping = [_, _, _, _, _|_]),
    findall(Name-Body-Inner,
            ( member(Name, Looping), memberchk(Name, Proved),
              memberchk((Name :- Body), Clauses),
              append(_, [Inner, (Name :- _)|_], Clauses)
            ),
            Wrong).

:- end_tests(random_updates).
