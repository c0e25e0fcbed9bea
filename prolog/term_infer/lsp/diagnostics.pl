:- module(ti_lsp_diagnostics,
          [ workspace_diagnostics/2,    % +Workspace, -Pairs
            finding_diagnostic/5        % +Workspace, +Analysis, ?File, +Pair,
                                        % -Diagnostic
          ]).
:- use_module(library(lists), [member/2]).
:- use_module('../prove/prover', [prover_program/2]).
:- use_module('../lint/finding', [finding_related/3, finding_rule/2, finding_site/2]).
:- use_module('../report/lint', [finding_text/3]).
:- use_module('../report/notation', [lines_text/2]).
:- use_module(analysis,
              [ analysis_error/2, analysis_findings/2, analysis_index/3,
                analysis_prover/2, analysis_unread/2
              ]).
:- use_module(positions, [offsets_range/4, text_index/2]).
:- use_module(workspace, [file_analysis/3, file_client_uri/3]).

/** <module> The linter's findings, as the editor shows them

A loop is a warning. What could not be analysed is mere information: syntax errors
are for a general language server to report.
*/

severity(warning, 2).
severity(information, 3).

%!  workspace_diagnostics(+Workspace, -Pairs) is det.
%
%   Pairs has Uri-Diagnostics for each file, or Uri-pending.

workspace_diagnostics(Workspace, Pairs) :-
    findall(Uri-Diagnostics,
            (   file_analysis(Workspace, File, Analysis),
                file_client_uri(Workspace, File, Uri),
                (   Analysis == pending
                ->  Diagnostics = pending
                ;   findall(Each, diagnostic(Workspace, Analysis, File, Each),
                            Diagnostics)
                )
            ),
            Pairs).

diagnostic(Workspace, Analysis, File, Diagnostic) :-
    analysis_findings(Analysis, Findings),
    member(Pair, Findings),
    finding_diagnostic(Workspace, Analysis, File, Pair, Diagnostic).
diagnostic(_, Analysis, File, Diagnostic) :-
    analysis_unread(Analysis, Sites),
    member(site(File, From, To), Sites),
    site_range(Analysis, site(File, From, To), Range),
    new_diagnostic(information, unreadable, Range,
                   "this clause cannot be read, and is left out of the analysis",
                   Diagnostic).
diagnostic(_, Analysis, _, Diagnostic) :-
    analysis_error(Analysis, Error),
    error_text(Error, Why),
    string_concat("termination is not checked: ", Why, Text),
    text_index("", Index),
    offsets_range(Index, 0, 0, Range),
    new_diagnostic(information, unchecked, Range, Text, Diagnostic).

error_text(time_limit, "the time limit was reached") :-
    !.
error_text(failed, "the analysis failed") :-
    !.
error_text(Error, Text) :-
    phrase(prolog:translate_message(Error), Lines),
    lines_text(Lines, Text).

new_diagnostic(Severity, Code, Range, Text,
               _{ range: Range, severity: Number, code: Code, source: "term_infer",
                  message: Text
                }) :-
    severity(Severity, Number).

%!  finding_diagnostic(+Workspace, +Analysis, ?File, +Pair, -Diagnostic) is semidet.
%
%   Diagnostic is for a Finding-Slice of Analysis that lies in File.

finding_diagnostic(Workspace, Analysis, File, Finding-Slice, Diagnostic) :-
    finding_site(Finding, Site),
    Site = site(File, _, _),
    site_range(Analysis, Site, Range),
    analysis_prover(Analysis, Prover),
    prover_program(Prover, Program),
    finding_text(Program, Finding, Text),
    finding_rule(Finding, Rule),
    new_diagnostic(warning, Rule, Range, Text, Plain),
    findall(_{location: _{uri: Uri, range: Where}, message: Message},
            (   related(Program, Finding, Slice, Other, Message),
                site_range(Analysis, Other, Where),
                Other = site(OtherFile, _, _),
                file_client_uri(Workspace, OtherFile, Uri)
            ),
            Related),
    put_dict(relatedInformation, Plain, Related, Diagnostic).

related(Program, Finding, _, Site, "the loop runs through this call") :-
    finding_related(Program, Finding, Sites),
    member(Site, Sites).
related(_, _, Slice, site(File, From, To), Message) :-
    member(sliced(_, site(File, From, End), kept(Falses)), Slice),
    (   Falses = [false_before(site(File, Stop, _), _)]
    ->  To = Stop
    ;   To = End
    ),
    Message = "in the failure slice: the loop stays unless some of this changes".

site_range(Analysis, site(File, From, To), Range) :-
    analysis_index(Analysis, File, Index),
    offsets_range(Index, From, To, Range).
