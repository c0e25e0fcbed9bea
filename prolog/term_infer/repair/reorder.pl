:- module(ti_reorder,
          [ refutation_reordering/6     % +Program, +Key, +Mode, +Refutation,
                                        % +Settings, -Reordering
          ]).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(lists),
              [append/2, append/3, member/2, nth1/3, numlist/3, permutation/2]).
:- use_module(library(solution_sequences), [distinct/2, limit/2]).
:- use_module('../ir/program',
              [program_definition/3, program_with_definitions/3]).
:- use_module('../prove/prover', [program_mode_proved/4]).
:- use_module('../machine/context', [with_context/4, within/3]).
:- use_module('../machine/purity', [body_class/3]).
:- use_module('../refute/refute',
              [query_refuted/5, refutation_chain/2, refutation_query/3]).
:- use_module(written,
              [ body_parts/3, clause_layout/4, conjunction/2, site_inside/2,
                written_clauses/3
              ]).

/** <module> Another order of goals that terminates

Pure goals that stand side by side may change places without changing the set
of answers. The clauses on the way to the loop are tried, innermost first.
*/

%!  refutation_reordering(+Program, +Key, +Mode, +Refutation, +Settings,
%!                        -Reordering) is semidet.
%
%   Reordering is reordering(ClauseSite, GoalSites): with the goals of that
%   clause in the order GoalSites, Mode is proved to terminate.

refutation_reordering(Program, Key, Mode, Refutation, Settings, Reordering) :-
    refutation_query(Refutation, Key, Args),
    limit(24,
          ( limit(200,
                  reordered(Program, Refutation, Settings, Reordering, Changed)),
            \+ with_context(Changed, Settings, Context,
                            query_refuted(Context, Key, Args, 2000, _))
          )),
    program_mode_proved(Changed, Key, Mode, Settings),
    !.

reordered(Program, Refutation, Settings, reordering(Site, GoalSites),
          Changed) :-
    refutation_query(Refutation, Key, _),
    refutation_chain(Refutation, Chain),
    written_clauses(Program, Key, Written),
    limit(24,
          distinct(Site,
                   ( member(_-CallSite, Chain),
                     member(Site-Keys, Written),
                     site_inside(CallSite, Site)
                   ))),
    clause_layout(Program, Site, :-, Layout),
    Layout = [_, _|_],
    maplist(site_goals(Program, Site, Layout), Keys, Copies),
    length(Layout, Count),
    numlist(1, Count, Places),
    with_context(Program, Settings, Context,
                 findall(Place,
                         ( member(Place, Places),
                           movable(Context, Copies, Place)
                         ),
                         Movable)),
    distinct(Order, new_order(Places, Movable, Order)),
    maplist(placed(Layout), Order, Goals),
    maplist(arg(1), Goals, GoalSites),
    maplist(reordered_definition(Program, Site, Layout, Order), Keys, Pairs),
    program_with_definitions(Program, Pairs, Changed).

site_goals(Program, Site, Layout, Key, Goals) :-
    program_definition(Program, Key, clauses(_, Clauses)),
    memberchk(clause(_, Body, origin(Site, _, _)), Clauses),
    body_goals(Body, Layout, Goals).

body_goals(Body, Layout, Goals) :-
    body_parts(Body, Layout, Parts),
    maplist(only, Parts, Goals).

only([Goal], Goal).

movable(Context, Copies, Place) :-
    forall(( member(Goals, Copies), nth1(Place, Goals, Goal) ),
           within(Context, 5000, body_class(Context, Goal, pure))).

% Only a stretch of movable goals changes: one goal is moved to the other
% end of it or, if it is short, its goals are shuffled.
new_order(Places, Movable, Order) :-
    member(Change, [rotated, shuffled]),
    length(Places, Count),
    between(2, Count, Length),
    length(Stretch, Length),
    append(Before, Rest, Places),
    append(Stretch, After, Rest),
    forall(member(Place, Stretch), memberchk(Place, Movable)),
    changed(Change, Stretch, Changed),
    Changed \== Stretch,
    append([Before, Changed, After], Order).

changed(rotated, [First|Rest], Changed) :-
    append(Rest, [First], Changed).
changed(rotated, Stretch, [Last|Rest]) :-
    append(Rest, [Last], Stretch).
changed(shuffled, Stretch, Changed) :-
    Stretch \= [_, _, _, _, _|_],
    permutation(Stretch, Changed).

placed(List, Place, Element) :-
    nth1(Place, List, Element).

reordered_definition(Program, Site, Layout, Order, Key,
                     Key-clauses(Properties, Clauses)) :-
    program_definition(Program, Key, clauses(Properties, Clauses0)),
    maplist(reordered_clause(Site, Layout, Order), Clauses0, Clauses).

reordered_clause(Site, Layout, Order, clause(Args, Body0, Origin),
                 clause(Args, Body, Origin)) :-
    (   Origin = origin(Site, _, _)
    ->  body_goals(Body0, Layout, Goals0),
        maplist(placed(Goals0), Order, Goals),
        conjunction(Goals, Body)
    ;   Body = Body0
    ).
