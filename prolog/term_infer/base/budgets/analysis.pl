% The paper's analysis. These count the kernel's own steps, for one component.

budget(relations,  5 000 000).
budget(steps,      5 000 000).
budget(closure,    5 000 000).
budget(decreasing, 5 000 000).

% Nodes-Updates that a fixpoint in Pos may spend: on a component, and more for
% each of its predicates.
budget(pos_component, 1 000 000-60).
budget(pos_predicate, 8 000-40).
% A diagram of so many nodes is free, and the cheaper substitutes keep to it.
budget(pos_small, 64).
% A larger diagram than this is given up, and counts as so many nodes wasted.
budget(pos_large, 20 000).
budget(pos_wasted_nodes, 300 000).
% What a node of a predicate's value costs, since it is used again and again.
budget(pos_value_weight, 20).

% A predicate may have exponentially many modes. So many are listed or checked.
budget(listed_modes, 1000).
% With detail(fine), each mode is weakened on its own, if there are only so many.
budget(fine_modes, 8).
% The calls of one component that are followed to see where a proof stops.
budget(blamed_calls, 200).
% The modes in which each call is followed, and that are named as a way out.
budget(blamed_modes, 6).

% Most goals end within so many steps of the interpreter, which costs less than
% an attempt at refinement.
budget(brief_run, 5000).

% The longest message that the language server reads: it holds a whole file.
budget(message_bytes, 64 000 000).
% The predicates of one component that are left with no status, after which no
% loop is sought in the rest. Each search can go through the whole component.
budget(vain_searches, 12).
