:- module(ti_lsp_features,
          [ capabilities/1,             % -Capabilities
            feature/2                   % ?Method, -Handler
          ]).
:- use_module(library(aggregate), [aggregate_all/3]).
:- use_module(library(lists), [member/2]).
:- use_module(library(pairs), [pairs_keys_values/3]).
:- use_module(library(solution_sequences), [limit/2]).
:- use_module('../base/budgets', [budget/2]).
:- use_module('../ir/body', [body_goal/2]).
:- use_module('../ir/program', [program_definition/3, program_roots/2]).
:- use_module('../ir/question', [mode_question/3]).
:- use_module('../prove/prover', [prover_answer/4, prover_program/2]).
:- use_module('../report/clauses', [key_clause/3]).
:- use_module('../report/notation', [condition_text/3, joined/3]).
:- use_module('../report/text', [condition_notes/2, print_explanation/2]).
:- use_module('../scripting/asking', [explained/5, verdict_finding/4]).
:- use_module('../scripting/listing', [condition_findings/3]).
:- use_module(analysis, [analysis_index/3, analysis_prover/2, unfinished_key/2]).
:- use_module(fixes, [quick_fixes/6]).
:- use_module(positions, [offsets_range/4, position_offset/3, uri_file/2]).
:- use_module(rpc, [field/4]).
:- use_module(workspace, [file_analysis/3]).

/** <module> What the client may ask of a document */

%!  capabilities(-Capabilities) is det.
%
%   Nothing is offered that a general server for Prolog would: the client then
%   has no choice to make between the two.

capabilities(_{ positionEncoding: "utf-16",
                textDocumentSync: _{openClose: true, change: 2, save: true},
                hoverProvider: true,
                codeLensProvider: _{resolveProvider: false},
                codeActionProvider: _{codeActionKinds: ["quickfix"]}
              }).

%!  feature(?Method, -Handler) is nondet.
%
%   call(Handler, Workspace, Uri, Params, Result) answers the request Method, and
%   fails if Params are malformed.

feature('textDocument/hover',      ti_lsp_features:on_document(hover)).
feature('textDocument/codeLens',   ti_lsp_features:on_document(lenses)).
feature('textDocument/codeAction', ti_lsp_features:on_document(actions)).

:- public on_document/5, hover/5, lenses/5, actions/5.

on_document(Answer, Workspace, Uri, Params, Result) :-
    uri_file(Uri, File),
    (   file_analysis(Workspace, File, Analysis),
        analysis_index(Analysis, File, Index)
    ->  call(Answer, Workspace, Analysis, File-Index, Params, Result)
    ;   Result = null
    ).

actions(Workspace, Analysis, File-Index, Params, Actions) :-
    field(Params, [range, start], dict, Start),
    field(Params, [range, end], dict, End),
    position_offset(Index, Start, From),
    position_offset(Index, End, To),
    (   field(Params, [context, only], list, Kinds),
        \+ memberchk("quickfix", Kinds)
    ->  Actions = []
    ;   quick_fixes(Workspace, Analysis, File, From, To, Actions)
    ).

% A lens is a label: its command does nothing.
lenses(_, Analysis, File-Index, _, Lenses) :-
    key_conditions(Analysis, Program, Pairs),
    findall(_{range: Range, command: _{title: Title, command: ""}},
            (   member(Key-Condition, Pairs),
                once(key_clause(Program, Key,
                                clause(_, _, origin(_, site(File, From, To), _)))),
                offsets_range(Index, From, To, Range),
                condition_line(Analysis, Key, Condition, Title)
            ),
            Lenses).

key_conditions(Analysis, Program, Pairs) :-
    analysis_prover(Analysis, Prover),
    prover_program(Prover, Program),
    program_roots(Program, Roots),
    condition_findings(Prover, [], Conditions),
    pairs_keys_values(Pairs, Roots, Conditions).

condition_line(Analysis, Key, condition(Indicator, Modes, Properties), Line) :-
    (   unfinished_key(Analysis, Key)
    ->  Line = "not analysed: one of its clauses cannot be read"
    ;   condition_text(Indicator, Modes, Text),
        condition_notes(Properties, Notes),
        (   Notes == []
        ->  Line = Text
        ;   joined("; ", Notes, Comment),
            format(string(Line), "~w  % ~w", [Text, Comment])
        )
    ).

hover(_, Analysis, File-Index, Params, Hover) :-
    field(Params, [position], dict, Position),
    position_offset(Index, Position, Offset),
    analysis_prover(Analysis, Prover),
    prover_program(Prover, Program),
    (   aggregate_all(min(Width, Key-From-To),
                      (   mention(Program, Key, site(File, From, To)),
                          From =< Offset, Offset < To,
                          Width is To - From
                      ),
                      min(_, Key-From-To)),
        key_conditions(Analysis, _, Pairs),
        memberchk(Key-Condition, Pairs)
    ->  condition_line(Analysis, Key, Condition, Line),
        with_output_to(string(Reasons), reasons(Analysis, Key, Condition)),
        format(string(Text), "````prolog~n~w~n````~n~w", [Line, Reasons]),
        offsets_range(Index, From, To, Range),
        Hover = _{contents: _{kind: "markdown", value: Text}, range: Range}
    ;   Hover = null
    ).

% Site is the head of a clause of Key, or a call of it.
mention(Program, Key, Site) :-
    program_roots(Program, Roots),
    member(Root, Roots),
    key_clause(Program, Root, clause(_, Body, origin(_, Head, _))),
    (   Key-Site = Root-Head
    ;   body_goal(Body, call(Called, _, Site)),
        original_key(Program, Called, Key)
    ).

original_key(Program, Key0, Key) :-
    (   program_definition(Program, Key0, clauses(Properties, _)),
        memberchk(helper(Of), Properties)
    ->  original_key(Program, Of, Key)
    ;   Key = Key0
    ).

% Why each mode ends. The reason for having none is in the status.
reasons(Analysis, Key, condition(_, Modes, _)) :-
    analysis_prover(Analysis, Prover),
    budget(explained_modes, Most),
    forall(( \+ unfinished_key(Analysis, Key),
             limit(Most, member(Mode, Modes)),
             mode_question(Key, Mode, Question),
             prover_answer(Prover, survey, Question, Answer),
             verdict_finding(Prover, condition, Question-Answer, Plain),
             explained(Prover, [explain], Question-Answer, Plain,
                       verdict(_, _, Properties)),
             memberchk(explanation(Remarks), Properties)
           ),
           (   format("~n````text~n"),
               print_explanation(Remarks, false),
               format("````~n")
           )).
