:- module(ti_lint_evidence,
          [ refuted/4,                  % +Prover, +Question, +Options, -Refutation
            always_loops/4,             % +Prover, +Key, @Args, -Hang
            has_answer/3,               % +Prover, +Key, @Args
            falls_silent/2,             % +Prover, +Refutation
            generates/3                 % +Prover, +Key, @Args
          ]).
:- use_module(library(lists), [member/2]).
:- use_module('../base/budgets', [budget/2]).
:- use_module('../machine/context', [with_context/4]).
:- use_module('../machine/run', [fair_answers/7, goal_run/6]).
:- use_module('../prove/prover', [prover_program/2, prover_settings/2]).
:- use_module('../refute/refutation', [refutation_hang/2, refutation_query/3]).
:- use_module('../refute/refute', [program_question_refuted/5, query_refuted/5]).

/** <module> What the rules ask about a query

That a query loops is always proved. The rest only helps to tell a fault from
what the author meant, and comes from watching the query for a while.
*/

% A loop that reads is a prompt or a server, so nothing is assumed of the input.
setting(Prover, Program, [input(unknown)|Settings]) :-
    prover_program(Prover, Program),
    prover_settings(Prover, Settings).

%!  refuted(+Prover, +Question, +Options, -Refutation) is semidet.
%
%   As program_question_refuted/5, but neither the input nor a goal that the
%   caller passes is to blame.

refuted(Prover, Question, Options, Refutation) :-
    setting(Prover, Program, Settings),
    memberchk(strategy(full), Settings),
    program_question_refuted(Program, Question, Settings,
                             [supplied(false)|Options], Refutation).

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
    budget(answers_before_hang, Steps),
    goal_run(Program, Settings, Key, Args, Steps, run(unfinished(silent), _)).

%!  generates(+Prover, +Key, @Args) is semidet.
%
%   The call of Key with Args is seen to go on giving different answers.

generates(Prover, Key, Args) :-
    setting(Prover, Program, Settings),
    budget(lint_answers, Steps),
    goal_run(Program, Settings, Key, Args, Steps,
             run(unfinished(answering), Answers)),
    findall(Hash, ( member(Answer, Answers), variant_sha1(Answer, Hash) ), Hashes),
    sort(Hashes, Distinct),
    length(Distinct, Count),
    budget(lint_generated, Many),
    Count >= Many.
