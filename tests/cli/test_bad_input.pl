:- module(test_cli_bad_input, []).
:- use_module(library(plunit)).
:- use_module(command, [command/5, contains/2, in_scratch/3]).

files([ 'p.pl'-"p(a).",
        'grammar.pl'-"s(a) --> [a].",
        'syntax.pl'-"ok.\nbad(a b).\nok.\nworse :- ).\n",
        'binary.pl'-"\x7F\ELF\x2\\x1\\0\\0\\0\\0\\x3\",
        'query.pl'-"%query: p(x).\np(a).",
        'contracts.pl'-"\ncontract(f(X), sometimes(X), []).",
        'unclosed.pl'-"\ncontract(f(X), ground(X), [] .",
        'empty/notes.txt'-""
      ]).

refusal([], "no file").
refusal(['missing.pl'], "missing.pl: error: no such file").
refusal([empty], "empty: error: no .pl").
refusal(['binary.pl'], "binary.pl").
refusal(['syntax.pl'], "syntax.pl:2:").
refusal(['syntax.pl'], "syntax.pl:4:").
refusal(['--frobnicate', 'p.pl'], "unknown option --frobnicate").
refusal(['-x', 'p.pl'], "unknown option -x").
refusal(['--dialect=yap', 'p.pl'], "--dialect must be one of swi, iso").
refusal(['--widening=0', 'p.pl'], "positive integer").
refusal(['--time-limit=soon', 'p.pl'], "seconds").
refusal(['--norm=size', 'p.pl'], "--norm must be").
refusal(['--norm=size(1)', 'p.pl'], "size(1)").
refusal(['--lint=maybe', 'p.pl'], "takes no value").
refusal(['p.pl', '--mode'], "needs a value").
refusal(['--mode=p(', 'p.pl'], "--mode must be").
refusal(['--mode=p(X)', 'p.pl'], "--mode must be").
refusal(['--mode=p(i)', 'p.pl'], "--mode must be").
refusal(['--mode=p(b). q', 'p.pl'], "--mode must be").
refusal([''], "name is empty").
refusal(['--mode=p(b,f)', 'p.pl'], "p/2 is not defined, but p/1 is").
refusal(['--mode=s(f)', 'grammar.pl'], "nonterminal").
refusal(['--mode=q(b)', 'p.pl'], "q/1").
refusal(['--mode=p(b)', '--query', 'p.pl'], "do not go together").
refusal(['--strict', 'p.pl'], "only with --lint").
refusal(['--query', 'p.pl'], "no %query: comment").
refusal(['--query', 'query.pl'], "cannot read the query").
refusal(['--query', 'missing.pl'], "no such file").
refusal(['--contracts=missing.pl', 'p.pl'], "missing.pl: error: no such file").
refusal(['--contracts=contracts.pl', 'p.pl'], "contracts.pl:2:").
refusal(['--contracts=binary.pl', 'p.pl'], "binary.pl: error: not Prolog text").
refusal(['--contracts=unclosed.pl', 'p.pl'], "unclosed.pl:2: error: Syntax error").
refusal(['--contracts=syntax.pl', 'p.pl'], "syntax.pl:1:").

outcome(Arguments, Status, Out, Err) :-
    files(Files),
    in_scratch(Files, Directory,
               command(Arguments, [cwd(Directory)], Status, Out, Err)).

:- begin_tests(refusals).

test(refused_clearly, [forall(refusal(Arguments, Words)), Status-Out == 2-""]) :-
    outcome(Arguments, Status, Out, Err),
    assertion(contains(Err, Words)),
    assertion(\+ contains(Err, "ti_")),
    assertion(\+ contains(Err, "Unknown")).

test(other_files_are_still_analysed,
     Status-Out == 2-"% p.pl\np(A) terminates_if 1.\n") :-
    outcome(['missing.pl', 'p.pl'], Status, Out, _).

test(file_that_consult_would_pass_over_gets_a_warning, Out == "b terminates_if 1.\n") :-
    in_scratch([s-"a.", 's.pl'-"b."], Directory,
               command([s], [cwd(Directory)], 0, Out, Err)),
    contains(Err, "s.pl instead").

test(syntax_errors_can_be_warnings, Status-Out == 0-"ok terminates_if 1.\n") :-
    outcome(['--syntax-errors=warning', 'syntax.pl'], Status, Out, Err),
    contains(Err, "syntax.pl:2:").

:- end_tests(refusals).
