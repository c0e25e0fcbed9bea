:- module(ti_formats,
          [ format_goals/3,             % +Format, +Arguments, -Goals
            calling_option/2            % @Options, -Culprit
          ]).
:- use_module(library(lists), [member/2]).
:- use_module('../read/goals', [unqualified/4]).

/** <module> The goals that writing calls: `~@`, and the option portray_goal/1 */

%!  format_goals(+Format, +Arguments, -Goals) is semidet.
%
%   format(Format, Arguments) calls nothing but what Goals say, each of which
%   is goal(Goal) or options(Options). Fails if they cannot be told.

format_goals(Format, Arguments, Goals) :-
    (   format_codes(Format, Codes)
    ->  (   phrase(directives(Uses), Codes),
            ( memberchk(goal, Uses) ; memberchk(options, Uses) )
        ->  argument_list(Arguments, List),
            goals(Uses, List, Goals)
        ;   Goals = []
        )
    ;   argument_list(Arguments, List),
        \+ ( member(Argument, List), ( var(Argument) ; callable(Argument) ) ),
        Goals = []
    ).

% A ground term that is no text raises an error.
format_codes(Format, Codes) :-
    ground(Format),
    (   catch(text_to_string(Format, String), error(_, _), fail)
    ->  string_codes(String, Codes)
    ;   Codes = []
    ).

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
%   The Options of write_term/2 may name a goal to call. Culprit is the part
%   that does, or that is not known.

calling_option(Qualified, Culprit) :-
    unqualified(_, Qualified, _, Options),
    (   Options \== [],
        \+ subsumes_term([_|_], Options)
    ->  Culprit = Options
    ;   Options = [Option|Rest],
        (   \+ ( Option \= portray_goal(_), Option \= (portray_goal = _) )
        ->  Culprit = Option
        ;   calling_option(Rest, Culprit)
        )
    ).
