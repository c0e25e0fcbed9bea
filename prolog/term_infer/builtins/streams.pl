:- module(ti_streams,
          [ stream_call/4,              % +Key, +Args, -Stream, -Action
            reads_input/1,              % +Key
            rewinds/1,                  % ?Key
            closes/1,                   % ?Key
            rebinds/2                   % +Key, +Definition
          ]).
:- use_module(contracts, [library_contract/4]).

/** <module> What built-ins do to an input stream */

%!  stream_call(+Key, +Args, -Stream, -Action) is semidet.
%
%   The call acts on Stream, which is `current` or stream(Term). Action is
%
%     - read(Result, End, Options)
%       Takes a character or more, or else the stream is at its end and Result
%       is End.
%     - peek(Result, End)
%     - at_end

stream_call(Module:Name/_, Args, Stream, Action) :-
    (   Module == system
    ->  (   action(Name, Args, Found)
        ->  Stream = current
        ;   Args = [Term|Others],
            action(Name, Others, Found)
        ->  Stream = stream(Term)
        )
    ;   Module == read_util,
        memberchk(Name, [read_line_to_codes, read_line_to_string]),
        Args = [Term, Result],
        Stream = stream(Term),
        Found = read(Result, end_of_file, [])
    ),
    Action = Found.

action(get_char,         [X],          read(X, end_of_file, [])).
action(get_code,         [X],          read(X, -1, [])).
action(get_byte,         [X],          read(X, -1, [])).
action(get0,             [X],          read(X, -1, [])).
action(get,              [X],          read(X, -1, [])).
action(read,             [X],          read(X, end_of_file, [])).
action(read_term,        [X, Options], read(X, end_of_file, Options)).
action(read_clause,      [X, Options], read(X, end_of_file, Options)).
action(read_string,      [_, _, X, S], read(X, -1, [string(S)])).
action(peek_char,        [X],          peek(X, end_of_file)).
action(peek_code,        [X],          peek(X, -1)).
action(peek_byte,        [X],          peek(X, -1)).
action(at_end_of_stream, [],           at_end).

%!  reads_input(+Key) is semidet.
%
%   Key is a built-in that takes characters from a stream.

reads_input(Key) :-
    Key = _:_/Arity,
    length(Args, Arity),
    stream_call(Key, Args, _, read(_, _, _)).

%!  rewinds(?Key) is nondet.
%
%   After Key, a stream may give characters that it has given before.

rewinds(system:seek/4).
rewinds(system:set_stream_position/2).
rewinds(system:set_stream/2).

%!  closes(?Key) is nondet.
%
%   After Key, the current input may be the user's again.

closes(system:seen/0).
closes(system:close/1).
closes(system:close/2).

%!  rebinds(+Key, +Definition) is semidet.
%
%   After Key, which has no clauses, an alias or the current input may be
%   another stream.

rebinds(Module:Name/Arity, Definition) :-
    (   Definition = unknown(_)
    ->  true
    ;   Module == system
    ->  memberchk(Name/Arity, [see/1, set_input/1, open/4, '$assumed'/1])
    ;   Definition = contract(_, _, _),
        \+ library_contract(Module, Name, Arity, _)
    ).
