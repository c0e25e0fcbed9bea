:- module(ti_contracts_system,
          [ system_contract/3,          % ?Head, -EndsIf, -Success
            system_signature/1          % ?Signature
          ]).
:- use_module(facts, [rearranged/3, element/3]).

/** <module> Contracts of SWI-Prolog's built-ins beyond the ISO ones

Absent on purpose, and so unknown: whatever loads or runs code (consult/1,
shell/1, expand_term/2), waits for another thread, gets at the variables of other
frames, or enumerates a table that its continuation can keep growing
(current_atom/1, trie_gen/3).
*/

%!  system_contract(?Head, -EndsIf, -Success) is nondet.
%
%   The built-ins that may not end, or that relate their arguments.

% Control
system_contract(abort, true, [false]).
system_contract(thread_exit(_), true, [false]).
system_contract(sleep(Time), integer(Time), [ground(Time)]).

% Integers. The upper bound of between/3 may be `inf`, which has no value/1.
system_contract(between(Low, High, X), (integer(High) ; ground(X)),
                [ integer(Low), atomic(High), integer(X),
                  value(Low) =< value(X)
                ]).
system_contract(succ(X, Y), true,
                [ integer(X), integer(Y),
                  value(X) >= 0, value(Y) =:= value(X) + 1
                ]).

% Lists
system_contract(length(List, N), (list(List) ; ground(N)),
                [list(List), integer(N), value(N) >= 0]).
system_contract('$skip_list'(N, List, Tail), true,
                [ integer(N), value(N) >= 0, parts(Tail, [List]),
                  (list(List) -> list(Tail)), (list(Tail) -> list(List)),
                  size(Tail) =< size(List), length(Tail) =< length(List)
                ]).
system_contract(memberchk(X, List), true, Facts) :-
    element(X, List, Facts).
system_contract(msort(List, Sorted), true, [list(List), list(Sorted)|Facts]) :-
    rearranged(List, Sorted, Facts).
% An element that is dropped for its key may hold variables of its own.
system_contract(sort(Key, Order, List, Sorted), true,
                [ ground(Key), atomic(Order), list(List), list(Sorted),
                  parts(Sorted, [List]),
                  size(Sorted) =< size(List), items(Sorted) =< items(List),
                  length(Sorted) =< length(List)
                ]).

% Terms
system_contract(same_term(X, Y), true, Facts) :-
    rearranged(X, Y, Facts).
system_contract(compound_name_arguments(Term, Name, Args), true,
                [ atomic(Name), list(Args), parts(Args, [Term]),
                  (ground(Args) -> ground(Term)),
                  size(Term) =:= items(Args) + 1
                ]).
system_contract(compound_name_arity(Term, Name, Arity), true,
                [ atomic(Name), integer(Arity), value(Arity) >= 0,
                  size(Term) >= 1
                ]).
system_contract(copy_term_nat(X, Y), true, [copy(X, Y)]).
system_contract(duplicate_term(X, Y), true, [copy(X, Y)]).
system_contract(term_variables(Term, Vars, Tail), true,
                [ parts(Vars, [Term, Tail]), parts(Tail, [Vars]),
                  (list(Tail) -> list(Vars)), (ground(Vars) -> ground(Term))
                ]).
system_contract(nonground(Term, Var), true,
                [parts(Var, [Term]), size(Var) =< size(Term)]).
system_contract(strip_module(Term, Module, Plain), true,
                [ atomic(Module), parts(Plain, [Term]),
                  (ground(Plain) -> ground(Term)), size(Plain) =< size(Term)
                ]).

% Dicts
system_contract(get_dict(Key, Dict, Value), true,
                [atomic(Key), parts(Value, [Dict]), size(Value) < size(Dict)]).
% A list of pairs serves as a dict with an unbound tag.
system_contract(put_dict(Key, _, Value, Dict), true,
                [atomic(Key), parts(Value, [Dict])]).
system_contract(dict_pairs(Dict, Tag, Pairs), true,
                [ list(Pairs),
                  (ground(Dict) -> ground(Pairs)),
                  (ground(Tag), ground(Pairs) -> ground(Dict))
                ]).
system_contract(dict_create(Dict, Tag, Pairs), true,
                [(ground(Tag), ground(Pairs) -> ground(Dict))]).

% The recorded database has no logical update view: a call also finds the
% records that are added while it runs.
system_contract(recorded(_, _), false, []).
system_contract(recorded(_, _, Ref), ground(Ref), [atomic(Ref)]).

