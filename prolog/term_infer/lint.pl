:- module(ti_lint,
          [ list_looping_modes/0,
            list_looping_modes/1        % +Options
          ]).
:- use_module(library(check), []).
:- use_module(library(error), [existence_error/2, must_be/2]).
:- use_module(library(lists), [member/2]).
:- use_module(library(option), [select_option/4]).
:- use_module(translate/build, [source_program/4]).
:- use_module(report/declared, [declared_modes/4]).
:- use_module(scripting/linting, [declared_findings/5]).
:- use_module(report/messages, []).
:- use_module(base/settings, [settings/2]).
:- use_module(read/comments, [text_comments/2]).
:- use_module(read/lines, [new_lines/2, offset_place/4]).
:- use_module(read/text, [file_text/2]).

/** <module> Check the modes that loaded code declares

Loading this library adds list_looping_modes/0 to check/0:

```
:- use_module(library(term_infer/lint)).
```

It then warns of each PlDoc template, such as `rev(-List, +Reversed)`, whose
mode has a query that never ends.
*/

:- multifile check:checker/2.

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
%       If `true`, also warn of modes that are not proved.

list_looping_modes :-
    list_looping_modes([]).

list_looping_modes(Options0) :-
    must_be(list, Options0),
    select_option(strict(Strict), Options0, Options1, false),
    must_be(boolean, Strict),
    select_option(module(Module), Options1, Options, _),
    settings(Options, Settings),
    (   Strict == true
    ->  Extras = [strict]
    ;   Extras = []
    ),
    (   var(Module)
    ->  findall(M, users_module(M), Found),
        sort(Found, Modules),
        Error = error(_, _),
        forall(member(Each, Modules),
               catch(lint_module(Each, Settings, Extras), Error,
                     print_message(warning, Error)))
    ;   must_be(atom, Module),
        current_module(Module)
    ->  lint_module(Module, Settings, Extras)
    ;   existence_error(module, Module)
    ).

lint_module(Module, Settings, Extras) :-
    findall(Each, module_declares(Module, Each), Declared),
    (   Declared == []
    ->  true
    ;   get_time(Start),
        setof(Indicator, declared_indicator(Declared, Indicator), Wanted),
        source_program(module(Module), Settings, Wanted, Program),
        declared_findings(Program, [started(Start)|Settings], Extras, Declared,
                          Findings),
        forall(member(Finding, Findings),
               print_message(warning, term_infer(declared_mode(Finding))))
    ).

declared_indicator(Declared, Name/Arity) :-
    member(declared(Name, Mode, _), Declared),
    length(Mode, Arity).

% The clauses come from the database, but the comments are only in the files.
module_declares(Module, declared(Name, Mode, place(File, Line, Column))) :-
    findall(op(Priority, Type, Operator),
            current_op(Priority, Type, Module:Operator),
            Operators),
    setof(Source, module_file(Module, Source), Files),
    member(File, Files),
    exists_file(File),
    file_text(File, Text),
    text_comments(Text, Comments),
    declared_modes(File, Comments, Operators, Declared),
    new_lines(Text, Lines),
    member(declared(Name, Mode, site(_, Offset, _)), Declared),
    offset_place(Lines, Offset, Line, Column).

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
