:- module(test_nothing_is_run, []).
:- use_module(library(debug), [assertion/1]).
:- use_module(library(lists), [member/2]).
:- use_module(library(plunit)).
:- use_module(library(term_infer), [term_infer/2]).
:- use_module(files, [consulted/3, with_files/3]).
:- use_module(output, [with_warnings/2]).

/** <module> Reading a file runs none of it, and leaves nothing behind

Each case would write the file `mark`, if it were consulted.
*/

case(":- mark.").
case("?- mark.").
case(":- initialization(mark).").
case(":- initialization(mark, now).").
case(":- if(mark). :- endif.").
case(":- if(fail). :- elif(mark). :- endif.").
case(":- forall(member(G, [mark]), G).").
case("term_expansion(a, _) :- mark. a.").
case("goal_expansion(a, _) :- mark. a. b :- a.").
case("user:file_search_path(here, _) :- mark. :- catch(use_module(here(m)), _, true).").
case(":- use_module(library(quasi_quotations)). :- quasi_quotation_syntax(q).
      q(_, _, _, _) :- mark. a({|q||text|}).").
case(":- use_module(other).").
case(":- include(part).").

files(Case, [ 'main.pl'-Text,
              'other.pl'-":- module(other, []). :- user:mark.",
              'part.pl'-":- mark."
            ]) :-
    string_concat("mark :- open(mark, write, S), close(S).\n", Case, Text).

marked(Case, Action, Marked) :-
    files(Case, Files),
    with_files(Files, Main,
               ( file_directory_name(Main, Directory),
                 setup_call_cleanup(working_directory(Old, Directory),
                                    ( call(Action, Main),
                                      ( exists_file(mark) -> Marked = true ; Marked = false )
                                    ),
                                    working_directory(_, Old))
               )).

consult_apart(File) :-
    consulted(File, true, _).

analyse(Source) :-
    with_warnings(term_infer(Source, _), _).

invasive(Name, Text) :-
    format(string(Text),
           ":- module(~w, [op(700, xfx, ~w)]). :- op(200, xfy, user:(~w)), op(0, yfx, system:(+)).
            :- set_prolog_flag(double_quotes, codes), set_prolog_flag(occurs_check, error).
            :- set_prolog_flag(allow_variable_name_as_functor, true), create_prolog_flag(~w, 1, []).
            :- use_module(library(clpb)), use_module(library(record)). :- record r(a).
            :- assertz(user:~w(1)), asserta(user:file_search_path(~w, '.')), nb_setval(~w, 1).
            :- table t/1. t(X) :- ~w_too:q(X), last(X, _). user:~w(2). :- halt.",
           [Name, Name, Name, Name, Name, Name, Name, Name, Name]).

state(State) :-
    findall(Fact, fact(Fact), Facts),
    msort(Facts, State).

fact(op(P, T, N)) :- current_op(P, T, user:N).
fact(flag(F, V)) :- current_prolog_flag(user:F, V), atomic(V).
fact(module(M)) :- current_module(M).
fact(predicate(N/A)) :- current_predicate(user:N/A).
fact(path(Alias)) :- clause(user:file_search_path(Alias, _), _), nonvar(Alias).
fact(variable(K)) :- nb_current(K, _).
fact(stream(S)) :- stream_property(S, mode(_)).

with_flag(Flag, Value, Goal) :-
    current_prolog_flag(Flag, Old),
    setup_call_cleanup(set_prolog_flag(Flag, Value), once(Goal), set_prolog_flag(Flag, Old)).

:- table tabled_modes/1.

tabled_modes(Modes) :-
    term_infer(string("p(a)."), Modes).

:- begin_tests(nothing_is_run).

test(consult_runs_each_case, [forall(case(Case)), Marked == true]) :-
    marked(Case, test_nothing_is_run:consult_apart, Marked).

test(the_analysis_does_not, [forall(case(Case)), Marked == false]) :-
    marked(Case, test_nothing_is_run:analyse, Marked).

test(a_file_cannot_halt, Modes == [p]) :-
    term_infer(string(":- halt. :- initialization(halt). :- initialization(halt, main). p."), Modes).

test(a_directive_that_loops_is_passed, Modes == [p]) :-
    term_infer(string("q(X) :- q(s(X)), q(f(X, X)). :- q(0). :- repeat, fail. p."), Modes).

% The first analysis loads our own modules.
test(the_caller_is_left_as_it_was, After == Before) :-
    invasive(first, First),
    invasive(second, Second),
    analyse(string(First)),
    state(_),
    state(Before),
    analyse(string(Second)),
    state(After),
    assertion(\+ ( member(Name, [first, first_too]), current_module(Name) )).

test(an_error_leaves_it_too, After == Before) :-
    Source = string(":- op(700, xfx, user:(<~)), set_prolog_flag(allow_variable_name_as_functor, true). a b."),
    catch(analyse(string("a b.")), error(syntax_error(_), _), true),
    state(Before),
    catch(analyse(Source), error(syntax_error(_), _), true),
    state(After).

test(the_callers_operators_do_not_reach_the_file,
     [ setup(op(700, xfx, user:(<~))), cleanup(op(0, xfx, user:(<~))),
       error(syntax_error(_))
     ]) :-
    term_infer(string("p(a <~ b)."), _).

test(nor_do_the_callers_flags,
     [ forall(member(Flag-Value, [ double_quotes-codes, occurs_check-true, occurs_check-error,
                                   var_prefix-true, prefer_rationals-true
                                 ])),
       Modes == [p, len(b)]
     ]) :-
    with_flag(Flag, Value,
              term_infer(string("p :- \"a\" = [_], p. len([]). len([_|T]) :- len(T)."), Modes)).

test(a_variable_is_no_functor_whatever_the_caller_allows, error(syntax_error(_))) :-
    with_flag(allow_variable_name_as_functor, true, term_infer(string("p(F(a))."), _)).

test(a_tabled_predicate_may_call_us, Modes == [p(f)]) :-
    tabled_modes(Modes).

:- end_tests(nothing_is_run).