%!  system_signature(?Signature) is nondet.
%
%   The built-ins that always end, with the type of each argument on success.

% Types and comparison
system_signature(is_list(list)).
system_signature(string(atomic)).
system_signature(rational(number)).
system_signature(rational(number, integer, integer)).
system_signature(blob(atomic, atomic)).
system_signature(is_dict(any)).
system_signature(is_dict(any, any)).
system_signature(is_stream(ground)).
system_signature(attvar(any)).
system_signature(cyclic_term(any)).
system_signature(is_most_general_term(any)).
system_signature(any =@= any).
system_signature(any \=@= any).
system_signature(?=(any, any)).
system_signature(unifiable(any, any, list)).

% Terms
system_signature(functor(any, atomic, natural, atomic)).
system_signature(numbervars(ground, number, number)).
system_signature(numbervars(any, number, number, any)).
system_signature(var_number(any, any)).
system_signature(term_hash(any, any)).
system_signature(variant_sha1(any, atomic)).
system_signature(variant_hash(any, atomic)).
system_signature(term_attvars(any, list)).
system_signature(term_singletons(any, list)).
system_signature(get_attr(any, atomic, any)).
system_signature(del_attr(any, atomic)).
system_signature(del_attrs(any)).
system_signature(get_attrs(any, any)).
system_signature(frozen(any, any)).
system_signature(copy_term(any, any, any)).
system_signature(copy_term(any, any, any, any)).
system_signature(term_hash(any, any, any, any)).
system_signature(size_abstract_term(natural, any, any)).

% Dicts
system_signature(put_dict(any, any, any)).
system_signature(del_dict(atomic, any, any, any)).
system_signature(select_dict(any, any, any)).
system_signature(any :< any).
system_signature(any >:< any).

% Numbers
system_signature(plus(number, number, number)).
system_signature(nth_integer_root_and_remainder(number, integer, integer, integer)).
system_signature(float_class(number, atomic)).
system_signature(float_parts(number, number, any, any)).
system_signature(bounded_number(any, any, any)).
system_signature(set_random(any)).
system_signature(random_property(ground)).
system_signature(current_arithmetic_function(any)).

% Text
system_signature(atom_number(atomic, number)).
system_signature(atom_string(ground, ground)).
system_signature(atom_to_term(ground, any, list)).
system_signature(atomic_concat(atomic, atomic, atomic)).
system_signature(atomic_list_concat(ground, atomic)).
system_signature(atomic_list_concat(ground, ground, ground)).
system_signature(atomics_to_string(ground, atomic)).
system_signature(atomics_to_string(ground, ground, atomic)).
system_signature(name(atomic, ground)).
system_signature(number_string(number, ground)).
system_signature(term_to_atom(any, ground)).
system_signature(term_string(any, ground)).
system_signature(term_string(any, ground, any)).
system_signature(read_term_from_atom(ground, any, any)).
system_signature(text_to_string(ground, atomic)).
system_signature(string_chars(ground, ground)).
system_signature(string_codes(ground, ground)).
system_signature(string_code(natural, ground, atomic)).
system_signature(get_string_code(number, ground, atomic)).
system_signature(string_concat(ground, ground, ground)).
system_signature(string_length(ground, natural)).
system_signature(string_lower(ground, ground)).
system_signature(string_upper(ground, ground)).
system_signature(string_bytes(ground, ground, atomic)).
system_signature(sub_string(ground, natural, natural, any, ground)).
system_signature(sub_atom_icasechk(ground, natural, ground)).
system_signature(split_string(ground, ground, ground, ground)).
system_signature(upcase_atom(ground, ground)).
system_signature(downcase_atom(ground, ground)).
system_signature(char_type(ground, ground)).
system_signature(code_type(ground, ground)).
system_signature(normalize_space(any, ground)).
system_signature(collation_key(ground, ground)).
system_signature(wildcard_match(ground, ground)).
system_signature(wildcard_match(ground, ground, any)).
system_signature(atom_prefix(ground, ground)).
system_signature(dwim_match(ground, ground)).
system_signature(dwim_match(ground, ground, atomic)).
system_signature(write_length(any, natural, any)).

