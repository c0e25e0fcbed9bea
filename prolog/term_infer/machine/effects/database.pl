:- module(ti_database,
          [ with_database/2,            % +Context, :Goal
            database_change/3,          % +Context, @Goal, -Change
            change_database/2,          % +Context, +Change
            changed_clause/4            % +Context, +Key, @Args, -Clause
          ]).
:- use_module(library(lists), [member/2]).
:- use_module('../../ir/program', [program_definition/3]).
:- use_module('../context',
              [ context_memo/2, context_program/2, key_meaning/3, recall/3,
                remember/3, spend/2, spend_on_tree/2
              ]).
:- use_module('../goals', [called_key/3]).

:- meta_predicate with_database(+, 0).

/** <module> The database of a run

Once a run changes a dynamic predicate, its clauses are kept here, as data.
Storing them in facts of our own gives them the logical update view. Only facts
can be added, and global variables can be read only after the run has set them.
*/

% stored(Memo, Key, FirstArg, Args, Clause): Args is a renamed head of Clause.
:- thread_local stored/5.

%!  with_database(+Context, :Goal) is semidet.
%
%   Runs Goal once, and then drops what it has stored.

with_database(Context, Goal) :-
    context_memo(Context, Memo),
    call_cleanup(once(Goal), retractall(stored(Memo, _, _, _, _))).

%!  changed_clause(+Context, +Key, @Args, -Clause) is nondet.
%
%   Clause is each clause that Key has now, and that may match Args.

changed_clause(Context, Key, Args, Clause) :-
    copy_term_nat(Args, Pattern),
    entry(Context, Key, Pattern, Clause, Entry),
    call(Entry),
    spend(Context, 1).

entry(Context, Key, Args, Clause, stored(Memo, Key, First, Args, Clause)) :-
    context_memo(Context, Memo),
    (   Args = [First|_]
    ->  true
    ;   First = []
    ).

%!  database_change(+Context, @Goal, -Change) is semidet.
%
%   The built-in Goal uses the database, raises no error, and does as Change.

database_change(Context, Goal, Change) :-
    compound(Goal),
    compound_name_arguments(Goal, Name, Arguments),
    change(Name, Arguments, Context, Change),
    term_attvars(Goal, []),
    spend_on_tree(Context, Goal).

change(nb_setval, [Name, Value], _, set(Name, Value)) :-
    atom(Name),
    ground(Value).
change(nb_getval, [Name, Result], Context, get(Value, Result)) :-
    atom(Name),
    recall(Context, global(Name), Value),
    var(Result).
change(Name, [Fact], Context, Change) :-
    memberchk(Name, [assert, asserta, assertz, retract, retractall]),
    fact_key(Context, Fact, Key, Args),
    copied(Context, Key),
    (   Name == retract
    ->  \+ recall(Context, doubtful(Key), _),
        \+ builds_cycle(Context, Key, Args)
    ;   true
    ),
    Change =.. [Name, Key, Args].

fact_key(Context, Module:Fact, Key, Args) :-
    atom(Module),
    callable(Fact),
    \+ is_dict(Fact),
    (   Fact = _:_
    ->  fact_key(Context, Fact, Key, Args)
    ;   functor(Fact, Name, Arity, Type),
        ( Arity > 0 ; Type == atom ),
        \+ memberchk(Name, [:-, =>, ?=>, -->])
    ->  called_key(Context, Module:Name/Arity, Key),
        Fact =.. [_|Args]
    ).

% A copy of the predicate that is specialised for a closure is never exact,
% so Key alone holds the clauses.
copied(Context, Key) :-
    key_meaning(Context, Key, Meaning),
    (   Meaning == changed
    ->  true
    ;   Meaning = clauses(Clauses),
        context_program(Context, Program),
        program_definition(Program, Key, clauses(Properties, _)),
        memberchk(dynamic, Properties),
        forall(member(Clause, Clauses), copy_clause(Context, Key, Clause)),
        remember(Context, changed(Key), true)
    ).

% retract/1 tells `p :- true, true` from a fact, and its body does not.
copy_clause(Context, Key, Clause) :-
    (   Clause = clause(_, true, origin(site(_, _, End), site(_, _, HeadEnd), _)),
        End > HeadEnd + 1
    ->  remember(Context, doubtful(Key), true)
    ;   true
    ),
    clause_entry(Context, Key, Clause, Entry),
    assertz(Entry).

clause_entry(Context, Key, Clause, Entry) :-
    Clause = clause(Head, _, _),
    (   ground(Head)
    ->  true
    ;   remember(Context, open_clause(Key), true)
    ),
    copy_term(Head, Args),
    entry(Context, Key, Args, Clause, Entry).

builds_cycle(Context, Key, Args) :-
    \+ ground(Args),
    recall(Context, open_clause(Key), _),
    changed_clause(Context, Key, Args, clause(Head, _, _)),
    \+ unify_with_occurs_check(Head, Args).

%!  change_database(+Context, +Change) is nondet.
%
%   Makes a Change of database_change/3, once for each answer of its goal.

change_database(Context, set(Name, Value)) :-
    remember(Context, global(Name), Value).
change_database(_, get(Value, Value)).
change_database(Context, assert(Key, Args)) :-
    change_database(Context, assertz(Key, Args)).
change_database(Context, asserta(Key, Args)) :-
    fact_entry(Context, Key, Args, Entry),
    asserta(Entry).
change_database(Context, assertz(Key, Args)) :-
    fact_entry(Context, Key, Args, Entry),
    assertz(Entry).
change_database(Context, retract(Key, Args)) :-
    entry(Context, Key, Args, clause(_, true, _), Entry),
    retract(Entry),
    spend(Context, 1).
change_database(Context, retractall(Key, Args)) :-
    entry(Context, Key, Args, _, Entry),
    retractall(Entry).

fact_entry(Context, Key, Args, Entry) :-
    clause_entry(Context, Key, clause(Args, true, origin(none, none, [])), Entry).
