:- module(ti_limits,
          [ limit/2,                    % ?Name, ?Value
            exceeded_limit/2,           % @Term, -Limit
            refuse/2                    % +Name, +Source
          ]).

/** <module> The limits on what is read */

%!  limit(?Name, ?Value) is nondet.
%
%   Input beyond a limit is refused, with resource_error(limit(Name, Value)).

limit(file_size, 67_108_864).           % bytes
limit(term_depth, 10_000).
limit(conjunction, 100_000).            % goals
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
