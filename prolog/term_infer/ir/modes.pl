:- module(ti_modes,
          [ condition_modes/4,          % +Pos, +Arity, -Modes, -Complete
            condition_formula/3,        % +Pos, +Args, -Formula
            pos_clpb/3,                 % +Pos, +Args, -Formula
            modes_pos/2,                % +Modes, -Pos
            mode_positions/2,           % +Mode, -Positions
            positions_mode/3,           % +Arity, +Positions, -Mode
            mode_covers/2,              % +General, +Mode
            positions/2,                % +Count, -Positions
            maximal_unproved/4          % +Arity, +Modes, +Limit, -Unproved
          ]).
:- use_module(library(apply), [foldl/4, maplist/3]).
:- use_module(library(assoc), [empty_assoc/1, get_assoc/3, put_assoc/4]).
:- use_module(library(lists), [nth0/3, numlist/3]).
:- use_module(library(ordsets), [ord_subtract/3]).
:- use_module('../base/budgets', [budget/2]).
:- use_module('../base/kernel',
              [pos/2, pos_minimal_models/4, pos_monotone/2, pos_nodes/3]).

/** <module> Between Pos formulas, modes and library(clpb) syntax

Here a mode is a list of `b` and `f`. Positions count from 0, as the variables
of a Pos formula do.
*/

%!  condition_modes(+Pos, +Arity, -Modes, -Complete) is det.
%
%   Modes are the most general terminating modes under the condition Pos
%   (the paper's definition of a terminating mode). Complete is `false` if
%   there are too many to list.

condition_modes(Pos, Arity, Modes, Complete) :-
    pos_monotone(Pos, Monotone),
    budget(listed_modes, Limit),
    pos_minimal_models(Monotone, Limit, Models, Complete),
    maplist(positions_mode(Arity), Models, Unordered),
    sort(Unordered, Modes).

%!  condition_formula(+Pos, +Args, -Formula) is det.
%
%   Formula is true of just the modes that Pos allows: a sum of products
%   or, if there are too many modes, a product of sums or a nested formula.

condition_formula(Pos, Args, Formula) :-
    pos_monotone(Pos, Monotone),
    budget(listed_modes, Limit),
    (   pos_minimal_models(Monotone, Limit, Models, true)
    ->  two_levels(Models, Args, +, *, Formula)
    ;   dual(Monotone, Dual),
        pos_minimal_models(Dual, Limit, Clauses, true)
    ->  two_levels(Clauses, Args, *, +, Formula)
    ;   pos_clpb(Monotone, Args, Formula)
    ).

two_levels(Sets0, Args, Outer, Inner, Formula) :-
    sort(Sets0, Sets),
    maplist(one_level(Args, Inner), Sets, Parts),
    joined(Parts, Outer, Formula).

one_level(Args, Op, Set, Formula) :-
    maplist(argument(Args), Set, Parts),
    joined(Parts, Op, Formula).

argument(Args, Position, Arg) :-
    nth0(Position, Args, Arg).

joined([], Op, Unit) :-
    unit(Op, Unit).
joined([Part|Parts], Op, Formula) :-
    foldl(join(Op), Parts, Part, Formula).

unit(+, 0).
unit(*, 1).

join(Op, Right, Left, Formula) :-
    Formula =.. [Op, Left, Right].

%!  pos_clpb(+Pos, +Args, -Formula) is det.
%
%   Formula is Pos in library(clpb) syntax, over Args.

pos_clpb(Pos, Args, Formula) :-
    fold_diagram(Pos, decision(Args), 0, 1, Formula).

decision(Args, Position, Low, High, Formula) :-
    nth0(Position, Args, V),
    (   Low == 0,  High == 1 -> Formula = V
    ;   Low == 1,  High == 0 -> Formula = ~(V)
    ;   Low == 0             -> Formula = V * High
    ;   Low == 1             -> Formula = (V =< High)
    ;   High == 0            -> Formula = ~(V) * Low
    ;   High == 1            -> Formula = V + Low
    ;   Low == ~(High)       -> Formula = (V =:= High)
    ;   Formula = V * High + ~(V) * Low
    ).

% The dual of a monotone function: its minimal models meet each of the
% function's, so their complements are the largest sets that falsify it.
dual(Monotone, Dual) :-
    fold_diagram(Monotone, dual_decision, true, false, Dual).

dual_decision(V, Low, High, Dual) :-
    pos(and([Low, or([V, High])]), Dual).

:- meta_predicate fold_diagram(+, 4, +, +, -).

fold_diagram(Pos, Combine, False, True, Result) :-
    pos_nodes(Pos, Root, Nodes),
    empty_assoc(Empty),
    put_assoc(false, Empty, False, Leaf),
    put_assoc(true, Leaf, True, Leaves),
    foldl(fold_node(Combine), Nodes, Leaves, Values),
    get_assoc(Root, Values, Result).

fold_node(Combine, node(Id, V, LowId, HighId), Values0, Values) :-
    get_assoc(LowId, Values0, Low),
    get_assoc(HighId, Values0, High),
    call(Combine, V, Low, High, Value),
    put_assoc(Id, Values0, Value, Values).

%!  maximal_unproved(+Arity, +Modes, +Limit, -Unproved) is det.
%
%   The most instantiated modes that Modes do not cover: at most Limit of
%   them. Each frees a bound argument of every one of Modes.

maximal_unproved(Arity, Modes, Limit, Unproved) :-
    maplist(mode_disjunction, Modes, Disjunctions),
    pos_minimal_models(and(Disjunctions), Limit, Frees, _),
    positions(Arity, All),
    maplist(ord_subtract(All), Frees, Bounds),
    maplist(positions_mode(Arity), Bounds, Unordered),
    sort(Unordered, Unproved).

mode_disjunction(Mode, or(Positions)) :-
    mode_positions(Mode, Positions).

%!  modes_pos(+Modes, -Pos) is det.
%
%   Pos is the condition that allows Modes and no more.

modes_pos(Modes, Pos) :-
    maplist(mode_conjunction, Modes, Conjunctions),
    pos(or(Conjunctions), Pos).

mode_conjunction(Mode, and(Positions)) :-
    mode_positions(Mode, Positions).

%!  mode_positions(+Mode, -Positions) is det.
%!  positions_mode(+Arity, +Positions, -Mode) is det.
%
%   Positions, an ordered set, are those that Mode does not mark `f`.

mode_positions(Mode, Positions) :-
    mode_positions_(Mode, 0, Positions).

mode_positions_([], _, []).
mode_positions_([Letter|Mode], I, Positions0) :-
    (   Letter == f
    ->  Positions0 = Positions
    ;   Positions0 = [I|Positions]
    ),
    J is I + 1,
    mode_positions_(Mode, J, Positions).

positions_mode(Arity, Positions, Mode) :-
    positions(Arity, All),
    foldl(letter, All, Positions-Mode, _-[]).

letter(I, Positions0-[Letter|Mode], Positions-Mode) :-
    (   Positions0 = [I|Positions]
    ->  Letter = b
    ;   Positions = Positions0,
        Letter = f
    ).

%!  mode_covers(+General, +Mode) is semidet.
%
%   Every query of Mode is one of General.

mode_covers([], []).
mode_covers([General|Generals], [Letter|Letters]) :-
    (   General == f
    ->  true
    ;   General == Letter
    ),
    mode_covers(Generals, Letters).

%!  positions(+Count, -Positions) is det.
%
%   Positions is 0, ..., Count-1.

positions(Count, Positions) :-
    (   Count =:= 0
    ->  Positions = []
    ;   Last is Count - 1,
        numlist(0, Last, Positions)
    ).
