:- module(ti_abstract,
          [ abstract_clause/4,          % +Norm, +Key, +Clause, -Abstract
            number_variables/1          % !Term
          ]).
:- use_module(library(apply), [foldl/4, foldl/5, maplist/3, maplist/4]).
:- use_module(library(lists), [append/3]).
:- use_module(arithmetic, [term_value//3]).
:- use_module(linear_expressions, [constraint/2]).
:- use_module(norms,
              [ argument_views/3, norm_ignores_cells/1, norm_ignores_constants/1,
                norm_sees_everything/1, term_measure/4, variable_views/3
              ]).

/** <module> Flat clauses seen through a norm

An abstract clause is clause(Exprs, Goals), with linear expressions in place of
terms. Its goals are call/3, answer/2, or/2, `fail` and collects/3 as in a flat
clause, the kernel's constraints eq/1 and ge/1, and

  - same(Expr, Expr)
    The two have one size, and one is rigid just when the other is.
  - rigid(Formula), requires(Formula)
    A Pos formula that holds afterwards, or that must hold before.

Besides those of norms.pl there is the norm `value`, for sizes only.
*/

%!  abstract_clause(+Norm, +Key, +Clause, -Abstract) is det.
%
%   Abstract shares no variable with Clause.

abstract_clause(Norm, Key, Clause, clause(Exprs, Goals)) :-
    copy_term(Clause, clause(Args, Body)),
    (   Norm = typed(_, _)
    ->  % A first pass gives each variable the views that later goals need.
        clause(Norm, Key, Args, Body, _, _, [])
    ;   true
    ),
    clause(Norm, Key, Args, Body, Exprs, Goals, []).

clause(Norm, Key, Args, Body, Exprs) -->
    arguments(Norm, Key, Args, Exprs),
    goals(Body, Norm).

arguments(value, _, Args, Exprs) -->
    !,
    foldl(passed, Args, Exprs).
arguments(Norm, Key, Args, Exprs) -->
    {   Norm = typed(_, _)
    ->  argument_views(Norm, Key, Views),
        maplist(term_measure(Norm), Views, Args, Exprs)
    ;   whole_measures(Args, Norm, Exprs)
    }.

whole_measures([], _, []).
whole_measures([Arg|Args], Norm, [Expr|Exprs]) :-
    term_measure(Norm, whole, Arg, Expr),
    whole_measures(Args, Norm, Exprs).

passed(Term, Expr) --> term_value(Term, passed, Expr).

goals([], _) --> [].
goals([Goal|Goals], Norm) --> goal(Goal, Norm), goals(Goals, Norm).

goal(fail, _) --> [fail].
goal(call(Key, Args, Site), Norm) -->
    arguments(Norm, Key, Args, Exprs),
    [call(Key, Exprs, Site)].
goal(answer(Key, Args), Norm) -->
    arguments(Norm, Key, Args, Exprs),
    [answer(Key, Exprs)].
goal(or(A, B), Norm) -->
    { goals(A, Norm, Left, []),
      goals(B, Norm, Right, [])
    },
    [or(Left, Right)].
goal(unify(X, Y), Norm) -->
    (   { Norm == value }
    ->  passed(X, A), passed(Y, B), [same(A, B)]
    ;   { variable_views(Norm, X, Own),
          (   var(Y)
          ->  variable_views(Norm, Y, Other),
              append(Own, Other, Both),
              sort(Both, Views)
          ;   Views = Own
          )
        },
        foldl(same(Norm, X, Y), Views)
    ).
goal(requires(Condition), Norm) -->
    (   { Condition == true }
    ->  []
    ;   { evidence(Condition, Norm, Formula) },
        [requires(Formula)]
    ).
goal(holds(Fact), Norm) -->
    fact(Fact, Norm).
goal(collects(Template, Body, List), Norm) -->
    (   { Norm == value ; Norm = typed(_, _) }
    ->  []
    ;   { term_measure(Norm, whole, [Template], Element),
          term_measure(Norm, whole, List, Expr),
          goals(Body, Norm, Goals, [])
        },
        [collects(Element, Goals, Expr)]
    ).

same(Norm, X, Y, View) -->
    { term_measure(Norm, View, X, A),
      term_measure(Norm, View, Y, B)
    },
    [same(A, B)].

%   evidence(+Condition, +Norm, -Formula): Formula implies Condition.

evidence(true, _, true).
evidence(false, _, false).
evidence((A, B), Norm, and([F, G])) :-
    evidence(A, Norm, F),
    evidence(B, Norm, G).
evidence((A ; B), Norm, or([F, G])) :-
    evidence(A, Norm, F),
    evidence(B, Norm, G).
evidence(ground(X), Norm, Formula) :-
    (   ( Norm == integers ; norm_sees_everything(Norm) )
    ->  term_variables(X, Variables),
        Formula = and(Variables)
    ;   Formula = false
    ).
evidence(list(X), Norm, Formula) :-
    (   Norm == list_length
    ->  rigid(X, Norm, Formula)
    ;   evidence(ground(X), Norm, Formula)
    ).
evidence(integer(_), _, false).
evidence(implies(A, B), Norm, implies(F, G)) :-
    evidence(A, Norm, F),
    evidence(B, Norm, G).
evidence(rigid(X), Norm, Formula) :-
    rigid(X, Norm, Formula).

%   consequence(+Fact, +Norm, -Formula): Fact implies Formula.

consequence((A, B), Norm, and([F, G])) :-
    consequence(A, Norm, F),
    consequence(B, Norm, G).
consequence(ground(X), Norm, Formula) :-
    (   Norm == integers
    ->  Formula = true
    ;   term_variables(X, Variables),
        rigid_variables(Variables, Norm, Formula)
    ).
consequence(list(X), Norm, Formula) :-
    (   Norm == list_length
    ->  rigid(X, Norm, Formula)
    ;   Formula = true
    ).

rigid(Term, Norm, and(Variables)) :-
    term_measure(Norm, whole, Term, Expr),
    term_variables(Expr, Variables).

rigid_variables(Variables, Norm, and(Numbers)) :-
    (   ( Norm == term_size ; Norm == list_length )
    ->  Exprs = Variables
    ;   maplist(measures(Norm), Variables, Exprs)
    ),
    term_variables(Exprs, Numbers).

measures(Norm, Variable, Exprs) :-
    variable_views(Norm, Variable, Views),
    maplist(measure(Norm, Variable), Views, Exprs).

measure(Norm, Term, View, Expr) :-
    term_measure(Norm, View, Term, Expr).

% Of a fact, each norm keeps the part that it can express.
fact(Fact, Norm) -->
    (   { Norm == value }
    ->  value_fact(Fact)
    ;   rigidity_fact(Fact, Norm)
    ->  []
    ;   size_fact(Fact, Norm)
    ).

value_fact(Fact) -->
    (   { Fact = evaluates(X, Expression) }
    ->  passed(X, A),
        term_value(Expression, evaluated, B),
        [same(A, B)]
    ;   { Fact = either(As, Bs) }
    ->  { foldl(value_fact, As, Left, []),
          foldl(value_fact, Bs, Right, [])
        },
        [or(Left, Right)]
    ;   size_fact(Fact, value)
    ).

rigidity_fact(ground(X), Norm) --> implied(ground(X), Norm).
rigidity_fact(list(X), Norm) --> implied(list(X), Norm).
rigidity_fact(atomic(X), Norm) --> constant(X, Norm).
rigidity_fact(number(X), Norm) --> constant(X, Norm).
rigidity_fact(integer(X), Norm) -->
    constant(X, Norm),
    rigidity_fact(integers(X), Norm).
rigidity_fact(integers(X), Norm) -->
    { term_variables(X, Variables),
      rigid_variables(Variables, Norm, Formula)
    },
    [rigid(Formula)].
rigidity_fact(parts(X, Sources), Norm) -->
    (   { Norm == integers }
    ->  { rigid(Sources, Norm, If),
          rigid(X, Norm, Then)
        },
        [rigid(implies(If, Then))]
    ;   rigidity_fact((ground(Sources) -> ground(X)), Norm)
    ).
rigidity_fact(computes(X, Expression), integers) -->
    rigidity_fact(parts(X, [Expression]), integers).
rigidity_fact((P -> Q), Norm) -->
    { evidence(P, Norm, If),
      consequence(Q, Norm, Then)
    },
    [rigid(implies(If, Then))].

implied(Fact, Norm) -->
    { consequence(Fact, Norm, Formula) },
    [rigid(Formula)].

constant(X, Norm) -->
    implied(ground(X), Norm),
    (   { var(X), norm_ignores_constants(Norm) }
    ->  { measures(Norm, X, Exprs) },
        foldl(zero, Exprs)
    ;   []
    ).

zero(Expr) --> [eq(Expr)].

size_fact(Fact, Norm) -->
    (   { Fact =.. [Op, L0, R0],
          memberchk(Op, [=:=, =<, >=, <, >])
        },
        sum(L0, Norm, L),
        sum(R0, Norm, R)
    ->  { Comparison =.. [Op, L, R],
          constraint(Comparison, Constraint)
        },
        [Constraint]
    ;   []
    ).

sum(N, _, N) --> { integer(N) }.
sum(A0 + B0, Norm, A + B) --> sum(A0, Norm, A), sum(B0, Norm, B).
sum(A0 - B0, Norm, A - B) --> sum(A0, Norm, A), sum(B0, Norm, B).
sum(-A0, Norm, -A) --> sum(A0, Norm, A).
sum(K * A0, Norm, K * A) --> { integer(K) }, sum(A0, Norm, A).
sum(value(X), value, Expr) --> term_value(X, evaluated, Expr).
sum(length(X), list_length, Expr) --> { measure(list_length, X, whole, Expr) }.
sum(chars(X), text_length, Expr) --> { measure(text_length, X, whole, Expr) }.
sum(elements(X), Norm, Expr) -->
    { norm_ignores_cells(Norm), measure(Norm, X, whole, Expr) }.
sum(size(X), term_size, Expr) --> { measure(term_size, X, whole, Expr) }.
sum(size(X), typed(S, R), Expr) --> { measure(typed(S, R), X, size, Expr) }.
sum(items(X), typed(S, R), Expr) --> { measure(typed(S, R), X, items, Expr) }.

%!  number_variables(!Term) is det.
%
%   Bind the variables of Term to 0, 1, ... in order of appearance.

number_variables(Term) :-
    term_variables(Term, Variables),
    number_from(Variables, 0).

number_from([], _).
number_from([I|Variables], I) :-
    J is I + 1,
    number_from(Variables, J).
