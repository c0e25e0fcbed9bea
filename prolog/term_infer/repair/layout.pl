:- module(ti_repair_layout,
          [ goal_before/4,              % +Rule, +Site, +Goal, -Edit
            body_goal_text/3,           % +Rule, +Goal, -Text
            goal_separator/3,           % +Rule, +Site, -Separator
            own_line_indent/3,          % +Rule, +Site, -Indent
            line_around/5,              % +Rule, +Site, -Start, -End, -Trailing
            comments_above/3,           % +Rule, +LineStart, -Start
            rule_block/3,               % +Rule, +Comments, -Site
            text_above/3,               % +Rule, +Text, -Edit
            text_below/3,               % +Rule, +Text, -Edit
            replacement/3,              % +Site, +Text, -Edit
            renamed_head/4,             % +Name, +New, +Rule, -Edit
            call_text/3,                % +Name, +Arguments, -Text
            named_text/3,               % +Term, +Names, -Text
            variable_name/3,            % +Names, +Variable, -Name
            unused_variable/3,          % +Taken, +Wished, -Name
            unused_name/3               % +Rule, +Wished, -Name
          ]).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(lists), [member/2]).
:- use_module('../base/strings', [contains/2]).
:- use_module(rules,
              [ rule_call/5, rule_file_text/2, rule_head/2, rule_neck/2, rule_site/2,
                rule_text/3
              ]).

/** <module> New text, in the user's layout */

%!  goal_before(+Rule, +Site, +Goal, -Edit) is det.
%
%   Edit puts the text Goal in front of the goal at Site, on a line of its own
%   if that one is.

goal_before(Rule, Site, Goal, edit(File, From, From, Text)) :-
    Site = site(File, From, _),
    body_goal_text(Rule, Goal, Written),
    goal_separator(Rule, Site, Separator),
    string_concat(Written, Separator, Text).

%!  body_goal_text(+Rule, +Goal, -Text) is det.
%
%   Text calls the Prolog goal Goal from the body of Rule.

body_goal_text(Rule, Goal, Text) :-
    (   rule_neck(Rule, -->)
    ->  format(string(Text), "{ ~w }", [Goal])
    ;   Text = Goal
    ).

%!  goal_separator(+Rule, +Site, -Separator:string) is det.
%
%   Separator is the comma and the space that suit the goal at Site.

goal_separator(Rule, Site, Separator) :-
    (   own_line_indent(Rule, Site, Indent)
    ->  string_concat(",\n", Indent, Separator)
    ;   Separator = ", "
    ).

%!  own_line_indent(+Rule, +Site, -Indent:string) is semidet.
%
%   No other goal shares a line with the one at Site, and Indent is white
%   space that reaches its column.

own_line_indent(Rule, Site, Indent) :-
    line_around(Rule, Site, Start, _, _),
    Site = site(File, From, _),
    rule_text(Rule, site(File, Start, From), Before),
    string_chars(Before, Chars),
    maplist(blanked, Chars, Blanks),
    string_chars(Indent, Blanks).

blanked(Char, Blank) :-
    (   Char == '\t'
    ->  Blank = Char
    ;   memberchk(Char, [' ', '(', ;, '|', -, >, *])
    ->  Blank = ' '
    ).

%!  line_around(+Rule, +Site, -Start, -End, -Trailing) is semidet.
%
%   The lines of Site run from Start to End, and nothing follows it there but
%   a comma or a full stop, and from the offset Trailing on, a comment or space.

line_around(Rule, site(File, From, To), Start, End, Trailing) :-
    rule_file_text(Rule, Text),
    line_start(Text, From, Start),
    line_end(Text, To, End),
    (   sub_string(Text, To, 1, _, Next),
        memberchk(Next, [",", "."])
    ->  Trailing is To + 1
    ;   Trailing = To
    ),
    rule_text(Rule, site(File, Trailing, End), After),
    line_kind(After, Kind),
    Kind \== code.

line_kind(Line, Kind) :-
    split_string(Line, "", " \t", [Trimmed]),
    (   Trimmed == ""
    ->  Kind = blank
    ;   string_concat("%", _, Trimmed)
    ->  Kind = comment
    ;   Kind = code
    ).

line_start(Text, Offset, Start) :-
    Before is Offset - 1,
    (   Before >= 0,
        \+ sub_string(Text, Before, 1, _, "\n")
    ->  line_start(Text, Before, Start)
    ;   Start = Offset
    ).

