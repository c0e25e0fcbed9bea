:- module(test_edits, []).
:- use_module(library(plunit)).
:- use_module(library(prolog_wrap), [unwrap_predicate/2, wrap_predicate/4]).
:- use_module(library(random),
              [maybe/1, random_between/3, random_member/2, random_permutation/2]).
:- use_module('../../prolog/term_infer/base/settings', [settings/2]).
:- use_module('../../prolog/term_infer/lsp/analysis',
              [ analysis_findings/2, analysis_prover/2, analysis_unread/2,
                begun_analysis/5, finished_analysis/3
              ]).
:- use_module('../../prolog/term_infer/prove/prover', [prover_conditions/2]).
:- use_module('../../prolog/term_infer/prove/status', [conditions_statuses/3]).

% The texts that each paragraph of the program may have.
version(app, "app([], L, L).\napp([H|T], L, [H|R]) :- app(T, L, R).").
version(app, "app([H|T], L, [H|R]) :- app(T, L, R).\napp([], L, L).").
version(app, "app([], L, L).\napp([H|T], L, [H,H|R]) :- app(T, L, R).").
version(app, "app([], _, _).\napp([_|T], L, R) :- app(T, L, R).").
version(app, "app([], L, L).\napp([H|T], L, R) :- app([H|T], L, R).").
version(app, "app([], L, L).\napp([H|T], L, [H|R]) :- app(T, ").
version(app, "app([], L, L) :-").
version(app, "").
version(rev, "%! rev(+L, -R) is det.\nrev([], []).\nrev([H|T], R) :- rev(T, S), app(S, [H], R).").
version(rev, "%! rev(+L, -R) is det.\nrev([], []).\nrev([H|T], R) :- app(S, [H], R), rev(T, S).").
version(rev, "rev(L, R) :- reverse(L, R).").
version(perm, "perm([], []).\nperm(L, [X|P]) :- app(A, [X|B], L), app(A, B, M), perm(M, P).").
version(perm, "perm([], []).\nperm(L, [X|P]) :- select(X, L, M), perm(M, P).").
version(down, "down(N) :- N > 0, step(N, M), down(M).").
version(down, "%! down(+N:nonneg) is det.\ndown(0) :- !.\ndown(N) :- step(N, M), down(M).").
version(step, "step(N, M) :- M is N - 1.").
version(step, "step(N, M) :- M is N + 1.").
version(step, "step(N, M) :- foreign(N, M).").
version(step, "step(N, M) :- N > 1, down(0), M is N // 2.").
version(each, "each(_, []).\neach(G, [X|T]) :- call(G, X), each(G, T).").
version(each, "each(G, L) :- maplist(G, L).").
version(main, "main(L) :- rev(L, R), perm(R, P), each(down, P).").
version(main, "main(_) :- app(_, _, _), fail.").
version(main, "main(G) :- each(G, [1]), down(3).").
version(word, "word --> [].\nword --> [a], word.").
version(word, "word --> word, [a].\nword --> [].").
version(note, "% A comment.").
version(note, "/* A longer\n   comment. */").

some_version(Name, Name-Text) :-
    findall(Each, version(Name, Each), Texts),
    random_member(Text, Texts).

edit(Paragraphs0, Paragraphs) :-
    (   maybe(0.1)
    ->  random_permutation(Paragraphs0, Paragraphs)
    ;   random_member(Name-_, Paragraphs0),
        some_version(Name, New),
        selectchk(Name-_, Paragraphs0, New, Paragraphs)
    ).

analysis(Paragraphs, Old, Analysis) :-
    begun(Paragraphs, Old, Settings, Begun),
    finished_analysis(Begun, Settings, Analysis).

begun(Paragraphs, Old, Settings, Begun) :-
    pairs_values(Paragraphs, Texts),
    atomic_list_concat(Texts, '\n\n', Text),
    absolute_file_name('edited.pl', File),
    settings([syntax_errors(warning)], Settings),
    begun_analysis(File, [File-Text], Settings, Old, Begun).

% An edit may come before the analysis of the last one is done.
interrupted(Paragraphs0, Old, Paragraphs, Begun) :-
    (   maybe(0.3)
    ->  edit(Paragraphs0, Paragraphs),
        begun(Paragraphs, Old, Settings, Begun),
        random_between(1, 30 000, Limit),
        once(call_with_inference_limit(finished_analysis(Begun, Settings, _), Limit, _))
    ;   Paragraphs-Begun = Paragraphs0-Old
    ).

results(Analysis, [Findings, Unread, Conditions, Statuses]) :-
    analysis_findings(Analysis, Findings),
    analysis_unread(Analysis, Unread),
    analysis_prover(Analysis, Prover),
    prover_conditions(Prover, Conditions),
    conditions_statuses(Prover, Conditions, Statuses).

edits(0, State, State) :-
    !.
edits(Count, Paragraphs0-Old, State) :-
    interrupted(Paragraphs0, Old, Paragraphs1, Begun),
    edit(Paragraphs1, Paragraphs),
    analysis(Paragraphs, Begun, New),
    \+ \+ ( results(New, Incremental),
            analysis(Paragraphs, none, Anew),
            results(Anew, Fresh),
            maplist(maplist(same), Incremental, Fresh)
          ),
    Left is Count - 1,
    edits(Left, Paragraphs-New, State).

same(Incremental, Fresh) :-
    assertion(Incremental =@= Fresh).

% Tables and atoms that are alive, and the cells of State.
memory(State, Tables-Atoms-Cells) :-
    garbage_collect,
    garbage_collect_clauses,
    garbage_collect_atoms,
    aggregate_all(count, current_trie(_), Tables),
    statistics(atoms, Atoms),
    term_size(State, Cells).

% Each link of the chain calls the one before it.
chain(First, [first-First|Links]) :-
    findall(N-Text,
            (   between(1, 40, N),
                M is N - 1,
                format(string(Text),
                       "p~d([], []).\np~d([X|T], [Y|R]) :- p~d(X, Y), p~d(T, R).",
                       [N, N, M, N])
            ),
            Links).

:- begin_tests(edits).

test(results_equal_those_of_a_fresh_run_and_memory_stays_flat) :-
    set_random(seed(14)),
    setof(Name, Text^version(Name, Text), Names),
    maplist(some_version, Names, Paragraphs),
    edits(40, Paragraphs-none, Early),
    memory(Early, Tables0-Atoms0-Cells0),
    edits(160, Early, Late),
    memory(Late, Tables-Atoms-Cells),
    assertion(Tables < Tables0 + 40),
    assertion(Atoms < Atoms0 + 500),
    assertion(Cells < 3 * Cells0).

test(callers_keep_their_analysis_unless_a_summary_changes,
     [ condition(( components_redone(none, "p0(X, X).", All), All == 41 )),
       Redone == [1, 41]
     ]) :-
    chain("p0(X, X).", Paragraphs),
    analysis(Paragraphs, none, Old),
    maplist(components_redone(Old), ["p0(X, X).\np0(a, a).", "p0(_, _)."], Redone).

:- end_tests(edits).

% In SWI-Prolog 9.2 the wrapper misses calls, even those of a fresh analysis.
components_redone(Old, First, Count) :-
    chain(First, Paragraphs),
    flag(redone, _, 0),
    setup_call_cleanup(
        wrap_predicate(ti_backwards:preconditions(_, _, _, _, _), count, Goal,
                       ( flag(redone, N, N + 1), Goal )),
        analysis(Paragraphs, Old, _),
        unwrap_predicate(ti_backwards:preconditions/5, count)),
    flag(redone, Count, Count).
