:- module(ti_known,
          [ known_to_end/4,             % +Study, +Key, +Kinds, -Why
            remember_ends/4,            % +Study, +Key, +Kinds, +Proof
            known_proof/4               % +Study, +Key, +Kinds, -Proof
          ]).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(lists), [member/2, nth0/3]).
:- use_module('../analysis/abstraction', [abstraction_norm/2]).
:- use_module('../analysis/assertions', [termination_condition/3]).
:- use_module(prover_state,
              [study_abstraction/2, study_memo/4, study_recall/3, study_remember/3]).
:- use_module('../base/kernel', [pos_entails/2]).
:- use_module(symbolic/instantiation, [kind_implies/2]).

/** <module> Calls that are already proved to terminate */

%!  known_to_end(+Study, +Key, +Kinds, -Why) is semidet.
%
%   Key terminates on arguments of Kinds. Why is condition(Key, Positions) if
%   the paper's condition says so, or refined(Key, Weaker) if an earlier
%   refinement proved it of the kinds Weaker.

known_to_end(Study, Key, Kinds, Why) :-
    study_memo(Study, by_condition(Key, Kinds), Known,
               by_condition(Study, Key, Kinds, Known)),
    (   Known \== none
    ->  Why = Known
    ;   study_recall(Study, ends(Key), Proved),
        member(Weaker, Proved),
        maplist(kind_implies, Kinds, Weaker)
    ->  Why = refined(Key, Weaker)
    ).

by_condition(Study, Key, Kinds, Why) :-
    study_abstraction(Study, Abstraction),
    (   abstraction_norm(Abstraction, list_length)
    ->  Rigid = list
    ;   Rigid = ground
    ),
    findall(Position,
            ( nth0(Position, Kinds, Kind), kind_implies(Kind, Rigid) ),
            Positions),
    termination_condition(Abstraction, Key, Condition),
    (   pos_entails(and(Positions), Condition)
    ->  Why = condition(Key, Positions)
    ;   Why = none
    ).

%!  remember_ends(+Study, +Key, +Kinds, +Proof) is det.
%!  known_proof(+Study, +Key, +Kinds, -Proof) is semidet.

remember_ends(Study, Key, Kinds, Proof) :-
    (   study_recall(Study, ends(Key), Proved)
    ->  true
    ;   Proved = []
    ),
    study_remember(Study, proof(Key, Kinds), Proof),
    study_remember(Study, ends(Key), [Kinds|Proved]).

known_proof(Study, Key, Kinds, Proof) :-
    study_recall(Study, proof(Key, Kinds), Proof).
