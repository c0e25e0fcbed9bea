:- module(ti_report_blame,
          [ blame_remarks//4            % +Program, +Settings, +Chain, +Cause
          ]).
:- use_module(library(apply), [foldl/4, maplist/3]).
:- use_module(library(lists), [append/3, last/2, member/2]).
:- use_module('../../base/budgets', [budget/2]).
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
    ->  { users_calls(Calls, Key, Program, Shown) },
        calls(Shown, "It calls", Program, Settings)
    ;   { Shown = [] }
    ),
    (   { Cause = loop(Looping, _, _),
          library_key(Program, Looping),
          last(Shown, call(Called, _, _)),
          library_key(Program, Called)
        }
    ->  { key_text(Program, Called, Name),
          format(string(Text),
                 "The library's ~w is recursive, and nothing that is bound here is \c
                  known to decrease. More of its arguments may have to be bound.",
                 [Name])
        },
        [remark(loop, Text, [])]
    ;   cause(Cause, Program, Settings)
    ).

% How the library gets from one call to the next is of no interest.
users_calls([], _, _, []).
users_calls([call(Key, Kinds, Site)|Calls], Caller, Program, Shown) :-
    (   Key == system:'$given'/1           % It stands for assume(closures).
    ->  Shown = More
    ;   \+ library_key(Program, Caller)
    ->  Shown = [call(Key, Kinds, Site)|More]
    ;   library_key(Program, Key)
    ->  Shown = More
    ;   Shown = [call(Key, Kinds, none)|More]
    ),
    users_calls(Calls, Key, Program, More).

% Of a long chain, the two ends tell the most.
calls(Calls, Lead, Program, Settings) -->
    { budget(explained_depth, Most),
      length(Calls, Count)
    },
    (   { Count > Most }
    ->  { Calls = [First|_],
          last(Calls, Last),
          Between is Count - 2,
          format(string(Far), "After ~D more calls, that calls", [Between])
        },
        call_remark(Program, Settings, Lead, First),
        call_remark(Program, Settings, Far, Last)
    ;   { Calls = [First|Others] }
    ->  call_remark(Program, Settings, Lead, First),
        foldl(call_remark(Program, Settings, "That calls"), Others)
    ;   []
    ).

call_remark(Program, Settings, Lead, call(Key, Kinds, Site)) -->
    { call_text(Program, Key, Kinds, Call),
      format(string(Text), "~w ~w.", [Lead, Call]),
      excerpts(Program, Settings, [Site], [marked(Site)], Excerpts)
    },
    [remark(call, Text, Excerpts)].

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
