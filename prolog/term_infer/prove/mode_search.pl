:- module(ti_mode_search,
          [ refined_modes/4,            % +Study, +Key, +Modes0, -Modes
            mode_refined/3,             % +Study, +Key, +Mode
            mode_without_assumption/3,  % +Study, +Key, +Mode
            fine_mode/4                 % +Study, +Key, +Mode, -Fine
          ]).
:- use_module(library(apply), [exclude/3, foldl/4, maplist/3, maplist/4]).
:- use_module(library(lists), [member/2, nth0/3, nth0/4]).
:- use_module('../base/budgets', [budget/2]).
:- use_module('../ir/flat', [key_arity/2]).
:- use_module('../specialise/prover_state', [study_memo/4, study_program/2, study_setting/2]).
:- use_module('../ir/modes', [maximal_unproved/4, mode_covers/2, mode_positions/2]).
:- use_module('../ir/program', [program_property/2]).
:- use_module('../base/fuel', [fuel_left/2, new_fuel/2, with_share/5]).
:- use_module(refine, [kinds_proved/5, mode_kinds/5]).

/** <module> Which modes are put to refinement

A mode that terminates still does with more arguments ground. So inference tries
the most instantiated modes that are not yet proved: a failure there settles all
below it, and a success is generalised one argument at a time.
*/

%!  mode_refined(+Study, +Key, +Mode) is semidet.
%!  mode_without_assumption(+Study, +Key, +Mode) is semidet.
%
%   Refinement proves Mode of Key, with or without the assumption that the
%   caller's numbers are integers.

mode_refined(Study, Key, Mode) :-
    checked(Study, Key, Mode, integers).

mode_without_assumption(Study, Key, Mode) :-
    checked(Study, Key, Mode, any).

checked(Study, Key, Mode, Numbers) :-
    mode_kinds(Study, Key, Mode, Numbers, Kinds),
    budget(mode, Steps),
    new_fuel(Steps, Fuel),
    kinds_proved(Study, Key, Kinds, thorough, Fuel).

%!  refined_modes(+Study, +Key, +Modes0, -Modes) is det.
%
%   Modes are the most general of Modes0 and those that refinement adds.

refined_modes(Study, Key, Modes0, Modes) :-
    new_attempt(Study, Key, Attempt),
    search(Attempt, Modes0, [], Found),
    sort(Found, Modes).

new_attempt(Study, Key, attempt(Study, Key-Effort, Fuel)) :-
    study_memo(Study, share, Steps, share(Study, Steps)),
    new_fuel(Steps, Fuel),
    (   Steps >= 8000
    ->  Effort = thorough
    ;   Effort = thrifty
    ).

% The predicates of a source share its budget, within limits.
share(Study, Steps) :-
    study_program(Study, Program),
    (   program_property(Program, defined(Keys))
    ->  length(Keys, Count)
    ;   Count = 1
    ),
    maplist(budget, [source, least_share, most_share], [Total, Least, Most]),
    Steps is max(Least, min(Most, Total // max(1, Count))).

search(Attempt, Modes0, Failed0, Modes) :-
    Attempt = attempt(_, Key-_, Fuel),
    key_arity(Key, Arity),
    (   fuel_left(Fuel, Left),
        Left > 100,
        maximal_unproved(Arity, Modes0, 16, Candidates),
        member(Mode, Candidates),
        \+ ruled_out(Failed0, Mode)
    ->  (   proved(Attempt, Mode)
        ->  mode_positions(Mode, Positions),
            foldl(generalise(Attempt), Positions, Mode-Failed0, General-Failed),
            exclude(mode_covers(General), Modes0, Others),
            search(Attempt, [General|Others], Failed, Modes)
        ;   search(Attempt, Modes0, [Mode|Failed0], Modes)
        )
    ;   Modes = Modes0
    ).

ruled_out(Failed, Mode) :-
    member(Stronger, Failed),
    mode_covers(Mode, Stronger),
    !.

generalise(Attempt, Position, Mode0-Failed0, Mode-Failed) :-
    replaced(Position, Mode0, f, Weaker),
    (   ruled_out(Failed0, Weaker)
    ->  Mode-Failed = Mode0-Failed0
    ;   proved(Attempt, Weaker)
    ->  Mode-Failed = Weaker-Failed0
    ;   Mode-Failed = Mode0-[Weaker|Failed0]
    ).

replaced(Position, List0, Element, List) :-
    nth0(Position, List0, _, Others),
    nth0(Position, List, Element, Others).

proved(Attempt, Mode) :-
    Attempt = attempt(Study, Key-_, _),
    mode_kinds(Study, Key, Mode, integers, Kinds),
    proved_kinds(Attempt, Kinds).

proved_kinds(attempt(Study, Key-Effort, Fuel), Kinds) :-
    fuel_left(Fuel, Left),
    Share is Left * 2 // 3,
    with_share(Fuel, Share, Own, kinds_proved(Study, Key, Kinds, Effort, Own), true).

%!  fine_mode(+Study, +Key, +Mode, -Fine) is det.
%
%   Fine is the terminating Mode with `l` where a closed list is enough, and
%   `i` where the proof needs the numbers of a ground term to be integers.

fine_mode(Study, Key, Mode, Fine) :-
    (   study_setting(Study, norm(auto))
    ->  new_attempt(Study, Key, Attempt),
        mode_kinds(Study, Key, Mode, any, Plain),
        (   proved_kinds(Attempt, Plain)
        ->  Start = Plain
        ;   mode_kinds(Study, Key, Mode, integers, Start)
        ),
        mode_positions(Mode, Positions),
        foldl(weaken(Attempt), Positions, Start, Kinds),
        maplist(fine_letter, Mode, Kinds, Fine)
    ;   study_setting(Study, norm(list_length))
    ->  mode_kinds(Study, Key, Mode, any, Kinds),
        maplist(fine_letter, Mode, Kinds, Fine)
    ;   Fine = Mode
    ).

weaken(Attempt, Position, Kinds0, Kinds) :-
    nth0(Position, Kinds0, Kind),
    (   weaker(Kind, Weaker),
        replaced(Position, Kinds0, Weaker, Changed),
        maplist(beside(Weaker), Changed, Next),
        proved_kinds(Attempt, Next)
    ->  weaken(Attempt, Position, Next, Kinds)
    ;   Kinds = Kinds0
    ).

% Binding the elements of a list can reach the caller's other open terms.
beside(Weaker, Kind0, Kind) :-
    (   Weaker-Kind0 == list-given
    ->  Kind = any
    ;   Kind = Kind0
    ).

weaker(clean, ground).
weaker(ground, list).

fine_letter(f, _, f).
fine_letter(b, Kind, Letter) :-
    memberchk(Kind-Letter, [clean-i, ground-b, list-l]).
