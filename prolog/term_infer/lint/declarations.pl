:- module(ti_lint_declarations,
          [ declaration_outcome/6       % +Prover, +Strict, +Known, +Key,
                                        % +Declaration, -Outcome
          ]).
:- use_module(library(apply), [maplist/3, maplist/4]).
:- use_module(library(assoc), [gen_assoc/3]).
:- use_module(library(error), [is_of_type/2]).
:- use_module(library(lists), [member/2]).
:- use_module('../ir/answer', [answer_refutation/2, answer_verdict/2]).
:- use_module('../ir/question', [goal_question/3, mode_question/3, question_mode/2]).
:- use_module('../machine/conversions', [plain_type/1]).
:- use_module('../prove/prover', [prover_answer/3, prover_proves/3]).
:- use_module('../refute/refutation',
              [ refutation_hang/2, refutation_loop/4, refutation_query/3,
                refutation_witness/2
              ]).
:- use_module('../specialise/prover_state', [prover_memoised/4]).
:- use_module(evidence, [plainly_ends/2, refuted/4, repeats_answers/2, serves/2]).
:- use_module(finding, [make_finding/2]).

/** <module> The rule `declared_mode`: does a predicate keep its template? */

%!  declaration_outcome(+Prover, +Strict, +Known, +Key, +Declaration, -Outcome)
%!      is det.
%
%   Outcome is `kept`, `undecided` or found(Finding) for a Declaration of Key,
%   as templates.pl gives it. If Strict is `true`, only `+`, `++` and `:` bind
%   an argument, types and determinism are ignored, and what is not proved is
%   a finding. Known maps predicates that Key calls to their refutations.

declaration_outcome(Prover, Strict, Known, Key, Declaration, Outcome) :-
    Declaration = declaration(_, Parameters, Determinism, Site),
    (   Strict == true
    ->  maplist(strict_letter, Parameters, Mode),
        mode_question(Key, Mode, Question),
        strict_answer(Prover, Question, Answer)
    ;   maplist(parameter_variable, Parameters, Args, Instantiations),
        Question = question(Key, Args, Instantiations),
        question_mode(Question, Mode),
        findall(Witness,
                ( gen_assoc(_, Known, Each), refutation_witness(Each, Witness) ),
                Witnesses),
        variant_sha1(Parameters-Determinism-Witnesses, Hash),
        prover_memoised(Prover, lint(Key, declared(Hash)), Answer,
                        declared_answer(Prover, Question, Declaration, Known, Answer))
    ),
    (   atom(Answer)
    ->  Outcome = Answer
    ;   make_finding([ rule(declared_mode), site(Site), key(Key),
                       question(Question), answer(Answer), mode(Mode)
                     ],
                     Finding),
        Outcome = found(Finding)
    ).

strict_letter(Mark-_, Letter) :-
    (   memberchk(Mark, [+, ++, :, input])
    ->  Letter = b
    ;   Letter = f
    ).

% A predicate is not to blame for a goal that its caller gives it.
strict_answer(Prover, Question, Answer) :-
    prover_answer(Prover, Question, Found),
    (   answer_verdict(Found, yes)
    ->  Answer = kept
    ;   answer_refutation(Found, Refutation),
        refutation_loop(Refutation, _, _, supplied)
    ->  Answer = answer(maybe, cause(unproved), [])
    ;   Answer = Found
    ).

declared_answer(Prover, Question, Declaration, Known, Answer) :-
    Fault = typed_fault(Prover, Question, Declaration, Known),
    (   plainly_ends(Prover, Question)
    ->  Answer = kept
    ;   call(Fault, glance, Refutation)
    ->  Answer = answer(no, refutation(Refutation), [])
    ;   prover_proves(Prover, survey, Question)
    ->  Answer = kept
    ;   call(Fault, search, Refutation)
    ->  Answer = answer(no, refutation(Refutation), [])
    ;   Answer = undecided
    ).

typed_fault(Prover, Question, Declaration, Known, Effort, Refutation) :-
    Declaration = declaration(_, Parameters, Determinism, _),
    Options = [effort(Effort), known(Known)],
    fault(Prover, Question, Determinism, Options, First),
    refutation_query(First, Key, Args),
    maplist(typed_argument, Parameters, Args, Typed),
    (   Typed == Args
    ->  Refutation = First
    ;   goal_question(Key, Typed, Goal),
        fault(Prover, Goal, Determinism, Options, Refutation)
    ),
    \+ serves(Prover, Refutation).

% What is declared to have many answers may have endlessly many. The same ones
% over and over are no further answers, unless it is `multi`, like repeat/0.
fault(Prover, Question, Determinism, Options, Refutation) :-
    refuted(Prover, Question, Options, First),
    (   (   \+ memberchk(Determinism, [multi, nondet])
        ;   \+ refutation_hang(First, unknown)
        ;   Determinism == nondet,
            repeats_answers(Prover, First)
        )
    ->  Refutation = First
    ;   refuted(Prover, Question, [hang(silent)|Options], Refutation)
    ).

parameter_variable(Mark-Type, Variable, Variable-Instantiation) :-
    (   memberchk(Mark, [-, --, rest])
    ->  Instantiation = fresh
    ;   nonvar(Type),
        type_instantiation(Type, Typed)
    ->  Instantiation = Typed
    ;   Instantiation = ground
    ).

type_instantiation(integer,          integer).
type_instantiation(int,              integer).
type_instantiation(nonneg,           between(0, inf)).
type_instantiation(natural,          between(0, inf)).
type_instantiation(nat,              between(0, inf)).
type_instantiation(positive_integer, between(1, inf)).
type_instantiation(negative_integer, between(-inf, -1)).
type_instantiation(code,             between(0, 0x10ffff)).
type_instantiation(atom,             atom).
type_instantiation(list,             list(ground)).
type_instantiation(proper_list,      list(ground)).
type_instantiation(ordset,           list(ground)).
type_instantiation(chars,            list(atom)).
type_instantiation(codes,            list(Code)) :-
    type_instantiation(code, Code).
type_instantiation(between(Low, High), between(Low, Limit)) :-
    integer(Low),
    (   integer(High)
    ->  Limit = High
    ;   ( High == inf ; High == infinite ),
        Limit = inf
    ).
type_instantiation(list(Type), list(Instantiation)) :-
    parameter_variable((+)-Type, _, _-Instantiation).
type_instantiation(list_of(Type), Instantiation) :-
    type_instantiation(list(Type), Instantiation).

% A question cannot state every type. So the witness is checked against those
% that library(error) knows, and is given another value where it fails one.
typed_argument(_-Type, Arg, Typed) :-
    (   nonvar(Arg),
        plain_type(Type),
        \+ is_of_type(Type, Arg)
    ->  (   Type = oneof(Values)
        ->  true
        ;   Values = [true, a, 1, "a", a-a, []]
        ),
        once(( member(Typed, Values), is_of_type(Type, Typed) ))
    ;   Typed = Arg
    ).