% The database
system_signature(assert(any)).
system_signature(assert(any, atomic)).
system_signature(asserta(any, atomic)).
system_signature(assertz(any, atomic)).
system_signature(clause(any, any, atomic)).
system_signature(erase(atomic)).
system_signature(instance(atomic, any)).
system_signature(nth_clause(any, any, atomic)).
system_signature(clause_property(atomic, any)).
system_signature(abolish(any, any)).
system_signature(dynamic(any)).
system_signature(current_predicate(any, any)).
system_signature(predicate_property(any, any)).
system_signature(current_module(atomic)).
system_signature(module_property(atomic, any)).
system_signature(context_module(atomic)).
system_signature(recorda(any, any)).
system_signature(recorda(any, any, atomic)).
system_signature(recordz(any, any)).
system_signature(recordz(any, any, atomic)).
system_signature(current_key(any)).
system_signature(rule(any, any)).
system_signature(rule(any, any, atomic)).
system_signature(dwim_predicate(any, any)).
system_signature(default_module(atomic, atomic)).
system_signature(import_module(atomic, atomic)).
system_signature(source_file(ground)).
system_signature(source_file(any, atomic)).
system_signature(source_file_property(any, any)).
system_signature(source_location(any, any)).
system_signature(prolog_load_context(atomic, any)).

% Tables and tries
system_signature(abolish_all_tables).
system_signature(abolish_private_tables).
system_signature(abolish_module_tables(any)).
system_signature(abolish_table_subgoals(any)).
system_signature(trie_new(atomic)).
system_signature(trie_destroy(atomic)).
system_signature(is_trie(atomic)).
system_signature(trie_insert(atomic, any)).
system_signature(trie_insert(atomic, any, any)).
system_signature(trie_update(atomic, any, any)).
system_signature(trie_lookup(atomic, any, any)).
system_signature(trie_delete(atomic, any, any)).
system_signature(trie_property(atomic, any)).

% Threads. A queue that has a bound is data.pl's concern.
system_signature(thread_create(any, atomic)).
system_signature(thread_create(any, atomic, any)).
system_signature(thread_signal(atomic, any)).
system_signature(thread_self(atomic)).
system_signature(is_thread(atomic)).
system_signature(thread_detach(atomic)).
system_signature(thread_property(atomic, any)).
system_signature(thread_statistics(atomic, atomic, ground)).
system_signature(thread_send_message(atomic, any)).
system_signature(thread_peek_message(any)).
system_signature(thread_peek_message(atomic, any)).
system_signature(message_queue_create(atomic)).
system_signature(message_queue_create(atomic, any)).
system_signature(message_queue_destroy(atomic)).
system_signature(message_queue_property(atomic, any)).
system_signature(mutex_create(atomic)).
system_signature(mutex_create(atomic, any)).
system_signature(mutex_destroy(atomic)).
system_signature(mutex_property(atomic, any)).
system_signature(mutex_unlock(atomic)).

% Global variables and flags
system_signature(b_setval(atomic, any)).
system_signature(b_getval(atomic, any)).
system_signature(nb_setval(atomic, any)).
system_signature(nb_getval(atomic, any)).
system_signature(nb_current(atomic, any)).
system_signature(nb_linkval(atomic, any)).
system_signature(nb_delete(atomic)).
system_signature(current_flag(any)).
system_signature(flag(any, atomic, ground)).
system_signature(get_flag(any, atomic)).
system_signature(set_flag(any, atomic)).
system_signature(create_prolog_flag(any, any, any)).
system_signature(style_check(any)).

% Output
system_signature(print(any)).
system_signature(print(any, any)).
system_signature(writeln(any)).
system_signature(writeln(any, any)).
system_signature(tab(ground)).
system_signature(tab(any, ground)).
system_signature(put(ground)).
system_signature(put(any, ground)).
system_signature(format(ground)).
system_signature(format(ground, any)).
system_signature(format(any, ground, any)).
system_signature(print_message(any, any)).
system_signature(print_message_lines(any, any, any)).
system_signature(message_to_string(any, atomic)).
system_signature(fast_write(any, any)).
system_signature(ttyflush).

% Input
system_signature(get(code)).
system_signature(get(any, code)).
system_signature(get0(code)).
system_signature(get0(any, code)).
system_signature(skip(ground)).
system_signature(skip(any, ground)).
system_signature(get_single_char(code)).
system_signature(peek_string(any, natural, atomic)).
system_signature(read_string(any, natural, atomic)).
system_signature(read_string(any, ground, ground, code, atomic)).
system_signature(read_clause(any, any, any)).
system_signature(read_pending_codes(any, any, any)).
system_signature(read_pending_chars(any, any, any)).
system_signature(fill_buffer(any)).
system_signature(prompt(atomic, any)).
system_signature(prompt1(any)).

