% Budgets of refute/.

% The search for a witness has this many steps, for each effort. A glance is
% taken at every predicate of a file, and so is short.
budget(refutation(glance), 3000).
budget(refutation(search), 20 000).
budget(refutation(lemmas), 150 000).

% Most loops show within a few hundred steps of one of the first queries. So
% each range of queries has a short turn(Steps, StepsForOneQuery) before any
% has a long one. The short turns make up a glance.
budget(short_turn(usual), turn(1500, 700)).
budget(short_turn(fed), turn(700, 400)).
budget(short_turn(unusual), turn(800, 400)).

% The long turns share what is left, in these percentages. One query may take
% most of a turn, as a loop can lie behind a long computation. With lemmas
% it takes more queries to find one on which each helper succeeds.
budget(long_turn(usual), 70).
budget(long_turn(fed), 10).
budget(long_turn(unusual), 20).
budget(long_turn_query(search), 60).
budget(long_turn_query(lemmas), 20).

% Seeing that a program is pure only saves turns, so it must cost less.
budget(purity_steps, 500).

% Queries are made from derivations. First come inputs(Count, Length, Steps): so
% many that have answers, each within that many calls and steps. Then come those
% that reach a recursive call, by ever longer derivations.
budget(answered_inputs, inputs(2, 3, 200)).
budget(derivation_lengths, [2, 3, 4, 6, 8, 11, 15, 20, 28, 40, 60]).

% Of a long predicate, so many facts and so many likely loops are tried.
budget(clauses_tried, 32).

% An input that is compared is tried with so many numbers from so many of the
% comparisons that follow.
budget(nearby_numbers, 9).
budget(nearby_comparisons, 6).

% The free arguments of one query are bound in at most so many ways, as their
% pairs are many.
budget(varied_queries(odd), 16).
budget(varied_queries(fed), 4).

% A refutation that builds on another keeps so many of its calls. Otherwise a long
% chain of callers would take quadratic space.
budget(spliced_calls, 100).

% A predicate with more unproved modes than this is not checked for optimality.
budget(optimality_modes, 32).

% A case of the closure test is split at most this often. Lemmas bring more
% counters, and their outcomes count as splits.
budget(closure_splits, 6).
budget(lemma_splits, 12).

% The closure test leaves a branch after this many recursive calls, and with
% lemmas it asks for one after fewer calls of one predicate.
budget(closure_depth, 64).
budget(unfolding_depth, 24).

% One proof has at most this many lemmas. One place, or one lemma's answers, has
% at most `shapes` sets before they are merged, and a set has at most `counters`:
% the work of widening grows with their square.
budget(lemmas, 24).
budget(shapes, 4).
budget(counters, 10).

% One projection has projection(KernelSteps, Steps): about two milliseconds, and
% what it counts for here if it uses them up.
budget(projection, projection(200 000, 200)).

% Widening keeps polyhedra small: one with more constraints than this keeps only
% its thresholds, and a constraint on three counters has no larger factor.
budget(widened_constraints, 16).
budget(largest_factor, 16).

% One run describes at most this many answers of a helper.
budget(lemma_answers, 8).

% A case is split into at most this many residue classes of a counter.
budget(residue_classes, 4).

% So many numbers from a predicate's comparisons are tried as bounds.
budget(thresholds, 12).

% Types are cut to this depth and this many alternatives, so there are few.
budget(type_depth, 4).
budget(type_width, 8).

% A query is followed this many recursive calls deep. With lemmas a recursion
% is tried at these depths: the first rounds of a loop are often unlike the rest.
budget(query_depth, 400).
budget(lemma_depths, [0, 2, 5]).

% After those, it is followed only while a round takes at most this many steps.
budget(helper_round, 40).

% One attempt with lemmas may take this many steps.
budget(lemma_steps, 12 000).

% A guess is worth worth(Steps, Rounds): some steps, and those that the
% interpreter took for so many rounds of the loop. Towers are guessed from many
% rounds, and may pass several calls before they come back.
budget(guess_worth, worth(700, 3)).
budget(tower_steps, 1200).
budget(tower_passes, 5).

% A guess keeps what calls have in common to this depth. It takes at most
% `layers` kinds of layer from the heads of the first `layer_clauses`.
budget(guess_depth, 6).
budget(layers, 6).
budget(layer_clauses, 16).

% A loop is looked for up to this period, and only this far back between the
% depths at which guesses are made.
budget(longest_period, 32).
budget(near_period, 4).

% Towers are guessed at these runs of depths, as only some calls of a round may
% be in the set.
budget(tower_depths, [4-10, 18-21, 40-41]).

% Following a call with what comes after it: the steps, and how many rounds may
% pass before a set is closed.
budget(sequel_steps(search), 1500).
budget(sequel_steps(lemmas), 20 000).
budget(sequel_rounds, 3).

% The steps for proving that a witness gives no further answer.
budget(hang_steps, 8000).

% The steps for showing that what follows a call has no solution.
budget(refusal_steps, 300).

% The steps for following a repeated call until it has no new answer.
budget(stall_steps, 3000).

% The steps for showing that a table never fills, and the lengths of the
% derivations that are tried.
budget(table_steps, 3000).
budget(table_derivations, [2, 4, 7, 11, 16]).
