:- module(ti_verdict,
          [ mode_indicator/3,           % +Term, -Indicator, -Mode
            mode_query/4,               % +Program, +Term, -Key, -Mode
            program_verdict/5           % +Program, +Key, +Mode, +Settings, -Verdict
          ]).
:- use_module(library(error), [domain_error/2, existence_error/2, must_be/2]).
:- use_module(library(lists), [member/2]).
:- use_module('../base/messages', []).
:- use_module('../ir/program',
              [program_definition/3, program_property/2, program_roots/2]).
:- use_module('../ir/question', [mode_question/3]).
:- use_module(prover, [new_prover/3, prover_answer/3]).

/** <module> Yes, no or maybe, for one mode */

%!  mode_indicator(+Term, -Indicator, -Mode) is det.
%
%   Term, such as append(b,f,f), is about Name/Arity. Mode is its letters.
%
%   @error domain_error(term_infer_mode, Term)

mode_indicator(Term, Name/Arity, Mode) :-
    must_be(ground, Term),
    (   callable(Term),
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
%   that a call from the source would reach.
%
%   @error existence_error(term_infer_predicate, Name/Arity)

mode_query(Program, Term, Key, Mode) :-
    mode_indicator(Term, Indicator, Mode),
    program_roots(Program, Roots),
    (   memberchk(Module:Indicator, Roots)
    ->  Key = Module:Indicator
    ;   program_property(Program, wanted(Indicator, Reached)),
        \+ program_definition(Program, Reached, unknown(_))
    ->  Key = Reached
    ;   existence_error(term_infer_predicate, Indicator)
    ).

%!  program_verdict(+Program, +Key, +Mode, +Settings, -Verdict) is det.
%
%   Verdict is `yes`, no(Refutation) or `maybe`. Prints nothing, unless
%   Settings holds `warn` and the time limit is reached.

program_verdict(Program, Key, Mode, Settings, Verdict) :-
    new_prover(Program, Settings, Prover),
    mode_question(Key, Mode, Question),
    prover_answer(Prover, Question, answer(Word, Proof, _)),
    (   Proof = refutation(Refutation)
    ->  Verdict = no(Refutation)
    ;   Verdict = Word
    ),
    (   Proof == cause(time_limit),
        memberchk(warn, Settings)
    ->  print_message(warning, term_infer(undecided))
    ;   true
    ).
