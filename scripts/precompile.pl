:- module(ti_precompile,
          [ compile_modules/0,
            save_command/2              % +Part, +State
          ]).
:- use_module(library(lists), [member/2]).

/** <module> Compile the Prolog code ahead of time, for the Makefile

Prolog itself recompiles a .qlf file that is older than its source, and
bin/term_infer passes over a saved state that is older than any source.
*/

%!  compile_modules is det.
%
%   Write a .qlf file beside each module of the library.

compile_modules :-
    set_prolog_flag(qcompile, auto),
    forall(library_module(File), load_module(File)),
    forall(includes_text(File), delete_compiled(File)).

% Prolog would not notice a change to the included text.
includes_text(File) :-
    library_module(File),
    once(source_file_property(File, includes(_, _))).

delete_compiled(File) :-
    file_name_extension(Base, pl, File),
    file_name_extension(Base, qlf, Compiled),
    delete_file(Compiled).

%!  save_command(+Part, +State) is det.
%
%   Save the command line program as the file State. It holds the libraries
%   that the code uses, which take longer to compile than most analyses take.
%   Part is `listing` for what prints conditions, which starts sooner, or
%   `verdicts` for the refuter and the explanations too. What a state lacks is
%   loaded on demand.

save_command(Part, State) :-
    get_time(Start),
    forall(( library_module(File),
             \+ left_out(Part, File)
           ),
           load_module(File)),
    % concurrent/3 would load it, in each thread at once.
    use_module(library(debug), []),
    current_prolog_flag(pid, Pid),
    atomic_list_concat([State, Pid], '.', Partial),
    qsave_program(Partial, [autoload(false), goal(true), toplevel(halt)]),
    % A source that was edited meanwhile must count as newer.
    set_time_file(Partial, _, [modified(Start)]),
    rename_file(Partial, State).

left_out(Part, File) :-
    library_directory(Library),
    lacks(Part, Names),
    member(Name, Names),
    atomic_list_concat([Library, term_infer, Name], /, Prefix),
    sub_atom(File, 0, _, _, Prefix).

lacks(_, ['report/html', 'lint.pl', 'analysis.pl']).
lacks(_, ['scripting/assertions', 'scripting/constraints', 'scripting/formulas',
          'scripting/h', 'scripting/pre', 'scripting/messages', 'scripting/results']).
lacks(listing, ['machine/', 'refute/', 'repair/', 'report/', 'scripting/', 'lint/', 'lsp/']).

% With its extension, a file would be compiled from source and no more.
load_module(File) :-
    file_name_extension(Base, pl, File),
    use_module(Base, []).

library_module(File) :-
    library_directory(Library),
    file_below(Library, File),
    file_name_extension(_, pl, File),
    setup_call_cleanup(open(File, read, In, [encoding(utf8)]),
                       declares_module(In),
                       close(In)).

declares_module(In) :-
    read_term(In, Term, [syntax_errors(quiet)]),
    (   Term = (:- encoding(_))
    ->  declares_module(In)
    ;   Term = (:- module(_, _))
    ).

file_below(Directory, File) :-
    directory_files(Directory, Entries),
    sort(Entries, Sorted),
    member(Entry, Sorted),
    \+ sub_atom(Entry, 0, _, _, '.'),
    atomic_list_concat([Directory, Entry], /, Path),
    (   exists_directory(Path)
    ->  file_below(Path, File)
    ;   File = Path
    ).

library_directory(Library) :-
    module_property(ti_precompile, file(Here)),
    absolute_file_name('../prolog', Library,
                       [relative_to(Here), file_type(directory)]).
