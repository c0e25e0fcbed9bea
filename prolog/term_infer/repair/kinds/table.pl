:- module(ti_repair_table,
          [ table_candidate/2           % +Fault, -Candidate
          ]).
:- use_module(library(apply), [include/3, maplist/3]).
:- use_module(library(lists), [member/2, same_length/2]).
:- use_module(library(solution_sequences), [distinct/2]).
:- use_module('../../ir/graph', [program_components/3]).
:- use_module('../../ir/program', [program_definition/3]).
:- use_module('../effects', [keys_class/3, unfit_for_table/2]).
:- use_module('../fault',
              [fault_component/2, fault_program/2, fault_settings/2, recursive_frame/2]).
:- use_module('../layout', [text_above/3]).
:- use_module('../recursion', [has_way_out/2, left_recursive/2, monotone/2]).
:- use_module('../rules', [rule_neck/2, written_rule/3]).

/** <module> A table directive */

%!  table_candidate(+Fault, -Candidate) is nondet.
%
%   Candidate tables the predicate that loops, or its component, or that and
%   the left-recursive predicates below it.

table_candidate(Fault, candidate([Edit], tabling(Keys, Listed), [])) :-
    fault_settings(Fault, Settings),
    memberchk(dialect(swi), Settings),
    fault_program(Fault, Program),
    once(recursive_frame(Fault, frame(_, _, _, call(Key, _, _)))),
    fault_component(Fault, Component),
    has_way_out(Program, Component),
    keys_class(Program, [Key], Class),
    Class \== impure,
    \+ unfit_for_table(Program, [Key]),
    distinct(Keys, tabled_keys(Program, Key, Component, Keys)),
    maplist(first_rule(Program), Keys, Pairs),
    keysort(Pairs, Sorted),
    Sorted = [site(File, _, _)-(First-_)|_],
    findall(Indicator, member(site(File, _, _)-(_-Indicator), Sorted), Indicators),
    same_length(Indicators, Keys),
    atomic_list_concat(Indicators, ', ', Listed),
    format(string(Directive), ":- table ~w.~n~n", [Listed]),
    text_above(First, Directive, Edit).

tabled_keys(Program, Key, Component, Keys) :-
    monotone(Program, Component),
    include(is_plain(Program), Component, Own),
    (   is_plain(Program, Key),
        Keys = [Key]
    ;   Keys = Own
    ;   program_components(Program, [Key], Components),
        findall(Other,
                ( member(component(Members, true), Components),
                  left_recursive(Program, Members),
                  monotone(Program, Members),
                  member(Other, Members),
                  is_plain(Program, Other)
                ),
                All, Own),
        sort(All, Keys)
    ).

is_plain(Program, Key) :-
    program_definition(Program, Key, clauses([], _)).

first_rule(Program, Key, Site-(Rule-Indicator)) :-
    program_definition(Program, Key, clauses(_, [clause(_, _, origin(Site, _, _))|_])),
    written_rule(Program, Site, Rule),
    Key = _:Name/Arity,
    (   rule_neck(Rule, -->)
    ->  Written is Arity - 2,
        format(string(Indicator), "~q", [Name//Written])
    ;   format(string(Indicator), "~q", [Name/Arity])
    ).
