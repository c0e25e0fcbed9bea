:- module(contract_scratch,
          [ in_scratch_thread/1,        % :Goal
            with_fixtures/3             % +Goal0, -Goal, :Test
          ]).
:- use_module(library(filesex),
              [delete_directory_and_contents/1, delete_directory_contents/1, link_file/3]).
:- use_module(library(lists), [member/2]).
:- use_module(library(terms), [mapsubterms/3]).

/** <module> A place where built-ins may have their effects

Standard streams, flags and global variables belong to a thread, so the calls
get one of their own. Clauses go to the module `scratch`, and files to a
temporary directory.
*/

:- meta_predicate
    in_scratch_thread(0),
    with_fixtures(+, -, 0).

%!  in_scratch_thread(:Goal) is semidet.
%
%   As once/1, in a new thread and an empty working directory.

in_scratch_thread(Goal) :-
    tmp_file(contracts, Directory),
    setup_call_cleanup(
        ( make_directory(Directory), working_directory(Old, Directory) ),
        thread_answer(Directory, Goal),
        ( working_directory(_, Old), delete_directory_and_contents(Directory) )).

thread_answer(Directory, Goal) :-
    thread_self(Me),
    thread_create(( nb_setval(scratch_directory, Directory),
                    set_prolog_flag(tmp_dir, Directory),
                    set_prolog_flag(stream_type_check, false),
                    once(Goal),
                    thread_send_message(Me, answer(Goal))
                  ), Id),
    thread_join(Id),
    thread_get_message(answer(Goal)).

%!  with_fixtures(+Goal0, -Goal, :Test) is semidet.
%
%   Calls Test once with the fixtures of examples.pl in place. Goal is Goal0
%   with each ref/1 term replaced by what it names.

with_fixtures(Goal0, Goal, Test) :-
    findall(Stream, stream_property(Stream, mode(_)), Open),
    setup_call_cleanup(
        fixtures(Goal0, Refs),
        ( mapsubterms(reference(Refs), Goal0, Goal), once(Test) ),
        restore(Open)).

reference(Refs, ref(Name), Value) :-
    atom(Name),
    (   memberchk(Name-Value, Refs)
    ->  true
    ;   once(made(Name, Value))
    ).

% The fixtures that only a few goals need.
made(link, link)           :- link_file(data, link, symbolic).
made(table, rows)          :- tell(rows), writeln('a,1'), told.
made(written, Out)         :- open(new, write, Out, [type(binary)]).
made(source, File)         :- module_property(lists, file(File)).
made(set, Trie)            :- trie_new(Trie).
made(trie, Trie)           :- trie_new(Trie), trie_insert(Trie, a, 1).
made(self, Thread)         :- thread_self(Thread).
made(thread, Thread)       :- thread_create(true, Thread).
made(queue, Queue)         :- message_queue_create(Queue), thread_send_message(Queue, a).
made(message, noted(_))    :- thread_self(Me), thread_send_message(Me, noted(a)).
made(mutex, Mutex)         :- mutex_create(Mutex).
made(locked, Mutex)        :- mutex_create(Mutex), mutex_lock(Mutex).
made(locale, Locale)       :- locale_create(Locale, "C", []).
made(json, In)             :- open_string("{\"a\": [1, \"b\", null]}", In), set_stream(In, file_name(json)).
made(digits, In)           :- open_string("23 ,", In).
made(xml, In)              :- open_string("<p a='1'>b</p>", In).
made(regex, Regex)         :- pcre:re_compile("a", Regex, []).
made(sha, Context)         :- crypto_hash:sha_new_ctx(Context, []).
made(digest, Context)      :- crypto:crypto_context_new(Context, []).
made(hashing, Stream)      :- made(json, In), hash_stream:open_hash_stream(In, Stream, [close_parent(false)]).
made(dtd, Dtd)             :- sgml:new_dtd(p, Dtd).
made(parser, Parser)       :- sgml:new_sgml_parser(Parser, []).
made(memory, File) :-
    memory_file:new_memory_file(File),
    memory_file:insert_memory_file(File, 0, "ab\nc").

fixtures(Goal, [clause-Clause, record-Record, position-Position]) :-
    setup_call_cleanup(open(data, write, Data),
                       format(Data, "f(X, Y, X).~nb.~n", []),
                       close(Data)),
    make_directory(folder),
    open(data, read, In, [alias(in), eof_action(eof_code)]),
    stream_property(In, position(Position)),
    open_string("", Empty),
    set_stream(Empty, alias(empty)),
    open_null_stream(Out),
    set_stream(Out, alias(out)),
    set_stream(Out, alias(user_error)),
    set_stream(Out, alias(user_output)),
    set_stream(In, alias(user_input)),
    set_output(Out),
    (   Goal == at_end_of_stream
    ->  set_input(Empty)
    ;   set_input(In)
    ),
    assertz(scratch:fact(f(_)), Clause),
    assertz(scratch:spare(a)),
    recordz(key, f(_), Record),
    nb_setval(key, f(_)),
    set_flag(key, 0),
    setenv('SCRATCH_VARIABLE', a).

restore(Open) :-
    forall(( member(Named, [false, true]),       % A filter goes before its source.
             stream_property(Stream, mode(_)),
             \+ memberchk(Stream, Open),
             ( stream_property(Stream, file_name(_)) -> Named == true ; true )
           ),
           close(Stream, [force(true)])),
    mutex_unlock_all,
    forall(member(Head, [fact(_), spare(_)]), retractall(scratch:Head)),
    forall(recorded(key, _, Record), erase(Record)),
    nb_getval(scratch_directory, Directory),
    working_directory(_, Directory),
    delete_directory_contents(Directory).
