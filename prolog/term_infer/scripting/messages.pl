:- module(ti_scripting_messages, []).

/** <module> The wording of bad arguments to the scripting predicates */

:- multifile prolog:message//1.

prolog:message(error(Formal, _)) -->
    { compound(Formal),
      compound_name_arguments(Formal, _, [What|_]),
      atom(What),
      copy_term_nat(Formal, Named),
      numbervars(Named, 0, _)
    },
    error(Named).

error(domain_error(term_infer_assertion, Term)) -->
    [ '~p is not an assertion. Write Head-Formula or clause(Head, N, Formula).'
      -[Term] ].
error(domain_error(term_infer_head, Head)) -->
    [ 'The arguments of ~p must be variables, or atoms that name them. \c
       To ask about a goal, use term_check_goal/3.'-[Head] ].
error(domain_error(most_general_head, Assertion)) -->
    [ 'The arguments of the head must be distinct variables in ~p.'-[Assertion] ].
error(domain_error(formula_over_head, Assertion)) -->
    [ 'The formula has a variable that is not in the head of ~p.'-[Assertion] ].
error(domain_error(positive_formula, Assertion)) -->
    [ 'The formula of ~p is not positive: it is false when every argument \c
       is ground.'-[Assertion] ].
error(type_error(clpb_formula, Part)) -->
    [ '~p is not a formula. Use the variables of the head and the connectives \c
       of library(clpb), as in A*B+C.'-[Part] ].
error(existence_error(term_infer_clause, clause(Indicator, N))) -->
    [ 'No clause ~d of ~q is analysed.'-[N, Indicator] ].
error(permission_error(assert_on, term_infer_predicate, Indicator)) -->
    [ 'There can be no assertion on ~q, which is not analysed as a call.'
      -[Indicator] ].
error(domain_error(term_infer_phase, Term)) -->
    [ '~p is not a phase. They are reading, abstraction, sizes, groundness, \c
       assertions, backwards and check(Mode).'-[Term] ].
error(type_error(term_infer_analysis, Term)) -->
    [ '~p is not an analysis. Make one with term_analysis/2.'-[Term] ].
