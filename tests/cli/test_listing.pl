:- module(test_cli_listing, []).
:- use_module(library(plunit)).
:- use_module(command, [command/3, command/5, contains/2, in_scratch/3, on_program/5]).

:- begin_tests(listing).

test(append_is_one_line, Lines == ["append(A,B,C) terminates_if b(A) ; b(C)."]) :-
    command(['examples/append.pl'], 0, Lines).

test(always_never_and_conjunction,
     Out == "fact(A) terminates_if 1.\nloop terminates_if 0.  % loops: loop\n\c
             both(A,B) terminates_if b(A),b(B).\nnat(A) terminates_if b(A).\n") :-
    on_program("fact(a). loop :- loop. both(X, Y) :- nat(X), nat(Y).
                nat(0). nat(s(N)) :- nat(N).", [], 0, Out, "").

test(odd_names_are_written_so_that_they_read_back,
     Out == "'a b\\n'(A) terminates_if 1.\n+(A,B) terminates_if 1.\n\c
             (mod) terminates_if 1.\n") :-
    on_program("'a b\\n'(x). a+b. (mod).", [], 0, Out, "").

test(empty_file_prints_nothing, Out == "") :-
    on_program("", [], 0, Out, "").

test(optimal_is_a_trailing_comment,
     Lines == ["append(A,B,C) terminates_if b(A) ; b(C).  % optimal"]) :-
    command(['--optimal', 'examples/append.pl'], 0, Lines).

test(finer_condition_is_a_trailing_comment,
     Lines == ["append(A,B,C) terminates_if b(A) ; b(C).  % in detail: list(A) ; list(C)"]) :-
    command(['--detail=fine', 'examples/append.pl'], 0, Lines).

test(explanation_has_the_finer_condition_unless_it_is_declined) :-
    command(['--explain', 'examples/append.pl'], 0, [Fine|_]),
    contains(Fine, "% in detail: list(A) ; list(C)"),
    command(['--explain', '--detail=modes', 'examples/append.pl'], 0, [Plain|_]),
    \+ contains(Plain, "%").

test(value_may_be_the_next_argument_and_the_last_one_wins,
     Out == "p terminates_if 1.\n") :-
    on_program("p :- nowhere.", ['--dialect=swi', '--dialect', iso], 0, Out, _).

test(warning_goes_to_standard_error,
     Out == "p terminates_if 0.  % provided nowhere/0 ends: always\n") :-
    on_program("p :-\n    nowhere.", [], 0, Out, Err),
    contains(Err, "p.pl:2:5: warning:"),
    contains(Err, "nowhere/0").

test(contracts_come_from_a_file,
     Out == "p(A) terminates_if b(A).\n") :-
    in_scratch(['p.pl'-"p(X) :- foreign(X).",
                'c.pl'-"contract(foreign(X), ground(X), [])."], Directory,
               command(['--contracts=c.pl', 'p.pl'], [cwd(Directory)], 0, Out, "")).

test(directory_is_searched_in_order_of_name,
     Out == "% d/a/c.prolog\nc terminates_if 1.\n\n% d/b.pl\nb terminates_if 1.\n") :-
    in_scratch(['d/b.pl'-"b.", 'd/a/c.prolog'-"c.", 'd/.git/e.pl'-"e.",
                'd/f.txt'-"f."], Directory,
               command([d], [cwd(Directory)], 0, Out, "")).

test(output_is_the_same_on_any_number_of_threads, One == Four) :-
    Arguments = ['--explain', '--exclude=project', examples],
    command(['--threads=1'|Arguments], 0, One),
    command(['--threads=4'|Arguments], 0, Four).

test(help_and_version) :-
    command(['--help'], 0, [Usage|_]),
    contains(Usage, "Usage: term_infer"),
    command(['--version'], 0, [Version]),
    split_string(Version, " .", "", ["term_infer", _, _, _]).

:- end_tests(listing).
