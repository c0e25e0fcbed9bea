:- module(test_pos_falls_back_soundly, []).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(lists), [member/2]).
:- use_module(library(plunit)).
:- use_module(library(prolog_wrap), [unwrap_predicate/2, wrap_predicate/4]).
:- use_module('../../prolog/term_infer', [term_check/4, term_infer/3]).
:- use_module('../../prolog/term_infer/base/budgets', []).
:- use_module(shapes, [with_shape/4]).

% Limits so low that ordinary programs fall back, and the exact analysis is the oracle.
starved(Small-Large, Goal) :-
    setup_call_cleanup(
        wrap_predicate(ti_budgets:budget(Name, Amount), starved, Usual,
                       (   memberchk(Name-Low, [pos_small-Small, pos_large-Large])
                       ->  Amount = Low
                       ;   Usual
                       )),
        once(Goal),
        unwrap_predicate(ti_budgets:budget/2, starved)).

quietly(Goal) :-
    setup_call_cleanup(asserta(user:thread_message_hook(_, warning, _), Hook), Goal, erase(Hook)).

modes(File, Modes) :-
    quietly(term_infer(File, Modes, [strategy(paper)])).

ordinary_programs(Files) :-
    module_property(test_pos_falls_back_soundly, file(Here)),
    file_directory_name(Here, Directory),
    atom_concat(Directory, '/../everyday/programs/*.pl', Pattern),
    expand_file_name(Pattern, Files).

covered(Mode, Modes) :-
    Mode =.. [Name|Letters],
    member(General, Modes),
    General =.. [Name|Generals],
    maplist(at_least, Letters, Generals),
    !.

at_least(Letter, General) :-
    ( Letter == b ; General == f ),
    !.

uncovered(Lists, Covers, Modes) :-
    maplist(uncovered_in, Lists, Covers, Found),
    findall(Mode, ( member(Some, Found), member(Mode, Some) ), Modes).

uncovered_in(Modes, Cover, Uncovered) :-
    findall(Mode, ( member(Mode, Modes), \+ covered(Mode, Cover) ), Uncovered).

% The modes with at most one free argument.
near_mode(Modes, Mode) :-
    setof(Name/Arity, M^( member(M, Modes), functor(M, Name, Arity) ), Predicates),
    member(Name/Arity, Predicates),
    between(1, Arity, Free),
    findall(Letter, ( between(1, Arity, I), ( I =:= Free -> Letter = f ; Letter = b ) ), Letters),
    Mode =.. [Name|Letters].

:- begin_tests(pos_falls_back).

test(a_substitute_may_lose_modes_and_gains_none, [forall(member(Limits, [0-0, 1-2, 3-4])), Gained == []]) :-
    ordinary_programs(Files),
    maplist(modes, Files, Exact),
    starved(Limits, maplist(modes, Files, Coarse)),
    uncovered(Exact, Coarse, [_|_]),
    uncovered(Coarse, Exact, Gained).

test(checking_stays_between_inference_and_the_exact_answer, Wrong == []) :-
    Source = string("app([], Y, Y). app([X|Xs], Y, [X|Z]) :- app(Xs, Y, Z).
                     rev([], []). rev([X|Xs], R) :- rev(Xs, S), app(S, [X], R).
                     app3(A, B, C, D) :- app(A, B, E), app(E, C, D).
                     late(A, B) :- A = C, app(B, [], C), rev(A, _).
                     flat(l(X), [X|T], T). flat(n(A, B), H, T) :- flat(A, H, M), flat(B, M, T).
                     leaves(Tree, R, S) :- flat(Tree, L, []), rev(L, R), rev(R, S)."),
    modes(Source, Exact),
    findall(Limits-Mode,
            (   member(Limits, [0-0, 1-2, 3-4]),
                starved(Limits, modes(Source, Coarse)),
                near_mode(Exact, Mode),
                starved(Limits, quietly(term_check(Source, Mode, Verdict, [strategy(paper)]))),
                (   Verdict == yes
                ->  \+ covered(Mode, Exact)
                ;   covered(Mode, Coarse)
                )
            ),
            Wrong).

test(a_hard_component_keeps_the_mode_that_is_plain_to_see,
     [forall(member(Shape, [tangle(10, 30), copies(40), choices(40), counter(24)]))]) :-
    with_shape(Shape, ending, File, modes(File, Modes)),
    memberchk(main(b), Modes).

:- end_tests(pos_falls_back).
