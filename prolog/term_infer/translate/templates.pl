:- module(ti_templates,
          [ template//3                 % +Template, +Call, -Body
          ]).
:- use_module('../resolve/bindings', [lambda_parts/4]).
:- use_module(calls, [closure//6, grammar//7, lambda//6, quantified//5, value//3]).
:- use_module(atomic_goals,
              [ any_binding//2, conjunction/3, in_module/3, needs//6, plain_call//6,
                site/3
              ]).
:- use_module(translate, [after_goal/4, body//5]).
:- use_module('../resolve/unit', [unit_item/2]).
:- use_module('../resolve/module_table', [world_effect/3, world_main/2, world_setting/2]).
:- use_module('../read/goals', [control/3]).
:- use_module('../read/positions', [argument_position/3, extent/2]).
:- use_module('../base/strings', [contains/2]).
:- use_module('../builtins/formats', [calling_option/2, format_goals/3]).

/** <module> From the templates of meta.pl to bodies

Contexts, and the events that the nonterminals list, are those of translate.pl.
*/

%!  template(+Template, +Call, -Body)// is det.
%
%   Body is Template for Call, a call(Key, Goal, Position, Context, Bindings).

template(true, _, true) --> [].
template(fail, _, fail) --> [].
template([], _, true) --> [].
template([T|Ts], Call, Body) -->
    template(T, Call, First),
    template(Ts, Call, Rest),
    { conjunction(First, Rest, Body) }.
template(or(T1, T2), Call, or(B1, B2)) -->
    template(T1, Call, B1),
    template(T2, Call, B2).
template(if(T1, T2, T3), Call, if(B1, B2, B3)) -->
    template(T1, Call, B1),
    template(T2, Call, B2),
    template(T3, Call, B3).
template(not(T), Call, not(Body)) -->
    template(T, Call, Body).
template(approx(T), Call, approx(Body)) -->
    template(T, Call, Body).
template(findall(X, T, List), Call, findall(X, Body, List)) -->
    template(T, Call, Body).
template(catch(T1, Ball, T2), Call, catch(B1, Ball, B2)) -->
    template(T1, Call, B1),
    template(T2, Call, B2).
template(cut, call(_, _, P, C, _), cut(Site)) -->
    { site(P, C, Site) }.
template(unify(X, Y), call(_, _, P, C, _), unify(X, Y, Site)) -->
    { site(P, C, Site) }.
template(unknown(Why), call(_, _, P, C, _), unknown(Why, Site)) -->
    { site(P, C, Site) }.
template(needs(Term, Why), call(_, _, P, C, B), Body) -->
    needs(Term, Why, P, C, B, Body).
template(itself, call(Key, Goal, P, C, B), Body) -->
    plain_call(Key, Goal, P, C, B, Body).
template(system(Goal), call(_, _, P, C0, B), Body) -->
    { extent(P, Extent),
      in_module(system, C0, C)
    },
    body(Goal, Extent, C, B, Body).
template(goal(Goal), call(_, _, P, C, B), Body) -->
    { extent(P, Extent) },
    closure(Goal, [], Extent, C, B, Body).
template(arg(N), call(_, Goal, P, C, B), Body) -->
    { arg(N, Goal, Argument),
      argument_position(N, P, ArgumentP)
    },
    closure(Argument, [], ArgumentP, C, B, Body).
template(after(N, T), call(Key, Goal, P, C, B0), Body) -->
    { arg(N, Goal, Argument),
      after_goal(Argument, C, B0, B)
    },
    template(T, call(Key, Goal, P, C, B), Body).
template(quantified(N), call(_, Goal, P, C, B), Body) -->
    { arg(N, Goal, Argument),
      argument_position(N, P, ArgumentP)
    },
    quantified(Argument, ArgumentP, C, B, Body).
template(closure(Closure, Extra), call(_, _, P, C, B), Body) -->
    { written_at(Closure, P, ClosureP) },
    closure(Closure, Extra, ClosureP, C, B, Body).
template(grammar(Grammar, S0, S), call(_, _, P, C, B), Body) -->
    { written_at(Grammar, P, GrammarP) },
    grammar(Grammar, S0, S, GrammarP, C, B, Body).
template(lambda(Lambda, Extra), call(_, _, P, C, B), Body) -->
    lambda(Lambda, Extra, P, C, B, Body).
template(unless_set(Flag, T), Call, Body) -->
    (   { Call = call(_, _, _, context(World, Module, _), _),
          \+ world_effect(World, Module, sets(Flag, _)),
          world_main(World, Main),
          \+ unit_item(Main, flag(Flag, _))
        }
    ->  template(T, Call, Body)
    ;   { Body = true }
    ).
template(any(Term), _, Body) -->
    any_binding(Term, Body).
% Whenever it runs, the goal is an instance of what it is now.
template(later(T, Term), Call, Body) -->
    template(approx([any(Term), or([T, fail], true)]), Call, Body).
template(cleanup(T, Term), Call, Body) -->
    [postponed],
    template(later(T, Term), Call, Body).
template(delayed(T, Term), Call, and(Hole, Body)) -->
    { Call = call(_, _, P, C, _),
      site(P, C, Site)
    },
    [delayed(Hole, Body, Site)],
    template(cleanup(T, Term), Call, Body).
template(format(Format0, Arguments0), Call, Body) -->
    { Call = call(_, _, P, C, B) },
    (   { ( atom(Format0) ; string(Format0) ), \+ may_call(Format0) }
    ->  { Body = true }
    ;   value(Format0-Arguments0, B, Format-Arguments),
        (   { format_goals(Format, Arguments, Goals) }
        ->  { format_templates(Goals, Templates) },
            template(Templates, Call, Body)
        ;   { var(Format) -> Term = Format ; Term = Arguments },
            needs(Term, format, P, C, B, Body)
        )
    ).
template(write_options(Written), call(_, _, P, C, B), Body) -->
    value(Written, B, Options),
    (   { C = context(World, _, _),
          \+ world_setting(World, dialect(iso)),
          calling_option(Options, Culprit)
        }
    ->  needs(Culprit, variable_goal, P, C, B, Body)
    ;   { Body = true }
    ).

may_call(Format) :-
    ( contains(Format, "@") ; contains(Format, "W") ),
    !.

format_templates([], []).
format_templates([Goal|Goals], [Template|Templates]) :-
    (   Goal = options(Options)
    ->  Template = write_options(Options)
    ;   Goal = goal(Called),
        Template = later(Goal, Called)
    ),
    format_templates(Goals, Templates).

% A simple closure stands for the whole call, of which it is the first
% argument: a report must be able to put a goal before it.
written_at(Closure, Whole, Position) :-
    (   nonvar(Closure),
        ( control(Closure, _, _) ; lambda_parts(Closure, _, _, _) )
    ->  argument_position(1, Whole, Position)
    ;   extent(Whole, Position)
    ).
