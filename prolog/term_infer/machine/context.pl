:- module(ti_context,
          [ with_context/4,             % +Program, +Settings, -Context, :Goal
            without_tables/3,           % +Context0, -Context, :Goal
            context_dialect/2,          % +Context, -Dialect
            context_norm/2,             % +Context, -Norm
            key_meaning/3,              % +Context, +Key, -Meaning
            key_is_tabled/2,            % +Context, +Key
            endless_goal/2,             % +Context, -Goal
            key_goal/3,                 % +Name/Arity, +Args, -Goal
            within/3,                   % +Context, +Steps, :Goal
            spend/2,                    % +Context, +Steps
            spend_on/2,                 % +Context, +Term
            spent/2,                    % +Context, -Steps
            fresh_number/2,             % +Context, -Number
            recall/3,                   % +Context, +Fact, -Value
            remember/3,                 % +Context, +Fact, +Value
            first_time/2,               % +Context, @Term
            unless_failed/3,            % +Context, @Task, :Goal
            fingerprint/2               % +Term, -Hash
          ]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module(library(terms), [term_size/2]).
:- use_module('../ir/program',
              [program_definition/3, program_property/2]).
:- use_module(models, [library_model/2, model_clauses/2]).

:- meta_predicate
    with_context(+, +, -, 0),
    without_tables(+, -, 0),
    within(+, +, 0),
    unless_failed(+, +, 0).
:- use_module('../base/tries', [trie_put/3]).

/** <module> What one attempt at refutation works with

A context holds the program, a count of the steps spent, and a table of what
has been worked out. The count and the table survive backtracking, and end
with the attempt.
*/

%!  with_context(+Program, +Settings, -Context, :Goal) is semidet.
%
%   Runs Goal once, with a new Context that has no limit yet.

with_context(Program, Settings, Context, Goal) :-
    duplicate_term(counts(0, inf, 0), Counts),
    with_table(context(Program, Settings-tables, _, Counts), Context, Goal).

%!  without_tables(+Context0, -Context, :Goal) is semidet.
%
%   Runs Goal once, with a Context in which tabled predicates are ordinary
%   ones. Its steps count in Context0.

without_tables(context(Program, Settings-_, _, Counts), Context, Goal) :-
    with_table(context(Program, Settings-no_tables, _, Counts), Context, Goal).

with_table(Context, Context, Goal) :-
    arg(3, Context, Table),
    setup_call_cleanup(trie_new(Table), once(Goal), trie_destroy(Table)).

%!  context_dialect(+Context, -Dialect) is det.
%!  context_norm(+Context, -Norm) is det.

context_dialect(context(_, Settings-_, _, _), Dialect) :-
    memberchk(dialect(Chosen), Settings),
    Dialect = Chosen.

context_norm(context(_, Settings-_, _, _), Norm) :-
    memberchk(norm(Chosen), Settings),
    Norm = Chosen.

%!  key_meaning(+Context, +Key, -Meaning) is det.
%
%   Meaning is what is known exactly about Key:
%
%     - clauses(Clauses)
%       Calling Key is trying these, in order. Of a dynamic predicate they
%       are those that it is loaded with, as no proof passes a change.
%     - builtin(Name/Arity)
%       Key is the system's predicate, whether or not we know what it does.
%     - facts
%       Key is a dynamic table of facts, which may be any.
%     - tabled
%       Key has exact clauses, but does not search them as Prolog does.
%     - opaque
%       Anything else: an over-approximation proves no loop.

key_meaning(_, ti_models:Indicator, Meaning) :-
    !,
    (   model_clauses(Indicator, Clauses)
    ->  Meaning = clauses(Clauses)
    ;   Meaning = builtin(Indicator)
    ).
key_meaning(Context, Key, Meaning) :-
    Context = context(Program, _-Tables, _, _),
    program_definition(Program, Key, Definition),
    (   installed(Definition, Key),
        library_model(Key, Indicator)
    ->  key_meaning(Context, ti_models:Indicator, Meaning)
    ;   Definition = clauses(Properties, Clauses),
        \+ memberchk(inexact, Properties)
    ->  (   memberchk(tabled, Properties),
            Tables == tables
        ->  Meaning = tabled
        ;   Meaning = clauses(Clauses)
        )
    ;   Definition = clauses([dynamic, inexact, initial(Count)], Clauses)
    ->  Steps is Count >> 4,
        spend(Context, Steps),
        length(Initial, Count),
        append(Initial, _, Clauses),
        Meaning = clauses(Initial)
    ;   Definition = clauses([dynamic, inexact], Clauses),
        % One that is not declared does not exist until it is asserted to.
        program_property(Program, defined(Declared)),
        memberchk(Key, Declared),
        length(Clauses, Count),
        Steps is Count >> 4,
        spend(Context, Steps),
        forall(member(clause(_, Body, _), Clauses), fact_body(Body))
    ->  Meaning = facts
    ;   Meaning = opaque
    ).

fact_body(true).
fact_body(call(system:'$any'/1, _, _)).

% A contract that never succeeds also stands for a predicate that does not
% exist, such as length/2 in ISO Prolog.
installed(clauses(Properties, _), Module:_) :-
    Module \== system,
    memberchk(library, Properties).
installed(contract(_, _, Success), Key) :-
    (   memberchk(false, Success)
    ->  memberchk(Key, [system:throw/1, system:fail/0, system:false/0])
    ;   true
    ).

%!  key_is_tabled(+Context, +Key) is semidet.
%
%   Key is tabled, even if Context is one without tables.

key_is_tabled(context(Program, _, _, _), Key) :-
    program_definition(Program, Key, clauses(Properties, _)),
    memberchk(tabled, Properties).

%!  endless_goal(+Context, -Goal) is semidet.
%
%   Goal is ground, and neither ends nor answers in the program of Context.

endless_goal(context(Program, _, _, _), (repeat, fail)) :-
    program_property(Program, defined(Keys)),
    \+ memberchk(_:repeat/0, Keys),
    \+ memberchk(_:fail/0, Keys).

%!  key_goal(+Indicator, +Args, -Goal) is det.
%
%   Goal is the call of the predicate Name/Arity with Args.

key_goal(Name/_, Args, Goal) :-
    Goal =.. [Name|Args].

%!  within(+Context, +Steps, :Goal) is semidet.
%
%   Runs Goal once, and fails if it takes more than Steps, or more than an
%   enclosing within/3 has left.

within(context(_, _, _, Counts), Steps, Goal) :-
    Counts = counts(Spent, Outer, _),
    Spent < Outer,
    Limit is min(Outer, Spent + Steps),
    nb_setarg(2, Counts, Limit),
    (   catch(Goal, ti_refute(exhausted), fail)
    ->  nb_setarg(2, Counts, Outer)
    ;   nb_setarg(2, Counts, Outer),
        fail
    ).

%!  spend(+Context, +Steps) is det.
%
%   Counts Steps, and leaves the innermost within/3 if they are too many.

spend(context(_, _, _, Counts), Steps) :-
    Counts = counts(Spent0, Limit, _),
    Spent is Spent0 + Steps,
    nb_setarg(1, Counts, Spent),
    (   Spent =< Limit
    ->  true
    ;   throw(ti_refute(exhausted))
    ).

%!  spend_on(+Context, +Term) is det.
%
%   Counts the steps of copying or comparing Term.

spend_on(Context, Term) :-
    term_size(Term, Cells),
    Steps is 1 + Cells >> 7,
    spend(Context, Steps).

%!  spent(+Context, -Steps) is det.

spent(context(_, _, _, counts(Steps, _, _)), Steps).

%!  fresh_number(+Context, -Number) is det.
%
%   Number has not been handed out before.

fresh_number(context(_, _, _, Counts), Number) :-
    arg(3, Counts, Last),
    Number is Last + 1,
    nb_setarg(3, Counts, Number).

%!  recall(+Context, +Fact, -Value) is semidet.
%!  remember(+Context, +Fact, +Value) is det.
%
%   Look up and replace the Value that is recorded for Fact.

recall(context(_, _, Table, _), Fact, Value) :-
    trie_lookup(Table, Fact, Value0),
    Value = Value0.

remember(context(_, _, Table, _), Fact, Value) :-
    trie_put(Table, Fact, Value).

%!  first_time(+Context, @Term) is semidet.
%
%   This has not been asked of a variant of Term before.

first_time(Context, Term) :-
    spend_on(Context, Term),
    fingerprint(Term, Print),
    \+ recall(Context, tried(Print), _),
    remember(Context, tried(Print), true).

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
