:- module(ti_refute_description,
          [ lemma_description/2         % +Lemma, -Description
          ]).
:- use_module(library(apply),
              [exclude/3, foldl/4, foldl/5, include/3, maplist/3, maplist/4,
               partition/4]).
:- use_module(library(lists),
              [append/2, append/3, last/2, member/2, nth0/3, select/3]).
:- use_module('../base/kernel', [poly_entails/2]).
:- use_module('../machine/linear_forms',
              [ form_difference/3, form_parts/3, form_scaled/3,
                form_substituted/4, parameter_form/4
              ]).
:- use_module(closure/lemma, [lemma_data/3]).
:- use_module(sets/call_sets, [counted_kind/3]).
:- use_module(sets/constraints, [polyhedron_constraints/3]).

/** <module> Lemmas as plain terms

lemma(Goal, Conditions, Outcomes) says that each call of Goal that meets
Conditions goes on for ever, or has one of the Outcomes:

  - answer(Bindings, Conditions), where Bindings is a list of Variable=Term
  - later(Bindings, Conditions), for the answers after that first one
  - fails(Conditions)
  - unknown(Conditions)
  - `other_answers`, which may come before any of those

docs/refutation.md has the table of conditions.
*/

%!  lemma_description(+Lemma, -Description) is det.

lemma_description(Lemma0, lemma(Goal, Conditions, Outcomes)) :-
    copy_term(Lemma0, Lemma),
    lemma_data(key, Lemma, Module:Written/_),
    lemma_data(set, Lemma, Set),
    Set = set(Args, Holes, Relation),
    ( compound(Written) -> arg(1, Written, Name) ; Name = Written ),
    Own =.. [Name|Args],
    ( Module == ti_models, stands_for(Own, Known) -> Goal = Known ; Goal = Own ),
    term_variables(Args, Variables),
    exclude(is_hole(Holes), Variables, Free),
    set_conditions(Set, known([], [], relation([], [])), Counters, Conditions),
    lemma_data(outcomes, Lemma, Found),
    Counters = Forms-Names,
    maplist(outcome(Free, known(Forms, Names, Relation)), Found, Described),
    (   lemma_data(strays, Lemma, true),
        Found \== []
    ->  Outcomes = [other_answers|Described]
    ;   Outcomes = Described
    ).

% The interpreter's own clauses for these go by other names.
stands_for(count_from(Low, X), between(Low, inf, X)).
stands_for(count_to(Low, High, X), between(Low, High, X)).
stands_for(numbers(Low, High, List), numlist(Low, High, List)).

is_hole(Holes, Variable) :-
    member(Hole-_, Holes),
    Hole == Variable,
    !.

outcome(Free, Known, Kind-Set, Outcome) :-
    set_conditions(Set, Known, _, Conditions),
    (   memberchk(Kind, [answer, later])
    ->  Set = set(Values, _, _),
        maplist(binding, Free, Values, Bindings),
        Outcome =.. [Kind, Bindings, Conditions]
    ;   Outcome =.. [Kind, Conditions]
    ).

binding(Variable, Value, Variable=Value).

% The Nth counter is the parameter N, and is shown as the Nth of Names. One that
% an equation gives is shown as a form in the others. What is Known of the call
% is not said again of an outcome.
set_conditions(set(_, Holes, relation(Classes, Poly)),
               known(Forms0, Names0, relation(Classes0, Poly0)), Forms-Names,
               Conditions) :-
    include(is_counted, Holes, Counted),
    maplist(counter_name, Counted, Own),
    append(Names0, Own, Names),
    length(Names0, First),
    foldl(new_form, Own, New, First, _),
    append(Forms0, New, Forms1),
    exclude(is_known(Poly0), Poly, News),
    foldl(eliminated(First), News, Forms1, Forms),
    append(Forms0, OwnForms, Forms),
    foldl(hole_conditions(Names), Holes, Kinds, OwnForms, []),
    polyhedron_constraints(News, Forms, Constraints),
    exclude(goes_without_saying(Counted, OwnForms), Constraints, Needed),
    maplist(comparison(Names), Needed, Comparisons),
    findall(N-Class,
            ( nth0(N, Classes, Class), \+ nth0(N, Classes0, Class) ),
            Numbered),
    foldl(congruence(Forms, Names), Numbered, Congruences, []),
    append([Comparisons, Congruences], Relations),
    append(Kinds, Typings),
    append(Typings, Relations, Conditions).

is_counted(_-Kind) :-
    \+ \+ counted_kind(Kind, _, _).

