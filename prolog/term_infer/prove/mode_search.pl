:- module(ti_mode_search,
          [ refined_modes/4,            % +Prover, +Key, +Modes0, -Modes
            inferred_proof/4,           % +Prover, +Key, +Mode, -Proof
            refinement_exhausted/2,     % +Prover, +Key
            fine_mode/4                 % +Prover, +Key, +Mode, -Fine
          ]).
:- use_module(library(apply), [exclude/3, foldl/4, maplist/3, maplist/4]).
:- use_module(library(lists), [member/2, nth0/3, nth0/4, reverse/2]).
:- use_module(library(ordsets), [ord_intersection/3, ord_subtract/3]).
:- use_module('../base/budgets', [budget/2]).
:- use_module('../base/memo', [memo_entry/3, with_memo/2]).
:- use_module('../base/steps',
              [grant/2, new_steps/2, steps_left/2, steps_spent/2, within_steps/3]).
:- use_module('../ir/flat', [flat_clauses/3, flat_component/3, key_arity/2]).
:- use_module('../ir/modes',
              [maximal_unproved/4, mode_covers/2, mode_positions/2, positions_mode/3]).
:- use_module('../specialise/entry', [mode_insts/5]).
:- use_module('../specialise/known',
              [ forget_attempts/2, known_proof/4, own_failure/3, remember_attempt/4,
                remember_stuck/4, replace_proof/4
              ]).
:- use_module('../specialise/prover_state',
              [listed_key/2, prover_flat/2, prover_memoised/4, prover_setting/2]).
:- use_module('../specialise/symbolic/instantiation', [inst_implies/2]).
:- use_module(refine, [insts_refined/4, measured_positions/2, settled_proof/3]).

/** <module> Which modes are put to refinement

A mode that terminates still does with more arguments ground. So inference tries
the most instantiated modes that are not yet proved: a failure there settles all
below it, and a success is generalised one argument at a time.

Each component of the call graph has a budget of its own, which grows with its
size. An attempt knows the outcomes of those on the predicates that it reaches,
and of no others.
*/

%!  refined_modes(+Prover, +Key, +Modes0, -Modes) is det.
%
%   Modes are the most general of Modes0 and those that refinement adds. Call
%   this for callees first, and in the standard order within a component.

refined_modes(Prover, Key, Modes0, Modes) :-
    forget_attempts(Prover, Key),
    with_attempts(Prover, Key, Attempts,
                  (   search(Attempts, Modes0, [], Found),
                      warn_component(Attempts)
                  )),
    forall(( member(Mode, Found), mode_proof(Prover, Key, Mode, Insts, Proof0) ),
           (   settled_proof(Prover, Proof0, Proof),
               replace_proof(Prover, Key, Insts, Proof)
           )),
    sort(Found, Modes).

% The other predicates of the component would fail on the same loops.
warn_component(attempts(Prover, Key, _, Shared)) :-
    prover_flat(Prover, Flat),
    flat_component(Flat, Key, component([First|_], _)),
    findall(Other-Insts-Why,
            (   listed_key(Prover, Key),
                memo_entry(Shared, stuck(Other, Insts), Why),
                Other \== Key,
                flat_component(Flat, Other, component([First|_], _))
            ),
            Found),
    sort(Found, Stuck),
    forall(member(Other-Insts-Why, Stuck), remember_stuck(Prover, Other, Insts, Why)).

:- meta_predicate with_attempts(+, +, -, 0).

with_attempts(Prover, Key, attempts(Prover, Key, Counter, Shared), Goal) :-
    share(Prover, Key, Limit),
    new_steps(Limit, Counter),
    with_memo(Shared, Goal).

share(Prover, Key, Share) :-
    prover_flat(Prover, Flat),
    flat_component(Flat, Key, component([First|Others], _)),
    prover_memoised(Prover, share(First), Share,
               (   budget(component_steps, Fixed),
                   foldl(add_steps(Flat), [First|Others], Fixed, Total),
                   length([First|Others], Members),
                   Share is Total // Members
               )).

add_steps(Flat, Key, Total0, Total) :-
    flat_clauses(Flat, Key, Clauses),
    length(Clauses, Count),
    budget(predicate_steps, Own),
    budget(clause_steps, Each),
    Total is Total0 + Own + Count * Each.

search(Attempts, Modes0, Failed0, Modes) :-
    Attempts = attempts(_, Key, Counter, _),
    key_arity(Key, Arity),
    budget(candidate_modes, Most),
    (   maximal_unproved(Arity, Modes0, Most, Candidates),
        member(Mode, Candidates),
        \+ ruled_out(Failed0, Mode)
    ->  steps_spent(Counter, Before),
        mode_outcome(Attempts, Mode, Outcome),
        remember(Attempts, Mode, Outcome),
        (   Outcome = proved(Proof)
        ->  steps_spent(Counter, After),
            Cost is After - Before,
            generalised(Attempts, Cost, Proof, Mode-Failed0, General-Failed),
            exclude(mode_covers(General), Modes0, Others),
            search(Attempts, [General|Others], Failed, Modes)
        ;   is_spent(Attempts)
        ->  Modes = Modes0
        ;   search(Attempts, Modes0, [Mode|Failed0], Modes)
        )
    ;   Modes = Modes0
    ).

is_spent(attempts(_, _, Counter, _)) :-
    steps_left(Counter, Left),
    budget(least_attempt, Least),
    Left < Least.

ruled_out(Failed, Mode) :-
    member(Stronger, Failed),
    mode_covers(Mode, Stronger),
    !.

