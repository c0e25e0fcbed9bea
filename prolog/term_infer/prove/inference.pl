:- module(ti_inference,
          [ infer/2,                    % +Prover, +Roots
            infer_below/2,              % +Prover, +Key
            inferred_condition/3,       % +Prover, +Key, -Condition
            mode_inferred/4             % +Prover, +Key, +Mode, -Proof
          ]).
:- use_module(library(apply), [include/3, maplist/2, maplist/3]).
:- use_module(library(assoc), [get_assoc/3]).
:- use_module(library(lists), [member/2]).
:- use_module('../base/budgets', [budget/2]).
:- use_module('../base/kernel', [pos/2, pos_or/3]).
:- use_module('../ir/flat', [flat_below/3, flat_component/3, flat_cone/3, key_arity/2]).
:- use_module('../ir/graph', [key_set/2]).
:- use_module('../ir/modes',
              [condition_formula/3, condition_modes/4, mode_covers/2, modes_pos/2]).
:- use_module('../analysis/abstraction', [recall/4]).
:- use_module('../analysis/assertions', [termination_condition/3]).
:- use_module('../analysis/parallel', [close_in_parallel/3]).
:- use_module('../specialise/known', [forget_attempts/2]).
:- use_module('../specialise/prover_state',
              [ cone_facts/5, listed_key/2, prover_abstraction/2, prover_components/2,
                prover_flat/2, prover_memoised/4, prover_recall/3,
                prover_remember/3, prover_setting/2
              ]).
:- use_module(mode_search,
              [fine_mode/4, inferred_proof/4, refined_modes/4, refinement_exhausted/2]).
:- use_module(refine, [refinement_assumes_integers/2]).

/** <module> All the modes of a program's predicates

The paper's analysis goes over the whole program before anything is refined, so
a time limit costs the refinements first. The source's own predicates are then
refined, callees first, and each attempt builds on the proofs of those below it.
Nothing else leaves a trace, so no result depends on what was asked before.
*/

%!  infer(+Prover, +Keys) is det.
%
%   Work out the conditions of Keys, which the source defines, and keep them.

infer(Prover, Keys) :-
    prover_abstraction(Prover, Abstraction),
    prover_setting(Prover, threads(Threads)),
    (   Threads > 1
    ->  reached_components(Prover, Keys, Components),
        close_in_parallel(Abstraction, Components, Threads)
    ;   true
    ),
    forall(member(Key, Keys), termination_condition(Abstraction, Key, _)),
    (   prover_setting(Prover, strategy(full))
    ->  forall(member(Key, Keys), ( infer_below(Prover, Key), note_key(Prover, Key) )),
        (   prover_setting(Prover, detail(fine))
        ->  forall(member(Key, Keys),
                   prover_memoised(Prover, fine(Key), Fine, weaken(Prover, Key, Fine)))
        ;   true
        )
    ;   maplist(note_key(Prover), Keys)
    ).

reached_components(Prover, Keys, Reached) :-
    prover_flat(Prover, Flat),
    flat_cone(Flat, Keys, Cone),
    key_set(Cone, Set),
    prover_components(Prover, Components),
    include(component_within(Set), Components, Reached).

component_within(Set, component([Key|_], _)) :-
    get_assoc(Key, Set, _).

%!  infer_below(+Prover, +Key) is det.
%
%   Refine the predicates of the source that Key reaches, itself included.

infer_below(Prover, Key) :-
    prover_flat(Prover, Flat),
    flat_component(Flat, Key, component(Members, _)),
    Members = [First|_],
    (   prover_recall(Prover, inferred(First), _)
    ->  true
    ;   flat_below(Flat, Key, Below),
        maplist(infer_below(Prover), Below),
        forall(( member(Member, Members), listed_key(Prover, Member) ),
               prover_memoised(Prover, refined(Member), Refined,
                               refine(Prover, Member, Refined))),
        prover_remember(Prover, inferred(First), true)
    ).