% Streams
system_signature(see(ground)).
system_signature(seeing(ground)).
system_signature(seen).
system_signature(tell(ground)).
system_signature(telling(ground)).
system_signature(told).
system_signature(append(ground)).
system_signature(open_string(ground, atomic)).
system_signature(open_null_stream(atomic)).
system_signature(set_stream(any, any)).
system_signature(seek(any, number, atomic, number)).
system_signature(byte_count(any, natural)).
system_signature(character_count(any, natural)).
system_signature(line_count(any, natural)).
system_signature(line_position(any, natural)).
system_signature(stream_position_data(any, any, any)).
system_signature(copy_stream_data(any, any)).
system_signature(copy_stream_data(any, any, any)).
system_signature(stream_pair(any, any, any)).
system_signature(set_end_of_stream(any)).
system_signature(tty_size(natural, natural)).

% Files
system_signature(exists_file(ground)).
system_signature(exists_directory(ground)).
system_signature(access_file(ground, atomic)).
system_signature(size_file(ground, natural)).
system_signature(time_file(ground, number)).
system_signature(same_file(ground, ground)).
system_signature(delete_file(ground)).
system_signature(rename_file(ground, ground)).
system_signature(make_directory(ground)).
system_signature(delete_directory(ground)).
system_signature(directory_files(ground, ground)).
system_signature(expand_file_name(ground, ground)).
system_signature(file_base_name(ground, ground)).
system_signature(file_directory_name(ground, ground)).
system_signature(file_name_extension(ground, ground, ground)).
system_signature(is_absolute_file_name(any)).
system_signature(absolute_file_name(ground, atomic)).
system_signature(absolute_file_name(any, any, any)).
system_signature(exists_source(any)).
system_signature(exists_source(any, atomic)).
system_signature(expand_file_search_path(any, any)).
system_signature(prolog_to_os_filename(any, any)).
system_signature(read_link(ground, atomic, atomic)).
system_signature(working_directory(ground, any)).
system_signature(tmp_file(ground, atomic)).
system_signature(tmp_file_stream(any, atomic, atomic)).

% The system
system_signature(getenv(ground, ground)).
system_signature(setenv(ground, ground)).
system_signature(unsetenv(ground)).
system_signature(get_time(number)).
system_signature(stamp_date_time(ground, any, any)).
system_signature(date_time_stamp(any, number)).
system_signature(format_time(any, ground, any)).
system_signature(format_time(any, ground, any, atomic)).
system_signature(statistics(atomic, ground)).
system_signature(garbage_collect).
system_signature(garbage_collect_atoms).
system_signature(garbage_collect_clauses).
system_signature(trim_stacks).
system_signature(set_prolog_stack(any, any)).
system_signature(prolog_stack_property(atomic, ground)).
system_signature(prolog_current_frame(integer)).
system_signature(prolog_current_choice(integer)).
system_signature(deterministic(atomic)).
system_signature(tracing).
system_signature(notrace).
system_signature(current_locale(atomic)).
system_signature(locale_create(atomic, ground, any)).
system_signature(locale_property(atomic, any)).
system_signature(locale_destroy(atomic)).

% Private predicates that the library calls
system_signature('$is_char'(atomic)).
system_signature('$is_char_code'(natural)).
system_signature('$is_char_list'(ground, natural)).
system_signature('$is_code_list'(ground, natural)).
system_signature('$is_named_var'(ground)).
system_signature('$pi_head'(any, any)).
system_signature('$head_name_arity'(any, any, any)).
system_signature('$term_size'(any, any, natural)).
system_signature('$filled_array'(any, atomic, any, any)).
system_signature('$get_predicate_attribute'(any, atomic, any)).
system_signature('$c_current_predicate'(any, any)).
system_signature('$defined_predicate'(any)).
system_signature('$current_source_module'(atomic)).
system_signature('$current_typein_module'(atomic)).
system_signature('$find_library'(any, any, any, any, any)).
system_signature('$in_library'(any, any, any)).
system_signature('$put_token'(any, ground)).
system_signature('$style_check'(integer, integer)).
system_signature('$vmi_property'(atomic, any)).
