:- module(ti_guesses,
          [ guess_norm/4                % +Residual, +Steps, +Range, :Test
          ]).
:- use_module(library(apply), [foldl/4, maplist/2]).
:- use_module(library(lists), [list_to_set/2, member/2, nth1/4]).
:- use_module(library(occurs), [sub_term/2]).
:- use_module(library(ordsets), [ord_intersection/3, ord_union/3]).
:- use_module(library(solution_sequences), [limit/2]).
:- use_module(library(terms), [mapargs/3]).
:- use_module('../../analysis/norms', [weighted_norm/3]).
:- use_module('../../base/budgets', [budget/2]).
:- use_module('../../base/memo', [memo_entry/3, memo_get/3, memo_put/3]).
:- use_module('../../ir/flat',
              [flat_clauses/3, flat_component/3, flat_cone/3, flat_goal/2]).
:- use_module('../../specialise/context', [context_effort/2, context_shared/2]).
:- use_module('../../specialise/prover_state', [prover_setting/2]).
:- use_module('../../specialise/reachable_features', [reaches_feature/3]).
:- use_module('../../specialise/residual',
              [ residual_context/2, residual_flat/2, residual_node/4,
                residual_prover/2, residual_spend/2, residual_steps/2
              ]).
:- use_module('../../specialise/step',
              [ step_args/2, step_from/2, step_goals/2, step_params/2,
                steps_nodes/2, steps_to/3
              ]).
:- use_module(constants, [constant_heights/3]).
:- use_module(typing,
              [counting_norm/4, items_norm/3, types_below/3, well_typing/4]).

/** <module> Norms made up for a group of steps

Any norm is sound, so these are guesses, the likeliest first.
*/

:- meta_predicate guess_norm(+, +, +, 1).

%!  guess_norm(+Residual, +Steps, +Range, :Test) is semidet.
%
%   Find a Name-Norm that passes Test, Name being how a reason calls it. Range
%   is `all`; `typed` for only the norms that a well-typing suggests; or `items`
%   for that one of them. Once a search has failed for a component, the quick
%   attempts on the same predicate try only what has passed there.

guess_norm(Residual, Steps, Range, Test) :-
    Steps = [Step|_],
    step_from(Step, Node),
    residual_node(Residual, Node, Key, _),
    residual_flat(Residual, Flat),
    residual_context(Residual, Context),
    context_shared(Context, Shared),
    flat_component(Flat, Key, component([Home|_], _)),
    (   context_effort(Context, quick),
        Range \== items,
        memo_get(Shared, unranked(Home), _)
    ->  findall(Passed, memo_entry(Shared, passed(Home, Passed), _), Wanted),
        Wanted \== []
    ;   Wanted = any
    ),
    (   guessed_norm(Residual, Steps, Range, Wanted, Name-Norm),
        call(Test, Name-Norm)
    ->  memo_put(Shared, passed(Home, Name), true)
    ;   Range \== items,
        memo_put(Shared, unranked(Home), true),
        fail
    ).

% Each guess is charged for the clauses that will be measured under it. The order
% of constants is not charged for facts, since it is how tables are read.
guessed_norm(Residual, Steps, Range, Wanted, Named) :-
    residual_flat(Residual, Flat),
    steps_nodes(Steps, Nodes),
    answered(Flat, Steps, Answered),
    foldl(clause_counts(Flat), Answered, 1-0, Rules-Facts),
    residual_spend(Residual, 10 * Rules),
    (   Range == all,
        measures_text(Residual, Steps),
        Named = text_length-text_length
    ;   Range == all,
        constant_heights(Residual, Steps, Heights),
        weighted_norm(1, Heights, Norm),
        Named = constants-Norm
    ;   residual_spend(Residual, 10 * Facts),
        residual_steps(Residual, All),
        steps_to(All, Nodes, Leading),
        steps_nodes(Leading, Callers),
        answered(Flat, Leading, Below),
        ord_union(Callers, Below, Keys),
        blind_guess(Residual, Range, Rules + Facts,
                    typed_norm(Flat, Keys, Nodes, Range, Named))
    ;   Range == all,
        symbols(Flat, Steps, Answered, Symbols),
        blind_guess(Residual, Range, Rules + Facts, symbol_norm(Symbols, Named))
    ),
    (   Wanted == any
    ->  true
    ;   Named = Guessed-_,
        memberchk(Guessed, Wanted)
    ),
    (   Named = constants-_
    ->  residual_spend(Residual, 10 * Rules)
    ;   residual_spend(Residual, 10 * (Rules + Facts))
    ).

