:- module(ti_check_layers,
          [ check_layers/0,
            layer_faults/2              % +Root, -Faults
          ]).
:- use_module(library(apply), [include/3]).
:- use_module(library(filesex), [directory_member/3, relative_file_name/3]).
:- use_module(library(lists), [member/2, nth1/3]).
:- use_module(library(ordsets), [ord_memberchk/2]).
:- use_module(library(ugraphs), [transitive_closure/2, vertices_edges_to_ugraph/3]).

/** <module> The layers of the Prolog code, and a check that imports keep to them

    swipl -g check_layers -t halt scripts/check_layers.pl
*/

% A layer imports only from itself and from those before it.
layers([ base, read, ir, builtins, load, resolve, translate, analysis, specialise,
         rank, machine, refute, prove, repair, lint, report, scripting, lsp, cli
       ]).

% The public modules stand in no folder, and above all layers.
public_module('analysis.pl').
public_module('lint.pl').

% A folder with more files than this holds two ideas.
folder_limit(16).

%!  check_layers is det.
%
%   Print each fault of prolog/term_infer, and halt with status 1 if there is
%   one.

check_layers :-
    module_property(ti_check_layers, file(Here)),
    absolute_file_name('../prolog/term_infer', Root,
                       [relative_to(Here), file_type(directory)]),
    layer_faults(Root, Faults),
    forall(member(Fault, Faults), print_message(error, layers(Fault))),
    (   Faults == []
    ->  format("The imports keep to the layers~n")
    ;   halt(1)
    ).

%!  layer_faults(+Root, -Faults) is det.
%
%   Faults lists what is amiss below the directory Root: homeless(File),
%   crowded(Folder, Count), upward(File, Imported) and circular(File).

layer_faults(Root, Faults) :-
    atom_concat(Root, '/.', Anchor),
    findall(File-Path,
            ( directory_member(Root, Path, [recursive(true), extensions([pl])]),
              relative_file_name(Path, Anchor, File)
            ),
            Pairs),
    findall(File, member(File-_, Pairs), Files),
    findall(File-Imported,
            ( member(File-Path, Pairs),
              imports(Path, ImportedPath),
              member(Imported-ImportedPath, Pairs)
            ),
            Imports),
    findall(Fault, fault(Files, Imports, Fault), All),
    sort(All, Faults).

fault(Files, _, homeless(File)) :-
    member(File, Files),
    \+ height(File, _).
fault(Files, _, crowded(Folder, Count)) :-
    member(File, Files),
    file_directory_name(File, Folder),
    include(in_folder(Folder), Files, Neighbours),
    length(Neighbours, Count),
    folder_limit(Limit),
    Count > Limit.
fault(_, Imports, upward(File, Imported)) :-
    member(File-Imported, Imports),
    height(File, Own),
    height(Imported, Other),
    Other > Own.
fault(Files, Imports, circular(File)) :-
    vertices_edges_to_ugraph(Files, Imports, Graph),
    transitive_closure(Graph, Closure),
    member(File-Reached, Closure),
    ord_memberchk(File, Reached).

in_folder(Folder, File) :-
    file_directory_name(File, Folder).

height(File, Height) :-
    layers(Layers),
    (   public_module(File)
    ->  length([_|Layers], Height)
    ;   atomic_list_concat([Layer, _|_], /, File),
        nth1(Height, Layers, Layer)
    ).

imports(Path, Imported) :-
    setup_call_cleanup(open(Path, read, In, [encoding(utf8)]),
                       findall(Spec, imported_spec(In, Spec), Specs),
                       close(In)),
    member(Spec, Specs),
    absolute_file_name(Spec, Imported,
                       [ relative_to(Path), extensions([pl]), access(read),
                         file_errors(fail)
                       ]).

imported_spec(In, Spec) :-
    repeat,
    read_term(In, Term, [syntax_errors(quiet)]),
    (   Term == end_of_file
    ->  !,
        fail
    ;   Term = (:- Directive),
        Directive =.. [Name, Spec|_],
        memberchk(Name, [use_module, autoload, reexport, ensure_loaded])
    ).

:- multifile prolog:message//1.

prolog:message(layers(homeless(File))) -->
    ['~w is in no layer'-[File]].
prolog:message(layers(crowded(Folder, Count))) -->
    ['~w holds ~d files: split it'-[Folder, Count]].
prolog:message(layers(upward(File, Imported))) -->
    ['~w imports ~w, of a later layer'-[File, Imported]].
prolog:message(layers(circular(File))) -->
    ['~w is on a circle of imports'-[File]].
