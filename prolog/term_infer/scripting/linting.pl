:- module(ti_linting,
          [ lint_findings/3             % +Prover, +Extras, -Findings
          ]).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(lists), [append/2, member/2]).
:- use_module('../ir/answer', [answer_verdict/2]).
:- use_module('../ir/program', [key_indicator/3]).
:- use_module('../prove/prover', [prover_program/2, prover_settings/2]).
:- use_module('../lint/finding',
              [ finding_answer/2, finding_key/2, finding_mode/2, finding_question/2,
                finding_rule/2, finding_site/2
              ]).
:- use_module('../lint/linter', [lint/4]).
:- use_module('../report/excerpt', [shown_place/4]).
:- use_module('../report/lint', [finding_text/3, finding_witness/3]).
:- use_module('../report/notation', [mode_term/3]).
:- use_module('../report/sarif', [sarif_result/4]).
:- use_module('../report/witness', [witness_goal/4]).
:- use_module(asking, [explained/5]).
:- use_module(repairing, [diff_finding/3]).

/** <module> The linter's problems, as findings for any format */

%!  lint_findings(+Prover, +Extras, -Findings) is det.
%
%   Findings have a verdict for each problem, and then checked(Summary). Extras
%   may hold `strict`, `explain`, and `diff` or `sarif` for the findings of those.

lint_findings(Prover, Extras, Findings) :-
    (   memberchk(strict, Extras)
    ->  Strict = true
    ;   Strict = false
    ),
    lint(Prover, [strict(Strict)], Problems, Summary),
    maplist(problem_verdict(Prover, Extras), Problems, Verdicts),
    findall(Finding, ( member(Extra, Extras), extra(Extra, Prover, Problems, Finding) ),
            More),
    append([Verdicts, More, [checked(Summary)]], Findings).

extra(diff, Prover, Problems, Finding) :-
    maplist(answered, Problems, Answered),
    diff_finding(Prover, Answered, Finding).
extra(sarif, Prover, Problems, sarif(Result)) :-
    prover_program(Prover, Program),
    prover_settings(Prover, Settings),
    member(Problem, Problems),
    sarif_result(Program, Settings, Problem, Result).

answered(Problem, Question-Answer) :-
    finding_question(Problem, Question),
    finding_answer(Problem, Answer).

problem_verdict(Prover, Extras, Problem, Finding) :-
    prover_program(Prover, Program),
    prover_settings(Prover, Settings),
    finding_site(Problem, Site),
    shown_place(Program, Settings, Site, Place),
    finding_rule(Problem, Rule),
    finding_text(Program, Problem, Text),
    findall(witness(Witness), finding_witness(Program, Problem, Witness), Witnesses),
    subject(Program, Problem, Witnesses, Origin, Subject),
    append([[origin(Origin), place(Place)], Witnesses, [rule(Rule), message(Text)]],
           Properties),
    answered(Problem, Question-Answer),
    answer_verdict(Answer, Verdict),
    explained(Prover, Extras, Question-Answer, verdict(Subject, Verdict, Properties),
              Finding).

% Where no witness can be typed, the subject is the predicate that has the call.
subject(Program, Problem, Witnesses, Origin, Subject) :-
    finding_mode(Problem, Mode),
    finding_key(Problem, Key),
    key_indicator(Program, Key, Name/Arity),
    (   Mode \== none
    ->  Origin = declared,
        mode_term(Name, Mode, Subject)
    ;   Origin = lint,
        (   Witnesses = [witness(Subject)]
        ->  true
        ;   Key = Module:_,
            length(Args, Arity),
            witness_goal(Program, Module:Name/Arity, Args, Subject)
        )
    ).
