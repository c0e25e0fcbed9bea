:- module(ti_report_lint,
          [ finding_text/3,             % +Program, +Finding, -Text
            finding_witness/3,          % +Program, +Finding, -Witness
            summary_text/3              % +Summaries, +Warnings, -Text
          ]).
:- use_module(library(aggregate), [aggregate_all/3]).
:- use_module(library(apply), [maplist/2]).
:- use_module(library(lists), [member/2]).
:- use_module('../ir/answer', [answer_refutation/2]).
:- use_module('../ir/program', [key_indicator/3]).
:- use_module('../lint/finding',
              [ finding_answer/2, finding_key/2, finding_mode/2, finding_question/2,
                finding_rule/2, summary_allowed/2, summary_declarations/2,
                summary_predicates/2, summary_undecided/2, summary_unfinished/2
              ]).
:- use_module('../refute/refutation', [refutation_query/3]).
:- use_module(notation, [indicator_text/2, mode_term/3, mode_text/2]).
:- use_module(witness, [witness_goal/4, witness_sentence/2]).

/** <module> The wording of the linter's findings */

%!  finding_text(+Program, +Finding, -Text:string) is det.
%
%   Text is one line, to follow `file:line:column: warning: `. It ends in the
%   witness, if there is one.

finding_text(Program, Finding, Text) :-
    finding_rule(Finding, Rule),
    problem(Rule, Program, Finding, Problem),
    (   finding_witness(Program, Finding, Witness)
    ->  witness_sentence(Witness, Sentence),
        format(string(Text), "~w; witness: ~w", [Problem, Sentence])
    ;   Text = Problem
    ).

%!  finding_witness(+Program, +Finding, -Witness) is semidet.
%
%   Witness, as in witness.pl, is the query that loops. A library predicate
%   that has been specialised for a closure has none that a user could type.

finding_witness(Program, Finding, Witness) :-
    finding_answer(Finding, Answer),
    answer_refutation(Answer, Refutation),
    refutation_query(Refutation, Key, Args),
    Key = _:Name/_,
    atom(Name),
    witness_goal(Program, Key, Args, Witness).

problem(declared_mode, Program, Finding, Text) :-
    finding_key(Finding, Key),
    key_indicator(Program, Key, Name/_),
    finding_mode(Finding, Mode),
    mode_term(Name, Mode, Term),
    mode_text(Term, Declared),
    (   finding_answer(Finding, answer(no, _, _))
    ->  Verdict = "does not terminate"
    ;   Verdict = "is not proved to terminate"
    ),
    format(string(Text), "declared mode ~w ~w", [Declared, Verdict]).
problem(left_recursion, Program, Finding, Text) :-
    asked(Program, Finding, Name/Arity),
    Written is Arity - 2,
    format(string(Text),
           "left_recursion: ~q//~d calls itself before it reads any input",
           [Name, Written]).
problem(looping_input, Program, Finding, Text) :-
    asked(Program, Finding, Indicator),
    indicator_text(Indicator, Predicate),
    format(string(Text),
           "looping_input: ~w does not terminate on an input that its \c
            clauses expect", [Predicate]).
problem(looping_call, Program, Finding, Text) :-
    asked(Program, Finding, Indicator),
    indicator_text(Indicator, Predicate),
    format(string(Text),
           "looping_call: this call of ~w does not terminate, whatever its \c
            clause is given", [Predicate]).

asked(Program, Finding, Indicator) :-
    finding_question(Finding, question(Key, _, _)),
    key_indicator(Program, Key, Indicator).

%!  summary_text(+Summaries, +Warnings, -Text:string) is det.
%
%   Text is the last line of a check that gave Summaries, one for each program,
%   and Warnings findings.

summary_text(Summaries, Warnings, Text) :-
    total(summary_predicates, Summaries, Predicates),
    total(summary_declarations, Summaries, Declarations),
    total(summary_undecided, Summaries, Undecided),
    total(summary_allowed, Summaries, Allowed),
    total(summary_unfinished, Summaries, Unfinished),
    with_output_to(string(Text),
                   maplist(part,
                           [ count("Checked ", Predicates, predicate),
                             count(" and ", Declarations, declaration),
                             some(" (~D undecided)", Undecided),
                             count(": ", Warnings, warning),
                             some(", ~D allowed", Allowed),
                             text("."),
                             some(" Not finished: the time ran out.~i", Unfinished)
                           ])).

total(Field, Summaries, Total) :-
    aggregate_all(sum(Count),
                  ( member(Summary, Summaries), call(Field, Summary, Count) ),
                  Total).

part(text(Text)) :-
    write(Text).
part(some(Format, Count)) :-
    (   Count =:= 0
    ->  true
    ;   format(Format, [Count])
    ).
part(count(Before, Count, Noun)) :-
    ( Count =:= 1 -> Ending = '' ; Ending = s ),
    format("~w~D ~w~w", [Before, Count, Noun, Ending]).
