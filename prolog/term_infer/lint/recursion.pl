:- module(ti_lint_recursion,
          [ recursion_finding/4         % +Prover, +Component, +Key, -Finding
          ]).
:- use_module(library(apply), [maplist/2]).
:- use_module(library(assoc), [get_assoc/3]).
:- use_module(library(lists), [append/3, member/2, nth1/3, nth1/4]).
:- use_module(library(occurs), [contains_var/2]).
:- use_module(library(pairs), [pairs_keys_values/3]).
:- use_module('../builtins/tables', [comparison/1]).
:- use_module('../ir/body', [body_goal/2]).
:- use_module('../ir/graph', [key_callees/3]).
:- use_module('../ir/program', [program_definition/3]).
:- use_module('../prove/prover', [prover_program/2]).
:- use_module('../refute/refutation',
              [ refutation_blame/4, refutation_chain/2, refutation_hang/2,
                refutation_loop/4, refutation_query/3, refutation_set/2
              ]).
:- use_module(evidence,
              [ falls_silent/2, generates/3, has_answer/3, plainly_ends/2,
                sample_refuted/4, serves/2
              ]).
:- use_module(finding, [make_finding/2]).
:- use_module(grammars,
              [ends_for_a_tree/2, grammar_rule/2, left_corner/3, reads_on/4]).

/** <module> The rules `left_recursion` and `looping_input`

With no template, what a predicate expects is read from its clauses. It expects
an input for which it has an answer, and one that its clauses take and bring
back unchanged. A negative number is neither for a factorial, nor is a wrong
result.
*/

%!  recursion_finding(+Prover, +Component, +Key, -Finding) is semidet.
%
%   Key, whose recursion is among the keys of the assoc Component, loops there
%   on an input that it expects.

recursion_finding(Prover, Component, Key, Finding) :-
    prover_program(Prover, Program),
    program_definition(Program, Key, clauses(_, Clauses)),
    Subject = subject(Prover, Component, Key, Clauses),
    reading(Subject, Rule, Reading, Instantiations),
    pairs_keys_values(Pairs, Args, Instantiations),
    Question = question(Key, Args, Pairs),
    \+ plainly_ends(Prover, Question),
    sample_refuted(Prover, Question, is_fault(Subject, Reading), Refutation),
    refutation_blame(Program, Refutation, Blamed, Site),
    !,
    make_finding([ rule(Rule), site(Site), key(Blamed), question(Question),
                   answer(answer(no, refutation(Refutation), []))
                 ],
                 Finding).

% reading(+Subject, -Rule, -Reading, -Instantiations): a nonterminal parses a
% list. Any other predicate is a test, or a function to its last argument.
reading(subject(Prover, Component, Key, Clauses), Rule, Reading, Instantiations) :-
    prover_program(Prover, Program),
    Key = _:_/Arity,
    length(Instantiations, Arity),
    (   Clauses = [First|_],
        grammar_rule(Program, First)
    ->  Rule = left_recursion,
        append(Others, [list(ground), fresh], Instantiations),
        member(Reading-Each, [parser-fresh, recogniser-ground]),
        once(( member(Clause, Clauses),
               left_corner(Component, Clause, Gap),
               (   Reading == parser
               ->  Gap == none,
                   reads_on(Prover, Component, Key, Clause)
               ;   true
               )
             )),
        maplist(=(Each), Others)
    ;   Rule = looping_input,
        (   Reading = test,
            Arity > 0,
            maplist(=(ground), Instantiations)
        ;   Reading = function,
            append([ground|Inputs], [fresh], Instantiations),
            maplist(=(ground), Inputs)
        )
    ).

is_fault(Subject, Reading, Refutation) :-
    Subject = subject(Prover, Component, _, _),
    refutation_chain(Refutation, [Recurring-_|_]),
    get_assoc(Recurring, Component, _),
    \+ serves(Prover, Refutation),
    refutation_query(Refutation, _, Witness),
    unintended(Reading, Subject, Refutation, Witness),
    !.

unintended(parser, subject(Prover, _, Key, _), _, Witness) :-
    ( \+ ends_for_a_tree(Prover, Key) ; has_answer(Prover, Key, Witness) ).
unintended(recogniser, subject(Prover, _, Key, _), Refutation, Witness) :-
    ( stands_still(Prover, Refutation, Witness) ; has_answer(Prover, Key, Witness) ).
