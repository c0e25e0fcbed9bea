:- module(ti_context,
          [ with_context/4,             % +Program, +Settings, -Context, :Goal
            with_run_context/5,         % +Program, +Settings, +Tables, -Context,
                                        % :Goal
            without_tables/3,           % +Context0, -Context, :Goal
            context_program/2,          % +Context, -Program
            context_memo/2,             % +Context, -Memo
            context_setting/2,          % +Context, +Setting
            context_dialect/2,          % +Context, -Dialect
            context_norm/2,             % +Context, -Norm
            context_is_run/1,           % +Context
            key_meaning/3,              % +Context, +Key, -Meaning
            key_is_tabled/2,            % +Context, +Key
            endless_goal/2,             % +Context, -Goal
            key_goal/3,                 % +Name/Arity, +Args, -Goal
            within/3,                   % +Context, +Steps, :Goal
            within/4,                   % +Context, +Steps, :Goal, -Status
            spend/2,                    % +Context, +Steps
            spend_on/2,                 % +Context, +Term
            spend_on_tree/2,            % +Context, @Term
            spent/2,                    % +Context, -Steps
            fresh_number/2,             % +Context, -Number
            recall/3,                   % +Context, +Fact, -Value
            remember/3,                 % +Context, +Fact, +Value
            first_time/2,               % +Context, @Term
            unless_failed/3,            % +Context, @Task, :Goal
            fingerprint/2               % +Term, -Hash
          ]).
