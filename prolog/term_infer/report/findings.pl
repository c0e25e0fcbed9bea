:- module(ti_findings,
          [ subject_text/2,             % +Verdict, -Text
            finding_origin/2            % +Finding, ?Origin
          ]).
:- use_module(notation, [mode_text/2]).
:- use_module(witness, [witness_text/2]).

/** <module> What is reported of a program, whatever the format

scripting/ makes findings, and the modules of this folder write them. A finding
is one of

  - condition(Name/Arity, Modes, Properties)
    Modes are lists of `b` and `f`. Properties may hold module(M),
    place(Place), fine(Modes), `optimal`, `integers`, `cut_short`, `budget` and
    `time_limit`. They hold status(Status), which is `proved`; `provided`, with
    provided_modes(Modes) and provided(Obligations); `loops`, with
    witness(Witness); or `unknown`, with cause(Cause) as in status.pl.
  - verdict(Subject, Verdict, Properties)
    Properties hold origin(Origin), which is `asked`, `goal`, `declared` or
    `condition`, and may hold place(Place), witness(Witness) and
    explanation(Remarks). Subject is a mode such as append(b,f,f), or for a
    `goal` a witness. Witnesses are as in witness.pl.
*/

%!  finding_origin(+Finding, ?Origin) is semidet.
%
%   Finding is a verdict of that Origin.

finding_origin(verdict(_, _, Properties), Origin) :-
    memberchk(origin(Found), Properties),
    Origin = Found.

%!  subject_text(+Verdict, -Text:string) is det.
%
%   Text is the mode or the goal that the finding Verdict is about.

subject_text(Verdict, Text) :-
    Verdict = verdict(Subject, _, _),
    (   finding_origin(Verdict, goal)
    ->  witness_text(Subject, Text)
    ;   mode_text(Subject, Text)
    ).
