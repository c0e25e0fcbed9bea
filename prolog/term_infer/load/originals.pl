:- module(ti_originals,
          [ written_clauses/5           % +File, +Module, +Clauses, -Text, -Reads
          ]).
:- use_module(library(apply), [foldl/5]).
:- use_module(library(assoc), [get_assoc/3, ord_list_to_assoc/2, put_assoc/4]).
:- use_module(library(lists), [member/2]).
:- use_module(library(pairs), [group_pairs_by_key/2]).
:- use_module('../read/goals', [head_indicator/2, subterm/2]).
:- use_module('../read/lines', [new_lines/2, offset_place/4]).
:- use_module('../read/reader',
              [ declare_operator/2, dialect_flags/2, next_term/4,
                set_syntax_flag/2, with_input/3, with_syntax/2
              ]).
:- use_module('../read/text', [file_text/2]).
:- use_module(compiler/dicts, [functional_notation/1]).
:- use_module(compiler/rules, [term_rule/6]).
:- use_module(interfaces, [installed/1]).
:- use_module(libraries, [unknown_rewriter/1]).

/** <module> Loaded clauses as their files have them

The database is the truth: the file may have changed since it was loaded, and
expansion may have rewritten it. A term of the file stands for a clause only if
the two compile to the same, or if it stands on the clause's line, the file is
unchanged, and no expansion is in force that could change its meaning.
*/

%!  written_clauses(+File, +Module, +Clauses, -Text, -Reads) is semidet.
%
%   Reads has, for each Line-Clause of Clauses, the term of File that it was compiled from,
%   as next_term/4 gives it from Text, or else `none`. Fails if File cannot be
%   read.

written_clauses(File, Module, Clauses, Text, Reads) :-
    catch(file_text(File, Text), error(_, _), fail),
    with_syntax(Syntax,
                ( module_syntax(Module, Syntax),
                  with_input(Text, Input, terms(Input, Syntax, Terms)),
                  findall(Key-Read, hashed_term(Terms, Syntax, Key, Read), Pairs, Placed),
                  findall(Key-Read, placed_term(File, Text, Module, Terms, Key, Read),
                          Placed),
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

terms(Input, Syntax, Terms0) :-
    next_term(Input, Syntax, swi, Read),
    (   Read == end
    ->  Terms0 = []
    ;   Read = term(Term, _, _, []),
        callable(Term)
    ->  Terms0 = [Read|Terms],
        terms(Input, Syntax, Terms)
    ;   terms(Input, Syntax, Terms0)
    ).

hashed_term(Terms, Syntax, Hash, Read) :-
    member(Read, Terms),
    arg(1, Read, Term),
    compiled_hash(Syntax, Term, Hash).

% Only a term that is alone on its line, among those of its predicate, counts.
placed_term(File, Text, Module, Terms, Key, Read) :-
    source_file_property(File, modified(Loaded)),
    time_file(File, Loaded),
    \+ ( member(term((:- Directive), _, _, _), Terms),
         subterm(Directive, Goal),
         ( Goal = set_prolog_flag(_, _) ; Goal = rdf_meta(_) )
       ),
    \+ may_change_meaning(Module),
    new_lines(Text, Lines),
    findall(Line-Indicator-Found,
            ( member(Found, Terms),
              Found = term(Term, Position, _, _),
              \+ functional_notation(Term),
              term_rule(Term, none, [], context(none, Module, false), [],
                        (Module:Indicator)-_),
              arg(1, Position, Offset),
              offset_place(Lines, Offset, Line, _)
            ),
            Pairs),
    keysort(Pairs, Sorted),
    group_pairs_by_key(Sorted, Groups),
    member(Key-[Read], Groups).

may_change_meaning(Module) :-
    member(Home, [Module, user, system]),
    member(Hook, [ term_expansion(_, _), term_expansion(_, _, _, _),
                   goal_expansion(_, _), goal_expansion(_, _, _, _)
                 ]),
    current_predicate(_, Home:Hook),
    nth_clause(Home:Hook, _, Reference),
    \+ ( clause_property(Reference, file(File)),
         installed(File),
         \+ unknown_rewriter(File)
       ).
may_change_meaning(_) :-
    member(Table, [arithmetic:evaluable(_, _), rdf_prefixes:rdf_meta_specification(_, _, _)]),
    current_predicate(_, Table),
    nth_clause(Table, 1, _).

original(Syntax, Line-Clause, Read, Index0, Index) :-
    (   (   head_indicator(Clause, Indicator),
            Key = Line-Indicator
        ;   compiled_hash(Syntax, Clause, Key)
        ),
        get_assoc(Key, Index0, [First|Others])
    ->  Read = First,
        put_assoc(Key, Index0, Others, Index)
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
