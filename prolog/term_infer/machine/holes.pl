:- module(ti_holes,
          [ hole/2,                     % @Term, -Kind
            make_hole/2,                % +Kind, -Term
            free_variable/1,            % @Term
            has_holes/1,                % @Term
            has_open_holes/1,           % @Term
            closed_term/1,              % @Term
            term_form/2,                % @Term, -Form
            form_term/2,                % +Form, -Term
            list_hole/3,                % @Term, -Element, -Length
            sorted_hole/4,              % +Name, @List, +Parameter, -Sorted
            layer_inside/3,             % +Layer, @Term, -Inside
            expose/1,                   % ?Term
            exact_unify/2,              % ?X, ?Y
            exact_identical/2,          % @X, @Y
            form_is_zero/1,             % +Form
            undecided/0,
            undecided_sign/2,           % +Form, +Otherwise
            undecided_rest/2,           % +Form, +Divisor
            decide/2                    % :Goal, -Outcome
          ]).
:- use_module(library(apply), [include/3, maplist/2, maplist/3, maplist/4]).
:- use_module(library(lists), [member/2]).
:- use_module(floats, [ray_holds/2]).
:- use_module(linear_forms,
              [ form_difference/3, form_least/2, form_nonzero/1,
                form_parameter/3, form_sum/3, parameter_form/4
              ]).

:- meta_predicate
    decide(0, -).

/** <module> Terms with holes

A hole stands for a part of a term that is fixed but not known, so that one
run stands for many. It is an attributed variable, of one of these kinds:

  - any
    Any term. It may hold variables of the call that the run began with, and
    others that dif/2 constrains.
  - ground
    Any ground term.
  - integer(Form)
    The value of a linear form.
  - expression(Form)
    A ground term that evaluates to the value of a linear form.
  - float(Ray)
    A float in a ray of floats.pl.
  - tower(X^Layer, Base, Form)
    The ground term Base inside Form copies of Layer: with `X^s(X)`, a Peano
    number. X may occur in Layer several times.
  - typed(Type, Form, Name)
    A ground term of a regular type, whose size is Form. The type is a list of
    alternatives, which only a split of the hole Name tells apart.

An operation on such terms succeeds or fails only if it does so whatever the
holes stand for. Otherwise it is *undecided*, and says which split of a
parameter into cases would help, if any.
*/

% Holes are bound in this file alone, once their attribute is gone.
attr_unify_hook(_, _) :-
    fail.

%!  hole(@Term, -Kind) is semidet.

hole(Term, Kind) :-
    get_attr(Term, ti_holes, Kind).

%!  make_hole(+Kind, -Term) is det.
%
%   Term is a new hole of Kind, or the only term of that Kind.

make_hole(integer(Form), Term) :-
    integer(Form),
    !,
    Term = Form.
make_hole(tower(Layer, Base, Height), Term) :-
    integer(Height),
    !,
    (   Height =:= 0
    ->  Term = Base
    ;   peeled(Layer, Base, Height, Term)
    ).
make_hole(Kind, Term) :-
    put_attr(Term, ti_holes, Kind).

peeled(Layer, Base, Height, Term) :-
    form_sum(Height, -1, Lower),
    make_hole(tower(Layer, Base, Lower), Inside),
    copy_term(Layer, Inside^Term).

%!  free_variable(@Term) is semidet.
%
%   Term is a variable of the program, not a hole. In a run it may be
%   constrained.

free_variable(Term) :-
    var(Term),
    \+ get_attr(Term, ti_holes, _).

%!  has_holes(@Term) is semidet.

has_holes(Term) :-
    term_attvars(Term, Attributed),
    member(Hole, Attributed),
    hole(Hole, _),
    !.

%!  has_open_holes(@Term) is semidet.
%
%   Term has a hole that may stand for a term with variables.

has_open_holes(Term) :-
    term_attvars(Term, Holes),
    member(Hole, Holes),
    hole(Hole, any),
    !.

%!  closed_term(@Term) is semidet.
%
%   Term is ground, whatever its holes stand for.

closed_term(Term) :-
    term_variables(Term, Variables),
    \+ ( member(Variable, Variables), free_variable(Variable) ),
    \+ has_open_holes(Term).

%!  term_form(@Term, -Form) is semidet.
%!  form_term(+Form, -Term) is det.
%
%   Term is an integer whose value is Form.

term_form(Term, Form) :-
    (   integer(Term)
    ->  Form = Term
    ;   hole(Term, integer(Form))
    ).

form_term(Form, Term) :-
    make_hole(integer(Form), Term).

%!  list_hole(@Term, -Element, -Length) is semidet.
%
%   Term is a hole for a closed list, and the form Length is its length.
%   Element is `integer` if all its elements are, and otherwise `any`.

