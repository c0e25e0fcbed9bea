:- module(test_modules_share_one_program, []).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(lists), [member/2, numlist/3]).
:- use_module(library(pairs), [pairs_keys/2]).
:- use_module(library(plunit)).
:- use_module(library(term_infer), [term_check/3, term_infer/2]).
:- use_module(library(term_infer/load/independent), [independent_modules/3]).
:- use_module(files, [with_files/3]).

/** <module> Many modules: which are independent, and chains of reexports */

independent(Texts, Names) :-
    pairs_keys(Texts, All),
    with_files(Texts, Main,
               ( maplist(beside(Main), All, Files),
                 independent_modules(Files, [], Independent)
               )),
    maplist(file_base_name, Independent, Names).

beside(Main, Name, File) :-
    absolute_file_name(Name, File, [relative_to(Main)]).

reexporting(Last, N, Name-Text) :-
    format(atom(Name), 'm~d.pl', [N]),
    findall(M, ( member(Step, [1, 2]), M is N + Step, M =< Last ), Others),
    with_output_to(string(Text),
                   ( format(":- module(m~d, [p~d/0]). p~d.~n", [N, N, N]),
                     forall(member(M, Others), format(":- reexport(m~d).~n", [M]))
                   )).

:- begin_tests(sharing).

test(a_module_that_acts_on_others_and_its_importers_stand_alone,
     [ forall(member(Text, [ ":- module(c, []). user:extra.",
                             ":- module(c, []). :- initialization(writeln(a)).",
                             ":- module(c, []). :- set_prolog_flag(occurs_check, true).",
                             ":- module(c, [last/2]). last(_, _).",
                             ":- module(c, []). p(.",
                             "c."
                           ])),
       Names == ['a.pl', 'b.pl']
     ]) :-
    independent([ 'a.pl'-":- module(a, [p/0]). :- use_module(b). p.",
                  'b.pl'-":- module(b, [q/0]). :- use_module(a). q :- p.",
                  'c.pl'-Text,
                  'd.pl'-":- module(d, []). :- ensure_loaded(c)."
                ],
                Names).
test(a_global_operator_keeps_all_apart, Names == []) :-
    independent([ 'a.pl'-":- module(a, []). :- op(200, xfy, user:(-)).",
                  'b.pl'-":- module(b, []).", 'c.pl'-":- module(c, [])."
                ],
                Names).
test(reexports_by_many_paths_are_followed_once, Verdict == yes) :-
    numlist(0, 60, Numbers),
    maplist(reexporting(60), Numbers, Files),
    with_files(Files, Main, term_check(Main, p60, Verdict)).

digits(Format, Count, Text) :-
    format(string(Digits), "~*c", [Count, 0'9]),
    format(string(Text), Format, [Digits]).

test(a_very_long_number_is_refused,
     [ forall(member(Format, ["p(~s).", "p(0x~s).", "p(16'~s)."])),
       throws(error(resource_error(limit(number_length, _)), _))
     ]) :-
    digits(Format, 100_001, Text),
    term_infer(string(Text), _).
test(a_long_text_of_digits_is_not,
     [forall(member(Format, ["p('~s').", "p(\"~s\").", "p(z~s)."])), Modes == [p(f)]]) :-
    digits(Format, 250_000, Text),
    term_infer(string(Text), Modes).

:- end_tests(sharing).
