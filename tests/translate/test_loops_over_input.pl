:- module(test_loops_over_input, []).
:- use_module(library(plunit)).
:- use_module(library(term_infer), [term_check/4]).
:- use_module('../load/files', [consulted/3, with_files/3]).

/** <module> Under assume([input]), a loop is proved only if it stops at the end

Each program defines p/1, which is given a stream that is also the current input.
*/

stops("p(S) :- get_char(S, C), ( C == end_of_file -> true ; p(S) ).").
stops("p(S) :- get_code(S, C), ( C < 0 -> true ; p(S) ).").
stops("p(S) :- read(S, T), q(T, S). q(end_of_file, _) :- !. q(T, S) :- atom(T), p(S).").
stops("p(S) :- next(S, L), L \\== end_of_file, !, p(S). p(_). next(S, L) :- read_line_to_string(S, L).").
stops("p(_) :- get_char(C), q(C, _). q(end_of_file, []) :- !. q(C, [C|Cs]) :- get_char(D), q(D, Cs).").
stops("p(_) :- q. q :- read(T), ( T = end_of_file -> seen ; q ).").
stops("p(S) :- at_end_of_stream(S), !. p(S) :- get_char(S, _), p(S).").
stops("p(S) :- \\+ at_end_of_stream(S), read(S, _), p(S).").
stops("p(S) :- peek_char(S, C), ( C == end_of_file -> true ; get_char(S, _), p(S) ).").
stops("p(S) :- get_char(S, ' '), !, p(S). p(_).").
stops("p(S) :- read_string(S, \"\\n\", \"\", End, _), ( End == -1 -> true ; p(S) ).").
stops("p(S) :- read(S, T), T \\== end_of_file, open_string(\"a.\", U), read(U, _), close(U), p(S).").
stops("p(S) :- repeat, read(S, T), ( T == end_of_file -> ! ; atom(T), fail ).").
stops("p(_) :- repeat, write(''), read(T), T = end_of_file, !.").
stops("p(S) :- q(S, _), fail. q(S, T) :- repeat, read_term(S, U, [variable_names(_)]),
                                         ( U == end_of_file -> !, fail ; T = U ).").

goes_on("p(S) :- get_char(S, C), ( C == '!' -> true ; p(S) ).").
goes_on("p(S) :- get_code(S, C), ( C == end_of_file -> true ; p(S) ).").
goes_on("p(S) :- read(S, T), q(T, S). q(end_of_file, _). q(_, S) :- p(S).").
goes_on("p(S) :- peek_char(S, C), ( C == end_of_file -> true ; p(S) ).").
goes_on("p(S) :- \\+ at_end_of_stream(S), p(S).").
goes_on("p(S) :- get_char(S, C), C \\== end_of_file, seek(S, 0, bof, _), p(S).").
goes_on("p(S) :- get_char(S, C), C \\== end_of_file, open_string(a, U), p(U).").
goes_on("p(S) :- get_char(C), C \\== end_of_file, \\+ \\+ ( open_string(a, U), set_input(U) ), p(S).").
goes_on("p(S) :- open_string(\"\", U), q(S, U). q(S, U) :- \\+ at_end_of_stream(S), get_char(U, _), q(S, U).").
goes_on("p(S) :- \\+ at_end_of_stream(S), \\+ \\+ read_string(S, _, _), ( at_end_of_stream(S) -> q ; get_char(S, _), p(S) ). q :- q, q.").
goes_on("p(S) :- q(S), seek(S, 0, bof, _), fail. q(S) :- get_char(S, C), C \\== end_of_file, ( true ; q(S) ).").
goes_on("p(S) :- repeat, read(S, T), T == stop, !.").
goes_on("p(S) :- repeat, read(S, T), T == end_of_file.").
goes_on("p(S) :- repeat, read(S, T), atom_length(T, 1), T == end_of_file, T = a, !.").
goes_on("p(S) :- repeat, read(S, T), ( T == end_of_file -> ! ; seek(S, 0, bof, _), fail ).").
goes_on("p(S) :- q(S, a). q(S, T) :- repeat, read(S, T), T == end_of_file, !.").
goes_on("p(_) :- q, open_string(\"a.\", U), set_input(U), fail.
         q :- repeat, read(T), ( T == end_of_file -> !, fail ; true ).").

outcome(Text0, Real, Verdict) :-
    string_concat(Text0,
                  "\nmain :- current_input(Old), open_string(\"a. b.\\n\", S), set_stream(S, eof_action(eof_code)),
                             setup_call_cleanup(set_input(S), p(S), set_input(Old)).\n",
                  Text),
    with_files(['main.pl'-Text], Main,
               ( consulted(Main, main, Real), term_check(Main, p(b), Verdict, [assume([input])]) )).

:- begin_tests(loops_over_input).

test(a_loop_that_stops_is_proved, [forall(stops(Text)), Verdict == yes]) :-
    outcome(Text, Real, Verdict),
    assertion(Real = answers(_)).

test(a_near_miss_is_not, [forall(goes_on(Text)), Real == loops]) :-
    outcome(Text, Real, Verdict),
    assertion(Verdict \== yes).

test(nothing_is_assumed_by_default, true(Verdict \== yes)) :-
    once(stops(Text)),
    term_check(string(Text), p(b), Verdict, []).

:- end_tests(loops_over_input).
