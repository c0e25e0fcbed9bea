:- module(ti_report_text,
          [ print_findings/3,           % +Findings, +File, +Style
            print_explanation/2,        % +Remarks, +Colour
            condition_notes/2,          % +Properties, -Notes
            print_root_causes/2,        % +Causes, +Colour
            colour_terminal/1           % +Stream
          ]).
:- use_module(library(apply), [convlist/3, exclude/3, foldl/4, maplist/2, maplist/3]).
:- use_module(library(lists), [last/2, member/2]).
:- use_module(notation,
              [ condition_text/3, fine_text/2, joined/3,  place_text/2, visible_text/2
              ]).
:- use_module(status, [root_cause_lines/2, status_text/2]).
:- autoload(witness, [witness_sentence/2]).

/** <module> Findings as text

Everything is written to the current output. Colour is `true` or `false`.
*/

%!  print_findings(+Findings, +File, +Style) is det.
%
%   Print the Findings of File. Style is style(Colour, Named), where Named is
%   `true` if there are other files to tell this one from.

print_findings(Findings, File, style(Colour, Named)) :-
    visible_text(File, Name),
    (   Named == true,
        Findings = [condition(_, _, _)|_]
    ->  painted(Colour, heading, "% ~w", [Name]),
        nl
    ;   true
    ),
    forall(member(Finding, Findings),
           print_finding(Finding, Name, Named, Colour)).

print_finding(condition(Indicator, Modes, Properties), _, _, Colour) :-
    condition_text(Indicator, Modes, Text),
    (   Modes == []
    ->  painted(Colour, maybe, "~w", [Text])
    ;   write(Text)
    ),
    condition_notes(Properties, Notes),
    (   Notes == []
    ->  true
    ;   joined("; ", Notes, Joined),
        visible_text(Joined, Comment),
        write("  "),
        painted(Colour, faint, "% ~w", [Comment])
    ),
    nl.
print_finding(verdict(Mode, Verdict, Properties), Name, Named, Colour) :-
    memberchk(origin(Origin), Properties),
    print_verdict(Origin, verdict(Mode, Verdict, Properties), Colour),
    (   asked(Origin),
        Named == true
    ->  format("file: ~w~n", [Name])
    ;   true
    ),
    (   memberchk(explanation(Remarks), Properties)
    ->  nl,
        print_explanation(Remarks, Colour),
        (   asked(Origin)
        ->  true
        ;   nl
        )
    ;   true
    ).
print_finding(checked(_), _, _, _).

asked(asked).
asked(goal).

%!  condition_notes(+Properties, -Notes) is det.
%
%   Notes are the phrases that go beside a condition with Properties.

condition_notes(Properties, Notes) :-
    (   status_text(Properties, Status)
    ->  (   memberchk(cause(cause(Kind, _, _)), Properties)
        ->  exclude(==(Kind), Properties, Others)
        ;   Others = Properties
        ),
        Notes = [Status|Rest]
    ;   Others = Properties,
        Notes = Rest
    ),
    convlist(note_text, Others, Rest).

note_text(integers, "if the numbers are integers").
note_text(optimal, "optimal").
note_text(cut_short, "more modes than are listed").
note_text(budget, "a step ran out of budget").
note_text(time_limit, "stopped by the time limit").
note_text(fine(Modes), Text) :-
    once(( member(Mode, Modes),
           member(Kind, [l, i]),
           memberchk(Kind, Mode)
         )),
    fine_text(Modes, Condition),
    string_concat("in detail: ", Condition, Text).

%!  print_root_causes(+Causes, +Colour) is det.
%
%   End a listing with the costliest of Causes, as comments.

print_root_causes(Causes, Colour) :-
    root_cause_lines(Causes, Lines),
    (   Lines == []
    ->  true
    ;   nl
    ),
    forall(member(Line, Lines),
           ( visible_text(Line, Visible),
             painted(Colour, faint, "% ~w", [Visible]),
             nl
           )).

print_verdict(condition, _, _).
print_verdict(goal, Verdict, Colour) :-
    print_verdict(asked, Verdict, Colour).
print_verdict(asked, verdict(_, Verdict, Properties), Colour) :-
    upcase_atom(Verdict, Word),
    painted(Colour, Verdict, "~w", [Word]),
    nl,
    (   memberchk(witness(Goal), Properties)
    ->  witness_sentence(Goal, Text),
        format("witness: ~w~n", [Text])
    ;   true
    ).
print_verdict(lint, Verdict, Colour) :-
    print_verdict(declared, Verdict, Colour).
