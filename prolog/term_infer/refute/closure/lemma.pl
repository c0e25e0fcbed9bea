:- module(ti_lemma,
          [ make_lemma/2,               % +Fields, -Lemma
            set_lemma_fields/3,         % +Fields, +Lemma0, -Lemma
            lemma_data/3,               % ?Field, +Lemma, ?Value
            lemma_predicate/2,          % +Lemma, -Key
            lemma_in_scope/5            % +Lemmas, +User, +Key, +Path, -Lemma
          ]).
:- use_module(library(lists), [member/2]).
:- use_module(library(record), [(record)/1, op(_, _, record)]).

/** <module> Lemmas: what the calls of a set do

A lemma is about the calls of a `key` that are in a `set`. It says that the
search for each of them either goes on for ever, or has one of the `outcomes`.
An outcome is Kind-Set, where Set relates it to the counters of the call:

  | `answer`  | It gives an answer. Set has the values of the call's variables. |
  | `fails`   | It fails.                                                       |
  | `unknown` | Nothing is claimed.                                             |

On the way it raises no error and changes no state. It gives no other answer
before, unless `strays` is true. Unless `more` is, each answer after it is in a
set of the kind `later`.

A recurrent set is a lemma without outcomes. Its `aim` is `endless`, and that of
any other is `outcomes`. If its key is with_sequel(Key), it is about the calls
together with the sequel of the method.

A lemma is made for one place: the `path` of sites that leads to the call from
the lemma `parent`. So a helper can have different ones for different uses.
`uses` lists, as Id-Site, the lemmas that its own proof takes as single steps.
*/

:- record lemma(id, key, set, aim=outcomes, outcomes=[], strays=false,
                more=false, parent=none, path=[], uses=[]).

%!  make_lemma(+Fields, -Lemma) is det.
%!  set_lemma_fields(+Fields, +Lemma0, -Lemma) is det.
%!  lemma_data(?Field, +Lemma, ?Value) is nondet.
%
%   As library(record) defines them.

%!  lemma_predicate(+Lemma, -Key) is det.

lemma_predicate(Lemma, Key) :-
    lemma_key(Lemma, Subject),
    ( Subject = with_sequel(Called) -> Key = Called ; Key = Subject ).

%!  lemma_in_scope(+Lemmas, +User, +Key, +Path, -Lemma) is nondet.
%
%   The proof of User may use Lemma for a call of Key at Path: it is User,
%   one that User was made for, or one that was made for this place.

lemma_in_scope(Lemmas, User, Key, Path, Lemma) :-
    (   ancestor(Lemmas, User, Lemma)
    ;   lemma_id(User, Id),
        member(Lemma, Lemmas),
        lemma_parent(Lemma, Id),
        lemma_path(Lemma, Path)
    ),
    lemma_key(Lemma, Key).

ancestor(_, Lemma, Lemma).
ancestor(Lemmas, Lemma, Ancestor) :-
    lemma_parent(Lemma, Id),
    member(Parent, Lemmas),
    lemma_id(Parent, Id),
    ancestor(Lemmas, Parent, Ancestor).
