:- module(ti_report_proof,
          [ proof_remarks//5            % +Program, +Settings, +Scope, +Reasons,
                                        % +Assumptions
          ]).
:- use_module(library(apply), [exclude/3, foldl/4, maplist/3, partition/4]).
:- use_module(library(lists), [list_to_set/2]).
:- use_module('../../base/budgets', [budget/2]).
:- use_module('../../ir/program', [program_roots/2]).
:- use_module('../clauses', [key_text/3]).
:- use_module(measure, [measure_remark/4]).
:- use_module('../notation', [shortened/3]).
:- use_module('../status', [obligation_text/2]).

/** <module> What makes a mode terminate
*/

%!  proof_remarks(+Program, +Settings, +Scope, +Reasons, +Assumptions)// is det.
%
%   The remarks for the outcome proved(Reasons, Assumptions). Scope is `all`,
%   or own(Key) to do no more than name the loops of the source's other
%   predicates.

proof_remarks(Program, Settings, Scope, Reasons, Assumptions) -->
    (   { Reasons == [] }
    ->  [ remark(no_loop,
                 "It reaches no loop, outside built-in and library predicates \c
                  that are known to end.",
                 [])
        ]
    ;   { program_roots(Program, Roots),
          partition(elsewhere(Scope, Roots), Reasons, Others, Own),
          exclude(ranked_too(Own), Own, Needed),
          one_for_each_loop(Needed, Told),
          foldl(reason(Program, Settings), Told, Found, []),
          list_to_set(Found, Remarks)
        },
        foldl(remark, Remarks),
        other_loops(Others, Program)
    ),
    foldl(assumption, Assumptions).

remark(Remark) -->
    [Remark].

% That some calls never recurse is not worth saying if others do.
ranked_too(Reasons, unrolled(Key)) :-
    memberchk(decreases(Key, _, _, _), Reasons).

% A loop through several predicates has a reason for each as its start.
one_for_each_loop([], []).
one_for_each_loop([Reason|Reasons0], [Reason|Told]) :-
    exclude(same_loop(Reason), Reasons0, Reasons),
    one_for_each_loop(Reasons, Told).

same_loop(decreases(Key, Sites, Norm, _), decreases(Other, Sites, Norm, _)) :-
    Key \== Other,
    Sites = [site(_, _, _), _|_].

elsewhere(own(Own), Roots, Reason) :-
    arg(1, Reason, Key),
    Key \== Own,
    memberchk(Key, Roots).

other_loops([], _) -->
    !.
other_loops(Reasons, Program) -->
    { maplist(arg(1), Reasons, All),
      list_to_set(All, Keys),
      maplist(key_text(Program), Keys, Names),
      budget(named_loops, Most),
      shortened(Names, Most, Listed),
      format(string(Text), "The loops that it reaches in ~w end.", [Listed])
    },
    [remark(other_loops, Text, [])].

reason(Program, Settings, Reason) -->
    (   { measure_remark(Program, Settings, Reason, Remark) }
    ->  [Remark]
    ;   reason_(Reason, Program)
    ).

reason_(tabled(Key), Program) -->
    { key_text(Program, Key, Name),
      format(string(Text),
             "~w is tabled, and has finitely many calls and answers.", [Name])
    },
    [remark(tabled, Text, [])].
reason_(unrolled(Key), Program) -->
    { key_text(Program, Key, Name),
      format(string(Text),
             "The recursion of ~w is cut off, or cannot match, in this mode.",
             [Name])
    },
    [remark(unrolled, Text, [])].
reason_(exhausted(_, _), _) -->
    [].

assumption(Assumption) -->
    {   assumption_text(Assumption, Text)
    ->  true
    ;   obligation_text(Assumption, Obligation),
        format(string(Text), "This assumes, as you asked, that ~w.", [Obligation])
    },
    [remark(assumption, Text, [])].

assumption_text(integers,
                "This assumes that the numbers that the caller supplies are \c
                 integers.").
assumption_text(closed_dynamic,
                "This assumes that code that was not analysed adds no rules \c
                 to the dynamic and multifile predicates.").
