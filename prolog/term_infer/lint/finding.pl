:- module(ti_lint_finding,
          [ lint_rule/2,                % ?Rule, ?Description
            make_finding/2,             % +Fields, -Finding
            finding_rule/2,             % +Finding, -Rule
            finding_site/2,             % +Finding, -Site
            finding_key/2,              % +Finding, -Key
            finding_question/2,         % +Finding, -Question
            finding_answer/2,           % +Finding, -Answer
            finding_mode/2,             % +Finding, -Mode
            finding_related/3,          % +Program, +Finding, -Sites
            make_summary/2,             % +Fields, -Summary
            summary_predicates/2,       % +Summary, -Count
            summary_declarations/2,     % +Summary, -Count
            summary_undecided/2,        % +Summary, -Count
            summary_allowed/2,          % +Summary, -Count
            summary_unfinished/2        % +Summary, -Count
          ]).
:- use_module(library(lists), [list_to_set/2, member/2, reverse/2]).
:- use_module(library(record), [(record)/1, op(_, _, record)]).
:- use_module('../ir/answer', [answer_refutation/2]).
:- use_module('../ir/program', [program_property/2]).
:- use_module('../refute/refutation', [refutation_chain/2]).

/** <module> What the linter finds */

%!  lint_rule(?Rule, ?Description) is nondet.

lint_rule(declared_mode,
          "A query that the PlDoc template allows does not terminate.").
lint_rule(left_recursion,
          "A nonterminal calls itself before it has read any input.").
lint_rule(looping_input,
          "A predicate does not terminate on an input that its clauses expect.").
lint_rule(looping_call,
          "A call does not terminate, whatever its clause is given.").

%!  make_finding(+Fields, -Finding) is det.
%!  finding_rule(+Finding, -Rule) is det.
%!  finding_site(+Finding, -Site) is det.
%!  finding_key(+Finding, -Key) is det.
%!  finding_question(+Finding, -Question) is det.
%!  finding_answer(+Finding, -Answer) is det.
%!  finding_mode(+Finding, -Mode) is det.
%
%   Finding says that the predicate Key breaks Rule at Site: a template, or a
%   goal of one of its clauses. Answer is `no` to Question, or `maybe` in a
%   strict check. For `looping_call`, Question is about the predicate that is
%   called. Mode is the declared one, a list of `b` and `f`, or `none`.

:- record finding(rule, site, key, question, answer, mode=none).

%!  finding_related(+Program, +Finding, -Sites) is det.
%
%   Sites are the calls in the user's files that lead from the witness into
%   the loop, in that order, but for the site of Finding itself.

finding_related(Program, Finding, Sites) :-
    finding_answer(Finding, Answer),
    finding_site(Finding, Own),
    (   answer_refutation(Answer, Refutation)
    ->  refutation_chain(Refutation, Chain),
        program_property(Program, files(Files)),
        findall(Site,
                ( member(_-Site, Chain),
                  Site = site(File, _, _),
                  Site \== Own,
                  memberchk(File, Files)
                ),
                Inward),
        reverse(Inward, Outward),
        list_to_set(Outward, Sites)
    ;   Sites = []
    ).

%!  make_summary(+Fields, -Summary) is det.
%!  summary_predicates(+Summary, -Count) is det.
%!  summary_declarations(+Summary, -Count) is det.
%!  summary_undecided(+Summary, -Count) is det.
%!  summary_allowed(+Summary, -Count) is det.
%!  summary_unfinished(+Summary, -Count) is det.
%
%   The numbers of predicates and of declarations that were checked, of those
%   declarations that were neither proved nor refuted, of findings that a
%   comment allows, and of checks for which no time was left. Unless the last
%   is 0, the program has not passed.

:- record summary(predicates=0, declarations=0, undecided=0, allowed=0,
                  unfinished=0).
