% The search for witnesses and recurrent sets.
