:- module(ti_types,
          [ term_type/2,                % @Term, -Type
            argument_types/2,           % @Args, -Types
            constrain/2,                % +Type, ?Term
            may_bind/1,                 % ?Term
            typed_unify/2,              % ?X, ?Y
            type_join/3,                % +A, +B, -Join
            typed_copy/2                % @Term, -Copy
          ]).
:- use_module(library(apply), [include/3, maplist/2, maplist/4, partition/4]).
:- use_module(holes, [has_open_holes/1, hole/2, list_hole/3]).

/** <module> Terms whose variables have types

Just enough is known about a term to rule out the common errors:

  - `integer`; list(Type), a closed list; `none`, no term, so that `[]` is a
    list(none); and `any`. These stay true whatever is bound later.
  - `free`: an unbound variable that nothing else can reach.
  - `partial`: a closed list, or one that ends in such a variable.

A variable without an attribute is free. A free or partial one becomes `any` as
soon as it may be part of what another typed variable stands for.
*/

attr_unify_hook(Type, Term) :-
    constrain(Type, Term).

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

type_meet(partial, Type, Type) :- !.
type_meet(Type, partial, Type) :- !.
type_meet(any, Type, Type) :- !.
type_meet(Type, any, Type) :- !.
type_meet(integer, integer, integer) :- !.
type_meet(list(A), list(B), list(Type)) :- !, type_meet(A, B, Type).
type_meet(_, _, none).

%!  type_join(+A, +B, -Join) is det.

type_join(none, Type, Type) :- !.
type_join(Type, none, Type) :- !.
type_join(Type, Type, Type) :- !.
type_join(list(A), list(B), list(Type)) :- !, type_join(A, B, Type).
type_join(A, B, partial) :- list_like(A), list_like(B), !.
type_join(_, _, any).

list_like(free).
list_like(partial).
list_like(list(_)).

%!  term_type(@Term, -Type) is det.
%
%   Type is not `free` or `partial`, and has lists at most two deep, so that there are
%   finitely many.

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
    ;   Type = any
    ).

element_type(List, Depth, Type0, Type) :-
    (   var(List)
    ->  get_attr(List, ti_types, list(Known)),
        shallow(Known, Depth, Rest),
        type_join(Type0, Rest, Type)
    ;   List == []
    ->  Type = Type0
    ;   List = [Head|Tail],
        term_type(Head, Depth, HeadType),
        type_join(Type0, HeadType, Type1),
        element_type(Tail, Depth, Type1, Type)
    ).

shallow(list(Element0), Depth, Type) :-
    !,
    (   Depth > 0
    ->  Inner is Depth - 1,
        shallow(Element0, Inner, Element),
        Type = list(Element)
    ;   Type = any
    ).
shallow(partial, _, any) :-
    !.
shallow(Type, _, Type).

%!  argument_types(@Args, -Types) is det.
%
%   As term_type/2 for each of Args, but `free` or `partial` for one that ends
%   in such a variable, if that occurs nowhere else in Args.

argument_types(Args, Types) :-
    maplist(list_parts, Args, Elements, Ends),
    % Given the terms themselves, term_singletons/2 would unfold their sharing.
    partition(var, Ends, Bare, Others),
    term_variables(Elements-Others, Inner, Bare),
    term_singletons(Inner, Singletons),
    maplist(argument_type(Singletons), Args, Ends, Types).

list_parts(List, Elements, End) :-
    (   nonvar(List),
        List = [Head|Tail]
    ->  Elements = [Head|Others],
        list_parts(Tail, Others, End)
    ;   Elements = [],
        End = List
    ).

argument_type(Singletons, Arg, End, Type) :-
    (   var(End),
        ( get_attr(End, ti_types, Known) -> Known == partial ; Known = free ),
        include(==(End), Singletons, [_])
    ->  ( Arg == End -> Type = Known ; Type = partial )
    ;   term_type(Arg, Type)
    ).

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
