:- module(ti_path,
          [ new_path/3,                 % +Hooks, +Growth, -Path
            path_depth/2,               % +Path, -Depth
            path_learnt/2,              % +Path, -Goals
            path_goals/2,               % +Path, -Goals
            path_growth/2,              % +Path, -Growth
            path_exclusion/4,           % +Path, -Ground, -Open, -Tests
            note_growth//1,             % +Note
            choose//3,                  % +Alternatives, @Scope, -Alternative
            cut//1,                     % +Depth
            soft_cut//1,                % +Depth
            suspend//0,
            is_suspended/1,             % +Path
            possible//0,
            event//1,                   % +Event
            learn//1,                   % +Goal
            learn_facts//1,             % +Facts
            without_effects//1,         % +Count
            failure_fact/4              % @Terms, @Patterns, @Tests, -Fact
          ]).
:- use_module(library(apply),
              [exclude/3, foldl/4, foldl/5, foldl/6, maplist/2, maplist/3]).
:- use_module(library(lists), [append/3, member/2, reverse/2, same_length/2]).
:- use_module(library(occurs), [occurrences_of_var/3]).
:- use_module(library(pairs), [pairs_keys/2]).
:- use_module('../../builtins/tables', [negated_comparison/2]).
:- use_module(estimates, [test_fact/2]).
:- use_module(instantiation, [inst_implies/2, term_is/2, term_inst/2]).

/** <module> One path of a symbolic search, and what cut tells the later ones

Alternatives are explored in Prolog's order, by backtracking. A path that comes
to a cut may know a condition that is *sufficient* for getting there from a
choice: the terms of that moment unify with a pattern, and some comparisons
hold. The later alternatives of the choice then run only where the condition
is false, and carry it as an *exclusion*.

Whether a path knows such a condition is read from its events:

  - test(Test), for a comparison, var(Term) or member(Element, List)
  - defined(Variable, Expression), for is/2 on a free variable
  - opaque: something happened that may also have failed
  - suspended: a table has put off the rest of the path, so that no cut works
  - unless(Depth): this alternative runs unless a cut back to Depth came first

The nonterminals here thread path(Choices, Events, Exclusions, Goals, Watch), where
Watch is Hooks-Growth.
*/

%!  new_path(+Hooks, +Growth, -Path) is det.
%
%   Hooks is `true` if binding a variable may wake a goal, which could fail.

new_path(Hooks, Growth, path([], [], [], [], Hooks-Growth)).

%!  note_growth(+Note)// is det.
%!  path_growth(+Path, -Growth) is det.
%
%   Growth is a list of the notes of open_terms.pl, or `binds`, which outweighs all.

note_growth(Note, path(Cs, Es, Xs, Gs, H-Growth0), path(Cs, Es, Xs, Gs, H-Growth)) :-
    (   ( Note == binds ; Growth0 == binds )
    ->  Growth = binds
    ;   Growth = [Note|Growth0]
    ).

path_growth(path(_, _, _, _, _-Growth), Growth).

%!  path_exclusion(+Path, -Ground, -Open, -Tests) is nondet.
%
%   At some choice on Path, the terms of the lists of Term-Pattern did not
%   both unify with their patterns and pass Tests. Those of Ground were
%   known to be ground then.

path_exclusion(path(_, _, Exclusions, _, _), Ground, Open, Tests) :-
    member(excluded(Terms, Insts, Patterns, Tests), Exclusions),
    foldl(by_inst, Insts, Terms, Patterns, Ground-Open, []-[]).

by_inst(Inst, Term, Pattern, Ground0-Open0, Ground-Open) :-
    (   inst_implies(Inst, ground)
    ->  Ground0-Open0 = [Term-Pattern|Ground]-Open
    ;   Ground0-Open0 = Ground-[Term-Pattern|Open]
    ).

%!  path_depth(+Path, -Depth) is det.
%
%   Depth is the number of choices that a cut could still prune.

path_depth(path(Choices, _, _, _, _), Depth) :-
    (   Choices = [choice(Top, _, _, _, _)|_]
    ->  Depth = Top
    ;   Depth = 0
    ).

