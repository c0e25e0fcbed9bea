:- module(ti_output,
          [ output_goal/3               % +Context, @Goal, -Demands
          ]).
:- use_module(library(apply), [maplist/2]).
:- use_module(library(lists), [member/2, subtract/3]).
:- use_module('../../ir/program', [program_property/2]).
:- use_module('../context', [context_program/2]).

/** <module> Output that cannot go wrong

Writing to the current output or to a standard stream succeeds once and binds
nothing. The interpreter writes nothing: it only needs to know that no error is
raised.
*/

%!  output_goal(+Context, @Goal, -Demands) is semidet.
%
%   The built-in Goal only writes, and raises no error if Demands hold. Each
%   is a list of the type tests of which one must hold, as Names-Term.

output_goal(Context, Goal, Demands) :-
    (   plain_output(Goal, Found)
    ->  true
    ;   Goal =.. [Name, Stream|Args],
        ( Stream == user_output -> true ; Stream == user_error ),
        Plain =.. [Name|Args],
        Plain \= format(_),
        plain_output(Plain, Found)
    ->  true
    ),
    (   memberchk(no_portray, Found)
    ->  \+ defines_portray(Context),
        subtract(Found, [no_portray], Demands)
    ;   Demands = Found
    ).

% The hook is assumed to return, but not to succeed: it may raise an error.
defines_portray(Context) :-
    context_program(Context, Program),
    program_property(Program, portray).

plain_output(nl, []).
plain_output(flush_output, []).
plain_output(ttyflush, []).
plain_output(write(_), []).
plain_output(writeln(_), []).
plain_output(writeq(_), []).
plain_output(print(_), [no_portray]).
plain_output(write_canonical(_), []).
plain_output(tab(N), []) :-
    integer(N),
    abs(N) < 1 << 31.
plain_output(put_char(Char), []) :-
    atom(Char),
    atom_length(Char, 1).
plain_output(format(Format), Demands) :-
    plain_output(format(Format, []), Demands).
plain_output(format(Format, Args), Demands) :-
    (   ( atom(Format) ; string(Format) )
    ->  atom_chars(Format, Chars)
    ),
    (   is_list(Args)
    ->  directives(Chars, Args, Demands)
    ;   nonvar(Args),
        \+ ( member(Other, [[_|_], _:_]), subsumes_term(Other, Args) ),
        directives(Chars, [Args], Demands)
    ).

directives([], [], []).
directives([Char|Chars0], Args0, Demands0) :-
    (   Char == (~)
    ->  parameter(Chars0, Parameter, [Letter|Chars]),
        directive(Letter, Parameters, Takes),
        memberchk(Parameter, Parameters),
        taken(Takes, Args0, Args, Demands0, Demands),
        directives(Chars, Args, Demands)
    ;   directives(Chars0, Args0, Demands0)
    ).

% A number has at most two digits, so that no limit is near.
parameter(Chars0, Parameter, Chars) :-
    (   Chars0 = ['`', _|Chars]
    ->  Parameter = character
    ;   digit(Chars0, Chars1)
    ->  Parameter = number,
        ( digit(Chars1, Chars) -> true ; Chars = Chars1 )
    ;   Parameter = none,
        Chars = Chars0
    ).

digit([Char|Chars], Chars) :-
    Char @>= '0',
    Char @=< '9'.

% directive(?Letter, ?Parameters, ?Takes)
directive(~,   [none],            nothing).
directive(n,   [none, number],    nothing).
directive('N', [none],            nothing).
directive(t,   [none, character], nothing).
directive('|', [none, number],    nothing).
directive(+,   [none, number],    nothing).
directive(w,   [none],            any).
directive(p,   [none],            portrayed).
directive(q,   [none],            any).
directive(i,   [none],            any).
directive(a,   [none],            [atom, string]).
directive(s,   [none],            text).
directive(d,   [none, number],    [integer]).
directive('D', [none],            [integer]).
directive(f,   [none, number],    [integer, float]).

taken(nothing, Args, Args, Demands, Demands).
taken(any, [_|Args], Args, Demands, Demands).
taken(portrayed, [_|Args], Args, [no_portray|Demands], Demands).
taken(text, [X|Args], Args, Demands0, Demands) :-
    (   is_list(X),
        maplist(ascii_code, X)
    ->  Demands0 = Demands
    ;   Demands0 = [[string]-X|Demands]
    ).
taken([Name|Names], [X|Args], Args, [[Name|Names]-X|Demands], Demands).

ascii_code(Code) :-
    integer(Code),
    between(1, 127, Code).
