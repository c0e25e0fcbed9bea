:- module(ti_known,
          [ known_to_end/5,             % +Prover, +Callees, +Key, +Insts, -Why
            known_failure/4,            % +Prover, +Key, +Insts, -Why
            own_failure/3,              % +Prover, +Key, -Why
            known_proof/4,              % +Prover, +Key, ?Insts, -Proof
            forget_attempts/2,          % +Prover, +Key
            remember_attempt/4,         % +Prover, +Key, +Insts, +Outcome
            replace_proof/4,            % +Prover, +Key, +Insts, +Proof
            remember_stuck/4            % +Prover, +Key, +Insts, +Why
          ]).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(lists), [member/2]).
:- use_module('../analysis/abstraction', [abstraction_norm/2]).
:- use_module('../analysis/assertions', [termination_condition/3]).
:- use_module('../base/kernel', [pos_entails/2]).
:- use_module(prover_state,
              [ prover_abstraction/2, prover_memoised/4, prover_recall/3,
                prover_remember/3
              ]).
:- use_module(symbolic/instantiation, [inst_implies/2]).

/** <module> What a caller knows of a predicate without looking inside

That is the paper's condition, and the outcomes of the attempts that inference
has made on the predicate's own modes. An attempt on a caller records nothing
here, so a result never depends on a predicate that it does not reach.
*/

%!  known_to_end(+Prover, +Callees, +Key, +Insts, -Why) is semidet.
%
%   Key terminates on arguments of Insts. Why is condition(Key, Positions) if
%   the paper's condition says so. If Callees is `inferred`, it may also be
%   refined(Key, Weaker), where inference has proved it of Weaker.

known_to_end(Prover, Callees, Key, Insts, Why) :-
    abstraction_rigidity(Prover, Abstraction, Rigid),
    rigid_positions(Insts, Rigid, 0, Positions),
    prover_memoised(Prover, by_condition(Key, Positions), Ends,
               by_condition(Abstraction, Key, Positions, Ends)),
    (   Ends == true
    ->  Why = condition(Key, Positions)
    ;   Callees == inferred,
        attempt(Prover, Key, Weaker, proved),
        maplist(inst_implies, Insts, Weaker)
    ->  Why = refined(Key, Weaker)
    ).

abstraction_rigidity(Prover, Abstraction, Rigid) :-
    prover_abstraction(Prover, Abstraction),
    (   abstraction_norm(Abstraction, list_length)
    ->  Rigid = list
    ;   Rigid = ground
    ).

rigid_positions([], _, _, []).
rigid_positions([Inst|Insts], Rigid, Position, Positions0) :-
    (   inst_implies(Inst, Rigid)
    ->  Positions0 = [Position|Positions]
    ;   Positions0 = Positions
    ),
    Next is Position + 1,
    rigid_positions(Insts, Rigid, Next, Positions).

by_condition(Abstraction, Key, Positions, Ends) :-
    termination_condition(Abstraction, Key, Condition),
    (   pos_entails(and(Positions), Condition)
    ->  Ends = true
    ;   Ends = false
    ).

%!  known_failure(+Prover, +Key, +Insts, -Why) is nondet.
%
%   An attempt on Key, or one of its component in a loop of Key, was given up
%   for the reason Why, although every argument that is ground in Insts was
%   ground there.

known_failure(Prover, Key, Insts, Why) :-
    (   attempt(Prover, Key, Stronger, unproved(Why))
    ;   prover_recall(Prover, stuck(Key), Stuck),
        member(Stronger-Why, Stuck)
    ),
    maplist(no_weaker, Stronger, Insts).

no_weaker(Stronger, Inst) :-
    (   inst_implies(Inst, ground)
    ->  inst_implies(Stronger, ground)
    ;   true
    ).

%!  own_failure(+Prover, +Key, -Why) is nondet.
%
%   An attempt on Key was given up for the reason Why.

own_failure(Prover, Key, Why) :-
    attempt(Prover, Key, _, unproved(Why)).

%!  known_proof(+Prover, +Key, ?Insts, -Proof) is nondet.
%
%   Inference has found Proof for Key on just Insts. The latest comes first.

known_proof(Prover, Key, Insts, Proof) :-
    attempt(Prover, Key, Insts, proved),
    prover_recall(Prover, proof(Key, Insts), Proof).

attempt(Prover, Key, Insts, Outcome) :-
    prover_recall(Prover, attempts(Key), Attempts),
    member(Insts-Outcome, Attempts).

%!  forget_attempts(+Prover, +Key) is det.
%!  remember_attempt(+Prover, +Key, +Insts, +Outcome) is det.
%
%   Outcome is proved(Proof) or unproved(Why).

forget_attempts(Prover, Key) :-
    prover_remember(Prover, attempts(Key), []).

remember_attempt(Prover, Key, Insts, Outcome) :-
    (   Outcome = proved(Proof)
    ->  replace_proof(Prover, Key, Insts, Proof),
        Short = proved
    ;   Short = Outcome
    ),
    prover_recall(Prover, attempts(Key), Attempts),
    prover_remember(Prover, attempts(Key), [Insts-Short|Attempts]).

%!  replace_proof(+Prover, +Key, +Insts, +Proof) is det.

replace_proof(Prover, Key, Insts, Proof) :-
    prover_remember(Prover, proof(Key, Insts), Proof).

%!  remember_stuck(+Prover, +Key, +Insts, +Why) is det.
%
%   An attempt on another predicate of its component failed in a loop of Key.

remember_stuck(Prover, Key, Insts, Why) :-
    (   prover_recall(Prover, stuck(Key), Stuck)
    ->  true
    ;   Stuck = []
    ),
    prover_remember(Prover, stuck(Key), [Insts-Why|Stuck]).
