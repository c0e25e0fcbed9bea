:- module(ti_encodings,
          [ decoded/2                   % +Bytes, -Text
          ]).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(lists), [member/2]).
:- use_module('../base/strings', [contains/2, joined/2, pieces/3]).

/** <module> From bytes to characters, in any locale

A byte-order mark settles the encoding, or else an encoding/1 directive for
Latin-1. In any other file a line is UTF-8 if it can be, and Latin-1 if not.
*/

%!  decoded(+Bytes:string, -Text:string) is semidet.
%
%   Fails if Bytes begin as UTF-16 and do not go on so.

decoded(Bytes, Text) :-
    (   ascii(Bytes)
    ->  Text = Bytes
    ;   utf16_mark(Mark, Order),
        string_concat(Mark, Rest, Bytes)
    ->  utf16_pieces(Rest, 0, Order, Pieces),
        atomics_to_string(Pieces, Text)
    ;   string_concat("\xEF\\xBB\\xBF\", Rest, Bytes)
    ->  utf8_or_latin_1(Rest, Text)
    ;   declares_latin_1(Bytes)
    ->  Text = Bytes
    ;   utf8_or_latin_1(Bytes, Text)
    ).

ascii(Bytes) :-
    string_length(Bytes, Length),
    setup_call_cleanup(open_null_stream(Out),
                       ( set_stream(Out, encoding(utf8)),
                         set_stream(Out, newline(posix)),
                         write(Out, Bytes),
                         byte_count(Out, Count)
                       ),
                       close(Out)),
    Count =:= Length.

utf16_mark("\xFF\\xFE\", little).
utf16_mark("\xFE\\xFF\", big).

% Piece by piece, so that a large file is never one list of codes. A piece that
% would end within a pair of units takes one more.
utf16_pieces(Bytes, From, Order, [Piece|Pieces]) :-
    (   member(Length, [4096, 4098]),
        sub_string(Bytes, From, Length, _, Encoded),
        utf16_piece(Encoded, Order, Piece)
    ->  Next is From + Length,
        utf16_pieces(Bytes, Next, Order, Pieces)
    ;   sub_string(Bytes, From, Left, 0, Last),
        Left < 4096,
        utf16_piece(Last, Order, Piece),
        Pieces = []
    ).

utf16_piece(Bytes, Order, Piece) :-
    string_codes(Bytes, Octets),
    utf16_codes(Octets, Order, Codes),
    string_codes(Piece, Codes).

utf16_codes([], _, []).
utf16_codes([Byte|Bytes0], Order, [Code|Codes]) :-
    utf16_unit(Order, Unit, [Byte|Bytes0], Bytes1),
    (   \+ between(0xD800, 0xDFFF, Unit)
    ->  Code = Unit,
        Bytes = Bytes1
    ;   Unit < 0xDC00,
        utf16_unit(Order, Low, Bytes1, Bytes),
        between(0xDC00, 0xDFFF, Low),
        Code is 0x10000 + ((Unit - 0xD800) << 10) + Low - 0xDC00
    ),
    utf16_codes(Bytes, Order, Codes).

utf16_unit(little, Unit) --> [Low, High], { Unit is High << 8 + Low }.
utf16_unit(big, Unit) --> [High, Low], { Unit is High << 8 + Low }.

declares_latin_1(Bytes) :-
    contains(Bytes, iso_latin_1),
    split_string(Bytes, "\n\r", " \t", Lines),
    member(Line, Lines),
    sub_string(Line, 0, _, _, ":-"),
    split_string(Line, "(')", ":- \t", ["encoding"|Rest]),
    memberchk("iso_latin_1", Rest),
    !.

% Line by line, so that a large file is never one list of codes.
utf8_or_latin_1(Bytes, Text) :-
    pieces(Bytes, "\n", Encoded),
    maplist(decoded_line, Encoded, Lines),
    joined(Lines, Text).

decoded_line(Encoded, Line) :-
    string_codes(Encoded, Bytes),
    (   sort(0, @>, Bytes, [Greatest|_]),
        Greatest > 0x7F,
        utf8_codes(Bytes, Codes)
    ->  string_codes(Line, Codes)
    ;   Line = Encoded
    ).

utf8_codes([], []).
utf8_codes([Byte|Bytes0], [Code|Codes]) :-
    (   Byte < 0x80
    ->  Code = Byte,
        Bytes = Bytes0
    ;   utf8_lead(Byte, More, Least),
        Bits is Byte /\ (0x3F >> More),
        utf8_rest(More, Bits, Code, Bytes0, Bytes),
        between(Least, 0x10FFFF, Code),
        \+ between(0xD800, 0xDFFF, Code)
    ),
    utf8_codes(Bytes, Codes).

utf8_lead(Byte, More, Least) :-
    (   Byte >> 5 =:= 0b110 ->   More = 1, Least = 0x80
    ;   Byte >> 4 =:= 0b1110 ->  More = 2, Least = 0x800
    ;   Byte >> 3 =:= 0b11110 -> More = 3, Least = 0x10000
    ).

utf8_rest(0, Code, Code) -->
    !.
utf8_rest(More, Bits0, Code) -->
    [Byte],
    { Byte >> 6 =:= 0b10,
      Bits is (Bits0 << 6) + (Byte /\ 0x3F),
      Fewer is More - 1
    },
    utf8_rest(Fewer, Bits, Code).
