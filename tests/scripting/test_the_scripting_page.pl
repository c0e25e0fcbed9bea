:- module(test_the_scripting_page, []).
:- use_module(library(apply), [exclude/3, foldl/4, include/3, maplist/2, maplist/3]).
:- use_module(library(lists), [append/3, member/2]).
:- use_module(library(plunit)).
:- use_module(library(prolog_code), [comma_list/2, semicolon_list/2]).
:- use_module(library(readutil), [read_file_to_string/3]).
:- use_module('../../prolog/term_infer/analysis', []).
:- use_module('../cli/command', [contains/2, project_path/2]).

/** <module> The examples of docs/scripting.md give the answers that it shows

Each `prolog` block is a series of queries, each followed by all its answers.
As at the top level, `$Name` is the last value that a query gave to Name.
*/

page(Text) :-
    project_path('docs/scripting.md', File),
    read_file_to_string(File, Text, [encoding(utf8)]).

blocks(Blocks) :-
    page(Text),
    atomic_list_concat(Parts, '```', Text),
    findall(Block, ( member(Part, Parts), atom_concat('prolog\n', Block, Part) ), Blocks).

% Terms are read one at a time, since a query may import operators.
run_block(Block, Saved0, Saved) :-
    setup_call_cleanup(open_string(Block, In), run_queries(In, Saved0, Saved), close(In)).

run_queries(In, Saved0, Saved) :-
    read_term(In, Term, [variable_names(Names), module(scripting_page)]),
    (   Term == end_of_file
    ->  Saved = Saved0
    ;   Term = (?- Written),
        read_term(In, Shown, [variable_names(ShownNames), module(scripting_page)]),
        recalled(Names, Saved0, Written, Query),
        findall(Names, scripting_page:Query, Answers),
        assertion(shows(Shown, ShownNames, Answers)),
        (   Answers = [Bindings]
        ->  include(is_analysis, Bindings, New),
            append(New, Saved0, Saved1)
        ;   Saved1 = Saved0
        ),
        run_queries(In, Saved1, Saved)
    ).

recalled(Names, Saved, Term0, Term) :-
    (   \+ compound(Term0)
    ->  Term = Term0
    ;   Term0 = $(Variable),
        member(Name = Named, Names),
        Named == Variable
    ->  memberchk(Name = Term, Saved),
        Variable = Term
    ;   compound_name_arguments(Term0, Functor, Args0),
        maplist(recalled(Names, Saved), Args0, Args),
        compound_name_arguments(Term, Functor, Args)
    ).

is_analysis(_ = Value) :-
    subsumes_term(analysis(_), Value).

shows(false, _, Answers) :-
    !,
    Answers == [].
shows(Shown, ShownNames, Answers) :-
    semicolon_list(Shown, Alternatives),
    maplist(shows_answer(ShownNames), Alternatives, Answers).

% The shown bindings, once made, are a variant of the real ones.
shows_answer(ShownNames0, Alternative0, Bindings0) :-
    copy_term(ShownNames0-Alternative0, ShownNames-Alternative),
    comma_list(Alternative, Equations),
    maplist(call, Equations),
    exclude(is_analysis, Bindings0, Bindings),
    maplist(shown_binding(ShownNames), Bindings, Expected),
    Expected =@= Bindings.

shown_binding(ShownNames, Name = _, Name = Value) :-
    ignore(memberchk(Name = Value, ShownNames)).

:- begin_tests(scripting_page).

test(examples_give_what_is_shown) :-
    project_path(prolog, Library),
    project_path('.', Root),
    asserta(user:file_search_path(library, Library)),
    working_directory(_, Root),
    blocks(Blocks),
    assertion(Blocks = [_, _, _, _, _|_]),
    foldl(run_block, Blocks, [], _).

test(every_export_is_described) :-
    page(Text),
    module_property(term_infer_analysis, exports(Exports)),
    forall(member(Name/_, Exports), assertion(contains(Text, Name))).

% The top level keeps only small terms for `$Name`.
test(the_top_level_keeps_an_analysis) :-
    project_path('examples/sorting.pl', File),
    term_infer_analysis:term_analysis(File, Analysis),
    term_size(Analysis, Cells),
    Cells < 10.

:- end_tests(scripting_page).
