:- module(ti_repair_effects,
          [ site_class/4,               % +Program, +Body, +Site, -Class
            keys_class/3,               % +Program, +Keys, -Class
            unfit_for_table/2,          % +Program, +Keys
            committed_call/2,           % +Body, -Call
            order_matters/3             % +Program, +Keys, -Use
          ]).
:- use_module(library(lists), [max_member/3, member/2, nth1/3]).
:- use_module('../base/memo', [memo_add/2, with_memo/2]).
:- use_module('../builtins/tables', [comparison/1, test_predicate/1]).
:- use_module('../ir/body', [body_branches/2, body_goal/2, body_part/2, goal_site/2]).
:- use_module('../ir/graph', [key_callees/3]).
:- use_module('../ir/program', [program_definition/3, program_keys/2]).
:- use_module(rules, [site_inside/2]).

/** <module> What may be moved or tabled

Test queries show answers, but not what a program writes or asserts, nor which
answer a cut elsewhere picks. So those are looked for in the code. A goal is

  - `logical` if its answers do not depend on when it is called, apart from
    errors and loops;
  - `pure` if they may, as with `\+`, but it changes nothing;
  - `impure` otherwise.
*/

%!  site_class(+Program, +Body, +Site, -Class) is det.
%
%   Class is that of what Body does at Site. A cut there is impure.

site_class(Program, Body, Site, Class) :-
    findall(Found,
            ( body_part(Body, Part),
              once(( body_goal(Part, First), goal_site(First, FirstSite) )),
              site_inside(FirstSite, Site),
              (   Part = cut(_)
              ->  Found = impure
              ;   Part = call(Key, _, _)
              ->  keys_class(Program, [Key], Found)
              ;   part_class(Part, Found)
              )
            ),
            Classes),
    worst(Classes, Class).

part_class(unknown(_, _), impure).
part_class(approx(_), impure).
part_class(cut(_), pure).
part_class(if(_, _, _), pure).
part_class(soft_if(_, _, _), pure).
part_class(not(_), pure).
part_class(findall(_, _, _), pure).
part_class(catch(_, _, _), pure).

worst(Classes, Class) :-
    max_member(no_worse, Class, [logical|Classes]).

no_worse(Class1, Class2) :-
    Classes = [logical, pure, impure],
    nth1(Rank1, Classes, Class1),
    nth1(Rank2, Classes, Class2),
    Rank1 =< Rank2,
    !.

%!  keys_class(+Program, +Keys, -Class) is det.
%
%   Class is that of calls to Keys.

keys_class(Program, Keys, Class) :-
    with_memo(Seen,
              findall(Found,
                      ( member(Root, Keys),
                        reached(Program, Seen, Root, Key),
                        key_class(Program, Key, Found)
                      ),
                      All)),
    sort(All, Classes),
    worst(Classes, Class).

% A library predicate with a known class is not looked into.
reached(Program, Seen, Root, Key) :-
    memo_add(Seen, Root),
    (   Key = Root
    ;   \+ known_class(Root, _),
        key_callees(Program, Root, Callees),
        member(Callee, Callees),
        reached(Program, Seen, Callee, Key)
    ).

key_class(Program, Key, Class) :-
    (   known_class(Key, Known)
    ->  Class = Known
    ;   program_definition(Program, Key, clauses(_, Clauses))
    ->  member(clause(_, Body, _), Clauses),
        body_part(Body, Part),
        part_class(Part, Class)
    ;   Class = impure
    ).

known_class(Module:Name/Arity, Class) :-
    atom(Name),
    (   logical(Module, Name/Arity)
    ->  Class = logical
    ;   pure(Module, Name/Arity)
    ->  Class = pure
    ).

logical(system, Name/2) :-
    comparison(Name).
logical(system, Indicator) :-
    memberchk(Indicator,
              [ true/0, fail/0, false/0, (=)/2, (is)/2, succ/2, plus/3, between/3,
                length/2, functor/3, arg/3, (=..)/2, atom_concat/3, atom_length/2,
                atom_chars/2, atom_codes/2, char_code/2, number_codes/2,
                string_concat/3, sub_atom/5, unify_with_occurs_check/2, '$any'/1
              ]).
logical(dif, dif/2).
logical(clpfd, Name/_) :-
    \+ sub_atom(Name, 0, _, _, fd_).
logical(lists, Name/_) :-
    memberchk(Name, [ append, member, select, reverse, permutation, last, nth0, nth1,
                      nextto, same_length, sum_list, numlist, max_list, min_list
                    ]).

pure(Module, _) :-
    memberchk(Module, [lists, pairs, ordsets, assoc, error, clpfd]).
pure(system, Indicator) :-
    (   test_predicate(Indicator)
    ->  true
    ;   memberchk(Indicator,
                  [ memberchk/2, compare/3, sort/2, sort/4, msort/2, keysort/2,
                    copy_term/2, term_variables/2, char_type/2, code_type/2,
                    atom_number/2, atom_string/2, atomic_list_concat/2,
                    atomic_list_concat/3, number_chars/2, string_chars/2,
                    string_codes/2, string_length/2, upcase_atom/2, throw/1
                  ])
    ).

%!  unfit_for_table(+Program, +Keys) is semidet.
%
%   Keys reach a dynamic predicate, so that a table could go stale, or a
%   constraint, which a table cannot hold.

unfit_for_table(Program, Keys) :-
    with_memo(Seen,
              ( member(Root, Keys),
                reached(Program, Seen, Root, Key),
                (   memberchk(Key, [dif:_, clpfd:_])
                ;   program_definition(Program, Key, clauses(Properties, _)),
                    memberchk(dynamic, Properties)
                )
              )).

%!  committed_call(+Body, -Call) is nondet.
%
%   Of the answers of Call, a goal of Body, a cut or a condition may keep one.

committed_call(Body, Call) :-
    body_part(Body, Part),
    (   Part = if(Committed, _, _)
    ;   Part = and(Committed, Later),
        once(cuts(Later))
    ),
    body_goal(Committed, Call),
    Call = call(_, _, _).

cuts(cut(_)).
cuts(Body) :-
    \+ memberchk(Body, [scope(_), not(_), findall(_, _, _)]),
    body_branches(Body, Branches),
    member(Branch, Branches),
    cuts(Branch).

%!  order_matters(+Program, +Keys, -Use) is nondet.
%
%   Some clause of the user's depends on the order of answers that one of Keys
%   helps to find. Use is `first` if it commits to one, and `all` if it collects
%   them in a list that it does not sort.

order_matters(Program, Keys, Use) :-
    member(Use, [first, all]),
    program_keys(Program, All),
    with_memo(Seen,
              ( member(Caller, All),
                program_definition(Program, Caller, clauses(Properties, Clauses)),
                \+ memberchk(library, Properties),
                member(clause(_, Body, _), Clauses),
                ordered_call(Use, Body, call(Callee, Args, _)),
                \+ ground(Args),
                reached(Program, Seen, Callee, Key),
                memberchk(Key, Keys)
              )).

ordered_call(first, Body, Call) :-
    committed_call(Body, Call).
ordered_call(all, Body, Call) :-
    body_part(Body, findall(_, Goal, List)),
    \+ ( body_goal(Body, call(system:Sort/2, [Same, _], _)),
         memberchk(Sort, [sort, msort]),
         Same == List
       ),
    body_goal(Goal, Call).
