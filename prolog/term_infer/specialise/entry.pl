:- module(ti_entry,
          [ question_entry/3,           % +Prover, +Question, -Entry
            insts_entry/3,              % +Key, +Insts, -Entry
            mode_insts/5,               % +Prover, +Key, +Mode, +Numbers, -Insts
            entry_call/3,               % +Entry, -Use, -Pattern
            entry_assumes/1,            % +Entry
            unassuming_entry/2          % +Entry0, -Entry
          ]).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(lists), [same_length/2]).
:- use_module('../ir/question', [ground_instantiation/1, variable_instantiation/3]).
:- use_module(prover_state, [prover_setting/2]).
:- use_module(reachable_features, [reaches_feature/3]).

/** <module> A question as the first node of a residual program

An *entry* is entry(Use, Terms, Insts, Sure). Insts are those of the variables
of Terms. They may take the caller's numbers for integers, and Sure are what is
known without that assumption. What Terms themselves hold is never assumed: the
0.5 of a goal is seen to be a float.
*/

%!  question_entry(+Prover, +Question, -Entry) is det.
%
%   Entry covers the queries of Question in which the numbers that it leaves
%   open are integers.

question_entry(Prover, Question0, entry(Use, Terms, Insts, Sure)) :-
    copy_term_nat(Question0, Question),
    Question = question(Key, Terms, _),
    term_variables(Terms, Variables),
    maplist(variable_instantiation(Question), Variables, Asked),
    asked_insts(Prover, Key, Asked, integers, Insts),
    asked_insts(Prover, Key, Asked, any, Sure),
    (   memberchk(between(_, _), Asked)
    ->  maplist(range, Asked, Ranges),
        Use = asked(Key, Ranges)
    ;   Use = all(Key)
    ).

range(Asked, Range) :-
    (   Asked = between(Low, High)
    ->  Range = Low-High
    ;   Range = none
    ).

%!  mode_insts(+Prover, +Key, +Mode, +Numbers, -Insts) is det.
%
%   Insts are those of the arguments of Mode. If Numbers is `integers`, and not
%   `any`, they take the numbers there for integers.

mode_insts(Prover, Key, Mode, Numbers, Insts) :-
    maplist(letter_asked, Mode, Asked),
    asked_insts(Prover, Key, Asked, Numbers, Insts).

letter_asked(b, ground).
letter_asked(f, any).

asked_insts(Prover, Key, Asked, Numbers, Insts) :-
    (   prover_setting(Prover, norm(list_length))
    ->  Ground-Any = list-any
    ;   Numbers == integers,
        reaches_feature(Prover, Key, arithmetic)
    ->  Ground-Any = clean-given
    ;   Ground-Any = ground-any
    ),
    maplist(asked_inst(Ground, Any), Asked, Insts).

asked_inst(Ground, Any, Asked, Inst) :-
    (   Asked == fresh
    ->  Inst = free
    ;   Asked == any
    ->  Inst = Any
    ;   is_integer(Asked)
    ->  Inst = integer
    ;   holds_integers(Asked)
    ->  Inst = clean
    ;   ground_instantiation(Asked)
    ->  Inst = Ground
    ;   Asked = list(list(_))
    ->  Inst = lists
    ;   Inst = list
    ).

is_integer(integer).
is_integer(between(_, _)).

holds_integers(list(Element)) :-
    (   is_integer(Element)
    ->  true
    ;   holds_integers(Element)
    ).

%!  insts_entry(+Key, +Insts, -Entry) is det.
%
%   Entry covers the calls of Key on arguments of Insts.

insts_entry(Key, Insts, entry(all(Key), Terms, Insts, Sure)) :-
    same_length(Insts, Terms),
    maplist(sure, Insts, Sure).

sure(Inst, Sure) :-
    (   memberchk(Inst-Weaker, [clean-ground, given-any])
    ->  Sure = Weaker
    ;   Sure = Inst
    ).

%!  entry_call(+Entry, -Use, -Pattern) is det.

entry_call(entry(Use, Terms, Insts0, _), Use, pattern(Terms, Insts)) :-
    (   ( memberchk(list, Insts0) ; memberchk(lists, Insts0) )
    ->  % Binding the elements of a list can reach the caller's other open terms.
        maplist(not_given, Insts0, Insts)
    ;   Insts = Insts0
    ).

not_given(Inst0, Inst) :-
    (   Inst0 == given
    ->  Inst = any
    ;   Inst = Inst0
    ).

%!  entry_assumes(+Entry) is semidet.
%!  unassuming_entry(+Entry0, -Entry) is det.
%
%   Entry takes some of the caller's numbers for integers; Entry does not.

entry_assumes(entry(_, _, Insts, Sure)) :-
    Insts \== Sure.

unassuming_entry(entry(Use, Terms, _, Sure), entry(Use, Terms, Sure, Sure)).
