:- module(ti_types,
          [ with_constraints/1,         % :Goal
            term_type/2,                % @Term, -Type
            argument_types/2,           % @Args, -Types
            constrain/2,                % +Type, ?Term
            may_bind/1,                 % ?Term
            typed_unify/2,              % ?X, ?Y
            type_join/3,                % +A, +B, -Join
            typed_copy/2                % @Term, -Copy
          ]).
:- use_module(library(apply),
              [include/3, maplist/2, maplist/3, maplist/4, maplist/5, partition/4]).
:- use_module(library(lists), [append/2, member/2]).
:- use_module(holes, [has_open_holes/1, hole/2, list_hole/3]).

:- meta_predicate with_constraints(0).

/** <module> Terms whose variables have types

Just enough is known about a term to rule out the common errors. These types
stay true whatever is bound later:

  - `integer`; list(Type), a closed list; `none`, no term, so that `[]` is a
    list(none); and `any`.

These hold only of variables that nothing else can reach, and give way to `any`
as soon as one may be part of what another typed variable stands for:

  - `free`, an unbound variable; list(free), a list of such; and `partial`, a
    closed list or one that ends in such a variable.

A variable without an attribute is free. The last two types are for a variable
of library(clpfd), or the integer that it has become:

  - `constrained`, and `finite` if its domain is.

Binding one to anything but an integer raises an error. So where one would meet
another type, or be lost in `any`, the whole analysis is given up.
*/

attr_unify_hook(Type, Term) :-
    constrain(Type, Term).

%!  with_constraints(:Goal) is semidet.
%
%   Runs Goal once, and fails if that loses track of a constrained variable.

with_constraints(Goal) :-
    catch(Goal, ti_types(lost), fail),
    !.

% Nothing of Type is constrained.
plain(Type) :-
    (   ( Type == constrained ; Type == finite )
    ->  throw(ti_types(lost))
    ;   Type = list(Element)
    ->  plain(Element)
    ;   true
    ).

plain_term(Term) :-
    term_attvars(Term, Variables),
    forall(( member(Variable, Variables), get_attr(Variable, ti_types, Type) ),
           plain(Type)).

%!  constrain(+Type, ?Term) is semidet.
%
%   Term is unified with some term of Type. Fails only if that must fail.

constrain(free, _) :-
    !.
constrain(Type, Term) :-
    var(Term),
    !,
    (   get_attr(Term, ti_types, Old)
    ->  type_meet(Old, Type, New)
    ;   New = Type
    ),
    New \== none,
    put_attr(Term, ti_types, New).
constrain(any, Term) :-
    may_bind(Term).
constrain(partial, Term) :-
    (   Term = [Head|Tail]
    ->  may_bind(Head),
        constrain(partial, Tail)
    ;   may_bind(Term)
    ).
constrain(integer, Term) :-
    integer(Term).
constrain(constrained, Term) :-
    ( integer(Term) -> true ; plain(constrained) ).
constrain(finite, Term) :-
    constrain(constrained, Term).
constrain(list(Type), Term) :-
    (   Term == []
    ->  true
    ;   Term = [Head|Tail],
        constrain(Type, Head),
        constrain(list(Type), Tail)
    ).

%!  may_bind(?Term) is det.
%
%   The variables of Term may have been bound to anything.

may_bind(Term) :-
    term_variables(Term, Variables),
    maplist(constrain(any), Variables).

%!  typed_unify(?X, ?Y) is semidet.
%
%   Unifies X and Y, or lets them be anything if the result would be cyclic.

typed_unify(X, Y) :-
    unifiable(X, Y, _),
    (   copy_term_nat(X-Y, A-B),
        unify_with_occurs_check(A, B)
    ->  X = Y
    ;   may_bind(X-Y)
    ).

type_meet(A, B, Meet) :-
    (   meet(A, B, Found)
    ->  Meet = Found
    ;   meet(B, A, Found)
    ->  Meet = Found
    ;   plain(A),
        plain(B),
        Meet = none
    ).

meet(Type, Type, Type).
meet(none, _, none).
meet(free, Type, Type).
meet(list(A), list(B), list(Type)) :-
    type_meet(A, B, Type).
meet(Unknown, Type, Meet) :-
    memberchk(Unknown, [any, partial]),
    plain(Type),
    shared(Type, Meet).
meet(A, B, A) :-
    narrower(A, B).

shared(Type, Shared) :-
    (   Type == list(free)
    ->  Shared = list(any)
    ;   ( Type == partial ; Type == free )
    ->  Shared = any
    ;   Shared = Type
    ).

narrower(integer, finite).
narrower(integer, constrained).
narrower(finite, constrained).

