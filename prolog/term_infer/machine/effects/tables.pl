:- module(ti_run_tables,
          [ table_answers/5             % +Context, :Solve, +Call, -Answers, -Status
          ]).
:- use_module('../context',
              [fresh_number/2, recall/3, remember/3, spend/2, spend_on_tree/2]).

:- meta_predicate table_answers(+, 1, +, -, -).

/** <module> The tables of a run

This is linear tabling. The clauses of a new call are searched for all their
answers. A variant of a call that is still being searched gets the answers so
far. The oldest call of a group that depend on each other is its *leader*. It
searches again until no table grows, and then the whole group is complete.

SWI-Prolog makes no call and finds no answer that this does not, so it ends if
this does. It finds them in another order.

A table is active(N) while its clauses are searched, waiting(Leader) between
rounds, `stale` if it needs another search, and in the end `complete`.
*/

%!  table_answers(+Context, :Solve, +Call, -Answers, -Status) is det.
%
%   Answers are the arguments of the answers of the tabled Call, which has no
%   attributed variables. call(Solve, Call) searches its clauses. Status is
%   `complete`, or `incomplete` if there may be more in a later round.

table_answers(Context, Solve, Call, Answers, Status) :-
    Call = call(Key, Args, _),
    spend_on_tree(Context, Args),
    variant_sha1(Key-Args, Table),
    (   recall(Context, table(Table), Known),
        Known \== stale
    ->  State = Known
    ;   evaluate(Context, Solve, Call, Table, State)
    ),
    (   State == complete
    ->  Status = complete
    ;   Status = incomplete,
        arg(1, State, Leader),
        depend_on(Context, Leader)
    ),
    count(Context, answers(Table), Count),
    spend(Context, Count),
    findall(Answer,
            ( between(1, Count, N), recall(Context, answer(Table, N), Answer) ),
            Answers).

% `oldest` is the oldest incomplete table that the present search has used.
depend_on(Context, Leader) :-
    (   recall(Context, oldest, Oldest),
        Oldest =< Leader
    ->  true
    ;   remember(Context, oldest, Leader)
    ).

evaluate(Context, Solve, Call, Table, State) :-
    (   recall(Context, oldest, Outer)
    ->  true
    ;   Outer = inf
    ),
    fresh_number(Context, Number),
    count(Context, waiting, Mark),
    rounds(Context, Solve, Call, Table-Number, Mark, State),
    remember(Context, table(Table), State),
    remember(Context, oldest, Outer).

rounds(Context, Solve, Call, Table-Number, Mark, State) :-
    remember(Context, table(Table), active(Number)),
    remember(Context, oldest, inf),
    count(Context, found, Before),
    Call = call(_, Args, _),
    forall(call(Solve, Call), add_answer(Context, Table, Args)),
    recall(Context, oldest, Oldest),
    (   Oldest < Number
    ->  State = waiting(Oldest),
        push(Context, waiting, N),
        remember(Context, waiting(N), Table)
    ;   ( Oldest == inf ; count(Context, found, Before) )
    ->  release(Context, Mark, complete),
        State = complete
    ;   release(Context, Mark, stale),
        rounds(Context, Solve, Call, Table-Number, Mark, State)
    ).

add_answer(Context, Table, Args) :-
    spend_on_tree(Context, Args),
    variant_sha1(Args, Hash),
    (   recall(Context, has(Table, Hash), _)
    ->  true
    ;   remember(Context, has(Table, Hash), true),
        push(Context, found, _),
        push(Context, answers(Table), N),
        remember(Context, answer(Table, N), Args)
    ).

% The tables that have begun to wait since Mark take on State.
release(Context, Mark, State) :-
    count(Context, waiting, Top),
    First is Mark + 1,
    forall(( between(First, Top, N), recall(Context, waiting(N), Table) ),
           remember(Context, table(Table), State)),
    remember(Context, count(waiting), Mark).

count(Context, Name, Count) :-
    (   recall(Context, count(Name), Known)
    ->  Count = Known
    ;   Count = 0
    ).

push(Context, Name, Count) :-
    count(Context, Name, Count0),
    Count is Count0 + 1,
    remember(Context, count(Name), Count).
