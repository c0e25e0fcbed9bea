:- module(ti_request,
          [ with_request/5,             % +Source, +Options, +Wanted, -Prover, :Goal
            request_settings/5,         % +Source, +Options, +Flags, -Read, -Settings
            print_warnings/3,           % +Source, +Settings, +Program
            source_prover/4,            % +Source, +Settings, +Wanted, -Prover
            was_read/1                  % +Prover
          ]).
:- use_module(library(apply), [include/3, maplist/2, maplist/3]).
:- use_module(library(error), [domain_error/2]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module('../base/deadline', [before_deadline/3, settings_deadline/2]).
:- use_module('../base/messages', []).
:- use_module('../base/settings', [misspelt_option/3, settings/2]).
:- use_module('../read/text', [file_spec/1, source_file_text/3]).
:- use_module('../ir/program',
              [new_program/6, program_property/2, program_warnings/2]).
:- use_module('../translate/build', [source_program/4]).
:- use_module('../prove/prover', [new_prover/3, prover_program/2]).
:- use_module(flags, [arithmetic_flag/1, with_default_flags/2]).

/** <module> From a user's arguments to a prover */

:- meta_predicate with_request(+, +, +, -, 0).

%!  with_request(+Source, +Options, +Wanted, -Prover, :Goal) is semidet.
%
%   Check Options, read Source and print its warnings. Then call Goal once, with
%   a Prover for it. Wanted is as for source_program/4.

with_request(Source, Options, Wanted, Prover, Goal) :-
    with_default_flags(Flags,
                       ( request_prover(Source, Options, Flags, Wanted, Prover),
                         Goal
                       )).

request_prover(Source, Options, Flags, Wanted, Prover) :-
    request_settings(Source, Options, Flags, Read, Given),
    findall(goal_names(Names), typed_names(Wanted, Names), Settings, Given),
    source_prover(Read, Settings, Wanted, Prover),
    (   was_read(Prover)
    ->  prover_program(Prover, Program),
        print_warnings(Source, Settings, Program)
    ;   print_message(warning, term_infer(unread))
    ).

%!  request_settings(+Source, +Options, +Flags, -Read, -Settings) is det.
%
%   To answer about Source, read the source Read with Settings. Flags are those that
%   the caller has changed. Warns of a misspelt option.

request_settings(Source, Options, Flags0, Read, Settings) :-
    settings(Options, Given),
    forall(misspelt_option(Options, Name, Meant),
           print_message(warning, term_infer(misspelt_option(Name, Meant)))),
    include(programs_flag(Source), Flags0, Flags),
    memberchk(entry(Entry), Given),
    project(Entry, Source, Read, Chosen),
    working_directory(Here, Here),
    append(Chosen, [caller_flags(Flags), relative_to(Here)|Given], Settings).

%!  print_warnings(+Source, +Settings, +Program) is det.
%
%   @error domain_error(loaded_by(Entry), Source) if it is no part of Program.

print_warnings(Source, Settings, Program) :-
    (   memberchk(report_on([File]), Settings),
        program_property(Program, files(Files)),
        \+ memberchk(File, Files)
    ->  memberchk(entry(Entry), Settings),
        domain_error(loaded_by(Entry), Source)
    ;   program_warnings(Program, Warnings),
        forall(member(Warning, Warnings), print_message(warning, term_infer(Warning)))
    ).

% The caller's flags that change what the program does. People set the first two for
% a session, and do not mean them for each file that they ask about.
programs_flag(Source, Flag-_) :-
    (   memberchk(Flag, [iso, occurs_check])
    ->  subsumes_term(module(_), Source)
    ;   arithmetic_flag(Flag)
    ).

% The top level holds the names that the user typed, and offers no way to ask.
typed_names(goal(Goal), Names) :-
    prolog_current_frame(Frame),
    query_bindings(Frame, Bindings),
    term_variables(Goal, Variables),
    maplist(typed_name(Bindings), Variables, Names),
    \+ maplist(==('_'), Names).

query_bindings(Frame, Bindings) :-
    (   prolog_frame_attribute(Frame, predicate_indicator, Indicator),
        strip_module(Indicator, _, '$execute_goal2'/3)
    ->  prolog_frame_attribute(Frame, argument(2), Bindings),
        is_list(Bindings)
    ;   prolog_frame_attribute(Frame, parent, Parent),
        query_bindings(Parent, Bindings)
    ).

typed_name(Bindings, Variable, Name) :-
    (   member(Name=Named, Bindings),
        Named == Variable
    ->  true
    ;   Name = '_'
    ).

project(none, Source, Source, []) :-
    !.
project(Entry, Source, Entry, [report_on(Chosen)]) :-
    (   ground(Source),
        file_spec(Source)
    ->  source_file_text(Source, File, _),
        source_file_text(Entry, EntryFile, _),
        (   File == EntryFile
        ->  Chosen = all
        ;   Chosen = [File]
        )
    ;   domain_error(loaded_by(Entry), Source)
    ).

%!  source_prover(+Source, +Settings, +Wanted, -Prover) is det.
%
%   Prover is for the program of Source. The time limit runs as for
%   new_prover/3. If it is reached while reading, that program is empty.
%   Prints nothing.

source_prover(Source, Settings0, Wanted, Prover) :-
    get_time(Now),
    append(Settings0, [started(Now)], Settings),
    settings_deadline(Settings, Deadline),
    before_deadline(Deadline, source_program(Source, Settings, Wanted, Read), Status),
    (   Status == done
    ->  Program = Read
    ;   new_program([], [], [], [unread], [], Program)
    ),
    new_prover(Program, Settings, Prover).

%!  was_read(+Prover) is semidet.
%
%   There was time to read the source.

was_read(Prover) :-
    prover_program(Prover, Program),
    \+ program_property(Program, unread).
