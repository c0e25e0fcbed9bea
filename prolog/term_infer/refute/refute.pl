:- module(ti_refute,
          [ program_question_refuted/5, % +Program, +Question, +Settings, +Options, -Ref
            question_refuted/4,         % +Context, +Question, +Options, -Ref
            refuted_again/4,            % +Context, +Ref0, +Steps, -Ref
            query_refuted/5             % +Context, +Key, +Args, +Steps, -Ref
          ]).
:- use_module(library(lists), [member/2]).
:- use_module(library(option), [option/3]).
:- use_module('../base/budgets', [budget/2]).
:- use_module('../ir/question', [question_is_goal/1]).
:- use_module('../machine/context',
              [unless_failed/3, with_context/4, within/3]).
:- use_module('../machine/purity', [body_class/3]).
:- use_module(candidates, [candidate/4]).
:- use_module(divergence, [query_diverges/5]).
:- use_module(refutation,
              [ refutation_effort/2, refutation_hang/2, refutation_query/3,
                set_hang_of_refutation/3
              ]).

/** <module> Proofs that a question has a query that does not terminate

A question is refuted by one of its queries for which `Query, false` provably
neither ends nor raises an exception. Queries are suggested by candidates.pl
and proved by divergence.pl; docs/refutation.md gives the argument.
*/

%!  program_question_refuted(+Program, +Question, +Settings, +Options,
%!                           -Refutation) is semidet.
%!  question_refuted(+Context, +Question, +Options, -Refutation) is semidet.
%
%   Some query of Question does not terminate. A goal is refuted as itself.
%   Failure proves nothing. Options are
%
%     - effort(Effort)
%       `glance`, `search` (the default) or `lemmas`. The last is far more
%       costly, and is meant for where a search has failed.
%     - hang(silent)
%       Accept only a witness that is proved to search for ever without
%       another answer.
%     - known(Assoc)
%       Maps keys to refutations that were found in the same program, so that
%       a long way to a loop is not gone again for each predicate on it.
%     - supplied(false)
%       Accept no witness that passes a looping goal to the program.

program_question_refuted(Program, Question, Settings, Options, Refutation) :-
    with_context(Program, Settings, Context,
                 question_refuted(Context, Question, Options, Refutation)).

question_refuted(Context, Question, Options, Refutation) :-
    option(effort(Effort), Options, search),
    witness_found(Context, Question, Effort, Options, First),
    (   Effort \== glance,
        refutation_hang(First, unknown),
        refutation_query(First, Key, Args),
        budget(hang_steps, Steps),
        within(Context, Steps,
               query_diverges(Context, Key, Args, [hang(silent)|Options], Second))
    ->  refutation_hang(Second, Hang),
        set_hang_of_refutation(Hang, First, Refutation)
    ;   Refutation = First
    ).

witness_found(Context, Question, Effort, Options, Refutation) :-
    budget(refutation(Effort), Steps),
    Question = question(Key, Goal, _),
    option(hang(Hang), Options, any),
    (   question_is_goal(Question)
    ->  within(Context, Steps,
               query_diverges(Context, Key, Goal, Options, Refutation))
    ;   turn(Effort, Range, Allowed, Each),
        worth_trying(Range, Context, Question),
        within(Context, Allowed,
               ( candidate(Context, Question, Range, Args),
                 within(Context, Each,
                        unless_failed(Context, query(Key, Args, Effort, Hang),
                                      query_diverges(Context, Key, Args,
                                                     Options, Refutation)))
               ))
    ->  true
    ).

turn(Effort, Range, Allowed, Each) :-
    Effort \== lemmas,
    range(Range),
    budget(short_turn(Range), turn(Allowed, Each)).
turn(Effort, Range, Allowed, Each) :-
    Effort \== glance,
    budget(refutation(Effort), Steps),
    budget(refutation(glance), Spent),
    range(Range),
    budget(long_turn(Range), Share),
    budget(long_turn_query(Effort), QueryShare),
    Allowed is (Steps - Spent) * Share // 100,
    Each is Allowed * QueryShare // 100.

range(usual).
range(fed).
range(unusual).

% In a pure program, a query loops if some instance of it does.
worth_trying(usual, _, _).
worth_trying(fed, Context, Question) :-
    Question = question(_, _, Instantiations),
    findall(any, member(_-any, Instantiations), [_, _|_]),
    worth_trying(unusual, Context, Question).
worth_trying(unusual, Context, question(Key, _, _)) :-
    budget(purity_steps, Steps),
    \+ within(Context, Steps, body_class(Context, call(Key, _, none), pure)).

%!  refuted_again(+Context, +Refutation0, +Steps, -Refutation) is semidet.
%
%   The witness of Refutation0 is proved in the same way, and in at most Steps,
%   not to terminate in the program of Context, which may be another.

refuted_again(Context, Refutation0, Steps, Refutation) :-
    refutation_query(Refutation0, Key, Args),
    refutation_effort(Refutation0, Effort),
    within(Context, Steps,
           query_diverges(Context, Key, Args, [effort(Effort)], Refutation)).

%!  query_refuted(+Context, +Key, +Args, +Steps, -Refutation) is semidet.
%
%   The query of Key with Args is proved, in at most Steps, not to terminate.

query_refuted(Context, Key, Args, Steps, Refutation) :-
    within(Context, Steps, query_diverges(Context, Key, Args, [], Refutation)).
