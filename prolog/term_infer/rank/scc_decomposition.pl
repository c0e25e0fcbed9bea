:- module(ti_scc_decomposition,
          [ group_ends//2               % +Residual, +Group
          ]).
:- use_module(library(apply), [foldl/5]).
:- use_module(library(lists), [append/2, append/3, member/2]).
:- use_module('../analysis/norms', [norm_ignores_constants/1]).
:- use_module('../base/steps', [give_up/1]).
:- use_module('../specialise/context', [context_effort/2]).
:- use_module('../specialise/known', [known_failure/4]).
:- use_module('../specialise/patterns', [pattern_insts/2]).
:- use_module('../specialise/non_decreasing', [keeps_size/2]).
:- use_module('../specialise/prover_state', [prover_setting/2]).
:- use_module('../specialise/reachable_features', [reaches_feature/3]).
:- use_module('../specialise/residual',
              [ node_insts/3, residual_context/2, residual_entry/2, residual_node/4,
                residual_prover/2, residual_steps/2
              ]).
:- use_module('../specialise/step',
              [ step_args/2, step_fact/2, step_from/2, step_goals/2, step_to/2,
                steps_cycles/2, steps_nodes/2, steps_to/3
              ]).
:- use_module('../specialise/symbolic/instantiation', [inst_implies/2]).
:- use_module(cases, [split_by_cases/4]).
:- use_module(collected, [through_solutions/4]).
:- use_module(counters, [compares/1]).
:- use_module(invariants, [flow_may_tell/2, sharper_mapping/4]).
:- use_module(level_mapping,
              [leave_open_terms/2, mapping_is_blind/2, new_mapping/5, open_mapping/4]).
