:- module(ti_hook_cases,
          [ hook_cases/4                % +Clause, +Procedures, -Cases, -Uses
          ]).
:- use_module(library(apply), [maplist/2]).
:- use_module(library(lists), [member/2]).
:- use_module(library(solution_sequences), [limit/2]).
:- use_module('../../base/budgets', [budget/2]).
:- use_module('../../read/goals', [control/3, goal_parts/3, is_goal/1, unqualified/4]).
:- use_module('../directives/directives', [procedure_clauses/3]).

/** <module> The terms on which an expansion hook may do more than fail

The body of a hook is unfolded, through unifications, tests and the predicates
read so far, up to the first goal that could do anything. From there on the
hook may also raise an error, which loses the term.
*/

%!  hook_cases(+Clause, +Procedures, -Cases, -Uses) is det.
%
%   Clause is (From-To)-Body. Cases has a case(Touched, From, To) for each way
%   through Body. A term that does not unify with Touched is left alone, where
%   '$named'(Name) stands for any term of that name. If the hook succeeds, its
%   input and output are instances of From and To. The result depends on the
%   clauses of Uses, a list of Name/Arity.

hook_cases(Clause, Procedures, Cases, Uses) :-
    budget(hook_depth, Depth),
    budget(hook_cases, Most),
    findall(Outcome, limit(Most, outcome(Clause, Procedures, Depth, Outcome)), Outcomes),
    (   length(Outcomes, Most)
    ->  findall(Case, ( outcome(Clause, Procedures, 0, Case), Case = case(_, _, _) ),
                Cases),
        Uses = []
    ;   findall(case(T, F, O), member(case(T, F, O), Outcomes), Cases),
        findall(Used, member(uses(Used), Outcomes), All),
        sort(All, Uses)
    ).

outcome((From-To)-Body, Procedures, Depth, Outcome) :-
    unfolded([Depth-Body], Procedures, Stop),
    (   Stop = rest(Goals)
    ->  touched(Goals, From, Touched),
        conjuncts(Goals, Conjuncts),
        maplist(unified, Conjuncts),
        output(Conjuncts, To, Output),
        Outcome = case(Touched, From, Output)
    ;   Outcome = Stop
    ).

% Stop is rest(Goals) with the goals that are left, or uses(Indicator).
unfolded([], _, rest([])).
unfolded([Depth-Qualified|Goals], Procedures, Stop) :-
    unqualified(_, Qualified, _, Goal),
    (   \+ is_goal(Goal)
    ->  Stop = rest([Depth-Goal|Goals])
    ;   ( Goal = (A, B) ; Goal = (A -> B) ; Goal = (A *-> B) )
    ->  unfolded([Depth-A, Depth-B|Goals], Procedures, Stop)
    ;   Depth > 0,
        control(Goal, A, B)
    ->  member(Branch, [A, B]),
        unfolded([Depth-Branch|Goals], Procedures, Stop)
    ;   Goal = (X = Y),
        \+ ( X = Y, cyclic_term(X) )
    ->  X = Y,
        unfolded(Goals, Procedures, Stop)
    ;   harmless(Goal)
    ->  Goal \== fail,
        unfolded(Goals, Procedures, Stop)
    ;   goal_parts(Goal, Name, Arguments),
        length(Arguments, Arity),
        (   Stop = uses(Name/Arity)
        ;   Depth > 0,
            procedure_clauses(Procedures, Name/Arity, Clauses)
        ->  Below is Depth - 1,
            member(Clause, Clauses),
            copy_term(Clause, Head-Body),
            unfolded([Below-(Head = Arguments), Below-Body|Goals], Procedures, Stop)
        ;   Stop = rest([Depth-Goal|Goals])
        )
    ).

% Goal ends, raises no error and changes nothing.
harmless(Goal) :-
    nonvar(Goal),
    (   Goal = (\+ Inner)
    ->  harmless(Inner)
    ;   control(Goal, Left, Right)
    ->  harmless(Left),
        harmless(Right)
    ;   is_goal(Goal),
        functor(Goal, Name, Arity, _),
        memberchk(Name/Arity,
                  [ !/0, true/0, fail/0, (==)/2, (\==)/2, (\=)/2, var/1, nonvar/1,
                    atom/1, atomic/1, compound/1, callable/1, ground/1, is_list/1,
                    number/1, integer/1, current_prolog_flag/2,
                    prolog_load_context/2, source_location/2
                  ])
    ).

touched(Goals, From, Touched) :-
    (   Goals = [_-Goal|_],
        nonvar(Goal),
        names(Goal, Term, Name),
        var(Term),
        Term == From,
        atom(Name)
    ->  Touched = '$named'(Name)
    ;   copy_term(From, Touched)
    ).

names(Term =.. List, Term, Name) :- nonvar(List), List = [Name|_].
names(functor(Term, Name, _), Term, Name).
names(compound_name_arguments(Term, Name, _), Term, Name).
names(compound_name_arity(Term, Name, _), Term, Name).

conjuncts([], []).
conjuncts([Depth-Qualified|Goals], Conjuncts0) :-
    unqualified(_, Qualified, _, Goal),
    (   nonvar(Goal),
        Goal = (A, B)
    ->  conjuncts([Depth-A, Depth-B|Goals], Conjuncts0)
    ;   nonvar(Goal),
        ( Goal = (A -> B) ; Goal = (A *-> B) )
    ->  conjuncts([Depth-A, Depth-B|Goals], Conjuncts0)
    ;   Depth > 0,
        nonvar(Goal),
        Goal = (A ; B)
    ->  member(Branch, [A, B]),
        conjuncts([Depth-Branch|Goals], Conjuncts0)
    ;   Conjuncts0 = [Goal|Conjuncts],
        conjuncts(Goals, Conjuncts)
    ).

% The unifications that the hook cannot avoid, and the template of findall/3,
% show the shape of its input and output.
unified(Goal) :-
    (   nonvar(Goal),
        Goal = (X = Y)
    ->  ignore(unify_with_occurs_check(X, Y))
    ;   true
    ).

output(Goals, To, Output) :-
    (   var(To),
        member(Goal, Goals),
        nonvar(Goal),
        Goal = findall(Template, _, List),
        List == To
    ->  Output = [Template]
    ;   Output = To
    ).
