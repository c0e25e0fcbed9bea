:- module(ti_contracts_library,
          [ library_claim/4,            % ?Head, ?Module, -EndsIf, -Success
            library_signature/2,        % ?Signature, ?Module
            puts_attributes/2           % ?Module, ?Head
          ]).
:- use_module(facts,
              [ assoc_facts/3, consumed/4, deduplicated/3, element/3, made_of/3,
                rearranged/3, removed/4
              ]).

/** <module> Contracts of library predicates whose source defeats the analysis

Their source tests instantiation, calls the system's private predicates, is
foreign, or is a whole constraint solver. Plain predicates such as append/3
are not here: their clauses give size relations under every norm.
*/

%!  library_claim(?Head, ?Module, -EndsIf, -Success) is nondet.
%
%   The predicates that may not end, or that relate their arguments.

library_claim(memberchk(X, List), lists, true, Facts) :-
    element(X, List, Facts).
library_claim(nth0(I, List, X), lists, (ground(I) ; list(List)),
              [integer(I), value(I) >= 0|Facts]) :-
    element(X, List, Facts).
library_claim(nth1(I, List, X), lists, (ground(I) ; list(List)),
              [integer(I), value(I) >= 1|Facts]) :-
    element(X, List, Facts).
% An index is no bound here: if X does not match, the count passes zero.
library_claim(nth0(I, List, X, Rest), lists,
              (list(List) ; list(Rest)),
              [integer(I), value(I) >= 0|Facts]) :-
    removed(X, List, Rest, Facts).
library_claim(nth1(I, List, X, Rest), lists,
              (list(List) ; list(Rest)),
              [integer(I), value(I) >= 1|Facts]) :-
    removed(X, List, Rest, Facts).
library_claim(permutation(Xs, Ys), lists, (list(Xs) ; list(Ys)),
              [list(Xs), list(Ys)|Facts]) :-
    rearranged(Xs, Ys, Facts).
library_claim(flatten(Tree, List), lists, true,
              [ list(List), parts(List, [Tree]), parts(Tree, [List]),
                size(List) =< size(Tree) + 1, items(List) =< size(Tree)
              ]).
library_claim(numlist(Low, High, List), lists, true,
              [ integer(Low), integer(High), value(Low) =< value(High),
                integers(List), length(List) >= 1, items(List) =:= 0
              ]).
library_claim(list_to_set(List, Set), lists, true, Facts) :-
    deduplicated(List, Set, Facts).

library_claim(ord_union(Sets, Union), ordsets, ground(Sets),
              [parts(Union, [Sets]), size(Union) =< size(Sets)]).

library_claim(type_error(_, _),          error, true, [false]).
library_claim(domain_error(_, _),        error, true, [false]).
library_claim(existence_error(_, _),     error, true, [false]).
library_claim(existence_error(_, _, _),  error, true, [false]).
library_claim(permission_error(_, _, _), error, true, [false]).
library_claim(instantiation_error(_),    error, true, [false]).
library_claim(uninstantiation_error(_),  error, true, [false]).
library_claim(representation_error(_),   error, true, [false]).
library_claim(resource_error(_),         error, true, [false]).
library_claim(syntax_error(_),           error, true, [false]).

library_claim(get_assoc(_, Assoc, Value), assoc, true,
              [parts(Value, [Assoc]), size(Value) < size(Assoc)]).
% Where Assoc is a new variable, meta.pl knows better.
library_claim(list_to_assoc(Pairs, Assoc), assoc, ground(Assoc), Facts) :-
    assoc_facts(Pairs, Assoc, Facts).
library_claim(ord_list_to_assoc(Pairs, Assoc), assoc,
              (list(Pairs), ground(Assoc)), Facts) :-
    assoc_facts(Pairs, Assoc, Facts).

% The empty tree holds variables, so no tree that the library makes is ground.
% rb_update/4,5 and rb_size/2 do not end on an unbound subtree.
library_claim(rb_lookup(_, Value, Tree), rbtrees, true,
              [parts(Value, [Tree]), size(Value) < size(Tree)]).
library_claim(rb_keys(Tree, Keys), rbtrees, true, [list(Keys), parts(Keys, [Tree])]).
library_claim(rb_visit(Tree, Pairs), rbtrees, true, [list(Pairs), parts(Pairs, [Tree])]).
library_claim(rb_insert(Tree0, Key, Value, Tree), rbtrees, true, Facts) :-
    made_of([Tree0, Key, Value], Tree, Facts).
library_claim(rb_insert_new(Tree0, Key, Value, Tree), rbtrees, true, Facts) :-
    made_of([Tree0, Key, Value], Tree, Facts).
library_claim(rb_delete(Tree0, _, Tree), rbtrees, true, Facts) :-
    made_of([Tree0], Tree, Facts).

% The option tail/1 leaves the list open.
library_claim(read_file_to_codes(_, Codes, Options), read_util, true, Facts) :-
    made_of([Options], Codes, Facts).
library_claim(read_file_to_terms(_, Terms, Options), read_util, true,
              [(ground(Options) -> list(Terms))]).

library_claim(option(Option, Options), swi_option, true,
              [(ground(Options) -> ground(Option))]).

library_claim(random_between(Low, High, X), random, true,
              [ integer(Low), integer(High), integer(X),
                value(Low) =< value(X), value(X) =< value(High)
              ]).
library_claim(random_member(X, List), random, list(List),
              [list(List)|Facts]) :-
    element(X, List, Facts).
library_claim(random_select(X, List, Rest), random, true, Facts) :-
    removed(X, List, Rest, Facts).
library_claim(random_permutation(Xs, Ys), random, true,
              [list(Xs), list(Ys)|Facts]) :-
    rearranged(Xs, Ys, Facts).

