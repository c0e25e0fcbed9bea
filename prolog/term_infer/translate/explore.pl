:- module(ti_explore,
          [ explore/3                   % +World, +Keys, -Nodes
          ]).
:- use_module(library(apply), [foldl/4, maplist/4]).
:- use_module(library(assoc),
              [ assoc_to_keys/2, empty_assoc/1, get_assoc/3, list_to_assoc/2,
                put_assoc/4
              ]).
:- use_module(library(lists), [append/3, member/2, nth1/3]).
:- use_module(library(ordsets), [ord_union/3]).
:- use_module(library(pairs), [group_pairs_by_key/2]).
:- use_module('../base/budgets', [budget/2]).
:- use_module('../base/memo', [memo_add/2, memo_get/3, memo_put/3, with_memo/2]).
:- use_module('../resolve/bindings',
              [known_value/3, needed_arguments/4, with_fact/3, without_choices/2]).
:- use_module(knowledge, [known_choices/4]).
:- use_module(definitions, [source_draft/5]).
:- use_module('../resolve/predicates', [key_source/3]).
:- use_module(closures,
              [ closure_position/2, helper_origin/3, original_positions/3,
                specialised_call/7
              ]).

/** <module> Finding all that some predicates reach

An argument is *wanted* if a goal is unknown for want of it, or if it is passed
on as a wanted argument. A call that shows a wanted argument goes to a helper.
Helpers reach new predicates and want more, so the search is repeated until
nothing more is wanted. Each predicate is translated only once, and a
first-order program takes one round.
*/

%!  explore(+World, +Keys, -Nodes) is det.
%
%   Nodes has a node(Key, Definition, Notes, Links) for all that Keys reach.
%   Definition and Notes are as source_draft/5 has them. Each of Links is
%   link(Hole, Callee, Arguments, Site, From), a call in Definition; From is
%   from(Note, Bindings, Assumed). A call whose closure is one of a few has a
%   link for each, and a cases(Hole, Body) that joins them.

explore(World, Keys, Nodes) :-
    empty_assoc(Empty),
    findall(Key-[], member(Key, Keys), Agenda),
    budget(closure_rounds, Rounds),
    rounds(Rounds, Agenda, World, Empty, Empty, Nodes).

rounds(Left, Agenda, World, Wanted0, Drafts0, Nodes) :-
    with_memo(Seen,
              ( forall(member(Key-_, Agenda), memo_put(Seen, Key, true)),
                visit(Agenda, search(World, Wanted0, Seen), Drafts0, Drafts, 0, Found)
              )),
    more_wanted(Found, Wanted0, Wanted),
    (   ( Left =:= 0 ; same_term(Wanted, Wanted0) )
    ->  Nodes = Found
    ;   Fewer is Left - 1,
        rounds(Fewer, Agenda, World, Wanted, Drafts, Nodes)
    ).

% The agenda pairs a key with the helpers that led to it, as Original-Size.
visit([], _, Drafts, Drafts, _, []).
visit([Key-Path|Agenda0], Search, Drafts0, Drafts, Count0,
      [node(Key, Definition, Notes, Links)|Nodes]) :-
    draft(Key, Search, Drafts0, Drafts1, draft(_, Definition, Notes)),
    notes_links(Notes, at(Search, Drafts1, Path), Links,
                Agenda0-Count0, Agenda-Count),
    visit(Agenda, Search, Drafts1, Drafts, Count, Nodes).

draft(Key, search(World, _, _), Drafts0, Drafts, Draft) :-
    (   get_assoc(Key, Drafts0, Draft)
    ->  Drafts = Drafts0
    ;   (   Key = _:specialised(_, _)/_
        ->  helper_origin(Key, Original, _),
            get_assoc(Original, Drafts0, draft(Source, _, _))
        ;   key_source(World, Key, Source)
        ),
        source_draft(World, Key, Source, Definition, Notes),
        Draft = draft(Source, Definition, Notes),
        put_assoc(Key, Drafts0, Draft, Drafts)
    ).

