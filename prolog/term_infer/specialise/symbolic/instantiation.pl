:- module(ti_instantiation,
          [ impose/2,                   % +Kind, ?Term
            term_kind/2,                % @Term, -Kind
            term_is/2,                  % +Kind, @Term
            kind_implies/2,             % +Kind, +Weaker
            variables_kinds/2,          % -Variables, +Kinds
            evaluated/1,                % ?Expression
            has_free_variable/1,        % @Term
            symbolic_unify/2,           % ?X, ?Y
            kind_facts//1               % @Term
          ]).
:- use_module(library(apply), [maplist/2, maplist/3]).
:- use_module(library(lists), [member/2]).
:- use_module('../../analysis/arithmetic', [keeps_integers/1]).
:- use_module('../../base/fuel', [give_up/1]).

/** <module> Symbolic terms

A variable of a symbolic term stands for any term of its *kind*:

  - free
    An unbound variable that occurs in no term that another variable stands for.
  - any
  - given
    Any term that is as the caller gave it, but for bindings to what
    keeps_integers/1 accepts. Once evaluated, it is clean.
  - list
    A term whose list spine does not end in a variable.
  - ground
  - clean
    Ground, and accepted by keeps_integers/1.
  - integer

A free variable has no attribute. The other kinds stay true under
instantiation, except `given`: those variables may share, so they all become
`any` at once when the Spoilt of their attribute given(Spoilt) is bound.

That a caller's term is clean is an assumption about arithmetic. So it never
makes a unification fail, and no more does `integer` against another number.
*/

attr_unify_hook(Attribute, Term) :-
    impose(Attribute, Term).

%!  impose(+Kind, ?Term) is semidet.
%
%   Term is known to be of Kind. Fails if it cannot be.

impose(Kind, Term) :-
    (   var(Term)
    ->  (   get_attr(Term, ti_instantiation, Old)
        ->  (   Old == Kind
            ->  true
            ;   meet(Old, Kind, New),
                put_attr(Term, ti_instantiation, New)
            )
        ;   put_attr(Term, ti_instantiation, Kind)
        )
    ;   impose_parts(Kind, Term)
    ).

impose_parts(integer, Term) :-
    number(Term).
impose_parts(clean, Term) :-
    impose_variables(clean, Term).
impose_parts(ground, Term) :-
    impose_variables(ground, Term).
impose_parts(any, Term) :-
    impose_variables(any, Term).
impose_parts(list, Term) :-
    impose_variables(any, Term),
    '$skip_list'(_, Term, Tail),
    (   var(Tail)
    ->  impose(list, Tail)
    ;   true
    ).
impose_parts(given(Spoilt), Term) :-
    (   keeps_integers(Term)
    ->  true
    ;   Spoilt = true
    ),
    impose_variables(given(Spoilt), Term).

impose_variables(Kind, Term) :-
    term_variables(Term, Variables),
    impose_each(Variables, Kind).

impose_each([], _).
impose_each([Variable|Variables], Kind) :-
    impose(Kind, Variable),
    impose_each(Variables, Kind).

meet(A, B, Meet) :-
    rank(A, RankA),
    rank(B, RankB),
    (   RankA >= RankB
    ->  Meet = A,
        spoil(B, A)
    ;   Meet = B,
        spoil(A, B)
    ).

spoil(Weaker, Stronger) :-
    (   Weaker = given(Spoilt),
        memberchk(Stronger, [any, list, ground])
    ->  Spoilt = true
    ;   true
    ).

rank(given(_), 0).
rank(any,      1).
rank(list,     2).
rank(ground,   3).
rank(clean,    4).
rank(integer,  5).

%!  kind_implies(+Kind, +Weaker) is semidet.

kind_implies(Kind, Weaker) :-
    (   Kind == Weaker
    ->  true
    ;   Weaker == any
    ->  true
    ;   Weaker == given
    ->  memberchk(Kind, [free, clean, integer])
    ;   rank(Weaker, Low),
        rank(Kind, High),
        High > Low
    ).

%!  term_kind(@Term, -Kind) is det.
%!  term_is(+Kind, @Term) is semidet.
%
%   Kind is the strongest that is known of Term; Term is known to be of Kind.

