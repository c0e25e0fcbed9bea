% Explanations and output formats.

% Modes that are explained on either side of a condition. There may be
% exponentially many.
budget(explained_modes, 6).

% Answers that an explanation shows, and how deep: enough to see the pattern.
budget(shown_answers, 5).
budget(shown_depth, 12).

% What fits in a comment, and in a summary that is still read.
budget(named_loops, 8).
budget(named_obligations, 4).
budget(root_causes, 5).

% When a whole file is explained, the calls between a query and its loop that are
% still worth a slice. A chain of predicates would otherwise cost its square.
budget(explained_depth, 6).

% There a witness is followed for this many steps, to show its first answers.
budget(answers_in_a_listing, 500).

% Until so many searches for a witness have failed in one listing, the next is made
% with this effort. That is at most about a second for each.
budget(fruitless_searches(survey), 6).
budget(fruitless_searches(glance), 40).

% Characters of a file that a page still shows once the time limit is reached: a tenth
% of a second.
budget(late_source, 100 000).
