:- module(ti_prove_closures,
          [ assuming_closures/2,        % +Program, -Model
            closure_positions/3         % +Model, +Key, -Positions
          ]).
:- use_module(library(apply), [foldl/4, foldl/5, include/3, maplist/2, maplist/3]).
:- use_module(library(assoc), [assoc_to_list/2, empty_assoc/1, get_assoc/3, put_assoc/4]).
:- use_module(library(lists), [append/3, member/2, nth1/3]).
:- use_module(library(occurs), [occurrences_of_var/3]).
:- use_module('../builtins/tables', [type_test/1]).
:- use_module('../ir/body', [body_branches/4, map_body/3]).
:- use_module('../ir/graph', [key_callees/3, program_components/3]).
:- use_module('../ir/program',
              [program_definition/3, program_keys/2, program_with_definitions/3]).

/** <module> Assuming that the goals which the caller passes end

Only a goal that comes from the caller may be assumed to end. In

    each(G, [X|Xs]) :- call(G, X), each(G, Xs).
    run(Name, Xs) :- handler(Name, G), each(G, Xs).

argument 1 of each/2 is a *closure position*. run/2 fills it with a goal of the
program's own, which may be run/2 again. So run/2 calls a copy of each/2 of
which nothing is assumed.

A variable is *passed* if it is in the head, or is selected from one that is.
If the clause may bind it before it is called, it is the caller's goal only if
the caller has made it ground, and '$given'/1 demands that.
*/

%!  assuming_closures(+Program, -Model) is det.

assuming_closures(Program, Model) :-
    program_keys(Program, Keys),
    program_components(Program, Keys, Components),
    empty_assoc(None),
    foldl(component_positions(Program), Components, None, Table),
    assoc_to_list(Table, Takers),
    foldl(taker_definitions(Program, Table), Takers, Own, []),
    include(not_in(Table), Keys, Others),
    foldl(caller_definition(Program, Table), Others, Pairs, Own),
    program_with_definitions(Program, Pairs, Model).

not_in(Table, Key) :-
    \+ get_assoc(Key, Table, _).

%!  closure_positions(+Model, +Key, -Positions) is det.
%
%   Positions, from 1, are the arguments of Key whose goals are assumed to end.

closure_positions(Model, Key, Positions) :-
    (   program_definition(Model, Key, clauses(Properties, _)),
        memberchk(closures(Found), Properties)
    ->  Positions = Found
    ;   Positions = []
    ).

% Table maps each predicate that has closure positions to an ordered set of
% calls(Position) for those, and binds(Position) for the arguments that it may
% bind. The second kind is only sought once the first is known.
component_positions(Program, Component, Table0, Table) :-
    saturate(Program, Component, calls(_), Table0, Table1),
    saturate(Program, Component, _, Table1, Table).

saturate(Program, Component, Kind, Table0, Table) :-
    Component = component(Keys, Recursive),
    foldl(key_positions(Program, Kind), Keys, Table0, Table1),
    (   ( Recursive == false ; same_term(Table0, Table1) )
    ->  Table = Table1
    ;   saturate(Program, Component, Kind, Table1, Table)
    ).

key_positions(Program, Kind, Key, Table0, Table) :-
    (   (   get_assoc(Key, Table0, Known)
        ->  true
        ;   nonvar(Kind),
            may_take_goal(Program, Table0, Key),
            Known = []
        ),
        program_definition(Program, Key, clauses(_, Clauses)),
        foldl(assumed_clause(Table0), Clauses, _, Found, Known),
        include(subsumes_term(Kind), Found, Kept),
        sort(Kept, Uses),
        Uses \== Known
    ->  put_assoc(Key, Table0, Uses, Table)
    ;   Table = Table0
    ).

may_take_goal(Program, Table, Key) :-
    key_callees(Program, Key, Callees),
    member(Callee, Callees),
    ( Callee == system:'$goal'/2 ; get_assoc(Callee, Table, _) ),
    !.

