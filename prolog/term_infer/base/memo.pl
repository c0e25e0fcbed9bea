:- module(ti_memo,
          [ new_memo/1,                 % -Memo
            with_memo/2,                % -Memo, :Goal
            memo_get/3,                 % +Memo, +Key, -Value
            memo_put/3,                 % !Memo, +Key, +Value
            memo_add/2,                 % !Memo, +Key
            memo_delete/2,              % !Memo, +Key
            memo_entry/3,               % +Memo, ?Key, -Value
            memoised/4                  % !Memo, +Key, -Value, :Goal
          ]).

/** <module> The memo table

A table maps terms, up to the names of their variables, to copies of values.
Its entries survive backtracking and exceptions. A table is an atomic handle,
so a copy of a term that holds one shares it, in another thread too. Keys are
stored as trees: hash one that may share many subterms.
*/

:- meta_predicate
    with_memo(-, 0),
    memoised(+, +, -, 0).

%!  new_memo(-Memo) is det.
%
%   Atom garbage collection frees the table in time.

new_memo(Memo) :-
    trie_new(Memo).

%!  with_memo(-Memo, :Goal) is semidet.
%
%   Call Goal once with a new table, and free that.

with_memo(Memo, Goal) :-
    setup_call_cleanup(trie_new(Memo), once(Goal), trie_destroy(Memo)).

%!  memo_get(+Memo, +Key, -Value) is semidet.

memo_get(Memo, Key, Value) :-
    trie_lookup(Memo, Key, Found),
    Value = Found.

%!  memo_put(!Memo, +Key, +Value) is det.
%
%   Add or replace an entry.

% In SWI-Prolog 9.0 and 10.1, trie_update/3 does not register the atoms of a
% compound value that replaces another, which corrupts memory.
memo_put(Memo, Key, Value) :-
    memo_delete(Memo, Key),
    trie_insert(Memo, Key, Value).

%!  memo_add(!Memo, +Key) is semidet.
%
%   Key had no entry, and now has the value `true`.

memo_add(Memo, Key) :-
    trie_insert(Memo, Key, true).

%!  memo_delete(!Memo, +Key) is det.

memo_delete(Memo, Key) :-
    (   trie_delete(Memo, Key, _)
    ->  true
    ;   true
    ).

%!  memo_entry(+Memo, ?Key, -Value) is nondet.
%
%   Enumerate the entries whose keys unify with Key, in no fixed order.

memo_entry(Memo, Key, Value) :-
    trie_gen(Memo, Key, Value).

%!  memoised(!Memo, +Key, -Value, :Goal) is semidet.
%
%   Value is the entry of Key. If there is none, the first solution of Goal
%   binds Value and makes the entry. A failure is not remembered.

memoised(Memo, Key, Value, Goal) :-
    (   trie_lookup(Memo, Key, Found)
    ->  Value = Found
    ;   call(Goal)
    ->  memo_put(Memo, Key, Value)
    ).
