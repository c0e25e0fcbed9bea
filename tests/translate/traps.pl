:- module(program_traps,
          [ loops/3,                    % ?Name, ?Query, ?Files
            ends/3,                     % ?Name, ?Query, ?Files
            proved/3                    % ?Name, ?Query, ?Files
          ]).

/** <module> Programs whose translation could mislead

Files are as with_files/3 takes them. The first also gets spin/0, which
loops, and len/1, which walks a list.
*/

%!  loops(?Name, ?Query, ?Files) is nondet.
%
%   Query loops, so its mode must not be `yes`.

% Expansion
loops(term_expansion, p, "term_expansion(p, (p :- spin)). p.").
loops(expansion_adds_to_another, p, "term_expansion(q, [q, (p :- spin)]). p. q.").
loops(expansion_by_unification, p, "term_expansion(X, Y) :- X = q, Y = (p :- spin). p. q.").
loops(expansion_to_anything, p, "c((p :- spin)). term_expansion(q, C) :- c(C). p. q.").
loops(expansion_at_the_end, p, "term_expansion(end_of_file, [(p :- spin), end_of_file]). p.").
loops(expansion_of_a_directive, p, "term_expansion((:- twice(H)), (H :- spin)). p. :- twice(p).").
loops(expansion_drops_a_table, p(a), "term_expansion((:- table _), []) :- true. :- table p/1. p(X) :- p(X).").
loops(goal_expansion, p, "goal_expansion(q, spin). q. p :- \\+ q.").
loops(goal_expansion_of_a_closure, p,
      ":- use_module(library(apply)). goal_expansion(q(X), r(X)). q(_). r(_) :- spin. p :- maplist(q, [a]).").
loops(asserted_hook, p, ":- assertz(user:goal_expansion(q, spin)). q. p :- q.").
loops(hook_asserted_by_a_predicate, p, "on :- assertz(user:goal_expansion(q, spin)). :- on. q. p :- q.").
loops(hook_of_an_import, p,
      [ 'main.pl'-":- use_module(m). q. p :- q.",
        'm.pl'-":- module(m, []). user:goal_expansion(q, spin)."
      ]).
loops(hook_with_auxiliary_clauses, p,
      "goal_expansion(q, true) :- compile_aux_clauses([(p :- spin)]). p. r :- q.").
loops(auxiliary_clauses, p, "p. :- compile_aux_clauses([(p :- spin)]).").
loops(wrapped_predicate, p, ":- use_module(library(prolog_wrap)). p. :- wrap_predicate(p, w, _, spin).").
loops(wrapped_at_initialization, p,
      ":- use_module(library(prolog_wrap)). :- initialization(on). p. on :- wrap_predicate(p, w, _, spin).").
loops(copied_clauses, p, ":- dynamic p/0. q :- spin. :- copy_predicate_clauses(q/0, p/0).").
loops(table_removed, p(a), ":- table p/1. p(X) :- p(X). :- untable(p/1).").
loops(unchecked_phrase, p,
      ":- use_module(library(apply_macros)). g --> {spin}. p :- phrase(g, foo).") :-
    current_prolog_flag(version, Version),
    Version < 90100.
loops(arithmetic_function, p,
      ":- use_module(library(arithmetic)). :- arithmetic_function(f/1). f(_, _) :- spin. p :- _ is f(1).").
% Loading
loops(either_branch, p, ":- if(current_op(_, _, nothing)). p. :- else. p :- spin. :- endif.").
loops(cut_in_a_branch, p, ":- if(current_op(_, _, nothing)). p :- !. :- endif. p :- spin.").
loops(definition_in_a_branch, p,
      ":- if(current_op(_, _, nothing)). last(_, _). :- endif. p :- last(_, _).").
loops(declaration_in_a_branch, p,
      ":- if(current_op(_, _, nothing)). :- dynamic last/2. :- endif. p :- last(_, _).").
