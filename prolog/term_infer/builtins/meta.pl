:- module(ti_meta,
          [ goal_template/3,            % +Goal, +Module, -Template
            translated/3,               % +Module, +Name, +Arity
            iso_meta/2                  % +Name, +Arity
          ]).
:- use_module(library(lists), [member/2]).
:- use_module('../read/goals', [goal_parts/3, variable_in/2]).
:- use_module(contracts, [library_contract/4]).
:- use_module(stand_ins, [goal_body/3]).
:- use_module(tables, [constraint_comparison/2]).

/** <module> Built-ins and library predicates that call goals

Each is given as a *template*: a body in which the forms of translate.pl and
these may also stand.

  | arg(N)               | call/1 of the goal's Nth argument                     |
  | quantified(N)        | the same, after any `Variable^`                       |
  | closure(G, Extra)    | call/N                                                |
  | goal(G)              | call/1 of G, which has no text of its own             |
  | grammar(G, S0, S)    | the grammar body G                                    |
  | lambda(L, Extra)     | call/N of the lambda expression L                     |
  | first(T)             | T, whose closure is the goal's first argument         |
  | inline(G), system(G) | G as a clause would have it, here or in `system`      |
  | itself               | the goal, known by its contract                       |
  | any(X)               | binds X in some way                                   |
  | raise                | raises an error                                       |
  | exactly(G, T)        | approx(T), noting for the interpreter that it is G    |
  | learn(Fact, T)       | T, after which Fact holds (see bindings.pl)           |
  | after(N, T)          | T, once the Nth argument has succeeded                |
  | typed(X, Type, T)    | T, where X is of Type                                 |
  | unless_set(F, T)     | T, unless the program may set the flag F              |
  | later(T, X)          | T may run at any later time, when X is further bound  |
  | cleanup(T, X)        | the same, even after the clause has exited            |
  | delayed(T, X)        | the same, being woken by a unification                |
  | needs(X, Why)        | unknown, for want of knowing X                        |
  | format(F, Args), options(Os), message(M), message_lines(Ls) | the goals in these |
  | unless_holds(K, Why) | unknown if the program holds data of the kind K       |
  | unless_hook(PI)      | unknown if the program defines PI, in any module      |
  | powers(G)            | ends if no power in the constraint G can be endless   |
  | dict_function(D, F, V) | V is D.F                                            |
*/

%!  iso_meta(+Name, +Arity) is semidet.
%
%   Name/Arity has a template, and is part of the `iso` dialect.

iso_meta(call, Arity) :- Arity >= 1.
iso_meta(true, 0).
iso_meta(fail, 0).
iso_meta(false, 0).
iso_meta(=, 2).
iso_meta(once, 1).
iso_meta(catch, 3).
iso_meta(findall, 3).
iso_meta(bagof, 3).
iso_meta(setof, 3).
iso_meta(phrase, 2).
iso_meta(phrase, 3).

%!  translated(+Module, +Name, +Arity) is semidet.
%
%   Every call to the library predicate Module:Name/Arity has a template.

translated(Module, Name, Arity) :-
    Module \== lists,
    functor(Goal, Name, Arity),
    goal_template(Goal, Module, _).

%!  goal_template(+Goal, +Module, -Template) is semidet.
%
%   Template stands for Goal, a call to a predicate of Module.

goal_template(Goal, Module, Template) :-
    (   template(Goal, Module, Found)
    ->  Template = Found
    ;   goal_body(Goal, Module, Body)
    ->  Template = exactly(Module:Goal, inline(Body))
    ;   goal_parts(Goal, Name, Arguments),
        variadic(Name, Module, Arguments, Found)
    ->  Template = Found
    ).

variadic(call, system, [Closure|Extra], first(closure(Closure, Extra))).
variadic(>>, yall, [Parameters, Body|Extra], lambda(Parameters>>Body, Extra)).
variadic(/, yall, [Free, Body|Extra], lambda(Free/Body, Extra)).
variadic('.', system, [Dict, Function, Value], dict_function(Dict, Function, Value)).
variadic(Name, clpfd, Arguments, [powers(Arguments), itself]) :-
    (   constraint_comparison(Name, _)
    ;   memberchk(Name, [ #\, #/\, #\/, #==>, #<==, #<==>, sum, scalar_product,
                          labeling, cumulative
                        ])
    ),
    length(Arguments, Arity),
    library_contract(clpfd, Name, Arity, _).