list_hole(Term, Element, Length) :-
    hole(Term, Kind),
    (   Kind = tower(Inside^[Item|Tail], [], Length)
    ->  Tail == Inside,
        ground(Item),
        ( integer(Item) -> Element = integer ; Element = any )
    ;   Kind = typed([constant([]), compound('[|]', [Type, self])], Length, _),
        Type \== self,
        ( Type = [integers(_, _)] -> Element = integer ; Element = any )
    ).

%!  sorted_hole(+Name, @List, +Parameter, -Sorted) is semidet.
%
%   List is a closed list of ground terms. The new hole Sorted covers what
%   `msort` or `sort` makes of it. Parameter must be new.

sorted_hole(Name, List, Parameter, Sorted) :-
    closed_term(List),
    list_summary(List, Element, Length),
    (   Name == msort
    ->  Size = Length
    ;   Name == sort,
        ( form_least(Length, Least), Least > 0 -> Fewest = 1 ; Fewest = 0 ),
        parameter_form(Fewest, 1, Parameter, Size)
    ),
    ( Element == integer -> Type = [integers(-inf, inf)] ; Type = ground ),
    make_hole(typed([constant([]), compound('[|]', [Type, self])], Size, none),
              Sorted).

list_summary(List, Element, Length) :-
    (   var(List)
    ->  list_hole(List, Element, Length)
    ;   List == []
    ->  Element-Length = integer-0
    ;   List = [Item|Tail],
        list_summary(Tail, Others, Shorter),
        ( term_form(Item, _) -> Element = Others ; Element = any ),
        form_sum(Shorter, 1, Length)
    ).

%!  layer_inside(+Layer, @Term, -Inside) is semidet.
%
%   Term is one Layer around Inside.

layer_inside(Layer, Term, Inside) :-
    compound(Term),
    copy_term(Layer, Inside0^Pattern),
    subsumes_term(Pattern, Term),
    Pattern = Term,
    Inside = Inside0.

%!  expose(?Term) is det.
%
%   Makes the top of Term known: afterwards it is no hole, or an integer.

expose(Term) :-
    (   hole(Term, Kind)
    ->  expose(Kind, Term)
    ;   true
    ).

expose(any, _) :-
    undecided.
expose(ground, _) :-
    undecided.
expose(expression(_), _) :-
    undecided.
expose(float(_), _) :-
    undecided.
expose(integer(_), _).
expose(typed(_, Size, Name), _) :-
    (   ( Size == 0 ; form_nonzero(Size) )
    ->  throw(ti_refute(undecided(alternatives(Name))))
    ;   undecided_sign(Size, alternatives(Name))
    ).
expose(tower(Layer, Base, Height), Term) :-
    (   form_least(Height, Least),
        Least > 0
    ->  del_attr(Term, ti_holes),
        peeled(Layer, Base, Height, Term)
    ;   undecided_sign(Height, none)
    ).

%!  exact_unify(?X, ?Y) is semidet.
%
%   Unifies X and Y. Undecided where Prolog would build a cyclic term.

exact_unify(X, Y) :-
    (   term_attvars(X-Y, [])
    ->  acyclic_unify(X, Y)
    ;   unifiable(X, Y, Equations),
        (   \+ has_holes(Equations)
        ->  constrained_unify(Equations)
        ;   term_attvars(Equations, Attributed),
            maplist(hole, Attributed, _)
        ->  solve(Equations)
        ;   undecided
        )
    ).

% All is bound before any constraint wakes. Waking one of library(clpfd) on
% what is no integer raises an error.
constrained_unify(Equations) :-
    maplist(sides, Equations, Xs, Ys),
    \+ \+ ( copy_term_nat(Xs-Ys, Left-Right), acyclic_unify(Left, Right) ),
    catch(Xs = Ys, error(type_error(_, _), _), undecided).

sides(X=Y, X, Y).

acyclic_unify(X, Y) :-
    (   unify_with_occurs_check(X, Y)
    ->  true
    ;   unifiable(X, Y, _),
        throw(ti_refute(undecided(cyclic)))
    ).

% The equations have the same solutions as the unification. One that fails
% settles the matter even if another is undecided, so they are all asked
% first. Exposing a hole leads to more equations, but only down to the depth
% of the other side, which is finite if the equations have no cycle.
solve(Equations) :-
    (   member(X=Y, Equations),
        clash(X, Y)
    ->  fail
    ;   copy_term_nat(Equations, Plain),
        \+ maplist(finite_equation, Plain)
    ->  undecided
    ;   maplist(equation, Equations)
    ).

finite_equation(X=Y) :-
    unify_with_occurs_check(X, Y).

