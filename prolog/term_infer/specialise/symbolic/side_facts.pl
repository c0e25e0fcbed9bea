:- module(ti_side_facts,
          [ side_facts/3,               % +Key, @Args, -Facts
            text_key/1,                 % +Key
            clause_table/2,             % @Clause, -Table
            findall_facts/5             % +Program, @Template, @Goal, @List, -Facts
          ]).
:- use_module(library(apply), [foldl/5]).
:- use_module('../../builtins/tables', [comparison/1, test_predicate/1]).
:- use_module('../../ir/program', [program_definition/3, program_property/2]).
:- use_module(instantiation, [term_is/2]).

/** <module> What built-ins say beyond their contracts

These facts serve measures that only refinement has:

  - comparisons of chars(X), the measure of X under the norm `text_length`
  - comparisons of elements(X), its measure under any norm that gives the cells
    of a list no weight
  - counts(X, N): the length of the list or text X is the value of N
  - among(Part, List): each element of the list Part is one of List
  - retracted(Key): the dynamic predicate Key has a clause fewer than before
*/

%!  side_facts(+Key, @Args, -Facts) is det.
%
%   Facts hold once the call has succeeded.

side_facts(Key, Args, Facts) :-
    (   Key = system:Indicator,
        text_fact(Indicator, Args, Lengths0, Lengths, Known)
    ->  foldl(natural, Lengths0, Lengths, Facts, Known)
    ;   selects(Key, Args, List, Part)
    ->  Facts = [among(Part, List), elements(Part) =< elements(List)]
    ;   key_fact(Key, Args, Fact)
    ->  Facts = [Fact]
    ;   Facts = []
    ).

key_fact(system:length/2, [List,Length], counts(List, Length)).
key_fact(lists:flatten/2, [Nested,Flat], elements(Flat) =< elements(Nested)).
key_fact(system:retract/1, [Qualified], retracted(Module:Table)) :-
    nonvar(Qualified),
    Qualified = Module:Clause,
    atom(Module),
    \+ subsumes_term(_:_, Clause),
    \+ subsumes_term((_:_ :- _), Clause),
    clause_table(Clause, Table).

selects(system:sort/2,        [List,Part],     List, Part).
selects(system:msort/2,       [List,Part],     List, Part).
selects(system:keysort/2,     [List,Part],     List, Part).
selects(system:sort/4,        [_,_,List,Part], List, Part).
selects(system:'$some'/2,     [List,Part],     List, Part).
selects(lists:list_to_set/2,  [List,Part],     List, Part).

text_fact(Name/3, [A,B,C], [], [], [chars(C) =:= chars(A) + chars(B)]) :-
    memberchk(Name, [atom_concat, string_concat]).
text_fact(Name/5, [Whole,Before,Length,After,Part], [Before,Length,After], [B,L,A],
          [chars(Whole) =:= B + L + A, chars(Part) =:= L]) :-
    memberchk(Name, [sub_atom, sub_string]).
text_fact(Name/2, [Text,Length], [Length], [L], [chars(Text) =:= L]) :-
    memberchk(Name, [atom_length, string_length]).
text_fact(Name/2, [Text,Same], [], [], [chars(Text) =:= chars(Same)]) :-
    memberchk(Name,
              [atom_codes, atom_chars, atom_string, string_codes, string_chars]).

% A length that is not written out is that of some text.
natural(Number, Sum) -->
    (   { integer(Number) }
    ->  { Sum = Number }
    ;   { Sum = chars(Text) },
        [counts(Text, Number)]
    ).

%!  text_key(+Key) is semidet.
%
%   Key says something of the length of text.

text_key(system:Indicator) :-
    text_fact(Indicator, _, _, _, _),
    !.

%!  clause_table(@Clause, -Table) is semidet.
%
%   Clause, or a head, is seen to be of a predicate with the Name/Arity Table.

clause_table(Clause, Table) :-
    nonvar(Clause),
    (   ( Clause = _:Inner ; Clause = (Inner :- _) ; Clause = (Inner => _) )
    ->  clause_table(Inner, Table)
    ;   Clause \= (_, _),
        callable(Clause),
        functor(Clause, Name, Arity, _),
        Table = Name/Arity
    ).

%!  findall_facts(+Program, @Template, @Goal, @List, -Facts) is det.
%
%   Facts bound the result List of a findall/3 whose Goal, a body, takes each
%   element of a closed list and tests it.

findall_facts(Program, Template, Goal, List, Facts) :-
    (   filters(Goal, Key, Element, Source),
        program_definition(Program, Key, clauses(Properties, _)),
        memberchk(library, Properties),
        \+ program_property(Program, attributes),
        term_is(list, Source)
    ->  (   Template == Element,
            term_is(ground, Source)
        ->  Facts = [length(List) =< length(Source), size(List) =< size(Source)]
        ;   Facts = [length(List) =< length(Source)]
        )
    ;   Facts = []
    ).

filters(call(Key, [Element,Source|_], _), Key, Element, Source) :-
    memberchk(Key, [lists:member/2, lists:select/3]).
filters(and(First, Test), Key, Element, Source) :-
    filters(First, Key, Element, Source),
    at_most_once(Test).

at_most_once(true).
at_most_once(fail).
at_most_once(unify(_, _, _)).
at_most_once(not(_)).
at_most_once(scope(and(_, cut(_)))).
at_most_once(and(A, B)) :-
    at_most_once(A),
    at_most_once(B).
at_most_once(if(_, Then, Else)) :-
    at_most_once(Then),
    at_most_once(Else).
at_most_once(call(system:Name/Arity, _, _)) :-
    (   test_predicate(Name/Arity)
    ;   comparison(Name)
    ;   memberchk(Name, [is, memberchk])
    ).
