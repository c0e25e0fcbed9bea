:- module(ti_abstraction,
          [ new_abstraction/4,          % +Flat, +Norm, +Settings, -Abstraction
            extended_abstraction/3,     % +Abstraction0, +Flat, -Abstraction
            abstraction_flat/2,         % +Abstraction, -Flat
            abstraction_norm/2,         % +Abstraction, -Norm
            abstraction_setting/2,      % +Abstraction, ?Setting
            added_key/2,                % +Abstraction, +Key
            abstract_clauses/3,         % +Abstraction, +Key, -Clauses
            recall/4,                   % +Abstraction, +Key, +What, -Value
            remember/4,                 % +Abstraction, +Key, +What, +Value
            summary/5,                  % +Abstraction, +Key, +What, -Value, :Goal
            note_status/3               % +Abstraction, +Keys, +Status
          ]).
:- use_module(library(apply), [maplist/3, partition/4]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module(library(record), [(record)/1, op(_, _, record)]).
:- use_module(abstract, [abstract_clause/4]).
:- use_module('../ir/flat', [flat_clauses/3]).
:- use_module('../base/memo', [memo_get/3, memo_put/3, new_memo/1]).

/** <module> A flat program under one norm, and what is known of it

Summaries are worked out when first asked for and kept in the abstraction, also
on backtracking.

An abstraction can be extended by more predicates. What is learnt of those
stays in the extension, and what is learnt of the others is shared.
*/

:- meta_predicate summary(+, +, +, -, 0).

%!  abstraction_flat(+Abstraction, -Flat) is det.
%!  abstraction_norm(+Abstraction, -Norm) is det.
%
%   The memo table has an entry What-Key for each summary that is known and shared.

:- record abstraction(flat, norm, settings, memo, extension).

%!  new_abstraction(+Flat, +Norm, +Settings, -Abstraction) is det.

new_abstraction(Flat, Norm, Settings,
                abstraction(Flat, Norm, Settings, Memo, none)) :-
    new_memo(Memo).

%!  extended_abstraction(+Abstraction0, +Flat, -Abstraction) is det.
%
%   Flat is the program of Abstraction0, which is no extension itself, with
%   predicates added.

extended_abstraction(abstraction(Base, Norm, Settings, Memo, none), Flat,
                     abstraction(Flat, Norm, Settings, Memo, Base-Own)) :-
    new_memo(Own).

%!  added_key(+Abstraction, +Key) is semidet.
%
%   Key is one of the predicates by which Abstraction was extended.

added_key(Abstraction, Key) :-
    abstraction_extension(Abstraction, Base-_),
    \+ flat_clauses(Base, Key, _).

%!  abstraction_setting(+Abstraction, ?Setting) is semidet.

abstraction_setting(Abstraction, Setting) :-
    abstraction_settings(Abstraction, Settings),
    memberchk(Setting, Settings).

%!  abstract_clauses(+Abstraction, +Key, -Clauses) is det.
%
%   Clauses are fresh abstract clauses for Key, in no particular order.

abstract_clauses(Abstraction, Key, Clauses) :-
    summary(Abstraction, Key, abstract, Clauses,
            abstracted(Abstraction, Key, Clauses)).

abstracted(Abstraction, Key, Clauses) :-
    abstraction_flat(Abstraction, Flat),
    abstraction_norm(Abstraction, Norm),
    flat_clauses(Flat, Key, Concrete),
    maplist(abstract_clause(Norm, Key), Concrete, All),
    partition(ground, All, Facts, Rules),
    sort(Facts, Distinct),
    append(Distinct, Rules, Clauses).

%!  recall(+Abstraction, +Key, +What, -Value) is semidet.
%!  remember(+Abstraction, +Key, +What, +Value) is det.
%!  summary(+Abstraction, +Key, +What, -Value, :Goal) is det.
%
%   As memo_get/3, memo_put/3 and memoised/4, for the summary What of Key.

recall(abstraction(_, _, _, Memo, Extension), Key, What, Value) :-
    (   memo_get(Memo, What-Key, Found)
    ->  Value = Found
    ;   Extension = _-Own,
        memo_get(Own, What-Key, Value)
    ).

remember(Abstraction, Key, What, Value) :-
    (   added_key(Abstraction, Key)
    ->  abstraction_extension(Abstraction, _-Memo)
    ;   abstraction_memo(Abstraction, Memo)
    ),
    memo_put(Memo, What-Key, Value).

summary(Abstraction, Key, What, Value, Goal) :-
    (   recall(Abstraction, Key, What, Known)
    ->  Value = Known
    ;   call(Goal)
    ->  remember(Abstraction, Key, What, Value)
    ).

%!  note_status(+Abstraction, +Keys, +Status) is det.
%
%   If Status is `exhausted`, remember that a step for Keys fell back.

note_status(Abstraction, Keys, Status) :-
    (   Status == exhausted
    ->  forall(member(Key, Keys), remember(Abstraction, Key, exhausted, true))
    ;   true
    ).
