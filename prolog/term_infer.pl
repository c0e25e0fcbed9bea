:- module(term_infer,
          [ term_infer/2,               % +Source, -Modes
            term_infer/3,               % +Source, -Modes, +Options
            term_conditions/2,          % +Source, -Conditions
            term_conditions/3,          % +Source, -Conditions, +Options
            term_check/3,               % +Source, +Mode, -Verdict
            term_check/4,               % +Source, +Mode, -Verdict, +Options
            term_explain/2,             % +Source, +Mode
            term_explain/3,             % +Source, +Mode, +Options
            term_check_goal/3,          % +Source, +Goal, -Verdict
            term_check_goal/4,          % +Source, +Goal, -Verdict, +Options
            term_explain_goal/2,        % +Source, +Goal
            term_explain_goal/3,        % +Source, +Goal, +Options
            term_why/1,                 % :Goal
            term_repair/3,              % +Source, +Goal, -Edits
            term_repair/4               % +Source, +Goal, -Edits, +Options
          ]).
:- use_module(library(lists), [member/2]).
:- use_module(term_infer/ir/answer, [answer_verdict/2]).
:- use_module(term_infer/prove/prover, [in_time/2]).
:- use_module(term_infer/scripting/asking,
              [subject_answer/4, subject_findings/4, subject_wanted/2]).
:- use_module(term_infer/scripting/request, [was_read/1, with_request/5]).
:- use_module(term_infer/scripting/results, [prover_formulas/2, prover_modes/2]).
:- autoload('term_infer/report/text', [colour_terminal/1, print_explanation/2]).
:- autoload('term_infer/scripting/proof_term', [answer_proof_term/5]).
:- autoload('term_infer/scripting/repairing', [answer_file_edits/4]).

:- meta_predicate term_why(:).

% In SWI-Prolog 9.0, a predicate whose autoloading is interrupted stays undefined.
% So an analysis loads nothing, not even what library(lists) would on first use.
:- initialization(ignore(predicate_property(lists:must_be(_, _), defined))).
:- initialization(ignore(predicate_property(lists:pairs_keys(_, _), defined))).

/** <module> Termination inference

A *mode* is p(M1, ..., Mn), each Mi being `b`, a ground term, or `f`, any term
at all. It *terminates* if `Q, false` ends for every query Q of that mode.
docs/answers.md lists the assumptions that a proof rests on.

A *source* is a file as consult/1 names it, string(Text), clauses(List), or
module(Name) for code that is loaded. Nothing of it is run. The options are

  - strategy(+Strategy)
    `full` (default), or `paper` for Genaim and Codish's analysis alone.
  - norm(+Norm)
    `term_size`, `list_length` or weights(List). Naming one fixes it, and `b`
    then means rigid for it.
  - widening(+N)
    Widen at every Nth iteration. Default 3.
  - inf(+Precision), chk(+Precision)
    `svg` (default) or `simple`.
  - dialect(+Dialect)
    `swi` (default) or `iso`.
  - syntax_errors(+Action)
    `error` (default), or `warning` to analyse what consult/1 would load.
  - time_limit(+Seconds)
    Return what is proved by then, with a warning.
  - contracts(+List)
    Describe foreign or unknown predicates. See docs/contracts.md.
  - assume(+List)
    Take for granted any of `closures`, `input` and `unknown`. See
    docs/projects.md.
  - entry(+File)
    The program is what File loads. Source is the file to report on, or File
    itself for all of them.
  - threads(+N)
    Use up to N threads. The result does not depend on N.
  - detail(+Detail)
    `fine` makes term_conditions/3 say what each argument must be.
*/

%!  term_infer(+Source, -Modes) is det.
%!  term_infer(+Source, -Modes, +Options) is det.
%
%   Modes is the sorted list of the most general modes in which the
%   predicates that Source defines are proved to terminate.
%
%       ?- term_infer('examples/append.pl', Modes).
%       Modes = [append(b,f,f), append(f,f,b)].

term_infer(Source, Modes) :-
    term_infer(Source, Modes, []).

term_infer(Source, Modes, Options) :-
    with_request(Source, Options, all, Prover, prover_modes(Prover, Found)),
    Modes = Found.

%!  term_conditions(+Source, -Conditions) is det.
%!  term_conditions(+Source, -Conditions, +Options) is det.
%
%   Conditions has Head-Formula for each predicate that Source defines.
%   Formula is in library(clpb) syntax, and a variable of Head is true if
%   that argument is ground: `append(A,_,C)-(A+C)`. With detail(fine), a
%   variable X is replaced by list(X), ground(X) or integer(X).

term_conditions(Source, Conditions) :-
    term_conditions(Source, Conditions, []).

term_conditions(Source, Formulas, Options) :-
    with_request(Source, Options, all, Prover, prover_formulas(Prover, Found)),
    Formulas = Found.

