:- module(ti_templates,
          [ expansion/3                 % +Template, +Env, -Simpler
          ]).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(lists), [append/3]).
:- use_module('../builtins/formats',
              [ calling_option/2, format_goals/3, format_may_call/1, line_formats/2,
                message_format/2
              ]).
:- use_module('../read/goals', [control/3, goal_parts/3, subterm/2]).
:- use_module('../resolve/bindings', [lambda_parts/4, with_answer/3]).
:- use_module('../resolve/module_table', [world_effect/3, world_setting/2]).
:- use_module(calls,
              [ closure_template/4, grammar_template/5, lambda_template/4,
                quantified_template/3
              ]).
:- use_module(data, [holds_data/2, open_exponent/2]).
:- use_module(goal_context,
              [ at_argument/3, at_extent/2, env_bindings/2, env_call/2, env_module/2,
                env_world/2, set_bindings_of_env/3, set_module_of_env/3
              ]).
:- use_module(knowledge, [after_goal/3, known_choices/4, known_term/4, known_type/3]).

/** <module> From the templates of builtins/meta.pl to those of translate.pl */

%!  expansion(+Template, +Env, -Simpler) is det.
%
%   Simpler is Template for the goal at Env, with its outermost form spelt out.

expansion(raise, _, call(system:'$raise'/0, [])).
expansion(any(Term), _, note('$any', [Variables])) :-
    term_variables(Term, Variables).
expansion(needs(Term, Why), Env, [event(needs(Term, Bindings)), unknown(Why)]) :-
    env_bindings(Env, Bindings).
expansion(one_of(Templates), _, Template) :-
    one_of(Templates, Template).
expansion(itself, Env, call(Key, Arguments)) :-
    env_call(Env, Key-Goal),
    goal_parts(Goal, _, Arguments).
expansion(exactly(Goal, T), _, approx([note('$exactly', [Goal]), T])).
expansion(inline(Goal), Env0, at(Env, body(Goal))) :-
    at_extent(Env0, Env).
expansion(system(Goal), Env0, at(Env, inline(Goal))) :-
    set_module_of_env(system, Env0, Env).
% Goals.
expansion(goal(Goal), Env0, at(Env, closure(Goal, []))) :-
    at_extent(Env0, Env).
expansion(arg(N), Env0, at(Env, closure(Argument, []))) :-
    argument(N, Env0, Argument, Env).
expansion(quantified(N), Env0, at(Env, Template)) :-
    argument(N, Env0, Argument, Env),
    quantified_template(Argument, Env, Template).
expansion(first(T), Env0, at(Env, T)) :-
    arg(1, T, Closure),
    written_at(Closure, Env0, Env).
expansion(closure(Closure, Extra), Env, Template) :-
    closure_template(Closure, Extra, Env, Template).
expansion(grammar(Grammar, S0, S), Env, Template) :-
    grammar_template(Grammar, S0, S, Env, Template).
expansion(lambda(Lambda, Extra), Env, Template) :-
    lambda_template(Lambda, Extra, Env, Template).
% What holds for a part.
expansion(after(N, T), Env0, at(Env, T)) :-
    argument(N, Env0, Argument, _),
    after_goal(Argument, Env0, Env).
expansion(typed(Term, Type, T), Env0, at(Env, T)) :-
    env_bindings(Env0, Bindings0),
    with_answer(typed(Term, Type), Bindings0, Bindings),
    set_bindings_of_env(Bindings, Env0, Env).
expansion(unless_set(Flag, T), Env, Template) :-
    env_world(Env, World),
    env_module(Env, Module),
    (   world_effect(World, Module, sets(Flag, _))
    ->  Template = true
    ;   Template = T
    ).
% Whenever it runs, the goal is an instance of what it is now.
expansion(later(T, Term), _, approx([any(Term), or([T, fail], true)])).
expansion(cleanup(T, Term), _, [event(postponed), later(T, Term)]).
expansion(delayed(T, Term), _, [event(postponed), guarded(delayed, later(T, Term))]).
% Data that may hold goals.
expansion(format(Format0, Arguments0), Env, Template) :-
    (   atomic(Format0),
        \+ format_may_call(Format0)
    ->  Template = true
    ;   known_term(Format0-Arguments0, Env, Format-Arguments, Assumed),
        Template = [Assumed, Calls],
        (   format_goals(Format, Arguments, Goals)
        ->  maplist(format_template, Goals, Calls)
        ;   var(Format)
        ->  each_choice(Format, format(_, Arguments), Env, Calls)
        ;   ground(Format)
        ->  Calls = needs(Arguments, format)
        ;   Calls = unknown(format)
        )
    ).
