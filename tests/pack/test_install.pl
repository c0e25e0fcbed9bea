:- module(test_pack_install, []).
:- use_module(library(filesex),
              [delete_directory_and_contents/1, directory_file_path/3]).
:- use_module(library(plunit)).
:- use_module(library(uri), [uri_file_name/2]).
:- use_module('../cli/command', [project_path/2, run/6]).

/** <module> pack_install/2, outside the checkout

Cargo is given a copy of the checkout's build directory, so that it need not
compile GMP again. The first installation compiles the kernel. The second has
the same sources, and is spared that by the dates on the build directory.

The user has an init.pl that prints, and has set Cargo's `build.target-dir`.
*/

has_git :-
    absolute_file_name(path(git), _, [access(execute), file_errors(fail)]).

succeeds(Program, Arguments, Options, Out) :-
    run(Program, Arguments, Options, Status, Out, Err),
    (   Status == 0
    ->  true
    ;   format(user_error, "~s~s", [Out, Err]),
        fail
    ).

shell_in(Script) :-
    scratch(Directory),
    project_path('.', Root),
    succeeds(path(sh), ['-ec', Script],
             [cwd(Directory), environment(['ROOT'=Root])], _).

scratch(Directory) :-
    current_prolog_flag(tmp_dir, Temporary),
    current_prolog_flag(pid, Pid),
    format(atom(Directory), "~w/term_infer_pack_~d", [Temporary, Pid]).

prepare :-
    scratch(Directory),
    make_directory(Directory),
    shell_in('make -s -C "$ROOT" dist DIST="$PWD"; mkdir target; \c
              from=$(cd "$ROOT" && cargo metadata --no-deps --format-version 1 | \c
                     sed -E "s/.*.target_directory.:.([^\\"]*).*/\\1/"); \c
              cp -pR "$from/release" target; \c
              mkdir -p .cargo config/swi-prolog; \c
              printf "[build]\\ntarget-dir = \\"target\\"\\n" > .cargo/config.toml; \c
              echo ":- writeln(hello)." > config/swi-prolog/init.pl').

clean_up :-
    scratch(Directory),
    delete_directory_and_contents(Directory).

install_and_use(Source, Extra, Modes-Line) :-
    scratch(Directory),
    shell_in('rm -rf packs; mkdir packs'),
    current_prolog_flag(executable, Prolog),
    directory_file_path(Directory, packs, Packs),
    directory_file_path(Directory, config, Config),
    format(atom(Install),
           "use_module(library(prolog_pack)), set_setting(prolog_pack:server, ''), \c
            pack_install(~q, ~q)",
           [ Source,
             [ interactive(false), inquiry(false), register(false),
               package_directory(Packs), pack_directory(Packs)
             | Extra
             ]
           ]),
    succeeds(Prolog, ['-f', none, '--no-packs', '-g', Install, '-t', halt],
             [cwd(Directory), environment(['XDG_CONFIG_HOME'=Config])], _),
    directory_file_path(Packs, 'term_infer/examples/append.pl', Example),
    format(atom(Use),
           "attach_packs(~q), use_module(library(term_infer)), \c
            term_infer(~q, Modes), print(Modes)", [Packs, Example]),
    succeeds(Prolog, ['-f', none, '--no-packs', '-g', Use, '-t', halt],
             [cwd(/)], Modes),
    directory_file_path(Packs, 'term_infer/bin/term_infer', Command),
    succeeds(Command, [Example], [cwd(/)], Line).

expected("[append(b,f,f),append(f,f,b)]"-
         "append(A,B,C) terminates_if b(A) ; b(C).\n").

:- begin_tests(pack_install,
               [ condition(exists_source(library(prolog_pack))),
                 setup(prepare), cleanup(clean_up)
               ]).

test(from_the_archive,
     [condition(exists_source(library(archive))), Answers == Expected]) :-
    expected(Expected),
    scratch(Directory),
    directory_file_path(Directory, 'term_infer-*.tgz', Pattern),
    expand_file_name(Pattern, [Archive]),
    install_and_use(Archive, [], Answers).

test(from_a_git_url, [condition(has_git), Answers == Expected]) :-
    expected(Expected),
    shell_in('find target -exec touch -t 203801010000 {} +; \c
              tar -xzf term_infer-*.tgz; mv term_infer-*/ term_infer.git; \c
              cd term_infer.git; git init -q; git add .; \c
              git -c user.name=test -c user.email=test@example.invalid \c
                  -c commit.gpgsign=false commit -qm Test'),
    scratch(Directory),
    directory_file_path(Directory, 'term_infer.git', Repository),
    uri_file_name(URL, Repository),
    install_and_use(URL, [git(true)], Answers).

:- end_tests(pack_install).
