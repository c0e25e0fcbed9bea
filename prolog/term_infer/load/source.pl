:- module(ti_source,
          [ source_items/4              % +Source, +Settings, -Items, -Warnings
          ]).
:- use_module(library(apply), [maplist/2]).
:- use_module(library(error), [existence_error/2, must_be/2, type_error/2]).
:- use_module('../read/limits', [exceeded_limit/2, limit/2, refuse/2]).
:- use_module(load, [load_terms/5, load_text/4]).
:- use_module(messages, []).
:- use_module('../read/text', [file_spec/1, plain_text/2, source_file_text/3]).
:- use_module('../read/listing', [terms_listing/3]).
:- use_module(loaded, [module_items/2]).
:- use_module('../read/problems', [problem_warnings/3]).

/** <module> The kinds of source */

%!  source_items(+Source, +Settings, -Items, -Warnings) is det.
%
%   Items, as in load.pl, are those of Source, and begin with its text.
%   Warnings tell of what was skipped.
%
%   @error if Source is malformed, cannot be read or is beyond a limit, or
%          has syntax errors that Settings do not allow.

source_items(Source, Settings, Items, Warnings) :-
    must_be(nonvar, Source),
    (   memberchk(dialect(Dialect), Settings)
    ->  true
    ;   Dialect = swi
    ),
    items(Source, Dialect, Items),
    (   memberchk(problem(_, _, _, _), Items)
    ->  problem_warnings(Items, Settings, Warnings)
    ;   Warnings = []
    ).

items(string(Given), Dialect, Items) :-
    !,
    must_be(text, Given),
    text_to_string(Given, String),
    string_length(String, Length),
    limit(file_size, Limit),
    (   Length > Limit
    ->  refuse(file_size, string)
    ;   plain_text(String, Text),
        load_text(string, Text, Dialect, Items)
    ).
items(clauses(Clauses), Dialect, Items) :-
    !,
    must_be(list, Clauses),
    maplist(must_be_clause, Clauses),
    terms_listing(Clauses, Text, Reads),
    load_terms(clauses, Text, Reads, Dialect, Items).
items(module(Module), _, Items) :-
    !,
    must_be(atom, Module),
    (   current_module(Module)
    ->  module_items(Module, Items)
    ;   existence_error(module, Module)
    ).
items(Spec, Dialect, Items) :-
    must_be(ground, Spec),
    (   file_spec(Spec)
    ->  source_file_text(Spec, File, Text),
        load_text(File, Text, Dialect, Items)
    ;   type_error(source, Spec)
    ).

must_be_clause(Clause) :-
    must_be(callable, Clause),
    must_be(acyclic, Clause),
    (   exceeded_limit(Clause, limit(Name, _))
    ->  refuse(Name, clauses)
    ;   true
    ).