% Exactly the real thing.
template(true, system, true).
template(fail, system, fail).
template(false, system, fail).
template(X = Y, system, learn(X = Y, unify(X, Y))).
template(T =.. L, system, learn(T =.. L, itself)).
template(strip_module(T, M, P), system, learn(stripped(T, M, P), itself)).
template(append(A, B, C), lists, learn(appended(A, B, C), itself)).
template(not(_), system, not(arg(1))).
template(once(_), system, if(arg(1), true, fail)).
template(ignore(_), system, if(arg(1), true, true)).
template(notrace(_), system, if(arg(1), true, fail)).
template(sig_atomic(_), system, if(arg(1), true, fail)).
template(forall(_, _), system, not([arg(1), after(1, not(arg(2)))])).
template(catch(_, Ball, _), system, catch(arg(1), Ball, typed(Ball, ball, arg(3)))).
template(catch_with_backtrace(G, Ball, Recovery), system, Template) :-
    template(catch(G, Ball, Recovery), system, Template).
template(findall(T, _, List), system, findall(T, arg(2), List)).
template(findall(T, _, List, Tail), system,
         [findall(T, arg(2), All), system('$append'(All, Tail, List))]).
template(phrase(G, S0), system, [Check, first(grammar(G, S0, []))]) :-
    list_check(S0, Check).
template(phrase(G, S0, S), system, [Check0, Check, first(grammar(G, S0, S))]) :-
    list_check(S0, Check0),
    list_check(S, Check).
template(call_dcg(G, S0, S), system, first(grammar(G, S0, S))).
template(apply(G, Extra), system, Template) :-
    (   is_list(Extra)
    ->  Template = first(closure(G, Extra))
    ;   Template = [note('$goal', [G, Extra]), needs(Extra, variable_goal)]
    ).
% All solutions.
template(bagof(T, G, List), system, Template) :-
    bag('$bagof', T, G, List, Template).
template(setof(T, G, List), system, Template) :-
    bag('$setof', T, G, List, Template).
template(aggregate_all(Spec, G, Result), aggregate, Template) :-
    aggregation(Spec, T, All, Result, Summary),
    Collected = approx([findall(T, quantified(2), All), Summary]),
    (   nonvar(Spec),
        memberchk(Spec, [count, bag(_), set(_)]),
        \+ subsumes_term(_^_, G)
    ->  Template = [ findall(T, arg(2), All),
                     exactly(system:'$aggregate'(Spec, All, Result), Summary)
                   ]
    ;   nonvar(Spec),
        memberchk(Spec, [max(_), min(_)])
    ->  % With no solution, the result is T unless that is unbound.
        Template = if_fresh(T, Collected, or(Collected, approx(unify(Result, T))))
    ;   Template = Collected
    ).
template(aggregate_all(Spec, _, _, Result), aggregate,
         approx([ findall(T, quantified(3), All),
                  or(system('$some'(All, Some)), system(Some = [])),
                  Summary
                ])) :-
    aggregation(Spec, T, Some, Result, Summary).
template(aggregate(Spec, G, Result), aggregate, approx(Template)) :-
    aggregation(Spec, T, Some, Result, Summary),
    grouped(T, G, 2, Some, Summary, Template).
template(aggregate(Spec, _, G, Result), aggregate, approx(Template)) :-
    aggregation(Spec, T, Some, Result, Summary),
    grouped(T, G, 3, Some, Summary, Template).
template(foreach(Generator, G), aggregate,
         approx([ not([arg(1), guarded(unbinding, later(after(1, arg(2)), G)), fail]),
                  any(Generator-G)
                ])).
template(findnsols(_, T, _, List), system,
         approx([ findall(T, arg(3), All),
                  or(system('$some'(All, List)), system(List = []))
                ])).
template(findnsols(N, T, G, List, Tail), system,
         approx([Some, system('$append'(Found, Tail, List))])) :-
    template(findnsols(N, T, G, Found), system, Some).
% Some of the solutions, or all in another order.
template(limit(_, _), solution_sequences, approx(arg(2))).
template(offset(_, _), solution_sequences, approx(arg(2))).
template(distinct(_), solution_sequences, approx(arg(1))).
template(distinct(_, _), solution_sequences, approx(arg(2))).
template(reduced(_), solution_sequences, approx(arg(1))).
template(reduced(_, _, _), solution_sequences, approx(arg(2))).
template(group_by(_, T, G, List), solution_sequences, approx(Template)) :-
    grouped(T, G, 3, Some, system(List = Some), Template).
