:- module(ti_handle,
          [ new_analysis/3,             % +Source, +Options, -Analysis
            analysis_prover/2,          % +Analysis, -Prover
            analysis_abstraction/2,     % +Analysis, -Abstraction
            analysis_phases/2,          % +Analysis, -Phases
            analysis_key/3,             % +Analysis, +Indicator, -Key
            head_key/3,                 % +Analysis, ?Head, -Key
            exclusively/4,              % +Analysis, +Abstraction, +Key, :Goal
            cpu_time/2,                 % :Goal, -Seconds
            warn_of_budgets/2           % +Abstraction, +Keys
          ]).
:- use_module(library(apply), [include/3]).
:- use_module(library(error),
              [ domain_error/2, existence_error/2, instantiation_error/1, must_be/2,
                type_error/2
              ]).
:- use_module(library(lists), [member/2, selectchk/4]).
:- use_module('../analysis/abstraction', [abstract_clauses/3, recall/4]).
:- use_module('../analysis/assertions', [initial_assertion/3, termination_condition/3]).
:- use_module('../analysis/groundness', [boolean_clauses/3, success_formula/3]).
:- use_module('../analysis/loops', [predicate_loops/3]).
:- use_module('../specialise/prover_state',
              [prover_abstraction/2, prover_components/2, prover_program/2]).
:- use_module('../prove/prover', [new_prover/3]).
:- use_module('../base/deadline', [within_time_limit/3]).
:- use_module('../base/messages', []).
:- use_module('../translate/build', [source_program/3]).
:- use_module('../ir/program', [program_roots/2]).
:- use_module(flags, [with_default_flags/2]).
:- use_module(request, [print_warnings/3, request_settings/5]).

/** <module> An analysis that a user keeps

The phases run one after another over the whole program, so that each has a
time of its own. Only the size relations that no loop needs are left for later.

The handle is analysis(Trie), which is garbage collected. It is kept small
because the top level prints it, and saves only small terms for `$Var`. Taking
a part out of it makes a copy, so do that once for each query.
*/

:- meta_predicate
    exclusively(+, +, +, 0),
    cpu_time(0, -),
    timed(+, 0, ?, ?),
    phase(+, 3, +, +, ?, ?).

%!  new_analysis(+Source, +Options, -Analysis) is det.

new_analysis(Source, Options, Analysis) :-
    with_default_flags(Flags, new_analysis(Source, Options, Flags, Analysis)).

new_analysis(Source, Options, Flags, analysis(Parts)) :-
    request_settings(Source, Options, Flags, Read, Given),
    selectchk(strategy(_), Given, strategy(paper), Settings),
    within_time_limit(Settings, phases(Read, Settings, Prover, Phases, []), Status),
    (   Status == done
    ->  true
    ;   throw(time_limit_exceeded)
    ),
    prover_program(Prover, Program),
    print_warnings(Source, Settings, Program),
    program_roots(Program, Roots),
    prover_abstraction(Prover, Abstraction),
    warn_of_budgets(Abstraction, Roots),
    mutex_create(Mutex),
    trie_new(Parts),
    trie_insert(Parts, prover, Prover),
    trie_insert(Parts, abstraction, Abstraction),
    trie_insert(Parts, roots, Roots),
    trie_insert(Parts, phases, Phases),
    trie_insert(Parts, mutex, Mutex),
    % In a project, a name stands for the first predicate that has it.
    forall(( member(Module:Indicator, Roots), \+ trie_lookup(Parts, key(Indicator), _) ),
           trie_insert(Parts, key(Indicator), Module:Indicator)).

phases(Source, Settings, Prover) -->
    timed(reading, source_program(Source, Settings, Program)),
    timed(abstraction, abstracted(Program, Settings, Prover, Abstraction, Keys)),
    phase(sizes, predicate_loops, Abstraction, Keys),
    phase(groundness, groundness, Abstraction, Keys),
    phase(assertions, initial_assertion, Abstraction, Keys),
    phase(backwards, termination_condition, Abstraction, Keys).