line_end(Text, Offset, End) :-
    (   sub_string(Text, Offset, 1, _, Char),
        Char \== "\n"
    ->  Next is Offset + 1,
        line_end(Text, Next, End)
    ;   End = Offset
    ).

%!  comments_above(+Rule, +LineStart, -Start) is det.
%
%   The lines from Start up to the one at LineStart are comments.

comments_above(Rule, LineStart, Start) :-
    rule_file_text(Rule, Text),
    End is LineStart - 1,
    (   End >= 0,
        line_start(Text, End, Previous),
        rule_text(Rule, site(_, Previous, End), Line),
        line_kind(Line, comment),
        \+ contains(Line, "*/")
    ->  comments_above(Rule, Previous, Start)
    ;   Start = LineStart
    ).

%!  rule_block(+Rule, +Comments:boolean, -Site) is semidet.
%
%   Site is what goes when Rule is moved: its full stop, the lines that it has
%   to itself, and if Comments is `true` the comments right above.

rule_block(Rule, Comments, site(File, Start, End)) :-
    rule_site(Rule, Site),
    Site = site(File, From, To),
    rule_file_text(Rule, Text),
    sub_string(Text, To, 1, _, "."),
    line_start(Text, From, LineStart),
    rule_text(Rule, site(File, LineStart, From), Before),
    (   line_kind(Before, blank),
        line_around(Rule, Site, _, LineEnd, _)
    ->  string_length(Text, Length),
        End is min(Length, LineEnd + 1),
        (   Comments == true
        ->  comments_above(Rule, LineStart, Start)
        ;   Start = LineStart
        )
    ;   Start = From,
        End is To + 1
    ).

%!  text_above(+Rule, +Text, -Edit) is semidet.
%!  text_below(+Rule, +Text, -Edit) is semidet.
%
%   Edit puts Text, which is whole lines, before or after Rule.

text_above(Rule, Text, edit(File, Start, Start, Text)) :-
    rule_block(Rule, false, site(File, Start, _)).

text_below(Rule, Lines, edit(File, End, End, Text)) :-
    rule_block(Rule, false, site(File, _, End)),
    Last is End - 1,
    (   rule_text(Rule, site(File, Last, End), "\n")
    ->  Text = Lines
    ;   string_concat("\n", Lines, Text)
    ).

%!  replacement(+Site, +Text, -Edit) is det.

replacement(site(File, From, To), Given, edit(File, From, To, Text)) :-
    text_to_string(Given, Text).

%!  renamed_head(+Name, +New, +Rule, -Edit) is semidet.
%
%   Edit calls the head of Rule New in place of Name.

renamed_head(Name, New, Rule, Edit) :-
    rule_head(Rule, Head),
    rule_call(Rule, Head, Name, NameSite, _),
    call_text(New, [], Text),
    replacement(NameSite, Text, Edit).

%!  call_text(+Name, +Arguments:list(text), -Text:string) is det.

call_text(Name, Arguments, Text) :-
    (   Arguments == []
    ->  format(string(Text), "~q", [Name])
    ;   atomic_list_concat(Arguments, ', ', Inside),
        format(string(Text), "~q(~w)", [Name, Inside])
    ).

%!  named_text(+Term, +Names, -Text:string) is semidet.
%
%   Text is Term as an operand of a comparison. Fails if Names, a list of
%   Name=Variable, lacks one of its variables.

named_text(Term, Names, Text) :-
    term_variables(Term, Variables),
    maplist(variable_pair(Names), Variables, Pairs),
    format(string(Text), "~W",
           [ Term,
             [variable_names(Pairs), quoted(true), priority(699), module(system)]
           ]).

variable_pair(Names, Variable, Name=Variable) :-
    variable_name(Names, Variable, Name).

%!  variable_name(+Names, +Variable, -Name) is semidet.

variable_name(Names, Variable, Name) :-
    var(Variable),
    member(Found=Other, Names),
    Other == Variable,
    !,
    Name = Found.

%!  unused_variable(+Taken, +Wished, -Name) is det.
%!  unused_name(+Rule, +Wished, -Name) is det.
%
%   Name is Wished, or that with a number. It is not among the Name=Variable
%   of Taken, or nowhere in the file of Rule.

unused_variable(Taken, Wished, Name) :-
    numbered(Wished, Name),
    \+ memberchk(Name=_, Taken),
    !.

unused_name(Rule, Wished, Name) :-
    rule_file_text(Rule, Text),
    numbered(Wished, Name),
    \+ contains(Text, Name),
    !.

numbered(Name, Name).
numbered(Stem, Name) :-
    between(1, inf, Number),
    atom_concat(Stem, Number, Name).
