:- module(ti_lsp_positions,
          [ text_index/2,               % +Text, -Index
            offsets_range/4,            % +Index, +From, +To, -Range
            position_offset/3,          % +Index, +Position, -Offset
            changed_text/3,             % +Change, +Text0, -Text
            uri_file/2,                 % +Uri, -File
            file_uri/2                  % +File, -Uri
          ]).
:- use_module(library(apply), [foldl/4, foldl/5]).
:- use_module(library(uri), [uri_file_name/2]).
:- use_module(rpc, [field/4]).

/** <module> Places, as the editor counts them

We count characters from the start of a text. The protocol counts lines, and in
a line the code units of UTF-16, of which a character past U+FFFF takes two.
*/

%!  text_index(+Text, -Index) is det.
%
%   Index has Start-Line for each line of Text.

text_index(Text, Index) :-
    atomic_list_concat(Lines, '\n', Text),
    foldl(line_start, Lines, Pairs, 0, _),
    compound_name_arguments(Index, lines, Pairs).

line_start(Line, Start-Line, Start, Next) :-
    atom_length(Line, Length),
    Next is Start + Length + 1.

%!  offsets_range(+Index, +From, +To, -Range) is det.

offsets_range(Index, From, To, _{start: Start, end: End}) :-
    offset_position(Index, From, Start),
    offset_position(Index, To, End).

offset_position(Index, Offset, _{line: Line, character: Units}) :-
    functor(Index, _, Count),
    line_at(Index, Offset, 1, Count, Number),
    arg(Number, Index, Start-Text),
    Line is Number - 1,
    atom_length(Text, Length),
    Column is min(Length, Offset - Start),
    sub_string(Text, 0, Column, _, Before),
    string_codes(Before, Codes),
    foldl(add_units, Codes, 0, Units).

line_at(Index, Offset, Low, High, Number) :-
    (   Low >= High
    ->  Number = Low
    ;   Middle is (Low + High + 1) // 2,
        arg(Middle, Index, Start-_),
        (   Start =< Offset
        ->  line_at(Index, Offset, Middle, High, Number)
        ;   Before is Middle - 1,
            line_at(Index, Offset, Low, Before, Number)
        )
    ).

add_units(Code, Units0, Units) :-
    (   Code > 0xFFFF
    ->  Units is Units0 + 2
    ;   Units is Units0 + 1
    ).

%!  position_offset(+Index, +Position, -Offset) is semidet.
%
%   A position past the end of its line, or of the text, stands for that end.
%   Fails if Position is malformed.

position_offset(Index, Position, Offset) :-
    field(Position, [line], nonneg, Line),
    field(Position, [character], nonneg, Units),
    functor(Index, _, Count),
    (   Line < Count
    ->  Number is Line + 1,
        arg(Number, Index, Start-Text),
        atom_codes(Text, Codes),
        advance(Codes, 0, Units, Start, Offset)
    ;   arg(Count, Index, Start-Text),
        atom_length(Text, Length),
        Offset is Start + Length
    ).

advance(Codes, Units0, Wanted, Offset0, Offset) :-
    (   Units0 < Wanted,
        Codes = [Code|Rest],
        Codes \== `\r`
    ->  add_units(Code, Units0, Units),
        Next is Offset0 + 1,
        advance(Rest, Units, Wanted, Next, Offset)
    ;   Offset = Offset0
    ).

%!  changed_text(+Change, +Text0, -Text) is semidet.
%
%   Change replaces a range of Text0, or else all of it.

changed_text(Change, Text0, Text) :-
    field(Change, [text], string, New),
    (   field(Change, [range], dict, Range)
    ->  text_index(Text0, Index),
        field(Range, [start], dict, Start),
        field(Range, [end], dict, End),
        position_offset(Index, Start, From),
        position_offset(Index, End, To),
        From =< To,
        sub_string(Text0, 0, From, _, Before),
        sub_string(Text0, To, _, 0, After),
        format(string(Text), "~s~s~s", [Before, New, After])
    ;   Text = New
    ).

%!  uri_file(+Uri, -File) is det.
%!  file_uri(+File, -Uri:string) is det.
%
%   File is absolute. A document that is no file, such as one that was never
%   saved, is given a name in the working directory.

uri_file(Uri, File) :-
    (   uri_file_name(Uri, Name)
    ->  true
    ;   variant_sha1(Uri, Name)
    ),
    absolute_file_name(Name, File).

file_uri(File, Uri) :-
    uri_file_name(Atom, File),
    atom_string(Atom, Uri).
