:- module(test_the_installed_library_is_read, []).
:- use_module(library(filesex), [directory_file_path/3, directory_member/3]).
:- use_module(library(plunit)).
:- use_module(library(term_infer/translate/build), [source_program/3, source_program/4]).
:- use_module(library(term_infer/ir/program),
              [program_keys/2, program_roots/2, program_text/3]).
:- use_module(well_formed, [program_flaw/2]).

/** <module> Every file of the installed library gives a well-formed program */

library_file(File) :-
    current_prolog_flag(home, Home),
    directory_file_path(Home, library, Library),
    directory_member(Library, File, [recursive(true), extensions([pl])]).

:- begin_tests(installed_library).

% Some files are parts of others, and cannot be read without their operators.
test(each_file_gives_a_program, [forall(library_file(File)), Flaws == []]) :-
    source_program(File, [syntax_errors(warning)], Program),
    findall(Flaw, program_flaw(Program, Flaw), Flaws).

test(only_what_is_reached_is_taken, Keys-Names == [lists:last/2, lists:last_/3, user:p/1]-[string, 'lists.pl']) :-
    source_program(string(":- use_module(library(lists)), use_module(library(heaps)).
                           p(L) :- last(L, _). q(H) :- empty_heap(H)."),
                   [], [p/1], Program),
    program_keys(Program, Keys),
    findall(Name, ( program_text(Program, File, _), file_base_name(File, Name) ), Names).

test(the_methods_of_a_class_are_not_predicates,
     [condition(exists_source(library(pce))), Roots == [user:p/1]]) :-
    source_program(string(":- use_module(library(pce)). :- pce_begin_class(c, object).
                           variable(v, int*, both). m(O, N:1..9) :-> \"Doc\"::send(O, v, N).
                           :- pce_end_class. p(1 * 2)."),
                   [], Program),
    program_roots(Program, Roots).

:- end_tests(installed_library).
