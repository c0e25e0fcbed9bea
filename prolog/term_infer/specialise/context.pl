:- module(ti_refine_context,
          [ new_context/5,              % +Study, +Key, +Manner, +Fuel, -Context
            context_study/2,            % +Context, -Study
            context_program/2,          % +Context, -Program
            context_effort/2,           % +Context, ?Effort
            context_hooks/2,            % +Context, -Hooks
            context_spend/2,            % +Context, +Steps
            context_unfolds/2,          % +Context, -Study
            context_exits/3,            % +Context, +Key, ?Args
            call_ends/3,                % +Context, +Key, @Args
            call_node/5,                % +Context, +Use, @Args, -Node, -Actuals
            pattern_node/4,             % +Context, +Use, +Pattern, -Node
            numbered_node/5,            % +Context, +Number, -Node, -Use, -Pattern
            enter_node/2,               % +Context, +Node
            strike_callers/2,           % +Context, +Why
            not_worth_trying/4,         % +Context, +Key, +Pattern, +Step
            could_go_deeper/1,          % +Context
            add_note/2,                 % +Context, +Note
            context_note/2              % +Context, ?Note
          ]).
:- use_module(library(apply), [maplist/3]).
:- use_module(prover_state, [study_program/2]).
:- use_module('../ir/program', [program_definition/3, program_property/2]).
:- use_module(exits, [exit_kinds/4]).
:- use_module('../base/fuel', [give_up/1, spend/2]).
:- use_module(symbolic/instantiation, [term_kind/2, variables_kinds/2]).
:- use_module(known, [known_to_end/4]).
:- use_module(patterns, [call_pattern/5, key_heads/3]).
:- use_module(non_decreasing, [is_hopeless/2]).
:- use_module(strikes, [strike/4, struck_out/4]).
:- use_module(reachable_features, [has_trait/3, runs_as_written/1]).

/** <module> What one specialisation of a program works with

A *node* is the residual predicate for one call pattern and one *use*: all(Key),
or first(Key) if a cut follows the call at once. Its key is
residual(Number):Name/Arity, and its arguments are the pattern's variables.

The manner is Level-Effort. The level is `plain`, which neither unfolds nor keeps
functors in patterns; `unfolded`, which does both; or `deep`, which also makes
nodes of calls that are known to end, for the sake of sharper size relations. The
effort is `thorough`, or `thrifty` to give up where success is unlikely.
*/

%!  new_context(+Study, +Key, +Manner, +Fuel, -Context) is det.

new_context(Study, Key, Level-Effort, Fuel,
            context(Study, Level, Fuel, Numeric, Table)) :-
    (   has_trait(Study, Key, arithmetic)
    ->  Numeric = true
    ;   Numeric = false
    ),
    trie_new(Table),
    trie_insert(Table, effort, Effort).

%!  context_study(+Context, -Study) is det.
%!  context_program(+Context, -Program) is det.
%!  context_effort(+Context, ?Effort) is semidet.
%!  context_hooks(+Context, -Hooks) is det.
%!  context_spend(+Context, +Steps) is det.
%!  context_unfolds(+Context, -Study) is semidet.
%!  context_exits(+Context, +Key, ?Args) is semidet.

context_study(context(Study, _, _, _, _), Study).

context_program(context(Study, _, _, _, _), Program) :-
    study_program(Study, Program).

context_effort(context(_, _, _, _, Table), Effort) :-
    trie_lookup(Table, effort, Effort).

context_hooks(Context, Hooks) :-
    context_program(Context, Program),
    (   program_property(Program, attributes)
    ->  Hooks = true
    ;   Hooks = false
    ).

context_spend(context(_, _, Fuel, _, _), Steps) :-
    spend(Fuel, Steps).

context_unfolds(context(Study, Level, _, _, _), Study) :-
    Level \== plain.

context_exits(context(Study, _, Fuel, Numeric, _), Key, Args) :-
    spend(Fuel, 3),
    exit_kinds(Study, Numeric, Key, Args).

%!  call_ends(+Context, +Key, @Args) is semidet.
%
%   The call needs no node.

call_ends(Context, Key, Args) :-
    Context = context(Study, Level, _, _, _),
    \+ ( Level == deep, hides_detail(Study, Key) ),
    maplist(term_kind, Args, Kinds),
    known_to_end(Study, Key, Kinds, Why),
    add_note(Context, relied(Why)).

hides_detail(Study, Key) :-
    (   has_trait(Study, Key, prunes)
    ->  true
    ;   has_trait(Study, Key, arithmetic)
    ).

%!  not_worth_trying(+Context, +Key, +Pattern, +Step) is semidet.
%
%   Thrift stops at Step, which leaves the node of Key under Pattern.

