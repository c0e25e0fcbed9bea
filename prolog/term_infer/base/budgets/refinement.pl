% Partial evaluation and ranking.

% The kernel's steps, for one search for a ranking function.
budget(refinement, 2 000 000).
% Goals evaluated: to check one mode, to infer all the modes of a source, and
% as one predicate's share of that.
budget(mode,         200 000).
budget(source,       100 000).
budget(least_share,    4 000).
budget(most_share,    24 000).
