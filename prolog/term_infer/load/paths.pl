:- module(ti_paths,
          [ locate/3                    % ?Spec, +State, -File
          ]).
:- use_module(library(lists), [reverse/2, select/3]).
:- use_module('../read/text', [file_spec/1, find_source/3]).

/** <module> Which file a directive names

In the state of load.pl, `paths` holds path(Where, Alias, Directory) for each
clause of file_search_path/2 that the files have added, newest first. Where is
`first` or `last`.
*/

%!  locate(?Spec, +State, -File) is semidet.
%
%   File is the source that Spec names in the file of State.

locate(Spec, S, File) :-
    ground(Spec),
    (   is_absolute_file_name(S.file)
    ->  Options = [relative_to(S.file)]
    ;   Options = []
    ),
    candidate(Spec, S.paths, Candidate),
    file_spec(Candidate),
    catch(find_source(Candidate, Options, File),
          error(representation_error(_), _),
          fail),
    !.

% The file's own clauses for file_search_path/2 stand before and after ours.
candidate(Spec, Paths, Candidate) :-
    (   aliased(first, Spec, Paths, Candidate)
    ;   Candidate = Spec
    ;   reverse(Paths, InOrder),
        aliased(last, Spec, InOrder, Candidate)
    ).

aliased(Where, Spec, Paths, Candidate) :-
    compound(Spec),
    compound_name_arguments(Spec, Alias, [Inner]),
    select(path(Where, Alias, Directory), Paths, Others),
    (   compound(Directory),
        compound_name_arguments(Directory, Outer, [Path])
    ->  Nested =.. [Outer, Path/Inner],
        candidate(Nested, Others, Candidate)
    ;   Candidate = Directory/Inner
    ).
