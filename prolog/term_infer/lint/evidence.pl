:- module(ti_lint_evidence,
          [ plainly_ends/2,             % +Prover, +Question
            refuted/4,                  % +Prover, +Question, +Options, -Refutation
            sample_refuted/4,           % +Prover, +Question, :Accept, -Refutation
            always_loops/4,             % +Prover, +Key, @Args, -Hang
            serves/2,                   % +Prover, +Refutation
            has_answer/3,               % +Prover, +Key, @Args
            falls_silent/2,             % +Prover, +Refutation
            repeats_answers/2,          % +Prover, +Refutation
            generates/3                 % +Prover, +Key, @Args
          ]).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module(library(ordsets), [ord_subset/2]).
:- use_module(library(solution_sequences), [limit/2]).
:- use_module('../base/budgets', [budget/2]).
:- use_module('../ir/body', [body_goal/2]).
:- use_module('../ir/program', [program_definition/3]).
:- use_module('../machine/context', [with_context/4, within/3]).
:- use_module('../machine/run', [fair_answers/7, goal_run/6]).
:- use_module('../prove/methods', [method_proof/4]).
:- use_module('../prove/prover', [prover_program/2, prover_settings/2]).
:- use_module('../refute/candidates', [candidate/4]).
:- use_module('../refute/refutation',
              [ refutation_blame/4, refutation_chain/2, refutation_hang/2,
                refutation_query/3
              ]).
:- use_module('../refute/refute', [program_question_refuted/5, query_refuted/5]).

:- meta_predicate sample_refuted(+, +, 1, -).

/** <module> What the rules ask about a query

That a query loops is always proved. The rest only helps to tell a fault from
what the author meant, and comes from watching the query for a while.
*/

% A loop that reads is a prompt or a server, so nothing is assumed of the input.
setting(Prover, Program, [input(unknown)|Settings]) :-
    prover_program(Prover, Program),
    prover_settings(Prover, Settings).

%!  plainly_ends(+Prover, +Question) is semidet.
%
%   The paper's analysis proves Question. That costs less than a glance of the
%   refuter, which costs less than any other proof.

plainly_ends(Prover, Question) :-
    \+ \+ method_proof(condition, Prover, Question, _).

%!  refuted(+Prover, +Question, +Options, -Refutation) is semidet.
%
%   As program_question_refuted/5, but neither the input nor a goal that the
%   caller passes is to blame.

refuted(Prover, Question, Options, Refutation) :-
    setting(Prover, Program, Settings),
    memberchk(strategy(full), Settings),
    program_question_refuted(Program, Question, Settings,
                             [supplied(false)|Options], Refutation).

%!  sample_refuted(+Prover, +Question, :Accept, -Refutation) is semidet.
%
%   One of the first queries of Question loops, and call(Accept, Refutation)
%   succeeds.

sample_refuted(Prover, Question, Accept, Refutation) :-
    setting(Prover, Program, Settings),
    memberchk(strategy(full), Settings),
    Question = question(Key, _, _),
    budget(lint_samples, Samples),
    budget(lint_call, Each),
    budget(lint_sampling, Steps),
    Refuted = ( candidate(Context, Question, usual, Args),
                query_refuted(Context, Key, Args, Each, Refutation)
              ),
    with_context(Program, Settings, Context,
                 within(Context, Steps,
                        ( limit(Samples, Refuted), call(Accept, Refutation) ))).

%!  always_loops(+Prover, +Key, @Args, -Hang) is semidet.
%
%   The call of Key with Args loops, whatever their holes stand for. Hang is
%   as in refutation_hang/2.

always_loops(Prover, Key, Args, Hang) :-
    setting(Prover, Program, Settings),
    budget(lint_call, Steps),
    with_context(Program, Settings, Context,
                 query_refuted(Context, Key, Args, Steps, Refutation)),
    refutation_hang(Refutation, Hang).

%!  serves(+Prover, +Refutation) is semidet.
%
%   The loop is written to go on for ever. It is driven by repeat/0 in a clause
%   with no cut. Or it has no arguments or no other clause, and polls a dynamic
%   predicate that another thread may change. Or it is a clause that only tries
%   again, after one that commits if its goals succeed.

serves(Prover, Refutation) :-
    prover_program(Prover, Program),
    refutation_chain(Refutation, Chain),
    refutation_blame(Program, Refutation, Key, Site),
    program_definition(Program, Key, clauses(_, Clauses)),
    member(clause(Args, Body, _), Clauses),
    (   Chain = [(_:repeat/0)-_|_],
        once(body_goal(Body, call(system:repeat/0, _, Site))),
        \+ body_goal(Body, cut(_))
    ;   ( Args == [] ; Clauses = [_] ),
        once(( Chain = [Key-_|_] ; Chain = [(_:repeat/0)-_|_] )),
        body_goal(Body, call(Called, _, _)),
        program_definition(Program, Called, clauses(Properties, _)),
        memberchk(dynamic, Properties)
    ;   Body = call(Key, Again, Site),
        Again == Args,
        member(clause(_, and(Attempt, Rest), _), Clauses),
        Attempt \= cut(_),
        Attempt \= unify(_, _, _),
        body_goal(Rest, cut(_))
    ),
    !.

%!  has_answer(+Prover, +Key, @Args) is semidet.
%
%   A fair search finds an answer, even if Prolog would not get to it.

has_answer(Prover, Key, Args) :-
    setting(Prover, Program, Settings),
    budget(lint_answers, Steps),
    fair_answers(Program, Settings, Key, Args, Steps, [_|_], _).

%!  falls_silent(+Prover, +Refutation) is semidet.
%
%   The witness is seen to go without an answer for a long time.

falls_silent(Prover, Refutation) :-
    setting(Prover, Program, Settings),
    refutation_query(Refutation, Key, Args),
    budget(lint_watch, Steps),
    goal_run(Program, Settings, Key, Args, Steps, run(unfinished(silent), _)).

%!  repeats_answers(+Prover, +Refutation) is semidet.
%
%   The witness is seen to go on giving answers, and the later half of them
%   has none that is new.

repeats_answers(Prover, Refutation) :-
    refutation_query(Refutation, Key, Args),
    endless_answers(Prover, Key, Args, Earlier, Later),
    Later \== [],
    ord_subset(Later, Earlier).

%!  generates(+Prover, +Key, @Args) is semidet.
%
%   The call of Key with Args is seen to go on giving new answers.

generates(Prover, Key, Args) :-
    endless_answers(Prover, Key, Args, Earlier, Later),
    \+ ord_subset(Later, Earlier).

% Earlier and Later are the sets of the two halves of the answers, as hashes.
endless_answers(Prover, Key, Args, Earlier, Later) :-
    setting(Prover, Program, Settings),
    budget(lint_watch, Steps),
    goal_run(Program, Settings, Key, Args, Steps,
             run(unfinished(answering), Answers)),
    maplist(variant_sha1, Answers, Hashes),
    length(Hashes, Count),
    Half is Count // 2,
    length(First, Half),
    append(First, Second, Hashes),
    sort(First, Earlier),
    sort(Second, Later).
