:- module(ti_expansion_scope,
          [ scoped_items/2              % +Items0, -Items
          ]).
:- use_module(library(lists), [member/2]).
:- use_module(library(pairs), [group_pairs_by_key/2, pairs_keys_values/3]).
:- use_module('../../read/goals', [is_goal/1, subterm/2, unqualified/4]).
:- use_module('../directives/declarations', [declaration/1]).
:- use_module('../directives/reach',
              [items_procedures/2, library_file/3, own_clauses/3, reached_goals/3]).
:- use_module('../interfaces', [library_interface/2]).
:- use_module('../libraries', [system_head/2]).

/** <module> The predicates to which an expansion hook could give clauses

What a hook makes is built of its input and of the terms in the clauses that it
calls. So a head has a name that stands there, unless the hook makes names from
text; and it lands in the module being loaded, unless a module stands there too.
*/

%!  scoped_items(+Items0, -Items) is det.
%
%   Items has, for each expanded(Module, Term, Clauses) of Items0, the items
%   generates(Module, Name/Arity), in which any may be unbound, or else
%   opaque(expansion). Clauses are those of the hooks that may rewrite Term.

scoped_items(Items0, Items) :-
    (   memberchk(expanded(_, _, _), Items0)
    ->  items_procedures(Items0, Procedures),
        findall(Clauses-(Module-Term), member(expanded(Module, Term, Clauses), Items0),
                Pairs),
        findall(Item, ( grouped(Pairs, Clauses, Inputs),
                        scope_item(Clauses, Inputs, Procedures, Item)
                      ),
                All),
        sort(All, Found),
        exclude_expanded(Items0, Items, Found)
    ;   Items = Items0
    ).

exclude_expanded([], Items, Items).
exclude_expanded([Item|Items0], Items1, Tail) :-
    (   Item = expanded(_, _, _)
    ->  Items1 = Items
    ;   Items1 = [Item|Items]
    ),
    exclude_expanded(Items0, Items, Tail).

grouped(Pairs, Clauses, Inputs) :-
    findall(Hash-Pair, ( member(Pair, Pairs), arg(1, Pair, Key), variant_sha1(Key, Hash) ),
            Hashed),
    keysort(Hashed, Sorted),
    group_pairs_by_key(Sorted, Groups),
    member(_-Group, Groups),
    pairs_keys_values(Group, [Clauses|_], Inputs).

scope_item(Clauses, Inputs, Procedures, Item) :-
    pairs_keys_values(Clauses, Heads, Bodies),
    reached_goals(Procedures, Bodies, Goals),
    findall(Power, ( member(Goal, Goals), power(Goal, Procedures, Power) ), Powers),
    findall(Part, written_part(Heads, Goals, Procedures, Part), Written),
    findall(Part, ( member(_-Term, Inputs), input_part(Term, Part) ), Parts, Written),
    (   (   memberchk(reads, Powers)
        ;   member(Part, Parts),
            does_more(Part, Powers)
        )
    ->  Item = opaque(expansion)
    ;   findall(Module,
                (   member(Module-_, Inputs)
                ;   member(Module:_, Parts)
                ),
                Modules),
        (   member(Unknown, Modules),
            \+ atom(Unknown)
        ->  true
        ;   sort(Modules, Homes),
            member(Home, Homes)
        ),
        head_name(Parts, Powers, Name/Arity),
        Item = generates(Home, Name/Arity)
    ).

head_name(Parts, Powers, Name/Arity) :-
    (   memberchk(names, Powers),
        memberchk(builds, Powers)
    ->  true
    ;   memberchk(names, Powers),
        Arity = 0
    ;   member(Part, Parts),
        functor(Part, Name, _, _)
    ).

% A goal may take terms from outside, make atoms, or make a term of a name.
power(Goal, Procedures, Power) :-
    functor(Goal, Name, Arity, _),
    Name \== '$variable',
    \+ own_clauses(Procedures, Name/Arity, _),
    (   system_head(Name/Arity, _)
    ->  builtin_power(Name, Power)
    ;   library_file(Procedures, Name/Arity, File),
        library_interface(File, interface(Module, _, _)),
        memberchk(Module, [ aggregate, apply, assoc, error, lists, occurs, ordsets,
                            pairs, prolog_debug, swi_option, yall
                          ])
    ->  fail
    ;   Power = reads
    ).

builtin_power(Name, Power) :-
    (   memberchk(Name, [ =.., compound_name_arguments, compound_name_arity, functor,
                          dcg_translate_rule
                        ])
    ->  Power = builds
    ;   memberchk(Name, [ atom_chars, atom_codes, atom_concat, atom_string,
                          atomic_concat, atomic_list_concat, char_code, char_type,
                          downcase_atom, format, name, sub_atom, upcase_atom,
                          with_output_to
                        ])
    ->  Power = names
    ;   \+ memberchk(Name,
                     [ !, <, =, =:=, =<, ==, =\=, >, >=, \+, \=, \==, @<, @=<, @>, @>=,
                       arg, atom, atom_length, atomic, bagof, between, call, callable,
                       catch, code_type, compare, compound, copy_term,
                       current_arithmetic_function, current_prolog_flag, fail, false,
                       findall, forall, ground, ignore, integer, is, is_list, keysort,
                       length, memberchk, msort, nonvar, number, once, phrase,
                       print_message, prolog_load_context, setof, sort,
                       source_location, string, string_code, string_codes,
                       string_length, succ, term_variables, throw, true, var
                     ]),
        Power = reads
    ).

written_part(Heads, Goals, Procedures, Part) :-
    (   member(_-Term, Heads)
    ;   member(Goal, Goals),
        compound(Goal),
        Goal \= '$variable'(_),
        arg(_, Goal, Term)
    ;   findall(Name/Arity, ( member(Goal, Goals), functor(Goal, Name, Arity, _) ), All),
        sort(All, Indicators),
        member(Indicator, Indicators),
        own_clauses(Procedures, Indicator, Clauses),
        member(Arguments-_, Clauses),
        member(Term, Arguments)
    ),
    outer_part(Term, Part).

% The body of a clause that a hook spells out is no head.
outer_part(Term, Part) :-
    is_goal(Term),
    (   ( Term = (Head :- _) ; Term = (Head --> _) )
    ->  outer_part(Head, Part)
    ;   Part = Term
    ;   compound(Term),
        arg(_, Term, Argument),
        outer_part(Argument, Part)
    ).

input_part(Term, Part) :-
    (   nonvar(Term),
        Term = (:- Directive)
    ->  subterm(Directive, Part)
    ;   Term \== end_of_file,
        subterm(Term, Part)
    ),
    is_goal(Part).

% Part could become something else than a clause of an ordinary predicate.
does_more(Part, Powers) :-
    (   ( Part = (:- Qualified) ; Part = (?- Qualified) )
    ->  unqualified(_, Qualified, _, Directive),
        \+ ( nonvar(Directive),
             (   declaration(Directive)
             ;   functor(Directive, Name, _, _),
                 memberchk(Name, [predicate_options, public, volatile])
             )
           )
    ;   atom(Part),
        memberchk(Part, [:, :-, ?-])
    ->  memberchk(builds, Powers)
    ;   functor(Part, Name, _, _),
        memberchk(Name, [end_of_file, goal_expansion, term_expansion])
    ).
