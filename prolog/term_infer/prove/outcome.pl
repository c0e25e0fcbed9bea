:- module(ti_outcome,
          [ proof_outcome/6             % +Proof, +Prover, :Ends, +Question,
                                        % +Obligations, -Outcome
          ]).
:- use_module('../ir/modes', [mode_positions/2]).
:- use_module('../ir/program', [program_definition/3]).
:- use_module('../ir/question', [question_key/2, question_mode/2]).
:- use_module('../analysis/reasons', [merged_reasons/2, mode_reasons/4]).
:- use_module('../specialise/prover_state',
              [cone_facts/5, prover_abstraction/2, prover_model/2]).
:- use_module(blame, [mode_blame/6]).
:- use_module(refine, [refinement_assumes_integers/2, refinement_reasons/3]).

/** <module> What there is to tell of an answer

A proof refers to the proofs of callees, and to the decreasing sets that the
analysis keeps. Here it is spelt out, which only an explanation needs.
*/

:- meta_predicate proof_outcome(+, +, 2, +, +, -).

%!  proof_outcome(+Proof, +Prover, :Ends, +Question, +Obligations,
%!                -Outcome) is semidet.
%
%   As answer_outcome/5, for a `yes` or a `maybe`. Ends is as for mode_blame/6.
%   Fails if the time was up.

proof_outcome(cause(Cause), Prover, Ends, Question, _, unproved(Chain, Root)) :-
    !,
    question_key(Question, Key),
    question_mode(Question, Mode),
    (   Cause == unproved
    ->  mode_blame(Prover, Ends, Key, Mode, Chain, Root)
    ;   Cause = cyclic_term(_),
        Chain-Root = [call(Key, Mode, none)]-Cause
    ).
proof_outcome(Proof, Prover, _, Question, Obligations,
              proved(Reasons, Assumptions)) :-
    question_key(Question, Key),
    reasons(Proof, Prover, Key, Found, Assumptions, Rest),
    merged_reasons(Found, Reasons),
    cone_facts(Prover, dynamic, dynamic_here, Key, Dynamic),
    (   Dynamic == []
    ->  Rest = Obligations
    ;   Rest = [closed_dynamic|Obligations]
    ).

reasons(analysis(Mode), Prover, Key, Reasons) -->
    { prover_abstraction(Prover, Abstraction),
      mode_positions(Mode, Positions),
      mode_reasons(Abstraction, Key, Positions, Reasons)
    }.
reasons(exhaustion(Run), _, Key, [exhausted(Key, Run)]) -->
    [].
reasons(refinement(Proof), Prover, _, Reasons) -->
    { refinement_reasons(Prover, Proof, Reasons) },
    (   { refinement_assumes_integers(Prover, Proof) }
    ->  [integers]
    ;   []
    ).

dynamic_here(Prover, Key, dynamic) :-
    prover_model(Prover, Model),
    program_definition(Model, Key, clauses(Properties, _)),
    memberchk(dynamic, Properties).
