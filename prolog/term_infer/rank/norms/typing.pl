:- module(ti_typing,
          [ well_typing/4,              % +Flat, +Keys, -Signatures, -Cases
            typed_clauses/3,            % +Clauses, -Typed, -Cases
            counting_norm/4,            % +Signatures, +Cases, +Type, -Norm
            items_norm/3,               % +Signatures, +Cases, -Norm
            types_below/3,              % +Cases, +Types, -Reached
            closure/3                   % +Edges, +Start, -Reached
          ]).
:- use_module(library(apply), [foldl/4, maplist/2, maplist/3]).
:- use_module(library(assoc), [get_assoc/3, list_to_assoc/2]).
:- use_module(library(lists), [member/2]).
:- use_module(library(ordsets), [ord_memberchk/2, ord_union/3]).
:- use_module(library(pairs), [pairs_keys/2]).
:- use_module('../../ir/flat', [flat_clauses/3, key_arity/2]).

/** <module> Well-typings, and the norms that they suggest

Two places have one type if a variable occurs in both, or if they are the same
argument of one functor in one type. A type is a variable whose attribute lists
its cases, so unification does the inference. A typing only makes
choices, such as that of a norm, each of which is sound.
*/

attr_unify_hook(Cases, Other) :-
    maplist(add_case(Other), Cases).

add_case(Type, Symbol-Parts) :-
    (   get_attr(Type, ti_typing, Cases)
    ->  true
    ;   Cases = []
    ),
    (   member(Symbol-Known, Cases)
    ->  maplist(=, Parts, Known)
    ;   put_attr(Type, ti_typing, [Symbol-Parts|Cases])
    ).

%!  well_typing(+Flat, +Keys, -Signatures, -Cases) is det.
%
%   Signatures has Key-Types for each of the ordered set Keys that has
%   clauses of its own. Types are integers, and Cases is a list of
%   case(Type, Name/Arity, Types), or case(Type, items, []) for a type that
%   holds the arguments of a term.

well_typing(Flat, Keys, Signatures, Cases) :-
    findall(Signature,
            (   member(Key, Keys),
                \+ flat_clauses(Flat, Key, [clause(_, [requires(_)|_])]),
                signature(Key, Signature)
            ),
            Open),
    list_to_assoc(Open, Table),
    maplist(type_clauses(Flat, Table), Open),
    term_attvars(Open, Typed),
    foldl(type_cases, Typed, OpenCases, []),
    copy_term_nat(Open-OpenCases, Signatures-Cases),
    term_variables(Signatures-Cases, Types),
    foldl(numbered, Types, 0, _).

%!  typed_clauses(+Clauses, -Typed, -Cases) is det.
%
%   Clauses is a list of Key-Clause. Typed is the same with type(Type) in place
%   of each variable. Cases are as for well_typing/4.

typed_clauses(Clauses, Typed, Cases) :-
    pairs_keys(Clauses, All),
    sort(All, Keys),
    maplist(signature, Keys, Open),
    list_to_assoc(Open, Table),
    maplist(typed_clause(Table), Clauses, Copies),
    term_attvars(Open-Copies, Compound),
    foldl(type_cases, Compound, OpenCases, []),
    copy_term_nat(Copies-OpenCases, Plain-Cases),
    term_variables(Plain-Cases, Types),
    copy_term(Types-Plain, Marks-Typed),
    foldl(numbered, Types, 0, _),
    maplist(type_mark, Types, Marks).

signature(Key, Key-Types) :-
    key_arity(Key, Arity),
    length(Types, Arity).

typed_clause(Table, Key-Clause, Key-Copy) :-
    get_assoc(Key, Table, Types),
    type_clause(Table, Types, Clause, Copy).

type_mark(Type, type(Type)).

numbered(N, N, Next) :-
    Next is N + 1.

type_cases(Type) -->
    { get_attr(Type, ti_typing, Cases) },
    foldl(type_case(Type), Cases).

type_case(Type, Symbol-Parts) -->
    [case(Type, Symbol, Parts)].

type_clauses(Flat, Table, Key-Types) :-
    flat_clauses(Flat, Key, Clauses),
    maplist(type_clause(Table, Types), Clauses, _).

