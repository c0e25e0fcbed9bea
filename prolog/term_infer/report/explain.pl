:- module(ti_explain,
          [ explain_mode/4,             % +Program, +Key, +Mode, +Settings
            verdict_remarks/6           % +Inquiry, +Scope, +Key, +Mode, +Verdict,
                                        % -Remarks
          ]).
:- use_module('../ir/program', [key_indicator/3]).
:- autoload('../refute/refute', [refutation_query/3]).
:- use_module('../prove/inquiry',
              [ in_time/2, inquiry_outcome/4, inquiry_program/3,
                inquiry_verdict/4, new_inquiry/4
              ]).
:- use_module(notation, [mode_term/3, mode_text/2]).
:- use_module(witness, [witness_goal/4, witness_text/2]).
:- use_module(proof, [proof_remarks//5]).
:- use_module(blame, [blame_remarks//4]).
:- autoload(slice, [slice_remarks//3]).
:- autoload('../repair/remedy', [remedy_remarks//4]).
:- use_module(text, [colour_terminal/1, print_explanation/2]).

/** <module> Why a mode has its verdict

An explanation is a list of remark(Kind, Text, Blocks), the same for every
format. A block is code(Text) or an excerpt, see excerpt.pl. The first remark
states the verdict, which is its Kind.
*/

%!  explain_mode(+Program, +Key, +Mode, +Settings) is det.
%
%   Print the verdict on Mode and the reasons for it to the current output.

explain_mode(Program, Key, Mode, Settings) :-
    new_inquiry(Program, Settings, thorough, Inquiry),
    (   in_time(Inquiry, inquiry_verdict(Inquiry, Key, Mode, Found))
    ->  Verdict = Found
    ;   Verdict = maybe,
        print_message(warning, term_infer(undecided))
    ),
    verdict_remarks(Inquiry, all, Key, Mode, Verdict, Remarks),
    current_output(Out),
    (   colour_terminal(Out)
    ->  Colour = true
    ;   Colour = false
    ),
    print_explanation(Remarks, Colour).

%!  verdict_remarks(+Inquiry, +Scope, +Key, +Mode, +Verdict, -Remarks) is det.
%
%   Remarks explain Verdict, as inquiry_verdict/4 gives it. Scope is as for
%   proof_remarks//5.

verdict_remarks(Inquiry, Scope, Key, Mode, Verdict, Remarks) :-
    inquiry_program(Inquiry, Program, Settings),
    key_indicator(Program, Key, Name/_),
    mode_term(Name, Mode, Term),
    mode_text(Term, Text),
    (   in_time(Inquiry,
                phrase(grounds(Verdict, Inquiry, Scope, Key, Mode), Found))
    ->  Grounds = Found
    ;   in_time(Inquiry, true)
    ->  Grounds = [remark(unexplained, "The reasons cannot be shown.", [])]
    ;   Grounds = [remark(budget, "The time limit was reached.", [])]
    ),
    phrase(headline(Verdict, Program-Settings, Text), Remarks, Grounds).

headline(yes, _, Mode) -->
    { format(string(Text), "~w terminates.", [Mode]) },
    [remark(yes, Text, [])].
headline(no(Refutation), Program-_, Mode) -->
    { format(string(Text), "~w does not terminate. This query never ends:",
             [Mode]),
      refutation_query(Refutation, Key, Args),
      witness_goal(Program, Key, Args, Goal),
      witness_text(Goal, Witness),
      format(string(Query), "?- ~w, false.", [Witness])
    },
    [remark(no, Text, [code(Query)])].
headline(maybe, _-Settings, Mode) -->
    { (   memberchk(strategy(paper), Settings)
      ->  Search = "the strategy `paper` seeks no looping query"
      ;   Search = "no looping query was found"
      ),
      format(string(Text), "~w is not proved to terminate, and ~w.",
             [Mode, Search])
    },
    [remark(maybe, Text, [])].

grounds(no(Refutation), Inquiry, _, Key, Mode) -->
    !,
    { inquiry_program(Inquiry, Program, Settings) },
    slice_remarks(Program, Settings, Refutation),
    remedy_remarks(Inquiry, Key, Mode, Refutation).
grounds(Verdict, Inquiry, Scope, Key, Mode) -->
    { inquiry_program(Inquiry, Program, Settings),
      inquiry_outcome(Inquiry, Key, Mode, Outcome)
    },
    (   { Verdict-Outcome = yes-proved(Reasons, Assumptions) }
    ->  proof_remarks(Program, Settings, Scope, Reasons, Assumptions)
    ;   { Verdict-Outcome = maybe-unproved(Chain, Cause) }
    ->  blame_remarks(Program, Settings, Chain, Cause)
    ;   []
    ).
