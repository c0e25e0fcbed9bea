:- module(contract_trial,
          [ contract_faults/3           % +Module, +Contract, -Faults
          ]).
:- use_module(library(apply), [foldl/4, maplist/3]).
:- use_module(library(lists), [member/2, numlist/3]).
:- use_module(library(occurs), [sub_term/2]).
:- use_module(library(random), [maybe/1, random_member/2]).
:- use_module(library(solution_sequences), [limit/2]).
:- use_module(arguments,
              [instantiate/1, lookalike/2, mutant/3, random_call/2, with_big_integer/2]).
:- use_module(examples, [cannot_succeed/1, example/2, only_examples/1, system_defect/1]).
:- use_module(meaning, [ends_if/1, fact_at_call/2, fact_holds/1]).
:- use_module(scratch, [in_scratch_thread/1, with_fixtures/3]).

/** <module> Try a contract against the real predicate

Calls are examples, random terms, and mutants of the calls and answers that
have succeeded so far. TERM_INFER_ROUNDS multiplies their number.
*/

%!  contract_faults(+Module, +Contract, -Faults) is det.
%
%   Faults is [] if no call in Module broke Contract. Otherwise it holds
%   loops(Goal) or untrue(Fact, Goal); or `never_succeeded`, if the facts were
%   not put to the test.

contract_faults(Module, Contract, Faults) :-
    in_scratch_thread(faults(Module, Contract, Faults)).

faults(Module, Contract, Faults) :-
    Contract = contract(Head, _, Success),
    set_random(seed(1)),
    findall(Head, example(Head, _), Examples),
    (   \+ \+ example(Head, effect)
    ->  Class = effect
    ;   Class = pure
    ),
    calls(Class, Head, Count),
    numlist(1, Count, Rounds),
    Trial = trial(Class, Module, Contract),
    catch(( foldl(try(Trial), Examples, [], Seeds0),
            (   only_examples(Head)
            ->  Seeds = Seeds0
            ;   foldl(round(Trial), Rounds, Seeds0, Seeds),
                edges(Trial, Seeds0, Seeds)
            ),
            (   Seeds == [],
                Success \== [false],
                \+ cannot_succeed(Head)
            ->  Faults = [never_succeeded]
            ;   Faults = []
            )
          ),
          fault(Fault),
          Faults = [Fault]).

edges(Trial, Examples, Seeds) :-
    forall(( limit(8, member(Seed, Examples)) ; limit(4, member(Seed, Seeds)) ),
           forall(lookalike(Seed, Goal), try(Trial, Goal, [], _))),
    forall(( arg(1, Trial, pure), limit(4, member(Seed, Seeds)) ),
           forall(with_big_integer(Seed, Big), big_answers(Trial, Big))).

% A call on a big integer may take too long to tell if it ends.
big_answers(trial(_, Module, contract(Head, _, Success)), Goal) :-
    (   system_defect(Goal)
    ->  true
    ;   answers(Module, contract(Head, false, Success), Goal, _)
    ).

calls(_, Head, 1) :-
    atom(Head),
    !.
calls(Class, _, Count) :-
    (   getenv('TERM_INFER_ROUNDS', Text)
    ->  atom_number(Text, Factor)
    ;   Factor = 1
    ),
    (   Class == pure
    ->  Count is 100*Factor
    ;   Count is 8*Factor
    ).

round(Trial, _, Seeds0, Seeds) :-
    (   next_call(Trial, Seeds0, Goal)
    ->  try(Trial, Goal, Seeds0, Seeds)
    ;   Seeds = Seeds0
    ).

next_call(trial(effect, _, contract(Head, _, _)), _, Goal) :-
    findall(Head, example(Head, effect), Examples),
    random_member(Example, Examples),
    mutant(careful, Example, Goal),
    \+ too_slow(Goal).
next_call(trial(pure, _, contract(Head, _, _)), Seeds, Goal) :-
    (   maybe(0.7),
        random_member(Seed, Seeds)
    ->  mutant(free, Seed, Goal)
    ;   random_call(Head, Goal)
    ).

too_slow(char_type(Char, _)) :- var(Char).
too_slow(code_type(Code, _)) :- var(Code).
too_slow(sleep(Time))        :- Time == 1.5.
too_slow(listing(What))      :- \+ ground(What).

try(_, Goal, Seeds, Seeds) :-
    system_defect(Goal),
    !.
try(trial(pure, Module, Contract), Goal, Seeds0, Seeds) :-
    !,
    answers(Module, Contract, Goal, Answers),
    (   Answers = [Answer|_]
    ->  Seeds = [Goal, Answer|Seeds0]
    ;   Seeds = Seeds0
    ).
try(trial(effect, Module, Contract), Goal0, Seeds0, Seeds) :-
    copy_term(Goal0, Goal1),
    with_fixtures(Goal1, Goal, answers(Module, Contract, Goal, Answers)),
    (   Answers = [Answer|_]
    ->  Seeds = [Goal0|Seeds1],
        (   holds_blob(Answer)
        ->  Seeds1 = Seeds0
        ;   Seeds1 = [Answer|Seeds0]
        )
    ;   Seeds = Seeds0
    ).

% A stream or a reference does not outlive its fixtures.
holds_blob(Term) :-
    sub_term(Sub, Term),
    blob(Sub, Type),
    Type \== text,
    Sub \== [].

%   A call that has promised to end must give all its answers within the
%   limit. Of any other, the first few are checked.

answers(Module, Contract, Goal, Answers) :-
    copy_term(Contract, contract(Goal, EndsIf, Success)),
    maplist(fact_at_call, Success, Checks),
    copy_term(Goal, Call),
    (   ends_if(EndsIf)
    ->  bounded_answers(Module:Goal, 2 000 000, 5000, Checks, Found, Ended),
        (   Ended == true
        ->  true
        ;   throw(fault(loops(Call)))
        )
    ;   bounded_answers(Module:Goal, 5000, 5, Checks, Found, _)
    ),
    findall(Answer, checked_answer(Found, Call, Answer), Answers).

bounded_answers(Module:Goal, Inferences, Most, Checks, Found, Ended) :-
    findall(Result-Goal-Checks,
            limit(Most, call_with_inference_limit(raising_fails(Module:Goal),
                                                  Inferences, Result)),
            Found),
    (   (   length(Found, Most)
        ;   memberchk(inference_limit_exceeded-_-_, Found)
        )
    ->  Ended = false
    ;   Ended = true
    ).

raising_fails(_:throw(Ball)) :-
    !,
    catch(throw(Ball), _, fail).
raising_fails(Goal) :-
    catch(Goal, Ball, expected(Ball)).

expected(Ball) :-
    (   Ball = error(_, _)
    ;   Ball = error(_)
    ;   Ball = format(_, _)
    ),
    !,
    fail.
expected(Ball) :-
    throw(Ball).

%   An answer with a cyclic term is outside what contracts promise.

checked_answer(Found, Call, Answer) :-
    limit(8, member(Result-Goal-Checks, Found)),
    Result \== inference_limit_exceeded,
    acyclic_term(Goal),
    check_facts(Checks, Call),
    forall(( between(1, 2, _), raising_fails(contract_trial:instantiate(Goal)) ),
           check_facts(Checks, Call)),
    copy_term_nat(Goal, Answer).

check_facts(Checks, Call) :-
    (   member(Check, Checks),
        \+ fact_holds(Check)
    ->  copy_term_nat(Check, Fact),
        throw(fault(untrue(Fact, Call)))
    ;   true
    ).
