:- module(ti_exits,
          [ exit_insts/4                % +Prover, +Numeric, +Key, ?Args
          ]).
:- use_module(library(apply), [foldl/5, maplist/2, maplist/3, maplist/4]).
:- use_module(library(lists), [member/2]).
:- use_module(library(ordsets), [ord_memberchk/2]).
:- use_module('../analysis/abstract', [number_variables/1]).
:- use_module('../analysis/bounds', [or_too_large/2]).
:- use_module('../analysis/groundness', [success_formula/3]).
:- use_module('../analysis/norms', [term_measure/4]).
:- use_module(prover_state,
              [prover_abstraction/3, prover_recall/3, prover_remember/3]).
:- use_module('../base/kernel', [pos_consequences/2]).
:- use_module(symbolic/instantiation, [impose/2, inst_implies/2, term_is/2, term_inst/2]).
:- use_module(rows, [gain_rows/4]).
:- use_module(shapes, [answer_shape/3]).

/** <module> The instantiations of a call's variables once it has succeeded

Ground, list and clean are each rigidity for a norm, so they follow from the
predicate's success in Pos under that norm.
*/

%!  exit_insts(+Prover, +Numeric, +Key, ?Args) is semidet.
%
%   Update the functors and instantiations in Args for an answer of Key; fail if
%   it has none. Cleanness is only tracked if Numeric is `true`.

exit_insts(Prover, Numeric, Key, Args) :-
    answer_shape(Prover, Key, Args),
    impose(any, Args),
    term_variables(Args, Variables),
    maplist(term_inst, Variables, Before),
    (   maplist(is_final(Numeric), Before)
    ->  true
    ;   remembered_gains(Prover, Numeric, Key, Args, Variables, Before)
    ).

is_final(true, Inst) :-
    inst_implies(Inst, clean).
is_final(false, Inst) :-
    inst_implies(Inst, ground).

remembered_gains(Prover, Numeric, Key, Args, Variables, Before) :-
    copy_term_nat(Args, Plain),
    variant_sha1(Numeric-Plain-Before, Call),
    (   prover_recall(Prover, exits(Key, Call), Known)
    ->  maplist(changed, Before, Known, Variables)
    ;   gains(Prover, Numeric, Key, Args, Variables),
        maplist(term_inst, Variables, After),
        prover_remember(Prover, exits(Key, Call), After)
    ).

changed(Before, After, Variable) :-
    (   Before == After
    ->  true
    ;   impose(After, Variable)
    ).

gains(Prover, Numeric, Key, Args, Variables) :-
    gain(ground, term_size, Prover, Key, Args, Variables),
    unless_all(list, list_length, Prover, Key, Args, Variables),
    (   member(Variable, Variables),
        term_is(list, Variable),
        \+ term_is(ground, Variable)
    ->  gain_rows(Prover, Key, Args, Variables)
    ;   true
    ),
    (   Numeric == true
    ->  unless_all(clean, integers, Prover, Key, Args, Variables)
    ;   true
    ).

unless_all(Inst, Norm, Prover, Key, Args, Variables) :-
    (   maplist(term_is(Inst), Variables)
    ->  true
    ;   gain(Inst, Norm, Prover, Key, Args, Variables)
    ).

gain(Inst, Norm, Prover, Key, Args, Variables) :-
    prover_abstraction(Prover, Norm, Abstraction),
    success_formula(Abstraction, Key, Success),
    copy_term_nat(Variables-Args, Numbers-Plain),
    maplist(rigid_when(Norm), Plain, Supports),
    number_variables(Numbers-Supports),
    foldl(known(Inst), Variables, Numbers, Known, []),
    or_too_large(pos_consequences(and([apply(Success, Supports)|Known]), Rigid),
                 Rigid = []),
    maplist(gained(Inst, Rigid), Variables, Numbers).

rigid_when(Norm, Term, Variables) :-
    term_measure(Norm, whole, Term, Expr),
    term_variables(Expr, Variables).

known(Inst, Variable, Number) -->
    (   { term_is(Inst, Variable) }
    ->  [Number]
    ;   []
    ).

gained(Inst, Rigid, Variable, Number) :-
    (   ord_memberchk(Number, Rigid)
    ->  impose(Inst, Variable)
    ;   true
    ).
