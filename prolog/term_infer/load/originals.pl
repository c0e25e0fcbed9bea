:- module(ti_originals,
          [ written_clauses/5           % +File, +Module, +Clauses, -Text, -Reads
          ]).
:- use_module(library(apply), [foldl/5]).
:- use_module(library(assoc), [get_assoc/3, ord_list_to_assoc/2, put_assoc/4]).
:- use_module(library(lists), [member/2]).
:- use_module(library(pairs), [group_pairs_by_key/2]).
:- use_module('../read/reader',
              [ declare_operator/2, dialect_flags/2, next_term/4,
                set_syntax_flag/2, with_input/3, with_syntax/2
              ]).
:- use_module('../read/text', [file_text/2]).

/** <module> Loaded clauses as their files have them

The database is the truth: the file may have changed since it was loaded, and
expansion may have rewritten it. A term of the file stands for a clause only if
the two compile to the same.
*/

%!  written_clauses(+File, +Module, +Clauses, -Text, -Reads) is semidet.
%
%   Reads has, for each of Clauses, the term of File that it was compiled from,
%   as next_term/4 gives it from Text, or else `none`. Fails if File cannot be
%   read.

written_clauses(File, Module, Clauses, Text, Reads) :-
    catch(file_text(File, Text), error(_, _), fail),
    with_syntax(Syntax,
                ( module_syntax(Module, Syntax),
                  with_input(Text, Input, hashed_terms(Input, Syntax, Pairs)),
                  keysort(Pairs, Sorted),
                  group_pairs_by_key(Sorted, Groups),
                  ord_list_to_assoc(Groups, Index),
                  foldl(original(Syntax), Clauses, Reads, Index, _)
                )).

module_syntax(Module, Syntax) :-
    forall(( current_op(Priority, Type, Module:Name),
             \+ current_op(Priority, Type, system:Name)
           ),
           declare_operator(Syntax, op(Priority, Type, Name))),
    dialect_flags(swi, Flags),
    forall(( member(Flag-_, Flags), current_prolog_flag(Module:Flag, Value) ),
           set_syntax_flag(Syntax, Flag-Value)).

hashed_terms(Input, Syntax, Pairs0) :-
    next_term(Input, Syntax, swi, Read),
    (   Read == end
    ->  Pairs0 = []
    ;   (   Read = term(Term, _, _, []),
            compiled_hash(Syntax, Term, Hash)
        ->  Pairs0 = [Hash-Read|Pairs]
        ;   Pairs0 = Pairs
        ),
        hashed_terms(Input, Syntax, Pairs)
    ).

original(Syntax, Clause, Read, Index0, Index) :-
    (   compiled_hash(Syntax, Clause, Hash),
        get_assoc(Hash, Index0, [First|Others])
    ->  Read = First,
        put_assoc(Hash, Index0, Others, Index)
    ;   Read = none,
        Index = Index0
    ).

% The clause is stored in the temporary module Syntax, and taken out again.
compiled_hash(Syntax, Written, Hash) :-
    callable(Written),
    copy_term(Written, Term),
    catch(( clause_parts(Term, Head, Body0),
            solved(Body0, Body),
            assertz(Syntax:(stored(Head) :- Body), Reference),
            clause(Syntax:Stored, Compiled, Reference),
            erase(Reference),
            variant_sha1(Stored-Compiled, Hash)
          ),
          error(_, _),
          fail).

clause_parts(Term, Head, Body) :-
    (   Term = (_ --> _)
    ->  dcg_translate_rule(Term, Clause),
        clause_parts(Clause, Head, Body)
    ;   Term = (Head :- Body)
    ->  true
    ;   Term = (Left => Body0)
    ->  Head = (Left => true),
        Body = (\+ fail, Body0)
    ;   Head = Term,
        Body = true
    ).

% The compiler may have moved these unifications into the head.
solved(Body0, Body) :-
    (   var(Body0)
    ->  Body = Body0
    ;   Body0 = (X = Y)
    ->  unify_with_occurs_check(X, Y),
        Body = true
    ;   Body0 = (First, Rest),
        solved(First, Solved),
        Solved == true
    ->  solved(Rest, Body)
    ;   Body = Body0
    ).
