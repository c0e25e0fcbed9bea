:- module(ti_exits,
          [ exit_kinds/4                % +Study, +Numeric, +Key, ?Args
          ]).
:- use_module(library(apply), [foldl/5, maplist/2, maplist/3, maplist/4]).
:- use_module(library(ordsets), [ord_memberchk/2]).
:- use_module('../analysis/abstract', [number_variables/1]).
:- use_module('../analysis/groundness', [or_too_large/2, success_formula/3]).
:- use_module('../analysis/norms', [term_measure/4]).
:- use_module(prover_state,
              [study_abstraction/3, study_recall/3, study_remember/3]).
:- use_module('../base/kernel', [pos_consequences/2]).
:- use_module(symbolic/instantiation, [impose/2, term_is/2, term_kind/2]).
:- use_module(shapes, [answer_shape/3]).

/** <module> The kinds of a call's variables once it has succeeded

Ground, list and clean are each rigidity for a norm, so they follow from the
predicate's success in Pos under that norm.
*/

%!  exit_kinds(+Study, +Numeric, +Key, ?Args) is semidet.
%
%   Update the functors and kinds in Args for an answer of Key; fail if it has none.
%   Cleanness is only tracked if Numeric is `true`.

exit_kinds(Study, Numeric, Key, Args) :-
    answer_shape(Study, Key, Args),
    impose(any, Args),
    term_variables(Args, Variables),
    maplist(term_kind, Variables, Before),
    copy_term_nat(Args, Plain),
    variant_sha1(Numeric-Plain-Before, Call),
    (   study_recall(Study, exits(Key, Call), Known)
    ->  maplist(changed, Before, Known, Variables)
    ;   gains(Study, Numeric, Key, Args, Variables),
        maplist(term_kind, Variables, After),
        study_remember(Study, exits(Key, Call), After)
    ).

changed(Before, After, Variable) :-
    (   Before == After
    ->  true
    ;   impose(After, Variable)
    ).

gains(Study, Numeric, Key, Args, Variables) :-
    gain(ground, term_size, Study, Key, Args, Variables),
    unless_all(list, list_length, Study, Key, Args, Variables),
    (   Numeric == true
    ->  unless_all(clean, integers, Study, Key, Args, Variables)
    ;   true
    ).

unless_all(Kind, Norm, Study, Key, Args, Variables) :-
    (   maplist(term_is(Kind), Variables)
    ->  true
    ;   gain(Kind, Norm, Study, Key, Args, Variables)
    ).

gain(Kind, Norm, Study, Key, Args, Variables) :-
    study_abstraction(Study, Norm, Abstraction),
    success_formula(Abstraction, Key, Success),
    copy_term_nat(Variables-Args, Numbers-Plain),
    maplist(rigid_when(Norm), Plain, Supports),
    number_variables(Numbers-Supports),
    foldl(known(Kind), Variables, Numbers, Known, []),
    or_too_large(pos_consequences(and([apply(Success, Supports)|Known]), Rigid),
                 Rigid = []),
    maplist(gained(Kind, Rigid), Variables, Numbers).

rigid_when(Norm, Term, Variables) :-
    term_measure(Norm, whole, Term, Expr),
    term_variables(Expr, Variables).

known(Kind, Variable, Number) -->
    (   { term_is(Kind, Variable) }
    ->  [Number]
    ;   []
    ).

gained(Kind, Rigid, Variable, Number) :-
    (   ord_memberchk(Number, Rigid)
    ->  impose(Kind, Variable)
    ;   true
    ).
