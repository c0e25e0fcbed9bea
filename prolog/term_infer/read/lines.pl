:- module(ti_lines,
          [ new_lines/2,                % +Text, -Lines
            lines_text/2,               % +Lines, -Text
            offset_place/4              % +Lines, +Offset, -Line, -Column
          ]).

/** <module> From character offsets to lines and columns

Most analyses never ask for a place, so a text's table of lines is made on
the first request, and kept in the term.
*/

%!  new_lines(+Text, -Lines) is det.
%!  lines_text(+Lines, -Text) is det.
%
%   Lines is Text, ready for offset_place/4.

new_lines(Text, lines(Text, Starts)) :-
    Starts = none.

lines_text(lines(Text, _), Text).

%!  offset_place(+Lines, +Offset, -Line, -Column) is det.
%
%   The character at Offset is at Line and Column, both counted from 1.

offset_place(Lines, Offset, Line, Column) :-
    line_starts(Lines, Starts),
    functor(Starts, _, Count),
    offset_line(1, Count, Starts, Offset, Line),
    arg(Line, Starts, Start),
    Column is Offset - Start + 1.

line_starts(Lines, Starts) :-
    (   Lines = lines(Text, none)
    ->  findall(Start, ( sub_string(Text, End, 1, _, "\n"), Start is End + 1 ),
                Offsets),
        Starts =.. [starts, 0|Offsets],
        nb_setarg(2, Lines, Starts)
    ;   arg(2, Lines, Starts)
    ).

offset_line(Low, High, Starts, Offset, Line) :-
    (   Low >= High
    ->  Line = Low
    ;   Middle is (Low + High + 1) // 2,
        arg(Middle, Starts, Start),
        (   Start =< Offset
        ->  offset_line(Middle, High, Starts, Offset, Line)
        ;   Before is Middle - 1,
            offset_line(Low, Before, Starts, Offset, Line)
        )
    ).
