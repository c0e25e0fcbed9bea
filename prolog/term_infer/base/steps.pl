:- module(ti_steps,
          [ new_steps/2,                % +Limit, -Steps
            spend/2,                    % !Steps, +Count
            afford/2,                   % !Steps, +Count
            grant/2,                    % !Steps, +Count
            steps_spent/2,              % +Steps, -Count
            steps_left/2,               % +Steps, -Count
            within_steps/3,             % !Steps, +Most, :Goal
            within_steps/4,             % !Steps, +Most, :Goal, -Status
            give_up/1                   % +Why
          ]).

/** <module> The step counter

Work is counted in steps, so that a result does not depend on the speed of the
machine. What is spent stays spent on backtracking. A counter is changed in
place: a copy of it, as findall/3 or a memo table makes, counts on its own.
*/

:- meta_predicate
    within_steps(+, +, 0),
    within_steps(+, +, 0, -).

%!  new_steps(+Limit, -Steps) is det.
%
%   Steps is a counter that allows Limit steps: an integer, or `inf`.

new_steps(Limit, Steps) :-
    (   Limit == inf
    ->  current_prolog_flag(max_tagged_integer, Largest),
        Most is Largest >> 1
    ;   Most = Limit
    ),
    duplicate_term(steps(0, Most), Steps).

%!  spend(!Steps, +Count) is det.
%
%   Count more steps. Past the limit, leave the innermost within_steps/4 of
%   this counter.

spend(Steps, Count) :-
    Steps = steps(Spent0, Limit),
    Spent is Spent0 + Count,
    nb_setarg(1, Steps, Spent),
    (   Spent =< Limit
    ->  true
    ;   throw(term_infer_gave_up(steps))
    ).

%!  afford(!Steps, +Count) is semidet.
%
%   As spend/2, but fails and spends nothing if fewer than Count are left.

afford(Steps, Count) :-
    Steps = steps(Spent0, Limit),
    Spent is Spent0 + Count,
    Spent =< Limit,
    nb_setarg(1, Steps, Spent).

%!  grant(!Steps, +Count) is det.
%
%   Raise the present limit by Count.

grant(Steps, Count) :-
    arg(2, Steps, Limit0),
    Limit is Limit0 + Count,
    nb_setarg(2, Steps, Limit).

%!  steps_spent(+Steps, -Count) is det.
%!  steps_left(+Steps, -Count) is det.
%
%   What is left is measured against the innermost limit, and is never
%   negative.

steps_spent(steps(Spent, _), Spent).

steps_left(steps(Spent, Limit), Left) :-
    Left is max(0, Limit - Spent).

%!  within_steps(!Steps, +Most, :Goal) is semidet.
%!  within_steps(!Steps, +Most, :Goal, -Status) is det.
%
%   Call Goal once, allowing it Most steps (or `inf`), and no more than are
%   left. Status is `true`, `false`, gave_up(steps), or gave_up(Why) after
%   give_up/1. Without Status, only `true` succeeds.

within_steps(Steps, Most, Goal) :-
    within_steps(Steps, Most, Goal, Status),
    Status == true.

within_steps(Steps, Most, Goal, Status) :-
    Steps = steps(Spent, Outer),
    (   Most == inf
    ->  Limit = Outer
    ;   Limit is min(Outer, Spent + Most)
    ),
    nb_setarg(2, Steps, Limit),
    catch(( Goal -> Found = true ; Found = false ), Ball, true),
    Steps = steps(Now, Granted),
    Restored is Outer + Granted - Limit,
    nb_setarg(2, Steps, Restored),
    (   var(Ball)
    ->  Status = Found
    ;   Ball = term_infer_gave_up(Why),
        ( Why \== steps ; Now > Granted )   % or else another counter ran out
    ->  Status = gave_up(Why)
    ;   throw(Ball)
    ).

%!  give_up(+Why) is det.
%
%   Leave the innermost within_steps/4, for a reason other than `steps`.

give_up(Why) :-
    throw(term_infer_gave_up(Why)).
