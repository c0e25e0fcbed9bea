:- module(test_cli_goals, []).
:- use_module(library(plunit)).
:- use_module(command, [contains/2, json_dict/2, on_program/5, project_path/2, run/6]).

naturals("n(0).\nn(s(X)) :- n(X).\ngreeting --> [hello].\n").

asked(Arguments, Status, Out, Err) :-
    naturals(Text),
    on_program(Text, Arguments, Status, Out, Err).

verdict('n(s(s(0)))', "YES\n").
verdict('n(s(a)).', "YES\n").
verdict('n(s(Number))', "NO\nwitness: n(s(Number)).\n").
verdict('n(_)', "NO\nwitness: n(_).\n").
verdict('X = s(0), n(X)', "YES\n").
verdict('n(X), X = s(0)', "NO\nwitness: n(X),X=s(0).\n").
verdict('phrase(greeting, L)', "YES\n").

refusal(['--goal=n(s(0)'], "cannot be read").
refusal(['--goal=n(0). n(0)'], "cannot be read").
refusal(['--goal=m(0)'], "m/1 is not defined, but n/1 is").
refusal(['--goal=n(0), gretting(A,B)'], "gretting/2 is not defined, but greeting/2 is").
refusal(['--goal=greeting'], "nonterminal").
refusal(['--goal=X'], "must be a goal").
refusal(['--goal=7'], "must be a goal").
refusal(['--goal='], "--goal must be a goal").
refusal(['--mode=n(s(X))'], "use --goal").
refusal(['--goal=n(0)', '--mode=n(b)'], "do not go together").
refusal(['--goal=n(0)', '--goal=n(1)'], "only once").
refusal(['--expect=yes'], "only with --goal, --mode or --query").
refusal(['--gaol=n(0)'], "did you mean --goal?").

expectation('--goal=n(0)', yes, 0).
expectation('--goal=n(0)', no, 1).
expectation('--goal=n(X)', no, 0).
expectation('--mode=n(f)', yes, 1).
expectation('--goal=read(G), call(G)', yes, 1).
expectation('--goal=read(G), call(G)', no, 1).

:- begin_tests(goal_flags).

test(verdict_is_on_the_goal_itself, [forall(verdict(Goal, Expected)), Out == Expected]) :-
    asked(['--goal', Goal], 0, Out, "").

test(bad_goal_is_refused_clearly, [forall(refusal(Arguments, Words)), Status-Out == 2-""]) :-
    asked(Arguments, Status, Out, Err),
    assertion(contains(Err, Words)).

test(expect_sets_the_exit_status,
     [forall(expectation(Question, Verdict, Expected)), Status == Expected]) :-
    asked([Question, '--expect', Verdict], Status, _, _).

test(goal_is_read_with_the_programs_operators, Out == "NO\nwitness: likes(a,Whom).\n") :-
    on_program(":- op(700, xfx, likes).\nA likes B :- B likes A.", ['--goal=a likes Whom'],
               0, Out, "").

test(unexported_goal_gets_its_module, Out == "NO\nwitness: m:p(X).\n") :-
    on_program(":- module(m, []).\np(X) :- p(X).", ['--goal=p(X)'], 0, Out, "").

test(diff_is_all_that_is_printed, Lines = ["--- p.pl", "+++ p.pl"|_]) :-
    on_program("d(0).\nd(N) :-\n    M is N-1,\n    d(M).\n", ['--goal=d(2)', '--diff'],
               0, Out, ""),
    split_string(Out, "\n", "", Lines),
    assertion(memberchk("+    N > 0,", Lines)).

test(what_a_diff_loses_goes_to_standard_error) :-
    on_program("e(a,b).\ne(b,a).\npath(X,X,[X]).\npath(X,Y,[X|P]) :- e(X,Z), path(Z,Y,P).\n",
               ['--goal=path(a,b,P)', '--diff'], 0, Out, Err),
    assertion(sub_string(Out, 0, _, _, "--- p.pl")),
    assertion(sub_string(Err, _, _, _, "no longer gives")).
test(diff_is_empty_without_a_repair,
     [forall(member(Goal, ['--goal=n(0)', '--goal=repeat'])), Out == ""]) :-
    asked([Goal, '--diff'], 0, Out, "").

test(json_names_the_goal) :-
    asked(['--goal=n(s(N))', '--format=json'], 0, Out, ""),
    json_dict(Out, Document),
    _{files:[File]} :< Document,
    _{verdicts:[Verdict]} :< File,
    _{goal:"n(s(N))", verdict:"no", origin:"goal", witness:"n(s(N))."} :< Verdict.

test(prolog_fact_holds_the_goal) :-
    asked(['--goal=n(s(0))', '--format=prolog'], 0, Out, ""),
    term_string(verdict('p.pl', n(s(0)), yes, [origin(goal)]), Out).

test(html_has_the_goal_and_every_predicate) :-
    asked(['--goal=n(s(N))', '--format=html'], 0, Out, ""),
    assertion(contains(Out, "<code>n(s(N))</code> loops")),
    assertion(contains(Out, "greeting(A,B) terminates_if 1.")).

test(dash_is_standard_input, Out-Err == "NO\nwitness: p.\n"-"") :-
    project_path('bin/term_infer', Command),
    run(path(sh), ['-c', 'printf "%%query: p.\\np :- p.\\n" | "$0" --query -', Command],
        [], 0, Out, Err).

:- end_tests(goal_flags).
