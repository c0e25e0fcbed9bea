:- module(ti_lsp_analysis,
          [ source_analysis/5,          % +Source, +Overlay, +Settings, +Old, -Analysis
            begun_analysis/5,           % +Source, +Overlay, +Settings, +Old, -Begun
            finished_analysis/3,        % +Begun, +Settings, -Analysis
            analysis_prover/2,          % +Analysis, -Prover
            analysis_findings/2,        % +Analysis, -Findings
            analysis_unread/2,          % +Analysis, -Sites
            analysis_error/2,           % +Analysis, -Error
            analysis_files/2,           % +Analysis, -Files
            analysis_index/3,           % +Analysis, +File, -Index
            unfinished_key/2            % +Analysis, +Key
          ]).
:- use_module(library(apply), [convlist/3, exclude/3, foldl/5, maplist/3]).
:- use_module(library(lists), [member/2, selectchk/4]).
:- use_module('../base/deadline', [within_time_limit/3]).
:- use_module('../read/text', [given_text/3]).
:- use_module('../ir/program',
              [ program_operators/2, program_property/2, program_roots/2,
                program_text/3, program_warnings/2
              ]).
:- use_module('../ir/answer', [answer_refutation/2]).
:- use_module('../translate/build', [source_program/4]).
:- use_module('../prove/prover',
              [ new_prover/3, next_prover/4, prover_conditions/2, prover_program/2,
                prover_settings/2
              ]).
:- use_module('../specialise/prover_state', [prover_recall/3, prover_remember/3]).
:- use_module('../refute/refutation', [refutation_query/3]).
:- use_module('../repair/slice', [refutation_slice/4]).
:- use_module('../lint/finding', [finding_answer/2, finding_key/2]).
:- use_module('../lint/linter', [lint/4]).
:- use_module('../report/clauses', [key_clause/3]).
:- use_module(positions, [text_index/2]).
:- use_module(unfinished, [runs_on/3, without_unfinished/5]).

/** <module> One analysis of a program that is being edited

An analysis is begun(Prover, Unread), done(Prover, Findings, Unread, Indices), or
failed(Error, Old) with the last one that had a prover. Findings has
Finding-Slice for each of the linter's. Unread has Name-Site for each clause that
cannot be read, Name being the atom that it begins with.
*/

:- meta_predicate guarded(+, 1, +, -).

%!  source_analysis(+Source, +Overlay, +Settings, +Old, -Analysis) is det.
%!  begun_analysis(+Source, +Overlay, +Settings, +Old, -Begun) is det.
%!  finished_analysis(+Begun, +Settings, -Analysis) is det.
%
%   Analysis has the findings of the linter. It takes over from Old, an earlier
%   analysis of Source or `none`, all that the edits since then do not touch. If
%   the second half is interrupted, Begun keeps what has been worked out. The
%   first does both halves, for the benchmark.

source_analysis(Source, Overlay, Settings, Old, Analysis) :-
    begun_analysis(Source, Overlay, Settings, Old, Begun),
    finished_analysis(Begun, Settings, Analysis).

begun_analysis(Source, Overlay, Settings, Old, Begun) :-
    (   Old = failed(_, Last)
    ->  true
    ;   Last = Old
    ),
    selectchk(time_limit(_), Settings, time_limit(none), Untimed),
    guarded(Settings, begin(Source, Overlay, Untimed, Last), Last, Begun).

finished_analysis(Begun, Settings, Analysis) :-
    (   Begun = begun(_, _)
    ->  guarded(Settings, finish(Begun), Begun, Analysis)
    ;   Analysis = Begun
    ).

guarded(Settings, Step, Last, Analysis) :-
    Error = error(_, _),
    (   catch(within_time_limit(Settings, call(Step, New), Status), Error, true)
    ->  (   Status == done
        ->  Analysis = New
        ;   Status == time_limit
        ->  Analysis = failed(time_limit, Last)
        ;   Analysis = failed(Error, Last)
        )
    ;   Analysis = failed(failed, Last)
    ).

begin(Source, Overlay, Given, Last, begun(Prover, Unread)) :-
    read_program(Source, Overlay, Given, Settings, Program, Unread),
    (   analysis_prover(Last, Before)
    ->  next_prover(Before, Program, Settings, Prover)
    ;   new_prover(Program, Settings, Prover)
    ).

