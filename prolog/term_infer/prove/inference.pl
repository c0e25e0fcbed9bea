:- module(ti_inference,
          [ infer/2,                    % +Prover, +Roots
            inferred_condition/3,       % +Prover, +Key, -Condition
            mode_inferred/3             % +Prover, +Key, +Mode
          ]).
:- use_module(library(apply), [include/3, maplist/2, maplist/3]).
:- use_module(library(assoc), [get_assoc/3, list_to_assoc/2]).
:- use_module(library(lists), [member/2]).
:- use_module(library(ordsets), [ord_intersection/3]).
:- use_module('../analysis/abstraction', [recall/4]).
:- use_module('../analysis/assertions', [termination_condition/3]).
:- use_module('../ir/flat', [flat_cone/3, key_arity/2]).
:- use_module('../specialise/prover_state',
              [ prover_abstraction/2, prover_components/2, prover_flat/2,
                prover_model/2, prover_recall/3, prover_remember/3,
                prover_setting/2
              ]).
:- use_module('../base/budgets', [budget/2]).
:- use_module('../base/kernel', [pos/2, pos_or/3]).
:- use_module('../ir/modes',
              [condition_formula/3, condition_modes/4, mode_covers/2, modes_pos/2]).
:- use_module('../ir/program', [program_roots/2]).
:- use_module('../analysis/parallel', [close_in_parallel/3]).
:- use_module(mode_search, [fine_mode/4, refined_modes/4, refinement_exhausted/2]).

/** <module> All the modes of a program's predicates

The paper's analysis goes over the whole program before anything is refined, so
a time limit costs the refinements first.
*/

%!  infer(+Prover, +Roots) is det.
%
%   Work out the conditions of Roots, and keep them in Prover.

infer(Prover, Roots) :-
    callees_first(Prover, Roots, Keys),
    prover_abstraction(Prover, Abstraction),
    prover_setting(Prover, threads(Threads)),
    (   Threads > 1
    ->  reached_components(Prover, Keys, Components),
        close_in_parallel(Abstraction, Components, Threads)
    ;   true
    ),
    forall(member(Key, Keys), termination_condition(Abstraction, Key, _)),
    (   prover_setting(Prover, strategy(full))
    ->  maplist(refine(Prover), Keys),
        (   prover_setting(Prover, detail(fine))
        ->  maplist(weaken(Prover), Keys)
        ;   true
        )
    ;   true
    ).

reached_components(Prover, Keys, Reached) :-
    prover_flat(Prover, Flat),
    flat_cone(Flat, Keys, Cone),
    key_set(Cone, Set),
    prover_components(Prover, Components),
    include(component_within(Set), Components, Reached).

key_set(Keys, Set) :-
    findall(Key-true, member(Key, Keys), Pairs),
    list_to_assoc(Pairs, Set).

component_within(Set, component([Key|_], _)) :-
    get_assoc(Key, Set, _).

callees_first(Prover, Roots, Keys) :-
    key_set(Roots, Set),
    prover_components(Prover, Components),
    findall(Key,
            (   member(component(Members, _), Components),
                member(Key, Members),
                get_assoc(Key, Set, _)
            ),
            Keys).

refine(Prover, Key) :-
    (   prover_recall(Prover, refined(Key), _)
    ->  true
    ;   known_condition(Prover, Key, Pos0),
        key_arity(Key, Arity),
        condition_modes(Pos0, Arity, Modes0, Complete),
        (   Complete == true,
            \+ pos(true, Pos0)
        ->  refined_modes(Prover, Key, Modes0, Modes),
            modes_pos(Modes, More),
            pos_or(Pos0, More, Pos)
        ;   Pos = Pos0
        ),
        prover_remember(Prover, refined(Key), Pos)
    ).

weaken(Prover, Key) :-
    known_modes(Prover, Key, Modes, _),
    budget(fine_modes, Most),
    (   length(Modes, Count),
        Count > Most
    ->  Fine = Modes
    ;   maplist(fine_mode(Prover, Key), Modes, Fine)
    ),
    prover_remember(Prover, fine(Key), Fine).

known_condition(Prover, Key, Pos) :-
    prover_abstraction(Prover, Abstraction),
    (   prover_recall(Prover, refined(Key), Known)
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
    findall(Note, note(Note, Prover, Key, Complete), Notes).

note(cut_short, _, _, false).
note(budget, Prover, Key, _) :-
    (   prover_abstraction(Prover, Abstraction),
        recall(Abstraction, Key, exhausted, true)
    ->  true
    ;   refinement_exhausted(Prover, Key)
    ).
note(time_limit, Prover, Key, _) :-
    (   prover_setting(Prover, strategy(full))
    ->  \+ prover_recall(Prover, refined(Key), _)
    ;   prover_abstraction(Prover, Abstraction),
        \+ recall(Abstraction, Key, condition, _)
    ).

%!  mode_inferred(+Prover, +Key, +Mode) is semidet.
%
%   Inference, over the roots that Key reaches, covers Mode.

mode_inferred(Prover, Key, Mode) :-
    (   prover_recall(Prover, refined(Key), _)
    ->  true
    ;   prover_model(Prover, Program),
        program_roots(Program, Roots),
        prover_flat(Prover, Flat),
        flat_cone(Flat, [Key], Cone),
        sort([Key|Roots], Wanted),
        ord_intersection(Wanted, Cone, Keys),
        infer(Prover, Keys)
    ),
    known_modes(Prover, Key, Modes, _),
    member(General, Modes),
    mode_covers(General, Mode),
    !.
