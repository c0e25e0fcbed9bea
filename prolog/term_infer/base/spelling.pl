:- module(ti_spelling,
          [ nearest_name/3,             % +Name, +Names, -Nearest
            nearest_predicate/3         % +Indicator, +Indicators, -Nearest
          ]).
:- use_module(library(apply), [foldl/4]).
:- use_module(library(lists), [last/2, member/2, numlist/3]).

/** <module> What a misspelt name may have meant */

%!  nearest_name(+Name, +Names, -Nearest) is semidet.
%
%   Nearest is the first of Names at the least Levenshtein distance from Name,
%   whatever the case. Fails if none is close enough to be a slip: one edit for
%   every three characters, or two characters swapped.

nearest_name(Name, Names, Nearest) :-
    lower_codes(Name, Codes),
    length(Codes, Length),
    Most is min(3, max(1, Length // 3)),
    findall(Distance-Other,
            ( member(Other, Names),
              lower_codes(Other, OtherCodes),
              length(OtherCodes, OtherLength),
              abs(Length - OtherLength) =< Most,
              (   swapped(Codes, OtherCodes)
              ->  Distance = 1
              ;   distance(Codes, OtherCodes, Distance),
                  Distance =< Most
              )
            ),
            Pairs),
    keysort(Pairs, [_-Nearest|_]).

%!  nearest_predicate(+Indicator, +Indicators, -Nearest) is semidet.
%
%   Of the Indicators with the nearest name, Nearest has the nearest arity.

nearest_predicate(Name/Arity, Indicators, Nearest) :-
    findall(Other, member(Other/_, Indicators), Names),
    nearest_name(Name, Names, Meant),
    findall(Gap-(Meant/Own),
            ( member(Meant/Own, Indicators), Gap is abs(Own - Arity) ),
            Pairs),
    keysort(Pairs, [_-Nearest|_]).

lower_codes(Name, Codes) :-
    format(string(Text), "~w", [Name]),
    string_lower(Text, Lower),
    string_codes(Lower, Codes).

swapped([X, Y|Codes], [Y, X|Codes]) :-
    X \== Y.
swapped([X|Xs], [X|Ys]) :-
    swapped(Xs, Ys).

% Each row holds the distances from a prefix of Xs to every prefix of Ys.
distance(Xs, Ys, Distance) :-
    length(Ys, Length),
    numlist(0, Length, First),
    foldl(next_row(Ys), Xs, First, Last),
    last(Last, Distance).

next_row(Ys, X, [Corner|Above], [Left|Row]) :-
    Left is Corner + 1,
    cells(Ys, Above, X, Corner, Left, Row).

cells([], [], _, _, _, []).
cells([Y|Ys], [Up|Above], X, Corner, Left, [Cell|Row]) :-
    Cell is min(min(Up, Left) + 1, Corner + sign(abs(X - Y))),
    cells(Ys, Above, X, Up, Cell, Row).
