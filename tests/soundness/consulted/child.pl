:- module(soundness_child, []).

/** <module> The process that consults a program and runs one query

It imports nothing, so that the program meets a new Prolog. A second thread
watches the work, since the program may catch any exception and block signals.
The only output is one line: `ends`, `cyclic` or `loops`.
*/

:- set_module(base(system)).
:- public run/0.

run :-
    current_prolog_flag(argv, Argv),
    last_four(Argv, [Path, Text, Inferences, OccursCheck]),
    atom_concat('=', File, Path),
    atom_number(Inferences, Limit),
    stream_property(Report, alias(user_output)),
    open_null_stream(Null),
    set_prolog_IO(user_input, Null, Null),
    set_stream(Null, alias(user_output)),
    asserta(user:thread_message_hook(_, error, _)),     % Printing one takes 0.1 s.
    catch(consult(user:File), _, true),
    (   OccursCheck == error
    ->  set_prolog_flag(occurs_check, error)
    ;   true
    ),
    statistics(inferences, Before),
    statistics(cputime, Start),
    Most is Before+Limit,
    End is Start+1+Limit/4000000,
    thread_create(watch(Report, Most, End, 12000), _, [detached(true)]),
    catch(exhaust(Text), Ball, true),
    outcome(Ball, Outcome),
    report(Report, Outcome).

last_four(List, Last) :-
    (   List = [_, _, _, _]
    ->  Last = List
    ;   List = [_|Rest],
        last_four(Rest, Last)
    ).

% As the top level does.
exhaust(Text) :-
    term_string(Query, Text, [module(user)]),
    '$set_source_module'(user),
    expand_goal(Query, Goal),
    \+ ( user:Goal, counted, fail ).

% Failing back into a built-in costs no inference, so each answer must.
counted.

outcome(Ball, Outcome) :-
    (   subsumes_term(error(resource_error(_), _), Ball)
    ->  Outcome = loops
    ;   subsumes_term(error(occurs_check(_, _), _), Ball)
    ->  Outcome = cyclic
    ;   Outcome = ends
    ).

% CPU time stops a loop in C, which counts no inferences, and the count of
% Rounds a query that waits for ever.
watch(Report, Most, End, Rounds) :-
    sleep(0.005),
    thread_statistics(main, inferences, Inferences),
    thread_statistics(main, cputime, Seconds),
    (   ( Inferences > Most ; Seconds > End ; Rounds =:= 0 )
    ->  report(Report, loops)
    ;   Left is Rounds-1,
        watch(Report, Most, End, Left)
    ).

% The parent ends this process.
report(Report, Outcome) :-
    format(Report, '~w~n', [Outcome]),
    flush_output(Report),
    sleep(60).
