:- module(test_the_release_still_works, []).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(lists), [member/2, subset/2]).
:- use_module(library(plunit)).
:- use_module('../../prolog/term_infer').
:- use_module('../../prolog/term_infer/analysis').
:- use_module('../../prolog/term_infer/lint').
:- use_module(command, [command/5, contains/2, in_scratch/3, json_dict/2]).

/** <module> What version 0.1.0 offered, and what it answered

Programs are written against these. Add to this file at each release; change a
row only if its result was wrong.
*/

files([ 'n.pl'-"%query: n(i).\n%! n(+N).\n%! n(-N).\nn(0).\nn(s(X)) :- n(X).\n",
        'l.pl'-"l([]).\nl([_|T]) :- l(T).\n",
        'u.pl'-"%! u(+X) is det.\nu(X) :- far(X).\n",
        'bad.pl'-"ok.\nbad(a b).\n",
        'c.pl'-"contract(far(X), ground(X), []).\n",
        'd/a.pl'-"a.\n",
        'd/b.prolog'-"b.\n"
      ]).

output(Arguments, Status, Out, Err) :-
    files(Files),
    in_scratch(Files, Directory,
               command(Arguments, [cwd(Directory)], Status, Out, Err)).

% prints(Arguments, Status, Out)
prints([Flag, 'n.pl'], 0, "n(A) terminates_if b(A).\n") :-
    member(Flag, [ '--', '--format=text', '--color=auto', '--color=never',
                   '--dialect=swi', '--dialect=iso', '--detail=modes',
                   '--syntax-errors=error', '--time-limit=3600.5', '--threads=2',
                   '--strategy=full', '--strategy=paper', '--norm=term_size',
                   '--norm=weights([s(1)-2])', '--widening=4', '--inf=svg',
                   '--inf=simple', '--chk=svg', '--chk=simple'
                 ]).
prints(['--norm', list_length, 'l.pl'], 0, "l(A) terminates_if b(A).\n").
prints(['--optimal', 'n.pl'], 0, "n(A) terminates_if b(A).  % optimal\n").
prints(['--detail=fine', 'l.pl'], 0, "l(A) terminates_if b(A).  % in detail: list(A)\n").
prints(['--contracts=c.pl', 'u.pl'], 0, "u(A) terminates_if b(A).\n").
prints(['--syntax-errors=warning', 'bad.pl'], 0, "ok terminates_if 1.\n").
prints(['bad.pl'], 2, "").
prints([d], 0, "% d/a.pl\na terminates_if 1.\n\n% d/b.prolog\nb terminates_if 1.\n").
prints(['--mode=n(b)', 'n.pl'], 0, "YES\n").
prints(['--mode=n(f)', 'n.pl'], 0, "NO\nwitness: n(A).\n").
prints(['--mode=u(b)', 'u.pl'], 0, "MAYBE\n").
prints(['--mode=n(f)', '--strategy=paper', 'n.pl'], 0, "MAYBE\n").
prints(['--query', 'n.pl', 'n.pl'], 0, "YES\nfile: n.pl\n\nYES\nfile: n.pl\n").
prints(['--color=always', '--query', 'n.pl'], 0, "\e[1;32mYES\e[0m\n").
prints(['--lint', 'u.pl'], 0, "").
prints(['--lint', '--strict', 'u.pl'], 1,
       "u.pl:1:4: warning: declared mode u(b) is not proved to terminate\n").
prints(['--lint', 'n.pl'], 1,
       "n.pl:3:4: warning: declared mode n(f) does not terminate; witness: n(A).\n").

% begins(Arguments, Start)
begins(['u.pl'], "u(A) terminates_if 0.").
begins(['--explain', '--query', 'n.pl'], "YES\n\nn(b) terminates.\n").
begins(['--help'], "Usage: term_infer").
begins(['-h'], "Usage: term_infer").
begins(['--version'], "term_infer ").
begins(['--format=html', 'n.pl'], "<!DOCTYPE html>\n<html").

% fact(Arguments, Fact): more properties may have joined these.
fact(['--optimal', '--detail=fine', 'l.pl'],
     condition('l.pl', l/1, [l(b)],
               [module(user), place(place('l.pl', 1, 1)), fine([l(l)]), optimal])).
fact(['--mode=n(f)', 'n.pl'], verdict('n.pl', n(f), no, [origin(asked), witness(n(_))])).
fact(['--explain', '--query', 'n.pl'],
     verdict('n.pl', n(b), yes, [origin(asked), explanation([remark(_, _, _)|_])])).
fact(['--lint', 'n.pl'],
     verdict('n.pl', n(f), no,
             [origin(declared), place(place('n.pl', 3, 4)), witness(n(_))])).

% member_of_json(Arguments, List, Dict): more keys may have joined these.
member_of_json(['--optimal', '--detail=fine', 'l.pl'], predicates,
               _{ name:"l", arity:1, condition:"l(A) terminates_if b(A).",
                  modes:[["b"]], fine:[["l"]], notes:["optimal"], module:"user",
                  place:_{file:"l.pl", line:1, column:1}
                }).
