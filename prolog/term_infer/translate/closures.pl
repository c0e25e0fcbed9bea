:- module(ti_closures,
          [ specialised_call/7,         % +Key, +Positions, +Source, +Call, -Helper, -Arguments, -Assumed
            helper_origin/3,            % +Helper, -Key, -Size
            helper_pattern/3,           % +Helper, -Patterns, -Variables
            closure_position/2,         % +Helper, +Position
            original_positions/3        % +Helper, +Positions, -Original
          ]).
:- use_module(library(apply), [foldl/4, foldl/5, maplist/2, maplist/3]).
:- use_module(library(lists), [append/3, member/2, nth0/3, nth1/3]).
:- use_module('../resolve/bindings', [known_value/3, lambda_parts/4, private_variables/3]).
:- use_module('../read/goals', [unqualified/4]).
:- use_module('../base/budgets', [budget/2]).
:- use_module(knowledge, [known_type/3]).

/** <module> Predicates specialised by their closures

A *helper* is a predicate with some of its arguments fixed. Its key says
all there is to know of it: for maplist(times(K), Xs, Ys) that is

    apply:specialised(maplist, [fixed(user:times(V0)), kept, kept])/3

with V0 encoded as a ground term. Its arguments are those that are kept, then
the variables of the closures: Xs, Ys and K. A helper is exactly its predicate
on such calls, so what to fix is only a matter of precision and cost. An argument
of which only the type is known is kept, as typed(Type).
*/

%!  specialised_call(+Key, +Positions, +Source, +Call, -Helper, -Arguments,
%!                   -Assumed) is semidet.
%
%   A call to Helper with Arguments is the same as Call, a call(Written,
%   Module, Bindings, Depth) to Key with the given Source. Helper fixes those of the
%   arguments at Positions that are known; fails if none is. Assumed are the
%   variables whose values or types that took. The values of those inside a
%   closure that is written out are taken only if Depth is `deep`.

specialised_call(Home:Name/_, Positions, predicate(Properties, _),
                 call(Written, Module, Bindings, Depth),
                 Home:specialised(Name, Skeleton)/Arity, Arguments, Assumed) :-
    findall(N, ( nth1(N, Written, _), memberchk(N, Positions) ), Selected),
    maplist(argument(Written), Selected, Terms),
    values(Depth, Bindings, Terms, Values),
    fixed(Written, 1, Selected, Values, call(Properties, Module, Bindings), Kept, Parts),
    \+ maplist(==(kept), Parts),
    (   Values == Terms,
        \+ memberchk(typed(_), Parts)
    ->  Assumed = []
    ;   term_variables(Terms, Assumed)
    ),
    budget(closure_size, Limit),
    private(Properties, Bindings, Values, Private),
    foldl(encoded_part(Private), Parts, Skeleton,
          s(Limit, [], Extra), s(_, _, [])),
    append(Kept, Extra, Arguments),
    length(Arguments, Arity).

values(deep, Bindings, Terms, Values) :-
    known_value(Bindings, Terms, Values).
values(shallow, Bindings, Terms, Values) :-
    maplist(shallow_value(Bindings), Terms, Values).

shallow_value(Bindings, Term, Value) :-
    (   var(Term)
    ->  known_value(Bindings, Term, Value)
    ;   Value = Term
    ).

argument(Arguments, N, Argument) :-
    nth1(N, Arguments, Argument).

fixed([], _, _, _, _, [], []).
fixed([Argument|Arguments], N, Selected0, Values0, Call, Kept0, [Part|Parts]) :-
    (   Selected0 = [N|Selected]
    ->  Values0 = [Value|Values],
        part(Call, N, Value, Part)
    ;   Selected = Selected0,
        Values = Values0,
        Part = kept
    ),
    (   Part = fixed(_)
    ->  Kept0 = Kept
    ;   Kept0 = [Argument|Kept]
    ),
    Next is N + 1,
    fixed(Arguments, Next, Selected, Values, Call, Kept, Parts).

% A meta-predicate gets its argument with the caller's module before it.
part(call(Properties, Caller, Bindings), N, Value, Part) :-
    (   (   memberchk(stand_in, Properties)
        ;   member(meta(Positions), Properties),
            memberchk(N, Positions)
        )
    ->  unqualified(Caller, Value, Module, Plain),
        (   var(Value)
        ->  Part = kept
        ;   nonvar(Plain),
            Plain = _:_
        ->  Part = fixed(Plain)
        ;   Part = fixed(Module:Plain)
        )
    ;   nonvar(Value)
    ->  Part = fixed(Value)
    ;   known_type(Value, Bindings, Type)
    ->  Part = typed(Type)
    ;   Part = kept
    ).

