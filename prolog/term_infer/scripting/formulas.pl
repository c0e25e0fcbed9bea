:- module(ti_formulas,
          [ formula_pos/3,              % +Formula, +Args, -Function
            pos_formula/3               % +Pos, +Args, -Formula
          ]).
:- use_module(library(apply), [foldl/4, maplist/2, maplist/3]).
:- use_module(library(error), [must_be/2, type_error/2]).
:- use_module(library(lists), [append/3, member/2, nth0/3, select/3]).
:- use_module(library(ordsets), [ord_del_element/3, ord_subtract/3]).
:- use_module(library(pairs), [group_pairs_by_key/2]).
:- use_module('../base/kernel',
              [ pos/2, pos_entails/2, pos_exists/3, pos_minimal_models/4,
                pos_monotone/2
              ]).
:- use_module('../ir/modes', [condition_formula/3, pos_clpb/3, positions/2]).

/** <module> Between library(clpb) syntax and the kernel's Boolean functions */

%!  formula_pos(+Formula, +Args, -Function) is semidet.
%
%   Function, which need not be positive, is Formula with variable I for the
%   Ith of Args. Fails if Formula has another free variable.
%
%   @error type_error(clpb_formula, Part)

formula_pos(Formula, Args, Function) :-
    function(Args, Formula, Found),
    pos(Found, Function).

function(Args, Formula, Function) :-
    (   var(Formula)
    ->  findall(I, ( nth0(I, Args, Arg), Arg == Formula ), Places),
        append(_, [Function], Places),      % The innermost, after `^`.
        !
    ;   connective(Formula, Operands, Functions, Function)
    ->  maplist(function(Args), Operands, Functions)
    ;   Formula = Local^Body,
        var(Local)
    ->  append(Args, [Local], Inner),
        function(Inner, Body, Open),
        length(Args, Count),
        positions(Count, Keep),
        pos_exists(Open, Keep, Function)
    ;   Formula = card(Counts, Operands),
        is_list(Counts),
        is_list(Operands)
    ->  maplist(function(Args), Operands, Functions),
        foldl(counted, Functions, [true], Exactly),
        maplist(range, Counts, Ranges),
        findall(F,
                ( nth0(N, Exactly, F), member(Low-High, Ranges), between(Low, High, N) ),
                Allowed),
        Function = or(Allowed)
    ;   type_error(clpb_formula, Formula)
    ).

