:- module(ti_test_command,
          [ command/3,                  % +Arguments, -Status, -Lines
            command/5,                  % +Arguments, +Options, -Status, -Out, -Err
            run/6,                      % +Program, +Arguments, +Options, -Status, -Out, -Err
            top_level/4,                % +Directory, +Queries, -Out, -Err
            json_dict/2,                % +Text, -Dict
            in_scratch/3,               % +Files, -Directory, :Goal
            on_program/5,               % +Text, +Arguments, -Status, -Out, -Err
            project_path/2,             % +Name, -Path
            contains/2                  % +Text, +Part
          ]).
:- use_module(library(filesex),
              [ delete_directory_and_contents/1, directory_file_path/3,
                make_directory_path/1
              ]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module(library(process), [process_create/3, process_wait/2]).
:- use_module(library(readutil), [read_file_to_string/3]).
:- if(exists_source(library(json))).
:- use_module(library(json), [atom_json_dict/3]).
:- else.
:- use_module(library(http/json), [atom_json_dict/3]).
:- endif.

/** <module> Run bin/term_infer as a user does
*/

:- meta_predicate in_scratch(+, -, 0).

%!  command(+Arguments, -Status, -Lines) is semidet.
%
%   Lines are what the command prints when run in the project's root. Fails if
%   it prints anything to standard error.

command(Arguments, Status, Lines) :-
    project_path('.', Root),
    command(Arguments, [cwd(Root)], Status, Out, Err),
    (   Err == ""
    ->  true
    ;   format(user_error, "~s", [Err]),
        fail
    ),
    split_string(Out, "\n", "", All),
    once(append(Lines, [""], All)).

%!  command(+Arguments, +Options, -Status, -Out, -Err) is det.
%
%   As run/6, for bin/term_infer.

command(Arguments, Options, Status, Out, Err) :-
    project_path('bin/term_infer', Command),
    run(Command, Arguments, Options, Status, Out, Err).

%!  run(+Program, +Arguments, +Options, -Status, -Out, -Err) is det.
%
%   Program, run with the Options of process_create/3, prints the strings Out
%   and Err. Status is its exit status, or killed(Signal).

run(Program, Arguments, Options, Status, Out, Err) :-
    tmp_file_stream(binary, Log, Errors),
    process_create(Program, Arguments,
                   [ stdin(null), stdout(pipe(Pipe)), stderr(stream(Errors)),
                     process(Pid)
                   | Options
                   ]),
    close(Errors),
    set_stream(Pipe, encoding(utf8)),
    call_cleanup(read_string(Pipe, _, Printed), close(Pipe)),
    process_wait(Pid, Ending),
    read_file_to_string(Log, Logged, [encoding(utf8)]),
    delete_file(Log),
    (   Ending = exit(Code)
    ->  Status = Code
    ;   Status = Ending
    ),
    Out = Printed,
    Err = Logged.

%!  top_level(+Directory, +Queries, -Out, -Err) is det.
%
%   A new top level in Directory, which can find this library, prints Out and Err
%   when the strings Queries are typed at it.

top_level(Directory, Queries, Out, Err) :-
    current_prolog_flag(executable, Prolog),
    project_path(prolog, Library),
    atomic_list_concat(Queries, '\n', Typed),
    run(path(sh),
        [ '-c', 'printf "%s\\nhalt.\\n" "$1" | "$2" -f none -q --no-packs -p library="$3"',
          sh, Typed, Prolog, Library
        ],
        [cwd(Directory)], _, Out, Err).

%!  json_dict(+Text, -Dict) is det.

json_dict(Text, Dict) :-
    atom_json_dict(Text, Dict, []).

%!  on_program(+Text, +Arguments, -Status, -Out, -Err) is det.
%
%   Run the command on a file `p.pl` that holds Text.

on_program(Text, Arguments, Status, Out, Err) :-
    append(Arguments, ['p.pl'], All),
    in_scratch(['p.pl'-Text], Directory,
               command(All, [cwd(Directory)], Status, Out, Err)).

%!  in_scratch(+Files, -Directory, :Goal) is semidet.
%
%   Call Goal once while Directory holds Files, a list of Name-Text.

in_scratch(Files, Directory, Goal) :-
    tmp_file(term_infer, Directory),
    setup_call_cleanup(
        make_directory(Directory),
        ( forall(member(Name-Text, Files), write_file(Directory, Name, Text)),
          once(Goal)
        ),
        delete_directory_and_contents(Directory)).

write_file(Directory, Name, Text) :-
    directory_file_path(Directory, Name, File),
    file_directory_name(File, Parent),
    make_directory_path(Parent),
    setup_call_cleanup(open(File, write, Out, [encoding(utf8)]),
                       write(Out, Text),
                       close(Out)).

%!  project_path(+Name, -Path) is det.

project_path(Name, Path) :-
    module_property(ti_test_command, file(Here)),
    atom_concat('../../', Name, Relative),
    absolute_file_name(Relative, Path, [relative_to(Here)]).

%!  contains(+Text, +Part) is semidet.
%
%   True if Part occurs in Text, with each run of layout taken as one space.

contains(Text, Part) :-
    normalize_space(string(Normal), Text),
    sub_string(Normal, _, _, _, Part),
    !.