template(order_by(_, _), solution_sequences, approx(arg(2))).
template(call_nth(_, N), solution_sequences,
         approx([arg(1), any(N), system(integer(N))])).
template($(_), system, approx(arg(1))).
template($, system, [cut, any([])]).
template(call_residue_vars(_, Vs), system, approx([arg(1), any(Vs)])).
template(time(_), prolog_statistics, approx(arg(1))).
template(call_time(_, Time), prolog_statistics, approx([arg(1), any(Time)])).
template('$notrace'(_), system, approx(if(arg(1), true, fail))).
template(with_tty_raw(_), system, approx(if(arg(1), true, fail))).
template(transaction(_, _), system, approx(if(arg(1), true, fail))).
template(with_mutex(_, _), system, approx(if(arg(2), true, fail))).
template(transaction(_), system, approx(if(arg(1), true, fail))).
template(snapshot(_), system, approx(if(arg(1), true, fail))).
template(call_with_time_limit(_, _), time, approx(if(arg(2), true, fail))).
template(call_with_inference_limit(_, _, Result), system,
         approx([or(arg(1), true), any(Result), system(atom(Result))])).
template(call_with_depth_limit(_, _, Result), system,
         approx([ or(guarded(limited, arg(1)), true), any(Result),
                  system(atomic(Result))
                ])).
% Under the well-founded semantics a negation may succeed whatever its goal does.
template(tnot(_), system, approx(or([arg(1), fail], true))).
template(not_exists(_), system, approx(or([arg(1), fail], true))).
template(undefined, system, approx(true)).
template(assertion(_), prolog_debug,
         [unless_hook(assertion_failed/2), approx(or(not(not(arg(1))), true))]).
% A cleanup runs at some point after the setup.
template(setup_call_cleanup(_, _, C), system,
         approx([if(arg(1), true, fail), cleanup(Cleanup, C), arg(2)])) :-
    Cleanup = if(arg(3), true, true).
template(setup_call_catcher_cleanup(_, _, Catcher, C), system,
         approx([if(arg(1), true, fail), cleanup(Cleanup, Catcher-C), arg(2)])) :-
    Cleanup = if(arg(4), true, true).
template(call_cleanup(_, C), system,
         approx([cleanup(if(arg(2), true, true), C), arg(1)])).
% A thread that never ends could hold a mutex for ever.
template(thread_create(G, _), system, [later(arg(1), G), itself]).
template(thread_create(G, _, Options), system,
         [options(Options), later(arg(1), G), itself]).
template(thread_signal(_, G), system, [cleanup(arg(2), G), itself]).
template(message_queue_create(_, Options), system, [options(Options), itself]).
template(thread_send_message(_, _), system,
         [unless_holds(queue_bound, builtin(thread_send_message/2)), itself]).
% These call attribute_goals//1.
template(copy_term(_, _, _), system,
         [unless_hook(attribute_goals/3), itself]).
template(frozen(_, _), system,
         [unless_hook(attribute_goals/3), itself]).
% Delayed goals.
template(freeze(X, G), system, delayed(arg(2), X-G)).
template(when(Condition, G), when, delayed(arg(2), Condition-G)).
template(put_attr(X, Module, Value), system, Template) :-
    (   atom(Module)
    ->  Template = delayed(goal(Module:attr_unify_hook(Value, Other)),
                           X-Value-Other)
    ;   Template = needs(Module, variable_goal)
    ).
% Any predicate may be replaced after these.
template(abolish(Spec), system, unknown(asserted)) :-
    \+ ground(Spec).
template(abolish(Name, Arity), system, unknown(asserted)) :-
    \+ ground(Name/Arity).
template(dynamic(Specs), system, unknown(asserted)) :-
    \+ ground(Specs).
template(current_prolog_flag(Flag, Value), system,
         [itself, unless_set(argv, approx(system(ground(Value))))]) :-
    Flag == argv.
% Output.
template(format(F, Arguments), system, [format(F, Arguments), itself]).
template(format(Sink, F, Arguments), system,
         [format(F, Arguments), event(shares(Sink)), itself, Written]) :-
    written(Sink, Written).
template(with_output_to(Sink, _), system,
         approx([if(arg(2), true, fail), any(Sink), Written])) :-
    written(Sink, Written).