% The library only calls its closures, so the private variables of a lambda
% stay unbound, and need not be passed.
private(Properties, Bindings, Values, Private) :-
    (   memberchk(library, Properties)
    ->  foldl(lambda_private(Bindings), Values, [], Private)
    ;   Private = []
    ).

lambda_private(Bindings, Value, Private0, Private) :-
    unqualified(_, Value, _, Lambda),
    (   lambda_parts(Lambda, _, _, _)
    ->  private_variables(Bindings, Lambda, Variables),
        append(Variables, Private0, Private)
    ;   Private = Private0
    ).

% The state is s(Fuel, Seen, Extra): Seen pairs each term that became an
% argument with its number, and Extra is the open list of those terms.
encoded_part(Private, Part, Encoded, S0, S) :-
    (   Part = fixed(Term)
    ->  Encoded = fixed(Code),
        encoded(Private, Term, Code, S0, S)
    ;   Encoded = Part,
        S = S0
    ).

encoded(Private, Term, Code, s(Fuel0, Seen, Extra0), S) :-
    Fuel is Fuel0 - 1,
    (   atomic(Term)
    ->  Code = Term,
        S = s(Fuel, Seen, Extra0)
    ;   compound(Term),
        Fuel > 0,
        \+ is_dict(Term),
        Term \= '$closure'(_, _)
    ->  compound_name_arguments(Term, Name, Arguments),
        foldl(encoded(Private), Arguments, Codes, s(Fuel, Seen, Extra0), S),
        compound_name_arguments(Code, Name, Codes)
    ;   nth0(N, Private, Variable),
        Variable == Term
    ->  Code = '$closure'(private, N),
        S = s(Fuel, Seen, Extra0)
    ;   member(Other-N, Seen),
        Other == Term
    ->  Code = '$closure'(argument, N),
        S = s(Fuel, Seen, Extra0)
    ;   length(Seen, N),
        Code = '$closure'(argument, N),
        Extra0 = [Term|Extra],
        S = s(Fuel, [Term-N|Seen], Extra)
    ).

%!  helper_origin(+Helper, -Key, -Size) is semidet.
%
%   Helper was made from Key, with closures of that Size.

helper_origin(Module:specialised(Name, Skeleton)/_, Module:Name/Arity, Size) :-
    length(Skeleton, Arity),
    size(Skeleton, 0, Size).

size(Term, Size0, Size) :-
    Size1 is Size0 + 1,
    (   compound(Term),
        Term \= '$closure'(_, _)
    ->  compound_name_arguments(Term, _, Arguments),
        foldl(size, Arguments, Size1, Size)
    ;   Size = Size1
    ).

%!  helper_pattern(+Helper, -Patterns, -Variables) is det.
%
%   Patterns has `kept`, typed(Type) or fixed(Closure) for each argument of the
%   original, with fresh variables. Variables are the helper's extra arguments.

helper_pattern(_:specialised(_, Skeleton)/Arity, Patterns, Variables) :-
    kept_positions(Skeleton, Kept),
    length(Kept, Count),
    Extra is Arity - Count,
    length(Variables, Extra),
    decoded(Variables-_Private, Skeleton, Patterns).

decoded(Tables, Code, Term) :-
    (   Code = '$closure'(Kind, N)
    ->  (   Kind == argument
        ->  Tables = Variables-_
        ;   Tables = _-Variables
        ),
        nth0(N, Variables, Term)
    ;   compound(Code)
    ->  compound_name_arguments(Code, Name, Codes),
        maplist(decoded(Tables), Codes, Arguments),
        compound_name_arguments(Term, Name, Arguments)
    ;   Term = Code
    ).

%!  original_positions(+Helper, +Positions, -Original) is det.
%
%   Original are the positions, in the predicate that Helper was made from,
%   of the kept arguments among Helper's Positions.

original_positions(_:specialised(_, Skeleton)/_, Positions, Original) :-
    kept_positions(Skeleton, Kept),
    findall(N, ( member(Position, Positions), nth1(Position, Kept, N) ), Original).

%!  closure_position(+Helper, +Position) is semidet.
%
%   The argument of Helper at Position is a variable of a closure.

closure_position(_:specialised(_, Skeleton)/_, Position) :-
    kept_positions(Skeleton, Kept),
    length(Kept, Count),
    Position > Count.

kept_positions(Skeleton, Positions) :-
    findall(N, ( nth1(N, Skeleton, Part), Part \= fixed(_) ), Positions).
