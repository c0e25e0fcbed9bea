:- module(ti_visited,
          [ visiting_steps/4            % +Residual, +Steps, -Left, -Reasons
          ]).
:- use_module(library(apply), [foldl/4, maplist/2, maplist/3, partition/4]).
:- use_module(library(lists), [member/2, nth0/3]).
:- use_module(library(occurs), [sub_var/2]).
:- use_module('../ir/flat', [flat_clauses/3, flat_cone/3, flat_goal/2]).
:- use_module('../analysis/groundness', [success_formula/3]).
:- use_module('../specialise/prover_state', [prover_abstraction/3, prover_flat/2]).
:- use_module('../base/steps', [give_up/1]).
:- use_module('../base/kernel', [poly_entails/2, pos_entails/2]).
:- use_module('../specialise/context', [add_note/2, context_level/2]).
:- use_module(invariants, [sharper_mapping/4]).
:- use_module(level_mapping,
              [ mapping_positions/3, mapping_steps/5, mapping_with_positions/3,
                new_mapping/5
              ]).
:- use_module(datalog, [builds_no_term/2]).
:- use_module('../specialise/symbolic/instantiation', [inst_implies/2]).
:- use_module('../specialise/membership', [is_library_member/2]).
:- use_module('../specialise/residual',
              [ residual_context/2, residual_entry/2, residual_node/4,
                residual_prover/2, residual_spend/2
              ]).
:- use_module('../specialise/step',
              [ is_self_loop/1, new_step/8, step_change/4, step_fact/2, step_from/2,
                step_goals/2, step_params/2, steps_sites/2
              ]).

/** <module> Searches that keep a list of what they have seen

A step that adds to a list an element that was not in it can be taken only so
often, if no step takes any away and the elements are drawn from a finite set:
terms over the rows of tables, the parts of arguments that do not grow, and
integers between bounds.
*/

%!  visiting_steps(+Residual, +Steps, -Left, -Reasons) is semidet.
%
%   Steps all lead from one node to itself, and an infinite path along them
%   ends up taking only those Left, which are fewer. If constants have split a
%   search over several nodes, give up for the reason `visits`.

visiting_steps(Residual, Steps, Left, [visits(Key, Sites, measure(Head, Seen))]) :-
    once(( member(Step, Steps), added(_, Step, _) )),
    residual_context(Residual, Context),
    (   maplist(is_self_loop, Steps)
    ->  true
    ;   context_level(Context, unfolded),
        give_up(visits)
    ),
    step_from(Step, Node),
    residual_node(Residual, Node, Key, Pattern),
    copy_term(Pattern, pattern(Terms, Insts)),
    findall(I, ( nth0(I, Insts, Inst), inst_implies(Inst, ground) ), Ground),
    member(Place, Ground),
    partition(keeps(Place), Steps, Left, Adding),
    Adding \== [],
    maplist(added(Place), Adding, Elements),
    value_mapping(Residual, Steps, Values),
    finite_places(Ground, Residual-Values, Steps, [], Finite),
    maplist(drawn(Residual-Values, Finite), Adding, Elements),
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
    (   nonvar(After),
        After = [Element|Rest],
        Rest == Before
    ;   step_goals(Step, Goals),
        member(answer(lists:append/3, [Front,Back,Both]), Goals),
        Front-Both == Before-After,
        is_list(Back),
        Back = [Element]
    ),
    step_fact(Step, absent(Sought, List)),
    Sought == Element,
    ( List == Before ; nonvar(List), List = [_|Tail], Tail == Before ),
    !.

% The places that take finitely many values along any one path.
finite_places(Places, Scope, Steps, Known, Finite) :-
    (   member(Place, Places),
        \+ memberchk(Place, Known),
        forall(( member(Step, Steps), step_change(Step, Place, Before, After) ),
               (   sub_var(After, Before)
               ;   in_place(Scope, Known, Step, Before, After)
               ))
    ->  finite_places(Places, Scope, Steps, [Place|Known], Finite)
    ;   Finite = Known
    ).

in_place(Scope, Finite, Step, Before, After) :-
    (   Before == After
    ->  true
    ;   drawn(Scope, Finite, Step, After)
    ->  true
    ;   compound(Before),
        compound(After),
        compound_name_arguments(Before, Name, Olds),
        compound_name_arguments(After, Name, News),
        maplist(in_place(Scope, Finite, Step), Olds, News)
    ).

drawn(Scope, Finite, Step, Term) :-
    term_variables(Term, Variables),
    maplist(drawn_variable(Scope, Finite, Step), Variables).

drawn_variable(Residual-Values, Finite, Step, Variable) :-
    residual_prover(Residual, Prover),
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
    ;   Values \== none,
        bounded_integer(Residual, Values, Finite, Step, Variable)
    ),
    !.

value_mapping(Residual, Steps, Mapping) :-
    (   member(Step, Steps),
        step_fact(Step, integer(_))
    ->  new_mapping(Residual, value, value, Steps, Plain),
        (   step_from(Step, Node),
            residual_entry(Residual, Node)
        ->  Mapping = Plain
        ;   sharper_mapping(Residual, Steps, Plain, Mapping)
        )
    ;   Mapping = none
    ).

% With the finite places held still, the values that Step allows have no ray
% along which Variable moves.
bounded_integer(Residual, Values, Finite, Step, Variable) :-
    once(( step_fact(Step, integer(Same)), Same == Variable )),
    residual_spend(Residual, 20),
    step_from(Step, Node),
    step_params(Step, Params),
    step_goals(Step, Goals),
    Probe = visited:element/1,
    new_step(0, Node, Params, Goals, Probe, [Variable], none, Probing),
    mapping_positions(Values, Node, Shown),
    mapping_with_positions(Values, [Node-Shown, Probe-[0]], Mapping),
    mapping_steps(Mapping, [Probing], _, _, Kernel),
    findall(eq(e(0, [I])), ( nth0(I, Shown, Place), memberchk(Place, Finite) ), Still),
    length(Shown, Last),
    forall(member(step(_, _, _, Polyhedron), Kernel),
           (   foldl(homogeneous, Polyhedron, Rays, Still),
               poly_entails(Rays, [eq(e(0, [Last]))])
           )),
    residual_context(Residual, Context),
    add_note(Context, integers).

homogeneous(Constraint) -->
    { Constraint =.. [Relation, e(_, Monomials)],
      Ray =.. [Relation, e(0, Monomials)]
    },
    [Ray].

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
