:- module(ti_lsp_workspace,
          [ new_workspace/2,            % +Options, -Workspace
            set_entry/3,                % +Entry, +Workspace0, -Workspace
            put_document/4,             % +Uri, +Text, +Workspace0, -Workspace
            close_document/3,           % +Uri, +Workspace0, -Workspace
            files_changed/2,            % +Workspace0, -Workspace
            document_text/3,            % +Workspace, +Uri, -Text
            analyse_next/2,             % +Workspace0, -Workspace
            file_analysis/3,            % +Workspace, ?File, -Analysis
            file_client_uri/3,          % +Workspace, +File, -Uri
            in_time_limit/2             % +Workspace, :Goal
          ]).
:- use_module(library(apply), [exclude/3, include/3, maplist/3]).
:- use_module(library(lists), [member/2, selectchk/3]).
:- use_module(library(record), [(record)/1, op(_, _, record)]).
:- use_module('../base/deadline', [within_time_limit/3]).
:- use_module('../base/settings', [settings/2]).
:- use_module('../read/text', [find_source/3]).
:- use_module(analysis, [analysis_files/2, begun_analysis/5, finished_analysis/3]).
:- use_module(positions, [file_uri/2, uri_file/2]).

/** <module> The open documents, and the programs that they belong to

A *unit* is a program: what the entry file loads, or else what one open document
does. It is unit(Source, Stage, Analysis), where Analysis is the last that was
made. Stage is `begun` or `finished`, as that is, or `stale` if a file has changed
since.
*/

:- meta_predicate in_time_limit(+, 0).

% A document is document(Uri, File, Text), the last edited first.
:- record workspace(settings, entry=none, documents=[], units=[]).

%!  new_workspace(+Options, -Workspace) is det.

new_workspace(Options, Workspace) :-
    settings([syntax_errors(warning)|Options], Settings),
    make_workspace([settings(Settings)], Workspace0),
    (   memberchk(entry(Entry), Options)
    ->  set_entry(Entry, Workspace0, Workspace)
    ;   Workspace = Workspace0
    ).

%!  set_entry(+Entry, +Workspace0, -Workspace) is det.
%
%   Entry names the file that loads the project, or is empty if none does.

set_entry(Entry, Workspace0, Workspace) :-
    (   atom_length(Entry, 0)
    ->  File = none
    ;   find_source(Entry, [], Found)
    ->  File = Found
    ;   absolute_file_name(Entry, File)
    ),
    set_entry_of_workspace(File, Workspace0, Workspace1),
    without_unused(Workspace1, Workspace).

%!  put_document(+Uri, +Text, +Workspace0, -Workspace) is det.
%!  close_document(+Uri, +Workspace0, -Workspace) is det.
%!  files_changed(+Workspace0, -Workspace) is det.
%
%   An open document is read in place of its file.

put_document(Uri, Text, Workspace0, Workspace) :-
    uri_file(Uri, File),
    other_documents(Workspace0, File, Others),
    set_documents_of_workspace([document(Uri, File, Text)|Others],
                               Workspace0, Workspace1),
    outdate(File, Workspace1, Workspace).

close_document(Uri, Workspace0, Workspace) :-
    uri_file(Uri, File),
    other_documents(Workspace0, File, Others),
    set_documents_of_workspace(Others, Workspace0, Workspace1),
    without_unused(Workspace1, Workspace2),
    outdate(File, Workspace2, Workspace).

files_changed(Workspace0, Workspace) :-
    outdate(_, Workspace0, Workspace).

other_documents(Workspace, File, Others) :-
    workspace_documents(Workspace, Documents),
    exclude(subsumes_term(document(_, File, _)), Documents, Others).

outdate(File, Workspace0, Workspace) :-
    workspace_units(Workspace0, Units0),
    maplist(outdate_unit(File), Units0, Units),
    set_units_of_workspace(Units, Workspace0, Workspace).

