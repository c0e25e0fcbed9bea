:- module(soundness_vocabulary,
          [ choices/2,                  % ?Kind, -Templates
            op(200, fy, ?)
          ]).

/** <module> What random programs are made of

In a template, ?Kind stands for one of the choices of that kind, and ?var for a
variable of the clause. No goal touches a file, a process or the network.
*/

%!  choices(?Kind, -Templates) is nondet.
%
%   A choice that is repeated is drawn more often.

choices(term,
        [ ?var, ?var, ?var, ?atom, ?number, ?integer, ?list, ?list, ?text, f(?term), ?term - ?term,
          ?atom : ?term, f(), '$VAR'(1), {?term}, _
        ]).
choices(out, [?var, ?var, ?var, ?var, ?var, ?var, ?var, ?term]).
choices(atom, [a, a, b, [], '[]', '', user, inf, true, ?var]).
choices(integer, [0, 0, 1, 1, 2, 3, -1, 18446744073709551616, ?var, ?var]).
choices(number, [?integer, ?integer, ?integer, 0.5, 1.0, 1.0e30, 1r3, -0.0]).
choices(expression,
        [ ?number, ?number, ?number, ?var, ?var, ?expression + ?number, ?expression - ?number,
          ?number * ?number, ?number / ?number, ?number // ?number, ?number mod ?number,
          max(?number, ?number), min(?number, ?number), ?number ** -1, ?number ^ 2,
          abs(?number), sign(?number), truncate(?number), succ(?number), inf, nan, "a", [1]
        ]).
choices(list,
        [ [], [?term], [?term, ?term], [a, b], [2, 1, 2], [?number, ?number], [a-1, b- ?term],
          [a= ?term], [[], ?list], [?term | ?var], [a|b], ?var, ?var, ?var
        ]).
choices(text, [a, ab, '', "ab", "", `ab`, [a, b], 12, 'f(X)', '1.0e30', ?var]).
choices(closure,
        [ atom, var, =(a), =(?var), walk, \==(a), call, [_]>>(?simple), [X]>>(X = ?term),
          ?var/[X]>>(X = ?term), ?var
        ]).
choices(test,
        [ var(?var), nonvar(?var), ground(?var), ground(?var), atom(?var), atomic(?var),
          integer(?var), number(?var), compound(?var), is_list(?var), callable(?var),
          string(?var), rational(?var), ?var == ?term, ?var = ?term, ?var \= ?term,
          ?var @< ?term, ?var > ?number, ?var =< ?number, ?var =:= ?number
        ]).
choices(fraction,
        [ ( ?first > 0, ?first < 1 ), ( ?first >= 0, ?first < 1, ?first =\= 0 ),
          ( ?first =:= 1, ?first \== 1 ), ( 2 * ?first =:= 1 ), ( \+ ?first =< 0, \+ ?first >= 1 )
        ]).
choices(simple,
        [true, fail, !, !, spin, ?test, ?test, member(?var, ?list), throw(?term), repeat, walk(?var)]).
choices(goal,
        [ ?simple, ?builtin, ?builtin, ?builtin, ?library, ?library, ?control, ?control, ?control,
          ?aggregate, ?delay, ?state, ?constraint, ?fraction, ( ?goal, ?goal )
        ]).
