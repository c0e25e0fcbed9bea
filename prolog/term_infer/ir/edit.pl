:- module(ti_edit,
          [ edited_text/3,              % +Text0, +Edits, -Text
            edits_by_file/2,            % +Edits, -Pairs
            edited_texts/3,             % +Program, +Edits, -Pairs
            composed_edits/4,           % +Program, +First, +Second, -Edits
            compatible_edits/2,         % +EditLists, -Edits
            file_edits/3,               % +Program, +Edits, -FileEdits
            saved_edits/5               % +Program, +File, +Edits, -Bytes, -ByteEdits
          ]).
:- use_module(library(apply), [foldl/4, maplist/3]).
:- use_module(library(lists), [append/2, append/3, member/2]).
:- use_module(library(pairs), [group_pairs_by_key/2, map_list_to_pairs/3]).
:- use_module(library(readutil), [read_file_to_string/3]).
:- use_module(library(utf8), [utf8_codes//1]).
:- use_module('../base/strings', [contains/2, pieces/3]).
:- use_module('../read/encodings', [decoded/2]).
:- use_module('../read/lines', [new_lines/2, offset_place/4]).
:- use_module('../read/text', [plain_text/2]).
:- use_module(program, [program_text/3]).

/** <module> Edits of a program's text

An edit is edit(File, From, To, Text): Text takes the place of the characters
from offset From up to To. The edits of a list all refer to the same text, and
do not overlap. Those that insert at one offset do so in the order of the list.

Offsets are those of program_text/3, as in sites: the text is decoded, and its
lines end in line feeds. file_edits/3 and saved_edits/5 give the same edits for
the file as it was saved.
*/

%!  edited_text(+Text0, +Edits, -Text:string) is det.
%
%   Text is Text0 after Edits, which are all of one file.

edited_text(Text0, Edits, Text) :-
    text_stretches(Text0, Edits, Stretches),
    maplist(stretch_text(Text0), Stretches, Parts),
    atomics_to_string(Parts, Text).

%!  edits_by_file(+Edits, -Pairs) is det.
%
%   Pairs has File-FileEdits for each file of Edits, in the order of the text.

edits_by_file(Edits, Pairs) :-
    in_order(Edits, Sorted),
    map_list_to_pairs(arg(1), Sorted, Keyed),
    group_pairs_by_key(Keyed, Pairs).

in_order(Edits, Sorted) :-
    sort(3, @=<, Edits, ByEnd),
    sort(2, @=<, ByEnd, ByStart),
    sort(1, @=<, ByStart, Sorted).

%!  edited_texts(+Program, +Edits, -Pairs) is det.
%
%   Pairs has File-Text for each file that Edits change: an overlay.

edited_texts(Program, Edits, Pairs) :-
    edits_by_file(Edits, Files),
    maplist(edited_file(Program), Files, Pairs).

edited_file(Program, File-Edits, File-Text) :-
    program_text(Program, File, Text0),
    edited_text(Text0, Edits, Text).

% An edited text is a list of stretches: old(From, To) of the original, and
% new(Text).
text_stretches(Text, Edits, Stretches) :-
    string_length(Text, Length),
    edited_stretches([old(0, Length)], Edits, Stretches).

edited_stretches(Stretches0, Edits, Stretches) :-
    in_order(Edits, Sorted),
    edited_stretches(Sorted, 0, Stretches0, Stretches).

edited_stretches([], _, Stretches, Stretches).
edited_stretches([edit(_, From, To, Text)|Edits], At, Stretches0, Stretches) :-
    Kept is From - At,
    Dropped is To - From,
    split_stretches(Stretches0, Kept, Before, Rest),
    split_stretches(Rest, Dropped, _, After),
    append(Before, [new(Text)|Later], Stretches),
    edited_stretches(Edits, To, After, Later).

split_stretches([], 0, [], []).
split_stretches([Stretch|Stretches], Count, Front, Back) :-
    stretch_length(Stretch, Length),
    (   Count =:= 0
    ->  Front = [],
        Back = [Stretch|Stretches]
    ;   Count >= Length
    ->  Left is Count - Length,
        Front = [Stretch|More],
        split_stretches(Stretches, Left, More, Back)
    ;   split_stretch(Stretch, Count, First, Second),
        Front = [First],
        Back = [Second|Stretches]
    ).

stretch_length(old(From, To), Length) :-
    Length is To - From.
stretch_length(new(Text), Length) :-
    string_length(Text, Length).

split_stretch(old(From, To), Count, old(From, At), old(At, To)) :-
    At is From + Count.
split_stretch(new(Text), Count, new(First), new(Second)) :-
    sub_string(Text, 0, Count, _, First),
    sub_string(Text, Count, _, 0, Second).

stretch_text(Original, Stretch, Text) :-
    (   Stretch = old(From, To)
    ->  Length is To - From,
        sub_string(Original, From, Length, _, Text)
    ;   Stretch = new(Text)
    ).

%!  composed_edits(+Program, +First, +Second, -Edits) is det.
%
%   Edits do to Program what First and then Second do. Second refers to the
%   text that First leaves. Edits are in order, and none touches the next.

composed_edits(Program, First, Second, Edits) :-
    findall(File, ( member(List, [First, Second]), member(edit(File, _, _, _), List) ),
            All),
    sort(All, Files),
    foldl(composed_file(Program, First, Second), Files, Edits, []).

composed_file(Program, First, Second, File) -->
    { program_text(Program, File, Text),
      maplist(edits_of(File), [First, Second], [Earlier, Later]),
      text_stretches(Text, Earlier, Stretches0),
      edited_stretches(Stretches0, Later, Stretches1),
      string_length(Text, End),
      append(Stretches1, [old(End, End)], Stretches)
    },
    stretch_edits(Stretches, File, 0, "").

edits_of(File, Edits, Own) :-
    findall(Edit, ( member(Edit, Edits), arg(1, Edit, File) ), Own).

stretch_edits([], _, _, _) -->
    [].
stretch_edits([Stretch|Stretches], File, At, Pending) -->
    (   { Stretch = new(Text) }
    ->  { string_concat(Pending, Text, Longer) },
        stretch_edits(Stretches, File, At, Longer)
    ;   { Stretch = old(From, To) },
        (   { From-Pending == At-"" }
        ->  []
        ;   [edit(File, At, From, Pending)]
        ),
        stretch_edits(Stretches, File, To, "")
    ).

%!  compatible_edits(+EditLists, -Edits) is det.
%
%   Edits are those of each of EditLists that touches none of the earlier ones.

compatible_edits(Lists, Edits) :-
    foldl(add_compatible, Lists, [], All),
    in_order(All, Edits).

add_compatible(New, Edits0, Edits) :-
    (   member(edit(File, From, To, _), New),
        member(edit(File, Start, End, _), Edits0),
        From =< End,
        Start =< To
    ->  Edits = Edits0
    ;   append(New, Edits0, Edits)
    ).

%!  file_edits(+Program, +Edits, -FileEdits) is det.
%
%   FileEdits are Edits in the characters that reading each file gives: a
%   carriage return counts, and a byte-order mark does not. New lines end as
%   the file's first does.

file_edits(Program, Edits, FileEdits) :-
    edits_by_file(Edits, Files),
    maplist(character_edits(Program), Files, Lists),
    append(Lists, FileEdits).

character_edits(Program, File-Edits, FileEdits) :-
    saved_text(Program, File, _, Saved),
    with_line_ends(Saved, Edits, FileEdits).

% A text that is in no file, or differs from its file, counts as saved in UTF-8.
saved_text(Program, File, Bytes, Saved) :-
    program_text(Program, File, Text),
    (   is_absolute_file_name(File),
        exists_file(File),
        read_file_to_string(File, Bytes, [type(binary), encoding(octet), bom(false)]),
        decoded(Bytes, Saved),
        plain_text(Saved, Text)
    ->  true
    ;   Saved = Text,
        utf8_bytes(Text, Bytes)
    ).

with_line_ends(Saved, Edits0, Edits) :-
    (   once(sub_string(Saved, At, 1, _, "\r"))
    ->  findall(Pair, sub_string(Saved, Pair, 2, _, "\r\n"), Pairs),
        (   sub_string(Saved, 0, At, _, First),
            contains(First, "\n")
        ->  LineEnd = "\n"
        ;   Pairs = [At|_]
        ->  LineEnd = "\r\n"
        ;   LineEnd = "\r"
        ),
        maplist(with_line_end(Pairs, LineEnd), Edits0, Edits)
    ;   Edits = Edits0
    ).

with_line_end(Pairs, LineEnd, edit(File, From0, To0, Text0),
              edit(File, From, To, Text)) :-
    foldl(past_pair, Pairs, From0, From),
    foldl(past_pair, Pairs, To0, To),
    pieces(Text0, "\n", Lines),
    atomic_list_concat(Lines, LineEnd, Atom),
    atom_string(Atom, Text).

past_pair(Pair, Offset0, Offset) :-
    (   Pair < Offset0
    ->  Offset is Offset0 + 1
    ;   Offset = Offset0
    ).

%!  saved_edits(+Program, +File, +Edits, -Bytes:string, -ByteEdits) is det.
%
%   Bytes are those of File, and ByteEdits do to them what Edits, which are
%   all of File, do to its text. A file in UTF-16 is given in UTF-8.

saved_edits(Program, File, Edits, Bytes, ByteEdits) :-
    saved_text(Program, File, Bytes0, Saved),
    with_line_ends(Saved, Edits, FileEdits),
    (   Bytes0 == Saved
    ->  Bytes = Bytes0,
        ByteEdits = FileEdits       % ASCII or Latin-1, like what an edit copies
    ;   (   member(Mark, ["\xFF\\xFE\", "\xFE\\xFF\"]),
            string_concat(Mark, _, Bytes0)
        ->  utf8_bytes(Saved, Bytes)
        ;   Bytes = Bytes0
        ),
        new_lines(Saved, Lines),
        findall(End, sub_string(Bytes, End, 1, _, "\n"), Ends),
        (   string_concat("\xEF\\xBB\\xBF\", _, Bytes)
        ->  Breaks =.. [breaks, 2|Ends]
        ;   Breaks =.. [breaks, -1|Ends]
        ),
        maplist(byte_edit(saved(Saved, Lines, Bytes, Breaks)), FileEdits, ByteEdits)
    ).

byte_edit(Saved, edit(File, From0, To0, Text), edit(File, From, To, Bytes)) :-
    byte_offset(Saved, From0, From),
    byte_offset(Saved, To0, To),
    utf8_bytes(Text, Bytes).

% Each line has an encoding of its own: see read/encodings.pl.
byte_offset(saved(Text, Lines, Bytes, Breaks), Offset, ByteOffset) :-
    offset_place(Lines, Offset, Line, Column),
    Count is Column - 1,
    From is Offset - Count,
    sub_string(Text, From, Count, _, Before),
    arg(Line, Breaks, Break),
    Start is Break + 1,
    utf8_bytes(Before, Encoded),
    (   sub_string(Bytes, Start, Length, _, Encoded)
    ->  ByteOffset is Start + Length
    ;   ByteOffset is Start + Count
    ).

utf8_bytes(Text, Bytes) :-
    string_codes(Text, Codes),
    phrase(utf8_codes(Codes), Octets),
    string_codes(Bytes, Octets).
