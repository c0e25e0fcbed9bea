:- module(ti_repair_probes,
          [ key_probes/3,               % +Fault, +Key, -Queries
            answer_probes/2             % +Answers, -Queries
          ]).
:- use_module(library(apply), [foldl/4, foldl/5, maplist/2, maplist/3, maplist/5]).
:- use_module(library(lists), [append/3, member/2, nth1/4, reverse/2]).
:- use_module(library(occurs), [sub_term/2]).
:- use_module(library(pairs),
              [group_pairs_by_key/2, map_list_to_pairs/3, pairs_values/2]).
:- use_module(library(solution_sequences), [distinct/2, limit/2]).
:- use_module(library(terms), [term_size/2]).
:- use_module('../base/budgets', [budget/2]).
:- use_module('../builtins/tables', [comparison/1]).
:- use_module('../ir/graph', [key_callees/3]).
:- use_module('../ir/program', [program_definition/3, program_with_definitions/3]).
:- use_module('../machine/run', [fair_answers/7]).
:- use_module(fault,
              [fault_calls/3, fault_program/2, fault_settings/2, fault_witness/2]).

/** <module> Queries on which a repair is tested

A *probe* is a query, Key-Args, that the user might also ask. These are guesses:
one that the original program does not answer tests nothing, and does no harm.
*/

%!  key_probes(+Fault, +Key, -Queries) is det.
%
%   Queries are the first calls of Key that the witness makes, and calls in the
%   same modes with other inputs.

key_probes(Fault, Key, Queries) :-
    findall(Seed, limit(2, distinct(Mode, seed(Fault, Key, Seed, Mode))), Seeds),
    fault_program(Fault, Program),
    key_integers(Program, Key, Integers),
    generated(Fault, Key, Generated),
    budget(varied_probes, Most),
    findall(Key-Args,
            distinct(Args,
                     ( member(Seed, Seeds),
                       (   Args = Seed
                       ;   Seeds = [First|_],
                           Seed == First,
                           limit(Most, distinct(Args, varied(Seed, Integers, Args)))
                       ;   member(Answer, Generated),
                           in_mode_of(Seed, Answer, Args)
                       )
                     )),
            Queries).

seed(Fault, Key, Args, Mode) :-
    (   fault_witness(Fault, Key-Args)
    ;   fault_calls(Fault, Key, ArgLists),
        member(Args, ArgLists)
    ),
    maplist(letter, Args, Mode).

letter(Arg, Letter) :-
    ( var(Arg) -> Letter = f ; Letter = b ).

% The least and greatest integers of Key and of what it calls, and one between.
key_integers(Program, Key, Integers) :-
    key_callees(Program, Key, Callees),
    findall(Integer,
            ( member(Reached, [Key|Callees]),
              program_definition(Program, Reached, clauses(_, Clauses)),
              member(clause(Args, Body, _), Clauses),
              written_integer(Args-Body, Integer),
              \+ between(0, 1, Integer)
            ),
            All),
    sort(All, Sorted),
    findall(Integer,
            distinct(Integer, ( end_of(Sorted, Integer) ; once(member(Integer, All)) )),
            Integers).

written_integer(Term, Integer) :-
    (   integer(Term)
    ->  Integer = Term
    ;   compound(Term),
        \+ subsumes_term(site(_, _, _), Term),
        \+ subsumes_term(_:_/_, Term),
        arg(_, Term, Arg),
        written_integer(Arg, Integer)
    ).

% One input changes at a time, taking turns. Then all integers are small at once,
% or all constants: the witness of a mode may have any.
varied(Seed, Integers, Args) :-
    findall(Turn-Changed,
            ( nth1(Position, Seed, Value, Others),
              findall(Value-Other, other_value(Value, Integers, Other), Pairs),
              nth1(Turn, Pairs, Value-New, _),
              nth1(Position, Changed, New, Others)
            ;   member(Turn-Start, [3-1, 4-2, 5-3]),
                member(Type, [integer, atomic]),
                member(Step, [1, -1]),
                foldl(small(Type, Step), Seed, Changed, Start, _)
            ),
            Turns),
    keysort(Turns, Sorted),
    member(_-Args, Sorted).

small(Type, Step, Value, New, Next0, Next) :-
    (   call(Type, Value)
    ->  New = Next0,
        Next is Next0 + Step
    ;   New-Next = Value-Next0
    ).

other_value(Value, Integers, Other) :-
    integer(Value),
    !,
    (   member(Other, [2, 0, 1, -1, 3, -2, 4])
    ;   member(Expression, [Near+1, Near-1, -Near, Near, Near+2, Near-2]),
        member(Near, [Value|Integers]),
        Other is Expression
    ).
