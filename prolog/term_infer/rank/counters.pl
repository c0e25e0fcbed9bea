:- module(ti_counters,
          [ link/3,                     % +Residual0, +Steps, -Residual
            compares/1                  % @Goal
          ]).
:- use_module(library(apply), [foldl/5, maplist/3, maplist/4]).
:- use_module(library(lists), [append/3, member/2, nth1/3]).
:- use_module(library(occurs), [sub_var/2]).
:- use_module(library(ordsets), [ord_memberchk/2]).
:- use_module(library(pairs), [group_pairs_by_key/2, pairs_keys_values/3]).
:- use_module('../builtins/tables', [comparison/1]).
:- use_module('../ir/graph', [components/2]).
:- use_module('../specialise/context', [add_note/2, context_effort/2, context_note/2]).
:- use_module('../specialise/residual',
              [ linked_residual/4, residual_answers/2, residual_context/2,
                residual_entry/2
              ]).
:- use_module('../specialise/step',
              [ set_goals_of_step/3, step_change/4, step_clause/2, step_fact/2,
                step_from/2, step_goals/2, step_to/2, steps_cycles/2, steps_nodes/2
              ]).
:- use_module(norms/typing, [closure/3, typed_clauses/3]).

/** <module> Which of the caller's numbers may be taken for integers

Only those that are supplied to a counting loop. In

    fill(P, N) :- P > 0, P < 1, up(N).

no integer passes both tests, but 0.5 does. So a comparison is forgotten unless it
is about numbers that a loop counts with, or integers that the program writes out.

Numbers are told apart by their type in a well-typing of the residual program. A
*counter* is a type that is computed from itself. A loop *counts with* its
counters, with what its tests compare them to, and with what those are computed
from.
*/

%!  link(+Residual0, +Steps, -Residual) is det.
%
%   Residual is Residual0 with Steps, linked. If the context notes `assumes`, it
%   lacks the comparisons of numbers that no loop counts with. If one of those
%   may be needed, the context then notes `fractions`.

link(Residual0, Steps0, Residual) :-
    residual_context(Residual0, Context),
    residual_answers(Residual0, Answers0),
    (   context_note(Context, assumes),
        maplist(step_clause, Steps0, StepClauses),
        append(StepClauses, Answers0, Clauses),
        member(_-clause(_, Goals), Clauses),
        member(Goal, Goals),
        compares(Goal)
    ->  typed_clauses(Clauses, Typed, Cases),
        counted_types(Steps0, Typed, Cases, Counted),
        residual_entry(Residual0, Entry),
        open_places(Entry, Clauses, Open),
        foldl(kept_step(Counted-Open), Steps0, Steps, Typed, TypedAnswers),
        maplist(kept_answer(Counted-Open), Answers0, TypedAnswers, Answers),
        (   (   context_effort(Context, thorough)
            ->  Steps-Answers \== Steps0-Answers0
            ;   forgets_a_guard(Steps0, Steps)
            )
        ->  add_note(Context, fractions)
        ;   true
        )
    ;   Steps-Answers = Steps0-Answers0
    ),
    linked_residual(Residual0, Steps, Answers, Residual).

% A step that compares a new argument with another variable.
forgets_a_guard(Steps0, Steps) :-
    pairs_keys_values(Pairs, Steps0, Steps),
    member(Step0-Step, Pairs),
    Step0 \== Step,
    step_change(Step0, _, Before, After),
    step_fact(Step0, Fact),
    compares(holds(Fact)),
    Fact =.. [_, value(A), value(B)],
    var(A),
    var(B),
    ( A == After ; B == After ),
    \+ sub_var(After, Before),
    !.

%!  compares(@Goal) is semidet.
%
%   The flat Goal compares values.

compares(holds(Fact)) :-
    (   Fact = either([First|_], _)
    ->  compares(holds(First))
    ;   Fact =.. [Operator, Left, _],
        comparison(Operator),
        subsumes_term(value(_), Left)
    ).

kept_step(Counted-Open, Step0, Step, [_-clause(_, Typed)|Clauses], Clauses) :-
    step_goals(Step0, Goals0),
    step_clause(Step0, Clause),
    constant_parameters(Open, Clause, Constants),
    kept_goals(Goals0, Typed, Counted-Constants, Goals),
    set_goals_of_step(Goals, Step0, Step).

kept_answer(Counted-Open, Node-clause(Params, Goals0), _-clause(_, Typed),
            Node-clause(Params, Goals)) :-
    constant_parameters(Open, Node-clause(Params, Goals0), Constants),
    kept_goals(Goals0, Typed, Counted-Constants, Goals).

