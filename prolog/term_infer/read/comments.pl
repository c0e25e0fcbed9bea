:- module(ti_comments,
          [ text_comments/2,            % +Text, -Comments
            layout_end/3                % +Text, +From, -To
          ]).

:- use_module(library(lists), [member/2]).

/** <module> The comments of a source text */

%!  text_comments(+Text, -Comments) is det.
%
%   Comments is a list of Offset-String. read_term/3 loses the comments of a
%   clause that it cannot parse, as happens without the file's operators; so
%   this is a scanner, which needs to know only about quotes.

text_comments(Text, Comments) :-
    string_codes(Text, Codes),
    code(Codes, 0, Spans0),
    join_lines(Spans0, Text, Spans),
    findall(From-String,
            ( member(span(_, From, To), Spans),
              Length is To - From,
              sub_string(Text, From, Length, _, String)
            ),
            Comments).

code([], _, []).
code([C|Cs], At, Spans) :-
    Next is At + 1,
    code(C, Cs, At, Next, Spans).

code(0'%, Cs0, At, Next, [span(line, At, To)|Spans]) :-
    !,
    line_end(Cs0, Next, Cs, To),
    code(Cs, To, Spans).
code(0'/, [0'*|Cs0], At, _, [span(block, At, To)|Spans]) :-
    !,
    Inside is At + 2,
    block_end(Cs0, Inside, Cs, To),
    code(Cs, To, Spans).
code(Quote, Cs0, _, Next, Spans) :-
    quote(Quote),
    !,
    quote_end(Cs0, Quote, Next, Cs, To),
    code(Cs, To, Spans).
code(C, Cs0, _, Next, Spans) :-
    code_type(C, csym),
    !,
    word_end(C, Cs0, Next, Cs, To),
    code(Cs, To, Spans).
code(_, Cs, _, Next, Spans) :-
    code(Cs, Next, Spans).

quote(0'\').
quote(0'\").
quote(0'\`).

line_end([C|Cs0], At, Cs, To) :-
    C \== 0'\n,
    !,
    Next is At + 1,
    line_end(Cs0, Next, Cs, To).
line_end(Cs, To, Cs, To).

block_end([], To, [], To).
block_end([C|Cs0], At, Cs, To) :-
    (   C == 0'*,
        Cs0 = [0'/|Cs]
    ->  To is At + 2
    ;   Next is At + 1,
        block_end(Cs0, Next, Cs, To)
    ).

quote_end([], _, To, [], To).
quote_end([C|Cs0], Quote, At, Cs, To) :-
    Next is At + 1,
    (   C == Quote
    ->  Cs = Cs0,
        To = Next
    ;   C == 0'\\
    ->  escape_end(Cs0, Next, Cs1, After),
        quote_end(Cs1, Quote, After, Cs, To)
    ;   quote_end(Cs0, Quote, Next, Cs, To)
    ).

% A numeric escape may be closed by a second backslash.
escape_end([], To, [], To).
escape_end([C|Cs0], At, Cs, To) :-
    Next is At + 1,
    (   ( C == 0'x ; code_type(C, digit) )
    ->  digits_end(Cs0, Next, Cs, To)
    ;   Cs = Cs0,
        To = Next
    ).

digits_end([C|Cs0], At, Cs, To) :-
    code_type(C, xdigit(_)),
    !,
    Next is At + 1,
    digits_end(Cs0, Next, Cs, To).
digits_end([0'\\|Cs], At, Cs, To) :-
    !,
    To is At + 1.
digits_end(Cs, To, Cs, To).

% The quote in 0'c and in 16'ff opens nothing.
word_end(0'0, [0'\'|Cs0], At, Cs, To) :-
    !,
    Next is At + 1,
    character_end(Cs0, Next, Cs, To).
word_end(First, Cs0, At, Cs, To) :-
    symbols_end(Cs0, At, Cs1, End),
    (   code_type(First, digit),
        Cs1 = [0'\'|Cs]
    ->  To is End + 1
    ;   Cs = Cs1,
        To = End
    ).

character_end([0'\\|Cs0], At, Cs, To) :-
    !,
    Next is At + 1,
    escape_end(Cs0, Next, Cs, To).
character_end([0'\', 0'\'|Cs], At, Cs, To) :-
    !,
    To is At + 2.
character_end([_|Cs], At, Cs, To) :-
    !,
    To is At + 1.
character_end([], To, [], To).

symbols_end([C|Cs0], At, Cs, To) :-
    code_type(C, csym),
    !,
    Next is At + 1,
    symbols_end(Cs0, Next, Cs, To).
symbols_end(Cs, To, Cs, To).

join_lines([], _, []).
join_lines([span(line, From, End), span(line, Next, To)|Spans0], Text, Spans) :-
    Next =:= End + 1,
    (   From =:= 0
    ->  true
    ;   Before is From - 1,
        sub_string(Text, Before, 1, _, "\n")
    ),
    !,
    join_lines([span(line, From, To)|Spans0], Text, Spans).
join_lines([Span|Spans0], Text, [Span|Spans]) :-
    join_lines(Spans0, Text, Spans).

%!  layout_end(+Text, +From, -To) is det.
%
%   To is the offset of the first token at or after From, or that of a
%   comment that is never closed.

layout_end(Text, From, To) :-
    setup_call_cleanup(open_string(Text, In),
                       ( read_string(In, From, _), skip_layout(In, To) ),
                       close(In)).

skip_layout(In, To) :-
    character_count(In, At),
    get_char(In, Char),
    (   Char \== end_of_file,
        char_type(Char, space)
    ->  skip_layout(In, To)
    ;   Char == '%'
    ->  skip(In, 0'\n),
        skip_layout(In, To)
    ;   Char == (/),
        get_char(In, *),
        skip_block(In)
    ->  skip_layout(In, To)
    ;   To = At
    ).

skip_block(In) :-
    skip(In, 0'*),
    peek_char(In, Char),
    (   Char == (/)
    ->  get_char(In, _)
    ;   Char \== end_of_file,
        skip_block(In)
    ).