% In the copy, each variable stands for its own type.
type_clause(Table, Types, Clause, clause(Args, Goals)) :-
    copy_term(Clause, clause(Args, Goals)),
    maplist(has_type, Args, Types),
    maplist(type_goal(Table), Goals).

type_goal(Table, Goal) :-
    (   ( Goal = call(Key, Args, _) ; Goal = answer(Key, Args) ),
        get_assoc(Key, Table, Types)
    ->  maplist(has_type, Args, Types)
    ;   Goal = unify(X, Y)
    ->  has_type(X, Type),
        has_type(Y, Type)
    ;   Goal = or(Left, Right)
    ->  maplist(type_goal(Table), Left),
        maplist(type_goal(Table), Right)
    ;   Goal = holds(Fact),
        subsumes_term(size(_) =:= items(_) + 1, Fact)
    ->  Fact = (_ =:= items(List) + 1),
        '$skip_list'(_, List, Tail),
        (   var(Tail)
        ->  add_case(Tail, items-[])
        ;   true
        )
    ;   true
    ).

has_type(Term, Type) :-
    (   var(Term)
    ->  Term = Type
    ;   compound(Term)
    ->  compound_name_arguments(Term, Name, Args),
        length(Args, Arity),
        length(Parts, Arity),
        add_case(Type, Name/Arity-Parts),
        maplist(has_type, Args, Parts)
    ;   true
    ).

%!  types_below(+Cases, +Types, -Reached) is det.
%
%   Reached is the ordered set of Types and the types of their subterms.

types_below(Cases, Types, Reached) :-
    findall(Type-Part,
            ( member(case(Type, _, Parts), Cases), member(Part, Parts) ),
            Edges),
    closure(Edges, Types, Reached).

%!  closure(+Edges, +Start, -Reached) is det.
%
%   Reached is the ordered set of Start and of all that the pairs Edges lead to.

closure(Edges, Start, Reached) :-
    sort(Start, Known),
    findall(To,
            ( member(From-To, Edges), ord_memberchk(From, Known) ),
            Found),
    sort(Found, New),
    ord_union(Known, New, More),
    (   More == Known
    ->  Reached = Known
    ;   closure(Edges, More, Reached)
    ).

%!  counting_norm(+Signatures, +Cases, +Type, -Norm) is det.
%
%   Norm counts the compound subterms of Type.

counting_norm(Signatures, Cases, Counted, typed(Starts, Rules)) :-
    findall(Part-Type,
            ( member(case(Type, _, Parts), Cases), member(Part, Parts) ),
            Edges),
    closure(Edges, [Counted], Above),
    starts(Signatures, counting_view(Above), Starts),
    findall(Type-Symbol-(Weight-Views),
            (   member(case(Type, Symbol, Parts), Cases),
                ord_memberchk(Type, Above),
                (   Type == Counted
                ->  Weight = 1
                ;   Weight = 0
                ),
                maplist(counting_view(Above), Parts, Views)
            ),
            Pairs),
    list_to_assoc(Pairs, Rules).

counting_view(Above, Type, View) :-
    (   ord_memberchk(Type, Above)
    ->  View = type(Type)
    ;   View = none
    ).

%!  items_norm(+Signatures, +Cases, -Norm) is semidet.
%
%   Norm is term size, but does not count the cells of a list that holds the
%   arguments of a term. Fails if there is no such list.

items_norm(Signatures, Cases, typed(Starts, Rules)) :-
    findall(Type, member(case(Type, items, _), Cases), Holders),
    Holders \== [],
    findall(Edge,
            (   member(case(Type, '[|]'/2, [_,Tail]), Cases),
                member(Edge, [Type-Tail, Tail-Type])
            ),
            Tails),
    closure(Tails, Holders, Lists),
    starts(Signatures, items_view(Lists), Starts),
    list_to_assoc([], Rules).

items_view(Lists, Type, View) :-
    (   ord_memberchk(Type, Lists)
    ->  View = items
    ;   View = size
    ).

:- meta_predicate starts(+, 2, -).

starts(Signatures, ViewOf, Starts) :-
    findall(Key-Views,
            ( member(Key-Types, Signatures), maplist(ViewOf, Types, Views) ),
            Pairs),
    list_to_assoc(Pairs, Starts).
