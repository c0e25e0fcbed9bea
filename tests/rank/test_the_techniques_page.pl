:- module(test_the_techniques_page, []).
:- use_module(library(lists), [append/3, member/2]).
:- use_module(library(plunit)).
:- use_module(library(readutil), [read_file_to_string/3]).
:- use_module('../../prolog/term_infer', [term_check/4]).
:- use_module(support, [outcome/3]).

% A program of the page begins with a comment that names the modes that end.
example(Mode, Text) :-
    module_property(test_the_techniques_page, file(Here)),
    absolute_file_name('../../docs/techniques.md', Page, [relative_to(Here)]),
    read_file_to_string(Page, Whole, []),
    atomic_list_concat(Parts, '```', Whole),
    member(Part, Parts),
    atom_concat('prolog\n% ', Rest, Part),
    split_string(Rest, ":\n", "", [Claim|_]),
    atomic_list_concat(Modes, ' and ', Claim),
    member(Written, Modes),
    term_to_atom(Mode, Written),
    string_concat("% ", Rest, Text).

beyond_the_paper(Mode, Text) :-
    example(Mode, Text),
    Mode \= app(_, _, _).

:- begin_tests(techniques_page).

test(there_are_examples) :-
    findall(Mode, example(Mode, _), Modes),
    once(append(_, [link(f,f)], Modes)).

test(proved, [forall(example(Mode, Text)), Outcome = proved(_, _)]) :-
    outcome(Text, Mode, Outcome).

test(needs_its_technique, [forall(beyond_the_paper(Mode, Text)), Verdict == maybe]) :-
    term_check(string(Text), Mode, Verdict, [strategy(paper)]).

:- end_tests(techniques_page).