kept_goals([], _, _, []).
kept_goals([Goal|Goals0], [Typed|More], Counted-Constants, Goals1) :-
    (   compares(Goal),
        type_of(Typed, Type),
        \+ ord_memberchk(Type, Counted),
        term_variables(Constants-Goal, Variables),
        Variables \== Constants
    ->  Goals1 = Goals
    ;   Goals1 = [Goal|Goals]
    ),
    kept_goals(Goals0, More, Counted-Constants, Goals).

% Open has Node-Position for each parameter that may get something else than an
% integer that the program writes out.
open_places(Entry, Clauses, Open) :-
    findall(Entry-Position,
            ( memberchk(Entry-clause(Params, _), Clauses), nth1(Position, Params, _) ),
            Start),
    more_open_places(Clauses, Start, Open).

more_open_places(Clauses, Open0, Open) :-
    findall(Node-Position,
            ( member(Clause, Clauses),
              constant_parameters(Open0, Clause, Constants),
              Clause = _-clause(_, Goals),
              ( member(call(Node, Args, _), Goals) ; member(answer(Node, Args), Goals) ),
              nth1(Position, Args, Arg),
              \+ integer(Arg),
              \+ ( var(Arg), sub_var(Arg, Constants) )
            ),
            Found, Open0),
    sort(Found, Open1),
    (   Open1 == Open0
    ->  Open = Open0
    ;   more_open_places(Clauses, Open1, Open)
    ).

constant_parameters(Open, Node-clause(Params, _), Constants) :-
    foldl(constant_parameter(Open, Node), Params, Kept, 1, _),
    term_variables(Kept, Constants).

constant_parameter(Open, Node, Param, Kept, Position, Next) :-
    Next is Position + 1,
    (   ord_memberchk(Node-Position, Open)
    ->  Kept = open
    ;   Kept = Param
    ).

counted_types(Steps, Clauses, Cases, Counted) :-
    findall(Edge, computed_from(Clauses, Cases, Edge), Found),
    sort(Found, Edges),
    group_pairs_by_key(Edges, Graph),
    components(Graph, Components),
    findall(Type, ( member(component(Types, true), Components), member(Type, Types) ),
            Counters),
    findall(Operand-Result, member(Result-Operand, Edges), Uses),
    closure(Uses, Counters, Moving),
    loop_nodes(Steps, Nodes),
    findall(Type,
            (   member(Node-clause(_, Goals), Clauses),
                ord_memberchk(Node, Nodes),
                member(Goal, Goals),
                tested_with(Moving, Goal, Type)
            ),
            Tested),
    closure(Edges, Tested, Sources),
    append(Sources, Counters, Supplied),
    closure(Uses, Supplied, Counted).

computed_from(Clauses, _, Result-Operand) :-
    member(_-clause(_, Goals), Clauses),
    member(holds(Fact), Goals),
    (   Fact = evaluates(Left, Right)
    ;   Fact = computes(Left, Right)
    ;   Fact = (A =:= B),
        ( Left-Right = A-B ; Left-Right = B-A ),
        Left = value(type(_)),
        Right \= value(type(_))
    ),
    type_of(Left, Result),
    type_of(Right, Operand).
computed_from(_, Cases, Result-Operand) :-
    member(case(Result, Name/Arity, Operands), Cases),
    Name \== '[|]',
    functor(Function, Name, Arity),
    current_arithmetic_function(Function),
    member(Operand, Operands).

% The length of a list or of text can only be an integer.
tested_with(Moving, Goal, Type) :-
    (   Goal = holds(counts(_, Count))
    ->  type_of(Count, Type)
    ;   compares(Goal),
        once(( type_of(Goal, Own), ord_memberchk(Own, Moving) )),
        type_of(Goal, Type)
    ).

% The nodes on cycles, and those that they reach.
loop_nodes(Steps, Nodes) :-
    steps_cycles(Steps, Groups),
    findall(Node,
            ( member(Group, Groups), steps_nodes(Group, Own), member(Node, Own) ),
            Cyclic),
    findall(From-To,
            ( member(Step, Steps), step_from(Step, From), step_to(Step, To) ),
            Edges),
    closure(Edges, Cyclic, Nodes).

type_of(Term, Type) :-
    (   Term = type(Own),
        integer(Own)
    ->  Type = Own
    ;   compound(Term),
        arg(_, Term, Argument),
        type_of(Argument, Type)
    ).
