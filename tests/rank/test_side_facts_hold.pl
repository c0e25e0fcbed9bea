:- module(test_side_facts_hold, []).
:- use_module(library(apply), [maplist/2]).
:- use_module(library(lists), [member/2]).
:- use_module(library(plunit)).
:- use_module(library(terms), [mapsubterms/3]).
:- use_module('../../prolog/term_infer/analysis/norms', [term_measure/4]).
:- use_module('../../prolog/term_infer/specialise/symbolic/estimates', [test_fact/2]).
:- use_module('../../prolog/term_infer/specialise/symbolic/side_facts', [side_facts/3]).

text_goal(atom_concat(_, _, _)).
text_goal(string_concat(_, _, _)).
text_goal(sub_atom(_, _, _, _, _)).
text_goal(sub_string(_, _, _, _, _)).
text_goal(Goal) :-
    member(Name, [ atom_length, string_length, atom_codes, atom_chars, atom_string,
                   string_codes, string_chars
                 ]),
    functor(Goal, Name, 2).

sample(_).
sample(Text) :-
    member(Text, ['', a, '[]', '01', "", "a1", 1, -10, [], [a], [0'0,0'1], [a|b], f(a)]).

% The offsets of sub_atom/5 are left open.
text_call(Goal) :-
    text_goal(Goal),
    Goal =.. [_|Args],
    (   Args = [Whole,_,_,_,Part]
    ->  maplist(sample, [Whole,Part])
    ;   maplist(sample, Args)
    ),
    catch(Goal, error(_, _), fail).

chars(chars(Text), Length) :-
    term_measure(text_length, whole, Text, e(Length, [])).

false_text_fact(Goal, Fact) :-
    text_call(Goal),
    Goal =.. [Name|Args],
    length(Args, Arity),
    side_facts(system:Name/Arity, Args, Facts),
    member(Fact, Facts),
    mapsubterms(chars, Fact, Comparison),
    \+ Comparison.

bound(N, Bound) :-
    member(Bound, [ sqrt(N), N ** 0.5, log(N), N / 2, N / 2.5, sqrt(N) + 3, sqrt(N / 2),
                    floor(sqrt(N)), ceiling(sqrt(N)), round(N / 3), truncate(log(N)), 2.5
                  ]).

operand(N) :-
    (   between(-9, 40, N)
    ;   member(Power, [53, 64, 200]),
        between(-2, 2, Offset),
        N is 2 ^ Power + Offset
    ).

% D is the largest integer that the bound lets pass, or one near it.
false_estimate(Test, Fact) :-
    operand(N),
    bound(N, Bound),
    between(0, 2, Offset),
    catch(D is floor(Bound) + Offset, error(evaluation_error(_), _), fail),
    Test = (D =< Bound),
    call(Test),
    \+ ( test_fact(Test, Fact),
         Fact = (value(Left) =< value(Right)),
         Left =< Right
       ).

:- begin_tests(side_facts).

test(every_text_predicate_is_tried, forall(text_goal(Goal))) :-
    once(text_call(Goal)).

test(text_lengths, False == []) :-
    findall(Goal-Fact, false_text_fact(Goal, Fact), False).

test(estimates, False == []) :-
    findall(Test-Fact, false_estimate(Test, Fact), False).

:- end_tests(side_facts).
