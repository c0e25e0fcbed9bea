:- module(contract_examples,
          [ example/2,                  % ?Goal, -Class
            system_defect/1,            % +Goal
            cannot_succeed/1,           % ?Head
            only_examples/1,            % +Head
            not_run/2                   % ?Indicator, ?Reason
          ]).
:- use_module(library(assoc), [list_to_assoc/2]).
:- use_module(library(lists), [member/2]).
:- use_module(library(rbtrees), [list_to_rbtree/2]).
:- use_module(package_examples, [package_examples/1]).

/** <module> Calls that succeed, for the predicates that chance would not suit
*/

%!  not_run(?Indicator, ?Reason) is nondet.
%
%   The predicates with a contract that the tests cannot call.

not_run(halt/0,            'ends the process').
not_run(halt/1,            'ends the process').
not_run(abort/0,           'unwinds the test, whatever catches it').
not_run(thread_exit/1,     'ends the thread').
not_run(get_single_char/1, 'reads the terminal').

%!  cannot_succeed(?Head) is nondet.
%
%   Head needs attributes, a terminal, the tracer or a file that is being loaded.

cannot_succeed(get_attr(_, _, _)).
cannot_succeed(get_attrs(_, _)).
cannot_succeed(attvar(_)).
cannot_succeed(fd_var(_)).
cannot_succeed(cyclic_term(_)).
cannot_succeed(tty_size(_, _)).
cannot_succeed(tracing).
cannot_succeed(debugging(_)).
cannot_succeed(source_location(_, _)).

%!  only_examples(+Head) is semidet.
%
%   Other arguments would be run as a goal, name a directory to empty, or crash
%   the C code behind Head.

only_examples(Head) :-
    functor(Head, Name, _),
    (   memberchk(Name, [ thread_create, thread_signal, '$filled_array', crypto_data_hash,
                          new_memory_file, atom_to_memory_file, delete_directory_contents,
                          delete_directory_and_contents
                        ])
    ->  true
    ;   sub_atom(Name, 0, _, _, '_crypto')
    ).

%!  system_defect(+Goal) is semidet.
%
%   Goal meets a defect of SWI-Prolog 10.1.12 and is left out: succ(2, 1r3)
%   succeeds, and a dict operation on a partial list crashes the process.

system_defect(succ(X, Y)) :-
    integer(X),
    rational(Y),
    \+ integer(Y).
system_defect(Goal) :-
    Goal =.. [Name|Args],
    memberchk(Name, [>:<, :<, select_dict, put_dict, dict_create, dict_pairs]),
    member(Arg, Args),
    subsumes_term([_|_], Arg),
    \+ is_list(Arg),
    !.

%!  example(?Goal, -Class) is nondet.
%
%   Goal succeeds. Class is `pure`, or `effect` if the predicate needs the
%   fixtures of scratch.pl and must be given only careful mutants of Goal.
%   There, `in` and `out` are streams, `data` is a file and `folder` a
%   directory, fact/1 is dynamic, and `key` names a record, a flag and a
%   global variable. Each ref/1 term is replaced by a fixture.

example(Goal, pure) :-
    pure(Goals),
    member(Goal, Goals).
example(Goal, effect) :-
    ( effect(Goals) ; package_examples(Goals) ),
    member(Goal, Goals).

pure([ unify_with_occurs_check([X, b|_], [a, X|_]), [a, X] == [a, X],
       unify_with_occurs_check([_, b], [a|_]), same_term(X, X), compound(f(_)),
       keysort([b-X, a-_, b-X], _), sort([X, b, X, f(_)], _),
       sort(1, @<, [a-X, a-_, b-1], _), sort(0, @>=, [1, X, 1], _),
       arg(_, f(a, g(_)), _), functor(_, f, 2), functor(_, f, 2, compound),
       _ =.. [f, _, g(a)], compound_name_arguments(_, f, [_, [a]]),
       compound_name_arity(_, f, 2), numbervars(f(_, _), 0, _),
       numbervars(f(_, X, X), 0, _, [singletons(true)]),
       var_number('$VAR'(1), _), float(1.5), number(1), integer(1), string("a"),
       rational(1r3, _, _), rational(1), is_stream(user_error), blob(a, _),
       is_dict(t{a:1}), is_dict(t{a:1}, _), is_most_general_term(f(_)),
       a =@= a, subsumes_term(_, a), term_singletons(f(_), _)
     ]).
