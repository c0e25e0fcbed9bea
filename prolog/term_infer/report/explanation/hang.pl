:- module(ti_report_hang,
          [ hang_remarks//4,            % +Hang, +Run, +Args, +Names
            elsewhere_remark//4,        % +Program, +Settings, +Key, +Site
            end_of_input_remark//0,
            run_remarks//3              % +Run, +Args, +Names
          ]).
:- use_module(library(apply), [convlist/3, exclude/3, maplist/3]).
:- use_module(library(lists), [append/3, member/2, nth1/3]).
:- use_module('../../base/budgets', [budget/2]).
:- use_module('../clauses', [key_text/3]).
:- use_module('../excerpt', [excerpts/5]).
:- use_module('../notation', [all_names/3, joined/3]).

/** <module> What a user sees of a goal at the top level: its answers, and then what

Run is as goal_run/6 gives it, for a call with Args. Names has Name=Variable for
the variables of Args that the user can see.
*/

%!  hang_remarks(+Hang, +Run, +Args, +Names)// is det.
%
%   Say how a goal hangs. Hang, as in refutation_hang/2, is what is proved of
%   that. What was only seen in Run is said to be so.

hang_remarks(Hang, run(End, Answers), Args, Names) -->
    (   { manner(Hang, End, Answers, Text, Then) }
    ->  { answer_blocks(Answers, Args, Names, Then, Blocks) },
        [remark(hang, Text, Blocks)]
    ;   []
    ).

manner(before_answers, _, [], "It hangs before it gives any answer.", none) :-
    !.
manner(after_answers, _, [], "It hangs after its last answer.", none) :-
    !.
manner(after_answers, unfinished(silent), Answers, Text, hangs) :-
    !,
    counted(Answers, Count),
    format(string(Text), "It gives ~w, and then hangs in the search for another:",
           [Count]).
manner(after_answers, _, _, "It hangs after its last answer. The first are:", more) :-
    !.
manner(_, unfinished(_), [],
       "As far as it was followed, it hangs before it gives any answer.", none) :-
    !.
manner(_, unfinished(silent), Answers, Text, hangs) :-
    !,
    counted(Answers, Count),
    format(string(Text),
           "It gives ~w, and then hangs, with no other as far as it was followed:",
           [Count]).
manner(_, unfinished(answering), _,
       "As far as it was followed, it gives answers without end:", more) :-
    !.
manner(_, _, [_|_], "Its first answers are:", more).

%!  elsewhere_remark(+Program, +Settings, +Key, +Site)// is det.
%
%   Refer to Key, which has the endless call at Site.

elsewhere_remark(Program, Settings, Key, Site) -->
    { key_text(Program, Key, Name),
      format(string(Text), "It leads to a call in ~w that never ends.", [Name]),
      excerpts(Program, Settings, [Site], [marked(Site)], Excerpts)
    },
    [remark(endless, Text, Excerpts)].

%!  end_of_input_remark// is det.

end_of_input_remark -->
    [ remark(input,
             "That is once the standard input is at its end, where reading gives end \c
              of file for ever. Test for it, as for end_of_file after read/1.",
             [])
    ].

%!  run_remarks(+Run, +Args, +Names)// is det.
%
%   Say how a goal ends whose whole search was followed.

run_remarks(run(End, Answers), Args, Names) -->
    { counted(Answers, Count),
      (   End = raised(Ball)
      ->  (   subsumes_term(error(_, _), Ball)
          ->  arg(1, Ball, Shown)
          ;   Shown = Ball
          ),
          value_text([], Shown, Raised),
          format(string(Text),
                 "Its whole search was followed: it gives ~w, and ends by raising ~w.",
                 [Count, Raised])
      ;   format(string(Text), "Its whole search was followed: it gives ~w.", [Count])
      ),
      answer_blocks(Answers, Args, Names, ends, Blocks)
    },
    [remark(exhausted, Text, Blocks)].

counted(Answers, Text) :-
    length(Answers, Count),
    (   Count =:= 0
    ->  Text = "no answer"
    ;   Count =:= 1
    ->  Text = "one answer"
    ;   format(string(Text), "~D answers", [Count])
    ).

answer_blocks([], _, _, _, []) :-
    !.
answer_blocks(Answers, Args, Names, Then, [code(Text)]) :-
    budget(shown_answers, Most),
    findall(Line,
            ( nth1(N, Answers, Args), N =< Most, bindings_text(Names, Line) ),
            Shown),
    length(Answers, Count),
    (   ( Count > Most ; Then == more )
    ->  append(Shown, ["..."], Some)
    ;   Some = Shown
    ),
    (   Then == hangs
    ->  append(Some, ["% hangs"], Lines)
    ;   Lines = Some
    ),
    joined(" ;\n", Lines, Text).

bindings_text(Names0, Text) :-
    copy_term_nat(Names0, Names),
    exclude(hidden, Names, Visible),
    first_names(Visible, [], Free),
    convlist(binding_text(Free), Visible, Texts),
    (   Texts == []
    ->  Text = "true"
    ;   joined(", ", Texts, Text)
    ).

hidden('_'=_).

% A variable that is still unbound goes by the first of its names.
first_names([], Free, Free).
first_names([Name=Value|Names], Free0, Free) :-
    (   var(Value),
        \+ ( member(_=Other, Free0), Other == Value )
    ->  first_names(Names, [Name=Value|Free0], Free)
    ;   first_names(Names, Free0, Free)
    ).

binding_text(Free, Name=Value, Text) :-
    \+ memberchk(Name=_, Free),
    value_text(Free, Value, Written),
    format(string(Text), "~w = ~w", [Name, Written]).

value_text(Free, Value, Text) :-
    all_names(Value, Free, All),
    maplist(blank_unless(Free), All, Names),
    budget(shown_depth, Depth),
    format(string(Text), "~W",
           [ Value,
             [ quoted(true), variable_names(Names), module(system), priority(699),
               max_depth(Depth), numbervars(false)
             ]
           ]).

blank_unless(Free, Name=Variable, Shown=Variable) :-
    (   memberchk(Name=_, Free)
    ->  Shown = Name
    ;   Shown = '_'
    ).
