:- module(ti_fuel,
          [ new_fuel/2,                 % +Steps, -Fuel
            with_share/5,               % +Fuel, +Steps, -Own, :Goal, -Status
            spend/2,                    % +Fuel, +Steps
            fuel_left/2,                % +Fuel, -Steps
            give_up/1                   % +Why
          ]).

/** <module> The steps that an attempt at a proof may take

Fuel counts goals evaluated and clauses handed to the kernel, so what is proved
does not depend on the speed of the machine. What is spent stays spent on
backtracking.
*/

:- meta_predicate with_share(+, +, -, 0, -).

%!  new_fuel(+Steps, -Fuel) is det.
%!  fuel_left(+Fuel, -Steps) is det.

new_fuel(Steps, Fuel) :-
    functor(Fuel, fuel, 1),
    nb_setarg(1, Fuel, Steps).

fuel_left(fuel(Steps), Steps).

%!  with_share(+Fuel, +Steps, -Own, :Goal, -Status) is det.
%
%   Call Goal once, with Steps of Fuel as its Own. Status is `true`,
%   `false`, or gave_up(Why).

with_share(Fuel, Steps, Own, Goal, Status) :-
    new_fuel(Steps, Own),
    catch(( Goal -> Status = true ; Status = false ),
          term_infer_gave_up(Why),
          Status = gave_up(Why)),
    fuel_left(Own, Unused),
    fuel_left(Fuel, Before),
    After is Before - Steps + max(0, Unused),
    nb_setarg(1, Fuel, After).

%!  spend(+Fuel, +Steps) is det.
%
%   Gives up when none is left.

spend(Fuel, Steps) :-
    arg(1, Fuel, Before),
    After is Before - Steps,
    nb_setarg(1, Fuel, After),
    (   After < 0
    ->  give_up(fuel)
    ;   true
    ).

%!  give_up(+Why) is det.
%
%   Leave the innermost with_share/5.

give_up(Why) :-
    throw(term_infer_gave_up(Why)).
