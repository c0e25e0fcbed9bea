:- module(ti_check_prolog,
          [ check_prolog/0
          ]).
:- use_module(library(check), [check/0, list_autoload/0]).
:- use_module(library(filesex), [directory_member/3]).
:- use_module(library(lists), [member/2]).
:- use_module(library(plunit), []).
:- use_module(library(prolog_code), [pi_head/2]).
:- use_module(library(pldoc), []).
:- use_module(library(pldoc/doc_modes), [(mode)/2]).

/** <module> Static checks of the project's own Prolog

    swipl -p library=prolog -g check_prolog -t halt scripts/check_prolog.pl
*/

%!  check_prolog is det.
%
%   Load each module from its source and run check/0. Halt with status 1 if
%   that gives a warning, or if an export has no PlDoc line with its modes
%   and determinism, and else with status 0.

check_prolog :-
    % A .qlf file would load without its warnings.
    forall(retract(user:prolog_file_type(qlf, _)), true),
    doc_collect(true),
    findall(File, project_module(File), Files),
    forall(member(File, Files), use_module(File, [])),
    % Loading our own linter has opted in to it, which takes minutes here.
    retractall(check:checker(ti_lint:_, _)),
    % check/0 autoloads what is missing before it comes to list it.
    list_autoload,
    check,
    forall(( member(File, Files),
             undocumented(File, Indicator)
           ),
           print_message(warning,
                         format("~w: ~q has no PlDoc line with modes and \c
                                 determinism", [File, Indicator]))),
    statistics(errors, Errors),
    statistics(warnings, Warnings),
    (   Errors+Warnings =:= 0
    ->  length(Files, Count),
        format("~d modules are clean~n", [Count]),
        halt(0)
    ;   halt(1)
    ).

% The product imports all that it calls, so that it works without the autoloader.
% Tests may autoload.
:- multifile user:message_hook/3.

user:message_hook(check(autoload(Module, Pairs)), _, _) :-
    (   module_property(Module, file(File)),
        sub_atom(File, _, _, _, '/prolog/term_infer')
    ->  print_message(warning, format("~w does not import ~q", [File, Pairs]))
    ;   true
    ).

project_module(File) :-
    module_property(ti_check_prolog, file(Here)),
    member(Name, ['../prolog', '../tests', '../bench', '.']),
    absolute_file_name(Name, Directory, [relative_to(Here)]),
    exists_directory(Directory),
    directory_member(Directory, File, [recursive(true), extensions([pl])]),
    File \== Here,
    \+ fixture(File),
    \+ sub_atom(File, _, _, _, '/base/budgets/').   % budgets.pl includes these.

% Programs that tests analyse are data, and often wrong on purpose.
fixture(File) :-
    (   sub_atom(File, _, _, _, '/programs/')
    ;   sub_atom(File, _, _, _, '/fixtures/')
    ),
    !.

undocumented(File, Indicator) :-
    module_property(Module, file(File)),
    module_property(Module, exports(Exports)),
    member(Indicator, Exports),
    pi_head(Indicator, Head),
    \+ predicate_property(Module:Head, imported_from(_)),
    \+ ( mode(Module:Head, Determinism),
         Determinism \== unknown
       ).