pure([ _ is 1+2, 1 =:= 1.0, 1 =\= 2, 1 < 2, 1 =< 2, 2 > 1, 2 >= 1,
       between(1, 3, _), between(0, inf, 2), between(0, infinite, _),
       succ(_, 3), plus(1, _, 3), float_class(1.5, _),
       nth_integer_root_and_remainder(2, 10, _, _), random_property(state(_)),
       current_arithmetic_function(sin(_))
     ]).
pure([ atom_concat(_, _, ab), sub_atom(abc, _, _, _, _), char_code(_, 97),
       sub_atom(abc, _, _, _, b), atom_chars(_, [a]), atom_codes(_, `ab`),
       number_chars(_, ['1']), number_codes(_, `12`), atom_number('12', _),
       atomic_concat(a, 1, _), atomic_list_concat([a, 1], _),
       atomic_list_concat([a, b], -, _), atomic_list_concat(_, ' ', 'a b'),
       atomics_to_string([a, 1], _), atomics_to_string([a, 1], -, _),
       number_string(_, "12"), atom_to_term('f(X)', _, _),
       term_string(_, "f(X)", []), term_string(f(_), _, []),
       read_term_from_atom('f(X)', _, []), string_code(1, ab, _),
       get_string_code(1, ab, _), string_concat(_, _, "ab"),
       string_bytes("ab", _, utf8), sub_string("abc", _, _, _, _),
       sub_atom_icasechk(abc, _, b), split_string("a b", " ", "", _),
       wildcard_match("a*", ab), normalize_space(atom(_), ' a  b'),
       string_lines(_, ["a", "b"]), string_lines("a\nb", _),
       file_name_extension(_, _, 'a.b'), is_absolute_file_name(/),
       stamp_date_time(0, _, 'UTC'), format_time(atom(_), '%Y', 0),
       date_time_stamp(date(2000, 1, 1, 0, 0, 0, 0, -, -), _)
     ]).
pure([ get_dict(_, t{a:f(_)}, _),
       put_dict([b=1], t{a:1}, _), put_dict(u{b:1}, t{a:1}, _),
       put_dict(b, t{a:1}, f(_), _), del_dict(a, t{a:1}, _, _),
       dict_pairs(_, t, [a-1]), dict_pairs(t{a:_}, _, _),
       dict_create(_, t, [a=1]), select_dict(_{a:_}, t{a:1, b:2}, _),
       _{a:_} :< t{a:1}, _{a:_} >:< t{b:1}
     ]).
pure([ nth0(_, [a, f(_)], _), nth1(2, [a|_], _), nth0(1, _, a, [b, f(_)]),
       nth1(_, [a, f(_)], _, _), nth1(_, _, a, [b]), memberchk(f(_), [a|_]),
       permutation([a, f(_), _], _), permutation(_, [a, b]), is_set([a, _]),
       flatten([[a, [_]], [], f([b])|_], _), numlist(1, 3, _),
       list_to_set([a, X, X, a], _), ord_union([[a, c], [b], [f(_)]], _),
       get_assoc(b, Assoc, _), list_to_assoc([b-_, a-1], _),
       ord_list_to_assoc([a-1, b-_], _), option(a(_), [a(1), b=2]),
       option(a(_), t{a:1}), option(a(_), [b(1)], 2), random_between(1, 3, _),
       random_member(_, [a, f(_)]), random_select(_, [a, f(_)], _),
       random_select(a, _, [b]), random_permutation(_, [a, f(_)]),
       random(1, 4, _), maybe(1.0), maybe(2, 2), randseq(2, 4, _),
       randset(2, 4, _), gensym(a, _)
     ]) :-
    list_to_assoc([a-1, b-f(_), c-[]], Assoc).