member_of_json(['--mode=n(f)', '--explain', 'n.pl'], verdicts,
               _{ mode:"n(f)", verdict:"no", origin:"asked", witness:"n(A).",
                  explanation:[_{kind:_, text:_, blocks:_}|_]
                }).
member_of_json(['--lint', 'n.pl'], verdicts,
               _{ mode:"n(f)", verdict:"no", origin:"declared", witness:"n(A).",
                  place:_{file:"n.pl", line:3, column:4}
                }).

naturals(string("n(0).  n(s(X)) :- n(X).")).

option(Option) :-
    member(Option, [ strategy(full), strategy(paper), norm(term_size),
                     norm(weights([s(1)-2])), widening(4), inf(svg), inf(simple),
                     chk(svg), chk(simple), dialect(swi), dialect(iso),
                     syntax_errors(error), syntax_errors(warning), time_limit(3600),
                     contracts([contract(far(X), ground(X), [])]), threads(2),
                     detail(modes), widening=2, unheard_of(1)
                   ]).

% gives(Analysis, Goal, Result, Expected)
gives(A, analysis_size_relation(A, n(x), R), R, []).
gives(A, analysis_binary_clause(A, n(X), C, n(Y), S), X-Y-C-S, P-Q-[Q<P]-[[P]]).
gives(A, analysis_success(A, n(x), R), R, x).
gives(A, analysis_assertion(A, n(x), R), R, x).
gives(A, analysis_condition(A, H, R), H-R, n(X)-X).
gives(A, analysis_call_pattern(A, n(b), n(x), R), R, x).
gives(A, analysis_check(A, n(b)), yes, yes).
gives(A, analysis_precondition(A, [n(X)-X], n(x), R), R, x).
gives(A, findall(P, analysis_time(A, P, _), R), R,
      [reading, abstraction, sizes, groundness, assertions, backwards]).

:- begin_tests(released_command).

test(text, [forall(prints(Arguments, Status, Out)), Found == Status-Out]) :-
    output(Arguments, FoundStatus, FoundOut, _),
    Found = FoundStatus-FoundOut.

test(start_of_text, forall(begins(Arguments, Start))) :-
    output(Arguments, 0, Out, _),
    assertion(string_concat(Start, _, Out)).

test(diagnostics) :-
    output(['u.pl', 'bad.pl'], 2, _, Err),
    assertion(string_concat("u.pl:2:9: warning: ", _, Err)),
    assertion(contains(Err, "bad.pl:2:")).

test(prolog_facts, forall(fact(Arguments, Expected))) :-
    output(['--format=prolog'|Arguments], _, Out, _),
    split_string(Out, "\n", "", [Line, ""]),
    term_string(Fact, Line),
    Expected =.. [Name, File, Subject, Result, Properties],
    Fact =.. [Name, File, Subject, Result, Found],
    assertion(subset(Properties, Found)).

test(json, forall(member_of_json(Arguments, List, Expected))) :-
    output(['--format=json'|Arguments], _, Out, _),
    json_dict(Out, Document),
    _{version:_, files:[File]} :< Document,
    _{file:_, predicates:_, verdicts:_, warnings:[], errors:[]} :< File,
    get_dict(List, File, [Member]),
    assertion(Expected :< Member).

:- end_tests(released_command).

:- begin_tests(released_library).

test(short_forms, Found =@= [n(b)]-[n(X)-X]-no) :-
    naturals(Source),
    term_infer(Source, Modes),
    term_conditions(Source, Conditions),
    term_check(Source, n(f), Verdict),
    with_output_to(string(Text), term_explain(Source, n(b))),
    assertion(contains(Text, "n(b) terminates.")),
    Found = Modes-Conditions-Verdict.

test(options, [forall(option(Option)), Found =@= [n(b)]-[n(X)-X]-yes]) :-
    naturals(Source),
    term_infer(Source, Modes, [Option]),
    term_conditions(Source, Conditions, [Option]),
    term_check(Source, n(b), Verdict, [Option]),
    with_output_to(string(Text), term_explain(Source, n(b), [Option])),
    assertion(contains(Text, "n(b) terminates.")),
    term_analysis(Source, _, [Option]),
    Found = Modes-Conditions-Verdict.

test(fine_detail, Conditions =@= [l(X)-list(X)]) :-
    term_conditions(clauses([l([]), (l([_|T]) :- l(T))]), Conditions, [detail(fine)]).

test(sources, Verdicts == [yes, no]) :-
    assertz(released_sample:(n(s(X)) :- n(X))),
    maplist(term_check, [module(released_sample), library(lists)],
            [n(b), permutation(f,f)], Verdicts).

test(intermediate_results,
     [forall(gives(Analysis, Goal, Result, Expected)), Result =@= Expected]) :-
    naturals(Source),
    term_analysis(Source, Analysis),
    once(Goal).

test(linter) :-
    assertion(current_predicate(list_looping_modes/0)),
    list_looping_modes([module(released_sample), strict(true), widening(2)]).

:- end_tests(released_library).
