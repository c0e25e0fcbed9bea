:- module(ti_lint_recursion,
          [ recursion_finding/4         % +Prover, +Component, +Key, -Finding
          ]).
:- use_module(library(apply), [maplist/2, maplist/3]).
:- use_module(library(assoc), [get_assoc/3]).
:- use_module(library(lists), [append/3, member/2, nth1/4]).
:- use_module(library(occurs), [contains_var/2]).
:- use_module('../builtins/tables', [comparison/1]).
:- use_module('../ir/body', [body_goal/2]).
:- use_module('../ir/program', [program_definition/3, program_text/3]).
:- use_module('../prove/prover', [prover_program/2]).
:- use_module('../refute/refutation',
              [refutation_blame/4, refutation_chain/2, refutation_query/3]).
:- use_module(evidence, [generates/3, has_answer/3, plainly_ends/2, refuted/4]).
:- use_module(finding, [make_finding/2]).

/** <module> The rules `left_recursion` and `looping_input`

With no template, what a predicate expects is read from its clauses. An input
is one that it expects if it has an answer for it. A negative number is none for
a factorial, nor is a wrong result.
*/

%!  recursion_finding(+Prover, +Component, +Key, -Finding) is semidet.
%
%   Key, whose recursion is among the keys of the assoc Component, loops there
%   on an input that it expects.

recursion_finding(Prover, Component, Key, Finding) :-
    prover_program(Prover, Program),
    program_definition(Program, Key, clauses(_, Clauses)),
    expected(Program, Component, Key, Clauses, Rule, Instantiations),
    maplist(instantiated, Instantiations, Args, Pairs),
    Question = question(Key, Args, Pairs),
    \+ plainly_ends(Prover, Question),
    refuted(Prover, Question, [effort(glance)], Refutation),
    refutation_chain(Refutation, [Recurring-_|_]),
    get_assoc(Recurring, Component, _),
    refutation_query(Refutation, _, Witness),
    is_fault(Rule, Prover, Component, Key, Clauses, Witness),
    refutation_blame(Program, Refutation, Blamed, Site),
    !,
    make_finding([ rule(Rule), site(Site), key(Blamed), question(Question),
                   answer(answer(no, refutation(Refutation), []))
                 ],
                 Finding).

instantiated(Instantiation, Variable, Variable-Instantiation).

% A nonterminal parses a list. Other predicates are tried with all arguments
% given, and without the last if they count with an earlier one.
expected(Program, Component, _:_/Arity, Clauses, Rule, Instantiations) :-
    length(Instantiations, Arity),
    (   Clauses = [First|_],
        grammar_rule(Program, First)
    ->  Rule = left_recursion,
        append(Others, [list(ground), fresh], Instantiations),
        member(Each-Gap, [fresh-none, ground-_]),
        once(( member(Clause, Clauses), left_corner(Component, Clause, Gap) )),
        maplist(=(Each), Others)
    ;   Rule = looping_input,
        (   maplist(=(ground), Instantiations)
        ;   once(( member(Clause, Clauses), counts(Component, Clause) )),
            append(Inputs, [fresh], Instantiations),
            maplist(=(ground), Inputs)
        )
    ).

grammar_rule(Program, clause(_, _, origin(site(File, _, To), site(_, _, End), _))) :-
    End =< To,
    program_text(Program, File, Text),
    Length is To - End,
    sub_string(Text, End, Length, _, Rest),
    split_string(Rest, "", " \t\n", [Trimmed]),
    sub_string(Trimmed, 0, _, _, "-->").

% The rule recurses with no terminal before. Gap is `phrase` if a nonterminal
% stands there, which may read nothing. After a cut it would be a rule that
% writes a term out, since a parser cannot commit before it has read.
left_corner(Component, clause(Args, Body, _), Gap) :-
    append(_, [Input, _], Args),
    var(Input),
    leading_call(Body, Input, Component, Gap).

leading_call(call(Key, _, _), _, Component, none) :-
    get_assoc(Key, Component, _).
leading_call(and(A, B), Input, Component, Gap) :-
    (   leading_call(A, Input, Component, Gap)
    ;   \+ body_goal(A, cut(_)),
        \+ ( A = unify(List, Terminals, _), List == Input, nonvar(Terminals) ),
        (   A = call(_, Args, _),
            contains_var(Input, Args)
        ->  Gap = phrase,
            leading_call(B, Input, Component, _)
        ;   leading_call(B, Input, Component, Gap)
        )
    ).
leading_call(or(A, B), Input, Component, Gap) :-
    member(Branch, [A, B]),
    leading_call(Branch, Input, Component, Gap).
leading_call(if(If, _, Else), Input, Component, Gap) :-
    leading_call(or(If, Else), Input, Component, Gap).

% Before it recurses, the clause evaluates an argument other than its last.
counts(Component, clause(Args, Body, _)) :-
    append(Inputs, [_], Args),
    once(( body_goal(Body, call(Key, Operands, _)),
           (   get_assoc(Key, Component, _)
           ;   evaluates(Key, Operands, Expression),
               member(Input, Inputs),
               var(Input),
               contains_var(Input, Expression)
           )
         )),
    \+ get_assoc(Key, Component, _),
    once(( body_goal(Body, call(Later, _, _)), get_assoc(Later, Component, _) )).

evaluates(system:(is)/2, [_, Expression], Expression).
evaluates(system:Name/2, Operands, Operands) :-
    comparison(Name).

is_fault(left_recursion, Prover, Component, Key, Clauses, Witness) :-
    \+ lists_a_tree(Prover, Component, Key, Clauses),
    has_answer(Prover, Key, Witness).
is_fault(looping_input, Prover, Component, Key, Clauses, Witness) :-
    Witness = [_|_],
    has_answer(Prover, Key, Witness),
    (   prover_program(Prover, Program),
        walks_facts(Program, Component, Clauses)
    ->  true
    ;   \+ ( nth1(N, Witness, _, Others),
             nth1(N, Opened, _, Others),
             generates(Prover, Key, Opened)
           )
    ).

% A grammar that ends for a given tree, and has no token or phrase of its own
% beside the recursive ones, is a way to list what the tree holds.
lists_a_tree(Prover, Component, Key, Clauses) :-
    \+ ( member(clause(_, Body, _), Clauses),
         once(( body_goal(Body, call(Called, _, _)),
                get_assoc(Called, Component, _)
              )),
         body_goal(Body, Goal),
         syntax(Goal, Component)
       ),
    Key = _:_/Arity,
    length(Instantiations, Arity),
    append(Given, [fresh, fresh], Instantiations),
    maplist(=(ground), Given),
    maplist(instantiated, Instantiations, Args, Pairs),
    plainly_ends(Prover, question(Key, Args, Pairs)).

syntax(unify(_, Terminals, _), _) :-
    nonvar(Terminals),
    Terminals = [Token|_],
    nonvar(Token).
syntax(call(Key, [_, _|_], _), Component) :-
    Key \= system:_,
    \+ get_assoc(Key, Component, _).

% A path through a table is no generator, though a cycle makes it look like one.
walks_facts(Program, Component, Clauses) :-
    member(clause(_, Body, _), Clauses),
    once(( body_goal(Body, call(Called, _, _)), get_assoc(Called, Component, _) )),
    body_goal(Body, call(Table, [_, _|_], _)),
    program_definition(Program, Table, clauses(_, Facts)),
    forall(member(clause(Head, Rule, _), Facts), ( Rule == true, ground(Head) )),
    !.
