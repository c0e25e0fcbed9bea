:- module(ti_instantiation,
          [ impose/2,                   % +Inst, ?Term
            term_inst/2,                % @Term, -Inst
            term_is/2,                  % +Inst, @Term
            inst_implies/2,             % +Inst, +Weaker
            variables_insts/2,          % -Variables, +Insts
            evaluated/1,                % ?Expression
            has_free_variable/1,        % @Term
            symbolic_unify/2,           % ?X, ?Y
            inst_facts//1               % @Term
          ]).
:- use_module(library(apply), [maplist/2, maplist/3]).
:- use_module(library(lists), [member/2]).
:- use_module('../../analysis/arithmetic', [keeps_integers/1]).
:- use_module('../../base/steps', [give_up/1]).

/** <module> Symbolic terms

A variable of a symbolic term stands for any term of its *instantiation*, or
inst for short:

  - free
    An unbound variable that occurs in no term that another variable stands for.
  - any
  - given
    Any term that is as the caller gave it, but for bindings to what
    keeps_integers/1 accepts. Once evaluated, it is clean.
  - list
    A term whose list spine does not end in a variable.
  - lists
    A list whose elements are lists.
  - ground
  - real
    Ground, and if it can be evaluated, always to the same finite number.
  - clean
    Ground, and accepted by keeps_integers/1.
  - integer

A free variable has no attribute. The others stay true whatever is bound later,
except `given`: those variables may share, so they all become `any` at once when
the Spoilt of their attribute given(Spoilt) is bound.

That a caller's term is clean is an assumption about arithmetic. So it never
makes a unification fail, and no more does `integer` against another number.
*/

attr_unify_hook(Attribute, Term) :-
    impose(Attribute, Term).

%!  impose(+Inst, ?Term) is semidet.
%
%   Term is known to be of Inst. Fails if it cannot be.

impose(Inst, Term) :-
    (   var(Term)
    ->  (   get_attr(Term, ti_instantiation, Old)
        ->  (   Old == Inst
            ->  true
            ;   meet(Old, Inst, New),
                put_attr(Term, ti_instantiation, New)
            )
        ;   put_attr(Term, ti_instantiation, Inst)
        )
    ;   impose_parts(Inst, Term)
    ).

impose_parts(integer, Term) :-
    number(Term).
impose_parts(clean, Term) :-
    impose_variables(clean, Term).
impose_parts(real, Term) :-
    impose_variables(ground, Term).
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
impose_parts(lists, Term) :-
    (   Term = [Row|Rows]
    ->  impose(list, Row),
        impose(lists, Rows)
    ;   impose_variables(any, Term)
    ).
impose_parts(given(Spoilt), Term) :-
    (   keeps_integers(Term)
    ->  true
    ;   Spoilt = true
    ),
    impose_variables(given(Spoilt), Term).

impose_variables(Inst, Term) :-
    term_variables(Term, Variables),
    impose_each(Variables, Inst).

impose_each([], _).
impose_each([Variable|Variables], Inst) :-
    impose(Inst, Variable),
    impose_each(Variables, Inst).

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
        memberchk(Stronger, [any, list, lists, ground, real])
    ->  Spoilt = true
    ;   true
    ).

rank(given(_), 0).
rank(any,      1).
rank(list,     2).
rank(lists,    3).
rank(ground,   4).
rank(real,     5).
rank(clean,    6).
rank(integer,  7).

%!  inst_implies(+Inst, +Weaker) is semidet.

inst_implies(Inst, Weaker) :-
    (   Inst == Weaker
    ->  true
    ;   Weaker == any
    ->  true
    ;   Weaker == given
    ->  memberchk(Inst, [free, clean, integer])
    ;   rank(Weaker, Low),
        rank(Inst, High),
        High > Low
    ).

%!  term_inst(@Term, -Inst) is det.
%!  term_is(+Inst, @Term) is semidet.
%
%   Inst is the strongest that is known of Term; Term is known to be of Inst.

term_inst(Term, Inst) :-
    (   var(Term)
    ->  variable_inst(Term, Inst)
    ;   integer(Term)
    ->  Inst = integer
    ;   term_variables(Term, Variables),
        weakest(Variables, 4, Rank),
        (   Rank =:= 4,
            keeps_integers(Term)
        ->  Inst = clean
        ;   Rank >= 3
        ->  Inst = ground
        ;   '$skip_list'(_, Term, Tail),
            (   nonvar(Tail)
            ;   term_is(list, Tail)
            )
        ->  (   Term = [_|_],
                has_rows(Term)
            ->  Inst = lists
            ;   Inst = list
            )
        ;   Inst = any
        )
    ).

has_rows(Term) :-
    (   var(Term)
    ->  term_is(lists, Term)
    ;   Term = [Row|Rows]
    ->  '$skip_list'(_, Row, End),
        (   var(End)
        ->  term_is(list, End)
        ;   true
        ),
        has_rows(Rows)
    ;   true
    ).

variable_inst(Variable, Inst) :-
    (   get_attr(Variable, ti_instantiation, Attribute)
    ->  (   Attribute = given(Spoilt)
        ->  (   var(Spoilt)
            ->  Inst = given
            ;   Inst = any
            )
        ;   Inst = Attribute
        )
    ;   Inst = free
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
ground_rank(real,    3).
ground_rank(clean,   4).
ground_rank(integer, 4).

term_is(Inst, Term) :-
    (   var(Term)
    ->  variable_inst(Term, Known),
        inst_implies(Known, Inst)
    ;   Inst == ground
    ->  term_variables(Term, Variables),
        weakest(Variables, 3, 3)
    ;   term_inst(Term, Known),
        inst_implies(Known, Inst)
    ).

%!  variables_insts(?Variables, +Insts) is det.
%
%   Make the fresh Variables stand for terms of Insts.

variables_insts(Variables, Insts) :-
    maplist(start(_Spoilt), Variables, Insts).

start(Spoilt, Variable, Inst) :-
    (   Inst == free
    ->  true
    ;   Inst == given
    ->  impose(given(Spoilt), Variable)
    ;   impose(Inst, Variable)
    ).

%!  evaluated(?Expression) is semidet.
%
%   Expression was evaluated without an error. Fails if it cannot have been.

evaluated(Expression) :-
    term_variables(Expression, Variables),
    maplist(evaluated_variable, Variables).

evaluated_variable(Variable) :-
    variable_inst(Variable, Inst),
    Inst \== free,
    (   Inst == given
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

%!  inst_facts(@Term)// is det.
%
%   Flat goals that state the instantiations of the variables of Term.

inst_facts(Term) -->
    { term_attvars(Term, Variables) },
    [holds(ground(Ground))],
    variable_facts(Variables, Ground).

variable_facts([], []) --> [].
variable_facts([Variable|Variables], Ground0) -->
    (   { get_attr(Variable, ti_instantiation, Inst) }
    ->  {   ground_rank(Inst, _)
        ->  Ground0 = [Variable|Ground]
        ;   Ground0 = Ground
        },
        inst_fact(Inst, Variable)
    ;   { Ground0 = Ground }
    ),
    variable_facts(Variables, Ground).

inst_fact(list, Variable) --> !, [holds(list(Variable))].
inst_fact(lists, Variable) --> !, [holds(list(Variable))].
inst_fact(integer, Variable) --> !, [holds(integer(Variable))].
inst_fact(_, _) --> [].
