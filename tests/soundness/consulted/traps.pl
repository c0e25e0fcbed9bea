:- module(soundness_consulted_traps,
          [ trap/2,                     % +File, -Trap
            trap_judgements/3,          % +Trap, +Directory, -Judgements
            write_program/2             % +File, +Text
          ]).
:- use_module(library(apply), [maplist/3]).
:- use_module(library(filesex), [directory_file_path/3]).
:- use_module(library(lists), [member/2]).
:- use_module(library(readutil), [read_file_to_string/3]).
:- use_module(judge, [claims/3, judgement/4]).

/** <module> Programs made to draw a wrong answer, as plain text

    === NAME loops|ends QUERY
    % flags: FLAG...                 optional
    the text of main.pl
    --- other.pl                     optional
    its text

A program may call spin/0, which loops; walk/1, which loops on a partial list;
and down/1, which counts down, and so loops on a large float.
*/

%!  trap(+File, -Trap) is nondet.
%
%   Trap is trap(Name, Label, Query, Text), one of those in File.

trap(File, trap(Name, Label, Query, Text)) :-
    read_file_to_string(File, Content, [encoding(utf8)]),
    string_concat("\n", Content, Padded),
    atomic_list_concat([_|Sections], '\n=== ', Padded),
    member(Section, Sections),
    first_line(Section, Line, Text),
    atomic_list_concat([Name, Label|Words], ' ', Line),
    atomic_list_concat(Words, ' ', Query).

first_line(Text, Line, Rest) :-
    once(sub_atom(Text, Before, _, After, '\n')),
    sub_atom(Text, 0, Before, _, Line),
    sub_atom(Text, _, After, 0, Rest).

%!  trap_judgements(+Trap, +Directory, -Judgements) is det.
%
%   Writes the files of Trap in Directory, and asks about the mode of its query
%   and about the query itself. Judgements are as for judgement/4.

trap_judgements(trap(_, _, Query, Text), Directory, Judgements) :-
    atomic_list_concat([Main|Others], '\n--- ', Text),
    directory_file_path(Directory, 'main.pl', File),
    write_program(File, Main),
    forall(member(Other, Others),
           (   first_line(Other, Name, Content),
               directory_file_path(Directory, Name, Path),
               write_text(Path, [Content])
           )),
    flags(Main, Flags),
    findall(Judgement,
            (   question(Query, Question),
                claims([Question|Flags], [File], [Claim]),
                judgement(Claim, File, [Query], Judgement)
            ),
            Judgements).

flags(Text, Flags) :-
    (   atom_concat('% flags: ', Rest, Text)
    ->  first_line(Rest, Line, _),
        atomic_list_concat(Flags, ' ', Line)
    ;   Flags = []
    ).

question(Query, Flag) :-
    term_to_atom(Goal, Query),
    Goal \= (_, _),
    Goal =.. [Name|Arguments],
    maplist(letter, Arguments, Letters),
    Mode =.. [Name|Letters],
    format(atom(Flag), "--mode=~q", [Mode]).
question(Query, Flag) :-
    atom_concat('--goal=', Query, Flag).

letter(Argument, Letter) :-
    (   ground(Argument)
    ->  Letter = b
    ;   Letter = f
    ).

%!  write_program(+File, +Text) is det.
%
%   File gets Text, and the shared predicates that it names.

write_program(File, Text) :-
    findall(Clauses, ( shared(Name, Clauses), once(sub_string(Text, _, _, _, Name)) ), Shared),
    write_text(File, [Text|Shared]).

shared("spin", "spin :- spin.").
shared("walk", "walk([]).\nwalk([_|T]) :- walk(T).").
shared("down", "down(N) :- N > 0, M is N-1, down(M).").

write_text(File, Lines) :-
    setup_call_cleanup(open(File, write, Out, [encoding(utf8)]),
                       forall(member(Line, Lines), format(Out, "~w~n", [Line])),
                       close(Out)).
