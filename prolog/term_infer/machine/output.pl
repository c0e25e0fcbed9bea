:- module(ti_output,
          [ output_goal/2               % @Goal, -Demands
          ]).

/** <module> Output that cannot go wrong

Writing to the current output or to a standard stream succeeds once and binds
nothing. The refuter writes nothing: it only needs to know that no error is
raised.
*/

%!  output_goal(@Goal, -Demands) is semidet.
%
%   The built-in Goal only writes, and raises no error if Demands hold. Each
%   is a list of the type tests of which one must hold, as Names-Term.

output_goal(Goal, Demands) :-
    (   plain_output(Goal, Demands0)
    ->  Demands = Demands0
    ;   Goal =.. [Name, Stream|Args],
        ( Stream == user_output -> true ; Stream == user_error ),
        Plain =.. [Name|Args],
        Plain \= format(_),
        plain_output(Plain, Demands)
    ->  true
    ).

plain_output(nl, []).
plain_output(flush_output, []).
plain_output(write(_), []).
plain_output(writeln(_), []).
plain_output(writeq(_), []).
plain_output(print(_), []).
plain_output(write_canonical(_), []).
plain_output(tab(N), [[integer]-N]).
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
        Args \= [_|_],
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
directive(p,   [none],            any).
directive(q,   [none],            any).
directive(i,   [none],            any).
directive(a,   [none],            [atom, string]).
directive(s,   [none],            [string]).
directive(d,   [none, number],    [integer]).
directive('D', [none],            [integer]).
directive(f,   [none, number],    [integer, float]).

taken(nothing, Args, Args, Demands, Demands).
taken(any, [_|Args], Args, Demands, Demands).
taken([Name|Names], [X|Args], Args, [[Name|Names]-X|Demands], Demands).