expansion(options(Written), Env, [Assumed, Template]) :-
    known_term(Written, Env, Options, Assumed),
    (   env_world(Env, World),
        \+ world_setting(World, dialect(iso)),
        calling_option(Options, Culprit)
    ->  Template = needs(Culprit, variable_goal)
    ;   subterm(Options, Name),
        ( Name == attributes ; Name = attributes(_) )
    ->  Template = unless_hook(attr_portray_hook/2)
    ;   Template = true
    ).
expansion(message(Written), Env, [Assumed, Template]) :-
    known_term(Written, Env, Message, Assumed),
    env_world(Env, World),
    env_bindings(Env, Bindings),
    (   message_format(Message, Format)
    ->  Template = Format
    ;   holds_data(World, format)
    ->  Template = unknown(format)
    ;   ( nonvar(Message) ; known_type(Message, Bindings, ball) )
    ->  Template = true
    ;   each_choice(Message, message(_), Env, Template)
    ).
expansion(message_lines(Written), Env, [Assumed, Template]) :-
    known_term(Written, Env, Lines, Assumed),
    (   line_formats(Lines, Formats)
    ->  Template = Formats
    ;   Template = needs(Lines, format)
    ).
expansion(unless_holds(Kind, Why), Env, Template) :-
    env_world(Env, World),
    (   holds_data(World, Kind)
    ->  Template = unknown(Why)
    ;   Template = true
    ).
expansion(unless_hook(Indicator), _, unless_holds(rule(Indicator), hook(Indicator))).
expansion(powers(Goal), Env, Template) :-
    env_world(Env, World),
    (   holds_data(World, power)
    ->  term_variables(Goal, Open)
    ;   phrase(open_exponents(Goal), Open)
    ),
    (   Open == []
    ->  Template = true
    ;   Template = system('$ground_or_endless'(Open))
    ).
expansion(dict_function(Dict0, Function0, Value), Env, [Assumed, Template]) :-
    known_term(Dict0-Function0, Env, Dict-Function, Assumed),
    env_bindings(Env, Bindings),
    (   var(Function),
        \+ known_type(Function, Bindings, atomic)
    ->  Template = needs(Function, variable_goal)
    ;   dict_function(Function, Dict, Value, Template)
    ).

% Balanced, so that no walk over the body is as deep as a table is long.
one_of(Templates, Template) :-
    length(Templates, Count),
    (   Count =:= 0
    ->  Template = fail
    ;   Count =:= 1
    ->  Templates = [Template]
    ;   Half is Count // 2,
        length(Left, Half),
        append(Left, Right, Templates),
        Template = or(one_of(Left), one_of(Right))
    ).

argument(N, Env0, Argument, Env) :-
    env_call(Env0, _-Goal),
    arg(N, Goal, Argument),
    at_argument(N, Env0, Env).

% A simple closure stands for the whole call, of which it is the first
% argument: a report must be able to put a goal before it.
written_at(Closure, Env0, Env) :-
    (   nonvar(Closure),
        ( control(Closure, _, _) ; lambda_parts(Closure, _, _, _) )
    ->  at_argument(1, Env0, Env)
    ;   at_extent(Env0, Env)
    ).

format_template(options(Options), options(Options)).
format_template(goal(Goal), later(goal(Goal), Goal)).

% Template is Form for each value that Variable may have in its first argument.
each_choice(Variable, Form, Env, Template) :-
    env_world(Env, World),
    env_bindings(Env, Bindings),
    (   known_choices(Variable, World, Bindings, Choices)
    ->  Form =.. [Name, _|Others],
        maplist(with_first(Name, Others), Choices, Templates),
        Template = [event(assumed([Variable]))|Templates]
    ;   Template = needs(Variable, format)
    ).

with_first(Name, Others, First, Template) :-
    Template =.. [Name, First|Others].

open_exponents(Term) -->
    (   { open_exponent(Term, Exponent) }
    ->  [Exponent]
    ;   []
    ),
    (   { compound(Term) }
    ->  { compound_name_arguments(Term, _, Arguments) },
        each_open_exponents(Arguments)
    ;   []
    ).

each_open_exponents([]) --> [].
each_open_exponents([Term|Terms]) --> open_exponents(Term), each_open_exponents(Terms).

% A list of pairs serves as a dict with an unbound tag, so a result of put/1,2
% is not known to be ground. Any other function is defined by the tag.
dict_function(Function, Dict, Value, Template) :-
    (   ( \+ compound(Function) ; Function = get(_) )
    ->  Template = [any(Function), system('$dict_value'(Dict, Value))]
    ;   Function = get(_, Default)
    ->  Template = [any(Function), system('$made_of'(Dict-Default, Value))]
    ;   ( Function = put(_) ; Function = put(_, _) )
    ->  Template = any(Dict-Function-Value)
    ;   is_dict(Dict, Tag),
        atom(Tag)
    ->  Template = approx(closure(Tag:Function, [Dict, Value]))
    ;   Template = needs(Dict, variable_goal)
    ).
