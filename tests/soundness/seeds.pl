:- module(soundness_seeds,
          [ seed_range/3                % +Count, -From, -To
          ]).

/** <module> Which random programs a test tries

    TERM_INFER_PROGRAMS=20000 TERM_INFER_SEED=1 swipl -g run_tests -t halt FILE

is a long run of the test in FILE.
*/

%!  seed_range(+Count, -From, -To) is det.
%
%   The first Count seeds, unless the environment asks for others.

seed_range(Usual, From, To) :-
    number_from_environment('TERM_INFER_SEED', 1, From),
    number_from_environment('TERM_INFER_PROGRAMS', Usual, Count),
    To is From+Count-1.

number_from_environment(Name, Default, Number) :-
    (   getenv(Name, Text)
    ->  atom_number(Text, Number)
    ;   Number = Default
    ).