taker_definitions(Program, Table, Key-Uses) -->
    { program_definition(Program, Key, clauses(Properties, Clauses0)),
      foldl(assumed_clause(Table), Clauses0, Clauses, _, []),
      maplist(unassumed_clause(Table), Clauses0, Plain),
      unassumed_key(Key, Copy),
      findall(Position, member(calls(Position), Uses), Positions)
    },
    [ Key-clauses([closures(Positions)|Properties], Clauses),
      Copy-clauses([helper(Key)|Properties], Plain)
    ].

caller_definition(Program, Table, Key) -->
    (   { program_definition(Program, Key, clauses(Properties, Clauses0)),
          maplist(unassumed_clause(Table), Clauses0, Clauses),
          Clauses \== Clauses0
        }
    ->  [Key-clauses(Properties, Clauses)]
    ;   []
    ).

unassumed_key(Module:Name/Arity, Module:unassumed(Name)/Arity).

unassumed_clause(Table, clause(Args, Body0, Origin), clause(Args, Body, Origin)) :-
    map_body(unassumed_goal(Table), Body0, Body).

unassumed_goal(Table, Goal0, Goal) :-
    (   Goal0 = call(Key, Args, Site),
        get_assoc(Key, Table, _)
    ->  unassumed_key(Key, Copy),
        Goal = call(Copy, Args, Site)
    ;   Goal = Goal0
    ).

%   assumed_clause(+Table, +Clause0, -Clause)//
%
%   The list has calls(Position) and binds(Position), as in Table.

assumed_clause(Table, clause(Args, Body0, Origin), clause(Args, Body, Origin)) -->
    { term_variables(Args, Variables),
      maplist(own_source, Variables, Passed),
      include(repeated(Args), Variables, Bound),
      walk(Body0, Table, Body1, flow(Passed, Bound, []), Flow),
      Flow = flow(_, _, Uses),
      include(must_be_given, Uses, Given),
      term_variables(Given, Ground),
      (   Ground == []
      ->  Body = Body1
      ;   Body = and(call(system:'$given'/1, [Ground], none), Body1)
      )
    },
    findall(Use, argument_use(Args, Flow, Use)).

argument_use(Args, Flow, Use) :-
    nth1(Position, Args, Arg),
    (   Flow = flow(_, _, Uses),
        term_variables(Uses, Sources),
        once(( member(Source, Sources), occurs_in(Arg, Source) )),
        Use = calls(Position)
    ;   once(( nonvar(Arg) ; may_be_bound(Arg, Flow) )),
        Use = binds(Position)
    ).

own_source(Variable, Variable-Variable).

repeated(Args, Variable) :-
    occurrences_of_var(Variable, Args, Count),
    Count > 1.

must_be_given(given(_)).

occurs_in(Term, Variable) :-
    term_variables(Term, Variables),
    member(Other, Variables),
    Other == Variable,
    !.

%   walk(+Body0, +Table, -Body, +Flow0, -Flow)
%
%   In flow(Passed, Bound, Uses), Passed pairs each passed variable with the
%   variable of the head that is its source. The term Bound holds the variables
%   that may have been bound so far. Uses has open(Source) or given(Source) for
%   each goal that is assumed to end.

walk(Body0, Table, Body, Flow0, Flow) :-
    (   Body0 = and(call(system:'$goal'/2, [Closure, Extra], _),
                    unknown(variable_goal, Site)),
        used(Closure, Flow0, Flow1)
    ->  Body = call(system:'$assumed'/1, [Closure-Extra], Site),
        may_bind(Extra, Flow1, Flow)
    ;   Body0 = and(A0, B0)
    ->  Body = and(A, B),
        walk(A0, Table, A, Flow0, Flow1),
        walk(B0, Table, B, Flow1, Flow)
    ;   Body0 = if(If0, Then0, Else0)
    ->  Body = if(If, Then, Else),
        branch(Table, and(If0, Then0), and(If, Then), Flow0, Flow1),
        branch(Table, Else0, Else, Flow1, Flow)
    ;   body_branches(Body0, Branches0, Body, Branches)
    ->  (   ( Body0 = findall(_, _, Result) ; Body0 = catch(_, Result, _) )
        ->  may_bind(Result, Flow0, Flow1)
        ;   Flow1 = Flow0
        ),
        foldl(branch(Table), Branches0, Branches, Flow1, Flow)
    ;   goal(Body0, Table, Body, Flow0, Flow)
    ).

