:- module(test_library_queries_end, []).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module(library(plunit)).
:- use_module(library(random), [maybe/1, random_member/2]).
:- use_module('../../prolog/term_infer', [term_infer/3]).
:- use_module(queries, [program_patterns/2, random_query/4]).
:- use_module(running, [query_outcome/3]).
:- use_module(seeds, [seed_range/3]).

/** <module> The modes of the pure libraries hold, for exports and helpers alike

Each mode gets one random query for each seed. seeds.pl says how to ask for a
long run, which takes in more libraries.
*/

% None of these touches a file, a process or the network.
pure_library(Library) :-
    (   member(Library, [base64, dcg/basics, dicts, occurs, option, terms, utf8, varnumbers])
    ;   getenv('TERM_INFER_PROGRAMS', _),
        member(Library, [ aggregate, apply, assoc, base32, ctypes, dcg/high_order, error,
                          gensym, hashtable, heaps, lists, nb_rbtrees, nb_set, ordsets, oset,
                          pairs, prolog_code, prolog_format, random, rbtrees,
                          solution_sequences, sort, strings, ugraphs, url, when, yall
                        ])
    ),
    exists_source(library(Library)).

:- multifile prolog:assertion_failed/2, user:message_hook/3.
:- dynamic prolog:assertion_failed/2.

user:message_hook(term_infer(_), warning, _).

library_outcome(Library, Outcome) :-
    term_infer(library(Library), Modes, [syntax_errors(warning)]),
    use_module(library(Library), []),
    absolute_file_name(library(Library), File, [file_type(prolog), access(read)]),
    file_name_extension(Base, _, File),
    file_name_extension(Base, pl, Source),
    once(module_property(Module, file(Source))),
    findall(Head, own_head(Module, Head), Heads),
    findall(sample(Sample), sample(Sample), Samples),
    append(Heads, Samples, Facts),
    program_patterns(Facts, Patterns),
    member(Mode, Modes),
    Mode \= resource_error(_),          % Raising that would pass for a loop.
    \+ \+ ( functor(Mode, Name, Arity), functor(Head, Name, Arity), memberchk(Head, Heads) ),
    mode_outcome(Module, Patterns, Samples, Mode, Outcome).

own_head(Module, Head) :-
    current_predicate(Module:Name/Arity),
    \+ sub_atom(Name, 0, _, _, $),
    functor(Head, Name, Arity),
    \+ predicate_property(Module:Head, imported_from(_)),
    \+ predicate_property(Module:Head, foreign),
    clause(Module:Head, _).

mode_outcome(Module, Patterns, Samples, Mode, Outcome) :-
    seed_range(20, From, To),
    (   between(From, To, Seed),
        set_random(seed(Seed)),
        random_query(Patterns, ground, Mode, Wild),
        Wild =.. [Name|Args0],
        maplist(sometimes_a_sample(Samples), Args0, Args),
        Query =.. [Name|Args],
        with_output_to(string(_), query_outcome(5 000 000, Module:Query, loops))
    ->  Outcome = loops(Module:Query)
    ;   Outcome = ends
    ).

sometimes_a_sample(Samples, Wild, Arg) :-
    (   maybe(0.4)
    ->  random_member(sample(Arg), Samples)
    ;   Arg = Wild
    ).

sample(Sample) :-
    member(Sample, [ a, '', 'a b', "", "a\n b", `a1 %2F`, `YQ==`, [200, 3], 0, 3, -1, [], [a, b, a],
                     [a-1, b-2], [a=1, b(2)], [[a], [b, c]], f(g(a), '$VAR'(1)), t{a:1, b:[2]},
                     m:f(a), (a, b ; c), date(2000, 1, 2)
                   ]).

:- begin_tests(library_queries).

% A random query may break an assertion of the library, which is no failure here.
test(no_query_of_a_proved_mode_loops,
     [ setup(asserta(( prolog:assertion_failed(_, _) :- throw(assertion) ), Hook)),
       cleanup(erase(Hook)),
       Loops == []
     ]) :-
    findall(Outcome, ( pure_library(Library), library_outcome(Library, Outcome) ), Outcomes),
    length(Outcomes, Modes),
    format(user_error, "~N~d modes~n", [Modes]),
    Modes > 100,
    findall(Query, member(loops(Query), Outcomes), Loops).

:- end_tests(library_queries).
