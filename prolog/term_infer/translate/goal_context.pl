:- module(ti_goal_context,
          [ new_environment/6,          % +World, +Module, +File, +Position, +Bindings, -Env
            env_world/2,                % +Env, -World
            env_module/2,               % +Env, -Module
            env_position/2,             % +Env, -Position
            env_bindings/2,             % +Env, -Bindings
            env_call/2,                 % +Env, -Call
            env_site/2,                 % +Env, -Site
            set_module_of_env/3,        % +Module, +Env0, -Env
            set_position_of_env/3,      % +Position, +Env0, -Env
            set_bindings_of_env/3,      % +Bindings, +Env0, -Env
            set_call_of_env/3,          % +Call, +Env0, -Env
            at_argument/3,              % +N, +Env0, -Env
            at_extent/2,                % +Env0, -Env
            goal_target/3               % +Goal, +Env, -Target
          ]).
:- use_module(library(record), [(record)/1, op(_, _, record)]).
:- use_module('../read/positions', [argument_position/3, extent/2, position_site/3]).
:- use_module('../resolve/resolve', [resolve/4]).

/** <module> Where a goal stands while it is translated */

:- record env(world, module, file, position, bindings, call).

%!  env_world(+Env, -World) is det.
%!  env_module(+Env, -Module) is det.
%!  env_position(+Env, -Position) is det.
%!  env_bindings(+Env, -Bindings) is det.
%!  env_call(+Env, -Call) is det.
%!  set_module_of_env(+Module, +Env0, -Env) is det.
%!  set_position_of_env(+Position, +Env0, -Env) is det.
%!  set_bindings_of_env(+Bindings, +Env0, -Env) is det.
%!  set_call_of_env(+Call, +Env0, -Env) is det.
%
%   Goals are resolved in Module, and Bindings hold when they are called.
%   Call is the Key-Goal whose template is being translated.

%!  new_environment(+World, +Module, +File, +Position, +Bindings, -Env) is det.

new_environment(World, Module, File, Position, Bindings,
                env(World, Module, File, Position, Bindings, none)).

%!  env_site(+Env, -Site) is det.

env_site(Env, Site) :-
    env_file(Env, File),
    env_position(Env, Position),
    position_site(Position, File, Site).

%!  at_argument(+N, +Env0, -Env) is det.
%!  at_extent(+Env0, -Env) is det.
%
%   Env is for the Nth argument of the goal, or for code that has no text of
%   its own and stands for the whole goal.

at_argument(N, Env0, Env) :-
    env_position(Env0, Whole),
    argument_position(N, Whole, Position),
    set_position_of_env(Position, Env0, Env).

at_extent(Env0, Env) :-
    env_position(Env0, Whole),
    extent(Whole, Position),
    set_position_of_env(Position, Env0, Env).

%!  goal_target(+Goal, +Env, -Target) is det.
%
%   Target is what a call to Goal reaches, as in resolve.pl.

goal_target(Goal, Env, Target) :-
    functor(Goal, Name, Arity, _),
    env_world(Env, World),
    env_module(Env, Module),
    resolve(World, Module, Name/Arity, Target).
