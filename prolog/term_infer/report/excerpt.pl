:- module(ti_excerpt,
          [ excerpts/5,                 % +Program, +Settings, +Sites, +Edits, -Excerpts
            shown_place/4,              % +Program, +Settings, +Site, -Place
            shown_file/3,               % +Settings, +File, -Name
            site_text/3                 % +Program, +Site, -Text
          ]).
:- use_module(library(apply), [exclude/3, foldl/4, include/3, maplist/3]).
:- use_module(library(assoc), [get_assoc/3]).
:- use_module(library(lists), [append/3, last/2, member/2]).
:- use_module(library(pairs), [group_pairs_by_key/2]).
:- use_module('../ir/program',
              [program_property/2, program_text/3, site_place/3]).

/** <module> Lines of the user's source, with parts marked or struck out

An excerpt is excerpt(Place, Lines). A line is line(Number, Segments), or
struck_lines(First, Last) for a long run that is all struck out. A segment is
plain(Text), marked(Text), struck(Text) or inserted(Text).
*/

%!  shown_place(+Program, +Settings, +Site, -Place) is semidet.
%
%   As site_place/3. If Settings holds file_name(Name), the source itself is
%   called Name. Other files are named by shown_file/3.

shown_place(Program, Settings, Site, place(Name, Line, Column)) :-
    site_place(Program, Site, place(File, Line, Column)),
    (   memberchk(file_name(Typed), Settings),
        program_property(Program, file(File))
    ->  Name = Typed
    ;   shown_file(Settings, File, Name)
    ).

%!  shown_file(+Settings, +File, -Name) is det.
%
%   Name is what the user calls File, if Settings holds file_names(Assoc) with
%   that. Else, if it holds relative_to(Directory), Name is the path from there,
%   unless that leads through the root.

shown_file(Settings, File, Name) :-
    (   memberchk(file_names(Names), Settings),
        get_assoc(File, Names, Typed)
    ->  Name = Typed
    ;   memberchk(relative_to(Directory), Settings),
        atomic_list_concat(['', Top|Parts], /, File),
        atomic_list_concat(['', Top|Base], /, Directory)
    ->  exclude(==(''), Base, Steps),
        relative_parts(Steps, Parts, Relative),
        atomic_list_concat(Relative, /, Name)
    ;   Name = File
    ).

relative_parts([Same|Steps], [Same, Next|Parts], Relative) :-
    !,
    relative_parts(Steps, [Next|Parts], Relative).
relative_parts(Steps, Parts, Relative) :-
    findall('..', member(_, Steps), Up),
    append(Up, Parts, Relative).

%!  site_text(+Program, +Site, -Text:string) is semidet.

site_text(Program, site(File, From, To), Text) :-
    program_text(Program, File, All),
    Length is To-From,
    sub_string(All, From, Length, _, Text).

%!  excerpts(+Program, +Settings, +Sites, +Edits, -Excerpts) is det.
%
%   Excerpts show the whole lines that Sites touch. Edits are marked(Site),
%   struck(Site) and inserted(File, Offset, Text). Sites with no text are
%   passed over.

excerpts(Program, Settings, Sites, Edits, Excerpts) :-
    findall(File-(From-To),
            ( member(site(File, From, To), Sites),
              \+ \+ program_text(Program, File, _)
            ),
            Pairs),
    sort(Pairs, Sorted),
    group_pairs_by_key(Sorted, Files),
    foldl(file_excerpts(Program, Settings, Edits), Files, Excerpts, []).

file_excerpts(Program, Settings, Edits, File-Ranges, Excerpts, Rest) :-
    program_text(Program, File, Text),
    maplist(whole_lines(Program, File, Text), Ranges, Spans0),
    merge_spans(Spans0, Spans),
    findall(Event, ( member(Edit, Edits), edit_event(Edit, File, Event) ), All),
    msort(All, Events),
    span_excerpts(Spans, in(Program, Settings, File, Text), Events,
                  Excerpts, Rest).

% span(Start, End, First): offsets of the lines, and of the first site in them.
whole_lines(Program, File, Text, From-To, span(Start, End, From)) :-
    site_place(Program, site(File, From, To), place(_, _, Column)),
    Start is From-Column+1,
    line_end(Text, To, End).

line_end(Text, Offset, End) :-
    (   sub_string(Text, Offset, 1, _, Char),
        Char \== "\n"
    ->  Next is Offset+1,
        line_end(Text, Next, End)
    ;   End = Offset
    ).

merge_spans([Span|Spans], Merged) :-
    merge_spans_(Spans, Span, Merged).

