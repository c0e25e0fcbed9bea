% Budgets of refute/.

% The search for a witness has this many steps, for each effort. A glance is
% taken at every predicate of a file, and so is short.
budget(refutation(glance), 3000).
budget(refutation(search), 20 000).
budget(refutation(lemmas), 0).

% Most loops show within a few hundred steps of one of the first queries. So
% each range of queries has a short turn(Steps, StepsForOneQuery) before any
% has a long one. The short turns make up a glance.
budget(short_turn(usual), turn(1500, 700)).
budget(short_turn(fed), turn(700, 400)).
budget(short_turn(unusual), turn(800, 400)).

% The long turns share what is left, in these percentages. One query may take
% most of a turn, as a loop can lie behind a long computation.
budget(long_turn(usual), 70).
budget(long_turn(fed), 10).
budget(long_turn(unusual), 20).
budget(long_turn_query, 60).

% Seeing that a program is pure only saves turns, so it must cost less.
budget(purity_steps, 500).

% A predicate with more unproved modes than this is not checked for optimality.
budget(optimality_modes, 32).
