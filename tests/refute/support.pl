:- module(refute_support,
          [ text_program/4,             % +Text, +Options, -Program, -Settings
            refuted/3,                  % +Text, +ModeTerm, -Refuted
            refuted/4,                  % +Text, +ModeTerm, +Options, -Refuted
            mode_refuted/5,             % +Program, +Key, +Mode, +Settings, -Ref
            refuted_witness/2,          % +Refuted, -Goal
            refuted_slice/2,            % +Refuted, -Clauses
            really_loops/1,             % +Refuted
            refuted_fault/3             % +Refuted, +Limit, -Fault
          ]).
:- use_module(library(apply), [exclude/3, foldl/4, maplist/3, partition/4]).
:- use_module(library(error), [existence_error/2]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module(library(option), [option/2, option/3]).
:- use_module('../../prolog/term_infer/base/settings', [settings/2]).
:- use_module('../../prolog/term_infer/translate/build', [source_program/3]).
:- use_module('../../prolog/term_infer/ir/program',
              [key_indicator/3, program_roots/2, program_text/3]).
:- use_module('../../prolog/term_infer/refute/refute',
              [program_question_refuted/5]).
:- use_module('../../prolog/term_infer/refute/refutation',
              [refutation_lemmas/2, refutation_witness/2]).
:- use_module('../../prolog/term_infer/ir/question', [mode_question/3]).
:- use_module('../../prolog/term_infer/repair/slice', [refutation_slice/4]).
:- use_module(lemma_oracle, [lemma_fault/3]).
:- use_module(oracle, [run_outcome/4, text_clauses/3]).

/** <module> Refuting a program, and checking what is said of it

The oracle is SWI-Prolog itself. A slice is applied to the text, so that
nothing of the refuter's own view of it is trusted. Refuted is
refuted(Program, Settings, Mode, Refutation).
*/

%!  text_program(+Text, +Options, -Program, -Settings) is det.
%
%   Options may also be efforts(Efforts), and slice(false) to check no slice.

text_program(Text, Options, Program, Settings) :-
    partition(own_option, Options, Own, Others),
    settings(Others, Plain),
    source_program(string(Text), Plain, Program),
    append(Own, Plain, Settings).

own_option(efforts(_)).
own_option(slice(_)).

%!  refuted(+Text, +ModeTerm, -Refuted) is semidet.
%!  refuted(+Text, +ModeTerm, +Options, -Refuted) is semidet.

refuted(Text, ModeTerm, Refuted) :-
    refuted(Text, ModeTerm, [], Refuted).

refuted(Text, ModeTerm, Options, refuted(Program, Settings, Mode, Refutation)) :-
    text_program(Text, Options, Program, Settings),
    ModeTerm =.. [Name|Mode],
    length(Mode, Arity),
    program_roots(Program, Roots),
    Key = _:Name/Arity,
    (   memberchk(Key, Roots)
    ->  true
    ;   existence_error(predicate, Name/Arity)
    ),
    mode_refuted(Program, Key, Mode, Settings, Refutation).

%!  mode_refuted(+Program, +Key, +Mode, +Settings, -Refutation) is semidet.
%
%   Settings may hold efforts(Efforts), to try in turn in place of a search.

mode_refuted(Program, Key, Mode, Settings, Refutation) :-
    mode_question(Key, Mode, Question),
    option(efforts(Efforts), Settings, [search]),
    member(Effort, Efforts),
    program_question_refuted(Program, Question, Settings, [effort(Effort)],
                             Refutation),
    !.

%!  refuted_witness(+Refuted, -Goal) is det.

refuted_witness(refuted(_, _, _, Refutation), Goal) :-
    refutation_witness(Refutation, Goal).

%!  refuted_slice(+Refuted, -Clauses) is det.
%
%   Clauses are what the slice leaves of the text, with `true` for each goal
%   that is struck out. Clauses that the witness cannot reach stay as they are.

refuted_slice(Refuted, Clauses) :-
    sliced_terms(Refuted, _, Terms),
    exclude(subsumes_term((:- _)), Terms, Clauses).

sliced_terms(refuted(Program, Settings, _, Refutation), Slice, Terms) :-
    refutation_slice(Program, Refutation, Settings, Slice),
    once(program_text(Program, File, Text)),
    findall(Edit,
            ( member(sliced(_, site(File, From, To), Verdict), Slice),
              edit(Verdict, From, To, Edit)
            ),
            Unsorted),
    msort(Unsorted, Edits),
    edited(Edits, Text, 0, Parts),
    atomic_list_concat(Parts, Edited),
    memberchk(dialect(Dialect), Settings),
    text_clauses(Edited, Dialect, Marked),
    maplist(unmarked, Marked, Terms).

edit(dropped, From, To, edit(From, To, ':- true ')).
edit(kept(Falses), From, To, Edit) :-
    memberchk(false_at_end, Falses),
    member(Edit, [edit(From, From, 'false_at_end(('), edit(To, To, '))')]).
edit(kept(Falses), _, _, edit(From, To, New)) :-
    member(false_before(First, Struck), Falses),
    member(Site, Struck),
    Site = site(_, From, To),
    ( Site == First -> New = ' false ' ; New = ' true ' ).

edited([], Text, At, [Rest]) :-
    sub_string(Text, At, _, 0, Rest).
edited([edit(From, To, New)|Edits], Text, At, [Before, New|Parts]) :-
    Length is From - At,
    sub_string(Text, At, Length, _, Before),
    edited(Edits, Text, To, Parts).

unmarked(Marked, Term) :-
    (   Marked = false_at_end(Rule)
    ->  Rule =.. [Neck, Head, Body],
        ( Neck == (-->) -> False = {false} ; False = false ),
        Term =.. [Neck, Head, (Body, False)]
    ;   Term = Marked
    ).

%!  really_loops(+Refuted) is semidet.
%!  refuted_fault(+Refuted, +Limit, -Fault) is semidet.
%
%   There is no fault if the witness is of its mode, and runs past Limit
%   inferences both in the program and in the slice, and the lemmas hold of
%   some calls that are tried.

really_loops(Refuted) :-
    \+ refuted_fault(Refuted, 10 000, _).

refuted_fault(Refuted, Limit, Fault) :-
    Refuted = refuted(Program, Settings, Mode, Refutation),
    refuted_witness(Refuted, Goal),
    Goal =.. [_|Args],
    once(program_text(Program, _, Text)),
    memberchk(dialect(Dialect), Settings),
    (   \+ maplist(of_mode(Settings), Mode, Args)
    ->  Fault = mode(Goal)
    ;   text_clauses(Text, Dialect, Clauses),
        run_outcome(Clauses, Goal, Limit, Outcome),
        Outcome \== loops
    ->  Fault = witness(Goal, Outcome)
    ;   refutation_lemmas(Refutation, Lemmas),
        member(Lemma, Lemmas),
        text_clauses(Text, Dialect, Clauses),
        lemma_fault(Clauses, Lemma, Fault)
    ->  true
    ;   \+ option(slice(false), Settings),
        sliced_terms(Refuted, Slice, Kept),
        foldl(emptied(Program), Slice, Declarations, []),
        append(Kept, Declarations, Sliced),
        run_outcome(Sliced, Goal, Limit, Outcome),
        Outcome \== loops
    ->  Fault = slice(Goal, Outcome)
    ).

of_mode(_, f, _).
of_mode(Settings, b, Arg) :-
    (   ground(Arg)
    ->  true
    ;   memberchk(norm(list_length), Settings),
        \+ ( '$skip_list'(_, Arg, End), var(End) )
    ).

% A predicate whose clauses are all dropped fails.
emptied(Program, sliced(Key, _, Verdict)) -->
    (   { Verdict == dropped }
    ->  { key_indicator(Program, Key, Name/Arity),
          functor(Head, Name, Arity)
        },
        [(Head :- false)]
    ;   []
    ).
