:- module(ti_bindings,
          [ clause_bindings/3,          % +Clause, +Facts, -Bindings
            with_fact/3,                % +Fact, +Bindings0, -Bindings
            with_scope/3,               % +Term, +Bindings0, -Bindings
            with_answer/3,              % +Goal, +Bindings0, -Bindings
            known_answers/2,            % +Bindings, -Goals
            without_choices/2,          % +Bindings0, -Bindings
            known_value/3,              % +Bindings, +Term, -Value
            needed_arguments/4,         % +Bindings, +Term, +Arguments, -Positions
            lambda_parts/4,             % @Term, -Shared, -Parameters, -Body
            private_variables/3         % +Bindings, +Lambda, -Variables
          ]).
:- use_module(library(apply), [include/3, maplist/2]).
:- use_module(library(lists), [append/3, member/2, nth1/3, reverse/2]).
:- use_module(library(pairs), [pairs_values/2]).
:- use_module('../base/budgets', [budget/2]).
:- use_module('../read/goals', [unqualified/4, variable_in/2]).

/** <module> What is known of a clause's variables at one point

This is how `G = foo(X), call(G)` and the closure of a specialised predicate
come to be known. Bindings hold the *facts* that the goals to the left have
made true: `X = Y`, `T =.. List`, appended(A, B, C) and stripped(T, M, Plain).
They are solved on demand, and never bind the clause.

A lambda expression of library(yall) is copied when it is called, unless it
was compiled, in which case the variables that it does not declare shared are
fresh whatever their values outside. To be true of both, those variables are
never replaced by their values.
*/

%!  clause_bindings(+Clause, +Facts, -Bindings) is det.
%
%   Bindings are those on entry to the term Clause, where Facts hold.

clause_bindings(Clause, Facts, bindings(Facts, [], [Clause], [])).

%!  with_fact(+Fact, +Bindings0, -Bindings) is det.
%!  with_scope(+Term, +Bindings0, -Bindings) is det.
%
%   One more Fact holds, or Term is one more part of the clause.

with_fact(Fact, bindings(Given, Learnt, Scopes, Answers),
          bindings(Given, [Fact|Learnt], Scopes, Answers)).

with_scope(Term, bindings(Given, Learnt, Scopes, Answers),
           bindings(Given, Learnt, [Term|Scopes], Answers)).

%!  with_answer(+Goal, +Bindings0, -Bindings) is det.
%!  known_answers(+Bindings, -Goals) is det.
%!  without_choices(+Bindings0, -Bindings) is det.
%
%   Goals have succeeded, the latest first, and knowledge.pl may look at them.

with_answer(Goal, bindings(Given, Learnt, Scopes, Answers),
            bindings(Given, Learnt, Scopes, [Goal|Answers])).

known_answers(bindings(_, _, _, Answers), Goals) :-
    budget(known_facts, Count),
    latest(Answers, Count, [], Goals).

without_choices(bindings(Given, Learnt, Scopes, _),
                bindings(Given, Learnt, Scopes, [])).

% In a huge clause some knowledge is given up, or each goal would take as long
% as the whole.
usable_facts(bindings(Given, Learnt, _, _), Facts) :-
    budget(known_facts, Count),
    latest(Learnt, Count, Given, Facts).

latest(Learnt, Count, Given, Facts) :-
    (   Count > 0,
        Learnt = [Fact|Earlier]
    ->  Facts = [Fact|Rest],
        Fewer is Count - 1,
        latest(Earlier, Fewer, Given, Rest)
    ;   Facts = Given
    ).

%!  known_value(+Bindings, +Term, -Value) is det.
%
%   Value is identical to Term at this point, and as far instantiated as the
%   facts show. Its variables are the clause's.

known_value(Bindings, Term, Value) :-
    usable_facts(Bindings, Facts),
    (   ( Facts == [] ; ground(Term) )
    ->  Value = Term
    ;   shielded(Term, Shielded, Shields, []),
        term_variables(Term-Facts, Variables),
        pairs_values(Shields, Fixed),
        copy_term(Fixed-Variables-Facts-Shielded, Fixed-Copies-Solved-Value),
        solve(Solved),
        restore(Copies, Variables),
        maplist(unshield, Shields)
    ).

among(Variables, Variable) :-
    variable_in(Variable, Variables).

unshield(Variable-Variable).

shielded(Term0, Term) -->
    (   { lambda_parts(Term0, Shared, _, _) }
    ->  { term_variables(Shared, Kept),
          term_variables(Kept-Term0, All),
          append(Kept, Hidden, All),
          copy_term(Kept-Hidden-Term0, Kept-Shields-Term)
        },
        shields(Hidden, Shields)
    ;   { compound(Term0), \+ ground(Term0) }
    ->  { compound_name_arguments(Term0, Name, Arguments0) },
        shielded_list(Arguments0, Arguments),
        { compound_name_arguments(Term, Name, Arguments) }
    ;   { Term = Term0 }
    ).

shielded_list([], []) --> [].
shielded_list([T0|Ts0], [T|Ts]) --> shielded(T0, T), shielded_list(Ts0, Ts).

shields([], []) --> [].
shields([V|Vs], [S|Ss]) --> [V-S], shields(Vs, Ss).