:- use_module(norms/guesses, [guess_norm/4]).
:- use_module(ranking, [closed_steps/4, ranked_steps/5]).
:- use_module(retraction, [retracting_steps/4]).
:- use_module(tabling, [tables_close//3, untabled_steps/3]).
:- use_module(visited, [visiting_steps/4]).

/** <module> Dropping steps until no cycle is left

An infinite path stays in one strongly connected group of steps in the end. A
measure that no step of the group raises rules out those that lower it, and what
remains is a smaller problem, for which any other technique may be used.
*/

%!  group_ends(+Residual, +Group)// is det.
%
%   The strongly connected Group of steps gives rise to no endless run, for
%   the reasons that are emitted. Gives up if that is not proved.

group_ends(Residual, Group) -->
    (   ends_by_tables(Residual, Group)
    ->  []
    ;   { member(Step, Group), step_fact(Step, solutions(_, _, _)) }
    ->  unranked_steps(Residual, usual, Group, Left),
        {   through_solutions(Residual, Left, Finer, Steps)
        ->  true
        ;   Finer-Steps = Residual-Left
        },
        unranked_steps(Finer, guessed, Steps, Endless),
        last_resort(Finer, Endless)
    ;   unranked_steps(Residual, guessed, Group, Left),
        last_resort(Residual, Left)
    ).

ends_by_tables(Residual, Group) -->
    { Group = [Step|_],
      step_from(Step, Node),
      residual_node(Residual, Node, Key, _),
      residual_prover(Residual, Prover),
      reaches_feature(Prover, Key, tabled)
    },
    unranked_steps(Residual, usual, Group, Left),
    { untabled_steps(Residual, Left, Untabled) },
    all_ranked(Residual, Untabled),
    tables_close(Residual, Group, Left).

last_resort(Residual, Left) -->
    (   { Left == [] }
    ->  []
    ;   { some_step_keeps_size(Residual, Left) }
    ->  { give_up(non_decreasing) }
    ;   { split_by_cases(Residual, Left, Finer, Steps) },
        all_ranked(Finer, Steps)
    ->  []
    ;   { give_up(unranked) }
    ).

all_ranked(Residual, Steps) -->
    unranked_steps(Residual, guessed, Steps, Endless),
    { Endless == [] }.

%   unranked_steps(+Residual, +Norms, +Steps, -Left)// is det.
%
%   An infinite path along Steps ends up taking only those Left. Norms is
%   `usual`, or `guessed` to make some up as well.

unranked_steps(Residual, Norms, Steps, Left) -->
    { steps_cycles(Steps, Groups) },
    foldl(group(Residual, Norms), Groups, Lefts),
    { append(Lefts, Left) }.

group(Residual, Norms, Steps, Left) -->
    (   {   Norms == guessed,
            takes_terms_apart(Steps),
            progress_by_guessing(Residual, items, Steps, Fewer, Reasons)
        ;   progress(Residual, Steps, Fewer, Reasons)
        ;   Norms == guessed,
            progress_by_guessing(Residual, all, Steps, Fewer, Reasons)
        }
    ->  emit(Reasons),
        unranked_steps(Residual, Norms, Fewer, Left)
    ;   { Left = Steps }
    ).

emit(Reasons, List, Rest) :-
    append(Reasons, Rest, List).

progress(Residual, Steps, Left, Reasons) :-
    findall(Norm, plain_norm(Residual, Steps, Norm), Norms),
    (   usual_mapping(Residual, Steps, Norms, Mapping),
        ranked_steps(Residual, Mapping, Steps, Left, Reasons)
    ;   retracting_steps(Residual, Steps, Left, Reasons)
    ;   visiting_steps(Residual, Steps, Left, Reasons)
    ;   Steps = [_,_|_],
        \+ some_step_keeps_size(Residual, Steps),
        member(Norm, Norms),
        Norm \== value,
        new_mapping(Residual, Norm, Norm, Steps, Mapping),
        closed_steps(Residual, Mapping, Steps, Reasons),
        Left = []
    ),
    !.

usual_mapping(Residual, Steps, Norms, Mapping) :-
    member(Norm, Norms),
    new_mapping(Residual, Norm, Norm, Steps, Mapping),
    \+ ( Norm == list_length, mapping_is_blind(Mapping, Steps) ).
usual_mapping(Residual, Steps, [Norm|_], Mapping) :-
    leave_open_terms(Residual, Steps),
    new_mapping(Residual, Norm, Norm, Steps, Plain),
    open_mapping(Residual, Steps, Plain, Mapping).
usual_mapping(Residual, Steps, Norms, Mapping) :-
    reached_from_outside(Residual, Steps),
    member(Norm, Norms),
    (   Norm == value
    ->  true
    ;   is_thorough(Residual)
    ->  true
    ;   flow_may_tell(Residual, Steps)
    ),
    new_mapping(Residual, Norm, Norm, Steps, Plain),
    sharper_mapping(Residual, Steps, Plain, Mapping).

takes_terms_apart(Steps) :-
    member(Step, Steps),
    step_fact(Step, Fact),
    subsumes_term(size(_) =:= items(_) + 1, Fact),
    !.

progress_by_guessing(Residual, Range0, Steps, Left, Reasons) :-
    residual_prover(Residual, Prover),
    prover_setting(Prover, norm(auto)),
    (   leave_open_terms(Residual, Steps)
    ->  Sight = open
    ;   has_open_argument(Residual, Steps),
        flow_may_tell(Residual, Steps)
    ->  Sight = flow
    ;   Sight = insts
    ),
    (   (   some_step_keeps_size(Residual, Steps)
        ;   has_failed_before(Residual, Steps)
        )
    ->  Sight \== insts,
        (   Range0 == all
        ->  Range = typed
        ;   Range = Range0
        )
    ;   Range = Range0
    ),
    guess_norm(Residual, Steps, Range,
               ranks(Residual, Steps, Sight, Left, Reasons)).

is_thorough(Residual) :-
    residual_context(Residual, Context),
    context_effort(Context, thorough).

% No guess ranked these steps when their own predicate was tried.
has_failed_before(Residual, [Step|_]) :-
    \+ is_thorough(Residual),
    step_from(Step, Node),
    residual_node(Residual, Node, Key, Pattern),
    pattern_insts(Pattern, Insts),
    residual_prover(Residual, Prover),
    known_failure(Prover, Key, Insts, unranked).

ranks(Residual, Steps, Sight, Left, Reasons, Name-Norm) :-
    new_mapping(Residual, Name, Norm, Steps, Plain),
    (   Sight == flow
    ->  sharper_mapping(Residual, Steps, Plain, Mapping)
    ;   Sight == open,
        norm_ignores_constants(Norm)
    ->  open_mapping(Residual, Steps, Plain, Mapping)
    ;   Mapping = Plain
    ),
    \+ mapping_is_blind(Mapping, Steps),
    ranked_steps(Residual, Mapping, Steps, Left, Reasons).

plain_norm(Residual, Steps, Norm) :-
    residual_prover(Residual, Prover),
    prover_setting(Prover, norm(Named)),
    (   Named \== auto
    ->  Norm = Named
    ;   (   Norm = term_size
        ;   uses_values(Residual, Steps),
            Norm = value
        ;   Norm = list_length
        )
    ).

uses_values(Residual, Steps) :-
    residual_prover(Residual, Prover),
    residual_entry(Residual, Entry),
    residual_node(Residual, Entry, Key, _),
    reaches_feature(Prover, Key, arithmetic),
    (   is_thorough(Residual)
    ->  steps_nodes(Steps, Nodes),
        residual_steps(Residual, All),
        steps_to(All, Nodes, Leading),
        member(Step, Leading),
        tells_of_values(Step)
    ;   member(Step, Steps),
        tests_values(Step)
    ),
    !.

tells_of_values(Step) :-
    (   tests_values(Step)
    ;   step_fact(Step, evaluates(_, _))
    ;   step_args(Step, Args),
        member(Arg, Args),
        integer(Arg)
    ).

tests_values(Step) :-
    step_goals(Step, Goals),
    member(Goal, Goals),
    (   compares(Goal)
    ;   Goal = answer(residual(_):_, _),
        step_fact(Step, integer(_))
    ).

reached_from_outside(Residual, Steps) :-
    residual_entry(Residual, Entry),
    \+ ( member(Step, Steps), step_to(Step, Entry) ).

has_open_argument(Residual, Steps) :-
    member(Step, Steps),
    step_from(Step, Node),
    node_insts(Residual, Node, Insts),
    member(Inst, Insts),
    \+ inst_implies(Inst, ground),
    Inst \== free,
    !.

some_step_keeps_size(Residual, Steps) :-
    member(Step, Steps),
    step_from(Step, Node),
    node_insts(Residual, Node, Insts),
    keeps_size(Insts, Step),
    !.
