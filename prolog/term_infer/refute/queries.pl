:- module(ti_queries,
          [ query/5                     % +Context, +Range, +Mode, +Instance, -Args
          ]).
:- use_module(library(apply),
              [foldl/4, foldl/5, include/3, maplist/2, maplist/4]).
:- use_module(library(lists), [append/3, member/2, nth0/3, nth0/4]).
:- use_module(library(pairs), [pairs_keys_values/3, pairs_values/2]).
:- use_module(library(solution_sequences), [limit/2]).
:- use_module('../machine/context', [context_norm/2, spend/2]).

/** <module> Completing a query so that it is of a mode */

%!  query(+Context, +Range, +Mode, +Instance, -Args) is nondet.
%
%   Args are of Mode, and are made from the arguments Instance. Range is
%
%     - usual
%       A free argument is left a variable, or else as in Instance.
%     - fed
%       One free argument feeds the others, as in `sum([0|T], [0|T], T)`.
%     - unusual
%       What a cut or a test may not expect: other numbers, and free
%       arguments that are bound to something foreign or to each other.

query(Context, Range, Mode, Instance, Args) :-
    choice(Range, Context, Free, Style),
    maplist(argument(Free), Mode, Instance, Given),
    foldl(bound_argument(Context, Style), Mode, Given, 0, _),
    varied(Free, Mode, Given, Args),
    plain_numbers(Context, Args).

choice(usual, Context, Free, Style) :-
    member(Free, [fresh, kept]),
    (   member(Style, [atoms, all([]), all(1)])
    ;   context_norm(Context, list_length),
        Style = spines
    ).
choice(fed, _, fed, atoms).
choice(unusual, _, Free, Style) :-
    member(Free-Style,
           [ fresh-all(2), fresh-all(-1), fresh-all(0), kept-atoms, odd-atoms,
             odd-all(1)
           ]).

argument(Free, Letter, Arg0, Arg) :-
    (   ( Letter == b ; Free == kept ; Free == fed )
    ->  Arg = Arg0
    ;   true
    ).

varied(fresh, _, Args, Args).
varied(kept, _, Args, Args).
varied(odd, Mode, Args, Args) :-
    free_arguments(Mode, Args, Variables),
    limit(16, odd(Variables)).
varied(fed, Mode, Given, Args) :-
    limit(4, fed(Mode, Given, Args)).

% What a round writes to one argument is what the next reads from the others.
fed(Mode, Given, Args) :-
    nth0(Position, Mode, f),
    nth0(Position, Given, Output, Inputs),
    compound(Output),
    include(compound, Inputs, Streams),
    term_variables(Streams, [Open|Ends]),
    maplist(=(Open), Ends),
    nth0(Position, Args, Open, Inputs).

free_arguments(Mode, Args, Free) :-
    pairs_keys_values(Pairs, Mode, Args),
    include(subsumes_term(f-_), Pairs, FreePairs),
    pairs_values(FreePairs, Free).

odd(Variables) :-
    maplist(=(a), Variables).
odd(Variables) :-
    member(a, Variables).
odd(Variables) :-
    append(Before, [Shared|Later], Variables),
    append(Between, [Shared|After], Later),
    (   true
    ;   maplist(maplist(=(a)), [Before, Between, After])
    ).

bound_argument(_, _, f, _, N, N).
bound_argument(Context, Style, b, Arg, N0, N) :-
    (   Style == spines
    ->  close_spine(Arg),
        N = N0
    ;   ground_term(Context, Style, Arg, N0, N)
    ).

close_spine(Term) :-
    (   var(Term)
    ->  Term = [_]
    ;   Term = [_|Tail]
    ->  ( var(Tail) -> Tail = [] ; close_spine(Tail) )
    ;   true
    ).

ground_term(Context, Style, Term, N0, N) :-
    (   var(Term)
    ->  filler(Style, N0, Term),
        N is N0 + 1
    ;   ground(Term)
    ->  N = N0
    ;   spend(Context, 1),
        usual_end(Term),
        compound_name_arguments(Term, _, Args),
        foldl(ground_term(Context, Style), Args, N0, N)
    ).

usual_end(Term) :-
    (   Term = [_|Tail], var(Tail)
    ->  Tail = []
    ;   Term = s(Inside), var(Inside)
    ->  Inside = 0
    ;   true
    ).

filler(atoms, N, Atom) :-
    Index is N mod 8,
    nth0(Index, [a, b, c, d, f, g, h, i], Atom).
filler(all(Constant), _, Constant).

% Proofs of termination take the caller's numbers to be integers, so other
% numbers are no fair witnesses against them.
plain_numbers(Context, Term) :-
    (   compound(Term)
    ->  spend(Context, 1),
        forall(arg(_, Term, Arg), plain_numbers(Context, Arg))
    ;   number(Term)
    ->  integer(Term)
    ;   Term \== inf,
        Term \== infinite
    ).
