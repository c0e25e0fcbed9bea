:- module(ti_visited,
          [ visiting_steps/4            % +Residual, +Steps, -Left, -Reasons
          ]).
:- use_module(library(apply), [maplist/2, maplist/3, partition/4]).
:- use_module(library(lists), [member/2, nth0/3]).
:- use_module(library(occurs), [sub_var/2]).
:- use_module('../ir/flat', [flat_clauses/3, flat_cone/3, flat_goal/2]).
:- use_module('../analysis/groundness', [success_formula/3]).
:- use_module('../specialise/prover_state', [study_abstraction/3, study_flat/2]).
:- use_module('../base/kernel', [pos_entails/2]).
:- use_module(datalog, [builds_no_term/2]).
:- use_module('../specialise/symbolic/instantiation', [kind_implies/2]).
:- use_module('../specialise/membership', [is_library_member/2]).
:- use_module('../specialise/residual', [residual_node/4, residual_study/2]).

/** <module> Searches that keep a list of what they have seen

A step that adds to a list an element that was not in it can be taken only so
often, if no step takes any away and the elements are drawn from a finite set.
*/

%!  visiting_steps(+Residual, +Steps, -Left, -Reasons) is semidet.
%
%   Steps all lead from one node to itself, and an infinite path along them
%   ends up taking only those Left, which are fewer.

visiting_steps(Residual, Steps, Left, [visits(Key, Sites, measure(Head, Seen))]) :-
    Steps = [step(_, Node, _, _, _, _, _)|_],
    forall(member(Step, Steps), Step = step(_, Node, _, _, Node, _, _)),
    residual_node(Residual, Node, Key, Pattern),
    copy_term(Pattern, pattern(Terms, Kinds)),
    findall(I, ( nth0(I, Kinds, Kind), kind_implies(Kind, ground) ), Ground),
    member(Place, Ground),
    partition(keeps(Place), Steps, Left, Adding),
    Adding \== [],
    maplist(added(Place), Adding, Elements),
    residual_study(Residual, Study),
    finite_places(Ground, Study, Steps, [], Finite),
    maplist(drawn(Study, Finite), Adding, Elements),
    !,
    maplist(arg(7), Adding, All),
    sort(All, Sites),
    Head =.. [call|Terms],
    term_variables(Terms, Params),
    nth0(Place, Params, Seen).

change(Place, step(_, _, Params, _, _, Args, _), Before, After) :-
    nth0(Place, Params, Before),
    nth0(Place, Args, After).

keeps(Place, Step) :-
    change(Place, Step, Before, After),
    Before == After.

added(Place, Step, Element) :-
    change(Place, Step, Before, After),
    nonvar(After),
    After = [Element|Rest],
    Rest == Before,
    arg(4, Step, Goals),
    member(holds(absent(Sought, List)), Goals),
    Sought == Element,
    ( List == Before ; nonvar(List), List = [_|Tail], Tail == Before ),
    !.

% The places that take finitely many values along any one path.
finite_places(Places, Study, Steps, Known, Finite) :-
    (   member(Place, Places),
        \+ memberchk(Place, Known),
        forall(( member(Step, Steps), change(Place, Step, Before, After) ),
               (   sub_var(After, Before)
               ;   in_place(Study, Known, Step, Before, After)
               ))
    ->  finite_places(Places, Study, Steps, [Place|Known], Finite)
    ;   Finite = Known
    ).

in_place(Study, Finite, Step, Before, After) :-
    (   Before == After
    ->  true
    ;   drawn(Study, Finite, Step, After)
    ->  true
    ;   compound(Before),
        compound(After),
        compound_name_arguments(Before, Name, Olds),
        compound_name_arguments(After, Name, News),
        maplist(in_place(Study, Finite, Step), Olds, News)
    ).

drawn(Study, Finite, Step, Term) :-
    term_variables(Term, Variables),
    maplist(drawn_variable(Study, Finite, Step), Variables).

drawn_variable(Study, Finite, Step, Variable) :-
    arg(4, Step, Goals),
    (   from_place(Finite, Step, Variable)
    ;   member(answer(Key, Args), Goals),
        nth0(Position, Args, Arg),
        sub_var(Variable, Arg),
        (   is_library_member(Study, Key)
        ->  Position =:= 0,
            Args = [_,List],
            term_variables(List, Sources),
            maplist(from_place(Finite, Step), Sources)
        ;   from_table(Study, Key, Position)
        )
    ),
    !.

from_place(Finite, step(_, _, Params, _, _, _, _), Variable) :-
    member(Place, Finite),
    nth0(Place, Params, Param),
    sub_var(Variable, Param),
    !.

% With no built-in to vouch for it, what is always ground comes from the clauses.
from_table(Study, Key, Position) :-
    Key \= residual(_):_,
    builds_no_term(Study, [Key]),
    study_flat(Study, Flat),
    flat_cone(Flat, [Key], Cone),
    \+ ( member(Reached, Cone),
         flat_clauses(Flat, Reached, Clauses),
         member(clause(_, Goals), Clauses),
         flat_goal(Goals, holds(_))
       ),
    study_abstraction(Study, term_size, Abstraction),
    success_formula(Abstraction, Key, Success),
    pos_entails(Success, Position).
