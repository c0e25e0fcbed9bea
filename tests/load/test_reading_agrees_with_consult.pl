:- module(test_reading_agrees_with_consult, []).
:- use_module(library(plunit)).
:- use_module(files, [consulted/3, with_files/3]).
:- use_module('../translate/interpreter', [interpreted/3]).

/** <module> What is read is what consult/1 reads

Each case defines t/1. Its answers by the translation must be those of a real
Prolog that has consulted the files, in the same order.
*/

% Syntax
case(operators, ":- op(700, xfx, ===>), op(200, xfy, [and, or]). t(a ===> b and c or d).").
case(operator_removed, ":- op(700, xfx, is_a). t(a is_a b). :- op(0, xfx, is_a). t(is_a - is_a).").
case(strings_and_codes, "t(\"ab\"). t(`ab`). t(0'a). t('[]'). t([]). t('a\\x41\\b').").
case(double_quotes,
     "t(\"a\"). :- set_prolog_flag(double_quotes, codes). t(\"a\").
      :- set_prolog_flag(double_quotes, chars). t(\"a\").
      :- set_prolog_flag(double_quotes, atom). t(\"a\").").
case(back_quotes, ":- set_prolog_flag(back_quotes, string). t(`a`).").
case(no_escapes, ":- set_prolog_flag(character_escapes, false). t('a\\n').").
case(numbers, "t(1r3). t(1_000). t(0x1F). t(1.0e10). t(inf). t(1.0Inf). t(123456789012345678901234567890).").
case(natural_rationals, ":- set_prolog_flag(rational_syntax, natural). t(X) :- X = 1/3, rational(X).").
case(variable_prefix, ":- set_prolog_flag(var_prefix, true). t(Upper).").
case(script_line, "#!/usr/bin/env swipl\nt(1).").
case(end_of_file_term, "t(1). end_of_file. t(2). not prolog at all").
case(compound_without_arguments, "f(). t(1) :- f(). t(2) :- f. t(g()).").
case(dict_literal, "t(point{x:1, y:[a]}).").
case(discontiguous, ":- discontiguous t/1, u/0. t(1). v. t(2) :- \\+ u. t(3).").
case(query_directive, "?- op(700, xfx, <~). t(a <~ b).").
case(known_conditions,
     ":- if(false). t(1). syntax error here. :- elif(current_prolog_flag(dialect, swi)). t(2).
      :- if(\\+ true). t(3). :- else. t(4). :- endif. :- else. t(5). :- endif. t(6).").
case(unbounded_integers, ":- if(current_prolog_flag(bounded, true)). t(1). :- else. t(2). :- endif.").
case(unit_tests_are_apart, "t(1). :- begin_tests(a). t(2). test(x) :- true. :- end_tests(a).").
% Directives that call the file's own predicates
case(operators_from_a_predicate, "ops :- op(700, xfx, <~). :- ops. t(a <~ b).").
case(operators_from_a_table,
     "o(700, xfx, <~). o(200, fy, #). :- forall(o(P, T, N), op(P, T, N)). t(a <~ # b).").
case(operators_from_a_list,
     "ops([]). ops([O|Os]) :- op(700, xfx, O), ops(Os). :- ops([<~, ~>]). t([a <~ b, c ~> d]).").
case(operators_from_a_closure, ":- maplist(op(700, xfx), [<~, ~>]). t([a <~ b, c ~> d]).").
case(pushed_operators,
     ":- use_module(library(operators)). :- push_operators([op(700, xfx, <~), op(200, xfy, -)]).
      t(a <~ 1 - 2 - 3). :- pop_operators. t(1 - 2 - 3). t(- <~).").
case(variable_as_functor, ":- set_prolog_flag(allow_variable_name_as_functor, true). t(Upper(a)).").
% Records
case(record_access,
     ":- use_module(library(record)). :- record point(x = 0, y, z = []), empty(e).
      t(X) :- default_point(P), ( point_x(P, X) ; point_data(N, P, V), X = N-V ; set_y_of_point(1, P, X) ).
      t(X) :- make_point([z(1), x(2)], X) ; make_point([w(1), y(2)], P, R), X = P-R ; make_point([w(1)], X).
      t(X) :- set_point_fields([x(1)], point(a, b, c), X) ; set_empty_field(e(1), empty(_), X).
      t(X) :- member(X, [_, point(1, 2, 3), point(1)]), is_point(X).").
case(own_predicate_named_record, "record(O) :- op(700, xfx, O). :- record(<~). t(a <~ b).").
% Closures from tables
case(table_of_closures,
     "h(1, a). h(2, b(x)). h(3, b(y)). h(4, m:a). h(5, a). a(a). b(X, X). m:a(m).
      t(N-X) :- h(N, G), call(G, X).").
case(list_of_goals, "t(X) :- member(G, [X = 1, (member(X, [2, 3]), !), fail, X = 4]), G.").
% Grammars
case(terminals, "g --> [a], \"bc\", `d`, []. t(L) :- phrase(g, L).").
case(pushback, "peek(X), [X] --> [X]. t(X-R) :- phrase(peek(X), [a, b], R).").
case(grammar_control,
     "g(1) --> ( [a] -> [b] ; [c] ). g(2) --> \\+ [x], [_], {true}, !, ( [b] | [c] ). g(3) --> [a, b].
      t(N) :- phrase(g(N), [a, b]).").
case(cut_in_braces, "g(1) --> {!}. g(2) --> []. t(N) :- phrase(g(N), []).").
case(grammar_call, "g(X) --> call(h, X). h(X, [X|S], S). t(X) :- phrase(g(X), [a]).").
case(grammar_argument,
     "many(_) --> []. many(G) --> G, many(G). a --> [a]. t(R) :- phrase(many(a), [a, a], R).").
case(grammar_body_in_phrase, "a --> [a]. t(R) :- phrase((a, ([b] ; []), !), [a, b], R).").
case(partial_terminals, "t(T) :- phrase(([a|T], [c]), [a, b, c]).") :-
    catch(phrase([a|_], [a]), error(type_error(_, _), _), fail).    % until version 10
% Single sided unification
case(matching_does_not_bind,
     "m(f(X), Y) => Y = X. m(_, Y) => Y = other. t(Y) :- m(f(1), Y) ; m(_, Y).").
case(repeated_variable, "m(X, X, Y) => Y = same. m(_, _, Y) => Y = no. t(Y) :- m(_, _, Y) ; m(A, A, Y).").
case(guards, "m(X, Y), X > 0 => Y = pos. m(_, Y) => Y = rest. t(Y) :- m(1, Y) ; m(0, Y).").
case(no_rule_matches, "m(a) => true. t(1) :- m(b).").
% Modules
case(qualified_heads, "m:p(1). m:(p(X) :- q(X)). (m:p(X) :- q(X)). m:q(2). q(3). t(X) :- m:p(X).").
case(own_definition_before_the_library, "last(_, mine). t(X) :- last([a], X).").
case(own_definition_before_a_weak_import,
     ":- use_module(library(lists)). last(_, mine). t(X) :- last([a], X) ; lists:last([a], X).").
case(own_definition_of_a_builtin, "succ(_, mine). t(X) :- succ(1, X).").
case(library_ignores_the_file, "member_(_, mine, _). reverse_(_, _, mine, _). t(X) :- member(X, [a]) ; reverse([a, b], X).").
case(renaming,
     [ 'main.pl'-":- use_module(m, [p/1 as r, g//0]). p(main). t(X) :- r(X) ; p(X) ; phrase(g, X).",
       'm.pl'-":- module(m, [p/1, g//0]). p(m). g --> [g]."
     ]).
case(except,
     [ 'main.pl'-":- use_module(m, except([last/2, p/1 as r])). t(X) :- last([a], X) ; r(X) ; q(X).",
       'm.pl'-":- module(m, [p/1, q/1, last/2]). p(1). q(2). last(_, m)."
     ]).
case(private_names_are_apart,
     [ 'main.pl'-":- module(main, [t/1]). :- use_module(m). h(main). t(X) :- p(X) ; h(X) ; m:h(X).",
       'm.pl'-":- module(m, [p/1]). p(X) :- h(X). h(m)."
     ]).
case(reexport,
     [ 'main.pl'-":- use_module(a). t(X) :- r(X) ; X = (1 <~ 2) ; final([z], X).",
       'a.pl'-":- module(a, []). :- reexport(b, [p/1 as r, op(700, xfx, <~)]). :- reexport(library(lists), [last/2 as final]).",
       'b.pl'-":- module(b, [p/1, op(700, xfx, <~)]). p(b)."
     ]).
case(autoload,
     [ 'main.pl'-":- module(main, []). :- autoload(m, [p/1]). t(X) :- p(X).",
       'm.pl'-":- module(m, [p/1]). p(m)."
     ]).
case(import_cycle,
     [ 'main.pl'-":- module(main, [even/1]). :- use_module(m). even(0). even(s(X)) :- odd(X). t(1) :- even(s(s(0))).",
       'm.pl'-":- module(m, [odd/1]). :- use_module(main). odd(s(X)) :- even(X)."
     ]).
case(modules_see_user,
     [ 'main.pl'-":- op(700, xfx, <~). :- use_module(m). u(user). t(X) :- p(X).",
       'm.pl'-":- module(m, [p/1]). p(X) :- u(X). p(a <~ b)."
     ]).
case(module_based_on_system,
     [ 'main.pl'-":- use_module(m). last(_, user). t(X) :- p(X).",
       'm.pl'-":- module(m, [p/1]). :- set_module(base(system)). p(X) :- last([a], X)."
     ]).
case(import_of_one_predicate, "m:last(_, m). :- export(m:last/2), import(m:last/2). t(X) :- last([a], X).").
case(private_operators_stay,
     [ 'main.pl'-":- use_module(m). t(1 - 2 - 3). t(X) :- p(X).",
       'm.pl'-":- module(m, [p/1]). :- op(500, xfy, -). p(1 - 2 - 3)."
     ]).
case(library_operators, ":- use_module(library(clpfd)). t(a #= b).").
case(flags_belong_to_a_module,
     [ 'main.pl'-":- set_prolog_flag(double_quotes, codes). :- use_module(m). t(\"a\"). t(X) :- p(X).",
       'm.pl'-":- module(m, [p/1]). p(\"a\"). :- set_prolog_flag(double_quotes, atom)."
     ]).
case(flags_outlast_a_plain_file,
     [ 'main.pl'-":- ensure_loaded(plain). t(\"a\").",
       'plain.pl'-":- set_prolog_flag(double_quotes, codes)."
     ]).
case(include,
     [ 'main.pl'-"t(1). :- include('sub/part'). t(a <~ b).",
       'sub/part.pl'-"t(2). :- include(more).",
       'sub/more.pl'-"t(3). :- op(700, xfx, <~)."
     ]).
case(plain_files,
     [ 'main.pl'-":- module(main, []). :- [a, sub/b]. t(X) :- a(X) ; b(X).",
       'a.pl'-"a(1).", 'sub/b.pl'-"b(2)."
     ]).
case(search_path_beside_the_file,
     [ 'main.pl'-":- prolog_load_context(directory, D), directory_file_path(D, src, S),
                     asserta(user:file_search_path(app, S)).
                  user:file_search_path(deep, app(deep)).
                  :- use_module(deep(m)). t(X) :- p(X).",
       'src/deep/m.pl'-":- module(m, [p/1]). p(m)."
     ]).
case(search_path_before_the_library,
     [ 'main.pl'-":- prolog_load_context(directory, D), asserta(user:file_search_path(library, D)).
                  :- use_module(library(heaps)). t(X) :- empty_heap(X).",
       'heaps.pl'-":- module(heaps, [empty_heap/1]). empty_heap(mine)."
     ]).
case(own_module_with_a_library_name,
     [ 'main.pl'-":- use_module(assoc). t(X) :- list_to_assoc([], Y), X = Y.",
       'assoc.pl'-":- module(assoc, [list_to_assoc/2]). list_to_assoc(_, mine)."
     ]).
case(closures_keep_their_module,
     [ 'main.pl'-":- module(main, []). :- use_module(m). h(main). t(X) :- declared(h, X) ; plain(h, X).",
       'm.pl'-":- module(m, [declared/2, plain/2]). :- meta_predicate declared(1, ?).
               declared(G, X) :- call(G, X). plain(G, X) :- call(G, X). h(m)."
     ]).
case(dynamic_clauses_as_loaded, ":- dynamic e/1. e(1). e(X) :- X = 2. t(X) :- e(X). add :- assertz(e(3)).").

:- begin_tests(reading).

test(answers_are_those_of_consult, [forall(case(_, Files)), Ours =@= Real]) :-
    with_files(Files, Main,
               ( consulted(Main, t(_), Real), interpreted(Main, t(_), Ours) )).

:- end_tests(reading).
