:- module(ti_goals,
          [ goal_parts/3,               % +Goal, -Name, -Arguments
            extended_goal/3,            % +Closure, +Extra, -Goal
            unqualified/4,              % +Module0, +Term0, -Module, -Term
            control/3,                  % ?Goal, ?Left, ?Right
            head_indicator/2,           % @Clause, -Indicator
            valid_body/1,               % @Body
            invalid_goal/2,             % @Body, -Culprit
            cuts_through/1,             % @Body
            is_goal/1,                  % @Term
            variable_in/2,              % @Variable, +Terms
            subterm/2                   % @Term, -Subterm
          ]).
:- use_module(library(lists), [append/3, member/2]).

/** <module> Goals as terms */

%!  is_goal(@Term) is semidet.
%
%   Term can be a head or a goal.

is_goal(Term) :-
    (   compound(Term)
    ->  \+ is_dict(Term)
    ;   atom(Term)
    ).

%!  goal_parts(+Goal, -Name, -Arguments) is det.
%
%   As =../2, but `p()` is the goal `p`.

goal_parts(Goal, Name, Arguments) :-
    (   compound(Goal)
    ->  compound_name_arguments(Goal, Name, Arguments)
    ;   Name = Goal,
        Arguments = []
    ).

%!  extended_goal(+Closure, +Extra, -Goal) is det.
%
%   Goal is the unqualified Closure with the arguments Extra added.

extended_goal(Closure, Extra, Goal) :-
    goal_parts(Closure, Name, Arguments0),
    append(Arguments0, Extra, Arguments),
    Goal =.. [Name|Arguments].

%!  unqualified(+Module0, +Term0, -Module, -Term) is det.
%
%   As strip_module/3 in the context Module0, but creates no module.

unqualified(Module0, Term0, Module, Term) :-
    (   nonvar(Term0),
        Term0 = Module1:Term1,
        atom(Module1)
    ->  unqualified(Module1, Term1, Module, Term)
    ;   Module = Module0,
        Term = Term0
    ).

%!  control(?Goal, ?Left, ?Right) is nondet.
%
%   Goal is a control construct that joins the bodies Left and Right.

control((A, B), A, B).
control((A ; B), A, B).
control('|'(A, B), A, B).
control((A -> B), A, B).
control((A *-> B), A, B).

%!  head_indicator(@Clause, -Indicator) is semidet.
%
%   Clause is one for Name/Arity, however it is instantiated.

head_indicator(Qualified, Indicator) :-
    unqualified(_, Qualified, _, Term),
    is_goal(Term),
    (   ( Term = (Head :- _) ; Term = (Head => _) ; Term = ?=>(Head, _) )
    ->  head_indicator(Head, Indicator)
    ;   Term = (Head, _)
    ->  head_indicator(Head, Indicator)
    ;   Term \= _:_,
        functor(Term, Name, Arity, _),
        Indicator = Name/Arity
    ).

%!  valid_body(@Body) is semidet.
%!  invalid_goal(@Body, -Culprit) is semidet.
%
%   Body can be compiled, or else has Culprit where a goal should be.

valid_body(Body) :-
    \+ invalid_goal(Body, _).

invalid_goal(Body, Culprit) :-
    nonvar(Body),
    (   control(Body, Left, Right)
    ->  (   invalid_goal(Left, Culprit)
        ->  true
        ;   invalid_goal(Right, Culprit)
        )
    ;   Body = (\+ Goal)
    ->  invalid_goal(Goal, Culprit)
    ;   Body = _:Goal
    ->  invalid_goal(Goal, Culprit)
    ;   \+ is_goal(Body),
        Culprit = Body
    ).

%!  cuts_through(@Body) is semidet.
%
%   Body holds a cut that would prune the clause around it.

cuts_through(Body) :-
    nonvar(Body),
    (   ( Body == ! ; Body == ($) )
    ->  true
    ;   ( Body = (_ -> Goal) ; Body = (_ *-> Goal) ; Body = _:Goal )
    ->  cuts_through(Goal)
    ;   control(Body, Left, Right)
    ->  (   cuts_through(Left)
        ->  true
        ;   cuts_through(Right)
        )
    ).

%!  variable_in(@Variable, +Terms:list) is semidet.
%
%   Variable is identical to one of Terms.

variable_in(Variable, Terms) :-
    member(Term, Terms),
    Term == Variable,
    !.

%!  subterm(@Term, -Subterm) is nondet.
%
%   Subterm is Term or a part of it, and is not a variable.

subterm(Term, Subterm) :-
    nonvar(Term),
    (   Subterm = Term
    ;   Term = [Head|Tail]
    ->  ( subterm(Head, Subterm) ; subterm(Tail, Subterm) )
    ;   compound(Term),
        arg(_, Term, Argument),
        subterm(Argument, Subterm)
    ).
