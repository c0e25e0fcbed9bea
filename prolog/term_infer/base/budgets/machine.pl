% The exact interpreter. A step is about one call.

% Following a goal to its end: about a second, and room for a small puzzle.
budget(exhaustive_run, 150 000).
% Following a goal that is known to hang, to show its first answers.
budget(answers_before_hang, 6 000).
% Inferences that library(clpfd) may take for each step of a run.
budget(inferences_per_step, 150).
% Cells that one call of length/2 or functor/3 may make, and characters in a
% call that the system is asked about: a step must not cost much memory.
budget(made_cells, 10 000).
budget(asked_length, 2 000).
% Compound terms in an answer, a tabled call or an asserted fact, as a tree.
budget(tree_nodes, 50 000).
% Answers of a built-in that the system is asked about. Each becomes a branch.
budget(asked_answers, 256).
% Bits in a number, and in an exponent or a shift, so that arithmetic is cheap.
budget(number_bits, 2 048).
budget(exponent, 256).
% Clauses that are tried one by one. For more, an index repays its cost.
budget(unindexed_clauses, 16).
