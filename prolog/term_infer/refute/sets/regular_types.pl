:- module(ti_regular_types,
          [ term_type/4,                % +Context, +Constraints, @Term, -Type
            type_union/3,               % +Type1, +Type2, -Type
            type_size/5,                % +Context, +Constraints, +Type, @Term, -Size
            recursive_type/1,           % +Type
            type_kind/2,                % +Type, -Kind
            only_term/2                 % +Type, -Term
          ]).
:- use_module(library(apply),
              [foldl/4, foldl/5, foldl/6, maplist/2, maplist/3]).
:- use_module(library(lists), [append/3, member/2, nth1/3, select/3, select/4]).
:- use_module('../../base/budgets', [budget/2]).
:- use_module('../../machine/context', [spend/2]).
:- use_module('../../machine/holes',
              [closed_term/1, hole/2, make_hole/2, term_form/2]).
:- use_module('../../machine/linear_forms',
              [form_difference/3, form_scaled/3, form_sum/3, parameter_form/4]).
:- use_module(constraints, [form_range/5]).

/** <module> Regular types of ground terms, and their sizes

A type is `ground`, or an ordered list of alternatives with different functors:

  - constant(Atomic), for anything but an integer
  - integers(Low, High), where the bounds may be `-inf` and `inf`
  - compound(Name, Types), where a type may also be `self`, the whole type

The *size* of a term is the number of its nodes that have a `self` argument: the
value of a Peano number, the length of a list, the inner nodes of a tree.

term_type/4 and type_union/3 only guess. It is type_size/5 that shows a term to
be of a type.
*/

%!  recursive_type(+Type) is semidet.

recursive_type(Type) :-
    member(compound(_, Types), Type),
    memberchk(self, Types),
    !.

%!  term_type(+Context, +Constraints, @Term, -Type) is det.
%
%   Type is a small type of the closed Term.

term_type(Context, Constraints, Term, Type) :-
    spend(Context, 1),
    (   term_form(Term, Form)
    ->  form_range(Context, Constraints, Form, Low, High),
        (   Low == High
        ->  Type = [integers(Low, High)]
        ;   rounded(Low, High, Alternative),
            Type = [Alternative]
        )
    ;   hole(Term, tower(Layer, Base, _))
    ->  foldl(wrapped(Layer), [Once, Twice], Base, _),
        maplist(term_type(Context, []), [Base, Once, Twice], [First|Others]),
        foldl(type_union, Others, First, Type)
    ;   var(Term)
    ->  ( hole(Term, typed(Type, _, _)) -> true ; Type = ground )
    ;   compound(Term)
    ->  compound_name_arguments(Term, Name, Args),
        maplist(term_type(Context, Constraints), Args, Types),
        folded([compound(Name, Types)], Type)
    ;   Type = [constant(Term)]
    ).

wrapped(Layer, Term, Inside, Term) :-
    copy_term(Layer, Inside^Term).

% There are few ranges, so that they cannot grow for long.
rounded(Low0, High0, integers(Low, High)) :-
    once(( member(Low, [2, 1, 0, -inf]), Low =< Low0 )),
    once(( member(High, [-1, 0, 1, inf]), High >= High0 )).

%!  type_union(+Type1, +Type2, -Type) is det.

type_union(Type1, Type2, Type) :-
    (   Type1 == Type2
    ->  Type = Type1
    ;   absorbed([Type2], Type1, Merged),
        folded(Merged, Type)
    ).

% Where an argument is `self` in one alternative and not in the other, its type
% is absorbed as well.
absorbed([], Type, Type).
absorbed([Other|Others0], Type0, Type) :-
    (   ( Other == ground ; Type0 == ground )
    ->  Type = ground
    ;   foldl(alternative_added, Other, Type0-Others0, Type1-Others),
        absorbed(Others, Type1, Type)
    ).

alternative_added(New, Type0-Others0, Type-Others) :-
    (   select(Old, Type0, Both, Type),
        same_functor(Old, New)
    ->  alternative_union(Old, New, Both, Others0, Others)
    ;   Type = [New|Type0],
        Others = Others0
    ).

same_functor(constant(Atomic), constant(Same)) :-
    Atomic == Same.
same_functor(integers(_, _), integers(_, _)).
same_functor(compound(Name, Types1), compound(Name, Types2)) :-
    length(Types1, Arity),
    length(Types2, Arity).

alternative_union(Same, Same, Same) -->
    !.
alternative_union(integers(Low1, High1), integers(Low2, High2), Both) -->
    { ( Low1 =< Low2 -> Low = Low1 ; Low = Low2 ),
      ( High1 >= High2 -> High = High1 ; High = High2 ),
      rounded(Low, High, Both)
    }.
alternative_union(compound(Name, Types1), compound(_, Types2),
                  compound(Name, Types)) -->
    foldl(argument_union, Types1, Types2, Types).

argument_union(self, self, self, Others, Others) :- !.
argument_union(self, Type, self, Others, [Type|Others]) :- !.
argument_union(Type, self, self, Others, [Type|Others]) :- !.
argument_union(Type1, Type2, Type, Others, Others) :-
    type_union(Type1, Type2, Type).

% An argument that looks like the whole becomes `self`.
folded(ground, ground) :-
    !.
