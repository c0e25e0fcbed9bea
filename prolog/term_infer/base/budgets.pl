:- module(ti_budgets,
          [ budget/2                    % +Name, -Amount
          ]).

/** <module> Every limit on work, with its reason

Budgets count steps, so results do not depend on the machine. Past its budget
an operation returns something weaker that is still sound. The files of
budgets/ hold the table, one for each part of the pipeline.
*/

%!  budget(+Name, -Amount) is det.
%
%   Amount is the limit that is called Name.

:- include(budgets/reading).
:- include(budgets/translation).
:- include(budgets/analysis).
:- include(budgets/refinement).
:- include(budgets/machine).
:- include(budgets/refutation).
:- include(budgets/lint).
:- include(budgets/repair).
:- include(budgets/report).
