:- module(ti_lsp_fixes,
          [ quick_fixes/6               % +Workspace, +Analysis, +File, +From, +To,
                                        % -Actions
          ]).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(lists), [member/2, nth1/3]).
:- use_module(library(pairs), [group_pairs_by_key/2]).
:- use_module('../ir/answer', [answer_refutation/2]).
:- use_module('../prove/prover', [prover_program/2, prover_settings/2]).
:- use_module('../repair/repair', [question_repairs/5]).
:- use_module('../lint/finding',
              [ finding_answer/2, finding_question/2, finding_related/3,
                finding_site/2
              ]).
:- use_module('../report/repairs', [repair_title/2]).
:- use_module(analysis,
              [ analysis_findings/2, analysis_index/3, analysis_prover/2,
                analysis_unread/2
              ]).
:- use_module(diagnostics, [finding_diagnostic/5]).
:- use_module(positions, [offsets_range/4]).
:- use_module(workspace, [file_client_uri/3]).

/** <module> Repairs as quick fixes

Each repair is proved on the edited text, which takes time. So they are sought
only when the client asks.
*/

%!  quick_fixes(+Workspace, +Analysis, +File, +From, +To, -Actions) is det.
%
%   Actions repair the findings that the range From-To of File touches, at their
%   own site or at a call of their loop. The best for each comes first.

quick_fixes(Workspace, Analysis, File, From, To, Actions) :-
    analysis_findings(Analysis, Findings),
    analysis_prover(Analysis, Prover),
    prover_program(Prover, Program),
    findall(Action,
            (   member(Finding-Slice, Findings),
                finding_site(Finding, Own),
                finding_related(Program, Finding, Related),
                touches(site(File, From, To), [Own|Related]),
                finding_diagnostic(Workspace, Analysis, _, Finding-Slice, Diagnostic),
                fix(Workspace, Analysis, Finding, Diagnostic, Action)
            ),
            Actions).

touches(site(File, From, To), Sites) :-
    member(site(File, Start, End), Sites),
    From =< End,
    Start =< To,
    !.

fix(Workspace, Analysis, Finding, Diagnostic,
    _{ title: Title, kind: "quickfix", diagnostics: [Diagnostic],
       isPreferred: Preferred, edit: _{changes: Changes}
     }) :-
    finding_answer(Finding, Answer),
    answer_refutation(Answer, Refutation),
    finding_question(Finding, Question),
    analysis_prover(Analysis, Prover),
    prover_program(Prover, Program),
    prover_settings(Prover, Settings),
    question_repairs(Program, Settings, Question, Refutation, Repairs),
    nth1(Rank, Repairs, Repair),
    Repair = repair(Edits, _, Losses),
    repair_title(Repair, Title),
    (   Rank-Losses == 1-[]
    ->  Preferred = true
    ;   Preferred = false
    ),
    maplist(text_edit(Workspace, Analysis), Edits, Pairs),
    sort(1, @=<, Pairs, Sorted),
    group_pairs_by_key(Sorted, Groups),
    dict_pairs(Changes, _, Groups).

% The repair was made for a text without the clauses that cannot be read, and
% must not delete one.
text_edit(Workspace, Analysis, edit(File, From, To, Text),
          Key-_{range: Range, newText: New}) :-
    analysis_unread(Analysis, Unread),
    \+ touches(site(File, From, To), Unread),
    analysis_index(Analysis, File, Index),
    offsets_range(Index, From, To, Range),
    text_to_string(Text, New),
    file_client_uri(Workspace, File, Uri),
    atom_string(Key, Uri).
