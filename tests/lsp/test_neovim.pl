:- module(test_neovim, []).
:- use_module(library(plunit)).
:- use_module('../cli/command', [contains/2, in_scratch/3, project_path/2, run/6]).

has_neovim :-
    absolute_file_name(path(nvim), _, [access(execute), file_errors(fail)]).

family("parent(ann, bob).
parent(bob, cy).

%! ancestor(+Old, -Young) is nondet.
ancestor(X, Y) :- parent(X, Y).
").

edit(Directory, Status, Out) :-
    project_path('bin/term_infer', Command),
    project_path('tests/lsp/neovim.lua', Script),
    findall(Name=Directory,
            member(Name, ['XDG_CACHE_HOME', 'XDG_DATA_HOME', 'XDG_STATE_HOME']),
            Homes),
    run(path(nvim), ['--headless', '--clean', '-n', 'family.pl', '-S', Script],
        [cwd(Directory), environment(['TERM_INFER'=Command|Homes])], Status, Out, _).

descendants(Directory, Out) :-
    current_prolog_flag(executable, Prolog),
    run(Prolog, [ '-f', none, '-g', 'setof(Y, ancestor(ann, Y), L), print(L)',
                  '-t', halt, 'family.pl'
                ],
        [cwd(Directory)], 0, Out, _).

:- begin_tests(neovim).

test(type_a_loop_get_the_warning_apply_the_fix_see_it_clear, condition(has_neovim)) :-
    family(Text),
    in_scratch(['family.pl'-Text], Directory,
               ( edit(Directory, Status, Out),
                 assertion(Status-Out = 0-_),
                 descendants(Directory, Answers)
               )),
    split_string(Out, "\n", "", ["opened", "warned", Warning, "cleared", ""]),
    assertion(contains(Warning, "ancestor(b,f) does not terminate")),
    assertion(Answers == "[bob,cy]").

:- end_tests(neovim).
