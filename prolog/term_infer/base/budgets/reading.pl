% Reading, loading and resolving a source.