template(debug(_, F, Arguments), prolog_debug,
         [unless_hook(debug_print_hook/3), format(F, Arguments), itself]).
template(ansi_format(_, F, Arguments), ansi_term,
         [unless_hook(console_color/2), format(F, Arguments), itself]).
template(listing(_), prolog_listing, [unless_hook(locate_clauses/2), itself]).
template(print_message(_, Message), system, [message(Message), itself]).
template(message_to_string(Message, _), system, [message(Message), itself]).
template(print_message_lines(_, Prefix, Lines), system,
         [message_lines([Prefix]), message_lines(Lines), itself]).
template(write_length(_, _, Options), system, [options(Options), itself]).
template(portray_clause(_, _, Options), prolog_listing, [options(Options), itself]).
template(print_term(_, Options), prolog_pretty_print, [options(Options), itself]).
template(sgml_parse(_, Options), sgml, [options(Options), itself]).
template(load_structure(_, _, Options), sgml, Template) :- loads(Options, Template).
template(load_xml(_, _, Options), sgml, Template) :- loads(Options, Template).
template(load_html(_, _, Options), sgml, Template) :- loads(Options, Template).
template(load_sgml(_, _, Options), sgml, Template) :- loads(Options, Template).
template(write_term(_, Options), system, [options(Options), itself]).
template(write_term(_, _, Options), system, [options(Options), itself]).
template(term_string(_, _, Options), system, [options(Options), itself]).
% Read from text, the pairs are ground. As an input they may be a partial list.
template(uri_query_components(_, Pairs), uri,
         if_fresh(Pairs, approx([itself, system(ground(Pairs))]), itself)).
% These count down past zero if the tree is partly bound to another.
template(list_to_assoc(Pairs, Assoc), assoc, if_fresh(Assoc, New, itself)) :-
    new_assoc(Pairs, Assoc, New).
template(ord_list_to_assoc(Pairs, Assoc), assoc,
         if_fresh(Assoc, [note('$closed_or_endless', [Pairs]), New], itself)) :-
    new_assoc(Pairs, Assoc, New).

loads(Options, [unless_hook(open_hook/6), options(Options), itself]).

% Pairs may hold the new variable too.
new_assoc(Pairs, Assoc, Template) :-
    term_variables(Pairs, Variables),
    (   variable_in(Assoc, Variables)
    ->  Template = itself
    ;   Template = system('$assoc'(Pairs, Assoc))
    ).

list_check(List, Check) :-
    (   nonvar(List),
        ( List == [] ; List = [_|_] )
    ->  Check = true
    ;   Check = system('$list_or_variable'(List))
    ).

bag(Name, T, G, List,
    [ system('$output'(List)), findall(T, quantified(2), All),
      exactly(system:Exact, Group)
    ]) :-
    Exact =.. [Name, T, G, All, List],
    grouped(T, G, 2, Some, system(List = Some), [findall(_, _, All), approx(Group)]).

% Grouping binds the free variables of the goal, and through them may bind
% those of the solutions.
grouped(T, G, N, Some, Then,
        [ findall(T, quantified(N), All),
          approx([any(G), system('$some'(All, Some)), Then])
        ]).

aggregation(Spec, T, List, Result, Summary) :-
    (   nonvar(Spec),
        aggregation_(Spec, T, List, Result, Found)
    ->  Summary = Found
    ;   T = Spec,
        Summary = any(Result)
    ).

aggregation_(count, 1, List, N, system(length(List, N))).
aggregation_(bag(T), T, List, Bag, system(Bag = List)).
aggregation_(set(T), T, List, Set, system(sort(List, Set))).
aggregation_(sum(T), T, _, Sum, system('$number'(Sum))).
aggregation_(max(T), T, List, Max, system('$made_of'(List, Max))).
aggregation_(min(T), T, List, Min, system('$made_of'(List, Min))).
aggregation_(max(T, W), T-W, List, Max, system('$made_of'(List, Max))).
aggregation_(min(T, W), T-W, List, Min, system('$made_of'(List, Min))).

% A test that cannot fail once the text has been written to Sink.
written(Sink, Test) :-
    (   nonvar(Sink),
        member(Sink-Goal, [ atom(T)-atomic(T), string(T)-atomic(T),
                            codes(T)-ground(T), chars(T)-ground(T)
                          ])
    ->  Test = system(Goal)
    ;   Test = true
    ).
