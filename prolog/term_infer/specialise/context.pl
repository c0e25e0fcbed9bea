:- module(ti_specialise_context,
          [ new_context/3,              % +Fields, +Key, -Context
            context_prover/2,           % +Context, -Prover
            context_program/2,          % +Context, -Program
            context_counter/2,          % +Context, -Counter
            context_level/2,            % +Context, -Level
            context_effort/2,           % +Context, -Effort
            context_hooks/2,            % +Context, -Hooks
            context_shared/2,           % +Context, -Memo
            context_spend/2,            % +Context, +Count
            context_exits/3,            % +Context, +Key, ?Args
            call_ends/3,                % +Context, +Key, @Args
            call_node/6,                % +Context, +Use, @Args, @Earlier, -Node, -Actuals
            pattern_node/4,             % +Context, +Use, +Pattern, -Node
            numbered_node/5,            % +Context, +Number, -Node, -Use, -Pattern
            not_worth_trying/4,         % +Context, +Key, +Pattern, +Step
            could_go_deeper/1,          % +Context
            add_note/2,                 % +Context, +Note
            context_note/2              % +Context, ?Note
          ]).
:- use_module(library(apply), [maplist/2, maplist/3]).
:- use_module(library(lists), [member/2, nth0/3, same_length/2]).
:- use_module(library(record), [(record)/1, op(_, _, record)]).
:- use_module('../base/budgets', [budget/2]).
:- use_module('../base/memo',
              [memo_add/2, memo_entry/3, memo_get/3, memo_put/3, new_memo/1]).
:- use_module('../base/steps', [give_up/1, spend/2, steps_spent/2]).
:- use_module('../ir/flat', [flat_component/3]).
:- use_module('../ir/program', [program_definition/3, program_property/2]).
:- use_module(exits, [exit_insts/4]).
:- use_module(known, [known_failure/4, known_to_end/5]).
:- use_module(non_decreasing, [has_built_term/3, is_hopeless/2]).
:- use_module(patterns, [call_pattern/5, key_heads/3]).
:- use_module(prover_state, [prover_flat/2, prover_model/2]).
:- use_module(reachable_features, [reaches_feature/3, runs_as_written/1]).
:- use_module(symbolic/instantiation, [term_inst/2]).

/** <module> What one specialisation of a program works with

A *node* is the residual predicate for one call pattern and one *use*: all(Key);
first(Key) if a cut follows the call at once; or asked(Key, Ranges) for a question
that bounds some integers. Its key is residual(Number):Name/Arity, and its
arguments are the pattern's variables. The caller sets these fields:

  - prover, counter
    The prover's state, and the step counter that is charged.
  - level
    `plain` neither unfolds nor keeps functors in patterns, and `unfolded` does
    both. `functors` keeps no constant in patterns. `deep` also makes nodes of
    calls that are known to end, for the sake of sharper size relations.
  - effort
    `thorough`, or `quick` to give up where success is unlikely.
  - callees
    Whether what inference has found of other predicates is used: `inferred` or
    `ignored`.
  - shared
    A memo table that the attempts on one predicate have in common. It has the
    norms that were guessed, in_vain(Key) for a callee that was retried to no
    avail, and stuck(Key, Insts) for a loop that was not ranked.
*/

%!  context_prover(+Context, -Prover) is det.
%!  context_program(+Context, -Program) is det.
%!  context_counter(+Context, -Counter) is det.
%!  context_level(+Context, -Level) is det.
%!  context_effort(+Context, -Effort) is det.
%!  context_hooks(+Context, -Hooks) is det.
%!  context_shared(+Context, -Memo) is det.
%
%   Hooks is `true` if binding a variable may wake a goal.

:- record context(prover, counter, level, effort, callees, shared, program, hooks,
                  numeric, table).

%!  new_context(+Fields, +Key, -Context) is det.
%
%   Context serves for a query of Key.

new_context(Fields, Key, Context) :-
    make_context([ program(Program), hooks(Hooks), numeric(Numeric), table(Table)
                 | Fields
                 ],
                 Context),
    context_prover(Context, Prover),
    prover_model(Prover, Program),
    truth(program_property(Program, attributes), Hooks),
    truth(reaches_feature(Prover, Key, arithmetic), Numeric),
    new_memo(Table).

