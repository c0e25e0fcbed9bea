:- module(ti_positions,
          [ argument_position/3,        % +N, +Position, -ArgumentPosition
            argument_positions/3,       % +Position, -First, -Second
            extent/2,                   % +Position, -Extent
            pair_position/4,            % +Whole, +First, +Second, -Position
            position_site/3             % +Position, +File, -Site
          ]).

/** <module> Where the parts of a term are

A position is one of read_term/2's `subterm_positions`, or `none`. A part that
has no text of its own takes the extent of the whole.
*/

%!  argument_position(+N, +Position, -ArgumentPosition) is det.
%
%   ArgumentPosition is that of the Nth argument of the term at Position.

argument_position(N, Position, Argument) :-
    (   Position = term_position(_, _, _, _, Arguments),
        nth_position(Arguments, N, Found)
    ->  Argument = Found
    ;   Position = parentheses_term_position(_, _, Inner)
    ->  argument_position(N, Inner, Argument)
    ;   Position = brace_term_position(_, _, Inner)
    ->  Argument = Inner
    ;   extent(Position, Argument)
    ).

nth_position([Position|Positions], N, Found) :-
    (   N =:= 1
    ->  Found = Position
    ;   M is N - 1,
        nth_position(Positions, M, Found)
    ).

%!  extent(+Position, -Extent) is det.
%
%   Extent is Position without those of the parts.

extent(Position, Extent) :-
    (   Position == none
    ->  Extent = none
    ;   arg(1, Position, From),
        arg(2, Position, To),
        Extent = From-To
    ).

%!  argument_positions(+Position, -First, -Second) is det.
%
%   The positions of both arguments of a binary term.

argument_positions(term_position(_, _, _, _, [First, Second]), First, Second) :-
    !.
argument_positions(Position, First, Second) :-
    argument_position(1, Position, First),
    argument_position(2, Position, Second).

%!  pair_position(+Whole, +First, +Second, -Position) is det.
%
%   Position is that of a new binary term that takes the place of Whole.

pair_position(Whole, First, Second, Position) :-
    (   extent(Whole, From-To)
    ->  Position = term_position(From, To, From, From, [First, Second])
    ;   Position = none
    ).

%!  position_site(+Position, +File, -Site) is det.
%
%   Site is site(File, From, To), or `none`.

position_site(Position, File, Site) :-
    (   Position == none
    ->  Site = none
    ;   arg(1, Position, From),
        arg(2, Position, To),
        Site = site(File, From, To)
    ).
