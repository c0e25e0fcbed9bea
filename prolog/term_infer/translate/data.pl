:- module(ti_data,
          [ holds_data/2,               % +World, +Kind
            open_exponent/2             % @Term, -Exponent
          ]).
:- use_module(library(lists), [member/2]).
:- use_module('../builtins/formats', [format_may_call/1]).
:- use_module('../builtins/tables', [comparison/1, constraint_comparison/2]).
:- use_module('../read/goals', [control/3, subterm/2]).
:- use_module('../resolve/module_table', [remembered/4, world_effect/3, world_main/2]).
:- use_module('../resolve/unit', [unit_item/2, unit_rule/3]).

/** <module> Data on which a built-in may not end

A message may hold a goal for `~@`, library(clpfd) does not end on `(-1)^E #= 2`,
and a send waits if its queue has a bound. Where the call shows such a term it is dealt with there. If the
program holds one anywhere else, it may come to any call that takes that kind.
*/

%!  holds_data(+World, +Kind) is semidet.
%
%   The user's code has a term of Kind, `format`, `power` or `queue_bound`, other
%   than in a goal that uses it at once; or, for rule(Indicator), a clause
%   for that in any module.

holds_data(World, Kind) :-
    remembered(World, holds_data(Kind), Answer,
               ( \+ \+ datum(World, Kind) -> Answer = true ; Answer = false )),
    Answer == true.

datum(World, rule(Indicator)) :-
    !,
    world_main(World, Main),
    (   unit_rule(Main, _:Indicator, _)
    ;   world_effect(World, user, asserted(Indicator, _))
    ).
datum(World, Kind) :-
    world_main(World, Main),
    (   unit_rule(Main, _, rule(Arguments, Body, _, _, _, _))
    ;   unit_item(Main, goal(_, Body, _)),
        Arguments = []
    ),
    (   Term = Arguments
    ;   body_data(Body, Kind, Term)
    ),
    subterm(Term, Part),
    of_kind(Kind, Part).

body_data(Body, Kind, Term) :-
    nonvar(Body),
    (   ( control(Body, Left, Right) ; Body = (\+ Left), Right = true )
    ->  member(Part, [Left, Right]),
        body_data(Part, Kind, Term)
    ;   uses_at_once(Kind, Body, Rest)
    ->  Term = Rest
    ;   Term = Body
    ).

uses_at_once(format, format(_, Arguments), Arguments).
uses_at_once(format, format(_, _, Arguments), Arguments).
uses_at_once(power, Goal, []) :-
    compound(Goal),
    compound_name_arity(Goal, Name, 2),
    ( Name == (is) ; comparison(Name) ; constraint_comparison(Name, _) ).

of_kind(format, Term) :-
    (   ( atom(Term) ; string(Term) )
    ->  format_may_call(Term)
    ;   Term = [First|_],
        ( First == 0'~ ; First == (~) ),
        ground(Term),
        format_may_call(Term)
    ).
of_kind(queue_bound, Term) :-
    member(Name, [max_size, queue_max_size]),
    ( Term == Name ; compound(Term), compound_name_arity(Term, Name, 1) ).
of_kind(power, Term) :-
    open_exponent(Term, _).

%!  open_exponent(@Term, -Exponent) is semidet.
%
%   Term is a power whose base may be -1 while its Exponent is not known.

open_exponent(Term, Exponent) :-
    nonvar(Term),
    Term = Base^Exponent,
    \+ ( integer(Base), Base =\= -1 ),
    (   var(Exponent)
    ->  true
    ;   \+ ground(Exponent),
        ( Exponent = #(_) ; Exponent = ?(_) ; current_arithmetic_function(Exponent) )
    ->  true
    ).
