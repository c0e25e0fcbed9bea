:- module(test_the_library_is_found, []).
:- use_module(library(filesex),
              [ copy_file/2, delete_directory_and_contents/1, directory_file_path/3,
                make_directory_path/1
              ]).
:- use_module(library(plunit)).
:- use_module(library(process), [process_create/3, process_wait/2]).
:- use_module('../../prolog/term_infer/base/kernel', []).

% A copy of kernel.pl with no library beside it.
stray_copy(Root, Copy) :-
    tmp_file(kernel, Root),
    directory_file_path(Root, 'prolog/term_infer/base', Directory),
    make_directory_path(Directory),
    directory_file_path(Directory, 'kernel.pl', Copy),
    module_property(ti_kernel, file(Original)),
    copy_file(Original, Copy).

% All that another Prolog prints, on either stream.
prolog_output(Arguments, Output) :-
    current_prolog_flag(executable, Prolog),
    process_create(Prolog, Arguments,
                   [stdin(null), stdout(pipe(Out)), stderr(pipe(Out)), process(Pid)]),
    call_cleanup(read_string(Out, _, Output), close(Out)),
    process_wait(Pid, _).

question('ti_kernel:pos_consequences(and([4,2]), Vars), print(Vars)').

:- begin_tests(loading).

test(a_missing_library_says_to_run_make,
     [setup(stray_copy(Root, Copy)), cleanup(delete_directory_and_contents(Root))]) :-
    prolog_output(['-f', none, '--no-packs', '-g', halt, Copy], Output),
    once(sub_string(Output, _, _, _, "run `make`")).

test(the_foreign_search_path_is_tried,
     [ setup(stray_copy(Root, Copy)), cleanup(delete_directory_and_contents(Root)),
       Output == "[2,4]"
     ]) :-
    ti_kernel:kernel_file(Library),
    file_directory_name(Library, Directory),
    atom_concat('foreign=', Directory, Path),
    question(Goal),
    prolog_output(['-f', none, '-q', '-p', Path, '-g', Goal, '-t', halt, Copy], Output).

test(a_saved_state_loads_it_again,
     [ condition(exists_source(library(qsave))),
       setup(tmp_file(state, State)), cleanup(delete_file(State)),
       Output == "[2,4]"
     ]) :-
    module_property(ti_kernel, file(Source)),
    format(atom(Save), 'qsave_program(~q, [autoload(false)])', [State]),
    prolog_output(['-f', none, '-q', '-g', Save, '-t', halt, Source], _),
    question(Goal),
    prolog_output(['-x', State, '-q', '-g', Goal, '-t', halt], Output).

:- end_tests(loading).