%!  path_learnt(+Path, -Goals) is det.
%
%   Goals are those of learn//1, the latest first.

path_learnt(path(_, _, _, Goals, _), Goals).

%!  event(+Event)// is det.
%!  learn(+Goal)// is det.
%!  learn_facts(+Facts)// is det.
%
%   Note an event, or a flat goal or facts that hold from here on.

event(Event, path(Cs, Events, Xs, Gs, H), path(Cs, [Event|Events], Xs, Gs, H)).

learn(Goal, path(Cs, Es, Xs, Goals, H), path(Cs, Es, Xs, [Goal|Goals], H)).

learn_facts([]) --> [].
learn_facts([Fact|Facts]) --> learn(holds(Fact)), learn_facts(Facts).

%!  without_effects(+Count)// is det.
%
%   Forget what was retracted after the first Count goals that were learnt. An
%   approximation vouches for the answers of a goal, and not for its effects.

without_effects(Count, path(Cs, Es, Xs, Goals0, H), path(Cs, Es, Xs, Goals, H)) :-
    length(Earlier, Count),
    once(append(Since, Earlier, Goals0)),
    exclude(subsumes_term(holds(retracted(_))), Since, Kept),
    append(Kept, Earlier, Goals).

%!  choose(+Alternatives, @Scope, -Alternative)// is nondet.
%
%   Scope holds every variable that can be bound from here on.

choose(Alternatives, Scope, Alternative, Path0, Path) :-
    Path0 = path(Choices, Events0, Exclusions0, Goals, Watch),
    path_depth(Path0, Below),
    Depth is Below + 1,
    term_attvars(Scope, Variables),
    (   Watch = true-_
    ->  exclude(term_is(ground), Variables, Watched)
    ;   Watched = []
    ),
    duplicate_term(cuts(none, []), Cuts),
    member(Alternative, Alternatives),
    Cuts = cuts(Barrier, Conditions),
    (   Barrier == none
    ->  Events = Events0
    ;   Events = [unless(Barrier)|Events0]
    ),
    foldl(exclusion(Variables), Conditions, Exclusions0, Exclusions),
    Choice = choice(Depth, Cuts, Variables, Watched, Events0),
    Path = path([Choice|Choices], Events, Exclusions, Goals, Watch).

exclusion(Variables, Pattern-Tests, Exclusions,
          [excluded(Variables, Insts, Pattern, Tests)|Exclusions]) :-
    maplist(term_inst, Variables, Insts).

%!  possible// is semidet.
%
%   No exclusion rules out the bindings made so far.

possible(Path, Path) :-
    Path = path(_, _, Exclusions, _, _),
    none_applies(Exclusions).

none_applies([]).
none_applies([excluded(Terms, _, Pattern, Tests)|Exclusions]) :-
    \+ ( Tests == [],
         copy_term_nat(Terms, Plain),
         subsumes_term(Pattern, Plain)
       ),
    none_applies(Exclusions).

%!  suspend// is det.
%!  is_suspended(+Path) is semidet.
%
%   A call of an incomplete table fails at first. The rest of the path is run
%   later for each answer, when the choices that its cuts would prune are gone.

suspend -->
    event(suspended).

is_suspended(path(_, Events, _, _, _)) :-
    memberchk(suspended, Events).

%!  cut(+Depth)// is det.
%!  soft_cut(+Depth)// is det.
%
%   Prune the choices above Depth, or only the one just above it.

cut(Barrier, path(Choices0, Events, Xs, Gs, H), Path) :-
    (   Choices0 = [Choice|Choices],
        arg(1, Choice, Depth),
        Depth > Barrier
    ->  prune(Choice, Barrier, Events),
        cut(Barrier, path(Choices, Events, Xs, Gs, H), Path)
    ;   Path = path(Choices0, Events, Xs, Gs, H)
    ).

soft_cut(Barrier, Path, Path) :-
    Path = path(Choices, Events, _, _, _),
    Depth is Barrier + 1,
    Choice = choice(Depth, _, _, _, _),
    memberchk(Choice, Choices),
    prune(Choice, Barrier, Events).

