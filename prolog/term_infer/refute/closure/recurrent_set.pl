:- module(ti_recurrent_set,
          [ recurrent_set/5             % +Context, +Key, +Set, +Method, -Lemmas
          ]).
:- use_module(library(apply), [exclude/3, foldl/4, include/3]).
:- use_module(library(lists), [append/3, last/2, member/2, select/4]).
:- use_module(library(ordsets), [ord_del_element/3, ord_union/3]).
:- use_module(library(solution_sequences), [limit/2]).
:- use_module('../../base/budgets', [budget/2]).
:- use_module('../../builtins/tables', [comparison/1]).
:- use_module('../../ir/body', [body_goal/2]).
:- use_module('../../machine/context', [key_meaning/3]).
:- use_module('../sets/call_sets', [set_member/3]).
:- use_module('../sets/widening', [sample_set/4, set_widened/6]).
:- use_module(induction, [lemma_findings/3]).
:- use_module(lemma,
              [lemma_data/3, lemma_in_scope/5, make_lemma/2, set_lemma_fields/3]).
:- use_module(run_state, [make_method/2, method_data/3]).

/** <module> The closure test

A set of calls is *recurrent* if the search for each of them arrives, inside
that call, at another call of the set. Then none of these searches ends, provided
that nothing stops the inner one. Only its answers could do that, by leading to
a cut or an error. So either no call gives an answer before it arrives, and
then none ever does; or what follows the inner call is error-free.

That is a lemma without outcomes, and it is proved together with the lemmas of
the helpers on the way. Each begins by saying as little as can be: one call, and
no outcome. Whatever its induction step finds is added, and those that use it
are checked again. The proof is the state in which no step finds anything new;
how that was reached does not matter.
*/

%!  recurrent_set(+Context, +Key, +Set, +Method, -Lemmas) is semidet.
%
%   For no call of Key in Set does `Call, false` end. The first of Lemmas says
%   so, of Set or a larger one, and the others are those that it rests on.
%   Method has fields of make_method/2. For with_sequel(Key), it is
%   `Call, Body, false` that does not end, and never reaches a cut of Body.

recurrent_set(Context, Key, Set, Fields, Lemmas) :-
    make_method(Fields, Method),
    make_lemma([id(0), key(Key), set(Set), aim(endless)], First),
    settled([0], Context, Method, [First], All),
    in_use([0], All, [], Ids),
    include(has_id(Ids), All, Lemmas).

has_id(Ids, Lemma) :-
    lemma_data(id, Lemma, Id),
    memberchk(Id, Ids).

id_lemma(Lemmas, Id, Lemma) :-
    once(( member(Lemma, Lemmas), lemma_data(id, Lemma, Id) )).

in_use([], _, Ids, Ids).
in_use([Id|Agenda0], Lemmas, Ids0, Ids) :-
    (   memberchk(Id, Ids0)
    ->  in_use(Agenda0, Lemmas, Ids0, Ids)
    ;   id_lemma(Lemmas, Id, Lemma),
        lemma_data(uses, Lemma, Uses),
        findall(Used, member(Used-_, Uses), Agenda, Agenda0),
        in_use(Agenda, Lemmas, [Id|Ids0], Ids)
    ).

% Doubtful is the ordered set of the lemmas that have not been checked against
% the others as they now are. The newest goes first, as the others wait for it.
settled([], _, _, Lemmas, Lemmas) :-
    !.
settled(Doubtful0, Context, Method, Lemmas0, Lemmas) :-
    last(Doubtful0, Id),
    id_lemma(Lemmas0, Id, Lemma0),
    % Another call of the looping predicate may turn out to be a mere helper.
    (   lemma_findings(proof(Context, Method, Lemmas0), Lemma0, Findings)
    ->  true
    ;   Id \== 0,
        lemma_data(aim, Lemma0, endless),
        \+ lemma_data(key, Lemma0, with_sequel(_)),
        Findings = [ends]
    ),
    findall(Use, member(uses(Use), Findings), Repeated),
    sort(Repeated, Uses),
    set_lemma_fields([uses(Uses)], Lemma0, Lemma1),
    include(is_wanted, Findings, Wanted),
    (   Wanted == []
    ->  exclude(says(Context, Lemma1), Findings, News),
        foldl(learnt(Context, Method), News, Lemma1, Lemma),
        replaced(Lemma, Lemmas0, Lemmas1),
        (   News == []
        ->  Changed = [],
            ord_del_element(Doubtful0, Id, Doubtful1)
        ;   Changed-Doubtful1 = [Id]-Doubtful0
        )
    ;   replaced(Lemma1, Lemmas0, Noted),
        foldl(supplied(Context, Method, Id), Wanted, Noted-[], Lemmas1-Changed),
        findall(Own, member(Own, Changed), Unordered, Doubtful0),
        sort(Unordered, Doubtful1)
    ),
    findall(User, user_of(Changed, Lemmas1, User), Users0),
    sort(Users0, Users),
    ord_union(Doubtful1, Users, Doubtful),
    settled(Doubtful, Context, Method, Lemmas1, Lemmas).

is_wanted(wanted(_, _, _)).

user_of(Changed, Lemmas, User) :-
    member(Lemma, Lemmas),
    lemma_data(uses, Lemma, Uses),
    member(Id, Changed),
    memberchk(Id-_, Uses),
    lemma_data(id, Lemma, User).

replaced(New, Lemmas0, Lemmas) :-
    lemma_data(id, New, Id),
    once(( select(Old, Lemmas0, New, Lemmas), lemma_data(id, Old, Id) )).

says(_, _, uses(_)).
says(_, Lemma, strays) :-
    lemma_data(strays, Lemma, true).