choices(builtin,
        [ ?var = ?term, ?out is ?expression, ?expression < ?expression, succ(?integer, ?integer),
          plus(?number, ?number, ?out), between(?integer, 3, ?out), between(1, ?term, ?integer),
          length(?list, ?integer), functor(?term, ?out, ?out), functor(?var, ?atom, 2),
          arg(?integer, ?term, ?out), ?term =.. ?list, copy_term(?term, ?out),
          duplicate_term(?term, ?out), compound_name_arguments(?term, ?out, ?list),
          compound_name_arity(?term, ?out, ?out), term_variables(?term, ?out),
          term_variables(?term, ?out, ?out), compare(?out, ?term, ?term), ?term =@= ?term,
          subsumes_term(?term, ?term), unify_with_occurs_check(?term, ?term), ?=(?term, ?term),
          unifiable(?term, ?term, ?out), numbervars(?term, 0, ?out), term_hash(?term, ?out),
          sort(?list, ?out), msort(?list, ?out), keysort(?list, ?out), sort(0, @>=, ?list, ?out),
          memberchk(?term, ?list), atom_length(?text, ?out), atom_codes(?text, ?out),
          atom_chars(?out, ?text), atom_concat(?text, ?text, ?text), atom_number(?text, ?out),
          atom_string(?text, ?out), number_codes(?out, ?text), char_code(?atom, ?integer),
          sub_atom(?text, ?integer, ?integer, _, ?out), atomic_list_concat(?list, ?out),
          atomic_list_concat(?list, ?text, ?text), string_concat(?text, ?text, ?text),
          string_codes(?text, ?out), string_code(?integer, ?text, ?out), upcase_atom(?text, ?out),
          split_string(?text, ?text, "", ?out), term_to_atom(?out, ?text), name(?text, ?out),
          format("~w", ?term), format("~a~d", ?list), format(atom(?out), "~p", [?term]),
          print(?term), tab(?atom), read(?out), get_char(?out), put_dict(a, ?list, ?term, ?out),
          dict_pairs(?out, ?atom, ?list), strip_module(?term, ?out, ?out), halt,
          absolute_file_name(here(a), ?out), phrase(?grammar, ?list, ?list)
        ]).
choices(grammar,
        [[], [a], "a", {?simple}, \+ ?grammar, !, ( ?grammar ; ?grammar ), ( ?grammar, ?grammar ), {}]).
choices(library,
        [ append(?list, ?list, ?list), append(?list, ?out), member(?term, ?list),
          select(?term, ?list, ?out), selectchk(?term, ?list, ?out), nth0(?integer, ?list, ?out),
          nth1(?integer, ?list, ?out), last(?list, ?out), reverse(?list, ?list),
          permutation(?list, ?out), flatten(?list, ?out), sum_list(?list, ?out),
          max_list(?list, ?out), max_member(?out, ?list), list_to_set(?list, ?out),
          subtract(?list, ?list, ?out), delete(?list, ?term, ?out), numlist(?integer, 3, ?out),
          same_length(?list, ?list), pairs_keys_values(?list, ?out, ?out),
          list_to_assoc(?list, ?out), ord_union(?list, ?list, ?out), option(a(?out), ?list),
          must_be(list, ?term), must_be(positive_integer, ?number), is_of_type(list(atom), ?term),
          maplist(?closure, ?list), include(?closure, ?list, ?out), predsort(compare, ?list, ?out),
          foldl([X, _, X]>>true, ?list, ?term, ?out), sub_term(?out, ?term)
        ]).
choices(control,
        [ ( ?goal ; ?goal ), ( ?goal -> ?simple ; ?simple ), ( ?goal *-> ?simple ; ?simple ),
          ( ?goal -> ?simple ), \+ ?goal, \+ \+ ?goal, call(?goal), once(?goal), ignore(?goal),
          call(?closure, ?term), forall(?goal, ?goal), foreach(member(?var, ?list), ?goal),
          catch(?goal, ?term, ?simple), catch(?goal, error(?out, _), ?simple),
          setup_call_cleanup(true, ?goal, ?simple), call_cleanup(?goal, ?simple),
          call_with_depth_limit(?goal, 2, ?out), call_with_inference_limit(?goal, 3, ?out),
          ( G = ?goal, G ), ( G = ( ?simple -> ?simple ), ( G ; ?simple ) ),
          ( G = ( ?simple -> ?simple ), call(( G ; ?simple )) ), ( M = user, M:(?goal) ),
          user:(?goal), limit(?integer, ?goal), distinct(?var, ?goal), call_nth(?goal, ?integer),
          with_output_to(string(?out), ?goal), assertion(?goal), $(?goal), snapshot(?goal),
          format("~@", [?goal]), t(?term), t(?var), rule(?term)
        ]).
choices(aggregate,
        [ findall(?term, ?goal, ?out), findall(?term, ?goal, ?out, ?out),
          bagof(?var, ?goal, ?out), setof(?term, ?var^(?goal), ?out),
          findnsols(1, ?term, ?goal, ?out), aggregate_all(?summary, ?goal, ?out),
          aggregate_all(?summary, ?simple, ?out), aggregate_all(?summary, ?var, ?simple, ?out),
          aggregate(?summary, ?simple, ?out)
        ]).
choices(summary,
        [ count, sum(?expression), max(?term), min(?term), max(?number, ?term), bag(?term),
          set(?term), r(count, max(?var))
        ]).
