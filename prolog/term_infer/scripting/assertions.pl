:- module(ti_user_assertions,
          [ checked_assertions/3        % +Prover, +Assertions, -Demands
          ]).
:- use_module(library(apply), [foldl/4]).
:- use_module(library(assoc), [get_assoc/3, list_to_assoc/2]).
:- use_module(library(error),
              [domain_error/2, existence_error/2, must_be/2, permission_error/3]).
:- use_module(library(lists), [member/2, nth1/3]).
:- use_module('../specialise/prover_state', [prover_program/2, prover_setting/2]).
:- use_module('../base/kernel', [pos/2, pos_entails/2]).
:- use_module('../ir/modes', [positions/2]).
:- use_module('../builtins/contracts', [builtin_contract/4]).
:- use_module('../builtins/meta', [goal_template/3]).
:- use_module('../builtins/prelude', [mutator/2]).
:- use_module('../ir/program', [program_definition/3, program_roots/2]).
:- use_module(formulas, [formula_pos/3]).
:- use_module(messages, []).

/** <module> A user's assertions, checked */

%!  checked_assertions(+Prover, +Assertions, -Demands) is det.
%
%   Demands is a list of Place-Pos. A place is calls(Key), or
%   clause(Key, Site) for the clause of Key that is written at Site.

checked_assertions(Prover, Assertions, Demands) :-
    must_be(list, Assertions),
    must_be(acyclic, Assertions),
    prover_program(Prover, Program),
    program_roots(Program, Roots),
    findall(Indicator-(Module:Indicator), member(Module:Indicator, Roots), Pairs),
    list_to_assoc(Pairs, Own),
    foldl(demands(Prover, Program, Own), Assertions, Demands, []).

demands(Prover, Program, Own, Assertion, Demands, Rest) :-
    must_be(nonvar, Assertion),
    (   Assertion = Head-Formula
    ->  Which = calls
    ;   Assertion = clause(Head, N, Formula)
    ->  must_be(positive_integer, N),
        Which = clause(N)
    ;   domain_error(term_infer_assertion, Assertion)
    ),
    must_be(callable, Head),
    functor(Head, Name, Arity),
    places(Which, Name/Arity, Prover, Program, Own, Places),
    assertion_pos(Assertion, Head, Formula, Pos),
    findall(Place-Pos, member(Place, Places), Demands, Rest).

assertion_pos(Assertion, Head, Formula, Pos) :-
    Head =.. [_|Args],
    length(Args, Arity),
    positions(Arity, All),
    term_variables(Args, Variables),
    (   Variables \== Args
    ->  domain_error(most_general_head, Assertion)
    ;   formula_pos(Formula, Args, Pos)
    ->  (   ( pos_entails(and(All), Pos) ; pos(false, Pos) )
        ->  true
        ;   domain_error(positive_formula, Assertion)
        )
    ;   domain_error(formula_over_head, Assertion)
    ).

places(clause(N), Indicator, _, Program, Own, [clause(Key, Site)]) :-
    (   get_assoc(Indicator, Own, Key)
    ->  true
    ;   existence_error(term_infer_predicate, Indicator)
    ),
    (   program_definition(Program, Key, clauses(_, Clauses)),
        nth1(N, Clauses, clause(_, _, origin(Site, _, _))),
        Site \== none
    ->  true
    ;   existence_error(term_infer_clause, clause(Indicator, N))
    ).
places(calls, Indicator, Prover, Program, Own, Places) :-
    (   get_assoc(Indicator, Own, Key)
    ->  Places = [calls(Key)]
    ;   setof(calls(Key), described(Prover, Program, Indicator, Key), Described)
    ->  Places = Described
    ;   translated_away(Indicator)
    ->  permission_error(assert_on, term_infer_predicate, Indicator)
    ;   prover_setting(Prover, dialect(Dialect)),
        Indicator = Name/Arity,
        builtin_contract(Dialect, Name, Arity, _)
    ->  Places = [calls(system:Indicator)]
    ;   existence_error(term_infer_predicate, Indicator)
    ).

% A contract of the user's stands for a predicate of the source's own module.
% One for a library predicate will not do: calls to those may be rewritten.
described(Prover, Program, Name/Arity, Module:Name/Arity) :-
    prover_setting(Prover, contracts(Contracts)),
    member(contract(Head, _, _), Contracts),
    functor(Head, Name, Arity),
    program_roots(Program, Roots),
    member(Module:_, Roots),
    program_definition(Program, Module:Name/Arity, contract(_, _, _)).

% Calls to these built-ins may leave no call in a program, and an assertion
% that is never met with must not pass for one that holds.
translated_away(Name/Arity) :-
    functor(Goal, Name, Arity),
    (   goal_template(Goal, system, Template)
    ->  \+ keeps_the_call(Template)
    ;   mutator(Name, Arity)
    ->  true
    ;   memberchk(Name/Arity,
                  [ (!)/0, (',')/2, (;)/2, (->)/2, (*->)/2, (\+)/1, (:)/2,
                    print_message/2
                  ])
    ).

keeps_the_call(learn(_, itself)).
keeps_the_call([Template|Templates]) :-
    memberchk(itself, [Template|Templates]).
