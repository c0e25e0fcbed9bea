:- module(test_traps_are_avoided, []).
:- use_module(library(plunit)).
:- use_module('../../prolog/term_infer', [term_check/4, term_infer/3]).
:- use_module('../../prolog/term_infer/translate/build', [source_program/3]).
:- use_module('../../prolog/term_infer/prove/prover', [program_conditions/3]).
:- use_module('../../prolog/term_infer/base/settings', [settings/2]).
:- use_module(running, [exceeds_limit/1, query_outcome/3, with_program/3]).
:- use_module(traps, [ends/3, loops/3]).

% Some traps call what has no contract, and are warned of that.
:- multifile user:message_hook/3.
user:message_hook(term_infer(_), warning, _).

argument_kind(Arg, Kind) :-
    (   ground(Arg)
    ->  Kind = b
    ;   Kind = f
    ).

covers(General, Mode) :-
    General =.. [Name|Needed],
    Mode =.. [Name|Given],
    maplist(@>=, Needed, Given).

% An error is reported with the trap that raised it, and the rest are tried.
claimed(Source, Mode, Options, How) :-
    catch(claim(Source, Mode, Options, How), error(Formal, Context),
          How = error(Formal, Context)),
    !.

claim(Source, Mode, Options, checked) :-
    term_check(Source, Mode, yes, Options).
claim(Source, Mode, Options, inferred(General)) :-
    term_infer(Source, Modes, Options),
    member(General, Modes),
    covers(General, Mode).

:- begin_tests(traps).

test(the_looping_queries_loop, Ending == []) :-
    findall(Name,
            ( loops(Name, Query, Text),
              \+ with_program(Text, Module, exceeds_limit(Module:Query))
            ),
            Ending).

test(no_looping_mode_is_proved, Proved == []) :-
    findall(Name-Options-How,
            ( loops(Name, Query, Text),
              Query =.. [Predicate|Args],
              maplist(argument_kind, Args, Kinds),
              Mode =.. [Predicate|Kinds],
              member(Options, [[], [strategy(paper)]]),
              claimed(string(Text), Mode, Options, How)
            ),
            Proved).

test(a_closed_list_may_share_with_a_number_of_the_callers) :-
    Text = "p([1.0e30], N) :- d(N). d(N) :- N > 0, M is N-1, d(M).",
    with_program(Text, Module, exceeds_limit(Module:p([X], X))),
    settings([detail(fine)], Settings),
    source_program(string(Text), Settings, Program),
    program_conditions(Program, Settings, Conditions),
    memberchk(condition(_:p/2, _, Fine, _, _), Conditions),
    \+ memberchk([l, f], Fine).

test(a_plainly_cyclic_unification_is_not_taken_to_fail,
     forall(member(Body, ["X = f(X)", "X = f(Y), Y = g(X)", "Y = X, ( X = [a|Y] ; fail )"]))) :-
    format(string(Text), "p :- ~s, p.", [Body]),
    \+ claimed(string(Text), p, [], _).

test(the_ending_queries_end, Looping == []) :-
    findall(Name,
            ( ends(Name, Mode, Text),
              Mode =.. [Predicate|Kinds],
              maplist(kind_example, Kinds, Args),
              Query =.. [Predicate|Args],
              with_program(Text, Module, query_outcome(100 000, Module:Query, loops))
            ),
            Looping).

test(no_ending_mode_is_refuted, Refuted == []) :-
    findall(Name,
            ( ends(Name, Mode, Text),
              term_check(string(Text), Mode, Verdict, []),
              Verdict == no
            ),
            Refuted).

:- end_tests(traps).

kind_example(b, s(s(z))).
kind_example(f, _).
