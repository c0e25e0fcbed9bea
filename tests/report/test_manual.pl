:- module(test_manual, []).
:- use_module(library(aggregate), [aggregate_all/3]).
:- use_module(library(apply), [exclude/3, maplist/3, partition/4]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module(library(plunit)).
:- use_module(library(readutil), [read_file_to_string/3]).
:- use_module('../cli/command', [project_path/2, run/6, top_level/4]).

/** <module> The transcripts of the README and the manual are true

A transcript is a fenced block that begins with `$ bin/term_infer`, or a
`prolog` block that begins with `?- `.
*/

% page(Page, Commands, Sessions): it has at least so many of each.
page('README.md', 1, 2).
page('docs/answers.md', 0, 2).
page('docs/command-line.md', 1, 0).
page('docs/explanations.md', 2, 0).
page('docs/lint.md', 1, 0).
page('docs/projects.md', 2, 0).
page('docs/refutation.md', 1, 0).
page('docs/repairs.md', 1, 0).

block(Page, Fence, Block) :-
    page(Page, _, _),
    project_path(Page, File),
    read_file_to_string(File, Text, [encoding(utf8)]),
    split_string(Text, "\n", "", Lines),
    append(_, [Fence|Rest], Lines),
    once(append(Block, ["```"|_], Rest)).

command_transcript(Page, Command, Shown) :-
    block(Page, "```", [Prompt|Shown]),
    string_concat("$ ", Command, Prompt).

session(Page, Queries, Shown) :-
    page(Page, _, Sessions),
    Sessions > 0,
    block(Page, "```prolog", [First|Lines]),
    query(First, _),
    partition(typed, [First|Lines], Typed, Shown),
    maplist(query, Typed, Queries).

% An indented query is part of what is printed.
typed(Line) :-
    query(Line, _).

query(Line, Query) :-
    string_concat("?- ", Query, Line).

% The top level's layout differs between versions, and the manual omits `true.`
essence(Lines, Essence) :-
    exclude(==("true."), Lines, Kept),
    atomics_to_string(Kept, Text),
    split_string(Text, " ", "", Words),
    atomics_to_string(Words, Essence).

:- begin_tests(manual).

test(each_page_has_its_transcripts, forall(page(Page, Commands, Sessions))) :-
    aggregate_all(count, command_transcript(Page, _, _), FoundCommands),
    aggregate_all(count, session(Page, _, _), FoundSessions),
    assertion(FoundCommands >= Commands),
    assertion(FoundSessions >= Sessions).

test(transcript_is_what_the_command_prints,
     [forall(command_transcript(_, Command, Shown)), Printed == Expected]) :-
    project_path('.', Root),
    format(string(Script), "{ ~w; } 2>&1", [Command]),
    run(path(sh), ['-c', Script], [cwd(Root)], _, Out, ""),
    split_string(Out, "\n", "", Printed),
    append(Shown, [""], Expected).

test(session_is_what_the_top_level_prints,
     [forall(session(_, Queries, Shown)), Printed == Expected]) :-
    project_path('.', Root),
    top_level(Root, ["use_module(library(term_infer))."|Queries], Out, Err),
    assertion(Err == ""),
    split_string(Out, "\n", "", Lines),
    essence(Lines, Printed),
    essence(Shown, Expected).

:- end_tests(manual).
