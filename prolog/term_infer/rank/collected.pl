:- module(ti_collected,
          [ through_solutions/4         % +Residual0, +Steps0, -Residual, -Steps
          ]).
:- use_module(library(apply), [exclude/3, foldl/4, foldl/5, maplist/2, maplist/3]).
:- use_module(library(lists),
              [append/3, max_list/2, member/2, nth0/3, nth0/4, same_length/2, select/3]).
:- use_module(library(occurs), [sub_var/2]).
:- use_module('../ir/modes', [positions/2]).
:- use_module('../specialise/membership', [is_library_member/2]).
:- use_module('../specialise/residual',
              [residual_prover/2, residual_spend/2, residual_steps/2]).
:- use_module('../specialise/step',
              [ set_goals_of_step/3, set_step_fields/3, step_args/2, step_change/4,
                step_fact/2, step_from/2, step_goals/2, step_params/2, step_tag/2,
                step_to/2
              ]).
:- use_module(counters, [link/3]).

/** <module> Recursion on the solutions that findall/3 has collected

    weight(T, W) :- findall(P, part(T, P), Ps), maplist(weight, Ps, Ws), ...

Nothing bounds the size of Ps, but each of its elements is a solution. The fact
solutions(List, Inputs, Cases) says so: each element of List is the Element of
some case(Inputs, Element, Goals).

member/2 takes such an element. So does a *walk*, which passes on ever shorter
suffixes, and leaves by steps that see only the first element. An endless path
stays in the walk, or else is one on which each list is empty or has one element.
*/

%!  through_solutions(+Residual0, +Steps0, -Residual, -Steps) is semidet.
%
%   Steps have an infinite path if Steps0 do, and say what the elements of
%   collected lists are. Fails if there is no such list.

through_solutions(Residual0, Steps0, Residual, Steps) :-
    findall(Step, ( member(Own, Steps0), with_members(Residual0, Own, Step) ), Steps1),
    foldl(with_walk(Residual0), Steps1, Steps1, Joined),
    Joined \=@= Steps0,
    residual_steps(Residual0, Old),
    maplist(step_tag, Old, Tags),
    max_list(Tags, Last),
    foldl(retagged, Joined, New, Last, _),
    append(Old, New, All),
    link(Residual0, All, Residual),
    residual_steps(Residual, Linked),
    once(( same_length(New, Steps), append(_, Steps, Linked) )).

retagged(Step0, Step, Last, Tag) :-
    Tag is Last + 1,
    set_step_fields([tag(Tag)], Step0, Step).

%   with_members(+Residual, +Step0, -Step) is nondet.

with_members(Residual, Step0, Step) :-
    step_goals(Step0, Goals0),
    residual_prover(Residual, Prover),
    (   select(answer(Key, [Element,List]), Goals0, Goals),
        is_library_member(Prover, Key),
        collected(Step0, List, Solutions)
    ->  set_goals_of_step(Goals, Step0, Step1),
        in_case(Residual, Solutions, Element, Step1, Step2),
        with_members(Residual, Step2, Step)
    ;   Step = Step0
    ).

collected(Step, List, Inputs-Cases) :-
    step_fact(Step, solutions(All, Inputs, Cases)),
    step_goals(Step, Goals),
    within(Goals, All, Part),
    Part == List.

within(_, List, List).
within(Goals0, List, Part) :-
    select(holds(among(Some, Same)), Goals0, Goals),
    Same == List,
    within(Goals, Some, Part).

in_case(Residual, Inputs-Cases, Element, Step0, Step) :-
    member(Case, Cases),
    residual_spend(Residual, 10),
    copy_term(Case, case(Own, Solution, More)),
    unify_with_occurs_check(Inputs-Element, Own-Solution),
    step_goals(Step0, Goals0),
    append(Goals0, More, Goals),
    set_goals_of_step(Goals, Step0, Step).

with_walk(Residual, Source, Steps0, Steps) :-
    (   step_args(Source, Args),
        nth0(Position, Args, List),
        collected(Source, List, Solutions),
        step_to(Source, To),
        walk([To-Position], Steps0, [], Places),
        maplist(exits_see_one_element(Steps0), Places)
    ->  findall(Step,
                (   member(Place, Places),
                    shortcut(Source, Steps0, Places, Place, Short, Step0),
                    (   Short = [],
                        Step = Step0
                    ;   Short = [Element],
                        in_case(Residual, Solutions, Element, Step0, Step)
                    )
                ),
                Shortcuts),
        exclude(==(Source), Steps0, Others),
        append(Others, Shortcuts, Steps)
    ;   Steps = Steps0
    ).

% Places are the pairs Node-Position that come to hold a suffix of the list.
walk([], _, Places, Places).
walk([Place|Queue0], Steps, Seen, Places) :-
    (   memberchk(Place, Seen)
    ->  walk(Queue0, Steps, Seen, Places)
    ;   findall(Next, ( member(Step, Steps), passes_on(Step, Place, Next) ), Queue,
                Queue0),
        walk(Queue, Steps, [Place|Seen], Places)
    ).

passes_on(Step, Node-Position, To-Next) :-
    step_from(Step, Node),
    step_params(Step, Params),
    nth0(Position, Params, List),
    step_args(Step, Args),
    nth0(Next, Args, Arg),
    is_suffix(Arg, List),
    !,
    step_to(Step, To).

exits_see_one_element(Steps, Node-Position) :-
    forall(( member(Step, Steps),
             step_from(Step, Node),
             \+ passes_on(Step, Node-Position, _)
           ),
           (   step_params(Step, Params),
               nth0(Position, Params, List, Others),
               (   List == []
               ->  true
               ;   nonvar(List),
                   List = [Head|Tail],
                   var(Tail),
                   step_goals(Step, Goals0),
                   exclude(subsumes_term(holds(ground(_))), Goals0, Goals),
                   step_args(Step, Args),
                   \+ sub_var(Tail, [Head, Others, Goals, Args])
               )
           )).

% Step leads to the place at once, with the list Short. Of the other arguments
% it keeps those that the walk does.
shortcut(Source, Steps, Places, Node-Position, Short, Step) :-
    step_args(Source, Old),
    Node = _:_/Arity,
    positions(Arity, Positions),
    maplist(kept_argument(Steps, Places, Old), Positions, Kept),
    nth0(Position, Kept, _, Others),
    nth0(Position, Args, Short, Others),
    set_step_fields([to(Node), args(Args)], Source, Step).

kept_argument(Steps, Places, Old, Position, Arg) :-
    (   Places = [Place],
        forall(( member(Step, Steps), passes_on(Step, Place, _) ),
               ( step_change(Step, Position, Before, After), Before == After ))
    ->  nth0(Position, Old, Arg)
    ;   true
    ).

is_suffix(Suffix, List) :-
    (   Suffix == List
    ->  true
    ;   nonvar(List),
        List = [_|Tail],
        is_suffix(Suffix, Tail)
    ).
