:- module(ti_body,
          [ body_branches/2,            % +Body, -Branches
            body_branches/4,            % +Body0, -Branches0, -Body, -Branches
            body_part/2,                % +Body, -Part
            body_goal/2,                % +Body, -Goal
            fold_body/4,                % :Step, +Body, +State0, -State
            map_body/3,                 % :Map, +Body0, -Body
            map_body/5,                 % :Map, +Body0, -Body, +State0, -State
            goal_site/2                 % +Goal, -Site
          ]).
:- use_module(library(apply), [foldl/4, foldl/5, maplist/3]).
:- use_module(library(lists), [member/2]).

/** <module> Walking the body of a clause

program.pl defines the body language. A body is a control construct, which has
branches, or else a *goal*: `true`, `fail`, cut/1, unify/3, call/3 or unknown/2.
Every walk goes from left to right.
*/

:- meta_predicate
    fold_body(3, +, +, -),
    map_body(2, +, -),
    map_body(4, +, -, +, -).

%!  body_branches(+Body, -Branches) is semidet.
%!  body_branches(+Body0, -Branches0, -Body, -Branches) is semidet.
%
%   Body0 is a control construct over Branches0, and Body is the same
%   construct over Branches. Fails for a goal.

body_branches(Body, Branches) :-
    body_branches(Body, Branches, _, _).

body_branches(and(A, B),        [A, B],    and(X, Y),        [X, Y]).
body_branches(or(A, B),         [A, B],    or(X, Y),         [X, Y]).
body_branches(if(A, B, C),      [A, B, C], if(X, Y, Z),      [X, Y, Z]).
body_branches(soft_if(A, B, C), [A, B, C], soft_if(X, Y, Z), [X, Y, Z]).
body_branches(not(A),           [A],       not(X),           [X]).
body_branches(scope(A),         [A],       scope(X),         [X]).
body_branches(approx(A),        [A],       approx(X),        [X]).
body_branches(findall(T, A, L), [A],       findall(T, X, L), [X]).
body_branches(catch(A, E, B),   [A, B],    catch(X, E, Y),   [X, Y]).

%!  body_part(+Body, -Part) is multi.
%
%   Part is Body or a body within it.

body_part(Body, Body).
body_part(Body, Part) :-
    body_branches(Body, Branches, _, _),
    member(Branch, Branches),
    body_part(Branch, Part).

%!  body_goal(+Body, -Goal) is nondet.
%
%   Goal is a goal of Body that has a site: not `true` or `fail`.

body_goal(Body, Goal) :-
    (   body_branches(Body, Branches, _, _)
    ->  member(Branch, Branches),
        body_goal(Branch, Goal)
    ;   compound(Body),
        Goal = Body
    ).

%!  goal_site(+Goal, -Site) is semidet.

goal_site(cut(Site), Site).
goal_site(unify(_, _, Site), Site).
goal_site(call(_, _, Site), Site).
goal_site(unknown(_, Site), Site).

%!  fold_body(:Step, +Body, +State0, -State) is semidet.
%
%   Thread a state through call(Step, Goal, S0, S) for each goal of Body.

fold_body(Step, Body, State0, State) :-
    (   body_branches(Body, Branches, _, _)
    ->  foldl(fold_body(Step), Branches, State0, State)
    ;   call(Step, Body, State0, State)
    ).

%!  map_body(:Map, +Body0, -Body) is semidet.
%!  map_body(:Map, +Body0, -Body, +State0, -State) is semidet.
%
%   Body is Body0 with a body in the place of each goal, as given by
%   call(Map, Goal, New) or call(Map, Goal, New, S0, S).

map_body(Map, Body0, Body) :-
    (   body_branches(Body0, Branches0, Mapped, Branches)
    ->  maplist(map_body(Map), Branches0, Branches),
        Body = Mapped
    ;   call(Map, Body0, Body)
    ).

map_body(Map, Body0, Body, State0, State) :-
    (   body_branches(Body0, Branches0, Mapped, Branches)
    ->  foldl(map_body(Map), Branches0, Branches, State0, State),
        Body = Mapped
    ;   call(Map, Body0, Body, State0, State)
    ).
