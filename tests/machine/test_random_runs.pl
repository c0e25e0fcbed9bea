:- module(test_random_runs, []).
:- use_module(library(apply), [maplist/2]).
:- use_module(library(lists), [member/2]).
:- use_module(library(plunit)).
:- use_module(library(random), [random_between/3, random_member/2]).
:- use_module(support, [real_run/3, text_run/3]).

/** <module> Runs of random programs with control, errors and a database */

random_program(Text) :-
    findall(Line,
            ( member(Name-Callees, [p-[q, r, d], q-[r, d], r-[d]]),
              between(1, 2, _),
              random_clause(Name, Callees, Clause),
              format(string(Line), "~W.", [Clause, [quoted(true), numbervars(true)]])
            ),
            Lines),
    atomic_list_concat([":- dynamic d/1. d(1). d(2). d(f(_))."|Lines], "\n", Text).

random_clause(Name, Callees, (Head :- First, Second)) :-
    random_term(Arg),
    Head =.. [Name, Arg],
    maplist(random_goal(2, Callees), [First, Second]).

random_term(Term) :-
    random_member(Term, ['$VAR'(0), '$VAR'(0), '$VAR'(1), '$VAR'(1), 1, 2, a, f('$VAR'(1))]).

random_goal(Depth, Callees, Goal) :-
    maplist(random_term, [X, Y]),
    (   Depth > 0,
        random_between(1, 2, 1)
    ->  Less is Depth - 1,
        maplist(random_goal(Less, Callees), [A, B, C]),
        random_member(Goal,
                      [ (A, B), (A ; B), (A ; B), (A -> B ; C), (A *-> B ; C), \+ A,
                        once(A), call((A, B)), catch(A, X, B),
                        catch(A, error(_, _), B), forall(A, B), findall(X, A, '$VAR'(2))
                      ])
    ;   random_member(Callee, Callees),
        Call =.. [Callee, X],
        random_member(Goal,
                      [ Call, Call, Call, Call, member(X, [1, Y]), between(1, 2, X),
                        assertz(d(X)), asserta(d(X)), retract(d(X)), retract(d(X)),
                        retractall(d(X)), !, X \== Y, X > 1, throw(X), true,
                        X = '$VAR'(2)
                      ])
    ).

% Outcome is `same` or `differs` for each program whose run is a proof.
compared(Text, Outcome) :-
    set_random(seed(5)),
    between(1, 150, _),
    random_program(Text),
    text_run(Text, p(_), run(End, Answers)),
    ( End == ended ; End = raised(_) ),
    real_run(Text, p(_), run(RealEnd, RealAnswers)),
    (   subsumes_term(End, RealEnd),
        Answers =@= RealAnswers
    ->  Outcome = same
    ;   Outcome = differs
    ).

:- begin_tests(random_runs).

test(same_answers_and_end, Wrong == []) :-
    findall(Outcome-Text, compared(Text, Outcome), All),
    findall(Text, member(differs-Text, All), Wrong),
    length(All, Count),
    assertion(Count > 100).

:- end_tests(random_runs).