:- meta_predicate truth(0, -).

truth(Goal, Value) :-
    (   call(Goal)
    ->  Value = true
    ;   Value = false
    ).

%!  context_spend(+Context, +Count) is det.

context_spend(Context, Count) :-
    context_counter(Context, Counter),
    spend(Counter, Count).

%!  context_exits(+Context, +Key, ?Args) is semidet.
%
%   Update Args for an answer of Key.

context_exits(Context, Key, Args) :-
    context_spend(Context, 3),
    context_prover(Context, Prover),
    context_numeric(Context, Numeric),
    exit_insts(Prover, Numeric, Key, Args).

%!  call_ends(+Context, +Key, @Args) is semidet.
%
%   The call needs no node.

call_ends(Context, Key, Args) :-
    context_prover(Context, Prover),
    \+ ( context_level(Context, deep), hides_detail(Prover, Key) ),
    maplist(term_inst, Args, Insts),
    context_callees(Context, Callees),
    known_to_end(Prover, Callees, Key, Insts, Why),
    add_note(Context, relied(Why)),
    (   Why = refined(_, Needed),
        nth0(Position, Needed, Assumed),
        memberchk(Assumed, [clean, given]),
        nth0(Position, Args, Arg),
        var(Arg),
        nth0(Position, Insts, Assumed)
    ->  add_note(Context, passes(Why))
    ;   true
    ).

hides_detail(Prover, Key) :-
    member(Feature, [prunes, arithmetic, text]),
    reaches_feature(Prover, Key, Feature),
    !.

%!  not_worth_trying(+Context, +Key, +Pattern, +Step) is semidet.
%
%   A quick attempt gives up on meeting Step, which leaves the node of Key
%   under Pattern: nothing gets smaller along it, and no table can end it.

not_worth_trying(Context, Key, pattern(_, Insts), Step) :-
    context_effort(Context, quick),
    is_hopeless(Insts, Step),
    context_prover(Context, Prover),
    \+ reaches_feature(Prover, Key, tabled).

keep_trying(Context) :-
    context_table(Context, Table),
    (   memo_get(Table, retry, Limit-Why),
        context_counter(Context, Counter),
        steps_spent(Counter, Spent),
        Spent > Limit
    ->  give_up(Why)
    ;   true
    ).

%!  could_go_deeper(+Context) is semidet.
%
%   The level `deep` would make more nodes, and is worth the effort.

could_go_deeper(Context) :-
    (   context_effort(Context, thorough)
    ->  true
    ;   \+ context_note(Context, retried(_, _)),
        context_table(Context, Table),
        memo_get(Table, nodes, Count),
        budget(deepened_nodes, Most),
        Count =< Most
    ),
    context_prover(Context, Prover),
    context_note(Context, relied(Why)),
    arg(1, Why, Key),
    hides_detail(Prover, Key),
    !.

%!  add_note(+Context, +Note) is det.
%!  context_note(+Context, ?Note) is nondet.
%
%   Note is one of
%
%     | `assumes`     | the query takes the caller's numbers for integers |
%     | unfolded(Key) | a call of Key that is not known to end was unfolded |
%     | relied(Why)   | a call was known to end, as known_to_end/5 tells Why |
%     | passes(Why)   | that call was given numbers as the caller gave them |
%     | retried(Key, Why) | a node was made for a call that has failed before |
%     | `evaluated`   | all nodes are evaluated |
%     | `integers`    | the proof makes use of a number being an integer |
%     | `fractions`   | it was denied that of some number |

add_note(Context, Note) :-
    context_table(Context, Table),
    (   memo_add(Table, note(Note))
    ->  true
    ;   true
    ).

context_note(Context, Note) :-
    context_table(Context, Table),
    memo_entry(Table, note(Note), _).

%!  call_node(+Context, +Use, @Args, @Earlier, -Node, -Actuals) is det.
%
%   Node with Actuals covers the call with Args, after the flat goals Earlier.

