:- module(ti_report_lemmas,
          [ lemma_remarks//1            % +Refutation
          ]).
:- use_module(library(apply), [exclude/3, foldl/4, foldl/5, maplist/3, partition/4]).
:- use_module(library(lists), [append/3, list_to_set/2, member/2, nth0/3]).
:- use_module('../../refute/refutation', [refutation_lemmas/2, refutation_set/2]).
:- use_module('../notation', [all_names/3, joined/3, term_text/3]).

/** <module> Why a loop through helpers goes on

A stack of equal layers is written with an exponent: `s^N(0)`.
*/

%!  lemma_remarks(+Refutation)// is det.
%
%   Show the recurrent set and the lemmas, if the proof has any.

lemma_remarks(Refutation) -->
    { refutation_lemmas(Refutation, Lemmas) },
    (   { Lemmas == [] }
    ->  []
    ;   { refutation_set(Refutation, calls(Goal, Conditions)),
          partition(is_endless, [lemma(Goal, Conditions, [])|Lemmas], Endless,
                    Helpers)
        },
        remark("Each of these calls leads to another of them:", Endless),
        remark("The helpers on the way cannot stop that. By induction, each \c
                does as follows, or does not end either:", Helpers)
    ).

is_endless(lemma(_, _, [])).

remark(_, []) -->
    !.
remark(Text, Lemmas) -->
    { maplist(lemma_text, Lemmas, Repeated),
      list_to_set(Repeated, Texts),
      joined("\n", Texts, Code)
    },
    [remark(lemmas, Text, [code(Code)])].

lemma_text(Lemma, Text) :-
    Lemma = lemma(Goal, Conditions, Outcomes),
    counter_names(Lemma, Counters),
    all_names(Goal, Counters, Names),
    statement([Goal], Conditions, Names, Call),
    once(maplist(outcome_text(Names), Outcomes, Texts)),
    (   Texts == []
    ->  Text = Call
    ;   joined("\n    or ", Texts, Results),
        format(string(Text), "~w~n    ~w", [Call, Results])
    ).

% Counters are I, J, K and so on, as far as those letters go.
counter_names(lemma(_, Conditions, Outcomes), Names) :-
    foldl(outcome_conditions, Outcomes, Conditions, All),
    maplist(counted, All, Counts),
    term_variables(Counts, Counters),
    foldl(counter_name, Counters, Names-0, []-_).

outcome_conditions(Outcome, Conditions0, Conditions) :-
    ( functor(Outcome, _, Last), Last > 0 -> arg(Last, Outcome, Own) ; Own = [] ),
    append(Conditions0, Own, Conditions).

counted(Condition, Count) :-
    (   memberchk(Condition, [ integer(Count), evaluates_to(_, Count),
                               layers(_, Count, _, _), sized(_, _, Count)
                             ])
    ->  true
    ;   Count = 0
    ).

counter_name(Counter, Names0-N, Names-Next) :-
    Next is N + 1,
    (   nth0(N, ['I', 'J', 'K', 'L', 'M', 'N'], Name)
    ->  Names0 = [Name=Counter|Names]
    ;   Names0 = Names
    ).

outcome_text(Names, answer(Bindings, Conditions), Text) :-
    (   Bindings == []
    ->  provided("succeeds", Conditions, Names, Text)
    ;   statement(Bindings, Conditions, Names, Given),
        string_concat("gives ", Given, Text)
    ).
outcome_text(Names, later(Bindings, Conditions), Text) :-
    outcome_text(Names, answer(Bindings, Conditions), Answer),
    string_concat("on backtracking ", Answer, Text).
outcome_text(_, other_answers, "first gives other answers").
outcome_text(Names, fails(Conditions), Text) :-
    provided("fails", Conditions, Names, Text).
outcome_text(Names, unknown(Conditions), Text) :-
    provided("does what does not matter here", Conditions, Names, Text).

provided(Verb, Conditions, Names, Text) :-
    maplist(condition_text(Names), Conditions, Texts),
    with_conditions(Verb, Texts, Text).

with_conditions(Start, Conditions, Text) :-
    (   Conditions == []
    ->  Text = Start
    ;   joined(", ", Conditions, Joined),
        format(string(Text), "~w, where ~w", [Start, Joined])
    ).

statement(Terms0, Conditions0, Names0, Text) :-
    copy_term(Terms0-Conditions0-Names0, Terms-Conditions1-Names1),
    exclude(inlined(Names1, Conditions1), Conditions1, Conditions),
    exclude(is_bound, Names1, Open),
    maplist(without_alias(Open), Terms, Parts),
    all_names(Parts-Conditions, Open, Names),
    maplist(shown(Names), Parts, Shown),
    joined(", ", Shown, Start),
    provided(Start, Conditions, Names, Text).

is_bound(_=Value) :-
    nonvar(Value).

% A condition that can be written in the place of its variable is.
inlined(Names, _, layers(Term, Count, Inside^Layer, Base)) :-
    Layer =.. [Name, Arg],
    Arg == Inside,
    exclude(is_bound, Names, Open),
    term_text(Count, Open, Times),
    ( compound(Count) -> Format = "~q^(~w)(~q)" ; Format = "~q^~w(~q)" ),
    format(string(Text), Format, [Name, Times, Base]),
    Term = '$shown'(Text).
inlined(_, Conditions, integer(Term)) :-
    member(Same =:= _, Conditions),
    Same == Term.

without_alias(Names, Term0, Term) :-
    (   Term0 = (Term = Value),
        var(Value),
        \+ ( member(_=Named, Names), Named == Value )
    ->  Value = Term
    ;   Term = Term0
    ).

shown(Names, Term, Text) :-
    (   subsumes_term(_ = _, Term),
        Term = (Left = Right)
    ->  maplist(shown_term(Names), [Left, Right], Sides),
        joined(" = ", Sides, Text)
    ;   shown_term(Names, Term, Text)
    ).

shown_term(Names, Term, Text) :-
    format(string(Text), "~W",
           [ Term,
             [ quoted(true), variable_names(Names), module(system), priority(699),
               portray_goal(ti_report_lemmas:write_shown)
             ]
           ]).

:- public write_shown/2.

write_shown(Term, _) :-
    nonvar(Term),
    Term = '$shown'(Text),
    write(Text).

condition_text(Names, Condition, Text) :-
    condition_format(Condition, Format, Terms),
    !,
    maplist(shown_term(Names), Terms, Texts),
    format(string(Text), Format, Texts).

condition_format(any(X), "~w is any term", [X]).
condition_format(ground(X), "~w is ground", [X]).
condition_format(float(X), "~w is a float", [X]).
condition_format(integer(X), "~w is an integer", [X]).
condition_format(evaluates_to(X, Value), "~w evaluates to ~w", [X, Value]).
condition_format(layers(X, Count, Inside^Layer, Base), Format, Terms) :-
    (   Base == [],
        Layer = [Item|Tail],
        Tail == Inside
    ->  Format-Terms = "~w is a list of ~w times ~w"-[X, Count, Item]
    ;   copy_term(Inside^Layer, '$shown'("...")^Shown),
        Format-Terms = "~w is ~w inside ~w layers of ~w"-[X, Base, Count, Shown]
    ).
condition_format(sized(X, Type, Size), Format, Terms) :-
    (   Type = [constant([]), compound('[|]', [Element, self])]
    ->  (   Element = [integers(_, _)]
        ->  Format = "~w is a list of ~w integers"
        ;   Format = "~w is a list of ~w items"
        ),
        Terms = [X, Size]
    ;   maplist(alternative_text, Type, Texts),
        joined(" and ", Texts, Functors),
        Format = "~w is made of ~w with size ~w",
        Terms = [X, '$shown'(Functors), Size]
    ).
condition_format(X =:= Y, "~w = ~w", [X, Y]).
condition_format(X >= Y, "~w >= ~w", [X, Y]).
condition_format(X =< Y, "~w =< ~w", [X, Y]).

alternative_text(constant(Atomic), Text) :-
    term_text(Atomic, [], Text).
alternative_text(integers(Low, High), Text) :-
    ( Low == High -> term_text(Low, [], Text) ; Text = "integers" ).
alternative_text(compound(Name, Types), Text) :-
    length(Types, Arity),
    term_text(Name/Arity, [], Text).
