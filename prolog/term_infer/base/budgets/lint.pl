% The linter. It asks about every predicate, so each question must be cheap.

% Steps to show that one call loops whatever it is given.
budget(lint_call, 1 000).
% Steps to see which answers a witness gives, or would give in a fair search.
budget(lint_answers, 3 000).
% Distinct answers from which a predicate is taken for a generator.
budget(lint_generated, 8).
% Lines that one template may take.
budget(template_lines, 8).
