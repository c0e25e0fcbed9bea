:- module(ti_refutation,
          [ make_refutation/2,          % +Fields, -Refutation
            set_hang_of_refutation/3,   % +Hang, +Refutation0, -Refutation
            refutation_fields/3,        % +Refutation, +Chain, -Fields
            refutation_witness/2,       % +Refutation, -Goal
            refutation_query/3,         % +Refutation, -Key, -Args
            refutation_chain/2,         % +Refutation, -Chain
            refutation_loop/4,          % +Refutation, -Key, -Site, -Kind
            refutation_blame/4,         % +Program, +Refutation, -Key, -Site
            refutation_hang/2,          % +Refutation, -Hang
            refutation_effort/2,        % +Refutation, -Effort
            refutation_set/2,           % +Refutation, -RecurrentSet
            refutation_lemmas/2         % +Refutation, -Lemmas
          ]).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(lists), [append/3, last/2, member/2, nextto/3]).
:- use_module(library(occurs), [contains_var/2]).
:- use_module(library(record), [(record)/1, op(_, _, record)]).
:- use_module('../base/budgets', [budget/2]).
:- use_module('../ir/program', [program_definition/3, program_property/2]).
:- use_module('../machine/context', [key_goal/3]).
:- use_module(description, [lemma_description/2]).

/** <module> The proof that a query does not end

A refutation holds the witness, the calls that lead from it to a recurrent
set, that set, and the lemmas that were used to show that it is one.
*/

:- record refutation(key, args, chain, kind, hang, effort, proof=[]).

%!  make_refutation(+Fields, -Refutation) is det.
%!  set_hang_of_refutation(+Hang, +Refutation0, -Refutation) is det.
%
%   As library(record) defines them.

%!  refutation_chain(+Refutation, -Chain) is det.
%
%   Chain lists the running calls, as Key-Site, from the one that was seen
%   to recur out to the witness.

%!  refutation_hang(+Refutation, -Hang) is det.
%
%   Hang says what is proved of the answers of the witness itself:
%   `before_answers` if it has none, `after_answers` if it has finitely many
%   and then searches for ever, and otherwise `unknown`. In the last case
%   they are most often endless.

%!  refutation_set(+Refutation, -RecurrentSet) is det.
%
%   RecurrentSet is calls(Goal, Conditions), as in description.pl: no such
%   call ends, and the witness makes one. It is `none` for a table.

refutation_set(Refutation, Set) :-
    (   refutation_proof(Refutation, [Lemma|_])
    ->  lemma_description(Lemma, lemma(Goal, Conditions, _)),
        Set = calls(Goal, Conditions)
    ;   Set = none
    ).

%!  refutation_lemmas(+Refutation, -Lemmas) is det.
%
%   Lemmas are what was proved of the helpers, as in description.pl.

refutation_lemmas(Refutation, Descriptions) :-
    (   refutation_proof(Refutation, [_|Lemmas])
    ->  maplist(lemma_description, Lemmas, Descriptions)
    ;   Descriptions = []
    ).

%!  refutation_effort(+Refutation, -Effort) is det.
%
%   Effort, as in question_refuted/4, was enough to find the proof.

%!  refutation_fields(+Refutation, +Chain, -Fields) is det.
%
%   Fields say why a query does not end that calls the witness of Refutation,
%   through the running calls Chain. Of a long way on from there, only the
%   innermost calls are kept.

refutation_fields(Refutation, Outer, [chain(Chain), kind(Kind), proof(Proof)]) :-
    refutation_chain(Refutation, Own),
    append(Inner, [_], Own),
    !,
    budget(spliced_calls, Most),
    (   length(Kept, Most),
        append(Kept, _, Inner)
    ->  append(Kept, Outer, Chain)
    ;   append(Inner, Outer, Chain)
    ),
    refutation_kind(Refutation, Kind),
    refutation_proof(Refutation, Proof).

%!  refutation_witness(+Refutation, -Goal) is det.
%
%   Goal is the query that does not terminate. It is unqualified:
%   refutation_query/3 gives its module.

refutation_witness(Refutation, Goal) :-
    refutation_query(Refutation, _:Indicator, Args),
    key_goal(Indicator, Args, Goal).

%!  refutation_query(+Refutation, -Key, -Args) is det.
%
%   The witness calls Key with Args, whose variables are fresh.

refutation_query(Refutation, Key, Args) :-
    refutation_key(Refutation, Key),
    refutation_args(Refutation, Args0),
    copy_term(Args0, Args).

%!  refutation_loop(+Refutation, -Key, -Site, -Kind) is det.
%
%   The call of Key at Site never finishes. Key may be a library predicate
%   or `ti_models:_`, for a built-in generator. Kind is `repeats` if the same
%   call comes back, `grows` if its arguments change, and `table` if it is
%   tabled and has infinitely many answers or leads to infinitely many calls.
%   It is `supplied` if the program has called a goal that does not end, and
%   that the witness gave it.

refutation_loop(Refutation, Key, Site, Kind) :-
    refutation_chain(Refutation, Chain),
    refutation_args(Refutation, Args),
    (   Chain = [(ti_models:supplied_goal/0)-_|_],
        contains_var((repeat, fail), Args)
    ->  Kind = supplied
    ;   refutation_kind(Refutation, Kind)
    ),
    (   member(Key-Site, Chain),
        Site \== none
    ->  true
    ;   last(Chain, Key-Site)
    ).

%!  refutation_blame(+Program, +Refutation, -Key, -Site) is semidet.
%
%   Site is the innermost call that never finishes and that the user wrote,
%   and Key the user's predicate in whose clause it stands. Fails if the
%   witness itself calls a library.

refutation_blame(Program, Refutation, Key, Site) :-
    refutation_chain(Refutation, Chain),
    nextto(_-Site, Caller-_, Chain),
    Site \== none,
    users_predicate(Program, Caller, Key),
    !.

% If only helpers made from a predicate are called, it has no definition itself.
users_predicate(Program, Key0, Key) :-
    (   program_definition(Program, Key0, clauses(Properties, _))
    ->  \+ memberchk(library, Properties),
        (   memberchk(helper(Of), Properties)
        ->  users_predicate(Program, Of, Key)
        ;   Key = Key0
        )
    ;   program_property(Program, defined(Keys)),
        memberchk(Key0, Keys),
        Key = Key0
    ).
