:- module(ti_lint_calls,
          [ call_findings/3             % +Prover, +Key, -Findings
          ]).
:- use_module(library(apply), [include/3, maplist/2, maplist/3]).
:- use_module(library(lists), [member/2]).
:- use_module(library(pairs), [pairs_keys_values/3]).
:- use_module('../ir/body', [body_goal/2]).
:- use_module('../ir/program', [program_definition/3]).
:- use_module('../machine/holes', [free_variable/1, make_hole/2]).
:- use_module('../prove/prover', [prover_program/2]).
:- use_module('../specialise/prover_state', [prover_memoised/4]).
:- use_module(evidence,
              [ always_loops/4, falls_silent/2, generates/3, plainly_ends/2,
                refuted/4, serves/2
              ]).
:- use_module(finding, [make_finding/2]).

/** <module> The rule `looping_call`

In a clause, a variable is unbound where it first occurs. Later it may be
anything, and becomes a hole. A call with holes that is proved to loop does so
in every use of the clause that gets that far.
*/

%!  call_findings(+Prover, +Key, -Findings) is det.
%
%   Findings are for the calls in the clauses of Key that always loop.

call_findings(Prover, Key, Findings) :-
    prover_program(Prover, Program),
    (   program_definition(Program, Key, clauses(Properties, Clauses)),
        \+ memberchk(tabled, Properties)
    ->  findall(Finding,
                ( member(Clause, Clauses),
                  once(( clause_call(Clause, Call, Ahead),
                         call_finding(Prover, Key, Call, Ahead, Finding)
                       ))
                ),
                Findings)
    ;   Findings = []
    ).

% Ahead is `cut` if something in the clause may take only the first answers,
% `all` if they are collected, and otherwise `none`.
clause_call(clause(Args0, Body0, origin(_, _, Names0)), Call, Ahead) :-
    Body0 \== true,
    copy_term(Args0-Body0-Names0, Args-Body-Names),
    used(Args),
    (   body_goal(Body, unknown(_, _))
    ->  used(Names)                     % An unknown goal does not show its own.
    ;   true
    ),
    body_call(Body, none, Call, Ahead).

used(Term) :-
    term_variables(Term, Variables),
    include(free_variable, Variables, Free),
    maplist(make_hole(any), Free).

% Calls under catch/3 and in approximations are left out: a time limit or a
% handler may be there to stop them.
body_call(call(Key, Args, Site), Ahead, call(Key, Args, Site), Ahead) :-
    Site \== none.
body_call(and(A, B), Ahead0, Call, Ahead) :-
    (   ( Ahead0 == none, may_stop(B) -> Next = cut ; Next = Ahead0 ),
        body_call(A, Next, Call, Ahead)
    ;   A \== fail,
        used(A),
        body_call(B, Ahead0, Call, Ahead)
    ).
body_call(or(A, B), Ahead0, Call, Ahead) :-
    ( body_call(A, Ahead0, Call, Ahead) ; body_call(B, Ahead0, Call, Ahead) ).
body_call(if(If, Then, Else), Ahead0, Call, Ahead) :-
    body_call(or(and(If, and(cut(none), Then)), Else), Ahead0, Call, Ahead).
body_call(soft_if(If, Then, Else), Ahead0, Call, Ahead) :-
    body_call(or(and(If, Then), Else), Ahead0, Call, Ahead).
body_call(not(Goal), _, Call, Ahead) :-
    body_call(Goal, cut, Call, Ahead).
body_call(scope(Goal), Ahead0, Call, Ahead) :-
    body_call(Goal, Ahead0, Call, Ahead).
body_call(findall(_, Goal, _), _, Call, Ahead) :-
    body_call(Goal, all, Call, Ahead).

may_stop(Body) :-
    body_goal(Body, Goal),
    (   Goal = cut(_)
    ;   Goal = call(system:Name/_, _, _),
        memberchk(Name, [halt, throw])
    ),
    !.

call_finding(Prover, Key, call(Callee, Args, Site), Ahead, Finding) :-
    prover_program(Prover, Program),
    may_recurse(Program, Callee),
    call_question(Callee, Args, Question),
    \+ plainly_ends(Prover, Question),
    variant_sha1(Question, Hash),
    prover_memoised(Prover, lint(Callee, call(Ahead, Hash)), Found,
                    findall(Each, hangs(Prover, Question, Args, Ahead, Each), Found)),
    Found = [Refutation],
    make_finding([ rule(looping_call), site(Site), key(Key), question(Question),
                   answer(answer(no, refutation(Refutation), []))
                 ],
                 Finding).

% A generator is a fault only if all its answers are asked for.
hangs(Prover, Question, Args, Ahead, Refutation) :-
    Question = question(Key, _, _),
    always_loops(Prover, Key, Args, Hang),
    ( Ahead == cut -> Hang == before_answers ; true ),
    refuted(Prover, Question, [effort(glance)], Refutation),
    (   ( Ahead == all ; Hang \== unknown )
    ->  true
    ;   falls_silent(Prover, Refutation),
        copy_term_nat(Args, Open),
        \+ generates(Prover, Key, Open)
    ),
    \+ serves(Prover, Refutation).

may_recurse(Program, Key) :-
    program_definition(Program, Key, Definition),
    (   Definition = clauses(Properties, _)
    ->  \+ memberchk(tabled, Properties),
        \+ memberchk(dynamic, Properties)
    ;   Key \== system:repeat/0,
        Definition = contract(_, EndsIf, _),
        EndsIf \== true
    ).

call_question(Key, Args0, question(Key, Args, Instantiations)) :-
    term_variables(Args0, Variables0),
    maplist(instantiation(Args0), Variables0, Kinds),
    copy_term_nat(Variables0-Args0, Variables-Args),
    pairs_keys_values(Instantiations, Variables, Kinds).

instantiation(Args, Variable, Kind) :-
    (   free_variable(Variable)
    ->  Kind = fresh
    ;   member(Arg, Args),
        nonvar(Arg),
        '$skip_list'(_, Arg, Tail),
        Tail == Variable
    ->  Kind = list(ground)
    ;   Kind = ground
    ).
