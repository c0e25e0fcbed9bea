:- module(ti_cli_messages,
          [ message_text/2,             % +Message, -Text
            message_file/2,             % +Message, -File
            diagnostic_text/4           % +Severity, +File, +Message, -Text
          ]).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(lists), [member/2]).
:- use_module('../base/spelling', [nearest_predicate/3]).
:- use_module('../report/excerpt', [shown_file/3]).
:- use_module('../report/notation', [joined/3, lines_text/2, visible_text/2]).
:- use_module('../read/text', [find_source/3]).

/** <module> The wording of the command line's errors
*/

%!  diagnostic_text(+Severity, +File, +Message, -Text:string) is det.
%
%   Text is `File:Line:Column: Severity: ...`, as compilers write it and
%   editors read it. File is the name that the user typed.

diagnostic_text(Severity, File, error(_, Context), Text) :-
    subsumes_term(errors([_|_]), Context),
    !,
    Context = errors(Errors),
    maplist(diagnostic_text(Severity, File), Errors, Texts),
    joined("\n", Texts, Text).
diagnostic_text(Severity, File, Message, Text) :-
    message_text(Message, Whole),
    (   message_place(Message, Source, Position),
        joined(":", [Source|Position], Prefix),
        string_concat(Prefix, Rest, Whole)
    ->  split_string(Rest, "", ": \n", [Words]),
        typed_name(File, Source, Name)
    ;   Words = Whole,
        Name = File,
        Position = []
    ),
    visible_text(Name, Visible),
    joined(":", [Visible|Position], Where),
    split_string(Words, "\n", " ", Lines),
    joined("\n    ", Lines, Indented),
    format(string(Text), "~w: ~w: ~w", [Where, Severity, Indented]).

%!  message_file(+Message, -File) is semidet.
%
%   File is the absolute name of the file that Message is about.

message_file(Message, File) :-
    once(message_place(Message, File, _)).

message_place(error(_, Context), Source, Position) :-
    nonvar(Context),
    (   Context = file(Source, Line, Column, _)
    ->  member(Position, [[Line, Column], [Line]])
    ;   Context = source(Source),
        Position = []
    ).
message_place(term_infer(Warning), Source, Position) :-
    compound(Warning),
    arg(_, Warning, Argument),
    nonvar(Argument),
    (   Argument = place(Source, Line, Column)
    ->  Position = [Line, Column]
    ;   message_place(Argument, Source, Position)
    ).

typed_name(File, Source, Name) :-
    (   find_source(File, [], Source0),
        Source0 == Source
    ->  Name = File
    ;   working_directory(Here, Here),
        shown_file([relative_to(Here)], Source, Name)
    ).

%!  message_text(+Message, -Text:string) is det.
%
%   Text is what print_message/2 would say of Message, less its prefix and
%   the predicate or backtrace that an error names.

message_text(Message0, Text) :-
    without_culprit(Message0, Plain),
    copy_term(Plain, Message),
    (   Message = error(type_error(_, Culprit), _)
    ->  numbervars(Culprit, 0, _, [singletons(true)])
    ;   true
    ),
    phrase(prolog:translate_message(Message), Lines),
    !,
    lines_text(Lines, Text).

without_culprit(error(resource_error(_), Context), term_infer(out_of_memory)) :-
    is_dict(Context),
    !.
without_culprit(error(Formal, Context), error(term_infer_input(Why), _)) :-
    nonvar(Formal),
    plainly(Formal, Context, Why),
    !.
without_culprit(error(Formal, Context), error(Formal, context(_, Detail))) :-
    subsumes_term(context(_, _), Context),
    !,
    arg(2, Context, Detail).
without_culprit(Message, Message).

% The file's name stands in front already.
plainly(existence_error(source_sink, _), Context, no_such_file) :-
    \+ subsumes_term(file(_, _, _, _), Context).
plainly(permission_error(open, source_sink, _), context(_, Why), unreadable(Why)) :-
    atom(Why).
plainly(representation_error(max_path_length), _, name_too_long).
plainly(domain_error(prolog_text, _), _, not_text).
plainly(existence_error(term_infer_predicate, Which), Context, Why) :-
    (   subsumes_term(defined(_), Context),
        Context = defined(Indicators),
        nearest_predicate(Which, Indicators, Other)
    ->  Why = misnamed(Which, Other)
    ;   Why = undefined(Which)
    ).
plainly(type_error(callable, Term), Context, not_a_goal(Term)) :-
    \+ subsumes_term(file(_, _, _, _), Context).

:- multifile
    prolog:message//1,
    prolog:error_message//1.

