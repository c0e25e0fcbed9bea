:- module(ti_widening,
          [ sample_set/4,               % +Context, +Reach, @Sample, -Set
            set_widened/6               % +Context, +Reach, +Bounds, +Set0, @Sample, -Set
          ]).
:- use_module(library(apply), [foldl/6, maplist/2, maplist/3]).
:- use_module(library(lists),
              [append/3, member/2, reverse/2, same_length/2, select/4]).
:- use_module('../../base/budgets', [budget/2]).
:- use_module('../../machine/context', [spend/2]).
:- use_module('../../machine/holes',
              [closed_term/1, free_variable/1, hole/2, layer_inside/3, term_form/2]).
:- use_module(call_sets, [shape_match/6]).
:- use_module(cases, [case_sample/2, set_case/6]).
:- use_module(regular_types,
              [recursive_type/1, term_type/4, type_kind/2, type_union/3]).
:- use_module(relations, [forms_relation/4, relation_widened/5]).

/** <module> Growing a set until it holds a sample

Nothing here has to be right: a set is only ever used after a test of
membership.
*/

%!  sample_set(+Context, +Reach, @Sample, -Set) is semidet.
%
%   Set is a small set that holds Sample.

sample_set(Context, Reach, Sample, set(Terms, Holes, Relation)) :-
    common_shape(Context, Reach, Sample, Sample, Terms, Holes),
    shape_relation(Context, Terms, Holes, Sample, Relation).

%!  set_widened(+Context, +Reach, +Bounds, +Set0, @Sample, -Set) is semidet.
%
%   Set holds Set0 and Sample. Bounds are as in relation_widened/5. Reach
%   says in what the two may differ:
%
%     - `counters`: only in those
%     - `layers`: also in integers, and in the height of a stack of equal layers
%     - `types`: in integers, and in terms of recursive types
%     - `trees`: the same, but a pair that nests both ways is no list cell
%     - `anything` that is ground

set_widened(Context, Reach, Bounds, Set0, Sample, set(Terms, Holes, Relation)) :-
    Set0 = set(Terms0, Holes0, Old0),
    (   shape_relation(Context, Terms0, Holes0, Sample, New)
    ->  Terms-Holes-Old = Terms0-Holes0-Old0
    ;   Reach \== counters,
        Sample = sample(Given, _, _),
        whole_sample(Context, Set0, Given, Earlier),
        common_shape(Context, Reach, Earlier, Sample, Terms, Holes),
        shape_relation(Context, Terms, Holes, Earlier, Old),
        shape_relation(Context, Terms, Holes, Sample, New)
    ),
    relation_widened(Context, Bounds, Old, New, Relation).

% The counters of the call are taken for integer arguments, and taken off again.
whole_sample(Context, set(Terms0, Holes0, Relation), Like,
             sample(Given, Terms, Constraints)) :-
    maplist(integer_hole, Like, Extra),
    append(Extra, Holes0, Holes),
    set_case(Context, set(Terms0, Holes, Relation), 0, [], [], Case),
    case_sample(Case, sample(Counters, Terms, Constraints)),
    same_length(Like, Given),
    append(Given, _, Counters).

integer_hole(_, _-integer).

shape_relation(Context, Terms, Holes, Sample, Relation) :-
    shape_match(Context, Terms, Holes, Sample, Counters, _),
    budget(counters, Most),
    length(Counters, Count),
    Count =< Most,
    Sample = sample(_, _, Constraints),
    forms_relation(Context, Constraints, Counters, Relation).

% The most specific generalisation, in which parts of recursive types are holes.
common_shape(Context, Reach, sample(_, Terms1, Constraints1),
             sample(_, Terms2, Constraints2), Terms, Holes) :-
    foldl(general(both(Context, Reach, Constraints1, Constraints2)),
          Terms1, Terms2, Terms, [], Seen),
    reverse(Seen, InOrder),
    seen_holes(InOrder, Holes).

seen_holes([], []).
seen_holes([seen(_, _, Variable, Kind)|Seen], Holes) :-
    ( Kind == variable -> Holes = Rest ; Holes = [Variable-Kind|Rest] ),
    seen_holes(Seen, Rest).

general(Both, A, B, General, Seen0, Seen) :-
    Both = both(Context, _, _, _),
    spend(Context, 1),
    (   ground(A),
        A == B
    ->  General = A,
        Seen = Seen0
    ;   member(seen(OldA, OldB, General, Kind), Seen0),
        OldA-OldB == A-B,
        \+ told_by_counter(Kind)
    ->  Seen = Seen0
    ;   aligned(Both, A, B),
        compound_name_arguments(A, Name, ArgsA),
        compound_name_arguments(B, Name, ArgsB),
        foldl(general(Both), ArgsA, ArgsB, Args, Seen0, Seen)
    ->  compound_name_arguments(General, Name, Args)
    ;   common_kind(Both, A, B, Seen0, Kind)
    ->  Seen = [seen(A, B, General, Kind)|Seen0]
    ).

