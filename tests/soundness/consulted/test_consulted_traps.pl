:- module(test_consulted_traps, []).
:- use_module(library(apply), [include/3]).
:- use_module(library(lists), [member/2]).
:- use_module(library(plunit)).
:- use_module(judge, [with_directory/2, wrong/1]).
:- use_module(traps, [trap/2, trap_judgements/3]).

/** <module> The programs in traps/ draw no wrong answer

Their labels are model-labelled, as seen on SWI-Prolog 9.0.4. The test does not
rely on them: each claim is held against the Prolog that runs it.
*/

any_trap(Trap) :-
    module_property(test_consulted_traps, file(Here)),
    file_directory_name(Here, Directory),
    atom_concat(Directory, '/traps/*.txt', Pattern),
    expand_file_name(Pattern, Files),
    member(File, Files),
    trap(File, Trap).

:- begin_tests(consulted_traps).

test(no_wrong_answer_and_no_refusal, [forall(any_trap(Trap)), Wrong == []]) :-
    with_directory(Directory, trap_judgements(Trap, Directory, Judgements)),
    \+ memberchk(refused, Judgements),
    include(wrong, Judgements, Wrong).

:- end_tests(consulted_traps).