unintended(test, Subject, Refutation, Witness) :-
    Subject = subject(Prover, _, _, _),
    (   Witness = [_],
        stands_still(Prover, Refutation, Witness)
    ;   answers_and_loops(Subject, Refutation, Witness)
    ).
unintended(function, Subject, Refutation, Witness) :-
    Subject = subject(Prover, Component, _, Clauses),
    (   stands_still(Prover, Refutation, Witness),
        \+ recurses_on_last(Component, Clauses)
    ;   ( counts(Subject) ; walks_facts(Subject) )
    ->  answers_and_loops(Subject, Refutation, Witness)
    ).

% The same call comes back before any answer. That is excused at zero and
% below, where the domain of many a function has ended.
stands_still(Prover, Refutation, Witness) :-
    refutation_loop(Refutation, _, _, repeats),
    refutation_hang(Refutation, before_answers),
    refutation_chain(Refutation, [Key-_|_]),
    refutation_set(Refutation, calls(Goal, _)),
    strip_module(Goal, _, Call),
    Call =.. [_|Args],
    \+ ( ( member(Number, Witness) ; member(Number, Args) ),
         integer(Number),
         Number =< 0
       ),
    \+ malformed(Prover, Key, Args).

% The clauses tell several kinds of list element apart, and Args has one of no
% such kind. Or a clause is meant for a constant among Args, but another of them
% is not of the form that it takes.
malformed(Prover, Key, Args) :-
    prover_program(Prover, Program),
    program_definition(Program, Key, clauses(_, Clauses)),
    nth1(N, Args, List),
    subsumes_term([_|_], List),
    findall([Kind|_],
            ( member(clause(Head, _, _), Clauses),
              nth1(N, Head, Pattern),
              nonvar(Pattern),
              Pattern = [Kind|_],
              nonvar(Kind)
            ),
            Kinds),
    Kinds = [_, _|_],
    \+ memberchk(List, Kinds),
    !.
malformed(Prover, Key, Args) :-
    prover_program(Prover, Program),
    program_definition(Program, Key, clauses(_, Clauses)),
    member(clause(Head, _, _), Clauses),
    Head \= Args,
    nth1(N, Head, Constant),
    atomic(Constant),
    nth1(N, Args, Arg),
    Arg == Constant,
    !.

% A clause that takes apart its last argument, and no other, has an input there.
recurses_on_last(Component, Clauses) :-
    member(clause(Args, Body, _), Clauses),
    append(Inputs, [Last], Args),
    compound(Last),
    maplist(var, Inputs),
    body_goal(Body, call(Key, _, _)),
    get_assoc(Key, Component, _).

% It is no fault in a generator: one that gives ever new answers when some
% argument of a test is left open, or that goes on answering with more than
% its own facts.
answers_and_loops(Subject, Refutation, Witness) :-
    Subject = subject(Prover, _, Key, Clauses),
    has_answer(Prover, Key, Witness),
    (   walks_facts(Subject)
    ->  true
    ;   (   \+ counts(Subject),
            member(clause(Fact, true, _), Clauses),
            ground(Fact)
        ->  true
        ;   falls_silent(Prover, Refutation)
        ),
        \+ ( ground(Witness),
             nth1(N, Witness, _, Others),
             nth1(N, Opened, _, Others),
             generates(Prover, Key, Opened)
           )
    ).

% Before it recurses, some clause evaluates an argument other than its last.
counts(subject(_, Component, _, Clauses)) :-
    member(clause(Args, Body, _), Clauses),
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
    body_goal(Body, call(Later, _, _)),
    get_assoc(Later, Component, _),
    !.

evaluates(system:(is)/2, [_, Expression], Expression).
evaluates(system:Name/2, Operands, Operands) :-
    comparison(Name).

% A path through a table is no generator, though a cycle makes it look like one.
walks_facts(subject(Prover, Component, _, Clauses)) :-
    prover_program(Prover, Program),
    member(clause(_, Body, _), Clauses),
    once(( body_goal(Body, call(Called, _, _)), get_assoc(Called, Component, _) )),
    body_goal(Body, call(Step, [_, _|_], _)),
    \+ get_assoc(Step, Component, _),
    (   table_of_facts(Program, Step)
    ->  true
    ;   key_callees(Program, Step, [First|Others]),
        maplist(table_of_facts(Program), [First|Others])
    ),
    !.

table_of_facts(Program, Key) :-
    program_definition(Program, Key, clauses(_, Clauses)),
    forall(member(clause(Head, Body, _), Clauses), ( Body == true, ground(Head) )).
