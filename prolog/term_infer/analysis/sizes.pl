:- module(ti_sizes,
          [ size_relation/3,            % +Abstraction, +Key, -Polyhedron
            size_goals/4,               % +Goals, +Abstraction, +Numbers, -Kernel
            key_numbers/3,              % +Keys, -Numbers, -Arities
            abstraction_domain/2        % +Abstraction, -Domain
          ]).
:- use_module(library(apply), [foldl/4, maplist/3]).
:- use_module(library(assoc), [get_assoc/3, list_to_assoc/2]).
:- use_module(library(pairs), [pairs_keys_values/3]).
:- use_module('../base/kernel', [size_relations/7]).
:- use_module('../ir/modes', [positions/2]).
:- use_module(abstract, [number_variables/1]).
:- use_module(abstraction,
              [ abstract_clauses/3, abstraction_flat/2, abstraction_norm/2,
                abstraction_setting/2, added_key/2, note_status/3, recall/4,
                remember/4
              ]).
:- use_module('../base/budgets', [budget/2]).
:- use_module('../ir/flat', [flat_component/3, key_arity/2]).
:- use_module(linear_expressions, [linear/2]).

/** <module> Size relations

The size relation of a predicate is a polyhedron that holds the sizes of the
arguments of its answers, however these are instantiated later.
*/

%!  size_relation(+Abstraction, +Key, -Polyhedron) is det.

size_relation(Abstraction, Key, Polyhedron) :-
    (   recall(Abstraction, Key, relation, Known)
    ->  Polyhedron = Known
    ;   abstraction_flat(Abstraction, Flat),
        flat_component(Flat, Key, component(Keys, Recursive)),
        (   % Only an added predicate has its arithmetic spelt out.
            Recursive == true,
            abstraction_norm(Abstraction, value),
            \+ added_key(Abstraction, Key)
        ->  Polyhedron = []
        ;   solve(Abstraction, Keys),
            recall(Abstraction, Key, relation, Polyhedron)
        )
    ).

solve(Abstraction, Keys) :-
    key_numbers(Keys, Numbers, Arities),
    foldl(key_clauses(Abstraction, Numbers), Keys, Clauses, []),
    abstraction_domain(Abstraction, Domain),
    abstraction_setting(Abstraction, widening(Widening)),
    budget(relations, Budget),
    size_relations(Domain, Arities, Clauses, Widening, Budget, Polyhedra,
                   Status),
    note_status(Abstraction, Keys, Status),
    remember_relations(Keys, Polyhedra, Abstraction).

remember_relations([], [], _).
remember_relations([Key|Keys], [Polyhedron|Polyhedra], Abstraction) :-
    remember(Abstraction, Key, relation, Polyhedron),
    remember_relations(Keys, Polyhedra, Abstraction).

key_clauses(Abstraction, Numbers, Key) -->
    { abstract_clauses(Abstraction, Key, Clauses),
      get_assoc(Key, Numbers, P)
    },
    foldl(size_clause(Abstraction, Numbers, P), Clauses).

size_clause(Abstraction, Numbers, P, clause(Head, Body)) -->
    (   { memberchk(fail, Body) }
    ->  []
    ;   { size_goals(Body, Abstraction, Numbers, Goals),
          number_variables(Head-Goals)
        },
        [clause(P, Head, Goals)]
    ).

%!  size_goals(+Goals, +Abstraction, +Numbers, -KernelGoals) is det.
%
%   KernelGoals describe the successes of the abstract Goals. The keys of
%   the assoc Numbers are those whose relation is yet to be found.

size_goals(Goals, Abstraction, Numbers, KernelGoals) :-
    (   memberchk(fail, Goals)
    ->  KernelGoals = [ge(e(-1, []))]
    ;   goals(Goals, Abstraction, Numbers, KernelGoals, [])
    ).

goals([], _, _) --> [].
goals([Goal|Goals], Abstraction, Numbers) -->
    goal(Goal, Abstraction, Numbers),
    goals(Goals, Abstraction, Numbers).

goal(eq(Expr), _, _) --> [eq(Expr)].
goal(ge(Expr), _, _) --> [ge(Expr)].
goal(same(A, B), _, _) --> { linear(A - B, Expr) }, [eq(Expr)].
goal(rigid(_), _, _) --> [].
goal(requires(_), _, _) --> [].
goal(collects(_, _, _), _, _) --> [].
goal(call(Key, Exprs, _), Abstraction, Numbers) -->
    goal(answer(Key, Exprs), Abstraction, Numbers).
goal(answer(Key, Exprs), Abstraction, Numbers) -->
    (   { get_assoc(Key, Numbers, P) }
    ->  [rel(P, Exprs)]
    ;   { size_relation(Abstraction, Key, Polyhedron) },
        (   { Polyhedron == [] }
        ->  []
        ;   [in(Polyhedron, Exprs)]
        )
    ).
goal(or(A, B), Abstraction, Numbers) -->
    (   { memberchk(fail, A) }
    ->  branch(B, Abstraction, Numbers)
    ;   { memberchk(fail, B) }
    ->  branch(A, Abstraction, Numbers)
    ;   { goals(A, Abstraction, Numbers, Left, []),
          goals(B, Abstraction, Numbers, Right, [])
        },
        (   { Left == [] ; Right == [] }
        ->  []
        ;   [or(Left, Right)]
        )
    ).

branch(Goals, Abstraction, Numbers) -->
    (   { memberchk(fail, Goals) }
    ->  [ge(e(-1, []))]
    ;   goals(Goals, Abstraction, Numbers)
    ).

%!  key_numbers(+Keys, -Numbers, -Arities) is det.
%
%   The assoc Numbers gives each of Keys its index, as the kernel wants it.

key_numbers(Keys, Numbers, Arities) :-
    length(Keys, Count),
    positions(Count, Indices),
    pairs_keys_values(Pairs, Keys, Indices),
    list_to_assoc(Pairs, Numbers),
    maplist(key_arity, Keys, Arities).

%!  abstraction_domain(+Abstraction, -Domain) is det.
%
%   Measures range over Domain, `natural` or `integer`.

abstraction_domain(Abstraction, Domain) :-
    (   abstraction_norm(Abstraction, value)
    ->  Domain = integer
    ;   Domain = natural
    ).
