:- module(ti_called_goals,
          [ variable_goal/3,            % @Body, -Closure, -Extra
            called_body/5,              % +Context, @Closure, @Extra, +Site, -Body
            supplied_body/4,            % +Context, @Closure, @Extra, -Body
            called_key/3                % +Context, +Module:Indicator, -Key
          ]).
:- use_module(library(assoc), [get_assoc/3]).
:- use_module(library(lists), [append/3]).
:- use_module('../builtins/tables', [comparison/1]).
:- use_module('../ir/program', [program_definition/3, program_property/2]).
:- use_module(context, [context_program/2, endless_goal/2, spend/2]).
:- use_module(holes, [free_variable/1]).

/** <module> Goals that are only known when they are called

The program has an unknown goal where it calls a variable. The interpreter has
the variable's value, and makes a body of that, as call/1 does.
*/

%!  variable_goal(@Body, -Closure, -Extra) is semidet.
%
%   Body is call/N of Closure and the arguments Extra.

variable_goal(and(call(system:'$goal'/2, [Closure, Extra], _), unknown(_, _)),
              Closure, Extra).

%!  called_body(+Context, @Closure, @Extra, +Site, -Body) is semidet.
%
%   Body, whose goals are at Site, is exactly call/N of Closure and Extra.
%   Fails if that is not known.

called_body(Context, Closure, Extra, Site, Body) :-
    is_list(Extra),
    unqualified(Closure, none, Module, Plain),
    (   supplied_body(Context, Plain, Extra, Supplied)
    ->  Body = Supplied
    ;   free_variable(Plain)
    ->  Body = call(ti_models:'$raise'/0, [], Site)
    ;   ordinary_goal(Plain),
        Plain =.. Parts,
        append(Parts, Extra, All),
        Goal =.. All,
        body(Goal, at(Context, Module, Site), Inner),
        Body = scope(Inner)
    ).

%!  supplied_body(+Context, @Closure, @Extra, -Body) is semidet.
%
%   Closure is the endless goal that a witness may pass. Body loops as it does,
%   in a call that marks the loop as the caller's.

supplied_body(Context, Closure, Extra, call(ti_models:supplied_goal/0, [], none)) :-
    unqualified(Closure, none, _, Plain),
    endless_goal(Context, Endless),
    Plain-Extra == Endless-[].

unqualified(Term, Module0, Module, Plain) :-
    (   nonvar(Term),
        Term = Qualifier:Inner
    ->  atom(Qualifier),
        unqualified(Inner, Qualifier, Module, Plain)
    ;   Module = Module0,
        Plain = Term
    ).

ordinary_goal(Goal) :-
    (   compound(Goal)
    ->  \+ is_dict(Goal),
        \+ compound_name_arity(Goal, _, 0)
    ;   atom(Goal)
    ).

body(Goal, At, Body) :-
    At = at(Context, _, _),
    spend(Context, 1),
    (   free_variable(Goal)
    ->  later(Goal, [], At, Body)
    ;   ordinary_goal(Goal),
        functor(Goal, Name, Arity),
        (   memberchk(Name/Arity,
                      [(',')/2, (;)/2, (->)/2, (*->)/2, (\+)/1, (:)/2, ('|')/2, !/0])
        ->  control(Goal, At, Body)
        ;   \+ redefined(Context, Name/Arity),
            core(Goal, At, Core)
        ->  Body = Core
        ;   plain_call(Goal, At, Body)
        )
    ).

% In the ISO dialect a program's own definition wins over a built-in.
redefined(Context, Indicator) :-
    context_program(Context, Program),
    program_property(Program, defined(Keys)),
    memberchk(_:Indicator, Keys).

plain_call(Goal, at(Context, Module, Site), Body) :-
    Goal =.. [Name|Args],
    length(Args, Arity),
    (   called_key(Context, Module:Name/Arity, Key)
    ->  (   Key = system:_,
            Args = [Clause],
            memberchk(Name, [assert, asserta, assertz, retract, retractall])
        ->  Body = call(Key, [Module:Clause], Site)
        ;   Body = call(Key, Args, Site)
        )
    ;   Body = unknown(variable_goal, Site)
    ).

later(Closure, Extra, at(_, Module, Site), Body) :-
    Body = and(call(_, _, none), unknown(variable_goal, Site)),
    variable_goal(Body, Module:Closure, Extra).

control(!, at(_, _, Site), cut(Site)).
control((A0, B0), At, and(A, B)) :-
    body(A0, At, A),
    body(B0, At, B).
control((A0 ; B0), At, Body) :-
    \+ subsumes_term((_ *-> _), A0),
    (   subsumes_term((_ -> _), A0)
    ->  control(A0, At, if(If, Then, fail)),
        Body = if(If, Then, B)
    ;   body(A0, At, A),
        Body = or(A, B)
    ),
    body(B0, At, B).
control((If0 -> Then0), At, if(If, Then, fail)) :-
    body(If0, At, If),
    body(Then0, At, Then).
control(\+ Goal, At, not(Body)) :-
    body(Goal, At, Body).

% These are in the ISO core, which no module of SWI-Prolog can define anew, and
% they call no hook.
core(true, _, true).
core(fail, _, fail).
core(X = Y, at(_, _, Site), unify(X, Y, Site)).
core(once(Goal), At, if(Body, true, fail)) :-
    later(Goal, [], At, Body).
core(findall(Template, Goal, List), At, findall(Template, Body, List)) :-
    later(Goal, [], At, Body).
core(Goal, At, Body) :-
    Goal =.. [call, Closure|Extra],
    length(Extra, Count),
    Count =< 7,
    later(Closure, Extra, At, Body).
core(Goal, at(_, _, Site), call(ti_models:Name/2, [X, Y], Site)) :-
    Goal =.. [Name, X, Y],
    ( comparison(Name) ; memberchk(Name, [is, ==, \==, \=]) ).

%!  called_key(+Context, +Qualified, -Key) is semidet.
%
%   A call of Module:Name/Arity is known to reach Key, which the program has.

called_key(Context, Module:Indicator, Key) :-
    context_program(Context, Program),
    program_property(Program, module(Module)),
    program_property(Program, calls(Keys)),
    get_assoc(Indicator, Keys, Key),
    program_definition(Program, Key, _).
