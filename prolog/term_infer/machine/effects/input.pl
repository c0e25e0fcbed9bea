:- module(ti_input,
          [ input_body/3,               % +Context, @Goal, -Body
            input_was_read/1            % +Context
          ]).
:- use_module('../context',
              [context_is_run/1, context_setting/2, recall/3, remember/3]).
:- use_module('../holes', [free_variable/1]).

/** <module> Reading at the end of the input

A refutation may choose what the program reads. It chooses that the standard
input is at its end, where SWI-Prolog gives end of file as often as it is asked.
The setting input(unknown) forbids that. A run chooses nothing either, as it has
to cover every input.
*/

%!  input_body(+Context, @Goal, -Body) is semidet.
%
%   The built-in Goal reads the standard input, and at its end does as Body.

input_body(Context, Goal, unify(Result, End, none)) :-
    reads(Goal, Stream, Result, End),
    Stream == user_input,
    free_variable(Result),
    context_setting(Context, dialect(swi)),
    \+ context_is_run(Context),
    \+ context_setting(Context, input(unknown)),
    remember(Context, input_read, true).

%!  input_was_read(+Context) is semidet.
%
%   Some search in Context has taken the standard input to be at its end.

input_was_read(Context) :-
    recall(Context, input_read, _).

reads(Goal, Stream, Result, End) :-
    Goal =.. [Name|Args],
    (   Name == read_term
    ->  End = end_of_file,
        (   Args = [Result, Options]
        ->  Stream = user_input
        ;   Args = [Stream, Result, Options]
        ),
        Options == []
    ;   reader(Name, End),
        (   Args = [Result]
        ->  Stream = user_input
        ;   Args = [Stream, Result]
        )
    ).

reader(read,                end_of_file).
reader(get_char,            end_of_file).
reader(peek_char,           end_of_file).
reader(get_code,            -1).
reader(peek_code,           -1).
reader(get0,                -1).
reader(get,                 -1).
reader(read_line_to_string, end_of_file).
reader(read_line_to_codes,  end_of_file).
