% Explanations and output formats.
