% Partial evaluation and ranking. A step is one goal evaluated, or its worth in
% clauses that are handed to the kernel.

% The kernel's own steps, for one search for a ranking function.
budget(refinement, 2 000 000).
% To prove one question. A user waits for this one answer, so it is generous.
budget(question, 200 000).
% To infer the modes of a component: so many for the component, for each of its
% predicates, and for each of their clauses. Its predicates get equal shares.
budget(component_steps, 5 000).
budget(predicate_steps, 3 000).
budget(clause_steps, 20).
% What a weaker mode may cost, beyond twice the proof of a stronger one.
budget(weaker_mode, 1 500).
% With fewer steps left, no attempt would get to rank a loop.
budget(least_attempt, 100).
% What a quick attempt evaluates once it looks into a callee whose own has failed.
budget(retried_steps, 120).
% The predicates in the component of such a callee.
budget(retried_predicates, 3).
% The nodes of a quick attempt that goes on to the level `deep`.
budget(deepened_nodes, 3).
% The clauses that it measures under norms that it has no reason to expect to work.
budget(blind_guesses, 16).
% To find that an inferred mode does not need the caller's numbers to be integers.
budget(without_integers, 900).
% The unproved modes that inference looks at in one round. A predicate of high
% arity can have exponentially many.
budget(candidate_modes, 16).
% The depth to which a call pattern keeps functors, and the number of such
% patterns for one predicate. Both keep the residual program small.
budget(pattern_depth, 4).
budget(versions, 8).
% Unfolding stops at a predicate with more clauses, at a longer chain of unfolded
% calls, and where the choices along a path multiply to more.
budget(unfolded_clauses, 40).
budget(unfolded_depth, 24).
budget(unfolded_paths, 24).
% How many more subterms a symbolic term may have as a tree than as it is stored.
budget(shared_subterms, 2 000).
% To prove that a predicate tests membership. Those that do take a few steps.
budget(membership, 200).
% The ways to a solution of findall/3 that are kept. Each becomes a step.
budget(solution_cases, 40).
% The arguments in all heads of a component that is searched for lists of lists.
% Each takes two variables of a decision diagram.
budget(row_arguments, 40).
% A node with more answer clauses than this is not split into cases.
budget(answer_cases, 6).
% Bounds are guessed for an invariant only of so many steps and arguments, since
% each guess is tested against each step.
budget(bounded_steps, 40).
budget(bounded_arguments, 6).
