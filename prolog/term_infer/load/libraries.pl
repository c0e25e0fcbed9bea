:- module(ti_libraries,
          [ library_meta_predicate/3,   % +File, +Indicator, -Declaration
            library_loads/2,            % +Files, +Module
            library_mentions/2,         % +File, +Word
            unknown_rewriter/1,         % +File
            known_rewriter/1,           % +Module
            autoloadable/2,             % +Indicator, -File
            system_head/2               % +Indicator, -Head
          ]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module('../base/strings', [contains/2]).
:- use_module('../read/goals', [unqualified/4]).
:- use_module('../read/reader', [next_term/4, with_input/3, with_syntax/2]).
:- use_module('../read/text', [file_text/2, find_source/3]).
:- use_module(interfaces, [library_interface/2, listed/2]).

/** <module> What an installed library does, told without loading its clauses

The library does not change while we run, so answers are remembered.
*/

:- dynamic known/2.                     % Question, Answer
:- volatile known/2.
:- meta_predicate remembered(+, -, 0).

remembered(Question, Answer, Goal) :-
    (   known(Question, Found)
    ->  Answer = Found
    ;   once(Goal),
        assertz(known(Question, Answer))
    ).

%!  system_head(+Indicator, -Head) is semidet.
%
%   Name/Arity is a built-in. What the autoloader has imported into `system`
%   does not count, or results would depend on what the process did before.

system_head(Name/Arity, Head) :-
    current_predicate(system:Name/Arity),
    functor(Head, Name, Arity),
    predicate_property(system:Head, implementation_module(Module)),
    module_property(Module, class(system)).

%!  autoloadable(+Indicator, -File) is semidet.
%
%   The autoloader would take Name/Arity from File.

autoloadable(Name/Arity, File) :-
    '$find_library'(user, Name, Arity, _, Path),
    atom_concat(Path, '.pl', File),
    exists_file(File).

%!  library_meta_predicate(+File, +Indicator, -Declaration) is semidet.
%
%   File declares Name/Arity a meta-predicate.

library_meta_predicate(File, Name/Arity, Declaration) :-
    directive_arguments(File, meta_predicate, Arguments),
    member(Argument, Arguments),
    listed(Argument, Qualified),
    unqualified(_, Qualified, _, Declaration),
    functor(Declaration, Name, Arity, _),
    !.

%!  library_loads(+Files, +Module) is semidet.
%
%   Loading Files loads the library Module.

library_loads(Files, Module) :-
    loads(Files, [], Module).

loads([File|Files], Seen, Module) :-
    (   memberchk(File, Seen)
    ->  loads(Files, Seen, Module)
    ;   library_interface(File, interface(Module, _, _))
    ->  true
    ;   findall(Loaded,
                ( member(Name, [use_module, reexport, ensure_loaded]),
                  directive_arguments(File, Name, Arguments),
                  member(Argument, Arguments),
                  listed(Argument, Spec),
                  ground(Spec),
                  find_source(Spec, [relative_to(File)], Loaded)
                ),
                More),
        append(More, Files, Agenda),
        loads(Agenda, [File|Seen], Module)
    ).

% The first arguments of the directives called Name that begin a line.
directive_arguments(File, Name, Arguments) :-
    remembered(directives(File, Name), Arguments,
               ( file_text(File, Text),
                 string_concat("\n:- ", Name, Start),
                 with_syntax(Syntax,
                             findall(Argument,
                                     directive_at(Text, Start, Syntax, Argument),
                                     Arguments))
               )).

directive_at(Text, Start, Syntax, Argument) :-
    sub_string(Text, At, _, _, Start),
    sub_string(Text, At, _, 0, Rest),
    with_input(Rest, Input, next_term(Input, Syntax, swi, Read)),
    Read = term((:- Directive), _, _, _),
    compound(Directive),
    arg(1, Directive, Argument).

%!  library_mentions(+File, +Word) is semidet.
%
%   Word occurs in the text of File.

library_mentions(File, Word) :-
    remembered(mentions(File, Word), Answer,
               (   file_text(File, Text),
                   contains(Text, Word)
               ->  Answer = true
               ;   Answer = false
               )),
    Answer == true.

%!  unknown_rewriter(+File) is semidet.
%
%   File has an expansion hook that acts on other files, and is not one of the
%   libraries whose hooks keep the meaning of a clause or are accounted for.

unknown_rewriter(File) :-
    library_interface(File, interface(Module, _, _)),
    \+ known_rewriter(Module),
    library_mentions(File, "_expansion("),
    member(Home, ["\nuser:", "\nsystem:"]),
    member(Hook, ["term_expansion(", "goal_expansion("]),
    string_concat(Home, Hook, Clause),
    library_mentions(File, Clause),
    !.

%!  known_rewriter(+Module) is nondet.
%
%   What the hooks of the library Module do to any file is accounted for.

% These compile a call of their own predicates to the same effect.
known_rewriter(Module) :-
    memberchk(Module,
              [ apply_macros, arithmetic, clpb, clpfd, isub, prolog_debug, unicode,
                yall
              ]).
% These act on their own directives, and on the clauses that those name.
known_rewriter(Module) :-
    memberchk(Module,
              [ block_directive, chr, coinduction, html_head, html_write,
                http_dispatch, json_convert, lazy_lists, pengines, persistency,
                plunit, rdf_prefixes, record, saml, sandbox, settings
              ]).
% The system's own are accounted for in compiler/ and directives/.
known_rewriter(Module) :-
    sub_atom(Module, 0, _, _, $).
