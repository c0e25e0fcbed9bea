:- module(ti_finite_input,
          [ assuming_input/2            % +Program0, -Program
          ]).
:- use_module(library(apply), [foldl/4]).
:- use_module(library(lists), [member/2]).
:- use_module('../../builtins/streams', [reads_input/1]).
:- use_module('../../ir/program',
              [program_keys/2, program_with_definitions/3]).
:- use_module(readers, [program_readers/2]).
:- use_module(recursion, [threaded_definitions/2]).
:- use_module(repeats, [bounded_repeats//2]).

/** <module> Assuming that a stream has finitely many characters

A loop that reads one stream, and stops at its end, then ends. Such a loop is a
recursion (recursion.pl) or is driven by repeat/0 (repeats.pl). Each is rewritten
so that the ordinary methods can prove it. The result over-approximates, and is
of no use for finding loops.
*/

%!  assuming_input(+Program0, -Program) is det.
%
%   A query that ends in Program ends in Program0, if each stream has finitely
%   many characters and then gives end of file for ever. Program has all the
%   keys of Program0, and the same definitions for those that read nothing.

assuming_input(Program0, Program) :-
    program_keys(Program0, Keys),
    (   member(Key, Keys),
        reads_input(Key)
    ->  program_readers(Program0, Readers0),
        foldl(bounded_repeats(Readers0), Keys, Bounded, []),
        program_with_definitions(Program0, Bounded, Program1),
        program_readers(Program1, Readers),
        threaded_definitions(Readers, Threaded),
        program_with_definitions(Program1, Threaded, Program)
    ;   Program = Program0
    ).
