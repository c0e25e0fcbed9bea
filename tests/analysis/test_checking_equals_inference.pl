:- module(test_checking_equals_inference, []).
:- use_module(library(aggregate), [aggregate_all/3]).
:- use_module(library(filesex), [directory_member/3]).
:- use_module(library(lists), [member/2]).
:- use_module(library(plunit)).
:- use_module('../../prolog/term_infer', [term_check/4, term_conditions/3]).
:- use_module('../../prolog/term_infer/analysis',
              [analysis_check/2, analysis_condition/3, term_analysis/3]).
:- use_module('../../prolog/term_infer/analysis/abstraction', [recall/4]).
:- use_module('../../prolog/term_infer/analysis/checking', [mode_checks/3]).
:- use_module('../../prolog/term_infer/prove/prover', [new_prover/3]).
:- use_module('../../prolog/term_infer/specialise/prover_state', [prover_abstraction/2]).
:- use_module('../../prolog/term_infer/translate/build', [source_program/3]).
:- use_module('../../prolog/term_infer/ir/program', [program_roots/2]).
:- use_module('../../prolog/term_infer/base/settings', [settings/2]).
:- use_module('../cli/command', [project_path/2]).
:- use_module('../soundness/programs', [program_text/2, random_program/1]).
:- use_module(pure, [pure_program/2]).
:- use_module(support, [any_mode/2, mode_meets/3, program/2, warnings/2]).

/** <module> The paper's Theorem 4.3

bench/agreement.pl tries it on any directory of programs.
*/

% An outcome is Inferred-Checked, for one mode of one predicate.
outcome(Source, Options, Mode, Inferred-Checked) :-
    warnings(term_analysis(Source, Analysis, Options), _),
    analysis_condition(Analysis, Head, Condition),
    any_mode(Head, Mode),
    truth(mode_meets(Mode, Head, Condition), Inferred),
    truth(analysis_check(Analysis, Mode), Checked).

truth(Goal, Truth) :-
    (   call(Goal)
    ->  Truth = yes
    ;   Truth = no
    ).

% Every outcome is one of Allowed, and many modes are proved and many not.
only(Allowed, Source, Sources, Options) :-
    findall(Outcome-(Mode-Source), ( Sources, outcome(Source, Options, Mode, Outcome) ), All),
    forall(member(Outcome-Where, All),
           assertion(memberchk(Outcome-Where, [yes-yes-_, no-no-_|Allowed]))),
    forall(member(Outcome, [yes-yes, no-no]),
           (   aggregate_all(count, member(Outcome-_, All), Count),
               assertion(Count >= 20)
           )).

own_program(File) :-
    member(Name, [examples, 'tests/analysis/programs', 'tests/everyday/programs']),
    project_path(Name, Directory),
    directory_member(Directory, File, [extensions([pl])]).

pure_source(Count, clauses(Clauses)) :-
    between(1, Count, Seed),
    pure_program(Seed, Clauses).

impure_source(string(Text)) :-
    between(1, 100, Seed),
    set_random(seed(Seed)),
    random_program(Clauses),
    program_text(Clauses, Text).

:- begin_tests(checking_equals_inference).

test(on_our_programs) :-
    only([], File, own_program(File), []).

test(on_random_pure_programs) :-
    only([], Source, pure_source(300, Source), []).

test(on_random_programs_with_built_ins) :-
    only([], Source, impure_source(Source), []).

test(under_other_norms, forall(member(Norm, [list_length, weights(['[|]'(0,2)-1])]))) :-
    only([], Source, pure_source(80, Source), [norm(Norm)]).

test(simple_checking_proves_all_that_simple_inference_does) :-
    only([no-yes-_], Source, pure_source(150, Source), [inf(simple), chk(simple)]).

% Joined, the two calls would leave neither argument known to be ground.
test(a_disjunctive_call_pattern_is_checked, Outcomes == [yes-yes]) :-
    Source = string("a([], L, L).  a([H|X], Y, [H|Z]) :- a(X, Y, Z).
                     p(L) :- ( X = L ; Z = L ), a(X, _, Z)."),
    findall(Outcome, outcome(Source, [], p(b), Outcome), Outcomes).

test(through_the_main_predicates, forall(member(Name, [sets, halving, turns]))) :-
    program(Name, File),
    term_conditions(File, Conditions, [strategy(paper)]),
    forall(( member(Head-Condition, Conditions), any_mode(Head, Mode) ),
           (   term_check(File, Mode, Verdict, [strategy(paper)]),
               truth(mode_meets(Mode, Head, Condition), Inferred),
               assertion(memberchk(Inferred-Verdict, [yes-yes, no-maybe]))
           )).

:- end_tests(checking_equals_inference).

:- begin_tests(checking_is_an_analysis_of_its_own).

test(inf_has_no_say_in_a_check_nor_chk_in_inference,
     [ forall(member(Options-Expected, [[inf(simple)]-(no-yes), [chk(simple)]-(yes-no)])),
       Outcomes == [Expected]
     ]) :-
    program(turns, File),
    findall(Outcome, outcome(File, Options, game(b,b), Outcome), Outcomes).

test(it_infers_nothing_and_leaves_alone_what_the_query_does_not_reach,
     Known == [append/3-loops]) :-
    program(sets, File),
    settings([strategy(paper)], Settings),
    source_program(File, Settings, Program),
    new_prover(Program, Settings, Prover),
    prover_abstraction(Prover, Abstraction),
    program_roots(Program, Roots),
    memberchk(Module:member/2, Roots),
    mode_checks(Abstraction, Module:member/2, [1]),
    findall(Indicator-What,
            (   member(Module:Indicator, Roots),
                member(What, [loops, assertion, condition]),
                recall(Abstraction, Module:Indicator, What, _)
            ),
            Known).

:- end_tests(checking_is_an_analysis_of_its_own).
