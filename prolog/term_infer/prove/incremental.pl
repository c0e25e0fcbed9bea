:- module(ti_incremental,
          [ inherit/2                   % +Old, !New
          ]).
:- use_module(library(apply), [foldl/5, maplist/2, maplist/3, maplist/4]).
:- use_module(library(lists), [member/2]).
:- use_module('../base/memo', [memo_entry/3, memo_get/3, memo_put/3, with_memo/2]).
:- use_module('../ir/body', [map_body/5]).
:- use_module('../ir/flat', [flat_below/3, flat_component/3]).
:- use_module('../ir/program', [program_definition/3, program_property/2]).
:- use_module('../analysis/abstraction', [recall/4, remember/4]).
:- use_module('../analysis/assertions', [termination_condition/3]).
:- use_module('../analysis/groundness', [success_formula/3]).
:- use_module('../analysis/sizes', [size_relation/3]).
:- use_module('../specialise/prover_state',
              [ prover_abstractions/2, prover_components/2, prover_flat/2,
                prover_memo/2, prover_model/2, prover_program/2
              ]).

/** <module> Keeping what an edit does not touch

What is known of a predicate depends only on the content of what it reaches. So
each component of the edited program is compared with the old one, callees
first, and its *standing* is

  - `same`
    Its clauses, and those of all that it reaches, are as they were. Everything
    is kept.
  - `equivalent`
    Its summaries, which are all that the paper's analysis sees of a callee, are
    as they were. A caller with the same clauses keeps its own. Refinement and
    refutation look inside callees, and are done again.
  - `changed`

Clauses are compared without their sites. A site is known by its clause and its
path in that, and is moved to where that now stands in the text.
*/

%!  inherit(+Old, !New) is det.
%
%   Give the new prover what still holds of what Old has learnt. They have the
%   same settings, unless in assume/1. Old is not changed, nor needed after.

inherit(Old, New) :-
    (   maplist(surroundings, [Old, New], [Same, Same])
    ->  with_memo(Standings, with_memo(Moves, inherit(Old, New, Standings, Moves)))
    ;   true
    ).

% What any result may depend on.
surroundings(Prover, Properties) :-
    prover_program(Prover, Program),
    findall(Property,
            (   member(Property, [attributes, unusual_flags, portray, module(_),
                                  top_level(_, _)]),
                program_property(Program, Property)
            ;   program_property(Program, defined(Keys)),
                member(Property, [_:repeat/0, _:fail/0]),
                memberchk(Property, Keys)
            ),
            Properties).

inherit(Old, New, Standings, Moves) :-
    maplist(prover_abstractions, [Old, New], [Before, After]),
    maplist(abstraction_pair, Before, After, Abstractions),
    prover_components(New, Components),
    Task = task(Old, New, Abstractions, Standings, Moves),
    maplist(inherit_component(Task), Components),
    maplist(prover_memo, [Old, New], [From, To]),
    (   memo_entry(Moves, _, _)
    ->  Move = moved(Moves)
    ;   Move = (=)
    ),
    forall(( memo_entry(From, What, Value),
             arg(1, What, Key),
             memo_get(Standings, Key, same)
           ),
           (   call(Move, Value, Moved),
               memo_put(To, What, Moved)
           )).

abstraction_pair(Norm-Before, Norm-After, Before-After).

inherit_component(Task, Component) :-
    Task = task(Old, _, Abstractions, Standings, Moves),
    Component = component(Keys, _),
    Keys = [First|_],
    prover_flat(Old, Flat),
    (   \+ flat_component(Flat, First, Component)
    ->  Standing = changed
    ;   maplist(same_definition(Task), Keys),
        findall(Below, callee_standing(Task, First, Below), Belows),
        \+ memberchk(changed, Belows)
    ->  Abstractions = [Own|Others],
        forall(member(Key, Keys), keep_summaries(Own, Others, Moves, Key)),
        (   memberchk(equivalent, Belows)
        ->  Standing = equivalent
        ;   Standing = same
        )
    ;   Standing = unsure
    ),
    forall(member(Key, Keys), memo_put(Standings, Key, Standing)).

% The summaries of a changed callee are worked out only if a caller asks.
callee_standing(Task, Key, Standing) :-
    Task = task(_, New, _, Standings, _),
    prover_flat(New, Flat),
    flat_below(Flat, Key, Callees),
    member(Callee, Callees),
    memo_get(Standings, Callee, Known),
    (   Known \== unsure
    ->  Standing = Known
    ;   (   same_summaries(Task, Callee)
        ->  Standing = equivalent
        ;   Standing = changed
        ),
        memo_put(Standings, Callee, Standing)
    ).

% A summary that was never asked for has had no effect. A caller's flat clauses
% depend on the contracts that it calls.
same_summaries(task(Old, New, Abstractions, _, _), Key) :-
    forall(member(Prover, [Old, New]),
           (   prover_model(Prover, Model),
               program_definition(Model, Key, clauses(_, _))
           )),
    forall(( member(Before-After, Abstractions),
             member(What-Summary, [ success-success_formula, relation-size_relation,
                                    condition-termination_condition
                                  ]),
             recall(Before, Key, What, Was)
           ),
           (   call(Summary, After, Key, Is),
               Is == Was
           )).

% The abstract clauses are large, and soon made again. Loops are sought only under
% the prover's own norm.
keep_summaries(Own, Others, Moves, Key) :-
    (   member(Before-After, [Own|Others]),
        member(What, [success, relation])
    ;   Own = Before-After,
        member(What, [loops, decreasing, assertion, condition, exhausted])
    ),
    recall(Before, Key, What, Value),
    (   What == loops
    ->  moved(Moves, Value, Moved)
    ;   Moved = Value
    ),
    remember(After, Key, What, Moved),
    fail.
keep_summaries(_, _, _, _).

same_definition(task(Old, New, _, _, Moves), Key) :-
    maplist(prover_model, [Old, New], [Before, After]),
    program_definition(Before, Key, Was),
    program_definition(After, Key, Is),
    (   ( same_term(Was, Is) ; Was =@= Is )
    ->  true
    ;   definition_content(Was, Content, From),
        definition_content(Is, Other, To),
        Content =@= Other,
        maplist(memo_put(Moves), From, To)
    ).

definition_content(clauses(Properties, Clauses), Properties-Contents, Sites) :-
    foldl(clause_content, Clauses, Contents, Sites, []).

clause_content(clause(Args, Body, origin(Site, Head, Names)),
               clause(Args, Content, Names)) -->
    [Site, Head],
    map_body(goal_content, Body, Content).

goal_content(true, true) --> [].
goal_content(fail, fail) --> [].
goal_content(cut(Site), cut) --> [Site].
goal_content(unify(X, Y, Site), unify(X, Y)) --> [Site].
goal_content(call(Key, Args, Site), call(Key, Args)) --> [Site].
goal_content(unknown(Why, Site), unknown(Why)) --> [Site].

moved(Moves, Term0, Term) :-
    (   \+ compound(Term0)
    ->  Term = Term0
    ;   Term0 = site(_, _, _),
        memo_get(Moves, Term0, Site)
    ->  Term = Site
    ;   compound_name_arguments(Term0, Name, Args0),
        maplist(moved(Moves), Args0, Args),
        compound_name_arguments(Term, Name, Args)
    ).
