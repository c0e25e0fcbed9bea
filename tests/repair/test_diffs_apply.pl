:- module(test_diffs_apply, []).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(plunit)).
:- use_module(library(process), [process_create/3, process_wait/2]).
:- use_module(library(random), [random_between/3, random_member/2]).
:- use_module(library(readutil), [read_file_to_string/3]).
:- use_module('../../prolog/term_infer/base/settings', [settings/2]).
:- use_module('../../prolog/term_infer/ir/edit',
              [compatible_edits/2, composed_edits/4, edited_text/3, file_edits/3]).
:- use_module('../../prolog/term_infer/ir/program', [new_program/6]).
:- use_module('../../prolog/term_infer/report/diff', [print_diff/4]).

% saved(Encoding, ByteOrderMark, LineEnd)
saved(utf8, false, "\n").
saved(utf8, false, "\r\n").
saved(utf8, true, "\n").
saved(utf8, true, "\r\n").
saved(iso_latin_1, false, "\r\n").
saved(iso_latin_1, false, "\n").

random_text(Most, Text) :-
    random_between(0, Most, Length),
    length(Parts, Length),
    maplist(random_part, Parts),
    atomics_to_string(Parts, Text).

random_part(Part) :-
    random_member(Part, ["a", "b.", " ", "\xE9\ ", "\n", "\n", "c\n"]).

random_edits(File, Text, Edits) :-
    string_length(Text, Length),
    random_between(1, 4, Count),
    findall(From, ( between(1, Count, _), random_between(0, Length, From) ), Starts),
    msort(Starts, Sorted),
    edits_from(Sorted, File, Length, Edits).

edits_from([], _, _, []).
edits_from([From|Starts], File, Length, [edit(File, From, To, New)|Edits]) :-
    ( Starts = [Next|_] -> true ; Next = Length ),
    Most is min(Next, From + 6),
    random_between(From, Most, To),
    random_text(3, Part),
    string_concat("x", Part, New),
    edits_from(Starts, File, Length, Edits).

text_program(File, Text, Program) :-
    new_program([], [], [], [], [File-Text], Program).

% A random file, saved in that way, with random edits and the text they leave.
with_file(Seed, saved(Encoding, Mark, LineEnd), File, Program, Edits, Edited, Goal) :-
    set_random(seed(Seed)),
    random_text(60, Random),
    string_concat("\xE9\ \n", Random, Text),
    tmp_file(diff, File),
    setup_call_cleanup(save(File, Text, Encoding, Mark, LineEnd),
                       ( text_program(File, Text, Program),
                         random_edits(File, Text, Edits),
                         edited_text(Text, Edits, Edited),
                         Goal
                       ),
                       delete_file(File)).

save(File, Text, Encoding, Mark, LineEnd) :-
    with_line_ends(Text, LineEnd, Saved),
    setup_call_cleanup(open(File, write, Out, [encoding(Encoding), bom(Mark)]),
                       write(Out, Saved),
                       close(Out)).

with_line_ends(Text, LineEnd, Saved) :-
    atomic_list_concat(Lines, '\n', Text),
    atomic_list_concat(Lines, LineEnd, Atom),
    atom_string(Atom, Saved).

patch(File, Program, Edits) :-
    settings([], Settings),
    process_create(path(patch), ['-s', '--binary', '--fuzz=0', file(File)],
                   [stdin(pipe(In)), process(Process)]),
    print_diff(In, Program, Settings, Edits),
    close(In),
    process_wait(Process, exit(0)).

contents(File, Encoding, Text) :-
    read_file_to_string(File, Text, [encoding(Encoding), bom(true)]).

has_patch :-
    absolute_file_name(path(patch), _, [access(execute), file_errors(fail)]).

way(Seed, saved(Encoding, Mark, LineEnd)) :-
    saved(Encoding, Mark, LineEnd),
    between(1, 12, Seed).

:- begin_tests(diffs_apply).

test(patch_makes_the_edits, [condition(has_patch), forall(way(Seed, Saved))]) :-
    Saved = saved(Encoding, _, LineEnd),
    with_file(Seed, Saved, File, Program, Edits, Edited,
              ( patch(File, Program, Edits), contents(File, Encoding, Patched) )),
    with_line_ends(Edited, LineEnd, Expected),
    assertion(Patched == Expected).

test(edits_count_the_characters_of_the_file, [forall(way(Seed, Saved))]) :-
    Saved = saved(Encoding, _, LineEnd),
    with_file(Seed, Saved, File, Program, Edits, Edited,
              ( file_edits(Program, Edits, FileEdits), contents(File, Encoding, Read) )),
    edited_text(Read, FileEdits, Found),
    with_line_ends(Edited, LineEnd, Expected),
    assertion(Found == Expected).

test(composed_edits_do_both, [forall(between(1, 200, Seed)), Both == Twice]) :-
    set_random(seed(Seed)),
    random_text(12, Text),
    text_program(string, Text, Program),
    random_edits(string, Text, First),
    edited_text(Text, First, Once),
    random_edits(string, Once, Second),
    edited_text(Once, Second, Twice),
    composed_edits(Program, First, Second, Edits),
    edited_text(Text, Edits, Both).

test(repair_that_touches_an_earlier_one_is_left_out,
     Edits == [edit(f, 0, 1, "c"), edit(f, 4, 6, "a")]) :-
    compatible_edits([ [edit(f, 4, 6, "a")], [edit(f, 9, 9, "b"), edit(f, 6, 6, "b")],
                       [edit(f, 0, 1, "c")]
                     ],
                     Edits).

:- end_tests(diffs_apply).