choices(delay,
        [ freeze(?var, ?goal), when(ground(?term), ?goal), when(?=(?var, ?term), ?simple),
          dif(?var, ?term), frozen(?var, ?out), copy_term(?var, ?out, ?out)
        ]).
choices(state,
        [ assertz(d(?term)), assertz(( d(?term) :- ?simple )), assertz(?term), retract(d(?term)),
          retractall(d(_)), d(?term), d(?term), clause(d(?term), ?out), nb_setval(v, ?term),
          b_setval(v, ?term), nb_getval(v, ?out), b_getval(v, ?out), flag(v, ?out, ?integer),
          ( ?first = f(?term), setarg(1, ?first, ?term) ), nb_setarg(1, ?var, ?term)
        ]).
choices(constraint,
        [ '#='(?var, ?integer + ?integer), '#>'(?var, ?integer), '#='(?integer ^ ?var, 2),
          ( in(?var, '..'(0, 2)), label([?var]) ), '#\\='(?var, ?var)
        ]).
% The body of p, around a goal: how that ends decides whether p does.
choices(body,
        [ ?goal, ( ?goal, spin ), ( ?goal, spin ), ( ?goal -> true ; spin ), ( ?goal, ! ; spin ),
          ( ?goal, fail ; spin ), catch(?goal, error(?error, _), spin), ( ?goal, walk(?var) ),
          ( ?goal, walk(?var) ), ( ?goal, down(?var) ), ( ?goal, ?test, spin ),
          ( ?goal, ( ?test -> true ; spin ) ), ( ?goal, ( ?test -> true ; spin ) ),
          ( ?goal, ?again )
        ]).
choices(error, [_, instantiation_error, type_error(_, _), existence_error(_, _)]).
choices(setting,
        [ [], [], [], [], [], [], [(:- ?flag)], [(:- ?flag)], [(:- use_module(library(?name)))], ?hook
        ]).
choices(flag,
        [ set_prolog_flag(occurs_check, true), set_prolog_flag(occurs_check, error),
          set_prolog_flag(optimise, true), set_prolog_flag(optimise_unify, false),
          set_prolog_flag(prefer_rationals, true), set_prolog_flag(iso, true),
          set_prolog_flag(double_quotes, codes), set_prolog_flag(float_overflow, infinity),
          set_prolog_flag(float_zero_div, infinity), set_prolog_flag(unknown, fail),
          set_prolog_flag(autoload, false), op(0, yfx, -), op(200, xfy, -), op(700, xfx, a)
        ]).
choices(name, [apply_macros, yall, lists, apply, debug, arithmetic, prolog_stack, aggregate]).
choices(hook,
        [ [(:- at_halt(spin))],
          [(user:file_search_path(here, _) :- spin)],
          [(:- multifile(user:exception/3)), (user:exception(_, _, _) :- spin)],
          [goal_expansion(spin, true)],
          [(:- dynamic(prolog_exception_hook/4)), prolog_exception_hook(error(_, _), a, _, _)],
          [(:- freeze(X, spin), nb_setval(v, X))],
          [(:- nb_setval(v, ?term))]
        ]).
% The definitions of t/1, rule/1 and d/1, for a program that calls them.
choices(t,
        [ [(:- table(?table)), t(?term), (t(?term) :- ?tabled)],
          [(:- table(?table)), (t(?term) :- ?tabled), t(?term)]
        ]).
choices(table, [t/1, t/1, t/1, t/1, [t/1], t(max), t(first), t/1 as subsumptive]).
choices(tabled,
        [ t(?term), ( t(?term), ?simple ), ( ?tabled, ! ), once(?tabled), \+ ?tabled,
          ( t(_), ( true ; spin ) ), ( t(?var) -> ?simple ; ?simple ), findall(a, t(_), ?out)
        ]).
choices(rule,
        [ [(rule(?term) => ?simple), (rule(_) => ?simple)],
          [(rule(?first), ?simple, ?first = ?term => ?simple), (rule(_) => ?simple)],
          [(rule(?first) :- ?first = [_| ?var], ?test, ?simple)]
        ]).
choices(d, [[(:- dynamic(d/1))], [(:- dynamic(d/1)), d(?term)]]).
% What the program's own definition of a built-in name does.
choices(own, [true, true, fail, spin]).