other_value(List, _, Other) :-
    is_list(List),
    !,
    (   List = [_|Other]
    ;   append(Other, [_], List)
    ;   (   List = [Atom|_],
            atom(Atom)
        ->  member(Other, [[a, b, c, d], [a]])
        ;   member(Other, [[1, 2, 3, 4], [1], [2, 1, 2]])
        )
    ;   Other = []
    ;   reverse(List, Other)
    ;   List = [_|Tail],
        append(List, Tail, Other)
    ).
other_value(Term, Integers, Other) :-
    compound(Term),
    compound_name_arguments(Term, Name, Args),
    (   limit(4, ( sub_term(Other, Term), Other \== Term, nonvar(Other) ))
    ;   nth1(Position, Args, Integer, Others),
        integer(Integer),
        other_value(Integer, Integers, New),
        nth1(Position, Changed, New, Others),
        compound_name_arguments(Other, Name, Changed)
    ).

% Answers to the most general query, two for each length of derivation, in a
% program whose tests make up a value or let anything pass.
generated(Fault, Key, Answers) :-
    fault_program(Fault, Program),
    fault_settings(Fault, Settings),
    findall(Test-Definition, lenient_definition(Program, Test, Definition), Pairs),
    program_with_definitions(Program, Pairs, Lenient),
    Key = _:_/Arity,
    length(Args, Arity),
    budget(probe_steps, Steps),
    fair_answers(Lenient, Settings, Key, Args, Steps, Found, _),
    group_pairs_by_key(Found, Groups),
    budget(generated_probes, Most),
    findall(Answer,
            limit(Most, distinct(Answer, ( member(_-Group, Groups),
                                           end_of(Group, Answer)
                                         ))),
            Answers).

end_of([First|_], First).
end_of(List, Last) :-
    append(_, [Last], List).

lenient_definition(Program, system:Name/Arity, clauses([], Clauses)) :-
    lenient(Name, [First|Others]),
    length(First, Arity),
    program_definition(Program, system:Name/Arity, _),
    findall(clause(Args, true, origin(none, none, [])),
            member(Args, [First|Others]),
            Clauses).

lenient(number, [[1]]).
lenient(integer, [[1]]).
lenient(atom, [[a]]).
lenient(atomic, [[a]]).
lenient(code_type, [[0'1, digit], [0'1, digit(1)], [0'a, alpha], [32, space]]).
lenient(char_type, [['1', digit], ['1', digit(1)], [a, alpha], [' ', space]]).
lenient(is, [[_, _]]).
lenient(Name, [[_, _]]) :-
    comparison(Name).

% Args has the inputs of Answer where Seed has its own, which fill any gap.
in_mode_of(Seed, Answer0, Args) :-
    copy_term(Answer0, Answer),
    maplist(input_from, Seed, Answer, Args, Inputs),
    maplist(closed, Inputs),
    term_variables(Inputs, Variables),
    foldl(numbered, Variables, 1, _).

input_from(Given, Found, Arg, Input) :-
    (   var(Given)
    ->  Input = []
    ;   var(Found)
    ->  copy_term(Given, Found),
        Arg-Input = Found-[]
    ;   Arg-Input = Found-Found
    ).

closed(Term) :-
    (   nonvar(Term),
        Term = [_|Tail]
    ->  ( var(Tail) -> Tail = [] ; closed(Tail) )
    ;   true
    ).

numbered(Number, Number, Next) :-
    Next is Number + 1.

%!  answer_probes(+Answers, -Queries) is det.
%
%   Queries ask for a few of Answers, a list of queries, in every direction.

answer_probes(Answers, Queries) :-
    map_list_to_pairs(term_size, Answers, Sized),
    sort(1, @>=, Sized, Sorted),
    pairs_values(Sorted, Largest),
    budget(reversed_answers, Most),
    findall(Query,
            distinct(Query,
                     ( distinct(Key, member(Key-_, Answers)),
                       limit(Most, distinct(Args, telling(Key, Answers, Largest, Args))),
                       partly_given(Args, Given),
                       Query = Key-Given
                     )),
            Queries).

telling(Key, Answers, Largest, Args) :-
    (   once(member(Key-Args, Answers))
    ;   member(Key-Args, Largest),
        term_size(Args, Size),
        Size < 60
    ).

% All arguments, none, one, or all but one.
partly_given(Args, Given) :-
    (   Given = Args
    ;   maplist(forgotten, Args, Given)
    ;   nth1(Position, Args, Arg, Others),
        maplist(forgotten, Others, Unknown),
        member(Kept-Rest, [Arg-Unknown, _-Others]),
        nth1(Position, Given, Kept, Rest)
    ).

forgotten(_, _).