:- use_module(library(apply), [foldl/4]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module(library(record), [(record)/1, op(_, _, record)]).
:- use_module(library(terms), [term_size/2]).
:- use_module('../base/budgets', [budget/2]).
:- use_module('../base/memo', [memo_add/2, memo_get/3, memo_put/3, with_memo/2]).
:- use_module('../base/steps',
              [ give_up/1, new_steps/2, spend/2 as spend_steps, steps_left/2,
                steps_spent/2, within_steps/4
              ]).
:- use_module('../ir/program', [program_definition/3, program_property/2]).
:- use_module(models, [constraint_key/1, library_model/2, model_clauses/2]).

:- meta_predicate
    with_context(+, +, -, 0),
    with_run_context(+, +, +, -, 0),
    without_tables(+, -, 0),
    within(+, +, 0),
    within(+, +, 0, -),
    unless_failed(+, +, 0).

/** <module> What the interpreter works with

A context holds the program, a count of the steps spent, and a table of what
has been worked out. The count and the table survive backtracking, and end
with the context. It serves one of two purposes:

  - `refutation`: terms may have holes, and no state changes.
  - `run`: one concrete goal is followed, with its constraints and its changes
    to the database.
*/

%!  context_program(+Context, -Program) is det.
%!  context_memo(+Context, -Memo) is det.

:- record context(program, settings, purpose, tables, memo, steps, numbers).

%!  with_context(+Program, +Settings, -Context, :Goal) is semidet.
%!  with_run_context(+Program, +Settings, +Tables, -Context, :Goal) is semidet.
%
%   Runs Goal once, with a new Context that has no limit yet: for refutation,
%   or for a run. Tables is `tables`, or `no_tables` to take tabled predicates
%   for ordinary ones.

with_context(Program, Settings, Context, Goal) :-
    with_new_context(Program, Settings, refutation, tables, Context, Goal).

with_run_context(Program, Settings, Tables, Context, Goal) :-
    with_new_context(Program, Settings, run, Tables, Context, Goal).

with_new_context(Program, Settings, Purpose, Tables, Context, Goal) :-
    new_steps(inf, Steps),
    duplicate_term(last(0), Numbers),
    make_context([ program(Program), settings(Settings), purpose(Purpose),
                   tables(Tables), memo(Memo), steps(Steps), numbers(Numbers)
                 ],
                 Context),
    with_memo(Memo, Goal).

%!  without_tables(+Context0, -Context, :Goal) is semidet.
%
%   Runs Goal once, with a Context in which tabled predicates are ordinary
%   ones. Its steps count in Context0.

without_tables(Context0, Context, Goal) :-
    set_context_fields([tables(no_tables), memo(Memo)], Context0, Context),
    with_memo(Memo, Goal).

%!  context_setting(+Context, +Setting) is semidet.
%!  context_dialect(+Context, -Dialect) is det.
%!  context_norm(+Context, -Norm) is det.
%!  context_is_run(+Context) is semidet.

context_setting(Context, Setting) :-
    context_settings(Context, Settings),
    memberchk(Setting, Settings).

context_dialect(Context, Dialect) :-
    context_setting(Context, dialect(Dialect)).

context_norm(Context, Norm) :-
    context_setting(Context, norm(Norm)).

context_is_run(Context) :-
    context_purpose(Context, run).

%!  key_meaning(+Context, +Key, -Meaning) is det.
%
%   Meaning is what is known exactly about Key:
%
%     - clauses(Clauses)
%       Calling Key is trying these, in order. Of a dynamic predicate they
%       are those that it is loaded with.
%     - builtin(Name/Arity)
%       Key is the system's predicate, whether or not we know what it does.
%     - facts
%       Key is a dynamic table of facts, which may be any.
%     - tabled
%       Key has exact clauses, but does not search them as Prolog does.
%     - constraint
%       In a run, Key is left to the library that solves such constraints.
%     - changed
%       In a run, Key has the clauses that effects/database.pl holds.
%     - opaque
%       Anything else: an over-approximation proves nothing here.

key_meaning(Context, ti_models:Indicator, Meaning) :-
    !,
    (   model_clauses(Indicator, Clauses)
    ->  Meaning = clauses(Clauses)
    ;   Indicator == dif/2,
        context_is_run(Context)
    ->  Meaning = opaque
    ;   Meaning = builtin(Indicator)
    ).
key_meaning(Context, Key, Meaning) :-
    context_program(Context, Program),
    program_definition(Program, Key, Definition),
    (   installed(Definition, Key),
        installed_meaning(Context, Key, Installed),
        \+ extended_by_user(Program, Definition)
    ->  Meaning = Installed
    ;   Definition = clauses(Properties, Clauses),
        clauses_meaning(Context, Key, Properties, Clauses, Known)
    ->  Meaning = Known
    ;   Meaning = opaque
    ).

% A contract that never succeeds also stands for a predicate that does not
% exist, such as length/2 in ISO Prolog.
installed(clauses(Properties, _), Module:_) :-
    Module \== system,
    memberchk(library, Properties).
installed(contract(_, _, Success), Key) :-
    (   memberchk(false, Success)
    ->  memberchk(Key, [ system:throw/1, system:fail/0, system:false/0,
                         system:'$raise'/0, system:halt/0, system:halt/1
                       ])
    ;   true
    ).

extended_by_user(Program, clauses(Properties, Clauses)) :-
    memberchk(inexact, Properties),
    program_property(Program, files(Files)),
    member(clause(_, _, origin(site(File, _, _), _, _)), Clauses),
    memberchk(File, Files).

installed_meaning(Context, Key, Meaning) :-
    (   context_is_run(Context),
        constraint_key(Key)
    ->  Meaning = constraint
    ;   library_model(Key, Indicator),
        key_meaning(Context, ti_models:Indicator, Meaning)
    ).

clauses_meaning(Context, _, Properties, Clauses, Meaning) :-
    \+ memberchk(inexact, Properties),
    (   memberchk(tabled, Properties),
        context_tables(Context, tables)
    ->  Meaning = tabled
    ;   Meaning = clauses(Clauses)
    ).
clauses_meaning(Context, Key, [dynamic, inexact, initial(Count)], Clauses,
                Meaning) :-
    (   recall(Context, changed(Key), _)
    ->  Meaning = changed
    ;   Steps is Count >> 6,
        spend(Context, Steps),
        length(Initial, Count),
        append(Initial, _, Clauses),
        Meaning = clauses(Initial)
    ).
% One that is not declared does not exist until it is asserted to.
clauses_meaning(Context, Key, [dynamic, inexact], Clauses, facts) :-
    context_program(Context, Program),
    program_property(Program, defined(Declared)),
    memberchk(Key, Declared),
    length(Clauses, Count),
    Steps is Count >> 4,
    spend(Context, Steps),
    forall(member(clause(_, Body, _), Clauses), fact_body(Body)).

fact_body(true).
fact_body(call(system:'$any'/1, _, _)).

%!  key_is_tabled(+Context, +Key) is semidet.
%
%   Key is tabled, even if Context is one without tables.

key_is_tabled(Context, Key) :-
    context_program(Context, Program),
    program_definition(Program, Key, clauses(Properties, _)),
    memberchk(tabled, Properties).

%!  endless_goal(+Context, -Goal) is semidet.
%
%   Goal is ground, and neither ends nor answers in the program of Context.

endless_goal(Context, (repeat, fail)) :-
    context_program(Context, Program),
    program_property(Program, defined(Keys)),
    \+ memberchk(_:repeat/0, Keys),
    \+ memberchk(_:fail/0, Keys).

%!  key_goal(+Indicator, +Args, -Goal) is det.
%
%   Goal is the call of the predicate Name/Arity with Args.

key_goal(Name/_, Args, Goal) :-
    Goal =.. [Name|Args].

%!  within(+Context, +Steps, :Goal) is semidet.
%!  within(+Context, +Steps, :Goal, -Status) is det.
%
%   As within_steps/3 and within_steps/4, on the steps of Context.

within(Context, Most, Goal) :-
    context_steps(Context, Steps),
    steps_left(Steps, Left),
    Left > 0,
    within_steps(Steps, Most, Goal, Status),
    Status == true.

within(Context, Most, Goal, Status) :-
    context_steps(Context, Steps),
    within_steps(Steps, Most, Goal, Status).

%!  spend(+Context, +Steps) is det.
%
%   Counts Steps, and leaves the innermost within/3 if they are too many.

spend(Context, Count) :-
    context_steps(Context, Steps),
    spend_steps(Steps, Count).

%!  spend_on(+Context, +Term) is det.
%
%   Counts the steps of copying or comparing Term.

spend_on(Context, Term) :-
    term_size(Term, Cells),
    Count is 1 + Cells >> 7,
    context_steps(Context, Steps),
    spend_steps(Steps, Count).

%!  spend_on_tree(+Context, @Term) is det.
%
%   Counts the steps of hashing, asserting or writing Term. These go through a
%   shared subterm each time that it occurs, which can take exponential time.

spend_on_tree(Context, Term) :-
    budget(tree_nodes, Most),
    (   nodes_left(Term, Most, Left)
    ->  Count is 1 + (Most - Left) >> 4,
        spend(Context, Count)
    ;   give_up(size)
    ).

nodes_left(Term, Left0, Left) :-
    (   compound(Term)
    ->  Left0 > 0,
        Left1 is Left0 - 1,
        compound_name_arguments(Term, _, Args),
        foldl(nodes_left, Args, Left1, Left)
    ;   Left = Left0
    ).

%!  spent(+Context, -Steps) is det.

spent(Context, Count) :-
    context_steps(Context, Steps),
    steps_spent(Steps, Count).

%!  fresh_number(+Context, -Number) is det.
%
%   Number is greater than those that were handed out before.

fresh_number(Context, Number) :-
    context_numbers(Context, Numbers),
    arg(1, Numbers, Last),
    Number is Last + 1,
    nb_setarg(1, Numbers, Number).

%!  recall(+Context, +Fact, -Value) is semidet.
%!  remember(+Context, +Fact, +Value) is det.
%
%   Look up and replace the Value that is recorded for Fact.

recall(Context, Fact, Value) :-
    context_memo(Context, Memo),
    memo_get(Memo, Fact, Value).

remember(Context, Fact, Value) :-
    context_memo(Context, Memo),
    memo_put(Memo, Fact, Value).

%!  first_time(+Context, @Term) is semidet.
%
%   This has not been asked of a variant of Term before.

first_time(Context, Term) :-
    spend_on(Context, Term),
    fingerprint(Term, Print),
    context_memo(Context, Memo),
    memo_add(Memo, tried(Print)).

%!  unless_failed(+Context, @Task, :Goal) is semidet.
%
%   Runs Goal once, unless it has failed for a variant of Task. Running out
%   of steps is not failing: more may be given later.

unless_failed(Context, Task, Goal) :-
    spend_on(Context, Task),
    fingerprint(Task, Print),
    \+ recall(Context, failed(Print), _),
    (   call(Goal)
    ->  true
    ;   spend(Context, 0),
        remember(Context, failed(Print), true),
        fail
    ).

%!  fingerprint(+Term, -Hash) is det.
%
%   Variants have the same Hash, and other terms seldom do: good for not
%   trying a thing twice, never for a proof. It takes time linear in the
%   cells of Term, however many subterms share them.

fingerprint(Term, Hash1-Hash2) :-
    copy_term_nat(Term, Copy),
    numbervars(Copy, 0, _),
    term_hash(Copy, Hash1),
    term_hash(salted(Copy), Hash2).
