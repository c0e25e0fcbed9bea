:- module(ti_visited,
          [ visiting_steps/4            % +Residual, +Steps, -Left, -Reasons
          ]).
:- use_module(library(apply), [maplist/2, maplist/3, partition/4]).
:- use_module(library(lists), [member/2, nth0/3]).
:- use_module(library(occurs), [sub_var/2]).
:- use_module('../ir/flat', [flat_clauses/3, flat_cone/3, flat_goal/2]).
:- use_module('../analysis/groundness', [success_formula/3]).
:- use_module('../specialise/prover_state', [prover_abstraction/3, prover_flat/2]).
:- use_module('../base/kernel', [pos_entails/2]).
:- use_module(datalog, [builds_no_term/2]).
:- use_module('../specialise/symbolic/instantiation', [inst_implies/2]).
:- use_module('../specialise/membership', [is_library_member/2]).
:- use_module('../specialise/residual', [residual_node/4, residual_prover/2]).
:- use_module('../specialise/step',
              [ is_self_loop/1, step_change/4, step_fact/2, step_from/2, step_goals/2,
                step_params/2, steps_sites/2
              ]).

/** <module> Searches that keep a list of what they have seen

A step that adds to a list an element that was not in it can be taken only so
often, if no step takes any away and the elements are drawn from a finite set.
*/

%!  visiting_steps(+Residual, +Steps, -Left, -Reasons) is semidet.
%
%   Steps all lead from one node to itself, and an infinite path along them
%   ends up taking only those Left, which are fewer.

visiting_steps(Residual, Steps, Left, [visits(Key, Sites, measure(Head, Seen))]) :-
    once(( member(Step, Steps), step_fact(Step, absent(_, _)) )),
    maplist(is_self_loop, Steps),
    step_from(Step, Node),
    residual_node(Residual, Node, Key, Pattern),
    copy_term(Pattern, pattern(Terms, Insts)),
    findall(I, ( nth0(I, Insts, Inst), inst_implies(Inst, ground) ), Ground),
    member(Place, Ground),
    partition(keeps(Place), Steps, Left, Adding),
    Adding \== [],
    maplist(added(Place), Adding, Elements),
    residual_prover(Residual, Prover),
    finite_places(Ground, Prover, Steps, [], Finite),
    maplist(drawn(Prover, Finite), Adding, Elements),
    !,
    steps_sites(Adding, Sites),
    Head =.. [call|Terms],
    term_variables(Terms, Params),
    nth0(Place, Params, Seen).

keeps(Place, Step) :-
    step_change(Step, Place, Before, After),
    Before == After.

added(Place, Step, Element) :-
    step_change(Step, Place, Before, After),
    nonvar(After),
    After = [Element|Rest],
    Rest == Before,
    step_fact(Step, absent(Sought, List)),
    Sought == Element,
    ( List == Before ; nonvar(List), List = [_|Tail], Tail == Before ),
    !.

% The places that take finitely many values along any one path.
finite_places(Places, Prover, Steps, Known, Finite) :-
    (   member(Place, Places),
        \+ memberchk(Place, Known),
        forall(( member(Step, Steps), step_change(Step, Place, Before, After) ),
               (   sub_var(After, Before)
               ;   in_place(Prover, Known, Step, Before, After)
               ))
    ->  finite_places(Places, Prover, Steps, [Place|Known], Finite)
    ;   Finite = Known
    ).

in_place(Prover, Finite, Step, Before, After) :-
    (   Before == After
    ->  true
    ;   drawn(Prover, Finite, Step, After)
    ->  true
    ;   compound(Before),
        compound(After),
        compound_name_arguments(Before, Name, Olds),
        compound_name_arguments(After, Name, News),
        maplist(in_place(Prover, Finite, Step), Olds, News)
    ).

drawn(Prover, Finite, Step, Term) :-
    term_variables(Term, Variables),
    maplist(drawn_variable(Prover, Finite, Step), Variables).

drawn_variable(Prover, Finite, Step, Variable) :-
    step_goals(Step, Goals),
    (   from_place(Finite, Step, Variable)
    ;   member(answer(Key, Args), Goals),
        nth0(Position, Args, Arg),
        sub_var(Variable, Arg),
        (   is_library_member(Prover, Key)
        ->  Position =:= 0,
            Args = [_,List],
            term_variables(List, Sources),
            maplist(from_place(Finite, Step), Sources)
        ;   from_table(Prover, Key, Position)
        )
    ),
    !.

from_place(Finite, Step, Variable) :-
    step_params(Step, Params),
    member(Place, Finite),
    nth0(Place, Params, Param),
    sub_var(Variable, Param),
    !.

% With no built-in to vouch for it, what is always ground comes from the clauses.
from_table(Prover, Key, Position) :-
    Key \= residual(_):_,
    builds_no_term(Prover, [Key]),
    prover_flat(Prover, Flat),
    flat_cone(Flat, [Key], Cone),
    \+ ( member(Reached, Cone),
         flat_clauses(Flat, Reached, Clauses),
         member(clause(_, Goals), Clauses),
         flat_goal(Goals, holds(_))
       ),
    prover_abstraction(Prover, term_size, Abstraction),
    success_formula(Abstraction, Key, Success),
    pos_entails(Success, Position).