%!  type_join(+A, +B, -Join) is det.

type_join(A, B, Join) :-
    (   \+ ( A = list(_), B = list(_) ),
        A \== B,
        list_like(A),
        list_like(B)
    ->  plain(A),
        plain(B),
        Join = partial
    ;   element_join(A, B, Join)
    ).

list_like(free).
list_like(partial).
list_like(list(_)).

element_join(A, B, Join) :-
    (   ( join(A, B, Found) ; join(B, A, Found) )
    ->  Join = Found
    ;   plain(A),
        plain(B),
        Join = any
    ).

join(Type, Type, Type).
join(none, Type, Type).
join(list(A), list(B), list(Type)) :-
    element_join(A, B, Type).
join(A, B, B) :-
    narrower(A, B).
join(free, Type, constrained) :-
    ( Type == finite ; Type == constrained ).

%!  term_type(@Term, -Type) is det.
%
%   Type is none of those that may give way. It has lists at most two deep, so
%   that there are finitely many.

term_type(Term, Type) :-
    term_type(Term, 2, Type).

term_type(Term, Depth, Type) :-
    (   get_attr(Term, ti_types, Known)
    ->  shallow(Known, Depth, Type)
    ;   integer(Term)
    ->  Type = integer
    ;   Depth > 0,
        Inner is Depth - 1,
        element_type(Term, Inner, none, Element)
    ->  Type = list(Element)
    ;   plain_term(Term),
        Type = any
    ).

element_type(List, Depth, Type0, Type) :-
    (   var(List)
    ->  get_attr(List, ti_types, list(Known)),
        shallow(Known, Depth, Rest),
        element_join(Type0, Rest, Type)
    ;   List == []
    ->  Type = Type0
    ;   List = [Head|Tail],
        term_type(Head, Depth, HeadType),
        element_join(Type0, HeadType, Type1),
        element_type(Tail, Depth, Type1, Type)
    ).

shallow(Type0, Depth, Type) :-
    (   Type0 = list(Element0)
    ->  (   Depth > 0
        ->  Inner is Depth - 1,
            shallow(Element0, Inner, Element),
            Type = list(Element)
        ;   plain(Element0),
            Type = any
        )
    ;   shared(Type0, Type)
    ).

%!  argument_types(@Args, -Types) is det.
%
%   As term_type/2 for each of Args, but with the types that may give way where
%   the variables that they are about occur nowhere else in Args.

argument_types(Args, Types) :-
    maplist(list_parts, Args, Elements, Ends),
    append([Ends|Elements], Parts),
    % Given the terms themselves, term_singletons/2 would unfold their sharing.
    partition(var, Parts, Bare, Others),
    term_variables(Others, Inner, Bare),
    term_singletons(Inner, Singletons),
    maplist(argument_type(Singletons), Args, Elements, Ends, Types).

list_parts(List, Elements, End) :-
    (   nonvar(List),
        List = [Head|Tail]
    ->  Elements = [Head|Others],
        list_parts(Tail, Others, End)
    ;   Elements = [],
        End = List
    ).

argument_type(Singletons, Arg, Elements, End, Type) :-
    (   member(Open, [free, partial]),
        private(Singletons, Open, End)
    ->  plain_term(Elements),
        ( Elements == [] -> Type = Open ; Type = partial )
    ;   (   ( End == [] ; get_attr(End, ti_types, list(none)) )
        ->  Elements \== []
        ;   private(Singletons, list(free), End)
        ),
        maplist(private(Singletons, free), Elements)
    ->  Type = list(free)
    ;   term_type(Arg, Type)
    ).

private(Singletons, Type, Variable) :-
    var(Variable),
    ( get_attr(Variable, ti_types, Known) -> Known == Type ; Type == free ),
    member(Singleton, Singletons),
    Singleton == Variable,
    !.

%!  typed_copy(@Term, -Copy) is det.
%
%   Copy is Term with typed variables for its holes. No variable is free
%   if a hole may hold it.

typed_copy(Term, Copy) :-
    term_attvars(Term, Attributed),
    include(is_hole, Attributed, Holes),
    copy_term_nat(Holes-Term, Variables-Copy),
    maplist(hole_typed, Holes, Variables),
    (   has_open_holes(Term)
    ->  may_bind(Copy)
    ;   true
    ).

is_hole(Term) :-
    hole(Term, _).

hole_typed(Hole, Variable) :-
    (   hole(Hole, integer(_))
    ->  constrain(integer, Variable)
    ;   list_hole(Hole, Element, _)
    ->  constrain(list(Element), Variable)
    ;   constrain(any, Variable)
    ).
