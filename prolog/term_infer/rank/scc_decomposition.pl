:- module(ti_scc_decomposition,
          [ unranked_steps//4,          % +Residual, +Norms, +Steps, -Left
            some_step_stands_still/2    % +Residual, +Steps
          ]).
:- use_module(library(apply), [foldl/5]).
:- use_module(library(lists), [append/2, append/3, member/2, nth0/3]).
:- use_module(library(occurs), [sub_var/2]).
:- use_module('../analysis/norms', [norm_ignores_constants/1]).
:- use_module('../specialise/prover_state', [study_setting/2]).
:- use_module(level_mapping,
              [gauge_is_blind/2, leave_open_terms/2, new_gauge/5, open_gauge/4]).
:- use_module(invariants, [flow_may_tell/2, sharper_gauge/4]).
:- use_module('../specialise/symbolic/instantiation', [kind_implies/2]).
:- use_module(ranking, [closed_steps/4, ranked_steps/5]).
:- use_module('../specialise/residual',
              [ residual_entry/2, residual_node/4, residual_steps/2,
                residual_study/2, steps_cycles/2, steps_nodes/2, steps_to/3
              ]).
:- use_module('../specialise/non_decreasing', [stands_still/2]).
:- use_module('../specialise/reachable_features', [has_trait/3]).
:- use_module(guesses, [guess_norm/4]).
:- use_module(visited, [visiting_steps/4]).

/** <module> Dropping steps until no cycle is left

An infinite path stays in one strongly connected group of steps in the end. A
measure that no step of the group raises rules out those that lower it, and what
remains is a smaller problem, for which any other norm may be used.
*/

%!  unranked_steps(+Residual, +Norms, +Steps, -Left)// is det.
%
%   An infinite path along Steps ends up taking only those Left. Norms is
%   `usual`, or `guessed` to make some up as well. Emits reasons.

unranked_steps(Residual, Norms, Steps, Left) -->
    { steps_cycles(Steps, Groups) },
    foldl(group(Residual, Norms), Groups, Lefts),
    { append(Lefts, Left) }.

group(Residual, Norms, Steps, Left) -->
    (   {   progress(Residual, Steps, Fewer, Reasons)
        ;   Norms == guessed,
            progress_by_guessing(Residual, Steps, Fewer, Reasons)
        }
    ->  emit(Reasons),
        unranked_steps(Residual, Norms, Fewer, Left)
    ;   { Left = Steps }
    ).

emit(Reasons, List, Rest) :-
    append(Reasons, Rest, List).

progress(Residual, Steps, Left, Reasons) :-
    findall(Norm, plain_norm(Residual, Steps, Norm), Norms),
    (   usual_gauge(Residual, Steps, Norms, Gauge),
        ranked_steps(Residual, Gauge, Steps, Left, Reasons)
    ;   once(( member(step(_, _, _, Goals, _, _, _), Steps),
               memberchk(holds(absent(_, _)), Goals)
             )),
        visiting_steps(Residual, Steps, Left, Reasons)
    ;   Steps = [_,_|_],
        \+ some_step_stands_still(Residual, Steps),
        member(Norm, Norms),
        Norm \== value,
        new_gauge(Residual, Norm, Norm, Steps, Gauge),
        closed_steps(Residual, Gauge, Steps, Reasons),
        Left = []
    ),
    !.

usual_gauge(Residual, Steps, Norms, Gauge) :-
    member(Norm, Norms),
    new_gauge(Residual, Norm, Norm, Steps, Gauge),
    \+ ( Norm == list_length, gauge_is_blind(Gauge, Steps) ).
usual_gauge(Residual, Steps, [Norm|_], Gauge) :-
    leave_open_terms(Residual, Steps),
    new_gauge(Residual, Norm, Norm, Steps, Plain),
    open_gauge(Residual, Steps, Plain, Gauge).
usual_gauge(Residual, Steps, Norms, Gauge) :-
    reached_from_outside(Residual, Steps),
    member(Norm, Norms),
    new_gauge(Residual, Norm, Norm, Steps, Plain),
    sharper_gauge(Residual, Steps, Plain, Gauge).

progress_by_guessing(Residual, Steps, Left, Reasons) :-
    residual_study(Residual, Study),
    study_setting(Study, norm(auto)),
    (   leave_open_terms(Residual, Steps)
    ->  Sight = open
    ;   has_open_argument(Residual, Steps),
        flow_may_tell(Residual, Steps)
    ->  Sight = flow
    ;   Sight = kinds
    ),
    (   some_step_stands_still(Residual, Steps)
    ->  Sight \== kinds,
        Range = typed
    ;   Range = all
    ),
    guess_norm(Residual, Steps, Range,
               ranks(Residual, Steps, Sight, Left, Reasons)).

ranks(Residual, Steps, Sight, Left, Reasons, Name-Norm) :-
    new_gauge(Residual, Name, Norm, Steps, Plain),
    (   Sight == flow
    ->  sharper_gauge(Residual, Steps, Plain, Gauge)
    ;   Sight == open,
        norm_ignores_constants(Norm)
    ->  open_gauge(Residual, Steps, Plain, Gauge)
    ;   Gauge = Plain
    ),
    \+ gauge_is_blind(Gauge, Steps),
    ranked_steps(Residual, Gauge, Steps, Left, Reasons).

plain_norm(Residual, Steps, Norm) :-
    residual_study(Residual, Study),
    study_setting(Study, norm(Named)),
    (   Named \== auto
    ->  Norm = Named
    ;   (   Norm = term_size
        ;   uses_values(Residual, Steps),
            Norm = value
        ;   Norm = list_length
        )
    ).

% A caller's numbers are not taken for integers where they are only compared.
uses_values(Residual, Steps) :-
    residual_study(Residual, Study),
    residual_entry(Residual, Entry),
    residual_node(Residual, Entry, Key, pattern(_, Given)),
    has_trait(Study, Key, arithmetic),
    (   \+ memberchk(clean, Given),
        \+ memberchk(given, Given)
    ;   steps_nodes(Steps, Nodes),
        residual_steps(Residual, All),
        steps_to(All, Nodes, Leading),
        member(Step, Leading),
        computes(Residual, Step)
    ),
    !.

computes(Residual, step(_, From, Params, Goals, To, Args, _)) :-
    (   memberchk(holds(evaluates(_, _)), Goals)
    ;   residual_node(Residual, To, _, pattern(_, Kinds)),
        nth0(Position, Kinds, Kind),
        kind_implies(Kind, clean),
        nth0(Position, Args, Arg),
        \+ ( From == To, nth0(Position, Params, Param), sub_var(Arg, Param) ),
        (   compound(Arg)
        ->  current_arithmetic_function(Arg),
            Arg \= [_|_]
        ;   \+ atom(Arg)
        )
    ).

reached_from_outside(Residual, Steps) :-
    residual_entry(Residual, Entry),
    \+ memberchk(step(_, Entry, _, _, _, _, _), Steps).

has_open_argument(Residual, Steps) :-
    member(step(_, Node, _, _, _, _, _), Steps),
    residual_node(Residual, Node, _, pattern(_, Kinds)),
    member(Kind, Kinds),
    \+ kind_implies(Kind, ground),
    Kind \== free,
    !.

%!  some_step_stands_still(+Residual, +Steps) is semidet.

some_step_stands_still(Residual, Steps) :-
    member(Step, Steps),
    arg(2, Step, Node),
    residual_node(Residual, Node, _, pattern(_, Kinds)),
    stands_still(Kinds, Step),
    !.
