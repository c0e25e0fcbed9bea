:- module(ti_remedy,
          [ remedy_remarks//4           % +Inquiry, +Key, +Mode, +Refutation
          ]).
:- use_module('../ir/program', [body_goal/2]).
:- use_module('../refute/refute', [refutation_loop/4]).
:- use_module('../report/clauses', [key_clause/3, key_text/3]).
:- use_module('../prove/inquiry', [inquiry_program/3]).
:- use_module(counter, [counter_remark/3]).
:- use_module(left_recursion,
              [left_recursive/3, right_recursive_rules/4]).
:- use_module(order, [order_remarks//2]).
:- use_module(trial, [own_clauses/3, proved_of_text/2, proved_with/2]).

/** <module> Ways to mend a program that loops

Where a remark says that a change makes the mode terminate, the prover has
proved that of the changed program.
*/

%!  remedy_remarks(+Inquiry, +Key, +Mode, +Refutation)// is det.
%
%   Remarks on how to mend the refuted Mode.

remedy_remarks(Inquiry, Key, Mode, Refutation) -->
    { inquiry_program(Inquiry, Program, Settings),
      Query = query(Program, Settings, Key, Mode)
    },
    if_found(left_recursion(Query, Refutation)),
    order_remarks(Query, Refutation),
    if_found(counter_remark(Query, Refutation)),
    if_found(tabling(Query, Refutation)).

if_found(Finder) -->
    (   { call(Finder, Remark) }
    ->  [Remark]
    ;   []
    ).

left_recursion(Query, Refutation, remark(left_recursion, Text, Blocks)) :-
    refutation_loop(Refutation, Key, Site, _),
    Query = query(Program, _, _, _),
    left_recursive(Program, Key, Site),
    Key = _:Name/Arity,
    Written is Arity-2,
    (   right_recursive_rules(Program, Key, Rules, Source),
        proved_of_text(Query, Source)
    ->  Advice = "This mode terminates with these rules in place of its own:",
        Blocks = [code(Rules)]
    ;   Advice = "Read the first item first, and leave the repetition to a \c
                  second nonterminal that reads a terminal before each \c
                  recursive call.",
        Blocks = []
    ),
    format(string(Text),
           "~q//~d is left-recursive: it calls itself before it has read \c
            anything. ~w",
           [Name, Written, Advice]).

tabling(Query, Refutation, remark(tabling, Text, [code(Code)])) :-
    refutation_loop(Refutation, Key, _, _),
    Query = query(Program, Settings, _, _),
    memberchk(dialect(swi), Settings),
    own_clauses(Program, Key, Clauses),
    \+ ( key_clause(Program, Key, clause(_, Body, _)),
         body_goal(Body, cut(_))
       ),
    proved_with(Query, [Key-clauses([tabled], Clauses)]),
    key_text(Program, Key, Name),
    format(string(Text),
           "~w has finitely many different calls and answers, so this mode \c
            terminates if it is tabled:",
           [Name]),
    format(string(Code), ":- table ~w.", [Name]).
