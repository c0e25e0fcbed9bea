:- module(ti_ssu,
          [ head_match/3                % +Patterns, -Arguments, -Match
          ]).
:- use_module('../../read/goals', [variable_in/2]).

/** <module> The heads of `=>` rules

Such a head matches a goal only if it does not bind it. The match is spelt out
with nonvar/1 and ==/2, which makes the rule an ordinary clause.
*/

%!  head_match(+Patterns, -Arguments, -Match) is semidet.
%
%   Arguments are distinct variables, and the goal Match is true if Patterns
%   subsume them. Fails if Patterns hold a dict.

head_match(Patterns, Arguments, Match) :-
    matches(Patterns, Arguments, [], _, Goals, []),
    conjunction(Goals, Match).

matches([], [], Seen, Seen) -->
    [].
matches([Pattern|Patterns], [Argument|Arguments], Seen0, Seen) -->
    match(Pattern, Argument, Seen0, Seen1),
    matches(Patterns, Arguments, Seen1, Seen).

match(Pattern, Pattern, Seen, [Pattern|Seen]) -->
    { var(Pattern),
      \+ variable_in(Pattern, Seen)
    },
    !.
match(Pattern, Argument, Seen, Seen) -->
    { \+ compound(Pattern) },
    !,
    [Argument == Pattern, Argument = Pattern].
match(Pattern, Argument, Seen0, Seen) -->
    { \+ is_dict(Pattern),
      compound_name_arguments(Pattern, Name, Patterns)
    },
    [nonvar(Argument), Argument = Shape],
    matches(Patterns, Arguments, Seen0, Seen),
    { compound_name_arguments(Shape, Name, Arguments) }.

conjunction([], true).
conjunction([Goal|Goals], (system:Goal, Rest)) :-
    conjunction(Goals, Rest).
