:- module(test_translations_do_not_mislead, []).
:- use_module(library(debug), [assertion/1]).
:- use_module(library(plunit)).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(term_infer), [term_check/3]).
:- use_module(traps, [ends/3, loops/3, proved/3]).
:- use_module('../load/files', [consulted/3, with_files/3]).

/** <module> Each trap is run by a real Prolog, and then analysed */

:- multifile user:message_hook/3.

user:message_hook(term_infer(_), warning, _).

outcome(Query, Files0, Real, Verdict) :-
    (   Files0 = [Name-Text0|Others]
    ->  true
    ;   Name = 'main.pl', Text0 = Files0, Others = []
    ),
    string_concat(Text0, "\nspin :- spin. len([]). len([_|T]) :- len(T).\n", Text),
    Query =.. [Predicate|Arguments],
    maplist(letter, Arguments, Letters),
    Mode =.. [Predicate|Letters],
    with_files([Name-Text|Others], Main,
               ( consulted(Main, Query, Outcome), term_check(Main, Mode, Verdict) )),
    (   ( Outcome == raises ; Outcome = answers(_) )
    ->  Real = ends
    ;   Real = Outcome
    ).

letter(Argument, Letter) :-
    (   ground(Argument)
    ->  Letter = b
    ;   Letter = f
    ).

:- begin_tests(translations).

test(a_loop_is_not_proved_to_end, [forall(loops(_, Query, Files))]) :-
    outcome(Query, Files, Real, Verdict),
    assertion(Real == loops),
    assertion(Verdict \== yes).

test(what_ends_is_not_refuted, [forall(ends(_, Query, Files))]) :-
    outcome(Query, Files, Real, Verdict),
    assertion(Real == ends),
    assertion(Verdict \== no).

test(what_is_understood_is_proved, [forall(proved(_, Query, Files)), Real-Verdict == ends-yes]) :-
    outcome(Query, Files, Real, Verdict).

:- end_tests(translations).
