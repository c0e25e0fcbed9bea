:- module(ti_answer,
          [ answer_verdict/2,           % +Answer, -Verdict
            answer_proof/2,             % +Answer, -Proof
            answer_obligations/2,       % +Answer, -Obligations
            answer_refutation/2,        % +Answer, -Refutation
            answer_cause/2              % +Answer, -Cause
          ]).

/** <module> Answers: a verdict, its proof, and what that rests on

An answer is answer(Verdict, Proof, Obligations).

  | Verdict | Proof                  | Meaning                                  |
  |---------|------------------------|------------------------------------------|
  | `yes`   | analysis(Mode)         | The paper's analysis proves Mode, which covers the question. |
  | `yes`   | refinement(Proof)      | The specialised program has a ranking.   |
  | `yes`   | exhaustion(Run)        | The whole search was followed to its end. |
  | `no`    | refutation(Refutation) | A query of the question loops.           |
  | `maybe` | cause(Cause)           | Neither was shown.                       |

Cause is `unproved`, `time_limit`, or cyclic_term(Site) for a goal that is seen
to build one. answer_outcome/5 tells where a proof stops.

Obligations is the ordered set of what a `yes` takes for granted because
assume/1 allows it, and is otherwise empty:

  | closure(Position)  | each call of the goal in that argument ends, from 1 |
  | unknown(Indicator) | each call of that foreign or missing predicate ends |
  | `input`            | streams are finite                                  |
*/

%!  answer_verdict(+Answer, -Verdict) is det.
%!  answer_proof(+Answer, -Proof) is det.
%!  answer_obligations(+Answer, -Obligations) is det.

answer_verdict(answer(Verdict, _, _), Verdict).
answer_proof(answer(_, Proof, _), Proof).
answer_obligations(answer(_, _, Obligations), Obligations).

%!  answer_refutation(+Answer, -Refutation) is semidet.
%!  answer_cause(+Answer, -Cause) is semidet.
%
%   The proof of a `no`, and the cause of a `maybe`.

answer_refutation(answer(no, refutation(Refutation), _), Refutation).
answer_cause(answer(maybe, cause(Cause), _), Cause).
