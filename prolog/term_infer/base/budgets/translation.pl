% From resolved clauses to the body language.
