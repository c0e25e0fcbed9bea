:- module(ti_limits,
          [ limit/2,                    % ?Name, ?Value
            exceeded_limit/2,           % @Term, -Limit
            long_number/1,              % +Text
            refuse/2                    % +Name, +Source
          ]).

/** <module> The limits on what is read */

%!  limit(?Name, ?Value) is nondet.
%
%   Input beyond a limit is refused, with resource_error(limit(Name, Value)).

limit(file_size, 67_108_864).           % bytes
limit(term_depth, 10_000).
limit(conjunction, 100_000).            % goals
limit(number_length, 100_000).          % digits
limit(arity, 1024).                     % of a predicate, as in SWI-Prolog
limit(stack_limit, Bytes) :-
    current_prolog_flag(stack_limit, Bytes).

%!  refuse(+Name, +Source) is det.
%
%   Raise the error that says that Source as a whole is beyond the limit Name.

refuse(Name, Source) :-
    limit(Name, Value),
    throw(error(resource_error(limit(Name, Value)), source(Source))).

%!  exceeded_limit(@Term, -Limit) is semidet.
%
%   Term is beyond Limit, a limit(Name, Value). The length of a list or of a
%   conjunction is not depth.

exceeded_limit(Term, limit(Name, Value)) :-
    limit(term_depth, Depth),
    exceeds(Term, Depth, Name),
    limit(Name, Value).

exceeds(Term, Depth, Name) :-
    compound(Term),
    (   Depth =:= 0
    ->  Name = term_depth
    ;   Below is Depth - 1,
        (   Term = [_|_]
        ->  list_exceeds(Term, Below, Name)
        ;   Term = (_, _)
        ->  limit(conjunction, Goals),
            conjunction_exceeds(Term, Goals, Below, Name)
        ;   arg(_, Term, Argument),
            exceeds(Argument, Below, Name)
        ->  true
        )
    ).

list_exceeds(List, Depth, Name) :-
    (   nonvar(List),
        List = [First|Rest]
    ->  (   exceeds(First, Depth, Found)
        ->  Name = Found
        ;   list_exceeds(Rest, Depth, Name)
        )
    ;   exceeds(List, Depth, Name)
    ).

conjunction_exceeds(Term, Goals, Depth, Name) :-
    (   Goals =:= 0
    ->  Name = conjunction
    ;   nonvar(Term),
        Term = (First, Rest)
    ->  (   exceeds(First, Depth, Found)
        ->  Name = Found
        ;   Fewer is Goals - 1,
            conjunction_exceeds(Rest, Fewer, Depth, Name)
        )
    ;   exceeds(Term, Depth, Name)
    ).

%!  long_number(+Text) is semidet.
%
%   Text holds a number beyond the limit. Reading one takes quadratic
%   time, and cannot be interrupted. It would cover a whole block of half that
%   length, so only the blocks are looked at.

long_number(Text) :-
    limit(number_length, Limit),
    Block is Limit // 2,
    string_length(Text, Length),
    Last is Length // Block - 1,
    between(0, Last, N),
    Start is N * Block,
    digits(Text, Start, Block),
    From is max(0, Start - Block),
    run_start(Text, From, Start, Offset),
    Longer is Limit + 1,
    digits(Text, Offset, Longer),
    \+ quoted(Text, Offset),
    !.

digits(Text, From, Length) :-
    sub_string(Text, From, Length, _, Part),
    split_string(Part, "", "0123456789abcdefABCDEF_", [""]).

% The digits that end at To begin at Offset, and after From unless that is 0.
run_start(Text, From, To, Offset) :-
    (   To > From,
        Before is To - 1,
        digits(Text, Before, 1)
    ->  run_start(Text, From, Before, Offset)
    ;   ( To > From ; To =:= 0 )
    ->  Offset = To
    ).

% The digits are those of a text, or of a name.
quoted(Text, Offset) :-
    (   Offset >= 2,
        Start is Offset - 2,
        sub_string(Text, Start, 2, _, Before),
        string_chars(Before, [First, Second]),
        char_type(First, digit),
        memberchk(Second, [x, o, ''''])
    ->  fail
    ;   string_code(Offset, Text, Code),
        ( memberchk(Code, `"'\``) ; code_type(Code, csym) )
    ->  true
    ;   Next is Offset + 1,
        string_code(Next, Text, Code),
        \+ code_type(Code, digit)
    ).