% Two such holes are the same if the relation says that their counters are.
told_by_counter(integer).
told_by_counter(tower(_, _)).

% A and B have one functor, and stack it equally high.
aligned(Both, A, B) :-
    compound(A),
    compound(B),
    compound_name_arity(A, Name, Arity),
    compound_name_arity(B, Name, Arity),
    (   closed_term(A-B)
    ->  forall(( arg(N, A, ArgA),
                 arg(N, B, ArgB),
                 once(( member(Arg, [ArgA, ArgB]),
                        may_have(Both, Name/Arity, Arg)
                      )),
                 \+ is_item(Both, Name/Arity, N)
               ),
               aligned(Both, ArgA, ArgB))
    ;   true
    ).

is_item(both(_, Reach, _, _), Name/2, 1) :-
    ( Name == '[|]' ; Reach \== trees ).

may_have(both(Context, Reach, _, _), Name/Arity, Term) :-
    (   compound(Term)
    ->  compound_name_arity(Term, Name, Arity)
    ;   attvar(Term),
        term_type(Context, [], Term, Type),
        member(compound(Name, Types), Type),
        length(Types, Arity),
        \+ ( Reach == layers, thick_layers(Context, Term, _) )
    ).

% A tower that no type describes, such as g(h(g(h(a)))).
thick_layers(Context, Term, tower(Layer, Base)) :-
    hole(Term, tower(Layer, Base, _)),
    term_type(Context, [], Term, Type),
    type_kind(Type, Kind),
    Kind \=@= tower(Layer, Base).

common_kind(_, A, B, Seen, variable) :-
    free_variable(A),
    free_variable(B),
    \+ ( member(seen(OldA, OldB, _, variable), Seen),
         ( OldA == A ; OldB == B )
       ).
common_kind(_, A, B, _, integer) :-
    maplist(term_form, [A, B], _).
common_kind(both(Context, Reach, ConstraintsA, ConstraintsB), A, B, _, Kind) :-
    closed_term(A-B),
    term_type(Context, ConstraintsA, A, TypeA),
    term_type(Context, ConstraintsB, B, TypeB),
    type_union(TypeA, TypeB, Union),
    ( Reach == trees -> Type = Union ; as_lists(Union, Type) ),
    type_kind(Type, Typed),
    (   Reach == layers,
        \+ ( Typed = tower(_, _), \+ thick_within(Context, A-B, _) )
    ->  (   thick_within(Context, A-B, Kind)
        ;   ( wraps(Context, A, B, Kind) ; wraps(Context, B, A, Kind) )
        ;   member(Term, [A, B]),
            hole(Term, typed(_, _, _)),
            Kind = Typed
        ),
        forall(member(Term, [A, B]),
               shape_match(Context, [Hole], [Hole-Kind], sample([], [Term], []),
                           _, _))
    ;   (   Reach == anything
        ;   recursive_type(Type)
        ;   member(Term, [A, B]),
            var(Term),
            \+ term_form(Term, _)
        )
    ->  Kind = Typed
    ).

as_lists(Type0, Type) :-
    (   is_list(Type0),
        select(compound(Name, [self, self]), Type0, compound(Name, [ground, self]),
               Type1)
    ->  as_lists(Type1, Type)
    ;   Type = Type0
    ).

thick_within(Context, Term, Kind) :-
    term_attvars(Term, Holes),
    member(Hole, Holes),
    thick_layers(Context, Hole, Kind).

% Outer is a layer around Inner, whose core is the base.
wraps(Context, Outer, Inner, tower(Layer, Base)) :-
    ground(Outer-Inner),
    around(Context, Inner, Outer, Inside, Term),
    Layer = Inside^Term,
    core(Layer, Inner, Base).

around(Context, Inner, Outer, Inside, Term) :-
    spend(Context, 1),
    compound(Outer),
    compound_name_arguments(Outer, Name, Args0),
    select(Arg0, Args0, Arg, Args),
    ( Arg0 == Inner -> Arg = Inside ; around(Context, Inner, Arg0, Inside, Arg) ),
    compound_name_arguments(Term, Name, Args).

core(Layer, Term, Base) :-
    (   layer_inside(Layer, Term, Inside)
    ->  core(Layer, Inside, Base)
    ;   Base = Term
    ).
