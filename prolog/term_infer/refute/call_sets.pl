:- module(ti_call_sets,
          [ family_instance/3,          % +Family, -Args, -Shared
            family_member/3,            % +Context, +Family, @Args
            family_cases/3              % +Split, +Family, -Cases
          ]).
:- use_module(library(apply), [exclude/3, foldl/4, maplist/2, maplist/3]).
:- use_module(library(lists), [member/2]).
:- use_module(library(pairs), [pairs_keys/2]).
:- use_module('../machine/arithmetic', [integer_value/3]).
:- use_module('../machine/floats', [ray_holds/2, ray_includes/2]).
:- use_module('../machine/holes',
              [ free_variable/1, has_open_holes/1, hole/2, layer_inside/3,
                make_hole/2, term_form/2
              ]).
:- use_module('../machine/linear_forms',
              [ form_difference/3, form_divided/4, form_least/2,
                form_substituted/4, form_sum/3, parameter_form/4
              ]).

/** <module> Families of calls

family(Args, Holes) is a set of argument lists. Holes is a list of
Variable-Kind, with the kinds of holes.pl and `integer`, for any integer. The
set holds what Args becomes when parameters are given values, holes are filled
and the other variables are renamed. Each form has at most one parameter,
which is an integer.
*/

%!  family_instance(+Family, -Args, -Shared) is det.
%
%   Args stands for every member of Family. Shared are the variables that
%   its holes may hold.

family_instance(Family, Args, Shared) :-
    copy_term(Family, family(Args, Holes)),
    foldl(fill, Holes, 0, _),
    (   has_open_holes(Args)
    ->  term_variables(Args, Variables),
        exclude(attvar, Variables, Shared)
    ;   Shared = []
    ).

fill(Variable-Kind, N0, N) :-
    N is N0 + 1,
    (   Kind == integer
    ->  parameter_form(0, 1, up(N), Up),
        parameter_form(0, -1, down(N), Down),
        form_sum(Up, Down, Form),
        make_hole(integer(Form), Variable)
    ;   make_hole(Kind, Variable)
    ).

%!  family_member(+Context, +Family, @Args) is semidet.
%
%   Whatever the holes of Args stand for, Args is a member of Family.

family_member(Context, Family, Args) :-
    \+ \+ ( copy_term(Family, family(Pattern, Holes)),
            pairs_keys(Holes, Filled),
            term_variables(Filled-Pattern, Variables),
            others(Filled, Variables, Plain),
            subsumes_term(Pattern, Args),
            Pattern = Args,
            maplist(free_variable, Plain),
            term_variables(Plain, Distinct),
            Distinct == Plain,
            foldl(fits(Context), Holes, [], _)
          ).

others([], Plain, Plain).
others([_|Filled], [_|Variables], Plain) :-
    others(Filled, Variables, Plain).

fits(Context, Term-Kind) -->
    (   { Kind = expression(Form) }
    ->  { integer_value(Context, Term, Actual) },
        form_fits(Form, Actual)
    ;   kind_fits(Kind, Term)
    ).

kind_fits(any, _) -->
    [].
kind_fits(ground, Term, Values, Values) :-
    term_variables(Term, Variables),
    \+ ( member(V, Variables), free_variable(V) ),
    \+ has_open_holes(Term).
kind_fits(integer, Term, Values, Values) :-
    term_form(Term, _).
kind_fits(integer(Form), Term) -->
    { term_form(Term, Actual) },
    form_fits(Form, Actual).
kind_fits(float(Ray), Term, Values, Values) :-
    (   hole(Term, float(Part))
    ->  ray_includes(Ray, Part)
    ;   ray_holds(Ray, Term)
    ).
kind_fits(tower(Layer, Base, Form), Term) -->
    { height(Term, Layer, Base, Actual) },
    form_fits(Form, Actual).

% Some natural value of the parameter, the same everywhere, gives Actual.
form_fits(Form, Actual, Values, Values) :-
    integer(Form),
    Form == Actual.
form_fits(linear(Start, [Parameter-Stride]), Actual, Values0, Values) :-
    form_difference(Actual, Start, Distance),
    form_divided(Distance, Stride, Value, 0),
    form_least(Value, Least),
    Least >= 0,
    (   memberchk(Parameter-Known, Values0)
    ->  Known == Value,
        Values = Values0
    ;   Values = [Parameter-Value|Values0]
    ).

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

%!  family_cases(+Split, +Family, -Cases) is det.
%
%   Cases are families whose union is Family.

family_cases(zero_or_more(Parameter), Family, Cases) :-
    parameter_form(1, 1, Parameter, More),
    maplist(family_case(Family, Parameter), [0, More], Cases).
family_cases(rests(Parameter, Divisor), Family, Cases) :-
    Last is Divisor - 1,
    findall(Value,
            ( between(0, Last, Rest),
              parameter_form(Rest, Divisor, Parameter, Value)
            ),
            Values),
    maplist(family_case(Family, Parameter), Values, Cases).

family_case(family(Args, Holes0), Parameter, Value, family(Args, Holes)) :-
    maplist(hole_case(Parameter, Value), Holes0, Holes).

hole_case(Parameter, Value, Variable-Kind0, Variable-Kind) :-
    (   kind_form(Kind0, Form0, Kind, Form)
    ->  form_substituted(Form0, Parameter, Value, Form)
    ;   Kind = Kind0
    ).

kind_form(integer(Old), Old, integer(New), New).
kind_form(expression(Old), Old, expression(New), New).
kind_form(tower(Layer, Base, Old), Old, tower(Layer, Base, New), New).
