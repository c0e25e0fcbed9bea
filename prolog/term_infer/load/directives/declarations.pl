:- module(ti_declarations,
          [ declaration/1,              % @Directive
            declared/4                  % +Directive, +Module, -Key, -Property
          ]).
:- use_module(library(lists), [member/2, nth1/3]).
:- use_module('../../read/goals', [goal_parts/3, is_goal/1, unqualified/4]).
:- use_module('../interfaces', [indicator/2, listed/2]).
:- use_module('../../read/limits', [limit/2]).

/** <module> Directives that give a predicate a property

The properties are `dynamic`, `multifile`, `defined`, `tabled`, `inexact`,
`transparent`, `redefined`, moded(Positions) for the arguments that a table aggregates,
meta(Positions) for those that get a module, and opaque(Why) where a library
rewrites the clauses. load.pl adds `conditional` for a directive that may not
have been run.
*/

%!  declaration(@Directive) is semidet.
%
%   Directive is one that declared/4 understands.

declaration(Directive) :-
    \+ \+ declares(Directive, _, _).

%!  declared(+Directive, +Module, -Key, -Property) is nondet.
%
%   Directive, in Module, gives Key the Property.

declared(Directive, Module0, Module:Name/Arity, Property) :-
    declares(Directive, Specs, Kind),
    specified(Specs, Module0, [], Module, Spec, Options),
    (   indicator(Spec, Name/Arity)
    ->  Modes = []
    ;   is_goal(Spec),
        takes_heads(Kind),
        goal_parts(Spec, Name, Modes),
        length(Modes, Arity)
    ),
    limit(arity, Limit),
    Arity =< Limit,
    (   Kind == (table),
        \+ table_specs(Specs)
    ->  Property = opaque(tabling)
    ;   kind_property(Kind, Modes, Property)
    ;   member(Option, Options),
        option_property(Kind, Option, Property)
    ).

declares(dynamic(S), S, dynamic).
declares(dynamic(S, _), S, dynamic).
declares(thread_local(S), S, dynamic).
declares(multifile(S), S, multifile).
declares(discontiguous(S), S, defined).
declares(table(S), S, table).
declares(meta_predicate(S), S, meta).
declares(module_transparent(S), S, transparent).
declares(det(S), S, inexact).           % It may raise where its clauses go on.
declares(persistent(S), S, persistent).
declares(redefine_system_predicate(S), S, redefined).
declares('$replaced'(S), S, rewritten). % From actions.pl.
declares(coinductive(S), S, rewritten).
declares(block(S), S, rewritten).
declares(rdf_meta(S), S, rewritten).
declares(chr_constraint(S), S, rewritten).

% One part of another form makes the whole directive fail.
table_specs(Specs) :-
    nonvar(Specs),
    (   Specs = Module:Inner
    ->  atom(Module),
        table_specs(Inner)
    ;   Specs = (Inner as Options)
    ->  ground(Options),
        \+ is_list(Options),
        forall(listed(Options, Option), table_option(Option)),
        table_specs(Inner)
    ;   Specs = (First, Rest)
    ->  table_specs(First),
        table_specs(Rest)
    ;   indicator(Specs, _)
    ->  true
    ;   is_goal(Specs),
        goal_parts(Specs, Name, Modes),
        \+ memberchk(Name, ['[|]', /, //]),
        forall(member(Mode, Modes), table_mode(Mode))
    ).

table_option(Option) :-
    (   compound(Option)
    ->  memberchk(Option, [max_answers(N), subgoal_abstract(N), answer_abstract(N)]),
        integer(N)
    ;   memberchk(Option, [ dynamic, incremental, lazy, monotonic, opaque, private,
                            shared, subsumptive, variant
                          ])
    ).

table_mode(Mode) :-
    (   indexed(Mode)
    ->  true
    ;   memberchk(Mode, [first, -, last, min, max, sum, lattice(_), po(_)])
    ).

takes_heads(table).
takes_heads(meta).
takes_heads(persistent).
takes_heads(redefined).
takes_heads(rewritten).

specified(Specs, Module0, Options0, Module, Spec, Options) :-
    listed(Specs, Listed),
    unqualified(Module0, Listed, Module1, Plain),
    nonvar(Plain),
    (   Plain = (Inner as More)
    ->  findall(Option, listed(More, Option), Options1, Options0),
        specified(Inner, Module1, Options1, Module, Spec, Options)
    ;   Plain = Qualified/Arity,
        unqualified(Module1, Qualified, Module2, Name),
        Name \== Qualified
    ->  Module = Module2, Spec = Name/Arity, Options = Options0
    ;   Plain == Listed
    ->  Module = Module1, Spec = Plain, Options = Options0
    ;   specified(Plain, Module1, Options0, Module, Spec, Options)
    ).

kind_property(dynamic, _, dynamic).
kind_property(persistent, _, dynamic).
kind_property(multifile, _, multifile).
kind_property(defined, _, defined).
kind_property(transparent, _, transparent).
kind_property(inexact, _, inexact).
kind_property(redefined, _, redefined).
kind_property(rewritten, _, opaque(expansion)).
kind_property(meta, Modes, meta(Positions)) :-
    findall(N, ( nth1(N, Modes, Mode), module_sensitive(Mode) ), Positions).
kind_property(table, _, tabled).
kind_property(table, Modes, Property) :-
    findall(N-Mode, ( nth1(N, Modes, Mode), \+ indexed(Mode) ), Moded),
    Moded \== [],
    (   forall(member(_-Mode, Moded), selects_an_answer(Mode))
    ->  findall(N, member(N-_, Moded), Positions),
        Property = moded(Positions)
    ;   Property = opaque(tabling)
    ).

module_sensitive(Mode) :-
    (   integer(Mode)
    ->  true
    ;   atom(Mode),
        memberchk(Mode, [:, ^, //])
    ).

indexed(Mode) :-
    (   var(Mode)
    ->  true
    ;   memberchk(Mode, [index, +])
    ).

% Not `last`: two answers can replace each other for ever.
selects_an_answer(Mode) :-
    memberchk(Mode, [min, max, first, -]).

option_property(table, Option, Property) :-
    (   Option == (dynamic)
    ->  Property = (dynamic)
    ;   Option == subsumptive
    ->  Property = inexact
    ;   \+ memberchk(Option, [variant, incremental, opaque, shared, private]),
        Property = opaque(tabling)
    ).
