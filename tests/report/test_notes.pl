:- module(test_notes, []).
:- use_module(library(lists), [member/2, numlist/3]).
:- use_module(library(plunit)).
:- use_module('../../prolog/term_infer/report/formats/facts', [print_facts/2]).
:- use_module('../../prolog/term_infer/report/html/page', [print_page/2]).
:- use_module('../../prolog/term_infer/report/formats/json', [print_json/2]).
:- use_module('../../prolog/term_infer/report/text', [print_findings/3]).
:- use_module('../cli/command', [contains/2, on_program/5]).

% Each of eleven calls ends in two ways, so there are 2,048 modes.
many_modes(Program) :-
    numlist(1, 11, Numbers),
    findall(Pair, ( member(N, Numbers), format(string(Pair), "A~d,B~d", [N, N]) ),
            Pairs),
    atomic_list_concat(Pairs, ',', Arguments),
    atomic_list_concat(Pairs, '), z(', Calls),
    format(string(Program), "p(~w) :- z(~w).~nz(0,0).~nz(s(X),s(Y)) :- z(X,Y).",
           [Arguments, Calls]).

written(text, Findings) :-
    print_findings(Findings, f, style(false, false)).
written(prolog, Findings) :-
    print_facts(Findings, f).
written(json, Findings) :-
    print_json('0', [report(f, Findings, [])]).
written(html, Findings) :-
    print_page('0', [report(f, [calls(m:p/0, p, [])|Findings], [])]).

says(Format, Note, Words) :-
    member(Note-Sentence, [ budget-"ran out of budget",
                            time_limit-"stopped by the time limit",
                            cut_short-"more modes than are listed"
                          ]),
    member(Format-Words, [text-Sentence, html-Sentence, prolog-Note, json-Note]).

:- begin_tests(notes).

test(each_format_says_that_more_may_hold, forall(says(Format, Note, Words))) :-
    with_output_to(string(Out),
                   written(Format, [condition(p/0, [], [module(m), status(loops), witness(witness(p, "p")), Note])])),
    contains(Out, Words).

test(long_list_of_modes_is_said_to_be_cut_short) :-
    many_modes(Program),
    on_program(Program, [], 0, Out, _),
    contains(Out, "% more modes than are listed z(A,B) terminates_if b(A) ; b(B).").

:- end_tests(notes).
