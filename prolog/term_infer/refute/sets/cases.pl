:- module(ti_refute_cases,
          [ set_case/6,                 % +Context, +Set, +Level, +Given,
                                        % +Constraints, -Case
            case_sample/2,              % +Case, -Sample
            case_part/3,                % +Split, +Case, -Part
            split_level/2               % +Split, -Level
          ]).
:- use_module(library(apply), [exclude/3, foldl/4, foldl/5, maplist/2, maplist/3]).
:- use_module(library(lists), [append/3, member/2, select/3]).
:- use_module('../../machine/holes', [make_hole/2]).
:- use_module('../../machine/linear_forms',
              [ form_difference/3, form_substituted/4, form_sum/3,
                parameter_form/4
              ]).
:- use_module(call_sets, [counted_kind/3]).
:- use_module(constraints, [evident/1]).
:- use_module(regular_types, [only_term/2, recursive_type/1, type_kind/2]).
:- use_module(relations, [relation_forms/8]).

/** <module> A set, split into cases

A case is a part of a set, in a form that the interpreter can run:
case(Terms, Holes, Counters, Constraints, Next). Holes are Variable-Kind with
the kinds of holes.pl. Counters are the forms of the counters of the set, and
Constraints what else is known of their parameters. Next is the first number
that names no parameter and no hole.

The cases of one run are at different *levels*: 0 for the call that it begins
with, and N for the answer of the Nth lemma that it uses. A number tells its
level, so a split goes to the case that it is about.
*/

level_width(0x100000).

%!  split_level(+Split, -Level) is semidet.
%
%   Split is about the case at Level, and no other.

