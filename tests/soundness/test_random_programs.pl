:- module(test_random_programs, []).
:- use_module(library(plunit)).
:- use_module(campaign, [campaign/5, print_tally/1]).
:- use_module(programs, [template_program/1]).
:- use_module(seeds, [seed_range/3]).
:- use_module(trial, [fault/1, program_findings/4]).

/** <module> Nothing claimed of a random program is belied by running it

seeds.pl says how to ask for a long run. That prints what it tried, and the
techniques that its proofs used.
*/

:- begin_tests(random_programs).

test(no_wrong_answer_and_no_crash, Faults-Missing == []-[]) :-
    seed_range(100, From, To),
    campaign(all, From, To, Tally, Faults),
    (   getenv('TERM_INFER_PROGRAMS', _)
    ->  print_tally(Tally)
    ;   true
    ),
    pairs_keys(Tally, Seen),
    subtract([query(ends), witness, verdict(yes), goal(yes), goal(no), fine_mode], Seen, Missing).

test(the_templates_exercise_every_technique, Faults-Missing == []-[]) :-
    set_random(seed(1)),
    findall(Finding,
            ( template_program(Clauses),
              program_findings(effort(proofs, 20 000 000), [], Clauses, Findings),
              member(Finding, Findings)
            ),
            Seen),
    include(fault, Seen, Faults),
    findall(Technique,
            ( technique(Technique), \+ memberchk(technique(Technique), Seen) ),
            Missing).

:- end_tests(random_programs).

technique(Technique) :-
    member(Technique, [ term_size, list_length, value, items, type, count, weights,
                        constants, visits, tabled, unrolled
                      ]).
