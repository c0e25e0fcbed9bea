% Past any of these a closure is not followed, and the goal that calls it is
% unknown.

% Each round finds the arguments that the helpers of the last one want.
budget(closure_rounds, 16).
% The helpers that only other helpers call, and how many more are allowed for
% each one that the text calls.
budget(helpers, 5000).
budget(helpers_per_call, 8).
% An interpreter would be specialised for each goal and stack that it builds:
% the helpers that a predicate of the user's makes of itself, and how often its
% closures may grow along one chain of calls.
budget(helper_variants, 32).
budget(closure_growth, 3).
% The cells of a closure that go into a helper's name. The rest is an argument.
budget(closure_size, 300).
% The values of a closure that is looked up in a table: where it is called, and
% where it is passed on, which makes a helper for each.
budget(closure_choices, 20_000).
budget(passed_choices, 16).
