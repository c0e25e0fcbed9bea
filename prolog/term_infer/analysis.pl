:- module(term_infer_analysis,
          [ term_analysis/2,            % +Source, -Analysis
            term_analysis/3,            % +Source, -Analysis, +Options
            analysis_size_relation/3,   % +Analysis, ?Head, -Constraints
            analysis_binary_clause/5,   % +Analysis, ?Head, -Constraints, -Call, -Sets
            analysis_success/3,         % +Analysis, ?Head, -Formula
            analysis_assertion/3,       % +Analysis, ?Head, -Formula
            analysis_condition/3,       % +Analysis, ?Head, -Formula
            analysis_call_pattern/4,    % +Analysis, +Mode, ?Head, -Formula
            analysis_check/2,           % +Analysis, +Mode
            analysis_precondition/4,    % +Analysis, +Assertions, ?Head, -Formula
            analysis_time/3             % +Analysis, ?Phase, -Seconds
          ]).
:- use_module(library(apply), [maplist/3, maplist/4]).
:- use_module(library(assoc), [get_assoc/3]).
:- use_module(library(error), [domain_error/2]).
:- use_module(library(lists), [append/3, member/2, nth0/3]).
:- use_module(library(pairs), [pairs_keys_values/3]).
:- use_module(analysis/assertions,
              [initial_assertion/3, loops_decreasing_sets/3, termination_condition/3]).
:- use_module(analysis/checking, [call_patterns/5, mode_checks/3]).
:- use_module(analysis/groundness, [success_formula/3]).
:- use_module(analysis/loops, [predicate_loops/3]).
:- use_module(analysis/sizes, [size_relation/3]).
:- use_module(ir/modes, [mode_positions/2]).
:- use_module(scripting/constraints, [loop_constraints/3, polyhedron_constraints/3]).
:- use_module(scripting/formulas, [pos_formula/3]).
:- use_module(scripting/handle,
              [ analysis_abstraction/2, analysis_key/3, analysis_phases/2,
                analysis_prover/2, cpu_time/2, exclusively/4, head_key/3,
                new_analysis/3
              ]).
:- use_module(scripting/helpers, [original_patterns/3]).
:- use_module(scripting/messages, []).
:- use_module(scripting/preconditions, [asserted_preconditions/3]).
:- use_module(scripting/asking, [mode_indicator/3]).

/** <module> Genaim and Codish's analysis, step by step

term_analysis/2 analyses a source once. The other predicates give each of its
intermediate results as a plain term:

    ?- term_analysis('examples/append.pl', An),
       analysis_binary_clause(An, append(A,B,C), Constraints, append(D,E,F), Sets).
    An = analysis(...),
    Constraints = [D<A, E=B, F<C],
    Sets = [[A], [C]].

Head is that of a predicate that the source defines. If it is unbound, they are
enumerated in source order. Its variables stand for the arguments:

  - in *constraints*, a list in library(clpq) syntax, for their sizes, which
    are natural numbers;
  - in a *formula*, in library(clpb) syntax, for their being ground, or rigid
    under another norm than term size.

docs/scripting.md has examples.

@error existence_error(term_infer_predicate, Name/Arity) for another Head.
@error domain_error(term_infer_head, Head) if an argument of Head is neither a
       variable nor an atom, which then stands in the variable's place.
*/

%!  term_analysis(+Source, -Analysis) is det.
%!  term_analysis(+Source, -Analysis, +Options) is det.
%
%   Analysis is an opaque term that holds the paper's analysis of Source. It
%   needs no freeing, and threads may share it. Source and Options are as for
%   term_infer/3, except that the strategy is always `paper`.
%
%   @throws time_limit_exceeded if the option time_limit/1 is reached.

term_analysis(Source, Analysis) :-
    term_analysis(Source, Analysis, []).

term_analysis(Source, Analysis, Options) :-
    new_analysis(Source, Options, New),
    Analysis = New.

%!  analysis_size_relation(+Analysis, ?Head, -Constraints) is nondet.
%
%   Constraints hold of every answer to Head, however it is instantiated
%   later. They are `[0=1]` if it has none. Det if Head is given.

analysis_size_relation(Analysis, Head, Constraints) :-
    analysis_abstraction(Analysis, Abstraction),
    head_key(Analysis, Head, Key),
    exclusively(Analysis, Abstraction, Key,
                size_relation(Abstraction, Key, Polyhedron)),
    Head =.. [_|Args],
    polyhedron_constraints(Polyhedron, Args, Found),
    Constraints = Found.

%!  analysis_binary_clause(+Analysis, ?Head, -Constraints, -Call, -Sets) is nondet.
%
%   `Head :- Constraints, Call` is a loop: a call to Head may lead to Call,
%   of the same predicate. Sets are the minimal decreasing sets that INF finds
%   for it, each a list of arguments of Head.
%
%   A loop that another subsumes is left out. Of more than three predicates
%   that call each other, only enough to break every cycle have loops.

analysis_binary_clause(Analysis, Head, Constraints, Call, Sets) :-
    analysis_abstraction(Analysis, Abstraction),
    head_key(Analysis, Head, Key),
    predicate_loops(Abstraction, Key, Loops),
    exclusively(Analysis, Abstraction, Key,
                loops_decreasing_sets(Abstraction, Key, PerLoop)),
    pairs_keys_values(Pairs, Loops, PerLoop),
    member(loop(Polyhedron, _)-Weighted, Pairs),
    functor(Head, Name, Arity),
    functor(Call, Name, Arity),
    Head =.. [_|Before],
    Call =.. [_|After],
    append(Before, After, Args),
    loop_constraints(Polyhedron, Args, FoundConstraints),
    maplist(pairs_keys_values, Weighted, Unordered, _),
    sort(Unordered, Ordered),
    maplist(maplist(argument(Before)), Ordered, FoundSets),
    Constraints-Sets = FoundConstraints-FoundSets.

