:- module(soundness_consulted_programs,
          [ seed_program/4              % +Seed, -Mode, -Text, -Queries
          ]).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(listing), [portray_clause/3]).
:- use_module(library(lists), [append/2, member/2]).
:- use_module(library(occurs), [sub_term/2]).
:- use_module(library(random), [maybe/1, random_member/2, random_permutation/2]).
:- use_module(vocabulary, [choices/2, op(_, _, ?)]).

/** <module> Random programs whose end hangs on what SWI-Prolog makes of a goal */

%!  seed_program(+Seed, -Mode, -Text, -Queries) is det.
%
%   Text is a program that defines the predicate of Mode, which is `p`, p(b) or
%   p(f). Queries are the texts of some queries of that mode.

seed_program(Seed, Mode, Text, Queries) :-
    set_random(seed(Seed)),
    repeat,
    random_member(Mode, [p, p, p(b), p(f)]),
    program(Mode, Clauses),
    term_size_within(Clauses, 110),
    \+ counts_too_far(Clauses),
    !,
    with_output_to(string(Text),
                   forall(member(Clause, Clauses), write_clause(Clause))),
    queries(Mode, Clauses, Queries).

term_size_within(Term, Most) :-
    findall(-, sub_term(_, Term), Nodes),
    length(Nodes, Count),
    Count =< Most.

% Such a run ends, but cannot be told from one that does not.
counts_too_far(Clauses) :-
    mentions(Clauses, [down/1, between/3, numlist/3, length/2]),
    sub_term(Big, Clauses),
    integer(Big),
    Big > 1000.

% The standard operators, and not those of the vocabulary.
write_clause(Clause) :-
    portray_clause(current_output, Clause, [module(system), portray(false)]).

program(Mode, Clauses) :-
    (   Mode == p
    ->  Head = p,
        Again = p
    ;   Head = p(First),
        Again = p(?var)
    ),
    expanded(scope(First, _, Again), ?body, Body),
    drawn(?setting, Setting),
    findall(Helper,
            ( member(Name, [t, rule, d]), mentions(Body, [Name/1]), drawn(?Name, Helper) ),
            Helpers),
    (   mentions(Body, ['#='/2, '#>'/2, '#\\='/2, in/2])
    ->  Imports = [(:- use_module(library(clpfd)))]
    ;   Imports = []
    ),
    own_definitions(Body, Own),
    append([Imports, Setting, Own, [(Head :- Body)]|Helpers], Clauses).

mentions(Term, Indicators) :-
    sub_term(Sub, Term),
    compound(Sub),
    compound_name_arity(Sub, Name, Arity),
    memberchk(Name/Arity, Indicators),
    !.

own_definitions(Body, Own) :-
    (   maybe(0.15),
        findall(Head, builtin_head(Body, Head), Heads),
        random_member(Chosen, Heads)
    ->  drawn([(Chosen :- ?own)], Own)
    ;   Own = []
    ).

builtin_head(Body, Head) :-
    sub_term(Goal, Body),
    compound(Goal),
    compound_name_arity(Goal, Name, Arity),
    Arity > 0,
    \+ memberchk(Name, [',', ;, ->, *->, :, '[|]', :-, ^]),
    functor(Head, Name, Arity),
    predicate_property(system:Head, visible).

drawn(Template, Term) :-
    expanded(scope(_, _, true), Template, Term).

% In scope(First, Second, Again), the first two are the clause's variables.
expanded(Scope, Template, Term) :-
    (   \+ compound(Template)
    ->  Term = Template
    ;   Template = ?Kind
    ->  choice(Kind, Scope, Choice),
        expanded(Scope, Choice, Term)
    ;   compound_name_arguments(Template, Name, Templates),
        maplist(expanded(Scope), Templates, Arguments),
        compound_name_arguments(Term, Name, Arguments)
    ).

choice(first, scope(First, _, _), First) :-
    !.
choice(var, scope(First, Second, _), Var) :-
    !,
    random_member(Var, [First, First, Second]).
choice(again, scope(_, _, Again), Again) :-
    !.
choice(Kind, _, Choice) :-
    once(choices(Kind, Choices)),
    random_member(Choice, Choices).

queries(p, _, [p]).
queries(p(Letter), Clauses, Queries) :-
    findall(Argument, ( argument(Argument), allowed(Letter, Clauses, Argument) ), Arguments),
    random_permutation(Arguments, [A, B, C, D, E|_]),
    maplist(query, [A, B, C, D, E], Queries).

query(Argument, Text) :-
    format(string(Text), "~W", [p(Argument), [quoted(true), ignore_ops(true)]]).

argument(Argument) :-
    member(Argument, [_, [a|_], [_], f(_), a, [], [a, b], [a-1], "ab", 1, 0.5, 1.0]).

% A `yes` assumes that the caller gives integers to a counting loop.
allowed(Letter, Clauses, Argument) :-
    (   Letter == b
    ->  ground(Argument)
    ;   true
    ),
    \+ ( float(Argument), mentions(Clauses, [down/1, between/3, numlist/3, (is)/2]) ).
