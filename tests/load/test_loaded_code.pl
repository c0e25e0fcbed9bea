:- module(test_loaded_code, []).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(lists), [member/2]).
:- use_module(library(plunit)).
:- use_module(library(term_infer), [term_check/3, term_infer/2]).
:- use_module(library(term_infer/base/settings), [settings/2]).
:- use_module(library(term_infer/ir/program), [program_definition/3, site_place/3]).
:- use_module(library(term_infer/translate/build), [source_program/3]).
:- use_module(files, [with_files/3]).
:- use_module(output, [with_warnings/2]).

/** <module> Sources that are not files: module(Name) and clauses(List) */

% case(Module, Text, Modes)
case(loaded_plain, "len([]). len([_|T]) :- len(T). g --> [a], g. g --> [].", [len(b), g(b, f)]).
case(loaded_terms,
     "term_expansion(walk(N), [A, (B :- C)]) :- A =.. [N, []], B =.. [N, [_|T]], C =.. [N, T]. walk(w).",
     [w(b), term_expansion(f, f)]).
case(loaded_goals, "goal_expansion(q, p). q. p :- q.", [q, goal_expansion(f, f)]).
case(loaded_closures,
     ":- use_module(library(apply_macros)). :- use_module(library(yall)). p(L) :- maplist([X]>>atom(X), L).",
     [p(b)]).
case(loaded_matching,
     "p([H|T]), atom(H) => len(T). q(X) => q(X). len([]). len([_|T]) :- len(T).",
     [len(b), p(b)]).
case(loaded_database, ":- dynamic p/0, q/0. :- assertz((p :- p)), assertz(q).", [q]).
case(loaded_dicts, "p(D) :- atom(D.key).", [p(f)]).
case(loaded_wrapper, ":- use_module(library(prolog_wrap)). p. :- wrap_predicate(p, w, _, (repeat, fail)).", []).
case(loaded_aggregation, ":- table p(lattice(j/3)). p(0). p(X) :- p(X). j(X, _, s(X)).", [j(f, f, f)]).

load(Module, Text, Others) :-
    format(string(Source), ":- module(~q, []).~n~s", [Module, Text]),
    with_files(['main.pl'-Source|Others], Main, load_files(Main, [imports([])])).

:- begin_tests(loaded_code).

test(a_module_is_taken_as_expansion_left_it, [forall(case(Module, Text, Expected)), Modes == Expected]) :-
    load(Module, Text, []),
    with_warnings(term_infer(module(Module), Modes), _).

test(its_imports_are_followed, Modes == [p(b)]) :-
    load(loaded_importer, ":- use_module(m). p(L) :- q(L), last(L, _).",
         ['m.pl'-":- module(loaded_import, [q/1]). q([]). q([_|T]) :- q(T)."]),
    term_infer(module(loaded_importer), Modes).

test(a_clause_keeps_its_file_and_its_names, Places == [2-['List'], 3-[], listing]) :-
    with_files(":- module(loaded_placed, []).\np(List) :- g(List, []).\n\c
                g --> [a], g.\n:- dynamic d/0. :- assertz(d).",
               Main,
               ( load_files(Main, [imports([])]),
                 settings([], Settings),
                 source_program(module(loaded_placed), Settings, Program)
               )),
    maplist(first_place(Program, Main), [p/1, g/2, d/0], Places).

first_place(Program, Main, Indicator, Place) :-
    program_definition(Program, loaded_placed:Indicator,
                       clauses(_, [clause(_, _, origin(Site, _, Pairs))|_])),
    (   site_place(Program, Site, place(Main, Line, _))
    ->  findall(Name, member(Name = _, Pairs), Names),
        Place = Line-Names
    ;   Place = listing
    ).

test(a_clause_that_a_library_has_expanded_keeps_its_place, Place == 2-['N', 'M']) :-
    with_files(":- module(loaded_expanded, []). :- use_module(library(clpfd)).\n\c
                p(N) :- M #= N + 1, p(M).",
               Main,
               ( load_files(Main, [imports([])]),
                 settings([], Settings),
                 source_program(module(loaded_expanded), Settings, Program)
               )),
    program_definition(Program, loaded_expanded:p/1,
                       clauses(_, [clause(_, _, origin(Site, _, Pairs))])),
    site_place(Program, Site, place(Main, Line, _)),
    findall(Name, member(Name = _, Pairs), Names),
    Place = Line-Names.

test(the_database_wins_over_a_file_that_has_changed, Verdict == no) :-
    with_files(":- module(loaded_changed, []). p :- p.", Main,
               ( load_files(Main, [imports([])]),
                 setup_call_cleanup(open(Main, write, Out),
                                    format(Out, ":- module(loaded_changed, []). p.", []),
                                    close(Out)),
                 term_check(module(loaded_changed), p, Verdict)
               )).

test(a_library_module_can_be_asked_about, Verdict == yes) :-
    term_check(module(lists), append(b, f, f), Verdict).

test(clauses_may_be_directives_and_grammar_rules, Modes == [d(f), p(f), g(b, f)]) :-
    term_infer(clauses([(:- dynamic(d/1)), (g --> [a], g), (p(X) :- d(X))]), Modes).

test(clauses_do_not_share_variables, true(Verdict \== yes)) :-
    term_check(clauses([(p :- q(X)), (r :- X = []), (q([_|T]) :- q(T))]), p, Verdict).

test(clauses_are_left_unbound, Clauses =@= [(p(A, _) :- q(A)), q(a)]) :-
    Clauses = [(p(X, _) :- q(X)), q(a)],
    term_infer(clauses(Clauses), _).

test(a_clause_may_hold_what_has_no_text,
     [forall(( current_output(S), member(Term, [S, '$VAR'(1), (:-), - (-), 'a\nb']) )), Modes == [q, p(f)]]) :-
    term_infer(clauses([p(Term), q]), Modes).

:- end_tests(loaded_code).