abstracted(Program, Settings, Prover, Abstraction, Keys) :-
    selectchk(time_limit(_), Settings, time_limit(none), Untimed),
    new_prover(Program, Untimed, Prover),
    prover_abstraction(Prover, Abstraction),
    prover_components(Prover, Components),
    findall(Key,
            ( member(component(Members, _), Components), member(Key, Members) ),
            Keys),
    forall(member(Key, Keys), abstract_clauses(Abstraction, Key, _)).

% A success formula that falls back may leave some Boolean clauses unmade.
groundness(Abstraction, Key, Pos) :-
    boolean_clauses(Abstraction, Key, _),
    success_formula(Abstraction, Key, Pos).

phase(Name, Step, Abstraction, Keys) -->
    timed(Name, forall(member(Key, Keys), call(Step, Abstraction, Key, _))).

timed(Name, Goal, [Name-Seconds|Phases], Phases) :-
    cpu_time(Goal, Seconds).

%!  cpu_time(:Goal, -Seconds) is semidet.

cpu_time(Goal, Seconds) :-
    statistics(cputime, Start),
    once(Goal),
    statistics(cputime, End),
    Seconds is End - Start.

%!  warn_of_budgets(+Abstraction, +Keys) is det.
%
%   Print a warning if a step for some of Keys fell back.

warn_of_budgets(Abstraction, Keys) :-
    include(exhausted(Abstraction), Keys, Exhausted),
    findall(Indicator, member(_:Indicator, Exhausted), Indicators),
    (   Indicators == []
    ->  true
    ;   print_message(warning, term_infer(incomplete(budget, Indicators)))
    ).

exhausted(Abstraction, Key) :-
    recall(Abstraction, Key, exhausted, true).

%!  analysis_prover(+Analysis, -Prover) is det.
%!  analysis_abstraction(+Analysis, -Abstraction) is det.
%!  analysis_phases(+Analysis, -Phases) is det.
%
%   Phases is a list of Name-Seconds.
%
%   @error type_error(term_infer_analysis, Analysis)

analysis_prover(Analysis, Prover) :-
    part(Analysis, prover, Prover).

analysis_abstraction(Analysis, Abstraction) :-
    part(Analysis, abstraction, Abstraction).

analysis_phases(Analysis, Phases) :-
    part(Analysis, phases, Phases).

part(Analysis, Name, Part) :-
    (   var(Analysis)
    ->  instantiation_error(Analysis)
    ;   Analysis = analysis(Parts),
        is_trie(Parts),
        trie_lookup(Parts, mutex, _)
    ->  trie_lookup(Parts, Name, Part)
    ;   type_error(term_infer_analysis, Analysis)
    ).

%!  analysis_key(+Analysis, +Indicator, -Key) is det.
%
%   Key is the source's predicate Name/Arity.

analysis_key(Analysis, Indicator, Key) :-
    (   part(Analysis, key(Indicator), Found)
    ->  Key = Found
    ;   existence_error(term_infer_predicate, Indicator)
    ).

%!  head_key(+Analysis, ?Head, -Key) is nondet.
%
%   Key is the source's predicate of Head. Det if Head is given.

head_key(Analysis, Head, Key) :-
    (   var(Head)
    ->  part(Analysis, roots, Roots),
        member(Key, Roots),
        Key = _:Name/Arity,
        functor(Head, Name, Arity)
    ;   must_be(callable, Head),
        functor(Head, Name, Arity),
        analysis_key(Analysis, Name/Arity, Key),
        (   compound(Head),
            arg(_, Head, Argument),
            \+ stands_for_argument(Argument)
        ->  domain_error(term_infer_head, Head)
        ;   true
        )
    ).

% Any other term would be taken for part of the formula.
stands_for_argument(Term) :-
    (   var(Term)
    ->  true
    ;   atom(Term)
    ->  true
    ;   Term = '$VAR'(_)
    ).

%!  exclusively(+Analysis, +Abstraction, +Key, :Goal) is semidet.
%
%   Call Goal, which may add to what Analysis knows of Key, while no other
%   thread adds to it. Warn if that is when a step for Key first falls back.

exclusively(Analysis, Abstraction, Key, Goal) :-
    part(Analysis, mutex, Mutex),
    (   exhausted(Abstraction, Key)
    ->  Unwarned = []
    ;   Unwarned = [Key]
    ),
    with_mutex(Mutex, Goal),
    warn_of_budgets(Abstraction, Unwarned).
