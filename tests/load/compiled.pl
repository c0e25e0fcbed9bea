:- module(source_compiled,
          [ compiled_by_prolog/2,       % +File, -Compiled
            report_compiled/2           % +File, +Report
          ]).
:- set_module(base(system)).
:- use_module(library(process), [process_create/3, process_wait/2]).
:- use_module(library(readutil), [read_file_to_terms/3]).

/** <module> What the real compiler makes of a file

Nothing is called: the compiled clauses are inspected. A *probe* is a clause
`probe(N, ...) :- Goal`.
*/

%!  compiled_by_prolog(+File, -Compiled) is det.
%
%   Compiled holds, after consult/1 of File in a new process,
%
%     - reaches(N, Key) for each probe, Key being `inlined` if it calls nothing
%     - has(Key, Count) for each predicate to which File has given clauses.

compiled_by_prolog(File, Compiled) :-
    module_property(source_compiled, file(Here)),
    current_prolog_flag(executable, Prolog),
    atom_concat(File, '.report', Report),
    format(atom(Goal), "system:use_module(~q, []), source_compiled:report_compiled(~q, ~q)",
           [Here, File, Report]),
    process_create(Prolog, ['-f', none, '--no-packs', '-q', '-g', Goal, '-t', halt],
                   [stdin(null), stdout(null), stderr(null), process(Pid)]),
    process_wait(Pid, _),
    read_file_to_terms(Report, Compiled, [encoding(utf8)]).

%!  report_compiled(+File, +Report) is det.
%
%   Consult File, and write what compiled_by_prolog/2 gives to the file Report.

report_compiled(File, Report) :-
    assertz(user:message_hook(_, error, _)),    % Each would wait to be read.
    consult(user:File),
    setup_call_cleanup(open(Report, write, Out, [encoding(utf8)]),
                       forall(compiled(File, Fact), format(Out, "~k.~n", [Fact])),
                       close(Out)).

compiled(File, has(Module:Name/Arity, Count)) :-
    source_file(Module:Head, File),
    functor(Head, Name, Arity),
    predicate_property(Module:Head, number_of_clauses(Count)),
    Count > 0.
compiled(File, reaches(N, Key)) :-
    source_file(Module:Head, File),
    functor(Head, probe, _),
    clause(Module:Head, _, Reference),
    arg(1, Head, N),
    (   called(Reference, Caller:Goal)
    ->  functor(Goal, Name, Arity),
        home(Caller:Goal, Home),
        Key = Home:Name/Arity
    ;   Key = inlined
    ).

called(Reference, Module:Goal) :-
    '$xr_member'(Reference, Found),
    callable(Found),
    strip_module(user:Found, Module, Goal).

home(Goal, Home) :-
    predicate_property(Goal, implementation_module(Module)),
    (   module_property(Module, class(system))
    ->  Home = system
    ;   Home = Module
    ).
