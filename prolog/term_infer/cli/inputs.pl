:- module(ti_inputs,
          [ path_inputs/3,              % +Excluded, +Path, -Inputs
            input_name/2,               % +Input, -Name
            excluded/2,                 % +Patterns, +Path
            file_contracts/2,           % +File, -Contracts
            text_query/2                % +Text, -Mode
          ]).
:- use_module(library(apply), [convlist/3, foldl/4, maplist/3]).
:- use_module(library(error), [domain_error/2]).
:- use_module(library(lists), [append/3, member/2, subtract/3]).
:- autoload(library(process), [process_create/3]).
:- autoload(library(utf8), [utf8_codes//1]).
:- use_module('../builtins/contracts', [must_be_contract/1]).
:- use_module('../read/comments', [text_comments/2]).
:- use_module('../read/encodings', [decoded/2]).
:- use_module('../read/limits', [limit/2, refuse/2]).
:- use_module('../read/text', [plain_text/2, source_file_text/3]).

/** <module> What the command line reads besides programs

An *input* is file(File), text(Name, Text) for standard input, bad(Path, Error),
one of those of project.pl and shared_work.pl, or done(Name, Report).
*/

%!  path_inputs(+Excluded, +Path, -Inputs) is det.
%
%   Inputs are what the argument Path stands for. What is found in a directory is
%   left out if one of the patterns Excluded matches it.

path_inputs(Excluded, Path, Inputs) :-
    Error = error(_, _),
    catch(path_inputs_(Excluded, Path, Inputs), Error, Inputs = [bad(Path, Error)]).

% bin/term_infer marks an argument that it had to convert from Latin-1.
path_inputs_(Excluded, Path, Inputs) :-
    (   Path == (-)
    ->  standard_input(Text),
        Inputs = [text('<stdin>', Text)]
    ;   atom_concat('\x1\', Converted, Path)
    ->  Inputs = [bad(Converted, error(term_infer_input(undecodable_name), _))]
    ;   exists_directory(Path)
    ->  phrase(directory_inputs(Excluded, Path), Found),
        (   Found == []
        ->  Inputs = [bad(Path, error(term_infer_input(no_prolog_files), _))]
        ;   Inputs = Found
        )
    ;   Inputs = [file(Path)]
    ).

standard_input(Text) :-
    limit(file_size, Limit),
    Most is Limit + 1,
    prompt(_, ''),
    set_stream(user_input, encoding(octet)),
    read_string(user_input, Most, Bytes),
    (   string_length(Bytes, Most)
    ->  refuse(file_size, '<stdin>')
    ;   decoded(Bytes, Decoded),
        \+ sub_string(Decoded, _, _, _, "\0\")
    ->  plain_text(Decoded, Text)
    ;   domain_error(prolog_text, '<stdin>')
    ).

%!  input_name(+Input, -Name) is det.
%
%   Name is what messages call Input.

input_name(Input, Name) :-
    arg(1, Input, Name).

directory_inputs(Excluded, Directory) -->
    { Error = error(_, _),
      catch(directory_entries(Directory, Entries), Error, true)
    },
    (   { var(Entries) }
    ->  [bad(Directory, Error)]
    ;   { sort(Entries, Sorted) },
        foldl(entry_inputs(Excluded, Directory), Sorted)
    ).

directory_entries(Directory, Entries) :-
    catch(directory_files(Directory, Entries),
          error(syntax_error(illegal_multibyte_sequence), _),
          shell_entries(Directory, Entries)).

% Prolog lists nothing of a directory if it cannot decode one of the names.
shell_entries(Directory, Entries) :-
    absolute_file_name(Directory, Absolute),
    setup_call_cleanup(
        process_create(path(sh), ['-c', 'printf "%s/" *'],
                       [cwd(Absolute), stdout(pipe(Out, [type(binary)]))]),
        read_string(Out, _, Listing),
        close(Out)),
    split_string(Listing, "/", "", Names),
    convlist(decoded_entry, Names, Entries).

decoded_entry(Bytes, Entry) :-
    string_codes(Bytes, Octets),
    Octets \== [],
    (   phrase(utf8_codes(Codes), Octets),
        forall(member(Code, Codes), ( Code < 0xD800 ; between(0xE000, 0x10FFFF, Code) )),
        phrase(utf8_codes(Codes), Canonical),
        Canonical == Octets
    ->  atom_codes(Entry, Codes)
    ;   atom_codes(Latin1, Octets),
        Entry = undecodable(Latin1)
    ).

entry_inputs(Excluded, Directory, Entry) -->
    { (   Entry = undecodable(Name)
      ->  true
      ;   Name = Entry
      ),
      (   sub_atom(Directory, _, 1, 0, /)
      ->  atom_concat(Directory, Name, Path)
      ;   atomic_list_concat([Directory, Name], /, Path)
      )
    },
    (   { sub_atom(Name, 0, _, _, '.') ; excluded(Excluded, Path) }
    ->  []
    ;   { Entry = undecodable(_) }
    ->  (   { prolog_name(Name) ; file_name_extension(_, '', Name) }
        ->  [bad(Path, error(term_infer_input(undecodable_name), _))]
        ;   []
        )
    ;   { catch(exists_directory(Path), error(_, _), fail) }
    ->  (   { read_link(Path, _, _) }     % It could lead in a circle.
        ->  []
        ;   directory_inputs(Excluded, Path)
        )
    ;   { prolog_name(Name) }
    ->  [file(Path)]
    ;   []
    ).

prolog_name(Name) :-
    file_name_extension(_, Extension, Name),
    memberchk(Extension, [pl, prolog]).

%!  excluded(+Patterns, +Path) is semidet.
%
%   One of Patterns matches a run of whole parts of Path, as `test`, `test_*.pl`
%   and `src/test` all do in `src/test/test_io.pl`.

excluded(Patterns, Path) :-
    member(Written, Patterns),
    path_parts(Written, PatternParts),
    atomic_list_concat(PatternParts, /, Pattern),
    path_parts(Path, Parts),
    append(_, Rest, Parts),
    append([First|Others], _, Rest),
    atomic_list_concat([First|Others], /, Run),
    wildcard_match(Pattern, Run),
    !.

path_parts(Path, Parts) :-
    atomic_list_concat(All, /, Path),
    subtract(All, ['', '.'], Parts).

%!  file_contracts(+File, -Contracts) is det.
%
%   Contracts are the terms of File. One that is not a contract raises an
%   error that gives its place.

file_contracts(Spec, Contracts) :-
    source_file_text(Spec, File, Text),
    setup_call_cleanup(open_string(Text, In),
                       read_contracts(In, File, Contracts),
                       close(In)).

read_contracts(In, File, Contracts) :-
    catch(read_term(In, Term, [term_position(Position), quasi_quotations(_)]),
          error(syntax_error(What), stream(_, BadLine, _, _)),
          throw(error(syntax_error(What), file(File, BadLine, -1, 0)))),
    (   Term == end_of_file
    ->  Contracts = []
    ;   stream_position_data(line_count, Position, Line),
        catch(must_be_contract(Term), error(Formal, _),
              throw(error(Formal, file(File, Line, -1, 0)))),
        Contracts = [Term|More],
        read_contracts(In, File, More)
    ).

%!  text_query(+Source, -Mode) is det.
%
%   Mode is that of the first `%query:` comment in Source, written with `b` and
%   `f`.

text_query(Source, Mode) :-
    text_comments(Source, Comments),
    (   member(_-Comment, Comments),
        split_string(Comment, "\n", "", Lines),
        member(Line, Lines),
        query_line(Line, Text)
    ->  (   query_mode(Text, Found)
        ->  Mode = Found
        ;   throw(error(term_infer_input(bad_query(Text)), _))
        )
    ;   throw(error(term_infer_input(no_query), _))
    ).

query_line(Line, Text) :-
    once(sub_string(Line, Before, _, After, ":")),
    sub_string(Line, 0, Before, _, Label),
    split_string(Label, "", "% \t", ["query"]),
    sub_string(Line, _, After, 0, Rest),
    split_string(Rest, "", " \t", [Text]).

% Spaces may stand even between the name and its bracket.
query_mode(Text, Mode) :-
    (   read_query(Text, Term)
    ->  true
    ;   split_string(Text, " \t", "", Words),
        atomics_to_string(Words, Tight),
        read_query(Tight, Term)
    ),
    (   compound(Term)
    ->  compound_name_arguments(Term, Name, Letters),
        maplist(letter, Letters, Arguments),
        Mode =.. [Name|Arguments]
    ;   atom(Term),
        Term \== end_of_file,
        Mode = Term
    ).

read_query(Text, Term) :-
    catch(term_string(Term, Text, [quasi_quotations(_)]),
          error(syntax_error(_), _),
          fail).

letter(Letter, Argument) :-
    atom(Letter),
    letter_(Letter, Argument).

letter_(i, b).
letter_(g, b).
letter_(b, b).
letter_(o, f).
letter_(a, f).
letter_(f, f).
