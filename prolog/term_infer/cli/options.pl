:- module(ti_options,
          [ command_line/4,             % +Argv, -Flags, -Options, -Paths
            output_format/2,            % +Flags, -Format
            print_help/0
          ]).
:- use_module(library(apply), [convlist/3, partition/4]).
:- use_module(library(lists), [append/3, member/2, reverse/2, subset/2]).
:- use_module(library(main), [argv_options/4]).
:- use_module('../base/spelling', [nearest_name/3]).

/** <module> The flags of bin/term_infer

A misuse raises error(term_infer_usage(Why), _).
*/

%   flag_(?Flag, ?Section, ?Type, ?Help)
%
%   Flags of the section `analysis` are the library's options.

flag_(goal, task, goal,
      "check one goal, such as 'path(a,X)'").
flag_(mode, task, mode,
      "check one mode, such as 'append(b,f,f)'").
flag_(query, task, switch,
      "check the mode in the file's %query: comment").
flag_(expect, task, one_of([yes, no]),
      "exit with 1 if the verdict is another").
flag_(lint, task, switch,
      "warn of loops, and of PlDoc modes that loop").
flag_(strict, task, switch,
      "with --lint, also of modes that are not proved").
flag_(explain, task, switch,
      "say why: what decreases, or what loops").
flag_(diff, task, switch,
      "print the best repair as a unified diff").
flag_(optimal, task, switch,
      "mark conditions outside which every mode loops").
flag_(lsp, task, switch,
      "be a language server on standard input and output").
flag_(entry, project, file,
      "the program is what FILE loads").
flag_(p, project, alias,
      "add to a search path, as swipl -p does").
flag_(exclude, project, glob,
      "leave out the files and directories that match").
flag_(format, output, one_of([text, prolog, json, html, sarif]),
      "default: text; sarif is for --lint").
flag_(color, output, one_of([auto, always, never]),
      "default: on a terminal, unless NO_COLOR is set").
flag_(help, output, switch,
      "print this help").
flag_(version, output, switch,
      "print the version").
flag_(dialect, analysis, one_of([swi, iso]),
      "which built-ins exist; default: swi").
flag_(detail, analysis, one_of([modes, fine]),
      "fine: tell ground, closed list and integer apart").
flag_(assume, analysis, some_of([closures, input, unknown]),
      "goals passed in end; input ends; unknown calls end").
flag_(contracts, analysis, file,
      "contract/3 facts for foreign or unknown predicates").
flag_('syntax-errors', analysis, one_of([error, warning]),
      "warning: analyse the clauses that can be read").
flag_('time-limit', analysis, seconds,
      "for each file; report what is proved by then").
flag_(threads, analysis, count,
      "default: one for each core").
flag_(strategy, analysis, one_of([full, paper]),
      "paper: Genaim and Codish's analysis alone").
flag_(norm, analysis, norm,
      "term_size, list_length or weights([...])").
flag_(widening, analysis, count,
      "widen at every Nth iteration; default: 3").
flag_(inf, analysis, one_of([svg, simple]),
      "the paper's INF procedure; default: svg").
flag_(chk, analysis, one_of([svg, simple]),
      "the paper's CHK procedure; default: svg").

%!  command_line(+Argv, -Flags, -Options, -Paths) is det.
%
%   Options are the library options in Argv and Flags the others, both as
%   Name(Value), the last given first.

command_line([Only], [help(true)], [], []) :-
    memberchk(Only, ['--help', '-h', '-?']),    % library(main) would answer.
    !.
command_line(Argv, Flags, Options, Paths) :-
    catch(argv_options(Argv, Paths, Texts, [on_error(error)]),
          error(opt_error(Why), _),
          misuse(Why)),
    convlist(typed_option, Texts, Given),
    reverse(Given, All),
    partition(library_option, All, Options, Flags),
    (   memberchk('', Paths)
    ->  usage_error(empty_name)
    ;   conflict(Flags, Conflict)
    ->  usage_error(Conflict)
    ;   true
    ).

:- public opt_type/3.

opt_type(h, help, boolean).
opt_type(Name, Name, Read) :-
    flag_(Flag, _, Type, _),
    option_name(Flag, Name),
    (   Type == switch
    ->  Read = boolean
    ;   Read = atom
    ).

misuse(unknown_option(_:Name)) :-
    !,
    atomic_list_concat(Words, '_', Name),
    atomic_list_concat(Words, -, Flag),
    findall(Known, flag_(Known, _, _, _), Flags),
    (   \+ atom_length(Flag, 1),
        nearest_name(Flag, Flags, Meant)
    ->  usage_error(unknown_flag(Flag, [Meant]))
    ;   usage_error(unknown_flag(Flag, []))
    ).
misuse(missing_value(Name, _)) :-
    named_flag(Name, Flag, _),
    !,
    usage_error(needs_value(Flag)).
misuse(value_type(Written, boolean, _)) :-
    atomic_list_concat([Flag|_], =, Written),
    !,
    usage_error(takes_no_value(Flag)).
misuse(Why) :-
    usage_error(other(error(opt_error(Why), _))).

typed_option(Written, Option) :-
    Written =.. [Name, Text],
    named_flag(Name, Flag, Type),
    Type-Text \== switch-false,
    (   value(Type, Text, Value)
    ->  Option =.. [Name, Value]
    ;   usage_error(bad_value(Flag, Type, Text))
    ).

named_flag(Name, Flag, Type) :-
    flag_(Flag, _, Type, _),
    option_name(Flag, Name),
    !.

