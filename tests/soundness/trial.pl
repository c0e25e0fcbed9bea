:- module(soundness_trial,
          [ program_findings/4,         % +Effort, +Options, +Clauses, -Findings
            fault/1                     % +Finding
          ]).
:- use_module(library(apply), [maplist/2, maplist/3]).
:- use_module(library(debug), [assertion/1]).
:- use_module(library(lists), [member/2]).
:- use_module(library(random), [maybe/1, random_member/2]).
:- use_module(library(time), [call_with_time_limit/2]).
:- use_module('../../prolog/term_infer', [term_infer/3]).
:- use_module('../../prolog/term_infer/base/settings', [settings/2]).
:- use_module('../../prolog/term_infer/ir/answer', [answer_refutation/2, answer_verdict/2]).
:- use_module('../../prolog/term_infer/ir/question', [goal_question/3, mode_question/3]).
:- use_module('../../prolog/term_infer/prove/prover',
              [ answer_outcome/5, new_prover/3, program_conditions/3, prover_answer/3,
                prover_proves/2
              ]).
:- use_module('../../prolog/term_infer/refute/refutation', [refutation_witness/2]).
:- use_module('../../prolog/term_infer/refute/refute', [program_question_refuted/5]).
:- use_module('../../prolog/term_infer/translate/build', [source_program/3]).
:- use_module(families/grown, [helper/1]).
:- use_module(programs, [clause_head/2, program_text/2]).
:- use_module(queries, [has_mode/3, program_patterns/2, random_query/4]).
:- use_module(running, [exceeds_limit/1, query_outcome/3, with_program/3]).

/** <module> Hold all that is claimed of one program against running it
*/

%!  program_findings(+Effort, +Options, +Clauses, -Findings) is det.
%
%   Infers the modes of Clauses under Options, checks a random mode and a random
%   goal of each predicate, and runs what that claims. Findings holds the
%   faults, and for the record: mode, fine_mode, verdict(V), goal(V),
%   query(Outcome), witness and technique(T).
%
%   Effort is effort(Scope, Patience). Scope is `all`; `proofs`, to leave out the
%   refuter, which takes most of the time; or `inferred`, for term_infer/3
%   alone. A query loops if it takes more than Patience inferences.

program_findings(effort(Scope, Patience), Options, Clauses, Findings) :-
    program_text(Clauses, Text),
    program_patterns(Clauses, Patterns),
    findall(Asked,
            (   random_mode(Clauses, Mode),
                (   Asked = mode(Mode)
                ;   Scope == all,
                    random_query(Patterns, ground, Mode, Query),
                    Asked = goal(Query)
                )
            ),
            Checked),
    catch(( in_reasonable_time(claims(Scope, Text, Options, Checked, Claims))
          ->  true
          ;   Claims = [crash(failed)]
          ),
          error(Formal, Context),
          Claims = [crash(error(Formal, Context))]),
    (   memberchk(norm(list_length), Options)
    ->  Bound = list
    ;   Bound = ground
    ),
    with_program(Text, Module,
                 findall(Finding,
                         ( member(Claim, Claims),
                           finding(Claim, run(Module, Patience, Patterns, Bound),
                                   Finding)
                         ),
                         Findings)).

% A hundred times what the slowest needs, so that a hang is reported.
in_reasonable_time(Goal) :-
    catch(call_with_time_limit(200, Goal), time_limit_exceeded, throw(error(hangs, _))).

%!  fault(+Finding) is semidet.

fault(wrong_yes(_Mode, _Query)).
fault(wrong_no(_Mode, _Witness)).
fault(proved_and_refuted(_Mode, _Witness)).
fault(crash(_Error)).

random_mode(Clauses, Mode) :-
    setof(Name/Arity, defines(Clauses, Name, Arity), Indicators),
    member(Name/Arity, Indicators),
    length(Kinds, Arity),
    maplist(random_kind, Kinds),
    Mode =.. [Name|Kinds].

defines(Clauses, Name, Arity) :-
    member(Clause, Clauses),
    clause_head(Clause, Head),
    functor(Head, Name, Arity),
    \+ helper_name(Name).

helper_name(Name) :-
    helper(Clause),
    clause_head(Clause, Head),
    functor(Head, Name, _),
    !.

random_kind(Kind) :-
    random_member(Kind, [b, b, f]).

% Shrinking may leave a predicate undefined, which is not worth a warning.
:- multifile user:message_hook/3.
user:message_hook(term_infer(_), warning, _).

claims(inferred, Text, Options, _, Claims) :-
    !,
    term_infer(string(Text), Inferred, Options),
    findall(terminates(Mode), own_mode(Inferred, Mode), Claims).
claims(Scope, Text, Options, Checked, Claims) :-
    term_infer(string(Text), Inferred, Options),
    settings(Options, Settings),
    source_program(string(Text), Settings, Program),
    new_prover(Program, Settings, Prover),
    Case = case(Scope, Program, Settings, Prover),
    findall(Claim,
            (   own_mode(Inferred, Mode),
                proved_claim(Case, mode(Mode), Claim)
            ;   fine_mode(Options, Program, Mode),
                Claim = terminates_finely(Mode)
            ;   member(Asked, Checked),
                verdict(Case, Asked, Verdict),
                verdict_claim(Verdict, Case, Asked, Claim)
            ),
            Claims).

