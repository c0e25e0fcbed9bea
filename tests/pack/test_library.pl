:- module(test_pack_library, []).
:- use_module(library(plunit)).
:- use_module('../cli/command', [project_path/2, run/6]).

% In a Prolog of its own, far from the pack.
library_output(Goal, Out, Err) :-
    current_prolog_flag(executable, Prolog),
    project_path(prolog, Library),
    atom_concat('library=', Library, Alias),
    run(Prolog, ['-f', none, '-q', '--no-packs', '-p', Alias,
                 '-g', 'use_module(library(term_infer))', '-g', Goal, '-t', halt],
        [cwd(/)], 0, Out, Err).

:- begin_tests(built_library).

test(runs_from_any_directory, Out-Err == "[append(b,f,f),append(f,f,b)]"-"") :-
    project_path('examples/append.pl', File),
    format(atom(Goal), "term_infer(~q, Modes), print(Modes)", [File]),
    library_output(Goal, Out, Err).

test(inference_loads_no_explanation_and_no_format, Out == "[]") :-
    project_path('examples/append.pl', File),
    format(atom(Goal),
           "term_infer(~q, _), \c
            findall(F, ( source_file(F), \c
                         member(Part, [explanation, formats, html, text]), \c
                         atom_concat('/term_infer/report/', Part, Path), \c
                         sub_atom(F, _, _, _, Path) ), Fs), \c
            print(Fs)", [File]),
    library_output(Goal, Out, _).

:- end_tests(built_library).
