% Reading, loading and resolving a source.

% Clauses and list elements that the walk of one directive matches. Past that
% it forgets arguments, and so it ends.
budget(directive_walk, 2000).
% Facts about a clause's variables that are kept, and the cells of one value
% that they may give. More would make a long clause cost quadratic time.
budget(known_facts, 64).
budget(known_cells, 10 000).
% Calls below an expansion hook that are unfolded to see which terms it takes,
% and the ways through them. Past these, only its own clause is looked at.
budget(hook_depth, 3).
budget(hook_cases, 400).
