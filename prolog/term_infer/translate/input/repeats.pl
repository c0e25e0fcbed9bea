:- module(ti_repeats,
          [ bounded_repeats//2          % +Readers, +Key
          ]).
:- use_module(library(apply), [foldl/4, maplist/3]).
:- use_module('../../builtins/streams', [stream_call/4]).
:- use_module('../../builtins/tables', [plain_output/1]).
:- use_module('../../ir/body', [body_branches/4]).
:- use_module(readers, [keeps_stream/3, left_alone/3, reader_clauses/4]).

/** <module> Loops that repeat/0 drives over a stream

`repeat, read(X)` gives finitely many terms, and then end of file for ever. So it
is

    ( read(X) ; X = end_of_file ; repeat, read(X) )

and the loop ends if the second branch is sure to come to a cut.
*/

%!  bounded_repeats(+Readers, +Key)// is det.
%
%   Lists Key-Definition if Key has such a loop.

bounded_repeats(Readers, Key) -->
    (   { reader_clauses(Readers, Key, Properties, Clauses0),
          maplist(clause_repeats(Readers, Key), Clauses0, Clauses),
          Clauses \== Clauses0
        }
    ->  [Key-clauses(Properties, Clauses)]
    ;   []
    ).

clause_repeats(Readers, Key, clause(Head, Body0, Origin), clause(Head, Body, Origin)) :-
    repeats(Readers, Key, Body0, Body).

repeats(Readers, Key, Body0, Body) :-
    (   Body0 = and(Repeat, Round),
        Repeat = call(system:repeat/0, _, _),
        first_read(Round, Reading, Stream, AtEnd, Rest0),
        keeps_stream(Readers, Key, Stream),
        (   stays_inside(Rest0)
        ->  true
        ;   left_alone(Readers, Key, Stream)
        )
    ->  repeats(Readers, Key, Rest0, Rest),
        Body = and(or(approx(Reading), or(AtEnd, and(Repeat, Reading))), Rest)
    ;   body_branches(Body0, Branches0, Construct, Branches)
    ->  maplist(repeats(Readers, Key), Branches0, Branches),
        Body = Construct
    ;   Body = Body0
    ).

% Reading is the start of Round, up to a read that it is sure to come to. At
% the end of Stream that does just what AtEnd does.
first_read(and(Goal, Round), Reading, Stream, AtEnd, Rest) :-
    Goal = call(Key, Args, _),
    (   stream_call(Key, Args, Stream, read(Result, End, Options))
    ->  is_list(Options),
        foldl(option_at_end, Options, unify(Result, End, none), AtEnd),
        Reading = Goal,
        Rest = Round
    ;   prompts(Key, Args),
        Reading = and(Goal, Later),
        first_read(Round, Later, Stream, AtEnd, Rest)
    ).

prompts(system:Indicator, Args) :-
    (   plain_output(Indicator)
    ->  true
    ;   memberchk(Indicator, [flush_output/0, flush_output/1, ttyflush/0, prompt1/1])
    ->  true
    ;   memberchk(Indicator, [format/1, format/2]),
        ground(Args)
    ).

option_at_end(Option, AtEnd0, AtEnd) :-
    nonvar(Option),
    (   Option = variable_names(Names)
    ->  AtEnd = and(AtEnd0, unify(Names, [], none))
    ;   functor(Option, Name, 1),
        memberchk(Name, [module, double_quotes, syntax_errors]),
        Option \= syntax_errors(fail),
        AtEnd = AtEnd0
    ).

% No path leaves Body with the loop still open, for a caller to disturb.
stays_inside(fail).
stays_inside(cut(_)).
stays_inside(and(A, B)) :- ( stays_inside(A) -> true ; stays_inside(B) ).
stays_inside(or(A, B)) :- stays_inside(A), stays_inside(B).
stays_inside(if(_, T, E)) :- stays_inside(T), stays_inside(E).