counter_name(Variable-Kind, Name) :-
    ( Kind == integer -> Name = Variable ; true ).

new_form(_, Form, N, Next) :-
    parameter_form(0, 1, N, Form),
    Next is N + 1.

is_known(Poly, Constraint) :-
    poly_entails(Poly, [Constraint]).

eliminated(First, Constraint, Forms0, Forms) :-
    (   polyhedron_constraints([Constraint], Forms0, [eq(Form)]),
        form_parts(Form, _, Terms),
        findall(N-F, ( member(N-F, Terms), N >= First, abs(F) =:= 1 ), Units),
        last(Units, Counter-Factor)
    ->  parameter_form(0, 1, Counter, Itself),
        form_scaled(Factor, Form, Zero),
        form_difference(Itself, Zero, Value),
        maplist(substituted(Counter, Value), Forms0, Forms)
    ;   Forms = Forms0
    ).

substituted(Counter, Value, Form0, Form) :-
    form_substituted(Form0, Counter, Value, Form).

hole_conditions(Names, Term-Kind, Conditions, Forms0, Forms) :-
    (   is_counted(Term-Kind)
    ->  Forms0 = [Form|Forms],
        form_expression(Names, Form, Count)
    ;   Forms = Forms0
    ),
    kind_conditions(Kind, Term, Count, Conditions).

kind_conditions(any, X, _, [any(X)]).
kind_conditions(ground, X, _, [ground(X)]).
kind_conditions(float(from(Low)), X, _, [float(X), X >= Low]) :- !.
kind_conditions(float(upto(High)), X, _, [float(X), X =< High]).
kind_conditions(integer, X, Value, [integer(X)|Equation]) :-
    ( Value == X -> Equation = [] ; Equation = [X =:= Value] ).
kind_conditions(expression, X, Value, [evaluates_to(X, Value)]).
kind_conditions(tower(Layer, Base), X, Count, [layers(X, Count, Layer, Base)]).
kind_conditions(typed(Type), X, Size, [sized(X, Type, Size)]).

goes_without_saying(_, _, Constraint) :-
    arg(1, Constraint, Form),
    integer(Form).
goes_without_saying(Counted, Forms, ge(Form)) :-
    Form = linear(0, [_-Factor]),
    Factor > 0,
    nth0(N, Forms, Form),
    nth0(N, Counted, _-Kind),
    \+ memberchk(Kind, [integer, expression]).

comparison(Names, Constraint, Comparison) :-
    Constraint =.. [Sign, Form],
    form_parts(Form, Constant, Terms),
    partition(is_rising, Terms, Rising, Falling),
    maplist(negated, Falling, Moved),
    Opposite is -Constant,
    (   Rising == []
    ->  sum_expression(Names, Moved, 0, Left),
        Right = Constant,
        memberchk(Sign-Operator, [eq-(=:=), ge-(=<)])
    ;   sum_expression(Names, Rising, 0, Left),
        sum_expression(Names, Moved, Opposite, Right),
        memberchk(Sign-Operator, [eq-(=:=), ge-(>=)])
    ),
    Comparison =.. [Operator, Left, Right].

is_rising(_-Factor) :-
    Factor > 0.

negated(N-Factor, N-Negated) :-
    Negated is -Factor.

congruence(Forms, Names, N-(Number-Modulus)) -->
    (   { Modulus > 1,
          parameter_form(0, 1, N, Form),
          nth0(N, Forms, Form)
        }
    ->  { nth0(N, Names, Name),
          Rest is Number mod Modulus
        },
        [Name mod Modulus =:= Rest]
    ;   []
    ).

form_expression(Names, Form, Expression) :-
    form_parts(Form, Constant, Terms),
    sum_expression(Names, Terms, Constant, Expression).

sum_expression(Names, Terms0, Constant, Expression) :-
    (   select(First, Terms0, Terms),
        is_rising(First)
    ->  product(Names, First, Start),
        foldl(added(Names), Terms, Start, Sum),
        (   Constant > 0
        ->  Expression = Sum+Constant
        ;   Constant < 0
        ->  Less is -Constant,
            Expression = Sum-Less
        ;   Expression = Sum
        )
    ;   foldl(added(Names), Terms0, Constant, Expression)
    ).

added(Names, Term, Sum0, Sum) :-
    product(Names, Term, Product),
    ( is_rising(Term) -> Sum = Sum0+Product ; Sum = Sum0-Product ).

product(Names, N-Factor, Product) :-
    nth0(N, Names, Name),
    Size is abs(Factor),
    ( Size =:= 1 -> Product = Name ; Product = Size*Name ).
