:- module(term_infer,
          [ term_infer/2,               % +Source, -Modes
            term_infer/3,               % +Source, -Modes, +Options
            term_conditions/2,          % +Source, -Conditions
            term_conditions/3,          % +Source, -Conditions, +Options
            term_check/3,               % +Source, +Mode, -Verdict
            term_check/4,               % +Source, +Mode, -Verdict, +Options
            term_explain/2,             % +Source, +Mode
            term_explain/3              % +Source, +Mode, +Options
          ]).
:- use_module(term_infer/scripting/request,
              [source_conditions/5, source_question/7]).
:- use_module(term_infer/scripting/results, [conditions_formulas/3, conditions_modes/2]).
:- use_module(term_infer/prove/verdict, [program_verdict/5]).
:- autoload('term_infer/report/explain', [explain_mode/4]).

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
    source_conditions(Source, Options, modes, _, Conditions),
    conditions_modes(Conditions, Modes).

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
    source_conditions(Source, Options, formulas, Settings, Conditions),
    conditions_formulas(Conditions, Settings, Formulas).

%!  term_check(+Source, +Mode, -Verdict) is det.
%!  term_check(+Source, +Mode, -Verdict, +Options) is det.
%
%   Verdict is `yes` if Mode is proved to terminate, `no` if a query of that
%   mode is proved not to, and otherwise `maybe`.

term_check(Source, Mode, Verdict) :-
    term_check(Source, Mode, Verdict, []).

term_check(Source, Mode, Verdict, Options) :-
    source_question(Source, Mode, Options, Program, Key, Letters, Settings),
    program_verdict(Program, Key, Letters, Settings, Found),
    functor(Found, Word, _),
    Verdict = Word.

%!  term_explain(+Source, +Mode) is det.
%!  term_explain(+Source, +Mode, +Options) is det.
%
%   Print the verdict on Mode, and why.

term_explain(Source, Mode) :-
    term_explain(Source, Mode, []).

term_explain(Source, Mode, Options) :-
    source_question(Source, Mode, Options, Program, Key, Letters, Settings),
    explain_mode(Program, Key, Letters, Settings).
