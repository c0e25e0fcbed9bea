:- module(ti_html,
          [ print_page/2                % +Version, +Reports
          ]).
:- use_module(library(apply), [convlist/3, foldl/5, maplist/3]).
:- use_module(library(assoc), [get_assoc/3, list_to_assoc/2]).
:- use_module(library(http/html_write), [html//1, print_html/1]).
:- use_module(library(lists), [append/2, append/3, member/2, nth0/3, nth1/3]).
:- use_module(library(pairs), [group_pairs_by_key/2]).
:- use_module(library(readutil), [read_file_to_string/3]).
:- use_module(card, [card/4, verdict_markup/2]).
:- use_module('../notation', [joined/3, visible_lines/2]).

/** <module> Findings as one HTML page

The page is complete without its script, which adds the call graph, the filter
and slices drawn in place. The script finds all that it needs in attributes,
so none of the program's text is ever part of it.
*/

%!  print_page(+Version, +Reports) is det.
%
%   Write the page for Reports, a list of report(File, Findings, Messages), to
%   the current output. Findings include those of source_findings/3.

print_page(Version, Reports) :-
    findall(Identity,
            ( member(report(_, Findings, _), Reports),
              member(calls(_, Identity, _), Findings)
            ),
            Identities),
    findall(Identity-Number, nth0(Number, Identities, Identity), Numbered),
    sort(1, @<, Numbered, Pairs),
    list_to_assoc(Pairs, Numbers),
    foldl(report_markup(Numbers), Reports, Sections, 0, _),
    title(Reports, Title),
    page(Title, Version, Sections, Page),
    phrase(html(Page), Tokens),
    with_output_to(string(Text), print_html(Tokens)),
    visible_lines(Text, Visible),
    format("<!DOCTYPE html>~w", [Visible]).

title([report(File, _, _)], File) :-
    !.
title(Reports, Title) :-
    length(Reports, Count),
    format(string(Title), "~D files", [Count]).

page(Title, Version, Sections,
     html(lang=en,
          [ head([ meta(charset='utf-8'),
                   meta([name=viewport, content='width=device-width']),
                   meta(['http-equiv'='Content-Security-Policy', content=Policy]),
                   title(["Termination of ", Title]),
                   style(\[Style])
                 ]),
            body([ header([ h1(["Termination of ", code(Title)]),
                            span(class=version, ["term_infer ", Version])
                          ]),
                   main(Sections),
                   aside([id=overview, hidden=''],
                         [ input([ id=search, type=search,
                                   placeholder='Find a predicate',
                                   'aria-label'='Find a predicate'
                                 ]),
                           div(id=legend, []),
                           div(id=focus, []),
                           div(id=graph, [])
                         ]),
                   script(\Scripts)
                 ])
          ])) :-
    Policy = "default-src 'none'; style-src 'unsafe-inline'; \c
              script-src 'unsafe-inline'",
    asset('report.css', Style),
    maplist(asset, ['graph.js', 'report.js'], Scripts).

% These alone are not escaped.
asset(Name, Text) :-
    module_property(ti_html, file(Here)),
    absolute_file_name(Name, File, [relative_to(Here)]),
    read_file_to_string(File, Text, [encoding(utf8)]).

report_markup(Numbers, report(File, Findings, Messages),
              article(Content),
              Number0, Number) :-
    maplist(message_markup, Messages, Notices),
    convlist(asked_markup, Findings, Asked),
    findall(Key-Callees, member(calls(Key, _, Callees), Findings), CallPairs),
    list_to_assoc(CallPairs, Calls),
    predicates(Findings, Predicates),
    foldl(placed_card(Numbers, Calls), Predicates, Placed, Number0, Number),
    findall(Shown, member(source(Shown, _), Findings), Files),
    findall(Card,
            ( member(Where-Card, Placed), \+ ( Where = Own:_, memberchk(Own, Files) ) ),
            Cards),
    (   Cards == []
    ->  Unplaced = []
    ;   Unplaced = [Row],
        row([], Cards, Row)
    ),
    convlist(source_markup(File, Placed), Findings, Sources),
    append([[h2(File)], Notices, Asked, Unplaced, Sources], Content).

message_markup(warning(Text), pre([class='notice maybe'], Text)).
message_markup(error(_, Text), pre([class='notice no'], Text)).

asked_markup(Verdict, div([class=asked], Markup)) :-
    Verdict = verdict(_, _, Properties),
    \+ memberchk(origin(condition), Properties),
    verdict_markup(Verdict, Markup).

% Each condition, with the verdicts that follow it.
predicates([], []).
predicates([Finding|Findings0], Predicates) :-
    (   Finding = condition(_, _, _)
    ->  own_verdicts(Findings0, Verdicts, Findings),
        Predicates = [Finding-Verdicts|More]
    ;   Findings = Findings0,
        Predicates = More
    ),
    predicates(Findings, More).

own_verdicts([Verdict|Findings0], [Verdict|Verdicts], Findings) :-
    Verdict = verdict(_, _, Properties),
    memberchk(origin(condition), Properties),
    !,
    own_verdicts(Findings0, Verdicts, Findings).
own_verdicts(Findings, [], Findings).

placed_card(Numbers, Calls, Condition-Verdicts, Where-Card, Number, Next) :-
    Condition = condition(Indicator, _, Properties),
    (   memberchk(place(place(File, Line, _)), Properties)
    ->  Where = File:Line
    ;   Where = none
    ),
    memberchk(module(Module), Properties),
    get_assoc(Module:Indicator, Calls, Identities),
    convlist(callee_number(Numbers), Identities, Callees),
    joined(" ", Callees, Listed),
    atom_concat(p, Number, Id),
    card([id=Id, 'data-calls'=Listed], Condition, Verdicts, Card),
    Next is Number+1.

callee_number(Numbers, Identity, Number) :-
    get_assoc(Identity, Numbers, Number).

source_markup(Main, Placed, source(File, Text),
              section([class=source, 'data-file'=File], [Heading|Rows])) :-
    (   File == Main
    ->  Heading = ""
    ;   Heading = h3(File)
    ),
    split_string(Text, "\n", "", AllLines),
    (   append(Texts, [""], AllLines)
    ->  true
    ;   Texts = AllLines
    ),
    findall(N-Line, nth1(N, Texts, Line), Lines),
    findall(Line-Card, member((File:Line)-Card, Placed), Cards),
    keysort(Cards, Sorted),
    group_pairs_by_key(Sorted, Groups),
    rows(Groups, [], Lines, Rows).

% A row begins at a predicate's first clause.
rows([], Cards, Lines, [Row]) :-
    row(Lines, Cards, Row).
rows([Start-Next|Groups], Cards, Lines0, [Row|Rows]) :-
    lines_before(Lines0, Start, Before, Lines),
    row(Before, Cards, Row),
    rows(Groups, Next, Lines, Rows).

lines_before([Number-Line|Lines0], Start, [Number-Line|Before], Lines) :-
    Number < Start,
    !,
    lines_before(Lines0, Start, Before, Lines).
lines_before(Lines, _, [], Lines).

row([], [], "") :-
    !.
row(Lines, Cards, div(class=row, [div(class=code, Code), div(class=cards, Cards)])) :-
    maplist(line_markup, Lines, Code).

line_markup(Number-Text, div(Attributes, Text)) :-
    (   split_string(Text, "", " \t", [Trimmed]),
        sub_string(Trimmed, 0, _, _, "%")
    ->  Attributes = ['data-line'=Number, class=comment]
    ;   Attributes = ['data-line'=Number]
    ).