pure([ integer(_, `-12 x`, _), integer(12, _, _), xinteger(_, `1f x`, _),
       xinteger(31, _, []), number(_, `1.5e3 x`, _), number(1.5, _, _),
       float(_, `1.5 x`, _), float(1.5, _, [a]), atom(ab, _, _),
       blanks(`  x`, _), whites([0' , 0'\t|_], _)
     ]).
pure([ #=(_, _+1), #\=(_, 1), #<(X, Y), #>(X, Y), #=<(X, 2*Y), #>=(X*X, Y),
       #\(#=(X, 1)), #\(#=(X, 1), #=(Y, 1)), #/\(#=(X, 1), #=(Y, 1)),
       #\/(#=(X, 1), #=(Y, 1)), #==>(#=(X, 1), _), #<==(#=(X, 1), _),
       #<==>(#=(X, 1), _), in(_, ..(1, 3)), ins([_, 2], ..(1, 3)),
       all_different([_, 1]), all_distinct([_, 1]), sum([_, 1], #=, _),
       scalar_product([2, 3], [_, _], #=, _), element(_, [1, _], _),
       tuples_in([[_, _]], [[1, 2], [2, 3]]), chain([_, 1], #<),
       global_cardinality([_, _], [1-1, 2-_]), lex_chain([[_], [1]]),
       circuit([_, _, _]), zcompare(_, _, 1), indomain(1), label([1, 2]),
       labeling([ff], [1]), fd_dom(_, _), fd_inf(_, _), fd_sup(_, _),
       fd_size(_, _)
     ]).
pure([ copy_term(f(_), _, _), copy_term([X], f(X, _), _, _), term_hash(f(a), 2, 10, _),
       size_abstract_term(1, f(g(a), h(_)), _),
       float_parts(1.5, _, _, _), bounded_number(_, _, 1.5), atom_prefix(ab, a),
       wildcard_match("a*", ab, []), dwim_match(spell, spel), dwim_match(spell, spel, _),
       write_length(f(_), _, []), format_time(atom(_), '%Y', 0, posix),
       prolog_to_os_filename(a, _), prolog_to_os_filename(_, a), '$is_char'(a),
       '$is_char_code'(97), '$is_char_list'([a], _), '$is_code_list'([97], _),
       '$is_named_var'('X'), '$pi_head'(a/1, _), '$pi_head'(_, m:a(_)),
       '$head_name_arity'(_, a, 1), '$term_size'(f(_), _, _),
       '$filled_array'(_, f, 2, a), '$vmi_property'(i_enter, argv(_)),
       cumulative([task(0, 2, _, 1, _), task(2, 1, _, 1, _)]),
       cumulative([task(0, 2, _, 1, _)], [limit(2)]), serialized([_, _], [1, 2]),
       disjoint2([r(_, 1, _, 1), r(0, 1, 0, 1)]),
       global_cardinality([_, _], [1-1, 2-_], [consistency(value)])
     ]).
pure([ rb_lookup(a, _, Tree), rb_keys(Tree, _), rb_visit(Tree, _),
       rb_insert(Tree, d, 1, _), rb_insert(Ground, d, 1, _), rb_insert_new(Ground, d, 1, _),
       rb_delete(Ground, b, _),
       list_to_rbtree([b-_, a-1, c-2], _), top_sort([a-[b], b-[], c-[a, b]], _),
       automaton([_, 1], [source(a), sink(b)], [arc(a, 0, a), arc(a, 1, b)]),
       current_type(list(_), _, _)
     ]) :-
    list_to_rbtree([a-1, b-f(_), c-[]], Tree),
    copy_term(Tree, Ground),
    numbervars(Ground, 0, _).

% An unbound character runs through all of Unicode: finite, but slow.
effect([ char_type(a, alpha), char_type('1', digit(_)), char_type(a, _),
         code_type(0'a, to_lower(_)), code_type(0'a, _)
       ]).
effect([ clause(fact(_), _), clause(fact(_), _, _), clause(_, _, ref(clause)),
         current_predicate(fact/_), current_predicate(_, fact(_)),
         asserta(fact(a)), assertz(fact(_)), assert(fact(a)),
         asserta(fact(a), _), assertz(fact(a), _), assert(fact(a), _),
         retract(fact(_)), retractall(fact(_)), abolish(spare/1),
         abolish(spare, 1), dynamic(spare/1), erase(ref(clause)),
         instance(ref(record), _), nth_clause(fact(_), _, _),
         clause_property(ref(clause), _), predicate_property(fact(_), dynamic),
         module_property(lists, _), current_module(lists), listing(fact/1),
         recorda(key, f(_)), recorda(key, a, _), recordz(key, a),
         recordz(key, a, _), recorded(key, _), recorded(_, _, ref(record)),
         b_setval(key, f(_)), b_getval(key, _), nb_setval(key, f(_)),
         nb_getval(key, _), nb_current(key, _), nb_delete(key),
         flag(key, _, 1), flag(key, N, N+1), get_flag(key, _), set_flag(key, 1)
       ]).
effect([ op(700, xfx, scratch:(===>)), current_op(_, _, +),
         char_conversion(a, a), current_char_conversion(a, _),
         set_prolog_flag(float_format, ''), current_prolog_flag(bounded, _),
         create_prolog_flag(scratch_flag, f(a), [type(term)]),
         style_check(+singleton), set_random(seed(1)), setrand(rand(1, 2, 3)),
         getenv('SCRATCH_VARIABLE', _), setenv('SCRATCH_VARIABLE', a),
         unsetenv('SCRATCH_VARIABLE'), statistics(runtime, _), sleep(0),
         garbage_collect, garbage_collect_atoms, abolish_all_tables,
         debug(scratch), nodebug(scratch), debugging(_),
         debugging(scratch, _), debug(scratch, '~w', [_])
       ]).
effect([ current_input(_), current_output(_), set_input(in), set_output(out),
         open(data, read, _), open(new, write, _, [type(binary)]), close(in),
         close(out, [force(true)]), flush_output, flush_output(out),
         stream_property(_, alias(in)), at_end_of_stream,
         at_end_of_stream(empty), set_stream_position(in, ref(position)),
         stream_position_data(line_count, ref(position), _),
         see(data), seeing(_), seen, tell(new), telling(_), told, append(new),
         open_string("ab", _), open_null_stream(_), set_stream(in, tty(false)),
         seek(in, 1, bof, _), byte_count(in, _), character_count(in, _),
         line_count(in, _), line_position(in, _), copy_stream_data(in, out),
         prompt(_, '|: '), prompt1('|: '), ttyflush
       ]).
effect([ get_char(_), get_char(in, _), peek_char(_), peek_char(empty, _),
         get_code(_), get_code(empty, _), peek_code(_), peek_code(empty, _),
         get_byte(_), get_byte(empty, _), peek_byte(_), peek_byte(empty, _),
         get(_), get(in, _), get0(_), get0(empty, _), skip(10), skip(in, 10),
         read(_), read(in, _), read_term(_, [variable_names(_)]),
         read_term(in, _, []), read_clause(in, _, []), peek_string(in, 2, _),
         read_string(in, _, _), read_string(in, "\n", "", _, _),
         read_pending_codes(in, _, _), read_line_to_string(in, _),
         read_line_to_codes(in, _), read_line_to_codes(in, _, _),
         read_stream_to_codes(in, _), read_stream_to_codes(in, _, _),
         read_file_to_codes(data, _, [tail(_)]),
         read_file_to_string(data, _, []), read_file_to_terms(data, _, [])
       ]).
effect([ put_char(a), put_char(out, a), put_code(97), put_code(out, 97),
         put_byte(97), put_byte(out, 97), put(97), put(out, 97), nl, nl(out),
         tab(1+1), tab(out, 1), write(_), write(out, _), writeq(_),
         writeq(out, _), writeln(_), writeln(out, _), print(_), print(out, _),
         write_canonical(_), write_canonical(out, _),
         write_term(_, [quoted(true)]), write_term(out, _, []), format("a"),
         format("~w", [_]), format(out, "~w", [_]), format(codes(_, _), "a", []),
         portray_clause(f(_)), portray_clause(out, f(_)),
         ansi_format([bold], "~w", [_]), print_message(silent, f(_)),
         print_message_lines(out, '', [nl]), message_to_string(f(_), _)
       ]).
effect([ exists_file(data), exists_directory(folder), access_file(data, read),
         size_file(data, _), time_file(data, _), same_file(data, data),
         delete_file(data), rename_file(data, new), make_directory(made),
         delete_directory(folder), directory_files(folder, _),
         expand_file_name('d*', _), absolute_file_name(data, _),
         working_directory(_, folder), tmp_file(a, _),
         tmp_file_stream(text, _, _)
       ]).
effect([ absolute_file_name(data, _, [access(read)]), exists_source(library(lists)),
         absolute_file_name(library(lists), _, [extensions([pl]), solutions(all)]),
         absolute_file_name(data, [access(read)], _), exists_source(library(lists), _),
         expand_file_search_path(library(lists), _), read_link(ref(link), _, _),
         copy_stream_data(in, out, 2), stream_pair(_, in, out), stream_pair(in, _, _),
         set_end_of_stream(ref(written)), fill_buffer(in), read_pending_chars(in, _, _),
         fast_write(ref(written), f(_)), tty_size(_, _), '$put_token'(out, a)
       ]).
effect([ current_key(_), current_flag(_), nb_linkval(key, f(_)), rule(fact(_), _),
         rule(fact(_), _, _), dwim_predicate(fcat(_), _), default_module(lists, _),
         import_module(lists, _), source_file(_), source_file(lists:append(_, _), _),
         source_file_property(ref(source), module(_)), prolog_load_context(module, _),
         abolish_private_tables, abolish_module_tables(scratch),
         abolish_table_subgoals(fact(_)), '$defined_predicate'(fact(_)),
         '$get_predicate_attribute'(fact(_), dynamic, _), '$c_current_predicate'(_, fact(_)),
         '$current_source_module'(_), '$current_typein_module'(_),
         '$find_library'(user, last, 2, _, _), '$in_library'(last, 2, _),
         '$style_check'(S, S), trie_new(_), trie_destroy(ref(trie)), is_trie(ref(trie)),
         trie_insert(ref(set), f(_)), trie_insert(ref(trie), f(_), 1),
         trie_update(ref(trie), a, 2), trie_lookup(ref(trie), a, _),
         trie_delete(ref(trie), a, _), trie_property(ref(trie), node_count(_))
       ]).
effect([ thread_create(true, _), thread_create(true, _, [detached(true)]),
         thread_signal(ref(self), true), is_thread(main), thread_detach(ref(thread)),
         thread_property(_, status(_)), thread_statistics(main, cputime, _),
         thread_send_message(ref(queue), f(_)), thread_peek_message(ref(message)),
         thread_peek_message(ref(queue), _), message_queue_create(_),
         message_queue_create(_, []), message_queue_destroy(ref(queue)),
         message_queue_property(ref(queue), _), mutex_create(_), mutex_create(_, []),
         mutex_destroy(ref(mutex)), mutex_property(ref(mutex), _),
         mutex_unlock(ref(locked)), garbage_collect_clauses,
         set_prolog_stack(trail, spare(1024)), prolog_stack_property(_, _),
         prolog_current_frame(_), prolog_current_choice(_), deterministic(_), notrace,
         current_locale(_), locale_create(_, "C", []), locale_property(ref(locale), _),
         locale_destroy(ref(locale))
       ]).
effect([ csv_read_file(ref(table), _), csv_read_file(ref(table), _, [functor(r), strip(true)]),
         csv_read_stream(ref(digits), _, [convert(false)]),
         portray_clause(out, f(_), [portray(false)]), print_term([f(_)], [output(out)]),
         make_directory_path('made/below'), delete_directory_and_contents(folder),
         delete_directory_contents(folder), directory_member('.', _, [recursive(true)]),
         read_file_to_codes(data, _, []), read_file_to_terms(data, _, [tail(_)])
       ]).
