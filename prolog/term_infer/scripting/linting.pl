:- module(ti_linting,
          [ lint_findings/3,            % +Prover, +Extras, -Findings
            declared_findings/5         % +Program, +Settings, +Extras, +Declared,
                                        % -Findings
          ]).
:- use_module(library(apply), [convlist/3, maplist/3]).
:- use_module(library(assoc), [get_assoc/3, list_to_assoc/2]).
:- use_module(library(lists), [member/2]).
:- use_module('../ir/program',
              [program_comments/3, program_operators/2, program_roots/2]).
:- use_module('../ir/question', [mode_question/3]).
:- use_module('../refute/refutation', [refutation_loop/4]).
:- use_module('../prove/prover',
              [new_prover/3, prover_answer/4, prover_program/2, prover_settings/2]).
:- use_module('../report/clauses', [key_clause/3]).
:- use_module('../report/declared', [declared_modes/4]).
:- use_module('../report/excerpt', [shown_place/4]).
:- use_module(asking, [answer_finding/6]).

/** <module> The linter's problems, as findings */

%!  lint_findings(+Prover, +Extras, -Findings) is det.
%
%   Findings are the verdicts on the modes that PlDoc comments declare and
%   that are refuted; with `strict`, on all that are not proved.

lint_findings(Prover, Extras, Findings) :-
    prover_program(Prover, Program),
    prover_settings(Prover, Settings),
    program_roots(Program, Roots),
    findall(File,
            ( member(Key, Roots),
              key_clause(Program, Key, clause(_, _, origin(site(File, _, _), _, _)))
            ),
            AllFiles),
    sort(AllFiles, Files),
    findall(declared(Name, Mode, Place),
            ( member(File, Files),
              program_comments(Program, File, Comments),
              program_operators(Program, Operators),
              declared_modes(File, Comments, Operators, Found),
              member(declared(Name, Mode, Site), Found),
              shown_place(Program, Settings, Site, Place)
            ),
            Declared),
    problems(Prover, Extras, Declared, Findings).

%!  declared_findings(+Program, +Settings, +Extras, +Declared,
%!                    -Findings) is det.
%
%   As lint_findings/4, for a list of declared(Name, Mode, Place).

declared_findings(Program, Settings, Extras, Declared, Findings) :-
    new_prover(Program, Settings, Prover),
    problems(Prover, Extras, Declared, Findings).

problems(Prover, Extras, Declared, Findings) :-
    prover_program(Prover, Program),
    program_roots(Program, Roots),
    maplist(indicator_key, Roots, Pairs0),
    sort(1, @<, Pairs0, Pairs),
    list_to_assoc(Pairs, Keys),
    convlist(problem(Prover, Extras, Keys), Declared, Findings).

indicator_key(Key, Indicator-Key) :-
    Key = _:Indicator.

problem(Prover, Extras, Keys, declared(Name, Mode, Place),
        verdict(Term, Verdict, [Origin, place(Place)|Properties])) :-
    length(Mode, Arity),
    get_assoc(Name/Arity, Keys, Key),
    mode_question(Key, Mode, Question),
    (   memberchk(strict, Extras)
    ->  Effort = thorough
    ;   Effort = survey
    ),
    prover_answer(Prover, Effort, Question, Found),
    own_fault(Found, Answer),
    (   Answer = answer(no, _, _)
    ->  true
    ;   Answer = answer(maybe, _, _),
        Effort == thorough
    ),
    answer_finding(Prover, Extras, declared, Question, Answer,
                   verdict(Term, Verdict, [Origin|Properties])).

% A predicate is not to blame for a goal that its caller gives it.
own_fault(answer(no, refutation(Refutation), _), answer(maybe, cause(unproved), [])) :-
    refutation_loop(Refutation, _, _, supplied),
    !.
own_fault(Answer, Answer).