% What is selected in a branch is not followed outside it.
branch(Table, Body0, Body, Flow0, flow(Passed0, Selected-Bound, Uses)) :-
    Flow0 = flow(Passed0, _, _),
    walk(Body0, Table, Body, Flow0, flow(Passed, Bound, Uses)),
    once(( append(Selected, Rest, Passed), same_term(Rest, Passed0) )).

goal(Goal0, Table, Goal, Flow0, Flow) :-
    (   selects(Goal0, Whole, Parts),
        source(Whole, Flow0, Source),
        term_variables(Parts, Variables),
        Flow0 = flow(Passed0, Bound, Uses),
        \+ ( member(Variable, Variables), occurs_in(Passed0-Bound, Variable) )
    ->  Goal = Goal0,
        foldl(selected(Source), Variables, Passed0, Passed),
        (   maplist(var, Parts)
        ->  Flow = flow(Passed, Bound, Uses)
        ;   Flow = flow(Passed, Whole-Bound, Uses)
        )
    ;   Goal0 = call(system:Name/1, _, _),
        type_test(Name)
    ->  Goal = Goal0,
        Flow = Flow0
    ;   Goal0 = call(Key, Args, _),
        get_assoc(Key, Table, Own)
    ->  arguments(Args, 1, calls, Own, Closures, Others),
        arguments(Args, 1, binds, Own, Binding, _),
        may_bind(Others, Flow0, Flow1),
        (   foldl(used, Closures, Flow1, Flow2)
        ->  Goal = Goal0,
            may_bind(Binding, Flow2, Flow)
        ;   unassumed_goal(Table, Goal0, Goal),
            may_bind(Args, Flow1, Flow)
        )
    ;   Goal = Goal0,
        may_bind(Goal0, Flow0, Flow)
    ).

selected(Source, Variable, Passed, [Variable-Source|Passed]).

% If Whole is ground, each answer makes Parts some of its subterms.
selects(unify(X, Y, _), X, [Y]).
selects(unify(X, Y, _), Y, [X]).
selects(call(system:'$qualified'/2, [Whole, Part], _), Whole, [Part]).
selects(call(system:strip_module/3, [Whole, Module, Part], _), Whole, [Module, Part]).
selects(call(system:arg/3, [N, Whole, Part], _), Whole, [Part]) :- integer(N).
selects(call(lists:member/2, [Part, Whole], _), Whole, [[Part]]).
selects(call(system:memberchk/2, [Part, Whole], _), Whole, [[Part]]).

% Chosen are the arguments for which Uses has Name(Position).
arguments([], _, _, _, [], []).
arguments([Arg|Args], Position, Name, Uses, Chosen0, Others0) :-
    Use =.. [Name, Position],
    (   memberchk(Use, Uses)
    ->  Chosen0-Others0 = [Arg|Chosen]-Others
    ;   Chosen0-Others0 = Chosen-[Arg|Others]
    ),
    Next is Position + 1,
    arguments(Args, Next, Name, Uses, Chosen, Others).

may_bind(Term, flow(Passed, Bound, Uses), flow(Passed, Term-Bound, Uses)).

used(Closure, Flow, flow(Passed, Bound, [Use|Uses])) :-
    source(Closure, Flow, Source),
    Flow = flow(Passed, Bound, Uses),
    (   may_be_bound(Source, Flow)
    ->  Use = given(Source)
    ;   Use = open(Source)
    ).

may_be_bound(Source, flow(Passed, Bound, _)) :-
    member(Variable-Other, Passed),
    Other == Source,
    occurs_in(Bound, Variable),
    !.

source(Term, Flow, Source) :-
    (   var(Term)
    ->  Flow = flow(Passed, _, _),
        once(( member(Variable-Source, Passed), Variable == Term ))
    ;   Term = _:Plain,
        source(Plain, Flow, Source)
    ).
