% The linter. It asks about every predicate, so each question must be cheap.

% Steps to show that one call loops whatever it is given.
budget(lint_call, 1 000).
% Steps of the fair search for an answer of a witness.
budget(lint_answers, 3 000).
% Lines that one template may take.
budget(template_lines, 8).
