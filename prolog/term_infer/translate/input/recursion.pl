:- module(ti_input_recursion,
          [ threaded_definitions/2      % +Readers, -Definitions
          ]).
:- use_module(library(apply), [convlist/3, exclude/3, foldl/4, foldl/5]).
:- use_module(library(assoc),
              [assoc_to_list/2, get_assoc/3, list_to_assoc/2, put_assoc/4]).
:- use_module(library(lists), [append/3, member/2, nth1/3]).
:- use_module('../../base/memo', [memo_add/2, with_memo/2]).
:- use_module('../../builtins/prelude', [prelude/3]).
:- use_module('../../builtins/streams', [stream_call/4]).
:- use_module('../../ir/body', [body_goal/2]).
:- use_module(readers,
              [keeps_stream/3, left_alone/3, may_close/2, reader_clauses/4, readers_loops/2]).

/** <module> Recursion over a stream, as recursion over a list

A loop gets two more arguments: what is left of its stream before and after, as a
list that is `[]` just if the stream was at its end after the last read that we
follow. A read takes a cell, or finds `[]` and gives end of file:

    skip(S) :- get_char(S, C), ( C == end_of_file -> true ; skip(S) ).

    skip(S, In0, In) :-
        get_char(S, C), ( In0 = [], C = end_of_file, In1 = [] ; In0 = [_|In1] ),
        ( C == end_of_file -> In = In1 ; skip(S, In1, In) ).

Reads that are not followed, or that backtracking leaves behind, may have emptied
a stream whose list has a cell. So a cell promises nothing, and a read that takes
one may give end of file too. But each cell stands for a character that is gone
by then, so the list is finite.

A *source* names the stream for a predicate: argument(N), `current`, or alias(A).
*/

%!  threaded_definitions(+Readers, -Definitions) is det.
%
%   Definitions has Key-Definition for each loop over a stream, which now only
%   calls its version with the list, and for all such versions.

threaded_definitions(Readers, Definitions) :-
    readers_loops(Readers, Keys),
    convlist(loop_source(Readers), Keys, Loops),
    (   Loops == []
    ->  Definitions = []
    ;   foldl(entry(Readers), Loops, Entries, []),
        prelude('$input', 1, Contract),
        list_to_assoc([(system:'$input'/1)-Contract|Entries], Done0),
        versions(Loops, Readers, Done0, Done),
        assoc_to_list(Done, Definitions)
    ).

loop_source(Readers, Key, Key-Source) :-
    Key = _:_/Arity,
    (   between(1, Arity, N),
        Source = argument(N),
        Stream = stream(_)
    ;   member(Source-Stream, [current-current, alias(Alias)-stream(Alias)])
    ),
    with_memo(Seen, reads_source(Readers, Seen, Key-Source)),
    keeps_stream(Readers, Key, Stream),
    left_alone(Readers, Key, Stream),
    !.

% An alias that is unbound comes to be the first that is read.
reads_source(Readers, Seen, Key-Source) :-
    memo_add(Seen, Key-Source),
    reader_clauses(Readers, Key, _, Clauses),
    member(clause(Head, Body, _), Clauses),
    body_goal(Body, call(Callee, Args, _)),
    (   stream_call(Callee, Args, Stream, read(_, _, _))
    ->  (   Source = alias(Alias)
        ->  Stream = stream(Term),
            atom(Term),
            Alias = Term
        ;   source_stream(Source, Head, Own),
            Own == Stream
        )
    ;   callee_source(Source, Head, Args, Inner),
        reads_source(Readers, Seen, Callee-Inner)
    ).

source_stream(current, _, current).
source_stream(alias(Alias), _, stream(Alias)).
source_stream(argument(N), Head, stream(Term)) :-
    nth1(N, Head, Term).

callee_source(Source, Head, Args, Inner) :-
    (   Source = argument(N)
    ->  nth1(N, Head, Stream),
        once(( nth1(M, Args, Arg), Arg == Stream )),
        Inner = argument(M)
    ;   Inner = Source
    ).

version_key((Module:Name/Arity)-Source, Module:reading(Name, Source)/Wider) :-
    Wider is Arity + 2.

entry(Readers, Key-Source) -->
    { reader_clauses(Readers, Key, Properties, [clause(_, _, origin(Site, _, _))|_]),
      Key = _:_/Arity,
      length(Head, Arity),
      append(Head, [Input, _], Args),
      version_key(Key-Source, Version),
      Body = and(call(system:'$input'/1, [Input], none), call(Version, Args, Site))
    },
    [Key-clauses(Properties, [clause(Head, Body, origin(Site, Site, []))])].

