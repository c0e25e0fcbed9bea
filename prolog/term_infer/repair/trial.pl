:- module(ti_remedy_trial,
          [ own_clauses/3,              % +Program, +Key, -Clauses
            proved_with/2,              % +Query, +Definitions
            proved_of_text/2,           % +Query, +Source
            text_program/4              % +Query, +Source, -Program, -Key
          ]).
:- use_module('../translate/build', [source_program/4]).
:- use_module('../ir/program',
              [ program_definition/3, program_roots/2,
                program_with_definitions/3
              ]).
:- use_module('../prove/prover', [program_mode_proved/4]).

/** <module> Try a change on a copy of the program

A query is query(Program, Settings, Key, Mode).
*/

%!  own_clauses(+Program, +Key, -Clauses) is semidet.
%
%   Key is a plain predicate that the user wrote, and can change.

own_clauses(Program, Key, Clauses) :-
    program_definition(Program, Key, clauses([], Clauses)).

%!  proved_with(+Query, +Definitions) is semidet.
%
%   Query terminates once Definitions, a list of Key-Definition, are put in.

proved_with(query(Program0, Settings, Key, Mode), Definitions) :-
    program_with_definitions(Program0, Definitions, Program),
    program_mode_proved(Program, Key, Mode, Settings).

%!  proved_of_text(+Query, +Source:string) is semidet.
%
%   Query terminates if Source takes the place of its program's text.

proved_of_text(Query, Source) :-
    Query = query(_, Settings, _, Mode),
    text_program(Query, Source, Program, Key),
    program_mode_proved(Program, Key, Mode, Settings).

%!  text_program(+Query, +Source:string, -Program, -Key) is semidet.
%
%   Program is read from Source, and Key is the predicate of Query in it.

text_program(query(_, Settings, _:Indicator, _), Source, Program, Key) :-
    catch(source_program(string(Source), Settings, [Indicator], Program),
          error(_, _),
          fail),
    program_roots(Program, [Key]).
