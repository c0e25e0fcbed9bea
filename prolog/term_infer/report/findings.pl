:- module(ti_findings,
          [ condition_findings/4,       % +Program, +Settings, +Extras, -Findings
            mode_finding/5,             % +Program, +Settings, +Extras, +Mode, -Finding
            lint_findings/4,            % +Program, +Settings, +Extras, -Findings
            declared_findings/5         % +Program, +Settings, +Extras, +Declared,
                                        % -Findings
          ]).
:- use_module(library(apply), [convlist/3, foldl/4, maplist/3]).
:- use_module(library(assoc), [get_assoc/3, list_to_assoc/2]).
:- use_module(library(lists), [append/3, member/2, nth1/3]).
:- use_module(library(pairs),
              [map_list_to_pairs/3, pairs_keys_values/3, pairs_values/2]).
:- use_module('../ir/program',
              [ key_indicator/3, program_comments/3, program_operators/2,
                program_roots/2
              ]).
:- use_module('../ir/modes', [maximal_unproved/4]).
:- use_module('../prove/verdict', [mode_query/4]).
:- autoload('../refute/optimal', [program_condition_optimal/4]).
:- autoload('../refute/refute', [refutation_loop/4, refutation_query/3]).
:- use_module(clauses, [key_clause/3, key_place/4]).
:- autoload(declared, [declared_modes/4]).
:- use_module(excerpt, [shown_place/4]).
:- autoload(explain, [verdict_remarks/6]).
:- use_module('../prove/inquiry',
              [ in_time/2, inquiry_conditions/2, inquiry_program/3,
                inquiry_verdict/4, new_inquiry/4
              ]).
:- use_module(notation, [mode_term/3]).
:- use_module(witness, [witness_goal/4]).

/** <module> What is reported of a program, whatever the format

A finding is one of

  - condition(Name/Arity, Modes, Properties)
    Modes are lists of `b` and `f`. Properties may hold module(M),
    place(Place), fine(Modes), `optimal`, `cut_short`, `budget` and
    `time_limit`.
  - verdict(Mode, Verdict, Properties)
    Properties hold origin(Origin), which is `asked`, `declared` or
    `condition`, and may hold place(Place), witness(Goal) and
    explanation(Remarks).

Extras is a list that may hold `explain`, `optimal` and `strict`. If Settings
holds started(Time), one time limit runs from then for all that is done.
*/

%!  condition_findings(+Program, +Settings, +Extras, -Findings) is det.
%
%   Findings hold the condition of each predicate of the source. With
%   `explain`, the verdicts on the modes just inside and just outside a
%   condition follow it.

condition_findings(Program, Settings, Extras, Findings) :-
    new_inquiry(Program, Settings, survey, Inquiry),
    inquiry_conditions(Inquiry, Conditions),
    foldl(condition(Program, Settings, Extras, Inquiry), Conditions,
          Findings, []).

verdict(Inquiry, Key, Mode, Verdict) :-
    (   in_time(Inquiry, inquiry_verdict(Inquiry, Key, Mode, Found))
    ->  Verdict = Found
    ;   Verdict = maybe
    ).

condition(Program, Settings, Extras, Inquiry,
          condition(Key, Modes0, Fine0, _, Notes)) -->
    { Key = Module:_,
      key_indicator(Program, Key, Indicator),
      sort(Modes0, Modes),
      map_list_to_pairs(maplist(is_free), Fine0, Pairs),
      sort(Pairs, Sorted),
      pairs_values(Sorted, Fine),
      (   memberchk(explain, Extras)
      ->  frontier(Inquiry, Key, Indicator, Modes, Frontier, Outside)
      ;   Frontier = [],
          Outside = unseen
      ),
      phrase(( [module(Module)],
               where(key_place(Program, Settings, Key)),
               if(memberchk(detail(fine), Settings), fine(Fine)),
               if(optimal(Extras, Inquiry, Key, Modes, Outside), optimal)
             ),
             Properties, Notes)
    },
    [condition(Indicator, Modes, Properties)],
    foldl(frontier_finding(Inquiry, Extras, Key), Frontier).

% In the order of the plain modes: what binds an earlier argument comes first.
is_free(Kind, Free) :-
    (   Kind == f
    ->  Free = 1
    ;   Free = 0
    ).

if(Condition, Property) -->
    (   { call(Condition) }
    ->  [Property]
    ;   []
    ).

where(Finder) -->
    if(call(Finder, Place), place(Place)).

optimal(Extras, Inquiry, Key, Modes, Outside) :-
    memberchk(optimal, Extras),
    (   Outside = all(Pairs)
    ->  forall(member(_-Verdict, Pairs), Verdict = no(_))
    ;   inquiry_program(Inquiry, Program, Settings),
        in_time(Inquiry,
                program_condition_optimal(Program, Key, Modes, Settings))
    ).

