:- module(ti_shared_work,
          [ with_shared_work/3          % +Job, +Inputs0, -Inputs
          ]).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(assoc), [get_assoc/3, list_to_assoc/2]).
:- use_module(library(lists), [member/2]).
:- use_module(library(ordsets), [ord_memberchk/2, ord_subtract/3]).
:- use_module(library(pairs), [pairs_keys/2, pairs_values/2]).
:- use_module('../base/settings', [settings/2]).
:- use_module('../read/text', [find_source/3]).
:- use_module('../load/independent', [independent_modules/3]).
:- use_module(job, [input_reports/3]).

/** <module> Files that share imports share the work

Modules that cannot affect each other are analysed as one program, so that what they
import is analysed once. That input is modules(First, Pairs), with a pair File-Name
for the absolute and the typed name of each. First is the first Name.
*/

%!  with_shared_work(+Job, +Inputs0, -Inputs) is det.
%
%   Inputs are Inputs0, with done(Name, Report) for each module that could be analysed
%   along with others. If anything goes wrong there, each is left to be tried alone.

with_shared_work(Job, Inputs0, Inputs) :-
    Job = job(Flags, Options),
    (   \+ ( member(Alone, [goal(_), mode(_), query(_), format(html), diff(_)]),
             memberchk(Alone, Flags)
           ),
        \+ memberchk(time_limit(_), Options),
        shared_input(Inputs0, Options, Shared),
        input_reports(Job, Shared, Reports),
        Shared = modules(_, Pairs),
        pairs_values(Pairs, Names),
        each_has_its_own(Names, Flags, Reports, Done)
    ->  maplist(done(Done), Inputs0, Inputs)
    ;   Inputs = Inputs0
    ).

% A module with no clause gives no sign of which declarations are its own.
each_has_its_own(Names, Flags, Reports, Done) :-
    \+ ( member(report(_, _, Messages), Reports), memberchk(error(_, _), Messages) ),
    findall(Name-Report, ( member(Report, Reports), arg(1, Report, Name) ), Found),
    pairs_keys(Found, Reported),
    msort(Names, Sorted),
    msort(Reported, Present),
    ord_subtract(Present, Sorted, []),
    ord_subtract(Sorted, Present, Silent),
    ( Silent == [] ; memberchk(lint(_), Flags) ),
    findall(Name-report(Name, [], []), member(Name, Silent), Pairs, Found),
    list_to_assoc(Pairs, Done).

done(Done, Input0, Input) :-
    (   Input0 = file(Name),
        get_assoc(Name, Done, Report)
    ->  Input = done(Name, Report)
    ;   Input = Input0
    ).

shared_input(Inputs, Options, modules(First, Pairs)) :-
    findall(File-Name,
            ( member(file(Name), Inputs),
              catch(( find_source(Name, [], File), same_file(Name, File) ),
                    error(_, _), fail)
            ),
            Named),
    sort(1, @<, Named, Distinct),
    pairs_keys(Distinct, Files),
    settings(Options, Settings),
    independent_modules(Files, Settings, Independent),
    findall(File-Name, ( member(File-Name, Distinct), ord_memberchk(File, Independent) ),
            Pairs),
    Pairs = [_-First|_].