% Mostly the arguments that were measured are all that a proof needs. A weaker mode
% that costs much more than Proof did is given up. The search comes back to the modes
% that lack a measured argument.
generalised(Attempts, Cost, Proof, Mode-Failed0, Result) :-
    budget(weaker_mode, Extra),
    Limit is 2 * Cost + Extra,
    mode_positions(Mode, Bound),
    likely_inputs(Proof, Bound, Inputs),
    length(Mode, Arity),
    positions_mode(Arity, Inputs, Least),
    prefer(Attempts, Limit, Least, Mode-Failed0, Start-Failed),
    mode_positions(Start, Positions),
    ord_subtract(Positions, Inputs, Others),
    (   Others = [_,_|_]
    ->  reverse(Others, Backwards),
        foldl(generalise(Attempts, Limit), Backwards, Start-Failed, Result)
    ;   Result = Start-Failed
    ).

likely_inputs(Proof, Bound, Inputs) :-
    measured_positions(Proof, Measured),
    ord_intersection(Bound, Measured, Both),
    (   Both == [],
        Bound = [First|_]
    ->  Inputs = [First]
    ;   Inputs = Both
    ).

generalise(Attempts, Limit, Position, Mode0-Failed0, Result) :-
    replaced(Position, Mode0, f, Weaker),
    prefer(Attempts, Limit, Weaker, Mode0-Failed0, Result).

prefer(Attempts, Limit, Weaker, Mode0-Failed0, Mode-Failed) :-
    Attempts = attempts(_, _, Counter, _),
    (   Weaker \== Mode0,
        \+ ruled_out(Failed0, Weaker),
        within_steps(Counter, Limit, mode_outcome(Attempts, Weaker, Outcome))
    ->  remember(Attempts, Weaker, Outcome),
        (   Outcome = proved(_)
        ->  Mode-Failed = Weaker-Failed0
        ;   Mode-Failed = Mode0-[Weaker|Failed0]
        )
    ;   Mode-Failed = Mode0-Failed0
    ).

replaced(Position, List0, Element, List) :-
    nth0(Position, List0, _, Others),
    nth0(Position, List, Element, Others).

% A success costs half, since failures are what the budget is to limit.
mode_outcome(Attempts, Mode, Outcome) :-
    Attempts = attempts(Prover, Key, Counter, _),
    mode_insts(Prover, Key, Mode, integers, Insts),
    steps_spent(Counter, Before),
    outcome(Attempts, Insts, Outcome),
    (   Outcome = proved(_)
    ->  steps_spent(Counter, After),
        Refund is (After - Before) // 2,
        grant(Counter, Refund)
    ;   true
    ).

remember(attempts(Prover, Key, _, _), Mode, Outcome) :-
    mode_insts(Prover, Key, Mode, integers, Insts),
    remember_attempt(Prover, Key, Insts, Outcome).

outcome(Attempts, Insts, Outcome) :-
    Attempts = attempts(Prover, Key, Counter, Shared),
    (   is_spent(Attempts)
    ->  Outcome = unproved(steps)
    ;   insts_refined([ prover(Prover), counter(Counter), effort(quick),
                        callees(inferred), shared(Shared)
                      ],
                      Key, Insts, Outcome)
    ).

%!  inferred_proof(+Prover, +Key, +Mode, -Proof) is semidet.
%
%   Proof is one that refined_modes/4 has found, and that covers Mode.

inferred_proof(Prover, Key, Mode, Proof) :-
    mode_proof(Prover, Key, Mode, _, Proof).

mode_proof(Prover, Key, Mode, Weaker, Proof) :-
    mode_insts(Prover, Key, Mode, integers, Insts),
    known_proof(Prover, Key, Weaker, Proof),
    maplist(inst_implies, Insts, Weaker),
    !.

%!  refinement_exhausted(+Prover, +Key) is semidet.
%
%   refined_modes/4 gave up a mode of Key because a budget ran out, its own or
%   that of a predicate that it calls.

refinement_exhausted(Prover, Key) :-
    own_failure(Prover, Key, Why),
    memberchk(Why, [steps, too_large, callee(steps), callee(too_large)]),
    !.

%!  fine_mode(+Prover, +Key, +Mode, -Fine) is det.
%
%   Fine is the terminating Mode with `l` where a closed list is enough, and
%   `i` where the proof needs the numbers of a ground term to be integers.

fine_mode(Prover, Key, Mode, Fine) :-
    mode_insts(Prover, Key, Mode, any, Plain),
    (   prover_setting(Prover, norm(auto))
    ->  with_attempts(Prover, Key, Attempts, weakest(Attempts, Mode, Plain, Insts))
    ;   Insts = Plain
    ),
    maplist(fine_letter, Mode, Insts, Fine).

weakest(Attempts, Mode, Plain, Insts) :-
    Attempts = attempts(Prover, Key, _, _),
    (   outcome(Attempts, Plain, Outcome),
        Outcome = proved(_)
    ->  Start = Plain
    ;   mode_insts(Prover, Key, Mode, integers, Start)
    ),
    mode_positions(Mode, Positions),
    foldl(weaken(Attempts), Positions, Start, Insts).

weaken(Attempts, Position, Insts0, Insts) :-
    nth0(Position, Insts0, Inst),
    (   weaker(Inst, Weaker),
        replaced(Position, Insts0, Weaker, Next),
        outcome(Attempts, Next, Outcome),
        Outcome = proved(_)
    ->  weaken(Attempts, Position, Next, Insts)
    ;   Insts = Insts0
    ).

weaker(clean, ground).
weaker(ground, list).

fine_letter(f, _, f).
fine_letter(b, Inst, Letter) :-
    memberchk(Inst-Letter, [clean-i, ground-b, list-l]).
