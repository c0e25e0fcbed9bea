:- module(test_results_are_local, []).
:- use_module(library(plunit)).
:- use_module(library(random), [random_between/3, random_member/2, random_permutation/2]).
:- use_module('../../prolog/term_infer/prove/prover', [prover_conditions/2]).
:- use_module('../everyday/cases', [case/4, case_file/2]).
:- use_module(paragraphs, [paragraphs_text/3, text_paragraphs/3]).
:- use_module(support, [text_prover/3]).

% Proved at once, proved by refinement, and proved by nothing.
unrelated("~w([]). ~w([_|T]) :- ~w(T).").
unrelated("~w(0) :- !. ~w(N) :- N > 0, M is N - 1, ~w(M).").
unrelated("~w(a). ~w(f(X)) :- ~w(g(X, X)).").
unrelated("~w(X) :- X > 1, Y is 3*X + 1, ~w(Y). ~w(1).").

padding(Count, Predicates) :-
    findall(Template, unrelated(Template), Templates),
    findall([Text],
            (   between(1, Count, Number),
                atom_concat(unrelated_, Number, Name),
                random_member(Template, Templates),
                format(string(Text), Template, [Name, Name, Name])
            ),
            Predicates).

conditions(Text, Detail, Conditions) :-
    text_prover(Text, [detail(Detail)], Prover),
    prover_conditions(Prover, All),
    findall(Key-Modes-Fine-Notes,
            (   member(condition(Key, Modes, Fine, _, Notes), All),
                \+ ( Key = _:Name/_, sub_atom(Name, 0, _, _, unrelated_) )
            ),
            Found),
    sort(Found, Conditions).

unchanged(Name, Count, Detail) :-
    case_file(Name, File),
    read_file_to_string(File, Text, [encoding(utf8)]),
    conditions(Text, Detail, Alone),
    assertion(Alone \== []),
    text_paragraphs(Text, Directives, Own),
    padding(Count, Padding),
    append(Own, Padding, Predicates),
    random_permutation(Predicates, Shuffled),
    paragraphs_text(Directives, Shuffled, Padded),
    conditions(Padded, Detail, Among),
    assertion(Among == Alone).

program(Name) :-
    setof(Each, Mode^Label^Query^case(Each, Mode, Label, Query), Names),
    member(Name, Names).

seed(Name) :-
    atom_codes(Name, Codes),
    sum_list(Codes, Seed),
    set_random(seed(Seed)).

:- begin_tests(results_are_local).

test(a_few_more_predicates_in_any_order,
     forall(( program(Name), member(Detail, [modes, fine]) ))) :-
    seed(Name),
    random_between(1, 20, Count),
    unchanged(Name, Count, Detail).

test(a_thousand_more,
     forall(member(Name-Detail, [substitute_by_argument-fine, binary_search-modes]))) :-
    seed(Name),
    unchanged(Name, 1000, Detail).

:- end_tests(results_are_local).
