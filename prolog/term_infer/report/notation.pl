:- module(ti_notation,
          [ condition_text/3,           % +Indicator, +Modes, -Text
            modes_text/2,               % +Modes, -Text
            fine_text/2,                % +Modes, -Text
            mode_term/3,                % +Name, +Kinds, -Term
            mode_text/2,                % +Mode, -Text
            goal_text/2,                % +Goal, -Text
            term_text/3,                % +Term, +Names, -Text
            sentence_text/2,            % +Term, -Text
            all_names/3,                % +Term, +Names0, -Names
            indicator_text/2,           % +Indicator, -Text
            place_text/2,               % +Place, -Text
            visible_text/2,             % +Text, -Visible
            visible_lines/2,            % +Text, -Visible
            lines_text/2,               % +MessageLines, -Text
            shortened/3,                % +Parts, +Most, -Text
            joined/3                    % +Separator, +Parts, -Text
          ]).
:- use_module(library(apply), [exclude/3, foldl/4, maplist/3]).
:- use_module(library(lists), [append/3, member/2, nth0/3]).

/** <module> How conditions, terms and places are written

Terms are written with the standard operators alone, so that any Prolog reads
them back.
*/

%!  condition_text(+Indicator, +Modes, -Text:string) is det.
%
%   Text is, for example, `append(A,B,C) terminates_if b(A) ; b(C).` Modes are
%   lists of `b` and `f`.

condition_text(Indicator, Modes, Text) :-
    head_text(Indicator, Head),
    modes_text(Modes, Condition),
    format(string(Text), "~w terminates_if ~w.", [Head, Condition]).

% The most general goal of Name/Arity, over `A`, `B`, ...
head_text(Name/Arity, Text) :-
    functor(Head, Name, Arity),
    (   Arity =:= 0,
        current_op(_, _, ti_notation:Name)
    ->  format(string(Text), "(~q)", [Name])
    ;   mode_text(Head, Text)
    ).

%!  modes_text(+Modes, -Text:string) is det.
%!  fine_text(+Modes, -Text:string) is det.
%
%   Text is the condition that Modes stand for: lists of `b` and `f`, or for
%   fine_text/2 also of `l` and `i`.

modes_text(Modes, Text) :-
    disjunction_text(mode_test, Modes, Text).

fine_text(Modes, Text) :-
    disjunction_text(fine_test, Modes, Text).

mode_test(b, b).

fine_test(b, ground).
fine_test(l, list).
fine_test(i, integer).

disjunction_text(_, [], "0") :-
    !.
disjunction_text(Test, Modes, Text) :-
    maplist(conjunction_text(Test), Modes, Conjunctions),
    joined(" ; ", Conjunctions, Text).

conjunction_text(Test, Mode, Text) :-
    findall(Conjunct,
            ( nth0(Position, Mode, Kind),
              call(Test, Kind, Name),
              variable_name(Position, Variable),
              format(string(Conjunct), "~w(~w)", [Name, Variable])
            ),
            Conjuncts),
    (   Conjuncts == []
    ->  Text = "1"
    ;   joined(",", Conjuncts, Text)
    ).

%!  mode_term(+Name, +Kinds, -Term) is det.

mode_term(Name, Kinds, Term) :-
    Term =.. [Name|Kinds].

%!  mode_text(+Mode, -Text:string) is det.
%
%   Text is Mode with its name in front, even if that is an operator.

mode_text(Mode, Text) :-
    compound(Mode),
    !,
    compound_name_arguments(Mode, Name, Arguments),
    all_names(Arguments, [], Names),
    maplist(named_text(Names), Arguments, Texts),
    joined(",", Texts, Inside),
    format(string(Text), "~q(~w)", [Name, Inside]).
mode_text(Mode, Text) :-
    goal_text(Mode, Text).

%!  goal_text(+Goal, -Text:string) is det.
%
%   Text is Goal, fit to stand in a conjunction.

goal_text(Goal, Text) :-
    term_text(Goal, [], Text).

%!  term_text(+Term, +Names, -Text:string) is det.
%
%   Text is Term, quoted. Variables that Names, a list of Name=Variable, does
%   not name are `A`, `B`, ...

term_text(Term, Names0, Text) :-
    all_names(Term, Names0, Names),
    named_text(Names, Term, Text).

named_text(Names, Term, Text) :-
    written(Term, Names, [priority(999)], Text).

%!  sentence_text(+Term, -Text:string) is det.
%
%   Text is Term and a full stop, as read/1 needs it.

