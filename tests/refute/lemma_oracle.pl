:- module(refute_lemma_oracle,
          [ lemma_fault/3               % +Clauses, +Lemma, -Fault
          ]).
:- use_module(library(apply), [foldl/4, foldl/5, include/3, maplist/2, maplist/3]).
:- use_module(library(lists), [member/2]).
:- use_module(library(random), [random_between/3, random_member/2]).
:- use_module(library(solution_sequences), [limit/2]).
:- use_module(oracle, [run_outcome/4]).

/** <module> Trying a lemma on calls that it covers

The lemma is read as docs/refutation.md describes it, and the calls are run in
SWI-Prolog.
*/

%!  lemma_fault(+Clauses, +Lemma, -Fault) is semidet.
%
%   Fault is a small call of Lemma whose first answer, or failure, is none of
%   its outcomes. Lemmas about predicates that Clauses lack are not tried.

lemma_fault(Clauses, Lemma, Fault) :-
    Lemma = lemma(Goal, _, _),
    functor(Goal, Name, Arity),
    functor(Head, Name, Arity),
    once(( member(Clause, Clauses), \+ \+ ( Clause = (Head :- _) ; Clause = Head ) )),
    findall(Call-Outcomes,
            limit(8, ( between(1, 200, _),
                       copy_term(Lemma, lemma(Call, Conditions, Outcomes)),
                       once(random_instance(Conditions))
                     )),
            Trials),
    run_outcome(Clauses,
                ( context_module(Module), refute_lemma_oracle:try_all(Module, Trials) ),
                1 000 000, raises(Fault)).

:- public try_all/2.

try_all(Module, Trials) :-
    forall(member(Call-Outcomes, Trials), try(Module, Call, Outcomes)).

try(Module, Call, Outcomes) :-
    copy_term(Call, Asked),
    (   catch(call_with_inference_limit(Module:Call, 3000, Result), _,
              Result = raised)
    ->  true
    ;   Result = failed
    ),
    (   (   Result == inference_limit_exceeded
        ;   member(Outcome, Outcomes),
            explains(Outcome, Result)
        )
    ->  true
    ;   throw(lemma(Asked, Result, Call))
    ).

explains(unknown(Conditions), _) :-
    all_hold(Conditions).
explains(fails(Conditions), failed) :-
    all_hold(Conditions).
explains(answer(Bindings, Conditions), Result) :-
    memberchk(Result, [true, !]),
    maplist(call, Bindings),
    all_hold(Conditions).
explains(other_answers, Result) :-
    memberchk(Result, [true, !]).

random_instance(Conditions) :-
    maplist(counter, Conditions, Counts),
    term_variables(Counts, Counters),
    maplist(random_counter(Conditions), Counters),
    maplist(built, Conditions),
    all_hold(Conditions).

counter(Condition, Count) :-
    (   memberchk(Condition, [integer(Count), layers(_, Count, _, _), sized(_, _, Count)])
    ->  true
    ;   Count = 0
    ).

random_counter(Conditions, Counter) :-
    (   member(Same =:= _, Conditions),
        Same == Counter
    ->  true
    ;   random_between(-2, 9, Counter)
    ).

built(Condition) :-
    (   Condition = layers(Term, Count, Layer, Base)
    ->  Height is Count,
        Height >= 0,
        length(Layers, Height),
        foldl(wrapped(Layer), Layers, Base, Term)
    ;   Condition = sized(Term, Type, Size)
    ->  Nodes is Size,
        random_term(Type, Nodes, Term)
    ;   Condition = (Term =:= Value),
        var(Term)
    ->  Term is Value
    ;   Condition = ground(Term)
    ->  random_member(Term, [a, 1, f(b), []])
    ;   true
    ).

wrapped(Layer, _, Inside, Term) :-
    copy_term(Layer, Inside^Term).

% All nodes go to one argument, which is as good a term as any.
random_term(ground, _, g(1)) :-
    !.
random_term(Type, Nodes, Term) :-
    Nodes >= 0,
    include(has_nodes(Nodes), Type, Fitting),
    random_member(Alternative, Fitting),
    random_alternative(Alternative, Type, Nodes, Term).

has_nodes(Nodes, Alternative) :-
    ( is_recursive(Alternative) -> Nodes > 0 ; Nodes =:= 0 ).

is_recursive(compound(_, Types)) :-
    memberchk(self, Types).

random_alternative(constant(Term), _, _, Term).
random_alternative(integers(Low, High), _, _, Term) :-
    ( integer(Low) -> From = Low ; integer(High) -> From is High - 5 ; From = -3 ),
    ( integer(High) -> To = High ; To is From + 6 ),
    random_between(From, To, Term).
random_alternative(compound(Name, Types), Whole, Nodes, Term) :-
    Below is max(0, Nodes - 1),
    foldl(random_argument(Whole), Types, Args, Below, _),
    Term =.. [Name|Args].

random_argument(Whole, self, Term, Nodes, 0) :-
    !,
    random_term(Whole, Nodes, Term).
random_argument(_, Type, Term, Nodes, Nodes) :-
    ( member(Alternative, Type), is_recursive(Alternative) -> Most = 2 ; Most = 0 ),
    random_between(0, Most, Own),
    random_term(Type, Own, Term).

% Measuring the terms binds the counters, and then they are compared.
all_hold(Conditions) :-
    maplist(measured, Conditions, Tests),
    maplist(call, Tests).

measured(Condition, Test) :-
    (   Condition = layers(Term, Count, Layer, Base)
    ->  height(Term, Layer, Base, Actual),
        counted(Count, Actual, Test)
    ;   Condition = sized(Term, Type, Size)
    ->  size(Type, Term, Actual),
        counted(Size, Actual, Test)
    ;   Test = Condition
    ).

counted(Count, Actual, Count =:= Actual) :-
    ignore(( var(Count), Count = Actual )).

height(Term, Layer, Base, Height) :-
    (   Term == Base
    ->  Height = 0
    ;   nonvar(Term),
        copy_term(Layer, Inside^Term),
        height(Inside, Layer, Base, Lower),
        Height is Lower + 1
    ).

size(ground, Term, 0) :-
    !,
    ground(Term).
size(Type, Term, Size) :-
    nonvar(Term),
    member(Alternative, Type),
    alternative_size(Alternative, Type, Term, Size),
    !.

alternative_size(constant(Term), _, Term, 0).
alternative_size(integers(Low, High), _, Term, 0) :-
    integer(Term),
    Low =< Term,
    Term =< High.
alternative_size(compound(Name, Types), Whole, Term, Size) :-
    compound(Term),
    Term =.. [Name|Args],
    ( memberchk(self, Types) -> Node = 1 ; Node = 0 ),
    foldl(argument_size(Whole), Types, Args, Node, Size).

argument_size(Whole, Type, Arg, Size0, Size) :-
    (   Type == self
    ->  size(Whole, Arg, Own),
        Size is Size0 + Own
    ;   size(Type, Arg, _),
        Size = Size0
    ).
