:- module(ti_contracts_iso,
          [ iso_contract/3,             % ?Head, -EndsIf, -Success
            iso_signature/1             % ?Signature
          ]).
:- use_module(facts, [rearranged/3, deduplicated/3]).

/** <module> Contracts of the ISO built-ins, corrigenda included

Both dialects use this table, so each entry holds of the standard's predicate
and of SWI-Prolog's more lenient one. That is why text is only `ground`:
SWI-Prolog takes a string, or characters, where the standard wants codes.
*/

%!  iso_contract(?Head, -EndsIf, -Success) is nondet.
%
%   The built-ins that may not end, or that relate their arguments.

% Control
iso_contract(fail,     true,  [false]).
iso_contract(false,    true,  [false]).
iso_contract(halt,     true,  [false]).
iso_contract(halt(_),  true,  [false]).
iso_contract(throw(_), true,  [false]).
iso_contract(repeat,   false, []).

% Unification and comparison
iso_contract(X = Y, true, Facts) :-
    rearranged(X, Y, Facts).
iso_contract(X == Y, true, Facts) :-
    rearranged(X, Y, Facts).
iso_contract(unify_with_occurs_check(X, Y), true, Facts) :-
    rearranged(X, Y, Facts).
iso_contract(sort(List, Sorted), true, Facts) :-
    deduplicated(List, Sorted, Facts).
iso_contract(keysort(List, Sorted), true, [list(List), list(Sorted)|Facts]) :-
    rearranged(List, Sorted, Facts).

% Taking terms apart
iso_contract(compound(X), true, [size(X) >= 1]).
iso_contract(arg(N, Term, Arg), true,
             [ integer(N), value(N) >= 1,
               parts(Arg, [Term]), size(Arg) < size(Term)
             ]).
% Not parts/2: the name of a compound is no subterm, and may be evaluable.
iso_contract(Term =.. List, true,
             [ list(List), length(List) >= 1,
               (ground(Term) -> ground(List)), (ground(List) -> ground(Term)),
               size(List) >= size(Term) + 1,
               items(List) =< size(Term), items(List) >= size(Term) - 1
             ]).
iso_contract(copy_term(X, Y), true, [copy(X, Y)]).
iso_contract(term_variables(Term, Vars), true,
             [ list(Vars), parts(Vars, [Term]),
               (ground(Vars) -> ground(Term)), items(Vars) =< size(Term)
             ]).

%!  iso_signature(?Signature) is nondet.
%
%   The built-ins that always end, with the type of each argument on success.

iso_signature(true).

% Comparison
iso_signature(any \= any).
iso_signature(any \== any).
iso_signature(any @< any).
iso_signature(any @=< any).
iso_signature(any @> any).
iso_signature(any @>= any).
iso_signature(compare(atomic, any, any)).
iso_signature(subsumes_term(any, any)).

% Types
iso_signature(var(any)).
iso_signature(nonvar(any)).
iso_signature(atom(atomic)).
iso_signature(atomic(atomic)).
iso_signature(number(number)).
iso_signature(integer(integer)).
iso_signature(float(number)).
iso_signature(callable(any)).
iso_signature(ground(ground)).
iso_signature(acyclic_term(any)).
iso_signature(functor(any, atomic, natural)).

% Arithmetic
iso_signature(number is ground).
iso_signature(ground =:= ground).
iso_signature(ground =\= ground).
iso_signature(ground < ground).
iso_signature(ground =< ground).
iso_signature(ground > ground).
iso_signature(ground >= ground).

% The database. A call sees the clauses that were there when it began.
iso_signature(clause(any, any)).
iso_signature(current_predicate(any)).
iso_signature(asserta(any)).
iso_signature(assertz(any)).
iso_signature(retract(any)).
iso_signature(retractall(any)).
iso_signature(abolish(any)).

% Text
iso_signature(atom_length(ground, natural)).
iso_signature(atom_concat(atomic, atomic, atomic)).
% SWI-Prolog leaves After unbound in an answer to sub_atom(aaa, N, N, After, a).
iso_signature(sub_atom(ground, natural, natural, any, ground)).
iso_signature(atom_chars(atomic, ground)).
iso_signature(atom_codes(atomic, ground)).
iso_signature(char_code(atomic, natural)).
iso_signature(number_chars(number, ground)).
iso_signature(number_codes(number, ground)).

% Streams
iso_signature(current_input(ground)).
iso_signature(current_output(ground)).
iso_signature(set_input(ground)).
iso_signature(set_output(ground)).
iso_signature(open(any, atomic, ground)).
iso_signature(open(any, atomic, ground, any)).
iso_signature(close(any)).
iso_signature(close(any, any)).
iso_signature(flush_output).
iso_signature(flush_output(any)).
iso_signature(stream_property(ground, any)).
iso_signature(at_end_of_stream).
iso_signature(at_end_of_stream(any)).
iso_signature(set_stream_position(any, any)).

% Input and output
iso_signature(get_char(atomic)).
iso_signature(get_char(any, atomic)).
iso_signature(peek_char(ground)).
iso_signature(peek_char(any, ground)).
iso_signature(get_code(code)).
iso_signature(get_code(any, code)).
iso_signature(peek_code(ground)).
iso_signature(peek_code(any, ground)).
iso_signature(get_byte(code)).
iso_signature(get_byte(any, code)).
iso_signature(peek_byte(ground)).
iso_signature(peek_byte(any, ground)).
iso_signature(put_char(ground)).
iso_signature(put_char(any, ground)).
iso_signature(put_code(ground)).
iso_signature(put_code(any, ground)).
iso_signature(put_byte(ground)).
iso_signature(put_byte(any, ground)).
iso_signature(nl).
iso_signature(nl(any)).
iso_signature(read(any)).
iso_signature(read(any, any)).
iso_signature(read_term(any, any)).
iso_signature(read_term(any, any, any)).
iso_signature(write(any)).
iso_signature(write(any, any)).
iso_signature(writeq(any)).
iso_signature(writeq(any, any)).
iso_signature(write_canonical(any)).
iso_signature(write_canonical(any, any)).
iso_signature(write_term(any, any)).
iso_signature(write_term(any, any, any)).

% Syntax and flags
iso_signature(op(any, any, any)).
iso_signature(current_op(natural, atomic, any)).
iso_signature(char_conversion(ground, ground)).
iso_signature(current_char_conversion(ground, ground)).
iso_signature(set_prolog_flag(any, any)).
iso_signature(current_prolog_flag(any, any)).
