:- module(ti_report_clauses,
          [ key_text/3,                 % +Program, +Key, -Text
            key_place/4,                % +Program, +Settings, +Key, -Place
            key_clause/3,               % +Program, +Key, -Clause
            site_call/5,                % +Program, +Key, +Site, -Clause, -Call
            library_key/2               % +Program, +Key
          ]).
:- use_module(library(lists), [member/2]).
:- use_module('../ir/body', [body_goal/2]).
:- use_module('../ir/program', [key_indicator/3, program_definition/3]).
:- use_module(excerpt, [shown_place/4]).
:- use_module(notation, [indicator_text/2]).

/** <module> From the analysis's keys and sites back to the user's clauses
*/

%!  key_text(+Program, +Key, -Text:string) is det.
%
%   Text is the predicate indicator by which the user knows Key.

key_text(Program, Key, Text) :-
    key_indicator(Program, Key, Indicator),
    indicator_text(Indicator, Text).

%!  key_place(+Program, +Settings, +Key, -Place) is semidet.
%
%   Place is where the first clause of Key begins.

key_place(Program, Settings, Key, Place) :-
    key_clause(Program, Key, clause(_, _, origin(Site, _, _))),
    shown_place(Program, Settings, Site, Place),
    !.

%!  key_clause(+Program, +Key, -Clause) is nondet.

key_clause(Program, Key, Clause) :-
    program_definition(Program, Key, clauses(_, Clauses)),
    member(Clause, Clauses).

%!  library_key(+Program, +Key) is semidet.
%
%   Key has clauses of SWI-Prolog's library, or a copy of such.

library_key(Program, Key) :-
    program_definition(Program, Key, clauses(Properties, _)),
    (   memberchk(library, Properties)
    ->  true
    ;   memberchk(helper(Of), Properties),
        library_key(Program, Of)
    ).

%!  site_call(+Program, +Key, +Site, -Clause, -Call) is semidet.
%
%   Call is the call/3 at Site, in Clause of Key.

site_call(Program, Key, Site, Clause, call(Callee, Args, Site)) :-
    Site \== none,
    key_clause(Program, Key, Clause),
    Clause = clause(_, Body, _),
    body_goal(Body, call(Callee, Args, Site)),
    !.
