% The linter.
