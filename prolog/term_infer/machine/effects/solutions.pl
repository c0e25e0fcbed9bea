:- module(ti_solutions,
          [ solutions_body/2            % @Goal, -Body
          ]).

/** <module> What bagof/3, setof/3 and aggregate_all/3 make of the solutions

Each is translated to findall/3, followed by one of these goals on its list.
*/

%!  solutions_body(@Goal, -Body) is semidet.
%
%   Body is exactly Goal. Fails if the solutions fall into groups.

solutions_body('$bagof'(Template, Goal, All, List), Body) :-
    one_group(Template, Goal),
    some(All, unify(List, All, none), Body).
solutions_body('$setof'(Template, Goal, All, List), Body) :-
    one_group(Template, Goal),
    some(All, call(ti_models:sort/2, [All, List], none), Body).
solutions_body('$aggregate'(Spec, All, Result), Body) :-
    nonvar(Spec),
    aggregated(Spec, All, Result, Body).

one_group(Template, Goal0) :-
    term_attvars(Template-Goal0, []),
    quantified(Goal0, Bound, Goal),
    term_variables(Template-Bound, Local),
    term_variables(Local-Goal, Variables),
    Variables == Local.

quantified(Goal0, Bound, Goal) :-
    (   nonvar(Goal0),
        ( Goal0 = Some^Inner ; Goal0 = Some:Inner, atom(Some) )
    ->  Bound = [Some|More],
        quantified(Inner, More, Goal)
    ;   Bound = [],
        Goal = Goal0
    ).

some([], _, fail).
some([_|_], Body, Body).

aggregated(count, All, Count, unify(Count, Length, none)) :-
    length(All, Length).
aggregated(bag(_), All, Bag, unify(Bag, All, none)).
aggregated(set(_), All, Set, call(ti_models:sort/2, [All, Set], none)).
