:- module(test_cli_environment, []).
:- use_module(library(plunit)).
:- use_module(command,
              [contains/2, in_scratch/3, project_path/2, run/6]).

% Names that are not ASCII are made by the shell, so any locale runs this test.
shell_output(Script, Files, Status, Out, Err) :-
    project_path('bin/term_infer', Command),
    in_scratch(Files, Directory,
               run(path(sh), ['-c', Script],
                   [cwd(Directory), environment(['TI'=Command, 'TERM'=xterm])],
                   Status, Out, Err)).

has_script :-
    absolute_file_name(path(script), Script, [access(execute), file_errors(fail)]),
    run(Script, ['-qec', true, '/dev/null'], [], 0, _, _).

:- begin_tests(environment).

test(any_locale,
     [ forall(member(Locale, ['C', 'POSIX', 'xx_YY.UTF-8', 'de_DE.ISO-8859-1'])),
       Out == "% \xE9\ t\xE9\.pl\ncaf\xE9\ terminates_if 1.\n\n% p.pl\ncaf\xE9\ terminates_if 1.\n"
     ]) :-
    format(atom(Script),
           'f=$(printf "\\303\\251 t\\303\\251.pl"); cp p.pl "$f"; \c
            LC_ALL=~w "$TI" "$f" p.pl; rm "$f"', [Locale]),
    shell_output(Script, ['p.pl'-"caf\xE9\."], 0, Out, _).

test(undecodable_argument_is_refused, Status == 2) :-
    shell_output('"$TI" "$(printf "\\351.pl")"', [], Status, "", Err),
    contains(Err, "UTF-8").

test(undecodable_name_costs_only_its_own_file,
     [forall(member(Arguments, ['.', './*.pl'])), Status-Out == 2-"% ./p.pl\np terminates_if 1.\n"]) :-
    format(atom(Script),
           'f=$(printf "caf\\351.pl"); cp p.pl "$f"; "$TI" ~w; s=$?; rm "$f"; exit $s',
           [Arguments]),
    shell_output(Script, ['p.pl'-"p."], Status, Out, Err),
    contains(Err, "./caf\xE9\.pl: error:").

test(overlong_path_is_bad_input,
     [forall(member(Flag, ['', '--entry=', '--contracts='])), Status == 2]) :-
    format(atom(Script), '"$TI" ~w~*c p.pl', [Flag, 5000, 0'x]),
    shell_output(Script, ['p.pl'-"p."], Status, _, _).

test(installed_pack_is_seen, Out-Err == "p(A) terminates_if b(A).\n"-"") :-
    shell_output('XDG_DATA_HOME=$PWD/data "$TI" p.pl',
                 [ 'p.pl'-":- use_module(library(peano_sample)).\np(X) :- n(X).",
                   'data/swi-prolog/pack/sample/pack.pl'-"name(sample).\nversion('1.0.0').",
                   'data/swi-prolog/pack/sample/prolog/peano_sample.pl'-
                   ":- module(peano_sample, [n/1]).\nn(0).\nn(s(X)) :- n(X)."
                 ],
                 0, Out, Err).

test(no_character_steers_the_reader,
     forall(member(Flags, ['', '--explain', '--format=html', '--goal="$(printf "\'\\033[2J\'")"',
                           '--"$(printf "\\342\\200\\256")"']))) :-
    format(atom(Script), '"$TI" ~w p.pl 2>&1', [Flags]),
    shell_output(Script, ['p.pl'-"'a\x202E\\e' :- 'a\x202E\\e', '\x2067\b'. % \x202E\\x9B\"],
                 _, Out, ""),
    forall(member(Hidden, ["\e", "\x202E\", "\x2067\", "\x9B\"]),
           assertion(\+ contains(Out, Hidden))).

test(through_links, Out == "p terminates_if 1.\np terminates_if 1.\n") :-
    shell_output('mkdir a; ln -s "$TI" a/one; ln -s a/one two; \c
                  ln -s "${TI%/*}" linked; ./two p.pl; linked/term_infer p.pl',
                 ['p.pl'-"p."], 0, Out, "").

test(file_name_may_look_like_a_flag, Out == "p terminates_if 1.\n") :-
    shell_output('"$TI" -- --help', ['--help'-"p."], 0, Out, "").

test(closed_pipe_is_no_error, Out-Err == "p1 terminates_if 1.\n"-"") :-
    shell_output('i=1; while [ $i -le 5000 ]; do echo "p$i."; i=$((i+1)); done > p.pl; \c
                  "$TI" p.pl | head -n 1', [], 0, Out, Err).

test(no_escapes_in_a_pipe) :-
    shell_output('"$TI" --mode=p --explain p.pl', ['p.pl'-"p :- p. % \e[2J"], 0, Out, ""),
    \+ contains(Out, "\e").

test(colour_and_progress_on_a_terminal, condition(has_script)) :-
    shell_output('unset NO_COLOR; script -qec \'"$TI" --mode=p p.pl\' /dev/null',
                 ['p.pl'-"p."], 0, Out, ""),
    contains(Out, "[1/1] p.pl"),
    contains(Out, "\e[1;32mYES").

test(no_color_is_honoured, condition(has_script)) :-
    shell_output('NO_COLOR=1 script -qec \'"$TI" --mode=p p.pl\' /dev/null',
                 ['p.pl'-"p."], 0, Out, ""),
    contains(Out, "YES"),
    \+ contains(Out, "\e[1;32m").

:- end_tests(environment).
