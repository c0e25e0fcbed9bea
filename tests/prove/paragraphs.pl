:- module(prove_paragraphs,
          [ text_paragraphs/3,          % +Text, -Directives, -Predicates
            paragraphs_text/3           % +Directives, +Predicates, -Text
          ]).
:- use_module(library(lists), [append/2]).
:- use_module(library(modules), [in_temporary_module/3]).
:- use_module(library(pairs), [group_pairs_by_key/2, pairs_values/2]).
:- use_module(library(prolog_code), [pi_head/2]).

%!  text_paragraphs(+Text, -Directives, -Predicates) is det.
%
%   Directives is a list of texts, and Predicates has the list of the texts of
%   its clauses for each predicate.

text_paragraphs(Text, Directives, Predicates) :-
    in_temporary_module(Module, use_module(Module:library(clpfd)),
                        prove_paragraphs:read_all(Text, Module, Pairs)),
    keysort(Pairs, Sorted),
    group_pairs_by_key(Sorted, Groups),
    (   Groups = [directive-Directives|Others]
    ->  true
    ;   Directives-Others = []-Groups
    ),
    pairs_values(Others, Predicates).

:- public read_all/3.

read_all(Text, Module, Pairs) :-
    setup_call_cleanup(open_string(Text, In), terms(In, Text, Module, Pairs), close(In)).

terms(In, Text, Module, Pairs) :-
    character_count(In, From),
    read_term(In, Term, [module(Module)]),
    (   Term == end_of_file
    ->  Pairs = []
    ;   character_count(In, To),
        Length is To - From,
        sub_string(Text, From, Length, _, Own),
        owner(Term, Module, Owner),
        Pairs = [Owner-Own|Rest],
        terms(In, Text, Module, Rest)
    ).

owner((:- Goal), Module, directive) :-
    !,
    forall(Goal = op(Priority, Type, Name), op(Priority, Type, Module:Name)).
owner(Term, _, Indicator) :-
    (   compound(Term),
        Term =.. [Neck, Left, _],
        memberchk(Neck, [:-, -->, =>])
    ->  ( Left = (Head, _) -> true ; Head = Left )
    ;   Head = Term
    ),
    pi_head(Indicator, Head).

%!  paragraphs_text(+Directives, +Predicates, -Text) is det.

paragraphs_text(Directives, Predicates, Text) :-
    append([Directives|Predicates], Parts),
    atomic_list_concat(Parts, '\n', Atom),
    atom_string(Atom, Text).