value(switch, true, true).
value(goal, Text, Text) :-
    \+ split_string(Text, "", " \t\n.", [""]),
    \+ ( catch(term_string(Goal, Text, [quasi_quotations(_)]), error(_, _), fail),
         \+ callable(Goal)
       ).
value(glob, Pattern, Pattern) :-
    Pattern \== '',
    catch(ignore(wildcard_match(Pattern, '')), error(_, _), fail).
value(alias, Text, Alias=Directories) :-
    once(sub_atom(Text, Before, _, After, =)),
    Before > 0,
    After > 0,
    sub_atom(Text, 0, Before, _, Alias),
    sub_atom(Text, _, After, 0, Path),
    atomic_list_concat(Directories, :, Path).
value(some_of(Values), Text, List) :-
    atomic_list_concat(List, ',', Text),
    subset(List, Values).
value(one_of(Values), Value, Value) :-
    memberchk(Value, Values).
value(file, File, File) :-
    File \== ''.
value(count, Text, Count) :-
    atom_number(Text, Count),
    integer(Count),
    Count > 0.
value(seconds, Text, Seconds) :-
    atom_number(Text, Seconds),
    Seconds > 0,
    Seconds < inf.
value(mode, Text, Mode) :-
    ground_term(Text, Mode),
    (   compound(Mode)
    ->  compound_name_arguments(Mode, _, [First|Letters]),
        forall(member(Letter, [First|Letters]), memberchk(Letter, [b, f]))
    ;   atom(Mode)
    ).
value(norm, Text, Norm) :-
    ground_term(Text, Norm),
    (   compound(Norm)
    ->  true
    ;   memberchk(Norm, [term_size, list_length])
    ).

ground_term(Text, Term) :-
    catch(term_string(Term, Text, [subterm_positions(Position)]),
          error(syntax_error(_), _),
          fail),
    Term \== end_of_file,
    arg(2, Position, End),
    sub_atom(Text, End, _, 0, Rest),
    split_string(Rest, "", " .", [""]),
    ground(Term).

option_name(Flag, Name) :-
    atomic_list_concat(Words, -, Flag),
    atomic_list_concat(Words, '_', Name).

library_option(Option) :-
    functor(Option, Name, 1),
    named_flag(Name, Flag, _),
    flag_(Flag, analysis, _, _),
    !.

conflict(Flags, together(A, B)) :-
    (   append(_, [A|Others], [goal, mode, query, lint, optimal, lsp]),
        member(B, Others)
    ;   A-B = diff-explain
    ),
    given(A, Flags),
    given(B, Flags).
conflict(Flags, together(diff, format)) :-
    given(diff, Flags),
    output_format(Flags, Format),
    Format \== text.
conflict(Flags, only_with(Flag, Tasks)) :-
    member(Flag-Tasks, [ strict-[lint], expect-[goal, mode, query],
                         diff-[goal, mode, query, lint], 'format=sarif'-[lint]
                       ]),
    given(Flag, Flags),
    \+ ( member(Task, Tasks), given(Task, Flags) ).
conflict(Flags, twice(Name)) :-
    member(Name, [mode, goal, entry]),
    functor(Flag, Name, 1),
    findall(Flag, member(Flag, Flags), [_, _|_]).

%!  output_format(+Flags, -Format) is det.

output_format(Flags, Format) :-
    (   memberchk(format(Given), Flags)
    ->  Format = Given
    ;   Format = text
    ).

given('format=sarif', Flags) :-
    !,
    output_format(Flags, sarif).
given(Name, Flags) :-
    functor(Flag, Name, 1),
    memberchk(Flag, Flags).

usage_error(Why) :-
    throw(error(term_infer_usage(Why), _)).

%!  print_help is det.

print_help :-
    format("Usage: term_infer [OPTION...] FILE|DIRECTORY...~n~n\c
            Print the condition under which each predicate terminates:~n~n\c
            \s   append(A,B,C) terminates_if b(A) ; b(C).~n~n\c
            b(A) says that A is ground; 1 is always, and 0 is no mode proved.~n\c
            The program is read, never run. The file - is standard input.~n"),
    forall(section(Section, Title),
           ( format("~n~w:~n", [Title]),
             forall(flag_(Flag, Section, Type, Help),
                    print_flag(Flag, Type, Help))
           )),
    format("~nExit status: 0 if the analysis ran; 1 if --lint found a problem or~n\c
            could not finish, or --expect was not met; 2 for bad input or usage;~n\c
            70 for a fault in term_infer itself.~n").

section(task, "What to do").
section(project, "Projects").
section(analysis, "Analysis").
section(output, "Output").

print_flag(Flag, Type, Help) :-
    (   Type == alias
    ->  format(atom(Usage), "-~w ALIAS=DIR", [Flag])
    ;   placeholder(Type, Placeholder)
    ->  format(atom(Usage), "--~w=~w", [Flag, Placeholder])
    ;   atom_concat(--, Flag, Usage)
    ),
    (   atom_length(Usage, Length),
        Length > 24
    ->  format("  ~w~n~t~28|~w~n", [Usage, Help])
    ;   format("  ~w~t~28|~w~n", [Usage, Help])
    ).

placeholder(one_of(Values), Placeholder) :-
    atomic_list_concat(Values, '|', Placeholder).
placeholder(some_of(Values), Placeholder) :-
    atomic_list_concat(Values, ',', Placeholder).
placeholder(goal, 'GOAL').
placeholder(glob, 'GLOB').
placeholder(mode, 'MODE').
placeholder(norm, 'NORM').
placeholder(file, 'FILE').
placeholder(count, 'N').
placeholder(seconds, 'SECONDS').
