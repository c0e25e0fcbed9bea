:- module(ti_asking,
          [ mode_indicator/3,           % +Term, -Indicator, -Mode
            mode_query/4,               % +Program, +Term, -Key, -Mode
            subject_wanted/2,           % +Subject, -Wanted
            subject_answer/4,           % +Prover, +Subject, -Question, -Answer
            subject_finding/4,          % +Prover, +Extras, +Subject, -Finding
            answer_finding/6            % +Prover, +Extras, +Origin, +Question,
                                        % +Answer, -Finding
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
:- autoload(explaining, [answer_remarks/6]).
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

%!  mode_query(+Program, +Term, -Key, -Mode) is det.
%
%   Term asks about Mode of Key: a predicate of the source, or else the one
%   that a call from the source would reach. Of two in a project, it is the one
%   that the top level sees.
%
%   @error existence_error(term_infer_predicate, Name/Arity)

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

%!  subject_finding(+Prover, +Extras, +Subject, -Finding) is det.
%
%   Finding is the verdict on Subject. If Extras holds `explain`, so is why.

subject_finding(Prover, Extras, Subject, Finding) :-
    subject_answer(Prover, Subject, Question, Answer),
    (   Subject = mode(Term)
    ->  Origin = asked
    ;   Origin = goal
    ),
    (   Question \== none
    ->  answer_finding(Prover, Extras, Origin, Question, Answer, Finding)
    ;   (   Origin == goal
        ->  unread_witness(Subject, Term)
        ;   true
        ),
        finding(Prover, Extras, Origin, Term, Question, Answer, [], Finding)
    ).

%!  answer_finding(+Prover, +Extras, +Origin, +Question, +Answer, -Finding) is det.
%
%   Finding is the verdict of Answer. Unless Origin is `goal`, Question is shown
%   as a mode.

answer_finding(Prover, Extras, Origin, Question, Answer, Finding) :-
    prover_program(Prover, Program),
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
    ),
    finding(Prover, Extras, Origin, Shown, Question, Answer, Properties, Finding).

finding(Prover, Extras, Origin, Shown, Question, Answer, Properties, Finding) :-
    answer_verdict(Answer, Verdict),
    Plain = verdict(Shown, Verdict, [origin(Origin)|Properties]),
    (   memberchk(explain, Extras)
    ->  answer_remarks(Prover, Origin, Question, Answer, Plain, Remarks),
        append([origin(Origin)|Properties], [explanation(Remarks)], All),
        Finding = verdict(Shown, Verdict, All)
    ;   Finding = Plain
    ).
