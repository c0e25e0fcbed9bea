:- module(ti_json,
          [ print_json/2                % +Version, +Reports
          ]).
:- use_module(library(apply), [convlist/3, include/3, maplist/3]).
:- use_module(library(lists), [member/2, sum_list/2]).
:- use_module('../../lint/finding',
              [ summary_allowed/2, summary_declarations/2, summary_predicates/2,
                summary_undecided/2, summary_unfinished/2
              ]).
:- use_module('../findings', [about_goal/1, subject_text/2]).
:- use_module('../json_document', [print_json_document/1]).
:- use_module('../notation', [condition_text/3]).
:- use_module('../status', [obligation_text/2]).
:- use_module('../witness', [witness_sentence/2]).

/** <module> Findings as JSON */

%!  print_json(+Version, +Reports) is det.
%
%   Write one document for Reports, a list of report(File, Findings,
%   Messages), to the current output.

print_json(Version, Reports) :-
    maplist(report_value, Reports, Files),
    findall(Summary,
            ( member(report(_, Findings, _), Reports), member(checked(Summary), Findings) ),
            Summaries),
    checked_pairs(Summaries, Checked),
    print_json_document(json([version-Version, files-Files|Checked])).

report_value(report(File, Findings, Messages),
             json([ file-File, predicates-Predicates, verdicts-Verdicts,
                      warnings-Warnings, errors-Errors
                  ])) :-
    convlist(condition_value, Findings, Predicates),
    convlist(verdict_value, Findings, Verdicts),
    findall(Text, member(warning(Text), Messages), Warnings),
    findall(Text, member(error(_, Text), Messages), Errors).

checked_pairs([], []) :-
    !.
checked_pairs(Summaries, [checked-json(Totals)]) :-
    maplist(total(Summaries),
            [ predicates-summary_predicates, declarations-summary_declarations,
              undecided-summary_undecided, allowed-summary_allowed,
              unfinished-summary_unfinished
            ],
            Totals).

total(Summaries, Name-Field, Name-Total) :-
    maplist(Field, Summaries, Counts),
    sum_list(Counts, Total).

condition_value(condition(Name/Arity, Modes, Properties),
                json([ name-Text, arity-Arity, condition-Condition,
                         modes-Modes, notes-Notes
                       | Pairs
                       ])) :-
    format(string(Text), "~w", [Name]),
    condition_text(Name/Arity, Modes, Condition),
    include(atom, Properties, Notes),
    convlist(property_pair, Properties, Pairs).

verdict_value(Finding, json([Key-Subject, verdict-Verdict|Pairs])) :-
    Finding = verdict(_, Verdict, Properties),
    (   about_goal(Finding)
    ->  Key = goal
    ;   Key = mode
    ),
    subject_text(Finding, Subject),
    convlist(property_pair, Properties, Pairs).

property_pair(module(Module), module-Module).
property_pair(origin(Origin), origin-Origin).
property_pair(place(Place), place-Value) :-
    place_value(Place, Value).
property_pair(fine(Modes), fine-Modes).
property_pair(rule(Rule), rule-Rule).
property_pair(message(Text), message-Text).
property_pair(status(Status), status-Status).
property_pair(provided_modes(Modes), provided_modes-Modes).
property_pair(provided(Obligations), provided-Texts) :-
    maplist(obligation_text, Obligations, Texts).
property_pair(cause(cause(Kind, Text, Place)), cause-json([kind-Kind, text-Text|Where])) :-
    convlist(property_pair, [place(Place)], Where).
property_pair(witness(Goal), witness-Text) :-
    witness_sentence(Goal, Text).
property_pair(explanation(Remarks), explanation-Values) :-
    maplist(remark_value, Remarks, Values).

place_value(place(File, Line, Column), json([file-File, line-Line, column-Column])).

remark_value(remark(Kind, Text, Blocks),
             json([kind-Kind, text-Text, blocks-Values])) :-
    maplist(block_value, Blocks, Values).

block_value(code(Text), json([code-Text])).
block_value(excerpt(Place, Lines), json([place-Where, lines-Values])) :-
    place_value(Place, Where),
    maplist(line_value, Lines, Values).

line_value(struck_lines(First, Last), json([line-First, struck_to-Last])).
line_value(line(Number, Segments), json([line-Number, segments-Values])) :-
    maplist(segment_value, Segments, Values).

segment_value(Segment, [Style, Text]) :-
    Segment =.. [Style, Text].
