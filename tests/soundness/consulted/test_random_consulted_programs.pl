:- module(test_random_consulted_programs, []).
:- use_module(library(lists), [clumped/2, member/2, subtract/3]).
:- use_module(library(pairs), [pairs_keys/2, pairs_keys_values/3]).
:- use_module(library(plunit)).
:- use_module('../seeds', [seed_range/3]).
:- use_module(judge, [claims/3, judgement/4, with_directory/2, wrong/1]).
:- use_module(programs, [seed_program/4]).
:- use_module(traps, [write_program/2]).

/** <module> No verdict on a random program is belied by consulting and running it

The programs use built-ins, flags, hooks, delays, tables and their own
definitions of built-in names. A witness is run as it was printed. seeds.pl says
how to ask for a long run.
*/

seed_verdict(From, To, Directory, Verdict) :-
    findall(case(File, Mode, Text, Queries),
            (   between(From, To, Seed),
                seed_program(Seed, Mode, Text, Queries),
                format(atom(File), "~w/seed_~d.pl", [Directory, Seed]),
                write_program(File, Text)
            ),
            Cases),
    member(Mode, [p, p(b), p(f)]),
    findall(File, member(case(File, Mode, _, _), Cases), Files),
    Files \== [],
    format(atom(Flag), "--mode=~q", [Mode]),
    claims([Flag], Files, Claims),
    pairs_keys_values(Pairs, Files, Claims),
    member(File-Claim, Pairs),
    memberchk(case(File, _, Text, Queries), Cases),
    judgement(Claim, File, Queries, Judgement),
    (   wrong(Judgement)
    ->  file_base_name(File, Name),
        format(user_error, "~N~w, ~q: ~q~n~s", [Name, Mode, Judgement, Text]),
        Verdict = wrong
    ;   Verdict = Judgement
    ).

:- begin_tests(random_consulted_programs).

test(no_wrong_answer_and_no_crash, Wrong-Missing == 0-[]) :-
    seed_range(120, From, To),
    with_directory(Directory, findall(Verdict, seed_verdict(From, To, Directory, Verdict), All)),
    msort(All, Sorted),
    clumped(Sorted, Tally),
    format(user_error, "~N~q~n", [Tally]),
    once(( member(wrong-Wrong, Tally) ; Wrong = 0 )),
    pairs_keys(Tally, Seen),
    subtract([yes, no], Seen, Missing).

:- end_tests(random_consulted_programs).
