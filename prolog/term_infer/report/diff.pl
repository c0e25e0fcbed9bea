:- module(ti_diff,
          [ print_diff/4,               % +Stream, +Program, +Settings, +Edits
            text_hunks/4                % +Text, +Edits, +Context, -Hunks
          ]).
:- use_module(library(apply), [foldl/4, include/3, maplist/3]).
:- use_module(library(filesex), [relative_file_name/3]).
:- use_module(library(lists), [append/3, last/2, member/2, reverse/2]).
:- use_module('../base/strings', [pieces/3]).
:- use_module('../ir/edit', [edited_text/3, edits_by_file/2, saved_edits/5]).
:- use_module('../ir/program', [program_property/2]).
:- use_module('../read/lines', [new_lines/2, offset_place/4]).

/** <module> Edits as a unified diff */

%!  print_diff(+Stream, +Program, +Settings, +Edits) is det.
%
%   Write the diff that `patch -p0` needs to make Edits. Its lines have the
%   bytes of the file, whatever the encoding of Stream. If Settings holds
%   file_name(Name), the source itself is called Name.

print_diff(Stream, Program, Settings, Edits) :-
    edits_by_file(Edits, Files),
    forall(member(File-Own, Files),
           print_file(Stream, Program, Settings, File, Own)).

print_file(Stream, Program, Settings, File, Edits) :-
    saved_edits(Program, File, Edits, Bytes, ByteEdits),
    text_hunks(Bytes, ByteEdits, 3, Hunks),
    shown_name(Program, Settings, File, Name),
    (   sub_atom(Name, _, _, _, ' ')
    ->  End = "\t"
    ;   End = ""
    ),
    format(Stream, "--- ~w~w~n+++ ~w~w~n", [Name, End, Name, End]),
    stream_property(Stream, encoding(Encoding)),
    setup_call_cleanup(ignore(catch(set_stream(Stream, encoding(octet)),
                                    error(permission_error(_, _, _), _), fail)),
                       forall(member(Hunk, Hunks), print_hunk(Stream, Hunk)),
                       set_stream(Stream, encoding(Encoding))).

shown_name(Program, Settings, File, Name) :-
    (   memberchk(file_name(Typed), Settings),
        program_property(Program, file(File))
    ->  Name = Typed
    ;   is_absolute_file_name(File)
    ->  working_directory(Directory, Directory),
        atom_concat(Directory, here, Anchor),
        relative_file_name(File, Anchor, Name)
    ;   Name = File
    ).

print_hunk(Stream, hunk(OldFirst, NewFirst, Lines)) :-
    range(OldFirst, Lines, -, Old),
    range(NewFirst, Lines, +, New),
    format(Stream, "@@ -~w +~w @@~n", [Old, New]),
    forall(member(Sign-Line, Lines),
           (   string_concat(_, "\n", Line)
           ->  format(Stream, "~w~w", [Sign, Line])
           ;   format(Stream, "~w~w~n\\ No newline at end of file~n", [Sign, Line])
           )).

range(First, Lines, Sign, Range) :-
    include(signed(Sign), Lines, Own),
    length(Own, Count),
    (   Count =:= 0
    ->  Start is First - 1
    ;   Start = First
    ),
    format(string(Range), "~d,~d", [Start, Count]).

signed(Sign, Given-_) :-
    memberchk(Given, [Sign, ' ']).

%!  text_hunks(+Text, +Edits, +Context, -Hunks) is det.
%
%   Hunks show what Edits, in order and of one file, do to Text, with Context
%   lines around. Each is hunk(OldFirst, NewFirst, Lines), where a line is
%   Sign-String, with its line end, and Sign is `-`, `+` or a space.

text_hunks(Text, Edits, Context, Hunks) :-
    text_lines(Text, List),
    Lines =.. [lines|List],
    new_lines(Text, Places),
    maplist(edit_span(Places), Edits, Spans),
    joined_spans(Spans, Joined),
    maplist(span_change(Lines), Joined, Changes),
    hunks(Changes, Lines, Context, 0, Hunks).

