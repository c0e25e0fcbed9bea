:- module(ti_results,
          [ prover_modes/2,             % +Prover, -Modes
            prover_formulas/2           % +Prover, -Formulas
          ]).
:- use_module(library(apply), [foldl/4, maplist/3]).
:- use_module(library(lists), [clumped/2, member/2]).
:- use_module(library(pairs), [pairs_values/2]).
:- use_module('../base/messages', []).
:- use_module('../prove/prover', [prover_conditions/2, prover_settings/2]).

/** <module> The prover's conditions as the terms that users get

A term has its module only if two of the predicates have one name and arity,
which happens in a project.
*/

%!  prover_modes(+Prover, -Modes) is det.
%
%   Modes is the sorted list of terms such as append(b,f,f). Warns if more may
%   hold.

prover_modes(Prover, Modes) :-
    conditions(Prover, [time_limit, budget, cut_short], Conditions, Shared),
    findall(Term,
            (   member(condition(Key, Letters, _, _, _), Conditions),
                member(Mode, Letters),
                key_term(Shared, Key, Mode, Term)
            ),
            Terms),
    sort(Terms, Modes).

%!  prover_formulas(+Prover, -Formulas) is det.
%
%   Formulas is a list of Head-Formula, ordered by name and then arity. Warns if
%   more may hold.

prover_formulas(Prover, Formulas) :-
    prover_settings(Prover, Settings),
    memberchk(detail(Detail), Settings),
    (   Detail == fine
    ->  Notes = [time_limit, budget, cut_short]
    ;   Notes = [time_limit, budget]
    ),
    conditions(Prover, Notes, Conditions, Shared),
    maplist(formula(Detail, Shared), Conditions, Pairs),
    keysort(Pairs, Sorted),
    pairs_values(Sorted, Formulas).

conditions(Prover, Notes, Conditions, Shared) :-
    prover_conditions(Prover, Conditions),
    forall(member(Note, Notes), warn_of(Note, Conditions)),
    findall(Indicator, member(condition(_:Indicator, _, _, _, _), Conditions), All),
    msort(All, Sorted),
    clumped(Sorted, Counts),
    findall(Indicator, ( member(Indicator-Count, Counts), Count > 1 ), Shared).

warn_of(Note, Conditions) :-
    findall(Indicator,
            (   member(condition(_:Indicator, _, _, _, Notes), Conditions),
                memberchk(Note, Notes)
            ),
            Indicators),
    (   Indicators == []
    ->  true
    ;   print_message(warning, term_infer(incomplete(Note, Indicators)))
    ).

key_term(Shared, Module:Name/Arity, Arguments, Term) :-
    Plain =.. [Name|Arguments],
    (   memberchk(Name/Arity, Shared)
    ->  Term = Module:Plain
    ;   Term = Plain
    ).

formula(Detail, Shared, condition(Key, _, Fine, Args-Plain, _),
        Indicator-(Head-Formula)) :-
    Key = _:Indicator,
    key_term(Shared, Key, Args, Head),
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