merge_spans_([], Span, [Span]).
merge_spans_([span(S2, E2, F2)|Spans], span(S1, E1, F1), Merged) :-
    (   S2 =< E1+1
    ->  End is max(E1, E2),
        merge_spans_(Spans, span(S1, End, F1), Merged)
    ;   Merged = [span(S1, E1, F1)|More],
        merge_spans_(Spans, span(S2, E2, F2), More)
    ).

% At one offset, what closes comes first and what opens last.
edit_event(marked(site(File, From, _)), File, event(From, 2, open(marked))).
edit_event(marked(site(File, _, To)), File, event(To, 0, close(marked))).
edit_event(struck(site(File, From, _)), File, event(From, 2, open(struck))).
edit_event(struck(site(File, _, To)), File, event(To, 0, close(struck))).
edit_event(inserted(File, Offset, Text), File, event(Offset, 1, insert(Text))).

span_excerpts([], _, _, Rest, Rest).
span_excerpts([span(Start, End, First)|Spans], In, Events0,
              [excerpt(Place, Lines)|Excerpts], Rest) :-
    In = in(Program, Settings, File, Text),
    shown_place(Program, Settings, site(File, First, End), Place),
    phrase(segments(Events0, Events, Text, Start, End, []), Segments),
    Place = place(_, Number, _),
    segment_lines(Segments, Number, Lines0),
    fold_struck(Lines0, Lines),
    span_excerpts(Spans, In, Events, Excerpts, Rest).

segments([event(At, _, Change)|Events0], Events, Text, From, End, Open0) -->
    { At =< End },
    !,
    stretch(Text, From, At, Open0),
    change(Change, Open0, Open),
    { Next is max(From, At) },
    segments(Events0, Events, Text, Next, End, Open).
segments(Events, Events, Text, From, End, Open) -->
    stretch(Text, From, End, Open).

change(open(Style), Open, [Style|Open]) -->
    [].
change(close(Style), Open0, Open) -->
    {   append(Before, [Style|After], Open0)
    ->  append(Before, After, Open)
    ;   Open = Open0
    }.
change(insert(Text), Open, Open) -->
    [inserted(Text)].

stretch(_, From, To, _) -->
    { To =< From },
    !.
stretch(Text, From, To, Open) -->
    { Length is To-From,
      sub_string(Text, From, Length, _, Stretch),
      split_string(Stretch, "\n", "", [Part|Parts]),
      style(Open, Style)
    },
    part(Style, Part),
    foldl(next_line(Style), Parts).

style(Open, Style) :-
    (   memberchk(struck, Open)
    ->  Style = struck
    ;   Open = [Style|_]
    ->  true
    ;   Style = plain
    ).

% Indentation is never struck out or marked.
next_line(Style, Part) -->
    { indentation(Part, 0, Width),
      sub_string(Part, 0, Width, _, Indent),
      sub_string(Part, Width, _, 0, Code)
    },
    [newline],
    part(plain, Indent),
    part(Style, Code).

indentation(Line, Width0, Width) :-
    (   sub_string(Line, Width0, 1, _, Char),
        memberchk(Char, [" ", "\t"])
    ->  Width1 is Width0+1,
        indentation(Line, Width1, Width)
    ;   Width = Width0
    ).

part(_, "") -->
    !.
part(Style, Text) -->
    { Segment =.. [Style, Text] },
    [Segment].

segment_lines(Segments, Number, [line(Number, Line)|Lines]) :-
    (   append(Line, [newline|Rest], Segments)
    ->  Next is Number+1,
        segment_lines(Rest, Next, Lines)
    ;   Line = Segments,
        Lines = []
    ).

% A table of facts that is all struck out would hide what is left.
fold_struck([], []).
fold_struck([Line|Lines0], [Line|Folded]) :-
    (   struck_line(Line)
    ->  struck_run(Lines0, Run, Lines),
        (   Run = [line(First, _), _, _, _, _, _, _, _|_]
        ->  last(Run, line(Last, _)),
            Folded = [struck_lines(First, Last)|More]
        ;   append(Run, More, Folded)
        )
    ;   Lines = Lines0,
        More = Folded
    ),
    fold_struck(Lines, More).

struck_run([Line|Lines0], [Line|Run], Lines) :-
    struck_line(Line),
    !,
    struck_run(Lines0, Run, Lines).
struck_run(Lines, [], Lines).

struck_line(line(_, Segments)) :-
    memberchk(struck(_), Segments),
    include(stays, Segments, []).

stays(inserted(_)).
stays(plain(Text)) :-
    \+ split_string(Text, "", " \t", [""]).
