:- module(ti_lint,
          [ list_looping_modes/0,
            list_looping_modes/1        % +Options
          ]).
:- use_module(library(check), []).
:- use_module(library(error), [existence_error/2, must_be/2]).
:- use_module(library(lists), [member/2]).
:- use_module(library(option), [select_option/4]).
:- use_module(lint/finding, [finding_site/2, summary_unfinished/2]).
:- use_module(lint/linter, [lint/4]).
:- use_module(lint/templates, [comment_declarations/4]).
:- use_module(prove/prover, [new_prover/3]).
:- use_module(read/comments, [text_comments/2]).
:- use_module(read/lines, [new_lines/2, offset_place/4]).
:- use_module(read/text, [file_text/2]).
:- use_module(report/lint, [finding_text/3]).
:- use_module(scripting/flags, [with_default_flags/2]).
:- use_module(scripting/request, [request_settings/5]).
:- use_module(translate/build, [source_program/4]).

/** <module> Check the modes that loaded code declares

Loading this library adds list_looping_modes/0 to check/0:

```
:- use_module(library(term_infer/lint)).
```

It then warns of each PlDoc template, such as `rev(-List, +Reversed)`, whose
mode has a query that never ends.
*/

:- multifile check:checker/2, prolog:message//1.

check:checker(ti_lint:list_looping_modes,
              'declared modes that do not terminate').

%!  list_looping_modes is det.
%!  list_looping_modes(+Options) is det.
%
%   Warn of each mode that a PlDoc comment of the user's loaded code declares,
%   and that is refuted. Options are those of term_infer/3, and
%
%     - module(+Module)
%       Check only Module. By default, each module of class `user`.
%     - strict(+Boolean)
%       If `true`, ignore types and determinism, take `?` for any term, and
%       also warn of modes that are not proved.

list_looping_modes :-
    list_looping_modes([]).

list_looping_modes(Options0) :-
    must_be(list, Options0),
    select_option(strict(Strict), Options0, Options1, false),
    must_be(boolean, Strict),
    select_option(module(Module), Options1, Options, _),
    with_default_flags(Flags, lint_modules(Module, Options, Flags, Strict)).

lint_modules(Module, Options, Flags, Strict) :-
    request_settings(module(user), Options, Flags, _, Settings),
    (   var(Module)
    ->  findall(M, users_module(M), Found),
        sort(Found, Modules),
        Error = error(_, _),
        forall(member(Each, Modules),
               catch(lint_module(Each, Settings, Strict), Error,
                     print_message(warning, Error)))
    ;   must_be(atom, Module),
        current_module(Module)
    ->  lint_module(Module, Settings, Strict)
    ;   existence_error(module, Module)
    ).

% The clauses come from the database, but the comments are only in the files.
lint_module(Module, Settings, Strict) :-
    findall(op(Priority, Type, Operator),
            current_op(Priority, Type, Module:Operator),
            Operators),
    findall(File-Text,
            ( setof(Source, module_file(Module, Source), Files),
              member(File, Files),
              exists_file(File),
              file_text(File, Text)
            ),
            Texts),
    get_time(Start),
    (   setof(Indicator, declared(Texts, Operators, Indicator), Wanted)
    ->  source_program(module(Module), Settings, Wanted, Program),
        new_prover(Program, [started(Start)|Settings], Prover),
        lint(Prover,
             [strict(Strict), rules(declared), texts(Texts), operators(Operators)],
             Findings, Summary),
        forall(member(Finding, Findings), warn(Program, Texts, Finding)),
        (   summary_unfinished(Summary, 0)
        ->  true
        ;   print_message(warning, term_infer(lint_unfinished(Module)))
        )
    ;   true
    ).

declared(Texts, Operators, Name/Arity) :-
    member(File-Text, Texts),
    text_comments(Text, Comments),
    comment_declarations(File, Comments, Operators, Declarations),
    member(declaration(Name, Parameters, _, _), Declarations),
    length(Parameters, Arity).

warn(Program, Texts, Finding) :-
    finding_site(Finding, site(File, Offset, _)),
    memberchk(File-Source, Texts),
    new_lines(Source, Lines),
    offset_place(Lines, Offset, Line, Column),
    finding_text(Program, Finding, Text),
    print_message(warning, term_infer(lint_finding(File:Line:Column, Text))).

prolog:message(term_infer(lint_finding(Place, Text))) -->
    [url(Place), ': ~w'-[Text]].
prolog:message(term_infer(lint_unfinished(Module))) -->
    ['The time ran out before all the declared modes of ~q were checked.'-[Module]].

module_file(Module, File) :-
    current_predicate(Module:Name/Arity),
    functor(Head, Name, Arity),
    predicate_property(Module:Head, implementation_module(Module)),
    \+ predicate_property(Module:Head, multifile),
    predicate_property(Module:Head, file(File)).

users_module(user).
users_module(Module) :-
    module_property(Module, class(user)),
    module_property(Module, file(File)),
    \+ own_file(File).

own_file(File) :-
    module_property(ti_lint, file(Here)),
    file_directory_name(Here, Directory),
    sub_atom(File, 0, _, _, Directory).