notes_links([], _, [], State, State).
notes_links([Note|Notes], At, Links, State0, State) :-
    arg(4, Note, Events),
    events_links(Events, Note, At, Links, Rest, State0, State1),
    notes_links(Notes, At, Rest, State1, State).

events_links([], _, _, Links, Links, State, State).
events_links([Event|Events0], Note, At, Links0, Links, State0, State) :-
    (   cases(Event, At, Cases, Calls)
    ->  Links0 = [Cases|Links1],
        append(Calls, Events0, Events),
        State1 = State0
    ;   Event = call(Hole, Key, Written, Module, Bindings, Site)
    ->  Events = Events0,
        (   helper_call(Key, call(Written, Module, Bindings, shallow), At, Callee,
                        Arguments, Assumed),
            schedule_helper(Callee, At, State0, State1)
        ->  true
        ;   Callee = Key, Arguments = Written, Assumed = [],
            schedule(Key, At, State0, State1)
        ),
        Links0 = [ link(Hole, Callee, Arguments, Site,
                        from(Note, Bindings, Assumed))
                 | Links1
                 ]
    ;   Events = Events0,
        Links0 = Links1,
        State1 = State0
    ),
    events_links(Events, Note, At, Links1, Links, State1, State).

cases(call(Hole, Key, Written, Module, Bindings0, Site),
      at(search(World, Wanted, _), _, _), cases(Hole, Body), Calls) :-
    get_assoc(Key, Wanted, Positions),
    member(Position, Positions),
    nth1(Position, Written, Argument),
    known_value(Bindings0, Argument, Variable),
    var(Variable),
    known_choices(Variable, World, Bindings0, Choices),
    length(Choices, Count),
    budget(passed_choices, Limit),
    between(1, Limit, Count),
    !,
    without_choices(Bindings0, Bindings),
    maplist(case(Variable, call(Key, Written, Module, Bindings, Site)), Choices,
            Calls, [First|Others]),
    foldl(either, Others, First, Body).

case(Variable, call(Key, Written, Module, Bindings0, Site), Choice,
     call(Hole, Key, Written, Module, Bindings, Site),
     and(unify(Variable, Choice, none), Hole)) :-
    with_fact(Variable = Choice, Bindings0, Bindings).

either(Right, Left, or(Left, Right)).

schedule(Key, at(search(_, _, Seen), _, _), Agenda0-Count, Agenda-Count) :-
    (   memo_add(Seen, Key)
    ->  Agenda = [Key-[]|Agenda0]
    ;   Agenda = Agenda0
    ).

schedule_helper(Helper, at(search(_, _, Seen), Drafts, Path), State0, State) :-
    (   memo_get(Seen, Helper, _)
    ->  State = State0
    ;   State0 = Agenda-Count0,
        counted(Path, Count0, Count),
        helper_origin(Helper, Original, Size),
        (   memberchk(Original-_, Path)
        ->  may_vary(Original, Size, Path, Drafts, Seen)
        ;   true
        ),
        memo_add(Seen, Helper),
        State = [Helper-[Original-Size|Path]|Agenda]-Count
    ).

counted([], Count0, Count) :-
    budget(helpers_per_call, Allowance),
    Count is Count0 - Allowance.
counted([_|_], Count0, Count) :-
    budget(helpers, Helpers),
    Count0 < Helpers,
    Count is Count0 + 1.

% An interpreter would be specialised for each goal and stack that it builds.
may_vary(Original, Size, Path, Drafts, Seen) :-
    findall(S, ( member(Original-S, Path), S =< Size ), NoLarger),
    length(NoLarger, Growth),
    budget(closure_growth, Limit),
    Growth =< Limit,
    get_assoc(Original, Drafts, draft(predicate(Properties, _), _, _)),
    (   memberchk(library, Properties)
    ->  true
    ;   budget(helper_variants, Variants),
        between(1, Variants, N),
        memo_add(Seen, variant(Original, N))
    ->  true
    ).

