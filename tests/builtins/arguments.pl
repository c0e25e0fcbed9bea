:- module(contract_arguments,
          [ random_call/2,              % +Head, -Goal
            mutant/3,                   % +Care, +Goal, -Mutant
            lookalike/2,                % +Goal, -Variant
            with_big_integer/2,         % +Goal, -Variant
            instantiate/1               % ?Term
          ]).
:- use_module(library(apply), [maplist/2]).
:- use_module(library(lists), [append/3, member/2, nth1/4]).
:- use_module(library(random),
              [maybe/0, maybe/1, random_between/3, random_member/2]).

/** <module> Random arguments: partial, sharing and of the wrong type

No text made here names a file outside the working directory.
*/

%!  random_call(+Head, -Goal) is det.
%
%   Goal calls the predicate of Head on random terms that share variables.

random_call(Head, Goal) :-
    Head =.. [Name|Args0],
    length(Args0, Arity),
    length(Args, Arity),
    maplist(argument([_, _, _]), Args),
    Goal =.. [Name|Args].

argument(Vars, X) :-
    (   maybe(0.25)
    ->  true
    ;   term(2, Vars, X)
    ).

%!  mutant(+Care, +Goal, -Mutant) is det.
%
%   Mutant is a copy of Goal with one or two subterms replaced. If Care is
%   `careful`, nothing is put there that could name a file, flag or stream.

mutant(Care, Goal0, Goal) :-
    copy_term_nat(Goal0, Goal1),
    term_variables(Goal1, Vars),
    replace_below(Care, [_|Vars], Goal1, Goal2),
    (   maybe
    ->  Goal = Goal2
    ;   replace_below(Care, [_|Vars], Goal2, Goal)
    ).

replace_below(Care, Vars, Term0, Term) :-
    (   compound(Term0),
        \+ is_dict(Term0),
        compound_name_arguments(Term0, Name, Args0),
        length(Args0, Arity),
        random_between(1, Arity, I)
    ->  nth1(I, Args0, Old, Others),
        nth1(I, Args, New, Others),
        replace(Care, Vars, Old, New),
        compound_name_arguments(Term, Name, Args)
    ;   Term = Term0
    ).

replace(Care, Vars, Old, New) :-
    (   compound(Old),
        maybe(0.6)
    ->  replace_below(Care, Vars, Old, New)
    ;   maybe
    ->  true
    ;   Care == careful
    ->  random_member(Var, Vars),
        random_member(New, [Var, [], [Var], [a|_], f(Var), f(a), 1.5, a-_])
    ;   term(2, Vars, New)
    ).

%!  lookalike(+Goal, -Variant) is nondet.
%
%   Variant has one argument of Goal in another form that a lenient built-in
%   might accept: 2.0 for 2, a string for an atom, pairs for a dict, a qualified term.

lookalike(Goal, Variant) :-
    Goal =.. [Name|Args0],
    nth1(I, Args0, Old, Others),
    other_form(Old, New),
    nth1(I, Args, New, Others),
    Variant =.. [Name|Args].

other_form(N, X) :-
    integer(N),
    (   between(-999, 999, N), X is float(N)
    ;   X = N+0
    ;   between(1, 127, N), char_code(X, N)
    ).
other_form(Text, X) :-
    ( atom(Text) ; string(Text) ),
    ( atom_string(Text, X) ; atom_codes(Text, X) ; atom_chars(Text, X) ).
other_form(Dict, Pairs) :-
    is_dict(Dict),
    dict_pairs(Dict, _, Pairs).
other_form(List, Empty) :-
    List == [],
    member(Empty, ['[]', "", '', {}, t{}]).
other_form(X, scratch:X) :-
    atomic(X).

%!  with_big_integer(+Goal, -Variant) is nondet.
%
%   Variant has an integer past the size of a word where Goal has a small one.

with_big_integer(Goal, Variant) :-
    Goal =.. [Name|Args0],
    nth1(I, Args0, Old, Others),
    integer(Old),
    member(Expression, [1 << 63, 1 << 70, -(1 << 70)]),
    New is Expression,
    nth1(I, Args, New, Others),
    Variant =.. [Name|Args].

%!  instantiate(?Term) is semidet.
%
%   Binds some of Term's variables. Fails if a constraint objects.

instantiate(Term) :-
    term_variables(Term, Vars),
    maplist(maybe_bind([_, _]), Vars).

maybe_bind(Fresh, Var) :-
    (   maybe(0.7)
    ->  term(1, Fresh, Value),
        Var = Value
    ;   true
    ).

term(Depth, Vars, X) :-
    (   Depth =:= 0
    ->  Shapes = [variable, integer, integer, atom, atom, odd]
    ;   Shapes = [ variable, integer, integer, atom, atom, odd, text, list,
                   list, list, pairs, partial, compound, compound, dict
                 ]
    ),
    random_member(Shape, Shapes),
    Below is Depth-1,
    shape(Shape, Below, Vars, X),
    !.

shape(variable, _, Vars, X) :-
    random_member(X, Vars).
shape(integer, _, _, X) :-
    random_between(-1, 4, X).
shape(atom, _, _, X) :-
    random_member(X, [a, a, b, ab, '', '12', 'a b', 'f(X)', [], <, =, @>=]).
shape(odd, _, _, X) :-
    compound_name_arity(Empty, f, 0),
    random_member(X, [inf, e, atom, 1.5, 2.0, 1r3, "a", 97, Empty, 1+1, {}]).
shape(text, _, _, X) :-
    random_member(X, ["", "ab", "12", "a b", `ab`, `12`, `1.5 x`, [a, b], ['1']]).
shape(list, Depth, Vars, X) :-
    random_between(0, 3, N),
    length(X, N),
    maplist(term(Depth, Vars), X).
shape(pairs, Depth, Vars, X) :-
    random_between(1, 3, N),
    length(X, N),
    maplist(pair(Depth, Vars), X).
shape(partial, Depth, Vars, X) :-
    shape(list, Depth, Vars, Front),
    random_member(Tail, [_, _, b|Vars]),
    append(Front, Tail, X).
shape(compound, Depth, Vars, X) :-
    random_member(X, [f(A), g(A, B), A-B, A+B, a:A, a(A), a=A]),
    term(Depth, Vars, A),
    term(Depth, Vars, B).
shape(dict, Depth, Vars, X) :-
    random_member(Tag, [t, _]),
    term(Depth, Vars, Value),
    random_member(Pairs, [[], [a-Value], [a-1, b-Value]]),
    dict_pairs(X, Tag, Pairs).

pair(Depth, Vars, Key-Value) :-
    term(0, Vars, Key),
    term(Depth, Vars, Value).
