:- module(ti_refine,
          [ kinds_proved/5,             % +Study, +Key, +Kinds, +Effort, +Fuel
            mode_kinds/5,               % +Study, +Key, +Mode, +Numbers, -Kinds
            kinds_reasons/4             % +Study, +Key, +Kinds, -Reasons
          ]).
:- use_module(library(apply), [foldl/4, maplist/2, maplist/3]).
:- use_module(library(lists), [append/3, member/2, same_length/2]).
:- use_module('../ir/flat', [flat_component/3]).
:- use_module('../specialise/prover_state',
              [study_abstraction/2, study_flat/2, study_program/2,
               study_setting/2]).
:- use_module('../ir/program', [program_definition/3]).
:- use_module('../specialise/context',
              [ add_note/2, context_note/2, context_study/2, could_go_deeper/1,
                enter_node/2, new_context/5, not_worth_trying/4, strike_callers/2
              ]).
:- use_module('../rank/scc_decomposition', [some_step_stands_still/2, unranked_steps//4]).
:- use_module('../base/fuel', [fuel_left/2, give_up/1, with_share/5]).
:- use_module('../rank/invariants', [flow_may_tell/2]).
:- use_module('../specialise/symbolic/instantiation', [variables_kinds/2]).
:- use_module('../specialise/known', [known_proof/4, known_to_end/4, remember_ends/4]).
:- use_module('../specialise/symbolic/primitives', [contract_ends/2]).
:- use_module('../specialise/residual',
              [residual_node/4, residual_program/4, residual_steps/2,
               steps_cycles/2]).
:- use_module('../specialise/reachable_features', [has_trait/3]).
:- use_module('../analysis/reasons', [mode_reasons/4]).
:- use_module('../rank/cases', [split_by_cases/4]).
:- use_module('../rank/tabling', [tables_close//3]).

/** <module> Proving one kind of call where the paper's analysis falls short

The call is evaluated symbolically into a residual program without cut, and the
cycles of that are then ranked or closed by tabling. What is proved is kept in
the study, and spares the callers a look inside.
*/

%!  mode_kinds(+Study, +Key, +Mode, +Numbers, -Kinds) is det.
%
%   Kinds describe the queries of Mode. If Numbers is `integers`, only those
%   in which the numbers that arithmetic gets from the caller are integers.

mode_kinds(Study, Key, Mode, Numbers, Kinds) :-
    (   study_setting(Study, norm(list_length))
    ->  Table = [b-list, f-any]
    ;   Numbers == integers,
        has_trait(Study, Key, arithmetic)
    ->  Table = [b-clean, f-given]
    ;   Table = [b-ground, f-any]
    ),
    maplist(letter_kind(Table), Mode, Kinds).

letter_kind(Table, Letter, Kind) :-
    memberchk(Letter-Kind, Table).

%!  kinds_proved(+Study, +Key, +Kinds, +Effort, +Fuel) is semidet.
%
%   Key terminates on all arguments of Kinds. Effort is as for a context.

kinds_proved(Study, Key, Kinds, Effort, Fuel) :-
    (   known_to_end(Study, Key, Kinds, _)
    ->  true
    ;   \+ study_setting(Study, norm(weights(_))),
        study_program(Study, Program),
        program_definition(Program, Key, Definition),
        definition_proof(Definition, attempt(Study, Key, Kinds, Effort), Fuel,
                         Proof),
        remember_ends(Study, Key, Kinds, Proof)
    ).

definition_proof(contract(Head, EndsIf, Success), attempt(_, _, Kinds, _), _,
                 proof([], [])) :-
    same_length(Kinds, Args),
    variables_kinds(Args, Kinds),
    contract_ends(contract(Head, EndsIf, Success), Args).
definition_proof(clauses(_, _), Attempt, Fuel, Proof) :-
    levels(unfolded, Attempt, Fuel, Proof).

levels(Level, Attempt, Fuel, Proof) :-
    Attempt = attempt(Study, Key, Kinds, Effort),
    fuel_left(Fuel, Left),
    Left > 0,
    Share is Left * 2 // 3,
    new_context(Study, Key, Level-Effort, Own, Context),
    with_share(Fuel, Share, Own, proof(Context, Key, Kinds, Found), Status),
    (   Status == true
    ->  Proof = Found
    ;   Status = gave_up(Why),
        (   next_level(Level, Why, Effort, Context, Next)
        ->  levels(Next, Attempt, Fuel, Proof)
        ;   Effort == thrifty,
            strike_callers(Context, Why),
            fail
        )
    ).

next_level(Level, Why, Effort, Context, Next) :-
    (   Level == unfolded,
        Why == unranked,
        could_go_deeper(Context)
    ->  Next = deep
    ;   Level \== plain,
        (   Effort == thorough
        ->  memberchk(Why, [fuel, cyclic, unranked])
        ;   memberchk(Why, [fuel, cyclic]),
            \+ context_note(Context, evaluated)
        ),
        Next = plain
    ).

proof(Context, Key, Kinds, proof(Reasons, Notes)) :-
    context_study(Context, Study),
    residual_program(Context, Key, Kinds, Residual),
    add_note(Context, evaluated),
    residual_steps(Residual, Steps),
    steps_cycles(Steps, Groups),
    maplist(worth_ranking(Context, Residual), Groups),
    foldl(group_ends(Context, Residual), Groups, Ranked, []),
    findall(unrolled(Own),
            (   (   residual_node(Residual, _, Own, _)
                ;   context_note(Context, unfolded(Own))
                ),
                unexplained(Study, Ranked, Own)
            ),
            Found),
    sort(Found, Unrolled),
    append(Ranked, Unrolled, Reasons),
    findall(Note, context_note(Context, relied(Note)), All),
    sort(All, Notes).

worth_ranking(Context, Residual, Group) :-
    (   member(Step, Group),
        arg(2, Step, Node),
        residual_node(Residual, Node, Key, Pattern),
        not_worth_trying(Context, Key, Pattern, Step),
        \+ flow_may_tell(Residual, Group)
    ->  enter_node(Context, Node),
        give_up(standstill)
    ;   true
    ).

group_ends(Context, Residual, Group) -->
    { Group = [step(_, Node, _, _, _, _, _)|_],
      enter_node(Context, Node),
      residual_node(Residual, Node, Key, _),
      context_study(Context, Study)
    },
    (   { has_trait(Study, Key, tabled) },
        unranked_steps(Residual, usual, Group, Tabled),
        tables_close(Residual, Group, Tabled)
    ->  []
    ;   unranked_steps(Residual, guessed, Group, Left),
        last_resort(Residual, Left)
    ).

last_resort(Residual, Left) -->
    (   { Left == [] }
    ->  []
    ;   { some_step_stands_still(Residual, Left) }
    ->  { give_up(standstill) }
    ;   { split_by_cases(Residual, Left, Finer, Steps) },
        unranked_steps(Finer, guessed, Steps, Endless),
        { Endless == [] }
    ->  []
    ;   { give_up(unranked) }
    ).

unexplained(Study, Reasons, Key) :-
    study_flat(Study, Flat),
    flat_component(Flat, Key, component(Keys, true)),
    \+ ( member(Reason, Reasons),
         arg(1, Reason, Member),
         memberchk(Member, Keys)
       ).

%!  kinds_reasons(+Study, +Key, +Kinds, -Reasons) is det.
%
%   Reasons are those of the proof that Key terminates on Kinds, and of the
%   earlier proofs that it used.

kinds_reasons(Study, Key, Kinds, Reasons) :-
    known_to_end(Study, Key, Kinds, Why),
    notes_reasons([Why], Study, [], Reasons, []).

notes_reasons([], _, _) --> [].
notes_reasons([Note|Notes], Study, Seen) -->
    (   { memberchk(Note, Seen) }
    ->  notes_reasons(Notes, Study, Seen)
    ;   { note_proof(Note, Study, proof(Reasons, Used)),
          append(Notes, Used, Later)
        },
        foldl(emit, Reasons),
        notes_reasons(Later, Study, [Note|Seen])
    ).

emit(Reason) --> [Reason].

note_proof(condition(Key, Positions), Study, proof(Reasons, [])) :-
    study_abstraction(Study, Abstraction),
    mode_reasons(Abstraction, Key, Positions, Reasons).
note_proof(refined(Key, Kinds), Study, Proof) :-
    known_proof(Study, Key, Kinds, Proof).