%!  term_check(+Source, +Mode, -Verdict) is det.
%!  term_check(+Source, +Mode, -Verdict, +Options) is det.
%
%   Verdict is `yes` if Mode is proved to terminate, `no` if a query of that
%   mode is proved not to, and otherwise `maybe`. The option proof(-Proof)
%   gives the grounds as a term: see docs/scripting.md.

term_check(Source, Mode, Verdict) :-
    term_check(Source, Mode, Verdict, []).

term_check(Source, Mode, Verdict, Options) :-
    check(Source, mode(Mode), Verdict, Options).

%!  term_explain(+Source, +Mode) is det.
%!  term_explain(+Source, +Mode, +Options) is det.
%
%   Print the verdict on Mode, and why.

term_explain(Source, Mode) :-
    term_explain(Source, Mode, []).

term_explain(Source, Mode, Options) :-
    explain(Source, mode(Mode), Options).

%!  term_check_goal(+Source, +Goal, -Verdict) is det.
%!  term_check_goal(+Source, +Goal, -Verdict, +Options) is det.
%
%   As term_check/4, for the one query Goal, which may be a conjunction. Its
%   variables are unbound and shared as written, and stay so.
%
%       ?- term_check_goal('examples/append.pl', append(Xs, [a], Xs), Verdict).
%       Verdict = no.

term_check_goal(Source, Goal, Verdict) :-
    term_check_goal(Source, Goal, Verdict, []).

term_check_goal(Source, Goal, Verdict, Options) :-
    check(Source, goal(Goal), Verdict, Options).

%!  term_explain_goal(+Source, +Goal) is det.
%!  term_explain_goal(+Source, +Goal, +Options) is det.
%
%   Print the verdict on Goal, and why. If it loops, say how, and show the repairs.

term_explain_goal(Source, Goal) :-
    term_explain_goal(Source, Goal, []).

term_explain_goal(Source, Goal, Options) :-
    explain(Source, goal(Goal), Options).

%!  term_why(:Goal) is det.
%
%   As term_explain_goal/2, for code that is loaded. Goal is not run.

term_why(Qualified) :-
    strip_module(Qualified, Module, Goal),
    explain(module(Module), goal(Goal), []).

%!  term_repair(+Source, +Goal, -Edits) is nondet.
%!  term_repair(+Source, +Goal, -Edits, +Options) is nondet.
%
%   Goal loops, and is proved to terminate once Edits are made. The best repair
%   comes first. Edits is a list of edit(File, From, To, Text): put Text in place
%   of the characters of File from offset From up to To. No file is changed.

term_repair(Source, Goal, Edits) :-
    term_repair(Source, Goal, Edits, []).

term_repair(Source, Goal, Edits, Options) :-
    subject_wanted(goal(Goal), Wanted),
    with_request(Source, Options, Wanted, Prover, repaired(Prover, Goal, EditLists)),
    member(Edits, EditLists).

repaired(Prover, Goal, EditLists) :-
    subject_answer(Prover, goal(Goal), Question, Answer),
    answer_file_edits(Prover, Question, Answer, EditLists),
    (   EditLists == [],
        \+ answer_verdict(Answer, yes)
    ->  warn_if_undecided(Prover, maybe)
    ;   true
    ).

check(Source, Subject, Verdict, Options) :-
    subject_wanted(Subject, Wanted),
    with_request(Source, Options, Wanted, Prover,
                 checked(Prover, Subject, Options, Found, Proof)),
    Verdict = Found,
    (   proof_option(Options, Asked)
    ->  Asked = Proof
    ;   true
    ).

checked(Prover, Subject, Options, Verdict, Proof) :-
    subject_answer(Prover, Subject, Question, Answer),
    answer_verdict(Answer, Verdict),
    (   proof_option(Options, _)
    ->  answer_proof_term(Prover, Subject, Question, Answer, Proof)
    ;   true
    ),
    warn_if_undecided(Prover, Verdict).

proof_option(Options, Proof) :-
    member(Option, Options),
    ( Option = proof(Proof) ; Option = (proof = Proof) ),
    !.

explain(Source, Subject, Options) :-
    subject_wanted(Subject, Wanted),
    with_request(Source, Options, Wanted, Prover, explained(Prover, Subject)).

explained(Prover, Subject) :-
    subject_findings(Prover, [explain], Subject, [verdict(_, Verdict, Properties)]),
    warn_if_undecided(Prover, Verdict),
    memberchk(explanation(Remarks), Properties),
    current_output(Out),
    (   colour_terminal(Out)
    ->  print_explanation(Remarks, true)
    ;   print_explanation(Remarks, false)
    ).

warn_if_undecided(Prover, Verdict) :-
    (   Verdict == maybe,
        was_read(Prover),
        \+ in_time(Prover, true)
    ->  print_message(warning, term_infer(undecided))
    ;   true
    ).
