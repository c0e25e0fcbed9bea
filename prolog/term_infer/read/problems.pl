:- module(ti_problems,
          [ problem_warnings/3          % +Items, +Settings, -Warnings
          ]).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(lists), [member/2]).
:- use_module(comments, [layout_end/3]).
:- use_module(lines, [lines_text/2, new_lines/2, offset_place/4]).

/** <module> What consult/1 would have refused: errors, or warnings */

%!  problem_warnings(+Items, +Settings, -Warnings) is det.
%
%   Warnings has a skipped(Error) for each problem among Items.
%
%   @error error(Formal, file(File, Line, Column, Offset)) if Settings do not
%          let one of them pass. For several, Formal is that of the first and
%          the context is errors(Errors).

problem_warnings(Items, Settings, Warnings) :-
    findall(File-Text, member(text(File, Text), Items), Texts),
    maplist(file_lines, Texts, Files),
    findall(problem(Formal, File, Offset, Truth),
            member(problem(Formal, File, Offset, Truth), Items),
            Problems),
    maplist(placed(Files, Settings), Problems, Placed),
    findall(Error, member(fatal(Error), Placed), Errors),
    (   member(Error, Errors),
        Error = error(resource_error(_), _)
    ->  throw(Error)
    ;   Errors = [Error]
    ->  throw(Error)
    ;   Errors = [error(Formal, _)|_]
    ->  throw(error(Formal, errors(Errors)))
    ;   Warnings = Placed
    ).

file_lines(File-Text, File-Lines) :-
    new_lines(Text, Lines).

placed(Files, Settings, problem(Formal, File, At, Truth), Placed) :-
    memberchk(File-Lines, Files),
    (   At = after(Start)
    ->  lines_text(Lines, Text),
        layout_end(Text, Start, Offset)
    ;   Offset = At
    ),
    offset_place(Lines, Offset, Line, Column),
    Error = error(Formal, file(File, Line, Column, Offset)),
    (   fatal(Formal, Truth, Settings)
    ->  Placed = fatal(Error)
    ;   Placed = skipped(Error)
    ).

% A branch of `:- if` may be meant for another Prolog. Programs in the `iso`
% dialect were written for systems that refuse other clauses than this one.
fatal(resource_error(_), _, _) :-
    !.
fatal(permission_error(include, _, _), _, _) :-
    !.
fatal(Formal, true, Settings) :-
    \+ memberchk(syntax_errors(warning), Settings),
    (   Formal = syntax_error(_)
    ->  true
    ;   \+ memberchk(dialect(iso), Settings)
    ).
