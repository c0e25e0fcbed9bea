:- module(ti_purity,
          [ body_class/3                % +Context, +Body, +Class
          ]).
:- use_module(library(apply), [foldl/4]).
:- use_module(library(assoc),
              [assoc_to_keys/2, empty_assoc/1, get_assoc/3, put_assoc/4]).
:- use_module(library(lists), [member/2]).
:- use_module('../builtins/tables', [test_predicate/1]).
:- use_module(context,
              [ context_dialect/2, key_goal/3, key_meaning/3, recall/3,
                remember/3, spend/2
              ]).
:- use_module(effects/output, [output_goal/3]).

/** <module> What a goal may do, whatever its arguments

Three classes of goals, told by all the code that they can reach:

  - `quiet` goals raise no error, change no state and cut nothing outside
    themselves. They may loop.
  - `pure` goals consist of unification, conjunction and disjunction alone,
    so that their order does not matter to their answers.
  - `definite` goals may also call built-ins that leave no constraint.
*/

%!  body_class(+Context, +Body, +Class) is semidet.
%
%   Body is of Class, which is `quiet`, `pure` or `definite`.

body_class(Context, Body, Class) :-
    empty_assoc(Seen0),
    body(Body, outside, Context-Class, Seen0, Seen),
    assoc_to_keys(Seen, Keys),
    forall(member(Key, Keys), remember(Context, class(Class, Key), true)).

% The second argument says whether a cut would reach outside the goal.
body(true, _, _, Seen, Seen).
body(mark(_), _, _, Seen, Seen).
body(fail, _, _, Seen, Seen).
body(unify(_, _, _), _, _, Seen, Seen).
body(cut(_), inside, _-quiet, Seen, Seen).
body(and(A, B), Cut, Task) -->
    body(A, Cut, Task),
    body(B, Cut, Task).
body(or(A, B), Cut, Task) -->
    body(A, Cut, Task),
    body(B, Cut, Task).
body(scope(G), _, Task) -->
    body(G, inside, Task).
body(if(C, T, E), Cut, Context-quiet) -->
    body(and(scope(C), or(T, E)), Cut, Context-quiet).
body(soft_if(C, T, E), Cut, Task) -->
    body(if(C, T, E), Cut, Task).
body(not(G), _, Context-quiet) -->
    body(G, inside, Context-quiet).
body(findall(_, G, _), _, Context-quiet) -->
    { context_dialect(Context, swi) },
    body(G, inside, Context-quiet).
body(catch(G, _, Recovery), _, Context-quiet) -->
    body(or(G, Recovery), inside, Context-quiet).
body(call(Key, Args, _), _, Context-Class, Seen0, Seen) :-
    (   get_assoc(Key, Seen0, _)
    ->  Seen = Seen0
    ;   recall(Context, class(Class, Key), Known)
    ->  Known == true,
        Seen = Seen0
    ;   key_meaning(Context, Key, Meaning),
        meaning(Meaning, Key, Args, Context-Class, Seen0, Seen)
    ).

meaning(builtin(Indicator), _, Args, Context-Class, Seen, Seen) :-
    once(builtin_class(Class, Indicator, Args, Context)).
meaning(facts, _, _, _-quiet, Seen, Seen).
meaning(clauses(Clauses), Key, _, Context-Class, Seen0, Seen) :-
    length(Clauses, Count),
    Steps is 1 + Count >> 3,
    spend(Context, Steps),
    put_assoc(Key, Seen0, true, Seen1),
    (   foldl(clause_class(Context-Class), Clauses, Seen1, Seen)
    ->  true
    ;   remember(Context, class(Class, Key), false),
        fail
    ).

clause_class(Task, clause(_, Body, _)) -->
    body(Body, inside, Task).

builtin_class(definite, Indicator, _, _) :-
    Indicator \== dif/2.
builtin_class(Class, Indicator, _, _) :-
    Class \== definite,
    memberchk(Indicator, [true/0, fail/0, false/0, (=)/2, dif/2]).
builtin_class(quiet, Indicator, Args, Context) :-
    (   test_predicate(Indicator)
    ;   memberchk(Indicator, [copy_term/2, unify_with_occurs_check/2])
    ;   key_goal(Indicator, Args, Goal),
        output_goal(Context, Goal, [])
    ).