folded(Type0, Type) :-
    (   select(compound(Name, Types0), Type0, compound(Name, Types), Type1),
        select(Inner, Types0, self, Types),
        is_list(Inner),
        like_the_whole(Name, Types, Inner, Type0)
    ->  absorbed([Inner], Type1, Type2),
        folded(Type2, Type)
    ;   budget(type_depth, Depth),
        trimmed(Depth, Type0, Type)
    ).

% The elements of a list are often lists too, and are not taken for the whole.
like_the_whole(Name, Types, Inner, Whole) :-
    (   Types = [self, _]
    ->  Name \== '[|]',
        \+ memberchk(compound(Name, [ground, _]), Inner),
        forall(member(Alternative, Inner), has_functor(Whole, Alternative))
    ;   member(Alternative, Inner),
        has_functor(Whole, Alternative)
    ).

has_functor(Type, Alternative) :-
    member(Other, Type),
    same_functor(Other, Alternative),
    !.

trimmed(Depth, Type0, Type) :-
    (   atom(Type0)
    ->  Type = Type0
    ;   budget(type_width, Width),
        (   Depth =:= 0
        ;   nth1(Position, Type0, _),
            Position > Width
        )
    ->  Type = ground
    ;   Deeper is Depth - 1,
        maplist(alternative_trimmed(Deeper), Type0, Unordered),
        sort(Unordered, Type)
    ).

alternative_trimmed(Depth, Alternative0, Alternative) :-
    (   Alternative0 = compound(Name, Types0)
    ->  maplist(trimmed(Depth), Types0, Types),
        Alternative = compound(Name, Types)
    ;   Alternative = Alternative0
    ).

%!  type_size(+Context, +Constraints, +Type, @Term, -Size) is semidet.
%
%   Whatever its holes stand for, Term is of Type, and the form Size is its
%   size.

type_size(Context, Constraints, Type, Term, Size) :-
    spend(Context, 1),
    (   Type == ground
    ->  closed_term(Term),
        Size = 0
    ;   term_form(Term, Form)
    ->  form_range(Context, Constraints, Form, Low, High),
        subtype([integers(Low, High)], Type, exact),
        Size = 0
    ;   hole(Term, tower(Layer, Base, Height))
    ->  type_size(Context, [], Type, Base, Bottom),
        layer_size(Context, Type, Layer, Each),
        form_scaled(Each, Height, Layers),
        form_sum(Bottom, Layers, Size)
    ;   var(Term)
    ->  hole(Term, typed(Own, Size, _)),
        subtype(Own, Type, exact)
    ;   compound(Term)
    ->  compound_name_arguments(Term, Name, Args),
        member(compound(Name, Types), Type),
        same_functor(compound(Name, Args), compound(Name, Types)),
        !,
        ( memberchk(self, Types) -> Node = 1 ; Node = 0 ),
        foldl(argument_size(Context, Constraints, Type), Types, Args, Node, Size)
    ;   has_functor(Type, constant(Term)),
        Size = 0
    ).

% Around any term of Type, Layer makes another, and adds Size to its size.
layer_size(Context, Type, Layer, Size) :-
    parameter_form(0, 1, inside, Inner),
    make_hole(typed(Type, Inner, none), Inside),
    wrapped(Layer, Term, Inside, _),
    type_size(Context, [], Type, Term, Outer),
    form_difference(Outer, Inner, Size),
    integer(Size).

argument_size(Context, Constraints, Whole, Type, Arg, Size0, Size) :-
    (   Type == self
    ->  type_size(Context, Constraints, Whole, Arg, Part),
        form_sum(Size0, Part, Size)
    ;   type_size(Context, Constraints, Type, Arg, _),
        Size = Size0
    ).

% With `exact`, a term also has the same size in both.
subtype(_, ground, _) :-
    !.
subtype(Type, Wider, Sizes) :-
    Type \== ground,
    forall(member(Alternative, Type),
           ( member(Other, Wider),
             same_functor(Alternative, Other),
             alternative_within(Alternative, Other, Type-Wider, Sizes)
           )).

alternative_within(constant(_), _, _, _).
alternative_within(integers(Low, High), integers(Least, Most), _, _) :-
    Least =< Low,
    High =< Most.
alternative_within(compound(_, Types), compound(_, Others), Wholes, Sizes) :-
    maplist(argument_within(Wholes, Sizes), Types, Others).

argument_within(_, _, self, self) :-
    !.
argument_within(Whole-Wider, Sizes, Type0, Other0) :-
    ( Type0 == self -> Sizes == any, Type = Whole ; Type = Type0 ),
    ( Other0 == self -> Sizes == any, Other = Wider ; Other = Other0 ),
    subtype(Type, Other, any).

%!  type_kind(+Type, -Kind) is det.
%
%   Kind, as in call_sets.pl, is for the terms of Type. If the size of a term
%   tells which it is, it is a tower.

type_kind(ground, ground) :-
    !.
type_kind(Type, tower(Inside^Layer, Base)) :-
    select(compound(Name, Types), Type, [Bottom]),
    append(Before, [self|After], Types),
    maplist(only_term, Before, Left),
    maplist(only_term, After, Right),
    only_term([Bottom], Base),
    !,
    append(Left, [Inside|Right], Args),
    compound_name_arguments(Layer, Name, Args).
type_kind(Type, typed(Type)).

%!  only_term(+Type, -Term) is semidet.
%
%   Type has one term.

only_term([constant(Term)], Term).
only_term([integers(Term, Term)], Term).
only_term([compound(Name, Types)], Term) :-
    maplist(only_term, Types, Args),
    compound_name_arguments(Term, Name, Args).