sentence_text(Term, Text) :-
    all_names(Term, [], Names),
    written(Term, Names, [fullstop(true), nl(true)], Line),
    sub_string(Line, 0, _, 1, Text).

written(Term, Names, Options, Text) :-
    format(string(Text), "~W",
           [ Term,
             [ quoted(true), numbervars(false), variable_names(Names),
               module(system)
             | Options
             ]
           ]).

%!  all_names(+Term, +Names0, -Names) is det.
%
%   Names is Names0 with a fresh name for each other variable of Term.

all_names(Term, Names0, Names) :-
    exclude(names_value, Names0, Given),
    term_variables(Given, Named),
    term_variables(Named-Term, All),
    append(Named, Unnamed, All),
    foldl(fresh_name(Given), Unnamed, Fresh-0, []-_),
    append(Given, Fresh, Names).

names_value(_=Value) :-
    nonvar(Value).

fresh_name(Given, Variable, [Name=Variable|Names]-N0, Names-N) :-
    between(N0, inf, Number),
    variable_name(Number, Name),
    \+ memberchk(Name=_, Given),
    !,
    N is Number+1.

variable_name(Number, Name) :-
    format(atom(Name), "~W", ['$VAR'(Number), [numbervars(true)]]).

%!  indicator_text(+Indicator, -Text:string) is det.

indicator_text(Name/Arity, Text) :-
    goal_text(Name/Arity, Text).

%!  place_text(+Place, -Text:string) is det.
%
%   Text is `File:Line:Column`.

place_text(place(File, Line, Column), Text) :-
    visible_text(File, Name),
    format(string(Text), "~w:~d:~d", [Name, Line, Column]).

%!  visible_text(+Text, -Visible:string) is det.
%!  visible_lines(+Text, -Visible:string) is det.
%
%   Visible is Text with an escape for each character that could start a line,
%   steer a terminal or change the direction of what follows. Tabs stay, and for
%   visible_lines/2 so do line feeds.

visible_text(Text, Visible) :-
    visible(Text, "\n", Visible).

visible_lines(Text, Visible) :-
    visible(Text, "", Visible).

% split_string/4 always splits at a NUL.
visible(Text, Also, Visible) :-
    hidden_characters(Hidden),
    string_concat(Also, Hidden, Separators),
    split_string(Text, Separators, "", [First|_]),
    string_length(First, Offset),
    (   string_length(Text, Offset)
    ->  Visible = First
    ;   string_codes(Text, Codes),
        string_codes(Separators, Escaped),
        with_output_to(string(Visible), maplist(put_visible([0|Escaped]), Codes))
    ).

put_visible(Escaped, Code) :-
    (   memberchk(Code, Escaped)
    ->  format("\\x~16R\\", [Code])
    ;   put_code(Code)
    ).

% The C0 and C1 controls, Unicode's line and paragraph separators, and its
% marks, embeddings, overrides and isolates of direction.
term_expansion(hidden_characters, hidden_characters(Text)) :-
    findall(Code,
            ( member(Low-High, [ 0x01-0x08, 0x0B-0x1F, 0x7F-0x9F, 0x061C-0x061C,
                                 0x200E-0x200F, 0x2028-0x202E, 0x2066-0x2069
                               ]),
              between(Low, High, Code)
            ),
            Codes),
    string_codes(Text, Codes).

hidden_characters.

%!  lines_text(+MessageLines, -Text:string) is det.
%
%   Text is what print_message_lines/3 writes, less the layout around it.

lines_text(Lines, Text) :-
    with_output_to(string(Printed),
                   ( current_output(Out),
                     print_message_lines(Out, '', Lines)
                   )),
    split_string(Printed, "", " \n", [Text]).

%!  shortened(+Parts, +Most, -Text:string) is det.
%
%   Text lists Parts with commas. If there are many more than Most, it counts them.

shortened(Parts, Most, Text) :-
    (   length(Named, Most),
        append(Named, [_, _|Rest], Parts)
    ->  length([_, _|Rest], Count),
        joined(", ", Named, Listed),
        format(string(Text), "~w and ~D more", [Listed, Count])
    ;   joined(", ", Parts, Text)
    ).

%!  joined(+Separator, +Parts, -Text:string) is det.

joined(Separator, Parts, Text) :-
    separated(Parts, Separator, All),
    atomics_to_string(All, Text).

separated([], _, []).
separated([Part|Parts], Separator, [Part|All]) :-
    foldl(after(Separator), Parts, All, []).

after(Separator, Part, [Separator, Part|Rest], Rest).
