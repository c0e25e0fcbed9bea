:- module(ti_assertions,
          [ loops_decreasing_sets/3,    % +Abstraction, +Key, -SetsPerLoop
            initial_assertion/3,        % +Abstraction, +Key, -Pos
            termination_condition/3     % +Abstraction, +Key, -Pos
          ]).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(lists), [member/2]).
:- use_module(library(pairs), [pairs_keys/2]).
:- use_module('../base/kernel', [decreasing_sets/6, pos/2]).
:- use_module(abstraction,
              [ abstraction_flat/2, abstraction_setting/2, note_status/3,
                recall/4, remember/4, summary/5
              ]).
:- use_module(backwards, [preconditions/5]).
:- use_module('../base/budgets', [budget/2]).
:- use_module('../ir/flat', [flat_component/3, key_arity/2]).
:- use_module(loops, [predicate_loops/3]).

/** <module> Termination inference: the paper's section 4.2 */

%!  loops_decreasing_sets(+Abstraction, +Key, -SetsPerLoop) is det.
%
%   INF of each binary clause of Key, in the order of predicate_loops/3. A
%   set is a list of Position-Coefficient. The sets are kept: they are the
%   proof.

loops_decreasing_sets(Abstraction, Key, SetsPerLoop) :-
    summary(Abstraction, Key, decreasing, SetsPerLoop,
            inf(Abstraction, Key, SetsPerLoop)).

inf(Abstraction, Key, SetsPerLoop) :-
    predicate_loops(Abstraction, Key, Loops),
    (   Loops == []
    ->  SetsPerLoop = []
    ;   key_arity(Key, Arity),
        findall(loop(0, Polyhedron, []), member(loop(Polyhedron, _), Loops),
                Problem),
        abstraction_setting(Abstraction, inf(Inf)),
        budget(decreasing, Budget),
        decreasing_sets(Inf, [Arity], Problem, Budget, SetsPerLoop, Status),
        note_status(Abstraction, [Key], Status)
    ).

%!  initial_assertion(+Abstraction, +Key, -Pos) is det.
%
%   Pos is the paper's mu: for each binary clause of Key, the arguments of
%   some decreasing set are instantiated.

initial_assertion(Abstraction, Key, Pos) :-
    summary(Abstraction, Key, assertion, Pos, mu(Abstraction, Key, Pos)).

mu(Abstraction, Key, Pos) :-
    loops_decreasing_sets(Abstraction, Key, SetsPerLoop),
    maplist(loop_assertion, SetsPerLoop, Assertions),
    pos(and(Assertions), Pos).

loop_assertion(Sets, or(Conjunctions)) :-
    maplist(set_assertion, Sets, Conjunctions).

set_assertion(Set, and(Positions)) :-
    pairs_keys(Set, Positions).

%!  termination_condition(+Abstraction, +Key, -Pos) is det.
%
%   Key terminates when called as Pos describes: Pos is what backwards
%   analysis makes of the initial assertions.

termination_condition(Abstraction, Key, Pos) :-
    (   recall(Abstraction, Key, condition, Known)
    ->  Pos = Known
    ;   abstraction_flat(Abstraction, Flat),
        flat_component(Flat, Key, Component),
        preconditions(Abstraction, Component, initial_assertion(Abstraction),
                      termination_condition(Abstraction), Conditions),
        forall(member(Member-Condition, Conditions),
               remember(Abstraction, Member, condition, Condition)),
        memberchk(Key-Pos, Conditions)
    ).
