:- module(ti_readers,
          [ program_readers/2,          % +Program, -Readers
            readers_loops/2,            % +Readers, -Keys
            reader_clauses/4,           % +Readers, +Key, -Properties, -Clauses
            keeps_stream/3,             % +Readers, +Key, +Stream
            never_rewinds/1             % +Readers
          ]).
:- use_module(library(apply), [exclude/3]).
:- use_module(library(assoc), [get_assoc/3]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module(library(record), [(record)/1, op(_, _, record)]).
:- use_module('../../builtins/streams', [reads_input/1, rebinds/2, rewinds/1]).
:- use_module('../../ir/body', [body_goal/2]).
:- use_module('../../ir/graph',
              [ components/2, converse_graph/2, converse_reach/3, definitions_graph/2,
                key_set/2
              ]).
:- use_module('../../ir/program', [program_definition/3, program_keys/2]).

/** <module> The predicates that read, and those that disturb a stream */

:- record readers(program, loops, reading, rewinding, rebinding).

%!  program_readers(+Program, -Readers) is det.
%!  readers_loops(+Readers, -Keys) is det.
%
%   Keys are the recursive predicates that reach a read.

program_readers(Program, Readers) :-
    program_keys(Program, Keys),
    findall(Key-Definition,
            ( member(Key, Keys), program_definition(Program, Key, Definition) ),
            Definitions),
    definitions_graph(Definitions, Graph),
    converse_graph(Graph, Converse),
    findall(Key, ( member(Key, Keys), reads_input(Key) ), Reads),
    findall(Key, ( rewinds(Key), program_definition(Program, Key, _) ), Rewinds),
    findall(Key, ( member(Key-Definition, Definitions), may_rebind(Key, Definition) ),
            Rebinds),
    append(Rewinds, Rebinds, Disturbs),
    reaching_set(Converse, Reads, Reading),
    reaching_set(Converse, Rewinds, Rewinding),
    reaching_set(Converse, Disturbs, Rebinding),
    components(Graph, Components),
    findall(Key,
            ( member(component(Members, true), Components),
              member(Key, Members),
              get_assoc(Key, Reading, _)
            ),
            Loops),
    make_readers([ program(Program), loops(Loops), reading(Reading),
                   rewinding(Rewinding), rebinding(Rebinding)
                 ],
                 Readers).

may_rebind(Key, Definition) :-
    (   Definition = clauses(_, Clauses)
    ->  once(( member(clause(_, Body, _), Clauses), body_goal(Body, unknown(_, _)) ))
    ;   rebinds(Key, Definition)
    ).

reaching_set(Converse, Targets, Set) :-
    converse_reach(Converse, Targets, Keys),
    key_set(Keys, Set).

%!  reader_clauses(+Readers, +Key, -Properties, -Clauses) is semidet.
%
%   Key reaches a read, and runs its Clauses on each call. Properties are for
%   a definition that is made from them.

reader_clauses(Readers, Key, Properties, Clauses) :-
    readers_reading(Readers, Reading),
    get_assoc(Key, Reading, _),
    readers_program(Readers, Program),
    program_definition(Program, Key, clauses(Declared, Clauses)),
    \+ memberchk(tabled, Declared),
    exclude(subsumes_term(initial(_)), Declared, Properties).

%!  keeps_stream(+Readers, +Key, +Stream) is semidet.
%
%   While Key runs, Stream only goes forward. An alias, or the `current`
%   input, must also stay the same stream. What a variable holds is taken to
%   be the stream that the assumption speaks of, whatever its name.

keeps_stream(Readers, Key, Stream) :-
    (   Stream = stream(Term),
        var(Term)
    ->  readers_rewinding(Readers, Disturbing)
    ;   readers_rebinding(Readers, Disturbing)
    ),
    \+ get_assoc(Key, Disturbing, _).

%!  never_rewinds(+Readers) is semidet.
%
%   Nothing in the program moves a stream back.

never_rewinds(Readers) :-
    readers_program(Readers, Program),
    \+ ( rewinds(Key), program_definition(Program, Key, _) ).
