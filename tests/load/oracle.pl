:- module(source_oracle, []).

/** <module> The other end of consulted/3

It loads no library, since that would change how the file is compiled.
*/

:- public answer/0.

answer :-
    read(File-Goal),
    current_output(Out),
    open_null_stream(Null),
    set_output(Null),
    file_directory_name(File, Directory),
    working_directory(_, Directory),
    set_prolog_flag(stack_limit, 32_000_000),
    % A loop of optimised last calls can escape the inference limit.
    set_prolog_flag(last_call_optimisation, false),
    consult(user:File),
    (   source_file_property(File, module(Module)),
        module_property(Module, class(user))
    ->  true
    ;   Module = user
    ),
    catch(call_with_inference_limit(findall(Goal, Module:Goal, Goals), 300_000, Result),
          Ball, true),
    (   nonvar(Ball)
    ->  (   Ball = error(resource_error(_), _)
        ->  Outcome = loops
        ;   Outcome = raises
        )
    ;   Result == inference_limit_exceeded
    ->  Outcome = loops
    ;   copy_term_nat(answers(Goals), Outcome)
    ),
    set_stream(Out, encoding(utf8)),
    write_term(Out, Outcome, [quoted(true), ignore_ops(true), module(system)]),
    format(Out, " .~n", []).
