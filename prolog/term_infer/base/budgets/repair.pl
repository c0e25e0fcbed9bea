% Failure slices and repairs.
