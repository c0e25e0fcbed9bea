:- module(source_files,
          [ with_files/3,               % +Files, -Main, :Goal
            consulted/3                 % +File, +Goal, -Outcome
          ]).
:- use_module(library(apply), [maplist/2]).
:- use_module(library(filesex),
              [ delete_directory_and_contents/1, directory_file_path/3,
                make_directory_path/1
              ]).
:- use_module(library(process), [process_create/3, process_wait/2]).

:- meta_predicate with_files(+, -, 0).

/** <module> Files to read, and what a real Prolog makes of them */

%!  with_files(+Files, -Main, :Goal) is semidet.
%
%   Call Goal once with Files in a new directory. Files is a text, or a list of
%   Name-Content, Content being a text or bytes(Codes). Main is the path of
%   the first.

with_files(Files, Main, Goal) :-
    (   is_list(Files)
    ->  Pairs = Files
    ;   Pairs = ['main.pl'-Files]
    ),
    Pairs = [First-_|_],
    tmp_file(source, Directory),
    directory_file_path(Directory, First, Main),
    setup_call_cleanup(maplist(write_file(Directory), Pairs),
                       once(Goal),
                       delete_directory_and_contents(Directory)).

write_file(Directory, Name-Content) :-
    directory_file_path(Directory, Name, Path),
    file_directory_name(Path, Parent),
    make_directory_path(Parent),
    (   Content = bytes(Text)
    ->  Encoding = octet
    ;   Text = Content,
        Encoding = utf8
    ),
    setup_call_cleanup(open(Path, write, Out, [encoding(Encoding)]),
                       format(Out, "~s", [Text]),
                       close(Out)).

%!  consulted(+File, +Goal, -Outcome) is det.
%
%   Another Prolog consults File and looks for all answers of Goal in the
%   file's module. Outcome is answers(Goals), raises or loops.

consulted(File, Goal, Outcome) :-
    current_prolog_flag(executable, Prolog),
    module_property(source_files, file(Here)),
    absolute_file_name('oracle.pl', Oracle, [relative_to(Here)]),
    % Some loops spend their time within built-ins, and make few inferences.
    process_create(path(sh),
                   [ '-c', 'ulimit -c 0; ulimit -t 5; exec "$@"', sh, Prolog, '-f', none,
                     '--no-packs', '-q', '-g', 'source_oracle:answer', '-t', halt, Oracle
                   ],
                   [ stdin(pipe(In)), stdout(pipe(Out)), stderr(null),
                     process(Pid)
                   ]),
    format(In, "~k .~n", [File-Goal]),
    close(In),
    set_stream(Out, encoding(utf8)),
    call_cleanup(read_term(Out, Found, []), close(Out)),
    process_wait(Pid, Status),
    (   Status == killed(9)
    ->  Outcome = loops
    ;   Outcome = Found
    ).