split_level(Split, Level) :-
    level_width(Width),
    arg(1, Split, Number),
    integer(Number),
    Level is Number // Width,
    \+ ( Split = order(_, Other), Other // Width =\= Level ).

%!  set_case(+Context, +Set, +Level, +Given, +Constraints, -Case) is semidet.
%
%   Case is all of Set. For answers, it is those to a call with the counters
%   Given, of which Constraints hold. Fails if there are none.

set_case(Context, Set, Level, Given, Constraints,
         case(Terms, Holes, Counters, Added, Next)) :-
    copy_term(Set, set(Terms, Kinds, Relation)),
    level_width(Width),
    First is Level * Width,
    relation_forms(Context, Relation, Constraints, Given, Counters, Added, First,
                   Next0),
    append(Given, Own, Counters),
    foldl(counted_hole, Kinds, Holes, Own-Next0, []-Next).

counted_hole(Variable-Kind0, Variable-Kind, Forms0-Name, Forms-Next) :-
    Next is Name + 1,
    (   counted_kind(Kind0, Form, Counted)
    ->  Forms0 = [Form|Forms],
        (   Counted = typed(Type, Form)
        ->  Kind = typed(Type, Form, Name)
        ;   Kind = Counted
        )
    ;   Kind-Forms = Kind0-Forms0
    ).

%!  case_sample(+Case, -Sample) is semidet.
%
%   Sample, with new holes, stands for each member of Case. Its Given are the
%   counters. Fails if Case asks for a tower of negative height.

case_sample(Case, sample(Counters, Terms, Constraints)) :-
    copy_term(Case, case(Terms, Holes, Counters, Constraints, _)),
    maplist(filled, Holes).

filled(Variable-Kind) :-
    \+ ( Kind = tower(_, _, Height), integer(Height), Height < 0 ),
    make_hole(Kind, Variable).

%!  case_part(+Split, +Case, -Part) is nondet.
%
%   Each member of Case is in some Part. Split is as in decide/2.

case_part(zero_or_more(P), Case, Part) :-
    ( Value = 0 ; parameter_form(1, 1, P, Value) ),
    substituted(P, Value, Case, Part).
case_part(at_least(P, Turn), Case, Part) :-
    (   parameter_form(Turn, 1, P, Value),
        substituted(P, Value, Case, Part)
    ;   Last is Turn - 1,
        parameter_form(Last, -1, P, Value),
        substituted(P, Value, Case, case(Terms, Holes, Counters, Others, Next)),
        Part = case(Terms, Holes, Counters, [ge(Value)|Others], Next)
    ).
case_part(rests(P, Divisor), Case, Part) :-
    Last is Divisor - 1,
    between(0, Last, Rest),
    parameter_form(Rest, Divisor, P, Value),
    substituted(P, Value, Case, Part).
case_part(order(P, Q), Case, Part) :-
    member(Larger-Smaller-Gap, [P-Q-0, Q-P-1]),
    parameter_form(Gap, 1, Larger, Excess),
    parameter_form(0, 1, Smaller, Least),
    form_sum(Least, Excess, Value),
    substituted(Larger, Value, Case, Part).
case_part(alternatives(Name), Case, case(Terms, Holes, Counters, Constraints,
                                         Next)) :-
    copy_term(Case, case(Terms, Holes0, Counters, Constraints0, Next0)),
    once(select(Term-typed(Type, Size, Name), Holes0, Holes1)),
    member(Alternative, Type),
    alternative(Alternative, Type, Size, Term, parts(Holes1, Constraints0, Next0),
                parts(Holes, Constraints1, Next)),
    exclude(evident, Constraints1, Constraints).

substituted(P, Value, case(Terms, Holes0, Counters0, Constraints0, Next),
            case(Terms, Holes, Counters, Constraints, Next)) :-
    maplist(hole_substituted(P, Value), Holes0, Holes),
    maplist(form_with(P, Value), Counters0, Counters),
    maplist(constraint_substituted(P, Value), Constraints0, Constraints1),
    exclude(evident, Constraints1, Constraints).

form_with(P, Value, Form0, Form) :-
    form_substituted(Form0, P, Value, Form).

hole_substituted(P, Value, Variable-Kind0, Variable-Kind) :-
    (   Kind0 = typed(Type, Form0, Name)
    ->  form_with(P, Value, Form0, Form),
        Kind = typed(Type, Form, Name)
    ;   counted_kind(Plain, Form0, Kind0)
    ->  form_with(P, Value, Form0, Form),
        counted_kind(Plain, Form, Kind)
    ;   Kind = Kind0
    ).

constraint_substituted(P, Value, Constraint0, Constraint) :-
    Constraint0 =.. [Sign, Form0],
    form_with(P, Value, Form0, Form),
    Constraint =.. [Sign, Form].

% The rest builds a term of a type, with new holes for what is left open. It
% threads parts(Holes, Constraints, Next).
alternative(constant(Term), _, Size, Term) -->
    constraint(eq(Size)).
alternative(integers(Low, High), _, Size, Term) -->
    constraint(eq(Size)),
    integer_between(Low, High, Form),
    new_hole(integer(Form), Term).
alternative(compound(Name, Types), Whole, Size, Term) -->
    (   { memberchk(self, Types) }
    ->  { form_sum(Size, -1, Below) },
        arguments(Types, Whole, Below, Args)
    ;   constraint(eq(Size)),
        foldl(some_term, Types, Args)
    ),
    { compound_name_arguments(Term, Name, Args) }.

arguments([], _, _, []) -->
    [].
arguments([Type|Types], Whole, Size, [Arg|Args]) -->
    (   { Type \== self }
    ->  some_term(Type, Arg),
        { Left = Size }
    ;   (   { memberchk(self, Types) }
        ->  parameter(0, 1, Own)
        ;   { Own = Size }
        ),
        sized_term(Whole, Own, Arg),
        { form_difference(Size, Own, Left) }
    ),
    arguments(Types, Whole, Left, Args).

some_term(Type, Term) -->
    (   { Type == ground }
    ->  new_hole(ground, Term)
    ;   { only_term(Type, Term) }
    ->  []
    ;   { recursive_type(Type) }
    ->  parameter(0, 1, Size),
        sized_term(Type, Size, Term)
    ;   { Type = [Alternative] }
    ->  alternative(Alternative, Type, 0, Term)
    ;   sized_term(Type, 0, Term)
    ).

sized_term(Type, Size, Term) -->
    constraint(ge(Size)),
    (   { type_kind(Type, tower(Layer, Base)) }
    ->  new_hole(tower(Layer, Base, Size), Term)
    ;   new_number(Name),
        new_hole(typed(Type, Size, Name), Term)
    ).

integer_between(Low, High, Form) -->
    (   { Low == High }
    ->  { Form = Low }
    ;   { integer(Low) }
    ->  parameter(Low, 1, Form),
        (   { integer(High) }
        ->  { form_difference(High, Form, Room) },
            constraint(ge(Room))
        ;   []
        )
    ;   { integer(High) }
    ->  parameter(High, -1, Form)
    ;   parameter(0, 1, Up),
        parameter(0, -1, Down),
        { form_sum(Up, Down, Form) }
    ).

parameter(Start, Stride, Form) -->
    new_number(P),
    { parameter_form(Start, Stride, P, Form) }.

new_number(Number, parts(Holes, Constraints, Number),
           parts(Holes, Constraints, Next)) :-
    Next is Number + 1.

new_hole(Kind, Term, parts(Holes, Constraints, Next),
         parts([Term-Kind|Holes], Constraints, Next)).

constraint(Constraint, parts(Holes, Constraints, Next),
           parts(Holes, [Constraint|Constraints], Next)).