says(_, Lemma, more) :-
    lemma_data(more, Lemma, true).
says(Context, Lemma, outcome(Kind, Sample, _)) :-
    Sample = sample(Counters, _, Constraints),
    lemma_data(outcomes, Lemma, Outcomes),
    (   member(Kind-Set, Outcomes),
        set_member(Context, Set, Sample)
    ->  true
    ;   Kind == later
    ->  lemma_data(more, Lemma, true)
    ;   member(unknown-Set, Outcomes),
        set_member(Context, Set, sample(Counters, [], Constraints))
    ).

% learnt(+Context, +Method, +Finding, +Lemma0, -Lemma) adds to what a lemma says.
learnt(_, _, ends, Lemma0, Lemma) :-
    set_lemma_fields([aim(outcomes), strays(false)], Lemma0, Lemma).
learnt(_, _, strays, Lemma0, Lemma) :-
    set_lemma_fields([strays(true)], Lemma0, Lemma).
learnt(_, _, more, Lemma0, Lemma) :-
    set_lemma_fields([more(true)], Lemma0, Lemma).
learnt(Context, Method, outcome(Kind, Sample, Origin), Lemma0, Lemma) :-
    lemma_data(outcomes, Lemma0, Outcomes0),
    method_data(reach, Method, Reach),
    % The base cases are few, and which of them is reached often matters.
    ( Origin == base -> Merged = [counters] ; Merged = [counters, Reach] ),
    Near = near(Reach, Merged, []),
    (   with_outcome(Context, Near, Kind, Sample, Outcomes0, Outcomes)
    ->  Field = outcomes(Outcomes)
    ;   Kind == later
    ->  Field = more(true)
    ;   Sample = sample(Counters, _, Constraints),
        with_outcome(Context, Near, unknown, sample(Counters, [], Constraints),
                     Outcomes0, Outcomes)
    ->  Field = outcomes(Outcomes)
    ),
    set_lemma_fields([Field], Lemma0, Lemma).

with_outcome(Context, Near, Kind, Sample, Outcomes0, Outcomes) :-
    findall(Set, member(Kind-Set, Outcomes0), Sets),
    covered(Context, Near, Sets, Sample, Change),
    (   Change = widened(Old, New)
    ->  once(( select(Kind-Set, Outcomes0, Kind-New, Outcomes), Set =@= Old ))
    ;   Change = added(New)
    ->  append(Outcomes0, [Kind-New], Outcomes)
    ;   Outcomes = Outcomes0
    ).

% Some lemma in scope comes to cover the call. One whose set grows starts anew.
supplied(Context, Method, Id, wanted(Key, Path, Sample), Lemmas0-Changed0,
         Lemmas-Changed) :-
    id_lemma(Lemmas0, Id, User),
    findall(Lemma, lemma_in_scope(Lemmas0, User, Key, Path, Lemma), InScope),
    findall(Set, ( member(Lemma, InScope), lemma_data(set, Lemma, Set) ), Sets),
    compared_numbers(Context, Key, Bounds),
    method_data(reach, Method, Reach),
    covered(Context, near(Reach, [counters, Reach], Bounds), Sets, Sample, Change),
    (   Change = widened(Old, New)
    ->  once(( member(Lemma0, InScope), lemma_data(set, Lemma0, Set), Set =@= Old )),
        set_lemma_fields([set(New), outcomes([]), strays(false), more(false)],
                         Lemma0, Lemma),
        replaced(Lemma, Lemmas0, Lemmas),
        lemma_data(id, Lemma, Widened),
        Changed = [Widened|Changed0]
    ;   Change = added(New)
    ->  length(Lemmas0, Next),
        budget(lemmas, Most),
        Next < Most,
        (   member(Like, InScope),
            lemma_data(aim, Like, endless)
        ->  Aim = endless
        ;   Aim = outcomes
        ),
        make_lemma([ id(Next), key(Key), set(New), aim(Aim), parent(Id),
                     path(Path)
                   ], Lemma),
        append(Lemmas0, [Lemma], Lemmas),
        Changed = [Next|Changed0]
    ;   Lemmas-Changed = Lemmas0-Changed0
    ).

% After Change, one of Sets holds Sample. Terms of different shapes are kept in
% different sets, as long as those are few.
covered(Context, near(Reach, Merged, Bounds), Sets, Sample, Change) :-
    (   member(Set, Sets),
        set_member(Context, Set, Sample)
    ->  Change = none
    ;   member(Within, Merged),
        member(Old, Sets),
        set_widened(Context, Within, Bounds, Old, Sample, New)
    ->  Change = widened(Old, New)
    ;   length(Sets, Count),
        budget(shapes, Most),
        Count < Most,
        member(Within, [Reach, anything]),
        sample_set(Context, Within, Sample, New)
    ->  Change = added(New)
    ;   member(Within, [types, anything]),
        member(Old, Sets),
        set_widened(Context, Within, Bounds, Old, Sample, New)
    ->  Change = widened(Old, New)
    ).

% A counter often keeps to one side of a number that it is compared with.
compared_numbers(Context, Subject, Bounds) :-
    ( Subject = with_sequel(Key) -> true ; Key = Subject ),
    key_meaning(Context, Key, clauses(Clauses)),
    budget(thresholds, Most),
    findall(Bound,
            limit(Most,
                  ( member(clause(_, Body, _), Clauses),
                    body_goal(Body, call(system:Name/2, Args, _)),
                    comparison(Name),
                    member(Number, Args),
                    integer(Number),
                    between(-1, 1, Offset),
                    Bound is Number + Offset
                  )),
            Bounds).
