:- module(ti_system_flags,
          [ flag_effect/3,              % ?Flag, ?Value, -Effect
            system_flag/2               % ?Flag, ?Effect
          ]).
:- use_module(library(lists), [member/2]).

/** <module> What setting a flag does to the meaning of a program

An effect is one of

  - harmless
  - results
    Arithmetic or tabling may give other answers, or raise errors. Contracts
    still hold, but nothing is exact.
  - unification
    As `results`, and a unification may fail where it would not have.
  - tabling
    A table may have more general calls and answers than its clauses give.
  - autoloading
    A call that needs the autoloader may fail or raise an error.
  - library
    The flag is not SWI-Prolog's, and means something only to code that reads it.
  - anything
*/

%!  flag_effect(?Flag, ?Value, -Effect) is det.
%
%   Setting Flag to Value has Effect. Either is unbound if it is not known.

flag_effect(Qualified, Value, Effect) :-
    (   nonvar(Qualified),
        Qualified = _:Flag
    ->  flag_effect(Flag, Value, Effect)
    ;   \+ atom(Qualified)
    ->  Effect = anything
    ;   default(Qualified, Default),
        Value == Default
    ->  Effect = harmless
    ;   system_flag(Qualified, Found)
    ->  Effect = Found
    ;   Effect = library
    ).

default(occurs_check, false).
default(autoload, true).
default(unknown, error).
default(iso, false).
default(prefer_rationals, false).
default(float_overflow, error).
default(float_zero_div, error).
default(float_undefined, error).
default(float_underflow, ignore).
default(float_rounding, to_nearest).
default(max_rational_size, infinite).
default(max_integer_size, infinite).
default(max_answers_for_subgoal, infinite).
default(max_table_answer_size, infinite).
default(max_table_subgoal_size, infinite).
default(char_conversion, false).
default(compile_meta_arguments, none).
default(xref, false).

%!  system_flag(?Flag, ?Effect) is nondet.
%
%   Flag can be set in some version of SWI-Prolog, with Effect at worst.

system_flag(Flag, Effect) :-
    flags(Effect, Flags),
    member(Flag, Flags).

flags(autoloading, [autoload, unknown]).
flags(unification, [occurs_check]).
flags(results,
      [ determinism_error, fileerrors, float_overflow, float_rounding,
        float_undefined, float_underflow, float_zero_div, iso, max_integer_size,
        max_rational_size, max_rational_size_action, prefer_rationals,
        protect_static_code, stream_type_check, string_stack_tripwire,
        table_incremental, table_shared, table_subsumptive, unknown_option
      ]).
flags(tabling,
      [ max_answers_for_subgoal, max_answers_for_subgoal_action,
        max_table_answer_size, max_table_answer_size_action,
        max_table_subgoal_size, max_table_subgoal_size_action
      ]).
flags(anything,
      [ access_level, allow_dot_in_atom, atom_normalize_hook, char_conversion,
        compile_meta_arguments, emulated_dialect, heartbeat,
        print_write_options, sandboxed_load, table_monotonic, unicode_atoms,
        var_tag, write_attributes, xref
      ]).
% The reader and the compiler heed these; see load/.
flags(harmless,
      [ allow_variable_name_as_functor, back_quotes,
        character_escapes, double_quotes, optimise, optimise_debug,
        optimise_unify, quasi_quotations, rational_syntax, var_prefix
      ]).
% Messages, the top level, the debugger, resources and the installation.
flags(harmless,
      [ agc_close_streams, agc_margin, answer_format, answer_write_options, argv,
        c_cc, c_cflags, c_cxx, c_ldflags, c_libplso, c_libs,
        character_escapes_unicode, ci_max_lookahead, ci_max_var_fraction,
        ci_min_clauses, ci_min_speedup, ci_min_speedup_ratio, color_term,
        cpu_count, debug, debug_on_error, debug_on_interrupt,
        debug_term_position, debugger_show_context, debugger_write_options,
        editor, encoding, engines, epilog, error_ambiguous_stream_pair,
        file_name_case_handling, file_name_variables, file_search_cache_time,
        gc, gc_thread, generate_debug_info, halt_grace_time, history,
        last_call_optimisation, malloc, message_context, message_language,
        mitigate_spectre, on_error, on_warning, os_argv, packs, pipe,
        portable_vmi, posix_shell, prompt_alternatives_on, qcompile,
        query_debug_settings, report_error, shared_table_space, shift_check,
        source, source_search_working_directory, stack_limit, table_space,
        threads, tmp_dir, toplevel_extra_white_line, toplevel_goal,
        toplevel_list_wfs_residual_program, toplevel_mode,
        toplevel_name_variables, toplevel_print_anon,
        toplevel_print_factorized, toplevel_prompt, toplevel_residue_vars,
        toplevel_thread, toplevel_var_size, trace_gc, tty_control,
        unload_foreign_libraries, user_flags, verbose, verbose_autoload,
        verbose_file_search, verbose_load, vmi_builtin, warn_autoload,
        warn_override_implicit_import, xpce
      ]).