prolog:message(term_infer(out_of_memory)) -->
    ['the program is too large: the analysis ran out of stack'].
prolog:message(term_infer(read_instead(File))) -->
    ['as consult/1 would, this reads ~w instead'-[File]].
prolog:message(term_infer(only_loads(Count))) -->
    ['this file defines nothing, and only loads ~D more; \c
      to analyse them as one program, name it with --entry'-[Count]].
prolog:message(term_infer(not_loaded(File))) -->
    ['this entry does not load ~w, which is therefore not analysed'-[File]].
prolog:message(term_infer(command_timed_out(Seconds))) -->
    ['the time limit of ~w s was reached; this is what was proved by then'-
     [Seconds]].

prolog:error_message(term_infer_usage(Why)) -->
    usage(Why).
prolog:error_message(term_infer_input(Why)) -->
    input(Why).
prolog:error_message(term_infer_failed) -->
    ['the analysis failed, which is a fault in term_infer'].

usage(no_files) -->
    ['no file to analyse'].
usage(entry_and_stdin) -->
    ['--entry and - do not go together'].
usage(empty_name) -->
    ['a file name is empty'].
usage(unknown_flag(Flag, Near)) -->
    ['unknown option '],
    flags([Flag]),
    (   { Near == [] }
    ->  []
    ;   ['; did you mean '], flags(Near), ['?']
    ).
usage(takes_no_value(Flag)) -->
    flags([Flag]),
    [' takes no value'].
usage(needs_value(Flag)) -->
    flags([Flag]),
    [' needs a value'].
usage(bad_value(Flag, Type, Text)) -->
    flags([Flag]),
    [' must be '],
    expected(Type),
    [', not "~w"'-[Text]],
    (   { Type == mode,
          catch(term_string(Goal, Text), error(_, _), fail),
          compound(Goal)
        }
    ->  ['. To ask about that goal itself, use --goal']
    ;   []
    ).
usage(together(A, B)) -->
    ['--~w and --~w do not go together'-[A, B]].
usage(only_with(Flag, Tasks)) -->
    flags([Flag]),
    [' goes only with '],
    flags(Tasks).
usage(twice(Flag)) -->
    ['--~w may be given only once'-[Flag]].
usage(other(Error)) -->
    prolog:translate_message(Error).

flags([Flag|Flags]) -->
    (   { atom_length(Flag, 1) }
    ->  ['-~w'-[Flag]]
    ;   ['--~w'-[Flag]]
    ),
    (   { Flags == [] }
    ->  []
    ;   { Flags = [_] }
    ->  [' or '], flags(Flags)
    ;   [', '], flags(Flags)
    ).

expected(some_of(Values)) -->
    { atomic_list_concat(Values, ', ', Text) },
    ['any of ~w, with commas between them'-[Text]].
expected(goal) -->
    ['a goal, such as path(a,X)'].
expected(glob) -->
    ['a pattern, such as test_*.pl'].
expected(alias) -->
    ['ALIAS=DIRECTORY'].
expected(one_of(Values)) -->
    { atomic_list_concat(Values, ', ', Text) },
    ['one of ~w'-[Text]].
expected(count) -->
    ['a positive integer'].
expected(seconds) -->
    ['a positive number of seconds'].
expected(file) -->
    ['a file name'].
expected(mode) -->
    ['a predicate name with b or f for each argument, such as append(b,f,f)'].
expected(norm) -->
    ['term_size, list_length or a term that gives weights'].

input(no_such_file) -->
    ['no such file'].
input(unreadable(Why)) -->
    ['cannot be read: ~w'-[Why]].
input(not_text) -->
    ['not Prolog text: a binary file, or UTF-16 with no byte-order mark'].
input(undefined(Indicator)) -->
    ['~q is not defined'-[Indicator]].
input(not_a_goal(Term)) -->
    ['~p is not a goal'-[Term]].
input(misnamed(Indicator, Other)) -->
    ['~q is not defined, but ~q is'-[Indicator, Other]],
    (   { Indicator = Name/Written, Other = Name/Arity, Arity =:= Written+2 }
    ->  ['; a nonterminal has its two lists as further arguments']
    ;   []
    ).
input(name_too_long) -->
    ['the name is too long for a file'].
input(undecodable_name) -->
    ['the name of this file is not valid UTF-8, so it cannot be read; rename it'].
input(no_prolog_files) -->
    ['no .pl or .prolog file in this directory'].
input(no_query) -->
    ['no %query: comment'].
input(bad_query(Text)) -->
    ['cannot read the query "~w": expected a mode such as append(i,o,o)'-[Text]].
