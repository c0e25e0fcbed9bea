:- module(ti_source,
          [ source_items/4              % +Source, +Settings, -Items, -Warnings
          ]).
:- use_module(library(apply), [maplist/2]).
:- use_module(library(error), [existence_error/2, must_be/2, type_error/2]).
:- use_module(library(lists), [member/2]).
:- use_module(library(option), [option/3]).
:- use_module('../read/limits', [exceeded_limit/2, refuse/2]).
:- use_module(load, [load_terms/5, load_text/4]).
:- autoload(independent, [modules_items/3]).
:- use_module(messages, []).
:- use_module('../read/text',
              [ file_spec/1, find_source/3, given_text/3, overlaid_text/3,
                source_file_text/3
              ]).
:- use_module('../read/listing', [terms_listing/3]).
:- use_module(loaded, [module_items/3]).
:- use_module('../read/problems', [problem_warnings/3]).

/** <module> The kinds of source */

%!  source_items(+Source, +Settings, -Items, -Warnings) is det.
%
%   Items, as in load.pl, are those of Source, and begin with its text.
%   Warnings tell of what was skipped. The setting overlay(Pairs) gives texts
%   to read in place of files, `string` and `clauses` among them. Besides the
%   public kinds, Source may be '$modules'(Files), with independent_modules/3.
%
%   @error if Source is malformed, cannot be read or is beyond a limit, or
%          has syntax errors that Settings do not allow.

source_items(Source, Settings, Items, Warnings) :-
    must_be(nonvar, Source),
    option(overlay(Overlay), Settings, []),
    items(Source, Overlay, Settings, Items),
    (   memberchk(problem(_, _, _, _), Items)
    ->  problem_warnings(Items, Settings, Warnings)
    ;   Warnings = []
    ).

items(Source, Overlay, Settings, Items) :-
    member(Name, [string, clauses]),
    functor(Source, Name, 1, compound),
    memberchk(Name-_, Overlay),
    !,
    overlaid_text(Overlay, Name, Text),
    load_text(Name, Text, Settings, Items).
items(string(Given), _, Settings, Items) :-
    !,
    must_be(text, Given),
    given_text(string, Given, Text),
    load_text(string, Text, Settings, Items).
items(clauses(Clauses), _, Settings, Items) :-
    !,
    must_be(list, Clauses),
    maplist(must_be_clause, Clauses),
    terms_listing(Clauses, Text, Reads),
    load_terms(clauses, Text, Reads, Settings, Items).
items(module(Module), Overlay, _, Items) :-
    !,
    must_be(atom, Module),
    (   current_module(Module)
    ->  module_items(Module, Overlay, Items)
    ;   existence_error(module, Module)
    ).
items('$modules'(Files), _, Settings, Items) :-
    !,
    modules_items(Files, Settings, Items).
items(Spec, Overlay, Settings, Items) :-
    must_be(ground, Spec),
    (   file_spec(Spec)
    ->  (   ( File = Spec ; find_source(Spec, [], File) ),
            memberchk(File-_, Overlay)
        ->  overlaid_text(Overlay, File, Text)
        ;   source_file_text(Spec, File, Text)
        ),
        load_text(File, Text, Settings, Items)
    ;   type_error(source, Spec)
    ).

must_be_clause(Clause) :-
    must_be(callable, Clause),
    must_be(acyclic, Clause),
    (   exceeded_limit(Clause, limit(Name, _))
    ->  refuse(Name, clauses)
    ;   true
    ).
