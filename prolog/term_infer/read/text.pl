:- module(ti_text,
          [ source_file_text/3,         % +Spec, -File, -Text
            overlaid_text/3,            % +Overlay, +File, -Text
            given_text/3,               % +Name, +Given, -Text
            file_spec/1,                % @Spec
            find_source/3,              % +Spec, +Options, -File
            file_text/2,                % +File, -Text
            plain_text/2                % +Text0, -Text
          ]).
:- use_module(library(apply), [maplist/3]).
:- use_module(encodings, [decoded/2]).
:- use_module(limits, [limit/2, long_number/1, refuse/2]).
:- use_module('../base/strings', [contains/2, joined/2, pieces/3]).

/** <module> From a file as it was saved to its text

An *overlay* is a list of File-Text: edited or unsaved text that is read in
place of the file. File is an absolute name, and need not exist.
*/

%!  source_file_text(+Spec, -File, -Text:string) is det.
%
%   File is the absolute name of the file that consult/1 knows as Spec, and
%   Text is its text.
%
%   @error existence_error(source_sink, Spec), permission_error(open,
%          source_sink, File), domain_error(prolog_text, File) or a
%          resource_error for a file that is too large.

source_file_text(Spec, File, Text) :-
    (   find_source(Spec, [], File)
    ->  file_text(File, Text)
    ;   absolute_file_name(Spec, Directory,
                           [file_type(directory), file_errors(fail)]),
        exists_directory(Directory)
    ->  throw(error(permission_error(open, source_sink, Spec),
                    context(_, 'Is a directory')))
    ;   absolute_file_name(Spec, Other, [access(exist), file_errors(fail)])
    ->  throw(error(permission_error(open, source_sink, Other),
                    context(_, 'Not a regular file')))
    ;   throw(error(existence_error(source_sink, Spec), _))
    ).

%!  overlaid_text(+Overlay, +File, -Text:string) is det.
%
%   As file_text/2, unless Overlay has a text for File.

overlaid_text(Overlay, File, Text) :-
    (   memberchk(File-Given, Overlay)
    ->  given_text(File, Given, Text)
    ;   file_text(File, Text)
    ).

%!  given_text(+Name, +Given:text, -Text:string) is det.
%
%   Text is what is read of Given, which stands for the file Name.

given_text(Name, Given, Text) :-
    text_to_string(Given, String),
    string_length(String, Length),
    limit(file_size, Limit),
    (   Length > Limit
    ->  refuse(file_size, Name)
    ;   plain_text(String, Text),
        must_be_readable(Name, Text)
    ).

must_be_readable(File, Text) :-
    (   long_number(Text)
    ->  refuse(number_length, File)
    ;   true
    ).

%!  file_spec(@Spec) is semidet.
%
%   Spec has the form of a file name: Path or Alias(Path).

file_spec(Spec) :-
    (   compound(Spec),
        compound_name_arguments(Spec, _, [Path])
    ->  path(Path)
    ;   path(Spec)
    ).

path(Path) :-
    (   ( atom(Path) ; string(Path) )
    ->  true
    ;   nonvar(Path),
        Path = Directory/Name,
        path(Directory),
        path(Name)
    ).

%!  find_source(+Spec, +Options, -File) is semidet.
%
%   File is the Prolog source that Spec names. Options are added to those
%   of absolute_file_name/3.

find_source(Spec, Options, File) :-
    absolute_file_name(Spec, File,
                       [ extensions([pl, prolog, '']), access(exist),
                         file_errors(fail), solutions(all)
                       | Options
                       ]),
    exists_file(File),
    !.

%!  file_text(+File, -Text:string) is det.
%
%   Text is the decoded content of File, as plain_text/2 leaves it.

file_text(File, Text) :-
    size_file(File, Size),
    limit(file_size, Limit),
    (   Size > Limit
    ->  refuse(file_size, File)
    ;   true
    ),
    file_bytes(File, Size, Bytes),
    (   decoded(Bytes, Decoded),
        \+ binary(Decoded)
    ->  plain_text(Decoded, Text),
        must_be_readable(File, Text)
    ;   throw(error(domain_error(prolog_text, File), _))
    ).

% Peeking takes the bytes from the buffer at once, and reading one by one.
file_bytes(File, Size, Bytes) :-
    setup_call_cleanup(open(File, read, In, [type(binary)]),
                       (   Size > 0
                       ->  peek_string(In, Size, Bytes)
                       ;   read_string(In, _, Bytes)
                       ),
                       close(In)).

% A comment may hold any character, but text begins with few control
% characters other than layout and escape.
binary(Text) :-
    string_length(Text, Length),
    Sample is min(Length, 512),
    sub_string(Text, 0, Sample, _, Start),
    split_string(Start, "\1\\2\\3\\4\\5\\6\\16\\17\\20\\21\\22\\23\\24\\25\\26\\27\\30\\31\",
                 "", Parts),
    (   Parts = [_, _, _, _, _|_]
    ->  true
    ;   once(sub_string(Start, _, _, _, "\0\"))
    ).

%!  plain_text(+Text0, -Text:string) is det.
%
%   Text is Text0 with a line feed for each CRLF or CR, and without a leading
%   byte-order mark or the Ctrl-Z that ends a DOS file.

plain_text(Text0, Text) :-
    (   string_code(1, Text0, 0xFEFF)
    ->  sub_string(Text0, 1, _, 0, Rest),
        plain_text(Rest, Text)
    ;   sub_string(Text0, Length, 1, 0, "\x1A\")
    ->  sub_string(Text0, 0, Length, _, Rest),
        plain_text(Rest, Text)
    ;   contains(Text0, "\r")
    ->  pieces(Text0, "\r", [First|Lines0]),
        maplist(without_line_feed, Lines0, Lines),
        joined([First|Lines], Text)
    ;   Text = Text0
    ).

without_line_feed(Line0, Line) :-
    (   string_concat("\n", Rest, Line0)
    ->  Line = Rest
    ;   Line = Line0
    ).
