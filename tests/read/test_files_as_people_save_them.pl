:- module(test_files_as_people_save_them, []).
:- use_module(library(apply), [foldl/4, maplist/2]).
:- use_module(library(lists), [append/2, append/3, member/2]).
:- use_module(library(plunit)).
:- use_module(library(process), [process_create/3, process_wait/2]).
:- use_module(library(utf8), [utf8_codes//1]).
:- use_module(library(term_infer), [term_infer/2]).
:- use_module(library(term_infer/base/strings), [contains/2]).
:- use_module('../load/files', [with_files/3]).

/** <module> However a file is encoded, it gives the modes of its text */

sample(`% d\xE9\j\xE0\ vu\ngr\xF6\\xDF\e([], '\xE9\').\ngr\xF6\\xDF\e([_|T], s(N)) :-\n    gr\xF6\\xDF\e(T, N).\n`).

modes(['gr\xF6\\xDF\e'(b, f), 'gr\xF6\\xDF\e'(f, b)]).

encoded(utf8, Codes, Bytes) :- phrase(utf8_codes(Codes), Bytes).
encoded(utf8_mark, Codes, Bytes) :- encoded(utf8, [0xFEFF|Codes], Bytes).
encoded(utf8_declared, Codes, Bytes) :- declared(`utf8`, Codes, All), encoded(utf8, All, Bytes).
encoded(latin_1, Codes, Codes).
encoded(latin_1_declared, Codes, Bytes) :- declared(`iso_latin_1`, Codes, Bytes).
encoded(utf16(Order), Codes, Bytes) :-
    member(Order, [little, big]),
    foldl(unit(Order), [0xFEFF|Codes], Bytes, []).

declared(Name, Codes, All) :-
    format(codes(All), ":- encoding(~s).~n~s", [Name, Codes]).

unit(Order, Unit, Bytes, Rest) :-
    divmod(Unit, 256, High, Low),
    (   Order == little
    ->  Bytes = [Low, High|Rest]
    ;   Bytes = [High, Low|Rest]
    ).

ended(lf, Codes, Codes).
ended(crlf, Codes, Ended) :- foldl(line_end(`\r\n`), Codes, Ended, []).
ended(cr, Codes, Ended) :- foldl(line_end(`\r`), Codes, Ended, []).
ended(no_last_newline, Codes, Ended) :- append(Ended, `\n`, Codes).
ended(control_z, Codes, Ended) :- append(Codes, [0x1A], Ended).

line_end(End, Code, Codes, Rest) :-
    (   Code == 0'\n
    ->  append(End, Rest, Codes)
    ;   Codes = [Code|Rest]
    ).

saved(Text, Encoding-Ending, Bytes) :-
    ended(Ending, Text, Ended),
    encoded(Encoding, Ended, Bytes).

bytes_modes(Bytes, Modes) :-
    with_files(['main.pl'-bytes(Bytes)], Main, term_infer(Main, Modes)).

% The shell makes the accented names, which this process may have no locale for.
shell_output(Script, Arguments, Output) :-
    process_create(path(sh), ['-c', Script, sh|Arguments],
                   [stdin(null), stdout(pipe(Out)), stderr(null), process(Pid)]),
    set_stream(Out, encoding(utf8)),
    call_cleanup(read_string(Out, _, Output), close(Out)),
    process_wait(Pid, _).

in_root(Name, Path) :-
    module_property(test_files_as_people_save_them, file(Here)),
    atom_concat('../../', Name, Relative),
    absolute_file_name(Relative, Path, [relative_to(Here)]).

library_output(Locale, File, Output) :-
    current_prolog_flag(executable, Prolog),
    in_root('prolog/term_infer.pl', Library),
    format(atom(Goal), "term_infer(~q, Ms), set_stream(user_output, encoding(utf8)), \c
                        forall(member(M, Ms), write(M))", [File]),
    shell_output('LC_ALL=$1 exec "$2" -f none -q -g "$3" -t halt "$4"',
                 [Locale, Prolog, Goal, Library], Output).

word(Most, Word) :-
    between(0, Most, Length),
    length(Codes, Length),
    maplist(letter, Codes),
    string_codes(Word, Codes).

letter(Code) :-
    member(Code, [0, 0'a, 0'A, 0xC9, 0xE9, 0x3A9]).

:- begin_tests(saved_files).

test(each_form_gives_the_same_modes,
     [forall(( sample(Text), saved(Text, _, Bytes) )), Modes == Expected]) :-
    modes(Expected),
    bytes_modes(Bytes, Modes).

test(an_included_file_has_its_own_form,
     [forall(( sample(Text), saved(Text, _-crlf, Bytes) )), Modes == Expected]) :-
    modes(Expected),
    with_files(['main.pl'-":- include(part).", 'part.pl'-bytes(Bytes)], Main,
               term_infer(Main, Modes)).

test(errors_have_the_same_place,
     [ forall(( saved(`a.\n\n'\xE9\'(b c).\n`, Encoding-_, Bytes),
                \+ memberchk(Encoding, [utf8_declared, latin_1_declared])
              )),
       Line-Column == 3-6
     ]) :-
    catch(bytes_modes(Bytes, _), error(syntax_error(_), file(_, Line, Column, _)), true).

test(a_declaration_decides_what_could_be_utf8, Modes == ['\xC3\\xA9\']) :-
    bytes_modes(`:- encoding(iso_latin_1).\n'\xC3\\xA9\'.`, Modes).

test(lines_may_differ_in_encoding, Modes == ['\xE9\', '\xE9\'(f)]) :-
    bytes_modes(`\xE9\.\n\xC3\\xA9\(a).`, Modes).

test(utf16_has_pairs_of_units, Modes == ['\x1F600\']) :-
    once(encoded(utf16(_), [0'\', 0xD83D, 0xDE00, 0'\', 0'.], Bytes)),
    bytes_modes(Bytes, Modes).

test(a_long_file_has_pairs_at_any_offset, [forall(member(Start, [`%`, `% `])), Modes == [p]]) :-
    findall(Unit, ( between(1, 3000, _), member(Unit, [0xD83D, 0xDE00]) ), Faces),
    append([Start, Faces, `\np.`], Units),
    once(encoded(utf16(_), Units, Bytes)),
    bytes_modes(Bytes, Modes).

test(a_file_without_clauses_has_no_modes,
     [forall(( member(Text, [`\n`, `% nothing\n`]), saved(Text, _, Bytes) ; Bytes = [] )),
      Modes == []]) :-
    bytes_modes(Bytes, Modes).

test(the_locale_does_not_matter,
     [ forall(( member(Locale, ['C', 'C.UTF-8']), member(Encoding, [utf8, latin_1]) )),
       Output == "gr\xF6\\xDF\e(b,f)gr\xF6\\xDF\e(f,b)"
     ]) :-
    sample(Text),
    once(encoded(Encoding, Text, Bytes)),
    with_files(['a b/main.pl'-bytes(Bytes)], Main, library_output(Locale, Main, Output)).

test(an_import_that_the_locale_cannot_name_is_missing, Output == "p") :-
    with_files(":- use_module('caf\xE9\'). p.", Main, library_output('C', Main, Output)).

test(a_path_may_have_spaces_and_accents,
     [forall(member(Locale, ['C', 'C.UTF-8'])), Output == "p(A) terminates_if 1.\n"]) :-
    in_root('bin/term_infer', Command),
    shell_output('d=$(mktemp -d); n=$(printf "d\\303\\251j\\303\\240 vu"); mkdir "$d/$n"
                  echo ":- use_module(\'$n\'). p(X) :- q(X)." > "$d/$n/main.pl"
                  echo ":- module(m, [q/1]). q(a)." > "$d/$n/$n.pl"
                  LC_ALL=$1 "$2" "$d/$n/main.pl"; rm -r "$d"',
                 [Locale, Command], Output).

test(a_part_is_found_wherever_it_is, fail) :-
    word(4, Text),
    word(2, Part),
    Part \== "",
    (   sub_string(Text, _, _, _, Part)
    ->  \+ contains(Text, Part)
    ;   contains(Text, Part)
    ).

:- end_tests(saved_files).