versions([], _, Done, Done).
versions([Key-Source|Agenda0], Readers, Done0, Done) :-
    version_key(Key-Source, Version),
    (   get_assoc(Version, Done0, _)
    ->  versions(Agenda0, Readers, Done0, Done)
    ;   reader_clauses(Readers, Key, Properties0, Clauses0),
        exclude(subsumes_term(helper(_)), Properties0, Properties),
        foldl(threaded_clause(Readers, Source), Clauses0, Clauses, Agenda, Agenda0),
        put_assoc(Version, Done0, clauses([helper(Key)|Properties], Clauses), Done1),
        versions(Agenda, Readers, Done1, Done)
    ).

threaded_clause(Readers, Source, clause(Head0, Body0, Origin), clause(Head, Body, Origin)) -->
    threaded(Body0, in(Readers, Source, Head0), In0, In, Body),
    { append(Head0, [In0, In], Head) }.

% threaded(+Body0, +Clause, +In0, -In, -Body)// lists the versions that it calls.
threaded(and(A0, B0), Clause, In0, In, and(A, B)) -->
    !,
    threaded(A0, Clause, In0, In1, A),
    threaded(B0, Clause, In1, In, B).
threaded(Body0, Clause, In0, In, Body) -->
    { alternatives(Body0, First0, Second0, Body, First, Second) },
    !,
    branch(First0, Clause, In0, In, First),
    branch(Second0, Clause, In0, In, Second).
threaded(Body0, Clause, In0, In, Body) -->
    { conditional(Body0, If0, Then0, Else0, Body, If, Then, Else) },
    !,
    threaded(If0, Clause, In0, In1, If),
    branch(Then0, Clause, In1, In, Then),
    branch(Else0, Clause, In0, In, Else).
threaded(scope(G0), Clause, In0, In, scope(G)) -->
    !,
    threaded(G0, Clause, In0, In, G).
threaded(approx(G0), Clause, In0, In, approx(G)) -->
    !,
    threaded(G0, Clause, In0, In, G).
threaded(not(G0), Clause, In, In, not(G)) -->
    !,
    threaded(G0, Clause, In, _, G).
threaded(findall(T, G0, L), Clause, In, In, findall(T, G, L)) -->
    !,
    threaded(G0, Clause, In, _, G).
threaded(call(Key, Args, Site), in(_, Source, Head), In0, In, Body) -->
    { stream_call(Key, Args, Stream, Action),
      source_stream(Source, Head, Own),
      Own == Stream
    },
    !,
    { action_body(Action, call(Key, Args, Site), In0, In, Body) }.
threaded(call(Key, Args0, Site), in(Readers, Source, Head), In0, In,
         call(Version, Args, Site)) -->
    { reader_clauses(Readers, Key, _, _),
      callee_source(Source, Head, Args0, Inner)
    },
    !,
    { version_key(Key-Inner, Version),
      append(Args0, [In0, In], Args)
    },
    [Key-Inner].
threaded(Goal, in(Readers, Source, _), _, In,
         and(Goal, call(system:'$input'/1, [In], none))) -->
    { Source \= argument(_),
      Goal = call(Key, _, _),
      may_close(Readers, Key)
    },
    !.
threaded(Goal, _, In, In, Goal) -->
    [].

alternatives(or(A0, B0), A0, B0, or(A, B), A, B).
alternatives(catch(A0, Ball, B0), A0, B0, catch(A, Ball, B), A, B).

conditional(if(A0, B0, C0), A0, B0, C0, if(A, B, C), A, B, C).
conditional(soft_if(A0, B0, C0), A0, B0, C0, soft_if(A, B, C), A, B, C).

branch(Body0, Clause, In0, In, and(Body, unify(In, In1, none))) -->
    threaded(Body0, Clause, In0, In1, Body).

action_body(read(Result, End, _), Call, In0, In,
            and(Call, approx(or(unify(In0-Result-In, []-End-[], none),
                                unify(In0, [_|In], none))))).
action_body(peek(Result, End), Call, In, In,
            and(Call, approx(or(unify(In-Result, []-End, none),
                                unify(In, [_|_], none))))).
action_body(at_end, Call, In, In, if(unify(In, [], none), true, Call)).
