:- module(ti_open_terms,
          [ watched_unify//2,           % ?X, ?Y
            watched_builtin//2,         % +Key, @Args
            watched_call//2,            % +Key, @Args
            growth_fact//1,             % +Path
            is_open/1                   % @Variable
          ]).
:- use_module(library(apply),
              [foldl/4, foldl/5, maplist/2, maplist/3, partition/4]).
:- use_module(library(lists), [member/2, select/3]).
:- use_module(library(pairs), [pairs_keys_values/3, pairs_values/2]).
:- use_module(instantiation, [inst_implies/2, symbolic_unify/2, term_is/2, term_inst/2]).
:- use_module(path, [failure_fact/4, path_exclusion/4, path_growth/2, note_growth//1]).
:- use_module(primitives, [binds_nothing/1]).

/** <module> Paths that leave their open terms as large as they were

An *open* term is one that may hold variables. Its size is no measure in general,
since unification can grow it. It is one along paths that bind none of its
variables to a compound. Such a path may take an open term apart, if a test or an
earlier clause's cut shows that the term is not a variable. A path notes

  - binds: some open term may have grown
  - opened(Term): Term was taken apart
  - bound(Term): Term was seen not to be a variable
  - relies(Node): open terms were passed to a call, which has answered
*/

%!  is_open(@Variable) is semidet.

is_open(Variable) :-
    attvar(Variable),
    \+ term_is(ground, Variable).

has_open(Term) :-
    term_attvars(Term, Variables),
    member(Variable, Variables),
    is_open(Variable),
    !.

%!  watched_unify(?X, ?Y)// is semidet.

watched_unify(X, Y, Path0, Path) :-
    (   path_growth(Path0, binds)
    ->  symbolic_unify(X, Y),
        Path = Path0
    ;   term_attvars(X-Y, Variables),
        partition(is_open, Variables, Open, Ground),
        maplist(term_inst, Open, Insts),
        symbolic_unify(X, Y),
        (   foldl(leaves, Insts, Open, Leaves, []),
            term_variables(Ground, Others),
            distinct_variables(Leaves, Others)
        ->  foldl(taken_apart, Insts, Open, Path0, Path)
        ;   note_growth(binds, Path0, Path)
        )
    ).

% Term is a variable, a constant, or one compound over such.
leaves(Inst, Term) -->
    (   { compound(Term) }
    ->  (   { inst_implies(Inst, list), Term = [Head|Tail] }
        ->  leaf(Head),
            leaves(list, Tail)
        ;   { compound_name_arguments(Term, _, Args) },
            foldl(leaf, Args)
        )
    ;   leaf(Term)
    ).

leaf(Term) -->
    (   { atomic(Term) ; term_is(integer, Term) }
    ->  []
    ;   { var(Term) },
        [Term]
    ).

distinct_variables(Leaves, Others) :-
    term_variables(Leaves-Others, All),
    length(Leaves, LeafCount),
    length(Others, OtherCount),
    Count is LeafCount + OtherCount,
    length(All, Count).

taken_apart(Inst, Term) -->
    (   { compound(Term), \+ inst_implies(Inst, list) }
    ->  note_growth(opened(Term))
    ;   []
    ).

%!  watched_builtin(+Key, @Args)// is det.
%!  watched_call(+Key, @Args)// is det.
%
%   Note a call that is about to succeed.

watched_builtin(Key, Args) -->
    (   { Key = system:Name/1,
          memberchk(Name, [nonvar, compound, callable]),
          Args = [Term],
          var(Term)
        }
    ->  note_growth(bound(Term))
    ;   { binds_nothing(Key) ; gives_parts(Key, Args) }
    ->  []
    ;   watched_call(Key, Args)
    ).

% Each raises if there is no term to take apart.
gives_parts(system:(is)/2, _).
gives_parts(system:arg/3, [_,_,Part]) :-
    term_is(free, Part).
gives_parts(system:functor/3, [_,Name,_]) :-
    term_is(free, Name).
gives_parts(system:(=..)/2, [_,List]) :-
    (   nonvar(List)
    ->  List = [Name|Args],
        Name \== Args,
        maplist(term_is(free), [Name,Args])
    ;   term_is(free, List)
    ).

watched_call(Key, Args, Path0, Path) :-
    (   \+ path_growth(Path0, binds),
        has_open(Args)
    ->  (   Key = residual(_):_
        ->  note_growth(relies(Key), Path0, Path)
        ;   note_growth(binds, Path0, Path)
        )
    ;   Path = Path0
    ).

%!  growth_fact(+Path)// is multi.
%
%   The goal holds(no_growth(Nodes)), if no open term has grown along Path
%   unless an answer of one of Nodes lets it. Where that hangs on some
%   comparisons, another solution says that they are false.

growth_fact(Path) -->
    (   { path_growth(Path, Growth),
          Growth \== binds,
          foldl(was_bound(Growth, Path), Growth, Otherwise, [])
        }
    ->  (   { findall(Node, member(relies(Node), Growth), Nodes) },
            [holds(no_growth(Nodes))]
        ;   { member(Fact, Otherwise) },
            [holds(Fact)]
        )
    ;   []
    ).

was_bound(Growth, Path, Note) -->
    (   { Note = opened(Term) }
    ->  (   { member(bound(Seen), Growth),
              same_term(Seen, Term)
            }
        ->  []
        ;   { variable_would_fit(Path, Term, Terms, Patterns, Tests),
              Tests == [],
              copy_term_nat(Terms, Plain),
              subsumes_term(Patterns, Plain)
            }
        ->  []
        ;   { variable_would_fit(Path, Term, Terms, Patterns, Tests),
              failure_fact(Terms, Patterns, Tests, Fact)
            }
        ->  [Fact]
        )
    ;   []
    ).

% With a variable in the place of Term, an earlier alternative would have come
% to its cut, whatever the other open terms are, provided that the ground Terms
% unify with Patterns and pass Tests.
variable_would_fit(Path, Term, Terms, Patterns, Tests) :-
    path_exclusion(Path, Ground, Open, All),
    select(Excluded-Pattern, Open, Others),
    same_term(Excluded, Term),
    pairs_keys_values(Ground, Terms, Patterns),
    term_variables(Patterns, Fixed),
    pairs_values(Others, Wild),
    maplist(var, Wild),
    distinct_variables(Wild, Fixed),
    (   All == [var(Pattern)]
    ->  var(Pattern),
        distinct_variables([Pattern|Wild], Fixed),
        Tests = []
    ;   Tests = All
    ).
