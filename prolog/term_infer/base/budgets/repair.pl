% Slices and repairs: see repair/.

% The edits of a clause's body grow with the square of its goals.
budget(written_goals, 200).
% Steps for all the attempts at one slice, for seeing the whole program loop,
% and for setting up an attempt.
budget(slice_steps, 200 000).
budget(slice_attempt_steps, 20 000).
budget(slice_attempt_overhead, 20).
% A slice that loops shows it about as fast as the whole program does. So an
% attempt gets this many times those steps, or at least so many.
budget(slice_slowdown, 3).
budget(slice_least_steps, 400).
% The predicates on the way to the loop that a slice shows. With all of them, the
% slices of a chain of calls would grow with its square.
budget(slice_callers, 12).
% A repair that touches more clauses than this is too long to be read.
budget(rewritten_clauses, 200).
% The calls around the loop in which a repair is sought. The fault is seldom
% further out.
budget(suspect_frames, 6).
% Edited texts that are read for one kind of repair. Each costs one, and one
% more for each candidate_characters of the file.
budget(repair_candidates, 30).
budget(candidate_characters, 30 000).
% What one costs in addition if the witness is followed to the end of its steps,
% and if a thorough search for a proof fails, which can take seconds.
budget(unfinished_candidate, 3).
budget(undecided_candidate, 9).
% The changes that one repair may combine, such as a guard for each branch.
budget(repair_changes, 6).
% Steps to see that the witness still loops after an edit, before a proof of
% termination is tried.
budget(still_loops_steps, 2000).
% Steps in which the two programs are compared on the witness, and on each other
% query. Those are small, and many loop in the original, using up all of them.
budget(witness_steps, 20 000).
budget(probe_steps, 1500).
% The edited program may take this many times as long before it counts as not
% ending.
budget(probe_slowdown, 8).
% Queries that are made from one call by changing its inputs; answers of the
% most general query that give further inputs; and answers that are asked for
% again in every direction.
budget(varied_probes, 36).
budget(generated_probes, 8).
budget(reversed_answers, 3).
% Steps for a fair search of the original, which starts afresh at each depth.
budget(fair_steps, 4000).
