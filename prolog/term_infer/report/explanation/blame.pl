:- module(ti_report_blame,
          [ blame_remarks//4            % +Program, +Settings, +Chain, +Cause
          ]).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module('../../ir/program', [key_indicator/3]).
:- use_module('../../load/messages', [unknown_reason//1]).
:- use_module('../clauses', [key_text/3, library_key/2]).
:- use_module('../excerpt', [excerpts/5]).
:- use_module('../notation', [joined/3, lines_text/2, mode_term/3, mode_text/2]).

/** <module> Where a proof stops
*/

%!  blame_remarks(+Program, +Settings, +Chain, +Cause)// is det.
%
%   The remarks for the outcome unproved(Chain, Cause).

blame_remarks(Program, Settings, Chain, Cause) -->
    (   { Chain = [call(Key, _, _)|Calls] }
    ->  calls(Calls, Key, "It calls", Program, Settings)
    ;   []
    ),
    cause(Cause, Program, Settings).

% How the library gets from one call to the next is of no interest.
calls([], _, _, _, _) -->
    [].
calls([call(Key, Kinds, Site)|Calls], Caller, Lead, Program, Settings) -->
    (   { library_key(Program, Caller),
          library_key(Program, Key),
          Calls \== []
        }
    ->  []
    ;   { call_text(Program, Key, Kinds, Call),
          format(string(Text), "~w ~w.", [Lead, Call]),
          (   library_key(Program, Caller)
          ->  Excerpts = []
          ;   excerpts(Program, Settings, [Site], [marked(Site)], Excerpts)
          )
        },
        [remark(call, Text, Excerpts)]
    ),
    calls(Calls, Key, "That calls", Program, Settings).

% A helper's arguments are not those of the predicate that it was made from.
call_text(Program, Key, Kinds, Text) :-
    key_indicator(Program, Key, Indicator),
    (   Key = _:Indicator
    ->  Indicator = Name/_,
        maplist(kind_letter, Kinds, Letters),
        mode_term(Name, Letters, Mode),
        mode_text(Mode, Text)
    ;   key_text(Program, Key, Text)
    ).

kind_letter(f, f).
kind_letter(b, b).
kind_letter(i, b).
kind_letter(l, list).

cause(loop(Key, Sites, Needs), Program, Settings) -->
    { key_text(Program, Key, Name),
      (   Needs == []
      ->  format(string(Text),
                 "~w is recursive, and no argument is known to decrease.",
                 [Name])
      ;   advice(Program, Key, Needs, Advice),
          format(string(Text),
                 "~w is recursive, and nothing that is bound is known to \c
                  decrease. ~w",
                 [Name, Advice])
      ),
      findall(marked(Site), member(Site, Sites), Marks),
      excerpts(Program, Settings, Sites, Marks, Excerpts)
    },
    [remark(loop, Text, Excerpts)].
cause(contract(Key, Needs), Program, _) -->
    { key_text(Program, Key, Name),
      advice(Program, Key, Needs, Advice),
      format(string(Text), "~w may not end when it is called like this. ~w",
             [Name, Advice])
    },
    [remark(contract, Text, [])].
cause(unknown(Why, Site), Program, Settings) -->
    { unknown_text(Why, Text),
      excerpts(Program, Settings, [Site], [marked(Site)], Excerpts)
    },
    [remark(unknown, Text, Excerpts)].
cause(cyclic_term(Site), Program, Settings) -->
    { excerpts(Program, Settings, [Site], [marked(Site)], Excerpts) },
    [ remark(cyclic_term,
             "It builds a cyclic term: a variable is unified with a term that \c
              holds it. A recursion over such a term need not end, so nothing is \c
              claimed. unify_with_occurs_check/2 would fail there instead.",
             Excerpts)
    ].
cause(budget, _, _) -->
    [remark(budget, "The analysis ran out of its budget or its time.", [])].

advice(_, _, [], "Binding more arguments would not give a proof.") :-
    !.
advice(Program, Key, _, "More of its arguments would have to be bound.") :-
    key_indicator(Program, Key, Indicator),
    Key \= _:Indicator,
    !.
advice(_, _, Needs, Text) :-
    needs_text(Needs, Arguments),
    format(string(Text), "Its ~w would have to be bound.", [Arguments]).

% Needs are alternative sets of argument positions.
needs_text(Needs, Text) :-
    maplist(positions_text, Needs, Texts),
    (   memberchk([_, _|_], Needs),
        Needs = [_, _|_]
    ->  joined(", or its ", Texts, Listed),
        string_concat(Listed, ",", Text)
    ;   joined(" or ", Texts, Text)
    ).

positions_text([Position], Text) :-
    !,
    format(string(Text), "argument ~d", [Position]).
positions_text(Positions, Text) :-
    once(append(Front, [Last], Positions)),
    joined(", ", Front, Listed),
    format(string(Text), "arguments ~w and ~d", [Listed, Last]).

unknown_text(cyclic_term, Text) :-
    !,
    Text = "A cyclic term may be built, and a recursion may loop on it.".
unknown_text(Why, Text) :-
    (   phrase(unknown_reason(Why), Lines)
    ->  lines_text(Lines, Reason)
    ;   Reason = "it is not understood"
    ),
    format(string(Text), "This may loop: ~w.", [Reason]).
