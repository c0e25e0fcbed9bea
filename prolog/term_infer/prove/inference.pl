:- module(ti_inference,
          [ infer/2,                    % +Study, +Roots
            inferred_condition/3,       % +Study, +Key, -Condition
            mode_inferred/3             % +Study, +Key, +Mode
          ]).
:- use_module(library(apply), [include/3, maplist/2, maplist/3]).
:- use_module(library(assoc), [get_assoc/3, list_to_assoc/2]).
:- use_module(library(lists), [member/2]).
:- use_module(library(ordsets), [ord_intersection/3]).
:- use_module('../analysis/abstraction', [recall/4]).
:- use_module('../analysis/assertions', [termination_condition/3]).
:- use_module('../ir/flat', [flat_cone/3, key_arity/2]).
:- use_module('../specialise/prover_state',
              [ study_abstraction/2, study_components/2, study_flat/2,
                study_program/2, study_recall/3, study_remember/3,
                study_setting/2
              ]).
:- use_module('../base/kernel', [pos/2, pos_or/3]).
:- use_module('../ir/modes',
              [condition_formula/3, condition_modes/4, mode_covers/2, modes_pos/2]).
:- use_module('../ir/program', [program_roots/2]).
:- use_module('../analysis/parallel', [close_in_parallel/3]).
:- use_module(mode_search, [fine_mode/4, refined_modes/4]).

/** <module> All the modes of a program's predicates

The paper's analysis goes over the whole program before anything is refined, so
a time limit costs the refinements first.
*/

%!  infer(+Study, +Roots) is det.
%
%   Work out the conditions of Roots, and keep them in Study.

infer(Study, Roots) :-
    callees_first(Study, Roots, Keys),
    study_abstraction(Study, Abstraction),
    study_setting(Study, threads(Threads)),
    (   Threads > 1
    ->  reached_components(Study, Keys, Components),
        close_in_parallel(Abstraction, Components, Threads)
    ;   true
    ),
    forall(member(Key, Keys), termination_condition(Abstraction, Key, _)),
    (   study_setting(Study, strategy(full))
    ->  maplist(refine(Study), Keys),
        (   study_setting(Study, detail(fine))
        ->  maplist(weaken(Study), Keys)
        ;   true
        )
    ;   true
    ).

reached_components(Study, Keys, Reached) :-
    study_flat(Study, Flat),
    flat_cone(Flat, Keys, Cone),
    key_set(Cone, Set),
    study_components(Study, Components),
    include(component_within(Set), Components, Reached).

key_set(Keys, Set) :-
    findall(Key-true, member(Key, Keys), Pairs),
    list_to_assoc(Pairs, Set).

component_within(Set, component([Key|_], _)) :-
    get_assoc(Key, Set, _).

callees_first(Study, Roots, Keys) :-
    key_set(Roots, Set),
    study_components(Study, Components),
    findall(Key,
            (   member(component(Members, _), Components),
                member(Key, Members),
                get_assoc(Key, Set, _)
            ),
            Keys).

refine(Study, Key) :-
    (   study_recall(Study, refined(Key), _)
    ->  true
    ;   known_condition(Study, Key, Pos0),
        key_arity(Key, Arity),
        condition_modes(Pos0, Arity, Modes0, Complete),
        (   Complete == true,
            \+ pos(true, Pos0)
        ->  refined_modes(Study, Key, Modes0, Modes),
            modes_pos(Modes, More),
            pos_or(Pos0, More, Pos)
        ;   Pos = Pos0
        ),
        study_remember(Study, refined(Key), Pos)
    ).

weaken(Study, Key) :-
    known_modes(Study, Key, Modes, _),
    (   Modes = [_,_,_,_,_,_,_,_,_|_]
    ->  Fine = Modes
    ;   maplist(fine_mode(Study, Key), Modes, Fine)
    ),
    study_remember(Study, fine(Key), Fine).

known_condition(Study, Key, Pos) :-
    study_abstraction(Study, Abstraction),
    (   study_recall(Study, refined(Key), Known)
    ->  Pos = Known
    ;   recall(Abstraction, Key, condition, Known)
    ->  Pos = Known
    ;   pos(false, Pos)
    ).

known_modes(Study, Key, Modes, Complete) :-
    known_condition(Study, Key, Pos),
    key_arity(Key, Arity),
    condition_modes(Pos, Arity, Modes, Complete).

%!  inferred_condition(+Study, +Key, -Condition) is det.
%
%   Condition is what infer/2 has found for Key, even if it was stopped.

inferred_condition(Study, Key,
                   condition(Key, Modes, Fine, Args-Formula, Notes)) :-
    known_modes(Study, Key, Modes, Complete),
    (   study_recall(Study, fine(Key), Known)
    ->  Fine = Known
    ;   Fine = Modes
    ),
    known_condition(Study, Key, Pos),
    key_arity(Key, Arity),
    length(Args, Arity),
    condition_formula(Pos, Args, Formula),
    findall(Note, note(Note, Study, Key, Complete), Notes).

note(cut_short, _, _, false).
note(budget, Study, Key, _) :-
    study_abstraction(Study, Abstraction),
    recall(Abstraction, Key, exhausted, true).
note(time_limit, Study, Key, _) :-
    (   study_setting(Study, strategy(full))
    ->  \+ study_recall(Study, refined(Key), _)
    ;   study_abstraction(Study, Abstraction),
        \+ recall(Abstraction, Key, condition, _)
    ).

%!  mode_inferred(+Study, +Key, +Mode) is semidet.
%
%   Inference, over the roots that Key reaches, covers Mode.

mode_inferred(Study, Key, Mode) :-
    (   study_recall(Study, refined(Key), _)
    ->  true
    ;   study_program(Study, Program),
        program_roots(Program, Roots),
        study_flat(Study, Flat),
        flat_cone(Flat, [Key], Cone),
        sort([Key|Roots], Wanted),
        ord_intersection(Wanted, Cone, Keys),
        infer(Study, Keys)
    ),
    known_modes(Study, Key, Modes, _),
    member(General, Modes),
    mode_covers(General, Mode),
    !.
