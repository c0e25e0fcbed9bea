:- module(ti_readers,
          [ program_readers/2,          % +Program, -Readers
            readers_loops/2,            % +Readers, -Keys
            reader_clauses/4,           % +Readers, +Key, -Properties, -Clauses
            keeps_stream/3,             % +Readers, +Key, +Stream
            left_alone/3,               % +Readers, +Key, +Stream
            may_close/2                 % +Readers, +Key
          ]).
:- use_module(library(apply), [exclude/3]).
:- use_module(library(assoc), [get_assoc/3, list_to_assoc/2]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module(library(record), [(record)/1, op(_, _, record)]).
:- use_module('../../builtins/streams', [closes/1, reads_input/1, rebinds/2, rewinds/1]).
:- use_module('../../ir/body', [body_goal/2, body_part/2]).
:- use_module('../../ir/graph',
              [ components/2, converse_graph/2, converse_reach/3, definitions_graph/2,
                key_set/2
              ]).
:- use_module('../../ir/program', [program_definition/3, program_keys/2]).

/** <module> The predicates that read, and those that disturb a stream */

:- record readers(program, loops, reading, closing, rewinding, rebinding).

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
    findall(Key, closes(Key), Closes),
    reaching_set(Converse, Closes, Closing),
    list_to_assoc(Graph, Callees),
    disturbance(Definitions, Callees, Converse, Rewinds, Rewinding),
    disturbance(Definitions, Callees, Converse, Disturbs, Rebinding),
    components(Graph, Components),
    findall(Key,
            ( member(component(Members, true), Components),
              member(Key, Members),
              get_assoc(Key, Reading, _)
            ),
            Loops),
    make_readers([ program(Program), loops(Loops), reading(Reading), closing(Closing),
                   rewinding(Rewinding), rebinding(Rebinding)
                 ],
                 Readers).

may_rebind(Key, Definition) :-
    (   Definition = clauses(_, Clauses)
    ->  once(( member(clause(_, Body, _), Clauses), body_goal(Body, unknown(_, _)) ))
    ;   rebinds(Key, Definition)
    ).

% Disturbing reach one of Targets. Exposed may be redone after one has run.
disturbance(Definitions, Callees, Converse, Targets, Disturbing-Exposed) :-
    reaching_set(Converse, Targets, Disturbing),
    findall(Key,
            ( member(Caller-clauses(_, Clauses), Definitions),
              get_assoc(Caller, Disturbing, _),
              member(clause(_, Body, _), Clauses),
              body_part(Body, and(First, Then)),
              once(( body_goal(Then, Goal), disturbs(Goal, Disturbing) )),
              body_goal(First, call(Key, _, _))
            ),
            Followed),
    reaching_set(Callees, Followed, Exposed).

disturbs(unknown(_, _), _).
disturbs(call(Key, _, _), Disturbing) :-
    get_assoc(Key, Disturbing, _).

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
%!  left_alone(+Readers, +Key, +Stream) is semidet.
%
%   Stream only goes forward: while Key runs, or between an answer of Key and
%   the search for the next. An alias, or the `current` input, must also not
%   come to be a new stream. What a variable holds is taken to be the stream
%   that the assumption speaks of, whatever its name.

keeps_stream(Readers, Key, Stream) :-
    stream_disturbance(Readers, Stream, Disturbing-_),
    \+ get_assoc(Key, Disturbing, _).

left_alone(Readers, Key, Stream) :-
    stream_disturbance(Readers, Stream, _-Exposed),
    \+ get_assoc(Key, Exposed, _).

stream_disturbance(Readers, Stream, Disturbance) :-
    (   Stream = stream(Term),
        var(Term)
    ->  readers_rewinding(Readers, Disturbance)
    ;   readers_rebinding(Readers, Disturbance)
    ).

%!  may_close(+Readers, +Key) is semidet.
%
%   Key may close a stream.

may_close(Readers, Key) :-
    readers_closing(Readers, Closing),
    get_assoc(Key, Closing, _).