term_kind(Term, Kind) :-
    (   var(Term)
    ->  variable_kind(Term, Kind)
    ;   integer(Term)
    ->  Kind = integer
    ;   term_variables(Term, Variables),
        weakest(Variables, 4, Rank),
        (   Rank =:= 4,
            keeps_integers(Term)
        ->  Kind = clean
        ;   Rank >= 3
        ->  Kind = ground
        ;   '$skip_list'(_, Term, Tail),
            (   nonvar(Tail)
            ;   term_is(list, Tail)
            )
        ->  Kind = list
        ;   Kind = any
        )
    ).

variable_kind(Variable, Kind) :-
    (   get_attr(Variable, ti_instantiation, Attribute)
    ->  (   Attribute = given(Spoilt)
        ->  (   var(Spoilt)
            ->  Kind = given
            ;   Kind = any
            )
        ;   Kind = Attribute
        )
    ;   Kind = free
    ).

% Ranks below that of `ground` are not told apart.
weakest([], Rank, Rank).
weakest([Variable|Variables], Rank0, Rank) :-
    (   get_attr(Variable, ti_instantiation, Attribute),
        ground_rank(Attribute, Own)
    ->  (   Own == 3
        ->  weakest(Variables, 3, Rank)
        ;   weakest(Variables, Rank0, Rank)
        )
    ;   Rank = 0
    ).

ground_rank(ground,  3).
ground_rank(clean,   4).
ground_rank(integer, 4).

term_is(Kind, Term) :-
    (   Kind == ground
    ->  term_variables(Term, Variables),
        weakest(Variables, 3, 3)
    ;   term_kind(Term, Known),
        kind_implies(Known, Kind)
    ).

%!  variables_kinds(?Variables, +Kinds) is det.
%
%   Make the fresh Variables stand for terms of Kinds.

variables_kinds(Variables, Kinds) :-
    maplist(start(_Spoilt), Variables, Kinds).

start(Spoilt, Variable, Kind) :-
    (   Kind == free
    ->  true
    ;   Kind == given
    ->  impose(given(Spoilt), Variable)
    ;   impose(Kind, Variable)
    ).

%!  evaluated(?Expression) is semidet.
%
%   Expression was evaluated without an error. Fails if it cannot have been.

evaluated(Expression) :-
    term_variables(Expression, Variables),
    maplist(evaluated_variable, Variables).

evaluated_variable(Variable) :-
    variable_kind(Variable, Kind),
    Kind \== free,
    (   Kind == given
    ->  impose(clean, Variable)
    ;   impose(ground, Variable)
    ).

%!  has_free_variable(@Term) is semidet.

has_free_variable(Term) :-
    term_variables(Term, Variables),
    member(Variable, Variables),
    \+ attvar(Variable),
    !.

%!  symbolic_unify(?X, ?Y) is semidet.
%
%   Unify, and give up on what could build a cyclic term.

symbolic_unify(X, Y) :-
    (   unify_with_occurs_check(X, Y)
    ->  true
    ;   unifiable(X, Y, _),
        copy_term_nat(X-Y, PlainX-PlainY),
        \+ unify_with_occurs_check(PlainX, PlainY),
        \+ term_is(ground, X),
        \+ term_is(ground, Y),
        give_up(cyclic)
    ).

%!  kind_facts(@Term)// is det.
%
%   Flat goals that state the kinds of the variables of Term.

kind_facts(Term) -->
    { term_attvars(Term, Variables) },
    [holds(ground(Ground))],
    variable_facts(Variables, Ground).

variable_facts([], []) --> [].
variable_facts([Variable|Variables], Ground0) -->
    (   { get_attr(Variable, ti_instantiation, Kind) }
    ->  {   ground_rank(Kind, _)
        ->  Ground0 = [Variable|Ground]
        ;   Ground0 = Ground
        },
        kind_fact(Kind, Variable)
    ;   { Ground0 = Ground }
    ),
    variable_facts(Variables, Ground).

kind_fact(list, Variable) --> !, [holds(list(Variable))].
kind_fact(integer, Variable) --> !, [holds(integer(Variable))].
kind_fact(_, _) --> [].
