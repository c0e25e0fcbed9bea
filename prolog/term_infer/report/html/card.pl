:- module(ti_html_card,
          [ card/4,                     % +Attributes, +Condition, +Verdicts, -Markup
            verdict_markup/2            % +Verdict, -Markup
          ]).
:- use_module(library(apply), [maplist/3]).
:- use_module('../findings', [subject_text/2]).
:- use_module('../notation',
              [condition_text/3, indicator_text/2, place_text/2]).
:- use_module('../text', [condition_notes/2]).

/** <module> What stands beside a predicate in the HTML report
*/

%!  card(+Attributes, +Condition, +Verdicts, -Markup) is det.
%
%   Markup shows the finding Condition and the Verdicts on its modes.

card(Attributes, condition(Indicator, Modes, Properties), Verdicts,
     div([class=card, 'data-name'=Name, 'data-status'=Status|Attributes],
         [div(class=condition, [code(Text)|Notes])|Details])) :-
    indicator_text(Indicator, Name),
    colour(Modes, Properties, Status),
    condition_text(Indicator, Modes, Text),
    condition_notes(Properties, Phrases),
    maplist(note_markup, Phrases, Notes),
    maplist(verdict_markup, Verdicts, Details).

colour([], Properties, Status) :-
    !,
    memberchk(status(Status), Properties).
colour([Mode], _, always) :-
    \+ memberchk(b, Mode),
    !.
colour(_, _, conditional).

note_markup(Text, span([class=note], Text)).

%!  verdict_markup(+Verdict, -Markup) is det.
%
%   Markup names the mode of the finding Verdict, and opens to explain it.

verdict_markup(verdict(Mode, Verdict, Properties),
               details([class=Verdict],
                 [ summary([code(Text), " ", Word|Where]),
                   div([class=explanation], Explanation)
                 ])) :-
    subject_text(verdict(Mode, Verdict, Properties), Text),
    verdict_word(Verdict, Word),
    (   memberchk(place(Place), Properties)
    ->  place_text(Place, Declared),
        (   memberchk(origin(declared), Properties)
        ->  Where = [", but is declared at ", Declared]
        ;   Where = [", at ", Declared]
        )
    ;   Where = []
    ),
    memberchk(explanation(Remarks), Properties),
    maplist(remark_markup, Remarks, Explanation).

verdict_word(yes, "terminates").
verdict_word(no, "loops").
verdict_word(maybe, "is not proved").

remark_markup(remark(Kind, Text, Blocks),
              div(['data-kind'=Kind], [p(Text)|Markup])) :-
    maplist(block_markup, Blocks, Markup).

block_markup(code(Text), pre(Text)).
block_markup(excerpt(Place, Lines),
             div([class=excerpt, 'data-file'=File],
               [ a([class=place], Where),
                 div([class=code], Code)
               ])) :-
    Place = place(File, _, _),
    place_text(Place, Where),
    maplist(line_markup, Lines, Code).

line_markup(line(Number, Segments), div(['data-line'=Number], Markup)) :-
    maplist(segment_markup, Segments, Markup).
line_markup(struck_lines(First, Last),
            div(['data-line'=First, 'data-last'=Last, class=comment],
              ["struck out, down to line ", Last])).

segment_markup(plain(Text), Text).
segment_markup(marked(Text), mark(Text)).
segment_markup(struck(Text), del(Text)).
segment_markup(inserted(Text), ins(Text)).
