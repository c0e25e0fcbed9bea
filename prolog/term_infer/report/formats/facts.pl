:- module(ti_report_facts,
          [ print_facts/2               % +Findings, +File
          ]).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(lists), [member/2]).
:- use_module('../findings', [about_goal/1]).
:- use_module('../notation', [mode_term/3, sentence_text/2]).
:- use_module('../witness', [witness_term/2]).

/** <module> Findings as Prolog facts
*/

%!  print_facts(+Findings, +File) is det.
%
%   Write a condition/4 or verdict/4 fact for each of Findings, one to a
%   line, to the current output.

print_facts(Findings, File) :-
    forall(( member(Finding, Findings), finding_fact(Finding, File, Fact) ),
           ( sentence_text(Fact, Text),
             format("~w~n", [Text])
           )).

finding_fact(condition(Name/Arity, Modes, Properties0), File,
             condition(File, Name/Arity, Terms, Properties)) :-
    maplist(mode_term(Name), Modes, Terms),
    maplist(property_term(Name), Properties0, Properties).
finding_fact(verdict(Subject, Verdict, Properties0), File,
             verdict(File, Term, Verdict, Properties)) :-
    (   about_goal(verdict(Subject, Verdict, Properties0))
    ->  witness_term(Subject, Term)
    ;   Term = Subject
    ),
    maplist(property_term(_), Properties0, Properties).

property_term(Name, fine(Modes), fine(Terms)) :-
    !,
    maplist(mode_term(Name), Modes, Terms).
property_term(Name, provided_modes(Modes), provided_modes(Terms)) :-
    !,
    maplist(mode_term(Name), Modes, Terms).
property_term(_, witness(Witness), witness(Goal)) :-
    !,
    witness_term(Witness, Goal).
property_term(_, Property, Property).