% Inference comes first, callees first, so that no answer depends on the order in
% which the edits came.
finish(begun(Prover, Unread), done(Prover, Findings, Unread, Indices)) :-
    prover_conditions(Prover, _),
    lint(Prover, [], All, _),
    exclude(about_unfinished(Unread), All, Kept),
    maplist(with_slice(Prover), Kept, Findings),
    prover_program(Prover, Program),
    program_property(Program, files(Files)),
    convlist(file_index(Program), Files, Indices).

file_index(Program, File, File-Index) :-
    program_text(Program, File, Text),
    text_index(Text, Index).

read_program(Source, Overlay0, Given, Settings, Program, Unread) :-
    source_program(Source, [overlay(Overlay0)|Given], all, Program0),
    memberchk(dialect(Dialect), Given),
    foldl(mended(Program0, Dialect), Overlay0, Overlay, Unread, []),
    Settings = [overlay(Overlay)|Given],
    (   Unread == []
    ->  Program = Program0
    ;   source_program(Source, Settings, all, Program)
    ).

mended(Program, Dialect, File-Given, File-Text, Unread0, Unread) :-
    (   has_unfinished(Program, File)
    ->  given_text(File, Given, Text0),
        program_operators(Program, Operators),
        without_unfinished(Text0, Operators, Dialect, Text, Ranges),
        findall(Name-site(File, From, To),
                ( member(From-To, Ranges), first_name(Text0, From, To, Name) ),
                Unread0, Unread)
    ;   Text = Given,
        Unread0 = Unread
    ).

has_unfinished(Program, File) :-
    program_warnings(Program, Warnings),
    member(skipped(error(_, file(File, _, _, _))), Warnings).
has_unfinished(Program, File) :-
    program_text(Program, File, Text),
    program_roots(Program, Roots),
    member(Key, Roots),
    key_clause(Program, Key, clause(_, _, origin(site(File, From, To), _, _))),
    runs_on(Text, From, To).

first_name(Text, From, To, Name) :-
    Length is To - From,
    sub_string(Text, From, Length, _, Clause),
    split_string(Clause, "( \t\n:,.-=", "'", [First|_]),
    atom_string(Name, First).

about_unfinished(Unread, Finding) :-
    finding_key(Finding, _:Name/_),
    memberchk(Name-_, Unread).

with_slice(Prover, Finding, Finding-Slice) :-
    finding_answer(Finding, Answer),
    (   answer_refutation(Answer, Refutation)
    ->  refutation_query(Refutation, Key, Args),
        variant_sha1(Args, Hash),
        (   prover_recall(Prover, slice(Key, Hash), Known),
            sort(2, @=<, Known, Known)  % The order of the text chooses among slices.
        ->  Slice = Known
        ;   prover_program(Prover, Program),
            prover_settings(Prover, Settings),
            refutation_slice(Program, Refutation, Settings, Slice),
            prover_remember(Prover, slice(Key, Hash), Slice)
        )
    ;   Slice = []
    ).

%!  analysis_prover(+Analysis, -Prover) is semidet.
%!  analysis_findings(+Analysis, -Findings) is semidet.
%!  analysis_unread(+Analysis, -Sites) is semidet.
%!  analysis_files(+Analysis, -Files) is semidet.
%!  analysis_index(+Analysis, +File, -Index) is semidet.
%!  analysis_error(+Analysis, -Error) is semidet.
%
%   Only the last succeeds if Analysis failed: Error is an exception,
%   `time_limit` or `failed`. Files are the user's, each with an Index of lines.

analysis_prover(begun(Prover, _), Prover).
analysis_prover(done(Prover, _, _, _), Prover).

analysis_findings(done(_, Findings, _, _), Findings).

analysis_unread(done(_, _, Unread, _), Sites) :-
    maplist(arg(2), Unread, Sites).

analysis_files(Analysis, Files) :-
    analysis_prover(Analysis, Prover),
    prover_program(Prover, Program),
    program_property(Program, files(Files)).

analysis_index(done(_, _, _, Indices), File, Index) :-
    memberchk(File-Index, Indices).

analysis_error(failed(Error, _), Error).

%!  unfinished_key(+Analysis, +Key) is semidet.
%
%   A clause that cannot be read may be one of Key.

unfinished_key(done(_, _, Unread, _), _:Name/_) :-
    memberchk(Name-_, Unread).
