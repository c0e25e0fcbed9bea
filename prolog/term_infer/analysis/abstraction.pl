:- module(ti_abstraction,
          [ new_abstraction/4,          % +Flat, +Norm, +Settings, -Abstraction
            extended_abstraction/3,     % +Abstraction0, +Flat, -Abstraction
            abstraction_flat/2,         % +Abstraction, -Flat
            abstraction_norm/2,         % +Abstraction, -Norm
            abstraction_setting/2,      % +Abstraction, ?Setting
            abstract_clauses/3,         % +Abstraction, +Key, -Clauses
            recall/4,                   % +Abstraction, +Key, +What, -Value
            remember/4,                 % +Abstraction, +Key, +What, +Value
            note_status/3               % +Abstraction, +Keys, +Status
          ]).
:- use_module(library(apply), [maplist/3, partition/4]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module(abstract, [abstract_clause/4]).
:- use_module('../ir/flat', [flat_clauses/3]).
:- use_module('../base/tries', [trie_put/3]).

/** <module> A flat program under one norm, and what is known of it

Summaries are worked out when first asked for and kept in the abstraction, also
on backtracking. The tables are tries that go when the abstraction does.

An abstraction can be extended by predicates of the module `residual(_)`, which
refinement makes up. What is learnt of the others is shared with the original.
*/

%!  new_abstraction(+Flat, +Norm, +Settings, -Abstraction) is det.

new_abstraction(Flat, Norm, Settings,
                abstraction(Flat, Norm, Settings, Table, Table)) :-
    trie_new(Table).

%!  extended_abstraction(+Abstraction0, +Flat, -Abstraction) is det.
%
%   Flat is the program of Abstraction0 with residual predicates added.

extended_abstraction(abstraction(_, Norm, Settings, Shared, _), Flat,
                     abstraction(Flat, Norm, Settings, Shared, Own)) :-
    trie_new(Own).

%!  abstraction_flat(+Abstraction, -Flat) is det.
%!  abstraction_norm(+Abstraction, -Norm) is det.
%!  abstraction_setting(+Abstraction, ?Setting) is semidet.

abstraction_flat(abstraction(Flat, _, _, _, _), Flat).

abstraction_norm(abstraction(_, Norm, _, _, _), Norm).

abstraction_setting(abstraction(_, _, Settings, _, _), Setting) :-
    memberchk(Setting, Settings).

%!  abstract_clauses(+Abstraction, +Key, -Clauses) is det.
%
%   Clauses are fresh abstract clauses for Key, in no particular order.

abstract_clauses(Abstraction, Key, Clauses) :-
    (   recall(Abstraction, Key, abstract, Known)
    ->  Clauses = Known
    ;   Abstraction = abstraction(Flat, Norm, _, _, _),
        flat_clauses(Flat, Key, Concrete),
        maplist(abstract_clause(Norm, Key), Concrete, All),
        partition(ground, All, Facts, Rules),
        sort(Facts, Distinct),
        append(Distinct, Rules, Clauses),
        remember(Abstraction, Key, abstract, Clauses)
    ).

%!  recall(+Abstraction, +Key, +What, -Value) is semidet.
%!  remember(+Abstraction, +Key, +What, +Value) is det.

recall(Abstraction, Key, What, Value) :-
    table(Abstraction, Key, Table),
    trie_lookup(Table, What-Key, Value).

remember(Abstraction, Key, What, Value) :-
    table(Abstraction, Key, Table),
    trie_put(Table, What-Key, Value).

table(abstraction(_, _, _, Shared, Own), Key, Table) :-
    (   Key = residual(_):_
    ->  Table = Own
    ;   Table = Shared
    ).

%!  note_status(+Abstraction, +Keys, +Status) is det.
%
%   If Status is `exhausted`, remember that a step for Keys fell back.

note_status(Abstraction, Keys, Status) :-
    (   Status == exhausted
    ->  forall(member(Key, Keys), remember(Abstraction, Key, exhausted, true))
    ;   true
    ).
