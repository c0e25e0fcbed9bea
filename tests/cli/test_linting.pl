:- module(test_cli_linting, []).
:- use_module(library(aggregate), [aggregate_all/3]).
:- use_module(library(lists), [member/2]).
:- use_module(library(plunit)).
:- use_module(command,
              [ command/5, contains/2, in_scratch/3, json_dict/2, on_program/5,
                project_path/2
              ]).

faulty("%! d(+N:nonneg) is det.\nd(0).\nd(N) :-\n    M is N-1,\n    d(M).\n\c
        s --> s, [a].\ns --> [b].\n").

linted(Arguments, Status, Out, Err) :-
    faulty(Text),
    on_program(Text, ['--lint'|Arguments], Status, Out, Err).

:- begin_tests(linting).

test(warnings_are_the_output_and_the_count_comes_last) :-
    linted([], 1, Out, Err),
    split_string(Out, "\n", "", [Declared, Grammar, ""]),
    assertion(string_concat("p.pl:1:4: warning: declared mode d(b)", _, Declared)),
    assertion(string_concat("p.pl:6:", _, Grammar)),
    assertion(contains(Err, "Checked 2 predicates and 1 declaration")).

test(checking_nothing_says_so, Out == "") :-
    on_program("", ['--lint'], 0, Out, Err),
    contains(Err, "Checked 0 predicates").

test(unfinished_check_is_no_pass, Status == 1) :-
    findall(Line,
            ( between(1, 3000, N), format(string(Line), "p~d(s(X)) :- p~d(X).~n", [N, N]) ),
            Lines),
    atomics_to_string(Lines, Program),
    on_program(Program, ['--lint', '--time-limit=0.001'], Status, "", Err),
    contains(Err, "Not finished").

test(json_has_the_rules_and_the_counts, Rules == ["declared_mode", "left_recursion"]) :-
    linted(['--format=json'], 1, Out, _),
    json_dict(Out, Document),
    _{files:[File], checked:Checked} :< Document,
    _{verdicts:Verdicts} :< File,
    _{predicates:2, declarations:1, unfinished:0} :< Checked,
    findall(Rule, ( member(Verdict, Verdicts), get_dict(rule, Verdict, Rule) ), Rules).

test(sarif_has_each_warning, Version == "2.1.0") :-
    linted(['--format=sarif'], 1, Out, _),
    json_dict(Out, Log),
    _{version:Version, runs:[Run]} :< Log,
    _{results:[_, _], invocations:[_{executionSuccessful:true}]} :< Run.

test(each_format_explains, forall(member(Format, [text, prolog, json, html]))) :-
    linted(['--explain', '--format', Format], 1, Out, _),
    assertion(contains(Out, "add the guard")).

test(diff_mends_all_that_it_can) :-
    linted(['--diff'], 1, Out, _),
    assertion(string_concat("--- p.pl\n", _, Out)),
    assertion(contains(Out, "+ N > 0,")),
    assertion(contains(Out, "-s --> s, [a].")).

test(diff_changes_each_file_once, Count == 1) :-
    faulty(Text),
    in_scratch(['p.pl'-Text, 'main.pl'-":- [p].\n%! go is det.\ngo :- d(2), fail.\n"],
               Directory,
               command(['--lint', '--diff', 'main.pl', 'p.pl'], [cwd(Directory)], 1, Out, _)),
    aggregate_all(count, sub_string(Out, _, _, _, "+++ p.pl"), Count).

test(loop_across_files_needs_the_entry, Statuses == [0, 1]) :-
    project_path('examples/project', Directory),
    findall(Status,
            ( member(Argument, ['.', '--entry=load.pl']),
              command(['--lint', Argument], [cwd(Directory)], Status, _, _)
            ),
            Statuses).

:- end_tests(linting).
