:- module(ti_unfolding,
          [ unfolding/7                 % +Context, +Call, +Ends, +Place, +Path,
                                        % -Clauses, -Inner
          ]).
:- use_module(library(apply), [include/3, maplist/2]).
:- use_module(library(lists), [member/2]).
:- use_module('../base/budgets', [budget/2]).
:- use_module('../ir/flat', [flat_callees/3, flat_component/3]).
:- use_module('../analysis/norms', [term_measure/4]).
:- use_module(prover_state, [prover_flat/2]).
:- use_module(context, [context_level/2, context_program/2, context_prover/2]).
:- use_module('../ir/program', [program_definition/3]).
:- use_module(symbolic/instantiation, [symbolic_unify/2]).
:- use_module(membership, [is_library_member/2]).
:- use_module(symbolic/path, [possible//0]).
:- use_module(reachable_features, [reaches_feature/3, runs_as_written/1]).

/** <module> Which calls are unfolded

Any choice is sound. These rules keep the search small, and finite.
*/

%!  unfolding(+Context, +Call, +Ends, +Place, +Path, -Clauses, -Inner) is semidet.
%
%   Call, which is Key-Args, is to be replaced by the Clauses that match it.
%   Ends is `true` if it is known to terminate. Place is place(Ancestors,
%   Width, Pending), where Width is the product of the choices on the way, and
%   Pending is `true` if a cut may follow. Inner are the clauses' Ancestors.

unfolding(Context, Key-Args, Ends, place(Ancestors, Width, Pending), Path,
          Clauses, [Key-Size|Ancestors]) :-
    \+ context_level(Context, plain),
    context_prover(Context, Prover),
    context_program(Context, Program),
    program_definition(Program, Key, clauses(Properties, All)),
    runs_as_written(Properties),
    \+ ( Args = [_,List], \+ is_list(List), is_library_member(Prover, Key) ),
    \+ longer_than(All, unfolded_clauses),
    \+ longer_than(Ancestors, unfolded_depth),
    include(matches(Args, Path), All, Clauses),
    length(Clauses, Count),
    prover_flat(Prover, Flat),
    flat_component(Flat, Key, component(_, Recursive)),
    (   Recursive == true
    ->  term_measure(term_size, whole, Args, e(Size, _))
    ;   Size = 0
    ),
    (   Count =:= 0
    ->  true
    ;   Count =:= 1,
        All = [_,_|_],
        (   memberchk(Key-Earlier, Ancestors)
        ->  Size < Earlier
        ;   true
        )
    ->  true
    ;   Ends == true,
        runs_through_constants(Prover, Key-Args, Size, Ancestors, Width)
    ->  true
    ;   budget(unfolded_paths, Most),
        Width * Count =< max(Width, Most),
        (   Recursive == false
        ->  true
        ;   Ends == true
        ->  fail
        ;   Pending == true
        ->  include(is_key(Key), Ancestors, Same),
            \+ Same = [_,_|_]
        ;   flat_callees(Flat, Key, Callees),
            \+ memberchk(Key, Callees),
            \+ memberchk(Key-_, Ancestors)
        )
    ).

% As member/2 on [1,2,3] does, or on a few prefixes where text is measured.
runs_through_constants(Prover, Key-Args, Size, Ancestors, Width) :-
    member(List, Args),
    is_list(List),
    (   maplist(integer, List)
    ->  true
    ;   maplist(atomic, List),
        once(( member(Caller-_, Ancestors), reaches_feature(Prover, Caller, text) ))
    ),
    (   memberchk(Key-Earlier, Ancestors)
    ->  Size < Earlier
    ;   length(List, Length),
        between(1, 6, Length),
        Width =< 8
    ),
    !.

is_key(Key, Key-_).

longer_than(List, Budget) :-
    budget(Budget, Limit),
    length(List, Length),
    Length > Limit.

matches(Args, Path, clause(Head, _, _)) :-
    \+ \+ ( symbolic_unify(Args, Head),
            possible(Path, _)
          ).
