:- module(ti_queries,
          [ query/5                     % +Context, +Range, +Instantiations, +Instance,
                                        % -Values
          ]).
:- use_module(library(apply),
              [foldl/4, foldl/5, include/3, maplist/2, maplist/4]).
:- use_module(library(lists),
              [append/3, list_to_set/2, member/2, nth0/3, nth0/4]).
:- use_module(library(pairs), [pairs_keys_values/3, pairs_values/2]).
:- use_module(library(solution_sequences), [limit/2]).
:- use_module('../base/budgets', [budget/2]).
:- use_module('../machine/context', [context_norm/2, spend/2]).

/** <module> Completing a query so that a question allows it */

%!  query(+Context, +Range, +Instantiations, +Instance, -Values) is nondet.
%
%   Values are for the variables of a question, which have Instantiations.
%   They are made from the terms Instance. Range is
%
%     - usual
%       A free argument is left a variable, or else as in Instance.
%     - fed
%       One free argument feeds the others, as in `sum([0|T], [0|T], T)`.
%     - unusual
%       What a cut or a test may not expect: other numbers, and free
%       arguments that are bound to something foreign or to each other.

query(Context, Range, Instantiations, Instance, Args) :-
    choice(Range, Context, Free, Style),
    maplist(argument(Free), Instantiations, Instance, Given),
    foldl(completed(Context, Style), Instantiations, Given, 0, _),
    varied(Free, Instantiations, Given, Args),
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

argument(_, fresh, _, _) :-
    !.
argument(Free, any, Arg0, Arg) :-
    !,
    ( memberchk(Free, [kept, fed]) -> Arg = Arg0 ; true ).
argument(_, between(Low, High), Arg0, Arg) :-
    !,
    ( in_range(Low, High, Arg0) -> Arg = Arg0 ; true ).
argument(_, _, Arg, Arg).

varied(fresh, _, Args, Args).
varied(kept, _, Args, Args).
varied(odd, Instantiations, Args, Args) :-
    free_arguments(Instantiations, Args, Variables),
    budget(varied_queries(odd), Most),
    limit(Most, odd(Variables)).
varied(fed, Instantiations, Given, Args) :-
    budget(varied_queries(fed), Most),
    limit(Most, fed(Instantiations, Given, Args)).

% What a round writes to one argument is what the next reads from the others.
fed(Instantiations, Given, Args) :-
    nth0(Position, Instantiations, any),
    nth0(Position, Given, Output, Inputs),
    compound(Output),
    include(compound, Inputs, Streams),
    term_variables(Streams, [Open|Ends]),
    maplist(=(Open), Ends),
    nth0(Position, Args, Open, Inputs).

free_arguments(Instantiations, Args, Free) :-
    pairs_keys_values(Pairs, Instantiations, Args),
    include(subsumes_term(any-_), Pairs, FreePairs),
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

% completed(+Context, +Style, +Instantiation, ?Term, +N0, -N) binds Term so that
% Instantiation allows it. N counts the atoms that have been made up.
completed(_, _, fresh, Term, N, N) :-
    var(Term).
completed(_, _, any, _, N, N).
completed(Context, Style, ground, Term, N0, N) :-
    (   Style == spines
    ->  close_spine(Term),
        N = N0
    ;   ground_term(Context, Style, Term, N0, N)
    ).
completed(Context, Style, integer, Term, N0, N) :-
    completed(Context, Style, between(-inf, inf), Term, N0, N).
completed(_, Style, between(Low, High), Term, N, N) :-
    (   var(Term)
    ->  ( Style = all(Wish), integer(Wish) -> Wishes = [Wish] ; Wishes = [] ),
        append(Wishes, [0, Low, High], Numbers),
        include(in_range(Low, High), Numbers, Allowed),
        list_to_set(Allowed, Distinct),
        member(Term, Distinct)
    ;   in_range(Low, High, Term)
    ).
completed(_, _, atom, Term, N0, N) :-
    ( var(Term) -> filler(atoms, N0, Term) ; atom(Term) ),
    N is N0 + 1.
completed(Context, Style, list(Element), Term, N0, N) :-
    (   var(Term)
    ->  member(Term, [[], [_]])
    ;   close_spine(Term),
        is_list(Term)
    ),
    foldl(completed(Context, Style, Element), Term, N0, N).

in_range(Low, High, Term) :-
    integer(Term),
    Low =< Term,
    Term =< High.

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
