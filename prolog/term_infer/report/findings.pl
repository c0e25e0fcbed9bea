:- module(ti_findings,
          [ subject_text/2,             % +Verdict, -Text
            finding_origin/2,           % +Finding, ?Origin
            about_goal/1,               % +Finding
            is_problem/1                % +Finding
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
    Properties hold origin(Origin), and may hold place(Place), witness(Witness),
    rule(Rule), message(Text) and explanation(Remarks). If Origin is `asked`,
    `declared` or `condition`, Subject is a mode such as append(b,f,f). If it is
    `goal` or `lint`, Subject is a witness. Witnesses are as in witness.pl.
  - checked(Summary)
    How much the linter checked.
  - diff(Program, Settings, Edits, Losses), sarif(Result), source(Name, Text) and
    calls(Key, Identity, Callees)
    What one format needs, and the others pass over.
*/

%!  finding_origin(+Finding, ?Origin) is semidet.
%
%   Finding is a verdict of that Origin.

finding_origin(verdict(_, _, Properties), Origin) :-
    memberchk(origin(Found), Properties),
    Origin = Found.

%!  about_goal(+Finding) is semidet.
%!  is_problem(+Finding) is semidet.
%
%   Finding is a verdict on a goal rather than a mode; is a warning of the linter.

about_goal(Finding) :-
    finding_origin(Finding, Origin),
    memberchk(Origin, [goal, lint]).

is_problem(Finding) :-
    finding_origin(Finding, Origin),
    memberchk(Origin, [declared, lint]).

%!  subject_text(+Verdict, -Text:string) is det.
%
%   Text is the mode or the goal that the finding Verdict is about.

subject_text(Verdict, Text) :-
    Verdict = verdict(Subject, _, _),
    (   about_goal(Verdict)
    ->  witness_text(Subject, Text)
    ;   mode_text(Subject, Text)
    ).