not_worth_trying(Context, Key, pattern(_, Kinds), Step) :-
    is_hopeless(Kinds, Step),
    context_effort(Context, thrifty),
    context_study(Context, Study),
    \+ has_trait(Study, Key, tabled).

%!  could_go_deeper(+Context) is semidet.
%
%   The level `deep` would make more nodes.

could_go_deeper(Context) :-
    context_study(Context, Study),
    context_note(Context, relied(Why)),
    arg(1, Why, Key),
    hides_detail(Study, Key),
    !.

%!  add_note(+Context, +Note) is det.
%!  context_note(+Context, ?Note) is nondet.
%
%   Note is unfolded(Key), relied(Why) for a reason of known_to_end/4, or
%   `evaluated` once all nodes are.

add_note(context(_, _, _, _, Table), Note) :-
    trie_update(Table, note(Note), true).

context_note(context(_, _, _, _, Table), Note) :-
    trie_gen(Table, note(Note), _).

%!  call_node(+Context, +Use, @Args, -Node, -Actuals) is det.
%
%   Node with Actuals covers the call with Args.

call_node(Context, Wanted, Args, Node, Actuals) :-
    arg(1, Wanted, Key),
    Context = context(Study, Level, _, _, Table),
    study_program(Study, Program),
    program_definition(Program, Key, clauses(Properties, _)),
    (   \+ memberchk(inexact, Properties),
        ( has_trait(Study, Key, prunes) ; has_trait(Study, Key, tabled) )
    ->  Free = true
    ;   Free = false
    ),
    (   runs_as_written(Properties)
    ->  Use = Wanted
    ;   Use = all(Key)
    ),
    (   Level \== plain,
        \+ memberchk(tabled, Properties),
        key_heads(Study, Key, Heads),
        call_pattern(precision(4, Free), Heads, Args, Pattern, Actuals),
        (   trie_lookup(Table, node(Use, Pattern), _)
        ->  true
        ;   count(Table, versions(Key), Versions),
            Versions < 8
        )
    ->  true
    ;   call_pattern(precision(0, Free), [], Args, Pattern, Actuals)
    ),
    (   context_effort(Context, thrifty),
        \+ trie_lookup(Table, node(Use, Pattern), _),
        maplist(term_kind, Args, Kinds),
        struck_out(Study, Use, Kinds, Pattern)
    ->  give_up(struck)
    ;   pattern_node(Context, Use, Pattern, Node)
    ).

count(Table, What, Count) :-
    (   trie_lookup(Table, What, Known)
    ->  Count = Known
    ;   Count = 0
    ),
    Next is Count + 1,
    trie_update(Table, What, Next).

%!  pattern_node(+Context, +Use, +Pattern, -Node) is det.
%!  numbered_node(+Context, +Number, -Node, -Use, -Pattern) is semidet.
%
%   Nodes are numbered from 0 as they are first asked for.

pattern_node(context(_, _, _, _, Table), Use, Pattern,
             residual(Number):Name/Arity) :-
    arg(1, Use, _:Name/_),
    Pattern = pattern(_, Kinds),
    length(Kinds, Arity),
    (   trie_lookup(Table, node(Use, Pattern), Known)
    ->  Number = Known
    ;   count(Table, nodes, Number),
        trie_insert(Table, node(Use, Pattern), Number),
        trie_insert(Table, number(Number), Use-Pattern),
        forall(trie_lookup(Table, current, Caller),
               trie_insert(Table, caller(Number), Caller))
    ).

numbered_node(Context, Number, Node, Use, Pattern) :-
    arg(5, Context, Table),
    trie_lookup(Table, number(Number), Use-Pattern),
    pattern_node(Context, Use, Pattern, Node).

%!  enter_node(+Context, +Node) is det.
%!  strike_callers(+Context, +Why) is det.
%
%   Node is the one being worked on. When the work is given up, that node
%   gets a strike, as do those through which it was first reached.

enter_node(context(_, _, _, _, Table), residual(Number):_) :-
    trie_update(Table, current, Number).

strike_callers(context(Study, _, _, _, Table), Why) :-
    (   Why \== fuel,
        trie_lookup(Table, current, Number)
    ->  strike_from(Number, Study, Table, Why)
    ;   strike_from(0, Study, Table, Why)
    ).

strike_from(Number, Study, Table, Why) :-
    trie_lookup(Table, number(Number), Use-pattern(Terms, Own)),
    arg(1, Use, Key),
    term_variables(Terms, Variables),
    variables_kinds(Variables, Own),
    maplist(term_kind, Terms, Kinds),
    strike(Study, Key, Kinds, Why),
    (   trie_lookup(Table, caller(Number), Caller)
    ->  strike_from(Caller, Study, Table, Why)
    ;   true
    ).
