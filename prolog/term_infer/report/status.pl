:- module(ti_report_status,
          [ cause_property/5,           % +Program, +Settings, +Cause, +Site, -Shown
            status_text/2,              % +Properties, -Text
            obligation_text/2,          % +Obligation, -Text
            condition_cause/2,          % +Condition, -Cause
            root_cause_lines/2          % +Causes, -Lines
          ]).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(lists), [member/2, nth1/3]).
:- use_module(library(pairs), [group_pairs_by_key/2]).
:- use_module('../base/budgets', [budget/2]).
:- use_module('../load/messages', [unknown_reason//1]).
:- use_module(clauses, [key_text/3, library_key/2]).
:- use_module(excerpt, [shown_place/4]).
:- use_module(notation,
              [ indicator_text/2, joined/3, lines_text/2, modes_text/2, place_text/2,
                shortened/3
              ]).
:- autoload(witness, [witness_text/2]).

/** <module> Why a predicate has no mode, in a few words

A cause is shown as cause(Kind, Text, Place). Kind is an atom, Text a phrase, and
Place may be `none`.
*/

%!  cause_property(+Program, +Settings, +Cause, +Site, -Shown) is det.
%
%   Shown is for the status unknown(Cause, Site).

cause_property(Program, Settings, Cause, Site, cause(Kind, Text, Place)) :-
    cause_words(Cause, Program, Kind, Text),
    (   (   Cause = loop(Key, [Where|_], _),
            \+ library_key(Program, Key)
        ;   Where = Site
        ),
        shown_place(Program, Settings, Where, Found)
    ->  Place = Found
    ;   Place = none
    ).

cause_words(loop(Key, _, _), Program, recursion, Text) :-
    !,
    key_text(Program, Key, Name),
    (   library_key(Program, Key)
    ->  Whose = "the library's "
    ;   Whose = ""
    ),
    format(string(Text), "the recursion of ~w~w is not proved", [Whose, Name]).
cause_words(contract(Key, _), Program, call, Text) :-
    !,
    key_text(Program, Key, Name),
    format(string(Text), "~w may not end as it is called", [Name]).
cause_words(unknown(Why, _), _, Kind, Text) :-
    !,
    functor(Why, Kind, _),
    (   Why == cyclic_term
    ->  Text = "a cyclic term may be built"
    ;   phrase(unknown_reason(Why), Lines)
    ->  lines_text(Lines, Text)
    ;   Text = "a goal is not understood"
    ).
cause_words(time_limit, _, time_limit, "stopped by the time limit") :-
    !.
cause_words(_, _, budget, "a step ran out of budget").

%!  status_text(+Properties, -Text:string) is semidet.
%
%   Text gives the status of a condition with Properties, unless it has a mode.

status_text(Properties, Text) :-
    memberchk(status(Status), Properties),
    status_text(Status, Properties, Text).

status_text(provided, Properties, Text) :-
    memberchk(provided_modes(Modes), Properties),
    memberchk(provided(Obligations), Properties),
    maplist(obligation_text, Obligations, Texts),
    budget(named_obligations, Most),
    shortened(Texts, Most, Listed),
    modes_text(Modes, Condition),
    (   Condition == "1"
    ->  format(string(Text), "provided ~w: always", [Listed])
    ;   format(string(Text), "provided ~w: ~w", [Listed, Condition])
    ).
status_text(loops, Properties, Text) :-
    memberchk(witness(Witness), Properties),
    witness_text(Witness, Goal),
    string_concat("loops: ", Goal, Text).
status_text(unknown, Properties, Text) :-
    memberchk(cause(cause(_, Why, Place)), Properties),
    placed(Why, Place, Reason),
    string_concat("unknown: ", Reason, Text).

placed(Why, none, Why) :-
    !.
placed(Why, Place, Text) :-
    place_text(Place, Where),
    format(string(Text), "~w, at ~w", [Why, Where]).

%!  obligation_text(+Obligation, -Text:string) is det.

obligation_text(closure(Position), Text) :-
    format(string(Text), "argument ~d ends", [Position]).
obligation_text(unknown(Indicator), Text) :-
    indicator_text(Indicator, Name),
    string_concat(Name, " ends", Text).
obligation_text(input, "the input ends").

%!  condition_cause(+Condition, -Cause) is nondet.
%
%   Cause keeps the finding Condition from having a mode, and is not that it loops.

condition_cause(condition(_, [], Properties), Cause) :-
    (   memberchk(cause(Cause), Properties)
    ->  true
    ;   memberchk(provided(Obligations), Properties),
        (   once(member(closure(_), Obligations)),
            Cause = cause(closures, "a goal that the caller passes may not end", none)
        ;   memberchk(input, Obligations),
            Cause = cause(input, "the input may not end", none)
        ;   member(unknown(Indicator), Obligations),
            indicator_text(Indicator, Name),
            string_concat("nothing is known of ", Name, Text),
            Cause = cause(unknown, Text, none)
        )
    ).

%!  root_cause_lines(+Causes, -Lines) is det.
%
%   Lines name the few of Causes that are there most often, and say what to do
%   about each. One that costs a single predicate is told beside that predicate.

root_cause_lines(Causes, Lines) :-
    maplist(root, Causes, Pairs),
    keysort(Pairs, Sorted),
    group_pairs_by_key(Sorted, Groups),
    findall(Count-First,
            ( member(_-[First, Second|Rest], Groups), length([First, Second|Rest], Count) ),
            Counted),
    sort(1, @>=, Counted, Costliest),
    budget(root_causes, Most),
    findall(Line,
            ( nth1(N, Costliest, Count-cause(Kind, Why, Place)),
              N =< Most,
              (   placed(Why, Place, Text),
                  format(string(Line), "~t~D~6|  ~w", [Count, Text])
              ;   advice(Kind, Advice),
                  format(string(Line), "~t~8|~w", [Advice])
              )
            ),
            Found),
    (   Found == []
    ->  Lines = []
    ;   Lines = ["The causes that leave the most predicates without a mode:"|Found]
    ).

% A predicate that is missing is mended once, wherever it is called.
root(Cause, Root-Cause) :-
    Cause = cause(Kind, Text, Place),
    (   ( missing(Kind) ; memberchk(Kind, [budget, time_limit]) )
    ->  Root = Text
    ;   Root = Text-Place
    ).

missing(unknown).
missing(undefined).
missing(builtin).
missing(foreign).
missing(missing).

advice(Kind, Text) :-
    (   missing(Kind)
    ->  Text = "Have it read (--entry, -p), give it a contract, or --assume=unknown."
    ;   advice_(Kind, Found)
    ->  Text = Found
    ;   Text = "--explain shows the way there; docs/language.md says what is understood."
    ).

advice_(closures, "If you pass only goals that end, use --assume=closures.").
advice_(input, "If the input is finite, use --assume=input.").
advice_(recursion, "Ask --explain --mode or --goal about it: it may need a bound.").
advice_(call, "Bind its arguments before the call; --explain says which.").
advice_(variable_goal, "Name the goal in the clause, or pass it as an argument.").
advice_(budget, "Ask about one --mode or --goal, which gets more work.").
advice_(time_limit, "Raise --time-limit, or name fewer files.").
