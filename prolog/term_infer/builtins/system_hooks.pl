:- module(ti_system_hooks,
          [ system_hook/2,              % ?Key, ?Callers
            registers_goal/2,           % +Goal, -Callers
            caller_among/2              % +Name, +Callers
          ]).
:- use_module(library(lists), [member/2]).
:- use_module(meta, [translated/3]).

/** <module> Where SWI-Prolog calls back into a program

A contract describes a built-in in a process that has no hooks. *Callers* says
which built-ins may come to call a hook: `none`, `all`, or a list of the kinds
in kind/2.
*/

%!  system_hook(?Key, ?Callers) is nondet.
%
%   SWI-Prolog calls the predicate Key if it has clauses, and may have given
%   it some itself.

system_hook(Module:Indicator, Callers) :-
    hooks(Module, Callers, Indicators),
    member(Indicator, Indicators).

% That messages and portray/1 return is an assumption of every proof.
hooks(user, none,
      [message_hook/3, message_property/2, portray/1, thread_message_hook/3]).
hooks(prolog, none,
      [ deprecated/3, deprecated/4, error_message/3, error_message/4, message/3,
        message/4, message_action/2, message_context/3, message_context/4,
        message_line_element/2, message_location/3, message_location/4,
        message_prefix_hook/2, version_msg/1
      ]).
% Only the tools, the top level after an answer, and built-ins that have no
% contract call these.
hooks(user, none,
      [ expand_answer/2, goal_expansion/2, goal_expansion/4, prolog_list_goal/1,
        resource/2, resource/3, term_expansion/2, term_expansion/4
      ]).
hooks(system, none,
      [ goal_expansion/2, goal_expansion/4, predicate_option_mode/2,
        predicate_option_type/2, term_expansion/2, term_expansion/4
      ]).
hooks(prolog, none,
      [ called_by/2, confirm/2, expand_answer/3, history/2, history_line/2,
        initialize_now/2, sandbox_allowed_clause/1, sandbox_allowed_directive/1,
        sandbox_allowed_expansion/1, sandbox_allowed_goal/1,
        set_app_file_config/1, theme/1
      ]).
% These wait for a flag that costs every claim.
hooks(prolog, none, [heartbeat/0]).
hooks(user, [search], [file_search_path/2, library_directory/1, prolog_file_type/2]).
hooks(user, [globals, autoloader], [exception/3]).
hooks(prolog, [autoloader, reading], [comment_hook/3]).
hooks(user, all,
      [ expand_query/4, prolog_exception_hook/4, prolog_load_file/2,
        prolog_trace_interception/4
      ]).
hooks(prolog, all,
      [ open_source_hook/3, prolog_exception_hook/5, rename_predicate/2,
        repl_loop_hook/2, tripwire/2
      ]).

%!  registers_goal(+Goal, -Callers) is semidet.
%
%   Once Goal has run, Callers may call a goal of the program's. That is so of
%   every built-in that takes a goal or is internal, unless it is known not to be.

registers_goal(Goal, Callers) :-
    functor(Goal, Name, Arity, _),
    (   registration(Name, Found)
    ->  Callers = Found
    ;   current_predicate(system:Name/Arity),
        \+ translated(system, Name, Arity),
        \+ keeps_no_goal(Name),
        (   sub_atom(Name, 0, _, _, $)
        ->  true
        ;   functor(Head, Name, Arity),
            predicate_property(system:Head, meta_predicate(Declaration)),
            predicate_property(system:Head, implementation_module(Module)),
            module_property(Module, class(system)),
            arg(_, Declaration, Mode),
            ( integer(Mode) ; Mode == (:) )
        ->  true
        ),
        Callers = all
    ).

registration(at_halt, [exit]).
registration(format_predicate, [formats]).
registration(prolog_listen, [database]).
registration(register_iri_scheme, [search, files]).
registration(quasi_quotation_syntax, [reading]).
registration(open_prolog_stream, all).
registration(set_prolog_IO, all).
registration(alarm, all).
registration(alarm_at, all).
registration(thread_signal, all).
registration(trace, all).
registration(spy, all).

keeps_no_goal(Name) :-
    memberchk(Name,
              [ '[|]', @, \+, abolish_table_subgoals, assert, asserta, assertz,
                autoload, autoload_call, clause, compile_predicates, consult,
                current_op, current_predicate, current_resource, current_signal,
                current_table, det, discontiguous, dwim_predicate, dynamic,
                engine_create, ensure_loaded, findnsols, format, initialization,
                load_files, module_transparent, multifile, non_terminal,
                noprofile, on_signal, op, open_resource, predicate_property,
                prolog_frame_attribute, prolog_unlisten, public, qcompile,
                reexport, require, reset, residual_goals, retract, retractall,
                rule, sig_block, sig_unblock, source_file, table, thread_create,
                thread_idle, thread_initialization, thread_local, thread_update,
                thread_wait, transaction, undo, untable, unwrap_predicate,
                use_foreign_library, use_module, volatile, with_tty_raw,
                '$append', '$clausable', '$current_source_module',
                '$current_typein_module', '$get_predicate_attribute', '$hide',
                '$iso', '$last', '$member', '$set_source_module', '$skip_list',
                '$syspreds'
              ]).

%!  caller_among(+Name, +Callers) is semidet.
%
%   The built-ins called Name are among Callers, a list of kinds. The name
%   `autoloader` stands for any call that has to be autoloaded.

caller_among(Name, Callers) :-
    member(Kind, Callers),
    kind(Kind, Names),
    memberchk(Name, Names),
    !.

kind(autoloader, [autoloader]).
kind(unifying, [memberchk]).
kind(flags, [create_prolog_flag, set_prolog_flag]).
kind(exit, [halt]).
kind(formats, [ format, print, print_message, print_message_lines,
                message_to_codes, message_to_string
              ]).
kind(database, [ abolish, abolish_all_tables, assert, asserta, assertz, erase,
                 retract, retractall
               ]).
kind(globals, [b_getval, nb_getval]).
kind(reading, [ atom_to_term, read, read_clause, read_term, read_term_from_atom,
                term_string, term_to_atom
              ]).
kind(stores, [b_getval, instance, nb_current, nb_getval, recorded]).
kind(search, [ absolute_file_name, exists_source, expand_file_search_path,
               source_file
             ]).
kind(files, [ access_file, exists_directory, exists_file, open, see, size_file,
              tell, time_file
            ]).
