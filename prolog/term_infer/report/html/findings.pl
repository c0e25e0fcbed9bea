:- module(ti_html_findings,
          [ source_findings/3           % +Program, +Settings, -Findings
          ]).
:- use_module(library(apply), [convlist/3]).
:- use_module(library(lists), [append/3, list_to_set/2, member/2]).
:- use_module('../../ir/graph', [key_callees/3]).
:- use_module('../../ir/program',
              [ program_definition/3, program_property/2, program_roots/2,
                program_text/3
              ]).
:- use_module('../clauses', [key_clause/3]).
:- use_module('../excerpt', [shown_place/4]).

/** <module> What the HTML report needs of a program, besides its findings
*/

%!  source_findings(+Program, +Settings, -Findings) is det.
%
%   Findings are source(Name, Text) for each file with clauses of the source's
%   predicates, and calls(Key, Identity, Callees) for each of those
%   predicates. An identity is the same in every program that holds the
%   predicate, so that calls from file to file can be drawn.

source_findings(Program, Settings, Findings) :-
    program_roots(Program, Roots),
    findall(File, root_file(Program, Roots, File), AllFiles),
    list_to_set(AllFiles, Files),
    convlist(source(Program, Settings), Files, Sources),
    convlist(calls(Program), Roots, Calls),
    append(Sources, Calls, Findings).

root_file(Program, _, File) :-
    program_property(Program, file(File)).
root_file(Program, Roots, File) :-
    member(Key, Roots),
    key_file(Program, Key, File).

key_file(Program, Key, File) :-
    key_clause(Program, Key, clause(_, _, origin(site(File, _, _), _, _))).

source(Program, Settings, File, source(Name, Text)) :-
    program_text(Program, File, Text),
    shown_place(Program, Settings, site(File, 0, 0), place(Name, _, _)).

calls(Program, Key, calls(Key, Identity, Callees)) :-
    identity(Program, Key, Identity),
    key_callees(Program, Key, Direct),
    through_helpers(Direct, Program, [], Keys),
    convlist(identity(Program), Keys, All),
    sort(All, Callees).

identity(Program, Key, File-Key) :-
    (   key_file(Program, Key, File)
    ->  true
    ;   program_property(Program, file(File))
    ).

through_helpers([], _, _, []).
through_helpers([Key|Keys0], Program, Seen, Found) :-
    (   memberchk(Key, Seen)
    ->  through_helpers(Keys0, Program, Seen, Found)
    ;   program_definition(Program, Key, clauses(Properties, _)),
        memberchk(helper(Of), Properties)
    ->  key_callees(Program, Key, Callees),
        append([Of|Callees], Keys0, Keys),
        through_helpers(Keys, Program, [Key|Seen], Found)
    ;   Found = [Key|More],
        through_helpers(Keys0, Program, Seen, More)
    ).
