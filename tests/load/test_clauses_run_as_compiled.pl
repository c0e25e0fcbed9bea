:- module(test_clauses_run_as_compiled, []).
:- use_module(library(apply), [foldl/4, maplist/2]).
:- use_module(library(lists), [append/3]).
:- use_module(library(plunit)).
:- use_module(library(random), [maybe/1, random_between/3, random_member/2]).
:- use_module(library(terms), [mapsubterms/3]).
:- use_module(library(term_infer/load/compiler/dcg), [dcg_rule/6]).
:- use_module(library(term_infer/load/compiler/optimiser), [miscompiled_rule/2]).

/** <module> Random clauses, as we read them and as Prolog compiles them */

grammar(0, Grammar) :-
    !,
    random_member(Grammar, [[], [a], [a, _], "ab", !, {}, {g}, b, c(_), _, call(d)]).
grammar(Depth, Grammar) :-
    Below is Depth - 1,
    random_between(0, Below, LeftDepth),
    grammar(LeftDepth, A),
    grammar(Below, B),
    random_member(Grammar, [(A, B), (A ; B), (A | B), (A -> B), (A *-> B), \+ B]).

unqualified(Qualified, Goal) :-
    nonvar(Qualified),
    Qualified = system:Goal.

term(Variables, Depth, Term) :-
    (   ( Depth =:= 0 ; maybe(0.5) )
    ->  random_member(Term, [a|Variables])
    ;   Below is Depth - 1,
        term(Variables, Below, A),
        term(Variables, Below, B),
        random_member(Term, [f(A), g(A, B)])
    ).

with_unification(Variables, _, Body, (Goal, Body)) :-
    random_member(Variable, Variables),
    term(Variables, 2, Term),
    random_member(Goal, [Variable = Term, Variable = Term, Term = Variable, true]).

compile(Clause) :-
    with_output_to(string(Text),
                   ( format(":- style_check(-singleton), style_check(-no_effect).~n"),
                     portray_clause(Clause)
                   )),
    setup_call_cleanup(open_string(Text, In),
                       load_files(compiled_clause:compiled_clause, [stream(In)]),
                       close(In)).

:- begin_tests(clauses).

test(grammar_rules_are_translated_alike, [forall(between(1, 400, Seed)), Ours =@= Real]) :-
    set_random(seed(Seed)),
    grammar(3, Body),
    random_member(Left, [h(_), h(_), (h, [a])]),
    copy_term((Left --> Body), Rule),
    dcg_translate_rule(Rule, Real),
    dcg_rule(Left, Body, none, Head, Translated, _),
    mapsubterms(unqualified, (Head :- Translated), Ours).

test(unifications_that_move_into_the_head_are_covered, [forall(between(1, 400, Seed))]) :-
    set_random(seed(Seed)),
    Arguments = [A, B, C, Result],
    Variables = [A, B, C, _, _],
    foldl(with_unification(Variables), [1, 2, 3], (\+ fail, Result = Variables), Body),
    Head =.. [p|Arguments],
    compile((Head :- Body)),
    (   miscompiled_rule(rule(Arguments, Body, none, user, none, []), Rule)
    ->  arg(2, Rule, Covering)
    ;   Covering = Body
    ),
    forall(( between(1, 4, _),
             Inputs = [_, _, _],
             maplist(term([_, _, _], 2), Inputs),
             append(Inputs, [_], Query),
             copy_term(Query, Asked),
             apply(compiled_clause:p, Query)
           ),
           once(( Arguments = Asked, Covering, Arguments =@= Query ))).

:- end_tests(clauses).