text_lines(Text, Lines) :-
    pieces(Text, "\n", Pieces),
    once(append(Whole, [Last], Pieces)),
    maplist(with_line_feed, Whole, Ended),
    (   Last == ""
    ->  Lines = Ended
    ;   append(Ended, [Last], Lines)
    ).

with_line_feed(Piece, Line) :-
    string_concat(Piece, "\n", Line).

% span(First, Last, Start, Edits): the lines that Edits touch, which begin at
% the offset Start.
edit_span(Places, Edit, span(First, Last, Start, [Edit])) :-
    Edit = edit(_, From, To, _),
    offset_place(Places, From, First, Column),
    offset_place(Places, To, Last, _),
    Start is From - Column + 1.

joined_spans([], []).
joined_spans([span(First, Last, Start, Edits)|Spans0], Joined) :-
    (   Spans0 = [span(Next, End, _, More)|Spans],
        Next =< Last + 1
    ->  append(Edits, More, All),
        joined_spans([span(First, End, Start, All)|Spans], Joined)
    ;   Joined = [span(First, Last, Start, Edits)|Later],
        joined_spans(Spans0, Later)
    ).

% change(First, Old, New): from line First on, the lines New replace Old.
span_change(Lines, span(First0, Last, Start, Edits), change(First, Old, New)) :-
    line_range(Lines, First0, Last, Old0),
    atomics_to_string(Old0, Before),
    maplist(shifted(Start), Edits, Shifted),
    edited_text(Before, Shifted, After),
    text_lines(After, New0),
    without_common(Old0, New0, Old1, New1, First0, First),
    maplist(reverse, [Old1, New1], [Old2, New2]),
    without_common(Old2, New2, Old3, New3, 0, _),
    maplist(reverse, [Old3, New3], [Old, New]).

shifted(Start, edit(File, From0, To0, Text), edit(File, From, To, Text)) :-
    From is From0 - Start,
    To is To0 - Start.

without_common(Old0, New0, Old, New, Count0, Count) :-
    (   Old0 = [Line|Old1],
        New0 = [Line|New1]
    ->  Count1 is Count0 + 1,
        without_common(Old1, New1, Old, New, Count1, Count)
    ;   Old-New-Count = Old0-New0-Count0
    ).

line_range(Lines, First, Last, Range) :-
    From is max(First, 1),
    findall(Line, ( between(From, Last, N), arg(N, Lines, Line) ), Range).

hunks([], _, _, _, []).
hunks([Change|Changes0], Lines, Context, Shift0,
      [hunk(OldFirst, NewFirst, Shown)|Hunks]) :-
    near_changes(Changes0, Change, Context, Near, Changes),
    Change = change(First, _, _),
    OldFirst is max(1, First - Context),
    NewFirst is OldFirst + Shift0,
    phrase(change_lines(Near, Lines, OldFirst), Shown, After),
    last(Near, Final),
    change_end(Final, Next),
    End is Next + Context - 1,
    phrase(unchanged(Lines, Next, End), After),
    foldl(growth, Near, Shift0, Shift),
    hunks(Changes, Lines, Context, Shift, Hunks).

near_changes(Changes0, Change, Context, [Change|Near], Changes) :-
    (   Changes0 = [Next|Later],
        Next = change(First, _, _),
        change_end(Change, End),
        First - End =< 2 * Context
    ->  near_changes(Later, Next, Context, Near, Changes)
    ;   Near = [],
        Changes = Changes0
    ).

change_end(change(First, Old, _), End) :-
    length(Old, Count),
    End is First + Count.

growth(change(_, Old, New), Shift0, Shift) :-
    maplist(length, [Old, New], [Fewer, More]),
    Shift is Shift0 + More - Fewer.

change_lines([], _, _) -->
    [].
change_lines([Change|Changes], Lines, From) -->
    { Change = change(First, Old, New),
      Before is First - 1,
      change_end(Change, Next)
    },
    unchanged(Lines, From, Before),
    foldl(signed_line(-), Old),
    foldl(signed_line(+), New),
    change_lines(Changes, Lines, Next).

unchanged(Lines, First, Last) -->
    { line_range(Lines, First, Last, Range) },
    foldl(signed_line(' '), Range).

signed_line(Sign, Line) -->
    [Sign-Line].
