:- module(ti_bench_shapes,
          [ with_scaled/4               % +Shape, +Size, -Path, :Goal
          ]).
:- use_module(library(filesex), [delete_directory_and_contents/1]).
:- use_module(library(lists), [member/2]).
:- use_module(library(random), [random_between/3]).

/** <module> Ordinary programs, at any size

| Shape              | Size counts                                              |
|--------------------|----------------------------------------------------------|
| documented         | list predicates, each with a PlDoc mode that terminates  |
| misdocumented      | the same, with a mode that loops                         |
| chain_to_loop      | documented predicates in a row, the last of which loops  |
| lambdas            | predicates that pass lambdas to maplist/3 and foldl/4    |
| grammar            | nonterminals that call each other                        |
| shared_subterms    | unifications, each of which doubles a term               |
| acyclic_graph      | edges under a documented path/2                          |
| cyclic_graph       | the same, with cycles                                    |
| loop_among_clauses | clauses of an evaluator, after which comes one that loops|
| handlers           | predicates that are called through a table               |
| long_number        | digits                                                   |
| modules            | files that import each other                             |
| reexports          | files, each of which reexports the next two              |
*/

:- meta_predicate with_scaled(+, +, -, 0).

%!  with_scaled(+Shape, +Size, -Path, :Goal) is semidet.
%
%   Call Goal once, while the temporary file or directory Path holds the program.

with_scaled(Shape, Size, Path, Goal) :-
    tmp_file(shape, Directory),
    set_random(seed(1)),
    setup_call_cleanup(make_directory(Directory),
                       once(( write_shape(Shape, Size, Directory, Path), Goal )),
                       delete_directory_and_contents(Directory)).

write_shape(modules, Size, Directory, Directory) :-
    !,
    forall(between(1, Size, I), write_file(Directory, I, importer(I, Size), _)).
write_shape(reexports, Size, Directory, First) :-
    !,
    forall(between(2, Size, I), write_file(Directory, I, reexporter(I, Size), _)),
    write_file(Directory, 1, reexporter(1, Size), First).
write_shape(Shape, Size, Directory, File) :-
    write_file(Directory, 1, program(Shape, Size), File).

write_file(Directory, I, Writer, File) :-
    format(atom(File), "~w/part~d.pl", [Directory, I]),
    setup_call_cleanup(tell(File), Writer, told).

program(documented, N) :-
    forall(between(1, N, I), counter(I, '+Items:list')).
program(misdocumented, N) :-
    forall(between(1, N, I), counter(I, '-Items:list')).
program(chain_to_loop, N) :-
    forall(between(1, N, I),
           (   Next is min(N, I+1),
               format("%!  link~d(+Term) is det.~nlink~d(T) :- link~d(T).~n", [I, I, Next])
           )).
program(lambdas, N) :-
    forall(between(1, N, I),
           format("total~d(Xs, Sum) :- maplist([X, Y]>>(Y is ~d*X), Xs, Ys), \c
                   foldl([Y, S0, S]>>(S is S0+Y), Ys, 0, Sum).~n", [I, I])).
program(grammar, N) :-
    forall(between(1, N, I), nonterminal(I, N)).
program(shared_subterms, N) :-
    format("twice(T~d) :- T0 = leaf, ", [N]),
    forall(between(1, N, I), ( J is I-1, format("T~d = node(T~d, T~d), ", [I, J, J]) )),
    format("twice(T~d).~n", [N]).
program(acyclic_graph, N) :-
    graph(N, forwards).
program(cyclic_graph, N) :-
    graph(N, anywhere).
program(loop_among_clauses, N) :-
    format("%!  value(+Expression, -Value) is det.~nvalue(literal(V), V).~n"),
    forall(between(1, N, I),
           format("value(e~d(L, R), v~d(A, B)) :- value(L, A), value(R, B).~n", [I, I])),
    format("value(retry(E), V) :- value(retry(E), V).~n").
program(handlers, N) :-
    forall(between(1, N, I), format("route(event~d, on~d).~n", [I, I])),
    forall(between(1, N, I), format("on~d([]).~non~d([_|Xs]) :- on~d(Xs).~n", [I, I, I])),
    format("serve([]).~nserve([E-Xs|Es]) :- route(E, G), call(G, Xs), serve(Es).~n").
program(long_number, N) :-
    format("big(~*c).~n", [N, 0'7]).

counter(I, Argument) :-
    format("%!  count~d(~w, -Count) is det.~n%~n%   Counts the items.~n~n\c
            count~d([], z).~ncount~d([_|Xs], s(C)) :- count~d(Xs, C).~n~n",
           [I, Argument, I, I, I]).

nonterminal(I, N) :-
    random_between(1, N, Left),
    random_between(1, N, Right),
    format("n~d(tree~d(L, R)) --> [word~d], n~d(L), [and], n~d(R).~n", [I, I, I, Left, Right]),
    (   I < N
    ->  Next is min(N, I+1+random(5)),
        format("n~d(T) --> n~d(T).~n", [I, Next])
    ;   true
    ),
    format("n~d(name(X)) --> [name(X)].~n", [I]).

graph(Edges, Direction) :-
    Nodes is max(1, Edges//2),
    forall(between(1, Edges, _),
           (   From is random(Nodes),
               (   Direction == forwards
               ->  To is From+1+random(20)
               ;   To is random(Nodes)
               ),
               format("edge(v~d, v~d).~n", [From, To])
           )),
    format("%!  path(+From, -To) is nondet.~npath(A, B) :- edge(A, B).~n\c
            path(A, C) :- edge(A, B), path(B, C).~n").

importer(I, N) :-
    Next is I mod N + 1,
    random_between(1, N, A),
    random_between(1, N, B),
    findall(J, ( member(J, [Next, A, B]), J =\= I ), Js),
    sort(Js, Others),
    header(I, use_module, Others),
    format("turn~d([], []).~nturn~d([X|Xs], Zs) :- ", [I, I]),
    forall(( member(J, Others), J > I ), format("turn~d(Xs, _), ", [J])),
    format("turn~d(Xs, Ys), append(Ys, [X], Zs).~n", [I]),
    forall(between(1, 5, K),
           format("size~d([], 0).~nsize~d([_|Xs], S) :- size~d(Xs, S0), S is S0+1.~n", [K, K, K])).

reexporter(I, N) :-
    findall(J, ( member(Step, [1, 2]), J is I+Step, J =< N ), Others),
    header(I, reexport, Others),
    format("turn~d(Xs, Zs) :- append(Xs, _, Zs).~n", [I]).

header(I, Directive, Others) :-
    format(":- module(part~d, [turn~d/2]).~n", [I, I]),
    forall(member(J, Others), format(":- ~w(part~d).~n", [Directive, J])).