own_mode(Modes, Mode) :-
    member(Mode, Modes),
    functor(Mode, Name, _),
    \+ helper_name(Name).

fine_mode([], Program, Mode) :-
    settings([detail(fine)], Settings),
    program_conditions(Program, Settings, Conditions),
    member(condition(_:Name/_, _, Fine, _, _), Conditions),
    \+ helper_name(Name),
    member(Letters, Fine),
    Mode =.. [Name|Letters].

question(mode(Mode), Question) :-
    key_arguments(Mode, Key, Kinds),
    mode_question(Key, Kinds, Question).
question(goal(Goal), Question) :-
    key_arguments(Goal, Key, Args),
    goal_question(Key, Args, Question).

key_arguments(Term, user:Name/Arity, Args) :-
    Term =.. [Name|Args],
    length(Args, Arity).

verdict(case(all, _, _, Prover), Asked, Verdict) :-
    question(Asked, Question),
    prover_answer(Prover, Question, Answer),
    (   answer_refutation(Answer, Refutation)
    ->  refutation_witness(Refutation, Witness),
        Verdict = no(Witness)
    ;   answer_verdict(Answer, Verdict)
    ).
verdict(case(proofs, _, _, Prover), Asked, Verdict) :-
    question(Asked, Question),
    (   prover_proves(Prover, Question)
    ->  Verdict = yes
    ;   Verdict = maybe
    ).

verdict_claim(Verdict, _, mode(_), verdict(Name)) :-
    functor(Verdict, Name, _).
verdict_claim(Verdict, _, goal(_), goal(Name)) :-
    functor(Verdict, Name, _).
verdict_claim(yes, Case, Asked, Claim) :-
    proved_claim(Case, Asked, Claim).
verdict_claim(no(Witness), _, mode(Mode), loops(Mode, Witness)).
verdict_claim(no(_), _, goal(Goal), goal_loops(Goal)).

proved_claim(_, mode(Mode), terminates(Mode)).
proved_claim(_, goal(Goal), goal_ends(Goal)).
proved_claim(case(all, Program, Settings, _), Asked, proved_and_refuted(Asked, Witness)) :-
    question(Asked, Question),
    (   maybe(0.05)
    ->  Effort = lemmas
    ;   Effort = search
    ),
    program_question_refuted(Program, Question, Settings, [effort(Effort)], Refutation),
    refutation_witness(Refutation, Witness).
proved_claim(case(_, _, _, Prover), mode(Mode), technique(Technique)) :-
    question(mode(Mode), Question),
    prover_answer(Prover, Question, Answer),
    answer_outcome(Prover, thorough, Question, Answer, proved(Reasons, _)),
    setof(Name, Reason^( member(Reason, Reasons), technique(Reason, Name) ), Names),
    member(Technique, Names).

technique(Reason, Name) :-
    (   Reason = decreases(_, _, Norm, _)
    ->  functor(Norm, Name, _)
    ;   functor(Reason, Name, _)
    ).

finding(terminates(Mode), Run, Finding) :-
    !,
    (   Finding = mode
    ;   query_findings(30, Mode, Run, Findings),
        member(Finding, Findings)
    ).
finding(terminates_finely(Mode), run(Module, Patience, Patterns, _), Finding) :-
    !,
    (   Finding = fine_mode
    ;   query_findings(30, Mode, run(Module, Patience, Patterns, fine), Findings),
        member(Finding, Findings)
    ).
finding(loops(Mode, Witness), run(Module, _, _, Bound), Finding) :-
    !,
    (   has_mode(Bound, Mode, Witness),
        exceeds_limit(Module:Witness)
    ->  Finding = witness
    ;   Finding = wrong_no(Mode, Witness)
    ).
finding(goal_ends(Goal), run(Module, Patience, _, _), Finding) :-
    !,
    query_outcome(Patience, Module:Goal, Outcome),
    (   Outcome == loops
    ->  Finding = wrong_yes(goal, Goal)
    ;   Finding = query(Outcome)
    ).
finding(goal_loops(Goal), run(Module, _, _, _), Finding) :-
    !,
    (   exceeds_limit(Module:Goal)
    ->  Finding = witness
    ;   Finding = wrong_no(goal, Goal)
    ).
finding(Finding, _, Finding).

query_findings(0, _, _, []) :-
    !.
query_findings(N, Mode, Run, [Finding|Findings]) :-
    Run = run(Module, Patience, Patterns, Bound),
    random_query(Patterns, Bound, Mode, Query),
    assertion(has_mode(Bound, Mode, Query)),
    query_outcome(Patience, Module:Query, Outcome),
    (   Outcome == loops
    ->  Finding = wrong_yes(Mode, Query),
        Findings = []
    ;   Finding = query(Outcome),
        (   ( atom(Mode) ; Outcome == slow )
        ->  Findings = []
        ;   N1 is N-1,
            query_findings(N1, Mode, Run, Findings)
        )
    ).
