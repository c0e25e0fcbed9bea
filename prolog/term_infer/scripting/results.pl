:- module(ti_results,
          [ conditions_modes/2,         % +Conditions, -Modes
            conditions_formulas/3       % +Conditions, +Settings, -Formulas
          ]).
:- use_module(library(apply), [foldl/4, maplist/3]).
:- use_module(library(lists), [member/2]).
:- use_module(library(pairs), [pairs_values/2]).

/** <module> The prover's conditions as the terms that users get */

%!  conditions_modes(+Conditions, -Modes) is det.
%
%   Modes is the sorted list of terms such as append(b,f,f).

conditions_modes(Conditions, Modes) :-
    findall(Term,
            (   member(condition(_:Name/_, Letters, _, _, _), Conditions),
                member(Mode, Letters),
                Term =.. [Name|Mode]
            ),
            Terms),
    sort(Terms, Sorted),
    Modes = Sorted.

%!  conditions_formulas(+Conditions, +Settings, -Formulas) is det.
%
%   Formulas is a list of Head-Formula, ordered by name and then arity.

conditions_formulas(Conditions, Settings, Formulas) :-
    memberchk(detail(Detail), Settings),
    maplist(formula(Detail), Conditions, Pairs),
    keysort(Pairs, Sorted),
    pairs_values(Sorted, Values),
    Formulas = Values.

formula(Detail, condition(_:Name/Arity, _, Fine, Args-Plain, _),
        Name/Arity-(Head-Formula)) :-
    Head =.. [Name|Args],
    (   Detail == fine
    ->  foldl(add_product(Args), Fine, 0, Formula)
    ;   Formula = Plain
    ).

add_product(Args, Kinds, Sum0, Sum) :-
    product(Kinds, Args, 1, Product),
    (   Sum0 == 0
    ->  Sum = Product
    ;   Sum = Sum0 + Product
    ).

product([], [], Product, Product).
product([Kind|Kinds], [Arg|Args], Product0, Product) :-
    (   requirement(Kind, Arg, Factor)
    ->  (   Product0 == 1
        ->  Product1 = Factor
        ;   Product1 = Product0 * Factor
        )
    ;   Product1 = Product0
    ),
    product(Kinds, Args, Product1, Product).

requirement(l, X, list(X)).
requirement(b, X, ground(X)).
requirement(i, X, integer(X)).
