% The linter. It asks about every predicate, so each question must be cheap.

% Steps to show that one call loops.
budget(lint_call, 1 000).
% Steps to look for an input on which a predicate loops, and the number of such
% inputs that are examined for one that it expects.
budget(lint_sampling, 4 000).
budget(lint_samples, 6).
% Steps of the fair search for an answer of a witness.
budget(lint_answers, 600).
% Steps for which a witness is watched, to see whether it goes on answering.
budget(lint_watch, 2 000).
% Lines that one template may take.
budget(template_lines, 8).
