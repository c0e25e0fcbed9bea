:- module(ti_repair_acceptance,
          [ acceptable/4                % +Moves, +Edited, +Memo, -Losses
          ]).
:- use_module(library(lists), [member/2]).
:- use_module(library(solution_sequences), [distinct/2]).
:- use_module('../base/memo', [memoised/4]).
:- use_module('../ir/program', [program_definition/3]).
:- use_module(comparison, [keeps_answers/6, needs_fault/3]).
:- use_module(effects, [order_matters/3]).
:- use_module(fault,
              [ fault_component/2, fault_frame/2, fault_program/2, fault_settings/2,
                fault_witness/2, without_fault/2
              ]).
:- use_module(kinds, [kind_licence/2]).
:- use_module(probes, [key_probes/3]).
:- use_module(trial, [whole_program/2]).

/** <module> Whether changes that end a loop may be offered */

%!  acceptable(+Moves, +Edited, +Memo, -Losses) is semidet.
%
%   Moves, each a move(Kind, Change, Fault), lead from the program of the first
%   to Edited, which keeps its answers but for Losses. Memo holds what is known
%   of that first program.

acceptable(Moves, Edited, Memo, Losses) :-
    Moves = [move(_, _, Fault)|_],
    fault_program(Fault, Program),
    fault_settings(Fault, Settings),
    fault_witness(Fault, Witness),
    licence(Program, Moves, Licence),
    findall(Probe,
            distinct(Probe,
                     ( Probe = Witness ; probe(Memo, Program, Edited, Moves, Probe) )),
            Probes),
    keeps_answers(original(Program, Settings, Memo), Edited, Licence, Probes,
                  Answers, Losses),
    forall(member(Move, Moves), useful(Move, Settings, Answers)).

% A repair must leave the looping call some work. But a generator may serve a
% loop that ends in failure, and of rules that define each other, one may add
% nothing to the present facts.
useful(move(Kind, _, Fault), Settings, Answers) :-
    (   Kind == bound
    ->  true
    ;   Kind == (table),
        fault_component(Fault, [_, _|_]),
        Answers = [_-[_|_]|_]
    ->  true
    ;   without_fault(Fault, Without),
        needs_fault(Settings, Without, Answers)
    ).

licence(Program, Moves, Licence) :-
    findall(Right,
            ( member(move(Kind, _, _), Moves),
              kind_licence(Kind, Rights),
              member(Right, Rights)
            ),
            Given),
    findall(Key, ( member(Move, Moves), changed_key(Move, Key) ), Keys),
    findall(Use,
            ( memberchk(reorders, Given),
              ( Users = Program ; whole_program(Program, Users) ),
              order_matters(Users, Keys, Use)
            ),
            Licence, Given).

changed_key(move(_, Change, _), Key) :-
    (   Change = tabling(Keys, _)
    ->  member(Key, Keys)
    ;   arg(1, Change, Key)
    ).

% The predicates that change are probed, the one that looped, and the witness's.
probe(Memo, Program, Edited, Moves, Probe) :-
    distinct(Key,
             ( member(Move, Moves),
               Move = move(_, _, Fault),
               (   changed_key(Move, Key)
               ;   once(fault_frame(Fault, frame(Key, _, _, _)))
               ;   fault_witness(Fault, Key-_)
               )
             )),
    program_definition(Program, Key, _),
    program_definition(Edited, Key, _),
    memoised(Memo, probes(Key), Probes, key_probes(Fault, Key, Probes)),
    member(Probe, Probes).