% Any file may be the one that made an analysis fail.
outdate_unit(File, unit(Source, Stage0, Analysis), unit(Source, Stage, Analysis)) :-
    (   analysis_files(Analysis, Files),
        \+ memberchk(File, Files)
    ->  Stage = Stage0
    ;   Stage = stale
    ).

without_unused(Workspace0, Workspace) :-
    workspace_units(Workspace0, Units0),
    include(in_use(Workspace0), Units0, Units),
    set_units_of_workspace(Units, Workspace0, Workspace).

in_use(Workspace, unit(Source, _, _)) :-
    once(source(Workspace, Source)).

source(Workspace, Source) :-
    workspace_entry(Workspace, Entry),
    (   Entry \== none,
        Source = Entry
    ;   workspace_documents(Workspace, Documents),
        member(document(_, Source, _), Documents),
        Source \== Entry,
        \+ ( entry_files(Workspace, Files, _), memberchk(Source, Files) )
    ).

entry_files(Workspace, Files, Unit) :-
    workspace_entry(Workspace, Entry),
    workspace_units(Workspace, Units),
    Unit = unit(Entry, _, Analysis),
    memberchk(Unit, Units),
    (   analysis_files(Analysis, Found)
    ->  Files = Found
    ;   Files = [Entry]
    ).

%!  document_text(+Workspace, +Uri, -Text) is semidet.

document_text(Workspace, Uri, Text) :-
    workspace_documents(Workspace, Documents),
    memberchk(document(Uri, _, Text), Documents).

%!  file_client_uri(+Workspace, +File, -Uri) is det.
%
%   Uri is the client's own name for File, if it is open.

file_client_uri(Workspace, File, Uri) :-
    workspace_documents(Workspace, Documents),
    (   memberchk(document(Given, File, _), Documents)
    ->  Uri = Given
    ;   file_uri(File, Uri)
    ).

%!  analyse_next(+Workspace0, -Workspace) is semidet.
%
%   Take one unit a stage further. Fails if all are finished.

analyse_next(Workspace0, Workspace) :-
    workspace_units(Workspace0, Units),
    source(Workspace0, Source),
    \+ memberchk(unit(Source, finished, _), Units),
    !,
    (   selectchk(unit(Source, Stage0, Old), Units, Others)
    ->  true
    ;   Stage0-Old-Others = stale-none-Units
    ),
    workspace_settings(Workspace0, Given),
    (   workspace_entry(Workspace0, Source)
    ->  Settings = [report_on(all)|Given]
    ;   Settings = Given
    ),
    (   Stage0 == begun
    ->  Stage = finished,
        finished_analysis(Old, Settings, Analysis)
    ;   Stage = begun,
        workspace_documents(Workspace0, Documents),
        findall(File-Text, member(document(_, File, Text), Documents), Overlay),
        begun_analysis(Source, Overlay, Settings, Old, Analysis)
    ),
    set_units_of_workspace([unit(Source, Stage, Analysis)|Others], Workspace0,
                           Workspace1),
    without_unused(Workspace1, Workspace).

%!  file_analysis(+Workspace, ?File, -Analysis) is nondet.
%
%   Analysis is the one that speaks for File, or `pending`.

file_analysis(Workspace, File, Analysis) :-
    (   entry_files(Workspace, Files, unit(_, Stage, Last)),
        member(File, Files)
    ;   workspace_units(Workspace, Units),
        member(unit(File, Stage, Last), Units),
        \+ workspace_entry(Workspace, File)
    ),
    (   Stage == finished
    ->  Analysis = Last
    ;   Analysis = pending
    ).

%!  in_time_limit(+Workspace, :Goal) is semidet.
%
%   @throws time_limit_exceeded

in_time_limit(Workspace, Goal) :-
    workspace_settings(Workspace, Settings),
    within_time_limit(Settings, Goal, Status),
    (   Status == done
    ->  true
    ;   throw(time_limit_exceeded)
    ).
