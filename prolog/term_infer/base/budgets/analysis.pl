% The paper's analysis. These count the kernel's own steps, for one component.

budget(relations,  5 000 000).
budget(steps,      5 000 000).
budget(closure,    5 000 000).
budget(decreasing, 5 000 000).
