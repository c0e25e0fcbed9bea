:- module(ti_tries,
          [ trie_put/3                  % +Trie, +Key, +Value
          ]).

/** <module> Tries as tables whose entries can be replaced */

%!  trie_put(+Trie, +Key, +Value) is det.
%
%   As trie_update/3. In SWI-Prolog 9.0 and 10.1 that does not register the
%   atoms of a compound value that replaces another, which corrupts memory.

trie_put(Trie, Key, Value) :-
    ignore(trie_delete(Trie, Key, _)),
    trie_insert(Trie, Key, Value).
