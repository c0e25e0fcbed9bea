:- module(test_lint_command, []).
:- use_module(library(lists), [member/2]).
:- use_module(library(plunit)).
:- use_module('../cli/command',
              [ command/5, contains/2, in_scratch/3, json_dict/2, on_program/5,
                project_path/2, run/6
              ]).

doubtful("%! p(+X) is det.\np(X) :- nowhere(X).\n").

example(Arguments, Status, Out, Err) :-
    project_path('.', Root),
    command(['--lint'|Arguments], [cwd(Root)], Status, Out, Err).

check_output(Files, Goal, Err) :-
    current_prolog_flag(executable, Prolog),
    project_path(prolog, Library),
    atom_concat('library=', Library, Alias),
    in_scratch(Files, Directory,
               run(Prolog, ['-f', none, '-q', '--no-packs', '-p', Alias,
                            '-g', Goal, '-t', halt],
                   [cwd(Directory)], _, _, Err)).

:- begin_tests(lint_command).

test(refuted_mode_is_a_problem_at_its_comment) :-
    example(['examples/reverse.pl'], 1, Line, _),
    string_concat("examples/reverse.pl:2:5: warning: declared mode rev(f,b) \c
                   does not terminate; witness: rev(", _, Line).

test(sound_declarations_are_silent, Out == "") :-
    example(['--strict', 'examples/sorting.pl'], 0, Out, _).

test(last_line_says_that_nothing_was_checked,
     Err == "Checked 0 predicates and 0 declarations: 0 warnings.\n") :-
    on_program("", ['--lint'], 0, "", Err).

test(strict_reading_ignores_types, Statuses == [0, 1]) :-
    findall(Status,
            ( member(Flags, [['--lint'], ['--lint', '--strict']]),
              on_program("%! d(+N:nonneg).\nd(0) :- !.\nd(N) :- M is N-1, d(M).",
                         Flags, Status, _, _)
            ),
            Statuses).

test(sarif_has_the_rule_and_the_place, Found == ["looping_call", "p.pl", 2, 6]) :-
    on_program("q.\np :- p.", ['--lint', '--format=sarif'], 1, Out, _),
    json_dict(Out, Log),
    get_dict(runs, Log, [Run]),
    get_dict(results, Run, [Result]),
    get_dict(locations, Result, [Location]),
    Place = Location.physicalLocation,
    Found = [ Result.ruleId, Place.artifactLocation.uri, Place.region.startLine,
              Place.region.startColumn
            ].

test(unproved_mode_passes, Status-Out == 0-"") :-
    doubtful(Text),
    on_program(Text, ['--lint'], Status, Out, _).

test(unproved_mode_fails_when_strict,
     Status-Out == 1-"p.pl:1:4: warning: declared mode p(b) is not proved to terminate\n") :-
    doubtful(Text),
    on_program(Text, ['--lint', '--strict'], Status, Out, _).

test(goal_that_the_caller_supplies_is_no_fault, Status-Out == 0-"") :-
    on_program("%! twice(:Goal).\ntwice(G) :- call(G), call(G).", ['--lint'],
               Status, Out, _).

test(declaration_of_a_predicate_defined_elsewhere_is_passed_over, Status == 0) :-
    on_program("%! q(-X) is det.\np.", ['--lint', '--strict'], Status, "", _).

test(check_warns_of_loaded_code) :-
    check_output(['m.pl'-":- module(m, [n/1]).\n%! n(+N).\n%! n(-N).\nn(0).\nn(s(N)) :- n(N).\n",
                  'u.pl'-"%! u is det.\nu :- u.\n"],
                 'use_module(library(term_infer/lint)), use_module(m), consult(u), check',
                 Err),
    assertion(contains(Err, "m.pl:3:4: declared mode n(f) does not terminate")),
    assertion(contains(Err, "u.pl:1:4: declared mode u does not terminate")),
    assertion(\+ contains(Err, "n(b)")).

test(no_loop_is_claimed_under_the_iso_flag) :-
    check_output(['u.pl'-"%! u is det.\nu :- u.\n"],
                 'use_module(library(term_infer/lint)), consult(u), \c
                  set_prolog_flag(iso, true), list_looping_modes([strict(true)])',
                 Err),
    contains(Err, "declared mode u is not proved to terminate").

test(check_is_unchanged_unless_one_opts_in, Err == "") :-
    check_output(['u.pl'-"%! u is det.\nu :- u.\n"],
                 'use_module(library(term_infer)), consult(u), check', Err).

:- end_tests(lint_command).