clash(X, Y) :-
    hole(X, integer(Form)),
    nonvar(Y),
    (   integer(Y)
    ->  form_difference(Form, Y, Difference),
        form_nonzero(Difference)
    ;   true
    ).
clash(X, Y) :-
    hole(X, float(Ray)),
    nonvar(Y),
    \+ ray_holds(Ray, Y).

equation(X=Y) :-
    (   X == Y
    ->  true
    ;   ( free_variable(X) ; free_variable(Y) )
    ->  acyclic_unify(X, Y)
    ;   nonvar(X), nonvar(Y)
    ->  exact_unify(X, Y)
    ;   hole(X, tower(Layer, Base, Height)),
        hole(Y, tower(OtherLayer, OtherBase, OtherHeight))
    ->  ( Layer-Base =@= OtherLayer-OtherBase -> true ; undecided ),
        form_difference(Height, OtherHeight, Difference),
        form_is_zero(Difference)
    ;   hole(X, typed(Type, _, _)),
        hole(Y, typed(_, _, _)),
        memberchk(compound(_, _), Type)
    ->  undecided
    ;   expose(X),
        expose(Y),
        exposed_equation(X, Y)
    ).

exposed_equation(X, Y) :-
    (   nonvar(X), nonvar(Y)
    ->  exact_unify(X, Y)
    ;   term_form(X, FormX),
        term_form(Y, FormY),
        form_difference(FormX, FormY, Difference),
        form_is_zero(Difference)
    ).

%!  exact_identical(@X, @Y) is semidet.
%
%   X == Y.

exact_identical(X, Y) :-
    (   X == Y
    ->  true
    ;   has_holes(X-Y),
        unifiable(X, Y, _),
        (   has_open_holes(X-Y)
        ->  undecided
        ;   term_variables(X-Y, Variables),
            include(free_variable, Variables, Free),
            \+ \+ ( exact_unify(X, Y), distinct_free(Free) )
        )
    ).

% Terms are identical if unifying them binds no variable of the program.
distinct_free(Variables) :-
    maplist(free_variable, Variables),
    term_variables(Variables, Distinct),
    Distinct == Variables.

%!  form_is_zero(+Form) is semidet.

form_is_zero(Form) :-
    (   Form == 0
    ->  true
    ;   form_nonzero(Form)
    ->  fail
    ;   undecided_sign(Form, none)
    ).

%!  undecided is det.
%!  undecided_sign(+Form, +Otherwise) is det.
%!  undecided_rest(+Form, +Divisor) is det.
%
%   Throw to decide/2, giving up on the operation at hand for want of
%   anything, of the sign of Form, or of its rest. Only the parameters of a
%   case, which are integers, can be split. Otherwise is the split to ask for
%   where no few splits of one parameter would tell.

undecided :-
    throw(ti_refute(undecided(none))).

undecided_sign(Form, Otherwise) :-
    (   sign_split(Form, Split),
        ( Otherwise == none ; Form = linear(_, [_]), Split = zero_or_more(_) )
    ->  throw(ti_refute(undecided(Split)))
    ;   throw(ti_refute(undecided(Otherwise)))
    ).

% Comparing two parameters of opposite signs lowers a coefficient, as a step of
% Euclid's algorithm does.
sign_split(linear(Constant, Terms), Split) :-
    (   member(P-Rising, Terms), Rising > 0,
        member(Q-Falling, Terms), Falling < 0
    ->  integer(P),
        integer(Q),
        Split = order(P, Q)
    ;   member(P-Stride, Terms),
        integer(P),
        abs(Constant) =< 4 * abs(Stride)
    ->  Split = zero_or_more(P)
    ;   Terms = [P-Stride|_],
        integer(P),
        Turn is abs(Constant // Stride),
        Split = at_least(P, Turn)
    ).

undecided_rest(Form, Divisor) :-
    (   form_parameter(Form, Parameter, Stride),
        Stride mod Divisor =\= 0,
        integer(Parameter)
    ->  throw(ti_refute(undecided(rests(Parameter, Divisor))))
    ;   undecided
    ).

%!  decide(:Goal, -Outcome) is semidet.
%
%   Runs Goal once. Outcome is `true`, or undecided(Split) with nothing
%   bound. Split is `none`, `cyclic` if a unification would build a cyclic
%   term, zero_or_more(Parameter), at_least(Parameter, N), rests(Parameter, N),
%   order(P, Q) for which of two parameters is the larger, alternatives(Name)
%   for a typed hole, or either(Question, Answer) if Goal is a test that raises
%   no error, and succeeds just if Answer, `true` or `false`, is that to Question.

decide(Goal, Outcome) :-
    catch(( Goal, Outcome = true ),
          ti_refute(undecided(Split)),
          Outcome = undecided(Split)),
    !.
