:- module(ti_inputs,
          [ path_inputs/2,              % +Path, -Inputs
            file_contracts/2,           % +File, -Contracts
            file_query/2                % +File, -Mode
          ]).
:- use_module(library(apply), [foldl/4, maplist/3]).
:- use_module(library(lists), [member/2]).
:- use_module('../builtins/contracts', [must_be_contract/1]).
:- use_module('../read/comments', [text_comments/2]).
:- use_module('../read/text', [source_file_text/3]).

/** <module> What the command line reads besides programs
*/

%!  path_inputs(+Path, -Inputs) is det.
%
%   Inputs are what the argument Path stands for: each file(File), or
%   bad(Path, Error).

path_inputs(Path, Inputs) :-
    (   exists_directory(Path)
    ->  phrase(directory_inputs(Path), Found),
        (   Found == []
        ->  Inputs = [bad(Path, error(term_infer_input(no_prolog_files), _))]
        ;   Inputs = Found
        )
    ;   Inputs = [file(Path)]
    ).

directory_inputs(Directory) -->
    { Error = error(_, _),
      catch(directory_files(Directory, Entries), Error, true)
    },
    (   { var(Entries) }
    ->  [bad(Directory, Error)]
    ;   { sort(Entries, Sorted) },
        foldl(entry_inputs(Directory), Sorted)
    ).

% A link to a directory could lead in a circle.
entry_inputs(Directory, Entry) -->
    { sub_atom(Directory, _, 1, 0, /)
    ->  atom_concat(Directory, Entry, Path)
    ;   atomic_list_concat([Directory, Entry], /, Path)
    },
    (   { sub_atom(Entry, 0, _, _, '.') }
    ->  []
    ;   { exists_directory(Path) }
    ->  (   { read_link(Path, _, _) }
        ->  []
        ;   directory_inputs(Path)
        )
    ;   { file_name_extension(_, Extension, Entry),
          memberchk(Extension, [pl, prolog])
        }
    ->  [file(Path)]
    ;   []
    ).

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

%!  file_query(+File, -Mode) is det.
%
%   Mode is that of the first `%query:` comment in File, written with `b` and
%   `f`.

file_query(File, Mode) :-
    source_file_text(File, _, Source),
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
