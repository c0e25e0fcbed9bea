:- module(ti_asking,
          [ mode_indicator/3,           % +Term, -Indicator, -Mode
            subject_wanted/2,           % +Subject, -Wanted
            subject_answer/4,           % +Prover, +Subject, -Question, -Answer
            subject_findings/4,         % +Prover, +Extras, +Subject, -Findings
            verdict_finding/4,          % +Prover, +Origin, +Answered, -Finding
            explained/5                 % +Prover, +Extras, +Answered, +Finding0,
                                        % -Finding
          ]).
:- use_module(library(error), [domain_error/2, must_be/2]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module('../ir/answer', [answer_refutation/2, answer_verdict/2]).
:- use_module('../ir/program',
              [key_indicator/3, program_definition/3, program_property/2, program_roots/2]).
:- use_module('../ir/question',
              [goal_question/3, mode_question/3, question_key/2, question_mode/2]).
:- use_module('../refute/refutation', [refutation_query/3]).
:- use_module('../prove/prover', [prover_answer/3, prover_program/2, prover_settings/2]).
:- use_module('../report/notation', [mode_term/3]).
:- use_module('../report/witness',
              [asked_witness/3, unread_witness/2, witness_goal/4]).
:- autoload(explaining, [answer_remarks/5]).
:- autoload(repairing, [diff_finding/3]).
:- use_module(request, [was_read/1]).

/** <module> One mode or one goal, and its verdict

A *subject* is what a user asks about: mode(Term), goal(Goal) or
goal_text(Text). Findings are described in report/findings.pl.
*/

%!  mode_indicator(+Term, -Indicator, -Mode) is det.
%
%   Term, such as append(b,f,f), is about Name/Arity. Mode is its letters.
%
%   @error domain_error(term_infer_mode, Term), or an instantiation error.

mode_indicator(Term, Name/Arity, Mode) :-
    must_be(nonvar, Term),
    (   \+ ground(Term)
    ->  throw(error(instantiation_error, term_infer_mode(Term)))
    ;   callable(Term),
        (   compound(Term)
        ->  compound_name_arguments(Term, Name, Mode)
        ;   Name = Term,
            Mode = []
        ),
        forall(member(Letter, Mode), memberchk(Letter, [b, f]))
    ->  length(Mode, Arity)
    ;   domain_error(term_infer_mode, Term)
    ).

% Term asks about Mode of Key: a predicate of the source, or else the one that a call
% from the source would reach. Of two in a project, it is the one that the top level sees.
mode_query(Program, Term, Key, Mode) :-
    mode_indicator(Term, Indicator, Mode),
    program_roots(Program, Roots),
    (   (   program_property(Program, visible(Visible)),
            member(Module:Indicator, Visible)
        ;   true
        ),
        memberchk(Module:Indicator, Roots)
    ->  Key = Module:Indicator
    ;   program_property(Program, wanted(Indicator, Reached)),
        \+ program_definition(Program, Reached, unknown(_))
    ->  Key = Reached
    ;   program_property(Program, defined(Keys)),
        findall(Defined, member(_:Defined, Keys), Indicators),
        throw(error(existence_error(term_infer_predicate, Indicator),
                    defined(Indicators)))
    ).

%!  subject_wanted(+Subject, -Wanted) is det.
%
%   Wanted tells source_program/4 to read what Subject needs.
%
%   @error if Subject is malformed.

subject_wanted(mode(Term), [Indicator]) :-
    mode_indicator(Term, Indicator, _).
subject_wanted(goal(Goal), goal(Goal)) :-
    must_be(callable, Goal).
subject_wanted(goal_text(Text), goal_text(Text)).

%!  subject_answer(+Prover, +Subject, -Question, -Answer) is det.
%
%   Answer is that of a thorough search. If there was no time to read the
%   source, Question is `none`.

subject_answer(Prover, Subject, Question, Answer) :-
    (   was_read(Prover)
    ->  prover_program(Prover, Program),
        subject_question(Subject, Program, Question),
        prover_answer(Prover, Question, Answer)
    ;   Question = none,
        Answer = answer(maybe, cause(time_limit), [])
    ).

subject_question(mode(Term), Program, Question) :-
    !,
    mode_query(Program, Term, Key, Mode),
    mode_question(Key, Mode, Question).
subject_question(_, Program, Question) :-
    program_property(Program, goal(Key, Args, _, _)),
    copy_term_nat(Args, Fresh),
    goal_question(Key, Fresh, Question).

%!  subject_findings(+Prover, +Extras, +Subject, -Findings) is det.
%
%   Findings begin with the verdict on Subject, and why if Extras holds `explain`.
%   With `diff`, the best repair follows.

subject_findings(Prover, Extras, Subject, [Finding|Diffs]) :-
    subject_answer(Prover, Subject, Question, Answer),
    findall(Diff,
            ( memberchk(diff, Extras), diff_finding(Prover, [Question-Answer], Diff) ),
            Diffs),
    (   Subject = mode(Term)
    ->  Origin = asked
    ;   Origin = goal,
        unread_witness(Subject, Term)
    ),
    (   Question == none
    ->  Plain = verdict(Term, maybe, [origin(Origin)])
    ;   verdict_finding(Prover, Origin, Question-Answer, Plain)
    ),
    explained(Prover, Extras, Question-Answer, Plain, Finding).

%!  verdict_finding(+Prover, +Origin, +Answered, -Finding) is det.
%
%   Finding is the verdict of Answered, a Question-Answer. Unless Origin is `goal`,
%   the question is shown as a mode.

verdict_finding(Prover, Origin, Question-Answer,
                verdict(Shown, Verdict, [origin(Origin)|Properties])) :-
    prover_program(Prover, Program),
    answer_verdict(Answer, Verdict),
    (   Origin == goal
    ->  prover_settings(Prover, Settings),
        asked_witness(Program, Settings, Shown)
    ;   question_key(Question, Key),
        question_mode(Question, Mode),
        key_indicator(Program, Key, Name/_),
        mode_term(Name, Mode, Shown)
    ),
    (   answer_refutation(Answer, Refutation)
    ->  (   Origin == goal
        ->  Witness = Shown
        ;   refutation_query(Refutation, Called, Args),
            witness_goal(Program, Called, Args, Witness)
        ),
        Properties = [witness(Witness)]
    ;   Properties = []
    ).

%!  explained(+Prover, +Extras, +Answered, +Finding0, -Finding) is det.
%
%   Finding is the verdict Finding0, with the explanation of Answered if Extras
%   holds `explain`.

explained(Prover, Extras, Question-Answer, Finding0, Finding) :-
    (   memberchk(explain, Extras)
    ->  answer_remarks(Prover, Question, Answer, Finding0, Remarks),
        Finding0 = verdict(Subject, Verdict, Properties0),
        append(Properties0, [explanation(Remarks)], Properties),
        Finding = verdict(Subject, Verdict, Properties)
    ;   Finding = Finding0
    ).
