:- module(ti_warnings,
          [ placed_warnings/3,          % +Sited, +Program, -Warnings
            unknown_warnings/5          % +Main, +Nodes, +Roots, +Program, -Warnings
          ]).
:- use_module(library(apply), [foldl/4, foldl/5, maplist/3]).
:- use_module(library(assoc), [empty_assoc/1, get_assoc/3, list_to_assoc/2, put_assoc/4]).
:- use_module(library(lists), [append/3, member/2, reverse/2]).
:- use_module(library(pairs), [group_pairs_by_key/2, pairs_values/2]).
:- use_module('../ir/graph', [components/2, converse_graph/2]).
:- use_module(link/link, [node_event/2]).
:- use_module('../ir/program', [program_definition/3, program_property/2, site_place/3]).
:- use_module('../resolve/unit', [unit_item/2]).
:- use_module('../read/goals', [subterm/2]).

/** <module> One warning for each predicate or import that was not found */

%!  placed_warnings(+Sited, +Program, -Warnings) is det.
%
%   Warnings has an at(Place, Warning) for each Site-Warning of Sited that is
%   in a file of the user's.

placed_warnings(Sited, Program, Warnings) :-
    program_property(Program, files(Files)),
    findall(at(Place, Warning),
            ( member(Site-Warning, Sited),
              (   site_place(Program, Site, Place)
              ->  arg(1, Place, File),
                  memberchk(File, Files)
              ;   Place = none
              )
            ),
            Warnings).

%!  unknown_warnings(+Main, +Nodes, +Roots, +Program, -Warnings) is det.
%
%   Warnings, in the order of the text, are
%
%     - unknown_predicate(Why, Place, Costs)
%     - missing_import(Spec, Place, Indicators, Costs)
%
%   Indicators are the undefined predicates that the import may have had, and
%   Costs is costs(Count, First) for the Roots that can reach the unknown: how
%   many they are, and the first few. Only places in the unit Main
%   are reported: the user can do nothing about others.

unknown_warnings(Main, Nodes, Roots, Program, Warnings) :-
    findall(File, unit_item(Main, text(File, _)), Files),
    findall(use(Why, Site, Key), use(Main, Nodes, Why, Site, Key), Direct),
    findall(Subject-use(Site, Key, Indicator),
            ( (   member(use(Why, Site, Key), Direct)
              ;   passed_use(Direct, Nodes, Program, Why, Site, Key)
              ),
              subject(Why, Subject, Indicator),
              own_site(Site, Key, Files, Program)
            ),
            Uses),
    (   Uses == []
    ->  Warnings = []
    ;   keysort(Uses, Sorted),
        group_pairs_by_key(Sorted, Groups),
        findall(Key-Callees,
                ( member(node(Key, _, _, Links), Nodes),
                  findall(Callee, member(link(_, Callee, _, _, _), Links), Callees)
                ),
                Graph),
        reaching_roots(Graph, Roots, Reaching),
        Table =.. [roots|Roots],
        maplist(warning(Reaching, Table, Program), Groups, Placed),
        keysort(Placed, InOrder),
        pairs_values(InOrder, Warnings)
    ).

use(Main, _, missing(Spec), Site, none) :-
    unit_item(Main, imports(_, _, missing(Spec, Site), true)).
use(_, Nodes, Why, Site, Key) :-
    member(Node, Nodes),
    node_event(Node, unknown(Why, Site)),
    arg(1, Node, Key).
use(_, Nodes, Why, Site, Key) :-
    findall(Callee-Why, member(node(Callee, unknown(Why), _, _), Nodes), Pairs),
    Pairs \== [],
    list_to_assoc(Pairs, Unknown),
    member(node(Key, _, _, Links), Nodes),
    member(link(_, Callee, _, Site, _), Links),
    get_assoc(Callee, Unknown, Why).

% A closure that the user gives to the library is called in the library's text.
% The use that counts is the call that names it.
passed_use(Direct, Nodes, Program, Why, Site, Key) :-
    findall(Name-Found,
            ( member(use(Found, _, Helper), Direct),
              Helper = _:specialised(_, _)/_,
              in_library(Program, Helper),
              once(subterm(Found, Name/_))
            ),
            Pairs),
    Pairs \== [],
    sort(Pairs, Sorted),
    group_pairs_by_key(Sorted, Groups),
    list_to_assoc(Groups, Named),
    member(node(Key, _, _, Links), Nodes),
    member(link(_, _:specialised(_, Closures)/_, _, Site, _), Links),
    subterm(Closures, Closure),
    functor(Closure, Name, _, _),
    get_assoc(Name, Named, Whys),
    member(Why, Whys).