call_node(Context, Wanted, Args, Earlier, Node, Actuals) :-
    arg(1, Wanted, Key),
    context_prover(Context, Prover),
    context_program(Context, Program),
    context_table(Context, Table),
    program_definition(Program, Key, clauses(Properties, _)),
    truth(tells_free_apart(Prover, Key, Properties), Free),
    (   runs_as_written(Properties)
    ->  Use = Wanted
    ;   Use = all(Key)
    ),
    (   \+ context_level(Context, plain),
        \+ memberchk(tabled, Properties),
        key_heads(Prover, Key, Heads),
        budget(pattern_depth, Depth),
        truth(\+ context_level(Context, functors), Constants),
        call_pattern(precision(Depth, Constants, Free), Heads, Args, Pattern, Actuals),
        (   memo_get(Table, node(Use, Pattern), _)
        ->  true
        ;   count(Table, versions(Key), Versions),
            budget(versions, Most),
            Versions < Most
        )
    ->  true
    ;   call_pattern(precision(0, false, Free), [], Args, Pattern, Actuals)
    ),
    keep_trying(Context),
    (   memo_get(Table, node(Use, Pattern), Number)
    ->  node_key(Number, Use, Pattern, Node)
    ;   pattern_node(Context, Use, Pattern, Node),
        (   context_effort(Context, quick)
        ->  admit(Context, Use-Pattern, Args, Actuals, Earlier)
        ;   true
        )
    ).

tells_free_apart(Prover, Key, Properties) :-
    \+ memberchk(inexact, Properties),
    (   reaches_feature(Prover, Key, prunes)
    ;   reaches_feature(Prover, Key, tabled)
    ).

% Where the callee's own attempt has failed, only what the caller knows can help.
% That is seldom so if the callee is large.
admit(Context, Use-Pattern, Args, Actuals, Earlier) :-
    context_prover(Context, Prover),
    arg(1, Use, Key),
    (   context_note(Context, retried(_, _))
    ->  true
    ;   maplist(term_inst, Args, Insts),
        known_failure(Prover, Key, Insts, Cause)
    ->  (   Cause = callee(_)
        ->  Why = Cause
        ;   Why = callee(Cause)
        ),
        context_shared(Context, Shared),
        (   \+ memo_get(Shared, in_vain(Key), _),
            is_small(Prover, Key),
            (   Use = first(_)
            ;   informative(Cause, Pattern)
            ;   arg(2, Pattern, Own),
                has_built_term(Own, Actuals, Earlier)
            )
        ->  add_note(Context, retried(Key, Why)),
            context_counter(Context, Counter),
            steps_spent(Counter, Spent),
            budget(retried_steps, Most),
            Limit is Spent + Most,
            context_table(Context, Table),
            memo_put(Table, retry, Limit-Why)
        ;   give_up(Why)
        )
    ;   true
    ).

is_small(Prover, Key) :-
    prover_flat(Prover, Flat),
    flat_component(Flat, Key, component(Keys, _)),
    budget(retried_predicates, Most),
    length(Keys, Count),
    Count =< Most.

informative(Cause, pattern(Terms, Insts)) :-
    (   \+ ( maplist(var, Terms), same_length(Terms, Insts) )
    ;   member(Inst, Insts),
        memberchk(Inst, [list, lists])
    ;   memberchk(integer, Insts)
    ;   Cause \= callee(_),
        memberchk(free, Insts)
    ),
    !.

count(Table, What, Count) :-
    (   memo_get(Table, What, Known)
    ->  Count = Known
    ;   Count = 0
    ),
    Next is Count + 1,
    memo_put(Table, What, Next).

%!  pattern_node(+Context, +Use, +Pattern, -Node) is det.
%!  numbered_node(+Context, +Number, -Node, -Use, -Pattern) is semidet.
%
%   Nodes are numbered from 0 as they are first asked for.

pattern_node(Context, Use, Pattern, Node) :-
    context_table(Context, Table),
    (   memo_get(Table, node(Use, Pattern), Known)
    ->  Number = Known
    ;   count(Table, nodes, Number),
        memo_put(Table, node(Use, Pattern), Number),
        memo_put(Table, number(Number), Use-Pattern)
    ),
    node_key(Number, Use, Pattern, Node).

numbered_node(Context, Number, Node, Use, Pattern) :-
    context_table(Context, Table),
    memo_get(Table, number(Number), Use-Pattern),
    node_key(Number, Use, Pattern, Node).

node_key(Number, Use, pattern(_, Insts), residual(Number):Name/Arity) :-
    arg(1, Use, _:Name/_),
    length(Insts, Arity).
