:- module(ti_formats,
          [ format_goals/3,             % +Format, +Arguments, -Goals
            format_may_call/1,          % +Format
            message_format/2,           % @Message, -Format
            line_formats/2,             % @Lines, -Formats
            calling_option/2            % @Options, -Culprit
          ]).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(lists), [member/2]).
:- use_module('../read/goals', [unqualified/4]).

/** <module> The goals that writing calls: `~@`, and options such as portray_goal/1 */

%!  format_goals(+Format, +Arguments, -Goals) is semidet.
%
%   format(Format, Arguments) calls nothing but what Goals say, each of which
%   is goal(Goal) or options(Options). Fails if they cannot be told.

format_goals(Format, Arguments, Goals) :-
    (   ground(Format)
    ->  (   calling_uses(Format, Uses)
        ->  argument_list(Arguments, List),
            goals(Uses, List, Goals)
        ;   Goals = []
        )
    ;   argument_list(Arguments, List),
        \+ ( member(Argument, List), ( var(Argument) ; callable(Argument) ) ),
        Goals = []
    ).

%!  format_may_call(+Format) is semidet.
%
%   The ground term Format has a directive that takes a goal or options.

format_may_call(Format) :-
    (   ( atom(Format) ; string(Format) )
    ->  once(( sub_atom(Format, _, _, _, @) ; sub_atom(Format, _, _, _, 'W') ))
    ;   true
    ),
    calling_uses(Format, _).

%!  message_format(@Message, -Format) is semidet.
%!  line_formats(@Lines, -Formats) is semidet.
%
%   To print Message, or each of the Lines of a message, is to call the
%   format/2 goal Format. Fails for other messages, and for unknown lines.

message_format(Message, format(Format, Arguments)) :-
    member(Form, [ format(Format, Arguments), debug(Format, Arguments),
                   error(format(Format, Arguments), _)
                 ]),
    subsumes_term(Form, Message),
    !,
    Form = Message.

line_formats(Lines, Formats) :-
    is_list(Lines),
    maplist(line_format, Lines, Formats).

line_format(Line, Goal) :-
    nonvar(Line),
    (   ( Line = prefix(Inner) ; Line = url(_, Inner) )
    ->  line_format(Inner, Goal)
    ;   ( Line = F-As ; Line = ansi(_, F, As) ; Line = ansi(_, F, As, _) )
    ->  Goal = format(F, As)
    ;   Goal = format("", [])
    ).

% A ground term that is no text raises an error.
calling_uses(Format, Uses) :-
    catch(text_to_string(Format, String), error(_, _), fail),
    string_codes(String, Codes),
    phrase(directives(Uses), Codes),
    once(( memberchk(goal, Uses) ; memberchk(options, Uses) )).

argument_list(Arguments, List) :-
    (   is_list(Arguments)
    ->  List = Arguments
    ;   nonvar(Arguments),
        Arguments \= [_|_],
        Arguments \= _:_,
        List = [Arguments]
    ).

goals([Use|Uses], [Argument|Arguments], Goals0) :-
    !,
    (   Use == data
    ->  Goals0 = Goals
    ;   Goal =.. [Use, Argument],
        Goals0 = [Goal|Goals]
    ),
    goals(Uses, Arguments, Goals).
goals(_, _, []).

% Uses says for each argument in turn whether it is `goal`, `options` or `data`.
directives(Uses0) -->
    "~",
    column(Uses0, Uses1),
    ( ":" -> [] ; [] ),
    [Code],
    !,
    { uses(Code, Uses1, Uses) },
    directives(Uses).
directives(Uses) -->
    [_],
    !,
    directives(Uses).
directives([]) -->
    [].

column([data|Uses], Uses) --> "*", !.
column(Uses, Uses) --> "`", [_], !.
column(Uses, Uses) --> digits.

digits --> [Code], { between(0'0, 0'9, Code) }, !, digits.
digits --> [].

uses(Code, Uses0, Uses) :-
    (   Code == 0'@
    ->  Uses0 = [goal|Uses]
    ;   Code == 0'W
    ->  Uses0 = [data, options|Uses]
    ;   memberchk(Code, `~nNt|+`)
    ->  Uses0 = Uses
    ;   Uses0 = [data|Uses]
    ).

%!  calling_option(@Options, -Culprit) is semidet.
%
%   Options may name a goal to call, or a bound that makes a queue wait. Culprit is the part
%   that does, or that is not known.

calling_option(Qualified, Culprit) :-
    unqualified(_, Qualified, _, Options),
    (   Options \== [],
        \+ subsumes_term([_|_], Options)
    ->  Culprit = Options
    ;   Options = [Option|Rest],
        (   member(Name/Arity, [ portray_goal/1, write_options/1, at_exit/1, call/2,
                                 max_size/1, queue_max_size/1
                               ]),
            functor(Form, Name, Arity),
            \+ ( Option \= Form, Option \= (Name = _) )
        ->  Culprit = Option
        ;   calling_option(Rest, Culprit)
        )
    ).
