:- module(ti_remedy_order,
          [ order_remarks//2            % +Query, +Refutation
          ]).
:- use_module(library(lists), [member/2]).
:- use_module('../ir/program', [program_property/2, program_text/3]).
:- use_module('../prove/prover', [program_conditions/3, program_mode_proved/4]).
:- use_module(reorder, [refutation_reordering/6]).
:- use_module('../report/excerpt', [shown_place/4, site_text/3]).
:- use_module('../report/notation', [joined/3, mode_term/3, mode_text/2, place_text/2]).
:- use_module(trial, [text_program/4]).

/** <module> Mend a clause by putting its goals in another order
*/

%!  order_remarks(+Query, +Refutation)// is det.
%
%   The clause rewritten so that Query is proved, if there is such an order,
%   and the modes that are then lost.

order_remarks(Query, Refutation) -->
    { Query = query(Program, Settings, Key, Mode),
      refutation_reordering(Program, Key, Mode, Refutation, Settings,
                            reordering(Site, GoalSites)),
      % The goals change places, and all that stands between them stays.
      msort(GoalSites, Slots),
      refilled(Slots, GoalSites, Program, Site, Parts),
      joined("", Parts, Clause),
      string_concat(Clause, ".", Code),
      shown_place(Program, Settings, Site, Place)
    },
    !,
    { place_text(Place, Where),
      format(string(Text),
             "This mode terminates with the goals of the clause at ~w in \c
              another order:",
             [Where])
    },
    [remark(reordering, Text, [code(Code)])],
    (   { lost_modes(Query, Site, Clause, Remark) }
    ->  [Remark]
    ;   []
    ).
order_remarks(_, _) -->
    [].

% An order that suits one mode often ruins another.
lost_modes(Query, site(File, From, To), Clause, remark(lost_modes, Text, [])) :-
    Query = query(Program, Settings, _:Name/_, _),
    program_property(Program, file(File)),
    program_text(Program, File, Old),
    sub_string(Old, 0, From, _, Before),
    sub_string(Old, To, _, 0, After),
    joined("", [Before, Clause, After], New),
    text_program(Query, Old, Original, _),
    program_conditions(Original, Settings, [condition(_, Modes, _, _, _)]),
    text_program(Query, New, Changed, Key),
    findall(Written,
            ( member(Mode, Modes),
              \+ program_mode_proved(Changed, Key, Mode, Settings),
              mode_term(Name, Mode, Term),
              mode_text(Term, Written)
            ),
            Lost),
    Lost \== [],
    joined(", ", Lost, Listed),
    format(string(Text),
           "That order loses the proof for ~w. If you need both, give each \c
            order a predicate of its own.",
           [Listed]).

refilled([], [], Program, Rest, [Text]) :-
    site_text(Program, Rest, Text).
refilled([site(File, Start, End)|Slots], [Goal|Goals], Program,
         site(File, From, To), [Between, Text|Parts]) :-
    From =< Start,
    site_text(Program, site(File, From, Start), Between),
    site_text(Program, Goal, Text),
    refilled(Slots, Goals, Program, site(File, End, To), Parts).
