:- module(ti_rows,
          [ gain_rows/4                 % +Prover, +Key, @Args, ?Variables
          ]).
:- use_module(library(apply), [foldl/4, foldl/5, maplist/3, maplist/4]).
:- use_module(library(assoc), [assoc_to_list/2, get_assoc/3]).
:- use_module(library(lists), [append/3, member/2, same_length/2]).
:- use_module(library(ordsets), [ord_memberchk/2]).
:- use_module('../analysis/abstract', [number_variables/1]).
:- use_module('../analysis/bounds', [or_too_large/2]).
:- use_module('../analysis/fixpoint', [fixpoint/5]).
:- use_module('../base/budgets', [budget/2]).
:- use_module('../base/kernel', [pos/2, pos_consequences/2, pos_exists/3]).
:- use_module('../ir/flat', [flat_clauses/3, flat_component/3, key_arity/2]).
:- use_module(prover_state, [prover_flat/2, prover_recall/3, prover_remember/3]).
:- use_module(symbolic/instantiation, [impose/2, term_is/2]).

/** <module> Which answers are lists of lists

A success analysis in Pos with two Boolean variables for each term: that its spine
is closed, and that those of its elements are too. It finds the matrix in

    length(Rows, N), maplist(same_length(Rows), Rows), append(Rows, Cells)

and that Cells is then a closed list. A variable of a clause has its two in an
attribute.
*/

%!  gain_rows(+Prover, +Key, @Args, ?Variables) is det.
%
%   Impose `list` or `lists` on those of the symbolic Variables of Args that
%   are so in every answer of Key.

gain_rows(Prover, Key, Args, Variables) :-
    rows_success(Prover, Key, Success),
    copy_term_nat(Variables-Args, Copies-Plain),
    maplist(booleans, Copies, Pairs),
    foldl(supports, Plain, Supports, []),
    number_variables(Pairs),
    foldl(known, Variables, Pairs, Known, []),
    (   or_too_large(pos_consequences(and([apply(Success, Supports)|Known]), True),
                     fail)
    ->  maplist(gained(True), Variables, Pairs)
    ;   true
    ).

booleans(Variable, Spine-Elements) :-
    put_attr(Variable, ti_rows, Spine-Elements).

known(Variable, Spine-Elements) -->
    (   { term_is(lists, Variable) }
    ->  [Spine, Elements]
    ;   { term_is(list, Variable) }
    ->  [Spine]
    ;   []
    ).

gained(True, Variable, Spine-Elements) :-
    (   \+ ord_memberchk(Spine, True)
    ->  true
    ;   ord_memberchk(Elements, True)
    ->  impose(lists, Variable)
    ;   impose(list, Variable)
    ).

% The Boolean variables that make Term a list, and a list of lists.
supports(Term) -->
    { spine(Term, Spine, []),
      rows(Term, Rows, [])
    },
    [Spine, Rows].

spine(Term) -->
    { '$skip_list'(_, Term, End) },
    (   { get_attr(End, ti_rows, Spine-_) }
    ->  [Spine]
    ;   []
    ).

rows(Term) -->
    (   { get_attr(Term, ti_rows, Spine-Elements) }
    ->  [Spine, Elements]
    ;   { Term = [Row|Rows] }
    ->  spine(Row),
        rows(Rows)
    ;   []
    ).

rows_success(Prover, Key, Success) :-
    (   prover_recall(Prover, rows(Key), Known)
    ->  Success = Known
    ;   prover_flat(Prover, Flat),
        flat_component(Flat, Key, Component),
        Component = component(Keys, _),
        pos(false, False),
        (   is_small(Flat, Keys),
            or_too_large(fixpoint(Flat, Component, False, consequence(Prover), Values),
                         fail)
        ->  assoc_to_list(Values, Pairs)
        ;   pos(true, True),
            findall(Own-True, member(Own, Keys), Pairs)
        ),
        forall(member(Own-Found, Pairs), prover_remember(Prover, rows(Own), Found)),
        memberchk(Key-Success, Pairs)
    ).

is_small(Flat, Keys) :-
    foldl(add_arguments(Flat), Keys, 0, Count),
    budget(row_arguments, Most),
    Count =< Most.

add_arguments(Flat, Key, Count0, Count) :-
    flat_clauses(Flat, Key, Clauses),
    length(Clauses, Length),
    key_arity(Key, Arity),
    Count is Count0 + Length * Arity.

consequence(Prover, Values, Key, Success) :-
    prover_flat(Prover, Flat),
    flat_clauses(Flat, Key, Clauses),
    maplist(clause_success(Prover-Values), Clauses, Successes),
    pos(or(Successes), Success).

clause_success(Scope, Clause, Success) :-
    copy_term(Clause, clause(Args, Goals)),
    term_variables(Args-Goals, Variables),
    maplist(booleans, Variables, _),
    foldl(supports, Args, Supports, []),
    same_length(Supports, Head),
    maplist(equivalence, Head, Supports, Equivalences),
    foldl(formula(Scope), Goals, Formulas, []),
    append(Equivalences, Formulas, All),
    number_variables(All),
    pos_exists(and(All), Head, Success).

equivalence(Variable, Support, iff(and(Support), Variable)).

formula(Scope, Goal) -->
    (   { Goal = call(Key, Args, _) ; Goal = answer(Key, Args) }
    ->  { Scope = Prover-Values,
          (   get_assoc(Key, Values, Success)
          ->  true
          ;   rows_success(Prover, Key, Success)
          ),
          foldl(supports, Args, Supports, [])
        },
        [apply(Success, Supports)]
    ;   { Goal = unify(X, Y) }
    ->  { foldl(supports, [X,Y], [SpineX,RowsX,SpineY,RowsY], []) },
        [iff(and(SpineX), and(SpineY)), iff(and(RowsX), and(RowsY))]
    ;   { Goal = or(Left, Right) }
    ->  { foldl(formula(Scope), Left, Lefts, []),
          foldl(formula(Scope), Right, Rights, [])
        },
        [or([and(Lefts), and(Rights)])]
    ;   { Goal == fail }
    ->  [false]
    ;   { Goal = holds(Fact),
          fact_formula(Fact, Formula)
        }
    ->  [Formula]
    ;   []
    ).

fact_formula(list(X), and(Spine)) :-
    spine(X, Spine, []).
fact_formula((list(X) -> list(Y)), implies(If, Then)) :-
    fact_formula(list(X), If),
    fact_formula(list(Y), Then).
fact_formula(Fact, and(Rows)) :-
    member(Fact, [ground(X), atomic(X), number(X), integer(X), integers(X)]),
    rows(X, Rows, []).