argument(Args, Position, Arg) :-
    nth0(Position, Args, Arg).

%!  analysis_success(+Analysis, ?Head, -Formula) is nondet.
%
%   Formula holds of every answer to Head. Det if Head is given.

analysis_success(Analysis, Head, Formula) :-
    result(success_formula, Analysis, Head, Formula).

%!  analysis_assertion(+Analysis, ?Head, -Formula) is nondet.
%
%   Formula is the initial termination assertion: each binary clause of Head
%   has a decreasing set that is instantiated. Det if Head is given.

analysis_assertion(Analysis, Head, Formula) :-
    result(initial_assertion, Analysis, Head, Formula).

%!  analysis_condition(+Analysis, ?Head, -Formula) is nondet.
%
%   Formula is the termination condition that backwards analysis infers from
%   the initial assertions. It need not be monotone: term_conditions/2 keeps
%   only what it says of modes. Det if Head is given.

analysis_condition(Analysis, Head, Formula) :-
    result(termination_condition, Analysis, Head, Formula).

:- meta_predicate result(3, +, ?, -).

result(Phase, Analysis, Head, Formula) :-
    analysis_abstraction(Analysis, Abstraction),
    head_key(Analysis, Head, Key),
    call(Phase, Abstraction, Key, Pos),
    head_formula(Head, Pos, Formula).

head_formula(Head, Pos, Formula) :-
    Head =.. [_|Args],
    pos_formula(Pos, Args, Found),
    Formula = Found.

%!  analysis_call_pattern(+Analysis, +Mode, ?Head, -Formula) is nondet.
%
%   A query of Mode, such as append(b,f,f), may call Head, and Formula holds of
%   each such call. What an unknown goal may call is not included. Semidet if
%   Head is given.

analysis_call_pattern(Analysis, Mode, Head, Formula) :-
    mode_entry(Analysis, Mode, Abstraction, Entry, Positions),
    call_patterns(Abstraction, Entry, and(Positions), Reached, _),
    original_patterns(Abstraction, Reached, Patterns),
    head_key(Analysis, Head, Key),
    get_assoc(Key, Patterns, Pos),
    head_formula(Head, Pos, Formula).

%!  analysis_check(+Analysis, +Mode) is semidet.
%
%   Termination checking proves Mode: CHK accepts each call pattern with each
%   binary clause. Neither assertions nor conditions are consulted.

analysis_check(Analysis, Mode) :-
    mode_entry(Analysis, Mode, Abstraction, Key, Positions),
    mode_checks(Abstraction, Key, Positions).

mode_entry(Analysis, Mode, Abstraction, Key, Positions) :-
    analysis_abstraction(Analysis, Abstraction),
    mode_indicator(Mode, Indicator, Letters),
    analysis_key(Analysis, Indicator, Key),
    mode_positions(Letters, Positions).

%!  analysis_precondition(+Analysis, +Assertions, ?Head, -Formula) is nondet.
%
%   Backwards analysis on its own. Formula is the weakest condition in Pos under
%   which a call to Head violates none of Assertions, a list of
%
%     - Pattern-Required
%       Required holds at each call to the predicate of Pattern, which is the
%       source's, is built in, or is a foreign one that the source calls and
%       that has a contract among the options.
%     - clause(Pattern, N, Required)
%       Required holds whenever the head of its Nth clause has been unified.
%
%   The arguments of Pattern are distinct variables, and Required is a formula
%   over them: a positive one, or `0` for "never". Det if Head is given.
%
%   @error domain_error(positive_formula, Assertion)
%   @error domain_error(formula_over_head, Assertion)
%   @error existence_error(term_infer_clause, clause(Name/Arity, N))

analysis_precondition(Analysis, Assertions, Head, Formula) :-
    analysis_prover(Analysis, Prover),
    asserted_preconditions(Prover, Assertions, Preconditions),
    head_key(Analysis, Head, Key),
    get_assoc(Key, Preconditions, Pos),
    head_formula(Head, Pos, Formula).

%!  analysis_time(+Analysis, ?Phase, -Seconds) is nondet.
%
%   Phase took Seconds of CPU time in term_analysis/3. The phases are, in order,
%   `reading`, `abstraction`, `sizes` (with the binary clauses), `groundness`,
%   `assertions` and `backwards`. Phase may also be check(Mode), which is not
%   enumerated: analysis_check/2 is then run and timed. Det if Phase is given.

analysis_time(Analysis, Phase, Seconds) :-
    analysis_phases(Analysis, Phases),
    (   var(Phase)
    ->  member(Phase-Seconds, Phases)
    ;   Phase = check(Mode)
    ->  mode_entry(Analysis, Mode, Abstraction, Key, Positions),
        cpu_time(ignore(mode_checks(Abstraction, Key, Positions)), Found),
        Seconds = Found
    ;   memberchk(Phase-Found, Phases)
    ->  Seconds = Found
    ;   domain_error(term_infer_phase, Phase)
    ).