connective(0,       [],     [],     false).
connective(1,       [],     [],     true).
connective(~(A),    [A],    [F],    implies(F, false)).
connective(A + B,   [A, B], [F, G], or([F, G])).
connective(A * B,   [A, B], [F, G], and([F, G])).
connective(#(A, B), [A, B], [F, G], implies(iff(F, G), false)).
connective(A =\= B, [A, B], [F, G], implies(iff(F, G), false)).
connective(A =:= B, [A, B], [F, G], iff(F, G)).
connective(A =< B,  [A, B], [F, G], implies(F, G)).
connective(A >= B,  [A, B], [F, G], implies(G, F)).
connective(A < B,   [A, B], [F, G], and([implies(F, false), G])).
connective(A > B,   [A, B], [F, G], and([F, implies(G, false)])).
connective(+(As),   As,     Fs,     or(Fs)) :- is_list(As).
connective(*(As),   As,     Fs,     and(Fs)) :- is_list(As).

% The Nth of Exactly is true when just N of the operands so far are.
counted(Operand, Exactly0, Exactly) :-
    append(Exactly0, [false], Same),
    foldl(count_with(Operand), Same, false-Exactly, _-[]).

count_with(F, Same, Fewer-[Exactly|Rest], Same-Rest) :-
    pos(or([and([F, Fewer]), and([implies(F, false), Same])]), Exactly).

range(Count, Low-High) :-
    (   nonvar(Count),
        Count = Low-High
    ->  true
    ;   Low-High = Count-Count
    ),
    maplist(must_be(integer), [Low, High]).

%!  pos_formula(+Pos, +Args, -Formula) is det.
%
%   Formula is Pos over Args, written to be read: as modes are if it is
%   monotone, and otherwise as a product of dependencies such as `A*B=<C`.

pos_formula(Pos, Args, Formula) :-
    length(Args, Arity),
    positions(Arity, All),
    (   pos_monotone(Pos, Monotone),
        Monotone == Pos
    ->  condition_formula(Pos, Args, Formula)
    ;   implicates(100, Pos, All, [], Implicates)
    ->  irredundant(Implicates, [], Needed),
        dependencies(Needed, Dependencies),
        maplist(dependency_formula(Args), Dependencies, Factors),
        joined(Factors, *, Formula)
    ;   pos_clpb(Pos, Args, Formula)
    ).

% An implicate If-Then says that if all of If are true, so is one of Then. Each
% new one rules out an assignment that those before it wrongly allow.
implicates(Room, Pos, All, Implicates0, Implicates) :-
    maplist(implication, Implicates0, Known),
    pos_minimal_models(and([implies(Pos, false)|Known]), 1, Models, _),
    (   Models = [True]
    ->  Room > 0,
        ord_subtract(All, True, False),
        prime(Pos, True-False, Implicate),
        Left is Room - 1,
        implicates(Left, Pos, All, [Implicate|Implicates0], Implicates)
    ;   Implicates = Implicates0
    ).

implication(If-Then, implies(and(If), or(Then))).

prime(Pos, If0-Then0, If-Then) :-
    foldl(without_needless(Pos), Then0, If0-Then0, Shorter),
    foldl(without_needless(Pos), If0, Shorter, If-Then).

without_needless(Pos, V, If0-Then0, Implicate) :-
    ord_del_element(If0, V, If),
    ord_del_element(Then0, V, Then),
    implication(If-Then, Implication),
    (   pos_entails(Pos, Implication)
    ->  Implicate = If-Then
    ;   Implicate = If0-Then0
    ).

irredundant([], Kept, Kept).
irredundant([Implicate|Implicates], Kept0, Kept) :-
    append(Implicates, Kept0, Others),
    maplist(implication, [Implicate|Others], [Own|Known]),
    (   pos_entails(and(Known), Own)
    ->  irredundant(Implicates, Kept0, Kept)
    ;   irredundant(Implicates, [Implicate|Kept0], Kept)
    ).

% Implicates with one antecedent are put together, and so are converses.
dependencies(Implicates, Dependencies) :-
    sort(Implicates, Sorted),
    group_pairs_by_key(Sorted, Grouped),
    equivalences(Grouped, Dependencies).

equivalences([], []).
equivalences([If-Thens|Groups0], [Dependency|Dependencies]) :-
    (   singletons(Then, Thens),
        singletons(If, Ifs),
        select(Then-Ifs, Groups0, Groups)
    ->  Dependency = both(If, Then)
    ;   Dependency = If-Thens,
        Groups = Groups0
    ),
    equivalences(Groups, Dependencies).

singletons([], []).
singletons([V|Vs], [[V]|Sets]) :-
    singletons(Vs, Sets).

dependency_formula(Args, Dependency, Formula) :-
    (   Dependency = both(If, Then)
    ->  maplist(positions_joined(Args, *), [If, Then], [Left, Right]),
        Formula = (Left =:= Right)
    ;   Dependency = If-Thens,
        maplist(positions_joined(Args, +), Thens, Sums),
        joined(Sums, *, Right),
        (   If == []
        ->  Formula = Right
        ;   positions_joined(Args, *, If, Left),
            Formula = (Left =< Right)
        )
    ).

positions_joined(Args, Op, Positions, Formula) :-
    maplist(argument(Args), Positions, Parts),
    joined(Parts, Op, Formula).

argument(Args, Position, Arg) :-
    nth0(Position, Args, Arg).

% No list is empty, since the function is positive.
joined([Part|Parts], Op, Formula) :-
    foldl(join(Op), Parts, Part, Formula).

join(Op, Right, Left, Formula) :-
    Formula =.. [Op, Left, Right].