print_verdict(declared, verdict(_, Verdict, Properties), Colour) :-
    memberchk(place(Place), Properties),
    memberchk(message(Message), Properties),
    place_text(Place, Where),
    visible_text(Message, Text),
    painted(Colour, heading, "~w:", [Where]),
    painted(Colour, Verdict, " warning: ", []),
    format("~w~n", [Text]).

%!  print_explanation(+Remarks, +Colour) is det.

print_explanation([Remark|Remarks], Colour) :-
    print_remark(Colour, Remark),
    forall(member(Next, Remarks),
           ( nl,
             print_remark(Colour, Next)
           )).

print_remark(Colour, remark(Kind, Text, Blocks)) :-
    split_string(Text, " ", "", [Word|Words]),
    foldl(add_word, Words, Lines-Word, [Last]-Last),
    forall(member(Line, Lines),
           ( visible_text(Line, Visible),
             painted(Colour, Kind, "~w", [Visible]),
             nl
           )),
    maplist(print_block(Colour), Blocks).

add_word(Word, Lines0-Line0, Lines-Line) :-
    string_length(Line0, Used),
    string_length(Word, Length),
    (   Used+Length < 78
    ->  Lines0 = Lines,
        joined(" ", [Line0, Word], Line)
    ;   Lines0 = [Line0|Lines],
        Line = Word
    ).

print_block(_, code(Text)) :-
    !,
    nl,
    split_string(Text, "\n", "", Lines),
    forall(member(Line, Lines),
           ( visible_text(Line, Visible),
             format("    ~w~n", [Visible])
           )).
print_block(Colour, excerpt(Place, Lines)) :-
    place_text(Place, Where),
    nl,
    painted(Colour, faint, "    ~w", [Where]),
    nl,
    last(Lines, Last),
    arg(1, Last, Number),
    write_length(Number, Digits, []),
    Margin is Digits+4,
    forall(member(Line, Lines), print_line(Line, Margin, Colour)).

print_line(struck_lines(First, Last), Margin, Colour) :-
    print_margin('', Margin, Colour),
    painted(Colour, faint, "(lines ~d to ~d are struck out too)",
            [First, Last]),
    nl.
print_line(line(Number, Segments0), Margin, Colour) :-
    maplist(printable_segment, Segments0, Segments),
    print_margin(Number, Margin, Colour),
    forall(member(Segment, Segments), print_segment(Colour, Segment)),
    nl,
    (   Colour == false,
        memberchk(marked-_, Segments)
    ->  print_margin('', Margin, Colour),
        print_carets(Segments),
        nl
    ;   true
    ).

print_margin(Number, Margin, Colour) :-
    format(string(Text), "~t~w~*| | ", [Number, Margin]),
    painted(Colour, faint, "~w", [Text]).

printable_segment(Segment, Style-Visible) :-
    Segment =.. [Style, Text],
    (   sub_string(Text, 0, 200, After, Start),
        After > 0
    ->  string_concat(Start, "...", Short)
    ;   Short = Text
    ),
    visible_text(Short, Visible).

print_segment(false, struck-Text) :-
    !,
    format("~~~~~w~~~~", [Text]).
print_segment(Colour, Style-Text) :-
    painted(Colour, Style, "~w", [Text]).

print_carets([Style-Text|Segments]) :-
    string_chars(Text, Chars),
    forall(member(Char, Chars), print_under(Style, Char)),
    (   memberchk(marked-_, Segments)
    ->  print_carets(Segments)
    ;   true
    ).

print_under(_, '\t') :-
    !,
    put_char('\t').
print_under(marked, _) :-
    !,
    put_char(^).
print_under(_, _) :-
    put_char(' ').

%!  colour_terminal(+Stream) is semidet.
%
%   True if Stream is a terminal whose user has not turned colour off.

colour_terminal(Stream) :-
    stream_property(Stream, tty(true)),
    \+ getenv('TERM', dumb),
    \+ ( getenv('NO_COLOR', Value), Value \== '' ).

painted(Colour, Style, Format, Arguments) :-
    (   Colour == true,
        escape(Style, Escape)
    ->  format("\e[~wm", [Escape]),
        format(Format, Arguments),
        format("\e[0m")
    ;   format(Format, Arguments)
    ).

escape(yes,      '1;32').
escape(no,       '1;31').
escape(maybe,    '33').
escape(heading,  '1').
escape(faint,    '2').
escape(marked,   '1;4').
escape(struck,   '2;9').
escape(inserted, '1;31').
