:- module(test_witnesses_loop_as_printed, []).
:- use_module(library(plunit)).
:- use_module('../cli/command', [command/5, contains/2, in_scratch/3, top_level/4]).

% Each program loops on one term alone, so a witness that reads otherwise ends.
looping(":- op(200, xfy, -).\np(-(-(a,b),c)) :- p(-(-(a,b),c)).", 'p(b)').
looping(":- op(0, yfx, *).\np(*(a,b)) :- p(*(a,b)).", 'p(b)').
looping(":- op(900, fy, no).\np(-(no,a)) :- p(-(no,a)).", 'p(b)').
looping(":- op(900, fy, no).\np(-(a,no(b))) :- p(-(a,no(b))).", 'p(b)').
looping("p(T) :- T =.. ['.',_,_], p(T).", 'p(b)').
looping("p($(X)) :- var(X), p($(X)).", 'p(f)').
looping("p(\"ab\") :- p(\"ab\").\n:- set_prolog_flag(double_quotes, codes).", 'p(b)').
looping("p('a\\nb') :- p('a\\nb').\n:- set_prolog_flag(character_escapes, false).", 'p(b)').
looping("p(1/2) :- p(1/2).\n:- set_prolog_flag(rational_syntax, natural).", 'p(b)').
looping(":- set_prolog_flag(var_prefix, true).\np(s(_x)) :- p(_x).", 'p(f)').
looping(":- module(m, []).\np(a) :- p(a).", 'p(b)').
looping("other:(p(a) :- p(a)).", 'p(b)').

:- begin_tests(witnesses).

test(witness_loops_at_the_top_level, forall(looping(Program, Mode))) :-
    in_scratch(['p.pl'-Program], Directory,
               ( command(['--mode', Mode, 'p.pl'], [cwd(Directory)], 0, Out, _),
                 split_string(Out, "\n", ".", ["NO", Line, ""]),
                 string_concat("witness: ", Witness, Line),
                 format(string(Query),
                        "call_with_inference_limit((~w, false), 100000, _Ending), \c
                         print(_Ending).",
                        [Witness]),
                 top_level(Directory, ["consult(p).", Query], Answers, _)
               )),
    assertion(contains(Answers, "inference_limit_exceeded")).

test(exported_predicate_is_not_qualified, Out == "NO\nwitness: p(a-b).\n") :-
    in_scratch(['p.pl'-":- module(m, [p/1]).\np(a-b) :- p(a-b)."], Directory,
               command(['--mode=p(b)', 'p.pl'], [cwd(Directory)], 0, Out, _)).

:- end_tests(witnesses).
