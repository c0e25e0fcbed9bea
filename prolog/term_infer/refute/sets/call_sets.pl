:- module(ti_call_sets,
          [ set_member/3,               % +Context, +Set, @Sample
            set_match/5,                % +Context, +Set, @Sample, -Counters, -Variables
            shape_match/6,              % +Context, +Terms, +Holes, @Sample,
                                        % -Counters, -Variables
            progressions_set/4,         % +Context, +Terms, +Holes, -Set
            counted_kind/3              % ?Kind, ?Counter, ?Counted
          ]).
:- use_module(library(apply), [foldl/4, foldl/5, maplist/2]).
:- use_module(library(lists), [append/3]).
:- use_module(library(pairs), [pairs_keys/2]).
:- use_module('../../machine/arithmetic', [integer_value/3]).
:- use_module('../../machine/floats', [ray_holds/2, ray_includes/2]).
:- use_module('../../machine/holes',
              [closed_term/1, free_variable/1, hole/2, layer_inside/3, term_form/2]).
:- use_module('../../machine/linear_forms', [form_sum/3]).
:- use_module(regular_types, [type_size/5]).
:- use_module(relations, [forms_relation/4, relation_holds/4]).

/** <module> Sets of calls, and of answers

set(Terms, Holes, Relation) holds what the list Terms becomes when its holes are
filled and its other variables are renamed. Holes is a list of Variable-Kind:

  | Kind               | filled with                             | counter    |
  |--------------------|-----------------------------------------|------------|
  | `any`, `ground`    | any term, any ground term               |            |
  | float(Ray)         | a float in the ray                      |            |
  | `integer`          | an integer                              | its value  |
  | `expression`       | a term that evaluates to an integer     | that value |
  | tower(Layer, Base) | Base inside some copies of Layer        | how many   |
  | typed(Type)        | a term of a type of regular_types.pl    | its size   |

The counters, in order, are in Relation. That of a set of answers has the
counters of the call before its own.

What is tested for membership is sample(Given, Terms, Constraints): Terms with
the holes of holes.pl, Constraints on their parameters, and for an answer the
forms Given of the call's counters.
*/

%!  counted_kind(?Kind, ?Counter, ?Counted) is semidet.
%
%   A hole of Kind has a counter. Counted is the kind with the form Counter.

counted_kind(integer, Form, integer(Form)).
counted_kind(expression, Form, expression(Form)).
counted_kind(tower(Layer, Base), Form, tower(Layer, Base, Form)).
counted_kind(typed(Type), Form, typed(Type, Form)).

%!  progressions_set(+Context, +Terms, +Holes, -Set) is det.
%
%   Holes have counted kinds, and Set is Terms for all values of their
%   parameters.

progressions_set(Context, Terms, Counted, set(Terms, Holes, Relation)) :-
    foldl(uncounted, Counted, Holes, Forms, []),
    forms_relation(Context, [], Forms, Relation).

uncounted(Variable-Counted, Variable-Kind) -->
    (   { counted_kind(Kind, Form, Counted) }
    ->  [Form]
    ;   { Kind = Counted }
    ).

%!  set_member(+Context, +Set, @Sample) is semidet.
%!  set_match(+Context, +Set, @Sample, -Counters, -Variables) is semidet.
%
%   Whatever its holes stand for, Sample is in Set. Counters are the forms of
%   its counters, and Variables its variables, in the order of Set.

set_member(Context, Set, Sample) :-
    \+ \+ set_match(Context, Set, Sample, _, _).

set_match(Context, set(Terms, Holes, Relation), Sample, Counters, Variables) :-
    shape_match(Context, Terms, Holes, Sample, Counters, Variables),
    Sample = sample(_, _, Constraints),
    relation_holds(Context, Constraints, Relation, Counters).

%!  shape_match(+Context, +Terms, +Holes, @Sample, -Counters, -Variables)
%!      is semidet.
%
%   As set_match/5, whatever the Counters are.

shape_match(Context, Terms0, Holes0, sample(Given, Actual, Constraints),
            Counters, Variables) :-
    copy_term(Terms0-Holes0, Terms-Holes),
    pairs_keys(Holes, Filled),
    term_variables(Filled-Terms, All),
    append(Filled, Variables, All),
    subsumes_term(Terms, Actual),
    Terms = Actual,
    maplist(free_variable, Variables),
    term_variables(Variables, Distinct),
    Distinct == Variables,
    foldl(fits(Context, Constraints), Holes, Own, []),
    append(Given, Own, Counters).

fits(Context, Constraints, Term-Kind) -->
    kind_fits(Kind, Term, Context, Constraints).

kind_fits(any, _, _, _) -->
    [].
kind_fits(ground, Term, _, _) -->
    { closed_term(Term) }.
kind_fits(float(Ray), Term, _, _) -->
    {   hole(Term, float(Part))
    ->  ray_includes(Ray, Part)
    ;   ray_holds(Ray, Term)
    }.
kind_fits(integer, Term, _, _) -->
    { term_form(Term, Form) },
    [Form].
kind_fits(expression, Term, Context, _) -->
    { integer_value(Context, Term, Form) },
    [Form].
kind_fits(tower(Layer, Base), Term, _, _) -->
    { height(Term, Layer, Base, Height) },
    [Height].
kind_fits(typed(Type), Term, Context, Constraints) -->
    { type_size(Context, Constraints, Type, Term, Size) },
    [Size].

height(Term, Layer, Base, Height) :-
    (   Term == Base
    ->  Height = 0
    ;   hole(Term, tower(Other, OtherBase, Form))
    ->  Other =@= Layer,
        OtherBase == Base,
        Height = Form
    ;   layer_inside(Layer, Term, Inside),
        height(Inside, Layer, Base, Lower),
        form_sum(Lower, 1, Height)
    ).