% A bound number is written out; an unbound one is parsed.
library_claim(integer(N, S0, S), dcg_basics, (ground(N) ; list(S0)),
              [ground(N)|Facts]) :-
    consumed(1, S0, S, Facts).
library_claim(xinteger(N, S0, S), dcg_basics, list(S0),
              [integer(N)|Facts]) :-
    consumed(1, S0, S, Facts).
library_claim(number(N, S0, S), dcg_basics, (ground(N) ; list(S0)),
              [number(N)|Facts]) :-
    consumed(1, S0, S, Facts).
library_claim(float(N, S0, S), dcg_basics, (ground(N) ; list(S0)),
              [number(N)|Facts]) :-
    consumed(1, S0, S, Facts).
library_claim(atom(X, S0, S), dcg_basics, true, [ground(X)|Facts]) :-
    consumed(0, S0, S, Facts).
library_claim(blanks(S0, S), dcg_basics, true, Facts) :-
    consumed(0, S0, S, Facts).
library_claim(whites(S0, S), dcg_basics, true, Facts) :-
    consumed(0, S0, S, Facts).

%!  library_signature(?Signature, ?Module) is nondet.
%
%   The predicates that a signature describes: see contracts.pl.

library_signature(is_set(list), lists).
library_signature(proper_length(list, natural), lists).

library_signature(current_type(any, any, any), error).

library_signature(list_to_rbtree(list, any), rbtrees).

library_signature(top_sort(given, list), ugraphs).

library_signature(csv_read_file(any, ground), csv).
library_signature(csv_read_file(any, ground, given), csv).
library_signature(csv_read_stream(any, ground, given), csv).

library_signature(option(any, any, any), swi_option).

library_signature(debug(any), prolog_debug).
library_signature(nodebug(any), prolog_debug).
library_signature(debugging(any), prolog_debug).
library_signature(debugging(any, any), prolog_debug).
library_signature(debug(any, any, any), prolog_debug).

library_signature(read_line_to_string(any, atomic), read_util).
library_signature(read_line_to_codes(any, ground), read_util).
library_signature(read_line_to_codes(any, any, any), read_util).
library_signature(read_stream_to_codes(any, integers), read_util).
library_signature(read_stream_to_codes(any, any, any), read_util).
library_signature(read_file_to_string(any, atomic, any), read_util).

library_signature(random(number), random).
library_signature(random(number, number, number), random).
library_signature(maybe, random).
library_signature(maybe(number), random).
library_signature(maybe(natural, natural), random).
library_signature(randseq(natural, ground, ground), random).
library_signature(randset(natural, ground, ground), random).
library_signature(getrand(ground), random).
library_signature(setrand(any), random).

library_signature(string_lines(ground, ground), strings).

library_signature(gensym(atomic, atomic), gensym).
library_signature(reset_gensym, gensym).
library_signature(reset_gensym(atomic), gensym).

library_signature(portray_clause(any), prolog_listing).
library_signature(portray_clause(any, any), prolog_listing).
library_signature(portray_clause(any, any, closed), prolog_listing).
library_signature(listing(any), prolog_listing).

library_signature(print_term(any, given), prolog_pretty_print).

library_signature(ansi_format(any, any, any), ansi_term).

library_signature(dif(any, any), dif).

% Propagation ends even over infinite domains, and labelling refuses those.
library_signature(#=(any, any), clpfd).
library_signature(#\=(any, any), clpfd).
library_signature(#<(any, any), clpfd).
library_signature(#>(any, any), clpfd).
library_signature(#=<(any, any), clpfd).
library_signature(#>=(any, any), clpfd).
library_signature(#\(any), clpfd).
library_signature(#\(any, any), clpfd).
library_signature(#/\(any, any), clpfd).
library_signature(#\/(any, any), clpfd).
library_signature(#==>(any, any), clpfd).
library_signature(#<==(any, any), clpfd).
library_signature(#<==>(any, any), clpfd).
library_signature(in(any, ground), clpfd).
library_signature(ins(list, ground), clpfd).
library_signature(all_different(list), clpfd).
library_signature(all_distinct(list), clpfd).
library_signature(sum(list, atomic, any), clpfd).
library_signature(scalar_product(integers, list, atomic, any), clpfd).
library_signature(element(any, list, any), clpfd).
library_signature(tuples_in(list, ground), clpfd).
library_signature(global_cardinality(list, list), clpfd).
library_signature(chain(list, atomic), clpfd).
library_signature(lex_chain(list), clpfd).
library_signature(circuit(list), clpfd).
library_signature(cumulative(list), clpfd).
library_signature(cumulative(list, list), clpfd).
library_signature(automaton(list, given, given), clpfd).
library_signature(disjoint2(list), clpfd).
library_signature(serialized(list, list), clpfd).
library_signature(global_cardinality(list, list, list), clpfd).
library_signature(zcompare(any, any, any), clpfd).
library_signature(indomain(integer), clpfd).
library_signature(label(integers), clpfd).
library_signature(labeling(list, integers), clpfd).
library_signature(fd_var(any), clpfd).
library_signature(fd_dom(any, ground), clpfd).
library_signature(fd_inf(any, atomic), clpfd).
library_signature(fd_sup(any, atomic), clpfd).
library_signature(fd_size(any, atomic), clpfd).

%!  puts_attributes(?Module, ?Head) is nondet.
%
%   A call to Module:Head may put attributes on variables.

puts_attributes(system, put_attr(_, _, _)).
puts_attributes(system, put_attrs(_, _)).
puts_attributes(system, freeze(_, _)).
puts_attributes(when, when(_, _)).
puts_attributes(dif, dif(_, _)).
puts_attributes(clpfd, _).
