:- module(ti_report_clauses,
          [ key_text/3,                 % +Program, +Key, -Text
            key_place/4,                % +Program, +Settings, +Key, -Place
            key_clause/3,               % +Program, +Key, -Clause
            site_call/5,                % +Program, +Key, +Site, -Clause, -Call
            clause_neck/4,              % +Program, +Clause, -Neck, -BodyStart
            library_key/2,              % +Program, +Key
            branches/1                  % +Body
          ]).
:- use_module(library(lists), [member/2]).
:- use_module('../ir/program',
              [body_goal/2, key_indicator/3, program_definition/3]).
:- use_module(excerpt, [shown_place/4, site_text/3]).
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

%!  branches(+Body) is semidet.
%
%   Body binds less tightly than a comma that is put beside it.

branches(or(_, _)).
branches(if(_, _, _)).
branches(soft_if(_, _, _)).

%!  site_call(+Program, +Key, +Site, -Clause, -Call) is semidet.
%
%   Call is the call/3 at Site, in Clause of Key.

site_call(Program, Key, Site, Clause, call(Callee, Args, Site)) :-
    Site \== none,
    key_clause(Program, Key, Clause),
    Clause = clause(_, Body, _),
    body_goal(Body, call(Callee, Args, Site)),
    !.

%!  clause_neck(+Program, +Clause, -Neck, -BodyStart) is semidet.
%
%   Neck is `:-`, `-->`, `=>` or `fact`, as Clause is written, and BodyStart
%   is the offset that follows it. Fails if Clause has no text.

clause_neck(Program, clause(_, _, origin(site(File, _, To), site(_, _, End), _)),
            Neck, BodyStart) :-
    End =< To,
    site_text(Program, site(File, End, To), Rest),
    string_codes(Rest, Codes),
    (   phrase(neck(Found), Codes, Body)
    ->  Neck = Found,
        length(Body, Length),
        BodyStart is To-Length
    ;   Neck = fact,
        BodyStart = To
    ).

% Between the head and the neck may stand comments, a guard or a push-back.
neck(Neck) -->
    (   ":-"
    ->  { Neck = (:-) }
    ;   "-->"
    ->  { Neck = (-->) }
    ;   "=>"
    ->  { Neck = (=>) }
    ;   "0'"
    ->  [_],
        neck(Neck)
    ;   opening(Closing)
    ->  past(Closing),
        neck(Neck)
    ;   [_],
        neck(Neck)
    ).

opening(`\n`) --> "%".
opening(`*/`) --> "/*".
opening(`'`) --> "'".
opening(`"`) --> "\"".

past(Closing) -->
    (   codes(Closing)
    ->  []
    ;   [_],
        past(Closing)
    ).

codes([]) --> [].
codes([Code|Codes]) --> [Code], codes(Codes).
