:- module(ti_refute,
          [ program_mode_refuted/5,     % +Program, +Key, +Mode, +Settings, -Ref
            mode_refuted/5,             % +Context, +Key, +Mode, +Steps, -Ref
            query_refuted/5,            % +Context, +Key, +Args, +Steps, -Ref
            refutation_witness/2,       % +Refutation, -Goal
            refutation_query/3,         % +Refutation, -Key, -Args
            refutation_loop/4,          % +Refutation, -Key, -Site, -Kind
            refutation_chain/2,         % +Refutation, -Chain
            refutation_voice/2          % +Refutation, -Voice
          ]).
:- use_module(library(lists), [append/3, last/2, member/2]).
:- use_module(library(occurs), [contains_var/2]).
:- use_module(candidates, [candidate/5]).
:- use_module('../machine/context',
              [key_goal/3, unless_failed/3, with_context/4, within/3]).
:- use_module(divergence, [query_diverges/4]).
:- use_module('../machine/purity', [body_class/3]).

/** <module> Proofs that a mode does not terminate

A mode is refuted by one query of that mode for which `Query, false` provably
neither ends nor raises an exception. Queries are suggested by candidates.pl
and proved by divergence.pl; docs/refutation.md gives the argument.
*/

%!  program_mode_refuted(+Program, +Key, +Mode, +Settings, -Refutation)
%!      is semidet.
%
%   Some query of Key in Mode, a list of `b` and `f`, does not terminate.
%   Failure proves nothing.

program_mode_refuted(Program, Key, Mode, Settings, Refutation) :-
    with_context(Program, Settings, Context,
                 mode_refuted(Context, Key, Mode, 20 000, Refutation)).

%!  mode_refuted(+Context, +Key, +Mode, +Steps, -Refutation) is semidet.
%
%   As program_mode_refuted/5, in at most about Steps.

mode_refuted(Context, Key, [], Steps, Refutation) :-
    !,
    query_refuted(Context, Key, [], Steps, Refutation).
mode_refuted(Context, Key, Mode, Steps, refutation(Key, Args, Loop)) :-
    stage(Steps, Range, Allowed, Each),
    worth_trying(Range, Context, Key, Mode),
    within(Context, Allowed,
           ( candidate(Context, Key, Mode, Range, Args),
             within(Context, Each,
                    unless_failed(Context, query(Key, Args),
                                  query_diverges(Context, Key, Args, Loop)))
           )),
    !.

% Most loops show within a few hundred steps of one of the first queries, so
% each range has a short turn before any has a long one.
stage(_, usual, 1500, 700).
stage(_, fed, 700, 400).
stage(_, unusual, 800, 400).
stage(Steps, Range, Allowed, Each) :-
    Steps > 3000,
    member(Range-Tenths, [usual-7, fed-1, unusual-2]),
    Allowed is (Steps - 3000) * Tenths // 10,
    Each is Allowed * 3 // 5.

% In a pure program, a query loops if some instance of it does.
worth_trying(usual, _, _, _).
worth_trying(fed, Context, Key, Mode) :-
    append(_, [f|Later], Mode),
    !,
    memberchk(f, Later),
    worth_trying(unusual, Context, Key, Mode).
worth_trying(unusual, Context, Key, _) :-
    \+ within(Context, 500, body_class(Context, call(Key, _, none), pure)).

%!  query_refuted(+Context, +Key, +Args, +Steps, -Refutation) is semidet.
%
%   The query of Key with Args is proved, in at most Steps, not to terminate.

query_refuted(Context, Key, Args, Steps, refutation(Key, Args, Loop)) :-
    within(Context, Steps, query_diverges(Context, Key, Args, Loop)).

%!  refutation_witness(+Refutation, -Goal) is det.
%
%   Goal, which is unqualified, is the query that does not terminate.

refutation_witness(Refutation, Goal) :-
    refutation_query(Refutation, _:Indicator, Args),
    key_goal(Indicator, Args, Goal).

%!  refutation_query(+Refutation, -Key, -Args) is det.
%
%   The witness calls Key with Args, whose variables are fresh.

refutation_query(refutation(Key, Args0, _), Key, Args) :-
    copy_term(Args0, Args).

%!  refutation_chain(+Refutation, -Chain) is det.
%
%   Chain lists the running calls, as Key-Site, from the one that was seen
%   to recur out to the witness.

refutation_chain(refutation(_, _, loop(Chain, _, _)), Chain).

%!  refutation_loop(+Refutation, -Key, -Site, -Kind) is det.
%
%   The call of Key at Site never finishes. Key may be a library predicate
%   or `ti_models:_`, for a built-in generator. Kind is `repeats` if the same
%   call comes back, `grows` if its arguments change, and `table` if it is
%   tabled and has infinitely many answers or leads to infinitely many calls.
%   It is `supplied` if the program has called a goal that does not end, and
%   that the witness gave it.

refutation_loop(refutation(_, Args, loop(Chain, Found, _)), Key, Site, Kind) :-
    (   Chain = [(ti_models:supplied_goal/0)-_|_],
        contains_var((repeat, fail), Args)
    ->  Kind = supplied
    ;   Kind = Found
    ),
    (   member(Key-Site, Chain),
        Site \== none
    ->  true
    ;   last(Chain, Key-Site)
    ).

%!  refutation_voice(+Refutation, -Voice) is det.
%
%   Voice is `silent` if the call that never finishes gives no answers, and
%   `answering` if it may. It is `rejected` if a cut or an error lies ahead
%   of the answers, but a test on the way there fails for each.

refutation_voice(refutation(_, _, loop(_, _, Voice)), Voice).
