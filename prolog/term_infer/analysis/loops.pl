:- module(ti_loops,
          [ component_steps/3,          % +Abstraction, +Keys, -Steps
            steps_loops/2,              % +Steps, -Closure
            remember_loops/3,           % +Abstraction, +Steps, +Closure
            predicate_loops/3           % +Abstraction, +Key, -Loops
          ]).
:- use_module(library(apply), [foldl/4, maplist/3]).
:- use_module(library(assoc), [empty_assoc/1, get_assoc/3]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module(library(pairs), [group_pairs_by_key/2]).
:- use_module('../base/kernel', [binary_clauses/5, size_steps/6]).
:- use_module(abstract, [number_variables/1]).
:- use_module(abstraction,
              [ abstract_clauses/3, abstraction_flat/2, note_status/3,
                recall/4, remember/4
              ]).
:- use_module('../base/budgets', [budget/2]).
:- use_module('../ir/flat', [flat_component/3]).
:- use_module(sizes, [key_numbers/3, size_goals/4]).

/** <module> Loops, as binary clauses

A *step* leads from the head of a clause to a call in the same component,
through the answers of the goals before it. The binary clauses are the closure
of the steps under composition, over monotonicity constraints. Every long path
of calls can be cut into pieces that one and the same binary clause describes
(Ramsey's theorem), which is why each may be tested on its own.
*/

%!  predicate_loops(+Abstraction, +Key, -Loops) is det.
%
%   Loops is a list of loop(Polyhedron, Sites): the binary clauses from Key
%   to Key, each with the calls along one path that gives it.

predicate_loops(Abstraction, Key, Loops) :-
    (   recall(Abstraction, Key, loops, Known)
    ->  Loops = Known
    ;   abstraction_flat(Abstraction, Flat),
        flat_component(Flat, Key, component(Keys, true))
    ->  component_steps(Abstraction, Keys, Steps),
        steps_loops(Steps, Closure),
        remember_loops(Abstraction, Steps, Closure),
        recall(Abstraction, Key, loops, Loops)
    ;   Loops = []
    ).

%!  component_steps(+Abstraction, +Keys, -Steps) is det.
%
%   Steps is steps(Keys, Arities, KernelSteps, Sites) for the recursive
%   component Keys. The site of the step tagged I is argument I of Sites.

component_steps(Abstraction, Keys, steps(Keys, Arities, Steps, Sites)) :-
    key_numbers(Keys, Numbers, Arities),
    foldl(key_clauses(Abstraction-Numbers), Keys, Clauses-Tagged, []-[]),
    foldl(tag, Tagged, 1-SiteList, _-[]),
    Sites =.. [sites|SiteList],
    maplist(numbered, Clauses, Numbered),
    budget(steps, Budget),
    size_steps(natural, Arities, Numbered, Budget, Steps, Status),
    note_status(Abstraction, Keys, Status).

tag(I-Site, I-[Site|Sites], J-Sites) :-
    J is I + 1.

numbered(Clause, Clause) :-
    number_variables(Clause).

key_clauses(Context, Key, State0, State) :-
    Context = Abstraction-Numbers,
    abstract_clauses(Abstraction, Key, Clauses),
    get_assoc(Key, Numbers, P),
    foldl(step_clause(Context, P), Clauses, State0, State).

step_clause(Context, P, clause(Head, Body), Clauses0-Tags0, Clauses-Tags) :-
    step_goals(Body, Context, [], Goals, Tags0, Tags),
    (   Goals == []
    ->  Clauses0 = Clauses
    ;   Clauses0 = [clause(P, Head, Goals)|Clauses]
    ).

% What follows the last step is left out, and its relations are not sought.
% Later is [] if no step follows these goals.
step_goals([], _, _, []) --> [].
step_goals([Goal|Goals], Context, Later, Kernel) -->
    step_goals(Goals, Context, Later, Rest),
    {   Rest == []
    ->  Follows = Later
    ;   Follows = Rest
    },
    step_goal(Goal, Context, Follows, Own),
    { append(Own, Rest, Kernel) }.

step_goal(or(A, B), Context, Follows, Goals) -->
    !,
    step_branch(A, Context, Follows, Left),
    step_branch(B, Context, Follows, Right),
    {   Left == [],
        Right == []
    ->  Goals = []
    ;   Goals = [or(Left, Right)]
    }.
step_goal(Goal, Abstraction-Numbers, Follows, Goals) -->
    (   { Goal = call(Key, Exprs, Site),
          get_assoc(Key, Numbers, Q)
        }
    ->  [Tag-Site],
        { Goals = [step(Q, Exprs, Tag)|Success] }
    ;   { Goals = Success }
    ),
    {   Follows == []
    ->  Success = []
    ;   empty_assoc(None),
        size_goals([Goal], Abstraction, None, Success)
    }.

step_branch(Body, Context, Follows, Goals) -->
    (   { append(Search, [fail], Body) }
    ->  step_goals(Search, Context, [], Steps),
        {   Follows == []
        ->  Goals = Steps
        ;   append(Steps, [ge(e(-1, []))], Goals)
        }
    ;   step_goals(Body, Context, Follows, Goals)
    ).

%!  steps_loops(+Steps, -Closure) is det.
%!  remember_loops(+Abstraction, +Steps, +Closure) is det.
%
%   Close Steps under composition, which any thread may do, and keep the
%   result for predicate_loops/3.

steps_loops(steps(_, Arities, Steps, _), Loops-Status) :-
    budget(closure, Budget),
    binary_clauses(Arities, Steps, Budget, Loops, Status).

remember_loops(Abstraction, steps(Keys, _, _, Sites), Loops-Status) :-
    note_status(Abstraction, Keys, Status),
    findall(P-loop(Polyhedron, Path),
            (   member(loop(P, Polyhedron, Tags), Loops),
                maplist(tag_site(Sites), Tags, Path)
            ),
            Pairs),
    keysort(Pairs, Sorted),
    group_pairs_by_key(Sorted, Groups),
    foldl(remember_group(Abstraction), Keys, 0-Groups, _).

tag_site(Sites, Tag, Site) :-
    arg(Tag, Sites, Site).

remember_group(Abstraction, Key, P-Groups0, Q-Groups) :-
    (   Groups0 = [P-Loops|Groups]
    ->  true
    ;   Groups = Groups0,
        Loops = []
    ),
    remember(Abstraction, Key, loops, Loops),
    Q is P + 1.