% Each class of copies that is still free gets the first of its originals.
restore(Copies, Variables) :-
    term_variables(Copies, Free),
    findall(Free, number_free(Copies, 1), [Numbers]),
    Table =.. [variables|Variables],
    originals(Free, Numbers, Table).

number_free([], _).
number_free([Copy|Copies], N) :-
    (   var(Copy)
    ->  Copy = N
    ;   true
    ),
    Next is N + 1,
    number_free(Copies, Next).

originals([], [], _).
originals([Variable|Variables], [N|Ns], Table) :-
    (   integer(N)
    ->  arg(N, Table, Variable)
    ;   true
    ),
    originals(Variables, Ns, Table).

% A fact that cannot be solved is left out, which only loses knowledge.
solve(Facts) :-
    reverse(Facts, InOrder),
    maplist(try, InOrder),
    maplist(try, Facts).

try(Fact) :-
    (   solved(Fact, X, Y),
        unify_with_occurs_check(X, Y)
    ->  true
    ;   true
    ).

solved(X = Y, X, Y).
solved(Term =.. List, X, Y) :-
    (   is_list(List),
        List = [Name|_],
        atom(Name)
    ->  X = Term,
        Y =.. List
    ;   callable(Term),
        \+ ( compound(Term), compound_name_arity(Term, _, 0) ),
        X = List,
        Term =.. Y
    ).
solved(appended(Front, Back, Whole), Whole, List) :-
    is_list(Front),
    append(Front, Back, List).
solved(stripped(Term, Module, Plain), Module-Plain, Inner-Goal) :-
    unqualified([], Term, Inner, Goal),
    Inner \== [],
    nonvar(Goal),
    Goal \= _:_.

%!  needed_arguments(+Bindings, +Term, +Arguments, -Positions) is det.
%
%   If Term is not known, knowing the Arguments at Positions might tell.

needed_arguments(Bindings, Term0, Arguments0, Positions) :-
    usable_facts(Bindings, Facts0),
    copy_term(Facts0-Term0-Arguments0, Facts-Term-Arguments),
    solve(Facts),
    unqualified([], Term, _, Plain),
    (   var(Plain)
    ->  sources(Facts, [Plain], Needed),
        findall(N,
                ( nth1(N, Arguments, Argument),
                  term_variables(Argument, Variables),
                  once(( member(V, Needed), variable_in(V, Variables) ))
                ),
                Positions)
    ;   Positions = []
    ).

sources([], Needed, Needed).
sources([Fact|Facts], Needed0, Needed) :-
    (   source(Fact, Result, Source),
        term_variables(Result, Results),
        member(Variable, Results),
        variable_in(Variable, Needed0)
    ->  term_variables(Source-Needed0, Needed1)
    ;   Needed1 = Needed0
    ),
    sources(Facts, Needed1, Needed).

source(Term =.. List, Term, Source) :-
    var(Term),
    (   nonvar(List),
        List = [Name|_]
    ->  Source = Name
    ;   Source = List
    ).
source(Term =.. List, List, Term).
source(appended(Front, _, Whole), Whole, Front).
source(stripped(Term, Module, Plain), Module-Plain, Term).

%!  lambda_parts(@Term, -Shared, -Parameters, -Body) is semidet.
%
%   Term is a lambda expression that declares the variables of Shared to be
%   shared with the clause.

lambda_parts(Term, Shared, Parameters, Body) :-
    compound(Term),
    compound_name_arguments(Term, Name, [Left, Body|_]),
    nonvar(Left),
    (   Name == (>>)
    ->  (   Left = Shared/Parameters
        ->  braces(Shared)
        ;   Shared = {},
            Parameters = Left
        ),
        is_list(Parameters)
    ;   Name == (/),
        braces(Left),
        Shared = Left,
        Parameters = []
    ).

braces(Term) :-
    nonvar(Term),
    ( Term == {} ; Term = {_} ),
    !.

%!  private_variables(+Bindings, +Lambda, -Variables) is det.
%
%   Variables are those of Lambda that occur nowhere else in the clause and
%   are not declared shared. Nothing binds them before a call, provided that
%   Lambda has not been unified with a term that others can reach.

private_variables(bindings(_, Learnt, Scopes, _), Lambda, Variables) :-
    budget(known_cells, Cells),
    (   '$term_size'(Scopes, Cells, _)
    ->  lambda_parts(Lambda, Shared, _, _),
        outside(Scopes, Lambda, Parts, []),
        term_variables(Shared-Learnt-Parts, Outside),
        term_variables(Outside-Lambda, All),
        append(Outside, Others, All),
        term_variables(Scopes, Known),
        include(among(Known), Others, Variables)
    ;   Variables = []
    ).

outside(Term, Lambda) -->
    (   { var(Term) }
    ->  [Term]
    ;   { compound(Term), Term \== Lambda }
    ->  { compound_name_arguments(Term, _, Arguments) },
        outside_list(Arguments, Lambda)
    ;   []
    ).

outside_list([], _) --> [].
outside_list([Term|Terms], Lambda) -->
    outside(Term, Lambda),
    outside_list(Terms, Lambda).