loops(table_in_a_branch, p(a), ":- if(current_op(_, _, nothing)). :- table p/1. :- endif. p(X) :- p(X).").
loops(flag_in_a_branch, p,
      ":- if(current_op(_, _, nothing)). :- set_prolog_flag(double_quotes, codes). :- endif.
       p :- q(\"a\"). q([_]). q(\"a\") :- fail. q(S) :- string(S), spin.").
loops(flag_from_a_predicate, p,
      "on :- set_prolog_flag(double_quotes, codes). :- on. p :- \"a\" = [_], spin.").
loops(flag_with_a_computed_value, p,
      ":- atom_codes(V, `codes`), set_prolog_flag(double_quotes, V). p :- \"a\" = [_], spin.").
loops(flag_of_a_consulted_file, p,
      [ 'main.pl'-":- consult(f). p :- \"a\" = [_], spin.",
        'f.pl'-":- set_prolog_flag(double_quotes, codes)."
      ]).
loops(operator_in_a_branch, p,
      ":- op(500, yfx, <~). :- if(current_op(_, _, nothing)). :- op(500, xfy, <~). :- endif.
       p :- (a <~ b <~ c) = (_ <~ c), spin.").
loops(converted_characters, p,
      "q. r :- spin. :- char_conversion(q, r), set_prolog_flag(char_conversion, true). p :- q.").
loops(redefined_by_a_later_file, p, ['main.pl'-"p. :- consult(f).", 'f.pl'-"p :- spin."]).
loops(redefined_at_initialization, p,
      [ 'main.pl'-":- initialization(go). p. go :- ensure_loaded(f).", 'f.pl'-"p :- spin." ]).
loops(library_predicate_redefined, p,
      ":- use_module(library(lists)). lists:flatten(_, _) :- user:spin. p :- flatten([], _).").
loops(own_module_with_a_library_name, p,
      [ 'main.pl'-":- use_module(assoc). p :- list_to_assoc([], _).",
        'assoc.pl'-":- module(assoc, [list_to_assoc/2]). list_to_assoc(_, _) :- spin."
      ]).
loops(other_base_module, p,
      ":- module(main, []). m:last(_, _) :- spin. :- add_import_module(main, m, start). p :- last([a], _).").
loops(user_before_autoload, p,
      [ 'main.pl'-":- use_module(a). q :- spin. p :- r.",
        'a.pl'-":- module(a, [r/0]). :- autoload(b). r :- q.",
        'b.pl'-":- module(b, [q/0]). q."
      ]).
loops(transparent_in_user, p,
      [ 'main.pl'-":- module_transparent run/1. run(G) :- call(G). q. :- use_module(m). p :- r.",
        'm.pl'-":- module(m, [r/0]). q :- spin. r :- run(q)."
      ]).
% The database
loops(opened_by_retractall, p, ":- retractall(q). q. p :- assertz((q :- spin)), q.").
loops(abolished_by_name, p(q, (q :- spin)), "q. p(N, C) :- abolish(N/0), assertz(C), q.").
loops(made_dynamic_by_name, p((q :- spin)),
      ":- atom_codes(N, `q`), dynamic(N/0). q. p(C) :- assertz(C), q.").
loops(asserted_before_the_library, p, "p :- assertz((last(_, _) :- spin)), last([a], _).").
loops(asserted_by_a_directive, p, ":- dynamic q/0. :- forall(member(B, [spin]), assertz((q :- B))). p :- q.").
loops(asserted_matching_rule, p(q), ":- dynamic q/0. p(H) :- assertz((H => spin)), q.").
loops(asserted_through_a_table, p, ":- dynamic q/0. h(assertz). p :- h(G), call(G, (q :- spin)), q.").
loops(multifile_clause_elsewhere, p,
      [ 'main.pl'-":- multifile q/0. q. :- use_module(m). p :- q.",
        'm.pl'-":- module(m, []). :- multifile user:q/0. user:q :- user:spin."
      ]).
% Goals that run later
loops(copies_of_a_frozen_goal, p,
      "p :- freeze(X, ( nb_getval(k, Y), copy_term(Y, Z), Z = 1 )), nb_setval(k, X), X = 1.").
loops(frozen_goal_sees_a_change, p,
      "p :- q(T, X), setarg(1, T, [a|_]), X = 1. q(T, X) :- T = f([]), freeze(X, ( T = f(L), len(L) )).").
loops(cleanup_sees_a_change, p,
      "p :- q(T), setarg(1, T, [a|_]), !.
       q(T) :- T = f([]), call_cleanup(( true ; true ), ( T = f(L), \\+ ( len(L), fail ) )).").
loops(redone_after_a_change, p,
      "p :- q(T), nb_setarg(1, T, [a|_]), fail. q(T) :- T = f([]), ( true ; T = f(L), len(L) ).").
loops(function_in_a_goal_never_called, p,
      ":- meta_predicate never(0). never(_). p :- D = a, never(q(D.key)), spin.").
loops(function_in_a_frozen_goal, p, "p :- D = a, freeze(_, D.key = 1), spin.").
loops(function_of_the_tag, p, ":- module(main, []). D.f() := D :- spin. p :- _ = main{}.f().").
loops(goal_in_a_format, p, "p :- format(atom(_), \"~a~@\", [a, spin]).").
loops(goal_in_a_passed_format, p, "p :- say(\"~@\", [spin]). say(F, As) :- format(F, As).").
loops(goal_in_write_options, p([portray_goal(g)]), "g(_, _) :- spin. p(Os) :- write_term(a, Os).").
loops(goal_in_one_write_option, p(portray_goal(g)), "g(_, _) :- spin. p(O) :- write_term(a, [quoted(true), O]).").
loops(goal_in_the_options_of_a_format, p, "g(_, _) :- spin. p :- format(\"~W\", [a, [portray_goal(g)]]).").
loops(goal_in_the_options_of_a_string, p, "g(_, _) :- spin. p :- term_string(a, _, [quoted(true), portray_goal(user:g)]).").
loops(negated_table, p, ":- table q/0. q :- spin. p :- tnot(q).").
loops(depth_limit, p, "p :- call_with_depth_limit((repeat, fail), 10, _).").
loops(arguments_that_the_program_sets, p,
      "p :- set_prolog_flag(argv, [_]), current_prolog_flag(argv, [L]), len(L).").
loops(arguments_that_a_directive_sets, p,
      ":- set_prolog_flag(argv, [_]). p :- current_prolog_flag(argv, [L]), len(L).").
loops(catcher_copies_a_frozen_goal, p,
      "p :- freeze(X, w), b_setval(k, X), w.
       w :- b_getval(k, X), setup_call_catcher_cleanup(true, throw(b(X)), exception(b(Y)), Y = 1).").
loops(foreach_unbinds_a_frozen_goal, p,
      "p :- foreach(member(X, [[]]), q(f(X), Y)), Y = 1. q(T, Y) :- ground(T), freeze(Y, ( T = f(L), len(L) )).").
loops(foreach_unbinds_a_cleanup, p,
      "p :- foreach(member(X, [[]]), q(f(X))), !.
       q(T) :- ground(T), call_cleanup(( true ; true ), \\+ ( T = f(L), len(L), fail )).").
loops(hook_binds_the_attribute, p,
      "attr_unify_hook(a, _). p :- put_attr(X, user, V), X = 1, ( var(V) -> true ; spin ).").
loops(depth_limit_fails_a_condition, p,
      "p :- call_with_depth_limit(q, 3, _). q :- ( a -> true ; repeat, fail ). a :- b, b. b :- c, c. c :- d, d. d.").
% Control constructs as data
loops(condition_from_a_table, p, "g((true -> fail)). p :- g(G), \\+ call((( G ; true ), !)), spin.").
loops(cut_from_a_table, p, "g((!, fail)). p :- g(G), call((( G ; true ) -> true ; spin )).").
loops(cut_in_the_braces_of_a_grammar, p, "p :- G = (!, fail), phrase((( {G} ; [] ) -> [] ; {spin} ), []).").
loops(condition_in_a_compiled_lambda, p,
      ":- use_module(library(yall)). :- use_module(library(apply)).
       p :- maplist([G]>>( G ; spin ), [(true -> fail)]).").
loops(cut_under_a_variable_module, p, "p :- ( q(user) -> true ; spin ). q(M) :- M:(!, fail). q(_).").
loops(grammar_with_a_tail_bound_later, p, "p :- tail(T), phrase([a|T], [a]), spin. tail(T) :- length(T, 0).").
% Data that a built-in calls, or does not end on
loops(goal_in_a_debug_message, p, "p :- debug(t), debug(t, '~@', [spin]).").
loops(goal_in_a_coloured_format, p, "p :- ansi_format([], '~@', [user:spin]).").
loops(goal_in_a_message, p, "p :- print_message(error, format('~@', [user:spin])).").
loops(goal_in_message_lines, p, "p :- print_message_lines(user_error, '', [ansi([], '~@', [user:spin])]).").
loops(goal_in_the_prefix_of_lines, p, "p :- print_message_lines(user_error, '~@'-[user:spin], []).").
loops(goal_in_a_message_to_string, p, "p :- message_to_string(format('~@', [user:spin]), _).").
loops(goal_in_a_thrown_message, p, "p :- catch(throw(format('~@', [user:spin])), E, message_to_string(E, _)).").
loops(goal_in_a_passed_message, p(format('~@', [user:spin])), "p(M) :- message_to_string(M, _).").
loops(goal_in_one_of_two_formats, p, "p :- ( F = '~w' ; F = '~@' ), say(F, [spin]). say(F, As) :- format(atom(_), F, As).").
loops(power_of_minus_one, p(-1, _), ":- use_module(library(clpfd)). p(B, E) :- B^E #= 3.").
loops(power_as_data, p, ":- use_module(library(clpfd)). e((-1)^_). p :- e(X), sum([3], #=, X).").
loops(maximum_of_nothing, p, "q(_) :- fail. p :- aggregate_all(max(f(X)), q(X), f(L)), len(L).") :-
    catch(aggregate_all(max(f(_)), fail, _), _, fail).
loops(list_as_a_dict, p, "p :- put_dict(k, [j-1], 2, D), ( ground(D) -> true ; spin ).").
loops(tree_that_is_not_new, p,
      "p :- A = t(x, _, <, _, t), list_to_assoc([a-1, b-2], A).").
loops(key_that_is_a_function, p(f()), "f(_, _) :- spin. p(K) :- D = user{}, _ = D.K.").
loops(grammar_that_is_text_in_one_branch, p, "g --> {spin}. p :- ( G = g ; atom_codes(a, G) ), phrase(G, []).").
loops(empty_text_in_a_grammar, p, "t(\"\"). t(\"a\"). g --> { t(T) }, T, g. p :- phrase(g, `a`).").
loops(goals_of_an_attribute, p,
      "attribute_goals(_) --> {spin}. attr_unify_hook(_, _). p :- put_attr(X, user, a), copy_term(X, _, _).").
loops(portrayal_of_an_attribute, p,
      "attr_portray_hook(_, _) :- spin. attr_unify_hook(_, _).
       p :- put_attr(X, user, a), write_term(X, [attributes(portray)]).").
loops(hook_of_a_failed_assertion, p,
      ":- multifile prolog:assertion_failed/2. prolog:assertion_failed(_, _) :- spin. p :- assertion(fail).").
loops(hook_of_a_debug_message, p,
      ":- multifile prolog:debug_print_hook/3. prolog:debug_print_hook(_, _, _) :- spin. p :- debug(t), debug(t, a, []).").
loops(update_behind_written_codes, p,
      "p :- T = [a], format(codes(L, T), b, []), ground(L), nb_setarg(2, T, _), len(L).").
loops(callback_of_a_parser, p,
      ":- use_module(library(sgml)). on(_, _, _) :- spin.
       p :- open_string(\"<a/>\", S), new_sgml_parser(P, []), sgml_parse(P, [source(S), call(begin, on)]).").
loops(signal_to_itself, p, "p :- thread_self(T), thread_signal(T, spin), true, q. q.").
% Destructive updates
loops(update_through_an_alias, p, "p :- T = f([]), q(T, T). q(A, B) :- ground(B), setarg(1, A, _), B = f(L), len(L).").
loops(update_of_an_argument, p([a]), "p(L) :- nb_setarg(2, L, _), len(L).").
loops(update_of_a_part, p, "p :- T = g(f([])), arg(1, T, U), nb_setarg(1, U, _), T = g(f(L)), len(L).").
loops(update_of_a_deep_part, p,
      "p :- T = [[[[f([])]]]], deep(T, U), nb_setarg(1, U, _), T = [[[[f(L)]]]], len(L). deep([[[[U]]]], U).").
loops(update_of_a_global, p,
      "p :- T = f([]), b_setval(k, T), wipe, T = f(L), len(L). wipe :- b_getval(k, U), nb_setarg(1, U, _).").
loops(update_seen_through_a_global, p,
      "p :- T = f([]), b_setval(k, T), q, nb_setarg(1, T, _), fail.
       q :- b_getval(k, U), ground(U), ( true ; U = f(L), len(L) ).").
loops(update_of_a_shared_copy, p, "p :- T = f([]), copy_term(T, U), nb_setarg(1, U, _), T = f(L), len(L).").
loops(update_in_a_lambda, p, "p :- T = f([]), call([]>>nb_setarg(1, T, _)), T = f(L), len(L).").
loops(update_of_a_variable_in_the_term, p, "p :- T = f(L), L = [], nb_setarg(1, T, _), len(L).").
loops(update_of_a_passed_closure, p, "p :- q(once(true)). q(G) :- r(G), G. r(G) :- setarg(1, G, spin).").
loops(update_of_a_returned_closure, p, "p :- G = once(true), q(G, H), setarg(1, H, spin), G. q(G, G) :- G.").
loops(update_defeats_a_cut, p, "p :- T = f(a), nb_setarg(1, T, b), q(T). q(f(a)) :- !. q(_) :- spin.").
loops(update_makes_a_cycle, p, "p :- L = [a, b], setarg(2, L, L), last(L, _).").
loops(cycle_in_a_contract, p, "p :- L = [a, b], setarg(2, L, L), nth1(_, L, c).").
loops(cycle_made_by_a_callee, p, "p :- ring(L), flatten(L, _). ring(L) :- L = [a, b], nb_linkarg(2, L, L).").
% Records
loops(record_before_the_library, p,
      ":- use_module(library(record)). :- record max(member). p :- max_member(max(X), X), spin.").
loops(record_changed_in_place, p,
      ":- use_module(library(record)). :- record r(l = []). p :- default_r(R), set_l_of_r(_, R), r_l(R, L), len(L).").
loops(record_with_an_own_type, p,
      ":- use_module(library(record)). :- multifile error:has_type/2. error:has_type(odd, _) :- user:spin.
       :- record r(l:odd). p :- make_r([l(1)], _).").
loops(record_of_records, p,
      ":- use_module(library(record)). :- record r(l:s). is_s(_) :- spin. p :- is_r(r(1)).").
% Closures
loops(closure_from_a_table, p, "h(true). h(spin). p :- h(G), G.").
loops(closure_from_a_rule_of_a_table, p, "h(true). h(G) :- G = spin. p :- h(G), G.").
loops(closure_from_a_dynamic_table, p, ":- dynamic h/1. h(true). p :- assertz(h(spin)), h(G), G.").
loops(closure_in_a_closure_of_a_table, p, "h(once(true)). h(once(spin)). p :- h(G), G.").
loops(open_closure_from_a_table, p(spin), "h(once(_)). p(X) :- G = once(X), q(G). q(G) :- h(G), G.").
loops(table_not_consulted, p(spin), "h(true). p(G) :- ( h(G) ; true ), G.").
loops(table_under_negation, p(spin), "h(true). p(G) :- \\+ h(G), G.").
loops(table_with_a_meta_argument, p, ":- meta_predicate h(0). h(user:spin). p :- G = spin, h(G), G.").
loops(closure_of_a_table_is_changed, p, "h(once(true)). p :- h(G), setarg(1, G, spin), G.").
loops(growing_closure, p, "p :- q(true). q(G) :- call(G), q(once(G)).").
loops(closure_from_a_list, p, "p :- maplist(call, [true, spin]).").
loops(closure_bound_in_one_branch, p, "p :- ( G = true ; G = spin ), G.").
loops(closure_bound_under_negation, p(spin), "p(G) :- \\+ \\+ ( G = true ; true ), G.").
loops(lambda_copies_its_result, p, "p :- call([X]>>(L = X), []), len(L).").
loops(compiled_lambda_forgets, p, ":- use_module(library(yall)). p :- L = [], call([_]>>len(L), a).").
loops(cut_is_local_to_a_variable, p, "p :- G = !, ( true ; spin ), G.").
loops(hook_of_an_attribute, p, "attr_unify_hook(_, _) :- spin. p :- put_attr(X, user, a), X = 1.").

%!  ends(?Name, ?Query, ?Files) is nondet.
%
%   Query, which has no arguments, ends, so it must not be `no`.

ends(rewritten_loop, p, "term_expansion((p :- _), p). p :- spin.").
ends(rewritten_goal, p, "goal_expansion(spin, true). p :- spin.").
ends(loop_in_a_branch, p, ":- if(current_op(_, _, nothing)). p :- spin. :- endif. p.").
ends(replaced_by_a_later_file, p, ['main.pl'-"p :- spin. :- consult(f).", 'f.pl'-"p."]).
ends(replaced_at_initialization, p,
     ['main.pl'-":- initialization(go). p :- spin. go :- consult(f).", 'f.pl'-"p."]).
ends(abolished, p, "q :- spin. :- abolish(q/0). q. p :- q.").
ends(redefined, p, "q :- spin. :- redefine_system_predicate(q). q. p :- q.").
ends(wrapped_predicate, p, ":- use_module(library(prolog_wrap)). p :- spin. :- wrap_predicate(p, w, _, true).").
ends(retracted_while_loading, p, ":- dynamic q/0. q :- spin. :- retract((q :- _)). p :- q.").
ends(erased_while_loading, p, ":- dynamic q/0. q :- spin. :- clause(q, _, R), erase(R). p :- q.").
ends(cut_asserted_first, p, ":- dynamic q/0. q :- spin. :- initialization(asserta((q :- !))). p :- q.").
ends(tabled_by_a_predicate, p, "on :- table(q/1). q(X) :- q(X). :- on. p :- q(_).").
ends(occurs_check, p, ":- set_prolog_flag(occurs_check, true). p :- q(X, X), spin. q(X, f(X)).").
ends(occurs_check_set_by_a_goal, p, "p :- set_prolog_flag(occurs_check, true), q(X, X), spin. q(X, f(X)).").
ends(rational_division, p, ":- set_prolog_flag(prefer_rationals, true). p :- X is 1/2, float(X), spin.").
ends(determinism_is_enforced, p, ":- det(q/0). q. q :- spin. p :- q.").
ends(no_goal_in_a_conjunction, p, "n(1). p :- n(G), call((spin, G)).").
ends(no_goal_in_a_grammar, p, "n(1). p :- n(G), phrase(({spin}, G), []).").
ends(condition_passed_to_or, p, "p :- G = (true -> true), call(;, G, spin).").
ends(cut_in_a_compiled_goal, p, "p :- G = !, call(( ( true ; spin ), G )).").
ends(cut_under_a_variable_module, p, "p :- M = user, M:!. p :- spin.").
ends(braces_as_a_nonterminal, p, "p :- ( phrase({}, [a], [b]), fail ; spin ).") :-
    atom_chars(Braces, ['{', '}']),
    catch(\+ phrase(Braces, []), _, true).
ends(lambda_bound_through_a_variable, p, "q(_>>len([])). p :- G = ([_]>>len(_)), q(G), call(G, a).").
ends(lambda_sees_a_value, p, "p :- L = [], call([_]>>len(L), a).").
ends(user_before_autoload, p,
     [ 'main.pl'-":- use_module(a). q. p :- r.",
       'a.pl'-":- module(a, [r/0]). :- autoload(b). r :- q.",
       'b.pl'-":- module(b, [q/0]). q :- q."
     ]).

%!  proved(?Name, ?Query, ?Files) is nondet.
%
%   Query ends, and its mode must be `yes`.

proved(maplist, p([1], _), "p(Xs, Ys) :- maplist(times(2), Xs, Ys). times(K, X, Y) :- Y is K*X.").
proved(nested_maplist, p([[[]]]), "p(Xss) :- maplist(maplist(len), Xss).").
proved(foldl_with_a_lambda, p([1], _), "p(Xs, S) :- foldl([X, A, B]>>(B is A+X), Xs, 0, S).").
proved(shared_lambda_variable, p([a], [a]), "p(Xs, Ys) :- maplist({Ys}/[X]>>member(X, Ys), Xs).").
proved(filters, p([1]), "p(Xs) :- include(integer, Xs, Is), partition(<(0), Is, As, _), len(As).").
proved(own_meta_predicate, p([[]]), "all(_, []). all(G, [X|Xs]) :- call(G, X), all(G, Xs). p(Xs) :- all(len, Xs).").
proved(goal_built_by_univ, p([]), "on(F, X) :- G =.. [F, X], call(G). p(X) :- on(len, X).").
proved(recursion_through_a_closure, p([[]]), "p(Xs) :- maplist(p, Xs).").
proved(all_solutions, p([a]),
       "p(L) :- findall(X, member(X, L), _), setof(X, member(X, L), _),
                aggregate_all(count, member(_, L), _), forall(member(_, L), true).").
proved(cleanup, p([]), "p(L) :- catch(setup_call_cleanup(true, len(L), len(L)), _, ignore(once(len(L)))).").
proved(delayed_goal, p([]), "p(L) :- freeze(X, len(L)), when(ground(X), len(L)), X = 1.").
proved(passed_format, p(a), "p(X) :- say(\"~w~n\", [X]). say(F, As) :- format(F, As).").
proved(asserted_facts, p(a), ":- dynamic f/1. p(X) :- f(Y), assertz(f(X-Y)), fail. f(0).").
proved(asserted_rule, p([]), ":- dynamic q/1. p(L) :- assertz((q(X) :- len(X))), q(L).").
proved(assert_only_named, p, ":- dynamic q/0. builtin(assert/1). p :- q.").
proved(script_arguments, p, "p :- current_prolog_flag(argv, As), len(As).").
proved(global_variable, p(a), "p(X) :- nb_setval(k, X), nb_getval(k, _).").
proved(counter_in_a_cell, p([a], _),
       "p(L, N) :- C = c(0), ( member(_, L), arg(1, C, A), B is A+1, nb_setarg(1, C, B), fail ; arg(1, C, N) ).").
proved(dict_access, p(t{items: []}), "p(D) :- len(D.items), maplist(atom, D.items).").
proved(untouched_by_a_hook, p([]), "term_expansion(X, Y) :- X = twice(C), Y = [C, C]. twice(q). p(L) :- len(L).").
proved(both_branches, p([]), ":- if(current_op(_, _, nothing)). p(L) :- len(L). :- else. p(_). :- endif.").
proved(loaded_at_initialization, p([]),
       [ 'main.pl'-":- initialization(consult(f)). p(L) :- q(L).", 'f.pl'-"q(L) :- len(L)." ]).
proved(table_of_closures, p(a, []), "h(a, len). h(b, maplist(atom)). p(K, L) :- h(K, G), call(G, L).").
proved(list_of_closures, p([]), "p(L) :- forall(member(G, [len, is_list]), call(G, L)).").
proved(passed_write_options, p(a), "p(X) :- out(X, [quoted(true)]). out(X, Os) :- write_term(X, Os).").
proved(record, p([x(1)]),
       ":- use_module(library(record)). :- record r(x:integer = 0, l:list = []).
        p(Fs) :- make_r(Fs, R), is_r(R), set_x_of_r(2, R, S), r_x(S, _).").
proved(persistent_fact, p(a),
       ":- use_module(library(persistency)). :- persistent f(a:atom). p(X) :- f(X), retractall_f(X), assert_f(X).").
proved(negated_table, p([]), ":- table q/1. q(L) :- len(L). p(L) :- tnot(q(L)).").
proved(groups, p([a-1]), "p(L) :- group_by(K, V, member(K-V, L), _).").
proved(path_in_a_dict, p(t{}, a/b), "p(D, K) :- _ = D.put(K, 1).").
proved(grammar_with_closures, p([a], _),
       ":- use_module(library(dcg/high_order)). item(X) --> [X]. p(Xs, L) :- phrase(sequence(item, Xs), L).").
proved(single_sided, p([a]), "p([]) => true. p([_|T]) => p(T).").
proved(sorted_by_a_closure, p([a]), "p(L) :- predsort(compare, L, _).").
proved(update_far_away, p([a]), "p([]). p([_|T]) :- B = b(0), set(B), p(T). set(B) :- nb_setarg(1, B, 1).").
proved(state_beside_a_list, p([a], _),
       "p(L, N) :- S = s(0), count(L, S), arg(1, S, N).
        count([], _). count([_|T], S) :- arg(1, S, A), B is A+1, setarg(1, S, B), count(T, S).").
proved(state_in_a_closure, p([a]), "p(L) :- S = s(0), maplist(keep(S), L). keep(S, X) :- nb_setarg(1, S, X).").
proved(state_in_a_global, p([a]),
       "p(L) :- nb_setval(k, s(0)), q(L). q([]). q([X|T]) :- nb_getval(k, S), nb_setarg(1, S, X), q(T).").
proved(array, p(3), "p(N) :- integer(N), functor(A, a, N), forall(between(1, N, I), nb_setarg(I, A, 0)).").
proved(depth_limit_without_cut, p([]), "p(L) :- call_with_depth_limit(len(L), 5, _).").
proved(foreach, p([[]]), "p(Ls) :- foreach(member(L, Ls), len(L)).").
proved(maximum, p([[]]), "p(Ls) :- aggregate_all(max(N, L), ( member(L, Ls), length(L, N) ), max(_, M)), len(M).").
proved(maximum_is_ground, p([1]), "p(Ns) :- aggregate_all(max(N), member(N, Ns), M), length(_, M).").
proved(matrix, p([[a]], _), ":- use_module(library(clpfd)). p(Rows, Cs) :- transpose(Rows, Cs), maplist(len, Cs).").
proved(new_tree, p([a-1]), "p(Ps) :- list_to_assoc(Ps, A), assoc_to_keys(A, Ks), len(Ks).").
proved(power_of_two, p(_), ":- use_module(library(clpfd)). p(E) :- 2^E #= 8, E^2 #= 9.").
proved(caught_message, p([]), "p(L) :- catch(len(L), E, report(E)). report(E) :- print_message(silent, E).").
proved(closure_in_a_closure, p([[[]]]), "p(L) :- G = len, maplist(maplist(G), L).").
proved(one_of_two_formats, p(a), "p(X) :- ( X == a -> F = '~w' ; F = \"~q\" ), say(F, [X]). say(F, As) :- format(atom(_), F, As).").
proved(closure_of_a_table_passed_on, p([[]]), "h(len). h(is_list). p(L) :- h(G), maplist(G, L).").
proved(closure_in_a_list_of_pairs, p([]), "p(L) :- member(_-G, [a-len, b-is_list]), call(G, L).").
proved(text_from_a_table, p(`ab`), "t(\"a\"). t(\"b\"). g --> []. g --> { t(T) }, T, g. p(L) :- phrase(g, L).").
proved(text_from_an_atom, p(a, `a`), "p(A, L) :- atom_codes(A, Cs), phrase(lit(Cs), L). lit(T) --> T.").
proved(key_that_is_an_atom, p(t{a: 1}, a), "p(D, K) :- atom(K), get(D, K, _). get(D, K, D.K).").
