:- module(ti_dicts,
          [ function_clause/2,          % @Term, -Clause
            functional_notation/1,      % @Term
            evaluated_arguments/3,      % +Arguments0, -Arguments, -Evaluation
            evaluated_body/4            % +Body0, +Position0, -Body, -Position
          ]).
:- use_module('../../read/goals',
              [control/3, extended_goal/3, is_goal/1, subterm/2, unqualified/4]).
:- use_module('../../read/positions',
              [argument_position/3, argument_positions/3, pair_position/4]).

/** <module> Functional notation on dicts

As the compiler does, replace each `Dict.Function` by a variable, and call
./3 for it before the goal that it is in. The compiler evaluates inside an
argument that is declared to be a goal. Where that is for translate.pl to find
out, the result is '$evaluated'(Evaluation, Positions, Goal), Positions being
those of the arguments of Goal that held a function.
*/

%!  function_clause(@Term, -Clause) is semidet.
%
%   Term defines a function on dicts, as `Dict.f(X) := Value :- Body`. Clause is
%   that of the predicate f(X, Dict, Value).

function_clause(Term, (Head :- Body, system:(Result = Value))) :-
    compound(Term),
    (   Term = (Definition :- Body)
    ->  compound(Definition)
    ;   Definition = Term,
        Body = true
    ),
    Definition = (Qualified := Value),
    unqualified(_, Qualified, Home, Function),
    compound(Function),
    compound_name_arguments(Function, '.', [Dict, Call]),
    is_goal(Call),
    extended_goal(Call, [Dict, Result], Plain),
    (   var(Home)
    ->  Head = Plain
    ;   Head = Home:Plain
    ).

%!  functional_notation(@Term) is semidet.
%
%   Term holds a function on a dict.

functional_notation(Term) :-
    subterm(Term, Part),
    compound(Part),
    compound_name_arity(Part, '.', 2),
    !.

%!  evaluated_arguments(+Arguments0, -Arguments, -Evaluation) is det.
%
%   Evaluation is the goal that gives Arguments their values, or `true`.

evaluated_arguments(Arguments0, Arguments, Evaluation) :-
    terms(Arguments0, Arguments, Goals, []),
    conjunction(Goals, Evaluation).

conjunction([], true).
conjunction([Goal|Goals], (system:Goal, Rest)) :-
    conjunction(Goals, Rest).

terms([], []) --> [].
terms([T0|Ts0], [T|Ts]) --> term(T0, T), terms(Ts0, Ts).

term(Term, Term) -->
    { \+ compound(Term) },
    !.
term(Term0, Term) -->
    { compound_name_arguments(Term0, Name, Arguments0) },
    terms(Arguments0, Arguments),
    (   { Name == '.', Arguments = [Dict, Function] }
    ->  { compound_name_arguments(Goal, '.', [Dict, Function, Term]) },
        [Goal]
    ;   { compound_name_arguments(Term, Name, Arguments) }
    ).

%!  evaluated_body(+Body0, +Position0, -Body, -Position) is det.
%
%   Body is Body0 without functional notation.

evaluated_body(Body, P, Body, P) :-
    \+ compound(Body),
    !.
evaluated_body(Body0, P0, Body, P) :-
    control(Body0, A0, B0),
    !,
    argument_positions(P0, PA0, PB0),
    evaluated_body(A0, PA0, A, PA),
    evaluated_body(B0, PB0, B, PB),
    compound_name_arity(Body0, Name, _),
    Body =.. [Name, A, B],
    pair_position(P0, PA, PB, P).
evaluated_body(Goal0, P0, Body, P) :-
    compound_name_arguments(Goal0, Name, Arguments0),
    goal_arguments(Goal0, Goals),
    arguments(Arguments0, 1, Goals, P0, Arguments, Ps, Calls, []),
    (   Name == '.',
        Arguments = [_, _]
    ->  term(Goal0, Goal, Evaluations, [])
    ;   compound_name_arguments(Goal, Name, Arguments),
        Evaluations = Calls
    ),
    (   pair_position(P0, _, _, term_position(From, To, _, _, _))
    ->  GoalP = term_position(From, To, From, From, Ps)
    ;   GoalP = none
    ),
    (   Evaluations == []
    ->  Body = Goal,
        P = GoalP
    ;   conjunction(Evaluations, Evaluation),
        changed(Arguments0, Arguments, 1, Goals, Positions),
        Body = '$evaluated'(Evaluation, Positions, Goal),
        P = GoalP
    ).

changed([], [], _, _, []).
changed([Old|Olds], [New|News], N, Goals, Positions0) :-
    (   ( Old == New ; memberchk(N, Goals) )
    ->  Positions0 = Positions
    ;   Positions0 = [N|Positions]
    ),
    Next is N + 1,
    changed(Olds, News, Next, Goals, Positions).

arguments([], _, _, _, [], []) -->
    [].
arguments([A0|As0], N, Goals, Whole, [A|As], [P|Ps]) -->
    { argument_position(N, Whole, P0) },
    (   { memberchk(N, Goals) }
    ->  { evaluated_body(A0, P0, A, P) }
    ;   term(A0, A),
        { P = P0 }
    ),
    { Next is N + 1 },
    arguments(As0, Next, Goals, Whole, As, Ps).

goal_arguments(Goal, Positions) :-
    (   goal_arguments_(Goal, Found)
    ->  Positions = Found
    ;   Positions = []
    ).

goal_arguments_(_:_, [2]).
goal_arguments_(_^_, [2]).
goal_arguments_(\+ _, [1]).
goal_arguments_(not(_), [1]).
goal_arguments_(call(_), [1]).
goal_arguments_(once(_), [1]).
goal_arguments_(ignore(_), [1]).
goal_arguments_(forall(_, _), [1, 2]).
goal_arguments_(findall(_, _, _), [2]).
goal_arguments_(findall(_, _, _, _), [2]).
goal_arguments_(bagof(_, _, _), [2]).
goal_arguments_(setof(_, _, _), [2]).
goal_arguments_(aggregate_all(_, _, _), [2]).
goal_arguments_(catch(_, _, _), [1, 3]).
goal_arguments_(call_cleanup(_, _), [1, 2]).
goal_arguments_(setup_call_cleanup(_, _, _), [1, 2, 3]).
