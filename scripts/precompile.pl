:- module(ti_precompile,
          [ compile_modules/0,
            save_command/2              % +Part, +State
          ]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module(library(zip), [zip_close/1, zip_open/4, zipper_members/2]).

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
    library_directory(Library),
    atom_concat(Library, '/term_infer/cli/main.pl', Main),
    load_module(Main),
    forall(part_library(Part, Name), use_module(library(Name), [])),
    load_autoloaded(Part, []),
    current_prolog_flag(pid, Pid),
    atomic_list_concat([State, Pid], '.', Deflated),
    atom_concat(Deflated, '.stored', Stored),
    qsave_program(Deflated, [autoload(false), goal(true), toplevel(halt)]),
    without_compression(Deflated, Stored),
    delete_file(Deflated),
    % A source that was edited meanwhile must count as newer.
    set_time_file(Stored, _, [modified(Start)]),
    rename_file(Stored, State).

% The libraries that we use load these on their first call.
part_library(_, debug).
part_library(_, prolog_code).
part_library(verdicts, nb_set).
part_library(verdicts, solution_sequences).

% Import now what our modules import with autoload/2, unless Part lacks it.
load_autoloaded(Part, Done) :-
    library_directory(Library),
    findall(Module-File,
            ( module_property(Module, file(File)),
              sub_atom(File, 0, _, _, Library),
              \+ memberchk(Module-File, Done)
            ),
            New),
    (   New == []
    ->  true
    ;   forall(( member(Module-File, New),
                 directive(File, autoload(Spec, Imports)),
                 absolute_file_name(Spec, Wanted,
                                    [relative_to(File), extensions([pl]), access(read)]),
                 \+ ( lacks(Part, Name), sub_atom(Wanted, _, _, _, Name) ),
                 file_name_extension(Base, pl, Wanted)
               ),
               use_module(Module:Base, Imports)),
        append(New, Done, All),
        load_autoloaded(Part, All)
    ).

lacks(_, '/term_infer/lsp/').
lacks(_, '/report/html/').
lacks(_, '/process.pl').
lacks(listing, Name) :-
    member(Name, [ '/term_infer/machine/', '/term_infer/refute/', '/term_infer/report/',
                   '/term_infer/scripting/', '/term_infer/repair/', '/term_infer/lint/'
                 ]).

% The directives that a file begins with.
directive(File, Directive) :-
    setup_call_cleanup(open(File, read, In, [encoding(utf8)]),
                       leading_directives(In, Directives),
                       close(In)),
    member(Directive, Directives).

leading_directives(In, Directives) :-
    (   read_term(In, Term, [syntax_errors(quiet)]),
        Term = (:- Directive)
    ->  Directives = [Directive|More],
        leading_directives(In, More)
    ;   Directives = []
    ).

% Inflating a state takes a tenth of the time of a short run.
without_compression(From, To) :-
    setup_call_cleanup(( zip_open(From, read, In, []), zip_open(To, write, Out, []) ),
                       ( zipper_members(In, Names),
                         forall(member(Name, Names), store_member(In, Name, Out))
                       ),
                       ( zip_close(Out), zip_close(In) )).

store_member(In, Name, Out) :-
    zipper_goto(In, file(Name)),
    setup_call_cleanup(( zipper_open_current(In, Source, [type(binary)]),
                         zipper_open_new_file_in_zip(Out, Name, Copy, [method(store)])
                       ),
                       copy_stream_data(Source, Copy),
                       ( close(Copy), close(Source) )).

% With its extension, a file would be compiled from source and no more.
load_module(File) :-
    file_name_extension(Base, pl, File),
    use_module(Base, []).

library_module(File) :-
    library_directory(Library),
    file_below(Library, File),
    file_name_extension(_, pl, File),
    once(directive(File, module(_, _))).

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
