:- module(ti_fixpoint,
          [ fixpoint/5                  % +Flat, +Component, +Start, :Update, -Values
          ]).
:- use_module(library(apply), [foldl/4, maplist/3]).
:- use_module(library(assoc), [get_assoc/3, list_to_assoc/2, put_assoc/4]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module(library(pairs), [group_pairs_by_key/2]).
:- use_module('../ir/flat', [flat_callees/3]).

/** <module> Chaotic iteration over one component of the call graph */

:- meta_predicate fixpoint(+, +, +, 3, -).

%!  fixpoint(+Flat, +Component, +Start, :Update, -Values) is det.
%
%   Values maps each key of Component to the value on which
%   call(Update, Values, Key, Value) settles, beginning from Start. The value
%   of a key may depend on those of its callees. Values are compared by ==.

fixpoint(_, component([Key], false), Start, Update, Values) :-
    !,
    list_to_assoc([Key-Start], Values0),
    call(Update, Values0, Key, Value),
    list_to_assoc([Key-Value], Values).
fixpoint(Flat, component(Keys, _), Start, Update, Values) :-
    maplist(paired(Start), Keys, Pairs),
    list_to_assoc(Pairs, Values0),
    findall(Callee-Key,
            (   member(Key, Keys),
                flat_callees(Flat, Key, Callees),
                member(Callee, Callees),
                get_assoc(Callee, Values0, _)
            ),
            Edges),
    msort(Edges, Sorted),
    group_pairs_by_key(Sorted, Grouped),
    list_to_assoc(Grouped, Callers),
    rounds(Keys, Update, Callers, Values0, Values).

paired(Value, Key, Key-Value).

rounds([], _, _, Values, Values).
rounds([Key|Keys], Update, Callers, Values0, Values) :-
    foldl(visit(Update, Callers), [Key|Keys], Values0-[], Values1-Stale),
    sort(Stale, Next),
    rounds(Next, Update, Callers, Values1, Values).

visit(Update, Callers, Key, Values0-Stale0, Values-Stale) :-
    call(Update, Values0, Key, New),
    get_assoc(Key, Values0, Old),
    (   New == Old
    ->  Values = Values0,
        Stale = Stale0
    ;   put_assoc(Key, Values0, New, Values),
        (   get_assoc(Key, Callers, Dependent)
        ->  append(Dependent, Stale0, Stale)
        ;   Stale = Stale0
        )
    ).
