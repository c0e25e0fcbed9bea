:- module(ti_headline,
          [ headline//2                 % +Finding, +Settings
          ]).
:- use_module('../findings', [about_goal/1, subject_text/2]).
:- use_module('../witness', [witness_text/2]).

/** <module> How an explanation begins

An explanation is a list of remark(Kind, Text, Blocks), the same for every
format. A block is code(Text) or an excerpt, see excerpt.pl. The first remark
states the verdict, which is its Kind.
*/

%!  headline(+Finding, +Settings)// is det.
%
%   The remark that states the verdict Finding, and one on a flag that may be to blame.

headline(Finding, Settings) -->
    { Finding = verdict(_, Verdict, Properties),
      subject_text(Finding, Subject),
      claim(Verdict, Properties, Settings, Claim, Blocks),
      format(string(Text), "~w ~w", [Subject, Claim])
    },
    [remark(Verdict, Text, Blocks)],
    (   { Verdict == maybe,
          memberchk(caller_flags([Flag-Value|_]), Settings),
          format(string(Hint),
                 "You have set the flag ~w to ~q. More can be proved with its default.",
                 [Flag, Value])
        }
    ->  [remark(flag, Hint, [])]
    ;   []
    ).

claim(yes, _, _, "terminates.", []).
claim(no, Properties, _, Claim, Blocks) :-
    (   \+ about_goal(verdict(_, no, Properties)),
        memberchk(witness(Witness), Properties)
    ->  witness_text(Witness, Goal),
        format(string(Query), "?- ~w, false.", [Goal]),
        Claim = "does not terminate. This query never ends:",
        Blocks = [code(Query)]
    ;   Claim = "does not terminate.",
        Blocks = []
    ).
claim(maybe, Properties, Settings, Claim, []) :-
    (   memberchk(strategy(paper), Settings)
    ->  Search = "the strategy `paper` seeks no looping query"
    ;   memberchk(origin(goal), Properties)
    ->  Search = "not proved to loop"
    ;   Search = "no looping query was found"
    ),
    format(string(Claim), "is not proved to terminate, and ~w.", [Search]).
