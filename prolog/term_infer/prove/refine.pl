:- module(ti_refine,
          [ question_refined/4,         % +Prover, +Question, +Callees, -Outcome
            insts_refined/4,            % +Fields, +Key, +Insts, -Outcome
            measured_positions/2,       % +Proof, -Positions
            settled_proof/3,            % +Prover, +Proof0, -Proof
            refinement_reasons/3,       % +Prover, +Proof, -Reasons
            refinement_assumes_integers/2 % +Prover, +Proof
          ]).
:- use_module(library(apply), [foldl/4, maplist/2]).
:- use_module(library(lists), [append/3, member/2, same_length/2]).
:- use_module(library(occurs), [sub_var/2]).
:- use_module(library(record), [(record)/1, op(_, _, record)]).
:- use_module('../analysis/reasons', [mode_reasons/4]).
:- use_module('../base/budgets', [budget/2]).
:- use_module('../base/memo', [memo_put/3, with_memo/2]).
:- use_module('../base/steps',
              [give_up/1, new_steps/2, steps_left/2, within_steps/3, within_steps/4]).
:- use_module('../ir/flat', [flat_component/3]).
:- use_module('../ir/program', [program_definition/3]).
:- use_module('../rank/counters', [link/3]).
:- use_module('../rank/ranking', [can_afford_ranking/2]).
:- use_module('../rank/scc_decomposition', [group_ends//2]).
:- use_module('../rank/invariants', [flow_may_tell/2]).
:- use_module('../specialise/context',
              [ add_note/2, context_counter/2, context_note/2, context_prover/2,
                context_shared/2, could_go_deeper/1, new_context/3, not_worth_trying/4
              ]).
:- use_module('../specialise/entry',
              [entry_assumes/1, entry_call/3, insts_entry/3, question_entry/3,
               unassuming_entry/2]).
:- use_module('../specialise/known', [known_proof/4, known_to_end/5]).
:- use_module('../specialise/patterns', [pattern_insts/2]).
:- use_module('../specialise/prover_state',
              [prover_abstraction/2, prover_flat/2, prover_model/2, prover_setting/2]).
:- use_module('../specialise/residual',
              [residual_node/4, residual_program/4, residual_steps/2]).
:- use_module('../specialise/step', [step_from/2, steps_cycles/2, steps_nodes/2]).
:- use_module('../specialise/symbolic/instantiation', [variables_insts/2]).
:- use_module('../specialise/symbolic/primitives', [contract_ends/2]).

/** <module> Proving a question where the paper's analysis falls short

The question is partially evaluated into a residual program without cut, whose
cycles are then ranked or closed by tabling.

The outcome of an attempt is proved(Proof) or unproved(Why). Why is `steps` if the
budget ran out, and callee(Cause) where a callee's own attempt had failed.
A proof is a plain term with these fields:

  - entry, effort, callees
    What was proved, with what effort, and whether inference's results were used.
  - reasons
    For each loop, the technique, the norm and the ranking function.
  - used
    The calls that were known to end, as known_to_end/5 names them.
  - integers
    Whether it rests on the caller's numbers being integers: `yes`, `no`, or
    `maybe` until a proof without that assumption has been sought.
*/

:- record proof(entry, effort, callees, reasons=[], used=[], integers=no).

%!  question_refined(+Prover, +Question, +Callees, -Outcome) is det.
%
%   Make a thorough attempt on Question. If Callees is `inferred`, the modes of
%   what it reaches have been inferred, and are used. If it is `ignored`, the
%   outcome is the same whether they have been or not.

question_refined(Prover, Question, Callees, Outcome) :-
    question_entry(Prover, Question, Entry),
    fresh_outcome(Prover, thorough-question, Callees, Entry, Outcome).

fresh_outcome(Prover, Effort-Budget, Callees, Entry, Outcome) :-
    budget(Budget, Limit),
    new_steps(Limit, Counter),
    with_memo(Shared,
              outcome([ prover(Prover), counter(Counter), effort(Effort),
                        callees(Callees), shared(Shared)
                      ],
                      Entry, Outcome)).

%!  insts_refined(+Fields, +Key, +Insts, -Outcome) is det.
%
%   Make an attempt on all calls of Key with arguments of Insts. Fields are
%   those of a context, but for the level.

insts_refined(Fields, Key, Insts, Outcome) :-
    insts_entry(Key, Insts, Entry),
    outcome(Fields, Entry, Outcome).

outcome(Fields, Entry, Outcome) :-
    memberchk(prover(Prover), Fields),
    memberchk(callees(Callees), Fields),
    entry_call(Entry, Use, Pattern),
    arg(1, Use, Key),
    pattern_insts(Pattern, Insts),
    prover_model(Prover, Program),
    program_definition(Program, Key, Definition),
    memberchk(effort(Effort), Fields),
    make_proof([entry(Entry), effort(Effort), callees(Callees)], Empty),
    (   known_to_end(Prover, Callees, Key, Insts, Why)
    ->  relying_on([Why], [], Prover, Empty, Proof),
        Outcome = proved(Proof)
    ;   prover_setting(Prover, norm(weights(_)))
    ->  Outcome = unproved(norm)
    ;   Definition = clauses(_, _)
    ->  levels(unfolded, Fields, Empty, Outcome)
    ;   same_length(Insts, Args),
        variables_insts(Args, Insts),
        contract_ends(Definition, Args)
    ->  relying_on([], [integers], Prover, Empty, Proof),
        Outcome = proved(Proof)
    ;   Outcome = unproved(unknown)
    ).

relying_on(Used, Notes, Prover, Proof0, Proof) :-
    proof_entry(Proof0, Entry),
    (   \+ entry_assumes(Entry)
    ->  Integers = no
    ;   member(passes(Why), Notes),
        callee_integers(Prover, Why, yes)
    ->  Integers = yes
    ;   (   memberchk(integers, Notes)
        ;   member(Why, Used),
            callee_integers(Prover, Why, Own),
            Own \== no
        )
    ->  Integers = maybe
    ;   Integers = no
    ),
    set_proof_fields([used(Used), integers(Integers)], Proof0, Proof).

callee_integers(Prover, refined(Key, Insts), Integers) :-
    known_proof(Prover, Key, Insts, Proof),
    proof_integers(Proof, Integers).

% Each level leaves a third of the steps to the next.
levels(Level, Fields, Empty, Outcome) :-
    memberchk(counter(Counter), Fields),
    steps_left(Counter, Left),
    Share is Left * 2 // 3,
    proof_entry(Empty, Entry),
    entry_call(Entry, Use, _),
    arg(1, Use, Key),
    new_context([level(Level)|Fields], Key, Context),
    within_steps(Counter, Share, context_proof(Context, Empty, Proof), Status),
    (   Status == true
    ->  Outcome = proved(Proof)
    ;   Status = gave_up(Why),
        memberchk(effort(Effort), Fields),
        (   next_level(Level, Why, Effort, Context, Next)
        ->  levels(Next, Fields, Empty, Later),
            (   Later = unproved(_),
                Why == steps
            ->  Outcome = unproved(steps)
            ;   Outcome = Later
            )
        ;   context_note(Context, retried(Callee, Cause))
        ->  (   Why = callee(_)
            ->  context_shared(Context, Shared),
                memo_put(Shared, in_vain(Callee), true)
            ;   true
            ),
            Outcome = unproved(Cause)
        ;   % A comparison that was forgotten may be of the program's own integers.
            Why == unranked,
            context_note(Context, fractions)
        ->  unassuming_entry(Entry, Plain),
            unassuming_budget(Effort, Budget),
            budget(Budget, Most),
            (   within_steps(Counter, Most, outcome(Fields, Plain, Second)),
                Second = proved(_)
            ->  Outcome = Second
            ;   Outcome = unproved(Why)
            )
        ;   Outcome = unproved(Why)
        )
    ).

unassuming_budget(thorough, question).
unassuming_budget(quick, without_integers).

next_level(Level, Why, Effort, Context, Next) :-
    (   Why == visits
    ->  Next = functors
    ;   Level == unfolded,
        Why == unranked,
        could_go_deeper(Context)
    ->  Next = deep
    ;   Level \== plain,
        (   Effort == thorough
        ->  memberchk(Why, [steps, cyclic, unranked])
        ;   memberchk(Why, [steps, cyclic]),
            \+ context_note(Context, evaluated)
        ),
        Next = plain
    ).

context_proof(Context, Empty, Proof) :-
    proof_entry(Empty, Entry),
    entry_call(Entry, Use, Pattern),
    (   entry_assumes(Entry)
    ->  add_note(Context, assumes)
    ;   true
    ),
    residual_program(Context, Use, Pattern, Residual),
    add_note(Context, evaluated),
    ranked(Context, Residual, Ranked),
    context_prover(Context, Prover),
    findall(unrolled(Key),
            (   (   residual_node(Residual, _, Key, _)
                ;   context_note(Context, unfolded(Key))
                ),
                unexplained(Prover, Ranked, Key)
            ),
            Found),
    sort(Found, Unrolled),
    append(Ranked, Unrolled, Reasons),
    set_reasons_of_proof(Reasons, Empty, Explained),
    findall(Why, context_note(Context, relied(Why)), All),
    sort(All, Used),
    findall(Note, ( member(Note, [integers, passes(_)]), context_note(Context, Note) ),
            Notes),
    relying_on(Used, Notes, Prover, Explained, Proof).

ranked(Context, Residual, Reasons) :-
    residual_steps(Residual, Steps),
    steps_cycles(Steps, Cycles),
    maplist(worth_ranking(Context, Residual), Cycles),
    (   Cycles == []
    ->  Reasons = []
    ;   maplist(can_afford_ranking(Residual), Cycles),
        link(Residual, Steps, Linked),
        residual_steps(Linked, Kept),
        steps_cycles(Kept, Groups),
        foldl(ranked_group(Context, Linked), Groups, Reasons, [])
    ).

ranked_group(Context, Residual, Group, Reasons0, Reasons) :-
    context_counter(Context, Counter),
    within_steps(Counter, inf, group_ends(Residual, Group, Reasons0, Reasons), Status),
    (   Status = gave_up(Why)
    ->  note_stuck(Context, Residual, Group, Why),
        give_up(Why)
    ;   true
    ).

note_stuck(Context, Residual, Group, Why) :-
    context_shared(Context, Shared),
    steps_nodes(Group, Nodes),
    forall(( Why \== visits,
             member(Node, Nodes),
             residual_node(Residual, Node, Key, Pattern),
             pattern_insts(Pattern, Insts)
           ),
           memo_put(Shared, stuck(Key, Insts), Why)).

worth_ranking(Context, Residual, Group) :-
    (   member(Step, Group),
        step_from(Step, Node),
        residual_node(Residual, Node, Key, Pattern),
        not_worth_trying(Context, Key, Pattern, Step),
        \+ flow_may_tell(Residual, Group)
    ->  give_up(non_decreasing)
    ;   true
    ).

unexplained(Prover, Reasons, Key) :-
    prover_flat(Prover, Flat),
    flat_component(Flat, Key, component(Keys, true)),
    \+ ( member(Reason, Reasons),
         arg(1, Reason, Member),
         memberchk(Member, Keys)
       ).

%!  measured_positions(+Proof, -Positions) is det.
%
%   Positions, from 0, are the arguments of the predicate of Proof that its own
%   ranking functions look at.

measured_positions(Proof, Positions) :-
    proof_entry(Proof, Entry),
    entry_call(Entry, Use, _),
    arg(1, Use, Key),
    proof_reasons(Proof, Reasons),
    findall(Position,
            (   member(decreases(Key, _, _, measure(Head, Expression)), Reasons),
                term_variables(Expression, Variables),
                arg(Place, Head, Arg),
                member(Variable, Variables),
                sub_var(Variable, Arg),
                Position is Place - 1
            ),
            Found),
    sort(Found, Positions).

%!  refinement_assumes_integers(+Prover, +Proof) is semidet.
%
%   Proof makes use of the assumption that the caller's numbers are integers,
%   and no proof is found without it.

refinement_assumes_integers(Prover, Proof) :-
    settled_proof(Prover, Proof, Settled),
    proof_integers(Settled, yes).

%!  settled_proof(+Prover, +Proof0, -Proof) is det.
%
%   Proof is Proof0, and knows whether it needs the caller's numbers to be
%   integers.

settled_proof(Prover, Proof0, Proof) :-
    (   proof_integers(Proof0, maybe)
    ->  proof_entry(Proof0, Entry),
        proof_callees(Proof0, Callees),
        unassuming_entry(Entry, Plain),
        proof_effort(Proof0, Effort),
        unassuming_budget(Effort, Budget),
        fresh_outcome(Prover, Effort-Budget, Callees, Plain, Outcome),
        (   Outcome = proved(_)
        ->  set_integers_of_proof(no, Proof0, Proof)
        ;   set_integers_of_proof(yes, Proof0, Proof)
        )
    ;   Proof = Proof0
    ).

%!  refinement_reasons(+Prover, +Proof, -Reasons) is det.
%
%   Reasons are those of Proof, and of the proofs that it uses. Each is one of
%
%     - decreases(Key, Sites, Norm, measure(Head, Expression))
%     - visits(Key, Sites, measure(Head, List))
%     - retracts(Key, Sites, Name/Arity)
%     - tabled(Key)
%     - unrolled(Key)

refinement_reasons(Prover, Proof, Reasons) :-
    proof_reasons(Proof, Own),
    proof_used(Proof, Used),
    append(Own, Later, Reasons),
    used_reasons(Used, Prover, [], Later).

used_reasons([], _, _, []).
used_reasons([Why|Queue0], Prover, Seen, Reasons0) :-
    (   memberchk(Why, Seen)
    ->  used_reasons(Queue0, Prover, Seen, Reasons0)
    ;   call_reasons(Why, Prover, Own, Used),
        append(Queue0, Used, Queue),
        append(Own, Reasons, Reasons0),
        used_reasons(Queue, Prover, [Why|Seen], Reasons)
    ).

call_reasons(condition(Key, Positions), Prover, Reasons, []) :-
    prover_abstraction(Prover, Abstraction),
    mode_reasons(Abstraction, Key, Positions, Reasons).
call_reasons(refined(Key, Insts), Prover, Reasons, Used) :-
    once(known_proof(Prover, Key, Insts, Proof)),
    proof_reasons(Proof, Reasons),
    proof_used(Proof, Used).