subject(undefined(Indicator), undefined(Indicator), none).
subject(builtin(Indicator), builtin(Indicator), none).
subject(bypassed(Indicator), bypassed(Indicator), none).
subject(foreign(Indicator), foreign(Indicator), none).
subject(ambiguous(Indicator), ambiguous(Indicator), none).
subject(missing(Spec), missing(Ground), none) :-
    ground_copy(Spec, Ground).
subject(missing(Spec, Indicator), missing(Ground), Indicator) :-
    ground_copy(Spec, Ground).

ground_copy(Term, Ground) :-
    copy_term(Term, Ground),
    numbervars(Ground, 0, _, [singletons(true)]).

own_site(Site, Key, Files, Program) :-
    (   Site = site(File, _, _),
        memberchk(File, Files)
    ->  true
    ;   Key == none
    ->  true
    ;   \+ in_library(Program, Key)
    ).

in_library(Program, Key) :-
    program_definition(Program, Key, clauses(Properties, _)),
    memberchk(library, Properties).

% Reaching maps a key to the roots that reach it, as the bits of an integer.
reaching_roots(Graph, Roots, Reaching) :-
    converse_graph(Graph, Callers),
    components(Graph, Components),
    reverse(Components, CallersFirst),
    foldl(numbered, Roots, Pairs, 0, _),
    list_to_assoc(Pairs, Numbers),
    empty_assoc(Empty),
    foldl(reach_component(Callers, Numbers), CallersFirst, Empty, Reaching).

numbered(Key, Key-N, N, Next) :-
    Next is N + 1.

reach_component(Callers, Numbers, component(Keys, _), Reaching0, Reaching) :-
    foldl(key_bits(Callers, Numbers, Reaching0), Keys, 0, Bits),
    foldl(put_bits(Bits), Keys, Reaching0, Reaching).

key_bits(Callers, Numbers, Reaching, Key, Bits0, Bits) :-
    (   get_assoc(Key, Numbers, N)
    ->  Bits1 is Bits0 \/ (1 << N)
    ;   Bits1 = Bits0
    ),
    (   get_assoc(Key, Callers, Keys)
    ->  foldl(add_bits(Reaching), Keys, Bits1, Bits)
    ;   Bits = Bits1
    ).

add_bits(Reaching, Key, Bits0, Bits) :-
    (   get_assoc(Key, Reaching, More)
    ->  Bits is Bits0 \/ More
    ;   Bits = Bits0
    ).

put_bits(Bits, Key, Reaching0, Reaching) :-
    put_assoc(Key, Reaching0, Bits, Reaching).

first_roots(Bits, Table, Left, Indicators0) :-
    (   ( Bits =:= 0 ; Left =:= 0 )
    ->  Indicators0 = []
    ;   N is lsb(Bits) + 1,
        arg(N, Table, _:Indicator),
        Indicators0 = [Indicator|Indicators],
        Rest is Bits /\ (Bits - 1),
        Fewer is Left - 1,
        first_roots(Rest, Table, Fewer, Indicators)
    ).

warning(Reaching, Table, Program, Subject-Uses, Place-Warning) :-
    findall(Key, member(use(_, Key, _), Uses), Keys),
    foldl(add_bits(Reaching), Keys, 0, Bits),
    Count is popcount(Bits),
    first_roots(Bits, Table, 12, First),
    Costs = costs(Count, First),
    (   memberchk(use(Site, none, _), Uses)
    ->  true
    ;   findall(At, ( member(use(At, _, _), Uses), At \== none ), Sites),
        msort(Sites, Sorted),
        append(Sorted, [none], [Site|_])
    ),
    (   site_place(Program, Site, Found)
    ->  Place = Found
    ;   Place = none
    ),
    (   Subject = missing(Spec)
    ->  findall(I, ( member(use(_, _, I), Uses), I \== none ), Indicators0),
        sort(Indicators0, Indicators),
        Warning = missing_import(Spec, Place, Indicators, Costs)
    ;   Warning = unknown_predicate(Subject, Place, Costs)
    ).