% Frontier is a list of Mode-Verdict. There may be exponentially many modes on
% either side: Outside is all(Pairs) if that side is whole, and else `unseen`.
frontier(Inquiry, Key, _/Arity, Modes, Frontier, Outside) :-
    Limit = 6,
    findall(Mode-yes, ( nth1(N, Modes, Mode), N =< Limit ), Inside),
    maximal_unproved(Arity, Modes, Limit, Unproved),
    maplist(verdict(Inquiry, Key), Unproved, Verdicts),
    pairs_keys_values(Pairs, Unproved, Verdicts),
    append(Inside, Pairs, Frontier),
    (   length(Pairs, Limit)
    ->  Outside = unseen
    ;   Outside = all(Pairs)
    ).

frontier_finding(Inquiry, Extras, Key, Mode-Verdict) -->
    { verdict_finding(Inquiry, Extras, Key, Mode, Verdict, [origin(condition)],
                      Finding)
    },
    [Finding].

%!  mode_finding(+Program, +Settings, +Extras, +Mode, -Finding) is det.
%
%   Finding is the verdict on Mode, a term such as append(b,f,f).

mode_finding(Program, Settings, Extras, Term, Finding) :-
    mode_query(Program, Term, Key, Mode),
    new_inquiry(Program, Settings, thorough, Inquiry),
    verdict(Inquiry, Key, Mode, Verdict),
    verdict_finding(Inquiry, Extras, Key, Mode, Verdict, [origin(asked)],
                    Finding).

verdict_finding(Inquiry, Extras, Key, Mode, Verdict, Given,
                verdict(Term, Word, Properties)) :-
    inquiry_program(Inquiry, Program, _),
    (   memberchk(origin(condition), Given)
    ->  Scope = own(Key)
    ;   Scope = all
    ),
    key_indicator(Program, Key, Name/_),
    mode_term(Name, Mode, Term),
    functor(Verdict, Word, _),
    phrase(( if(witness(Program, Verdict, Witness), witness(Witness)),
             if(( memberchk(explain, Extras),
                  verdict_remarks(Inquiry, Scope, Key, Mode, Verdict, Remarks)
                ),
                explanation(Remarks))
           ),
           Found),
    append(Given, Found, Properties).

witness(Program, no(Refutation), Witness) :-
    refutation_query(Refutation, Key, Args),
    witness_goal(Program, Key, Args, Witness).

%!  lint_findings(+Program, +Settings, +Extras, -Findings) is det.
%
%   Findings are the verdicts on the modes that PlDoc comments declare and
%   that are refuted; with `strict`, on all that are not proved.

lint_findings(Program, Settings, Extras, Findings) :-
    program_roots(Program, Roots),
    findall(File,
            ( member(Key, Roots),
              key_clause(Program, Key, clause(_, _, origin(site(File, _, _), _, _)))
            ),
            AllFiles),
    sort(AllFiles, Files),
    findall(declared(Name, Mode, Place),
            ( member(File, Files),
              program_comments(Program, File, Comments),
              program_operators(Program, Operators),
              declared_modes(File, Comments, Operators, Found),
              member(declared(Name, Mode, Site), Found),
              shown_place(Program, Settings, Site, Place)
            ),
            Declared),
    declared_findings(Program, Settings, Extras, Declared, Findings).

%!  declared_findings(+Program, +Settings, +Extras, +Declared,
%!                    -Findings) is det.
%
%   As lint_findings/4, for a list of declared(Name, Mode, Place).

declared_findings(Program, Settings, Extras, Declared, Findings) :-
    program_roots(Program, Roots),
    maplist(indicator_key, Roots, Pairs),
    list_to_assoc(Pairs, Keys),
    (   Declared == []
    ->  Findings = []
    ;   (   memberchk(strict, Extras)
        ->  Effort = thorough
        ;   Effort = survey
        ),
        new_inquiry(Program, Settings, Effort, Inquiry),
        convlist(problem(Inquiry, Extras, Keys), Declared, Findings)
    ).

indicator_key(Key, Indicator-Key) :-
    Key = _:Indicator.

problem(Inquiry, Extras, Keys, declared(Name, Mode, Place), Finding) :-
    length(Mode, Arity),
    get_assoc(Name/Arity, Keys, Key),
    verdict(Inquiry, Key, Mode, Found),
    own_fault(Found, Verdict),
    (   Verdict = no(_)
    ->  true
    ;   Verdict == maybe,
        memberchk(strict, Extras)
    ),
    verdict_finding(Inquiry, Extras, Key, Mode, Verdict,
                    [origin(declared), place(Place)], Finding).

% A predicate is not to blame for a goal that its caller gives it.
own_fault(no(Refutation), maybe) :-
    refutation_loop(Refutation, _, _, supplied),
    !.
own_fault(Verdict, Verdict).