helper_call(Key, Call, at(search(_, Wanted, _), Drafts, _), Helper, Arguments,
            Assumed) :-
    get_assoc(Key, Wanted, Positions),
    get_assoc(Key, Drafts, draft(Source, _, _)),
    helper_call(Key, Positions, Source, Call, Wanted, Helper, Arguments, Assumed).

% One closure may make a closure of another argument, as in maplist(once, Gs),
% or of a variable of its own.
helper_call(Key, Positions0, Source, Call, Wanted, Helper, Arguments, Assumed) :-
    specialised_call(Key, Positions0, Source, Call, Helper0, Arguments0, Assumed0),
    (   get_assoc(Helper0, Wanted, Own),
        original_positions(Helper0, Own, More),
        ord_union(Positions0, More, Positions),
        Call = call(Written, Module, Bindings, Depth0),
        (   member(Position, Own),
            closure_position(Helper0, Position)
        ->  Depth = deep
        ;   Depth = Depth0
        ),
        Positions-Depth \== Positions0-Depth0
    ->  Further = call(Written, Module, Bindings, Depth),
        helper_call(Key, Positions, Source, Further, Wanted, Helper, Arguments,
                    Assumed)
    ;   Helper = Helper0, Arguments = Arguments0, Assumed = Assumed0
    ).

                 /*******************************
                 *       WANTED ARGUMENTS       *
                 *******************************/

more_wanted(Nodes, Wanted0, Wanted) :-
    findall(Key-Positions,
            ( member(node(Key, _, Notes, _), Nodes),
              member(note(_, Heads, _, Events), Notes),
              member(needs(Term, Bindings), Events),
              needed_arguments(Bindings, Term, Heads, Positions)
            ),
            Seeds),
    foldl(want, Seeds, Wanted0-[], Wanted1-_),
    assoc_to_keys(Wanted1, Keys),
    (   Keys == []
    ->  Wanted = Wanted0
    ;   foldl(node_callers, Nodes, Pairs, []),
        keysort(Pairs, Sorted),
        group_pairs_by_key(Sorted, Grouped),
        list_to_assoc(Grouped, Callers),
        propagate(Keys, Callers, Wanted1, Wanted)
    ).

node_callers(node(Key, _, _, Links), Pairs, Rest) :-
    foldl(link_caller(Key), Links, Pairs, Rest).

link_caller(Key, Link, Pairs0, Pairs) :-
    (   Link = link(_, Callee, Arguments, _, From)
    ->  Pairs0 = [Callee-caller(Key, Arguments, From)|Pairs]
    ;   Pairs0 = Pairs
    ).

propagate([], _, Wanted, Wanted).
propagate([Callee|Keys0], Callers, Wanted0, Wanted) :-
    get_assoc(Callee, Wanted0, Positions),
    findall(Key-Needed,
            ( get_assoc(Callee, Callers, Calls),
              member(caller(Key, Arguments, from(Note, Bindings, _)), Calls),
              arg(2, Note, Heads),
              member(Position, Positions),
              nth1(Position, Arguments, Argument),
              needed_arguments(Bindings, Argument, Heads, Needed)
            ),
            Needs),
    foldl(want, Needs, Wanted0-Keys0, Wanted1-Keys),
    propagate(Keys, Callers, Wanted1, Wanted).

want(Key-More, Wanted0-Changed0, Wanted-Changed) :-
    (   get_assoc(Key, Wanted0, Old)
    ->  true
    ;   Old = []
    ),
    ord_union(Old, More, New),
    (   New == Old
    ->  Wanted = Wanted0,
        Changed = Changed0
    ;   put_assoc(Key, Wanted0, New, Wanted),
        Changed = [Key|Changed0]
    ).