prune(choice(Depth, Cuts, Variables, Watched, Before), Barrier, Events) :-
    Cuts = cuts(Old, Conditions),
    (   Old \== none,
        Old >= Barrier
    ->  true
    ;   nb_setarg(1, Cuts, Barrier)
    ),
    (   sufficient(Events, Before, Depth, Tests, Definitions),
        \+ memberchk(suspended, Before),
        \+ ( Definitions \== [], memberchk(member(_, _), Tests) ),
        pairs_keys(Definitions, Defined),
        occur(Defined, Variables, 0),
        occur(Watched, Variables, 1)
    ->  copy_term_nat(Variables-Tests-Definitions, Pattern-Copies-Values),
        maplist(substitute, Values),
        nb_setarg(2, Cuts, [Pattern-Copies|Conditions])
    ;   true
    ).

substitute(Expression-Expression).

% A cut that came first does no harm if it prunes this choice as well.
sufficient(Events, Before, Depth, Tests, Definitions) :-
    (   same_term(Events, Before)
    ->  Tests = [],
        Definitions = []
    ;   Events = [Event|Earlier],
        (   Event = test(Test)
        ->  Tests = [Test|Tests1],
            Definitions = Definitions1
        ;   Event = defined(Variable, Expression)
        ->  Tests = Tests1,
            Definitions = [Variable-Expression|Definitions1]
        ;   Event = unless(Barrier),
            Barrier < Depth,
            Tests = Tests1,
            Definitions = Definitions1
        ),
        sufficient(Earlier, Before, Depth, Tests1, Definitions1)
    ).

% Each of Variables is unbound, distinct, and occurs Count times in Terms.
occur(Variables, Terms, Count) :-
    maplist(var, Variables),
    term_variables(Variables, Distinct),
    same_length(Variables, Distinct),
    forall(member(Variable, Variables),
           occurrences_of_var(Variable, Terms, Count)).

%!  path_goals(+Path, -Goals) is det.
%
%   Goals are the flat goals learnt so far, and what the exclusions say of
%   integers and lists. Without holds(opaque), every binding made shows in the
%   terms.

path_goals(path(_, Events, Exclusions, Learnt, _), Goals) :-
    (   memberchk(opaque, Events)
    ->  Marked = [holds(opaque)|Learnt]
    ;   Marked = Learnt
    ),
    foldl(exclusion_goal, Exclusions, Marked, All),
    reverse(All, Goals).

exclusion_goal(excluded(Terms, _, Pattern, Tests), Goals0, Goals) :-
    (   unifiable(Terms, Pattern, _),
        failure_fact(Terms, Pattern, Tests, Fact)
    ->  Goals = [holds(Fact)|Goals0]
    ;   Goals = Goals0
    ).

%!  failure_fact(@Terms, @Patterns, @Tests, -Fact) is semidet.
%
%   Fact holds unless Terms unify with Patterns and pass Tests.

failure_fact(Terms, Patterns, Tests, Fact) :-
    comparisons(Terms, Patterns, Tests, Needed),
    not_all(Needed, Fact),
    !.

not_all([member(Element, List)], absent(Element, List)).
not_all(Tests, Either) :-
    maplist(negation, Tests, Negations),
    maplist(test_fact, Negations, [Fact|Facts]),
    foldl(either, Facts, Fact, Either).

either(A, B, either([A], [B])).

% The exclusion comes down to Tests: the terms fit its pattern, but for
% equations between integers.
comparisons(Terms, Pattern0, Tests0, Tests) :-
    term_variables(Terms, Variables),
    copy_term_nat(Variables-Terms, Images-Plain),
    copy_term(Pattern0-Tests0, Pattern-Own),
    unify_with_occurs_check(Plain, Pattern),
    foldl(fit, Variables, Images, Own, Tests).

fit(Variable, Image, Tests0, Tests) :-
    (   var(Image),
        \+ attvar(Image)
    ->  attvar(Variable),
        Image = Variable,
        Tests = Tests0
    ;   term_is(integer, Variable),
        term_is(integer, Image),
        Tests = [Variable =:= Image|Tests0]
    ).

negation(Test, Negation) :-
    Test =.. [Operator, A, B],
    negated_comparison(Operator, Opposite),
    Negation =.. [Opposite, A, B].
