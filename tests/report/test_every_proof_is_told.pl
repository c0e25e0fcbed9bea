:- module(test_every_proof_is_told, []).
:- use_module(library(lists), [member/2]).
:- use_module(library(plunit)).
:- use_module(library(readutil), [read_file_to_terms/3]).
:- use_module('../../prolog/term_infer', [term_explain/2]).
:- use_module('../cli/command',
              [command/5, contains/2, in_scratch/3, project_path/2]).

% The prover's own examples, so that a new technique must get its words.
example(Name, Technique, Mode, Text) :-
    project_path('tests/rank/test_each_technique_proves.pl', File),
    read_file_to_terms(File, Terms, []),
    member(ends(Name, Technique, Mode, Text), Terms),
    compound(Mode).                     % A goal may be proved by following it.

words(term_size, "in term size").
words(list_length, "in list length").
words(value, "in value").
words(items, "counts as its elements").
words(constants, "order of the program's constants").
words(count, "in its count of").
words(type, "of one inferred type").
words(weights, "weighs").
words(visits, "a list of what has been seen").
words(text_length, "in the length of its text").
words(retracts, "each round retracts a clause").
words(tabled, "is tabled").
words(unrolled, "cannot match").

:- begin_tests(every_proof).

test(has_its_words, forall(example(_, Technique, Mode, Text))) :-
    with_output_to(string(Out), term_explain(string(Text), Mode)),
    words(Technique, Words),
    assertion(contains(Out, Words)).

test(reaches_each_format, forall(member(Format, [prolog, json, html]))) :-
    findall(File-Text,
            ( words(Technique, _),
              once(example(Name, Technique, _, Text)),
              file_name_extension(Name, pl, File)
            ),
            Files),
    in_scratch(Files, Directory,
               command(['--explain', '--format', Format, '.'], [cwd(Directory)],
                       0, Out, "")),
    assertion(\+ contains(Out, "cannot be shown")),
    forall(member(Words, ["in value", "has been seen", "is tabled", "weighs"]),
           assertion(contains(Out, Words))).

:- end_tests(every_proof).