:- meta_predicate blind_guess(+, +, +, 0).

blind_guess(Residual, Range, Clauses, Guess) :-
    residual_context(Residual, Context),
    (   Range == all,
        context_effort(Context, quick)
    ->  budget(blind_guesses, All),
        Most is All // Clauses,
        Most > 0,
        limit(Most, Guess)
    ;   call(Guess)
    ).

symbol_norm(Symbols, Name-Norm) :-
    weights(Symbols, Default, Weights),
    weighted_norm(Default, Weights, Norm),
    (   Default =:= 0,
        Weights = [Template-_],
        memberchk(Template, Symbols)
    ->  functor(Template, Functor, Arity),
        Name = count(Functor/Arity)
    ;   Name = weights(Weights)
    ).

% In ISO Prolog `[]` is also an atom of two characters.
measures_text(Residual, [Step|_]) :-
    residual_prover(Residual, Prover),
    prover_setting(Prover, dialect(swi)),
    step_from(Step, Node),
    residual_node(Residual, Node, Key, _),
    reaches_feature(Prover, Key, text).

% The predicates whose size relations the Steps depend on.
answered(Flat, Steps, Cone) :-
    findall(Key,
            (   member(Step, Steps),
                step_goals(Step, Goals),
                flat_goal(Goals, answer(Key, _))
            ),
            Keys),
    flat_cone(Flat, Keys, Cone).

clause_counts(Flat, Key, Counts0, Counts) :-
    flat_clauses(Flat, Key, Clauses),
    foldl(clause_count, Clauses, Counts0, Counts).

clause_count(clause(_, Goals), Rules0-Facts0, Rules-Facts) :-
    (   Goals == []
    ->  Rules = Rules0,
        Facts is Facts0 + 1
    ;   Rules is Rules0 + 1,
        Facts = Facts0
    ).

typed_norm(Flat, Keys, Nodes, Range, Name-Norm) :-
    well_typing(Flat, Keys, Signatures, Cases),
    (   items_norm(Signatures, Cases, Norm),
        Name = items
    ;   Range \== items,
        findall(Type,
                (   member(Node, Nodes),
                    memberchk(Node-Types, Signatures),
                    member(Type, Types)
                ),
                Own),
        types_below(Cases, Own, Reached),
        findall(Part,
                ( member(case(Type, _, Parts), Cases), member(Part, Parts) ),
                Below),
        types_below(Cases, Below, Inside),
        ord_intersection(Reached, Inside, Counted),
        member(Type, Counted),
        findall(F/N, member(case(Type, F/N, _), Cases), Found),
        sort(Found, Functors),
        counting_norm(Signatures, Cases, Type, Norm),
        Name = type(Functors)
    ).

% Templates with every factor 1, for the functors of the steps and then for
% those in the heads of the clauses below.
symbols(Flat, Steps, Answered, Symbols) :-
    findall(Template,
            (   (   member(Step, Steps),
                    (   step_params(Step, Terms)
                    ;   step_args(Step, Terms)
                    ;   step_goals(Step, Goals),
                        flat_goal(Goals, answer(_, Terms))
                    )
                ;   member(Key, Answered),
                    flat_clauses(Flat, Key, Clauses),
                    member(clause(Terms, _), Clauses)
                ),
                member(Term, Terms),
                sub_term(Part, Term),
                nonvar(Part),
                template(Part, Template)
            ),
            All),
    list_to_set(All, Symbols).

template(Term, Template) :-
    (   compound(Term)
    ->  compound_name_arity(Term, Name, Arity),
        between(1, 8, Arity),
        length(Ones, Arity),
        maplist(=(1), Ones),
        compound_name_arguments(Template, Name, Ones)
    ;   Template = Term
    ).

% The count of one symbol, in which those below it may count twice; or term size
% but for one thing.
weights(Symbols, 0, [Template-1]) :-
    member(Template, Symbols).
weights(Symbols, 0, [Doubling-1]) :-
    member(Template, Symbols),
    compound(Template),
    mapargs(plus(1), Template, Doubling).
weights(Symbols, 1, [Changed-1]) :-
    member(Factor, [2, 0]),
    member(Template, Symbols),
    compound(Template),
    compound_name_arguments(Template, Name, Ones),
    nth1(Place, Ones, _, Others),
    nth1(Place, Factors, Factor, Others),
    compound_name_arguments(Changed, Name, Factors).
weights(Symbols, 1, [Template-Weight]) :-
    member(Weight, [0, 4]),
    member(Template, Symbols),
    (   Weight =:= 0
    ->  compound(Template)
    ;   true
    ).
