% The exact interpreter.
