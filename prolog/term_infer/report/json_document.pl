:- module(ti_json_document,
          [ print_json_document/1       % +Value
          ]).
:- if(exists_source(library(json))).
:- use_module(library(json), [json_write/3]).
:- else.
:- use_module(library(http/json), [json_write/3]).
:- endif.

/** <module> SWI-Prolog's JSON writer, under the name that this version has */

%!  print_json_document(+Value) is det.
%
%   Write Value and a newline to the current output. An object is json(Pairs),
%   or a dict. Every atom is a string: the constants are `@(true)`, `@(false)`
%   and `@(null)`.

print_json_document(Value) :-
    current_output(Out),
    json_write(Out, Value, [width(100), step(2), tab(1000)]),
    nl.