% Proofs has Mode-Proof for each most general mode that refinement adds.
refine(Prover, Key, refined(Pos, Proofs)) :-
    prover_abstraction(Prover, Abstraction),
    termination_condition(Abstraction, Key, Pos0),
    key_arity(Key, Arity),
    condition_modes(Pos0, Arity, Modes0, Complete),
    (   Complete == true,
        \+ pos(true, Pos0)
    ->  refined_modes(Prover, Key, Modes0, Modes),
        modes_pos(Modes, More),
        pos_or(Pos0, More, Pos),
        findall(Mode-Proof,
                (   member(Mode, Modes),
                    \+ memberchk(Mode, Modes0),
                    inferred_proof(Prover, Key, Mode, Proof)
                ),
                Proofs)
    ;   Pos-Proofs = Pos0-[]
    ).

weaken(Prover, Key, Fine) :-
    known_modes(Prover, Key, Modes, _),
    budget(fine_modes, Most),
    (   length(Modes, Count),
        Count > Most
    ->  Fine = Modes
    ;   maplist(fine_mode(Prover, Key), Modes, Fine)
    ).

known_condition(Prover, Key, Pos) :-
    prover_abstraction(Prover, Abstraction),
    (   prover_recall(Prover, refined(Key), refined(Known, _))
    ->  Pos = Known
    ;   recall(Abstraction, Key, condition, Known)
    ->  Pos = Known
    ;   pos(false, Pos)
    ).

known_modes(Prover, Key, Modes, Complete) :-
    known_condition(Prover, Key, Pos),
    key_arity(Key, Arity),
    condition_modes(Pos, Arity, Modes, Complete).

%!  inferred_condition(+Prover, +Key, -Condition) is det.
%
%   Condition is what infer/2 has found for Key, even if it was stopped.

inferred_condition(Prover, Key,
                   condition(Key, Modes, Fine, Args-Formula, Notes)) :-
    known_modes(Prover, Key, Modes, Complete),
    (   prover_recall(Prover, fine(Key), Known)
    ->  Fine = Known
    ;   Fine = Modes
    ),
    known_condition(Prover, Key, Pos),
    key_arity(Key, Arity),
    length(Args, Arity),
    condition_formula(Pos, Args, Formula),
    (   prover_recall(Prover, notes(Key), Noted)
    ->  true
    ;   Noted = [time_limit]
    ),
    (   Complete == true
    ->  Notes = Noted
    ;   Notes = [cut_short|Noted]
    ).

note_key(Prover, Key) :-
    prover_memoised(Prover, notes(Key), Notes,
                    findall(Note, key_note(Prover, Key, Note), Notes)).

% A fallback below a predicate may have cost it a mode, unless it has them all.
key_note(Prover, Key, budget) :-
    known_condition(Prover, Key, Pos),
    \+ pos(true, Pos),
    once(( refinement_exhausted(Prover, Key)
         ; cone_facts(Prover, fell_back, fell_back, Key, [_|_])
         )).
key_note(Prover, Key, integers) :-
    prover_recall(Prover, refined(Key), refined(_, Proofs)),
    once(( member(_-Proof, Proofs), refinement_assumes_integers(Prover, Proof) )).

fell_back(Prover, Key, true) :-
    prover_abstraction(Prover, Abstraction),
    recall(Abstraction, Key, exhausted, true).

%!  mode_inferred(+Prover, +Key, +Mode, -Proof) is semidet.
%
%   After infer_below/2, Proof shows that a mode that is inferred covers Mode.

mode_inferred(Prover, Key, Mode, Proof) :-
    prover_memoised(Prover, refined(Key), refined(Pos, Proofs),
                    (   refine(Prover, Key, refined(Pos, Proofs)),
                        forget_attempts(Prover, Key)
                    )),
    (   member(General-Refined, Proofs),
        mode_covers(General, Mode)
    ->  Proof = refinement(Refined)
    ;   known_modes(Prover, Key, Modes, _),
        member(General, Modes),
        mode_covers(General, Mode)
    ->  Proof = analysis(Mode)
    ).
